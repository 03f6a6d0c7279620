//! Changes to a grammar that XSD 1.0 demands. Each only widens.
//! After them, the schema says exactly what the grammar does.

mod groups_in_all;
mod singles;

pub use groups_in_all::widen_all_with_groups;
pub use singles::settle_singles;
