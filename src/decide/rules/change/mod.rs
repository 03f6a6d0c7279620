//! Makes the changes that the marks ask for: to a type's `members`, and to its `whole`.

mod limits;
mod members;
mod whole;

use std::collections::{BTreeMap, BTreeSet};

use super::path::Target;
use super::picks::{Pick, check_effects, picks};
use super::samples::Samples;
use super::split::Split;
use super::value::{self, Enumeration, RuledValue};
use super::{Rule, Rules, Setting, agreed, breach, content};
use crate::base::diagnostic::{Error, Position, Warning};
use crate::decide::fit::{FitOptions, Holder, fit_value};
use crate::decide::grammar::{Grammar, Reason, Type, TypeId, Value};
use crate::decide::noise::{Noise, Omission};
use crate::learn::model::{CallGraph, Label, Model, Values};

struct Changes<'a, 'm> {
    file: &'a str,
    model: &'m Model,
    options: &'a FitOptions,
    split: &'a Split<'a>,
    samples: Samples<'a, 'm>,
    /// For each rule with `enumeration = true`, the values at all of its places.
    seen_words: BTreeMap<usize, BTreeSet<String>>,
    warnings: Vec<Warning>,
}

pub fn apply(
    rules: &Rules,
    graph: &CallGraph<'_>,
    options: &FitOptions,
    split: &Split<'_>,
) -> Result<Grammar, Error> {
    let mut grammar = split.to_grammar();
    let mut picks = picks(&rules.rules, split);
    // What an open element holds is beyond the reach of other rules.
    for pick in picks.iter().filter(|pick| pick.target == Target::Type) {
        if let Some(at) = pick.all(Rule::opens).next() {
            let fitted = &mut grammar.types[pick.copy];
            content::open(fitted);
            record(fitted, at, "lets any children through".to_owned());
        }
    }
    let mut changes = Changes {
        file: rules.file(),
        model: graph.model,
        options,
        split,
        samples: Samples::new(graph, &grammar),
        seen_words: BTreeMap::new(),
        warnings: Vec::new(),
    };
    let reached = grammar.reached_from([TypeId::DOCUMENT]);
    picks.retain(|pick| reached[pick.copy] && pick.exists_in(&grammar));
    changes.gather_words(&picks)?;
    let mut limits = Vec::new();
    for picks in picks.chunk_by(|a, b| a.copy == b.copy) {
        let fitted = &mut grammar.types[picks[0].copy];
        limits.extend(changes.change_members(picks, fitted)?);
        if let Some(pick) = picks.last().filter(|pick| pick.target == Target::Type) {
            changes.change_type(pick, fitted)?;
        }
    }
    changes.limit(&limits, &mut grammar)?;
    check_effects(&rules.rules, &picks, &grammar)?;
    // Members are picked by their index, so these come last, and backwards.
    for pick in picks.iter().rev() {
        changes.remove(pick, &mut grammar.types[pick.copy])?;
    }
    for pick in &picks {
        changes.add_keys(pick, &mut grammar)?;
    }
    changes.samples.narrow(&mut grammar);
    grammar.renumber();
    // Copies of a type can share a module.
    let mut said = BTreeSet::new();
    (grammar.warnings).extend(
        changes
            .warnings
            .into_iter()
            .filter(|w| said.insert(w.to_string())),
    );
    Ok(grammar)
}

fn record(fitted: &mut Type, at: Position, change: String) {
    let line = at.line;
    fitted.reasons.push(Reason::Rule { line, change });
}

impl<'m> Changes<'_, 'm> {
    fn place(&self, pick: &Pick<'_>) -> String {
        self.split.place(pick.copy, pick.target)
    }

    /// The values seen at a pick, module by module, since a pool would lose distinct ones.
    fn values(&self, pick: &Pick<'_>) -> Vec<&'m Values> {
        match pick.target {
            Target::Attribute(_, name) => self.samples.attribute_values(pick.copy, name),
            _ => self.samples.of(pick.copy).map(|m| &m.text).collect(),
        }
    }

    fn gather_words(&mut self, picks: &[Pick<'_>]) -> Result<(), Error> {
        for pick in picks {
            for &(index, rule) in &pick.rules {
                if let Some(at) = Setting::at_which(&rule.value.enumeration, &Enumeration::Seen) {
                    let words = value::distinct(&self.values(pick), at, || self.place(pick))?;
                    let words = words.into_iter().map(|(word, _)| word.clone());
                    self.seen_words.entry(index).or_default().extend(words);
                }
            }
        }
        Ok(())
    }

    fn value(&mut self, pick: &Pick<'_>, fitted: &Value, at: Position) -> Result<Value, Error> {
        let seen_words = (pick.rules.iter()).filter_map(|(index, _)| self.seen_words.get(index));
        let element = self.split.fitted(pick.copy).label.as_ref().map(Label::name);
        let holder = match pick.target {
            // One in a namespace has one type everywhere.
            Target::Attribute(_, name) => {
                Holder::attribute(name, element.filter(|_| name.namespace().is_empty()))
            }
            _ => Holder::text_in(element, self.samples.ancestries(pick.copy)),
        };
        let ruled = RuledValue {
            fit: &|values| fit_value(self.model, self.options, holder, values),
            rules: pick.all(Some).collect(),
            seen_words: seen_words.flatten().collect(),
            values: self.values(pick),
            place: &|| self.place(pick),
            file: self.file,
        };
        let (value, warning) = ruled.value(fitted, at)?;
        self.warnings.extend(warning);
        Ok(value)
    }

    /// The one value that the rules of a pick give to a key.
    fn key<'r, T: PartialEq>(
        &self,
        pick: &Pick<'r>,
        name: &str,
        of: impl Fn(&'r Rule) -> &'r Option<Setting<T>>,
    ) -> Result<Option<&'r Setting<T>>, Error> {
        agreed(
            name,
            || self.place(pick),
            pick.all(|rule| of(rule).as_ref()),
        )
    }

    /// The key at `at` forbids this noise. Samples that have it are an error, or are overruled.
    fn forbid(
        &mut self,
        pick: &Pick<'_>,
        at: Position,
        noise: Noise,
        overrule: bool,
    ) -> Result<(), Error> {
        let prefixes = &self.split.grammar.prefixes;
        for ancestry in self.samples.ancestries(pick.copy) {
            let Some(mut found) = Omission::find(noise.clone(), ancestry, self.model) else {
                continue;
            };
            if !overrule {
                return Err(breach::refusal(
                    at,
                    &found.describe(self.model, prefixes),
                    &found.seen,
                ));
            }
            found.rule = Some(at.line);
            self.warnings.push(found.warning(self.model, prefixes, ""));
        }
        Ok(())
    }

    /// The same for something that the model does not count.
    fn forbid_uncounted(
        &mut self,
        at: Position,
        evidence: &str,
        overrule: bool,
    ) -> Result<(), Error> {
        if !overrule {
            return Err(breach::refusal(at, evidence, &Default::default()));
        }
        let message = format!("overruled by the rule on line {}: {evidence}", at.line);
        self.warnings.push(Warning::new(message));
        Ok(())
    }
}
