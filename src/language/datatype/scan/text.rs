//! Values that may be long: text with blanks in it, and hex or base64.

use super::{BASE64, BLANK, DIGIT, EQUALS, Kinds, LOWER, PLUS, UPPER, kind, kinds, only};
use crate::language::datatype::{Datatype::*, Observation, Traits, TypeSet};

/// Hex of 64 bits or more is no word.
const TYPICAL_HEX: usize = 16;
/// Base64 is judged by its start: an unbroken run of at least the first length, cut at the second.
const TYPICAL_BASE64: (usize, usize) = (20, 64);

/// Scans a value that has blanks inside. The class is minimal.
pub(super) fn spaced(bytes: &[u8]) -> Observation {
    let is_irregular = |byte, next| is_break(byte) | ((byte == b' ') & (next == b' '));
    let (as_text, as_base64) = if !any_pair(bytes, &bytes[1..], is_irregular) {
        (Token, Base64Binary)
    } else if any_pair(bytes, bytes, |byte, _| is_break(byte)) {
        (String, Base64BinaryLf)
    } else {
        (NormalizedString, Base64BinaryLf)
    };
    let mut seen = Observation::of(as_text);
    let (body, padding) = split_padding(bytes);
    if !any_pair(body, body, |byte, _| !is_base64_or_blank(byte))
        && ends_as_base64(body, count_unblank(body), padding)
    {
        seen.class |= TypeSet::of(as_base64);
        seen.traits
            .set(Traits::TYPICAL_BINARY, is_typical_base64(bytes));
        return seen.reduced();
    }
    seen
}

/// Scans a value without blanks, of the kinds `found`, for the binary datatypes.
#[inline]
pub(super) fn binary(bytes: &[u8], found: Kinds) -> Option<Observation> {
    if !only(found, BASE64) {
        return None;
    }
    let is_hex = only(found, DIGIT | UPPER | LOWER) & bytes.len().is_multiple_of(2);
    let mut is_base64 = bytes.len().is_multiple_of(4);
    if found & EQUALS != 0 && is_base64 {
        let (body, padding) = split_padding(bytes);
        is_base64 = !body.contains(&b'=') && ends_as_base64(body, body.len(), padding);
    }
    let mut seen = Observation::default();
    seen.add_if(HexBinary, is_hex);
    seen.add_if(Base64Binary, is_base64);
    if bytes.len() >= TYPICAL_HEX {
        let is_typical_hex = is_hex && (found == DIGIT | UPPER || found == DIGIT | LOWER);
        seen.traits.set(
            Traits::TYPICAL_BINARY,
            is_typical_hex || (is_base64 && is_typical_base64(bytes)),
        );
    }
    Some(seen)
}

/// Splits off the run of `=` and blanks at the end.
fn split_padding(bytes: &[u8]) -> (&[u8], &[u8]) {
    let padding = bytes
        .iter()
        .rev()
        .take_while(|&&byte| only(kind(byte), EQUALS | BLANK))
        .count();
    bytes.split_at(bytes.len() - padding)
}

/// Whether `padding` completes a body of `count` base64 digits, leaving no bits over.
fn ends_as_base64(body: &[u8], count: usize, padding: &[u8]) -> bool {
    let ends_in = |digits: &[u8]| body.last().is_some_and(|last| digits.contains(last));
    match (
        count % 4,
        padding.iter().filter(|&&byte| byte == b'=').count(),
    ) {
        (0, 0) => true,
        (3, 1) => ends_in(b"AEIMQUYcgkosw048"),
        (2, 2) => ends_in(b"AQgw"),
        _ => false,
    }
}

/// Random bytes give two capitals in five; camel-case names and paths have far fewer.
fn is_typical_base64(bytes: &[u8]) -> bool {
    let (shortest, longest) = TYPICAL_BASE64;
    let length = bytes
        .iter()
        .take(longest)
        .take_while(|&&byte| kind(byte) != BLANK)
        .count();
    let run = &bytes[..length];
    length >= shortest
        && run.iter().filter(|byte| byte.is_ascii_uppercase()).count() * 4 >= length
        && kinds(run) & LOWER != 0
        && kinds(run) & (DIGIT | PLUS | EQUALS) != 0
}

fn is_break(byte: u8) -> bool {
    (byte == b'\t') | (byte == b'\n') | (byte == b'\r')
}

/// Arithmetic rather than the byte table, which vector instructions cannot index.
fn is_base64_or_blank(byte: u8) -> bool {
    let is_letter = (byte | 0x20).wrapping_sub(b'a') < 26;
    let is_slash_or_digit = byte.wrapping_sub(b'/') < 11;
    is_letter | is_slash_or_digit | (byte == b'+') | (byte == b' ') | is_break(byte)
}

/// Counts in pieces short enough for a byte to hold the sum, which makes the most of each vector.
fn count_unblank(bytes: &[u8]) -> usize {
    let count = |piece: &[u8]| {
        piece
            .iter()
            .fold(0u8, |sum, &byte| sum.wrapping_add(u8::from(byte > b' ')))
    };
    bytes
        .chunks(128)
        .map(|piece| usize::from(count(piece)))
        .sum()
}

/// Whether `test` holds at some index of both slices; `right` is not the longer one.
#[inline(always)]
fn any_pair(left: &[u8], right: &[u8], test: impl Fn(u8, u8) -> bool + Copy) -> bool {
    let left = &left[..right.len()];
    any_in_blocks::<16>(left, right, test)
        .or_else(|| any_in_blocks::<8>(left, right, test))
        .unwrap_or_else(|| left.iter().zip(right).any(|(&a, &b)| test(a, b)))
}

/// Tests `N` pairs at a time without a branch, so that the compiler uses vector instructions.
/// The last block overlaps the one before it. `None` if there are fewer than `N` pairs.
#[inline(always)]
fn any_in_blocks<const N: usize>(
    left: &[u8],
    right: &[u8],
    test: impl Fn(u8, u8) -> bool,
) -> Option<bool> {
    let in_block = |(left, right): (&[u8; N], &[u8; N])| {
        let mut hits = [0u8; N];
        for lane in 0..N {
            hits[lane] = u8::from(test(left[lane], right[lane])).wrapping_neg();
        }
        hits != [0; N]
    };
    let last = (left.last_chunk()?, right.last_chunk()?);
    Some(
        left.as_chunks()
            .0
            .iter()
            .zip(right.as_chunks().0)
            .any(&in_block)
            || in_block(last),
    )
}
