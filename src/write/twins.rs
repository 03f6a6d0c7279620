//! One definition for one structure: which types of a grammar are the same, and in which file.

use std::collections::BTreeSet;

use crate::base::name::{Name, XS};
use crate::base::numbering::Numbering;
use crate::decide::grammar::{Content, Element, Grammar, Key, Order, Type, TypeId};
use crate::language::content::{Expr, coarsest_partition};
use crate::language::value::ValueType;
use crate::learn::model::Label;

/// Types that will be one definition.
pub struct Twins {
    /// In reading order. The first stands for them all.
    pub members: Vec<TypeId>,
    /// The namespace of its file.
    pub home: String,
    /// The names that `xsi:type` gives it, built-in ones aside.
    pub xsi_names: Vec<Name>,
    /// The elements that have it, each with the type of its parent.
    pub uses: Vec<(Name, TypeId)>,
}

pub struct TwinSets {
    /// The document's comes first.
    pub sets: Vec<Twins>,
    set_of: Vec<usize>,
}

impl TwinSets {
    pub fn new(grammar: &Grammar) -> Self {
        let mut xsi_names = vec![BTreeSet::new(); grammar.types.len()];
        let elements = || {
            grammar
                .ids()
                .flat_map(|id| grammar[id].children.iter().map(move |e| (id, e)))
        };
        for (name, id) in elements().flat_map(|(_, element)| &element.xsi_types) {
            if name.namespace() != XS {
                xsi_names[id.0].insert(name);
            }
        }
        let mut homes: Vec<&str> = Vec::new();
        for id in grammar.ids() {
            homes.push(home(&grammar[id], &xsi_names[id.0], &homes));
        }

        let mut keys = Numbering::default();
        let key =
            |id: TypeId| keys.number((homes[id.0], &xsi_names[id.0], Structure::new(&grammar[id])));
        let initial: Vec<_> = grammar.ids().map(key).collect();
        let mut labels = Numbering::default();
        let edges: Vec<_> = elements()
            .filter_map(|(id, e)| Some((id.0, labels.number(&e.name), e.bare?.0)))
            .collect();
        let set_of = coarsest_partition(&initial, &edges);

        let mut sets: Vec<Twins> = Vec::new();
        for id in grammar.ids() {
            match sets.get_mut(set_of[id.0]) {
                Some(set) => set.members.push(id),
                None => sets.push(Twins {
                    members: vec![id],
                    home: homes[id.0].to_owned(),
                    xsi_names: xsi_names[id.0].iter().copied().cloned().collect(),
                    uses: Vec::new(),
                }),
            }
        }
        for (parent, element) in elements() {
            for id in element.types() {
                sets[set_of[id.0]].uses.push((element.name.clone(), parent));
            }
        }
        Self { sets, set_of }
    }

    pub fn of(&self, id: TypeId) -> usize {
        self.set_of[id.0]
    }
}

/// A type stands in the file of its name or element. One of an element in no namespace stands
/// with its parent's, which often saves a file.
fn home<'g>(fitted: &'g Type, xsi_names: &BTreeSet<&'g Name>, homes: &[&'g str]) -> &'g str {
    if let (Some(only), 1) = (xsi_names.first(), xsi_names.len()) {
        return only.namespace();
    }
    let is_extensible = fitted.children.iter().any(|child| child.extension);
    match (&fitted.label, fitted.parent) {
        (Some(Label::Element(name)), Some(parent))
            if name.namespace().is_empty() && !is_extensible =>
        {
            homes[parent.0]
        }
        (Some(label), _) => label.name().namespace(),
        (None, _) => "",
    }
}

type Words<'g> = &'g Option<String>;

/// All of a type that reaches the schema, but for its children's types and the order of members
/// where it means nothing.
#[derive(PartialEq, Eq, Hash)]
struct Structure<'g> {
    is_document: bool,
    name: Words<'g>,
    attributes: BTreeSet<(&'g Name, bool, &'g ValueType, Words<'g>, Words<'g>)>,
    any_attribute: bool,
    keys: &'g [Key],
    children: Vec<(&'g Name, [bool; 3], Vec<&'g Name>, Words<'g>)>,
    value: Option<&'g ValueType>,
    order: Option<(bool, Order)>,
}

impl<'g> Structure<'g> {
    fn new(fitted: &'g Type) -> Self {
        let mut by_name: Vec<_> = fitted.children.iter().enumerate().collect();
        by_name.sort_by_key(|(_, child)| &child.name);
        let mut ranks: Vec<_> = (0..=by_name.len()).collect();
        for (rank, (symbol, _)) in by_name.iter().enumerate() {
            ranks[*symbol] = rank;
        }
        let ranked = |order: &Order| match order {
            Order::Expression(expression) => {
                Order::Expression(expression.map(|symbol| Expr::Symbol(ranks[symbol])))
            }
            Order::All { required } => Order::All {
                required: by_name
                    .iter()
                    .map(|(symbol, _)| required[*symbol])
                    .collect(),
            },
            Order::Wildcard => Order::Wildcard,
        };
        let (value, order) = match &fitted.content {
            Content::Empty => (None, None),
            Content::Value(value) => (Some(&value.allowed), None),
            Content::Children { mixed, order } => (None, Some((*mixed, ranked(order)))),
        };
        let child = |&(_, e): &(usize, &'g Element)| {
            let xsi_names = e.xsi_types.keys().collect();
            (
                &e.name,
                [e.nillable, e.extension, e.single],
                xsi_names,
                &e.documentation,
            )
        };
        let attributes = fitted.attributes.iter();
        Self {
            is_document: fitted.label.is_none(),
            name: &fitted.name,
            attributes: attributes
                .map(|a| {
                    (
                        &a.name,
                        a.required,
                        &a.value.allowed,
                        &a.type_name,
                        &a.documentation,
                    )
                })
                .collect(),
            keys: &fitted.keys,
            any_attribute: fitted.any_attribute,
            children: by_name.iter().map(child).collect(),
            value,
            order,
        }
    }
}
