//! What XSD defines once for all places, so that a rule must change it everywhere or nowhere.

use std::collections::{BTreeMap, BTreeSet};

use super::path::Target;
use super::split::Split;
use super::{Rule, fault};
use crate::base::diagnostic::Error;
use crate::base::name::Name;
use crate::decide::grammar::Grammar;

pub struct Shared<'g> {
    /// The elements that validators look up by name.
    lax_children: BTreeSet<&'g Name>,
    /// Those of them that a wildcard for other namespaces matches.
    extensions: BTreeSet<&'g Name>,
}

/// Something with one definition.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Global<'g> {
    Type(&'g Name),
    Element(&'g Name),
}

impl<'g> Shared<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let extensions = grammar.elements().filter(|element| element.extension);
        Self {
            lax_children: grammar.lax_children().map(|e| &e.name).collect(),
            extensions: extensions.map(|e| &e.name).collect(),
        }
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
                let xsi_names =
                    (child.bare.iter().map(|_| None)).chain(child.xsi_types.keys().map(Some));
                for (xsi_name, (_, origin, called)) in xsi_names.zip(&mut calls) {
                    if is_marked(called, Target::Type) && child.has_builtin_xsi_type() {
                        return Err(fixed_type(
                            rule,
                            &split.place(version, Target::Child(number)),
                        ));
                    }
                    let documented = self.extensions.contains(&child.name)
                        && rule.documentation.is_some()
                        && is_marked(version, Target::Child(number));
                    let is_global = self.lax_children.contains(&child.name);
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
            Global::Element(name) => format!(
                "<{}> also stands where xsi:type makes an element an xs:anyType, so it has one declaration",
                spelled(name)
            ),
        };
        let [one, other] = sites.map(|(version, child)| split.place(version, Target::Child(child)));
        let message = format!("{why}, but the rule would make it differ between {one} and {other}");
        fault(rule.path.at, message).with_hint("no -l helps; pick both with a wider path")
    }
}

fn fixed_type(rule: &Rule, place: &str) -> Error {
    let message =
        format!("{place} takes a built-in type from its xsi:type, which no rule can change");
    fault(rule.path.at, message)
}
