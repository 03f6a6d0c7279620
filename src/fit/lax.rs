//! Keeps a schema sound below `xs:anyType`.
//!
//! An element that is seen both bare and with a built-in `xsi:type` may have to be declared as
//! `xs:anyType`. Validators then check its descendants against any global element of their name.
//! So each name that occurs there gets one declaration everywhere.

use std::collections::BTreeSet;

use crate::model::{CallGraph, Label, ModuleId};
use crate::name::{Name, XS};

pub fn laxly_checked_names<'m>(graph: &CallGraph<'m>) -> BTreeSet<&'m Name> {
    let calls = || graph.ids().flat_map(|id| graph.calls(id));
    let is_builtin = |name: &Name| name.namespace() == XS;
    let with_builtin: BTreeSet<_> = calls()
        .filter(|call| call.xsi_type.is_some_and(is_builtin))
        .map(|call| call.element)
        .collect();
    let is_lax = |id: &ModuleId| match graph.label(*id) {
        Some(Label::Element(name)) => with_builtin.contains(name),
        Some(Label::Type(name)) => is_builtin(name),
        None => false,
    };
    let mut pending: Vec<_> = graph.ids().filter(is_lax).collect();
    let mut reached: BTreeSet<_> = pending.iter().copied().collect();
    let mut names = BTreeSet::new();
    while let Some(id) = pending.pop() {
        for call in graph.calls(id) {
            names.insert(call.element);
            if reached.insert(call.target) {
                pending.push(call.target);
            }
        }
    }
    names
}
