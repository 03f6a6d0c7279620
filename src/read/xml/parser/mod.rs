//! Checked text to batches of events.
//!
//! quick-xml splits the window into tokens without copying. A token that the window cuts in two is
//! carried into the next one, which is at least twice as long as what was carried, so rescanning
//! stays linear. This file moves the window along; its siblings deal with the tokens.

mod ahead;
mod attributes;
mod diagnose;
mod document;
mod explain;
mod repair;
mod resume;
mod seam;
mod stray;
mod tags;
mod text;
mod tokens;

use std::io::Read;
use std::mem;
use std::sync::Arc;

use super::batch::{Batch, Note};
use super::chars::clip;
use super::decode::{Decoder, Stop, UNDECODED, Window};
use super::dtd::{Dtd, Expansion};
use super::fault::Fault;
use super::flaw::Tolerance;
use super::names::Names;
use super::position::{EXCERPT_BYTES, Milestone};
use super::{FlawKind, ReadOptions};
use crate::base::diagnostic::Warning;
use attributes::TagState;
use document::{Document, Stage};
use resume::Search;
use stray::Stray;
use text::PendingText;
use tokens::{Passage, Pause};

/// How often one token is scanned again for a possible change of encoding inside it.
const MOST_FALSE_SWITCHES: usize = 16;

pub(super) struct Parser {
    pub options: ReadOptions,
    chunk_bytes: usize,
    decoder: Decoder,
    window: Window,
    names: Names,
    dtd: Dtd,
    batch: Batch,
    text: PendingText,
    tag: TagState,
    /// The entities being read, outermost first, each with the depth at which it began.
    expanding: Vec<(Expansion, usize)>,
    tolerance: Tolerance,
    document: Document,
    stream: Stream,
}

/// The progress through one input.
#[derive(Default)]
struct Stream {
    file: Arc<str>,
    stop: Stop,
    /// How much of the window is done.
    cursor: usize,
    /// Where the outermost entity that is being read is referred to.
    reference_at: usize,
    milestone: Milestone,
    /// Nothing more can be done with this window.
    hungry: bool,
    done: bool,
    /// Whether `]]>` is anywhere in the window. It seldom is, which saves a look at each text.
    has_cdata_end: bool,
    /// The window has had a bare `<`. The tokenizer could run to its end from each further one.
    has_bare_less_than: bool,
    false_switches: usize,
    /// How many documents have ended, well or badly.
    documents: u64,
    warned_of_entity: bool,
    warned_of_encoding: bool,
    warned_of_version: bool,
    /// The name of the last good document's root.
    last_root: String,
    /// Set while the rest of a bad document is passed over.
    search: Option<Search>,
    /// Set while text outside a root is passed over.
    stray: Option<Stray>,
    /// How far the tokenizer got in the window when it last stopped.
    scanned_to: usize,
    /// How much text has been read twice because of bad documents.
    rescanned: u64,
}

impl Parser {
    pub fn new(options: ReadOptions, chunk_bytes: usize) -> Self {
        Self {
            chunk_bytes,
            decoder: Decoder::new(&options, chunk_bytes),
            window: Window::default(),
            names: Names::new(options.limits.clone(), options.renames.clone()),
            dtd: Dtd::new(&options.limits),
            batch: Batch::default(),
            text: PendingText::default(),
            tag: TagState::default(),
            expanding: Vec::new(),
            tolerance: Tolerance {
                recovers: options.recover,
                allowed: Vec::new(),
            },
            document: Document::default(),
            stream: Stream::default(),
            options,
        }
    }

    /// Begins on another input, however the last one ended.
    pub fn start(&mut self, file: &Arc<str>) {
        self.decoder.reset();
        self.window.reset();
        self.stream = Stream::default();
        (self.stream.file, self.stream.hungry) = (Arc::clone(file), true);
        self.begin_document(0);
    }

    pub fn is_done(&self) -> bool {
        self.stream.done
    }

    /// Fills the empty `batch` with the next events.
    pub fn fill(&mut self, input: &mut dyn Read, batch: &mut Batch) {
        mem::swap(&mut self.batch, batch);
        self.batch.forgets_spellings = self.names.forget_if_crowded();
        if self.stream.hungry {
            self.slide_window(input);
        }
        let window = Arc::clone(&self.window.text);
        self.stream.milestone.advance(&window, self.place());
        self.batch.origin = self.stream.milestone;
        self.batch.carried_text = self.text.carried_from;
        while !(self.stream.hungry || self.stream.done || self.batch.is_full()) {
            if let Err(fault) = self.step(&window)
                && let Err(fault) = self.recover(fault, &window)
            {
                self.give_up_document(fault, &window);
            }
        }
        self.carry_text(&window);
        self.batch.window = Some(window);
        self.batch.beyond.clone_from(&self.window.beyond);
        mem::swap(&mut self.batch.new_spellings, &mut self.names.new_spellings);
        mem::swap(&mut self.batch, batch);
    }

    /// The offset in the window at which the parser stands.
    fn place(&self) -> usize {
        if self.expanding.is_empty() {
            self.stream.cursor
        } else {
            self.stream.reference_at
        }
    }

    fn slide_window(&mut self, input: &mut dyn Read) {
        let stream = &mut self.stream;
        let text = &self.window.text;
        let carried = text.len() - stream.cursor;
        match stream.stop {
            Stop::Switch(dialect) if carried == 0 => {
                self.decoder.switch(dialect);
                stream.false_switches = 0;
            }
            Stop::Switch(_) => stream.false_switches += 1,
            _ => {}
        }
        stream.milestone.advance(text, stream.cursor);
        let dropped = clip(text, stream.cursor.saturating_sub(EXCERPT_BYTES)).len();
        if dropped > 0 {
            stream.false_switches = 0;
        }
        stream.scanned_to = 0;
        stream.cursor -= dropped;
        stream.milestone.offset -= dropped;

        let until_limit = self.options.limits.token_bytes.saturating_sub(carried);
        let at_least = carried.min(until_limit) + 1;
        let may_declare = self.options.concatenated
            || (self.options.recover && self.document.stage != Stage::Root);
        let may_switch = may_declare && stream.false_switches < MOST_FALSE_SWITCHES;
        self.window.discard(dropped, at_least + self.chunk_bytes);
        stream.stop = self
            .decoder
            .fill(input, &mut self.window, at_least, may_switch);
        stream.has_cdata_end = text::find_cdata_end(&self.window.text).is_some();
        (stream.hungry, stream.has_bare_less_than) = (false, false);
    }

    /// Goes on until the batch is full, the window is used up, or an entity begins or ends.
    fn step(&mut self, window: &str) -> Result<(), Fault> {
        if self.stream.search.is_some() {
            self.search(window);
            return Ok(());
        }
        if self.stream.stray.is_some() {
            self.pass_stray_text(window);
            return Ok(());
        }
        if self.window.start == 0 && self.stream.cursor == 0 && !self.check_opening(window)? {
            self.stream.hungry = true;
            return Ok(());
        }
        if !self.expanding.is_empty() {
            return self.step_in_entity();
        }
        let (readable, end) = window.split_at(self.window.first_forbidden.unwrap_or(window.len()));
        let passage = Passage {
            text: readable,
            reference_at: None,
            is_whole: !end.is_empty() || matches!(self.stream.stop, Stop::End | Stop::Failed(_)),
        };
        let mut cursor = self.stream.cursor;
        let pause = self.scan(passage, &mut cursor);
        self.stream.cursor = cursor;
        if pause? == Pause::Interrupted {
            return Ok(());
        }
        // Bytes that do not decode, with nothing after them, are the front of a character.
        let ends_in_character = end.chars().eq([UNDECODED]);
        match &self.stream.stop {
            Stop::End if ends_in_character => Err(explain::cut_off(end, "a character")),
            Stop::Failed(error) if end.is_empty() || ends_in_character => {
                let mut fault = Fault::new(&end[end.len()..], error.clone());
                fault.flaw = self.decoder.is_cut_off.then_some(FlawKind::CutOff);
                Err(fault)
            }
            _ if !end.is_empty() => Err(self.decoder.forbidden(end)),
            Stop::End => self.end_input(&readable[cursor..]),
            _ => {
                self.stream.hungry = true;
                Ok(())
            }
        }
    }

    /// Warns about the place `at` in the window.
    fn warn(&mut self, at: usize, message: String) {
        // A copy, as the text before `at` may still have to be located.
        let mut milestone = self.stream.milestone;
        let line = milestone.advance(&self.window.text, at).line;
        let warning = Warning::new(message).at(Arc::clone(&self.stream.file), line);
        self.batch.note(Note::Warning(warning));
    }
}
