//! The shapes that fill most feeds: integers, plain decimals, timestamps and words.
//!
//! Each settles every datatype at once, so its class is minimal as it is built. Whatever is
//! unusual, such as a leap day, is left to the scanners.

use super::calendar::{self, TYPICAL_YEARS};
use super::name::SUBTAG;
use super::{Kinds, NOT_HEX, number, split_digits};
use crate::language::datatype::{Datatype::*, Observation, Traits, TypeSet};
use crate::language::numeral::Numeral;

/// The minimal integer datatypes by the bits that an unsigned number needs, `evenLenInteger` and
/// the booleans aside. Every bound of a range is a power of two.
static BY_BITS: [TypeSet; 65] = {
    let mut table = [TypeSet::EMPTY; 65];
    let mut bits = 0;
    while bits < table.len() {
        let size = ((1u128 << bits) - 1) as u64;
        table[bits] = number::range_types(None, Some(size)).minimal();
        bits += 1;
    }
    table
};

/// Scans a number or a date of a common shape. `numeral` is the one that it is, if any.
#[inline(always)]
pub(super) fn numeric(bytes: &[u8], numeral: Option<Numeral>) -> Option<Observation> {
    match bytes {
        _ if numeral.is_some() => numeral.and_then(number),
        [b'0'..=b'9', _, _, _, b'-', ..] => dated(bytes),
        _ => None,
    }
}

/// Scans one or more ASCII letters, of the kinds `found`.
#[inline(always)]
pub(super) fn word(bytes: &[u8], found: Kinds) -> Observation {
    let name = if bytes.len() <= SUBTAG {
        Language
    } else {
        NcName
    };
    let class = TypeSet::of(name)
        .with_if(
            HexBinary,
            (found & NOT_HEX == 0) & bytes.len().is_multiple_of(2),
        )
        .with_if(Base64Binary, bytes.len().is_multiple_of(4))
        .with_if(Boolean, bytes == b"true" || bytes == b"false")
        .with_if(Double, bytes == b"INF" || bytes == b"NaN");
    Observation {
        class,
        ..Observation::default()
    }
}

#[inline(always)]
fn number(numeral: Numeral) -> Option<Observation> {
    let (size, whole) = (numeral.digits, numeral.whole);
    let is_zero_padded = numeral.starts_with_zero & (whole > 1);
    let class = match numeral.fraction {
        0 if !numeral.is_negative => return Some(integer(size, whole, is_zero_padded)),
        // From four digits on, a negative integer may be a year too.
        0 if size == 0 || whole >= 4 => return None,
        0 => TypeSet::of(if size <= 128 { Byte } else { Short }) | TypeSet::of(NegativeInteger),
        _ => TypeSet::of(Decimal) | TypeSet::of(Nmtoken),
    };
    Some(Observation {
        class,
        digits: (whole + numeral.fraction) as u32,
        traits: Traits::ZERO_PADDED.when(is_zero_padded),
    })
}

#[inline(always)]
fn integer(size: u64, digits: usize, is_zero_padded: bool) -> Observation {
    let by_size = BY_BITS[(u64::BITS - size.leading_zeros()) as usize];
    let mut class = match (digits, size) {
        (1, 0) => TypeSet::of(Boolean0),
        (1, 1) => TypeSet::of(Boolean1),
        _ => by_size.with_if(EvenLenInteger, digits.is_multiple_of(2)),
    };
    let mut traits = Traits::ZERO_PADDED.when(is_zero_padded);
    if digits >= 4 {
        let is_year = (size > 0) & ((digits == 4) | !is_zero_padded);
        class = class
            .with_if(GYear, is_year)
            .with_if(Base64Binary, digits.is_multiple_of(4));
        traits |= Traits::FAR_YEAR.when(is_year & (digits > 4));
        traits |= Traits::TYPICAL_YEAR.when(is_year & TYPICAL_YEARS.contains(&size));
    }
    Observation {
        class,
        digits: digits as u32,
        traits,
    }
}

/// Scans a value that starts with a year of four digits, and has more after it.
fn dated(bytes: &[u8]) -> Option<Observation> {
    let mut seen = timestamp(bytes).or_else(|| calendar::scan(bytes))?;
    seen.add_if(Nmtoken, !matches!(bytes, [.., b'+', _, _, _, _, _]));
    Some(seen)
}

/// Scans a `dateTime` of the years 1000 to 2999, checking most of its bytes at once.
#[inline(always)]
fn timestamp(bytes: &[u8]) -> Option<Observation> {
    const LEAST: &[u8; 16] = b"1000-00-00T00:00";
    const MOST: &[u8; 16] = b"2999-19-39T29:59";
    let (head, [b':', b'0'..=b'5', b'0'..=b'9', rest @ ..]) = bytes.split_first_chunk::<16>()?
    else {
        return None;
    };
    let mut clamped = *head;
    for lane in 0..head.len() {
        clamped[lane] = head[lane].max(LEAST[lane]).min(MOST[lane]);
    }
    if clamped != *head {
        return None;
    }
    let field = |at: usize| (head[at] - b'0') * 10 + (head[at + 1] - b'0');
    let (month, day, hour) = (field(5), field(8), field(11));
    if !(1..=12).contains(&month)
        || !(1..=calendar::days_in(month, || false)).contains(&day)
        || hour > 23
    {
        return None;
    }
    let zone = match rest {
        [b'.', rest @ ..] => {
            let (fraction, zone) = split_digits(rest);
            (1..calendar::NINES_TO_60.len())
                .contains(&fraction.len())
                .then_some(zone)?
        }
        zone => zone,
    };
    match zone {
        [] => Some(Observation::of(DateTime)),
        _ => calendar::is_zone(zone).then(|| Observation::of(DateTimeStamp)),
    }
}
