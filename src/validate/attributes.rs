//! Checks the start tag of the open element: `xsi:type`, `xsi:nil` and the other attributes.

use std::collections::BTreeSet;

use super::automaton::{Declaration, NameId, NilRule, OtherAttributes, Type, TypeId, ValueId};
use super::finding::FindingKind;
use super::run::{Run, UNCHECKED};
use super::wording::{Role, listed, quoted};
use crate::base::name::Xsi;
use crate::learn::model::{Oddity, is_usable_type};
use crate::read::xml::{Attribute, Context, StartTag};

impl<'a> Run<'a> {
    /// The type to check the element by. If there is none, that is its only finding.
    #[inline]
    pub fn governing_type(
        &mut self,
        declaration: &Declaration,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Option<&'a Type> {
        let automaton = self.automaton;
        let id = match tag.xsi_type() {
            None => declaration.bare,
            Some(_) => self.named_type(declaration, tag, at),
        };
        let found = id.map(|id| &automaton[id]).filter(|t| !t.is_abstract);
        if found.is_none() {
            self.refuse_type(declaration, tag, at);
        }
        found
    }

    fn named_type(
        &mut self,
        declaration: &Declaration,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Option<TypeId> {
        let spelling = tag.xsi_type()?.ok();
        let name = spelling.map_or(NameId::UNKNOWN, |s| self.meaning(s, at).name);
        self.automaton.substitute(declaration, name).or_else(|| {
            let is_unusable = spelling.is_none_or(|s| !is_usable_type(at.name(s)));
            (declaration.bare).filter(|_| is_unusable && self.tolerates(Oddity::UnusableType))
        })
    }

    #[cold]
    fn refuse_type(&mut self, declaration: &Declaration, tag: &StartTag<'_>, at: &Context<'_>) {
        let (names, bare) = self.automaton.offered_types(declaration);
        let expected = |names: &[NameId], bare| {
            let names = self.automaton.all_marked(names, Role::Type);
            listed([names, bare].concat(), "or")
        };
        let words = match tag.xsi_type() {
            None => ("no xsi:type".to_owned(), expected(&names, bare)),
            Some(Ok(name)) => (self.automaton).contrast(at.name(name), Role::Type, names, bare),
            Some(Err(value)) => (
                format!("xsi:type={}", quoted(value)),
                "a type's name, with a declared prefix".to_owned(),
            ),
        };
        self.report(FindingKind::InvalidType, at.position(), None, words);
    }

    #[inline]
    pub fn check_attributes(
        &mut self,
        declaration: &Declaration,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) {
        let module = self.frame.module;
        // A refused attribute counts too, as it may have been meant for one that is missing.
        let mut accounted = 0;
        for attribute in tag.attributes() {
            let meaning = self.meaning(attribute.name, at);
            match (module.attribute(meaning.name), meaning.xsi) {
                (Some(declared), _) => {
                    accounted += usize::from(declared.required);
                    self.check_value(declared.value, attribute, at);
                }
                (None, Some(Xsi::Type | Xsi::LocationHint)) => {}
                (None, Some(Xsi::Nil)) => self.check_nil(declaration.nil, attribute.value, at),
                (None, Some(Xsi::Unknown) | None) => {
                    accounted += usize::from(!self.other_attribute(attribute, tag, at));
                }
            }
        }
        if accounted < module.required_attributes {
            let missing = self.absent(tag, at, true);
            let missing = listed(self.automaton.all_marked(&missing, Role::Attribute), "and");
            let element = self.automaton.marked(at.name(tag.name), Role::Element);
            let words = (format!("{element} without {missing}"), missing);
            self.report(FindingKind::MissingAttribute, at.position(), None, words);
        }
    }

    #[inline]
    fn check_value(&mut self, value: ValueId, attribute: Attribute<'_>, at: &Context<'_>) {
        if !self.automaton[value].vouches_for(attribute.value, attribute.unknown_entity) {
            let words = self.value_contrast(value, attribute.value, attribute.unknown_entity);
            self.report_attribute(FindingKind::InvalidValue, attribute, words, at);
        }
    }

    /// Returns whether the element may have this attribute, which its type does not declare.
    fn other_attribute(
        &mut self,
        attribute: Attribute<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> bool {
        let (automaton, name) = (self.automaton, at.name(attribute.name));
        match self.frame.module.other_attributes {
            OtherAttributes::Skip => {}
            OtherAttributes::Lax => {
                let id = self.meaning(attribute.name, at).name;
                if let Some(&value) = automaton.global_attributes.get(&id) {
                    self.check_value(value, attribute, at);
                }
            }
            OtherAttributes::Forbidden => {
                if !(automaton.oddities).contains(&(Oddity::UnknownXsiAttribute, name.clone())) {
                    self.refuse_attribute(attribute, tag, at);
                    return false;
                }
            }
        }
        true
    }

    #[cold]
    fn refuse_attribute(&mut self, attribute: Attribute<'_>, tag: &StartTag<'_>, at: &Context<'_>) {
        if !self.wants_findings() {
            return;
        }
        let absent = self.absent(tag, at, false);
        let none = Vec::from_iter(absent.is_empty().then(|| "no further attribute".to_owned()));
        let name = at.name(attribute.name);
        let words = self.automaton.contrast(name, Role::Attribute, absent, none);
        self.report_attribute(FindingKind::UnexpectedAttribute, attribute, words, at);
    }

    /// The declared attributes that the tag lacks, the required ones first.
    #[cold]
    fn absent(&mut self, tag: &StartTag<'_>, at: &Context<'_>, only_required: bool) -> Vec<NameId> {
        let mut absent = self.frame.module.attributes.clone();
        if !absent.is_empty() {
            let present = tag.attributes().map(|a| self.meaning(a.name, at).name);
            let present: BTreeSet<_> = present.collect();
            absent.retain(|a| (a.required || !only_required) && !present.contains(&a.name));
        }
        absent.sort_by_key(|attribute| !attribute.required);
        absent.iter().map(|attribute| attribute.name).collect()
    }

    #[cold]
    fn report_attribute(
        &mut self,
        kind: FindingKind,
        attribute: Attribute<'_>,
        (mut found, expected): (String, String),
        at: &Context<'_>,
    ) {
        if attribute.defaulted {
            found += " (a default from the DTD)";
        }
        let subject = Some((at.name(attribute.name), Role::Attribute));
        self.report(kind, at.position(), subject, (found, expected));
    }

    fn check_nil(&mut self, rule: NilRule, value: &str, at: &Context<'_>) {
        let nil = Xsi::nil_value(value);
        let expected = match (rule, nil) {
            (NilRule::Forbidden, _) => "no xsi:nil",
            (_, None) if !self.tolerates(Oddity::UnusableNil) => "true or false",
            _ => {
                self.frame.nil = rule == NilRule::Allowed && nil == Some(true);
                return;
            }
        };
        let words = (format!("xsi:nil={}", quoted(value)), expected.to_owned());
        self.report(FindingKind::InvalidNil, at.position(), None, words);
        // That the content is missing would be the same fault again.
        if nil != Some(false) {
            self.frame.content = UNCHECKED;
        }
    }
}
