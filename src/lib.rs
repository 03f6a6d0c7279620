//! Infers an XML Schema from sample documents.
#![allow(dead_code, unused_imports)]

mod cli;

mod content;

mod datatype;

mod diagnostic;

mod diff;

mod fit;

mod grammar;

mod input;

mod learn;

mod model;

mod name;

mod numbering;

mod parallel;

mod pipeline;

mod portable;

mod render;

mod report;
mod rules;

mod review;

mod schema;

mod store;

mod show;
mod validate;

mod words;

mod xml;

#[doc(hidden)]
pub use cli::run as run_command_line;
pub use diagnostic::{Error, ErrorKind, Warning};
