//! The loop over quick-xml's tokens.

use quick_xml::events::Event as Token;

use super::{Parser, explain};
use crate::xml::batch::{Flags, Kind};
use crate::xml::chars::BYTE_ORDER_MARK;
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
        // quick-xml would drop these from the start of its input.
        let rest = &source.text[*cursor..];
        let marks = rest.len() - rest.trim_start_matches(BYTE_ORDER_MARK).len();
        if marks > 0 {
            self.characters(&source, &rest[..marks])?;
            *cursor += marks;
        }

        let base = *cursor;
        let mut tokens = quick_xml::Reader::from_str(&source.text[base..]);
        // An element may have been opened in an earlier window, which this tokenizer never saw.
        tokens.config_mut().check_end_names = false;
        tokens.config_mut().allow_unmatched_ends = true;
        tokens.config_mut().trim_markup_names_in_closing_tags = false;
        let pause = self.scan_with(&mut tokens, source, cursor);
        if source.reference_at.is_none() {
            self.stream.scanned_to = base + tokens.buffer_position() as usize;
        }
        pause
    }

    #[inline]
    fn scan_with(
        &mut self,
        tokens: &mut quick_xml::Reader<&[u8]>,
        source: Source<'_>,
        cursor: &mut usize,
    ) -> Result<Pause, Fault> {
        let base = *cursor;
        loop {
            let token = tokens.read_event();
            let end = base + tokens.buffer_position() as usize;
            let raw = &source.text[*cursor..end];
            let mut interrupted = false;
            match &token {
                Ok(Token::Text(_)) if end == source.text.len() && !source.is_whole => {
                    // `]]>` must not slip through in two parts.
                    let held = raw.bytes().rev().take(2).take_while(|&b| b == b']').count();
                    self.characters(&source, &raw[..raw.len() - held])?;
                    *cursor = end - held;
                    return Ok(Pause::Exhausted);
                }
                Ok(Token::Text(_)) => self.characters(&source, raw)?,
                Ok(Token::Eof) => return Ok(Pause::Exhausted),
                Err(_) => return self.unfinished(&source, *cursor, end),
                Ok(_) if raw.len() > self.options.limits.token_bytes => {
                    return self.unfinished(&source, *cursor, end);
                }
                Ok(token @ (Token::Start(tag) | Token::Empty(tag))) => {
                    let kind = match token {
                        Token::Start(_) => Kind::Start,
                        _ => Kind::Empty,
                    };
                    self.start_tag(&source, raw, tag, kind)
                        .map_err(|fault| explain::broken_markup(raw).unwrap_or(fault))?;
                    interrupted = self.batch.is_full();
                }
                Ok(Token::End(name)) => self.end_tag(&source, raw, name)?,
                Ok(other) => interrupted = self.rare_token(&source, raw, other)?,
            }
            *cursor = end;
            if interrupted {
                return Ok(Pause::Interrupted);
            }
        }
    }

    /// Returns whether the scan must pause.
    #[inline(never)]
    fn rare_token(
        &mut self,
        source: &Source<'_>,
        raw: &str,
        token: &Token<'_>,
    ) -> Result<bool, Fault> {
        match token {
            Token::GeneralRef(_) => return self.reference(source, raw),
            Token::CData(_) => {
                self.require_root(raw, "a CDATA section")?;
                let content = &raw["<![CDATA[".len()..raw.len() - "]]>".len()];
                self.add_text(source, content, raw, Flags::CDATA)?;
            }
            Token::Decl(_) => self.declaration(source, raw)?,
            Token::DocType(_) => self.doctype(source, raw)?,
            Token::Comment(_) => {
                Cursor::new(&raw["<!--".len()..], "a comment").comment()?;
                self.document.pass_misc();
            }
            _ => {
                Cursor::new(&raw["<?".len()..], "a processing instruction").instruction()?;
                self.document.pass_misc();
            }
        }
        Ok(false)
    }

    /// Decides about a token that quick-xml refused or that is too long, having been read up to
    /// `end`: either it is wrong already, or more text may complete it.
    #[cold]
    fn unfinished(
        &mut self,
        source: &Source<'_>,
        start: usize,
        end: usize,
    ) -> Result<Pause, Fault> {
        let rest = &source.text[start..];
        self.end_document_before(source, rest);
        let seen = &source.text[start..end.max(start + 1)];
        if let Some(fault) = explain::broken_markup(if seen.len() > 2 { seen } else { rest }) {
            return Err(fault);
        }
        let limits = &self.options.limits;
        if seen.len() > limits.token_bytes {
            return Err(Fault::new(
                rest,
                limits.token_too_long(explain::kind_of(rest)),
            ));
        }
        if end < source.text.len() && rest.len() > 2 {
            return Err(explain::refused_token(rest));
        }
        Ok(Pause::Exhausted)
    }
}
