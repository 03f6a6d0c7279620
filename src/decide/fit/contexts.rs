//! Decides which contexts of a name share a type.
//!
//! They do unless evidence keeps them apart. The contexts are taken best attested first, and each
//! joins the first group that it does not differ from, or starts one.

use std::collections::BTreeMap;

use super::evidence::{Scale, share};
use super::pools::Pools;
use super::thresholds::*;
use super::values::{ValueFit, natural_types};
use crate::decide::grammar::{Difference, Reason};
use crate::learn::model::{CallGraph, Combine, Label, Module, ModuleId, Overlap, Values};

struct Group {
    /// Its best attested member.
    first: ModuleId,
    facts: Module,
}

pub struct Contexts<'a, 'm> {
    pub graph: &'a CallGraph<'m>,
    pub scale: Scale,
    pub values: &'a ValueFit<'a>,
}

impl Contexts<'_, '_> {
    /// Unites the contexts that belong together, and returns why the others were kept apart.
    pub fn pool(&self, pools: &mut Pools<'_>) -> Vec<(ModuleId, ModuleId, Reason)> {
        let mut by_label = BTreeMap::<&Label, Vec<ModuleId>>::new();
        for id in self.graph.ids() {
            if let Some(label) = self.graph.label(id) {
                by_label.entry(label).or_default().push(id);
            }
        }
        let mut reasons = Vec::new();
        for mut contexts in by_label.into_values().filter(|contexts| contexts.len() > 1) {
            let evidence = |id: &ModuleId| self.scale.evidence(&self.graph[*id].seen);
            contexts.sort_by(|a, b| evidence(b).total_cmp(&evidence(a)));
            let mut groups: Vec<Group> = Vec::new();
            for id in contexts {
                match self.group_for(id, &groups) {
                    Ok(group) => {
                        groups[group]
                            .facts
                            .combine(&self.graph[id], Overlap::Possible);
                        pools.unite(groups[group].first, id);
                    }
                    Err(difference) => {
                        if let Some(difference) = difference {
                            let other = groups[0].first;
                            reasons.push((id, other, self.kept_apart(other, difference)));
                        }
                        let facts = self.graph[id].clone();
                        groups.push(Group { first: id, facts });
                    }
                }
            }
        }
        reasons
    }

    /// The group that a context joins, or how it differs from the first.
    fn group_for(&self, id: ModuleId, groups: &[Group]) -> Result<usize, Option<Difference>> {
        let mut first_difference = None;
        for (index, group) in groups.iter().enumerate() {
            let difference = (self.difference(&group.facts, &self.graph[id]))
                .or_else(|| self.difference_below(group.first, id));
            if difference.is_none() || index + 1 == TYPES_PER_NAME {
                return Ok(index);
            }
            first_difference = first_difference.or(difference);
        }
        Err(first_difference)
    }

    fn kept_apart(&self, other: ModuleId, difference: Difference) -> Reason {
        let parent = self.graph.ancestry(other).parent();
        Reason::KeptApart {
            other_parent: parent.map(|label| label.name().clone()),
            difference,
        }
    }

    /// With l > 2, two contexts call different modules, which pooling them would pool as well.
    /// Their names meet within l steps, which bounds the recursion.
    fn difference_below(&self, a: ModuleId, b: ModuleId) -> Option<Difference> {
        let theirs = self.graph.calls(a);
        self.graph.calls(b).iter().find_map(|call| {
            let key = (call.element, call.xsi_type);
            let index = theirs
                .binary_search_by_key(&key, |c| (c.element, c.xsi_type))
                .ok()?;
            let (a, b) = (theirs[index].target, call.target);
            let differs = a != b
                && (self.difference(&self.graph[a], &self.graph[b]))
                    .or_else(|| self.difference_below(a, b))
                    .is_some();
            differs.then(|| Difference::Below(call.element.clone()))
        })
    }

    fn difference(&self, a: &Module, b: &Module) -> Option<Difference> {
        let holds_text = |m: &Module| m.has_text() && m.children.is_empty();
        let holds_children = |m: &Module| !m.has_text() && !m.children.is_empty();
        if (holds_text(a) && holds_children(b)) || (holds_text(b) && holds_children(a)) {
            return Some(Difference::TextOrChildren);
        }
        let differs = |ours: &Module, other: &Module| {
            let is_attested = ours.seen.occurrences >= SETTLED
                && self.scale.evidence(&ours.seen) >= CONTEXT_EVIDENCE;
            is_attested.then(|| {
                self.lack(ours, other)
                    .or_else(|| self.lost_rule(ours, other))
            })?
        };
        differs(b, a).or_else(|| differs(a, b))
    }

    /// Content so common in `other` that chance does not explain why `ours` never has it. An
    /// attribute does not count: one that an element has anywhere is usually legal everywhere.
    fn lack(&self, ours: &Module, other: &Module) -> Option<Difference> {
        let evidence = self.scale.evidence(&ours.seen);
        let is_common = |count: u64| {
            (1.0 - share(count, other.seen.occurrences)).powf(evidence) < ABSENCE_CHANCE
        };
        let child = (other.children.iter().take(COMPARED_NAMES))
            .find(|(name, child)| is_common(child.present) && !ours.children.contains_key(name));
        (child.map(|(name, _)| Difference::Child(name.clone()))).or_else(|| {
            (!ours.has_text() && is_common(other.with_text())).then_some(Difference::Text)
        })
    }

    /// A rule of `ours` that `other` breaks.
    fn lost_rule(&self, ours: &Module, other: &Module) -> Option<Difference> {
        for (name, child) in ours.children.iter().take(COMPARED_NAMES) {
            let present = || other.children.get(name).map_or(0, |child| child.present);
            if child.present == ours.with_content() && present() < other.with_content() {
                return Some(Difference::RequiredChild(name.clone()));
            }
        }
        for (name, attribute) in ours.attributes.iter().take(COMPARED_NAMES) {
            let theirs = other.attributes.get(name);
            let present = theirs.map_or(0, |attribute| attribute.seen.occurrences);
            if attribute.seen.occurrences == ours.seen.occurrences
                && present < other.seen.occurrences
            {
                return Some(Difference::RequiredAttribute(name.clone()));
            }
            // An attribute in a namespace has one type everywhere, so nothing is saved.
            if name.namespace().is_empty()
                && theirs.is_some_and(|theirs| self.loses_type(&attribute.values, &theirs.values))
            {
                return Some(Difference::Value(Some(name.clone())));
            }
        }
        let is_leaf = ours.children.is_empty();
        (is_leaf && self.loses_type(&ours.text, &other.text)).then_some(Difference::Value(None))
    }

    fn loses_type(&self, ours: &Values, other: &Values) -> bool {
        let is_typed = |values: &Values| {
            natural_types(values).is_some() || self.values.vocabulary(values).is_some()
        };
        is_typed(ours) && !is_typed(&Values::pooled([ours, other]))
    }
}
