//! From the facts about some values to their type.

use std::collections::BTreeSet;

use super::evidence::{Scale, Support};
use super::thresholds::*;
use super::{Fit, FitOptions};
use crate::decide::grammar::{Value, ValueReason};
use crate::language::datatype::{Builtin, Datatype, Traits, nearest_builtins};
use crate::language::quirks::is_decoded_alike;
use crate::language::value::Restriction;
use crate::learn::model::{Class, Model, Values};

const TEMPORAL: [Builtin; 4] = [
    Builtin::Date,
    Builtin::DateTime,
    Builtin::Time,
    Builtin::Duration,
];

pub struct ValueFit<'o> {
    options: &'o FitOptions,
    scale: Scale,
    /// Padding is a habit of the producer: where the text of one number has it, others will.
    pads_numbers: bool,
    pads_dates: bool,
}

/// Where a value stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Text,
    Attribute,
}

impl<'o> ValueFit<'o> {
    pub fn new(model: &Model, options: &'o FitOptions) -> Self {
        let texts = model.modules.values().map(|module| &module.text);
        let padded: BTreeSet<_> = texts
            .filter(|text| options.fit == Fit::Balanced && text.traits().contains(Traits::PADDED))
            .flat_map(|text| natural_types(text).unwrap_or_default())
            .collect();
        Self {
            options,
            scale: Scale::new(model),
            pads_numbers: padded
                .iter()
                .any(|builtin| builtin.derives_from(Builtin::Decimal)),
            pads_dates: padded.iter().any(|builtin| TEMPORAL.contains(builtin)),
        }
    }

    pub fn value(&self, values: &Values, slot: Holder, support: Support) -> Value {
        let mut value = self.unpadded(values, support == Support::Thin);
        let by_habit = value.bases().any(|member| match member {
            Builtin::Int | Builtin::Long => self.pads_numbers,
            member => self.pads_dates && TEMPORAL.contains(&member),
        });
        let padded = values.traits().contains(Traits::PADDED);
        value.settle(values, padded || (by_habit && slot == Holder::Text));
        let is_whole = value.bases().eq([Builtin::Int]) || value.bases().eq([Builtin::Long]);
        if value.padded && is_whole && !value.or_blank && self.options.fit == Fit::Balanced {
            // Plainer than the union that would make `int` take padding everywhere.
            value = Value::of(vec![Builtin::Integer], value.reason);
        }
        value
    }

    fn unpadded(&self, values: &Values, thin: bool) -> Value {
        if self.options.strings || self.options.fit == Fit::Loose {
            return Value::string(ValueReason::Untyped);
        }
        if !values.has_text() {
            return Value::string(ValueReason::Blank);
        }
        if self.options.fit == Fit::Tight {
            let summaries: Vec<_> = values.filled().map(Class::summary).collect();
            return Value::of(nearest_builtins(&summaries), ValueReason::Minimal);
        }
        if thin {
            return Value::string(ValueReason::Thin);
        }
        if let Some(members) = natural_types(values) {
            return Value::of(members, ValueReason::Fits);
        }
        if let Some(words) = self.vocabulary(values) {
            let vocabulary = Restriction::enumerated(Builtin::Token, words);
            return Value::of(vec![vocabulary], ValueReason::Vocabulary);
        }
        let all_numbers = admits_all(Builtin::Decimal, values);
        Value::string(
            match all_numbers && values.traits().contains(Traits::ZERO_PADDED) {
                true => ValueReason::LeadingZeros,
                false => ValueReason::Text,
            },
        )
    }

    /// The words, if they look like a closed vocabulary.
    pub fn vocabulary(&self, values: &Values) -> Option<Vec<String>> {
        let words = values
            .distinct
            .as_ref()
            .filter(|_| self.options.enumerations)?;
        let is_word = |word: &str| {
            !word.contains(|c: char| c.is_whitespace() || c.is_numeric()) && is_decoded_alike(word)
        };
        let seen = values.filled_tally();
        let closed = VOCABULARY_WORDS.contains(&words.len())
            && seen.occurrences >= VOCABULARY_OCCURRENCES
            && self.scale.evidence(&seen) >= VOCABULARY_EVIDENCE
            && (words.iter())
                .all(|(word, seen)| is_word(word) && self.scale.evidence(seen) >= WORD_EVIDENCE);
        closed.then(|| words.keys().cloned().collect())
    }
}

/// The built-in types that a programmer would pick for these values, unless that is string.
pub fn natural_types(values: &Values) -> Option<Vec<Builtin>> {
    if !values.has_text() {
        return None;
    }
    let fits = |builtin| admits_all(builtin, values);
    let all_have = |traits| values.filled().all(|class| class.traits.contains(traits));
    // Digits alone are numbers; only a literal word makes them truth values.
    if fits(Builtin::Boolean) && values.datatypes().contains(Datatype::Boolean) {
        return Some(vec![Builtin::Boolean]);
    }
    if let Some(number) = number_type(values) {
        return Some(vec![number]);
    }
    let is_number = |class: &Class| Builtin::Double.admits(class.summary());
    if values.filled().any(is_number) {
        return None;
    }

    if let Some(builtin) = TEMPORAL.into_iter().find(|&builtin| fits(builtin)) {
        return Some(vec![builtin]);
    }
    let dates = [Builtin::Date, Builtin::DateTime];
    if (values.filled()).all(|class| dates.iter().any(|date| date.admits(class.summary()))) {
        return Some(dates.to_vec());
    }
    let typical = [
        (Traits::TYPICAL_URI, Builtin::AnyUri),
        (Traits::TYPICAL_BINARY, Builtin::HexBinary),
        (Traits::TYPICAL_BINARY, Builtin::Base64Binary),
    ];
    let found = typical
        .into_iter()
        .find(|&(traits, builtin)| all_have(traits) && fits(builtin));
    found.map(|(_, builtin)| vec![builtin])
}

fn number_type(values: &Values) -> Option<Builtin> {
    let digits = values.filled().map(|class| class.digits).max()?;
    // `NaN` and `INF` alone are words, and a number with leading zeros is a code.
    if digits == 0 || values.traits().contains(Traits::ZERO_PADDED) {
        return None;
    }
    let is_whole = |class: &Class| class.datatypes.implies(Datatype::Integer);
    let candidates: &[Builtin] = match values.filled().all(is_whole) {
        true if digits <= INT_DIGITS => &[Builtin::Int],
        true if digits <= LONG_DIGITS => &[Builtin::Long],
        true => &[Builtin::Integer],
        false => &[Builtin::Decimal, Builtin::Double],
    };
    candidates
        .iter()
        .copied()
        .find(|&builtin| admits_all(builtin, values))
}

fn admits_all(builtin: Builtin, values: &Values) -> bool {
    values.filled().all(|class| builtin.admits(class.summary()))
}
