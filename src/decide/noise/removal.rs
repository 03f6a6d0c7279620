//! Takes noise out of modules, and leaves their facts fitting together.

use std::collections::{BTreeMap, BTreeSet};

use super::automaton::{Automaton, Edge, Transitions, spliced};
use super::{Field, Noise, Omission};
use crate::base::name::Name;
use crate::language::content::reachable;
use crate::language::datatype::{Datatype, TypeSet};
use crate::learn::model::{
    Ancestry, CallGraph, Class, Combine, Model, Module, Overlap, Step, Tally, Values,
};

/// Up to this share of a module's occurrences are dropped whole for their noise.
const NOISY_PARENTS: f64 = 0.1;

/// A model from which noise is being taken.
pub struct Cleaning(pub(super) Model);

impl Cleaning {
    pub fn new(model: &Model) -> Self {
        Self(model.clone())
    }

    /// Takes out these omissions of one module, but for those of values.
    pub fn take_out(&mut self, omissions: &[Omission]) {
        let k = self.0.locality.k;
        let Some(module) = (omissions.first()).and_then(|o| self.0.modules.get_mut(&o.module))
        else {
            return;
        };
        let (mut children, mut steps) = (BTreeSet::new(), BTreeSet::new());
        for omission in omissions {
            match &omission.noise {
                Noise::Present(Field::Child(name)) => _ = children.insert(name),
                Noise::Present(Field::Attribute(name)) => _ = module.attributes.remove(name),
                Noise::Present(Field::Text) => drop_text(module, k),
                Noise::Missing(field) => require(module, k, field),
                Noise::Repeated(name) => {
                    let child = module.children.get_mut(name);
                    child
                        .into_iter()
                        .for_each(|c| c.repeated = Tally::default());
                    steps.insert((name, name));
                }
                Noise::Order(first, second) => _ = steps.insert((first, second)),
                Noise::Values(..) => {}
            }
        }
        if !steps.is_empty() {
            let is_cut = |edge: &Edge<'_>| {
                (edge.previous().zip(edge.child())).is_some_and(|step| steps.contains(&step))
            };
            let kept = Automaton::new(module, k).cut(is_cut);
            keep_if_whole(module, kept);
        }
        if !children.is_empty() {
            drop_children(module, k, &children);
        }
    }

    /// The model, without the modules that only noise called.
    pub fn finish(self) -> Model {
        let Self(mut model) = self;
        let graph = CallGraph::new(&model);
        let calls: Vec<_> = (graph.ids())
            .flat_map(|id| {
                graph
                    .calls(id)
                    .iter()
                    .map(move |call| (id.0, call.target.0))
            })
            .collect();
        let mut reached = reachable(graph.len(), calls.into_iter(), [0]).into_iter();
        (model.modules).retain(|_: &Ancestry, _| reached.next() == Some(true));
        model
    }
}

/// Takes the transitions only if every child is still on them. Otherwise the noise cannot be told
/// from the rest, as in the one root of a feed.
fn keep_if_whole(module: &mut Module, kept: Transitions) -> bool {
    let children: BTreeSet<_> = kept.keys().filter_map(|key| key.1.child()).collect();
    let is_whole = !kept.is_empty() && children.len() == module.children.len();
    if is_whole {
        module.transitions = kept;
    }
    is_whole
}

fn drop_text(module: &mut Module, k: usize) {
    let kept = Automaton::new(module, k).cut(|edge| edge.is_text());
    if !(are_few(module.with_text(), module) && keep_if_whole(module, kept))
        && let Some(joined) = spliced(&module.transitions, k, |step| *step == Step::Text)
    {
        module.transitions = joined;
    }
    let classes = Vec::from_iter(module.text.blank().cloned());
    module.text = Values {
        classes,
        ..Values::default()
    };
    module.mixed = Tally::default();
    module.blank_cdata = false;
}

fn require(module: &mut Module, k: usize, field: &Field) {
    let (all, parents) = (module.seen.occurrences, module.with_content());
    match field {
        Field::Child(name) if module.children.contains_key(name) => {
            let kept = Automaton::new(module, k).through(name);
            keep_if_whole(module, kept);
            (module.children.entry(name.clone())).and_modify(|child| child.present = parents);
            module.text = Values::default();
        }
        Field::Attribute(name) => {
            (module.attributes.entry(name.clone())).and_modify(|a| a.seen.occurrences = all);
        }
        Field::Child(_) | Field::Text => {}
    }
}

/// A few parents with such a child are dropped, since they may have other faults. If they are
/// many, they are kept without it.
fn drop_children(module: &mut Module, k: usize, names: &BTreeSet<&Name>) {
    let gone: BTreeMap<_, _> = (names.iter())
        .filter_map(|&name| module.children.remove_entry(name))
        .collect();
    let noisy = (gone.values()).fold(0, |sum: u64, child| sum.saturating_add(child.present));
    let parents = module.with_content();
    let is_gone = |edge: &Edge<'_>| edge.child().is_some_and(|name| names.contains(name));
    let kept = Automaton::new(module, k).cut(is_gone);
    if are_few(noisy, module) && keep_if_whole(module, kept) {
        // What only the noisy parents lacked is in all that are left.
        let automaton = Automaton::new(module, k);
        let is_in_all = |name: &Name| automaton.cut(|edge| edge.child() == Some(name)).is_empty();
        let in_all: Vec<_> = (module.children.iter())
            .filter(|(name, c)| {
                (1..=noisy).contains(&parents.abs_diff(c.present)) && is_in_all(name)
            })
            .map(|(name, _)| Field::Child(name.clone()))
            .collect();
        in_all.iter().for_each(|child| require(module, k, child));
    } else if let Some(joined) = spliced(&module.transitions, k, |step| {
        step.child().is_some_and(|name| names.contains(name))
    }) {
        module.transitions = joined;
    } else {
        module.children.extend(gone);
    }
    if module.children.is_empty() && module.mixed.any() {
        // The text that stood between the children could be anything.
        let seen = std::mem::take(&mut module.mixed);
        let classes = vec![Class {
            datatypes: TypeSet::of(Datatype::String),
            seen,
            ..Class::default()
        }];
        let unknown = Values {
            classes,
            distinct: None,
            ..Values::default()
        };
        module.text.combine(&unknown, Overlap::Possible);
    }
}

fn are_few(parents: u64, module: &Module) -> bool {
    parents as f64 <= NOISY_PARENTS * module.with_content() as f64
}
