//! The fitted types: what was decided about the samples, and why, with no XSD syntax in it.
//!
//! A [`Grammar`] is an extended DTD. Each [`Type`] pools some modules of the model and keeps their
//! facts beside its decisions, so that a review can set one against the other. Every type is
//! reachable from the document type, whose children are the roots.

mod admission;
mod blanks;
mod counting;
mod key;
mod lax;
mod reason;
mod value;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

pub use admission::{Cause, Objection};
pub use counting::is_written_as_mixed;
pub use key::{Field, Key};
pub use lax::StandIn;
pub use reason::{Difference, Reason, Widening};
pub use value::{Value, ValueReason};

use crate::base::diagnostic::Warning;
use crate::base::name::Name;
use crate::language::content::Expr;
use crate::language::content::reachable;
use crate::language::prefixes::Prefixes;
use crate::learn::model::{Label, Module, ModuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(pub usize);

impl TypeId {
    pub const DOCUMENT: TypeId = TypeId(0);
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order in which a reader of the samples meets them, the document first.
    pub types: Vec<Type>,
    /// Every attribute of the `xml` namespace in the samples. Some validator checks these even in
    /// skipped content, against declarations of its own unless the schema has some.
    pub xml_attributes: BTreeMap<Name, Value>,
    pub prefixes: Prefixes,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub struct Type {
    /// What it is named after; `None` for the document.
    pub label: Option<Label>,
    /// The type in which it is first met.
    pub parent: Option<TypeId>,
    pub modules: Vec<ModuleId>,
    /// The facts of `modules`, pooled.
    pub facts: Arc<Module>,
    /// In their usual order.
    pub attributes: Vec<Attribute>,
    /// Attributes that are not declared are let through too.
    pub any_attribute: bool,
    /// In their usual order. A symbol of the content model is an index into these.
    pub children: Vec<Element>,
    pub content: Content,
    /// A reviewer's.
    pub keys: Vec<Key>,
    pub reasons: Vec<Reason>,
    /// A reviewer's name for it.
    pub name: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub required: bool,
    pub value: Value,
    /// A reviewer's name for its type.
    pub type_name: Option<String>,
    /// A reviewer's words.
    pub documentation: Option<String>,
}

/// A child element, and the types that it takes.
#[derive(Clone, Debug)]
pub struct Element {
    pub name: Name,
    /// Its type where it has no `xsi:type`.
    pub bare: Option<TypeId>,
    /// If it is also seen bare, all of these but the built-in ones are the `bare` type.
    pub xsi_types: BTreeMap<Name, TypeId>,
    pub nillable: bool,
    /// It is matched by the wildcard for other namespaces, and so has one declaration everywhere.
    /// Such children come last, and the symbol of the first stands for the wildcard.
    pub extension: bool,
    /// It stands at most once, though the content model cannot say so.
    pub single: bool,
    /// A reviewer's words.
    pub documentation: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Content {
    Empty,
    Value(Value),
    Children { mixed: bool, order: Order },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// A deterministic expression.
    Expression(Expr),
    /// Each child at most once, in any order.
    All { required: Vec<bool> },
    /// Any elements, unchecked. The type has no `children`.
    Wildcard,
}

impl Grammar {
    /// For each type, whether it can stand in one of the `outer` ones, or is one.
    pub fn reached_from(&self, outer: impl IntoIterator<Item = TypeId>) -> Vec<bool> {
        let outer = outer.into_iter().map(|id| id.0);
        reachable(self.types.len(), self.nestings().into_iter(), outer)
    }

    /// For each type, whether one of the `inner` ones can stand in it, or it is one.
    pub fn leading_to(&self, inner: impl IntoIterator<Item = TypeId>) -> Vec<bool> {
        let outward = self
            .nestings()
            .into_iter()
            .map(|(outer, inner)| (inner, outer));
        reachable(self.types.len(), outward, inner.into_iter().map(|id| id.0))
    }

    /// The index of each type with that of each of its children's.
    fn nestings(&self) -> Vec<(usize, usize)> {
        let inner = |id: TypeId| self[id].children.iter().flat_map(Element::types);
        let pairs = |outer: TypeId| inner(outer).map(move |inner| (outer.0, inner.0));
        self.ids().flat_map(pairs).collect()
    }

    pub fn ids(&self) -> impl Iterator<Item = TypeId> + use<> {
        (0..self.types.len()).map(TypeId)
    }

    pub fn roots(&self) -> &[Element] {
        &self[TypeId::DOCUMENT].children
    }

    /// The children of all types, in reading order.
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.types.iter().flat_map(|fitted| &fitted.children)
    }

    /// Drops the types that no root reaches, and puts the others in reading order.
    pub fn renumber(&mut self) {
        let mut numbers = vec![None; self.types.len()];
        let mut order = Vec::new();
        let mut pending = vec![(TypeId::DOCUMENT, None)];
        while let Some((id, parent)) = pending.pop() {
            if numbers[id.0].is_none() {
                numbers[id.0] = Some(TypeId(order.len()));
                order.push((id, parent));
                let called = self[id].children.iter().flat_map(Element::types);
                pending.extend(called.rev().map(|child| (child, numbers[id.0])));
            }
        }
        let mut old: Vec<_> = self.types.drain(..).map(Some).collect();
        for (id, parent) in order {
            let mut kept = old[id.0].take().expect("each type is visited once");
            kept.parent = parent;
            for called in kept.children.iter_mut().flat_map(Element::types_mut) {
                *called = numbers[called.0].expect("a called type is reached");
            }
            self.types.push(kept);
        }
    }

    /// A type's element (or `xsi:type`) as the samples spell it.
    pub fn label(&self, id: TypeId) -> String {
        let label = self[id].label.as_ref();
        label.map_or_else(String::new, |label| self.prefixes.spelled(label.name()))
    }

    /// A type's content in the style of a DTD: `placed, line+`.
    pub fn describe_content(&self, id: TypeId) -> String {
        let children = &self[id].children;
        let name = |symbol: usize| match &children[symbol] {
            child if child.extension => "##other".to_owned(),
            child => self.prefixes.spelled(&child.name),
        };
        let (mixed, order) = match &self[id].content {
            Content::Empty => return "empty".to_owned(),
            Content::Value(value) => return value.to_string(),
            Content::Children { mixed, order } => (*mixed, order),
        };
        let elements = match order {
            Order::Expression(expression) => expression.display(name),
            Order::All { required } => {
                let member = |(symbol, &required)| name(symbol) + if required { "" } else { "?" };
                let members: Vec<_> = required.iter().enumerate().map(member).collect();
                members.join(" & ")
            }
            Order::Wildcard => "any elements".to_owned(),
        };
        if mixed {
            format!("text and {elements}")
        } else {
            elements
        }
    }
}

impl Type {
    pub fn child(&self, name: &Name) -> Option<&Element> {
        self.children.iter().find(|child| child.name == *name)
    }

    /// The content model, if it has children.
    pub fn order(&self) -> Option<&Order> {
        match &self.content {
            Content::Children { order, .. } => Some(order),
            Content::Empty | Content::Value(_) => None,
        }
    }

    /// The type of its text, if it holds nothing else.
    pub fn value(&self) -> Option<&Value> {
        match &self.content {
            Content::Value(value) => Some(value),
            Content::Empty | Content::Children { .. } => None,
        }
    }

    /// Whether any child is let through unchecked.
    pub fn is_wildcard(&self) -> bool {
        self.order() == Some(&Order::Wildcard)
    }

    /// Whether it declares an attribute, or lets any through.
    pub fn has_attributes(&self) -> bool {
        self.any_attribute || !self.attributes.is_empty()
    }

    /// For each child, whether it is required, and whether it may repeat.
    pub fn bounds(&self) -> Vec<(bool, bool)> {
        match self.order() {
            Some(Order::All { required }) => {
                required.iter().map(|&required| (required, false)).collect()
            }
            Some(Order::Expression(expression)) => {
                let bounds = expression.bounds();
                let of = |(symbol, child): (usize, &Element)| {
                    let (required, repeats) = if child.extension {
                        (false, true)
                    } else {
                        bounds[&symbol]
                    };
                    let is_needed = self
                        .keys
                        .iter()
                        .any(|key| key.needed() == Some(&child.name));
                    (required || is_needed, repeats && !child.single)
                };
                self.children.iter().enumerate().map(of).collect()
            }
            Some(Order::Wildcard) | None => Vec::new(),
        }
    }
}

impl Element {
    /// Its type, unless `xsi:type` has a say.
    pub fn plain_type(&self) -> Option<TypeId> {
        self.bare.filter(|_| self.xsi_types.is_empty())
    }

    pub fn types(&self) -> impl DoubleEndedIterator<Item = TypeId> + '_ {
        self.bare
            .into_iter()
            .chain(self.xsi_types.values().copied())
    }

    /// In the order of [`Self::types`].
    pub fn types_mut(&mut self) -> impl Iterator<Item = &mut TypeId> {
        self.bare.iter_mut().chain(self.xsi_types.values_mut())
    }
}

impl Order {
    /// The symbols in any order and number, and at least one if `required`.
    pub fn repeated_choice(symbols: impl IntoIterator<Item = usize>, required: bool) -> Order {
        let choice = Expr::choice(symbols.into_iter().map(Expr::Symbol));
        Order::Expression(Expr::repeat(choice, !required, true))
    }
}

impl Index<TypeId> for Grammar {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0]
    }
}

impl IndexMut<TypeId> for Grammar {
    fn index_mut(&mut self, id: TypeId) -> &mut Type {
        &mut self.types[id.0]
    }
}
