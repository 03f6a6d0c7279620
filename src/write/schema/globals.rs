//! Gives what crosses a namespace a declaration in its own namespace's file.
//!
//! A type can declare only children and attributes of its own namespace, or of none. For any other
//! it refers to a global declaration. A name has one of those, so its other types are each a named
//! group round a local declaration.

use std::collections::BTreeMap;

use super::naming::{Namer, word};
use super::{Attribute, Content, Element, Member, Schema, TypeRef, Via};
use crate::base::name::Name;
use crate::decide::grammar::Order;
use crate::write::foreign::{favourites, is_foreign};

/// Declares each foreign child's commonest variant, unless its name is global already. Returns the
/// type of each global element, and whether it is nillable.
fn add_global_elements(schema: &mut Schema) -> BTreeMap<Name, (TypeRef, bool)> {
    let mut uses = Vec::new();
    for complex in &schema.complex_types {
        if let Content::Elements { members, order, .. } = &complex.content {
            // No group can stand in `xs:all`, so one of its members outweighs all others.
            let weight = match order {
                Order::All { .. } => schema.complex_types.len(),
                _ => 1,
            };
            for member in members {
                if let Member::Element(element, _) = member
                    && is_foreign(&element.name, complex.name.namespace())
                {
                    uses.push((
                        element.name.clone(),
                        (element.type_ref, element.nillable),
                        weight,
                    ));
                }
            }
        }
    }
    let mut globals = favourites(uses);
    let fixed = schema
        .elements
        .iter()
        .map(|e| (e.name.clone(), (e.type_ref, e.nillable)));
    let fixed: BTreeMap<_, _> = fixed.collect();
    for (name, &(type_ref, nillable)) in
        globals.iter().filter(|(name, _)| !fixed.contains_key(name))
    {
        schema.elements.push(Element {
            name: name.clone(),
            type_ref,
            nillable,
            documentation: Vec::new(),
        });
    }
    globals.extend(fixed);
    globals
}

/// `schema.elements` holds what must be global already. `stems` has a word for each complex type.
pub fn link_elements(schema: &mut Schema, stems: &[String]) {
    let globals = add_global_elements(schema);

    let mut namer = Namer::default();
    let mut groups = BTreeMap::new();
    for (complex, stem) in schema.complex_types.iter_mut().zip(stems) {
        let Content::Elements { members, .. } = &mut complex.content else {
            continue;
        };
        for member in members {
            let Member::Element(element, via) = member else {
                continue;
            };
            let variant = (element.type_ref, element.nillable);
            if !is_foreign(&element.name, complex.name.namespace()) {
                continue;
            }
            let add_group = || {
                let inner = Element {
                    documentation: Vec::new(),
                    ..element.clone()
                };
                let name = group_name(&mut namer, stem, &element.name);
                schema.groups.push((name, inner));
                schema.groups.len() - 1
            };
            let key = (element.name.clone(), variant);
            *via = match globals[&element.name] == variant {
                true => Via::Global,
                false => Via::Group(*groups.entry(key).or_insert_with(add_group)),
            };
        }
    }
}

pub fn link_attributes(schema: &mut Schema, stems: &[String]) {
    let mut uses = Vec::new();
    for complex in &schema.complex_types {
        for (attribute, _) in &complex.attributes {
            if is_foreign(&attribute.name, complex.name.namespace()) {
                uses.push((attribute.name.clone(), attribute.type_ref, 1));
            }
        }
    }
    schema.attributes.extend(favourites(uses));

    let mut namer = Namer::default();
    for (complex, stem) in schema.complex_types.iter_mut().zip(stems) {
        for (attribute, via) in &mut complex.attributes {
            if !is_foreign(&attribute.name, complex.name.namespace()) {
                continue;
            }
            *via = if schema.attributes[&attribute.name] == attribute.type_ref {
                Via::Global
            } else {
                let documentation = Vec::new();
                let inner = Attribute {
                    documentation,
                    ..attribute.clone()
                };
                let name = group_name(&mut namer, stem, &attribute.name);
                schema.attribute_groups.push((name, inner));
                Via::Group(schema.attribute_groups.len() - 1)
            };
        }
    }
}

fn group_name(namer: &mut Namer, parent: &str, member: &Name) -> Name {
    namer.claim(
        member.namespace(),
        &format!("{parent}{}", word(member.local())),
        "",
    )
}
