//! Makes the changes that the marks ask for.

use std::collections::{BTreeMap, BTreeSet};

use super::facts::Facts;
use super::path::Target;
use super::sites::{Site, check_effects, reached, sites};
use super::split::Split;
use super::values::{self, RuledValue};
use super::{Children, Enumeration, Rule, Setting, agreed, content, contradiction, fault};
use crate::base::diagnostic::{Error, Position, Warning};
use crate::decide::grammar::{Content, Grammar, Reason, Type, TypeId, Value, ValueReason};
use crate::learn::model::{CallGraph, Values};

struct Changes<'a, 'm> {
    split: &'a Split<'a>,
    facts: Facts<'a, 'm>,
    /// For each rule with `enumeration = true`, the values at all of its places.
    seen_words: BTreeMap<usize, BTreeSet<String>>,
}

pub fn apply(rules: &[Rule], graph: &CallGraph<'_>, split: &Split<'_>) -> Result<Grammar, Error> {
    let mut grammar = split.to_grammar();
    let mut sites = sites(rules, split);
    // What an open element holds is beyond the reach of other rules.
    for site in sites.iter().filter(|site| site.target == Target::Type) {
        if let Some(at) = site.all(Rule::opens).next() {
            let fitted = &mut grammar.types[site.version];
            content::open(fitted);
            record(fitted, at, "lets any children through".to_owned());
        }
    }
    let mut changes = Changes {
        split,
        facts: Facts::new(graph, &grammar),
        seen_words: BTreeMap::new(),
    };
    let reached = reached(&grammar);
    sites.retain(|site| reached[site.version] && site.exists_in(&grammar));
    changes.gather_words(&sites)?;
    for site in &sites {
        match site.target {
            Target::Child(index) => changes.change_child(site, index, &mut grammar),
            Target::Attribute(index) => {
                changes.change_attribute(site, index, &mut grammar.types[site.version])?;
            }
            Target::Type => changes.change_type(site, &mut grammar.types[site.version])?,
        }
    }
    check_effects(rules, &sites, &grammar)?;
    changes.facts.narrow(&mut grammar);
    grammar.renumber();
    Ok(grammar)
}

fn record(fitted: &mut Type, at: Position, change: String) {
    let line = at.line;
    fitted.reasons.push(Reason::Rule { line, change });
}

impl<'m> Changes<'_, 'm> {
    fn place(&self, site: &Site<'_>) -> String {
        self.split.place(site.version, site.target)
    }

    /// The values seen at a site, module by module, since a pool would lose distinct ones.
    fn values(&self, site: &Site<'_>) -> Vec<&'m Values> {
        match site.target {
            Target::Attribute(index) => {
                let name = &self.split.fitted(site.version).attributes[index].name;
                self.facts.attribute_values(site.version, name)
            }
            _ => self.facts.of(site.version).map(|m| &m.text).collect(),
        }
    }

    fn gather_words(&mut self, sites: &[Site<'_>]) -> Result<(), Error> {
        for site in sites {
            for &(index, rule) in &site.rules {
                if let Some(Setting {
                    value: Enumeration::Seen,
                    at,
                }) = rule.enumeration
                {
                    let words = values::distinct(&self.values(site), at, || self.place(site))?;
                    let words = words.into_iter().map(|(word, _)| word.clone());
                    self.seen_words.entry(index).or_default().extend(words);
                }
            }
        }
        Ok(())
    }

    fn value(&self, site: &Site<'_>, fitted: &Value, at: Position) -> Result<Value, Error> {
        let place = || self.place(site);
        let seen_words = site
            .rules
            .iter()
            .filter_map(|(index, _)| self.seen_words.get(index));
        let slot = RuledValue {
            builtin: agreed("type", place, site.all(|rule| rule.builtin.as_ref()))?,
            enumeration: agreed("enumeration", place, site.all(|r| r.enumeration.as_ref()))?,
            more_words: site.all(|rule| rule.more_words.as_ref()).collect(),
            seen_words: seen_words.flatten().collect(),
            values: self.values(site),
            place: &place,
        };
        slot.value(fitted, at)
    }

    fn name<'r>(&self, site: &Site<'r>) -> Result<Option<&'r Setting<String>>, Error> {
        agreed(
            "name",
            || self.place(site),
            site.all(|rule| rule.name.as_ref()),
        )
    }

    fn change_type(&self, site: &Site<'_>, fitted: &mut Type) -> Result<(), Error> {
        let place = || self.place(site);
        let children = agreed("content", place, site.all(|rule| rule.content.as_ref()))?;
        if let Some(at) = site.all(Rule::value_key).next() {
            if let Some(open) = site.all(Rule::opens).next() {
                return Err(contradiction(
                    at,
                    open,
                    &format!("lets {} hold elements", place()),
                ));
            }
            self.change_text(site, fitted, at)?;
        }
        if let Some(&Setting {
            value: Children::Unordered,
            at,
        }) = children
            && content::unorder(fitted)
        {
            record(fitted, at, "lets the children come in any order".to_owned());
        }
        if let Some(Setting { value: name, at }) = self.name(site)? {
            fitted.name = Some(name.clone());
            record(fitted, *at, format!("names the type {name}"));
        }
        Ok(())
    }

    fn change_text(&self, site: &Site<'_>, fitted: &mut Type, at: Position) -> Result<(), Error> {
        let forbids_only = |(_, rule): &(usize, &Rule)| {
            let enumeration = rule.enumeration.as_ref();
            enumeration.is_none_or(|setting| setting.value == Enumeration::Forbidden)
                && rule.builtin.is_none()
                && rule.more_words.is_none()
        };
        let old = match &fitted.content {
            Content::Value(value) => value.clone(),
            _ if site.rules.iter().all(forbids_only) => return Ok(()),
            _ => Value::string(ValueReason::Blank),
        };
        if let Some((name, child)) = self.facts.of(site.version).flat_map(|m| &m.children).next() {
            let message = format!(
                "{} has no simple value: it holds <{}>{}",
                self.place(site),
                self.split.grammar.prefixes.spelled(name),
                values::whereabouts(&child.seen)
            );
            return Err(fault(at, message));
        }
        let value = self.value(site, &old, at)?;
        record(fitted, at, format!("makes the text {value}"));
        content::replace(fitted, Content::Value(value));
        Ok(())
    }

    fn change_attribute(
        &self,
        site: &Site<'_>,
        index: usize,
        fitted: &mut Type,
    ) -> Result<(), Error> {
        let name = (self.split.grammar.prefixes).qualified(&fitted.attributes[index].name);
        if let Some(at) = site.all(Rule::value_key).next() {
            let value = self.value(site, &fitted.attributes[index].value, at)?;
            record(fitted, at, format!("makes @{name} {value}"));
            fitted.attributes[index].value = value;
        }
        if let Some(at) = site.all(|rule| rule.optional).next() {
            fitted.attributes[index].required = false;
            record(fitted, at, format!("makes @{name} optional"));
        }
        if let Some(Setting { value, at }) = self.name(site)? {
            fitted.attributes[index].type_name = Some(value.clone());
            record(fitted, *at, format!("names the type of @{name} {value}"));
        }
        if let Some((at, text)) = documentation(site) {
            fitted.attributes[index].documentation = Some(text);
            record(fitted, at, format!("documents @{name}"));
        }
        Ok(())
    }

    fn change_child(&self, site: &Site<'_>, index: usize, grammar: &mut Grammar) {
        let fitted = &mut grammar.types[site.version];
        let name = grammar.prefixes.spelled(&fitted.children[index].name);
        if let Some((at, text)) = documentation(site) {
            fitted.children[index].documentation = Some(text);
            record(fitted, at, format!("documents <{name}>"));
        }
        if site.version == TypeId::DOCUMENT.0 {
            return;
        }
        let optional = site.all(|rule| rule.optional).next();
        let repeatable = site.all(|rule| rule.repeatable).next();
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
                    self.place(site)
                )));
            }
        }
    }
}

/// The words of all rules, a line each, and where the first stand.
fn documentation(site: &Site<'_>) -> Option<(Position, String)> {
    let settings: Vec<_> = site.all(|rule| rule.documentation.as_ref()).collect();
    let mut texts: Vec<_> = settings
        .iter()
        .map(|setting| setting.value.trim())
        .collect();
    texts.dedup();
    Some((settings.first()?.at, texts.join("\n")))
}
