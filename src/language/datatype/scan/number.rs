//! Numbers: `double`, `decimal` and the integer datatypes.

use super::{magnitude, split_digits};
use crate::language::datatype::{Datatype::*, Observation, Traits, TypeSet};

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
    // A final point takes the room of a digit.
    let digits = digits + usize::from(after_whole == b".");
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
    let bare = sign.is_none();
    range_types(sign, magnitude(digits))
        .with_if(Boolean0, bare & (digits == b"0"))
        .with_if(Boolean1, bare & (digits == b"1"))
        .with_if(EvenLenInteger, bare & digits.len().is_multiple_of(2))
}

/// The integer datatypes that depend on sign and size alone. `size` is `None` beyond 64 bits.
#[inline]
pub(super) const fn range_types(sign: Option<u8>, size: Option<u64>) -> TypeSet {
    let minus = matches!(sign, Some(b'-'));
    let Some(size) = size else {
        return TypeSet::of(if minus {
            NegativeInteger
        } else {
            PositiveInteger
        });
    };
    // Two's complement reaches one further below zero than above.
    let signed_size = size.saturating_sub(minus as u64);
    let bare = sign.is_none();
    TypeSet::EMPTY
        .with_if(Byte, signed_size <= i8::MAX as u64)
        .with_if(Short, signed_size <= i16::MAX as u64)
        .with_if(Int, signed_size <= i32::MAX as u64)
        .with_if(Long, signed_size <= i64::MAX as u64)
        .with_if(UnsignedByte, bare & (size <= u8::MAX as u64))
        .with_if(UnsignedShort, bare & (size <= u16::MAX as u64))
        .with_if(UnsignedInt, bare & (size <= u32::MAX as u64))
        .with_if(UnsignedLong, bare)
        .with_if(PositiveInteger, !minus & (size > 0))
        .with_if(NegativeInteger, minus & (size > 0))
        .with_if(NonNegativeInteger, size == 0)
        .with_if(NonPositiveInteger, size == 0)
}

/// The floating-point types that a well-formed number is too large for.
fn overflow(number: &str) -> Traits {
    let size = number.parse().map_or(f64::INFINITY, f64::abs);
    let mut traits = Traits::empty();
    traits.set(Traits::BEYOND_FLOAT, (size as f32).is_infinite());
    traits.set(Traits::BEYOND_DOUBLE, size.is_infinite());
    traits
}
