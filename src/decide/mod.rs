//! From a model to a grammar: the fit, then a reviewer's rules.

pub mod fit;
pub mod grammar;
pub mod hints;
pub mod records;
pub mod rules;
