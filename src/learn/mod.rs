//! The counted XVPA: its facts, how events and saved models fill it, and its file.

pub mod learner;
pub mod model;
pub mod sources;
pub mod store;
