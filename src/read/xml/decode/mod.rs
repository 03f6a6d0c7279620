//! Bytes to checked text.
//!
//! The encoding is settled before the first character: by the byte order mark, else by the user's
//! choice, else by the declaration, else it is UTF-8. What comes out does not depend on how the
//! input splits its reads.
//!
//! In a concatenated stream each declaration may name another encoding. Only the parser can tell a
//! declaration from the same bytes in a CDATA section, so the decoder stops before it and asks.

mod convert;
mod encoding;
mod sniff;
mod window;

use std::io::{self, Read};

use memchr::memmem;

use super::ReadOptions;
use super::declaration::Declaration;
use super::fault::Fault;
use crate::base::diagnostic::{Error, ErrorKind};
use convert::Converter;
pub use encoding::Encoding;
use sniff::UTF8_MARK;
pub(super) use window::{UNDECODED, Window};

/// How far ahead the bytes are known, to recognize a file or a declaration by.
const LOOKAHEAD: usize = 1024;

/// Why the window ends where it does.
#[derive(Clone, Default)]
pub(super) enum Stop {
    /// More text follows.
    #[default]
    Full,
    /// What looks like the declaration of another encoding follows.
    Switch(Encoding),
    End,
    Failed(Error),
}

pub(super) struct Decoder {
    forced: Option<Encoding>,
    concatenated: bool,
    chunk_bytes: usize,
    buffer: Vec<u8>,
    /// The part of `buffer` that is read and not yet decoded.
    start: usize,
    end: usize,
    /// How the input ended, once it has.
    ending: Option<Stop>,
    converter: Converter,
    sniffed: bool,
    /// The encoding comes from a byte order mark or the like.
    evident: bool,
    /// How many of the next bytes belong to a declaration that has been asked about.
    asked: usize,
}

impl Decoder {
    /// A chunk must hold the longest character, which is four bytes.
    pub fn new(options: &ReadOptions, chunk_bytes: usize) -> Self {
        Self {
            forced: options.encoding,
            concatenated: options.concatenated,
            chunk_bytes,
            buffer: vec![0; chunk_bytes + LOOKAHEAD],
            start: 0,
            end: 0,
            ending: None,
            converter: Converter::new(Encoding::UTF_8),
            sniffed: false,
            evident: false,
            asked: 0,
        }
    }

    pub fn reset(&mut self) {
        (self.start, self.end, self.asked) = (0, 0, 0);
        self.ending = None;
        self.sniffed = false;
    }

    pub fn switch(&mut self, encoding: Encoding) {
        self.converter = Converter::new(encoding);
        self.evident = false;
    }

    /// Adds a chunk to the window, and more until it has grown by `at_least` bytes or has a
    /// forbidden character.
    pub fn fill(
        &mut self,
        input: &mut dyn Read,
        window: &mut Window,
        at_least: usize,
        may_switch: bool,
    ) -> Stop {
        let goal = window.text.len() + at_least;
        loop {
            self.read(input);
            if !self.sniffed
                && let Err(error) = self.sniff()
            {
                return Stop::Failed(error);
            }
            let ahead = if self.ending.is_some() { 0 } else { LOOKAHEAD };
            let mut length = (self.end - self.start - ahead).min(self.chunk_bytes);
            let switch = may_switch.then(|| self.find_switch(length)).flatten();
            if let Some((offset, _)) = switch {
                length = offset;
            }
            let last = self.ending.is_some() && self.start + length == self.end;
            let bytes = &self.buffer[self.start..self.start + length];
            let whole = switch.is_some() && self.converter.encoding == Encoding::UTF_8;
            let used = self.converter.convert(bytes, last || whole, window);
            self.start += used;
            self.asked = self.asked.saturating_sub(used);
            if let Some((_, encoding)) = switch {
                self.asked = UTF8_MARK.len() + 1;
                return Stop::Switch(encoding);
            }
            if last && let Some(ending) = &self.ending {
                return ending.clone();
            }
            if window.text.len() >= goal || window.first_forbidden.is_some() {
                return Stop::Full;
            }
        }
    }

    /// Makes sure of some bytes beyond the lookahead, if the input has them.
    fn read(&mut self, input: &mut dyn Read) {
        if self.ending.is_some() || self.end - self.start >= LOOKAHEAD + self.chunk_bytes / 2 + 4 {
            return;
        }
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        while self.end < self.buffer.len() && self.ending.is_none() {
            match input.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.ending = Some(Stop::End),
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => self.ending = Some(Stop::Failed(read_error(error))),
            }
        }
    }

    fn sniff(&mut self) -> Result<(), Error> {
        let head = &self.buffer[..self.end];
        sniff::check_format(head)?;
        let evident = sniff::evident_encoding(head);
        let (encoding, mark) = evident.unwrap_or_else(|| {
            let declared = || sniff::declared_encoding(head);
            (self.forced.unwrap_or_else(declared), 0)
        });
        self.switch(encoding);
        (self.start, self.evident, self.sniffed) = (mark, evident.is_some(), true);
        self.asked = 1;
        Ok(())
    }

    /// The first declaration of another encoding that starts within the next `length` bytes.
    fn find_switch(&self, length: usize) -> Option<(usize, Encoding)> {
        let current = self.converter.encoding;
        if !self.concatenated || self.forced.is_some() || current.is_utf16() {
            return None;
        }
        let bytes = &self.buffer[self.start..self.end];
        memmem::find_iter(bytes, b"<?xml")
            .filter(|&at| at >= self.asked && Declaration::begins(&bytes[at..]))
            .map(|at| match bytes[..at].strip_suffix(UTF8_MARK) {
                Some(before) => (before.len(), Encoding::UTF_8),
                None => {
                    let head = &bytes[at..bytes.len().min(at + LOOKAHEAD)];
                    (at, sniff::declared_encoding(head))
                }
            })
            .take_while(|&(at, _)| at < length)
            .find(|&(_, encoding)| encoding != current)
    }

    /// What is wrong with the forbidden character with which `text` begins.
    pub fn forbidden(&self, text: &str) -> Fault {
        let (message, hint) = match text.chars().next().filter(|&first| first != UNDECODED) {
            Some(first) => (
                format!("the character U+{:04X} is not allowed in XML", first as u32),
                "remove it; if the file is in another encoding, name that with --encoding",
            ),
            None => (
                format!("these bytes are not valid {}", self.converter.encoding),
                "name the file's real encoding with --encoding, such as --encoding windows-1252",
            ),
        };
        Fault::malformed(text, message).with_hint(hint)
    }

    /// Holds a declared encoding against the one in use. Returns a warning if it is forgiven.
    pub fn check_declared(&self, name: &str, marked: bool) -> Result<Option<String>, Fault> {
        if self.forced.is_some() {
            return Ok(None);
        }
        let hint = "name the file's encoding with --encoding, or convert the file to UTF-8";
        let refuse = |message| Fault::malformed(name, message).with_hint(hint);
        let declared: Encoding = name.parse().map_err(refuse)?;
        let actual = self.converter.encoding;
        if declared == actual || (declared.is_utf16() && actual.is_utf16()) {
            return Ok(None);
        }
        let mismatch = format!("the declaration says {name}, but the file is read as {actual}");
        if self.evident || marked || declared.is_utf16() {
            return Ok(Some(mismatch));
        }
        Err(refuse(mismatch))
    }
}

/// An input may wrap an [`Error`] of its own, as a damaged gzip stream does.
fn read_error(error: io::Error) -> Error {
    error
        .downcast()
        .unwrap_or_else(|error| Error::new(ErrorKind::Io, format!("cannot read the file: {error}")))
}
