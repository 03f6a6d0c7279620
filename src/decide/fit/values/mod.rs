//! From the facts about some values to their type.
//!
//! The first of these that fits all the values wins: a known format or a built-in type; the same
//! beside words for "no value"; a closed vocabulary; the pattern of a code; any string. Each
//! admits every sample by construction, and a name only widens or chooses (`decide::hints`).

mod builtins;
mod codes;
mod formats;
mod namesakes;
mod patterns;
mod standards;
#[cfg(test)]
mod tests;
mod thresholds;
mod vocabulary;

use std::collections::BTreeSet;

pub use builtins::natural_types;
pub use namesakes::Namesakes;

use super::evidence::{Scale, Support};
use super::{Fit, FitOptions};
use crate::base::name::Name;
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::hints::Hint;
use crate::language::datatype::{Builtin, Traits, nearest_builtins};
use crate::language::quirks::is_decoded_alike;
use crate::language::value::{Caption, Facet, Pattern, Restriction};
use crate::learn::model::{Ancestry, Class, Combine, Label, Model, Values};
use builtins::{Reading, TEMPORAL, admits_all};

pub struct ValueFit<'o> {
    options: &'o FitOptions,
    scale: Scale,
    /// Padding is a habit of the producer: where the text of one number has it, others will.
    pads_numbers: bool,
    pads_dates: bool,
}

/// Where a value stands, and what the names there say of it.
#[derive(Clone, Copy)]
pub struct Holder {
    is_text: bool,
    hint: Option<Hint>,
}

impl Holder {
    pub fn text(element: Option<&Name>, parent: Option<&Name>) -> Self {
        let hint = element.and_then(|name| Hint::of(name.local(), parent.map(Name::local)));
        let is_text = true;
        Self { is_text, hint }
    }

    /// The parent has a say in the text of an element only if it is the same in all `contexts`.
    pub fn text_in<'m>(
        element: Option<&Name>,
        contexts: impl Iterator<Item = &'m Ancestry>,
    ) -> Self {
        let mut parents = contexts.map(Ancestry::parent);
        let first = parents.next().flatten();
        let parent = first.filter(|_| parents.all(|other| other == first));
        Self::text(element, parent.map(Label::name))
    }

    pub fn attribute(name: &Name, element: Option<&Name>) -> Self {
        let hint = Hint::of(name.local(), element.map(Name::local));
        let is_text = false;
        Self { is_text, hint }
    }
}

/// Some values, not all blank, with what is known of their weight.
struct Sample<'v> {
    values: &'v Values,
    hint: Option<Hint>,
    is_thin: bool,
    evidence: f64,
    occurrences: u64,
    /// How many different values there were, and how many of those came once. 0 if unknown.
    distinct: u64,
    once: u64,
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

    pub fn value(&self, values: &Values, holder: Holder, support: Support) -> Value {
        let mut value = self.unpadded(values, holder, support == Support::Thin);
        let by_habit = value.bases().any(|member| match member {
            Builtin::Int | Builtin::Long => self.pads_numbers,
            member => self.pads_dates && TEMPORAL.contains(&member),
        });
        let padded = values.traits().contains(Traits::PADDED);
        value.settle(values, padded || (by_habit && holder.is_text));
        let is_whole = value.bases().eq([Builtin::Int]) || value.bases().eq([Builtin::Long]);
        if value.padded && is_whole && !value.or_blank && self.options.fit == Fit::Balanced {
            // Plainer than the union that would make `int` take padding everywhere.
            value.allowed = Value::of(vec![Builtin::Integer], value.reason).allowed;
        }
        value
    }

    /// Whether `ours` would lose its type in a pool with `other`. Numbers, dates and formats are
    /// worth keeping on less evidence than vocabularies and codes, which must be `attested`.
    pub fn loses_type(&self, ours: &Values, other: &Values, attested: bool) -> bool {
        let reason = |values: &Values| match values.has_text() {
            true => self.balanced(values, None, false).reason,
            false => ValueReason::Blank,
        };
        let is_clear = |reason| matches!(reason, ValueReason::Fits | ValueReason::Format);
        if !other.has_text() || self.scale.is_thin(&ours.filled_tally()) {
            return false;
        }
        let own = reason(ours);
        let pooled = || reason(&Values::pooled([ours, other]));
        match is_clear(own) {
            true => !is_clear(pooled()),
            false => attested && own.is_checked() && !pooled().is_checked(),
        }
    }

    fn unpadded(&self, values: &Values, holder: Holder, is_thin: bool) -> Value {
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
        let mut value = self.balanced(values, holder.hint, is_thin);
        if value.reason == ValueReason::Text && self.options.enumerations {
            let sample = self.sample(values, holder.hint, is_thin);
            value = vocabulary::word(&sample, holder.is_text).unwrap_or(value);
        }
        match self.options.patterns {
            true => value,
            false => value.without_patterns(ValueReason::Untyped),
        }
    }

    fn balanced(&self, values: &Values, hint: Option<Hint>, is_thin: bool) -> Value {
        let all = self.sample(values, hint, is_thin);
        let code_hint = match clear(&all) {
            Reading::Typed(value) => return value,
            Reading::Code(hint) => Some(hint),
            Reading::Text => None,
        };
        if is_thin {
            return codes::padded_number(&all).unwrap_or(Value::string(ValueReason::Thin));
        }
        let words = self.placeholders(values);
        let rest = (!words.is_empty()).then(|| values.without_placeholders());
        let rest = (rest.as_ref().filter(|rest| rest.has_text()))
            .map(|rest| self.sample(rest, hint, self.scale.is_thin(&rest.filled_tally())));
        if let Some(Reading::Typed(value)) = rest.as_ref().filter(|r| !r.is_thin).map(clear) {
            return or_placeholders(value, &words);
        }
        let real = rest.as_ref().unwrap_or(&all);
        if let Some(value) = standards::code(real) {
            return or_placeholders(value, &words);
        }
        let may_be_closed = self.options.enumerations && code_hint.is_none();
        let closed = may_be_closed.then(|| vocabulary::fitted(&all, self.scale));
        if let Some(value) = closed.flatten() {
            return value;
        }
        match codes::code(real) {
            Some(value) => or_placeholders(value.because_of(code_hint.flatten()), &words),
            None => codes::padded_number(&all).unwrap_or_else(|| text(&all, code_hint)),
        }
    }

    fn sample<'v>(&self, values: &'v Values, hint: Option<Hint>, is_thin: bool) -> Sample<'v> {
        let (seen, variety) = (values.filled_tally(), values.variety());
        Sample {
            values,
            hint,
            is_thin,
            evidence: self.scale.evidence(&seen),
            occurrences: seen.occurrences,
            distinct: variety.map_or(0, |variety| variety.distinct),
            once: variety.map_or(0, |variety| variety.once),
        }
    }

    /// The words for "no value", if a schema can list them all.
    fn placeholders<'v>(&self, values: &'v Values) -> Vec<&'v str> {
        let words = Vec::from_iter(values.placeholders().into_iter().map(|(word, _)| word));
        match self.options.enumerations && words.iter().all(|word| is_decoded_alike(word)) {
            true => words,
            false => Vec::new(),
        }
    }
}

/// A known format, or else a built-in type.
fn clear(sample: &Sample<'_>) -> Reading {
    let reading = builtins::read(sample);
    let is_typed = matches!(reading, Reading::Typed(_));
    match formats::known(sample, is_typed) {
        Some(value) => Reading::Typed(value),
        // One day `1.9` is followed by `1.9.1`.
        None if is_typed && formats::is_named_version(sample) => Reading::Code(sample.hint),
        None => reading,
    }
}

fn or_placeholders(mut value: Value, words: &[&str]) -> Value {
    let refused = words.iter().filter(|word| !value.accepts(word));
    let refused = Vec::from_iter(refused.map(|&word| word.to_owned()));
    if !refused.is_empty() {
        value
            .allowed
            .members
            .push(Restriction::placeholders(refused));
        value.has_placeholders = true;
    }
    value
}

/// Any string, and why nothing narrower. `code_hint` is there if a built-in type was turned down.
fn text(sample: &Sample<'_>, code_hint: Option<Option<Hint>>) -> Value {
    let values = sample.values;
    let has_zeros = values.traits().contains(Traits::ZERO_PADDED);
    match code_hint {
        Some(hint) => Value::string(ValueReason::NoQuantity).because_of(hint),
        None if has_zeros && admits_all(Builtin::Decimal, values) => {
            Value::string(ValueReason::LeadingZeros)
        }
        None => Value::string(ValueReason::Text),
    }
}

/// The tokens that match a pattern. Without a `name`, its type is named after its owners.
fn patterned(source: &str, name: Option<&str>, meaning: &str, expected: String) -> Restriction {
    let pattern = Pattern::new(source).expect("the fit writes valid patterns");
    let mut letters = meaning.chars();
    let capital = letters.next().map(|first| first.to_ascii_uppercase());
    let caption = Caption {
        name: name.map(str::to_owned),
        documentation: Some(capital.into_iter().chain(letters).chain(['.']).collect()),
        expected: Some(expected),
    };
    (Restriction::from(Builtin::Token).with(Facet::Pattern(pattern))).with(Facet::Caption(caption))
}
