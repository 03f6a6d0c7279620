//! The JAXB bindings file, which tells apart what xjc would give one name in Java.
//!
//! [`classes`] follows xjc through a schema and gives each package, class, property and factory
//! method its name, with a [`Setting`] wherever xjc's own is taken. The XSD stays free of Java.

mod classes;
mod properties;

use askama::Template;
use indexmap::IndexMap;

use super::render::{file_names, location};
use super::schema::Schema;
use classes::{Aim, Plan};

/// A customization of one part of a schema.
#[derive(Clone, PartialEq)]
enum Setting {
    Package(String),
    Class(String),
    /// The values are strings, and have no class.
    NoEnum,
    /// With `as_elements`, its items are `JAXBElement`s, which come from factory methods.
    Property {
        name: String,
        as_elements: bool,
    },
    FactoryMethod(String),
}

/// A part of a schema file. Its XPath comes in hops, since Java limits the length of one.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node<'s> {
    namespace: &'s str,
    hops: Vec<String>,
}

impl<'s> Node<'s> {
    fn file(namespace: &'s str) -> Self {
        let hops = Vec::new();
        Self { namespace, hops }
    }

    fn then(&self, hop: impl Into<String>) -> Self {
        let mut node = self.clone();
        node.hops.push(hop.into());
        node
    }
}

/// `xs:element[@name='id']`.
fn step(tag: &str, key: &str, value: &str) -> String {
    format!("xs:{tag}[@{key}='{value}']")
}

#[derive(Template)]
#[template(path = "bindings.xjb", config = "templates/askama.toml")]
struct File {
    files: Vec<(String, Binding)>,
}

#[derive(Template)]
#[template(path = "binding.xjb", config = "templates/askama.toml")]
struct Binding {
    node: String,
    settings: Vec<Setting>,
    inner: Vec<Binding>,
}

impl Binding {
    /// Each setting has the hops that lead to it from `node`.
    fn new(node: &str, settings: Vec<(&[String], &Setting)>) -> Self {
        let (mut own, mut below) = (Vec::new(), IndexMap::<_, Vec<_>>::new());
        for (hops, setting) in settings {
            match hops.split_first() {
                None => own.push(setting.clone()),
                Some((hop, rest)) => below.entry(hop).or_default().push((rest, setting)),
            }
        }
        let inner = below.into_iter().map(|(hop, rest)| Self::new(hop, rest));
        Self {
            node: node.to_owned(),
            settings: own,
            inner: inner.collect(),
        }
    }
}

/// `entry` is the path from the bindings file to the schema's entry file, with `/` between its parts.
pub fn render(schema: &Schema, entry: &str) -> String {
    let mut folders = Vec::from_iter(entry.split('/'));
    let names = file_names(schema, folders.pop().unwrap_or_default());
    let folder = String::from_iter(folders.iter().map(|name| location(name) + "/"));
    let plan = Plan::of(schema, Aim::GoodClasses);
    let mut files = IndexMap::<_, Vec<_>>::new();
    for (node, setting) in &plan.settings {
        (files.entry(node.namespace).or_default()).push((&node.hops[..], setting));
    }
    let file = |(namespace, settings)| {
        let binding = Binding::new("/xs:schema", settings);
        (format!("{folder}{}", location(&names[namespace])), binding)
    };
    let files = files.into_iter().map(file).collect();
    File { files }.to_string()
}

/// Why xjc or javac would stop without the file, if they would.
pub fn obstacle(schema: &Schema) -> Option<String> {
    Plan::of(schema, Aim::FindObstacle).obstacle
}
