//! Which children an identity constraint can count.
//!
//! XSD 1.0 has no content model for "in any order, some once and some often". But a field of
//! `xs:unique` may match one node at most, and all validators enforce that.

use std::collections::BTreeSet;

use super::{Element, Grammar, Order, Type, TypeId};
use crate::language::quirks::can_be_field;

/// The constraint stands on each declaration that has the type, and a reader meets every copy.
const MAX_COPIES: usize = 8;

impl Grammar {
    /// By type and child.
    pub fn countable_children(&self) -> Vec<Vec<bool>> {
        let mut copies = vec![0; self.types.len()];
        let mut named_by_xsi = BTreeSet::new();
        for element in self.elements() {
            if element.xsi_types.is_empty() {
                element.types().for_each(|id| copies[id.0] += 1);
            } else {
                named_by_xsi.extend(element.types());
            }
        }
        let countable = |id: TypeId| {
            // A rule may have made it `xs:all`, which needs no help.
            let is_all = matches!(self[id].order(), Some(Order::All { .. }));
            let can_constrain =
                !is_all && copies[id.0] <= MAX_COPIES && !named_by_xsi.contains(&id);
            let is_countable = |child| can_constrain && is_countable(self, child);
            self[id].children.iter().map(is_countable).collect()
        };
        self.ids().map(countable).collect()
    }
}

/// A field must end at a simple value. One that the child holds, such as `enclosure/@url`, would
/// count it too, but would puzzle a reader and give baffling messages.
fn is_countable(grammar: &Grammar, child: &Element) -> bool {
    let is_simple = |fitted: &Type| fitted.value().is_some() && !is_written_as_mixed(fitted);
    can_be_field(child.nillable) && child.plain_type().is_some_and(|id| is_simple(&grammar[id]))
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
