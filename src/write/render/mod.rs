//! From the schema model to XSD text, one file for each namespace, through askama templates.

mod components;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
pub use view::Xml;

use crate::base::name::{Name, XML, XS};
use crate::write::schema::{Schema, TypeRef, Via};
use components::Speller;

/// What a file name cannot show as it is in a `schemaLocation`. With more escaped, the entry file
/// has two addresses, and a validator may load it twice.
#[rustfmt::skip]
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b' ').add(b'"').add(b'#').add(b'%').add(b'/').add(b':').add(b'<').add(b'>').add(b'?')
    .add(b'[').add(b'\\').add(b']').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');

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
    let mut drafts = Drafts::new(schema);
    let finish = |(index, namespace): (usize, &String)| {
        let (speller, mut file) = drafts.0.remove(namespace.as_str()).expect(HAS_FILE);
        let needs_prefix = |named: &&str| !["", XML, XS].contains(named);
        let prefixed = speller.named.into_iter().filter(needs_prefix);
        file.prefixes = prefixed
            .map(|named| (schema.prefixes.prefix(named), named))
            .collect();
        file.prefixes
            .sort_by_key(|&(prefix, named)| (named != namespace, prefix));

        let mut imported = match index {
            0 => names.keys().copied().collect(),
            _ => speller.referred,
        };
        imported.remove(namespace.as_str());
        file.imports = imported
            .iter()
            .map(|&other| (other, location(&names[other])))
            .collect();
        SchemaFile {
            name: names[namespace.as_str()].clone(),
            text: file.to_string(),
        }
    };
    schema.namespaces.iter().enumerate().map(finish).collect()
}

/// A file's or folder's name as it stands in a `schemaLocation`.
pub(super) fn location(name: &str) -> String {
    utf8_percent_encode(name, ESCAPED).to_string()
}

const HAS_FILE: &str = "each namespace that has a component has a file";

/// By namespace, a file with its components but no prefixes or imports, and what spelled them.
struct Drafts<'s>(BTreeMap<&'s str, (Speller<'s>, view::File<'s>)>);

impl<'s> Drafts<'s> {
    fn new(schema: &'s Schema) -> Self {
        let empty = |namespace: &'s str| {
            let file = view::File {
                namespace,
                ..view::File::default()
            };
            (namespace, (Speller::new(schema, namespace), file))
        };
        let namespaces = schema.namespaces.iter().map(String::as_str);
        let mut drafts = Self(namespaces.map(empty).collect());
        for element in &schema.elements {
            let (speller, file) = drafts.of(&element.name);
            file.elements.push(speller.element(element, Via::Local));
        }
        for (name, &type_ref) in &schema.attributes {
            let (speller, file) = drafts.of(name);
            file.attributes
                .push(speller.typed("attribute", name, type_ref));
        }
        for complex in schema.complex_types.iter().filter(|t| !t.anonymous) {
            let (speller, file) = drafts.of(&complex.name);
            file.complex_types.push(speller.complex_type(complex));
        }
        for (name, element) in &schema.groups {
            let (speller, file) = drafts.of(name);
            let inner = speller.element(element, Via::Local);
            file.groups.push((name.local(), inner));
        }
        for (name, attribute) in &schema.attribute_groups {
            let (speller, file) = drafts.of(name);
            let inner = speller.attribute(attribute, Via::Local);
            file.attribute_groups.push((name.local(), inner));
        }
        for simple in schema.simple_types.iter().filter(|t| !t.anonymous) {
            let (speller, file) = drafts.of(&simple.name);
            file.simple_types.push(speller.simple_type(simple));
        }
        drafts
    }

    fn of(&mut self, component: &Name) -> &mut (Speller<'s>, view::File<'s>) {
        self.0.get_mut(component.namespace()).expect(HAS_FILE)
    }
}

/// The definition of one type as its file spells it, but for the names of constraints. `None` if it
/// is built in.
pub fn definition(schema: &Schema, type_ref: TypeRef) -> Option<String> {
    match type_ref {
        TypeRef::Any | TypeRef::Builtin(_) => None,
        TypeRef::Simple(index) => {
            let simple = &schema.simple_types[index];
            let mut speller = Speller::new(schema, simple.name.namespace());
            Some(speller.simple_type(simple).to_string())
        }
        TypeRef::Complex(index) => {
            let complex = &schema.complex_types[index];
            let mut speller = Speller::new(schema, complex.name.namespace());
            Some(speller.complex_type(complex).to_string())
        }
    }
}

/// `orders.xsd`, and beside it `orders.PREFIX.xsd`. Only ASCII letters, digits and hyphens of a
/// prefix reach a name, so nothing in a sample can steer where a file goes.
pub(super) fn file_names<'s>(schema: &'s Schema, entry: &str) -> BTreeMap<&'s str, String> {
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
