//! Counts the attributes of the element that has just been entered.

use super::Learner;
use crate::base::name::Xsi;
use crate::learn::learner::counter::Hit;
use crate::learn::learner::dense::{AttributeEntry, ChildEntry, NameEntry};
use crate::learn::learner::journal::Id;
use crate::learn::model::Oddity;
use crate::read::xml::{Attribute, Context, StartTag};

impl Learner {
    #[inline(always)]
    pub(super) fn attributes(
        &mut self,
        child: Id<ChildEntry>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) {
        let line = || at.position().line;
        let mut previous = None;
        let mut position = 0;
        for attribute in tag.attributes() {
            let meaning = self.spellings.used(attribute.name, &mut self.tables, at);
            match meaning.xsi {
                None => {}
                Some(Xsi::Type | Xsi::LocationHint) => continue,
                Some(Xsi::Nil) => {
                    self.nil(child, attribute, at);
                    continue;
                }
                Some(Xsi::Unknown) => {
                    self.note(Oddity::UnknownXsiAttribute, meaning.name, line);
                    continue;
                }
            }
            let id = self.attribute_after(previous, meaning.name);
            let entry = self.tables.attributes.edit(id);
            let hit = entry.seen.hit(&self.document, line);
            entry.spread.count(self.frame.number, hit);
            if hit != Hit::Again {
                self.fingerprint = self.fingerprint.wrapping_add(entry.fingerprint);
            }
            entry.positions += position;
            entry.defaulted |= attribute.defaulted;
            let (value, unknown) = (attribute.value, attribute.unknown_entity);
            entry.values.count(value, unknown, &self.document, line);
            previous = Some(id);
            position += 1;
        }
        if position > 0 && self.tables.modules.get(self.frame.module).builtin.is_some() {
            self.note_here(Oddity::BreaksBuiltinType, line);
        }
    }

    #[inline]
    fn attribute_after(
        &mut self,
        previous: Option<Id<AttributeEntry>>,
        name: Id<NameEntry>,
    ) -> Id<AttributeEntry> {
        let (tables, module) = (&mut self.tables, self.frame.module);
        let guess = match previous {
            Some(previous) => tables.attributes.get(previous).next,
            None => tables.modules.get(module).first_attribute,
        };
        if let Some((_, id)) = guess.filter(|&(guessed, _)| guessed == name) {
            return id;
        }
        let id = (tables.attributes.find(&(module, name)))
            .unwrap_or_else(|| tables.add_attribute(module, name));
        match previous {
            Some(previous) => tables.attributes.edit(previous).next = Some((name, id)),
            None => tables.modules.edit(module).first_attribute = Some((name, id)),
        }
        id
    }

    fn nil(&mut self, child: Id<ChildEntry>, attribute: Attribute<'_>, at: &Context<'_>) {
        self.tables.children.edit(child).nillable = true;
        match Xsi::nil_value(attribute.value) {
            Some(nil) => self.frame.nil = nil,
            None if attribute.damaged => {}
            None => self.note_here(Oddity::UnusableNil, || at.position().line),
        }
    }
}
