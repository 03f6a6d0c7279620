//! The type that rules give to a text or attribute, if every validator takes the samples under it.

use std::collections::BTreeSet;

use super::{Enumeration, Setting, contradiction, fault};
use crate::base::diagnostic::{Error, Position};
use crate::decide::grammar::{Value, ValueReason};
use crate::language::datatype::{Builtin, Observation, Traits, canonical, observe};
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
            None if fitted.enumeration.is_empty() => {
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
            value.enumeration = self.enumerate(base, &words)?;
            lists_blank = words.iter().any(|(word, _)| word.trim_ascii().is_empty());
            self.check_words(&value, at)?;
        }
        let pooled = Values::pooled(self.values.iter().copied());
        value.settle(
            &pooled,
            fitted.padded || pooled.traits().contains(Traits::PADDED),
        );
        // To extend an enumeration takes nothing from it.
        let only_extends = self.builtin.is_none() && self.enumeration.is_none();
        value.or_blank |= lists_blank || (only_extends && fitted.or_blank);
        Ok(value)
    }

    /// The words to enumerate, each with the key that asks for it. None if there is no enumeration.
    fn words<'w>(&'w self, fitted: &'w Value) -> Result<Vec<(&'w String, Position)>, Error> {
        let extension = self.more_words.first().map(|setting| setting.at);
        let place = self.place;
        let (words, at): (Vec<_>, _) = match (self.enumeration, extension) {
            (None, None) => return Ok(Vec::new()),
            (None, Some(at)) if fitted.enumeration.is_empty() => {
                let message = format!("{} has no enumeration to extend", place());
                return Err(fault(at, message).with_hint("add `enumeration = true` to the rule"));
            }
            (None, Some(at)) => (fitted.enumeration.iter().collect(), at),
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
        let refusal = |value: Option<&String>, seen: &Tally, is_surely_wrong: bool| {
            let value = value.map_or("a value".to_owned(), |value| format!("\"{value}\""));
            let (value, place) = (value + &whereabouts(seen), (self.place)());
            let message = match is_surely_wrong {
                true => format!("{place} cannot be xs:{builtin}: the samples have {value}"),
                false => format!(
                    "{place} cannot be xs:{builtin}: some validator may refuse values such as {value}"
                ),
            };
            Err(fault(setting.at, message))
        };
        for values in &self.values {
            let Some(class) = values
                .filled()
                .find(|class| !admits(builtin, class.summary()))
            else {
                continue;
            };
            let Some(words) = values.distinct.as_ref().filter(|_| !values.unknown_entity) else {
                let is_wrong = !builtin.may_accept(class.summary());
                return refusal(class.first_value.as_ref(), &class.seen, is_wrong);
            };
            // libxml2 does not trim a QName.
            let is_padded = builtin == Builtin::QName && values.traits().contains(Traits::PADDED);
            if let Some((word, seen)) = words.iter().find(|(w, _)| is_padded || !takes(builtin, w))
            {
                return refusal(Some(word), seen, !builtin.accepts(word));
            }
        }
        Ok(())
    }

    /// The words as the schema lists them: sorted, and without the blank ones.
    fn enumerate(
        &self,
        base: Builtin,
        words: &[(&String, Position)],
    ) -> Result<Vec<String>, Error> {
        let mut listed = BTreeSet::new();
        for &(word, at) in words {
            let word = normalized(base, word);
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

    fn check_words(&self, value: &Value, at: Position) -> Result<(), Error> {
        let base = value.members[0];
        let allowed: BTreeSet<_> = value
            .enumeration
            .iter()
            .map(|w| identity(base, w))
            .collect();
        for (word, seen) in distinct(&self.values, at, self.place)? {
            if !allowed.contains(&identity(base, word)) {
                let message = format!(
                    "the enumeration for {} lacks \"{word}\", which the samples have{}",
                    (self.place)(),
                    whereabouts(seen)
                );
                return Err(fault(at, message));
            }
        }
        let is_padded = |values: &&Values| values.traits().contains(Traits::PADDED);
        if keeps_blanks(base) && self.values.iter().any(is_padded) {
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

/// [`Builtin::admits`], and a name without a prefix is a QName in any document.
fn admits(builtin: Builtin, summary: Observation) -> bool {
    match builtin {
        Builtin::QName => {
            Builtin::NcName.admits(summary) && !summary.traits.contains(Traits::PADDED)
        }
        _ => builtin.admits(summary),
    }
}

/// Whether every validator takes this very word, which may be plain where its class is not.
fn takes(builtin: Builtin, word: &str) -> bool {
    admits(builtin, observe(word))
        || match builtin {
            Builtin::AnyUri => is_plain_reference(word),
            Builtin::Nmtokens => word.is_ascii() && builtin.accepts(word),
            _ => false,
        }
}

/// A relative reference with no host, escape or colon: `img/a.png#top`.
fn is_plain_reference(word: &str) -> bool {
    let is_plain =
        |byte: u8| byte.is_ascii_alphanumeric() || b"-._~/?#=&+,;@!$'()* ".contains(&byte);
    // In an enumeration of URIs, Xerces does not collapse a run of spaces.
    word.bytes().all(is_plain)
        && !word.contains("  ")
        && !word.starts_with("//")
        && word.matches('#').count() <= 1
}

fn keeps_blanks(builtin: Builtin) -> bool {
    matches!(builtin, Builtin::String | Builtin::NormalizedString)
}

/// A word after its type's white space facet.
fn normalized(builtin: Builtin, word: &str) -> String {
    match builtin {
        Builtin::String => word.to_owned(),
        Builtin::NormalizedString => word.replace(['\t', '\n', '\r'], " "),
        _ => word.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
    }
}

/// The same for words that an enumeration takes for one value, such as `07` and `7.0`. Only for
/// numbers are all validators trusted to agree on that.
fn identity(builtin: Builtin, word: &str) -> String {
    match builtin.derives_from(Builtin::Decimal) {
        true => canonical(builtin, word).into_owned(),
        false => normalized(builtin, word),
    }
}
