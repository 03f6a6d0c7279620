//! From a grammar to XSD: its components, then their text.

pub mod render;
pub mod schema;
