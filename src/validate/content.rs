//! Checks the children and the text of the open element.

use super::automaton::{Call, Content, NameId, Symbol, TextRule, ValueId};
use super::finding::FindingKind;
use super::guesses::Guesses;
use super::run::{Run, UNCHECKED};
use super::wording::{MOST_SEARCHED, Offer, Role, quoted};
use crate::base::name::Name;
use crate::language::datatype::trim;
use crate::learn::model::Oddity;
use crate::read::xml::{Context, Spelling, Text};

const TEXT: Symbol = Symbol {
    name: NameId::TEXT,
    is_other: false,
};
const UNKNOWN_ENTITY: &str = "an entity that the document does not declare";

impl Run<'_> {
    /// Takes the text before a child and the child itself, and tells how to check that.
    #[inline]
    pub fn child(
        &mut self,
        before: Text<'_>,
        name: NameId,
        spelling: Spelling,
        at: &Context<'_>,
    ) -> Call {
        if self.frame.nil {
            self.refuse_nil(Some(at.name(spelling)), before, at);
        }
        match self.frame.content {
            Content::Ordered(rule) => {
                self.text_beside_children(rule, before, at);
                self.count_single(name, spelling, at);
                (self.step_plainly(name))
                    .unwrap_or_else(|| self.child_off_the_path(name, at.name(spelling), at))
            }
            Content::All(rule) => {
                self.text_beside_children(rule, before, at);
                self.child_of_all(name, spelling, at)
            }
            Content::Skip(rule) => {
                self.text_beside_children(rule, before, at);
                Call::Skip
            }
            Content::Lax => Call::Lax,
            Content::Empty | Content::Value(_) => {
                self.refuse_child(at.name(spelling), at);
                self.frame.content = UNCHECKED;
                Call::Skip
            }
        }
    }

    /// Takes the text before the end tag, and the tag.
    #[inline]
    pub fn end_content(&mut self, text: Text<'_>, at: &Context<'_>) {
        let is_empty = text.blank && text.value.is_empty();
        if self.frame.nil {
            if is_empty {
                return;
            }
            self.refuse_nil(None, text, at);
        }
        match self.frame.content {
            Content::Value(value) => self.check_text(value, text, at),
            Content::Empty if !is_empty => self.refuse_text(text, at),
            Content::Empty | Content::Lax => {}
            Content::Skip(rule) => _ = self.text_beside_children(rule, text, at),
            // Refused text may stand for whatever is missing.
            Content::Ordered(rule) => {
                if self.text_beside_children(rule, text, at) && !self.may_end() {
                    self.refuse_end(self.expected(), at);
                }
            }
            Content::All(rule) => {
                let required = &self.frame.module.required_children;
                let lacking = required.len() - self.frame.required_taken;
                if self.text_beside_children(rule, text, at) && lacking > self.frame.strays {
                    let missing = required
                        .iter()
                        .copied()
                        .filter(|&name| self.is_unseen(name));
                    let missing = Offer::of(missing, lacking);
                    self.refuse_end(self.automaton.worded(missing, Role::Element, "and"), at);
                }
            }
        }
    }

    #[inline]
    fn count_single(&mut self, name: NameId, spelling: Spelling, at: &Context<'_>) {
        if let Ok(index) = self.frame.singles.binary_search(&name)
            && std::mem::replace(&mut self.seen[self.frame.seen_from + index], true)
        {
            self.refuse_second(at.name(spelling), at);
        }
    }

    #[cold]
    pub(super) fn refuse_second(&mut self, name: &Name, at: &Context<'_>) {
        let found = format!("a second {}", self.automaton.marked(name, Role::Element));
        let (subject, words) = (
            Some((name, Role::Element)),
            (found, "at most one".to_owned()),
        );
        self.report(
            FindingKind::UnexpectedElement,
            at.position(),
            subject,
            words,
        );
    }

    /// The transition that nearly every child takes.
    #[inline]
    fn step_plainly(&mut self, name: NameId) -> Option<Call> {
        if self.frame.guesses.is_some() {
            return None;
        }
        let edge = self.automaton[self.frame.state].edge(name)?;
        self.frame.state = edge.target;
        Some(edge.call)
    }

    /// Any transition: that of a wildcard too, and those of the guesses after a fault.
    fn step(&mut self, symbol: Symbol) -> Option<Call> {
        let Some(guesses) = &mut self.frame.guesses else {
            let edge = self.automaton[self.frame.state].step(symbol)?;
            self.frame.state = edge.target;
            return Some(edge.call);
        };
        let call = guesses.step(self.automaton, symbol)?;
        self.frame.state = guesses.likeliest();
        self.frame.guesses.take_if(|guesses| guesses.is_settled());
        Some(call)
    }

    fn guess(&mut self, refused: Symbol) {
        let frame = &mut self.frame;
        let guesses = Guesses::new(self.automaton, frame.module, frame.state, refused);
        frame.state = guesses.likeliest();
        frame.guesses = Some(Box::new(guesses));
    }

    #[inline]
    fn may_end(&self) -> bool {
        match &self.frame.guesses {
            None => self.automaton[self.frame.state].accepting,
            Some(guesses) => guesses.may_end(self.automaton),
        }
    }

    fn child_off_the_path(&mut self, id: NameId, name: &Name, at: &Context<'_>) -> Call {
        let module = self.frame.module;
        let symbol = module.symbol(id, name);
        self.step(symbol).unwrap_or_else(|| {
            self.refuse_child(name, at);
            self.guess(symbol);
            (module.child(id)).map_or(Call::Skip, |child| Call::Element(child.declaration))
        })
    }

    #[inline]
    fn child_of_all(&mut self, name: NameId, spelling: Spelling, at: &Context<'_>) -> Call {
        let module = self.frame.module;
        let found = module
            .child_index(name)
            .map(|index| (index, module.children[index]));
        let seen = &mut self.seen[self.frame.seen_from..];
        if let Some((index, child)) = found
            && !std::mem::replace(&mut seen[index], true)
        {
            self.frame.taken += 1;
            self.frame.required_taken += usize::from(child.required);
        } else {
            self.refuse_child(at.name(spelling), at);
            self.frame.strays += 1;
        }
        found.map_or(Call::Skip, |(_, child)| Call::Element(child.declaration))
    }

    /// Whether the open `xs:all` can still take this child.
    fn is_unseen(&self, name: NameId) -> bool {
        let index = self.frame.module.child_index(name);
        index.is_some_and(|index| !self.seen[self.frame.seen_from + index])
    }

    /// Returns whether text may stand here.
    #[inline]
    fn text_beside_children(&mut self, rule: TextRule, text: Text<'_>, at: &Context<'_>) -> bool {
        text.blank || rule == TextRule::Free || self.take_text(rule, text, at)
    }

    fn take_text(&mut self, rule: TextRule, text: Text<'_>, at: &Context<'_>) -> bool {
        if rule == TextRule::Forbidden {
            self.refuse_text(text, at);
        } else if let Some(Call::Text(value)) = self.step(TEXT) {
            self.check_text(value, text, at);
            return true;
        } else {
            self.refuse_text(text, at);
            self.guess(TEXT);
        }
        false
    }

    #[inline]
    fn check_text(&mut self, value: ValueId, text: Text<'_>, at: &Context<'_>) {
        // A damaged value has its finding already.
        if !self.automaton[value].vouches_for(text.value, text.unknown_entity) && !text.damaged {
            let words = self.value_contrast(value, text.value, text.unknown_entity);
            self.report(FindingKind::InvalidValue, at.text_position(), None, words);
        }
    }

    /// What was found and what was expected, for a value that its rule refuses.
    #[cold]
    pub fn value_contrast(&self, id: ValueId, raw: &str, unknown_entity: bool) -> (String, String) {
        let rule = &self.automaton[id];
        let found = match rule.datatype_of(raw) {
            _ if unknown_entity => UNKNOWN_ENTITY.to_owned(),
            Some(datatype) => format!("{} ({datatype})", quoted(trim(raw))),
            None if raw.is_empty() => "no value".to_owned(),
            None => quoted(raw),
        };
        (found, self.automaton.expected(id))
    }

    /// What may come next.
    fn offered(&self) -> Offer {
        let (frame, none) = (&self.frame, Offer::default());
        let (offer, may_end) = match frame.content {
            Content::Ordered(_) => (self.automaton.offered(frame.state), self.may_end()),
            Content::All(_) => {
                let members = &frame.module.children;
                let mut unseen = Vec::from_iter(members.iter().take(MOST_SEARCHED));
                unseen.retain(|child| self.is_unseen(child.name));
                unseen.sort_by_key(|child| child.declaration);
                let names = unseen.iter().map(|child| child.name);
                let is_complete = frame.required_taken == frame.module.required_children.len();
                (Offer::of(names, members.len() - frame.taken), is_complete)
            }
            Content::Value(value) => (none.or(self.automaton.expected(value)), false),
            Content::Skip(_) | Content::Lax => (none.or("an element".to_owned()), true),
            Content::Empty => (none, true),
        };
        offer.or(may_end.then(|| self.end_tag()))
    }

    fn expected(&self) -> String {
        self.automaton.worded(self.offered(), Role::Element, "or")
    }

    #[cold]
    fn refuse_child(&mut self, name: &Name, at: &Context<'_>) {
        let words = self.automaton.contrast(name, Role::Element, self.offered());
        let subject = Some((name, Role::Element));
        self.report(
            FindingKind::UnexpectedElement,
            at.position(),
            subject,
            words,
        );
    }

    #[cold]
    fn refuse_text(&mut self, text: Text<'_>, at: &Context<'_>) {
        let words = (described(text), self.expected());
        self.report(FindingKind::UnexpectedText, at.text_position(), None, words);
    }

    #[cold]
    fn refuse_end(&mut self, expected: String, at: &Context<'_>) {
        let words = (self.end_tag(), expected);
        self.report(FindingKind::MissingContent, at.position(), None, words);
    }

    /// A nil element has a child, or else text.
    #[cold]
    fn refuse_nil(&mut self, child: Option<&Name>, text: Text<'_>, at: &Context<'_>) {
        self.frame.nil = false;
        if self.tolerates(Oddity::NilWithContent) {
            return;
        }
        let (found, position) = match child {
            Some(name) => (self.automaton.marked(name, Role::Element), at.position()),
            None => (described(text), at.text_position()),
        };
        let words = (found, "no content, as the element is nil".to_owned());
        self.report(FindingKind::InvalidNil, position, None, words);
        self.frame.content = UNCHECKED;
    }
}

fn described(text: Text<'_>) -> String {
    match trim(text.value) {
        _ if text.blank => "white space".to_owned(),
        "" => UNKNOWN_ENTITY.to_owned(),
        value => format!("text {}", quoted(value)),
    }
}
