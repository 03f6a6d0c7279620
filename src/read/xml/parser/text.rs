//! Joins the text, CDATA and references between two tags, and expands entities.

use std::mem;
use std::sync::{Arc, LazyLock};

use memchr::memmem::Finder;

use super::tokens::{Passage, Pause};
use super::{Parser, explain};
use crate::read::xml::batch::{CARRIED, Flags, Span, StoredText};
use crate::read::xml::chars::clip;
use crate::read::xml::dtd::Resolved;
use crate::read::xml::fault::{Fault, offset_of, shown};
use crate::read::xml::gap;
use crate::read::xml::position::Milestone;
use crate::read::xml::reference::Reference;

/// The text since the last tag. A single piece stays in the window; only several are copied.
#[derive(Default)]
pub(super) struct PendingText {
    stored: StoredText,
    /// If this is not empty it holds the text, and the span in `stored` is empty.
    joined: String,
    /// Where the text starts, if that was in an earlier batch.
    pub carried_from: Milestone,
}

impl PendingText {
    pub fn is_empty(&self) -> bool {
        self.stored.flags.is_empty()
    }

    pub fn clear(&mut self) {
        self.stored = StoredText::default();
        self.joined = String::new();
    }

    fn leave_window(&mut self, window: &str) {
        let Span { start, end } = mem::take(&mut self.stored.value);
        self.joined.push_str(&window[start..end]);
    }
}

pub(super) fn find_cdata_end(text: &str) -> Option<usize> {
    static FINDER: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("]]>"));
    FINDER.find(text.as_bytes())
}

fn refuse_cdata_end(piece: &str) -> Result<(), Fault> {
    let Some(offset) = find_cdata_end(piece) else {
        return Ok(());
    };
    let fault = Fault::malformed(&piece[offset..], "`]]>` is not allowed in text");
    Err(fault.with_hint("write `]]&gt;`"))
}

impl Parser {
    /// Handles literal text, which is [`Flags::BLANK`] if it is known to be.
    #[inline(always)]
    pub(super) fn characters(
        &mut self,
        passage: &Passage<'_>,
        piece: &str,
        flags: Flags,
    ) -> Result<(), Fault> {
        let is_usual = self.text.stored.flags.is_empty()
            && self.names.depth() > 0
            && passage.reference_at.is_none()
            && piece.len() <= self.options.limits.token_bytes;
        if !is_usual {
            return self.further_characters(passage, piece, flags);
        }
        if self.stream.has_cdata_end && flags.contains(Flags::TEXT) {
            refuse_cdata_end(piece)?;
        }
        let start = offset_of(piece, passage.text);
        let end = start + piece.len();
        self.text.stored = StoredText {
            value: Span { start, end },
            at: start,
            flags,
        };
        Ok(())
    }

    #[inline(never)]
    fn further_characters(
        &mut self,
        passage: &Passage<'_>,
        piece: &str,
        flags: Flags,
    ) -> Result<(), Fault> {
        if self.names.depth() == 0 {
            return self.text_outside_root(passage, piece);
        }
        if self.stream.has_cdata_end || passage.reference_at.is_some() {
            refuse_cdata_end(piece)?;
        }
        self.add_text(passage, piece, piece, flags)
    }

    /// Appends `piece`, which `token` stands for.
    pub(super) fn add_text(
        &mut self,
        passage: &Passage<'_>,
        piece: &str,
        token: &str,
        flags: Flags,
    ) -> Result<(), Fault> {
        let text = &mut self.text;
        if text.stored.flags.is_empty() {
            text.stored.at = passage.place(token);
        }
        text.stored.flags |= flags;
        text.leave_window(&self.window.text);
        let room = self.options.limits.token_bytes - text.joined.len();
        if piece.len() > room {
            // Point at the character that passes the limit, wherever the window cut the text.
            let most = if token == piece { room } else { 0 };
            let error = self.options.limits.token_too_long("a text");
            return Err(Fault::new(&token[clip(token, most).len()..], error));
        }
        let start = text.joined.len();
        text.joined.push_str(piece);
        text.stored.flags |= gap::fill(&mut text.joined, start);
        Ok(())
    }

    /// Hands the text over to the tag that ends it.
    #[inline]
    pub(super) fn take_text(&mut self) -> StoredText {
        if !self.text.joined.is_empty() {
            self.store_joined_text();
        }
        // Field by field, as they were just written. A wider copy would have to wait for memory.
        let StoredText { value, at, flags } = &mut self.text.stored;
        let (start, end) = (mem::take(&mut value.start), mem::take(&mut value.end));
        StoredText {
            value: Span { start, end },
            at: *at,
            flags: mem::take(flags),
        }
    }

    /// Undoes [`Self::take_text`].
    #[cold]
    pub(super) fn put_back_text(&mut self, mut stored: StoredText) {
        if let Some(start) = stored.value.start_in_joined() {
            // A long text is first in the batch, and goes back without a copy as it came.
            self.batch
                .joined
                .truncate(start + stored.value.end - stored.value.start);
            self.text.joined = match start {
                0 => mem::take(&mut self.batch.joined),
                _ => self.batch.joined.split_off(start),
            };
            stored.value = Span::default();
        }
        self.text.stored = stored;
    }

    fn store_joined_text(&mut self) {
        let start = self.batch.joined.len();
        if start == 0 {
            // A text of many windows is the first in its batch, and so is never copied.
            mem::swap(&mut self.batch.joined, &mut self.text.joined);
        } else {
            self.batch.joined.push_str(&self.text.joined);
            self.text.joined.clear();
        }
        self.text.stored.value = self.batch.joined_since(start);
    }

    /// Makes the text independent of the batch that is ending.
    pub(super) fn carry_text(&mut self, window: &str) {
        let text = &mut self.text;
        if !text.stored.flags.is_empty() && text.stored.at != CARRIED {
            self.stream.milestone.advance(window, text.stored.at);
            text.carried_from = self.stream.milestone;
            text.stored.at = CARRIED;
            text.leave_window(window);
        }
    }

    /// Handles a reference in content. Returns true if it begins an entity that must be tokenized.
    pub(super) fn reference(&mut self, passage: &Passage<'_>, raw: &str) -> Result<bool, Fault> {
        let (reference, _) = Reference::parse(raw, self.dtd.entities.xml_1_1)?;
        self.require_root(raw, "a reference")?;
        let mut buffer = [0; 4];
        let piece = match reference {
            Reference::Character(character) => character.encode_utf8(&mut buffer),
            Reference::Predefined(text) => text,
            Reference::Entity(name) => return self.entity(passage, raw, name),
        };
        self.add_text(passage, piece, raw, Flags::TEXT)?;
        Ok(false)
    }

    fn entity(&mut self, passage: &Passage<'_>, raw: &str, name: &str) -> Result<bool, Fault> {
        let at = passage.place(raw);
        self.count_input(at);
        let resolved = match self.dtd.entities.enter(name, raw) {
            Ok(resolved) => resolved,
            Err(fault) => {
                self.tolerance.allow(fault)?;
                self.report_flaws(at);
                self.add_text(passage, gap::DAMAGE, raw, Flags::TEXT)?;
                return Ok(false);
            }
        };
        let Resolved::Internal(expansion) = resolved else {
            self.dtd.entities.note_unknown(name);
            self.warn_of_unknown_entity(at);
            self.add_text(passage, "", raw, Flags::UNKNOWN_ENTITY)?;
            return Ok(false);
        };
        if memchr::memchr3(b'<', b'&', b']', expansion.text.as_bytes()).is_none() {
            self.dtd.entities.leave(&expansion);
            self.add_text(passage, &expansion.text, raw, Flags::TEXT)?;
            return Ok(false);
        }
        self.stream.reference_at = at;
        self.expanding.push((expansion, self.names.depth()));
        Ok(true)
    }

    /// Goes on with the innermost entity.
    pub(super) fn step_in_entity(&mut self) -> Result<(), Fault> {
        let level = self.expanding.len() - 1;
        let (expansion, depth) = &self.expanding[level];
        let (text, mut cursor, depth) = (Arc::clone(&expansion.text), expansion.offset, *depth);
        let passage = Passage {
            text: &text,
            reference_at: Some(self.stream.reference_at),
            is_whole: true,
        };
        let pause = self.scan(passage, &mut cursor)?;
        self.expanding[level].0.offset = cursor;
        if pause == Pause::Interrupted {
            return Ok(());
        }
        let rest = &text[cursor..];
        if !rest.is_empty() {
            let message = format!("{} is not closed", explain::kind_of(rest));
            return Err(Fault::malformed(rest, message));
        }
        if self.names.depth() > depth {
            let name = shown(self.names.innermost().unwrap_or_default());
            return Err(Fault::malformed(rest, format!("`<{name}>` is not closed")));
        }
        self.dtd.entities.leave(&self.expanding[level].0);
        self.expanding.pop();
        Ok(())
    }

    /// Tells the budget for entities that the window has been read up to `at`.
    pub(super) fn count_input(&mut self, at: usize) {
        self.dtd.entities.input_bytes = self.window.start + at as u64 - self.document.start;
    }

    pub(super) fn warn_of_unknown_entity(&mut self, at: usize) {
        if !self.stream.warned_of_entity
            && let Some(name) = &self.dtd.entities.first_unknown
        {
            let message = format!(
                "`&{name};` depends on an external file, which is never opened; \
                 values with such entities count as unknown text"
            );
            self.stream.warned_of_entity = true;
            self.warn(at, message);
        }
    }
}
