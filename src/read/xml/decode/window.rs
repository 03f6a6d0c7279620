//! The stretch of decoded text that the parser is working on.
//!
//! Characters are checked and line ends normalized as text comes in, a chunk at a time, so the
//! parser meets neither a forbidden character nor a carriage return.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Encoding;
use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::xml::chars::is_char;

/// Something in the input that is no XML character. It has a stand-in in the text, for excerpts.
#[derive(Clone, Copy)]
pub enum Flaw {
    Forbidden(char),
    Undecodable(Encoding),
}

impl Flaw {
    pub fn error(self) -> Error {
        let (message, hint) = match self {
            Self::Forbidden(character) => (
                format!(
                    "the character U+{:04X} is not allowed in XML",
                    character as u32
                ),
                "remove it; if the file is in another encoding, name that with --encoding",
            ),
            Self::Undecodable(encoding) => (
                format!("these bytes are not valid {encoding}"),
                "name the file's real encoding with --encoding, such as --encoding windows-1252",
            ),
        };
        Error::new(ErrorKind::Malformed, message).with_hint(hint)
    }
}

#[derive(Default)]
pub struct Window {
    /// Shared with the batches that point into it.
    pub text: Arc<String>,
    /// How much text came before it.
    pub start: u64,
    /// In order, by their offsets in the whole text.
    flaws: VecDeque<(u64, Flaw)>,
    after_return: bool,
}

impl Window {
    pub fn reset(&mut self) {
        self.discard(self.text.len(), 0);
        self.start = 0;
        self.flaws.clear();
        self.after_return = false;
    }

    /// Drops the first `bytes`, and makes room for `room` more.
    pub fn discard(&mut self, bytes: usize, room: usize) {
        self.forgive_flaws(bytes);
        self.start += bytes as u64;
        let needed = self.text.len() - bytes + room;
        if let Some(text) = Arc::get_mut(&mut self.text) {
            text.drain(..bytes);
            text.shrink_to(2 * needed.max(1 << 20));
            text.reserve_exact(room);
        } else {
            let mut text = String::with_capacity(needed);
            text.push_str(&self.text[bytes..]);
            self.text = Arc::new(text);
        }
    }

    pub fn first_flaw(&self) -> Option<(usize, Flaw)> {
        let &(offset, flaw) = self.flaws.front()?;
        Some(((offset - self.start) as usize, flaw))
    }

    /// Forgets the flaws before `offset`.
    pub fn forgive_flaws(&mut self, offset: usize) {
        while self.first_flaw().is_some_and(|(at, _)| at < offset) {
            self.flaws.pop_front();
        }
    }

    pub(super) fn push_flaw(&mut self, flaw: Flaw) {
        let offset = self.start + self.text.len() as u64;
        self.flaws.push_back((offset, flaw));
        self.after_return = false;
        Arc::make_mut(&mut self.text).push(match flaw {
            Flaw::Forbidden(character) => character,
            Flaw::Undecodable(_) => char::REPLACEMENT_CHARACTER,
        });
    }

    pub(super) fn push(&mut self, text: &str) {
        let mut start = 0;
        if may_hold_forbidden(text.as_bytes()) {
            for (offset, character) in text.char_indices().filter(|&(_, c)| !is_char(c)) {
                self.push_allowed(&text[start..offset]);
                self.push_flaw(Flaw::Forbidden(character));
                start = offset + character.len_utf8();
            }
        }
        self.push_allowed(&text[start..]);
    }

    fn push_allowed(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let window = Arc::make_mut(&mut self.text);
        let mut start = usize::from(self.after_return && text.starts_with('\n'));
        for offset in memchr::memchr_iter(b'\r', text.as_bytes()) {
            window.push_str(&text[start..offset]);
            window.push('\n');
            start = offset + 1 + usize::from(text[offset + 1..].starts_with('\n'));
        }
        window.push_str(&text[start..]);
        self.after_return = text.ends_with('\r');
    }
}

fn may_hold_forbidden(bytes: &[u8]) -> bool {
    // Without an early exit, this compiles to vector instructions.
    let is_control = |byte: u8| (byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r');
    let controls = bytes
        .iter()
        .fold(0, |any, &byte| any | u8::from(is_control(byte)));
    let is_noncharacter = |at| matches!(bytes[at..], [_, 0xbf, 0xbe | 0xbf, ..]);
    controls != 0 || memchr::memchr_iter(0xef, bytes).any(is_noncharacter)
}
