//! Tells recursion from one name at several levels.
//!
//! `dir/dir/dir` goes on deeper than any sample shows, so the innermost shares the type of the one
//! round it. `Cube/Cube[@time]/Cube[@rate]` are three things, and each gets a type.

use std::collections::{BTreeMap, BTreeSet};

use super::evidence::share;
use super::thresholds::USUAL;
use crate::base::name::Name;
use crate::learn::model::{CallGraph, Module, ModuleId};

#[derive(Default)]
pub struct Nesting {
    /// An element, and a namesake within it that is more of the same.
    pub recursions: Vec<(ModuleId, ModuleId)>,
    /// A number for the level of each element that is one of several unlike levels.
    levels: BTreeMap<ModuleId, usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Member<'m> {
    Text,
    Attribute(&'m Name),
    Child(&'m Name),
}

impl Nesting {
    /// The elements that are `levelled` are so at a reviewer's word.
    pub fn new(graph: &CallGraph<'_>, levelled: &BTreeSet<Name>) -> Self {
        let mut nesting = Self::default();
        let mut alike = Vec::new();
        for (outer, link, inner) in nests(graph) {
            let (around, within) = (&graph[outer], &graph[inner]);
            if graph
                .label(outer)
                .is_some_and(|label| levelled.contains(label.name()))
            {
                nesting.levels.extend([outer, inner].map(|id| (id, id.0)));
            } else if are_alike(around, within, link) {
                alike.push((outer, inner));
            } else if around.children.len() == 1
                && !around.has_text()
                && graph.ancestry(inner).parent() == graph.label(inner)
            {
                for id in [outer, inner] {
                    let labels = graph.ancestry(id).0.iter().rev();
                    let namesakes = labels.take_while(|&label| Some(label) == graph.label(id));
                    nesting.levels.insert(id, namesakes.count());
                }
            }
        }
        // Where the inner one goes on by itself, the outer may keep rules of its own.
        let going_on = BTreeSet::from_iter(alike.iter().map(|&(outer, _)| outer));
        alike.retain(|(outer, inner)| outer != inner && !going_on.contains(inner));
        nesting.recursions = alike;
        nesting
    }

    pub fn are_levels(&self, a: ModuleId, b: ModuleId) -> bool {
        (self.levels.get(&a).zip(self.levels.get(&b))).is_some_and(|(a, b)| a != b)
    }
}

/// Each element with a namesake as its child, or in a wrapper as in `item/children/item`, and the
/// child that leads there.
fn nests<'m>(graph: &CallGraph<'m>) -> Vec<(ModuleId, &'m Name, ModuleId)> {
    let mut nests = Vec::new();
    for outer in graph.ids() {
        let is_namesake = |id: &ModuleId| graph.label(*id) == graph.label(outer);
        for call in graph.calls(outer) {
            let wrapped = match graph.calls(call.target) {
                [only] => Some(only.target),
                _ => None,
            };
            let inner = [call.target].into_iter().chain(wrapped).find(is_namesake);
            nests.extend(inner.map(|inner| (outer, call.element, inner)));
        }
    }
    nests
}

/// Whether one has all that is usual in the other, the `link` between them aside.
fn are_alike(outer: &Module, inner: &Module, link: &Name) -> bool {
    let (outer, inner) = (members(outer, link), members(inner, link));
    let covers = |ours: &BTreeMap<_, f64>, theirs: &BTreeMap<_, f64>| {
        let mut usual = theirs
            .iter()
            .filter(|&(_, &share)| share > USUAL)
            .peekable();
        usual.peek().is_some() && usual.all(|(member, _)| ours.contains_key(member))
    };
    covers(&outer, &inner) || covers(&inner, &outer) || outer.keys().eq(inner.keys())
}

/// What an element has besides `link`, and in what share of its occurrences.
fn members<'m>(module: &'m Module, link: &Name) -> BTreeMap<Member<'m>, f64> {
    let children = module.children.iter().filter(|(name, _)| *name != link);
    let children = children.map(|(name, child)| (Member::Child(name), child.present));
    let attributes = (module.attributes.iter())
        .map(|(name, attribute)| (Member::Attribute(name), attribute.seen.occurrences));
    let text = (module.has_text()).then(|| (Member::Text, module.with_text()));
    (children.chain(attributes).chain(text))
        .map(|(member, count)| (member, share(count, module.seen.occurrences)))
        .collect()
}
