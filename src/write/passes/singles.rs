//! Which children an identity constraint can hold to one occurrence.
//!
//! XSD 1.0 has no content model for "in any order, some once and some often". But a field of
//! `xs:unique` may match one node at most, and all validators enforce that.

use std::collections::BTreeSet;

use crate::decide::grammar::{Element, Grammar, Order, Reason, Type};
use crate::language::quirks::can_be_field;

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
        let stays =
            |child: &Element| can_constrain && child.single && is_countable(&grammar, child);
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

/// A field must end at a simple value. One that the child holds, such as `enclosure/@url`, would
/// count it too, but would puzzle a reader and give baffling messages.
fn is_countable(grammar: &Grammar, child: &Element) -> bool {
    let is_simple = |fitted: &Type| fitted.value().is_some() && !is_written_as_mixed(fitted);
    can_be_field(child.nillable)
        && child.xsi_types.is_empty()
        && child.bare.is_some_and(|id| is_simple(&grammar[id]))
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
