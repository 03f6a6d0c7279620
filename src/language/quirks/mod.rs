//! Where libxml2, Xerces and .NET take less than the specification, or differ.
//!
//! It answers "do all three take this?" for a name, a namespace, a value, an encoding and a construct.
//! Other code asks, and names no validator. Each answer was measured on libxml2 2.9 and 2.14,
//! Xerces (JDK 17) and Mono's System.Xml.

mod constructs;
mod decoding;
mod letters;
mod namespaces;
mod values;

pub use constructs::{
    MAX_GROUP_DEPTH, MAX_NESTED_TYPES, MAX_OPTIONAL_RUN, MAX_SEQUENCE, can_be_field, can_be_key,
};
pub use decoding::{disputed_character, is_decoded_alike};
pub use letters::{LETTERS, MARKS, is_portable_ncname};
pub use values::{are_equal, refuses_padded, takes};

use crate::base::name::Name;

/// Whether every validator takes a schema that declares this name.
pub fn is_declarable(name: &Name) -> bool {
    is_portable_ncname(name.local()) && namespaces::is_portable(name.namespace())
}
