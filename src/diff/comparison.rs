//! One type of OLD, set against what NEW has in its place.

use super::Side;
use super::chance::Chance;
use super::change::{Finding, Kind, Subject};
use super::declarations::Declarations;
use super::values::ValuePair;
use crate::base::words::grouped;
use crate::decide::grammar::{Content, Type, TypeId};
use crate::language::datatype::Traits;
use crate::learn::model::{Combine, Module, ModuleId, Tally};

pub struct Comparison<'c> {
    pub old: &'c Side<'c>,
    pub new: &'c Side<'c>,
    pub declarations: &'c Declarations<'c>,
    pub id: TypeId,
    pub old_type: &'c Type,
    /// NEW's type here, unless NEW has several or none.
    pub new_type: Option<&'c Type>,
    pub new_modules: Vec<&'c Module>,
    /// OLD's modules of the same names. Contexts that NEW lacks say nothing of what it dropped.
    pub old_modules: Vec<&'c Module>,
    /// `old_modules`, pooled.
    pub before: Module,
    /// `new_modules`, pooled.
    pub now: &'c Module,
    pub chance: Chance,
}

impl<'c> Comparison<'c> {
    pub fn new(
        old: &'c Side<'c>,
        new: &'c Side<'c>,
        declarations: &'c Declarations<'c>,
        id: TypeId,
        modules: &[ModuleId],
        now: &'c Module,
    ) -> Self {
        let namesake = |&module: &ModuleId| old.graph.model.modules.get(new.graph.ancestry(module));
        let old_modules: Vec<_> = modules.iter().filter_map(namesake).collect();
        let before = Module::pooled(old_modules.iter().copied());
        Self {
            old,
            new,
            declarations,
            id,
            old_type: &old.grammar[id],
            new_type: new.common_type(modules),
            new_modules: modules.iter().map(|&module| &new.graph[module]).collect(),
            old_modules,
            chance: Chance::new(old, &before, new, now),
            before,
            now,
        }
    }

    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = self.attributes();
        // A nil element has no content, which is not to have empty content.
        if self.now.with_content() > 0 {
            findings.extend(self.text());
            findings.extend(self.children());
        }
        findings
    }

    fn text(&self) -> Vec<Finding> {
        let (before, now) = (&self.before, self.now);
        let added = |description| Finding::new(Subject::Content, Kind::Added, description);
        let with_text = |facts: &Module| Tally::pooled([&facts.text.filled_tally(), &facts.mixed]);
        let mut findings = Vec::new();
        let takes_text = match &self.old_type.content {
            Content::Value(value) => {
                findings = self.values(ValuePair {
                    subject: Subject::Content,
                    old_value: value,
                    new_value: self.new_type.and_then(Type::value),
                    before: Some(&before.text),
                    now: &now.text,
                });
                true
            }
            Content::Children { mixed, .. } => *mixed,
            Content::Empty => false,
        };
        let is_empty = matches!(self.old_type.content, Content::Empty);
        let blanks = (now.text.blank()).filter(|class| class.traits.contains(Traits::BLANK));
        if !takes_text && now.has_text() {
            let seen = with_text(now);
            findings.push(
                added("text added")
                    .noting(self.new.in_documents(&seen))
                    .breaking(&seen),
            );
        } else if let Some(blanks) = blanks.filter(|_| is_empty) {
            findings
                .push(added("blanks added, where the element was empty").breaking(&blanks.seen));
        } else if !takes_text && now.blank_cdata {
            findings.push(added("blank CDATA section added").breaking_by_absence());
        } else if findings.is_empty() && before.has_text() && !now.has_text() {
            findings.push(self.removed(Subject::Content, "text", &with_text(before)));
        }
        findings
    }

    /// Something that NEW never shows, and that OLD's schema does not demand.
    pub fn removed(&self, subject: Subject, what: &str, seen: &Tally) -> Finding {
        Finding::new(subject, Kind::Removed, format!("{what} removed"))
            .noting(format!("was {}", self.old.in_documents(seen)))
            .by_chance(self.chance.explains(seen))
    }

    /// Something that OLD's schema demands, and that only `present` of `all` elements have.
    pub fn missing(&self, subject: Subject, what: &str, present: u64, all: u64) -> Finding {
        let finding = match present {
            0 => Finding::new(subject, Kind::Removed, format!("required {what} removed")),
            _ => {
                let note = format!(
                    "missing {} of {} times",
                    grouped(all - present),
                    grouped(all)
                );
                Finding::new(subject, Kind::Occurrence, "required -> optional").noting(note)
            }
        };
        finding.breaking_by_absence()
    }

    /// Something that NEW always has, and that `missing` of OLD's elements lacked.
    pub fn now_required(&self, subject: Subject, missing: u64) -> Finding {
        Finding::new(subject, Kind::Occurrence, "optional -> required")
            .by_chance(self.chance.explains_count(missing))
    }
}
