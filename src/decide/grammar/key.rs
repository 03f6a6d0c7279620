//! What a reviewer asks of an element's children that its content model does not say.

use super::{Grammar, TypeId};
use crate::base::name::Name;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// No two children of this name have the same values in all the fields. One that lacks a field
    /// is not compared. Each field stands at most once, and has a simple value.
    Unique { child: Name, fields: Vec<Field> },
    /// This child, which is [`single`](super::Element::single), must be there.
    Needs(Name),
}

/// A part of an element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Text,
    Child(Name),
    Attribute(Name),
}

impl Key {
    pub fn needed(&self) -> Option<&Name> {
        match self {
            Self::Needs(child) => Some(child),
            Self::Unique { .. } => None,
        }
    }
}

impl Grammar {
    /// The type of a child, if it has just one.
    pub fn plain_type(&self, parent: TypeId, name: &Name) -> Option<TypeId> {
        self[parent].child(name)?.plain_type()
    }

    /// The types whose text a key compares.
    pub fn compared_types(&self) -> Vec<TypeId> {
        let mut compared = Vec::new();
        for (id, key) in self
            .ids()
            .flat_map(|id| self[id].keys.iter().map(move |key| (id, key)))
        {
            let Key::Unique { child, fields } = key else {
                continue;
            };
            let own = self.plain_type(id, child);
            compared.extend(fields.iter().filter_map(|field| match field {
                Field::Text => own,
                Field::Child(name) => self.plain_type(own?, name),
                Field::Attribute(_) => None,
            }));
        }
        compared
    }
}
