//! A run of checked events, on its way from the parser to the handler.
//!
//! A batch shares the text that it was parsed from and holds only offsets into it, so it can cross
//! to another thread without a copy. Batches are reused, so events cost no allocation.

use std::sync::Arc;

use super::Flaw;
use super::names::{Spelled, Spelling};
use super::position::Milestone;
use crate::base::diagnostic::{Error, Warning};

/// A batch ends with its window, or at these sizes, which entities and defaults can reach sooner.
const MOST_ITEMS: usize = 1 << 13;
const MOST_JOINED_BYTES: usize = 1 << 20;

/// Stands for the offset of a text that began before the batch did.
pub(super) const CARRIED: usize = usize::MAX;
/// Added to offsets into [`Batch::joined`]. No string is this long.
const JOINED: usize = 1 << (usize::BITS - 1);

/// A piece of the window, or of the joined text.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn start_in_joined(self) -> Option<usize> {
        self.start.checked_sub(JOINED)
    }
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Default)]
    pub(super) struct Flags: u8 {
        /// Has a piece that may be other than white space.
        const TEXT = 1;
        /// Has a piece that is white space.
        const BLANK = 1 << 1;
        const CDATA = 1 << 2;
        const UNKNOWN_ENTITY = 1 << 3;
        const DEFAULTED = 1 << 4;
        const XSI_TYPE = 1 << 5;
        const DAMAGED = 1 << 6;
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct StoredText {
    pub value: Span,
    /// Where it starts in the window, or [`CARRIED`].
    pub at: usize,
    /// Empty if there is no text.
    pub flags: Flags,
}

#[derive(Clone, Copy)]
pub(super) struct StoredAttribute {
    pub name: Spelling,
    pub value: Span,
    pub flags: Flags,
    /// For `xsi:type`, its value as a name.
    pub named_type: Option<Spelling>,
}

/// Where those of one tag are in [`Batch::attributes`].
#[derive(Clone, Copy, Default)]
pub(super) struct StoredAttributes {
    pub first: u32,
    pub end: u32,
    pub has_xsi_type: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum EventKind {
    Start,
    /// A start and an end in one tag.
    Empty,
    End,
    /// Stands for the next of [`Batch::notes`].
    #[default]
    Note,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Event {
    pub kind: EventKind,
    pub name: Spelling,
    pub attributes: StoredAttributes,
    /// Where the tag starts in the window.
    pub at: usize,
    pub before: StoredText,
}

/// The rare events.
#[derive(Clone)]
pub(super) enum Note {
    StartDocument,
    CutOff,
    EndDocument,
    /// Its place is that of its event.
    Flaw(Flaw),
    BadDocument(Error),
    Warning(Warning),
}

#[derive(Default)]
pub(super) struct Batch {
    pub window: Option<Arc<String>>,
    /// A little of what follows the window, so that no excerpt depends on where that ends.
    pub beyond: Arc<String>,
    /// A known position at or before the first event.
    pub origin: Milestone,
    /// Where a text at [`CARRIED`] starts.
    pub carried_text: Milestone,
    /// The values that do not stand in the window as they are.
    pub joined: String,
    pub events: Vec<Event>,
    pub attributes: Vec<StoredAttribute>,
    pub notes: Vec<Note>,
    /// Numbering starts again with this batch.
    pub forgets_spellings: bool,
    pub new_spellings: Vec<Spelled>,
}

impl Batch {
    #[inline]
    pub fn window(&self) -> &str {
        self.window.as_deref().map_or("", String::as_str)
    }

    #[inline]
    pub fn text(&self, span: Span) -> &str {
        self.text_within(self.window(), span)
    }

    /// As [`Self::text`], for a loop that has the window at hand.
    #[inline]
    pub fn text_within<'a>(&'a self, window: &'a str, span: Span) -> &'a str {
        match window.get(span.start..span.end) {
            Some(text) => text,
            None => &self.joined[span.start - JOINED..span.end - JOINED],
        }
    }

    /// The joined text from `start` on.
    pub fn joined_since(&self, start: usize) -> Span {
        Span {
            start: JOINED + start,
            end: JOINED + self.joined.len(),
        }
    }

    pub fn note(&mut self, note: Note) {
        self.note_at(0, note);
    }

    pub fn note_at(&mut self, at: usize, note: Note) {
        self.events.push(Event {
            at,
            ..Event::default()
        });
        self.notes.push(note);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.events.len() + self.attributes.len() >= MOST_ITEMS
            || self.joined.len() >= MOST_JOINED_BYTES
    }

    /// Whether it holds an outsized token, of which there should be one in memory at a time.
    pub fn is_heavy(&self) -> bool {
        self.window().len() + self.joined.len() > 2 * MOST_JOINED_BYTES
    }

    pub fn clear(&mut self) {
        self.window = None;
        self.joined.clear();
        self.joined.shrink_to(2 * MOST_JOINED_BYTES);
        self.events.clear();
        self.attributes.clear();
        self.notes.clear();
        self.forgets_spellings = false;
    }
}
