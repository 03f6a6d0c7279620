//! From a model to a grammar: noise is taken out, then come the fit and a reviewer's rules.

pub mod fit;
pub mod grammar;
pub mod hints;
pub mod noise;
pub mod records;
pub mod rules;
