//! What XSD defines once for all places, so that a rule must change it everywhere or nowhere.

use std::collections::{BTreeMap, BTreeSet};

use super::path::Target;
use super::split::Split;
use super::{Rule, fault};
use crate::diagnostic::Error;
use crate::grammar::{Element, Grammar};
use crate::name::{Name, XS};

pub struct Shared<'g> {
    /// The elements that a wildcard for other namespaces matches.
    extensions: BTreeSet<&'g Name>,
    /// Below `xs:anyType`, validators hold these to any global declaration of their name.
    lax_elements: BTreeSet<&'g Name>,
}

/// Something with one definition.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Global<'g> {
    Type(&'g Name),
    Element(&'g Name),
}

impl<'g> Shared<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let elements = || grammar.types.iter().flat_map(|fitted| &fitted.children);
        let mut this = Self {
            extensions: elements()
                .filter(|e| e.extension)
                .map(|e| &e.name)
                .collect(),
            lax_elements: BTreeSet::new(),
        };
        let mut pending = Vec::new();
        for element in elements().filter(|element| element.has_builtin_xsi_type()) {
            let builtins = (element.xsi_types.iter()).filter(|(name, _)| name.namespace() == XS);
            pending.extend(builtins.map(|(_, &id)| id).chain(element.bare));
        }
        let mut reached = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                let children = &grammar[id].children;
                this.lax_elements.extend(children.iter().map(|e| &e.name));
                pending.extend(children.iter().flat_map(Element::types));
            }
        }
        this
    }

    /// Checks what the rule with this index has just marked and split.
    pub fn check(&self, split: &Split<'g>, index: usize, rule: &Rule) -> Result<(), Error> {
        let is_marked = |version: usize, target| {
            let marks = split.versions[version].marks.iter().rev();
            (marks.take_while(|mark| mark.1 == index)).any(|mark| mark.0 == target)
        };
        let mut definitions = BTreeMap::new();
        for version in 0..split.versions.len() {
            let fitted = split.fitted(version);
            let mut calls = split.calls(version);
            for (number, child) in fitted.children.iter().enumerate() {
                let place = || split.place(version, Target::Child(number));
                let xsi_names =
                    (child.bare.iter().map(|_| None)).chain(child.xsi_types.keys().map(Some));
                for (xsi_name, (_, origin, called)) in xsi_names.zip(&mut calls) {
                    if is_marked(called, Target::Type) {
                        self.check_type(child, rule, place)?;
                    }
                    let is_extension = self.extensions.contains(&child.name);
                    let documented = is_extension
                        && rule.documentation.is_some()
                        && is_marked(version, Target::Child(number));
                    let is_global = is_extension || self.lax_elements.contains(&child.name);
                    let globals = [
                        xsi_name.map(|name| (Global::Type(name), false)),
                        is_global.then_some((Global::Element(&child.name), documented)),
                    ];
                    for (global, documented) in globals.into_iter().flatten() {
                        let (definition, site) = ((called, documented), (version, number));
                        let first = definitions
                            .entry((global, origin))
                            .or_insert((definition, site));
                        if first.0 != definition {
                            return Err(self.torn(split, rule, global, [first.1, site]));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn check_type(
        &self,
        picked: &Element,
        rule: &Rule,
        place: impl Fn() -> String,
    ) -> Result<(), Error> {
        if picked.has_builtin_xsi_type() {
            let message = format!(
                "{} takes a built-in type from its xsi:type, which no rule can change",
                place()
            );
            return Err(fault(rule.path.at, message));
        }
        match rule.opens() {
            Some(at) if self.lax_elements.contains(&picked.name) => Err(fault(
                at,
                format!("{} {LAX}, so it cannot be opened", place()),
            )),
            _ => Ok(()),
        }
    }

    /// `sites` are two parents, each with the index of a child, that would need two definitions.
    fn torn(
        &self,
        split: &Split<'_>,
        rule: &Rule,
        global: Global<'_>,
        sites: [(usize, usize); 2],
    ) -> Error {
        let spelled = |name| split.grammar.prefixes.spelled(name);
        let why = match global {
            Global::Type(name) => format!("the xsi:type {} has one definition", spelled(name)),
            Global::Element(name) if self.extensions.contains(name) => {
                format!(
                    "<{}> is matched by a wildcard, so it has one declaration",
                    spelled(name)
                )
            }
            Global::Element(name) => {
                format!("<{}> {LAX}, so it has one declaration", spelled(name))
            }
        };
        let [one, other] = sites.map(|(version, child)| split.place(version, Target::Child(child)));
        let message = format!("{why}, but the rule would make it differ between {one} and {other}");
        fault(rule.path.at, message).with_hint("no -l helps; pick both with a wider path")
    }
}

const LAX: &str = "also stands where xsi:type makes an element an xs:anyType";
