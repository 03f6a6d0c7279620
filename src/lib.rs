//! Infers an XML Schema (XSD) from sample documents, and validates documents against what it
//! learned.
//!
//! A [`Learner`] reads documents into a [`Model`], which can be saved, loaded and added to others.
//! Fitting a model gives a [`Schema`], which renders as XSD files or checks documents as a
//! [`Validator`].
//!
//! ```
//! use xsdinfer::{Learner, Options};
//!
//! let mut learner = Learner::new();
//! learner.learn("a.xml", "<order><quantity>2</quantity></order>".as_bytes())?;
//! let schema = learner.finish().schema(&Options::new())?;
//!
//! let files = schema.files("order.xsd");
//! assert!(files[0].text().contains(r#"<xs:element name="quantity" type="xs:int"/>"#));
//!
//! let document = "<order><quantity>two</quantity></order>";
//! let findings = schema.validator().validate("b.xml", document.as_bytes())?;
//! assert_eq!(findings[0].path(), "/order/quantity");
//! # Ok::<(), xsdinfer::Error>(())
//! ```
//!
//! The library opens no file or connection, and never prints. What is documented here keeps
//! working in later releases; the wording of messages, and the schema that given samples lead to,
//! may improve.

// What every stage shares.
mod diagnostic;
mod name;
mod numbering;
mod portable;
mod words;

// Theory that knows nothing of documents.
mod content;
mod datatype;

// From bytes to a model.
mod input;
mod learn;
mod model;
mod parallel;
mod store;
mod xml;

// From a model to XSD.
mod fit;
mod grammar;
mod pipeline;
mod render;
mod rules;
mod schema;

// What else a model and its schema give.
mod diff;
mod report;
mod review;
mod show;
mod validate;

// The two front ends.
mod api;
mod cli;

pub use api::{Learner, Model, Options, Schema, Validator};
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use diagnostic::{Error, ErrorKind, Warning};
pub use fit::Fit;
pub use render::SchemaFile;
pub use schema::Style;
pub use validate::{Finding, FindingKind};
