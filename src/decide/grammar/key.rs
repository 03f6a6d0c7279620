//! Values that tell the children of an element apart.

use crate::base::name::Name;

/// No two children of this name have the same values in all the fields. One that lacks a field is
/// not compared.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub child: Name,
    /// Each stands at most once, and has a simple value.
    pub fields: Vec<Field>,
}

/// A part of an element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Text,
    Child(Name),
    Attribute(Name),
}
