//! Changes to the attributes of one type.

use std::collections::BTreeMap;

use super::change::{Finding, Kind, Subject};
use super::comparison::Comparison;
use super::values::ValuePair;
use crate::base::name::Name;
use crate::decide::grammar::{Attribute, Type};

impl Comparison<'_> {
    pub fn attributes(&self) -> Vec<Finding> {
        let (declared, refitted) = (by_name(Some(self.old_type)), by_name(self.new_type));
        let mut findings = Vec::new();
        for attribute in &self.old_type.attributes {
            let refitted = refitted.get(&attribute.name).copied();
            findings.extend(self.attribute_occurrence(attribute, refitted));
            if let Some(now) = self.now.attributes.get(&attribute.name) {
                let before = self.before.attributes.get(&attribute.name);
                findings.extend(self.values(ValuePair {
                    subject: Subject::Attribute(attribute.name.clone()),
                    old_value: &attribute.value,
                    new_value: refitted.map(|attribute| &attribute.value),
                    before: before.map(|attribute| &attribute.values),
                    now: &now.values,
                }));
            }
        }
        for (name, now) in &self.now.attributes {
            let is_open = self.old_type.any_attribute;
            let is_known = is_open && self.old_type.facts.attributes.contains_key(name);
            if !is_known && !declared.contains_key(name) {
                let finding = Finding::new(
                    Subject::Attribute(name.clone()),
                    Kind::Added,
                    "attribute added",
                )
                .noting(self.new.in_documents(&now.seen));
                findings.push(finding.shown(&now.seen, !is_open));
            }
        }
        findings
    }

    fn attribute_occurrence(&self, old: &Attribute, new: Option<&Attribute>) -> Option<Finding> {
        let subject = Subject::Attribute(old.name.clone());
        let now = self.now.attributes.get(&old.name);
        let present = now.map_or(0, |attribute| attribute.seen.occurrences);
        let all = self.now.seen.occurrences;
        if old.required && present < all {
            return Some(self.missing(subject, "attribute", present, all));
        }
        let before = &self.before.attributes.get(&old.name)?.seen;
        let missing = self.before.seen.occurrences - before.occurrences;
        if present == 0 {
            return Some(self.removed(subject, "attribute", before));
        }
        let is_required = present == all && new.is_some_and(|attribute| attribute.required);
        (is_required && missing > 0).then(|| self.now_required(subject, missing))
    }
}

fn by_name(fitted: Option<&Type>) -> BTreeMap<&Name, &Attribute> {
    let attributes = fitted.into_iter().flat_map(|fitted| &fitted.attributes);
    attributes
        .map(|attribute| (&attribute.name, attribute))
        .collect()
}
