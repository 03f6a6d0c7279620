//! Reads on after a flaw, in the way that `diagnose` has chosen, and reports it.
//!
//! The window is never rewritten, so places stay those of the file. Well-formed text takes none of
//! these paths.

use std::mem;

use super::diagnose::Repair;
use super::document::Stage;
use super::stray::Stray;
use super::tokens::Passage;
use super::{Parser, explain};
use crate::base::diagnostic::ErrorKind;
use crate::read::xml::batch::{Flags, Note};
use crate::read::xml::decode::{Stop, UNDECODED, is_forbidden, kind_of_forbidden};
use crate::read::xml::fault::Fault;
use crate::read::xml::reference::{self, Reference};
use crate::read::xml::{Flaw, FlawKind, gap};

impl Parser {
    /// Reads past `fault` if it is a flaw and the options say so. Otherwise hands it back, and says
    /// whether they would have helped.
    #[cold]
    pub(super) fn recover(&mut self, mut fault: Fault, window: &str) -> Result<(), Fault> {
        self.tolerance.allowed.clear();
        let token = &window[self.stream.cursor..];
        let repair = self.diagnose(&fault, token);
        // Even the hint must not depend on where the window ends.
        if self.options.recover || matches!(repair, Some(Repair::Wait)) {
            let result = match repair {
                Some(repair) => self.repair(repair, fault, token),
                None => Err(fault),
            };
            return result.map_err(|mut fault| {
                fault.recoverable = false;
                fault
            });
        }
        fault.recoverable |= match repair {
            None | Some(Repair::TooLong | Repair::Wait) => false,
            Some(Repair::CutOff) => self.document.stage == Stage::Root || self.stream.documents > 0,
            Some(_) => fault.error.kind() == ErrorKind::Malformed,
        };
        Err(fault)
    }

    fn repair(&mut self, repair: Repair, fault: Fault, token: &str) -> Result<(), Fault> {
        let length = match repair {
            Repair::Wait => {
                self.dtd.entities.leave_all();
                self.stream.hungry = true;
                return Ok(());
            }
            Repair::TooLong => return Err(self.too_long(token)),
            Repair::Characters => self.repair_characters(token)?,
            Repair::Reference => self.repair_reference(token)?,
            Repair::BareLessThan => {
                self.stream.has_bare_less_than = true;
                self.report(FlawKind::BareLessThan, explain::bare_less_than(token));
                self.add_repaired("<", token)?;
                1
            }
            Repair::Token(length) => self.repair_token(&token[..length])?,
            Repair::Doctype(length) => self.repair_doctype(fault, &token[..length])?,
            Repair::StrayText(at) => {
                let refusal = self.require_root(&token[at..], "text").err();
                self.report(FlawKind::TextOutsideRoot, refusal.unwrap_or(fault));
                self.document.has_stray_text = true;
                self.stream.stray = Some(Stray::default());
                at
            }
            Repair::CutOff => {
                let fault = match &self.stream.stop {
                    _ if fault.flaw == Some(FlawKind::CutOff) => fault,
                    Stop::Failed(error) => Fault::new(token, error.clone()),
                    _ => explain::cut_off(token, explain::kind_of(token)),
                };
                self.stream.done = true;
                self.cut_off(fault, token.len())
            }
            Repair::CutShort(next) => {
                let message = "a document is cut off here, and the next one follows";
                self.cut_off(Fault::malformed(&token[next..], message), next)
            }
        };
        self.stream.cursor += length;
        self.window.pass_forbidden(self.stream.cursor);
        Ok(())
    }

    // Each of these returns how much of the window it has dealt with.

    fn repair_characters(&mut self, text: &str) -> Result<usize, Fault> {
        let is_alike = |it| is_forbidden(it) && (it == UNDECODED) == text.starts_with(UNDECODED);
        let run = &text[..text.find(|it| !is_alike(it)).unwrap_or(text.len())];
        self.count_forbidden(run);
        self.report_flaws(self.stream.cursor);
        if self.names.depth() == 0 {
            self.document.has_stray_text = true;
        } else {
            self.add_repaired(&cleaned(run), run)?;
        }
        Ok(run.len())
    }

    fn repair_reference(&mut self, text: &str) -> Result<usize, Fault> {
        // What stopped the tokenizer may have been a forbidden character further on.
        let fault = Reference::parse(text, self.dtd.entities.xml_1_1).err();
        let fault = fault.unwrap_or_else(|| reference::bare_ampersand(text));
        let (piece, length) = reference::repair(text, &fault);
        self.tolerance.allow(fault)?;
        self.report_flaws(self.stream.cursor);
        self.add_repaired(piece, text)?;
        Ok(length)
    }

    fn repair_token(&mut self, token: &str) -> Result<usize, Fault> {
        self.count_forbidden(token);
        // A start tag reports its own, once it has begun. Any other tag may end the element.
        if token[1..].starts_with(['/', '!', '?']) {
            self.report_flaws(self.stream.cursor);
        }
        let cleaned = cleaned(token);
        self.single_token(&self.stand_in(&cleaned))?;
        Ok(token.len())
    }

    /// Keeps the declarations before the mistake.
    fn repair_doctype(&mut self, fault: Fault, text: &str) -> Result<usize, Fault> {
        self.end_document_in_stream(self.stream.cursor);
        self.count_input(self.stream.cursor + text.len());
        let reading = self.read_doctype(&cleaned(text));
        self.dtd.entities.leave_all();
        if let Some(refusal) = reading
            .err()
            .filter(|it| it.error.kind() == ErrorKind::Limit)
        {
            return Err(refusal);
        }
        let is_inside = fault.offset_in(text).is_some()
            && fault.error.kind() == ErrorKind::Malformed
            && fault.flaw != Some(FlawKind::CutOff);
        let unclosed = || Fault::malformed(text, "the DOCTYPE is not closed");
        self.report(
            FlawKind::BrokenDoctype,
            if is_inside { fault } else { unclosed() },
        );
        Ok(text.len())
    }

    /// Ends the document, if one has begun, and drops the next `length` bytes.
    fn cut_off(&mut self, fault: Fault, length: usize) -> usize {
        self.end_document_in_stream(self.stream.cursor);
        self.report(FlawKind::CutOff, fault);
        if self.names.depth() > 0 {
            self.batch.note(Note::CutOff);
        }
        if self.document.stage == Stage::Root {
            self.batch.note(Note::EndDocument);
        }
        self.stream.documents += 1;
        self.begin_document(self.stream.cursor + length);
        length
    }

    /// A passage that is read in place of the token at the cursor.
    fn stand_in<'a>(&self, text: &'a str) -> Passage<'a> {
        Passage {
            text,
            reference_at: Some(self.stream.cursor),
            is_whole: true,
        }
    }

    fn add_repaired(&mut self, piece: &str, token: &str) -> Result<(), Fault> {
        match piece {
            "" => Ok(()),
            _ => self.add_text(&self.stand_in(piece), piece, token, Flags::TEXT),
        }
    }

    fn count_forbidden(&mut self, text: &str) {
        for character in text.matches(is_forbidden) {
            let first = || self.decoder.forbidden(character);
            self.tolerance.count(kind_of_forbidden(character), 1, first);
        }
    }

    fn report(&mut self, kind: FlawKind, fault: Fault) {
        self.tolerance.count(kind, 1, || fault);
        self.report_flaws(self.stream.cursor);
    }

    /// Puts the flaws that were allowed into the batch, in the order of their places. Those that do
    /// not stand in the window are placed at `at`.
    pub(super) fn report_flaws(&mut self, at: usize) {
        let place = |fault: &Fault| fault.offset_in(&self.window.text).unwrap_or(at);
        let mut allowed = mem::take(&mut self.tolerance.allowed);
        allowed.sort_by_key(|(_, fault, _)| place(fault));
        for (kind, fault, count) in allowed {
            let (at, error) = (place(&fault), fault.error);
            self.batch
                .note_at(at, Note::Flaw(Flaw { kind, count, error }));
        }
    }
}

/// Without its control characters, and with a gap for bytes that did not decode.
fn cleaned(text: &str) -> String {
    let kept = text.replace(|it| is_forbidden(it) && it != UNDECODED, "");
    kept.replace(UNDECODED, gap::DAMAGE)
}
