//! Start tags and end tags.

use quick_xml::events::BytesStart;

use super::tokens::Passage;
use super::{Parser, ahead, explain};
use crate::read::xml::batch::{Event, EventKind, StoredAttributes};
use crate::read::xml::chars::{is_space, is_space_char};
use crate::read::xml::fault::{Fault, shown};
use crate::read::xml::names::QnameId;

impl Parser {
    #[inline]
    pub(super) fn start_tag(
        &mut self,
        passage: &Passage<'_>,
        raw: &str,
        tag: &BytesStart<'_>,
        kind: EventKind,
    ) -> Result<(), Fault> {
        self.start_element(passage, raw, (tag, None), kind)
    }

    /// If a start tag with a known name and a plain end stands at `start`, that name, its length,
    /// and where the tag ends.
    #[inline(always)]
    pub(super) fn usual_start_tag(
        &self,
        passage: &Passage<'_>,
        start: usize,
    ) -> Option<(QnameId, usize, usize)> {
        let rest = passage.text.as_bytes()[start..].strip_prefix(b"<")?;
        let (name, length) = self.names.known(rest)?;
        let closing = match &rest[length..] {
            [b'>', ..] => 0,
            [b'/', b'>', ..] => 1,
            after @ [next, ..] if is_space(*next) => ahead::end_of_tag(after)?,
            _ => return None,
        };
        Some((name, length, start + "<>".len() + length + closing))
    }

    /// The tag comes with its name, if that is known.
    #[inline(always)]
    pub(super) fn start_element(
        &mut self,
        passage: &Passage<'_>,
        raw: &str,
        (tag, known): (&BytesStart<'_>, Option<QnameId>),
        kind: EventKind,
    ) -> Result<(), Fault> {
        let depth = self.names.depth();
        if depth == 0 {
            self.begin_root(passage, raw)?;
        }
        if depth >= self.options.limits.depth {
            return Err(Fault::new(raw, self.options.limits.too_deep()));
        }
        let name = tag.name().0;
        let element = known.map_or_else(|| self.names.intern(name), Ok)?;
        let (at, before) = (passage.place(raw), self.take_text());
        let mut attributes = StoredAttributes::default();
        if tag.len() > name.len() || !self.dtd.attribute_lists.is_empty() {
            // The `<` may yet turn out to be a part of the text.
            attributes =
                (self.attributes(passage, tag, at)).inspect_err(|_| self.put_back_text(before))?;
        }
        let namespace = self.names.namespace(element, name, &mut self.tolerance)?;
        let spelling = self.names.spelling(element, namespace);
        if depth == 0 {
            self.enter_root(name);
        }
        self.batch.events.push(Event {
            kind,
            name: spelling,
            attributes,
            at,
            before,
        });
        if !self.tolerance.allowed.is_empty() {
            self.report_flaws_of_tag();
        }
        self.names.open(element);
        if kind == EventKind::Empty {
            self.names.close();
        }
        Ok(())
    }

    /// Puts the flaws of the tag that is the last event between its start and its end.
    #[cold]
    fn report_flaws_of_tag(&mut self) {
        let tag = self.batch.events.pop().expect("the tag has been stored");
        self.batch.events.push(Event {
            kind: EventKind::Start,
            ..tag
        });
        self.report_flaws(tag.at);
        if tag.kind == EventKind::Empty {
            self.batch.events.push(Event {
                kind: EventKind::End,
                at: tag.at,
                ..Event::default()
            });
        }
    }

    /// If `</name>` of the innermost element stands at `start`, where that ends. An entity may close
    /// only its own elements, so its end tags are left to [`Self::check_end_tag`].
    #[inline(always)]
    pub(super) fn expected_end_tag(&self, passage: &Passage<'_>, start: usize) -> Option<usize> {
        let rest = passage.text.as_bytes()[start..].strip_prefix(b"</")?;
        let length = self.names.innermost_and_closed(rest)?;
        (passage.reference_at.is_none()).then_some(start + "</".len() + length)
    }

    #[inline(always)]
    pub(super) fn end_element(&mut self, passage: &Passage<'_>, raw: &str) {
        let event = Event {
            kind: EventKind::End,
            at: passage.place(raw),
            before: self.take_text(),
            ..Event::default()
        };
        self.batch.events.push(event);
        self.names.close();
    }

    pub(super) fn check_end_tag(&self, raw: &str, name: &str) -> Result<(), Fault> {
        let name = name.trim_end_matches(is_space_char);
        let floor = self.expanding.last().map_or(0, |&(_, depth)| depth);
        let innermost = self.names.innermost();
        let message = match innermost.filter(|_| self.names.depth() > floor) {
            Some(open) if open == name => return Ok(()),
            Some(open) => format!("expected `</{}>`, found `</{}>`", shown(open), shown(name)),
            None => format!("`</{}>` has no start tag", shown(name)),
        };
        Err(explain::broken_markup(raw).unwrap_or_else(|| Fault::malformed(raw, message)))
    }
}
