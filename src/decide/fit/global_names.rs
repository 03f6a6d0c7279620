//! Gives one declaration to each name that validators look up globally.
//!
//! Where they check laxly, they hold an element to the global declaration of its name, if there is
//! one. So each name that occurs there must have one declaration everywhere.

use std::collections::BTreeSet;

use super::evidence::Scale;
use super::open::{extension_point, is_guest};
use super::pools::Pools;
use crate::base::name::{Name, XS};
use crate::learn::model::{CallGraph, Combine, Label, Module, ModuleId};

/// Unites each child that a wildcard for other namespaces will match.
pub fn unite_at_extension_points(graph: &CallGraph<'_>, pools: &mut Pools<'_>) {
    let scale = Scale::new(graph.model);
    for pool in pools.members() {
        let Some(element) = sole_element(graph, &pool) else {
            continue;
        };
        let has_guest = |id: &ModuleId| graph[*id].children.keys().any(|c| is_guest(c, element));
        if pool.iter().any(has_guest) {
            let facts = Module::pooled(pool.iter().map(|&id| &graph[id]));
            if extension_point(&facts, element, scale).is_some() {
                let guests = facts.children.keys().filter(|c| is_guest(c, element));
                guests.for_each(|name| pools.unite_name(name));
            }
        }
    }
}

/// The element that calls every module of a pool. Only such a pool's type is sure to stand in the
/// element's namespace, to which a wildcard's `##other` is relative.
pub fn sole_element<'m>(graph: &CallGraph<'m>, pool: &[ModuleId]) -> Option<&'m Name> {
    let label = graph.label(pool[0]);
    match label {
        Some(Label::Element(name)) if pool.iter().all(|&id| graph.label(id) == label) => Some(name),
        _ => None,
    }
}

/// Unites the children of the elements that may have to be declared as `xs:anyType`, because they
/// are seen both bare and with a built-in `xsi:type`. Returns the modules of those elements.
pub fn unite_below_any_type(graph: &CallGraph<'_>, pools: &mut Pools<'_>) -> BTreeSet<ModuleId> {
    let is_builtin = |name: &Name| name.namespace() == XS;
    let with_builtin: BTreeSet<_> = (graph.ids().flat_map(|id| graph.calls(id)))
        .filter(|call| call.xsi_type.is_some_and(is_builtin))
        .map(|call| call.element)
        .collect();
    let is_lax = |id: &ModuleId| match graph.label(*id) {
        Some(Label::Element(name)) => with_builtin.contains(name),
        Some(Label::Type(name)) => is_builtin(name),
        None => false,
    };
    let modules: BTreeSet<_> = graph.ids().filter(is_lax).collect();
    let children = modules.iter().flat_map(|&id| graph[id].children.keys());
    children.for_each(|name| pools.unite_name(name));
    modules
}
