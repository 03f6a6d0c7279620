//! Checks streams of documents with a deterministic XVPA.
//!
//! An [`Automaton`] is compiled from a schema, and then gives the verdict that XSD 1.0 prescribes
//! for the rendered files; or from a model, and is then the paper's detector. It is immutable and
//! owns its data, so threads can share it. Each thread reads with a [`Runner`] of its own.
//!
//! Under `<!ELEMENT a (b, c)>`, the document `<a><c/></a>` gives one [`Finding`]:
//!
//! ```text
//! a.xml:1:4: /a/c: found <c>, expected <b>
//! ```
//!
//! `diff` asks the same automaton about the facts of a model.
//!
//! Time is linear in the input, memory follows the open elements, and a valid document allocates
//! nothing for a tag or a value. Only `keys` need more.

mod attributes;
pub mod automaton;
mod causes;
mod content;
mod finding;
mod from_model;
mod from_schema;
mod guesses;
mod keys;
mod records;
mod run;
mod runner;
#[cfg(test)]
pub mod tests;
mod wording;

pub use automaton::Automaton;
pub use causes::{Causes, Hits};
pub use finding::{Finding, FindingKind};
pub use runner::{MAX_FINDINGS, Report, Runner, Totals};
