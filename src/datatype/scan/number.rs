//! Numbers: `double`, `decimal` and the integer datatypes.

use super::{magnitude, split_digits};
use crate::datatype::{Datatype::*, Observation, Traits, TypeSet};

/// A number with at most this many digits before the point, and no exponent, fits a `float`.
const FLOAT_DIGITS: usize = f32::MAX_10_EXP as usize;

/// Scans a value for the numeric datatypes.
#[inline]
pub(super) fn scan(value: &str) -> Option<Observation> {
    let (sign, unsigned) = match value.as_bytes() {
        [sign @ (b'+' | b'-'), rest @ ..] => (Some(*sign), rest),
        all => (None, all),
    };
    let (whole, after_whole) = split_digits(unsigned);
    let (fraction, rest) = match after_whole {
        [b'.', rest @ ..] => split_digits(rest),
        rest => (&[][..], rest),
    };
    let digits = whole.len() + fraction.len();
    if digits == 0 {
        return matches!(value, "INF" | "-INF" | "NaN").then(|| Observation::of(Double));
    }
    let class = match rest {
        [] if after_whole.is_empty() => integer_types(sign, whole),
        [] => TypeSet::of(Decimal),
        [b'e' | b'E', b'+' | b'-', exponent @ ..] | [b'e' | b'E', exponent @ ..]
            if !exponent.is_empty() && exponent.iter().all(u8::is_ascii_digit) =>
        {
            TypeSet::of(Double)
        }
        _ => return None,
    };
    let mut traits = Traits::empty();
    traits.set(Traits::PLUS_SIGN, sign == Some(b'+'));
    traits.set(Traits::ZERO_PADDED, matches!(whole, [b'0', _, ..]));
    if !rest.is_empty() || whole.len() > FLOAT_DIGITS {
        traits |= overflow(value);
    }
    Some(Observation {
        class,
        digits: digits.try_into().unwrap_or(u32::MAX),
        traits,
    })
}

fn integer_types(sign: Option<u8>, digits: &[u8]) -> TypeSet {
    let (size, fits) = magnitude(digits).map_or((u64::MAX, false), |size| (size, true));
    let (bare, minus) = (sign.is_none(), sign == Some(b'-'));
    // Two's complement reaches one further below zero than above.
    let signed = |max: i64| size <= max.unsigned_abs() + u64::from(minus);
    let unsigned = |max: u64| bare & fits & (size <= max);
    TypeSet::EMPTY
        .with_if(Boolean0, bare & (digits == b"0"))
        .with_if(Boolean1, bare & (digits == b"1"))
        .with_if(Byte, signed(i8::MAX.into()))
        .with_if(Short, signed(i16::MAX.into()))
        .with_if(Int, signed(i32::MAX.into()))
        .with_if(Long, signed(i64::MAX))
        .with_if(UnsignedByte, unsigned(u8::MAX.into()))
        .with_if(UnsignedShort, unsigned(u16::MAX.into()))
        .with_if(UnsignedInt, unsigned(u32::MAX.into()))
        .with_if(UnsignedLong, unsigned(u64::MAX))
        .with_if(PositiveInteger, !minus & (size > 0))
        .with_if(NegativeInteger, minus & (size > 0))
        .with_if(NonNegativeInteger, size == 0)
        .with_if(NonPositiveInteger, size == 0)
        .with_if(EvenLenInteger, bare & digits.len().is_multiple_of(2))
}

/// The floating-point types that a well-formed number is too large for.
fn overflow(number: &str) -> Traits {
    let size = number.parse().map_or(f64::INFINITY, f64::abs);
    let mut traits = Traits::empty();
    traits.set(Traits::BEYOND_FLOAT, size > f32::MAX.into());
    traits.set(Traits::BEYOND_DOUBLE, size.is_infinite());
    traits
}
