//! An error that points at a piece of text, before its line and column are worked out.

use super::FlawKind;
use crate::base::diagnostic::{Error, ErrorKind, clipped};

/// The place is kept as the address of the offending slice, so that a check needs to know nothing
/// of where its text came from.
#[derive(Debug)]
pub(super) struct Fault {
    address: usize,
    pub error: Error,
    /// What kind of flaw it is, wherever it may stand.
    pub flaw: Option<FlawKind>,
    /// Recovery would read past it where it does stand.
    pub recoverable: bool,
}

impl Fault {
    #[cold]
    pub fn new(place: &str, error: Error) -> Self {
        Self {
            address: place.as_ptr().addr(),
            error,
            flaw: None,
            recoverable: false,
        }
    }

    #[cold]
    pub fn malformed(place: &str, message: impl Into<String>) -> Self {
        Self::new(place, Error::new(ErrorKind::Malformed, message))
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.error = self.error.with_hint(hint);
        self
    }

    pub fn of_kind(mut self, flaw: FlawKind) -> Self {
        self.flaw = Some(flaw);
        self
    }

    pub fn moved_to(mut self, place: &str) -> Self {
        self.address = place.as_ptr().addr();
        self
    }

    /// Where the fault lies in `text`, if it lies there and not in the text of an entity.
    pub fn offset_in(&self, text: &str) -> Option<usize> {
        let offset = self.address.checked_sub(text.as_ptr().addr())?;
        text.is_char_boundary(offset).then_some(offset)
    }
}

/// Where `part`, which is a slice of `whole`, starts.
#[inline]
pub(super) fn offset_of(part: &str, whole: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

/// A name from the document, short enough for a message.
pub(super) fn shown(name: &str) -> String {
    clipped(name, 60)
}
