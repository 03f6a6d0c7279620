//! Durations. They are rare, so a glance at both ends sends them to the expressions.

use super::{magnitude, split_digits};
use crate::language::datatype::{Datatype::*, Observation, Traits};

/// A longer duration is huge: 63 bits of 100 ns last a little longer than this.
const MOST_SECONDS: u64 = 10_000_000 * DAY;
const DAY: u64 = 24 * 60 * 60;

/// Scans a value for the duration datatypes.
pub(super) fn scan(value: &str) -> Option<Observation> {
    let fields = value
        .strip_prefix('-')
        .unwrap_or(value)
        .strip_prefix('P')?
        .as_bytes();
    let is_likely = matches!(fields, [.., b'0'..=b'9', b'Y' | b'M' | b'D' | b'H' | b'S'])
        && matches!(fields, [b'0'..=b'9', ..] | [b'T', b'0'..=b'9', ..]);
    if !is_likely {
        return None;
    }
    let narrowest_first = [DateTimeDuration, YearMonthDuration, Duration];
    let mut seen = Observation::of(
        narrowest_first
            .into_iter()
            .find(|datatype| datatype.matches(value))?,
    );
    seen.traits.set(
        Traits::HUGE_DURATION,
        seconds(fields).is_none_or(|all| all > MOST_SECONDS),
    );
    Some(seen)
}

/// An upper bound on the whole seconds in well-formed fields; `None` if one needs over 31 bits.
fn seconds(mut fields: &[u8]) -> Option<u64> {
    let (mut total, mut in_clock) = (0, false);
    while let (count, [letter, rest @ ..]) = split_digits(fields) {
        let unit = match letter {
            b'Y' => 366 * DAY,
            b'M' if !in_clock => 31 * DAY,
            b'D' => DAY,
            b'H' => 60 * 60,
            b'M' => 60,
            _ => 1,
        };
        total += unit * magnitude(count).filter(|&count| i32::try_from(count).is_ok())?;
        in_clock |= *letter == b'T';
        fields = if *letter == b'.' { &[] } else { rest };
    }
    Some(total)
}
