//! Finds the places where the samples' names are only some of those to come.

use super::evidence::{Scale, share};
use super::thresholds::*;
use crate::grammar::Reason;
use crate::model::Module;
use crate::name::Name;

/// Whether the children's names are keys rather than markup.
pub fn names_are_data(
    facts: &Module,
    scale: Scale,
    is_leaf: impl Fn(&Name) -> bool,
) -> Option<Reason> {
    let (children, names) = (&facts.children, facts.children.len());
    let seen_once = children
        .values()
        .filter(|child| scale.is_singular(&child.seen))
        .count();
    let is_field = |present| share(present, facts.with_content()) > DATA_COMMONEST;
    let data = names >= DATA_NAMES
        && seen_once as f64 >= DATA_SEEN_ONCE * names as f64
        && !children.values().any(|child| is_field(child.present))
        && children.keys().filter(|name| is_leaf(name)).count() as f64
            >= DATA_LEAVES * names as f64;
    data.then_some(Reason::NamesAreData { names, seen_once })
}
