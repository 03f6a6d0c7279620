//! Which children an identity constraint can hold to one occurrence.
//!
//! XSD 1.0 has no content model for "in any order, some once and some often". But a field of
//! `xs:unique` may match one node at most, and all validators enforce that.

use std::collections::BTreeSet;

use crate::grammar::{Element, Grammar, Order, Reason, Type, Value};

/// The constraint stands on each declaration that has the type, and a reader meets every copy.
const MAX_COPIES: usize = 8;

/// Clears [`Element::single`] where no constraint can say it, and gives the reason where one does.
pub fn settle_singles(grammar: &mut Grammar) {
    let mut copies = vec![0; grammar.types.len()];
    let mut named_by_xsi = BTreeSet::new();
    for element in grammar.elements() {
        if element.xsi_types.is_empty() {
            element.types().for_each(|id| copies[id.0] += 1);
        } else {
            named_by_xsi.extend(element.types());
        }
    }
    let is_value: Vec<_> = (grammar.types.iter())
        .map(|fitted| fitted.value().is_some() && !is_written_as_mixed(fitted))
        .collect();
    // A field must have a simple value, and libxml2 refuses a nil one.
    let can_be_field = |child: &Element| {
        !child.nillable && child.xsi_types.is_empty() && child.bare.is_some_and(|id| is_value[id.0])
    };
    for id in grammar.ids() {
        // A rule may have made it `xs:all`, which needs no help.
        let is_all = matches!(grammar[id].order(), Some(Order::All { .. }));
        let can_constrain = !is_all && copies[id.0] <= MAX_COPIES && !named_by_xsi.contains(&id);
        let fitted = &mut grammar[id];
        for child in &mut fitted.children {
            child.single &= can_constrain && can_be_field(child);
        }
        let children = fitted.children.iter().filter(|child| child.single).count();
        if children > 0 {
            fitted.reasons.push(Reason::AtMostOnce { children });
        }
    }
}

/// JAXB calls simple content `value`, and refuses an attribute of that name beside it. Mixed
/// content without children allows the same strings, and binds under another name.
pub fn is_written_as_mixed(fitted: &Type) -> bool {
    let is_value = |local: &str| local.eq_ignore_ascii_case("value");
    fitted.value().is_some_and(Value::is_string)
        && fitted
            .attributes
            .iter()
            .any(|attribute| is_value(attribute.name.local()))
}
