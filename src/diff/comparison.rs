//! One type of OLD, set against what NEW has in its place.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::chance::Chance;
use super::change::{Difference, Kind, Subject};
use super::pairs::Visit;
use super::side::Side;
use super::values::ValuePair;
use crate::base::name::Name;
use crate::base::words::grouped;
use crate::base::work;
use crate::language::datatype::Traits;
use crate::learn::model::{Combine, Module, ModuleId, Tally};
use crate::validate::automaton::{Automaton, Content, NameId, Type, TypeId};

/// All that an automaton holds an element's content to.
#[derive(Clone, Copy, PartialEq)]
pub struct Governor<'a> {
    pub id: TypeId,
    /// The children that its declaration lets stand only once.
    pub singles: &'a [NameId],
}

impl<'a> Governor<'a> {
    pub fn of(visit: &Visit<'_>, automaton: &'a Automaton) -> Self {
        Self {
            id: visit.held_to,
            singles: &automaton[visit.declaration].singles,
        }
    }
}

pub struct Comparison<'c> {
    pub old: &'c Side<'c>,
    pub new: &'c Side<'c>,
    pub old_type: Governor<'c>,
    /// NEW's type here, unless NEW has several or none.
    pub new_type: Option<Governor<'c>>,
    pub new_modules: Vec<&'c Module>,
    /// OLD's modules of the same names. Contexts that NEW lacks say nothing of what it dropped.
    pub old_modules: Vec<&'c Module>,
    /// `old_modules`, pooled.
    pub before: Cow<'c, Module>,
    /// `new_modules`, pooled.
    pub now: Cow<'c, Module>,
    pub chance: Chance,
}

impl<'c> Comparison<'c> {
    pub fn new(
        (old, old_type): (&'c Side<'c>, Governor<'c>),
        (new, new_type): (&'c Side<'c>, Option<Governor<'c>>),
        modules: &[ModuleId],
    ) -> Self {
        let namesake = |&module: &ModuleId| old.graph.model.modules.get(new.graph.ancestry(module));
        let old_modules = Vec::from_iter(modules.iter().filter_map(namesake));
        let new_modules = Vec::from_iter(modules.iter().map(|&module| new.graph.module(module)));
        let pooled = |modules: &[&'c Module]| match modules {
            &[only] => Cow::Borrowed(only),
            _ => Cow::Owned(Module::pooled(modules.iter().copied())),
        };
        let (before, now) = (pooled(&old_modules), pooled(&new_modules));
        Self {
            old,
            new,
            old_type,
            new_type,
            new_modules,
            old_modules,
            chance: Chance::new(old, &before, new, &now),
            before,
            now,
        }
    }

    /// OLD's type.
    pub fn declared(&self) -> &'c Type {
        &self.old.automaton[self.old_type.id]
    }

    /// NEW's type, if it has one.
    pub fn refitted(&self) -> Option<&'c Type> {
        Some(&self.new.automaton[self.new_type?.id])
    }

    pub fn differences(&self) -> Vec<Difference> {
        let mut differences = self.attributes();
        // A nil element has no content, which is not to have empty content.
        if self.now.with_content() > 0 {
            differences.extend(self.text());
            differences.extend(self.children());
        }
        // Where anything may come, it is no news that something has.
        differences.retain(|difference| {
            difference.is_breaking() || self.declared().content != Content::Lax
        });
        differences
    }

    /// The children or attributes that either side shows, and those that OLD's type requires.
    pub fn names<'s, T>(
        &'s self,
        shown: impl Fn(&'s Module) -> &'s BTreeMap<Name, T>,
        required: &[NameId],
    ) -> BTreeSet<&'s Name>
    where
        T: 's,
    {
        let required = (required.iter()).filter_map(|&id| self.old.automaton.name(id));
        let shown = shown(&self.now).keys().chain(shown(&self.before).keys());
        shown.chain(required).inspect(|_| work::spend(1)).collect()
    }

    fn text(&self) -> Vec<Difference> {
        let (before, now, content) = (&*self.before, &*self.now, self.declared().content);
        let added = |description| Difference::new(Subject::Content, Kind::Added, description);
        let with_text = |facts: &Module| Tally::pooled([&facts.text.filled_tally(), &facts.mixed]);
        let mut differences = Vec::new();
        if let Content::Value(value) = content {
            let values = ValuePair {
                subject: Subject::Content,
                old_value: &self.old.automaton[value],
                new_value: match self.refitted().map(|refitted| refitted.content) {
                    Some(Content::Value(value)) => Some(&self.new.automaton[value]),
                    _ => None,
                },
                before: Some(&before.text),
                now: &now.text,
            };
            differences = values.differences(self.old, self.new, self.chance);
        }
        let blanks = (now.text.blank()).filter(|class| class.traits.contains(Traits::BLANK));
        if !content.takes_text() && now.has_text() {
            let seen = with_text(now);
            let note = self.new.in_documents(&seen);
            differences.push(added("text added").noting(note).breaking(&seen));
        } else if let Some(blanks) = blanks.filter(|_| content == Content::Empty) {
            differences
                .push(added("blanks added, where the element was empty").breaking(&blanks.seen));
        } else if !content.takes_text() && now.has_textual_blanks() && !before.has_textual_blanks()
        {
            differences.push(added("blank CDATA section added").breaking_by_absence());
        } else if differences.is_empty() && before.has_text() && !now.has_text() {
            differences.push(self.removed(Subject::Content, "text", &with_text(before)));
        }
        differences
    }

    /// Something that NEW never shows, and that OLD's schema does not demand.
    pub fn removed(&self, subject: Subject, what: &str, seen: &Tally) -> Difference {
        Difference::new(subject, Kind::Removed, format!("{what} removed"))
            .noting(format!("was {}", self.old.in_documents(seen)))
            .by_chance(self.chance.explains(seen))
    }

    /// Something that OLD's schema demands, and that only `present` of `all` elements have.
    pub fn missing(&self, subject: Subject, what: &str, present: u64, all: u64) -> Difference {
        let difference = match present {
            0 => Difference::new(subject, Kind::Removed, format!("required {what} removed")),
            _ => {
                let note = format!(
                    "missing {} of {} times",
                    grouped(all - present),
                    grouped(all)
                );
                Difference::new(subject, Kind::Occurrence, "required -> optional").noting(note)
            }
        };
        difference.breaking_by_absence()
    }

    /// Something that NEW always has, and that `missing` of OLD's elements lacked.
    pub fn now_required(&self, subject: Subject, missing: u64) -> Difference {
        Difference::new(subject, Kind::Occurrence, "optional -> required")
            .by_chance(self.chance.explains_count(missing))
    }
}
