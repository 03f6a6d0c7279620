//! The shape of a document: what may stand before and after its root, and where it ends.

use super::tokens::Passage;
use super::{Parser, explain};
use crate::read::xml::FlawKind;
use crate::read::xml::batch::Note;
use crate::read::xml::chars::{BYTE_ORDER_MARK, is_space_char};
use crate::read::xml::declaration::Declaration;
use crate::read::xml::dtd::Dtd;
use crate::read::xml::fault::{Fault, shown};

/// What NETCONF puts after each message.
pub(super) const NETCONF_END: &str = "]]>]]>";

const STREAM_HINT: &str = "if the file holds several documents in a row, pass --concatenated";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Stage {
    /// Nothing but blanks so far.
    #[default]
    Start,
    Prolog,
    /// The root has begun. It has ended too, if no element is open.
    Root,
}

#[derive(Default)]
pub(super) struct Document {
    pub stage: Stage,
    /// Where it starts in the whole text.
    pub start: u64,
    pub root: String,
    pub declared: bool,
    pub has_doctype: bool,
    pub looks_like_html: bool,
    /// A flaw outside the root was passed over.
    pub has_stray_text: bool,
    /// Where in the whole text its DOCTYPE starts. A broken one is met again after a wait for more.
    doctype_start: u64,
    standalone: bool,
    /// A byte order mark stands before it, in the middle of a stream.
    marked: bool,
}

impl Document {
    /// Whether it has more of a prolog than could also stand between documents.
    pub fn has_begun(&self) -> bool {
        self.declared || self.has_doctype
    }

    /// Notes a comment or a processing instruction.
    pub fn pass_misc(&mut self) {
        if self.stage == Stage::Start {
            self.stage = Stage::Prolog;
        }
    }
}

impl Parser {
    /// Drops all that is known of the last document. The next starts at `at` in the window.
    pub(super) fn begin_document(&mut self, at: usize) {
        if self.document.has_doctype {
            self.dtd = Dtd::new(&self.options.limits);
        }
        self.dtd.entities.xml_1_1 = false;
        self.tolerance.allowed.clear();
        self.names.close_all();
        self.expanding.clear();
        self.text.clear();
        let mut root = std::mem::take(&mut self.document.root);
        root.clear();
        self.document = Document {
            start: self.window.start + at as u64,
            root,
            ..Document::default()
        };
    }

    pub(super) fn is_after_root(&self) -> bool {
        self.document.stage == Stage::Root && self.names.depth() == 0
    }

    /// In a stream, whatever is not allowed after a root belongs to the next document.
    pub(super) fn end_document_in_stream(&mut self, at: usize) {
        if self.options.concatenated && self.is_after_root() {
            self.batch.note(Note::EndDocument);
            self.stream.documents += 1;
            std::mem::swap(&mut self.stream.last_root, &mut self.document.root);
            self.begin_document(at);
        }
    }

    #[inline(never)]
    pub(super) fn text_outside_root(
        &mut self,
        passage: &Passage<'_>,
        piece: &str,
    ) -> Result<(), Fault> {
        let mut rest = piece.trim_start_matches(is_space_char);
        while self.options.concatenated
            && let Some(after) =
                (rest.strip_prefix(BYTE_ORDER_MARK)).or(rest.strip_prefix(NETCONF_END))
        {
            self.end_document_in_stream(passage.place(rest));
            self.document.marked = rest.starts_with(BYTE_ORDER_MARK);
            rest = after.trim_start_matches(is_space_char);
        }
        match self.document.stage {
            _ if rest.is_empty() => Ok(()),
            Stage::Root if rest.starts_with(BYTE_ORDER_MARK) => {
                let message = "a byte order mark is not allowed after the root element";
                Err(Fault::malformed(rest, message).with_hint(STREAM_HINT))
            }
            Stage::Root if rest.starts_with(NETCONF_END) => {
                (self.require_root(rest, "text")).map_err(|fault| fault.with_hint(STREAM_HINT))
            }
            Stage::Start if self.stream.documents == 0 => Err(explain::not_xml(rest)),
            _ => self.require_root(rest, "text"),
        }
    }

    pub(super) fn require_root(&self, place: &str, what: &str) -> Result<(), Fault> {
        if self.names.depth() > 0 {
            return Ok(());
        }
        let message = match self.document.stage {
            Stage::Root => format!("{what} is not allowed after the root element"),
            _ => format!("{what} is not allowed before the root element"),
        };
        Err(Fault::malformed(place, message))
    }

    pub(super) fn declaration(&mut self, passage: &Passage<'_>, raw: &str) -> Result<(), Fault> {
        self.end_document_in_stream(passage.place(raw));
        let at = passage.place(raw);
        if let Some(open) = self.names.innermost() {
            let message = format!("an XML declaration stands inside `<{}>`", shown(open));
            return Err(
                Fault::malformed(raw, message).with_hint("the document before it may be cut off")
            );
        }
        let start = self.window.start + at as u64;
        match self.document.stage {
            Stage::Start => {}
            // A broken one is met again after a wait for more text.
            Stage::Prolog if self.document.declared && self.document.start == start => {}
            // Comments may stand between the documents of a stream, and so before the first.
            Stage::Prolog if self.options.concatenated && !self.document.has_begun() => {}
            Stage::Prolog => {
                let message = "the XML declaration must come first in a document";
                let fault = Fault::malformed(raw, message);
                self.tolerance
                    .allow(fault.of_kind(FlawKind::TextOutsideRoot))?;
                self.report_flaws(at);
                self.document.has_stray_text = true;
            }
            Stage::Root => {
                let message = "a second document starts here";
                return Err(Fault::malformed(raw, message).with_hint(STREAM_HINT));
            }
        }
        self.document.stage = Stage::Prolog;
        self.document.declared = true;
        self.document.start = start;
        let declaration = Declaration::parse(raw)?;
        let mismatch = match declaration.encoding {
            Some(name) => self.decoder.check_declared(name, self.document.marked)?,
            None => None,
        };
        self.document.standalone = declaration.standalone;
        self.dtd.entities.xml_1_1 = declaration.xml_1_1;
        if declaration.xml_1_1 && !std::mem::replace(&mut self.stream.warned_of_version, true) {
            self.forgive(at, "this is XML 1.1");
        }
        if self.document.start > 0 && !(self.options.concatenated || self.document.has_stray_text) {
            self.forgive(at, "blanks stand before the XML declaration");
        }
        if let Some(mismatch) = mismatch
            && !std::mem::replace(&mut self.stream.warned_of_encoding, true)
        {
            self.forgive(at, &mismatch);
        }
        Ok(())
    }

    fn forgive(&mut self, at: usize, what: &str) {
        self.warn(at, format!("{what}; validators may refuse the file"));
    }

    pub(super) fn doctype(&mut self, passage: &Passage<'_>, raw: &str) -> Result<(), Fault> {
        self.end_document_in_stream(passage.place(raw));
        let at = passage.place(raw);
        let start = self.window.start + at as u64;
        let is_second = self.document.has_doctype && self.document.doctype_start != start;
        if self.document.stage == Stage::Root || is_second {
            let message = "a DOCTYPE is allowed only once, before the root element";
            let fault = Fault::malformed(raw, message);
            return Err(if self.is_after_root() {
                fault.with_hint(STREAM_HINT)
            } else {
                fault
            });
        }
        self.document.doctype_start = start;
        self.count_input(at + raw.len());
        self.read_doctype(raw)?;
        self.warn_of_unknown_entity(at);
        Ok(())
    }

    pub(super) fn read_doctype(&mut self, raw: &str) -> Result<(), Fault> {
        self.document.stage = Stage::Prolog;
        if std::mem::replace(&mut self.document.has_doctype, true) {
            let old = std::mem::replace(&mut self.dtd, Dtd::new(&self.options.limits)).entities;
            (self.dtd.entities.xml_1_1, self.dtd.entities.input_bytes) =
                (old.xml_1_1, old.input_bytes);
        }
        self.document.looks_like_html = explain::begins_html(raw) && !raw.contains("XHTML");
        self.dtd.read(raw, self.document.standalone)
    }

    /// Comes before the root's start tag is checked.
    #[inline(never)]
    pub(super) fn begin_root(&mut self, passage: &Passage<'_>, raw: &str) -> Result<(), Fault> {
        self.end_document_in_stream(passage.place(raw));
        if self.is_after_root() {
            let message = "a second root element starts here";
            return Err(Fault::malformed(raw, message).with_hint(STREAM_HINT));
        }
        self.document.looks_like_html = explain::begins_html(raw) && !self.document.declared;
        Ok(())
    }

    /// Comes once the root's start tag has been found good.
    #[inline(never)]
    pub(super) fn enter_root(&mut self, name: &str) {
        self.document.stage = Stage::Root;
        self.document.root.push_str(name);
        self.batch.note(Note::StartDocument);
    }

    /// The input ends with `unfinished`, which is empty or the beginning of a token.
    pub(super) fn end_input(&mut self, unfinished: &str) -> Result<(), Fault> {
        let cut_off = |inside: &str| explain::cut_off(unfinished, inside);
        if unfinished.starts_with("<!DOCTYPE") && self.document.stage != Stage::Root {
            // An error in the subset can hide its end, and says more than the missing end does.
            let fault = self.read_doctype(unfinished).err();
            let is_early = |fault: &Fault| fault.offset_in(unfinished) < Some(unfinished.len());
            return Err(fault
                .filter(is_early)
                .unwrap_or_else(|| cut_off("the DOCTYPE")));
        }
        if !unfinished.is_empty() {
            return Err(cut_off(explain::kind_of(unfinished)));
        }
        if let Some(open) = self.names.innermost() {
            return Err(cut_off(&format!("`<{}>`", shown(open))));
        }
        match self.document.stage {
            Stage::Root => self.batch.note(Note::EndDocument),
            _ if self.stream.documents > 0 && !self.document.has_begun() => {}
            Stage::Start if self.document.has_stray_text => {
                let message = "this is not XML: it holds text, but no element";
                return Err(Fault::malformed(unfinished, message));
            }
            Stage::Start => return Err(Fault::malformed(unfinished, "the file is empty")),
            Stage::Prolog => {
                let message = "the file ends before any root element";
                let mut fault = Fault::malformed(unfinished, message);
                fault.flaw = self.document.has_begun().then_some(FlawKind::CutOff);
                return Err(fault);
            }
        }
        self.stream.done = true;
        Ok(())
    }
}
