//! Makes the changes that the marks ask for.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::path::Target;
use super::shared::has_builtin_xsi_type;
use super::split::Split;
use super::values::{self, Slot};
use super::{Children, Enumeration, Rule, Setting, agreed, content, contradiction, fault};
use crate::diagnostic::{Error, Position, Warning};
use crate::grammar::{Content, Element, Grammar, Reason, Type, TypeId, Value, ValueReason};
use crate::model::{CallGraph, Combine, Module, ModuleId, Values};

struct Changes<'a, 'm> {
    rules: &'a [Rule],
    graph: &'a CallGraph<'m>,
    split: &'a Split<'a>,
    /// By version, the modules whose samples it has to accept.
    modules: Vec<BTreeSet<ModuleId>>,
    /// For each rule with `enumeration = true`, the values at all of its places.
    seen_words: BTreeMap<usize, BTreeSet<String>>,
}

/// A target, and the rules that pick it.
struct Site<'a> {
    version: usize,
    target: Target,
    rules: Vec<(usize, &'a Rule)>,
}

impl<'a> Site<'a> {
    fn all<T>(&self, key: impl Fn(&'a Rule) -> Option<T>) -> impl Iterator<Item = T> {
        self.rules.iter().filter_map(move |(_, rule)| key(rule))
    }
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
        rules,
        graph,
        split,
        modules: modules(graph, &grammar),
        seen_words: BTreeMap::new(),
    };
    let reached = reached(&grammar, |_| true);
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
    changes.check_effects(&sites, &grammar)?;
    changes.narrow_facts(&mut grammar);
    grammar.renumber();
    Ok(grammar)
}

/// A type comes after its members, since an unordered type keeps the bounds that they were given.
fn sites<'a>(rules: &'a [Rule], split: &Split<'_>) -> Vec<Site<'a>> {
    let mut sites = Vec::new();
    for (version, copy) in split.versions.iter().enumerate() {
        let mut marks = copy.marks.clone();
        marks.sort_by_key(|&(target, rule)| (target == Target::Type, target, rule));
        sites.extend(marks.chunk_by(|a, b| a.0 == b.0).map(|marks| {
            Site {
                version,
                target: marks[0].0,
                rules: marks
                    .iter()
                    .map(|&(_, index)| (index, &rules[index]))
                    .collect(),
            }
        }));
    }
    sites
}

impl Site<'_> {
    fn exists_in(&self, grammar: &Grammar) -> bool {
        !matches!(self.target, Target::Child(_)) || !grammar.types[self.version].children.is_empty()
    }
}

/// For each type, the modules that stand where it does.
fn modules(graph: &CallGraph<'_>, grammar: &Grammar) -> Vec<BTreeSet<ModuleId>> {
    let by_name: Vec<BTreeMap<_, _>> = (grammar.types.iter())
        .map(|fitted| {
            fitted
                .children
                .iter()
                .map(|child| (&child.name, child))
                .collect()
        })
        .collect();
    let mut modules = vec![BTreeSet::new(); grammar.types.len()];
    let mut pending = vec![(TypeId::DOCUMENT, ModuleId::START)];
    while let Some((id, module)) = pending.pop() {
        if modules[id.0].insert(module) {
            pending.extend(graph.calls(module).iter().filter_map(|call| {
                let child = by_name[id.0].get(call.element)?;
                let named = call.xsi_type.and_then(|name| child.xsi_types.get(name));
                Some((named.copied().or(child.bare)?, call.target))
            }));
        }
    }
    modules
}

/// For each type, whether the document leads to it by elements that pass the test.
fn reached(grammar: &Grammar, passes: impl Fn(&Element) -> bool) -> Vec<bool> {
    let mut reached = vec![false; grammar.types.len()];
    let mut pending = vec![TypeId::DOCUMENT];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reached[id.0], true) {
            let children = grammar[id].children.iter().filter(|child| passes(child));
            pending.extend(children.flat_map(Element::types));
        }
    }
    reached
}

fn record(fitted: &mut Type, at: Position, change: String) {
    let line = at.line;
    fitted.reasons.push(Reason::Rule { line, change });
}

impl<'m> Changes<'_, 'm> {
    fn place(&self, site: &Site<'_>) -> String {
        self.split.place(site.version, site.target)
    }

    fn facts(&self, version: usize) -> impl Iterator<Item = &'m Module> {
        self.modules[version]
            .iter()
            .map(|&id| self.graph.module(id))
    }

    /// The values seen at a site, module by module, since a pool would lose distinct ones.
    fn values(&self, site: &Site<'_>) -> Vec<&'m Values> {
        let values = |module: &'m Module| match site.target {
            Target::Type => Some(&module.text),
            Target::Attribute(index) => {
                let name = &self.split.fitted(site.version).attributes[index].name;
                module
                    .attributes
                    .get(name)
                    .map(|attribute| &attribute.values)
            }
            Target::Child(_) => None,
        };
        self.facts(site.version).filter_map(values).collect()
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
        let slot = Slot {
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
        if let Some((name, child)) = self.facts(site.version).flat_map(|m| &m.children).next() {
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

    /// Each rule, and each key of it, must reach something in the schema.
    fn check_effects(&self, sites: &[Site<'_>], grammar: &Grammar) -> Result<(), Error> {
        let declared = reached(grammar, |child| !has_builtin_xsi_type(child));
        let mut by_rule = vec![Vec::new(); self.rules.len()];
        for site in sites
            .iter()
            .filter(|s| declared[s.version] && s.exists_in(grammar))
        {
            site.rules
                .iter()
                .for_each(|&(index, _)| by_rule[index].push(site));
        }
        for (rule, sites) in self.rules.iter().zip(by_rule) {
            let path = &rule.path.value.text;
            let is_type = |site: &&&Site<'_>| site.target == Target::Type;
            let content = |site: &&Site<'_>| &grammar.types[site.version].content;
            let mut contents = sites.iter().filter(is_type).map(content);
            if sites.is_empty() {
                return Err(self.out_of_reach(rule));
            }
            if let Some(at) = rule.optional.or(rule.repeatable)
                && sites
                    .iter()
                    .all(|site| is_type(&site) || site.version == TypeId::DOCUMENT.0)
            {
                let message = format!("`{path}` picks only roots, and a document has exactly one");
                return Err(fault(at, message));
            }
            if let Some(setting) = &rule.content
                && !contents.any(|content| matches!(content, Content::Children { .. }))
            {
                let message = format!("`{path}` picks nothing that has child elements to reorder");
                return Err(fault(setting.at, message));
            }
        }
        Ok(())
    }

    fn out_of_reach(&self, rule: &Rule) -> Error {
        let path = &rule.path.value.text;
        let others = self
            .rules
            .iter()
            .filter(|other| other.path.at != rule.path.at);
        let lines: Vec<_> = others
            .filter_map(|r| Some(r.opens()?.line.to_string()))
            .collect();
        let message = match lines.is_empty() {
            true => format!(
                "`{path}` lies in an element whose type is built in, so the schema does not declare it"
            ),
            false => format!(
                "`{path}` lies in content that is open (see line {}), so the schema does not declare it",
                lines.join(", ")
            ),
        };
        fault(rule.path.at, message)
    }

    /// Leaves each copy of a type with the facts of its own places, so that counts stay true.
    fn narrow_facts(&self, grammar: &mut Grammar) {
        for (version, fitted) in grammar.types.iter_mut().enumerate() {
            let contexts = self.modules[version].len();
            if contexts == 0 || contexts == fitted.modules.len() {
                continue;
            }
            let mut facts = Module::pooled(self.facts(version));
            // Readers of a grammar count on facts for each member, even if it was not seen here.
            for child in &fitted.children {
                facts.children.entry(child.name.clone()).or_default();
            }
            for attribute in &fitted.attributes {
                facts.attributes.entry(attribute.name.clone()).or_default();
            }
            fitted.facts = Arc::new(facts);
            fitted.modules = self.modules[version].iter().copied().collect();
            (fitted.reasons).retain(|reason| !matches!(reason, Reason::Pooled { .. }));
            if contexts > 1 {
                fitted.reasons.insert(0, Reason::Pooled { contexts });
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
