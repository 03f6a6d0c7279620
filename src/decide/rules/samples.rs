//! Which samples each copy of a type has to accept.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::base::name::Name;
use crate::decide::grammar::{Grammar, Reason, TypeId};
use crate::learn::model::{Ancestry, CallGraph, Combine, Module, ModuleId, Values};

pub struct Samples<'a, 'm> {
    graph: &'a CallGraph<'m>,
    /// By copy, the modules that stand where it does.
    modules: Vec<BTreeSet<ModuleId>>,
    /// The values of each attribute in a namespace, where a wildcard or `xs:anyType` lets it
    /// through. They are held to its global declaration all the same, by some validators even below `skip`.
    undeclared: BTreeMap<&'m Name, Vec<&'m Values>>,
}

impl<'a, 'm> Samples<'a, 'm> {
    pub fn new(graph: &'a CallGraph<'m>, grammar: &Grammar) -> Self {
        let by_name: Vec<BTreeMap<_, _>> = (grammar.types.iter())
            .map(|fitted| fitted.children.iter().map(|c| (&c.name, c)).collect())
            .collect();
        let mut modules = vec![BTreeSet::new(); grammar.types.len()];
        let mut let_through = Vec::new();
        let mut pending = vec![(TypeId::DOCUMENT, ModuleId::START)];
        while let Some((id, module)) = pending.pop() {
            if !modules[id.0].insert(module) {
                continue;
            }
            for call in graph.calls(module) {
                let child = by_name[id.0].get(call.element);
                if child.is_none_or(|child| child.has_builtin_xsi_type()) {
                    let_through.push(call.target);
                }
                let named = call.xsi_type.and_then(|name| child?.xsi_types.get(name));
                let called = named.copied().or(child.and_then(|child| child.bare));
                pending.extend(called.map(|called| (called, call.target)));
            }
        }
        let mut hidden = BTreeSet::new();
        while let Some(module) = let_through.pop() {
            if hidden.insert(module) {
                let_through.extend(graph.calls(module).iter().map(|call| call.target));
            }
        }
        let mut undeclared = BTreeMap::<_, Vec<_>>::new();
        for (name, attribute) in hidden.iter().flat_map(|&id| &graph.module(id).attributes) {
            if !name.namespace().is_empty() {
                undeclared.entry(name).or_default().push(&attribute.values);
            }
        }
        Self {
            graph,
            modules,
            undeclared,
        }
    }

    pub fn of(&self, copy: usize) -> impl Iterator<Item = &'m Module> {
        self.modules[copy].iter().map(|&id| self.graph.module(id))
    }

    pub fn ancestries(&self, copy: usize) -> impl Iterator<Item = &'m Ancestry> {
        self.modules[copy].iter().map(|&id| self.graph.ancestry(id))
    }

    pub fn attribute_values(&self, copy: usize, name: &Name) -> Vec<&'m Values> {
        let own = self.of(copy).filter_map(|m| m.attributes.get(name));
        let undeclared = self.undeclared.get(name).into_iter().flatten().copied();
        own.map(|own| &own.values).chain(undeclared).collect()
    }

    /// Leaves each copy of a type with the facts of its own places, so that counts stay true.
    pub fn narrow(&self, grammar: &mut Grammar) {
        for (copy, fitted) in grammar.types.iter_mut().enumerate() {
            let contexts = self.modules[copy].len();
            if contexts == 0 || contexts == fitted.modules.len() {
                continue;
            }
            let mut facts = Module::pooled(self.of(copy));
            // Readers of a grammar count on facts for each member, even if it was not seen here.
            for child in &fitted.children {
                facts.children.entry(child.name.clone()).or_default();
            }
            for attribute in &fitted.attributes {
                facts.attributes.entry(attribute.name.clone()).or_default();
            }
            fitted.facts = Arc::new(facts);
            fitted.modules = self.modules[copy].iter().copied().collect();
            (fitted.reasons).retain(|reason| !matches!(reason, Reason::Pooled { .. }));
            if contexts > 1 {
                fitted.reasons.insert(0, Reason::Pooled { contexts });
            }
        }
    }
}
