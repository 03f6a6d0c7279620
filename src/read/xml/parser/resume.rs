//! Reports a bad document, and in a concatenated stream finds where the next one starts.
//!
//! The rest of a bad document cannot be trusted to tokenize, so the search looks only at what
//! follows each `<`. It ends at the first of:
//! - an XML declaration, or a tag after the end of a NETCONF message;
//! - the end tag of the bad document's root;
//! - a start tag at the beginning of a line that is named like that root or the last good one, if
//!   the bad document had no declaration.
//!
//! After junk between documents, either of the last two signs is enough: the beginning of a line,
//! or the name. Any other tag might be a child of the bad document, and must not pass for a root.

use super::document::NETCONF_END;
use super::{Parser, explain};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::xml::batch::Note;
use crate::read::xml::chars::{is_name_start, leading_name_chars};
use crate::read::xml::declaration::Declaration;
use crate::read::xml::decode::Stop;
use crate::read::xml::fault::{Fault, shown};

/// How much of a tag the search waits for.
const TAG_BYTES: usize = 8 << 10;
/// How far before a tag the end of a NETCONF message is looked for. The window keeps more.
const MARKER_BYTES: usize = 64;
/// An unclosed comment swallows the documents after it, which are then read again. These bound
/// how much is read again, in all and for each byte of the stream, so that time stays linear.
const FREE_RESCAN_BYTES: u64 = 64 << 20;
const RESCAN_RATIO: u64 = 128;

pub(super) struct Search {
    /// The name of the bad document's root, or empty while that has not been met.
    root: String,
    /// How many elements of that name are open.
    open: usize,
    /// The fault lay between documents, so there is no end tag to wait for.
    between: bool,
    declared: bool,
    /// The next document must start after this offset in the whole text.
    after: u64,
    /// A start tag that might have been a root was passed over.
    passed_candidate: bool,
}

impl Parser {
    #[cold]
    pub(super) fn give_up_document(&mut self, fault: Fault, window: &str) {
        let place = self.place();
        let at = fault.offset_in(window).unwrap_or(place);
        let at_end = at == window.len();
        let mut error = self.in_context(fault.error, &window[place..]);
        if fault.recoverable {
            let hint = error
                .hint()
                .map_or(String::new(), |hint| format!("{hint}; "));
            error = error.with_hint(hint + "--recover reads past such flaws");
        }
        // A stray end tag shows that the root was closed too early.
        if !window[place..].starts_with("</") {
            self.end_document_in_stream(place);
        }
        self.stream.milestone.advance(window, place);
        if !window.is_empty() {
            error = self
                .stream
                .milestone
                .point(error, (window, &self.window.beyond), at);
        }
        self.batch.note(Note::BadDocument(error));
        self.stream.documents += 1;
        let is_over = at_end && matches!(self.stream.stop, Stop::End | Stop::Failed(_));
        if self.options.concatenated && !is_over {
            self.begin_search(window, place, at);
        } else {
            self.stream.done = true;
        }
        self.begin_document(place);
    }

    /// Adds what the place of the fault did not know.
    fn in_context(&self, error: Error, token: &str) -> Error {
        if error.kind() != ErrorKind::Malformed {
            return error;
        }
        if let Some((expansion, _)) = self.expanding.last() {
            let name = shown(self.dtd.entities.name(expansion));
            let message = format!("{} (in the text of `&{name};`)", error.message());
            let explained = Error::new(ErrorKind::Malformed, message);
            return error.hint().into_iter().fold(explained, Error::with_hint);
        }
        if self.document.looks_like_html || (self.names.depth() == 0 && explain::begins_html(token))
        {
            return error.with_hint(explain::HTML_HINT);
        }
        error
    }

    /// The fault lies at `at`, in the token that starts at `token`.
    fn begin_search(&mut self, window: &str, token: usize, at: usize) {
        let document = &self.document;
        let in_prolog = document.has_begun();
        let at_root = window[token..]
            .strip_prefix('<')
            .is_some_and(|tag| tag.starts_with(is_name_start));
        let between = self.is_after_root() || (self.names.depth() == 0 && !in_prolog && !at_root);
        let like_root = |name: &&str| *name == document.root;
        self.stream.search = Some(Search {
            root: document.root.clone(),
            open: self.names.open_names().filter(like_root).count(),
            between,
            declared: document.declared,
            after: if self.names.depth() == 0 && !Declaration::begins(&window.as_bytes()[token..]) {
                self.window.start + token as u64
            } else {
                document.start
            },
            passed_candidate: false,
        });

        let stream = &mut self.stream;
        stream.cursor = token;
        stream.rescanned += (stream.scanned_to.max(at) - token) as u64;
        if stream.rescanned > FREE_RESCAN_BYTES + RESCAN_RATIO * (self.window.start + token as u64)
        {
            stream.cursor = stream.scanned_to.max(at);
            stream.rescanned -= (stream.cursor - token) as u64;
            let message = "documents that this unclosed markup runs over are skipped with it";
            self.warn(token, message.to_owned());
        }
        self.stream.scanned_to = 0;
    }

    /// Passes over the window until the next document starts.
    pub(super) fn search(&mut self, window: &str) {
        let stream = &mut self.stream;
        let Some(search) = &mut stream.search else {
            return;
        };
        while let Some(offset) = window[stream.cursor..].find('<') {
            let at = stream.cursor + offset;
            let end = memchr::memchr2(b'<', b'>', &window.as_bytes()[at + 1..]);
            if end.is_none() && window.len() - at < TAG_BYTES && matches!(stream.stop, Stop::Full) {
                (stream.cursor, stream.hungry) = (at, true);
                return;
            }
            let tag = &window[at..end.map_or(window.len(), |end| at + end + 2)];
            let is_new = self.window.start + at as u64 > search.after;
            let begins_line = window[..at].ends_with('\n');
            let before = &window.as_bytes()[at.saturating_sub(MARKER_BYTES)..at];
            let after_marker = is_new && before.trim_ascii_end().ends_with(NETCONF_END.as_bytes());
            let look = || search.look_at(tag, is_new, begins_line, &stream.last_root);
            if let Some(distance) = after_marker.then_some(0).or_else(look) {
                stream.cursor = at + distance;
                stream.search = None;
                self.window.pass_forbidden(at + distance);
                return self.begin_document(at + distance);
            }
            stream.cursor = at + 1;
        }
        stream.cursor = window.len();
        match &stream.stop {
            Stop::Full | Stop::Switch(_) => stream.hungry = true,
            Stop::Failed(error) => {
                self.batch.note(Note::BadDocument(error.clone()));
                stream.done = true;
            }
            Stop::End => {
                stream.done = true;
                if search.passed_candidate {
                    let message = "the end of the last bad document was not found, \
                                   so all that follows it was skipped";
                    self.warn(window.len(), message.to_owned());
                }
            }
        }
    }
}

impl Search {
    /// `tag` runs from a `<` to the next `<` or `>`. Only if it `is_new` can a document start at it.
    /// Returns how far from its start the next document starts, if that is now known.
    fn look_at(
        &mut self,
        tag: &str,
        is_new: bool,
        begins_line: bool,
        last_root: &str,
    ) -> Option<usize> {
        if is_new
            && (Declaration::begins(tag.as_bytes())
                || (self.between && tag.starts_with("<!DOCTYPE")))
        {
            return Some(0);
        }
        if let Some(rest) = tag.strip_prefix("</") {
            if self.open == 0 || leading_name_chars(rest) != self.root {
                return None;
            }
            self.open -= 1;
            return self.end_of_root(tag);
        }
        let name = leading_name_chars(&tag[1..]);
        if !name.starts_with(is_name_start) {
            return None;
        }
        let is_named_as_root = name == self.root || name == last_root;
        if self.between {
            self.passed_candidate = true;
            return (is_new && (begins_line || is_named_as_root)).then_some(0);
        }
        if self.root.is_empty() {
            name.clone_into(&mut self.root);
        } else if is_new && begins_line {
            if is_named_as_root && !self.declared {
                return Some(0);
            }
            self.passed_candidate = true;
        }
        if name != self.root {
            return None;
        }
        self.open += usize::from(!tag.ends_with("/>"));
        self.end_of_root(tag)
    }

    fn end_of_root(&self, tag: &str) -> Option<usize> {
        (self.open == 0).then(|| tag.strip_suffix('<').unwrap_or(tag).len())
    }
}
