//! Bytes to events: reads XML 1.0 and 1.1 with namespaces, and tells a [`Handler`] about each tag.
//!
//! ```text
//! bytes -> decode -> window of text -> parser (quick-xml, names, dtd) -> batch -> deliver
//! ```
//!
//! For `<a k="1">x<b/></a>` the handler sees the start of `a` with its attribute, the start of `b`
//! after the text `x`, and two ends. Comments, processing instructions, references and the DTD
//! have been dealt with by then.
//!
//! Every well-formedness constraint of a processor that loads nothing external is checked. Time is
//! linear in the input and nothing recurses. Memory follows the open elements and the longest
//! token, within [`Limits`].

mod batch;
mod block;
mod chars;
mod cursor;
mod declaration;
mod decode;
mod deliver;
mod dtd;
mod fault;
mod flaw;
mod gap;
mod handler;
mod names;
mod options;
mod parser;
mod pieces;
mod position;
mod reader;
mod reference;
#[cfg(test)]
mod tests;

pub use chars::{is_char, is_ncname, same};
pub use decode::Encoding;
pub use flaw::{Flaw, FlawKind, FlawSummary};
pub use handler::{Attribute, Context, Handler, StartTag, Text};
pub use names::Spelling;
pub use options::{Limits, ReadOptions};
pub use pieces::{Division, Fork, MOST_RUNS, Piece};
pub use reader::{Help, Reader};
