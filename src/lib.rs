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
//! The commands are built on what is documented here, so a program can do all that they do:
//!
//! | Command | Library |
//! |---|---|
//! | inputs, limits, encoding, threads | [`Reading`], [`Inputs`], [`Renames`] |
//! | `learn` | [`Inputs::learn`], [`Model::drop_values`], [`Model::to_bytes`] |
//! | `infer` | [`Model::schema`], [`Options`] |
//! | `validate` | [`Validator`] |
//! | `show`, `report` | [`Model::review`] |
//! | `diff` | [`Model::diff`] |
//!
//! The default feature `cli` adds the commands, and the crates that only they need.
//!
//! The library reads only the files that it is told to, writes none, opens no connection, and
//! never prints. What is documented here keeps working in later releases; the wording of messages,
//! and the schema that given samples lead to, may improve.

// What every stage shares.
mod base;
mod language;

// From bytes to XSD: `read`, `learn`, `decide` and `write`, of which `pipeline` runs the last two.
mod decide;
mod learn;
mod pipeline;
mod read;
mod write;

// What else a model and its schema give.
mod diff;
mod review;
mod validate;

// The library's face, and the commands, which are its first user.
mod api;
#[cfg(feature = "cli")]
mod cli;

pub use api::*;
pub use base::diagnostic::{Error, ErrorKind, Warning};
pub use base::renames::Renames;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use decide::fit::Fit;
pub use read::xml::{Encoding, Limits};
pub use validate::{Finding, FindingKind};
pub use write::render::SchemaFile;
pub use write::schema::Style;
