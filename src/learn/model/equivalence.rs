//! The last step of the paper's learner: finding the modules that have the same tag and language.
//!
//! Each transition of a module lies on the path of some sample, and a state is named by the steps
//! that led to it. So two modules have the same words exactly when they have the same transitions,
//! and no DFA needs minimizing here. What they call is compared by partition refinement, which
//! finds the greatest fixed point and so merges recursive modules too.

use super::{CallGraph, Label, Module, Siblings, Step};
use crate::base::name::Name;
use crate::base::numbering::Numbering;
use crate::language::content::coarsest_partition;
use crate::language::datatype::TypeSet;

/// A module's language, but for that of the modules that it calls.
#[derive(PartialEq, Eq, Hash)]
struct Signature<'m> {
    label: Option<&'m Label>,
    transitions: Vec<(&'m (Siblings, Step), TypeSet)>,
    /// Whether each is always there, whether it can be blank, and its datatypes.
    attributes: Vec<(&'m Name, bool, bool, TypeSet)>,
    nillable: Vec<bool>,
}

impl<'m> Signature<'m> {
    fn new(label: Option<&'m Label>, module: &'m Module) -> Self {
        let attributes = module.attributes.iter().map(|(name, attribute)| {
            let (values, required) = (&attribute.values, module.always_writes(attribute));
            let datatypes = values.datatypes().inverse_closure();
            (name, required, values.blank().is_some(), datatypes)
        });
        let transitions = module.transitions.iter();
        Self {
            label,
            transitions: transitions.map(|(key, t)| (key, t.datatypes)).collect(),
            attributes: attributes.collect(),
            nillable: module.children.values().map(|c| c.nillable).collect(),
        }
    }
}

/// The class of each module, numbered by first member: the start module is alone in class 0.
pub fn equivalence_classes(graph: &CallGraph<'_>) -> Vec<usize> {
    let mut signatures = Numbering::default();
    let mut labels = Numbering::default();
    let mut initial = Vec::new();
    let mut edges = Vec::new();
    for id in graph.ids() {
        initial.push(signatures.number(Signature::new(graph.label(id), &graph[id])));
        for call in graph.calls(id) {
            let label = labels.number((call.element, call.xsi_type));
            edges.push((id.0, label, call.target.0));
        }
    }
    coarsest_partition(&initial, &edges)
}
