//! Whether the words that were seen are all the words there are.

use super::thresholds::*;
use super::{Sample, admits_all, standards};
use crate::decide::fit::evidence::{Scale, share};
use crate::decide::fit::thresholds::THIN;
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::hints::Hint;
use crate::language::datatype::Builtin;
use crate::language::quirks::is_decoded_alike;
use crate::language::value::Restriction;

/// Words for yes and no. Where one is seen, the other will come.
const ANSWERS: &[[&str; 2]] = &[
    ["True", "False"],
    ["TRUE", "FALSE"],
    ["yes", "no"],
    ["Yes", "No"],
    ["YES", "NO"],
    ["Y", "N"],
    ["y", "n"],
    ["T", "F"],
    ["ja", "nein"],
    ["Ja", "Nein"],
    ["oui", "non"],
    ["Oui", "Non"],
    ["да", "нет"],
    ["Да", "Нет"],
];

/// An enumeration, or a string with the reason why the words seen are not all.
pub fn fitted(sample: &Sample<'_>, scale: Scale) -> Option<Value> {
    answers(sample).or_else(|| words_seen(sample, scale))
}

fn words_seen(sample: &Sample<'_>, scale: Scale) -> Option<Value> {
    let words = sample.values.distinct.as_ref()?;
    let has_phrases = words.keys().any(|word| word.contains(' '));
    let looks_closed = VOCABULARY_WORDS.contains(&words.len())
        && sample.occurrences >= VOCABULARY_OCCURRENCES
        && sample.evidence >= VOCABULARY_EVIDENCE
        && (words.iter())
            .all(|(word, seen)| is_term(word) && scale.evidence(seen) >= WORD_EVIDENCE)
        && !(has_phrases && (words.len() > VOCABULARY_PHRASES || sample.hint == Some(Hint::Prose)));
    if !looks_closed {
        return None;
    } else if let Some(set) = standards::open_set(sample) {
        let by_name = sample.hint.filter(|&hint| hint == set);
        return Some(Value::string(ValueReason::OpenVocabulary).because_of(by_name));
    } else if standards::are_part_of_list(&Vec::from_iter(words.keys().map(String::as_str))) {
        return Some(Value::string(ValueReason::OpenVocabulary));
    } else if is_sorted_by(sample) {
        return Some(Value::string(ValueReason::SortedVocabulary));
    }
    let listed = Restriction::enumerated(Builtin::Token, words.keys().cloned());
    // Each word came often, so by the rule of succession.
    let novelty = 1.0 / (sample.occurrences + 2) as f64;
    Some(Value::of(vec![listed], ValueReason::Vocabulary).with_novelty(novelty))
}

/// Any one word, for keywords such as `above`, `clampToGround` or `OBS` of which more may come.
pub fn word(sample: &Sample<'_>, is_text: bool) -> Option<Value> {
    let is_keyword = |word: &String| {
        let has_capital = word.chars().skip(1).any(|c| c.is_ascii_uppercase());
        // `Bonn` is a name, and in text `new` may be followed by `as new`.
        let is_small = word.starts_with(|c: char| c.is_ascii_lowercase());
        word.is_ascii() && (has_capital || (is_small && !is_text))
    };
    let are_keywords = || {
        // The head of a sorted file may have `KENT` alone, and the rest `NORTH YORKSHIRE`.
        let is_fair = sample.values.filled_tally().documents as f64 >= THIN
            || (sample.distinct > 1 && !is_sorted_by(sample));
        is_fair
            && share(sample.once, sample.occurrences) <= KEYWORDS_SEEN_ONCE
            && (sample.values.distinct.as_ref()).is_some_and(|words| words.keys().all(is_keyword))
    };
    let is_likely = sample.evidence >= KEYWORD_EVIDENCE
        && match sample.hint {
            Some(Hint::Identifier | Hint::Code) if !is_text => true,
            Some(Hint::Prose | Hint::ProperName | Hint::Country) => false,
            _ => are_keywords(),
        }
        && admits_all(Builtin::Nmtoken, sample.values);
    is_likely.then(|| Value::of(vec![Builtin::Nmtoken], ValueReason::Word))
}

/// A word or a short phrase, which every validator reads as it is written.
fn is_term(text: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && !word.contains(|c: char| c.is_whitespace() || c.is_numeric())
    };
    text.split(' ').all(is_word)
        && text.split(' ').count() <= PHRASE_WORDS
        && is_decoded_alike(text)
}

/// Whether each word had its one stretch of the file, and never came back.
fn is_sorted_by(sample: &Sample<'_>) -> bool {
    sample.values.order.is_some_and(|order| {
        let stretches = sample.occurrences.saturating_sub(order.repeats);
        // The order looks at the start of a value alone, so no change at all says nothing.
        stretches >= sample.distinct && stretches < STRETCHES_PER_WORD * sample.distinct
    })
}

fn answers(sample: &Sample<'_>) -> Option<Value> {
    let words = sample.values.distinct.as_ref()?;
    let has_all = |pair: &&[&str; 2]| words.keys().all(|word| pair.contains(&word.as_str()));
    let pair = ANSWERS.iter().find(has_all)?;
    // Alone, `N` may be north and `no` Norwegian.
    let speaks_for_itself = words.len() == 2 || words.keys().any(|word| word.chars().count() > 2);
    let by_name = sample
        .hint
        .filter(|&hint| hint == Hint::Flag && !speaks_for_itself);
    let is_likely = sample.evidence >= ANSWER_EVIDENCE && (speaks_for_itself || by_name.is_some());
    let listed = Restriction::enumerated(Builtin::Token, pair.map(str::to_owned));
    is_likely.then(|| Value::of(vec![listed], ValueReason::Answers).because_of(by_name))
}
