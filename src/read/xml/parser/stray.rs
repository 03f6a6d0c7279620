//! Tells text from markup where the document does not: at a bare `<`, and outside the root.

use super::Parser;
use crate::read::xml::chars::{clip, is_name_char, is_name_start, is_space_char};
use crate::read::xml::decode::{Stop, is_forbidden};
use crate::read::xml::fault::Fault;

/// How much of what follows a fault is looked at. The parser waits for it, so that no verdict
/// depends on where a window ends.
pub(super) const LOOKAHEAD: usize = 1024;

/// PHP prints its warnings into a response with these tags, and begins with the first two.
const NOTICE_BREAK: &str = "<br />";
const NOTICE_OPENING: &str = "<br />\n<b>";
const NOTICE_TAGS: [&str; 2] = ["<b>", "</b>"];

/// A stretch of text outside the root, which runs up to the next markup.
#[derive(Clone, Copy, Default)]
pub(super) struct Stray {
    in_notice: bool,
}

impl Stray {
    /// Whether the `<` with which `token` begins is a part of it.
    pub fn takes(&mut self, token: &str) -> bool {
        self.in_notice |= token.starts_with(NOTICE_BREAK);
        let is_notice = |tag: &&str| self.in_notice && token.starts_with(tag);
        NOTICE_TAGS.iter().chain([&NOTICE_BREAK]).any(is_notice)
            || token.starts_with("<![")
            || is_text(token)
    }
}

impl Parser {
    /// Refuses a warning of PHP at the start of the input, whose first tag would pass for the root.
    /// Returns false if there is too little text to tell.
    pub(super) fn check_opening(&self, window: &str) -> Result<bool, Fault> {
        if window.starts_with(NOTICE_OPENING) {
            let message = "a warning of a web server stands before the document";
            return Err(Fault::malformed(window, message));
        }
        Ok(!(NOTICE_OPENING.starts_with(window) && matches!(self.stream.stop, Stop::Full)))
    }

    /// Whether `token` is too short for a verdict, and will grow.
    pub(super) fn lacks_lookahead(&self, token: &str) -> bool {
        token.len() < LOOKAHEAD && matches!(self.stream.stop, Stop::Full)
    }

    pub(super) fn pass_stray_text(&mut self, window: &str) {
        let mut stray = self.stream.stray.take().unwrap_or_default();
        let mut rest = &window[self.stream.cursor..];
        self.stream.hungry = loop {
            rest = &rest[rest.find('<').unwrap_or(rest.len())..];
            if rest.is_empty() {
                break matches!(self.stream.stop, Stop::Full | Stop::Switch(_));
            } else if self.lacks_lookahead(rest) {
                break true;
            } else if !stray.takes(rest) {
                break false;
            }
            rest = &rest[1..];
        };
        self.stream.stray = self.stream.hungry.then_some(stray);
        self.stream.cursor = window.len() - rest.len();
        self.window.pass_forbidden(self.stream.cursor);
    }
}

/// As [`is_text`], for any text, of which more may follow.
#[cold]
pub(super) fn is_surely_text(text: &str) -> bool {
    text.len() >= LOOKAHEAD && text.starts_with('<') && is_text(text)
}

/// Whether the `<` with which `token` begins was not meant as markup, as in `a < b`, `<5%` and
/// `<ann@example.net>`. What may be a misspelled tag is not text. If this takes a start tag for text
/// all the same, its end tag has no match, and the document is refused.
pub(super) fn is_text(token: &str) -> bool {
    let starts_name = |text: &str| text.starts_with(|c| is_name_start(c) || is_forbidden(c));
    let inside = &clip(token, LOOKAHEAD)[1..];
    let (run, end) = inside.split_at(inside.find(['<', '>']).unwrap_or(inside.len()));
    let is_closed = end.starts_with('>');
    if let Some(rest) = run.strip_prefix('/') {
        return !(is_closed || starts_name(rest));
    } else if let Some(rest) = run.strip_prefix(['!', '?']) {
        return !(rest.starts_with(['-', '[']) || starts_name(rest));
    } else if run.trim_end().ends_with('/') && !run.contains("//") {
        return false;
    }
    let after_name = run.trim_start_matches(|c| is_name_char(c) || is_forbidden(c));
    if !starts_name(run) || after_name.starts_with(|c| !is_space_char(c)) {
        return true;
    }
    let has_attribute = run.contains('=') && (is_closed || run.contains(['"', '\'']));
    let least_words = match end.bytes().next() {
        Some(b'<') => 0,
        Some(_) => 1,
        // The `=` of a first attribute may be further on.
        None => 2,
    };
    !has_attribute && after_name.split_ascii_whitespace().count() >= least_words
}
