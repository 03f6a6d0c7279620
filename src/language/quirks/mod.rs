//! Where libxml2, Xerces and .NET take less than the specification, or differ.
//!
//! It answers "do all three take this?" for a name, a namespace, a value, a pattern, an encoding and a
//! construct. Other code asks, and names no validator. Each answer was measured on libxml2 2.9 and
//! 2.14, Xerces (JDK 17) and Mono's System.Xml. Only the limits behind a value's traits stand with
//! the scanners that set those, since saved models fix them.

mod constructs;
mod decoding;
mod letters;
mod namespaces;
mod patterns;
mod values;

pub use constructs::{
    MAX_GROUP_DEPTH, MAX_NESTED_TYPES, MAX_OPTIONAL_RUN, MAX_SEQUENCE, can_be_field, can_be_key,
    counts_as_text,
};
pub use decoding::{disputed_character, is_decoded_alike};
pub use letters::{LETTERS, MARKS, is_portable_ncname};
pub use patterns::{MAX_LENGTH, MAX_PATTERN_DEPTH, Misread, disputes_length, disputes_match};
pub use values::{MAX_DECIMAL_DIGITS, are_equal, equals_itself, refuses_padded, takes};

use crate::base::name::Name;

/// Whether every validator takes a schema that declares this name.
pub fn is_declarable(name: &Name) -> bool {
    is_portable_ncname(name.local()) && namespaces::is_portable(name.namespace())
}

/// The same for an attribute. None can be called `xmlns`, even in a namespace.
pub fn is_declarable_attribute(name: &Name) -> bool {
    is_declarable(name) && name.local() != "xmlns"
}
