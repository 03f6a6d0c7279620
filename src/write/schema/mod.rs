//! The XSD as data: its components, with their names, files and derivations all decided.
//!
//! [`build`] translates a [`Grammar`](crate::decide::grammar::Grammar). Types of the same structure become
//! one definition, each gets a file and a name, and what crosses a namespace gets the global
//! declaration or group that XSD 1.0 needs for it. The templates only lay this out, and the stream
//! validator compiles the same data, so that the two give one verdict.

mod annotate;
mod build;
mod declarations;
mod globals;
mod java_names;
mod naming;
mod nesting;
mod simple;
mod type_names;

use std::collections::BTreeMap;

pub use build::build;
pub use naming::{Namer, word};

use crate::base::diagnostic::Warning;
use crate::base::name::{Name, XS};
use crate::decide::grammar::{Key, Order};
use crate::language::datatype::Builtin;
use crate::language::prefixes::Prefixes;
use crate::language::value::{Restriction, ValueType};

/// Where type definitions stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Every type has a name and stands at the top level.
    #[default]
    Named,
    /// A type that is used once is written in place.
    Nested,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SchemaOptions {
    pub style: Style,
    /// Put the evidence into `xs:documentation`.
    pub annotate: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Schema {
    /// One for each file, the entry file's first. The empty string is no namespace.
    pub namespaces: Vec<String>,
    pub prefixes: Prefixes,
    /// The global elements, roots first. A validator takes any of them as a root.
    pub elements: Vec<Element>,
    /// The global attributes.
    pub attributes: BTreeMap<Name, TypeRef>,
    /// Named groups, each round one local element.
    pub groups: Vec<(Name, Element)>,
    /// Named attribute groups, each round one local attribute.
    pub attribute_groups: Vec<(Name, Attribute)>,
    /// In reading order.
    pub complex_types: Vec<ComplexType>,
    pub simple_types: Vec<SimpleType>,
    /// What each type of the grammar became.
    pub type_of: Vec<TypeRef>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TypeRef {
    /// `xs:anyType`: mixed, with any attributes and children, checked laxly.
    Any,
    Builtin(Builtin),
    /// An index into [`Schema::simple_types`].
    Simple(usize),
    /// An index into [`Schema::complex_types`].
    Complex(usize),
}

#[derive(Clone, Debug)]
pub struct Element {
    pub name: Name,
    pub type_ref: TypeRef,
    pub nillable: bool,
    pub documentation: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub type_ref: TypeRef,
    pub required: bool,
    pub documentation: Vec<String>,
}

/// How a type gets at a child or attribute. The declaration beside it is the one in effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Via {
    Local,
    Global,
    /// An index into [`Schema::groups`] or [`Schema::attribute_groups`].
    Group(usize),
}

#[derive(Clone, Debug)]
pub struct ComplexType {
    /// Its namespace is that of the file in which it stands.
    pub name: Name,
    /// It is written in place, so no `xsi:type` can name it.
    pub anonymous: bool,
    pub is_abstract: bool,
    pub derivation: Option<Derivation>,
    pub attributes: Vec<(Attribute, Via)>,
    /// Other attributes are skipped.
    pub any_attribute: bool,
    pub content: Content,
    /// Its content is a string, written as mixed content without children.
    pub text_as_mixed: bool,
    /// Children that may stand at most once, though the content model lets them repeat. Each
    /// declaration that has this type says so with an identity constraint.
    pub singles: Vec<Name>,
    /// These too stand on each declaration.
    pub keys: Vec<Key>,
    pub documentation: Vec<String>,
}

/// Each holds an index into [`Schema::complex_types`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// From an empty base, so the type's own content and attributes are all that it has.
    Extension(usize),
    /// From a base of wildcards, with the same effect.
    Restriction(usize),
    /// An extension that adds nothing: the base's content and attributes apply, and not its own.
    Alias(usize),
}

#[derive(Clone, Debug)]
pub enum Content {
    Empty,
    Simple(TypeRef),
    Elements {
        mixed: bool,
        /// By symbol. With [`Order::Wildcard`] there are none, and any element is skipped.
        members: Vec<Member>,
        order: Order,
    },
}

#[derive(Clone, Debug)]
pub enum Member {
    Element(Element, Via),
    /// `##other`, checked laxly: any element in a namespace other than the type's own.
    OtherNamespaces,
}

#[derive(Clone, Debug)]
pub struct SimpleType {
    /// As in [`ComplexType`].
    pub name: Name,
    pub anonymous: bool,
    pub definition: Definition,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    Restriction(Restriction),
    /// Its members are built-in types and simple types that are no unions.
    Union(Vec<TypeRef>),
}

impl Schema {
    /// The name by which `xsi:type` or a declaration can refer to a type, unless it is written in
    /// place.
    pub fn global_name(&self, type_ref: TypeRef) -> Option<Name> {
        let (name, anonymous) = match type_ref {
            TypeRef::Any => return Some(Name::new(XS, "anyType")),
            TypeRef::Builtin(builtin) => return Some(Name::new(XS, builtin.name())),
            TypeRef::Simple(index) => {
                let simple = &self.simple_types[index];
                (&simple.name, simple.anonymous)
            }
            TypeRef::Complex(index) => {
                let complex = &self.complex_types[index];
                (&complex.name, complex.anonymous)
            }
        };
        (!anonymous).then(|| name.clone())
    }

    /// The values of a simple type.
    pub fn value_type(&self, type_ref: TypeRef) -> ValueType {
        let members = match type_ref {
            TypeRef::Builtin(builtin) => return ValueType::of([builtin]),
            TypeRef::Simple(index) => match &self.simple_types[index].definition {
                Definition::Restriction(only) if *only == Restriction::blank() => {
                    return ValueType::blank();
                }
                Definition::Restriction(only) => return ValueType::of([only.clone()]),
                Definition::Union(members) => members,
            },
            TypeRef::Any | TypeRef::Complex(_) => unreachable!("a value has a simple type"),
        };
        let mut union = ValueType::default();
        // No member of a union is one itself, so this recurses once at most.
        for member in members.iter().map(|&member| self.value_type(member)) {
            union.members.extend(member.members);
            union.or_blank |= member.or_blank;
        }
        union.padded = members.len() == 1;
        union
    }

    /// The type whose content and attributes apply to `complex`: its own, or an alias's base.
    pub fn body<'s>(&'s self, complex: &'s ComplexType) -> &'s ComplexType {
        match complex.derivation {
            Some(Derivation::Alias(base)) => &self.complex_types[base],
            _ => complex,
        }
    }
}

impl Derivation {
    pub fn base(self) -> usize {
        let (Self::Extension(base) | Self::Restriction(base) | Self::Alias(base)) = self;
        base
    }
}

impl ComplexType {
    /// The type of its text, if that is written as simple content.
    pub fn simple_content(&self) -> Option<TypeRef> {
        match self.content {
            Content::Simple(value) if !self.text_as_mixed => Some(value),
            _ => None,
        }
    }

    pub fn is_mixed(&self) -> bool {
        self.text_as_mixed || matches!(self.content, Content::Elements { mixed: true, .. })
    }

    fn new(name: Name) -> Self {
        Self {
            name,
            anonymous: false,
            is_abstract: false,
            derivation: None,
            attributes: Vec::new(),
            any_attribute: false,
            content: Content::Empty,
            text_as_mixed: false,
            singles: Vec::new(),
            keys: Vec::new(),
            documentation: Vec::new(),
        }
    }
}
