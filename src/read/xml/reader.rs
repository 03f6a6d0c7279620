//! Drives the parser and the delivery, in turn on one thread or side by side on two.

use std::io::Read;
use std::sync::{Arc, mpsc};
use std::thread;

use super::batch::Batch;
use super::deliver::{Delivery, Flow};
use super::names::Spelled;
use super::parser::Parser;
use super::pieces::read_in_pieces;
use super::{Division, Fork, Handler, ReadOptions};
use crate::base::diagnostic::Error;
use crate::read::input::SharedFile;

/// Small enough to stay in the processor's cache from decoding to delivery.
const CHUNK_BYTES: usize = 64 << 10;
/// A shorter input is over before a thread has paid for itself.
const BATCHES_BEFORE_THREAD: usize = 3;
/// Enough to even out the pace of the two threads.
const BATCHES_IN_FLIGHT: usize = 6;

/// What other threads do for the one that reads an input. The outcome never depends on it.
pub enum Help<'a> {
    None,
    /// One of them reads, unpacks and parses, if the input is long.
    ParseAhead,
    Pieces(SharedFile<'a>, Division<'a>),
}

impl Help<'_> {
    /// For an input that can only be read in order.
    pub fn of_stream(jobs: usize) -> Self {
        if jobs > 1 {
            Self::ParseAhead
        } else {
            Self::None
        }
    }
}

/// Reads any number of inputs for one handler, keeping its buffers and its spellings between them.
pub struct Reader {
    pub(super) parser: Parser,
    batch: Batch,
    spellings: Vec<Spelled>,
}

impl Reader {
    pub fn new(options: ReadOptions) -> Self {
        Self::with_chunk_size(options, CHUNK_BYTES)
    }

    pub(super) fn with_chunk_size(options: ReadOptions, chunk_bytes: usize) -> Self {
        Self::of(Parser::new(options, chunk_bytes))
    }

    pub(super) fn of(parser: Parser) -> Self {
        Self {
            parser,
            batch: Batch::default(),
            spellings: Vec::new(),
        }
    }

    /// Reads `input` to its end, or until [`Handler::bad_document`] returns an error.
    ///
    /// With `second_thread`, a long input is parsed on another thread. The handler stays on this
    /// one, and gets the same calls either way.
    pub fn read(
        &mut self,
        file: &Arc<str>,
        mut input: impl Read + Send,
        handler: &mut impl Handler,
        second_thread: bool,
    ) -> Result<(), Error> {
        self.parser.start(file);
        let flow = (self.reading(file, handler)).until(u64::MAX, &mut input, second_thread);
        flow.break_value().unwrap_or(Ok(()))
    }

    /// As [`Self::read`]. With [`Help::Pieces`], the same bytes are read from its file instead.
    pub fn read_with(
        &mut self,
        file: &Arc<str>,
        input: impl Read + Send,
        handler: &mut impl Fork,
        help: Help<'_>,
    ) -> Result<(), Error> {
        match help {
            Help::None => self.read(file, input, handler, false),
            Help::ParseAhead => self.read(file, input, handler, true),
            Help::Pieces(shared, division) => {
                self.parser.start(file);
                let flow = read_in_pieces(self.reading(file, handler), &shared, division);
                flow.break_value().unwrap_or(Ok(()))
            }
        }
    }

    pub(super) fn reading<'r, H>(
        &'r mut self,
        file: &'r Arc<str>,
        handler: &'r mut H,
    ) -> Reading<'r, H> {
        Reading {
            delivery: Delivery {
                file,
                handler,
                spellings: &mut self.spellings,
                concatenated: self.parser.options.concatenated,
                refused: false,
            },
            parser: &mut self.parser,
            batch: &mut self.batch,
        }
    }
}

/// A reader at work on one input.
pub(super) struct Reading<'r, H> {
    pub parser: &'r mut Parser,
    pub delivery: Delivery<'r, H>,
    batch: &'r mut Batch,
}

impl<H: Handler> Reading<'_, H> {
    /// Reads on, up to this offset in the input.
    pub fn until(&mut self, end: u64, input: &mut (dyn Read + Send), second_thread: bool) -> Flow {
        self.parser.pause_at(end);
        let mut batches = 0;
        while !self.parser.is_idle() {
            if second_thread && batches == BATCHES_BEFORE_THREAD {
                read_on_two_threads(self.parser, input, &mut self.delivery)?;
            } else {
                self.parser.fill(input, self.batch);
                self.delivery.play(self.batch)?;
            }
            batches += 1;
        }
        Flow::Continue(())
    }
}

/// If no thread can be had, this does nothing and the caller goes on alone.
fn read_on_two_threads(
    parser: &mut Parser,
    input: &mut (dyn Read + Send),
    delivery: &mut Delivery<'_, impl Handler>,
) -> Flow {
    let (send_full, full) = mpsc::channel();
    let (send_empty, empty) = mpsc::channel();
    thread::scope(|scope| {
        let parse = move || parse_ahead(parser, input, &send_full, &empty);
        if thread::Builder::new().spawn_scoped(scope, parse).is_err() {
            return Flow::Continue(());
        }
        let flow = full.iter().try_for_each(|mut batch| {
            delivery.play(&mut batch)?;
            // The parser hangs up when it is done, and then needs no more batches.
            let _ = send_empty.send(batch);
            Flow::Continue(())
        });
        drop(send_empty);
        for mut unplayed in full {
            delivery.learn_spellings(&mut unplayed);
        }
        flow
    })
}

/// Returns when the parser is idle, or when the other thread hangs up.
fn parse_ahead(
    parser: &mut Parser,
    input: &mut dyn Read,
    full: &mpsc::Sender<Batch>,
    empty: &mpsc::Receiver<Batch>,
) -> Option<()> {
    let mut spare: Vec<Batch> = (0..BATCHES_IN_FLIGHT).map(|_| Batch::default()).collect();
    while !parser.is_idle() {
        let mut batch = spare.pop().or_else(|| empty.recv().ok())?;
        parser.fill(input, &mut batch);
        let heavy = batch.is_heavy();
        full.send(batch).ok()?;
        while heavy && spare.len() < BATCHES_IN_FLIGHT {
            spare.push(empty.recv().ok()?);
        }
    }
    Some(())
}
