//! Changes to the type or vocabulary of one text or attribute.

use super::chance::Chance;
use super::change::{Difference, Kind, Subject, listed};
use super::side::Side;
use crate::base::diagnostic;
use crate::decide::fit::natural_types;
use crate::decide::grammar::{Cause, Objection};
use crate::language::datatype::Builtin;
use crate::language::value::ValueType;
use crate::learn::model::Values;

const LONGEST_EXAMPLE: usize = 40;

/// A text or attribute, as each side has fitted and seen it.
pub struct ValuePair<'s> {
    pub subject: Subject,
    pub old_value: &'s ValueType,
    pub new_value: Option<&'s ValueType>,
    pub before: Option<&'s Values>,
    pub now: &'s Values,
}

impl<'s> ValuePair<'s> {
    pub fn differences(&self, old: &Side<'_>, new: &Side<'_>, chance: Chance) -> Vec<Difference> {
        let mut differences = Vec::from_iter(self.refused_blank(new));
        if self.old_value.enumeration().is_empty() {
            let refused = self.refused_type().or_else(|| self.refused_padding());
            differences.extend(refused.or_else(|| self.narrowed_type(old, chance)));
        } else {
            differences.extend(self.added_words());
            differences.extend(self.removed_words(chance));
        }
        differences
    }

    fn difference(&self, kind: Kind, description: String) -> Difference {
        Difference::new(self.subject.clone(), kind, description)
    }

    /// `int -> decimal`.
    fn retyped(&self, new: &str) -> Difference {
        self.difference(
            Kind::Type,
            format!("{} -> {new}", type_name(self.old_value)),
        )
    }

    fn objection(&self, cause: Cause) -> Option<Objection<'s>> {
        let mut objections = self.old_value.objections(self.now).into_iter();
        objections.find(|objection| objection.cause == cause)
    }

    fn refused_blank(&self, new: &Side<'_>) -> Option<Difference> {
        let seen = self.objection(Cause::Blank)?.seen;
        let difference = self.retyped(&format!("{} or empty", type_name(self.old_value)));
        Some(difference.noting(new.in_documents(&seen)).breaking(&seen))
    }

    fn refused_type(&self) -> Option<Difference> {
        let first = Objection::pooled(&refused(self.old_value, self.now))?;
        // NEW's own type may be a string only because it has few values.
        let is_telling =
            |own: &&ValueType| !own.is_string() && own.members != self.old_value.members;
        let natural = ValueType::of(natural_types(self.now).unwrap_or(vec![Builtin::String]));
        let new = type_name(self.new_value.filter(is_telling).unwrap_or(&natural));
        let example = first
            .example
            // With an unknown entity, what is known of the value may be valid.
            .filter(|value| !self.old_value.accepts(value))
            .map(|value| format!("as in {}", quoted(value)));
        Some(self.retyped(&new).noting(example).breaking(&first.seen))
    }

    fn refused_padding(&self) -> Option<Difference> {
        self.objection(Cause::Padding)?;
        let description = match self.old_value.builtin() {
            Some(old) => format!("blanks added round {old} values, which some validators refuse"),
            None => format!("blanks added round values of {}", type_name(self.old_value)),
        };
        Some(
            self.difference(Kind::Type, description)
                .breaking_by_absence(),
        )
    }

    fn added_words(&self) -> Option<Difference> {
        if self.now.distinct.is_none() {
            let old = type_name(self.old_value);
            let description = format!("{old} -> values that are too many, too long or not kept");
            return Some(
                self.difference(Kind::Vocabulary, description)
                    .breaking_by_absence(),
            );
        }
        let added = refused(self.old_value, self.now);
        let seen = Objection::pooled(&added)?.seen;
        let words = listed(added.iter().filter_map(|word| word.example).map(quoted));
        let difference = self.difference(Kind::Vocabulary, format!("values added: {words}"));
        Some(difference.breaking(&seen))
    }

    /// NEW's type, if it refuses values of OLD.
    fn narrowed_type(&self, old: &Side<'_>, chance: Chance) -> Option<Difference> {
        let value = self.new_value.filter(|_| self.now.has_text())?;
        let before = self.before?;
        let seen = match value.enumeration().is_empty() || before.distinct.is_some() {
            true => Objection::pooled(&refused(value, before))?.seen,
            false if old.graph.model.redacted => return None,
            false => before.filled_tally(),
        };
        let difference = self.retyped(&type_name(value));
        seen.any()
            .then(|| difference.by_chance(chance.explains(&seen)))
    }

    /// The words that are surely gone, and apart from them those that may just be rare.
    fn removed_words(&self, chance: Chance) -> Vec<Difference> {
        let before = self.before.and_then(|values| values.distinct.as_ref());
        let Some((before, now)) = before.zip(self.now.distinct.as_ref()) else {
            return Vec::new();
        };
        let gone = before.iter().filter(|(word, _)| !now.contains_key(*word));
        let (rare, sure): (Vec<_>, _) = gone.partition(|(_, seen)| chance.explains(seen));
        let groups = [(sure, false), (rare, true)].into_iter();
        (groups.filter(|(words, _)| !words.is_empty()))
            .map(|(words, may_be_chance)| {
                let words = listed(words.iter().map(|(word, _)| quoted(word)));
                let difference =
                    self.difference(Kind::Vocabulary, format!("values removed: {words}"));
                difference.by_chance(may_be_chance)
            })
            .collect()
    }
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
    diagnostic::quoted(value, LONGEST_EXAMPLE)
}
