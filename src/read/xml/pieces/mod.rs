//! Reads one large file on many threads, with the very result that one thread has.
//!
//! The file is read in rounds. Each round is cut where records seem to begin. The reader goes on in
//! order up to the first cut, while other threads read the pieces between the cuts, each as a run
//! of records within the elements that are open now.
//!
//! ```text
//! <feed> <r>…</r> <r>…</r> | <r>…</r> <r>…</r> | <r>…</r> <r>…</r> | <r>…</r> </feed>
//! in order                   piece 1             piece 2             in order
//! ```
//!
//! Threads are never equally fast. So the last piece is longer than its share, and stops at a nearer
//! cut as soon as the reader is ready for it.
//!
//! A piece counts only if all before it ended exactly at its cut, between two elements and with the
//! namespaces that it assumed, and if it holds whole elements and nothing to warn of. Else it is
//! dropped, and its bytes are read again. So every error and warning is found in order.

mod cuts;
#[cfg(test)]
mod tests;

use std::io::{self, Read};
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use super::deliver::Flow;
use super::parser::Parser;
use super::reader::Reading;
use super::{Context, Flaw, Handler, Reader, StartTag, Text};
use crate::base::diagnostic::{Error, ErrorKind, Position, Warning};
use crate::read::input::{SharedFile, Tail};
use cuts::Cuts;

/// A piece whose records change their names more often is dropped, to keep memory flat.
pub const MOST_RUNS: usize = 1 << 18;

/// A handler that can have runs of records handled apart from it.
pub trait Fork: Handler {
    type Piece: Piece;

    /// A handler for some later children of the element that is open at `depth`, 1 being the root,
    /// or of one like it. So many `pieces` will be at work at once.
    fn fork(&self, depth: usize, pieces: usize) -> Option<Self::Piece>;

    /// Takes a piece on as if it had had its events itself, or else changes nothing and returns
    /// false. The piece counted its positions from 1:1, which is at `start`.
    fn join(&mut self, piece: Self::Piece, start: Position) -> bool;
}

/// As a [`Handler`], but told only of elements and flaws. It returns `None` to have the piece dropped.
pub trait Piece: Send {
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Option<()>;
    fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Option<()>;
    fn flaw(&mut self, _: Flaw) -> Option<()> {
        None
    }
    fn forget_spellings(&mut self);
}

/// How a file is divided.
#[derive(Clone, Copy)]
pub struct Division<'a> {
    /// Asked before each round.
    pub threads: &'a (dyn Fn() -> usize + Sync),
    /// Read in order before each round, to see which elements are open. It is also how far a piece
    /// reads before it looks whether it is awaited.
    pub lead: u64,
    /// Each piece has to learn its names and values anew, which a shorter one does not repay.
    pub shortest: u64,
    /// The greatest share of one thread in a round, which bounds what is read in vain.
    pub longest: u64,
}

impl<'a> Division<'a> {
    pub fn among(threads: &'a (dyn Fn() -> usize + Sync)) -> Self {
        Self {
            threads,
            lead: 128 << 10,
            shortest: 1 << 20,
            longest: 32 << 20,
        }
    }
}

pub(super) fn read_in_pieces<H: Fork>(
    reading: Reading<'_, H>,
    file: &SharedFile<'_>,
    division: Division<'_>,
) -> Flow {
    let mut rounds = Rounds {
        reading,
        file,
        input: Counted(file.from(0), file),
    };
    let (mut lead, mut longest) = (division.lead, division.longest);
    while !rounds.reading.parser.is_done() {
        let threads = (division.threads)();
        let end = rounds.reading.parser.offset().saturating_add(lead);
        (rounds.reading).until(end, &mut rounds.input, threads > 1 && lead > division.lead)?;
        if threads == 1 {
            continue;
        }
        let (joined, dropped) = match rounds.cuts(threads, division.shortest, longest) {
            Some(cuts) => rounds.round(&cuts, division.lead)?,
            None => (0, 0),
        };
        #[cfg(test)]
        tests::count(joined, dropped);
        // What spoils a long piece may spare a short one.
        longest = match dropped {
            0 => division.longest.min(2 * longest),
            _ => (2 * division.shortest).max(longest / 4),
        };
        // Where pieces are of no use, ever more is left to the reader and its second thread.
        lead = match joined {
            0 => lead.saturating_mul(4),
            _ => division.lead,
        };
    }
    Flow::Continue(())
}

struct Rounds<'r, 'f, 'a, H> {
    reading: Reading<'r, H>,
    file: &'f SharedFile<'a>,
    input: Counted<'f, 'a>,
}

impl<H: Fork> Rounds<'_, '_, '_, H> {
    /// Those of the next round.
    fn cuts(&self, threads: usize, shortest: u64, longest: u64) -> Option<Cuts> {
        let (parser, start) = (&*self.reading.parser, self.reading.parser.offset());
        let bytes = self.file.bytes().checked_sub(start)?;
        let pieces = Some((threads as u64).min(bytes / shortest)).filter(|&pieces| pieces > 1)?;
        // What is left for the last piece to run on into, unless it would not repay another round.
        let reserve = Some(bytes / (2 * pieces + 1)).filter(|&reserve| reserve >= 2 * shortest);
        let length = longest.min((bytes - reserve.unwrap_or(0)) / pieces);
        let last_end = bytes.min(pieces * length + length / 2);
        let ends = (1..pieces).map(|piece| piece * length).chain([last_end]);
        let last_thirds = ends.map(|end| start + end - length / 3..start + end);
        Cuts::find(self.file, parser, last_thirds)
    }

    /// Returns how many pieces were joined, and how many dropped.
    fn round(&mut self, cuts: &Cuts, stride: u64) -> Flow<(usize, usize)> {
        let (file, name) = (self.file, self.reading.delivery.file);
        // The piece that starts here is awaited, and those before it are of no use any more.
        let passed = &AtomicU64::new(0);
        thread::scope(|scope| {
            let spawn = |ends: &[u64]| {
                let piece = (self.reading.delivery.handler).fork(cuts.depth, cuts.offsets.len())?;
                let (start, end) = (ends[0], ends[1]);
                let parser = self.reading.parser.fork(cuts.depth, start);
                let is_wanted = move || passed.load(Ordering::Relaxed) <= start;
                let input = Wanted(file.from(start), is_wanted);
                let is_last = cuts.offsets.last() == Some(&end);
                let next_pause = move |from: u64| {
                    let far = end.min(from + stride);
                    match is_last && far < end && passed.load(Ordering::Relaxed) == start {
                        true => cuts.pause_between(file, from, far),
                        false => (far, far == end),
                    }
                };
                let read = move || read_piece(name, parser, piece, input, end, next_pause);
                Some((
                    start,
                    thread::Builder::new().spawn_scoped(scope, read).ok()?,
                ))
            };
            let helpers = Vec::from_iter(cuts.offsets.windows(2).map_while(spawn));
            let (mut joined, mut dropped) = (0, 0);
            let flow = helpers.into_iter().try_for_each(|(start, helper)| {
                // A piece that was dropped is read here. By then the other threads are idle.
                (self.reading).until(start, &mut self.input, dropped > 0)?;
                passed.store(start, Ordering::Relaxed);
                let outcome = (self.reading.parser.is_between_children(cuts.depth, start))
                    .then(|| helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
                passed.store(start + 1, Ordering::Relaxed);
                match outcome.flatten().and_then(|piece| self.join(piece)) {
                    Some(()) => joined += 1,
                    None => dropped += 1,
                }
                Flow::Continue(())
            });
            passed.store(u64::MAX, Ordering::Relaxed);
            flow.map_continue(|()| (joined, dropped))
        })
    }

    fn join(&mut self, (parser, piece): (Parser, H::Piece)) -> Option<()> {
        let start = self.reading.parser.seam_with(&parser)?;
        (self.reading.delivery.handler.join(piece, start)).then(|| {
            self.input.0.offset = parser.offset();
            self.reading.parser.join(parser);
        })
    }
}

/// `next_pause` tells where to pause after an offset, and whether the piece may end there.
fn read_piece<P: Piece>(
    name: &Arc<str>,
    parser: Parser,
    piece: P,
    mut input: impl Read + Send,
    end: u64,
    next_pause: impl Fn(u64) -> (u64, bool),
) -> Option<(Parser, P)> {
    let depth = parser.depth();
    let mut reader = Reader::of(parser);
    let mut strict = Strict {
        piece,
        open: 0,
        warned: false,
    };
    let mut offset = reader.parser.offset();
    while offset < end && !strict.warned {
        let (pause, is_cut) = next_pause(offset);
        let flow = (reader.reading(name, &mut strict)).until(pause, &mut input, false);
        flow.continue_value()?;
        if is_cut && !strict.warned && reader.parser.is_between_children(depth, pause) {
            #[cfg(test)]
            tests::count_end(pause < end);
            return Some((reader.parser, strict.piece));
        }
        offset = pause;
    }
    None
}

/// Drops a piece at an error, at a warning, and at the end of an element that it has not begun.
struct Strict<P> {
    piece: P,
    open: usize,
    warned: bool,
}

#[cold]
fn dropped() -> Error {
    Error::new(ErrorKind::Io, "the piece is dropped")
}

impl<P: Piece> Handler for Strict<P> {
    fn start_document(&mut self, _: &Arc<str>) {}

    #[inline]
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Result<(), Error> {
        self.open += 1;
        self.piece
            .start_element(before, tag, at)
            .ok_or_else(dropped)
    }

    #[inline]
    fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Result<(), Error> {
        self.open = self.open.checked_sub(1).ok_or_else(dropped)?;
        self.piece.end_element(before, at).ok_or_else(dropped)
    }

    fn flaw(&mut self, flaw: Flaw) -> Result<(), Error> {
        self.piece.flaw(flaw).ok_or_else(dropped)
    }

    fn end_document(&mut self) {}

    fn bad_document(&mut self, error: Error) -> Result<(), Error> {
        Err(error)
    }

    fn warning(&mut self, _: Warning) {
        self.warned = true;
    }

    fn forget_spellings(&mut self) {
        self.piece.forget_spellings();
    }
}

/// The input of the reader, whose offset is the progress.
struct Counted<'f, 'a>(Tail<'f, 'a>, &'f SharedFile<'a>);

impl Read for Counted<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.count(self.0.offset);
        Ok(count)
    }
}

/// The input of a piece, which fails as soon as the piece is no longer wanted.
struct Wanted<R, F>(R, F);

impl<R: Read, F: Fn() -> bool> Read for Wanted<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match (self.1)() {
            true => self.0.read(buffer),
            false => Err(io::Error::other(dropped())),
        }
    }
}
