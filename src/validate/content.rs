//! Checks the children and the text of the open element.

use super::automaton::{Call, Child, Content, NameId, Symbol, TextRule, ValueId};
use super::finding::FindingKind;
use super::recovery::Recovery;
use super::run::{Run, UNCHECKED};
use super::wording::{Role, listed, quoted};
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
                if self.text_beside_children(rule, text, at)
                    && self.unseen().filter(|c| c.required).count() > self.frame.strays
                {
                    let missing = self.unseen_names(|child| child.required);
                    let missing = self.automaton.all_marked(&missing, Role::Element);
                    self.refuse_end(listed(missing, "and"), at);
                }
            }
        }
    }

    #[inline]
    fn count_single(&mut self, name: NameId, spelling: Spelling, at: &Context<'_>) {
        if let Ok(index) = self.frame.module.singles.binary_search(&name)
            && std::mem::replace(&mut self.seen[self.frame.seen_from + index], true)
        {
            self.refuse_second(at.name(spelling), at);
        }
    }

    #[cold]
    fn refuse_second(&mut self, name: &Name, at: &Context<'_>) {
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
        if self.frame.recovery.is_some() {
            return None;
        }
        let edge = self.automaton[self.frame.state].edge(name)?;
        self.frame.state = edge.target;
        Some(edge.call)
    }

    /// Any transition: that of a wildcard too, and those of the guesses after a fault.
    fn step(&mut self, symbol: Symbol) -> Option<Call> {
        let Some(recovery) = &mut self.frame.recovery else {
            let edge = self.automaton[self.frame.state].step(symbol)?;
            self.frame.state = edge.target;
            return Some(edge.call);
        };
        let call = recovery.step(self.automaton, symbol)?;
        self.frame.state = recovery.likeliest();
        self.frame
            .recovery
            .take_if(|recovery| recovery.is_settled());
        Some(call)
    }

    fn recover(&mut self, refused: Symbol) {
        let frame = &mut self.frame;
        let recovery = Recovery::new(self.automaton, frame.module, frame.state, refused);
        frame.state = recovery.likeliest();
        frame.recovery = Some(Box::new(recovery));
    }

    #[inline]
    fn may_end(&self) -> bool {
        match &self.frame.recovery {
            None => self.automaton[self.frame.state].accepting,
            Some(recovery) => recovery.may_end(self.automaton),
        }
    }

    fn child_off_the_path(&mut self, id: NameId, name: &Name, at: &Context<'_>) -> Call {
        let module = self.frame.module;
        let is_other = |home: &String| !["", home].contains(&name.namespace());
        let symbol = Symbol {
            name: id,
            is_other: module.other_than.as_ref().is_some_and(is_other),
        };
        self.step(symbol).unwrap_or_else(|| {
            self.refuse_child(name, at);
            self.recover(symbol);
            let known = module.child_index(id).map(|index| module.children[index]);
            known.map_or(Call::Skip, |child| Call::Element(child.declaration))
        })
    }

    #[inline]
    fn child_of_all(&mut self, name: NameId, spelling: Spelling, at: &Context<'_>) -> Call {
        let module = self.frame.module;
        let index = module.child_index(name);
        let seen = &mut self.seen[self.frame.seen_from..];
        if index.is_none_or(|index| std::mem::replace(&mut seen[index], true)) {
            self.refuse_child(at.name(spelling), at);
            self.frame.strays += 1;
        }
        index.map_or(Call::Skip, |i| {
            Call::Element(module.children[i].declaration)
        })
    }

    /// The children that the open `xs:all` can still take.
    fn unseen(&self) -> impl Iterator<Item = &Child> {
        let children = self.frame.module.children.iter();
        let marked = children.zip(&self.seen[self.frame.seen_from..]);
        marked.filter_map(|(child, seen)| (!seen).then_some(child))
    }

    fn unseen_names(&self, wanted: impl Fn(&Child) -> bool) -> Vec<NameId> {
        let mut children: Vec<_> = self.unseen().filter(|child| wanted(child)).collect();
        children.sort_by_key(|child| child.declaration);
        children.iter().map(|child| child.name).collect()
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
            self.recover(TEXT);
        }
        false
    }

    #[inline]
    fn check_text(&mut self, value: ValueId, text: Text<'_>, at: &Context<'_>) {
        if !self.automaton[value].vouches_for(text.value, text.unknown_entity) {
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
        (found, listed(rule.expected(), "or"))
    }

    /// What may come next: the elements, and all else in words.
    fn offered(&self) -> (Vec<NameId>, Vec<String>) {
        let ((names, mut others), may_end) = match self.frame.content {
            Content::Ordered(_) => (self.automaton.offered(self.frame.state), self.may_end()),
            Content::All(_) => (
                (self.unseen_names(|_| true), Vec::new()),
                !self.unseen().any(|child| child.required),
            ),
            Content::Value(value) => (
                (
                    Vec::new(),
                    vec![listed(self.automaton[value].expected(), "or")],
                ),
                false,
            ),
            Content::Skip(_) | Content::Lax => ((Vec::new(), vec!["an element".to_owned()]), true),
            Content::Empty => (Default::default(), true),
        };
        others.extend(may_end.then(|| self.end_tag()));
        (names, others)
    }

    fn expected(&self) -> String {
        let (names, others) = self.offered();
        let names = self.automaton.all_marked(&names, Role::Element);
        listed([names, others].concat(), "or")
    }

    #[cold]
    fn refuse_child(&mut self, name: &Name, at: &Context<'_>) {
        let (names, others) = self.offered();
        let words = self.automaton.contrast(name, Role::Element, names, others);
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
