//! The stretch of decoded text that the parser is working on.
//!
//! Characters are checked and line ends normalized as text comes in, a chunk at a time. The parser
//! stops before the first character that XML forbids, so it meets neither that nor a carriage return.

use std::sync::Arc;

use crate::read::xml::chars::is_char;

/// Stands for bytes that do not decode. Line ends are normalized, so it can mean nothing else.
pub const UNDECODED: char = '\r';

#[derive(Default)]
pub struct Window {
    /// Shared with the batches that point into it.
    pub text: Arc<String>,
    /// A little of what will be added next.
    pub beyond: Arc<String>,
    /// How much text came before it.
    pub start: u64,
    /// Where the first character stands that is forbidden or [`UNDECODED`], and is not passed.
    pub first_forbidden: Option<usize>,
    /// U+0085 and U+2028 end lines too.
    pub(super) xml_1_1: bool,
    after_return: bool,
}

impl Window {
    pub fn reset(&mut self) {
        self.discard(self.text.len(), 0);
        (self.start, self.after_return) = (0, false);
    }

    /// Moves on by the whole of a piece, whose last window is `end` and whose first began at `start`.
    pub fn skip(&mut self, start: u64, end: Window) {
        let before = self.start + self.text.len() as u64;
        let mut text = Arc::unwrap_or_clone(end.text);
        self.start = before + end.start - start;
        if end.start == start {
            // An excerpt may reach back past a short piece.
            text.insert_str(0, &self.text);
            self.start -= self.text.len() as u64;
        }
        self.text = Arc::new(text);
    }

    /// Drops the first `bytes`, and makes room for `room` more.
    pub fn discard(&mut self, bytes: usize, room: usize) {
        self.pass_forbidden(bytes);
        self.first_forbidden = self.first_forbidden.map(|at| at - bytes);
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

    /// Forgets the forbidden characters before `offset`.
    pub fn pass_forbidden(&mut self, offset: usize) {
        if self.first_forbidden.is_some_and(|at| at < offset) {
            self.find_forbidden(offset);
        }
    }

    fn find_forbidden(&mut self, from: usize) {
        self.first_forbidden = self.text[from..].find(is_forbidden).map(|at| from + at);
    }

    pub(super) fn push_undecoded(&mut self) {
        self.first_forbidden.get_or_insert(self.text.len());
        self.after_return = false;
        Arc::make_mut(&mut self.text).push(UNDECODED);
    }

    pub(super) fn push(&mut self, text: &str) {
        if self.xml_1_1 {
            // Like a line feed, only the first makes one line end with a return before it.
            self.push_1_0(&text.replace('\u{85}', "\n").replace('\u{2028}', "\r\n"));
        } else {
            self.push_1_0(text);
        }
    }

    fn push_1_0(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let window = Arc::make_mut(&mut self.text);
        let known = window.len();
        let mut start = usize::from(self.after_return && text.starts_with('\n'));
        for offset in memchr::memchr_iter(b'\r', text.as_bytes()) {
            window.push_str(&text[start..offset]);
            window.push('\n');
            start = offset + 1 + usize::from(text[offset + 1..].starts_with('\n'));
        }
        window.push_str(&text[start..]);
        self.after_return = text.ends_with('\r');
        if self.first_forbidden.is_none() && may_hold_forbidden(text.as_bytes()) {
            self.find_forbidden(known);
        }
    }
}

pub fn is_forbidden(character: char) -> bool {
    character == UNDECODED || !is_char(character)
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
