//! Dates, times and their parts, from `dateTime` to `gDay`.

use std::ops::Range;

use super::{magnitude, split_digits};
use crate::language::datatype::{Datatype, Datatype::*, Observation, Traits};

/// The numbers that a reader would take for a year.
pub(super) const TYPICAL_YEARS: Range<u64> = 1800..2100;
/// From this fraction on, the error in a validator's sum can make 59 seconds 60.
pub(super) const NINES_TO_60: &[u8] = b"9999999999999";

/// Scans a value for the calendar datatypes. It has at most one that is minimal.
#[inline]
pub(super) fn scan(bytes: &[u8]) -> Option<Observation> {
    let mut reader = Reader {
        rest: bytes,
        traits: Traits::empty(),
    };
    let datatype = match bytes {
        [b'-', b'-', ..] => reader.yearless()?,
        [_, _, b':', ..] => reader.clock().map(|()| Time)?,
        _ => reader.dated()?,
    };
    let datatype = match (datatype, reader.rest) {
        (_, []) => datatype,
        (_, zone) if !is_zone(zone) => return None,
        (DateTime, _) => DateTimeStamp,
        _ => datatype,
    };
    let is_typical_year = datatype == GYear
        && bytes.len() == 4
        && magnitude(bytes).is_some_and(|year| TYPICAL_YEARS.contains(&year));
    let traits = reader.traits | Traits::TYPICAL_YEAR.when(is_typical_year);
    Some(Observation {
        traits,
        ..Observation::of(datatype)
    })
}

/// Reads fields from the front of a value, noting those that some validator refuses.
struct Reader<'a> {
    rest: &'a [u8],
    traits: Traits,
}

impl Reader<'_> {
    /// Reads `---DD`, `--MM` or `--MM-DD`.
    fn yearless(&mut self) -> Option<Datatype> {
        self.rest = &self.rest[1..];
        if let [b'-', b'-', ..] = self.rest {
            self.rest = &self.rest[1..];
            return self.field(b'-', 1, 31).map(|_| GDay);
        }
        let month = self.field(b'-', 1, 12)?;
        if self.is_at_zone() {
            return Some(GMonth);
        }
        self.field(b'-', 1, days_in(month, || true))
            .map(|_| GMonthDay)
    }

    /// Reads a year and as many finer fields as follow it.
    #[inline]
    fn dated(&mut self) -> Option<Datatype> {
        let unsigned = self.rest.strip_prefix(b"-").unwrap_or(self.rest);
        let (year, rest) = split_digits(unsigned);
        if year.len() < 4 || year == b"0000" || (year.len() > 4 && year[0] == b'0') {
            return None;
        }
        let whole = self.rest;
        self.traits
            .set(Traits::FAR_YEAR, whole.len() - rest.len() > 4);
        self.rest = rest;
        if self.is_at_zone() {
            return Some(GYear);
        }
        let month = self.field(b'-', 1, 12)?;
        if self.is_at_zone() {
            return Some(GYearMonth);
        }
        self.field(b'-', 1, days_in(month, || is_leap(year)))?;
        let [b'T', clock @ ..] = self.rest else {
            return Some(Date);
        };
        self.rest = clock;
        self.clock()?;
        self.traits.set(
            Traits::LAST_INSTANT,
            whole.starts_with(b"9999-12-31T23:59:59.9999999"),
        );
        Some(DateTime)
    }

    /// Reads `hh:mm:ss` and any fraction.
    #[inline]
    fn clock(&mut self) -> Option<()> {
        let (&[tens, ones], rest) = self.rest.split_first_chunk()?;
        let hour = two_digits(tens, ones).filter(|&hour| hour <= 24)?;
        self.rest = rest;
        let minute = self.field(b':', 0, 59)?;
        let second = self.field(b':', 0, 59)?;
        let mut fraction = &[][..];
        if let [b'.', rest @ ..] = self.rest {
            (fraction, self.rest) = split_digits(rest);
            if fraction.is_empty() {
                return None;
            }
            self.traits.set(
                Traits::ALMOST_60_SECONDS,
                second == 59 && fraction.starts_with(NINES_TO_60),
            );
        }
        if hour < 24 {
            return Some(());
        }
        self.traits |= Traits::HOUR_24;
        (minute == 0 && second == 0 && fraction.iter().all(|&digit| digit == b'0')).then_some(())
    }

    /// Reads `separator` and two digits from `least` to `most`.
    #[inline]
    fn field(&mut self, separator: u8, least: u8, most: u8) -> Option<u8> {
        let (&[first, tens, ones], rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        two_digits(tens, ones).filter(|n| first == separator && (least..=most).contains(n))
    }

    /// Whether no further field follows. Only its colon tells the zone `-05:00` from a field.
    fn is_at_zone(&self) -> bool {
        !matches!(self.rest, [b'-', ..]) || matches!(self.rest, [_, _, _, b':', ..])
    }
}

fn two_digits(tens: u8, ones: u8) -> Option<u8> {
    let (tens, ones) = (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0'));
    (tens < 10 && ones < 10).then(|| tens * 10 + ones)
}

#[inline]
pub(super) fn is_zone(bytes: &[u8]) -> bool {
    match *bytes {
        [b'Z'] => true,
        [b'+' | b'-', h1, h2, b':', m1, m2] => matches!(
            (two_digits(h1, h2), two_digits(m1, m2)),
            (Some(0..=13), Some(0..=59)) | (Some(14), Some(0))
        ),
        _ => false,
    }
}

pub(super) fn days_in(month: u8, is_leap: impl FnOnce() -> bool) -> u8 {
    const DAYS: [u8; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    DAYS[usize::from(month - 1)] + u8::from(month == 2 && is_leap())
}

/// Whether a year of four digits or more is a leap year, which its last four decide.
fn is_leap(year: &[u8]) -> bool {
    let pair =
        |from_end: usize| two_digits(year[year.len() - from_end], year[year.len() - from_end + 1]);
    let deciding = pair(2).filter(|&in_century| in_century != 0).or(pair(4));
    deciding.is_some_and(|n| n % 4 == 0)
}
