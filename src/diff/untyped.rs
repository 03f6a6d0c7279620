//! What a validator refuses in the elements that it holds to none of OLD's fitted types: those of
//! `xs:anyType` and `xs:anySimpleType`, and those that a lax wildcard lets through.

use std::collections::{BTreeMap, BTreeSet};

use super::Side;
use super::change::{Change, Finding, Kind, Subject};
use super::declarations::{Declarations, Verdict};
use super::pairs::Pairs;
use super::values::{ValuePair, breaking_values};
use crate::base::name::Name;
use crate::decide::grammar::Value;
use crate::learn::model::Module;
use crate::write::schema::{TypeRef, Via};

type GlobalAttributes<'g> = BTreeMap<&'g Name, &'g Value>;

pub fn changes(
    old: &Side<'_>,
    new: &Side<'_>,
    declarations: &Declarations<'_>,
    pairs: &Pairs<'_>,
) -> Vec<Change> {
    let attributes = global_attributes(old);
    let refused_type =
        |why| vec![Finding::new(Subject::Content, Kind::Type, why).breaking_by_absence()];
    let mut changes = Vec::new();
    for &(visit, verdict) in &pairs.untyped {
        let now = &new.graph[pairs.module(visit)];
        let findings = match verdict {
            Verdict::Lax => against_globals(now, new, declarations, &attributes),
            Verdict::AnyText => markup(now, new),
            Verdict::Refused => {
                refused_type("xsi:type does not fit the element's global declaration")
            }
            Verdict::UnknownType => refused_type("xsi:type added"),
            Verdict::Typed(_) | Verdict::Unchecked => continue,
        };
        for finding in findings {
            let path = finding.subject.path(pairs.path(visit), new, old);
            changes.push(Change::at(path, finding));
        }
    }
    changes
}

/// The attribute values and `xsi:nil`s that global declarations refuse.
fn against_globals(
    now: &Module,
    new: &Side<'_>,
    declarations: &Declarations<'_>,
    attributes: &GlobalAttributes<'_>,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (name, attribute) in &now.attributes {
        if let Some(old_value) = attributes.get(name) {
            let slot = ValuePair {
                subject: Subject::Attribute(name.clone()),
                old_value,
                new_value: None,
                before: None,
                now: &attribute.values,
            };
            findings.extend(breaking_values(&slot, new));
        }
    }
    for (name, child) in &now.children {
        if child.nillable && (declarations.element(None, name)).is_ok_and(|global| !global.nillable)
        {
            let finding = Finding::new(Subject::Child(name.clone()), Kind::Type, "xsi:nil added");
            findings.push(finding.breaking_by_absence());
        }
    }
    findings
}

/// Every attribute and child.
fn markup(now: &Module, new: &Side<'_>) -> Vec<Finding> {
    let added = |subject, description, seen| {
        let finding = Finding::new(subject, Kind::Added, description);
        finding.noting(new.in_documents(seen)).breaking(seen)
    };
    let attributes = (now.attributes.iter())
        .map(|(name, a)| added(Subject::Attribute(name.clone()), "attribute added", &a.seen));
    let children = (now.children.iter())
        .map(|(name, c)| added(Subject::Child(name.clone()), "element added", &c.seen));
    attributes.chain(children).collect()
}

fn global_attributes<'g>(old: &Side<'g>) -> GlobalAttributes<'g> {
    let mut globals = BTreeMap::from_iter(&old.grammar.xml_attributes);
    globals.retain(|name, _| old.schema.attributes.contains_key(name));
    for (fitted, &type_ref) in old.grammar.types.iter().zip(&old.schema.type_of) {
        if let TypeRef::Complex(index) = type_ref {
            let uses = old.schema.complex_types[index].attributes.iter();
            let references = uses.filter(|(_, via)| *via == Via::Global);
            let names: BTreeSet<_> = references.map(|(attribute, _)| &attribute.name).collect();
            let global = fitted.attributes.iter().filter(|a| names.contains(&a.name));
            globals.extend(global.map(|attribute| (&attribute.name, &attribute.value)));
        }
    }
    globals
}
