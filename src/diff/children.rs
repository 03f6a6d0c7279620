//! Changes to the child elements of one type: which there are, how often, and in what order.

use std::collections::{BTreeMap, BTreeSet};

use super::change::{Finding, Kind, Subject, listed};
use super::comparison::Comparison;
use super::declarations::Verdict;
use super::order::{OrderCheck, Refusals};
use crate::base::name::Name;
use crate::decide::grammar::{Element, Type, TypeId};
use crate::language::prefixes::Prefixes;
use crate::learn::model::{Child, Combine, Module, Step, Tally};

/// Whether a content model demands a child, and whether it lets it repeat.
type Bounds = (bool, bool);

impl Comparison<'_> {
    pub fn children(&self) -> Vec<Finding> {
        // Where names are data, new ones are no news.
        if self.old_type.is_wildcard() {
            return Vec::new();
        }
        let refitted = self.new_type.map(bounds).unwrap_or_default();
        let declared = bounds(self.old_type);
        let mut findings = Vec::new();
        for Element { name, .. } in &self.old_type.children {
            findings.extend(self.presence(name, declared[name], refitted.get(name)));
            findings.extend(self.repetition(name, declared[name], refitted.get(name)));
        }
        let gone = declared
            .keys()
            .filter(|name| !self.now.children.contains_key(name));
        let gone: BTreeSet<_> = gone.map(|name| name.local()).collect();
        for (name, child) in &self.now.children {
            let element = self.declarations.element(Some(self.id), name);
            if !declared.contains_key(name) && !self.old_type.facts.children.contains_key(name) {
                let what = if self.id == TypeId::DOCUMENT {
                    "root"
                } else {
                    "element"
                };
                // An element that has moved to another namespace may have two paths spelled alike.
                let namespace = match name.namespace() {
                    _ if !gone.contains(name.local()) => String::new(),
                    "" => " in no namespace".to_owned(),
                    namespace => format!(" in the namespace {namespace}"),
                };
                let description = format!("{what} added{namespace}");
                let finding = Finding::new(Subject::Child(name.clone()), Kind::Added, description)
                    .noting(self.new.in_documents(&child.seen));
                findings.push(finding.shown(&child.seen, element.err() == Some(Verdict::Refused)));
            }
            if let Ok(element) = element {
                findings.extend(self.instance_attributes(element, child));
            }
        }
        if self.id != TypeId::DOCUMENT {
            findings.extend(self.broken_order().or_else(|| self.narrowed_order()));
        }
        findings
    }

    fn presence(&self, name: &Name, old: Bounds, new: Option<&Bounds>) -> Option<Finding> {
        let subject = Subject::Child(name.clone());
        let (present, all) = (present(self.now, name), self.now.with_content());
        let is_root = self.id == TypeId::DOCUMENT;
        if old.0 && present < all && !is_root {
            return Some(self.missing(subject, "element", present, all));
        }
        let before = self.before.children.get(name)?;
        if present == 0 {
            let what = if is_root { "root" } else { "element" };
            return Some(self.removed(subject, what, &before.seen));
        }
        let missing = self.before.with_content() - before.present;
        let is_required = present == all && new.is_some_and(|new| new.0) && !is_root;
        (is_required && missing > 0).then(|| self.now_required(subject, missing))
    }

    fn repetition(&self, name: &Name, old: Bounds, new: Option<&Bounds>) -> Option<Finding> {
        let finding = |text| Finding::new(Subject::Child(name.clone()), Kind::Occurrence, text);
        let now = &self.now.children.get(name)?.repeated;
        if now.any() {
            let repeated = finding("single -> repeated").noting(self.new.in_documents(now));
            return (!old.1).then(|| repeated.breaking(now));
        }
        let before = &self.before.children.get(name)?.repeated;
        (before.any() && !new?.1)
            .then(|| finding("repeated -> single").by_chance(self.chance.explains(before)))
    }

    /// Changes to a child's `xsi:nil` and `xsi:type`.
    fn instance_attributes(&self, element: &Element, child: &Child) -> Vec<Finding> {
        let subject = || Subject::Child(element.name.clone());
        let finding = |description: String| Finding::new(subject(), Kind::Type, description);
        let refuses = |xsi_type| self.declarations.verdict(element, xsi_type) == Verdict::Refused;
        let mut findings = Vec::new();
        if child.nillable && !element.nillable {
            findings.push(finding("xsi:nil added".to_owned()).breaking_by_absence());
        }
        if child.bare > 0 && element.bare.is_none() {
            let finding = finding("xsi:type left out".to_owned());
            findings.push(finding.shown(&Tally::default(), refuses(None)));
        }
        for (name, seen) in &child.xsi_types {
            if !element.xsi_types.contains_key(name) {
                let spelled = self.new.grammar.prefixes.spelled(name);
                let added = finding(format!("xsi:type {spelled} added"))
                    .noting(self.new.in_documents(seen));
                findings.push(added.shown(seen, refuses(Some(name))));
            }
        }
        let before = self.before.children.get(&element.name);
        for (name, seen) in before.into_iter().flat_map(|child| &child.xsi_types) {
            if !child.xsi_types.contains_key(name) {
                let what = format!("xsi:type {}", self.old.grammar.prefixes.spelled(name));
                findings.push(self.removed(subject(), &what, seen));
            }
        }
        findings
    }

    /// The steps of NEW that OLD's content model refuses, unless another finding explains them.
    fn broken_order(&self) -> Option<Finding> {
        let symbol = |name: &Name| self.declarations.symbol(self.id, name);
        let check = OrderCheck::new(self.old_type, self.now, &symbol)?;
        let refusals = check.refusals(&self.new_modules, self.new.graph.model.locality.k);
        let (steps, seen) = describe(&refusals, &self.new.grammar.prefixes)?;
        let finding = Finding::new(Subject::Content, Kind::Order, format!("new order: {steps}"));
        Some(finding.breaking(&seen))
    }

    /// The steps of OLD that NEW's content model refuses.
    fn narrowed_order(&self) -> Option<Finding> {
        let fitted = self.new_type?;
        let declared = fitted.children.iter().take_while(|child| !child.extension);
        let places: BTreeMap<_, _> = declared.map(|child| &child.name).zip(0..).collect();
        let extensions: BTreeSet<_> = fitted.children[places.len()..]
            .iter()
            .map(|c| &c.name)
            .collect();
        let symbol = |name: &Name| {
            let wildcard = extensions.contains(name).then_some(places.len());
            places.get(name).copied().or(wildcard)
        };
        let check = OrderCheck::new(fitted, &self.before, &symbol)?;
        let refusals = check.refusals(&self.old_modules, self.old.graph.model.locality.k);
        let (steps, seen) = describe(&refusals, &self.old.grammar.prefixes)?;
        let finding = Finding::new(
            Subject::Content,
            Kind::Order,
            format!("order dropped: {steps}"),
        );
        Some(finding.by_chance(self.chance.explains(&seen)))
    }
}

fn bounds(fitted: &Type) -> BTreeMap<&Name, Bounds> {
    let names = fitted.children.iter().map(|child| &child.name);
    names.zip(fitted.bounds()).collect()
}

fn present(facts: &Module, name: &Name) -> u64 {
    facts.children.get(name).map_or(0, |child| child.present)
}

/// The refused steps in words, and counted together.
fn describe(refusals: &Refusals<'_>, prefixes: &Prefixes) -> Option<(String, Tally)> {
    let words = refusals.keys().map(|&(previous, step)| {
        match (previous.map(|name| prefixes.spelled(name)), step) {
            (Some(previous), Step::Element(name)) => {
                format!("{} after {previous}", prefixes.spelled(name))
            }
            (None, Step::Element(name)) => format!("{} first", prefixes.spelled(name)),
            (Some(previous), _) => format!("{previous} last"),
            (None, _) => "no children".to_owned(),
        }
    });
    (!refusals.is_empty()).then(|| (listed(words), Tally::pooled(refusals.values())))
}
