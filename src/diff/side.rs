//! One side of a comparison: a model, with the automaton of the schema that is fitted to it.

use std::collections::BTreeSet;

use crate::base::name::Name;
use crate::base::words::{counted, grouped, times};
use crate::learn::model::{CallGraph, Model, Tally};
use crate::pipeline::Fitted;
use crate::validate::Automaton;

/// How a path spells the name of any record whose name is data.
pub(super) const ANY_NAME: &str = "*";

pub struct Side<'a> {
    pub(super) graph: CallGraph<'a>,
    pub(super) automaton: Automaton,
    /// The names that each stand for many.
    stand_ins: BTreeSet<Name>,
}

impl<'a> Side<'a> {
    /// `fitted` comes from `model`.
    pub fn new(model: &'a Model, fitted: &Fitted) -> Self {
        Self {
            graph: CallGraph::new(model),
            automaton: Automaton::of_schema(&fitted.schema),
            stand_ins: BTreeSet::new(),
        }
    }

    pub(super) fn with_stand_ins(self, stand_ins: BTreeSet<Name>) -> Self {
        Self { stand_ins, ..self }
    }

    /// An element or type name as the side's documents usually spell it.
    pub(super) fn spelled(&self, name: &Name) -> String {
        match self.stand_ins.contains(name) {
            true => ANY_NAME.to_owned(),
            false => self.automaton.prefixes.spelled(name),
        }
    }

    /// `in 2 of 3 documents`, or for a side of one document `seen 5 times`.
    pub(super) fn in_documents(&self, seen: &Tally) -> String {
        match self.graph.model.documents() {
            1 => format!("seen {}", times(seen.occurrences)),
            all => format!(
                "in {} of {}",
                grouped(seen.documents),
                counted(all, "document")
            ),
        }
    }
}
