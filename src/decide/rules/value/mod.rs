//! The type that rules give to a text or attribute: its members (`words` for an enumeration), their
//! `facets`, its placeholders, and last the `check` against the samples.

mod check;
mod facets;
mod words;

pub use words::distinct;

use super::{Rule, Setting, agreed, fault};
use crate::base::diagnostic::{Error, Position, Warning};
use crate::decide::grammar::{Value, ValueReason};
use crate::language::datatype::{Builtin, Traits, types};
use crate::language::value::{Bound, Pattern, Restriction};
use crate::learn::model::{Combine, Values};

/// See [`RuledValue::overrules_blanks`].
const RARE_BLANKS: f64 = 0.05;

/// What one rule says of a value. Within a setting, `None` stands for `false`.
#[derive(Clone, Debug)]
pub struct ValueKeys {
    pub builtins: Option<Setting<Vec<Builtin>>>,
    pub enumeration: Option<Setting<Enumeration>>,
    pub more_words: Option<Setting<Vec<String>>>,
    pub pattern: Option<Setting<Option<Pattern>>>,
    pub min: Option<Setting<Option<Bound>>>,
    pub max: Option<Setting<Option<Bound>>>,
    pub max_length: Option<Setting<Option<u32>>>,
    pub placeholders: Option<Setting<Option<Vec<String>>>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Enumeration {
    Seen,
    Forbidden,
    Listed(Vec<String>),
}

impl ValueKeys {
    /// Where each key stands, and whether it asks for something rather than taking a guess back.
    fn all(&self) -> impl Iterator<Item = (Position, bool)> {
        fn facet<T>(key: &Option<Setting<Option<T>>>) -> Option<(Position, bool)> {
            key.as_ref().map(|key| (key.at, key.value.is_some()))
        }
        let keys = [
            Setting::at(&self.builtins).map(|at| (at, true)),
            (self.enumeration.as_ref()).map(|key| (key.at, key.value != Enumeration::Forbidden)),
            Setting::at(&self.more_words).map(|at| (at, true)),
            facet(&self.pattern),
            facet(&self.min),
            facet(&self.max),
            facet(&self.max_length),
            Setting::at(&self.placeholders).map(|at| (at, true)),
        ];
        keys.into_iter().flatten()
    }

    pub fn first(&self) -> Option<Position> {
        self.all().next().map(|(at, _)| at)
    }

    /// The first key that could make a sample invalid.
    pub fn first_demand(&self) -> Option<Position> {
        self.all().find(|key| key.1).map(|(at, _)| at)
    }
}

/// One text or attribute, and the rules that pick it.
#[derive(Clone)]
pub struct RuledValue<'a> {
    pub rules: Vec<&'a Rule>,
    /// What `enumeration = true` stands for.
    pub seen_words: Vec<&'a String>,
    /// The facts of each module at the place.
    pub values: Vec<&'a Values>,
    /// What the fit makes of some of those values.
    pub fit: &'a dyn Fn(&Values) -> Value,
    pub place: &'a dyn Fn() -> String,
    pub file: &'a str,
}

impl<'a> RuledValue<'a> {
    /// `at` is the first key that concerns the value.
    pub fn value(&self, fitted: &Value, at: Position) -> Result<(Value, Option<Warning>), Error> {
        let value = self.unchecked(fitted, at)?;
        let under = |is_kept: &dyn Fn(&Rule) -> bool| {
            let rules = self.rules.iter().copied().filter(|rule| is_kept(rule));
            let some = RuledValue {
                rules: rules.collect(),
                ..self.clone()
            };
            some.unchecked(fitted, at).ok()
        };
        let warning = self.check(&value, &under)?;
        Ok((value, warning))
    }

    fn unchecked(&self, fitted: &Value, at: Position) -> Result<Value, Error> {
        let reason = ValueReason::Rule { line: at.line };
        let pooled = Values::pooled(self.values.iter().copied());
        let mut fitted = fitted.clone();
        let guessed = take_placeholders(&mut fitted);
        let words = self.words(&fitted)?;
        let placeholders = self.key("placeholders", |keys| &keys.placeholders)?;
        let listed = Vec::from_iter(
            placeholders
                .iter()
                .flat_map(|key| key.value.iter().flatten().map(|word| (word, key.at))),
        );
        let is_blank = |(word, _): &(&String, Position)| word.trim_ascii().is_empty();
        let replaces = self.builtins()?.is_some() || self.lists_words();
        let extra = match placeholders {
            None => guessed.filter(|_| !replaces),
            Some(_) if listed.iter().all(is_blank) => None,
            Some(_) => Some(Restriction::placeholders(
                self.enumerate(Builtin::Token, &listed)?,
            )),
        };

        let usual = without_words(&pooled, extra.as_ref());
        let mut members = self.members(&fitted, &words)?;
        let lists_own = placeholders.is_some() && extra.is_some();
        if lists_own && !replaces && words.is_empty() && (fitted.is_string() || usual != pooled) {
            let mut refitted = (self.fit)(&usual);
            take_placeholders(&mut refitted);
            members = self.members(&refitted, &words)?;
        }
        let mut value = Value::of(self.with_facets(members, &usual)?, reason);
        value.has_placeholders = extra.is_some() && !value.is_string();
        let extra = extra.filter(|_| value.has_placeholders);
        value.allowed.members.extend(extra);

        let is_padded = fitted.padded || pooled.traits().contains(Traits::PADDED);
        value.settle(&pooled, is_padded);
        // What only adds to a type, or takes a guess back, takes nothing from it.
        let keeps_blank = fitted.or_blank && !replaces && !value.is_string();
        let forbids_blank = placeholders.is_some_and(|key| key.value.is_none());
        value.allowed.or_blank |= keeps_blank;
        if (forbids_blank || self.overrules_blanks(&pooled)) && !value.members.is_empty() {
            value.allowed.or_blank = false;
        }
        value.allowed.or_blank |= words.iter().chain(&listed).any(is_blank);
        Ok(value)
    }

    /// Empty values keep their room in a type, unless they are as rare as the mistakes that it
    /// overrules.
    fn overrules_blanks(&self, values: &Values) -> bool {
        let blanks = values.blank().map_or(0, |blank| blank.seen.occurrences);
        let all = blanks.saturating_add(values.filled_tally().occurrences);
        let overrules = |rule: &&Rule| rule.overrule && rule.value.first_demand().is_some();
        blanks > 0 && blanks as f64 <= RARE_BLANKS * all as f64 && self.rules.iter().any(overrules)
    }

    /// The one value that the rules give to a key.
    fn key<T: PartialEq>(
        &self,
        name: &str,
        of: impl Fn(&'a ValueKeys) -> &'a Option<Setting<T>>,
    ) -> Result<Option<&'a Setting<T>>, Error> {
        agreed(
            name,
            self.place,
            self.rules
                .iter()
                .filter_map(|rule| of(&rule.value).as_ref()),
        )
    }

    fn builtins(&self) -> Result<Option<&'a Setting<Vec<Builtin>>>, Error> {
        self.key("type", |keys| &keys.builtins)
    }

    fn lists_words(&self) -> bool {
        let mut keys = self
            .rules
            .iter()
            .filter_map(|rule| rule.value.enumeration.as_ref());
        keys.any(|key| key.value != Enumeration::Forbidden)
    }

    fn members(
        &self,
        fitted: &Value,
        words: &[(&String, Position)],
    ) -> Result<Vec<Restriction>, Error> {
        let bases = self.builtins()?.map(|key| &key.value[..]);
        let forbids_words = self
            .rules
            .iter()
            .any(|rule| rule.value.enumeration.is_some());
        let is_of_words = !fitted.enumeration().is_empty() || fitted.reason == ValueReason::Word;
        let base = match (bases, words.first()) {
            (Some(bases), None) => return Ok(bases.iter().map(|&base| base.into()).collect()),
            (None, None) if forbids_words && is_of_words => {
                return Ok(vec![Builtin::String.into()]);
            }
            (None, None) => return Ok(fitted.members.clone()),
            (None, Some(_)) => Builtin::Token,
            (Some(&[base]), Some(_)) => base,
            (Some(_), Some(&(_, at))) => {
                return Err(
                    fault(at, "an enumeration restricts one type, not a list of them")
                        .with_hint("for words beside other values, use `placeholders`"),
                );
            }
        };
        Ok(vec![Restriction::enumerated(
            base,
            self.enumerate(base, words)?,
        )])
    }
}

fn take_placeholders(value: &mut Value) -> Option<Restriction> {
    let has_some = std::mem::take(&mut value.has_placeholders);
    value.allowed.members.pop_if(|_| has_some)
}

/// The values that are no placeholders, as far as the model can tell them apart.
fn without_words(values: &Values, placeholders: Option<&Restriction>) -> Values {
    let Some(listed) = placeholders else {
        return values.clone();
    };
    values.without(|class, group| match (&values.distinct, group.word()) {
        (_, Some(word)) => listed.accepts(word),
        (Some(words), None) => (words.keys())
            .filter(|word| types(word) == class.datatypes && group.holds(word))
            .all(|word| listed.accepts(word)),
        (None, None) => false,
    })
}
