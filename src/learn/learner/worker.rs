//! A reader and a learner, joined: what one thread needs to learn from its inputs.

use std::io::Read;
use std::sync::Arc;

use super::events::{Learner, Piece};
use crate::base::diagnostic::{Error, ErrorKind, Position, Warning};
use crate::learn::model::{Locality, Model};
use crate::read::xml::{
    Context, Flaw, FlawSummary, Fork, Handler, Help, ReadOptions, Reader, StartTag, Text,
};

/// What the user should hear of while learning goes on.
pub enum Notice {
    Warning(Warning),
    /// An unreadable document was left out.
    Skipped(Error),
    /// These were read past.
    Flaws(FlawSummary),
}

pub struct Worker {
    reader: Reader,
    learner: Learner,
    skip_bad: bool,
}

impl Worker {
    /// With `skip_bad`, an unreadable document leaves no trace. Without it, the model is of no use
    /// after an error.
    pub fn new(
        locality: Locality,
        read: ReadOptions,
        max_transitions: usize,
        skip_bad: bool,
    ) -> Self {
        Self {
            reader: Reader::new(read),
            learner: Learner::new(locality, max_transitions, skip_bad),
            skip_bad,
        }
    }

    /// `notify` returns false if nobody listens any more, which ends the reading.
    pub fn read(
        &mut self,
        file: &Arc<str>,
        input: impl Read + Send,
        help: Help<'_>,
        notify: &mut dyn FnMut(Notice) -> bool,
    ) -> Result<(), Error> {
        let mut listener = Listener {
            learner: &mut self.learner,
            skip_bad: self.skip_bad,
            notify,
            of_document: FlawSummary::default(),
            of_input: FlawSummary::default(),
        };
        (self.reader).read_with(file, input, &mut listener, help)?;
        let mut flaws = listener.of_input;
        flaws.append(listener.of_document);
        if !flaws.is_empty() {
            notify(Notice::Flaws(flaws));
        }
        Ok(())
    }

    pub fn is_over_limit(&self) -> bool {
        self.learner.is_over_limit()
    }

    /// Takes back the document that passed the limit on transitions. Needs `skip_bad`.
    pub fn abandon_document(&mut self) {
        self.learner.abandon_document();
    }

    pub fn finish(self) -> Model {
        self.learner.finish()
    }
}

struct Listener<'a> {
    learner: &'a mut Learner,
    skip_bad: bool,
    notify: &'a mut dyn FnMut(Notice) -> bool,
    /// The flaws of a document count only if it is not skipped.
    of_document: FlawSummary,
    of_input: FlawSummary,
}

impl Handler for Listener<'_> {
    fn start_document(&mut self, file: &Arc<str>) {
        self.learner.start_document(file);
    }

    #[inline]
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Result<(), Error> {
        self.learner.start_element(before, tag, at)
    }

    #[inline]
    fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Result<(), Error> {
        self.learner.end_element(before, at)
    }

    fn cut_off(&mut self, at: Position) {
        self.learner.cut_off(at.line);
    }

    fn flaw(&mut self, flaw: Flaw) -> Result<(), Error> {
        self.of_document.add(flaw);
        Ok(())
    }

    fn end_document(&mut self) {
        self.of_input.append(std::mem::take(&mut self.of_document));
        self.learner.end_document();
    }

    /// A model that has grown too large is no fault of the document at hand, so that is not skipped.
    fn bad_document(&mut self, error: Error) -> Result<(), Error> {
        if !self.skip_bad || self.learner.is_over_limit() {
            return Err(error);
        }
        self.learner.abandon_document();
        self.of_document = FlawSummary::default();
        match (self.notify)(Notice::Skipped(error)) {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Io, "an earlier input failed")),
        }
    }

    fn warning(&mut self, warning: Warning) {
        (self.notify)(Notice::Warning(warning));
    }

    fn forget_spellings(&mut self) {
        self.learner.forget_spellings();
    }
}

impl Fork for Listener<'_> {
    type Piece = Piece;

    fn fork(&self, depth: usize, pieces: usize) -> Option<Piece> {
        Some(self.learner.fork(depth, pieces))
    }

    fn join(&mut self, mut piece: Piece, start: Position) -> bool {
        let flaws = std::mem::take(&mut piece.flaws);
        let is_joined = self.learner.join(piece, start.line);
        if is_joined {
            self.of_document.append(flaws.within(start));
        }
        is_joined
    }
}
