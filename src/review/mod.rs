//! What a reviewer needs to know of a fitted schema: the data that all views share.
//!
//! A [`Review`] sets each decision of the grammar beside its evidence, ranks the decisions that
//! deserve doubt, and estimates whether the samples were enough. It is plain data, with names
//! spelled and no layout in it, and its size is about linear in the model. Sample text in it is
//! raw: each view escapes it in its own way.

mod checks;
mod estimate;
mod paths;
mod quoting;
pub mod report;
mod risk;
pub mod show;
mod site;
mod types;
mod values;

use serde::Serialize;

pub use checks::{Check, Choice};
pub use estimate::Estimate;
pub use types::{Called, Child, Summary};
pub use values::ValueSummary;

use crate::decide::grammar::TypeId;
use crate::decide::rules::Rules;
use crate::learn::model::{CallGraph, Model};
use crate::pipeline::Fitted;
use risk::Foresight;

#[derive(Serialize)]
pub struct Review {
    pub documents: u64,
    pub estimate: Estimate,
    /// The short list of things to check, most doubtful first.
    pub checks: Vec<Check>,
    /// The rest of them, in the same order.
    pub further_checks: Vec<Check>,
    pub warnings: Vec<String>,
    pub roots: Vec<Child>,
    /// In reading order. Their ids count from 1.
    pub types: Vec<Summary>,
}

impl Review {
    pub fn new(learned: &Model, fitted: &Fitted, rules: &Rules) -> Self {
        let (model, grammar) = (fitted.model(learned), &fitted.grammar);
        let graph = CallGraph::new(model);
        let foresight = Foresight::new(&graph, fitted);
        let (checks, further_checks) = checks::ranked(&graph, &foresight, rules);
        let warnings = fitted.schema.warnings.iter();
        Self {
            documents: model.documents(),
            estimate: Estimate::new(model).with(&foresight),
            checks,
            further_checks,
            warnings: warnings.map(ToString::to_string).collect(),
            roots: types::children(grammar, TypeId::DOCUMENT),
            types: types::summaries(fitted),
        }
    }

    /// The type with this id.
    pub fn summary(&self, id: usize) -> &Summary {
        &self.types[id - 1]
    }
}
