//! What XSD defines once for all places, so that a rule must change it everywhere or nowhere.

use std::collections::{BTreeMap, BTreeSet};

use super::path::Target;
use super::split::Split;
use super::{Rule, fault};
use crate::base::diagnostic::Error;
use crate::base::name::Name;
use crate::decide::grammar::Grammar;

pub struct DefinedOnce<'g> {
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

impl<'g> DefinedOnce<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let extensions = grammar.elements().filter(|element| element.extension);
        Self {
            lax_children: grammar.lax_children().map(|e| &e.name).collect(),
            extensions: extensions.map(|e| &e.name).collect(),
        }
    }

    /// Checks what the rule with this index has just marked and split.
    pub fn check(&self, split: &Split<'g>, index: usize, rule: &Rule) -> Result<(), Error> {
        let is_marked = |copy: usize, target| {
            let marks = split.copies[copy].marks.iter().rev();
            (marks.take_while(|mark| mark.1 == index)).any(|mark| mark.0 == target)
        };
        let mut definitions = BTreeMap::new();
        for copy in 0..split.copies.len() {
            let fitted = split.fitted(copy);
            let mut calls = split.calls(copy);
            for (number, child) in fitted.children.iter().enumerate() {
                let target = Target::Child(number, &child.name);
                let xsi_names =
                    (child.bare.iter().map(|_| None)).chain(child.xsi_types.keys().map(Some));
                for (xsi_name, (_, origin, called)) in xsi_names.zip(&mut calls) {
                    if is_marked(called, Target::Type) && child.has_builtin_xsi_type() {
                        let message = format!(
                            "{} takes a built-in type from its xsi:type, which no rule can change",
                            split.place(copy, target)
                        );
                        return Err(fault(rule.path.at, message));
                    }
                    let documented = self.extensions.contains(&child.name)
                        && rule.documentation.is_some()
                        && is_marked(copy, target);
                    let is_global = self.lax_children.contains(&child.name);
                    let globals = [
                        xsi_name.map(|name| (Global::Type(name), false)),
                        is_global.then_some((Global::Element(&child.name), documented)),
                    ];
                    for (global, documented) in globals.into_iter().flatten() {
                        let this = ((called, documented), (copy, target));
                        let first = definitions.entry((global, origin)).or_insert(this);
                        if first.0 != this.0 {
                            let places = [first.1, this.1].map(|(c, t)| split.place(c, t));
                            return Err(self.torn(split.grammar, rule, global, places));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The error for something that would need two definitions.
    fn torn(&self, grammar: &Grammar, rule: &Rule, global: Global<'_>, at: [String; 2]) -> Error {
        let (Global::Type(name) | Global::Element(name)) = global;
        let ([one, other], spelled) = (at, grammar.prefixes.spelled(name));
        let why = match global {
            Global::Type(_) => format!("the xsi:type {spelled} has one definition"),
            _ if self.extensions.contains(name) => {
                format!("<{spelled}> is matched by a wildcard, so it has one declaration")
            }
            _ => format!(
                "<{spelled}> also stands where xsi:type makes an element an xs:anyType, so it has one declaration"
            ),
        };
        let message = format!("{why}, but the rule would make it differ between {one} and {other}");
        fault(rule.path.at, message).with_hint("no -l helps; pick both with a wider path")
    }
}
