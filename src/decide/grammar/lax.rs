//! The elements that XSD cannot hold to their fitted types, and what validators check instead.
//!
//! An `xsi:type` must derive from the element's declared type, and a built-in type derives only
//! from others. So an element that is seen with a built-in `xsi:type` is declared with a built-in
//! type. If that is `xs:anyType`, validators hold each child to the global declaration of its name.

use std::collections::BTreeSet;

use super::{Content, Element, Grammar};
use crate::base::name::XS;
use crate::language::datatype::Builtin;
use crate::learn::model::builtin_named;

/// A built-in type that stands in for an element's fitted ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum StandIn {
    Simple(Builtin),
    AnyType,
}

impl Element {
    pub fn has_builtin_xsi_type(&self) -> bool {
        self.xsi_types.keys().any(|name| name.namespace() == XS)
    }
}

impl Grammar {
    /// The type that an element is declared with, if it is seen with a built-in `xsi:type`.
    pub fn stand_in(&self, element: &Element) -> Option<StandIn> {
        if !element.has_builtin_xsi_type() {
            return None;
        }
        let builtins: Option<Vec<_>> = element.xsi_types.keys().map(builtin_named).collect();
        let is_simple = element.bare.map(|id| &self[id]).is_none_or(|bare| {
            !bare.has_attributes() && !matches!(bare.content, Content::Children { .. })
        });
        Some(match builtins.as_deref() {
            Some(&[only]) if element.bare.is_none() => StandIn::Simple(only),
            Some(_) if is_simple => StandIn::Simple(Builtin::AnySimpleType),
            _ => StandIn::AnyType,
        })
    }

    /// The elements that must be global: the roots, then the lax children, each name once.
    pub fn global_elements(&self) -> impl Iterator<Item = &Element> {
        let mut names = BTreeSet::new();
        let globals = self.roots().iter().chain(self.lax_children());
        globals.filter(move |element| names.insert(&element.name))
    }

    /// The children that validators look up by name, and that so have one declaration everywhere:
    /// those that a wildcard for other namespaces matches, then those of `xs:anyType`.
    pub fn lax_children(&self) -> impl Iterator<Item = &Element> {
        let mut any_types = BTreeSet::new();
        for element in self.elements() {
            if self.stand_in(element) == Some(StandIn::AnyType) {
                let builtin = (element.xsi_types.iter()).filter(|(name, _)| name.namespace() == XS);
                any_types.extend(builtin.map(|(_, &id)| id).chain(element.bare));
            }
        }
        let extensions = self.elements().filter(|element| element.extension);
        extensions.chain(any_types.into_iter().flat_map(|id| &self[id].children))
    }
}
