//! Each type of the grammar, with its decisions beside their evidence.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::values::ValueSummary;
use crate::base::words::{counted, frequency, times};
use crate::decide::grammar::{self, Element, Grammar, Reason, Type, TypeId};
use crate::learn::model::Label;
use crate::pipeline::Fitted;
use crate::write::schema::{Schema, TypeRef};

#[derive(Serialize)]
pub struct Summary {
    pub id: usize,
    /// Its element, or the `xsi:type` that selects it.
    pub name: String,
    pub is_xsi_type: bool,
    pub namespace: String,
    /// Where its name has other types too, what tells it from them: `in customer`.
    pub context: Option<String>,
    /// The name of its definition, unless that is written in place.
    pub xsd_type: Option<String>,
    pub occurrences: u64,
    pub documents: u64,
    /// It pools contexts that may be in different documents, so there may be more.
    pub documents_at_least: bool,
    pub nil: u64,
    pub first_seen: Option<String>,
    pub thin: bool,
    /// In the style of a DTD: `placed, line+`.
    pub content: String,
    pub value: Option<ValueSummary>,
    pub attributes: Vec<Attribute>,
    pub any_attribute: bool,
    pub children: Vec<Child>,
    /// A wildcard skips whatever children it has.
    pub any_child: bool,
    /// The ids of the types that have it as a child. 0 is the document.
    pub used_in: Vec<usize>,
    pub reasons: Vec<String>,
}

#[derive(Serialize)]
pub struct Attribute {
    pub name: String,
    pub required: bool,
    pub present: Share,
    pub first_seen: Option<String>,
    pub value: ValueSummary,
}

#[derive(Serialize)]
pub struct Child {
    pub name: String,
    /// Several with `xsi:type`, and none if it is let through unchecked.
    pub types: Vec<Called>,
    pub required: bool,
    pub repeatable: bool,
    pub nillable: bool,
    /// A wildcard matches it.
    pub wildcard: bool,
    /// The parents that have it.
    pub present: Share,
    /// The parents that have it more than once.
    pub repeated: u64,
    pub occurrences: u64,
    pub first_seen: Option<String>,
}

/// One type of a child.
#[derive(Serialize)]
pub struct Called {
    pub id: usize,
    /// The values of `xsi:type` that select it.
    pub xsi_types: Vec<String>,
}

#[derive(Clone, Copy, Serialize)]
pub struct Share {
    pub count: u64,
    pub of: u64,
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&frequency(self.count, self.of))
    }
}

impl Summary {
    /// `name in customer`.
    pub fn title(&self) -> String {
        let kind = if self.is_xsi_type { "xsi:type " } else { "" };
        match &self.context {
            Some(context) => format!("{kind}{} {context}", self.name),
            None => format!("{kind}{}", self.name),
        }
    }

    /// `31 times in 14 documents`.
    pub fn seen(&self) -> String {
        let at_least = self.documents_at_least.then_some("at least ");
        let at_least = at_least.unwrap_or_default();
        let documents = counted(self.documents, "document");
        format!("{} in {at_least}{documents}", times(self.occurrences))
    }

    /// Whether it has no more to it than a value, or nothing at all.
    pub fn is_simple(&self) -> bool {
        let is_open = self.any_attribute || self.any_child;
        self.attributes.is_empty() && self.children.is_empty() && !is_open
    }
}

impl Child {
    /// Its bounds as a DTD writes them, and in words.
    pub fn bounds(&self) -> (&'static str, &'static str) {
        match (self.required, self.repeatable) {
            (true, false) => ("", "once"),
            (false, false) => ("?", "optional"),
            (true, true) => ("+", "one or more"),
            (false, true) => ("*", "any number"),
        }
    }
}

/// Of every type but the document's.
pub fn summaries(
    Fitted {
        grammar, schema, ..
    }: &Fitted,
) -> Vec<Summary> {
    let mut used_in = vec![Vec::new(); grammar.types.len()];
    let mut namesakes = BTreeMap::<String, usize>::new();
    for id in grammar.ids() {
        *namesakes.entry(grammar.label(id)).or_default() += 1;
        for called in grammar[id].children.iter().flat_map(Element::types) {
            if used_in[called.0].last() != Some(&id.0) {
                used_in[called.0].push(id.0);
            }
        }
    }
    let mut titles = BTreeMap::<_, usize>::new();
    let all_documents = grammar[TypeId::DOCUMENT].facts.seen.documents;
    let summary = |(id, used_in): (TypeId, Vec<usize>)| {
        let (fitted, name) = (&grammar[id], grammar.label(id));
        let (label, facts) = (fitted.label.as_ref()?, &*fitted.facts);
        let describe = |reason: &Reason| reason.describe(&grammar.prefixes);
        let attribute = |declared| attribute(grammar, fitted, declared);
        let context = (namesakes[&name] > 1).then(|| {
            let context = context(grammar, &used_in);
            let number = titles.entry((name.clone(), context.clone())).or_default();
            *number += 1;
            match number {
                1 => context,
                _ => format!("{context} ({number})"),
            }
        });
        Some(Summary {
            id: id.0,
            context,
            name,
            is_xsi_type: matches!(label, Label::Type(_)),
            namespace: label.name().namespace().to_owned(),
            xsd_type: xsd_name(schema, schema.type_of[id.0]),
            occurrences: facts.seen.occurrences,
            documents: facts.seen.documents,
            documents_at_least: fitted.modules.len() > 1
                && facts.seen.documents < all_documents.min(facts.seen.occurrences),
            nil: facts.nil,
            first_seen: facts.seen.first.as_ref().map(ToString::to_string),
            thin: is_thin(fitted),
            content: grammar.describe_content(id),
            value: fitted.value().map(|v| ValueSummary::new(v, &facts.text)),
            attributes: fitted.attributes.iter().map(attribute).collect(),
            any_attribute: fitted.any_attribute,
            any_child: fitted.is_wildcard(),
            children: children(grammar, id),
            used_in,
            reasons: fitted.reasons.iter().map(describe).collect(),
        })
    };
    grammar.ids().zip(used_in).filter_map(summary).collect()
}

pub fn is_thin(fitted: &Type) -> bool {
    (fitted.reasons.iter()).any(|reason| matches!(reason, Reason::Thin { .. }))
}

fn context(grammar: &Grammar, used_in: &[usize]) -> String {
    let others = if used_in.len() > 1 { ", …" } else { "" };
    match TypeId(used_in[0]) {
        TypeId::DOCUMENT => format!("as the root{others}"),
        parent => format!("in {}{others}", grammar.label(parent)),
    }
}

fn xsd_name(schema: &Schema, type_ref: TypeRef) -> Option<String> {
    let name = schema.global_name(type_ref)?;
    Some(match type_ref {
        TypeRef::Any | TypeRef::Builtin(_) => schema.prefixes.qualified(&name),
        TypeRef::Simple(_) | TypeRef::Complex(_) => schema.prefixes.spelled(&name),
    })
}

fn attribute(grammar: &Grammar, owner: &Type, declared: &grammar::Attribute) -> Attribute {
    let facts = &owner.facts.attributes[&declared.name];
    Attribute {
        name: grammar.prefixes.qualified(&declared.name),
        required: declared.required,
        present: Share {
            count: facts.seen.occurrences,
            of: owner.facts.seen.occurrences,
        },
        first_seen: facts.seen.first.as_ref().map(ToString::to_string),
        value: ValueSummary::new(&declared.value, &facts.values),
    }
}

/// The children that a type declares, or else those that were seen under its wildcard.
pub fn children(grammar: &Grammar, id: TypeId) -> Vec<Child> {
    let parent = &grammar[id];
    let unchecked = |name| {
        let facts = &parent.facts.children[name];
        Child {
            name: grammar.prefixes.spelled(name),
            types: Vec::new(),
            required: false,
            repeatable: true,
            nillable: facts.nillable,
            wildcard: true,
            present: Share {
                count: facts.present,
                of: parent.facts.with_content(),
            },
            repeated: facts.repeated.occurrences,
            occurrences: facts.seen.occurrences,
            first_seen: facts.seen.first.as_ref().map(ToString::to_string),
        }
    };
    if parent.is_wildcard() {
        return parent.facts.children.keys().map(unchecked).collect();
    }
    let mut children = Vec::new();
    for (element, (required, repeatable)) in parent.children.iter().zip(parent.bounds()) {
        let mut types = BTreeMap::from_iter(element.bare.map(|id| (id.0, Vec::new())));
        for (name, id) in &element.xsi_types {
            (types.entry(id.0).or_default()).push(grammar.prefixes.spelled(name));
        }
        let called = |(id, xsi_types)| Called { id, xsi_types };
        children.push(Child {
            types: types.into_iter().map(called).collect(),
            required,
            repeatable,
            nillable: element.nillable,
            wildcard: element.extension,
            ..unchecked(&element.name)
        });
    }
    children
}
