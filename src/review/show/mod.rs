//! Views for the terminal and for other programs: an outline, JSON, and Graphviz.
//!
//! None of them lets text from a sample act as anything but text.

mod automaton;
mod outline;

use std::fmt::{self, Write};

pub use automaton::automaton;
pub use outline::outline;

use crate::base::diagnostic::{printable, printable_json};
use crate::review::Review;

/// The whole review.
pub fn json(review: &Review) -> String {
    let json = serde_json::to_string_pretty(review).expect("a review has no map with odd keys");
    printable_json(&json)
}

/// The templates' escaper for text that goes to a terminal.
#[derive(Clone, Copy)]
pub struct Terminal;

impl askama::filters::Escaper for Terminal {
    fn write_escaped_str<W: Write>(&self, mut output: W, text: &str) -> fmt::Result {
        output.write_str(&printable(text))
    }
}

/// The templates' escaper for a quoted string of Graphviz, in which entities count too.
#[derive(Clone, Copy)]
pub struct Dot;

impl askama::filters::Escaper for Dot {
    fn write_escaped_str<W: Write>(&self, mut output: W, text: &str) -> fmt::Result {
        let escaped = printable(text).replace('\\', "\\\\").replace('"', "\\\"");
        output.write_str(&escaped.replace('&', "&amp;"))
    }
}
