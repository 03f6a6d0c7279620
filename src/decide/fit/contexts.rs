//! Decides which contexts of a name share a type.
//!
//! They do unless evidence keeps them apart. The contexts are taken best attested first, and each
//! joins the first group that it does not differ from, or starts one.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::evidence::{Scale, share};
use super::pools::Pools;
use super::thresholds::*;
use super::values::ValueFit;
use crate::decide::grammar::{Difference, Reason};
use crate::learn::model::{Call, CallGraph, Combine, Label, Module, ModuleId, Overlap, Values};

/// Contexts that share a type: the best attested one, and the facts of all.
type Group = (ModuleId, Module);

/// A context, another that it was not pooled with, and why.
pub type KeptApart = (ModuleId, ModuleId, Reason);

pub struct Contexts<'a, 'm> {
    graph: &'a CallGraph<'m>,
    scale: Scale,
    values: &'a ValueFit<'a>,
    /// Whether two modules, or any that they call alike, differ. Many contexts lead to one pair.
    differing: HashMap<(ModuleId, ModuleId), bool>,
}

impl<'a, 'm> Contexts<'a, 'm> {
    pub fn new(graph: &'a CallGraph<'m>, values: &'a ValueFit<'a>) -> Self {
        Self {
            graph,
            scale: Scale::new(graph.model),
            values,
            differing: HashMap::default(),
        }
    }

    /// Unites the contexts that belong together, and returns why the others were kept apart.
    pub fn pool(&mut self, pools: &mut Pools<'_>) -> Vec<KeptApart> {
        let graph = self.graph;
        let mut by_label = BTreeMap::<_, Vec<ModuleId>>::new();
        for id in graph.ids() {
            by_label.entry(graph.label(id)).or_default().push(id);
        }
        let mut kept_apart = Vec::new();
        for mut contexts in by_label.into_values().filter(|contexts| contexts.len() > 1) {
            let evidence = |id: &ModuleId| self.scale.evidence(&graph[*id].seen);
            contexts.sort_by(|a, b| evidence(b).total_cmp(&evidence(a)));
            let best = contexts[0];
            let mut groups = vec![(best, graph[best].clone())];
            for &id in &contexts[1..] {
                match self.group_for(id, &groups) {
                    Ok(index) => {
                        groups[index].1.combine(&graph[id], Overlap::Possible);
                        pools.unite(groups[index].0, id);
                    }
                    Err(difference) => {
                        let other_parent = graph.ancestry(best).parent().map(Label::name).cloned();
                        let reason = Reason::KeptApart {
                            other_parent,
                            difference,
                        };
                        kept_apart.push((id, best, reason));
                        groups.push((id, graph[id].clone()));
                    }
                }
            }
        }
        kept_apart
    }

    /// The group that a context joins, or how it differs from the first.
    fn group_for(&mut self, id: ModuleId, groups: &[Group]) -> Result<usize, Difference> {
        let mut differences = groups
            .iter()
            .take(TYPES_PER_NAME - 1)
            .map(|(first, facts)| {
                (self.difference(facts, &self.graph[id]))
                    .or_else(|| self.difference_below(*first, id))
            });
        let Some(first) = differences.next().flatten() else {
            return Ok(0);
        };
        let others = differences.take_while(Option::is_some).count();
        (others + 1 < groups.len())
            .then_some(others + 1)
            .ok_or(first)
    }

    /// With l > 2, two contexts call different modules, which pooling them would pool as well.
    /// Their names meet within l steps, which bounds the recursion.
    fn difference_below(&mut self, a: ModuleId, b: ModuleId) -> Option<Difference> {
        let graph = self.graph;
        let key = |call: &Call<'m>| (call.element, call.xsi_type);
        let differs = |call: &&Call<'m>| {
            let twin = graph.calls(a).binary_search_by_key(&key(call), key);
            twin.is_ok_and(|index| self.differ(graph.calls(a)[index].target, call.target))
        };
        let call = graph.calls(b).iter().find(differs)?;
        Some(Difference::Below(call.element.clone()))
    }

    fn differ(&mut self, a: ModuleId, b: ModuleId) -> bool {
        if a == b {
            return false;
        }
        if let Some(&known) = self.differing.get(&(a, b)) {
            return known;
        }
        let differ = self.difference(&self.graph[a], &self.graph[b]).is_some()
            || self.difference_below(a, b).is_some();
        self.differing.insert((a, b), differ);
        differ
    }

    fn difference(&self, a: &Module, b: &Module) -> Option<Difference> {
        #[cfg(test)]
        super::tests::COMPARISONS.set(super::tests::COMPARISONS.get() + 1);
        let holds_text = |m: &Module| m.has_text() && m.children.is_empty();
        let holds_children = |m: &Module| !m.has_text() && !m.children.is_empty();
        if (holds_text(a) && holds_children(b)) || (holds_text(b) && holds_children(a)) {
            return Some(Difference::TextOrChildren);
        }
        let differs = |ours: &Module, other: &Module| {
            let is_attested = ours.seen.occurrences >= SETTLED
                && self.scale.evidence(&ours.seen) >= CONTEXT_EVIDENCE;
            let of_structure = || (self.lack(ours, other)).or_else(|| self.lost_rule(ours, other));
            (is_attested.then(of_structure).flatten())
                .or_else(|| self.lost_type(ours, other, is_attested))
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
        }
        None
    }

    /// A value of `ours` that a pool with `other` would leave unchecked.
    fn lost_type(&self, ours: &Module, other: &Module, is_attested: bool) -> Option<Difference> {
        let loses = |ours: &Values, theirs| self.values.loses_type(ours, theirs, is_attested);
        // An attribute in a namespace has one type everywhere, so nothing is saved.
        let attribute = (ours.attributes.iter().take(COMPARED_NAMES))
            .filter(|(name, _)| name.namespace().is_empty())
            .filter_map(|(name, attribute)| Some((name, attribute, other.attributes.get(name)?)))
            .find(|(_, attribute, theirs)| loses(&attribute.values, &theirs.values));
        match attribute {
            Some((name, ..)) => Some(Difference::Value(Some(name.clone()))),
            None => (ours.children.is_empty() && loses(&ours.text, &other.text))
                .then_some(Difference::Value(None)),
        }
    }
}
