//! Changes to the attributes of one type.

use super::change::{Difference, Kind, Subject};
use super::comparison::Comparison;
use super::values::ValuePair;
use crate::base::name::Name;
use crate::validate::automaton::AttributeRule;

impl Comparison<'_> {
    pub fn attributes(&self) -> Vec<Difference> {
        let required = &self.declared().required_attributes;
        let names = self.names(|facts| &facts.attributes, required);
        (names.into_iter().flat_map(|name| self.attribute(name))).collect()
    }

    fn attribute(&self, name: &Name) -> Vec<Difference> {
        let (old, new) = (&self.old.automaton, &self.new.automaton);
        let subject = Subject::Attribute(name.clone());
        let (now, before) = (
            self.now.attributes.get(name),
            self.before.attributes.get(name),
        );
        let rule = old.attribute_rule(self.declared(), old.name_id(name));
        let AttributeRule::Checked { value, required } = rule else {
            let is_refused = rule == AttributeRule::Refused;
            let added = now.filter(|_| is_refused || before.is_none()).map(|now| {
                Difference::new(subject, Kind::Added, "attribute added")
                    .noting(self.new.in_documents(&now.seen))
                    .shown(&now.seen, is_refused)
            });
            return Vec::from_iter(added);
        };
        let (new_value, is_required) =
            match (self.refitted()).map(|own| new.attribute_rule(own, new.name_id(name))) {
                Some(AttributeRule::Checked { value, required }) => (Some(&new[value]), required),
                _ => (None, false),
            };
        let present = now.map_or(0, |attribute| attribute.seen.occurrences);
        let all = self.now.seen.occurrences;
        let lacked = before.map_or(0, |b| self.before.seen.occurrences - b.seen.occurrences);
        let mut differences = Vec::new();
        if required && present < all {
            differences.push(self.missing(subject.clone(), "attribute", present, all));
        } else if let Some(before) = before.filter(|_| present == 0) {
            differences.push(self.removed(subject.clone(), "attribute", &before.seen));
        } else if is_required && present == all && lacked > 0 {
            differences.push(self.now_required(subject.clone(), lacked));
        }
        if let Some(now) = now {
            let values = ValuePair {
                subject,
                old_value: &old[value],
                new_value,
                before: before.map(|attribute| &attribute.values),
                now: &now.values,
            };
            differences.extend(values.differences(self.old, self.new, self.chance));
        }
        differences
    }
}
