//! Spells the components of one file for the templates, and notes which namespaces they name.

use std::collections::BTreeSet;

use super::view::{self, Base, Component, Declaration, Documentation, Simple};
use crate::base::name::Name;
use crate::decide::grammar::{Field, Key, Order};
use crate::language::content::Expr;
use crate::language::value::{Facet, Restriction};
use crate::write::schema::{
    Attribute, ComplexType, Content, Definition, Derivation, Element, Member, Namer, Schema,
    SimpleType, TypeRef, Via, word,
};

#[derive(Clone, Copy, Default, PartialEq)]
struct Occurs {
    optional: bool,
    repeated: bool,
}

pub struct Speller<'s> {
    schema: &'s Schema,
    home: &'s str,
    /// The namespaces whose components the file refers to, and which it must import.
    pub referred: BTreeSet<&'s str>,
    /// Those, and the namespaces that only an XPath names.
    pub named: BTreeSet<&'s str>,
    constraints: Namer,
}

impl<'s> Speller<'s> {
    pub fn new(schema: &'s Schema, home: &'s str) -> Self {
        Self {
            schema,
            home,
            referred: BTreeSet::new(),
            named: BTreeSet::new(),
            constraints: Namer::default(),
        }
    }

    fn reference(&mut self, name: &'s Name) -> String {
        self.referred.insert(name.namespace());
        self.qualified(name)
    }

    fn qualified(&mut self, name: &'s Name) -> String {
        self.named.insert(name.namespace());
        self.schema.prefixes.qualified(name)
    }

    fn type_name(&mut self, type_ref: TypeRef) -> String {
        match type_ref {
            TypeRef::Any => "xs:anyType".to_owned(),
            TypeRef::Builtin(builtin) => format!("xs:{}", builtin.name()),
            TypeRef::Simple(index) => self.reference(&self.schema.simple_types[index].name),
            TypeRef::Complex(index) => self.reference(&self.schema.complex_types[index].name),
        }
    }

    /// A declaration with its name, and its type by name or in place.
    pub fn typed(&mut self, tag: &'static str, name: &Name, type_ref: TypeRef) -> Declaration {
        let mut declaration = Declaration::new(tag).with("name", name.local());
        let (complex, simple) = (&self.schema.complex_types, &self.schema.simple_types);
        let inner: Component = match type_ref {
            TypeRef::Complex(index) if complex[index].anonymous => {
                Box::new(self.complex_type(&complex[index]))
            }
            TypeRef::Simple(index) if simple[index].anonymous => {
                Box::new(self.simple_type(&simple[index]))
            }
            _ => return declaration.with("type", self.type_name(type_ref)),
        };
        declaration.inner.push(inner);
        declaration
    }

    pub fn element(&mut self, element: &'s Element, via: Via) -> Declaration {
        let mut declaration = match via {
            Via::Local => (self.typed("element", &element.name, element.type_ref))
                .with_if(element.name.namespace() != self.home, "form", "unqualified")
                .with_if(element.nillable, "nillable", "true"),
            Via::Global => Declaration::new("element").with("ref", self.reference(&element.name)),
            Via::Group(index) => {
                Declaration::new("group").with("ref", self.reference(&self.schema.groups[index].0))
            }
        };
        if let (Via::Local, TypeRef::Complex(index)) = (via, element.type_ref) {
            declaration
                .inner
                .extend(self.at_most_once(&element.name, index));
            let keys = &self.schema.complex_types[index].keys;
            declaration.inner.extend(self.needs(&element.name, keys));
            for key in keys {
                if let Key::Unique { child, fields } = key {
                    declaration.inner.push(self.unique(child, fields));
                }
            }
        }
        declaration.documentation = Documentation::of(&element.documentation);
        declaration
    }

    /// A field of an identity constraint may match one node at most. That is XSD 1.0's only way
    /// to keep a member of a repeated choice from repeating.
    fn at_most_once(&mut self, element: &Name, complex: usize) -> Option<Component> {
        let singles = &self.schema.complex_types[complex].singles;
        if singles.is_empty() {
            return None;
        }
        let wanted = format!("AtMostOnceIn{}", word(element.local()));
        let why = "Each child listed here may stand at most once, in any order.";
        Some(self.counting("unique", &wanted, singles.iter(), why))
    }

    /// Each field of an `xs:key` must match exactly one node.
    fn needs(&mut self, element: &Name, keys: &'s [Key]) -> Option<Component> {
        let mut children = keys.iter().filter_map(Key::needed).peekable();
        children.peek()?;
        let wanted = format!("RequiredIn{}", word(element.local()));
        let why = "Each child listed here must stand exactly once, in any order.";
        Some(self.counting("key", &wanted, children, why))
    }

    fn counting(
        &mut self,
        tag: &'static str,
        wanted: &str,
        children: impl Iterator<Item = &'s Name>,
        why: &str,
    ) -> Component {
        let name = self.constraints.claim(self.home, wanted, "");
        let selector = Declaration::new("selector").with("xpath", ".");
        let field = |child| Declaration::new("field").with("xpath", self.qualified(child));
        let parts = [selector].into_iter().chain(children.map(field));
        let mut constraint = group(tag, parts).with("name", name.local());
        constraint.documentation = Documentation::of(&[why.to_owned()]);
        Box::new(constraint)
    }

    fn unique(&mut self, child: &'s Name, fields: &'s [Field]) -> Component {
        let wanted = format!("Unique{}", word(child.local()));
        let name = self.constraints.claim(self.home, &wanted, "");
        let selector = Declaration::new("selector").with("xpath", self.qualified(child));
        let field = |field: &'s Field| {
            let path = match field {
                Field::Text => ".".to_owned(),
                Field::Child(name) => self.qualified(name),
                Field::Attribute(name) => format!("@{}", self.qualified(name)),
            };
            Declaration::new("field").with("xpath", path)
        };
        let parts = [selector].into_iter().chain(fields.iter().map(field));
        Box::new(group("unique", parts).with("name", name.local()))
    }

    pub fn attribute(&mut self, attribute: &'s Attribute, via: Via) -> Declaration {
        let name = &attribute.name;
        let mut declaration = match via {
            Via::Local => (self.typed("attribute", name, attribute.type_ref)).with_if(
                !name.namespace().is_empty(),
                "form",
                "qualified",
            ),
            Via::Global => Declaration::new("attribute").with("ref", self.reference(name)),
            Via::Group(index) => {
                let group = &self.schema.attribute_groups[index].0;
                Declaration::new("attributeGroup").with("ref", self.reference(group))
            }
        };
        declaration.documentation = Documentation::of(&attribute.documentation);
        declaration.with_if(
            attribute.required && !matches!(via, Via::Group(_)),
            "use",
            "required",
        )
    }

    pub fn simple_type(&mut self, simple: &SimpleType) -> view::SimpleType {
        let definition = match &simple.definition {
            Definition::Restriction(Restriction { base, facets }) => Simple::Restriction {
                base: self.type_name(TypeRef::Builtin(*base)),
                facets: facets.iter().flat_map(Facet::elements).collect(),
            },
            Definition::Union(members) => Simple::Union {
                members: members
                    .iter()
                    .map(|&member| self.type_name(member))
                    .collect(),
            },
        };
        let name = (!simple.anonymous).then(|| simple.name.local().to_owned());
        let caption = match &simple.definition {
            Definition::Restriction(only) => only.caption(),
            Definition::Union(_) => None,
        };
        view::SimpleType {
            name,
            documentation: caption
                .and_then(|caption| Documentation::of(caption.documentation.as_slice())),
            definition,
        }
    }

    pub fn complex_type(&mut self, complex: &'s ComplexType) -> view::ComplexType {
        let mut members: Vec<Component> = Vec::new();
        match (&complex.content, complex.derivation) {
            (
                Content::Elements {
                    members: children,
                    order,
                    ..
                },
                _,
            ) => {
                members.push(Box::new(self.model_group(order, children)));
            }
            (Content::Simple(value), Some(Derivation::Restriction(_)))
                if !complex.text_as_mixed =>
            {
                let (base, facets) = (self.type_name(*value), Vec::new());
                let definition = Simple::Restriction { base, facets };
                members.push(Box::new(view::SimpleType {
                    name: None,
                    documentation: None,
                    definition,
                }));
            }
            _ => {}
        }
        for (attribute, via) in &complex.attributes {
            members.push(Box::new(self.attribute(attribute, *via)));
        }
        if complex.any_attribute {
            members.push(Box::new(
                Declaration::new("anyAttribute").with("processContents", "skip"),
            ));
        }
        view::ComplexType {
            name: (!complex.anonymous).then(|| complex.name.local().to_owned()),
            is_abstract: complex.is_abstract,
            mixed: complex.is_mixed(),
            documentation: Documentation::of(&complex.documentation),
            base: self.base(complex),
            members,
        }
    }

    fn base(&mut self, complex: &ComplexType) -> Option<Base> {
        let body = self.schema.body(complex);
        let value = body.simple_content();
        let (method, base) = match complex.derivation {
            Some(Derivation::Restriction(base)) => ("restriction", TypeRef::Complex(base)),
            Some(derivation) => ("extension", TypeRef::Complex(derivation.base())),
            None => ("extension", value?),
        };
        let is_simple = value.is_some();
        Some(Base {
            content: if is_simple {
                "simpleContent"
            } else {
                "complexContent"
            },
            method,
            name: self.type_name(base),
        })
    }

    fn model_group(&mut self, order: &Order, members: &'s [Member]) -> Declaration {
        let alone = |particle: Declaration| group("sequence", [particle]);
        match order {
            Order::Wildcard => {
                let any = Declaration::new("any").with("processContents", "skip");
                alone(bounded(
                    any,
                    Occurs {
                        optional: true,
                        repeated: true,
                    },
                ))
            }
            Order::All { required } => {
                let member = |(member, required): (&'s Member, &bool)| {
                    bounded(
                        self.member(member),
                        Occurs {
                            optional: !required,
                            repeated: false,
                        },
                    )
                };
                group("all", members.iter().zip(required).map(member))
            }
            Order::Expression(expression) => {
                let particle = self.particle(expression, members);
                if matches!(particle.tag, "sequence" | "choice") {
                    particle
                } else {
                    alone(particle)
                }
            }
        }
    }

    fn particle(&mut self, expression: &Expr, members: &'s [Member]) -> Declaration {
        match expression {
            Expr::Empty => Declaration::new("sequence"),
            Expr::Symbol(symbol) => self.member(&members[*symbol]),
            Expr::Seq(parts) => group("sequence", parts.iter().map(|p| self.particle(p, members))),
            Expr::Choice(parts) => group("choice", parts.iter().map(|p| self.particle(p, members))),
            &Expr::Repeat {
                ref inner,
                optional,
                repeated,
            } => bounded(self.particle(inner, members), Occurs { optional, repeated }),
        }
    }

    fn member(&mut self, member: &'s Member) -> Declaration {
        match member {
            Member::Element(element, via) => self.element(element, *via),
            Member::OtherNamespaces => Declaration::new("any")
                .with("namespace", "##other")
                .with("processContents", "lax"),
        }
    }
}

fn group(tag: &'static str, particles: impl IntoIterator<Item = Declaration>) -> Declaration {
    let boxed = |particle| Box::new(particle) as Component;
    Declaration {
        inner: particles.into_iter().map(boxed).collect(),
        ..Declaration::new(tag)
    }
}

fn bounded(particle: Declaration, occurs: Occurs) -> Declaration {
    particle.with_if(occurs.optional, "minOccurs", "0").with_if(
        occurs.repeated,
        "maxOccurs",
        "unbounded",
    )
}
