//! The words of an enumeration that rules set or extend.

use std::collections::BTreeSet;

use super::{Enumeration, RuledValue};
use crate::base::diagnostic::{Error, Position};
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::rules::{Setting, contradiction, fault};
use crate::language::datatype::Builtin;
use crate::language::quirks::{equals_itself, takes};
use crate::learn::model::{MAX_DISTINCT_VALUES, MAX_VALUE_CHARACTERS, Tally, Values};

impl RuledValue<'_> {
    pub(super) fn more_words(&self) -> impl Iterator<Item = &Setting<Vec<String>>> {
        self.rules
            .iter()
            .filter_map(|rule| rule.value.more_words.as_ref())
    }

    /// The words to enumerate, each with the key that asks for it. None if there is no enumeration.
    pub(super) fn words<'w>(
        &'w self,
        fitted: &'w Value,
    ) -> Result<Vec<(&'w String, Position)>, Error> {
        let extension = self.more_words().next().map(|setting| setting.at);
        let place = self.place;
        let (words, at): (Vec<_>, _) = match (
            self.key("enumeration", |keys| &keys.enumeration)?,
            extension,
        ) {
            (None, None) => return Ok(Vec::new()),
            (None, Some(at))
                if fitted.reason.expects_more_words() || fitted.reason == ValueReason::Word =>
            {
                let seen = distinct(&self.values, at, place)?;
                (seen.into_iter().map(|(word, _)| word).collect(), at)
            }
            (None, Some(at)) if fitted.enumeration().is_empty() => {
                let message = format!("{} has no enumeration to extend", place());
                return Err(fault(at, message).with_hint("add `enumeration = true` to the rule"));
            }
            (None, Some(at)) => (fitted.enumeration().iter().collect(), at),
            (Some(Setting { value, at }), _) => match (value, extension) {
                (Enumeration::Forbidden, Some(extension)) => {
                    let what = format!("forbids an enumeration for {}", place());
                    return Err(contradiction(extension, *at, &what));
                }
                (Enumeration::Forbidden, None) => return Ok(Vec::new()),
                (Enumeration::Seen, None) if self.seen_words.is_empty() => {
                    let message = format!("no value to enumerate was seen at {}", place());
                    return Err(fault(*at, message).with_hint(LIST_THEM));
                }
                (Enumeration::Seen, _) => (self.seen_words.clone(), *at),
                (Enumeration::Listed(words), _) => (words.iter().collect(), *at),
            },
        };
        let more = self
            .more_words()
            .flat_map(|s| s.value.iter().map(|word| (word, s.at)));
        Ok(words
            .into_iter()
            .map(|word| (word, at))
            .chain(more)
            .collect())
    }

    /// The words as the schema lists them: sorted, and without the blank ones.
    pub(super) fn enumerate(
        &self,
        base: Builtin,
        words: &[(&String, Position)],
    ) -> Result<Vec<String>, Error> {
        let mut listed = BTreeSet::new();
        for &(word, at) in words {
            let word = base.normalized(word).into_owned();
            let why = match base {
                Builtin::Boolean | Builtin::QName => format!("xs:{base} cannot be enumerated"),
                _ if word.trim_ascii().is_empty() => continue,
                _ if !takes(base, &word) => {
                    format!("\"{word}\" is no xs:{base} for every validator")
                }
                _ if !equals_itself(base, &word) => {
                    format!("validators differ on whether {word} equals itself")
                }
                _ if word.contains(['\t', '\n', '\r']) => {
                    format!("\"{word}\" holds a tab or line break, which needs xs:token")
                }
                _ => {
                    listed.insert(word);
                    continue;
                }
            };
            return Err(self.no_enumeration(at, &why));
        }
        match listed.is_empty() {
            true => Err(self.no_enumeration(words[0].1, "all of its values are blank")),
            false => Ok(listed.into_iter().collect()),
        }
    }

    pub(super) fn no_enumeration(&self, at: Position, why: &str) -> Error {
        fault(
            at,
            format!("{} cannot have this enumeration: {why}", (self.place)()),
        )
    }
}

const LIST_THEM: &str = "list the values: enumeration = [\"a\", \"b\"]";

/// Every value that is not blank, or the error that they are not all known.
pub fn distinct<'v>(
    values: &[&'v Values],
    at: Position,
    place: impl Fn() -> String,
) -> Result<Vec<(&'v String, &'v Tally)>, Error> {
    let mut words = Vec::new();
    for values in values.iter().filter(|values| values.has_text()) {
        let why = match &values.distinct {
            _ if values.unknown_entity => "one holds an entity that is not declared".to_owned(),
            Some(known) => {
                words.extend(known);
                continue;
            }
            None => format!(
                "a model keeps up to {MAX_DISTINCT_VALUES} of up to {MAX_VALUE_CHARACTERS} characters, and none if it is redacted"
            ),
        };
        let message = format!("not all values of {} are known", place());
        return Err(fault(at, format!("{message}: {why}")).with_hint(LIST_THEM));
    }
    Ok(words)
}
