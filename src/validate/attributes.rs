//! Checks the start tag of the open element: `xsi:type`, `xsi:nil` and the other attributes.

use std::collections::BTreeSet;

use super::automaton::{AttributeRule, Declaration, NameId, NilRule, Type, TypeId, ValueId};
use super::finding::FindingKind;
use super::run::{Run, UNCHECKED};
use super::wording::{MOST_SEARCHED, Offer, Role, quoted};
use crate::base::name::Xsi;
use crate::base::work;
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
        let found = id.map(|id| &automaton[id]);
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
        declaration.governing_type(Some(name)).or_else(|| {
            let is_unusable = spelling.is_none_or(|s| !is_usable_type(at.name(s)));
            (declaration.bare).filter(|_| is_unusable && self.tolerates(Oddity::UnusableType))
        })
    }

    #[cold]
    fn refuse_type(&mut self, declaration: &Declaration, tag: &StartTag<'_>, at: &Context<'_>) {
        let (automaton, allowed) = (self.automaton, &declaration.xsi_types);
        let bare = declaration.bare.map(|_| "no xsi:type".to_owned());
        let offer = Offer::of(allowed.iter().map(|&(name, _)| name), allowed.len()).or(bare);
        let words = match tag.xsi_type() {
            None => (
                "no xsi:type".to_owned(),
                automaton.worded(offer, Role::Type, "or"),
            ),
            Some(Ok(name)) => automaton.contrast(at.name(name), Role::Type, offer),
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
        // Worked out at the tag's first fault.
        let mut present = None;
        for attribute in tag.attributes() {
            let meaning = self.meaning(attribute.name, at);
            match (
                self.automaton.attribute_rule(module, meaning.name),
                meaning.xsi,
            ) {
                (_, Some(Xsi::Type | Xsi::LocationHint))
                | (AttributeRule::Skipped, None | Some(Xsi::Unknown)) => {}
                (_, Some(Xsi::Nil)) => self.check_nil(declaration.nil, attribute, at),
                (AttributeRule::Checked { value, required }, _) => {
                    accounted += usize::from(required);
                    self.check_value(value, attribute, at);
                }
                (AttributeRule::Refused, _) => {
                    let oddity = (Oddity::UnknownXsiAttribute, at.name(attribute.name).clone());
                    if !self.automaton.oddities.contains(&oddity) {
                        accounted += 1;
                        let present = present.get_or_insert_with(|| self.present(tag, at));
                        self.refuse_attribute(attribute, present, at);
                    }
                }
            }
        }
        if accounted < module.required_attributes.len() {
            let present = present.unwrap_or_else(|| self.present(tag, at));
            let mut missing = module.required_attributes.clone();
            missing.retain(|name| !present.contains(name));
            let missing = Offer::of(missing.iter().copied(), missing.len());
            let missing = self.automaton.worded(missing, Role::Attribute, "and");
            let element = self.automaton.marked(at.name(tag.name), Role::Element);
            let words = (format!("{element} without {missing}"), missing);
            self.report(FindingKind::MissingAttribute, at.position(), None, words);
        }
    }

    #[inline]
    fn check_value(&mut self, value: ValueId, attribute: Attribute<'_>, at: &Context<'_>) {
        if !self.automaton[value].vouches_for(attribute.value, attribute.unknown_entity)
            && !attribute.damaged
        {
            let words = self.value_contrast(value, attribute.value, attribute.unknown_entity);
            self.report_attribute(FindingKind::InvalidValue, attribute, words, at);
        }
    }

    /// The declared attributes that the tag has.
    #[cold]
    fn present(&mut self, tag: &StartTag<'_>, at: &Context<'_>) -> BTreeSet<NameId> {
        let module = self.frame.module;
        let names = tag.attributes().map(|a| self.meaning(a.name, at).name);
        let names = names.inspect(|_| work::spend(1));
        names
            .filter(|&name| module.attribute(name).is_some())
            .collect()
    }

    #[cold]
    fn refuse_attribute(
        &mut self,
        attribute: Attribute<'_>,
        present: &BTreeSet<NameId>,
        at: &Context<'_>,
    ) {
        if !self.wants_findings() {
            return;
        }
        let module = self.frame.module;
        let optional = module
            .attributes
            .iter()
            .filter(|a| !a.required)
            .map(|a| a.name);
        let declared = module.required_attributes.iter().copied().chain(optional);
        let absent = declared
            .take(MOST_SEARCHED)
            .filter(|name| !present.contains(name));
        let count = module.attributes.len() - present.len();
        let none = (count == 0).then(|| "no further attribute".to_owned());
        let offer = Offer::of(absent, count).or(none);
        let words = (self.automaton).contrast(at.name(attribute.name), Role::Attribute, offer);
        self.report_attribute(FindingKind::UnexpectedAttribute, attribute, words, at);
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

    fn check_nil(&mut self, rule: NilRule, attribute: Attribute<'_>, at: &Context<'_>) {
        let value = attribute.value;
        let nil = Xsi::nil_value(value);
        let expected = match (rule, nil) {
            (NilRule::Forbidden, _) => "no xsi:nil",
            // It has its finding already, and may have said that there is no content.
            (_, None) if attribute.damaged => {
                self.frame.content = UNCHECKED;
                return;
            }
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
