//! From events to the counted XVPA, in one pass.
//!
//! The paper builds a prefix acceptor and then merges its states by f(k,l). Here each event goes
//! straight to the merged state, so memory follows the automaton and the open elements. Names,
//! states and modules are dense ids while learning, and each state predicts its next name, so
//! most tags cost one comparison and no allocation.

mod append;
mod counter;
mod dense;
mod events;
mod groups;
mod journal;
mod sequence;
mod size;
mod spellings;
#[cfg(test)]
mod tests;
mod values;
mod words;
mod worker;

pub use size::{MAX_TRANSITIONS, check_size};
pub use worker::{Notice, Worker};
