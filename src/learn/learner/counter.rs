//! Counting while streaming.

use std::sync::Arc;

use crate::learn::model::{Place, Tally};

/// The document being read.
#[derive(Default)]
pub struct Document {
    /// Counts from 1, and is never used twice by one learner.
    pub serial: u64,
    pub file: Option<Arc<str>>,
    /// A file with a greater name was read before, so known facts may get an earlier place.
    pub out_of_order: bool,
    /// The serial of the first document in its file.
    pub first_of_file: u64,
}

impl Document {
    pub fn place(&self, line: u64) -> Option<Place> {
        self.file.clone().map(|file| Place { file, line })
    }

    /// Whether all of it comes before a place that was seen earlier.
    #[inline]
    pub fn precedes(&self, place: &Option<Place>) -> bool {
        self.out_of_order && self.file.as_ref() < place.as_ref().map(|place| &place.file)
    }

    /// Whether some of it can come before a place that was seen earlier.
    #[inline]
    fn may_precede(&self, place: &Option<Place>) -> bool {
        self.out_of_order && self.file.as_ref() <= place.as_ref().map(|place| &place.file)
    }
}

/// Where a piece that was learned apart, as a document of its own, goes into the open document.
pub struct Seam<'d> {
    pub document: &'d Document,
    /// The lines before the piece's first.
    pub lines: u64,
}

impl Seam<'_> {
    pub fn shift(&self, place: &mut Option<Place>) {
        place.iter_mut().for_each(|place| place.line += self.lines);
    }
}

/// A [`Tally`] that knows which document it last counted.
#[derive(Clone, Default)]
pub struct Counter {
    last_document: u64,
    pub tally: Tally,
}

/// What was special about an occurrence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hit {
    Again,
    FirstInDocument,
    /// The first in its document, and at the least place so far.
    Earliest,
}

impl Counter {
    /// Counts one occurrence. `line` is asked only for a new first place.
    #[inline]
    pub fn hit(&mut self, document: &Document, line: impl FnOnce() -> u64) -> Hit {
        self.tally.occurrences += 1;
        if self.last_document == document.serial {
            return Hit::Again;
        }
        self.last_document = document.serial;
        self.tally.documents += 1;
        if self.tally.documents > 1 && !document.may_precede(&self.tally.first) {
            return Hit::FirstInDocument;
        }
        self.note_place(document, line)
    }

    /// Counts the occurrences of a piece. Returns what was special about the first.
    pub fn append(&mut self, later: &Counter, seam: &Seam<'_>) -> Hit {
        let Some(first) = &later.tally.first else {
            return Hit::Again;
        };
        self.tally.occurrences += later.tally.occurrences - 1;
        self.hit(seam.document, || seam.lines + first.line)
    }

    #[cold]
    fn note_place(&mut self, document: &Document, line: impl FnOnce() -> u64) -> Hit {
        let place = document.place(line());
        if self.tally.first.is_some() && self.tally.first <= place {
            return Hit::FirstInDocument;
        }
        self.tally.first = place;
        Hit::Earliest
    }
}
