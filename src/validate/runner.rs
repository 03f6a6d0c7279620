//! A reader and a run, joined: what one thread needs to check its inputs.

use std::io::Read;
use std::ops::AddAssign;
use std::sync::Arc;

use super::automaton::Automaton;
use super::finding::Finding;
use super::run::{Piece, Run};
use crate::base::diagnostic::{Error, ErrorKind, Position, Warning};
use crate::base::words::counted;
use crate::read::xml::{Context, Flaw, Fork, Handler, Help, ReadOptions, Reader, StartTag, Text};

/// The default of `--max-errors`.
pub const MAX_FINDINGS: u64 = 20;

/// What the user should hear of while checking goes on.
pub enum Report {
    Finding(Finding),
    Warning(Warning),
}

/// What the documents of some inputs came to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    pub documents: u64,
    /// The documents with a finding.
    pub invalid: u64,
    /// Those that were reported.
    pub findings: u64,
    pub records: u64,
}

impl AddAssign for Totals {
    fn add_assign(&mut self, other: Self) {
        self.documents += other.documents;
        self.invalid += other.invalid;
        self.findings += other.findings;
        self.records += other.records;
    }
}

/// Checks any number of inputs in turn, keeping its buffers between them.
pub struct Runner<'a> {
    reader: Reader,
    run: Run<'a>,
}

impl<'a> Runner<'a> {
    /// A document is given up when it has more than `max_findings`, which is at least 1.
    pub fn new(automaton: &'a Automaton, read: ReadOptions, max_findings: u64) -> Self {
        Self {
            reader: Reader::new(read),
            run: Run::new(automaton, max_findings.max(1)),
        }
    }

    /// Reports findings as they are made. `notify` returns false if nobody listens any more, which
    /// ends the reading. A malformed document is a finding; only a failure to read is an error.
    pub fn check(
        &mut self,
        file: &Arc<str>,
        input: impl Read + Send,
        help: Help<'_>,
        notify: &mut dyn FnMut(Report) -> bool,
    ) -> Result<Totals, Error> {
        self.run.reset(file);
        let mut listener = Listener {
            run: &mut self.run,
            file,
            notify,
            totals: Totals::default(),
            reported: 0,
            given_up: false,
            heard: true,
        };
        let outcome = self.reader.read_with(file, input, &mut listener, help);
        // Flawed text that no document follows counts as a document of its own.
        if listener.reported > 0 {
            listener.end_document();
        }
        match outcome {
            Err(error) if listener.heard => Err(error),
            _ => Ok(listener.totals),
        }
    }
}

struct Listener<'r, 'a> {
    run: &'r mut Run<'a>,
    file: &'r Arc<str>,
    notify: &'r mut dyn FnMut(Report) -> bool,
    totals: Totals,
    /// The findings of the current document.
    reported: u64,
    /// The error that comes next is our own way of dropping the rest of the document.
    given_up: bool,
    heard: bool,
}

impl Listener<'_, '_> {
    #[inline]
    fn after_tag(&mut self) -> Result<(), Error> {
        if self.run.findings.is_empty() {
            return Ok(());
        }
        self.hand_on();
        match self.given_up {
            true => Err(Error::new(ErrorKind::Limit, "the document was given up")),
            false => Ok(()),
        }
    }

    #[cold]
    fn hand_on(&mut self) {
        for finding in self.run.findings.drain(..) {
            let report = if self.reported < self.run.max_findings {
                self.reported += 1;
                Report::Finding(finding)
            } else {
                self.given_up = true;
                let message = format!(
                    "stopped checking this document after {}; --summary sums all up by cause, and --max-errors 0 shows all",
                    counted(self.reported, "finding")
                );
                let line = finding.line().unwrap_or(1);
                Report::Warning(Warning::new(message).at(Arc::clone(self.file), line))
            };
            self.heard &= (self.notify)(report);
            self.given_up |= !self.heard;
            if self.given_up {
                break;
            }
        }
    }
}

impl Handler for Listener<'_, '_> {
    fn start_document(&mut self, _: &Arc<str>) {}

    #[inline]
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Result<(), Error> {
        self.run.start_element(before, tag, at);
        self.after_tag()
    }

    #[inline]
    fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Result<(), Error> {
        self.run.end_element(before, at);
        self.after_tag()
    }

    fn flaw(&mut self, flaw: Flaw) -> Result<(), Error> {
        self.run.report_flaw(&flaw);
        self.after_tag()
    }

    /// Also gets ready for the next one, which may be unreadable before it has started.
    fn end_document(&mut self) {
        self.totals += Totals {
            documents: 1,
            invalid: u64::from(self.reported > 0),
            findings: self.reported,
            records: self.run.counter.records,
        };
        (self.reported, self.given_up) = (0, false);
        self.run.reset(self.file);
    }

    fn bad_document(&mut self, error: Error) -> Result<(), Error> {
        if error.kind() == ErrorKind::Io {
            return Err(error);
        }
        if !self.given_up {
            self.run.report_unreadable(&error);
            self.hand_on();
        }
        self.end_document();
        if self.heard { Ok(()) } else { Err(error) }
    }

    fn warning(&mut self, warning: Warning) {
        (self.notify)(Report::Warning(warning));
    }

    fn forget_spellings(&mut self) {
        self.run.forget_spellings();
    }
}

impl<'a> Fork for Listener<'_, 'a> {
    type Piece = Piece<'a>;

    fn fork(&self, depth: usize, _: usize) -> Option<Piece<'a>> {
        self.run.fork(depth)
    }

    fn join(&mut self, piece: Piece<'a>, _: Position) -> bool {
        self.run.join(&piece).is_some()
    }
}
