//! Decides whether a fault that stopped the tokenizer is a flaw, and how to read on.
//!
//! A flaw in a start tag's attributes, and an undeclared entity, stop nothing and never come here.
//! Whatever leaves the structure in doubt gets no repair: tags that do not match, a name that
//! cannot be read, or markup that was never closed and has swallowed the end of the document.

use super::document::{NETCONF_END, Stage};
use super::stray::{LOOKAHEAD, Stray, is_text};
use super::tokens::tokenizer;
use super::{Parser, explain};
use crate::base::diagnostic::ErrorKind;
use crate::read::xml::FlawKind;
use crate::read::xml::chars::{clip, is_name_start, leading_name_chars};
use crate::read::xml::declaration::Declaration;
use crate::read::xml::decode::{Stop, UNDECODED};
use crate::read::xml::fault::{Fault, offset_of};

const DOCTYPE: &str = "<!DOCTYPE";

/// Lengths and offsets count from the start of the token at which the parser stands.
#[derive(Clone, Copy)]
pub(super) enum Repair {
    /// More text will tell.
    Wait,
    /// Forbidden characters stand outside markup.
    Characters,
    Reference,
    BareLessThan,
    /// A token of this length has forbidden characters in it.
    Token(usize),
    /// A token with forbidden characters in it is over the limit.
    TooLong,
    /// The root starts here.
    Doctype(usize),
    /// It starts here.
    StrayText(usize),
    /// The input ends.
    CutOff,
    /// In a stream, the next document starts here though this one has not ended.
    CutShort(usize),
}

impl Parser {
    /// `token` is the window from the cursor on.
    pub(super) fn diagnose(&self, fault: &Fault, token: &str) -> Option<Repair> {
        let is_doctype = clip(token, DOCTYPE.len()).eq_ignore_ascii_case(DOCTYPE);
        let is_mistake = fault.error.kind() == ErrorKind::Malformed;
        if !self.expanding.is_empty() || !(is_mistake || is_doctype) {
            return None;
        }
        if self.lacks_lookahead(token) {
            return Some(Repair::Wait);
        }
        if is_doctype && let Some(repair) = self.diagnose_doctype(token) {
            return Some(repair);
        }
        let at = fault.offset_in(token).unwrap_or(0);
        let is_outside = self.names.depth() == 0;
        if let Some(next) = self.next_document(token, at) {
            return Some(Repair::CutShort(next));
        }
        if fault.flaw == Some(FlawKind::CutOff) && self.may_be_cut_off(token) {
            return Some(Repair::CutOff);
        }
        let is_forbidden = self.window.first_forbidden == Some(self.stream.cursor);
        match token.bytes().next()? {
            _ if !is_mistake => None,
            _ if is_forbidden => Some(Repair::Characters),
            b'<' if is_outside && Stray::default().takes(token) => Some(Repair::StrayText(0)),
            b'<' if is_text(token) => Some(Repair::BareLessThan),
            b'<' => self.diagnose_markup(token),
            b'&' if is_outside => Some(Repair::StrayText(0)),
            b'&' => fault.flaw.map(|_| Repair::Reference),
            _ => {
                (is_outside && !self.is_other_format(&token[at..])).then_some(Repair::StrayText(at))
            }
        }
    }

    /// Text is JSON whatever tags its strings hold. Only recovery reads far enough to be sure that
    /// no document follows.
    fn is_other_format(&self, text: &str) -> bool {
        let opening = clip(text, LOOKAHEAD);
        let in_list = opening.strip_prefix('[').map(str::trim_start);
        let is_json =
            opening.starts_with('{') || in_list.is_some_and(|it| it.starts_with(['{', '"']));
        let is_first = self.document.stage == Stage::Start && self.stream.documents == 0;
        let has_markup = text.contains('<') || matches!(self.stream.stop, Stop::Switch(_));
        is_first && (is_json || !(self.options.recover || has_markup))
    }

    /// For markup that the tokenizer was kept from finishing, by a forbidden character or because a
    /// `<` inside a tag is a fault at once.
    fn diagnose_markup(&self, token: &str) -> Option<Repair> {
        let forbidden = self
            .window
            .first_forbidden
            .map(|at| at - self.stream.cursor);
        let within_limit = clip(token, self.options.limits.token_bytes);
        let mut tokens = tokenizer(within_limit);
        let is_whole = tokens.read_event().is_ok();
        let length = tokens.buffer_position() as usize;
        let has_forbidden = forbidden.is_some_and(|at| at < length);
        match self.stream.stop {
            _ if is_whole => (has_forbidden && !has_undecoded_name(&token[..length]))
                .then_some(Repair::Token(length)),
            _ if length < within_limit.len() => None,
            _ if within_limit.len() < token.len() => has_forbidden.then_some(Repair::TooLong),
            Stop::Full | Stop::Switch(_) => Some(Repair::Wait),
            Stop::Failed(_) if !self.decoder.is_cut_off => None,
            _ => (has_forbidden && self.may_be_cut_off(token)).then_some(Repair::CutOff),
        }
    }

    /// Whether the input may have been cut in `unfinished`, rather than that lacking its end.
    fn may_be_cut_off(&self, unfinished: &str) -> bool {
        let end_of_root = format!("</{}>", self.document.root);
        let runs_over_tags = is_tag(unfinished) && unfinished[1..].contains('<');
        let is_next = |(at, _)| at > 0 && Declaration::begins(&unfinished.as_bytes()[at..]);
        let runs_over_documents =
            self.options.concatenated && unfinished.match_indices("<?xml").any(is_next);
        !(runs_over_tags || runs_over_documents || unfinished.trim_end().ends_with(&end_of_root))
    }

    /// Where the next document of a stream starts, if that is what the fault at `at` comes from.
    fn next_document(&self, token: &str, at: usize) -> Option<usize> {
        let begins = |text: &str| Declaration::begins(text.as_bytes());
        if !self.options.concatenated {
            return None;
        }
        if !is_tag(token) {
            let ends_here = begins(&token[at..]) || token[at..].starts_with(NETCONF_END);
            return (ends_here && self.names.depth() > 0).then_some(at);
        }
        let near = clip(token, LOOKAHEAD - "<?xml ".len());
        let next = near[1..].find('<').map_or(near.len(), |next| next + 1);
        let framed = token[..next].trim_end().strip_suffix(NETCONF_END);
        let is_open = !framed.unwrap_or(&token[..next]).contains('>');
        (is_open && (framed.is_some() || begins(&token[next..]))).then_some(next)
    }

    fn diagnose_doctype(&self, token: &str) -> Option<Repair> {
        let is_in_place = self.document.stage != Stage::Root
            || (self.options.concatenated && self.is_after_root());
        if !is_in_place || explain::begins_html(token) {
            return None;
        }
        let within_limit = clip(token, self.options.limits.token_bytes);
        let will_grow = within_limit.len() == token.len()
            && matches!(self.stream.stop, Stop::Full | Stop::Switch(_));
        let root = root_after_doctype(within_limit).map(Repair::Doctype);
        root.or(will_grow.then_some(Repair::Wait))
    }
}

fn is_tag(token: &str) -> bool {
    token.starts_with('<') && !token[1..].starts_with(['!', '?'])
}

fn has_undecoded_name(token: &str) -> bool {
    let mut quotes = Quotes::default();
    is_tag(token) && (token.chars()).any(|it| !quotes.is_open_after(it) && it == UNDECODED)
}

/// The first start tag that has the name that the DOCTYPE gives, or that stands in no quotes and no
/// comment. A missing quote reaches no further than the next declaration.
fn root_after_doctype(text: &str) -> Option<usize> {
    let mut rest = text.get(DOCTYPE.len()..)?;
    let named = leading_name_chars(rest.trim_ascii_start());
    let mut quotes = Quotes::default();
    loop {
        let (passed, markup) = rest.split_at(rest.find('<')?);
        passed.chars().for_each(|it| _ = quotes.is_open_after(it));
        rest = &markup[1..];
        let name = leading_name_chars(rest);
        if rest.starts_with("!--") {
            rest = rest.split_once("-->")?.1;
        } else if rest.starts_with('!') {
            quotes = Quotes::default();
        } else if name.len() == rest.len() {
            return None;
        } else if name.starts_with(is_name_start) && (name == named || quotes.0.is_none()) {
            return Some(offset_of(markup, text));
        }
    }
}

/// The quote that is open.
#[derive(Default)]
struct Quotes(Option<char>);

impl Quotes {
    fn is_open_after(&mut self, character: char) -> bool {
        match self.0 {
            None if matches!(character, '"' | '\'') => self.0 = Some(character),
            Some(open) if open == character => self.0 = None,
            _ => {}
        }
        self.0.is_some()
    }
}
