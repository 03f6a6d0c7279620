//! A small document as a tree, with names spelled by fixed prefixes.

use std::fmt::Write;

use fastrand::Rng;

use super::pick;

const NAMESPACES: &str = r#" xmlns:a="urn:a" xmlns:b="urn:b" xmlns:c="urn:c" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;

#[derive(Clone, Default)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub content: Vec<Node>,
}

#[derive(Clone)]
pub enum Node {
    Element(Element),
    Text(String),
}

pub fn text(text: &str) -> Node {
    Node::Text(text.to_owned())
}

impl Element {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            ..Self::default()
        }
    }

    pub fn set(&mut self, name: &str, value: &str) {
        self.attributes.retain(|(known, _)| known != name);
        self.attributes.push((name.to_owned(), value.to_owned()));
    }

    pub fn say(&mut self, value: &str) {
        self.content.push(text(value));
    }

    /// This element, or one below it.
    pub fn somewhere(&mut self, random: &mut Rng) -> &mut Element {
        let is_element = |&index: &usize| matches!(self.content[index], Node::Element(_));
        let children = Vec::from_iter((0..self.content.len()).filter(is_element));
        if children.is_empty() || random.u8(..4) == 0 {
            return self;
        }
        match &mut self.content[pick(random, &children)] {
            Node::Element(child) => child.somewhere(random),
            Node::Text(_) => unreachable!("only elements were picked"),
        }
    }

    /// `default` is the prefix whose namespace is to be the default one, or empty.
    pub fn written(&self, default: &str) -> String {
        // libxml2 resolves no type without a prefix under `xmlns=""`, whatever the schema.
        let default = if self.has_plain_type() { "" } else { default };
        let mut written = String::new();
        self.write(&mut written, default, "", NAMESPACES);
        written
    }

    fn has_plain_type(&self) -> bool {
        let is_plain =
            |(name, value): &(String, String)| name == "xsi:type" && !value.contains(':');
        let has_one = |node: &Node| matches!(node, Node::Element(child) if child.has_plain_type());
        self.attributes.iter().any(is_plain) || self.content.iter().any(has_one)
    }

    /// `wanted` and `outer` are the prefixes of the default namespace: the document's, and the
    /// one in scope.
    fn write(&self, out: &mut String, wanted: &str, outer: &str, declarations: &str) {
        let default = if self.name.contains(':') { wanted } else { "" };
        let name = self.name.strip_prefix(default).unwrap_or(&self.name);
        write!(out, "<{name}{declarations}").unwrap();
        if default != outer {
            let namespace = default
                .strip_suffix(':')
                .map(|prefix| format!("urn:{prefix}"));
            write!(out, " xmlns=\"{}\"", namespace.unwrap_or_default()).unwrap();
        }
        for (name, value) in &self.attributes {
            write!(out, " {name}=\"{value}\"").unwrap();
        }
        out.push('>');
        for node in &self.content {
            match node {
                Node::Element(child) => child.write(out, wanted, default, ""),
                Node::Text(text) => out.push_str(text),
            }
        }
        write!(out, "</{name}>").unwrap();
    }
}
