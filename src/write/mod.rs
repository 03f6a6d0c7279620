//! From a grammar to XSD: the passes that fit it to XSD's limits, its components, then their text.

pub mod bindings;
mod families;
mod foreign;
mod name_clash;
pub mod passes;
pub mod render;
pub mod schema;
mod twins;

pub use name_clash::name_clash;
