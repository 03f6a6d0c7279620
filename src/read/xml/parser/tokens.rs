//! The loop over quick-xml's tokens.
//!
//! Three things need no tokenizer to find their ends, and are stepped over: the text up to the next
//! `<` or `&`, the end tag of the innermost element, and a start tag whose name has been checked
//! before. quick-xml would check their UTF-8 a second time. It does split up the attributes.

use std::io::BufRead;

use quick_xml::events::{BytesStart, Event as Token};

use super::document::NETCONF_END;
use super::{Parser, ahead, explain, stray};
use crate::read::xml::batch::{EventKind, Flags};
use crate::read::xml::chars::clip;
use crate::read::xml::cursor::Cursor;
use crate::read::xml::fault::{Fault, offset_of};

/// The text that is being tokenized: the window, or the text of an entity.
#[derive(Clone, Copy)]
pub(super) struct Passage<'a> {
    pub text: &'a str,
    /// For an entity, where the window refers to it.
    pub reference_at: Option<usize>,
    /// Nothing will be added to it.
    pub is_whole: bool,
}

impl Passage<'_> {
    /// The offset in the window that stands for `part`.
    #[inline]
    pub fn place(&self, part: &str) -> usize {
        self.reference_at
            .unwrap_or_else(|| offset_of(part, self.text))
    }
}

#[derive(PartialEq, Eq)]
pub(super) enum Pause {
    /// The batch is full, or an entity has begun.
    Interrupted,
    /// What is left of the passage, if anything, is the beginning of a token.
    Exhausted,
}

pub(super) fn tokenizer(text: &str) -> quick_xml::Reader<&[u8]> {
    let mut tokens = quick_xml::Reader::from_str(text);
    let config = tokens.config_mut();
    // It sees neither the start tags of earlier windows nor most end tags.
    config.check_end_names = false;
    config.allow_unmatched_ends = true;
    config.trim_markup_names_in_closing_tags = false;
    tokens
}

impl Parser {
    /// Handles the tokens from `cursor` on, and leaves it before the first that is not done.
    pub(super) fn scan(
        &mut self,
        passage: Passage<'_>,
        cursor: &mut usize,
    ) -> Result<Pause, Fault> {
        let base = *cursor;
        let mut tokens = tokenizer(&passage.text[base..]);
        let pause = self.scan_with(&mut tokens, &passage, cursor);
        if passage.reference_at.is_none() {
            self.stream.scanned_to = base + tokens.buffer_position() as usize;
        }
        pause
    }

    #[inline]
    fn scan_with(
        &mut self,
        tokens: &mut quick_xml::Reader<&[u8]>,
        passage: &Passage<'_>,
        cursor: &mut usize,
    ) -> Result<Pause, Fault> {
        let base = *cursor;
        while !self.batch.is_full() {
            let rest = &passage.text.as_bytes()[*cursor..];
            let Some((length, is_blank)) = ahead::text(rest) else {
                tokens.stream().consume(rest.len());
                return self.last_characters(passage, cursor);
            };
            let start = *cursor + length;
            if length > 0 {
                tokens.stream().consume(length);
                let flags = if is_blank { Flags::BLANK } else { Flags::TEXT };
                self.characters(passage, &passage.text[*cursor..start], flags)?;
                *cursor = start;
            }
            if let Some(end) = self.expected_end_tag(passage, start) {
                tokens.stream().consume(end - start);
                let raw = self.within_limit(&passage.text[start..end])?;
                self.end_element(passage, raw);
                *cursor = end;
                continue;
            }

            if self.stream.has_bare_less_than && stray::is_surely_text(&passage.text[start..]) {
                return Err(explain::bare_less_than(&passage.text[start..start]));
            }

            if let Some((known, length, end)) = self.usual_start_tag(passage, start) {
                tokens.stream().consume(end - start);
                let raw = self.within_limit(&passage.text[start..end])?;
                let (closing, kind) = match raw.ends_with("/>") {
                    true => ("/>".len(), EventKind::Empty),
                    false => (">".len(), EventKind::Start),
                };
                let tag = BytesStart::from_content(&raw[1..raw.len() - closing], length);
                self.start_element(passage, raw, (&tag, Some(known)), kind)
                    .map_err(|fault| explain::bad_tag(raw, fault))?;
                *cursor = end;
                continue;
            }

            let token = tokens.read_event();
            let end = base + tokens.buffer_position() as usize;
            let raw = self.within_limit(&passage.text[start..end])?;
            let (tag, kind) = match token {
                Ok(Token::Start(tag)) => (tag, EventKind::Start),
                Ok(Token::Empty(tag)) => (tag, EventKind::Empty),
                Err(_) => return unfinished(passage, start, end),
                Ok(other) => {
                    let begins_entity = self.rare_token(passage, other, raw)?;
                    *cursor = end;
                    if begins_entity {
                        break;
                    }
                    continue;
                }
            };
            self.start_tag(passage, raw, &tag, kind)
                .map_err(|fault| explain::bad_tag(raw, fault))?;
            *cursor = end;
        }
        Ok(Pause::Interrupted)
    }

    /// Handles the text with which the passage ends.
    #[inline(never)]
    fn last_characters(
        &mut self,
        passage: &Passage<'_>,
        cursor: &mut usize,
    ) -> Result<Pause, Fault> {
        // `]]>` must not slip through in two parts, nor the end of a NETCONF message be torn.
        let rest = &passage.text[*cursor..];
        let (sign, tail) = match self.options.concatenated {
            true => (NETCONF_END, rest.split(NETCONF_END).last().unwrap_or(rest)),
            false => ("]]>", rest),
        };
        let begins_sign = |&length: &usize| !passage.is_whole && tail.ends_with(&sign[..length]);
        let held = (1..sign.len()).rfind(begins_sign).unwrap_or(0);
        if rest.len() > held {
            self.characters(passage, &rest[..rest.len() - held], Flags::TEXT)?;
        }
        *cursor = passage.text.len() - held;
        Ok(Pause::Exhausted)
    }

    #[inline(always)]
    fn within_limit<'a>(&self, raw: &'a str) -> Result<&'a str, Fault> {
        if raw.len() > self.options.limits.token_bytes {
            return Err(self.too_long(raw));
        }
        Ok(raw)
    }

    #[cold]
    pub(super) fn too_long(&self, raw: &str) -> Fault {
        // Only the part within the limit is sure to have been read, wherever the window ends.
        let within_limit = clip(raw, self.options.limits.token_bytes);
        explain::broken_markup(within_limit).unwrap_or_else(|| {
            let error = self.options.limits.token_too_long(explain::kind_of(raw));
            Fault::new(raw, error)
        })
    }

    /// Handles the one token that is all of `passage`, which is no reference.
    pub(super) fn single_token(&mut self, passage: &Passage<'_>) -> Result<(), Fault> {
        let raw = passage.text;
        let mut tokens = tokenizer(raw);
        match tokens.read_event() {
            _ if tokens.buffer_position() < raw.len() as u64 => Err(explain::refused_token(raw)),
            Ok(Token::Start(tag)) => self.start_tag(passage, raw, &tag, EventKind::Start),
            Ok(Token::Empty(tag)) => self.start_tag(passage, raw, &tag, EventKind::Empty),
            Ok(other) => self.rare_token(passage, other, raw).map(drop),
            Err(_) => Err(explain::refused_token(raw)),
        }
    }

    /// Handles any token but a start tag. Returns true if it begins an entity that must be tokenized.
    #[inline(never)]
    fn rare_token(
        &mut self,
        passage: &Passage<'_>,
        token: Token<'_>,
        raw: &str,
    ) -> Result<bool, Fault> {
        match token {
            Token::GeneralRef(_) => return self.reference(passage, raw),
            Token::End(name) => {
                self.check_end_tag(raw, &name)?;
                self.end_element(passage, raw);
            }
            Token::CData(content) => {
                self.require_root(raw, "a CDATA section")?;
                self.add_text(passage, &content, raw, Flags::TEXT | Flags::CDATA)?;
            }
            Token::Decl(_) => self.declaration(passage, raw)?,
            Token::DocType(_) => match explain::broken_markup(raw) {
                Some(fault) => return Err(fault),
                None => self.doctype(passage, raw)?,
            },
            Token::Comment(_) => {
                Cursor::new(&raw["<!--".len()..], "a comment").comment()?;
                self.document.pass_misc();
            }
            Token::PI(_) => {
                Cursor::new(&raw["<?".len()..], "a processing instruction").instruction()?;
                self.document.pass_misc();
            }
            Token::Start(_) | Token::Empty(_) | Token::Text(_) | Token::Eof => {
                return Err(explain::refused_token(raw));
            }
        }
        Ok(false)
    }
}

/// Decides about a token that quick-xml refused, having read up to `end`: either it is wrong
/// already, or more text may complete it.
#[cold]
fn unfinished(passage: &Passage<'_>, start: usize, end: usize) -> Result<Pause, Fault> {
    let rest = &passage.text[start..];
    if let Some(fault) = explain::broken_markup(rest) {
        return Err(fault);
    }
    if end < passage.text.len() && rest.len() > "<!".len() {
        return Err(explain::refused_token(rest));
    }
    Ok(Pause::Exhausted)
}
