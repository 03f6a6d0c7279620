//! Which children an identity constraint can hold to one occurrence.
//!
//! XSD 1.0 has no content model for "in any order, some once and some often". But a field of
//! `xs:unique` may match one node at most, and all validators enforce that.

use std::collections::BTreeSet;

use crate::decide::grammar::{Element, Grammar, Order, Reason, Type};
use crate::language::quirks::can_be_field;
use crate::write::schema::{Single, Witness};

/// The constraint stands on each declaration that has the type, and a reader meets every copy.
const MAX_COPIES: usize = 8;

/// Clears [`Element::single`] where no constraint can say it, and gives the reason where one does.
pub fn settle_singles(mut grammar: Grammar) -> Grammar {
    let mut copies = vec![0; grammar.types.len()];
    let mut named_by_xsi = BTreeSet::new();
    for element in grammar.elements() {
        if element.xsi_types.is_empty() {
            element.types().for_each(|id| copies[id.0] += 1);
        } else {
            named_by_xsi.extend(element.types());
        }
    }
    for id in grammar.ids() {
        // A rule may have made it `xs:all`, which needs no help.
        let is_all = matches!(grammar[id].order(), Some(Order::All { .. }));
        let can_constrain = !is_all && copies[id.0] <= MAX_COPIES && !named_by_xsi.contains(&id);
        let stays = |child: &Element| can_constrain && single(&grammar, child).is_some();
        let singles: Vec<_> = grammar[id].children.iter().map(stays).collect();
        let fitted = &mut grammar[id];
        for (child, single) in fitted.children.iter_mut().zip(singles) {
            child.single = single;
        }
        let children = fitted.children.iter().filter(|child| child.single).count();
        if children > 0 {
            fitted.reasons.push(Reason::AtMostOnce { children });
        }
    }
    grammar
}

/// The field for a child that is to stand at most once. It must end at a simple value: the
/// child's own, or one that each such child has exactly once.
pub fn single(grammar: &Grammar, child: &Element) -> Option<Single> {
    let fitted = plain_type(grammar, child).filter(|_| child.single)?;
    let by_attribute = || {
        // .NET takes a global attribute of an undeclared element for one of its parent's.
        let is_open = fitted.is_wildcard() || fitted.children.iter().any(|inner| inner.extension);
        let required = fitted.attributes.iter().find(|attribute| {
            attribute.required && (!is_open || attribute.name.namespace().is_empty())
        })?;
        Some(Witness::Attribute(required.name.clone()))
    };
    let by_child = || {
        let (inner, _) = fitted
            .children
            .iter()
            .zip(fitted.bounds())
            .find(|&(inner, bounds)| {
                bounds == (true, false)
                    && !inner.single
                    && plain_type(grammar, inner).is_some_and(is_simple)
            })?;
        Some(Witness::Child(inner.name.clone()))
    };
    let witness = if is_simple(fitted) {
        Witness::Itself
    } else {
        by_attribute().or_else(by_child)?
    };
    Some(Single {
        child: child.name.clone(),
        witness,
    })
}

/// An element's type, if it has just one and can be a field.
fn plain_type<'g>(grammar: &'g Grammar, element: &Element) -> Option<&'g Type> {
    let is_plain = can_be_field(element.nillable) && element.xsi_types.is_empty();
    element.bare.filter(|_| is_plain).map(|id| &grammar[id])
}

fn is_simple(fitted: &Type) -> bool {
    fitted.value().is_some() && !is_written_as_mixed(fitted)
}

/// JAXB calls simple content `value`, and refuses an attribute of that name beside it. Mixed
/// content without children allows the same strings, and binds under another name.
pub fn is_written_as_mixed(fitted: &Type) -> bool {
    let is_value = |local: &str| local.eq_ignore_ascii_case("value");
    fitted.value().is_some_and(|value| value.is_string())
        && fitted
            .attributes
            .iter()
            .any(|attribute| is_value(attribute.name.local()))
}
