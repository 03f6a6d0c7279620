//! The loop over quick-xml's tokens.

use std::io::BufRead;

use quick_xml::events::Event as Token;

use super::{Parser, explain};
use crate::xml::batch::{Flags, Kind};
use crate::xml::chars::{BYTE_ORDER_MARK, clip, is_space_char, leading_blanks};
use crate::xml::cursor::Cursor;
use crate::xml::fault::{Fault, offset_of};

/// The text that is being tokenized: the window, or the text of an entity.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub text: &'a str,
    /// For an entity, where the window refers to it.
    pub reference_at: Option<usize>,
    /// Nothing will be added to it.
    pub is_whole: bool,
}

impl Source<'_> {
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
    /// What is left of the source, if anything, is the beginning of a token.
    Exhausted,
}

impl Parser {
    /// Handles the tokens from `cursor` on, and leaves it before the first that is not done.
    pub(super) fn scan(&mut self, source: Source<'_>, cursor: &mut usize) -> Result<Pause, Fault> {
        // quick-xml would drop a byte order mark from the first text that it reads.
        let rest = &source.text[*cursor..];
        let is_passed = |character| character == BYTE_ORDER_MARK || is_space_char(character);
        let marks = rest.len() - rest.trim_start_matches(is_passed).len();
        if marks > 0 {
            self.characters(&source, &rest[..marks], Flags::TEXT)?;
            *cursor += marks;
        }

        let base = *cursor;
        let mut tokens = quick_xml::Reader::from_str(&source.text[base..]);
        let config = tokens.config_mut();
        // An element may have been opened in an earlier window, which this tokenizer never saw.
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.trim_markup_names_in_closing_tags = false;
        let pause = self.scan_with(&mut tokens, &source, cursor);
        if source.reference_at.is_none() {
            self.stream.scanned_to = base + tokens.buffer_position() as usize;
        }
        pause
    }

    #[inline]
    fn scan_with(
        &mut self,
        tokens: &mut quick_xml::Reader<&[u8]>,
        source: &Source<'_>,
        cursor: &mut usize,
    ) -> Result<Pause, Fault> {
        let base = *cursor;
        loop {
            // Indentation would be half of all tokens. It costs less as the gap before the next.
            let blanks = leading_blanks(tokens.get_ref());
            tokens.stream().consume(blanks);
            let start = *cursor + blanks;
            let token = tokens.read_event();
            let end = base + tokens.buffer_position() as usize;
            let (tag, kind) = match token {
                Ok(Token::Start(tag)) => (tag, Kind::Start),
                Ok(Token::Empty(tag)) => (tag, Kind::Empty),
                Ok(Token::End(name)) => {
                    let raw = self.reach_tag(source, cursor, start, end)?;
                    self.end_tag(source, raw, &name)?;
                    *cursor = end;
                    if self.batch.is_full() {
                        return Ok(Pause::Interrupted);
                    }
                    continue;
                }
                Ok(Token::Text(_)) if end < source.text.len() => {
                    self.characters(source, &source.text[*cursor..end], Flags::TEXT)?;
                    *cursor = end;
                    continue;
                }
                other => match self.rare_token(source, other.ok(), cursor, end)? {
                    Some(pause) => return Ok(pause),
                    None => continue,
                },
            };
            let raw = self.reach_tag(source, cursor, start, end)?;
            self.start_tag(source, raw, &tag, kind)
                .map_err(|fault| explain::broken_markup(raw).unwrap_or(fault))?;
            *cursor = end;
            if self.batch.is_full() {
                return Ok(Pause::Interrupted);
            }
        }
    }

    /// Takes the blanks from `cursor` to `start` as text, and returns the markup after them.
    #[inline(always)]
    fn reach_tag<'a>(
        &mut self,
        source: &Source<'a>,
        cursor: &mut usize,
        start: usize,
        end: usize,
    ) -> Result<&'a str, Fault> {
        if start > *cursor {
            self.characters(source, &source.text[*cursor..start], Flags::BLANK)?;
            *cursor = start;
        }
        let raw = &source.text[start..end];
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

    /// Handles any other token that ends at `end`, or `None` for one that quick-xml refused.
    #[inline(never)]
    fn rare_token(
        &mut self,
        source: &Source<'_>,
        token: Option<Token<'_>>,
        cursor: &mut usize,
        end: usize,
    ) -> Result<Option<Pause>, Fault> {
        let passed = &source.text[*cursor..end];
        if let Some(Token::Text(_) | Token::Eof) = token {
            // `]]>` must not slip through in two parts.
            let brackets = passed.bytes().rev().take_while(|&byte| byte == b']');
            let held = brackets.take(if source.is_whole { 0 } else { 2 }).count();
            if passed.len() > held {
                self.characters(source, &passed[..passed.len() - held], Flags::TEXT)?;
            }
            *cursor = end - held;
            return Ok(Some(Pause::Exhausted));
        }
        let start = end - passed.trim_ascii_start().len();
        let raw = self.reach_tag(source, cursor, start, end)?;
        let mut pause = None;
        match token {
            None => return unfinished(source, start, end).map(Some),
            Some(Token::GeneralRef(_)) => {
                pause = self.reference(source, raw)?.then_some(Pause::Interrupted);
            }
            Some(Token::CData(content)) => {
                self.require_root(raw, "a CDATA section")?;
                self.add_text(source, &content, raw, Flags::TEXT | Flags::CDATA)?;
            }
            Some(Token::Decl(_)) => self.declaration(source, raw)?,
            Some(Token::DocType(_)) => match explain::broken_markup(raw) {
                Some(fault) => return Err(fault),
                None => self.doctype(source, raw)?,
            },
            Some(Token::Comment(_)) => {
                Cursor::new(&raw["<!--".len()..], "a comment").comment()?;
                self.document.pass_misc();
            }
            Some(_) => {
                Cursor::new(&raw["<?".len()..], "a processing instruction").instruction()?;
                self.document.pass_misc();
            }
        }
        *cursor = end;
        Ok(pause)
    }
}

/// Decides about a token that quick-xml refused, having read up to `end`: either it is wrong
/// already, or more text may complete it.
#[cold]
fn unfinished(source: &Source<'_>, start: usize, end: usize) -> Result<Pause, Fault> {
    let rest = &source.text[start..];
    if let Some(fault) = explain::broken_markup(rest) {
        return Err(fault);
    }
    if end < source.text.len() && rest.len() > "<!".len() {
        return Err(explain::refused_token(rest));
    }
    Ok(Pause::Exhausted)
}
