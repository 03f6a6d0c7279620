//! How xjc parts a content model into the properties of a class.

use std::collections::{BTreeMap, BTreeSet};

use super::step;
use crate::decide::grammar::Order;
use crate::language::content::Expr;
use crate::language::datatype::Builtin;
use crate::language::java::property_name;
use crate::write::schema::{Definition, Element, Member, Schema, TypeRef, Via};

/// xjc names a repeated group after so many of its members.
const NAMED_MEMBERS: usize = 3;

/// A child, a wildcard or a repeated group, which becomes one property.
pub struct Particle<'s> {
    pub path: String,
    /// The property's name, if nothing else has it.
    pub label: String,
    /// xjc gives up on single properties, and makes one list, if two such have one label.
    pub is_single_child: bool,
    pub is_optional: bool,
    pub is_repeated: bool,
    /// With the path of each.
    pub members: Vec<(String, &'s Member)>,
}

/// The particles of one type, with paths from where its content stands.
pub struct Particles<'s> {
    schema: &'s Schema,
    members: &'s [Member],
    /// The path of the outermost group.
    pub top: &'static str,
    pub all: Vec<Particle<'s>>,
}

impl<'s> Particles<'s> {
    pub fn of(schema: &'s Schema, members: &'s [Member], order: &Order) -> Self {
        let mut this = Self {
            schema,
            members,
            top: "xs:sequence",
            all: Vec::new(),
        };
        match order {
            Order::Wildcard => this.all.push(Particle {
                path: "xs:sequence/xs:any".to_owned(),
                label: "Any".to_owned(),
                is_single_child: false,
                is_optional: true,
                is_repeated: true,
                members: Vec::new(),
            }),
            Order::All { required } => {
                let member = |(symbol, &required): (_, &bool)| {
                    Expr::repeat(Expr::Symbol(symbol), !required, false)
                };
                this.top = "xs:all";
                let parts = Vec::from_iter(required.iter().enumerate().map(member));
                this.add_each("xs:all", &parts, false);
            }
            Order::Expression(expression) => match term(expression) {
                Expr::Symbol(_) => this.add_each(this.top, std::slice::from_ref(expression), false),
                group => {
                    this.top = tag(group);
                    this.add(this.top.to_owned(), expression, false);
                }
            },
        }
        this
    }

    fn add(&mut self, path: String, expression: &Expr, is_optional: bool) {
        let (is_optional, is_repeated) = match *expression {
            Expr::Repeat {
                optional, repeated, ..
            } => (is_optional || optional, repeated),
            _ => (is_optional, false),
        };
        let term = term(expression);
        let (label, is_single_child) = match term {
            Expr::Seq(parts) if !is_repeated => return self.add_each(&path, parts, is_optional),
            Expr::Choice(parts) if !is_repeated => return self.add_each(&path, parts, true),
            Expr::Empty => return,
            &Expr::Symbol(symbol) => match &self.members[symbol] {
                &Member::Element(_, Via::Group(index)) if is_repeated => {
                    (property_name(self.schema.groups[index].0.local()), false)
                }
                member => (label(member), matches!(member, Member::Element(..))),
            },
            group => (self.group_label(group, &mut 0), false),
        };
        let mut members = Vec::new();
        self.gather(path.clone(), term, &mut members);
        self.all.push(Particle {
            path,
            label,
            is_single_child,
            is_optional,
            is_repeated,
            members,
        });
    }

    fn add_each(&mut self, group: &str, parts: &[Expr], is_optional: bool) {
        for (path, part) in self.paths(group, parts).into_iter().zip(parts) {
            self.add(path, part, is_optional);
        }
    }

    fn gather(&self, path: String, expression: &Expr, found: &mut Vec<(String, &'s Member)>) {
        match term(expression) {
            &Expr::Symbol(symbol) => found.push((path, &self.members[symbol])),
            Expr::Seq(parts) | Expr::Choice(parts) => {
                for (path, part) in self.paths(&path, parts).into_iter().zip(parts) {
                    self.gather(path, part, found);
                }
            }
            _ => {}
        }
    }

    /// The paths of a group's parts, numbered where two would be the same.
    fn paths(&self, group: &str, parts: &[Expr]) -> Vec<String> {
        let step_to = |part| match term(part) {
            &Expr::Symbol(symbol) => match &self.members[symbol] {
                Member::Element(element, Via::Local) => {
                    step("element", "name", element.name.local())
                }
                Member::Element(element, Via::Global) => step(
                    "element",
                    "ref",
                    &self.schema.prefixes.qualified(&element.name),
                ),
                &Member::Element(_, Via::Group(index)) => {
                    let name = &self.schema.groups[index].0;
                    step("group", "ref", &self.schema.prefixes.qualified(name))
                }
                Member::OtherNamespaces => "xs:any".to_owned(),
            },
            group => tag(group).to_owned(),
        };
        let steps = numbered(parts.iter().map(step_to).collect());
        Vec::from_iter(steps.iter().map(|step| format!("{group}/{step}")))
    }

    /// `AOrBAndC`.
    fn group_label(&self, expression: &Expr, named: &mut usize) -> String {
        let (parts, link) = match term(expression) {
            Expr::Seq(parts) => (parts, "And"),
            Expr::Choice(parts) => (parts, "Or"),
            &Expr::Symbol(symbol) => {
                *named += 1;
                return label(&self.members[symbol]);
            }
            _ => return String::new(),
        };
        let label = |part| (*named < NAMED_MEMBERS).then(|| self.group_label(part, named));
        Vec::from_iter(parts.iter().map_while(label)).join(link)
    }

    /// Whether xjc makes one list of all children, since two of them would have one name.
    pub fn fall_together(&self) -> bool {
        let mut labels = BTreeSet::new();
        let mut children = self.all.iter().filter(|it| it.is_single_child);
        children.any(|child| !labels.insert(&child.label))
    }

    /// Whether some child belongs to two of them. Reading would put it into one, and lose the order.
    pub fn share_a_child(&self) -> bool {
        let mut owners = BTreeMap::new();
        self.all.iter().enumerate().any(|(index, particle)| {
            let mut members = particle.members.iter();
            members.any(|&(_, member)| {
                *owners.entry(std::ptr::from_ref(member)).or_insert(index) != index
            })
        })
    }

    /// All of them as one.
    pub fn joined(self, label: &str) -> Particle<'s> {
        Particle {
            path: self.top.to_owned(),
            label: label.to_owned(),
            is_single_child: false,
            is_optional: true,
            is_repeated: true,
            members: self.all.into_iter().flat_map(|it| it.members).collect(),
        }
    }
}

impl<'s> Particle<'s> {
    pub fn elements(&self) -> impl Iterator<Item = (&str, &'s Element, Via)> {
        (self.members.iter()).filter_map(|&(ref path, member)| match member {
            Member::Element(element, via) => Some((path.as_str(), element, *via)),
            Member::OtherNamespaces => None,
        })
    }

    /// Whether its items are `JAXBElement`s, since their Java types would not tell which child each
    /// is, or whether it is nil or missing.
    pub fn holds_elements(&self, schema: &Schema) -> bool {
        let types = BTreeMap::from_iter(self.elements().map(|(_, it, _)| (&it.name, it.type_ref)));
        if types.len() < 2 && self.elements().count() == self.members.len() {
            let is_nillable = self.elements().any(|(_, element, _)| element.nillable);
            return is_nillable && self.is_optional && !self.is_repeated;
        }
        let mut classes = BTreeSet::new();
        let is_told_apart =
            |&type_ref| java_type(schema, type_ref).is_some_and(|it| classes.insert(it));
        self.elements().count() < self.members.len() || !types.values().all(is_told_apart)
    }
}

/// Puts a position after each step that would lead to several nodes.
pub fn numbered(steps: Vec<String>) -> Vec<String> {
    let mut counts = BTreeMap::<_, (usize, usize)>::new();
    (steps.iter()).for_each(|step| counts.entry(step.clone()).or_default().0 += 1);
    let number = |step: String| match counts.get_mut(&step) {
        Some((2.., passed)) => {
            *passed += 1;
            format!("{step}[{passed}]")
        }
        _ => step,
    };
    steps.into_iter().map(number).collect()
}

fn term(expression: &Expr) -> &Expr {
    match expression {
        Expr::Repeat { inner, .. } => term(inner),
        other => other,
    }
}

fn tag(group: &Expr) -> &'static str {
    match group {
        Expr::Choice(_) => "xs:choice",
        _ => "xs:sequence",
    }
}

fn label(member: &Member) -> String {
    match member {
        Member::Element(element, _) => property_name(element.name.local()),
        Member::OtherNamespaces => "Any".to_owned(),
    }
}

/// One type for all that have the same class in Java. `None` if it needs an adapter.
fn java_type(schema: &Schema, type_ref: TypeRef) -> Option<TypeRef> {
    use Builtin::*;
    let builtin = match type_ref {
        TypeRef::Builtin(builtin) => builtin,
        TypeRef::Simple(index) if !schema.simple_types[index].is_java_enum() => {
            match &schema.simple_types[index].definition {
                Definition::Restriction(restriction) => restriction.base,
                Definition::Union(_) => String,
            }
        }
        class => return Some(class),
    };
    Some(TypeRef::Builtin(match builtin {
        _ if builtin == HexBinary || builtin.derives_from(NormalizedString) => return None,
        AnyUri => String,
        DateTime | Time | GYearMonth | GYear | GMonthDay | GDay | GMonth => Date,
        NonPositiveInteger | NegativeInteger | NonNegativeInteger | PositiveInteger
        | UnsignedLong => Integer,
        UnsignedInt => Long,
        UnsignedShort => Int,
        UnsignedByte => Short,
        other => other,
    }))
}
