//! One side of a comparison: a model, with the types fitted to it.

use std::collections::BTreeMap;

use crate::base::words::{counted, grouped, times};
use crate::decide::grammar::{Grammar, Type, TypeId};
use crate::learn::model::{CallGraph, Model, ModuleId, Tally};
use crate::pipeline::Fitted;
use crate::write::schema::{Schema, TypeRef};

pub struct Side<'a> {
    pub(super) graph: CallGraph<'a>,
    pub(super) grammar: &'a Grammar,
    pub(super) schema: &'a Schema,
    /// By module. One that lies below a wildcard has no type.
    types: Vec<Option<TypeId>>,
}

impl<'a> Side<'a> {
    /// `fitted` comes from `model`.
    pub fn new(model: &'a Model, fitted: &'a Fitted) -> Self {
        let grammar = &fitted.grammar;
        let graph = CallGraph::new(model);
        let mut types = vec![None; graph.len()];
        for id in grammar.ids() {
            for module in &grammar[id].modules {
                types[module.0] = Some(id);
            }
        }
        Self {
            graph,
            grammar,
            schema: &fitted.schema,
            types,
        }
    }

    /// The types in reading order, those that are one complex type in the schema together.
    pub(super) fn shared_types(&self) -> Vec<Vec<TypeId>> {
        let mut firsts = BTreeMap::new();
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for id in self.grammar.ids() {
            let first = match self.schema.type_of[id.0] {
                TypeRef::Complex(index) if id != TypeId::DOCUMENT => {
                    *firsts.entry(index).or_insert(id)
                }
                _ => id,
            };
            groups.entry(first).or_default().push(id);
        }
        groups.into_values().collect()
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

    /// The one type that all of `modules` have, if there is such a type.
    pub(super) fn common_type(&self, modules: &[ModuleId]) -> Option<&'a Type> {
        let first = self.types[modules.first()?.0]?;
        let is_common = modules.iter().all(|id| self.types[id.0] == Some(first));
        is_common.then(|| &self.grammar[first])
    }
}
