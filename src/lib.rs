//! Infers an XML Schema from sample documents.
#![allow(dead_code, unused_imports)]

mod content;

mod datatype;

mod diagnostic;

mod input;

mod name;

mod xml;

pub use diagnostic::{Error, ErrorKind, Warning};
