//! The type that rules give to a text or attribute, if every validator takes the samples under it.

use std::collections::BTreeSet;

use super::{Enumeration, Setting, contradiction, fault};
use crate::base::diagnostic::{Error, Position};
use crate::decide::grammar::{Admission, Cause, Value, ValueReason};
use crate::language::datatype::{Builtin, Traits};
use crate::language::quirks::takes;
use crate::language::value::{Restriction, ValueType};
use crate::learn::model::{Combine, MAX_DISTINCT_VALUES, MAX_VALUE_CHARACTERS, Tally, Values};

/// One text or attribute, and what the rules say of its value.
pub struct RuledValue<'a> {
    pub builtin: Option<&'a Setting<Builtin>>,
    pub enumeration: Option<&'a Setting<Enumeration>>,
    pub more_words: Vec<&'a Setting<Vec<String>>>,
    /// What `enumeration = true` stands for.
    pub seen_words: Vec<&'a String>,
    /// The facts of each module at the place.
    pub values: Vec<&'a Values>,
    pub place: &'a dyn Fn() -> String,
}

impl RuledValue<'_> {
    /// `at` is the first key that concerns the value.
    pub fn value(&self, fitted: &Value, at: Position) -> Result<Value, Error> {
        let reason = ValueReason::Rule { line: at.line };
        let words = self.words(fitted)?;
        let base = match self.builtin {
            Some(setting) => {
                self.check_type(setting)?;
                setting.value
            }
            None if !words.is_empty() => Builtin::Token,
            None if fitted.enumeration().is_empty() => {
                return Ok(Value {
                    reason,
                    ..fitted.clone()
                });
            }
            None => Builtin::String,
        };
        let mut value = Value::of(vec![base], reason);
        let mut lists_blank = false;
        if let Some(&(_, at)) = words.first() {
            let listed = Restriction::enumerated(base, self.enumerate(base, &words)?);
            self.check_words(&listed, at)?;
            value.allowed.members = vec![listed];
            lists_blank = words.iter().any(|(word, _)| word.trim_ascii().is_empty());
        }
        let pooled = Values::pooled(self.values.iter().copied());
        value.settle(
            &pooled,
            fitted.padded || pooled.traits().contains(Traits::PADDED),
        );
        // To extend an enumeration takes nothing from it.
        let only_extends = self.builtin.is_none() && self.enumeration.is_none();
        value.allowed.or_blank |= lists_blank || (only_extends && fitted.or_blank);
        Ok(value)
    }

    /// The words to enumerate, each with the key that asks for it. None if there is no enumeration.
    fn words<'w>(&'w self, fitted: &'w Value) -> Result<Vec<(&'w String, Position)>, Error> {
        let extension = self.more_words.first().map(|setting| setting.at);
        let place = self.place;
        let (words, at): (Vec<_>, _) = match (self.enumeration, extension) {
            (None, None) => return Ok(Vec::new()),
            (None, Some(at)) if fitted.reason.expects_more_words() => {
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
        let more = (self.more_words.iter()).flat_map(|s| s.value.iter().map(|word| (word, s.at)));
        Ok(words
            .into_iter()
            .map(|word| (word, at))
            .chain(more)
            .collect())
    }

    fn check_type(&self, setting: &Setting<Builtin>) -> Result<(), Error> {
        let builtin = setting.value;
        // Blanks and padding get their room afterwards.
        let roomy = ValueType {
            or_blank: true,
            ..ValueType::of([builtin])
        };
        let objection = |values| match roomy.admits(values) {
            Admission::Yes => None,
            Admission::No(found) if found.cause != Cause::Padding => {
                Some(("the samples have", found))
            }
            Admission::No(found) | Admission::CannotTell(found) => {
                Some(("some validator may refuse values such as", found))
            }
        };
        let Some((verdict, found)) = self.values.iter().copied().find_map(objection) else {
            return Ok(());
        };
        let value = (found.example).map_or("a value".to_owned(), |text| format!("\"{text}\""));
        let (value, place) = (value + &whereabouts(&found.seen), (self.place)());
        let message = format!("{place} cannot be xs:{builtin}: {verdict} {value}");
        Err(fault(setting.at, message))
    }

    /// The words as the schema lists them: sorted, and without the blank ones.
    fn enumerate(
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
                Builtin::Float | Builtin::Double if word == "NaN" => {
                    "validators differ on whether NaN equals itself".to_owned()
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

    fn check_words(&self, listed: &Restriction, at: Position) -> Result<(), Error> {
        let base = listed.base;
        for (word, seen) in distinct(&self.values, at, self.place)? {
            if !listed.takes(word) {
                let message = format!(
                    "the enumeration for {} lacks \"{word}\", which the samples have{}",
                    (self.place)(),
                    whereabouts(seen)
                );
                return Err(fault(at, message));
            }
        }
        let is_padded = |values: &&Values| values.traits().contains(Traits::PADDED);
        if base.keeps_blanks() && self.values.iter().any(is_padded) {
            let why = format!("some values have blanks round them, which count in xs:{base}");
            return Err(self.no_enumeration(at, &why).with_hint("use xs:token"));
        }
        Ok(())
    }

    fn no_enumeration(&self, at: Position, why: &str) -> Error {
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
        let message = format!(
            "an enumeration could refuse a sample, since not all values of {} are known",
            place()
        );
        return Err(fault(at, format!("{message}: {why}")));
    }
    Ok(words)
}

/// ` at a.xml:3`, if the model knows.
pub fn whereabouts(seen: &Tally) -> String {
    (seen.first.as_ref()).map_or_else(String::new, |place| format!(" at {place}"))
}
