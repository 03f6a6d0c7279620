//! What every stage shares: names, errors, dense ids, and counts in words.

pub mod diagnostic;
pub mod name;
pub mod numbering;
pub mod words;
pub mod work;
