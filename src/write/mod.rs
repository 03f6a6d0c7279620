//! From a grammar to XSD: its components, then their text.

mod name_clash;
pub mod render;
pub mod schema;

pub use name_clash::name_clash;
