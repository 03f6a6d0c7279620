//! Copies types until each is picked by a rule either wherever it stands or nowhere.
//!
//! A path is multiplied with the versions so far, and the product is minimized. So a type is copied
//! only if a rule picks something in or below it at some of its places.

use super::path::{Matcher, Target};
use super::product::{Product, Ways, too_intricate};
use crate::base::diagnostic::Error;
use crate::base::numbering::Numbering;
use crate::decide::grammar::{Element, Grammar, Type, TypeId};
use crate::language::content::coarsest_partition;

/// No reviewer could read more, and each copy takes memory for its facts.
const MAX_COPIES: usize = 20_000;

/// One copy of a fitted type.
pub struct Version {
    pub origin: TypeId,
    /// The versions that stand for the types of the origin's children, in their order.
    calls: Vec<usize>,
    /// What is picked in it, each with the index of the rule.
    pub marks: Vec<(Target, usize)>,
}

pub struct Split<'g> {
    pub grammar: &'g Grammar,
    /// The document's comes first. Each other is first called by an earlier one.
    pub versions: Vec<Version>,
    ways: Ways<'g>,
}

impl<'g> Split<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let version = |origin: TypeId| {
            let called = grammar[origin].children.iter().flat_map(Element::types);
            Version {
                origin,
                calls: called.map(|id| id.0).collect(),
                marks: Vec::new(),
            }
        };
        Self {
            grammar,
            versions: grammar.ids().map(version).collect(),
            ways: Ways::default(),
        }
    }

    pub fn fitted(&self, version: usize) -> &'g Type {
        &self.grammar[self.versions[version].origin]
    }

    /// Each child with each of its types: as fitted, and the version that stands for it.
    pub fn calls(&self, version: usize) -> impl Iterator<Item = (&'g Element, TypeId, usize)> {
        let children = self.fitted(version).children.iter();
        let fitted = children.flat_map(|child| child.types().map(move |id| (child, id)));
        (fitted.zip(&self.versions[version].calls))
            .map(|((child, id), &called)| (child, id, called))
    }

    /// Marks what the rule with this index picks, and returns whether there is any such thing.
    pub fn refine(&mut self, rule: usize, matcher: &Matcher<'_>) -> Result<bool, Error> {
        let calls = |version| (self.calls(version)).map(|(child, _, called)| (&child.name, called));
        let product = Product::new(matcher, 0, calls)?;
        let targets_of = |&(version, state): &(usize, _)| {
            let fitted = self.fitted(version);
            let children = fitted.children.iter().map(|child| &child.name);
            matcher.targets(state, children, fitted.attributes.iter().map(|a| &a.name))
        };
        let targets: Vec<_> = product.vertices.iter().map(targets_of).collect();
        let mut keys = Numbering::default();
        let initial: Vec<_> = (product.vertices.iter().zip(&targets))
            .map(|((version, _), targets)| keys.number((version, targets)))
            .collect();
        let class_of = coarsest_partition(&initial, &product.edges);

        let mut versions = Vec::new();
        let mut firsts = Vec::new();
        for (vertex, &(old, _)) in product.vertices.iter().enumerate() {
            if class_of[vertex] == versions.len() {
                let old = &self.versions[old];
                let marks = targets[vertex].iter().map(|&target| (target, rule));
                firsts.push(vertex);
                versions.push(Version {
                    origin: old.origin,
                    calls: Vec::new(),
                    marks: old.marks.iter().copied().chain(marks).collect(),
                });
            }
        }
        if versions.len() > self.grammar.types.len() + MAX_COPIES {
            return Err(too_intricate(matcher));
        }
        for &(caller, _, called) in &product.edges {
            if firsts[class_of[caller]] == caller {
                versions[class_of[caller]].calls.push(class_of[called]);
            }
        }
        self.versions = versions;
        self.ways = self.find_ways();
        Ok(targets.iter().any(|targets| !targets.is_empty()))
    }

    fn find_ways(&self) -> Ways<'g> {
        let mut ways = Ways::default();
        for version in 0..self.versions.len() {
            for (child, _, called) in self.calls(version) {
                ways.record(version, &child.name, called);
            }
        }
        ways
    }

    /// A shortest path to a target, for messages.
    pub fn place(&self, version: usize, target: Target) -> String {
        let (fitted, prefixes) = (self.fitted(version), &self.grammar.prefixes);
        let path = self.ways.path(version, prefixes);
        match target {
            Target::Type => path,
            Target::Child(index) => {
                format!("{path}/{}", prefixes.spelled(&fitted.children[index].name))
            }
            Target::Attribute(index) => {
                let name = prefixes.qualified(&fitted.attributes[index].name);
                format!("{path}/@{name}")
            }
        }
    }

    /// A grammar with one type for each version, in their order, and nothing changed yet.
    pub fn to_grammar(&self) -> Grammar {
        let copy = |version: &Version| {
            let mut copy = self.grammar[version.origin].clone();
            let slots = copy.children.iter_mut().flat_map(Element::types_mut);
            (slots.zip(&version.calls)).for_each(|(slot, &called)| *slot = TypeId(called));
            copy
        };
        Grammar {
            types: self.versions.iter().map(copy).collect(),
            xml_attributes: self.grammar.xml_attributes.clone(),
            prefixes: self.grammar.prefixes.clone(),
            warnings: self.grammar.warnings.clone(),
        }
    }
}
