//! Translates a grammar into a schema, step by step.

use std::collections::BTreeSet;

use super::declarations::Builder;
use super::{Definition, Schema, SchemaOptions, Style, globals, java_names, nesting};
use crate::base::diagnostic::Warning;
use crate::base::name::Name;
use crate::decide::grammar::{Grammar, Reason};
use crate::language::quirks::disputed_character;
use crate::write::twins::TwinSets;

/// `grammar` must have been through the [`passes`](crate::write::passes).
pub fn build(grammar: &Grammar, options: SchemaOptions) -> Schema {
    let twins = TwinSets::new(grammar);
    let mut builder = Builder::new(grammar, &twins, options);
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
    schema.type_of = grammar.ids().map(|id| type_of[twins.of(id)]).collect();
    if options.style == Style::Nested {
        nesting::nest(&mut schema, |type_ref| fixed_names.contains(&type_ref));
    }
    schema.namespaces = namespaces(&schema);
    schema.prefixes = grammar.prefixes.clone();
    java_names::suit_xjc(&mut schema, |type_ref| fixed_names.contains(&type_ref));
    schema.warnings = warnings(grammar);
    schema.warnings.extend(disputed_words(&schema));
    schema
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

/// The fit enumerates no word on which decoders differ, but a rule may.
fn disputed_words(schema: &Schema) -> BTreeSet<Warning> {
    let words = (schema.simple_types.iter()).flat_map(|simple| match &simple.definition {
        Definition::Restriction(restriction) => restriction.enumeration(),
        Definition::Union(_) => &[],
    });
    let warning = |(sign, encodings)| {
        Warning::new(format!(
            "an enumeration has `{sign}`, which some validator reads otherwise, and refuses, in a document in {encodings}"
        ))
    };
    let disputed = words.filter_map(|word| disputed_character(word));
    disputed.map(warning).collect()
}
