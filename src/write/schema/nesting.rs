//! Finds the types that `--style nested` writes in place.

use std::collections::BTreeMap;

use super::{Content, Definition, Member, Schema, TypeRef, Via};
use crate::decide::grammar::Order;
use crate::language::quirks::MAX_NESTED_TYPES;

/// The one declaration that has a type.
#[derive(Clone, Copy)]
struct Use<'s> {
    file: &'s str,
    /// The complex type in which it stands, unless it is global or in a group.
    within: Option<usize>,
}

/// Marks as anonymous each type that one declaration alone has, in the type's own file.
pub fn nest(schema: &mut Schema, keeps_name: impl Fn(TypeRef) -> bool) {
    let uses = sole_uses(schema);
    let mut nested = Vec::new();
    let mut depths = vec![0; schema.complex_types.len()];
    // Types come in reading order, so a type's parent has its depth by then.
    for (&type_ref, sole) in &uses {
        let Some(Use { file, within }) = *sole else {
            continue;
        };
        let (name, depth) = match type_ref {
            TypeRef::Simple(index) => (&schema.simple_types[index].name, 0),
            TypeRef::Complex(index) => {
                let outer = |parent| {
                    if parent < index {
                        depths[parent]
                    } else {
                        MAX_NESTED_TYPES
                    }
                };
                (&schema.complex_types[index].name, within.map_or(0, outer))
            }
            TypeRef::Any | TypeRef::Builtin(_) => continue,
        };
        if name.namespace() == file && depth < MAX_NESTED_TYPES && !keeps_name(type_ref) {
            nested.push(type_ref);
            if let TypeRef::Complex(index) = type_ref {
                depths[index] = depth + 1;
            }
        }
    }
    for type_ref in nested {
        match type_ref {
            TypeRef::Simple(index) => schema.simple_types[index].anonymous = true,
            TypeRef::Complex(index) => schema.complex_types[index].anonymous = true,
            TypeRef::Any | TypeRef::Builtin(_) => {}
        }
    }
}

/// `None` for a type that is used twice, or where only a name will do.
fn sole_uses(schema: &Schema) -> BTreeMap<TypeRef, Option<Use<'_>>> {
    let mut uses = BTreeMap::new();
    let mut note = |type_ref, site| {
        uses.entry(type_ref)
            .and_modify(|known| *known = None)
            .or_insert(site);
    };
    let elements = schema
        .elements
        .iter()
        .chain(schema.groups.iter().map(|(_, e)| e));
    let grouped = schema
        .attribute_groups
        .iter()
        .map(|(_, a)| (&a.name, &a.type_ref));
    let attributes = schema.attributes.iter().chain(grouped);
    for (name, &type_ref) in elements.map(|e| (&e.name, &e.type_ref)).chain(attributes) {
        let file = name.namespace();
        note(type_ref, Some(Use { file, within: None }));
    }
    for (index, complex) in schema.complex_types.iter().enumerate() {
        let file = complex.name.namespace();
        let here = Some(Use {
            file,
            within: Some(index),
        });
        if let Some(derivation) = complex.derivation {
            note(TypeRef::Complex(derivation.base()), None);
        }
        for (attribute, _) in complex
            .attributes
            .iter()
            .filter(|(_, via)| *via == Via::Local)
        {
            note(attribute.type_ref, here);
        }
        match &complex.content {
            Content::Empty => {}
            Content::Simple(base) => note(*base, None),
            Content::Elements { members, order, .. } => {
                let symbols = match order {
                    Order::Expression(expression) => expression.symbols(),
                    _ => (0..members.len()).collect(),
                };
                for symbol in symbols {
                    if let Member::Element(element, Via::Local) = &members[symbol] {
                        note(element.type_ref, here);
                    }
                }
            }
        }
    }
    for simple in &schema.simple_types {
        if let Definition::Union(members) = &simple.definition {
            members.iter().for_each(|&member| note(member, None));
        }
    }
    uses
}
