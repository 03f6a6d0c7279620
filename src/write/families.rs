//! The declared type of an element, where `xsi:type` chooses among several.
//!
//! A validator takes an `xsi:type` only if it derives from the declared type. The types that
//! stand on one element form a family with an abstract base.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;

use crate::base::name::Name;
use crate::decide::grammar::{Element, Grammar, StandIn};
use crate::write::twins::TwinSets;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Declared {
    /// The type of this set.
    Twins(usize),
    /// The base of the family of this set.
    Family(usize),
    Fixed(StandIn),
}

impl Declared {
    /// The set whose family's base it is.
    pub fn family(self) -> Option<usize> {
        match self {
            Declared::Family(set) => Some(set),
            Declared::Twins(_) | Declared::Fixed(_) => None,
        }
    }
}

pub fn declared(element: &Element, grammar: &Grammar, twins: &TwinSets) -> Declared {
    if let Some(stand_in) = grammar.stand_in(element) {
        return Declared::Fixed(stand_in);
    }
    let mut called = element.types().map(|id| twins.of(id));
    let first = called
        .next()
        .expect("an element was seen bare or with a type");
    match called.all(|set| set == first) {
        true => Declared::Twins(first),
        false => Declared::Family(first),
    }
}

#[derive(Default)]
pub struct Family {
    /// Sets of twins.
    pub members: BTreeSet<usize>,
    /// The elements on which they stand.
    pub elements: Vec<Name>,
}

/// The families, in the order of their first members.
pub fn families(grammar: &Grammar, twins: &TwinSets) -> Vec<Family> {
    let mut sets = UnionFind::new(twins.sets.len());
    let mut sites = Vec::new();
    for element in grammar.elements() {
        if let Declared::Family(first) = declared(element, grammar, twins) {
            element
                .types()
                .for_each(|id| _ = sets.union(first, twins.of(id)));
            sites.push((first, element));
        }
    }
    let mut families = BTreeMap::<usize, Family>::new();
    for (first, element) in sites {
        let family = families.entry(sets.find(first)).or_default();
        family
            .members
            .extend(element.types().map(|id| twins.of(id)));
        family.elements.push(element.name.clone());
    }
    let mut families: Vec<_> = families.into_values().collect();
    families.sort_by_key(|family| family.members.first().copied());
    families
}
