//! The modules of a model, numbered, with their calls resolved.

use std::ops::Index;

use super::{Ancestry, Child, Label, Model, Module};
use crate::base::name::Name;

/// A module's place in the model's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub usize);

impl ModuleId {
    /// The empty ancestry sorts first.
    pub const START: ModuleId = ModuleId(0);
}

/// One way in which a module calls another.
#[derive(Clone, Copy)]
pub struct Call<'m> {
    pub element: &'m Name,
    pub xsi_type: Option<&'m Name>,
    pub target: ModuleId,
}

pub struct CallGraph<'m> {
    pub model: &'m Model,
    modules: Vec<(&'m Ancestry, &'m Module)>,
    calls: Vec<Vec<Call<'m>>>,
}

impl Child {
    /// What it calls as `element`: first without `xsi:type`, then with each, and how often.
    pub fn calls<'c>(
        &'c self,
        element: &Name,
    ) -> impl Iterator<Item = (Label, Option<&'c Name>, u64)> {
        let bare = (self.bare > 0).then(|| (Label::Element(element.clone()), None, self.bare));
        let typed = self.xsi_types.iter();
        let typed =
            typed.map(|(name, seen)| (Label::Type(name.clone()), Some(name), seen.occurrences));
        bare.into_iter().chain(typed)
    }
}

impl<'m> CallGraph<'m> {
    pub fn new(model: &'m Model) -> Self {
        let modules: Vec<_> = model.modules.iter().collect();
        let calls_of = |&(ancestry, module): &(&'m Ancestry, &'m Module)| {
            let mut calls = Vec::new();
            for (element, child) in &module.children {
                for (label, xsi_type, _) in child.calls(element) {
                    let callee = model.callee(ancestry, label);
                    let target = modules
                        .binary_search_by(|(other, _)| (*other).cmp(&callee))
                        .expect("a model holds every module that it calls");
                    calls.push(Call {
                        element,
                        xsi_type,
                        target: ModuleId(target),
                    });
                }
            }
            calls
        };
        let calls = modules.iter().map(calls_of).collect();
        Self {
            model,
            modules,
            calls,
        }
    }

    pub fn len(&self) -> usize {
        self.modules.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = ModuleId> + use<> {
        (0..self.len()).map(ModuleId)
    }

    pub fn ancestry(&self, id: ModuleId) -> &'m Ancestry {
        self.modules[id.0].0
    }

    /// `None` for the start module.
    pub fn label(&self, id: ModuleId) -> Option<&'m Label> {
        self.ancestry(id).label()
    }

    pub fn module(&self, id: ModuleId) -> &'m Module {
        self.modules[id.0].1
    }

    /// Sorted by element, the bare call before those with an `xsi:type`.
    pub fn calls(&self, id: ModuleId) -> &[Call<'m>] {
        &self.calls[id.0]
    }
}

impl Index<ModuleId> for CallGraph<'_> {
    type Output = Module;

    fn index(&self, id: ModuleId) -> &Module {
        self.module(id)
    }
}
