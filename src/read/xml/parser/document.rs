//! The shape of a document: what may stand before and after its root, and where it ends.

use super::tokens::Passage;
use super::{Parser, explain};
use crate::read::xml::batch::Note;
use crate::read::xml::chars::{BYTE_ORDER_MARK, is_space_char};
use crate::read::xml::declaration::Declaration;
use crate::read::xml::dtd::Dtd;
use crate::read::xml::fault::{Fault, shown};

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
        while self.options.concatenated && rest.starts_with(BYTE_ORDER_MARK) {
            self.end_document_in_stream(passage.place(rest));
            self.document.marked = true;
            rest = rest[BYTE_ORDER_MARK.len_utf8()..].trim_start_matches(is_space_char);
        }
        match self.document.stage {
            _ if rest.is_empty() => Ok(()),
            Stage::Root if rest.starts_with(BYTE_ORDER_MARK) => {
                let message = "a byte order mark is not allowed after the root element";
                Err(Fault::malformed(rest, message).with_hint(STREAM_HINT))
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
        match self.document.stage {
            Stage::Start => {}
            // Comments may stand between the documents of a stream, and so before the first.
            Stage::Prolog if self.options.concatenated && !self.document.has_begun() => {}
            Stage::Prolog => {
                let message = "the XML declaration must come first in a document";
                return Err(Fault::malformed(raw, message));
            }
            Stage::Root => {
                let message = "a second document starts here";
                return Err(Fault::malformed(raw, message).with_hint(STREAM_HINT));
            }
        }
        self.document.stage = Stage::Prolog;
        self.document.declared = true;
        self.document.start = self.window.start + at as u64;
        let declaration = Declaration::parse(raw)?;
        self.document.standalone = declaration.standalone;
        if self.document.start > 0 && !self.options.concatenated {
            self.forgive(at, "blanks stand before the XML declaration");
        }
        if let Some(name) = declaration.encoding
            && let Some(mismatch) = self.decoder.check_declared(name, self.document.marked)?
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
        if self.document.stage == Stage::Root || self.document.has_doctype {
            let message = "a DOCTYPE is allowed only once, before the root element";
            let fault = Fault::malformed(raw, message);
            return Err(if self.is_after_root() {
                fault.with_hint(STREAM_HINT)
            } else {
                fault
            });
        }
        let at = passage.place(raw);
        self.count_input(at + raw.len());
        self.read_doctype(raw)?;
        self.warn_of_unknown_entity(at);
        Ok(())
    }

    fn read_doctype(&mut self, raw: &str) -> Result<(), Fault> {
        self.document.stage = Stage::Prolog;
        self.document.has_doctype = true;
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
            Stage::Start => return Err(Fault::malformed(unfinished, "the file is empty")),
            Stage::Prolog => {
                let message = "the file ends before any root element";
                return Err(Fault::malformed(unfinished, message));
            }
        }
        self.stream.done = true;
        Ok(())
    }
}
