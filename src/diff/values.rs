//! Changes to the type or vocabulary of one text or attribute.

use std::collections::BTreeSet;

use super::Side;
use super::change::{Finding, Kind, Subject, listed};
use super::comparison::Comparison;
use crate::base::diagnostic::clipped;
use crate::decide::fit::natural_types;
use crate::decide::grammar::{Value, ValueReason};
use crate::language::datatype::{Builtin, Traits, canonical};
use crate::learn::model::{Class, Combine, Tally, Values};

const LONGEST_EXAMPLE: usize = 40;

/// A text or attribute, as each side has fitted and seen it.
pub struct ValuePair<'s> {
    pub subject: Subject,
    pub old_value: &'s Value,
    pub new_value: Option<&'s Value>,
    pub before: Option<&'s Values>,
    pub now: &'s Values,
}

/// Some values that a type refuses.
struct Refused<'v> {
    example: Option<&'v str>,
    seen: &'v Tally,
}

impl Comparison<'_> {
    pub fn values(&self, slot: ValuePair<'_>) -> Vec<Finding> {
        let mut findings = breaking_values(&slot, self.new);
        if !slot.old_value.enumeration.is_empty() {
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
        let seen = match value.enumeration.is_empty() {
            true => Tally::pooled(refused(value, before).iter().map(|refused| refused.seen)),
            false => match &before.distinct {
                Some(_) => Tally::pooled(outside(value, before).map(|(_, seen)| seen)),
                None if self.old.graph.model.redacted => return None,
                None => before.filled_tally(),
            },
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
    match slot.old_value.enumeration.is_empty() {
        true => refused_type(slot).or_else(|| refused_padding(slot)),
        false => added_words(slot),
    }
}

fn refused_blank(slot: &ValuePair<'_>, new: &Side<'_>) -> Option<Finding> {
    let (value, blank) = (slot.old_value, slot.now.blank()?);
    let is_taken = value.enumeration.is_empty() && value.members.iter().any(|m| m.accepts(""));
    let old = type_name(value);
    let description = format!("{old} -> {old} or empty");
    let finding = Finding::new(slot.subject.clone(), Kind::Type, description);
    (!value.or_blank && !is_taken).then(|| {
        finding
            .noting(new.in_documents(&blank.seen))
            .breaking(&blank.seen)
    })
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
        _ => type_name(&Value::of(natural(), ValueReason::Fits)),
    };
    let description = format!("{} -> {new}", type_name(slot.old_value));
    let example = first
        .example
        .map(|value| format!("as in {}", quoted(value)));
    Some(
        Finding::new(slot.subject.clone(), Kind::Type, description)
            .noting(example)
            .breaking(first.seen),
    )
}

/// libxml2 refuses blanks round some types, unless they stand in a union.
fn refused_padding(slot: &ValuePair<'_>) -> Option<Finding> {
    let (&[only], [], false, false) = slot.old_value.language() else {
        return None;
    };
    let padded = (slot.now.filled()).find(|class| class.traits.contains(Traits::PADDED))?;
    let is_float = matches!(only, Builtin::Float | Builtin::Double);
    let is_refused = only.minds_padding() && (!is_float || padded.digits == 0);
    let description = format!("blanks added round {only} values, which libxml2 refuses");
    is_refused
        .then(|| Finding::new(slot.subject.clone(), Kind::Type, description).breaking_by_absence())
}

fn added_words(slot: &ValuePair<'_>) -> Option<Finding> {
    let finding = |description| Finding::new(slot.subject.clone(), Kind::Vocabulary, description);
    if slot.now.distinct.is_none() {
        let old = type_name(slot.old_value);
        let description = format!("{old} -> values that are too many, too long or not kept");
        return Some(finding(description).breaking_by_absence());
    }
    let added = outside(slot.old_value, slot.now);
    let seen = Tally::pooled(added.clone().map(|(_, seen)| seen));
    let words = listed(added.map(|(word, _)| quoted(word)));
    seen.any()
        .then(|| finding(format!("values added: {words}")).breaking(&seen))
}

/// The words that are not in the enumeration of `value`.
fn outside<'v>(
    value: &'v Value,
    values: &'v Values,
) -> impl Iterator<Item = (&'v String, &'v Tally)> + Clone {
    let base = value.members[0];
    let listed: BTreeSet<_> = (value.enumeration.iter())
        .map(|word| canonical(base, word))
        .collect();
    let words = values.distinct.iter().flatten();
    words.filter(move |(word, _)| !base.accepts(word) || !listed.contains(&canonical(base, word)))
}

/// The values, blanks aside, that no member of `value` takes: word by word where all are known,
/// and else class by class.
fn refused<'v>(value: &Value, values: &'v Values) -> Vec<Refused<'v>> {
    let takes = |word: &str| value.members.iter().any(|member| member.accepts(word));
    if let Some(words) = &values.distinct {
        let refused = words.iter().filter(|(word, _)| !takes(word));
        let example = |(word, seen): (&'v String, _)| Refused {
            example: Some(word),
            seen,
        };
        return refused.map(example).collect();
    }
    let is_refused = |class: &&Class| {
        let may_take = value
            .members
            .iter()
            .any(|member| member.may_accept(class.summary()));
        let whole = class
            .first_value
            .as_deref()
            .filter(|text| !text.ends_with('…'));
        !may_take || whole.is_some_and(|text| !takes(text))
    };
    let example = |class: &'v Class| Refused {
        example: class.first_value.as_deref(),
        seen: &class.seen,
    };
    values.filled().filter(is_refused).map(example).collect()
}

/// As a value displays itself, but short however many words it has.
fn type_name(value: &Value) -> String {
    match &value.enumeration[..] {
        [] => value.to_string(),
        words => format!("one of {}", listed(words.iter().cloned())),
    }
}

fn quoted(value: &str) -> String {
    format!("\"{}\"", clipped(value, LONGEST_EXAMPLE))
}
