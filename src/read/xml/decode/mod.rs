//! Bytes to checked text.
//!
//! The encoding is settled before the first character: by the byte order mark, else by the user's
//! choice, else by the declaration, else it is UTF-8. What comes out does not depend on how the
//! input splits its reads.
//!
//! In a concatenated stream each declaration may name another encoding or version, and so may one
//! that stray text precedes. Only the parser can tell a declaration from the same bytes in a CDATA
//! section, so the decoder stops before it and asks.

mod convert;
mod encoding;
mod sniff;
mod window;

use std::io::{self, Read};

use memchr::memmem;

use super::declaration::Declaration;
use super::fault::Fault;
use super::position::EXCERPT_BYTES;
use super::{FlawKind, ReadOptions};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::input::read_error;
use convert::Converter;
pub use encoding::Encoding;
use sniff::{Dialect, UTF8_MARK};
pub(super) use window::{UNDECODED, Window, is_forbidden};

/// How far ahead the bytes are known, to recognize a file or a declaration by.
const LOOKAHEAD: usize = 1024;

/// Why the window ends where it does.
#[derive(Clone, Default)]
pub(super) enum Stop {
    /// More text follows.
    #[default]
    Full,
    /// What looks like the declaration of another dialect follows.
    Switch(Dialect),
    End,
    Failed(Error),
}

pub(super) struct Decoder {
    forced: Option<Encoding>,
    concatenated: bool,
    recover: bool,
    chunk_bytes: usize,
    buffer: Vec<u8>,
    /// The part of `buffer` that is read and not yet decoded.
    start: usize,
    end: usize,
    /// How many bytes of the input came before `buffer`.
    passed: u64,
    /// The offset in the input from which nothing is decoded, for now.
    pause: u64,
    pub is_paused: bool,
    /// How the input ended, once it has.
    ending: Option<Stop>,
    /// The input failed because its compression is cut off.
    pub is_cut_off: bool,
    converter: Converter,
    xml_1_1: bool,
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
            recover: options.recover,
            chunk_bytes,
            buffer: vec![0; chunk_bytes + LOOKAHEAD],
            start: 0,
            end: 0,
            passed: 0,
            pause: u64::MAX,
            is_paused: false,
            ending: None,
            converter: Converter::new(Encoding::UTF_8),
            is_cut_off: false,
            xml_1_1: false,
            sniffed: false,
            evident: false,
            asked: 0,
        }
    }

    pub fn reset(&mut self) {
        (self.start, self.end, self.asked) = (0, 0, 0);
        self.ending = None;
        (self.sniffed, self.is_cut_off) = (false, false);
        self.passed = 0;
        self.pause_at(u64::MAX);
    }

    /// How many bytes of the input have been decoded.
    pub fn offset(&self) -> u64 {
        self.passed + self.start as u64
    }

    pub fn pause_at(&mut self, offset: u64) {
        (self.pause, self.is_paused) = (offset, false);
    }

    pub fn can_start_anywhere(&self) -> bool {
        self.converter.is_stateless()
    }

    /// Goes on as `other` would, with an input that now stands at `offset`.
    pub fn follow(&mut self, other: &Decoder, offset: u64) {
        self.reset();
        self.converter = Converter::new(other.converter.encoding);
        (self.xml_1_1, self.evident) = (other.xml_1_1, other.evident);
        (self.passed, self.sniffed) = (offset, true);
    }

    pub fn switch(&mut self, dialect: Dialect) {
        self.converter = Converter::new(dialect.encoding);
        self.xml_1_1 = dialect.xml_1_1;
        self.evident = false;
    }

    /// Adds a chunk to the window, and more until it has grown by `at_least` bytes or gets a
    /// forbidden character at which reading will stop.
    pub fn fill(
        &mut self,
        input: &mut dyn Read,
        window: &mut Window,
        at_least: usize,
        may_switch: bool,
    ) -> Stop {
        let stop = self.decode(input, window, at_least, may_switch);
        if matches!(stop, Stop::Full) && self.converter.is_stateless() {
            let mut beyond = Window::default();
            beyond.xml_1_1 = self.xml_1_1;
            let end = self.end.min(self.start + EXCERPT_BYTES);
            (self.converter).convert(&self.buffer[self.start..end], false, &mut beyond);
            window.beyond = beyond.text;
        } else if !window.beyond.is_empty() {
            window.beyond = Default::default();
        }
        stop
    }

    fn decode(
        &mut self,
        input: &mut dyn Read,
        window: &mut Window,
        at_least: usize,
        may_switch: bool,
    ) -> Stop {
        let goal = window.text.len() + at_least;
        let stops_at_forbidden = !self.recover && window.first_forbidden.is_none();
        loop {
            self.read(input);
            if !self.sniffed
                && let Err(error) = self.sniff()
            {
                self.is_cut_off = false;
                return Stop::Failed(error);
            }
            window.xml_1_1 = self.xml_1_1;
            let ahead = if self.ending.is_some() { 0 } else { LOOKAHEAD };
            let room = self.pause.saturating_sub(self.offset());
            let mut length = (self.end - self.start - ahead).min(self.chunk_bytes);
            length = (length as u64).min(room) as usize;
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
            if let Some((_, dialect)) = switch {
                self.asked = UTF8_MARK.len() + 1;
                return Stop::Switch(dialect);
            }
            if last && let Some(ending) = &self.ending {
                return ending.clone();
            }
            self.is_paused = length as u64 == room;
            let is_stopped = stops_at_forbidden && window.first_forbidden.is_some();
            if window.text.len() >= goal || is_stopped || self.is_paused {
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
        self.passed += self.start as u64;
        (self.start, self.end) = (0, self.end - self.start);
        while self.end < self.buffer.len() && self.ending.is_none() {
            match input.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.ending = Some(Stop::End),
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    self.is_cut_off = error.kind() == io::ErrorKind::UnexpectedEof;
                    self.ending = Some(Stop::Failed(failure(error)));
                }
            }
        }
    }

    fn sniff(&mut self) -> Result<(), Error> {
        let head = &self.buffer[..self.end];
        sniff::check_format(head)?;
        let evident = sniff::evident_encoding(head);
        let (encoding, mark) = evident.map_or((self.forced, 0), |(it, mark)| (Some(it), mark));
        let mut dialect = if encoding.is_some_and(Encoding::is_utf16) {
            let start = head[mark..].iter().take(LOOKAHEAD).copied();
            sniff::declared_dialect(&Vec::from_iter(start.filter(|&byte| byte != 0)))
        } else {
            sniff::declared_dialect(&head[mark..])
        };
        dialect.encoding = encoding.unwrap_or(dialect.encoding);
        self.switch(dialect);
        (self.start, self.evident, self.sniffed) = (mark, evident.is_some(), true);
        self.asked = 1;
        Ok(())
    }

    /// The first declaration of another dialect that starts within the next `length` bytes.
    fn find_switch(&self, length: usize) -> Option<(usize, Dialect)> {
        let (encoding, xml_1_1) = (self.converter.encoding, self.xml_1_1);
        if encoding.is_utf16() || (self.evident && !self.concatenated) {
            return None;
        }
        let bytes = &self.buffer[self.start..self.end];
        memmem::find_iter(bytes, b"<?xml")
            .filter(|&at| at >= self.asked && Declaration::begins(&bytes[at..]))
            .map(|at| {
                let mut dialect =
                    sniff::declared_dialect(&bytes[at..bytes.len().min(at + LOOKAHEAD)]);
                let before_mark = bytes[..at].strip_suffix(UTF8_MARK);
                if self.forced.is_some() {
                    dialect.encoding = encoding;
                } else if before_mark.is_some() {
                    dialect.encoding = Encoding::UTF_8;
                }
                (before_mark.map_or(at, <[u8]>::len), dialect)
            })
            .take_while(|&(at, _)| at < length)
            .find(|&(_, dialect)| dialect != Dialect { encoding, xml_1_1 })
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
        Fault::malformed(text, message)
            .with_hint(hint)
            .of_kind(kind_of_forbidden(text))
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

/// The kind of flaw that the forbidden character with which `text` begins is.
pub(super) fn kind_of_forbidden(text: &str) -> FlawKind {
    match text.starts_with(UNDECODED) {
        true => FlawKind::Undecodable,
        false => FlawKind::ControlCharacter,
    }
}

/// A decompressor of the caller's own says no more of a cut than its kind.
fn failure(error: io::Error) -> Error {
    let is_explained = error.get_ref().is_some_and(|cause| cause.is::<Error>());
    match error.kind() {
        io::ErrorKind::UnexpectedEof if !is_explained => {
            Error::new(ErrorKind::Malformed, "the file is cut off")
        }
        _ => read_error(error),
    }
}
