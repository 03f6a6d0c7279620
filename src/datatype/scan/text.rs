//! Values that may be long: text with blanks in it, and hex or base64.

use super::{BASE64, BLANK, DIGIT, EQUALS, Kinds, LOWER, PLUS, UPPER, kind, kinds, only};
use crate::datatype::{Datatype::*, Observation, Traits, TypeSet};

/// The bytes that one vector instruction takes on every 64-bit target.
const LANES: usize = 16;
/// Hex of 64 bits or more is no word.
const TYPICAL_HEX: usize = 16;
/// Base64 is judged by its start: an unbroken run of at least the first length, cut at the second.
const TYPICAL_BASE64: (usize, usize) = (20, 64);

/// Scans a value that has blanks inside.
pub(super) fn spaced(bytes: &[u8]) -> Observation {
    let (body, padding) = split_padding(bytes);
    let mut survey = Survey::of(body);
    if !padding.is_empty() {
        survey.has_break |= padding.iter().any(|&byte| is_break(byte));
        survey.has_double_space |= padding.windows(2).any(|pair| pair == b"  ");
    }
    let is_token = !survey.has_break & !survey.has_double_space;
    let is_base64 =
        !survey.has_foreign && ends_as_base64(body, body.len() - survey.blanks, padding);
    let mut seen = Observation {
        class: TypeSet::of(String)
            .with_if(NormalizedString, !survey.has_break)
            .with_if(Token, is_token)
            .with_if(Base64BinaryLf, is_base64)
            .with_if(Base64Binary, is_base64 & is_token),
        ..Observation::default()
    };
    seen.traits.set(
        Traits::TYPICAL_BINARY,
        is_base64 && is_typical_base64(bytes),
    );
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

/// What a text holds, gathered without branches so that the compiler uses vector instructions.
#[derive(Default)]
struct Survey {
    /// A tab or line end.
    has_break: bool,
    has_double_space: bool,
    /// A character that is neither blank nor a base64 digit.
    has_foreign: bool,
    /// Exact only while nothing is foreign.
    blanks: usize,
}

impl Survey {
    fn of(mut bytes: &[u8]) -> Self {
        let mut survey = Self::default();
        // Each window has one byte more than it covers, to see a pair of spaces across its edge.
        while let Some(window) = bytes.first_chunk() {
            survey.add(window);
            if survey.has_break & survey.has_foreign {
                return survey;
            }
            bytes = &bytes[LANES..];
        }
        let mut window = [b'A'; LANES + 1];
        window[..bytes.len()].copy_from_slice(bytes);
        survey.add(&window);
        survey
    }

    #[inline(always)]
    fn add(&mut self, window: &[u8; LANES + 1]) {
        let (mut has_break, mut has_double_space) = (false, false);
        for lane in 0..LANES {
            has_break |= is_break(window[lane]);
            has_double_space |= (window[lane] == b' ') & (window[lane + 1] == b' ');
        }
        self.has_break |= has_break;
        self.has_double_space |= has_double_space;
        if self.has_foreign {
            return;
        }
        let (mut has_foreign, mut blanks) = (false, 0u8);
        for &byte in &window[..LANES] {
            let is_blank = (byte == b' ') | is_break(byte);
            let is_letter = (byte | 0x20).wrapping_sub(b'a') < 26;
            let is_digit_or_slash = byte.wrapping_sub(b'/') < 11;
            has_foreign |= !(is_blank | is_letter | is_digit_or_slash | (byte == b'+'));
            blanks += u8::from(is_blank);
        }
        self.has_foreign = has_foreign;
        self.blanks += usize::from(blanks);
    }
}
