//! How much of the shape of a feed's own codes the evidence supports.
//!
//! From much to little: the runs and lengths of each field (`[A-Z]{2}-[0-9]{4}`); the fields and
//! the signs between them (`[A-Z]+-[0-9]+`); the characters, and a length if all share it. Words
//! get none of these, however regular they look.

use super::patterns::{self, Detail, Spelled};
use super::thresholds::*;
use super::{Sample, patterned};
use crate::decide::fit::evidence::share;
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::hints::Hint;
use crate::language::datatype::Traits;
use crate::language::quirks::is_decoded_alike;
use crate::language::shape::{Alphabet, Field, Kinds, Part, Run, Shape};
use crate::language::value::Restriction;
use crate::learn::model::Class;

const LETTERS: Kinds = Kinds::UPPER.union(Kinds::LOWER).union(Kinds::BEYOND_ASCII);

pub fn code(sample: &Sample<'_>) -> Option<Value> {
    let alphabet = sample.values.alphabet()?;
    let is_digits = are_digits(alphabet);
    let least = if is_digits {
        DIGITS_EVIDENCE
    } else {
        CODE_EVIDENCE
    };
    let signs = String::from_iter(alphabet.signs().map(char::from));
    if sample.evidence < least || !is_decoded_alike(&signs) {
        return None;
    }
    let novelty = novelty(sample);
    let coded = |member| Value::of(vec![member], ValueReason::Code);
    if is_phone(sample, alphabet) {
        return Some(coded(phone()).because_of(sample.hint.filter(|&hint| hint == Hint::Phone)));
    }
    if are_words(sample, alphabet) {
        return None;
    }
    if has_small_words(sample) {
        // `person17` is a name, and of `img_17.jpg` the words may change.
        return by_alphabet(alphabet)
            .filter(|_| has_number_apart(sample))
            .map(coded);
    }
    let distinct = sample.distinct;
    let shaped = |member| Value::of(vec![member], ValueReason::Shape { distinct });
    match by_shapes(sample).or_else(|| by_length(sample, alphabet)) {
        Some(spelled) if spelled.pattern != DIGITS => {
            Some(shaped(own(spelled)).with_novelty(novelty))
        }
        _ if is_digits => Some(coded(digits())),
        _ => by_alphabet(alphabet).map(coded),
    }
}

/// `007` is as clear as `7` is, however seldom it was seen. A name that says code allows more.
pub fn padded_number(sample: &Sample<'_>) -> Option<Value> {
    let alphabet = sample.values.alphabet()?;
    let is_clear = are_digits(alphabet)
        && sample.values.traits().contains(Traits::ZERO_PADDED)
        && !matches!(
            sample.hint,
            Some(Hint::Code | Hint::Identifier | Hint::Phone | Hint::Prose)
        );
    is_clear.then(|| Value::of(vec![digits()], ValueReason::Code))
}

fn are_digits(alphabet: Alphabet) -> bool {
    alphabet.signs == 0 && alphabet.kinds == Kinds::DIGIT
}

/// The chance that the next value is new (Good-Turing), and unlike all the different ones before.
fn novelty(sample: &Sample<'_>) -> f64 {
    share(sample.once + 1, sample.occurrences + 1) / (sample.distinct + 2) as f64
}

fn is_settled(sample: &Sample<'_>, witnesses: u64) -> bool {
    sample.distinct >= witnesses && novelty(sample) <= SHAPE_NOVELTY
}

/// Names, addresses and other text, in which digits are a chance.
fn are_words(sample: &Sample<'_>, alphabet: Alphabet) -> bool {
    if alphabet.is_prose() || alphabet.signs().any(|sign| b"@'\"<>&?%".contains(&sign)) {
        return true;
    }
    let has_letters = alphabet.kinds.intersects(LETTERS);
    if has_letters && matches!(sample.hint, Some(Hint::Prose | Hint::ProperName)) {
        return true;
    }
    let has_blank = alphabet.signs().any(|sign| sign == b' ');
    let is_small = alphabet
        .kinds
        .intersects(Kinds::LOWER | Kinds::BEYOND_ASCII);
    let has_digits = alphabet.kinds.contains(Kinds::DIGIT);
    // Many values of one length, such as airports or hashes.
    if common_length(sample).is_some() && !has_blank && (has_digits || !is_small) {
        return false;
    }
    let Some(shapes) = sample.values.shapes() else {
        return !has_digits || is_small || (has_blank && has_letters);
    };
    let is_word =
        |field: &Field| field.whole.kinds.intersects(LETTERS) && field.whole.most >= WORD_LETTERS;
    let is_wordy = |shape: &Shape| {
        // Capitals mixed with digits are a code. Small letters are one only if each value has digits.
        let has_digits = |field: &Field| {
            let is_sure = !field.runs.is_empty() || !is_small;
            field.whole.kinds.contains(Kinds::DIGIT) && is_sure
        };
        !fields(shape).any(has_digits)
    };
    let wordy = shapes.iter().filter(|(shape, _)| is_wordy(shape));
    let wordy = wordy.map(|(_, seen)| seen.occurrences).sum();
    share(wordy, sample.occurrences) > WORDS_AMONG_CODES
        || (has_blank && shapes.iter().any(|(shape, _)| fields(shape).any(is_word)))
}

/// Whether some field always has a run of small letters that is long enough for a word.
fn has_small_words(sample: &Sample<'_>) -> bool {
    let shapes = sample.values.shapes().unwrap_or_default();
    (shapes.iter().flat_map(|(shape, _)| fields(shape))).any(has_small_word)
}

fn has_small_word(field: &Field) -> bool {
    let is_word = |run: &Run| run.kinds.contains(Kinds::LOWER) && run.most >= SMALL_WORD_LETTERS;
    field.runs.iter().any(is_word)
}

/// Whether each shape has digits that are not the end of a word, unless the name says code anyway.
fn has_number_apart(sample: &Sample<'_>) -> bool {
    let is_number =
        |field: &Field| field.whole.kinds.contains(Kinds::DIGIT) && !has_small_word(field);
    let shapes = sample.values.shapes().unwrap_or_default();
    matches!(sample.hint, Some(Hint::Code | Hint::Identifier))
        || shapes.iter().all(|(shape, _)| fields(shape).any(is_number))
}

fn fields(shape: &Shape) -> impl Iterator<Item = &Field> {
    shape.parts.iter().filter_map(|part| match part {
        Part::Field(field) => Some(field),
        Part::Sign(_) => None,
    })
}

/// The length of all the values, if enough different ones agree on it.
fn common_length(sample: &Sample<'_>) -> Option<u32> {
    let measures = sample.values.measures()?;
    let agree = measures.shortest == measures.longest.value;
    (agree && is_settled(sample, LENGTH_WITNESSES)).then_some(measures.shortest)
}

fn by_shapes(sample: &Sample<'_>) -> Option<Spelled> {
    let shapes = sample.values.shapes()?;
    let is_common = shapes
        .iter()
        .all(|(_, seen)| seen.occurrences >= SHAPE_OCCURRENCES);
    let witnesses = LAYOUT_WITNESSES * shapes.len() as u64;
    if shapes.len() > SHAPES || !is_common || !is_settled(sample, witnesses) {
        return None;
    }
    let alternatives = shapes.iter().map(|(shape, seen)| {
        let witnesses = sample.distinct as f64 * share(seen.occurrences, sample.occurrences);
        let has_lengths = witnesses >= LENGTH_WITNESSES as f64 && !is_counter(sample);
        patterns::of_shape(
            shape,
            if has_lengths {
                Detail::Lengths
            } else {
                Detail::Fields
            },
        )
    });
    let spelled = Spelled::any_of(alternatives.collect::<Option<_>>()?);
    (spelled.pattern.len() <= PATTERN_CHARACTERS).then_some(spelled)
}

/// Plain numbers that only rise will outgrow their length. Leading zeros show that they have room.
fn is_counter(sample: &Sample<'_>) -> bool {
    let values = sample.values;
    let is_number = |class: &Class| class.digits > 0;
    values.filled().all(is_number)
        && !values.traits().contains(Traits::ZERO_PADDED)
        && values
            .order
            .is_some_and(|order| order.rises > 0 && order.falls == 0)
}

fn by_length(sample: &Sample<'_>, alphabet: Alphabet) -> Option<Spelled> {
    let length = common_length(sample).filter(|_| !is_counter(sample))?;
    // A token loses a blank where it has two running.
    let has_no_blank = alphabet.signs().all(|sign| sign != b' ');
    patterns::of_length(alphabet, length).filter(|_| has_no_blank)
}

/// Its example is made up, so that the schema gives no sample away.
fn own(spelled: Spelled) -> Restriction {
    let meaning = format!("a code like {}", spelled.example);
    patterned(&spelled.pattern, None, &meaning, meaning.clone())
}

const DIGITS: &str = "[0-9]+";

fn digits() -> Restriction {
    let meaning = "a code of digits. It is no quantity, and keeps its leading zeros";
    patterned(
        DIGITS,
        Some("Digits"),
        meaning,
        "a code of digits".to_owned(),
    )
}

/// A type that many places share, since it takes the signs that codes commonly have.
fn by_alphabet(alphabet: Alphabet) -> Option<Restriction> {
    let is_within = |signs: &[u8]| alphabet.signs().all(|sign| signs.contains(&sign));
    let (name, pattern, what) = if !alphabet.kinds.contains(Kinds::DIGIT) {
        return None;
    } else if alphabet.kinds.contains(Kinds::BEYOND_ASCII)
        && alphabet.signs().all(|sign| sign != b' ')
    {
        ("UnspacedCode", "[^ ]+", "a code without blanks")
    } else if is_within(b"-._/:+#") {
        (
            "Code",
            r"[0-9A-Za-z._/:+#\-]+",
            "a code of letters, digits and . _ / : + # -",
        )
    } else if is_within(b"-./ ")
        && !alphabet
            .kinds
            .intersects(Kinds::LOWER | Kinds::BEYOND_ASCII)
    {
        (
            "SpacedCode",
            r"[0-9A-Z./ \-]+",
            "a code of capitals, digits, blanks and . / -",
        )
    } else {
        return None;
    };
    Some(patterned(pattern, Some(name), what, what.to_owned()))
}

/// People write phone numbers in more ways than any sample shows.
fn is_phone(sample: &Sample<'_>, alphabet: Alphabet) -> bool {
    let starts_with_plus = |class: &Class| class.traits.contains(Traits::PLUS_SIGN);
    alphabet.kinds == Kinds::DIGIT
        && alphabet.signs().all(|sign| b"+-()./ ".contains(&sign))
        && (sample.hint == Some(Hint::Phone)
            || sample
                .values
                .filled()
                .all(|class| starts_with_plus(class) && class.digits > INT_DIGITS))
}

fn phone() -> Restriction {
    let expected = "a phone number like +49 (30) 555-0100";
    patterned(
        r"[0-9+()./ \-]+",
        Some("PhoneNumber"),
        expected,
        expected.to_owned(),
    )
}
