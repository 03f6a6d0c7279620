//! The loop over quick-xml's tokens.
//!
//! Two things need no tokenizer, and are stepped over: the text up to the next `<` or `&`, and the
//! end tag of the innermost element, which is known to the byte. quick-xml would check their UTF-8
//! a second time.

use std::io::BufRead;

use quick_xml::events::Event as Token;

use super::{Parser, explain};
use crate::read::xml::batch::{EventKind, Flags};
use crate::read::xml::chars::{clip, leading_blanks};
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

impl Parser {
    /// Handles the tokens from `cursor` on, and leaves it before the first that is not done.
    pub(super) fn scan(
        &mut self,
        passage: Passage<'_>,
        cursor: &mut usize,
    ) -> Result<Pause, Fault> {
        let base = *cursor;
        let mut tokens = quick_xml::Reader::from_str(&passage.text[base..]);
        let config = tokens.config_mut();
        // This tokenizer sees neither the start tags of earlier windows nor most end tags.
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.trim_markup_names_in_closing_tags = false;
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
            let mut start = *cursor + leading_blanks(tokens.get_ref());
            let bytes = passage.text.as_bytes();
            if bytes.get(start) != Some(&b'<') {
                let Some(length) = memchr::memchr2(b'<', b'&', &bytes[start..]) else {
                    tokens.stream().consume(bytes.len() - *cursor);
                    return self.last_characters(passage, cursor);
                };
                if length > 0 {
                    start += length;
                    tokens.stream().consume(start - *cursor);
                    self.characters(passage, &passage.text[*cursor..start], Flags::TEXT)?;
                    *cursor = start;
                }
            }
            if let Some(end) = self.expected_end_tag(passage, start) {
                tokens.stream().consume(end - *cursor);
                let raw = self.reach_tag(passage, cursor, start, end)?;
                self.end_element(passage, raw);
                *cursor = end;
                continue;
            }

            tokens.stream().consume(start - *cursor);
            let token = tokens.read_event();
            let end = base + tokens.buffer_position() as usize;
            let raw = self.reach_tag(passage, cursor, start, end)?;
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
                .map_err(|fault| explain::broken_markup(raw).unwrap_or(fault))?;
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
        // `]]>` must not slip through in two parts.
        let rest = &passage.text[*cursor..];
        let brackets = rest.bytes().rev().take_while(|&byte| byte == b']');
        let held = brackets.take(if passage.is_whole { 0 } else { 2 }).count();
        if rest.len() > held {
            self.characters(passage, &rest[..rest.len() - held], Flags::TEXT)?;
        }
        *cursor = passage.text.len() - held;
        Ok(Pause::Exhausted)
    }

    /// Takes the blanks from `cursor` to `start` as text, and returns the markup after them.
    #[inline(always)]
    fn reach_tag<'a>(
        &mut self,
        passage: &Passage<'a>,
        cursor: &mut usize,
        start: usize,
        end: usize,
    ) -> Result<&'a str, Fault> {
        if start > *cursor {
            self.characters(passage, &passage.text[*cursor..start], Flags::BLANK)?;
            *cursor = start;
        }
        let raw = &passage.text[start..end];
        if raw.len() > self.options.limits.token_bytes {
            return Err(self.too_long(raw));
        }
        Ok(raw)
    }

    #[cold]
    fn too_long(&self, raw: &str) -> Fault {
        // Only the part within the limit is sure to have been read, wherever the window ends.
        let within_limit = clip(raw, self.options.limits.token_bytes);
        explain::broken_markup(within_limit).unwrap_or_else(|| {
            let error = self.options.limits.token_too_long(explain::kind_of(raw));
            Fault::new(raw, error)
        })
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
