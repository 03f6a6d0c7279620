//! Spells shapes as XSD patterns for `xs:token`.
//!
//! Neighbouring runs share no character, and nothing that repeats is a group. So a validator that
//! backtracks has at most one way to read a value under each alternative, and takes linear time.

use super::thresholds::RUNS;
use crate::language::shape::{Alphabet, Field, Kinds, Part, Run, Shape};
use crate::language::value::Pattern;

/// Fewer letters stay before `G` by chance.
const HEX_CHARACTERS: u32 = 6;
/// The most that an example shows of a run of any length.
const EXAMPLE_CHARACTERS: u32 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// The characters of each field, and the signs between the fields.
    Fields,
    /// Also the runs within a field, and the lengths that never varied.
    Lengths,
}

/// A pattern, and a made-up value that matches it.
#[derive(Default)]
pub struct Spelled {
    pub pattern: String,
    pub example: String,
}

impl Spelled {
    pub fn any_of(alternatives: Vec<Spelled>) -> Spelled {
        let (patterns, examples): (Vec<_>, Vec<_>) = (alternatives
            .into_iter()
            .map(|one| (one.pattern, one.example)))
        .unzip();
        Spelled {
            pattern: patterns.join("|"),
            example: examples.join(" or "),
        }
    }
}

impl FromIterator<Spelled> for Spelled {
    fn from_iter<I: IntoIterator<Item = Spelled>>(parts: I) -> Self {
        let (pattern, example) = (parts.into_iter().map(|p| (p.pattern, p.example))).unzip();
        Spelled { pattern, example }
    }
}

/// None if it has characters beyond ASCII, of which a shape knows too little.
pub fn of_shape(shape: &Shape, detail: Detail) -> Option<Spelled> {
    let mut parts = shape.parts.clone();
    // A token has no two blanks running.
    parts.dedup_by(|a, b| *a == Part::Sign(b' ') && a == b);
    let spelled = parts.iter().map(|part| match part {
        Part::Sign(sign) => {
            let example = char::from(*sign).to_string();
            let pattern = Pattern::escape(&example);
            Some(Spelled { pattern, example })
        }
        Part::Field(field) => of_field(field, detail),
    });
    spelled.collect()
}

/// Just so many characters of an alphabet.
pub fn of_length(mut alphabet: Alphabet, length: u32) -> Option<Spelled> {
    alphabet.kinds = beyond_chance(alphabet.kinds, length);
    Some(Spelled {
        pattern: class(alphabet)? + &count(length),
        example: example(alphabet.kinds, length),
    })
}

fn of_field(field: &Field, detail: Detail) -> Option<Spelled> {
    let is_fixed = |run: &Run| run.least == run.most;
    // Of `9R7G` and `12AB` the length says more than the runs.
    let has_runs = detail == Detail::Lengths
        && (2..=RUNS).contains(&field.runs.len())
        && (!is_fixed(&field.whole) || field.runs.iter().all(is_fixed));
    match has_runs {
        true => (field.runs.iter())
            .map(|&run| of_run(run, detail))
            .collect(),
        false => of_run(field.whole, detail),
    }
}

fn of_run(run: Run, detail: Detail) -> Option<Spelled> {
    let (kinds, signs, length) = (run.kinds, 0, u32::from(run.most));
    // A single digit is likely to be a count that has not reached 10.
    let may_grow = length == 1 && kinds.contains(Kinds::DIGIT);
    if detail == Detail::Lengths && run.least == run.most && !may_grow {
        return of_length(Alphabet { kinds, signs }, length);
    }
    let kinds = kinds | Kinds::NOT_HEX;
    Some(Spelled {
        pattern: class(Alphabet { kinds, signs })? + "+",
        example: example(kinds, length.min(EXAMPLE_CHARACTERS)),
    })
}

/// Letters are hexadecimal digits only in a long run, and among digits.
fn beyond_chance(kinds: Kinds, length: u32) -> Kinds {
    match kinds.contains(Kinds::DIGIT) && length >= HEX_CHARACTERS {
        true => kinds,
        false => kinds | Kinds::NOT_HEX,
    }
}

fn count(length: u32) -> String {
    match length {
        1 => String::new(),
        _ => format!("{{{length}}}"),
    }
}

/// `ABC`, `1234`, `A1B2`.
fn example(kinds: Kinds, length: u32) -> String {
    let sets = [
        (Kinds::UPPER, "ABCDEF"),
        (Kinds::LOWER, "abcdef"),
        (Kinds::DIGIT, "1234567890"),
    ];
    let sets = Vec::from_iter(sets.iter().filter(|(kind, _)| kinds.contains(*kind)));
    let nth = |n: usize| {
        sets.iter()
            .filter_map(move |(_, set)| set.chars().cycle().nth(n))
    };
    let length = length as usize;
    (0..length).flat_map(nth).take(length).collect()
}

/// A character class. None if the alphabet goes beyond ASCII.
fn class(alphabet: Alphabet) -> Option<String> {
    let kinds = alphabet.kinds;
    let ranges = match kinds.contains(Kinds::NOT_HEX) {
        true => ["0-9", "A-Z", "a-z"],
        false => ["0-9", "A-F", "a-f"],
    };
    let mut class = String::from("[");
    for (kind, range) in [Kinds::DIGIT, Kinds::UPPER, Kinds::LOWER]
        .into_iter()
        .zip(ranges)
    {
        if kinds.contains(kind) {
            class.push_str(range);
        }
    }
    // Validators differ on a hyphen that is not last, even if it is escaped.
    let (hyphen, others): (Vec<_>, Vec<_>) = alphabet.signs().partition(|&sign| sign == b'-');
    for sign in others.into_iter().chain(hyphen).map(char::from) {
        if r"\[]^-".contains(sign) {
            class.push('\\');
        }
        class.push(sign);
    }
    (!kinds.contains(Kinds::BEYOND_ASCII)).then_some(class + "]")
}
