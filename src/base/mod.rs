//! What every stage shares: names and namespaces, errors, dense ids, and counts in words.

pub mod diagnostic;
pub mod kindred;
pub mod name;
pub mod numbering;
pub mod renames;
pub mod threads;
pub mod words;
pub mod work;
