//! How documents are read, and the refusal that goes with each limit.

use super::Encoding;
use crate::base::diagnostic::Error;
use crate::base::renames::Renames;
use crate::base::words::size;

/// Entities may always expand to this many times the input, so that a large document can use them
/// freely.
pub(super) const EXPANSION_RATIO: u64 = 100;

/// How documents are read.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Each input is a stream of documents, one after another.
    pub concatenated: bool,
    /// Reads past the flaws that leave the structure of a document in no doubt.
    pub recover: bool,
    /// Overrides the declared encoding. A byte order mark still wins.
    pub encoding: Option<Encoding>,
    /// What a document may ask of time and memory.
    pub limits: Limits,
    pub renames: Renames,
}

/// What a document may ask of time and memory. Sizes are in bytes of UTF-8.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The most elements that may be open at once.
    pub depth: usize,
    /// The longest name, or namespace name.
    pub name_bytes: usize,
    /// The most attributes on one element, namespace declarations included.
    pub attributes: usize,
    /// The longest text, tag, comment or other piece of markup.
    pub token_bytes: usize,
    /// How much entities and attribute defaults may add to a document, once that is also more
    /// than 100 times what has been read of it.
    pub expansion_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            depth: 10_000,
            name_bytes: 4 << 10,
            attributes: 10_000,
            token_bytes: 256 << 20,
            expansion_bytes: 8 << 20,
        }
    }
}

impl Limits {
    pub(super) fn too_deep(&self) -> Error {
        let message = format!("elements are nested more than {} deep", self.depth);
        Error::over_limit(message, "--max-depth")
    }

    pub(super) fn name_too_long(&self, what: &str) -> Error {
        let message = format!("{what} is longer than {}", size(self.name_bytes));
        Error::over_limit(message, "--max-name")
    }

    pub(super) fn too_many_attributes(&self) -> Error {
        let message = format!("an element has more than {} attributes", self.attributes);
        Error::over_limit(message, "--max-attributes")
    }

    pub(super) fn token_too_long(&self, what: &str) -> Error {
        let message = format!("{what} is longer than {}", size(self.token_bytes));
        Error::over_limit(message, "--max-text")
    }

    pub(super) fn too_much_expansion(&self) -> Error {
        let message = format!(
            "the DTD expands to more than {}, and to more than {EXPANSION_RATIO} times the input",
            size(self.expansion_bytes)
        );
        Error::over_limit(message, "--max-expansion")
    }
}
