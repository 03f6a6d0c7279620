//! Starts a parser for a piece in the middle of a document, and takes over where that ended.

use super::{Parser, Stream};
use crate::base::diagnostic::Position;
use crate::read::xml::position::within;

/// Where a piece's text is taken to start. At 0 it would be the opening of a file.
const PIECE_START: u64 = 1;

impl Parser {
    /// How many bytes of the input have been decoded.
    pub fn offset(&self) -> u64 {
        self.decoder.offset()
    }

    /// Has it stop at this offset in the input, as if more were yet to come.
    pub fn pause_at(&mut self, offset: u64) {
        self.decoder.pause_at(offset);
    }

    /// Whether it is done, or has gone as far as it may.
    pub fn is_idle(&self) -> bool {
        self.stream.done || (self.stream.hungry && self.decoder.is_paused)
    }

    pub fn depth(&self) -> usize {
        self.names.depth()
    }

    /// The names of the open elements, if pieces of this input can be read.
    pub fn forkable_names(&self) -> Option<impl Iterator<Item = &str>> {
        let can_fork = !self.options.concatenated && self.decoder.can_start_anywhere();
        (can_fork && self.depth() > 0).then(|| self.names.open_names())
    }

    /// The start of a token that has been decoded, but is not whole yet.
    pub fn unfinished_token(&self) -> &str {
        &self.window.text[self.stream.cursor..]
    }

    /// A parser for children of the element at `depth`, from `offset` on.
    pub fn fork(&self, depth: usize, offset: u64) -> Parser {
        let mut piece = Parser::new(self.options.clone(), self.chunk_bytes);
        piece.decoder.follow(&self.decoder, offset);
        piece.names = self.names.scope(depth);
        piece.dtd = self.dtd.clone();
        piece.dtd.entities.expanded_bytes = 0;
        piece.document.stage = self.document.stage;
        (piece.window.start, piece.document.start) = (PIECE_START, PIECE_START);
        piece.stream = Stream {
            file: self.stream.file.clone(),
            hungry: true,
            warned_of_entity: self.stream.warned_of_entity,
            ..Stream::default()
        };
        piece
    }

    /// Whether it has paused at `offset`, just after a tag, with `depth` elements open.
    pub fn is_between_children(&self, depth: usize, offset: u64) -> bool {
        (self.is_idle() && !self.stream.done && self.offset() == offset)
            && self.stream.cursor == self.window.text.len()
            && self.text.is_empty()
            && self.depth() == depth
    }

    /// Where it stands, if `piece` was read just as it would read those bytes.
    pub fn seam_with(&mut self, piece: &Parser) -> Option<Position> {
        self.count_input(self.stream.cursor);
        let added = piece.dtd.entities.expanded_bytes;
        (self.names.has_scope_of(&piece.names) && self.dtd.entities.can_afford(added))
            .then(|| (self.stream.milestone).advance(&self.window.text, self.stream.cursor))
    }

    /// Goes to the end of a piece that has passed [`Self::seam_with`].
    pub fn join(&mut self, mut piece: Parser) {
        let end = (piece.stream.milestone).advance(&piece.window.text, piece.stream.cursor);
        self.dtd.entities.expanded_bytes += piece.dtd.entities.expanded_bytes;
        self.decoder.follow(&piece.decoder, piece.offset());
        self.window.skip(PIECE_START, piece.window);
        let stream = &mut self.stream;
        stream.cursor = self.window.text.len();
        stream.milestone.offset = stream.cursor;
        stream.milestone.position = within(end, stream.milestone.position);
    }
}
