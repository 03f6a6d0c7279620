//! Drives the parser and the delivery, in turn on one thread or side by side on two.

use std::io::Read;
use std::sync::{Arc, mpsc};
use std::thread;

use super::batch::Batch;
use super::deliver::{Delivery, Flow};
use super::names::Spelled;
use super::parser::Parser;
use super::{Handler, ReadOptions};
use crate::base::diagnostic::Error;

/// Small enough to stay in the processor's cache from decoding to delivery.
const CHUNK_BYTES: usize = 64 << 10;
/// A shorter input is over before a thread has paid for itself.
const BATCHES_BEFORE_THREAD: usize = 3;
/// Enough to even out the pace of the two threads.
const BATCHES_IN_FLIGHT: usize = 6;

/// Reads any number of inputs for one handler, keeping its buffers and its spellings between them.
pub struct Reader {
    parser: Parser,
    batch: Batch,
    spellings: Vec<Spelled>,
}

impl Reader {
    pub fn new(options: ReadOptions) -> Self {
        Self::with_chunk_size(options, CHUNK_BYTES)
    }

    pub(super) fn with_chunk_size(options: ReadOptions, chunk_bytes: usize) -> Self {
        Self {
            parser: Parser::new(options, chunk_bytes),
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
        let mut delivery = Delivery {
            file,
            handler,
            spellings: &mut self.spellings,
            concatenated: self.parser.options.concatenated,
            refused: false,
        };
        self.parser.start(file);
        let mut batches = 0;
        while !self.parser.is_done() {
            let flow = if second_thread && batches == BATCHES_BEFORE_THREAD {
                read_on_two_threads(&mut self.parser, &mut input, &mut delivery)
            } else {
                self.parser.fill(&mut input, &mut self.batch);
                delivery.play(&mut self.batch)
            };
            if let Flow::Break(result) = flow {
                return result;
            }
            batches += 1;
        }
        Ok(())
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

/// Returns at the end of the input, or when the other thread hangs up.
fn parse_ahead(
    parser: &mut Parser,
    input: &mut dyn Read,
    full: &mpsc::Sender<Batch>,
    empty: &mpsc::Receiver<Batch>,
) -> Option<()> {
    let mut spare: Vec<Batch> = (0..BATCHES_IN_FLIGHT).map(|_| Batch::default()).collect();
    while !parser.is_done() {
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
