//! One fault in a document: where it is, what was found and what was expected.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use crate::base::diagnostic::printable;

/// What a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FindingKind {
    /// The document is not well-formed. Nothing after this place is checked.
    Malformed,
    /// The document passes one of the limits. Nothing after this place is checked.
    Limit,
    /// An element may not stand here.
    UnexpectedElement,
    /// An element ends before its content is complete.
    MissingContent,
    /// Text may not stand here.
    UnexpectedText,
    /// An element may not have this attribute.
    UnexpectedAttribute,
    /// An element lacks a required attribute.
    MissingAttribute,
    /// A text or an attribute's value does not fit its type.
    InvalidValue,
    /// An `xsi:type` is not allowed here, or one is needed.
    InvalidType,
    /// An `xsi:nil` is not allowed here, is no boolean, or is true of an element with content.
    InvalidNil,
    /// An element has the same values as an earlier sibling, where a rule makes them unique.
    DuplicateValue,
    /// The document is not well-formed, in a way that [recovery](crate::Reading::recover) reads past.
    Flaw,
}

/// One fault in a document. Its `Display` form is one line for the user, and it serializes to an
/// object with a field for each getter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    pub(super) file: Arc<str>,
    pub(super) line: Option<u64>,
    pub(super) column: Option<u64>,
    pub(super) path: String,
    pub(super) kind: FindingKind,
    pub(super) found: String,
    pub(super) expected: String,
    /// Where the last step of the path starts.
    #[serde(skip)]
    pub(super) last_step: usize,
    /// What flaws of its kind are called. Empty for other findings.
    #[serde(skip)]
    pub(super) flaws: &'static str,
    #[serde(skip)]
    pub(super) scope: Scope,
}

/// What a finding needs to say so that documents and records can be counted from findings alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    pub is_first_of_document: bool,
    pub is_in_record: bool,
    pub is_first_of_record: bool,
}

impl Finding {
    /// The input that holds the document.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from 1. Only a malformed input may leave it unknown.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The column, counted in characters from 1. Only a malformed input may leave it unknown.
    pub fn column(&self) -> Option<u64> {
        self.column
    }

    /// The element or attribute, as in `/order/line/@sku`, and `/` outside the root. The middle of
    /// a long path is left out.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What the finding is about.
    pub fn kind(&self) -> FindingKind {
        self.kind
    }

    /// What the document has, in words.
    pub fn found(&self) -> &str {
        &self.found
    }

    /// What would have been valid, in words.
    pub fn expected(&self) -> &str {
        &self.expected
    }

    /// `FILE:LINE:COLUMN`.
    pub(crate) fn place(&self) -> String {
        match self.line.zip(self.column) {
            Some((line, column)) => format!("{}:{line}:{column}", self.file),
            None => self.file.to_string(),
        }
    }

    /// What is wrong, without the place and the path.
    pub(crate) fn fault(&self) -> String {
        let (found, expected) = (self.found(), self.expected());
        match self.kind {
            FindingKind::Malformed | FindingKind::Flaw => format!("not well-formed: {found}"),
            FindingKind::Limit => format!("over a limit: {found}"),
            _ => format!("found {found}, expected {expected}"),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = format!("{}: {}: {}", self.place(), self.path, self.fault());
        f.write_str(&printable(&line))
    }
}
