//! The compiled automaton: a module for each type, whose transitions call the modules of children.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut, Range};

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::base::name::Name;
use crate::language::prefixes::Prefixes;
use crate::language::value::ValueType;
use crate::learn::model::Oddity;

/// What documents are checked against.
#[derive(Debug, Default)]
pub struct Automaton {
    names: IndexSet<Name, foldhash::fast::RandomState>,
    types: Vec<Type>,
    states: Vec<State>,
    declarations: Vec<Declaration>,
    values: Vec<ValueType>,
    /// The type whose children are the roots.
    pub(super) document: TypeId,
    /// For an element that is checked laxly and has no global declaration.
    pub(super) undeclared: DeclarationId,
    pub(super) global_attributes: HashMap<NameId, ValueId>,
    /// What `xsi:type` can name, where derivation decides.
    pub(super) named_types: HashMap<NameId, TypeId>,
    /// What is let pass because the samples had it.
    pub(super) oddities: BTreeSet<(Oddity, Name)>,
    pub(super) prefixes: Prefixes,
}

fn narrow(index: usize) -> u32 {
    u32::try_from(index).expect("memory ends before 32 bits do")
}

/// Declares the index type of one of the automaton's tables.
macro_rules! table {
    ($id:ident, $table:ident, $item:ty, $add:ident) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) struct $id(u32);

        impl Index<$id> for Automaton {
            type Output = $item;

            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.$table[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Automaton {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.0 as usize]
            }
        }

        impl Automaton {
            pub(super) fn $add(&mut self, item: $item) -> $id {
                self.$table.push(item);
                $id(narrow(self.$table.len() - 1))
            }
        }
    };
}

table!(TypeId, types, Type, add_type);
table!(StateId, states, State, add_state);
table!(DeclarationId, declarations, Declaration, add_declaration);
table!(ValueId, values, ValueType, add_value);

/// A name that the automaton knows, or one of three marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct NameId(u32);

impl NameId {
    pub const UNKNOWN: Self = Self(u32::MAX);
    /// Labels the transition of `##other`.
    pub const OTHER: Self = Self(u32::MAX - 1);
    /// Labels a transition on text.
    pub const TEXT: Self = Self(u32::MAX - 2);
}

/// What moves a module on: a child or a text.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub name: NameId,
    /// `##other` takes it.
    pub is_other: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Type {
    pub content: Content,
    /// The entry is the first.
    pub states: Range<StateId>,
    /// Sorted by name.
    pub children: Vec<Child>,
    /// The children that may stand only once, whatever the states allow. Sorted.
    pub singles: Vec<NameId>,
    /// The namespace that `##other` leaves out, if the content has that wildcard.
    pub other_than: Option<String>,
    /// Sorted by name.
    pub attributes: Vec<AttributeUse>,
    pub required_attributes: usize,
    pub other_attributes: OtherAttributes,
    pub is_abstract: bool,
    pub base: Option<TypeId>,
    pub union_members: Vec<TypeId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Content {
    /// Not even blanks.
    #[default]
    Empty,
    Value(ValueId),
    /// The children that the states allow.
    Ordered(TextRule),
    /// Each of the children at most once.
    All(TextRule),
    /// Anything, but global declarations apply.
    Lax,
    /// Any elements, with all that is in them.
    Skip(TextRule),
}

/// What goes for text that is not blank, where there may be children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TextRule {
    Forbidden,
    Free,
    /// It takes a transition, as in the paper.
    Step,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum OtherAttributes {
    #[default]
    Forbidden,
    Lax,
    Skip,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Child {
    pub name: NameId,
    pub declaration: DeclarationId,
    /// By [`Content::All`].
    pub required: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct AttributeUse {
    pub name: NameId,
    pub value: ValueId,
    pub required: bool,
}

#[derive(Debug, Default)]
pub(super) struct State {
    pub accepting: bool,
    /// Sorted by name.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub name: NameId,
    pub call: Call,
    pub target: StateId,
}

/// How a child or text is checked. Declarations sort as they stand in their type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Call {
    Text(ValueId),
    Element(DeclarationId),
    Lax,
    Skip,
}

#[derive(Debug)]
pub(super) struct Declaration {
    /// The type without `xsi:type`, if the element may come so.
    pub bare: Option<TypeId>,
    /// The only `xsi:type`s allowed, sorted. `None` allows what derives from `bare`.
    pub listed_types: Option<Vec<(NameId, TypeId)>>,
    pub nil: NilRule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NilRule {
    Forbidden,
    Allowed,
    /// `xsi:nil` may stand there, but means nothing without a declaration.
    Ignored,
}

impl NilRule {
    pub fn of(nillable: bool) -> Self {
        match nillable {
            true => Self::Allowed,
            false => Self::Forbidden,
        }
    }
}

impl StateId {
    pub fn plus(self, offset: usize) -> Self {
        Self(narrow(self.0 as usize + offset))
    }
}

impl Type {
    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (self.states.start.0..self.states.end.0).map(StateId)
    }

    #[inline]
    pub fn child_index(&self, name: NameId) -> Option<usize> {
        self.children.binary_search_by_key(&name, |c| c.name).ok()
    }

    #[inline]
    pub fn attribute(&self, name: NameId) -> Option<&AttributeUse> {
        let index = self.attributes.binary_search_by_key(&name, |a| a.name);
        Some(&self.attributes[index.ok()?])
    }

    pub fn set_attributes(&mut self, mut attributes: Vec<AttributeUse>) {
        attributes.sort_by_key(|attribute| attribute.name);
        self.required_attributes = attributes.iter().filter(|a| a.required).count();
        self.attributes = attributes;
    }

    pub fn set_children(&mut self, mut children: Vec<Child>) {
        children.sort_by_key(|child| child.name);
        self.children = children;
    }
}

impl State {
    #[inline]
    pub fn edge(&self, name: NameId) -> Option<&Edge> {
        let index = self.edges.binary_search_by_key(&name, |edge| edge.name);
        Some(&self.edges[index.ok()?])
    }

    pub fn step(&self, symbol: Symbol) -> Option<&Edge> {
        let by_wildcard = || self.edge(NameId::OTHER).filter(|_| symbol.is_other);
        self.edge(symbol.name).or_else(by_wildcard)
    }
}

impl Automaton {
    pub(super) fn intern(&mut self, name: &Name) -> NameId {
        NameId(narrow(self.names.insert_full(name.clone()).0))
    }

    pub(super) fn name_id(&self, name: &Name) -> NameId {
        (self.names.get_index_of(name)).map_or(NameId::UNKNOWN, |index| NameId(narrow(index)))
    }

    /// `None` for the marks.
    pub(super) fn name(&self, id: NameId) -> Option<&Name> {
        self.names.get_index(id.0 as usize)
    }

    /// Adds the states of one module, whose edges number their targets from 0.
    pub(super) fn add_states(&mut self, states: Vec<State>) -> Range<StateId> {
        let entry = StateId(narrow(self.states.len()));
        let end = entry.plus(states.len());
        for mut state in states {
            state.edges.sort_by_key(|edge| edge.name);
            for edge in &mut state.edges {
                edge.target = entry.plus(edge.target.0 as usize);
            }
            self.add_state(state);
        }
        entry..end
    }

    /// The declaration for an element that is checked laxly.
    pub(super) fn lax_declaration(&self, name: NameId) -> DeclarationId {
        let document = &self[self.document];
        let global = document.child_index(name);
        global.map_or(self.undeclared, |i| document.children[i].declaration)
    }

    /// The type that `xsi:type` selects by `name`, if the declaration allows it.
    pub(super) fn substitute(&self, declaration: &Declaration, name: NameId) -> Option<TypeId> {
        if let Some(listed) = &declaration.listed_types {
            let index = listed.binary_search_by_key(&name, |&(name, _)| name);
            return Some(listed[index.ok()?].1);
        }
        let (named, declared) = (*self.named_types.get(&name)?, declaration.bare?);
        let is_declared = |id| id == declared || self[declared].union_members.contains(&id);
        let mut ancestors = std::iter::successors(Some(named), |&id| self[id].base);
        (!self[named].is_abstract && ancestors.any(is_declared)).then_some(named)
    }
}
