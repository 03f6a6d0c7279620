//! Decides which contexts of a name share a type.
//!
//! They do unless evidence keeps them apart. The contexts are taken best attested first, and each
//! joins the first pool that it does not differ from, or starts one.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::Overrides;
use super::evidence::{Scale, share};
use super::nesting::Nesting;
use super::pools::Pools;
use super::thresholds::*;
use super::values::ValueFit;
use crate::decide::grammar::{Difference, Reason};
use crate::learn::model::{Call, CallGraph, Combine, Label, Module, ModuleId, Overlap, Values};

/// Contexts that share a type: the best attested one, and the facts of all.
type Pool = (ModuleId, Module);

/// A context and a reason for its type, which holds only while another context has another type.
pub type ContextReason = (ModuleId, Option<ModuleId>, Reason);

pub struct Contexts<'a, 'm> {
    graph: &'a CallGraph<'m>,
    scale: Scale,
    values: &'a ValueFit<'a>,
    nesting: Nesting,
    /// Whether two modules, or any that they call alike, differ. Many contexts lead to one pair.
    differing: HashMap<(ModuleId, ModuleId), bool>,
}

impl<'a, 'm> Contexts<'a, 'm> {
    pub fn new(graph: &'a CallGraph<'m>, values: &'a ValueFit<'a>, overrides: &Overrides) -> Self {
        Self {
            graph,
            scale: Scale::new(graph.model),
            values,
            nesting: Nesting::new(graph, &overrides.levelled),
            differing: HashMap::default(),
        }
    }

    /// Unites the contexts that belong together, and returns the reasons.
    pub fn pool(&mut self, pools: &mut Pools<'_>) -> Vec<ContextReason> {
        let graph = self.graph;
        let mut reasons = Vec::new();
        for &(outer, inner) in &self.nesting.recursions {
            pools.unite(outer, inner);
            reasons.push((inner, None, Reason::Recursive));
        }
        let mut by_label = BTreeMap::<_, BTreeMap<_, Vec<ModuleId>>>::new();
        for id in graph.ids() {
            let contexts = by_label.entry(graph.label(id)).or_default();
            contexts
                .entry(pools.representative(id))
                .or_default()
                .push(id);
        }
        for contexts in by_label.into_values().filter(|contexts| contexts.len() > 1) {
            let pool =
                |ids: Vec<ModuleId>| (ids[0], Module::pooled(ids.iter().map(|&id| &graph[id])));
            let mut formed: Vec<Pool> = contexts.into_values().map(pool).collect();
            let evidence = |(_, facts): &Pool| self.scale.evidence(&facts.seen);
            formed.sort_by(|a, b| evidence(b).total_cmp(&evidence(a)).then(a.0.cmp(&b.0)));
            let best = formed[0].0;
            for (id, facts) in formed.split_off(1) {
                match self.pool_for(id, &facts, &formed, pools) {
                    Ok(index) => {
                        formed[index].1.combine(&facts, Overlap::Possible);
                        pools.unite(formed[index].0, id);
                    }
                    Err(difference) => {
                        let other_parent = graph.ancestry(best).parent().map(Label::name).cloned();
                        let reason = Reason::KeptApart {
                            other_parent,
                            difference,
                        };
                        reasons.push((id, Some(best), reason));
                        formed.push((id, facts));
                    }
                }
            }
        }
        reasons
    }

    /// The pool that a context joins, or how it differs from the first.
    fn pool_for(
        &mut self,
        id: ModuleId,
        own: &Module,
        formed: &[Pool],
        pools: &Pools<'_>,
    ) -> Result<usize, Difference> {
        let mut differences = formed
            .iter()
            .take(TYPES_PER_NAME - 1)
            .map(|(first, facts)| {
                (self
                    .nesting
                    .are_levels(*first, id)
                    .then_some(Difference::Level))
                .or_else(|| self.difference(facts, own))
                .or_else(|| self.difference_below(*first, id, pools))
            });
        let Some(first) = differences.next().flatten() else {
            return Ok(0);
        };
        let others = differences.take_while(Option::is_some).count();
        (others + 1 < formed.len())
            .then_some(others + 1)
            .ok_or(first)
    }

    /// Two contexts may call different modules, which pooling them would pool as well. Their
    /// names meet within the length of an ancestry, which bounds the recursion.
    fn difference_below(
        &mut self,
        a: ModuleId,
        b: ModuleId,
        pools: &Pools<'_>,
    ) -> Option<Difference> {
        let graph = self.graph;
        let key = |call: &Call<'m>| (call.element, call.xsi_type);
        let differs = |call: &&Call<'m>| {
            let twin = graph.calls(a).binary_search_by_key(&key(call), key);
            twin.is_ok_and(|index| self.differ(graph.calls(a)[index].target, call.target, pools))
        };
        let call = graph.calls(b).iter().find(differs)?;
        Some(Difference::Below(call.element.clone()))
    }

    fn differ(&mut self, a: ModuleId, b: ModuleId, pools: &Pools<'_>) -> bool {
        if pools.representative(a) == pools.representative(b) {
            return false;
        }
        if let Some(&known) = self.differing.get(&(a, b)) {
            return known;
        }
        let differ = self.difference(&self.graph[a], &self.graph[b]).is_some()
            || self.difference_below(a, b, pools).is_some();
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
            let is_attested = self.scale.is_attested(&ours.seen);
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
