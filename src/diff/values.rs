//! Changes to the type or vocabulary of one text or attribute.

use super::Side;
use super::change::{Finding, Kind, Subject, listed};
use super::comparison::Comparison;
use crate::base::diagnostic::clipped;
use crate::decide::fit::natural_types;
use crate::decide::grammar::{Cause, Objection, Value, ValueReason};
use crate::language::datatype::Builtin;
use crate::language::value::ValueType;
use crate::learn::model::Values;

const LONGEST_EXAMPLE: usize = 40;

/// A text or attribute, as each side has fitted and seen it.
pub struct ValuePair<'s> {
    pub subject: Subject,
    pub old_value: &'s ValueType,
    pub new_value: Option<&'s Value>,
    pub before: Option<&'s Values>,
    pub now: &'s Values,
}

impl Comparison<'_> {
    pub fn values(&self, slot: ValuePair<'_>) -> Vec<Finding> {
        let mut findings = breaking_values(&slot, self.new);
        if !slot.old_value.enumeration().is_empty() {
            findings.extend(self.removed_words(&slot));
        } else if refused_filled(&slot).is_none() {
            findings.extend(self.narrowed_type(&slot));
        }
        findings
    }

    /// NEW's type, if it refuses values of OLD.
    fn narrowed_type(&self, slot: &ValuePair<'_>) -> Option<Finding> {
        let value = slot.new_value.filter(|_| slot.now.has_text())?;
        let before = slot.before?;
        let seen = match value.enumeration().is_empty() || before.distinct.is_some() {
            true => Objection::pooled(&refused(value, before))?.seen,
            false if self.old.graph.model.redacted => return None,
            false => before.filled_tally(),
        };
        let description = format!("{} -> {}", type_name(slot.old_value), type_name(value));
        let finding = Finding::new(slot.subject.clone(), Kind::Type, description);
        seen.any()
            .then(|| finding.by_chance(self.chance.explains(&seen)))
    }

    /// The words that are surely gone, and apart from them those that may just be rare.
    fn removed_words(&self, slot: &ValuePair<'_>) -> Vec<Finding> {
        let before = slot.before.and_then(|values| values.distinct.as_ref());
        let Some((before, now)) = before.zip(slot.now.distinct.as_ref()) else {
            return Vec::new();
        };
        let gone = before.iter().filter(|(word, _)| !now.contains_key(*word));
        let (rare, sure): (Vec<_>, _) = gone.partition(|(_, seen)| self.chance.explains(seen));
        let groups = [(sure, false), (rare, true)].into_iter();
        (groups.filter(|(words, _)| !words.is_empty()))
            .map(|(words, may_be_chance)| {
                let words = listed(words.iter().map(|(word, _)| quoted(word)));
                let description = format!("values removed: {words}");
                Finding::new(slot.subject.clone(), Kind::Vocabulary, description)
                    .by_chance(may_be_chance)
            })
            .collect()
    }
}

/// What NEW has, and OLD's type refuses.
pub fn breaking_values(slot: &ValuePair<'_>, new: &Side<'_>) -> Vec<Finding> {
    let blank = refused_blank(slot, new);
    blank.into_iter().chain(refused_filled(slot)).collect()
}

fn refused_filled(slot: &ValuePair<'_>) -> Option<Finding> {
    match slot.old_value.enumeration().is_empty() {
        true => refused_type(slot).or_else(|| refused_padding(slot)),
        false => added_words(slot),
    }
}

fn refused_blank(slot: &ValuePair<'_>, new: &Side<'_>) -> Option<Finding> {
    let blank = objection(slot, Cause::Blank)?;
    let old = type_name(slot.old_value);
    let description = format!("{old} -> {old} or empty");
    let finding = Finding::new(slot.subject.clone(), Kind::Type, description);
    let finding = finding.noting(new.in_documents(&blank.seen));
    Some(finding.breaking(&blank.seen))
}

fn refused_type(slot: &ValuePair<'_>) -> Option<Finding> {
    let refused = refused(slot.old_value, slot.now);
    let first = refused
        .iter()
        .min_by_key(|refused| (refused.seen.first.is_none(), &refused.seen.first))?;
    // NEW's own type may be a string only because it has few values.
    let natural = || natural_types(slot.now).unwrap_or_else(|| vec![Builtin::String]);
    let new = match slot
        .new_value
        .filter(|value| value.reason != ValueReason::Thin)
    {
        Some(value) if value.members != slot.old_value.members => type_name(value),
        _ => type_name(&ValueType::of(natural())),
    };
    let description = format!("{} -> {new}", type_name(slot.old_value));
    let example = first
        .example
        .map(|value| format!("as in {}", quoted(value)));
    Some(
        Finding::new(slot.subject.clone(), Kind::Type, description)
            .noting(example)
            .breaking(&first.seen),
    )
}

fn refused_padding(slot: &ValuePair<'_>) -> Option<Finding> {
    objection(slot, Cause::Padding)?;
    let old = type_name(slot.old_value);
    let description = format!("blanks added round {old} values, which libxml2 refuses");
    Some(Finding::new(slot.subject.clone(), Kind::Type, description).breaking_by_absence())
}

fn added_words(slot: &ValuePair<'_>) -> Option<Finding> {
    let finding = |description| Finding::new(slot.subject.clone(), Kind::Vocabulary, description);
    if slot.now.distinct.is_none() {
        let old = type_name(slot.old_value);
        let description = format!("{old} -> values that are too many, too long or not kept");
        return Some(finding(description).breaking_by_absence());
    }
    let added = refused(slot.old_value, slot.now);
    let seen = Objection::pooled(&added)?.seen;
    let words = listed(added.iter().filter_map(|word| word.example).map(quoted));
    Some(finding(format!("values added: {words}")).breaking(&seen))
}

fn objection<'s>(slot: &ValuePair<'s>, cause: Cause) -> Option<Objection<'s>> {
    let mut objections = slot.old_value.objections(slot.now).into_iter();
    objections.find(|objection| objection.cause == cause)
}

/// The values, blanks aside, that the specification refuses.
fn refused<'v>(value: &ValueType, values: &'v Values) -> Vec<Objection<'v>> {
    let mut objections = value.objections(values);
    objections.retain(|found| matches!(found.cause, Cause::Refused | Cause::SomeRefused));
    objections
}

/// As a value displays itself, but short however many words it has.
fn type_name(value: &ValueType) -> String {
    match value.enumeration() {
        [] => value.to_string(),
        words => format!("one of {}", listed(words.iter().cloned())),
    }
}

fn quoted(value: &str) -> String {
    format!("\"{}\"", clipped(value, LONGEST_EXAMPLE))
}
