//! The fast path: finds the datatypes of a value without running 44 expressions over it.
//!
//! One pass over a byte table tells which kinds of character occur. That rules out most
//! datatypes, and a small scanner settles each family that is left. A property test holds the
//! result to the expressions of `definition`.
//!
//! Every scanner takes a value without blanks round it. It names datatypes that the value
//! matches, and may leave out any that lie above those.

mod calendar;
mod duration;
mod name;
mod number;
mod shortcut;
mod text;
pub(in crate::language) mod uri;

use super::{Datatype, Observation, TypeSet};
use crate::language::numeral::Numeral;

/// XML's white space.
pub(super) const BLANKS: [char; 4] = [' ', '\t', '\n', '\r'];

/// A set of the kinds of character below.
type Kinds = u16;

const DIGIT: Kinds = 1;
const UPPER: Kinds = 1 << 1;
const LOWER: Kinds = 1 << 2;
/// A letter after `f`; it is also `UPPER` or `LOWER`.
const NOT_HEX: Kinds = 1 << 3;
const DOT: Kinds = 1 << 4;
const MINUS: Kinds = 1 << 5;
const UNDERSCORE: Kinds = 1 << 6;
const COLON: Kinds = 1 << 7;
const PLUS: Kinds = 1 << 8;
const SLASH: Kinds = 1 << 9;
const EQUALS: Kinds = 1 << 10;
/// The remaining punctuation that stands for itself in a URI.
const URI_MARK: Kinds = 1 << 11;
/// `%` and `#`, which a URI allows in certain places.
const URI_SYNTAX: Kinds = 1 << 12;
const BLANK: Kinds = 1 << 13;
const NON_ASCII: Kinds = 1 << 14;
const OTHER: Kinds = 1 << 15;

const LETTER: Kinds = UPPER | LOWER | NOT_HEX;
const NAME: Kinds = LETTER | DIGIT | DOT | MINUS | UNDERSCORE | COLON;
const BASE64: Kinds = LETTER | DIGIT | PLUS | SLASH | EQUALS;
const URI: Kinds = NAME | BASE64 | URI_MARK | URI_SYNTAX;

static KINDS: [Kinds; 256] = {
    let mut table = [OTHER; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b'0'..=b'9' => DIGIT,
            b'A'..=b'F' => UPPER,
            b'G'..=b'Z' => UPPER | NOT_HEX,
            b'a'..=b'f' => LOWER,
            b'g'..=b'z' => LOWER | NOT_HEX,
            b'.' => DOT,
            b'-' => MINUS,
            b'_' => UNDERSCORE,
            b':' => COLON,
            b'+' => PLUS,
            b'/' => SLASH,
            b'=' => EQUALS,
            b';' | b'?' | b'@' | b'&' | b'$' | b',' => URI_MARK,
            b'!' | b'~' | b'*' | b'\'' | b'(' | b')' => URI_MARK,
            b'%' | b'#' => URI_SYNTAX,
            b' ' | b'\t' | b'\n' | b'\r' => BLANK,
            0x80.. => NON_ASCII,
            _ => OTHER,
        };
        byte += 1;
    }
    table
};

fn kind(byte: u8) -> Kinds {
    KINDS[usize::from(byte)]
}

fn kinds(bytes: &[u8]) -> Kinds {
    bytes.iter().fold(0, |all, &byte| all | kind(byte))
}

/// Whether `kinds` has none but the `allowed`.
fn only(kinds: Kinds, allowed: Kinds) -> bool {
    kinds & !allowed == 0
}

/// Splits `bytes` after its leading digits.
fn split_digits(bytes: &[u8]) -> (&[u8], &[u8]) {
    bytes.split_at(
        bytes
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count(),
    )
}

/// The number that `digits` spell, or `None` if it needs more than 64 bits.
fn magnitude(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0u64, |n, digit| {
        n.checked_mul(10)?.checked_add(u64::from(digit - b'0'))
    })
}

impl Observation {
    fn of(datatype: Datatype) -> Self {
        Self {
            class: TypeSet::of(datatype),
            ..Self::default()
        }
    }

    fn add_if(&mut self, datatype: Datatype, condition: bool) {
        self.class = self.class.with_if(datatype, condition);
    }

    /// Keeps only the minimal datatypes.
    fn reduced(self) -> Self {
        Self {
            class: self.class.minimal(),
            ..self
        }
    }

    /// Adds what another scanner found in the same value.
    fn absorb(&mut self, other: Option<Observation>) {
        if let Some(other) = other {
            self.class |= other.class;
            self.digits |= other.digits;
            self.traits |= other.traits;
        }
    }
}

/// Scans a value for all datatypes, given the `numeral` that it is, if any. The class is minimal.
#[inline(always)]
pub(super) fn value(value: &str, numeral: Option<Numeral>) -> Observation {
    shortcut::numeric(value.as_bytes(), numeral).unwrap_or_else(|| by_kinds(value))
}

fn by_kinds(value: &str) -> Observation {
    let bytes = value.as_bytes();
    let mut found = 0;
    let (chunks, tail) = bytes.as_chunks::<8>();
    for chunk in chunks {
        found |= kinds(chunk);
        if found & BLANK != 0 {
            return text::spaced(bytes);
        }
    }
    found |= kinds(tail);
    if found & BLANK != 0 {
        text::spaced(bytes)
    } else if found != 0 && only(found, LETTER) {
        shortcut::word(bytes, found)
    } else {
        unspaced(value, found).reduced()
    }
}

/// Scans a value that has the kinds of character `found`: no blanks, and not just letters.
#[inline(never)]
fn unspaced(value: &str, found: Kinds) -> Observation {
    let bytes = value.as_bytes();
    let mut seen = Observation::of(Datatype::Token);
    seen.absorb(text::binary(bytes, found));
    let Some(&first) = bytes.first() else {
        return seen;
    };
    if only(found, NAME) {
        seen.class |= name::ascii(bytes, found);
    } else if only(found, NAME | NON_ASCII) {
        seen.absorb(name::unicode(value));
    }
    if kind(first) & (DIGIT | MINUS | PLUS | DOT) != 0 {
        seen.absorb(number::scan(value));
        seen.absorb(calendar::scan(bytes));
    } else if found & COLON != 0 {
        seen.absorb(uri::scan(bytes, found));
    }
    if matches!(first, b'P' | b'-') && only(found, UPPER | NOT_HEX | DIGIT | DOT | MINUS) {
        seen.absorb(duration::scan(value));
    }
    seen
}

/// Whether a value matches one datatype. Numbers and times need only their own scanner.
#[inline]
pub(super) fn is_of(datatype: Datatype, text: &str) -> bool {
    use Datatype::*;
    let seen = match datatype {
        Time => calendar::scan(text.as_bytes()),
        _ if TypeSet::of(datatype).implies(Double) => {
            shortcut::numeric(text.as_bytes(), Numeral::of(text)).or_else(|| number::scan(text))
        }
        _ => Some(value(text, Numeral::of(text))),
    };
    seen.is_some_and(|seen| seen.class.implies(datatype))
}
