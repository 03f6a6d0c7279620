//! The places of a grammar that a check can be about.

use crate::base::name::Name;
use crate::decide::grammar::{Grammar, TypeId, Value};
use crate::learn::model::{Module, Tally, Values};

/// A child or an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member<'g> {
    Child(&'g Name),
    Attribute(&'g Name),
}

impl<'g> Member<'g> {
    /// The children of a module and then its attributes, each with its sightings and the number of
    /// occurrences that have it.
    pub fn all(facts: &'g Module) -> impl Iterator<Item = (Self, &'g Tally, u64)> {
        let children = facts.children.iter();
        let attributes = facts.attributes.iter();
        (children.map(|(name, it)| (Self::Child(name), &it.seen, it.present))).chain(
            attributes.map(|(name, it)| (Self::Attribute(name), &it.seen, it.seen.occurrences)),
        )
    }

    pub fn name(self) -> &'g Name {
        let (Self::Child(name) | Self::Attribute(name)) = self;
        name
    }

    pub fn is_attribute(self) -> bool {
        matches!(self, Self::Attribute(_))
    }
}

/// The text of a type, or one of its attributes.
#[derive(Clone, Copy)]
pub struct Site<'g> {
    pub id: TypeId,
    pub attribute: Option<&'g Name>,
    pub value: &'g Value,
}

impl<'g> Site<'g> {
    pub fn all(grammar: &'g Grammar) -> impl Iterator<Item = Self> {
        grammar.ids().flat_map(|id| {
            let text = grammar[id].value().map(|value| (None, value));
            let attributes = grammar[id].attributes.iter();
            let sites = text
                .into_iter()
                .chain(attributes.map(|a| (Some(&a.name), &a.value)));
            sites.map(move |(attribute, value)| Self {
                id,
                attribute,
                value,
            })
        })
    }

    pub fn member(&self) -> Option<Member<'g>> {
        self.attribute.map(Member::Attribute)
    }

    /// What a module of its type, or all of them together, showed here.
    pub fn values<'m>(&self, facts: &'m Module) -> Option<&'m Values> {
        match self.attribute {
            Some(name) => facts.attributes.get(name).map(|found| &found.values),
            None => Some(&facts.text),
        }
    }
}
