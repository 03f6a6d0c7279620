//! From the schema model to XSD text, one file for each namespace, through askama templates.

mod components;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
pub use view::Xml;

use crate::name::{XML, XS};
use crate::schema::{Schema, TypeRef, Via};
use components::Speller;

/// What a file name cannot show as it is in a `schemaLocation`.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// One file of a schema.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SchemaFile {
    name: String,
    text: String,
}

impl SchemaFile {
    /// The name by which the other files import it. They all belong in one folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The XSD.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The files of a schema, first the entry file, which is named `entry` and imports all others.
pub fn render(schema: &Schema, entry: &str) -> Vec<SchemaFile> {
    let names = file_names(schema, entry);
    let mut files: BTreeMap<_, _> = (schema.namespaces.iter())
        .map(|namespace| {
            (
                namespace.as_str(),
                (Speller::new(schema, namespace), empty_file(namespace)),
            )
        })
        .collect();
    macro_rules! place {
        ($name:expr, $list:ident, |$speller:ident| $view:expr) => {
            if let Some(($speller, file)) = files.get_mut($name.namespace()) {
                file.$list.push($view);
            }
        };
    }
    for element in &schema.elements {
        place!(element.name, elements, |s| s.element(element, Via::Local));
    }
    for (name, &type_ref) in &schema.attributes {
        place!(name, attributes, |s| s.typed("attribute", name, type_ref));
    }
    for complex in schema.complex_types.iter().filter(|t| !t.anonymous) {
        place!(complex.name, complex_types, |s| s.complex_type(complex));
    }
    for (name, element) in &schema.groups {
        place!(name, groups, |s| (
            name.local(),
            s.element(element, Via::Local)
        ));
    }
    for (name, attribute) in &schema.attribute_groups {
        place!(name, attribute_groups, |s| (
            name.local(),
            s.attribute(attribute, Via::Local)
        ));
    }
    for simple in schema.simple_types.iter().filter(|t| !t.anonymous) {
        place!(simple.name, simple_types, |s| s.simple_type(simple));
    }

    let finish = |(index, namespace): (usize, &String)| {
        let (speller, mut file) = files.remove(namespace.as_str())?;
        let needs_prefix = |named: &&str| !["", XML, XS].contains(named);
        let prefixed = speller.named.iter().copied().filter(needs_prefix);
        file.prefixes = prefixed
            .map(|named| (schema.prefixes.prefix(named), named))
            .collect();
        file.prefixes
            .sort_by_key(|&(prefix, named)| (named != namespace, prefix));
        let imported = if index == 0 {
            names.keys().copied().collect()
        } else {
            speller.named
        };
        let location = |other| {
            (
                other,
                utf8_percent_encode(&names[other], ESCAPED).to_string(),
            )
        };
        file.imports = imported
            .into_iter()
            .filter(|other| other != namespace)
            .map(location)
            .collect();
        Some(SchemaFile {
            name: names[namespace.as_str()].clone(),
            text: file.to_string(),
        })
    };
    schema
        .namespaces
        .iter()
        .enumerate()
        .filter_map(finish)
        .collect()
}

/// The definition of one type as it stands in its file, unless it is built in.
pub fn definition(schema: &Schema, type_ref: TypeRef) -> Option<String> {
    match type_ref {
        TypeRef::Any | TypeRef::Builtin(_) => None,
        TypeRef::Simple(index) => {
            let simple = &schema.simple_types[index];
            Some(
                Speller::new(schema, simple.name.namespace())
                    .simple_type(simple)
                    .to_string(),
            )
        }
        TypeRef::Complex(index) => {
            let complex = &schema.complex_types[index];
            Some(
                Speller::new(schema, complex.name.namespace())
                    .complex_type(complex)
                    .to_string(),
            )
        }
    }
}

fn empty_file(namespace: &str) -> view::File<'_> {
    view::File {
        namespace,
        ..view::File::default()
    }
}

/// `orders.xsd`, and beside it `orders.PREFIX.xsd`. Only ASCII letters, digits and hyphens of a
/// prefix reach a name, so nothing in a sample can steer where a file goes.
fn file_names<'s>(schema: &'s Schema, entry: &str) -> BTreeMap<&'s str, String> {
    let stem = entry.rsplit_once('.').map_or(entry, |(stem, _)| stem);
    let mut names = BTreeMap::new();
    let mut taken = BTreeSet::new();
    for (index, namespace) in schema.namespaces.iter().enumerate() {
        let prefix = schema.prefixes.prefix(namespace).chars();
        let kept = prefix.filter(|&c| c.is_ascii_alphanumeric() || c == '-');
        let word = match kept.collect::<String>().to_ascii_lowercase() {
            _ if namespace.is_empty() => "no-namespace".to_owned(),
            word if word.is_empty() => "ns".to_owned(),
            word => word,
        };
        let name = match index {
            0 => entry.to_owned(),
            _ if taken.insert(word.clone()) => format!("{stem}.{word}.xsd"),
            _ => format!("{stem}.{word}_{index}.xsd"),
        };
        names.insert(namespace.as_str(), name);
    }
    names
}
