//! Word automata and the expressions that describe them. Nothing here knows of XML.
//!
//! An [`Nfa`] over [`Symbol`]s comes in, and a *deterministic* [`Expr`] goes out: one in which the
//! next symbol of a word always matches just one occurrence, as XSD's Unique Particle Attribution
//! rule demands. There are three ways from one to the other:
//!
//! | Function | Language | `{ab, ba}` becomes | Fails |
//! |---|---|---|---|
//! | [`single_occurrence`] | the same | nothing | if a symbol must be written twice |
//! | [`exact`] | the same | `(a, b) \| (b, a)` | if no readable expression is deterministic |
//! | [`widen`] | wider | `(a \| b)+` | never |
//!
//! All three take about linear time, and return expressions of bounded depth, so the methods of
//! [`Expr`] are free to recurse.

mod decompose;
mod dfa;
mod exact;
mod expr;
mod graph;
mod limits;
mod nfa;
mod partition;
mod positions;
#[cfg(test)]
mod tests;
mod widen;

pub use dfa::Dfa;
pub use exact::{exact, single_occurrence};
pub use expr::Expr;
pub use graph::{ordered_components, reachable};
pub use limits::Inexact;
pub use nfa::Nfa;
pub use partition::coarsest_partition;
pub use widen::widen;

/// The index of a letter. Where the language leaves an order open, lower symbols come first.
pub type Symbol = usize;
