//! What the reader tells its caller.

use std::cell::Cell;
use std::sync::Arc;

use super::batch::{Batch, CARRIED, Event, Flags, StoredAttribute};
use super::chars::is_space_char;
use super::names::Spelled;
use super::position::Milestone;
use super::{Flaw, Spelling};
use crate::base::diagnostic::{Error, Position, Warning};
use crate::base::name::Name;

/// Receives the events of documents, in order.
pub trait Handler {
    /// Comes just before the start of the root.
    fn start_document(&mut self, file: &Arc<str>);

    /// `before` is the parent's text since the last tag, and empty for a root.
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        context: &Context<'_>,
    ) -> Result<(), Error>;

    /// Also called for `<a/>`.
    fn end_element(&mut self, before: Text<'_>, context: &Context<'_>) -> Result<(), Error>;

    /// The document is cut off. Its open elements get no end, and [`Self::end_document`] follows.
    fn cut_off(&mut self, _: Position) {}

    /// A flaw was read past. Those of a text come before the tag that ends it, those of a start tag
    /// after it, and those of a prolog before the document starts, which it may never do.
    fn flaw(&mut self, flaw: Flaw) -> Result<(), Error> {
        Err(flaw.error)
    }

    /// Comes once the document, with what trails it, is known to be readable.
    fn end_document(&mut self);

    /// A document is unreadable, or the handler itself returned `error`. It may or may not have
    /// been started, and will not be ended. `Ok` goes on with the next document of a concatenated
    /// stream, if there is one; `Err` stops the reading with that error.
    fn bad_document(&mut self, error: Error) -> Result<(), Error>;

    fn warning(&mut self, warning: Warning);

    /// Every [`Spelling`] so far is void, as numbering starts again. May come between any two tags.
    fn forget_spellings(&mut self);
}

/// The character data between two tags.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// Text, CDATA and references joined, with line ends normalized.
    pub value: &'a str,
    /// Empty or only white space, and without an unknown entity.
    pub blank: bool,
    /// A CDATA section, even an empty one, was part of it.
    pub cdata: bool,
    /// A part of it is unknown or has no place in a schema: the text of an entity, what a flaw
    /// stands for, or a control character of XML 1.1.
    pub unknown_entity: bool,
    /// The unknown part is a flaw, which has been reported.
    pub damaged: bool,
}

/// An attribute other than a namespace declaration.
#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub name: Spelling,
    /// With references resolved and white space normalized.
    pub value: &'a str,
    /// Supplied by a default in the DTD.
    pub defaulted: bool,
    /// As in [`Text`].
    pub unknown_entity: bool,
    pub damaged: bool,
}

/// The name and the attributes of an element.
pub struct StartTag<'a> {
    pub name: Spelling,
    pub(super) attributes: &'a [StoredAttribute],
    pub(super) has_xsi_type: bool,
    pub(super) batch: &'a Batch,
}

impl<'a> StartTag<'a> {
    /// In the order written, then the defaults. Those of the xsi namespace are among them.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = Attribute<'a>> + use<'a> {
        let batch = self.batch;
        self.attributes.iter().map(move |stored| Attribute {
            name: stored.name,
            value: batch.text(stored.value),
            defaulted: stored.flags.contains(Flags::DEFAULTED),
            unknown_entity: stored.flags.contains(Flags::UNKNOWN_ENTITY),
            damaged: stored.flags.contains(Flags::DAMAGED),
        })
    }

    /// The name that `xsi:type` gives, or its trimmed value if that is no QName or has an
    /// undeclared prefix.
    #[inline(always)]
    pub fn xsi_type(&self) -> Option<Result<Spelling, &'a str>> {
        if !self.has_xsi_type {
            return None;
        }
        let is_type = |stored: &&StoredAttribute| stored.flags.contains(Flags::XSI_TYPE);
        let stored = self.attributes.iter().find(is_type)?;
        let value = || self.batch.text(stored.value).trim_matches(is_space_char);
        Some(stored.named_type.ok_or_else(value))
    }
}

/// Answers questions about the current event. Nothing is worked out until it is asked for.
pub struct Context<'a> {
    pub(super) spellings: &'a [Spelled],
    pub(super) batch: &'a Batch,
    pub(super) event: &'a Event,
    /// The event is the end of `<a/>`, whose stored text belongs to its start.
    pub(super) ends_empty_tag: bool,
    /// Tags and texts have one each, so that both move forward in whatever order they are asked for.
    pub(super) tag_milestone: Cell<Milestone>,
    pub(super) text_milestone: Cell<Milestone>,
}

impl Context<'_> {
    pub fn name(&self, spelling: Spelling) -> &Name {
        &self.spellings[spelling.index()].name
    }

    /// Empty if there is none.
    pub fn prefix(&self, spelling: Spelling) -> &str {
        &self.spellings[spelling.index()].prefix
    }

    /// Where the current tag starts. For a tag inside an entity, where the reference stands.
    pub fn position(&self) -> Position {
        self.locate(&self.tag_milestone, self.event.at)
    }

    /// Where the text before the current tag starts, or the tag if there is none.
    pub fn text_position(&self) -> Position {
        match self.event.before.at {
            _ if self.ends_empty_tag || self.event.before.flags.is_empty() => self.position(),
            CARRIED => self.batch.carried_text.position,
            offset => self.locate(&self.text_milestone, offset),
        }
    }

    fn locate(&self, milestone: &Cell<Milestone>, offset: usize) -> Position {
        let mut moved = milestone.get();
        let position = moved.advance(self.batch.window(), offset);
        milestone.set(moved);
        position
    }
}
