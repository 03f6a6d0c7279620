//! What the templates see: schema components with every name already a string.

use std::fmt;

use askama::Template;

use crate::base::diagnostic::steers_a_terminal;

#[derive(Default, Template)]
#[template(path = "schema.xsd", config = "templates/askama.toml")]
pub struct File<'s> {
    pub namespace: &'s str,
    pub prefixes: Vec<(&'s str, &'s str)>,
    /// Namespaces and locations.
    pub imports: Vec<(&'s str, String)>,
    pub elements: Vec<Declaration>,
    pub attributes: Vec<Declaration>,
    pub complex_types: Vec<ComplexType>,
    pub groups: Vec<(&'s str, Declaration)>,
    pub attribute_groups: Vec<(&'s str, Declaration)>,
    pub simple_types: Vec<SimpleType>,
}

/// An element, attribute, wildcard, group reference or model group.
#[derive(Template)]
#[template(path = "declaration.xsd", config = "templates/askama.toml")]
pub struct Declaration {
    pub tag: &'static str,
    pub properties: Vec<(&'static str, String)>,
    pub documentation: Option<Documentation>,
    pub inner: Vec<Component>,
}

#[derive(Template)]
#[template(path = "documentation.xsd", config = "templates/askama.toml")]
pub struct Documentation {
    pub paragraphs: Vec<String>,
}

#[derive(Template)]
#[template(path = "complex_type.xsd", config = "templates/askama.toml")]
pub struct ComplexType {
    pub name: Option<String>,
    pub is_abstract: bool,
    pub mixed: bool,
    pub documentation: Option<Documentation>,
    pub base: Option<Base>,
    /// Its content, then its attributes.
    pub members: Vec<Component>,
}

pub struct Base {
    /// `simpleContent` or `complexContent`.
    pub content: &'static str,
    /// `extension` or `restriction`.
    pub method: &'static str,
    pub name: String,
}

#[derive(Template)]
#[template(path = "simple_type.xsd", config = "templates/askama.toml")]
pub struct SimpleType {
    pub name: Option<String>,
    pub documentation: Option<Documentation>,
    pub definition: Simple,
}

pub enum Simple {
    Restriction {
        base: String,
        facets: Vec<(&'static str, String)>,
    },
    Union {
        members: Vec<String>,
    },
}

/// Whatever can stand inside another component.
pub type Component = Box<dyn fmt::Display>;

impl Declaration {
    pub fn new(tag: &'static str) -> Self {
        Self {
            tag,
            properties: Vec::new(),
            documentation: None,
            inner: Vec::new(),
        }
    }

    pub fn with(mut self, key: &'static str, value: impl Into<String>) -> Self {
        self.properties.push((key, value.into()));
        self
    }

    /// Leaves the property out where its default applies.
    pub fn with_if(self, condition: bool, key: &'static str, value: &str) -> Self {
        if condition {
            self.with(key, value)
        } else {
            self
        }
    }
}

impl Documentation {
    pub fn of(paragraphs: &[String]) -> Option<Self> {
        let paragraphs = paragraphs.to_vec();
        (!paragraphs.is_empty()).then_some(Self { paragraphs })
    }
}

/// Escapes attribute values. Tabs and line ends would be read back as spaces, other blanks look
/// like them, and a schema is often printed to a terminal.
#[derive(Clone, Copy)]
pub struct Xml;

impl askama::filters::Escaper for Xml {
    fn write_escaped_str<W: fmt::Write>(&self, mut out: W, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            _ if steers_a_terminal(character)
                || (character.is_whitespace() && character != ' ') =>
            {
                write!(out, "&#{};", u32::from(character))
            }
            _ => out.write_char(character),
        })
    }
}

mod filters {
    /// Escapes character data, where quotes read better as they are.
    #[askama::filter_fn]
    pub fn text(text: &str, _: &dyn askama::Values) -> askama::Result<String> {
        let mut escaped = String::new();
        for character in quick_xml::escape::partial_escape(text).chars() {
            match character > '~' && super::steers_a_terminal(character) {
                true => escaped += &format!("&#{};", u32::from(character)),
                false => escaped.push(character),
            }
        }
        Ok(escaped)
    }
}
