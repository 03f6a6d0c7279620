//! Translates a grammar into a schema, step by step.

use std::collections::BTreeSet;

use super::builder::Builder;
use super::merge::{TwinSets, Twins};
use super::singles::settle_singles;
use super::{Content, Member, Schema, SchemaOptions, Style, TypeRef, Via, globals, nesting};
use crate::base::diagnostic::Warning;
use crate::base::name::Name;
use crate::decide::grammar::{self, Grammar, Order, Reason, Widening};

/// Where XSD cannot say what `grammar` does, the grammar is widened to match, with the reason.
pub fn build(grammar: &mut Grammar, options: SchemaOptions) -> Schema {
    settle_singles(grammar);
    let classes = TwinSets::new(grammar);
    let mut builder = Builder::new(grammar, &classes, options);
    builder.allot_types();
    builder.declare_globals();
    builder.fill_types();
    builder.declare_skipped_xml_attributes();
    let stems = builder.name_types();
    let Builder {
        mut schema,
        type_of,
        fixed_names,
        ..
    } = builder;

    globals::link_elements(&mut schema, &stems);
    globals::link_attributes(&mut schema, &stems);
    schema.type_of = grammar.ids().map(|id| type_of[classes.of(id)]).collect();
    for (class, &type_ref) in classes.classes.iter().zip(&type_of) {
        widen_all_with_group(&mut schema, type_ref, class, grammar);
    }
    if options.style == Style::Nested {
        nesting::nest(&mut schema, |type_ref| fixed_names.contains(&type_ref));
    }
    schema.namespaces = namespaces(&schema);
    schema.prefixes = grammar.prefixes.clone();
    schema.warnings = warnings(grammar);
    schema
}

/// No group can stand in `xs:all`, so a type that needs one gets a repeated choice.
fn widen_all_with_group(
    schema: &mut Schema,
    type_ref: TypeRef,
    class: &Twins,
    grammar: &mut Grammar,
) {
    let TypeRef::Complex(index) = type_ref else {
        return;
    };
    let Content::Elements {
        members,
        order: order @ Order::All { .. },
        mixed,
    } = &mut schema.complex_types[index].content
    else {
        return;
    };
    let grouped = members.iter().find_map(|member| match member {
        Member::Element(element, Via::Group(_)) => Some(&element.name),
        _ => None,
    });
    if let Some(name) = grouped {
        *order = Order::repeated_choice(0..members.len(), false);
        for &id in &class.members {
            let (mixed, order) = (*mixed, order.clone());
            grammar[id].content = grammar::Content::Children { mixed, order };
            grammar[id]
                .reasons
                .push(Reason::Widened(Widening::GroupInAll(name.clone())));
        }
    }
}

/// The namespace of the commonest root, then all others that have something in them.
fn namespaces(schema: &Schema) -> Vec<String> {
    let names = (schema.elements.iter().map(|element| &element.name))
        .chain(schema.attributes.keys())
        .chain(schema.complex_types.iter().map(|complex| &complex.name))
        .chain(schema.simple_types.iter().map(|simple| &simple.name));
    let mut others: BTreeSet<_> = names.map(Name::namespace).collect();
    let entry = schema
        .elements
        .first()
        .map_or("", |root| root.name.namespace());
    others.remove(entry);
    [entry]
        .into_iter()
        .chain(others)
        .map(str::to_owned)
        .collect()
}

fn warnings(grammar: &Grammar) -> Vec<Warning> {
    let mut warnings = grammar.warnings.clone();
    for id in grammar.ids() {
        for reason in &grammar[id].reasons {
            if let Reason::Widened(widening) = reason {
                let (element, why) = (grammar.label(id), widening.describe(&grammar.prefixes));
                let warning = format!("<{element}> allows more than was learned: {why}");
                warnings.push(grammar[id].facts.seen.warning(warning));
            }
        }
    }
    warnings
}
