mod builtins;
mod nearest;
mod observing;
mod order;
mod values;
mod xmllint;

use super::{Datatype, TypeSet};

/// All the datatypes of an unpadded value, by their definitions.
fn defined_types(value: &str) -> TypeSet {
    Datatype::ALL
        .into_iter()
        .filter(|datatype| datatype.matches(value))
        .collect()
}
