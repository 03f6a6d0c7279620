//! Makes the changes that the marks ask for.

use std::collections::{BTreeMap, BTreeSet};

use super::path::Target;
use super::picks::{Pick, check_effects, picks, reached};
use super::samples::Samples;
use super::split::Split;
use super::values::{self, RuledValue};
use super::{Children, Enumeration, Rule, Setting, agreed, content, contradiction, fault};
use crate::base::diagnostic::{Error, Position, Warning};
use crate::decide::grammar::{Content, Grammar, Reason, Type, TypeId, Value, ValueReason};
use crate::learn::model::{CallGraph, Values};

struct Changes<'a, 'm> {
    split: &'a Split<'a>,
    samples: Samples<'a, 'm>,
    /// For each rule with `enumeration = true`, the values at all of its places.
    seen_words: BTreeMap<usize, BTreeSet<String>>,
}

pub fn apply(rules: &[Rule], graph: &CallGraph<'_>, split: &Split<'_>) -> Result<Grammar, Error> {
    let mut grammar = split.to_grammar();
    let mut picks = picks(rules, split);
    // What an open element holds is beyond the reach of other rules.
    for pick in picks.iter().filter(|pick| pick.target == Target::Type) {
        if let Some(at) = pick.all(Rule::opens).next() {
            let fitted = &mut grammar.types[pick.copy];
            content::open(fitted);
            record(fitted, at, "lets any children through".to_owned());
        }
    }
    let mut changes = Changes {
        split,
        samples: Samples::new(graph, &grammar),
        seen_words: BTreeMap::new(),
    };
    let reached = reached(&grammar);
    picks.retain(|pick| reached[pick.copy] && pick.exists_in(&grammar));
    changes.gather_words(&picks)?;
    for pick in &picks {
        match pick.target {
            Target::Child(index, _) => changes.change_child(pick, index, &mut grammar),
            Target::Attribute(index, _) => {
                changes.change_attribute(pick, index, &mut grammar.types[pick.copy])?;
            }
            Target::Type => changes.change_type(pick, &mut grammar.types[pick.copy])?,
        }
    }
    check_effects(rules, &picks, &grammar)?;
    changes.samples.narrow(&mut grammar);
    grammar.renumber();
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
                if let Some(at) = Setting::at_which(&rule.enumeration, &Enumeration::Seen) {
                    let words = values::distinct(&self.values(pick), at, || self.place(pick))?;
                    let words = words.into_iter().map(|(word, _)| word.clone());
                    self.seen_words.entry(index).or_default().extend(words);
                }
            }
        }
        Ok(())
    }

    fn value(&self, pick: &Pick<'_>, fitted: &Value, at: Position) -> Result<Value, Error> {
        let place = || self.place(pick);
        let seen_words = (pick.rules.iter()).filter_map(|(index, _)| self.seen_words.get(index));
        let ruled = RuledValue {
            builtin: agreed("type", place, pick.all(|rule| rule.builtin.as_ref()))?,
            enumeration: agreed("enumeration", place, pick.all(|r| r.enumeration.as_ref()))?,
            more_words: pick.all(|rule| rule.more_words.as_ref()).collect(),
            seen_words: seen_words.flatten().collect(),
            values: self.values(pick),
            place: &place,
        };
        ruled.value(fitted, at)
    }

    fn name<'r>(&self, pick: &Pick<'r>) -> Result<Option<&'r Setting<String>>, Error> {
        let names = pick.all(|rule| rule.name.as_ref());
        agreed("name", || self.place(pick), names)
    }

    fn change_type(&self, pick: &Pick<'_>, fitted: &mut Type) -> Result<(), Error> {
        let place = || self.place(pick);
        agreed("content", place, pick.all(|rule| rule.content.as_ref()))?;
        if let Some(at) = pick.all(Rule::value_key).next() {
            if let Some(open) = pick.all(Rule::opens).next() {
                let what = format!("lets {} hold elements", place());
                return Err(contradiction(at, open, &what));
            }
            self.change_text(pick, fitted, at)?;
        }
        let unorders = |rule: &Rule| Setting::at_which(&rule.content, &Children::Unordered);
        if let Some(at) = pick.all(unorders).next()
            && content::unorder(fitted)
        {
            record(fitted, at, "lets the children come in any order".to_owned());
        }
        if let Some(Setting { value: name, at }) = self.name(pick)? {
            fitted.name = Some(name.clone());
            record(fitted, *at, format!("names the type {name}"));
        }
        Ok(())
    }

    fn change_text(&self, pick: &Pick<'_>, fitted: &mut Type, at: Position) -> Result<(), Error> {
        let forbids_only = |(_, rule): &(usize, &Rule)| {
            let enumeration = rule.enumeration.as_ref();
            enumeration.is_none_or(|setting| setting.value == Enumeration::Forbidden)
                && rule.builtin.is_none()
                && rule.more_words.is_none()
        };
        let old = match &fitted.content {
            Content::Value(value) => value.clone(),
            _ if pick.rules.iter().all(forbids_only) => return Ok(()),
            _ => Value::string(ValueReason::Blank),
        };
        if let Some((name, child)) = self.samples.of(pick.copy).flat_map(|m| &m.children).next() {
            let message = format!(
                "{} has no simple value: it holds <{}>{}",
                self.place(pick),
                self.split.grammar.prefixes.spelled(name),
                values::whereabouts(&child.seen)
            );
            return Err(fault(at, message));
        }
        let value = self.value(pick, &old, at)?;
        record(fitted, at, format!("makes the text {value}"));
        content::replace(fitted, Content::Value(value));
        Ok(())
    }

    fn change_attribute(
        &self,
        pick: &Pick<'_>,
        index: usize,
        fitted: &mut Type,
    ) -> Result<(), Error> {
        let name = (self.split.grammar.prefixes).qualified(&fitted.attributes[index].name);
        if let Some(at) = pick.all(Rule::value_key).next() {
            let value = self.value(pick, &fitted.attributes[index].value, at)?;
            record(fitted, at, format!("makes @{name} {value}"));
            fitted.attributes[index].value = value;
        }
        if let Some(at) = pick.all(|rule| rule.optional).next() {
            fitted.attributes[index].required = false;
            record(fitted, at, format!("makes @{name} optional"));
        }
        if let Some(Setting { value, at }) = self.name(pick)? {
            fitted.attributes[index].type_name = Some(value.clone());
            record(fitted, *at, format!("names the type of @{name} {value}"));
        }
        if let Some((at, text)) = documentation(pick) {
            fitted.attributes[index].documentation = Some(text);
            record(fitted, at, format!("documents @{name}"));
        }
        Ok(())
    }

    fn change_child(&self, pick: &Pick<'_>, index: usize, grammar: &mut Grammar) {
        let fitted = &mut grammar.types[pick.copy];
        let name = grammar.prefixes.spelled(&fitted.children[index].name);
        if let Some((at, text)) = documentation(pick) {
            fitted.children[index].documentation = Some(text);
            record(fitted, at, format!("documents <{name}>"));
        }
        if pick.copy == TypeId::DOCUMENT.0 {
            return;
        }
        let optional = pick.all(|rule| rule.optional).next();
        let repeatable = pick.all(|rule| rule.repeatable).next();
        for (at, repeated, word) in [
            (optional, false, "optional"),
            (repeatable, true, "repeatable"),
        ] {
            let Some(at) = at else { continue };
            let is_exact = content::relax(fitted, index, repeated);
            record(fitted, at, format!("makes <{name}> {word}"));
            if !is_exact {
                grammar.warnings.push(Warning::new(format!(
                    "the rule on line {} frees the siblings of {} too: XSD cannot make it alone {word}",
                    at.line,
                    self.place(pick)
                )));
            }
        }
    }
}

/// The words of all rules, a line each, and where the first stand.
fn documentation(pick: &Pick<'_>) -> Option<(Position, String)> {
    let settings: Vec<_> = pick.all(|rule| rule.documentation.as_ref()).collect();
    let mut texts: Vec<_> = settings.iter().map(|s| s.value.trim()).collect();
    texts.dedup();
    Some((settings.first()?.at, texts.join("\n")))
}
