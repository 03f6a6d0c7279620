//! Keeps named groups out of `xs:all`, where XSD 1.0 forbids them.
//!
//! A child of another namespace is a reference to the one global declaration of its name, and each
//! other type of that name needs a group. So the members of all `xs:all` must agree on one type.

use std::collections::BTreeMap;

use crate::decide::grammar::{Content, Element, Grammar, Order, Reason, Widening};
use crate::write::families::{declared, families};
use crate::write::foreign::{favourites, is_foreign};
use crate::write::twins::{TwinSets, Twins};

/// Gives a repeated choice to each `xs:all` with a child that cannot be the global one.
pub fn widen_all_with_groups(mut grammar: Grammar) -> Grammar {
    let twins = TwinSets::new(&grammar);
    let mut first_of_family = BTreeMap::new();
    for family in families(&grammar, &twins) {
        let first = family.members.first().copied();
        first_of_family.extend(family.members.iter().map(|&set| (set, first)));
    }
    let variant = |child: &Element| {
        let declared = declared(child, &grammar, &twins);
        let family = declared.family().map(|set| first_of_family[&set]);
        (family.ok_or(declared), child.nillable)
    };
    let members = || (twins.sets.iter()).flat_map(|set| foreign_members(&grammar, set));
    let mut globals = favourites(members().map(|child| (child.name.clone(), variant(child), 1)));
    let fixed: Vec<_> = grammar.global_elements().collect();
    globals.extend(
        fixed
            .iter()
            .map(|child| (child.name.clone(), variant(child))),
    );

    let mut widened = Vec::new();
    for set in &twins.sets {
        let mut members = foreign_members(&grammar, set);
        if let Some(child) = members.find(|child| globals[&child.name] != variant(child)) {
            widened.extend(set.members.iter().map(|&id| (id, child.name.clone())));
        }
    }
    for (id, name) in widened {
        let fitted = &mut grammar[id];
        if let Content::Children { order, .. } = &mut fitted.content {
            *order = Order::repeated_choice(0..fitted.children.len(), false);
        }
        (fitted.reasons).push(Reason::Widened(Widening::GroupInAll(name)));
    }
    grammar
}

/// The children of other namespaces, if the types have `xs:all`.
fn foreign_members<'g>(grammar: &'g Grammar, set: &'g Twins) -> impl Iterator<Item = &'g Element> {
    let fitted = &grammar[set.members[0]];
    let is_all = matches!(fitted.order(), Some(Order::All { .. }));
    (fitted.children.iter()).filter(move |child| is_all && is_foreign(&child.name, &set.home))
}
