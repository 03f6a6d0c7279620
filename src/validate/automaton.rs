//! The compiled automaton: a module for each type, whose transitions call the modules of children.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::base::name::Name;
use crate::base::work;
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
    pub document: TypeId,
    /// For an element that is checked laxly and has no global declaration.
    pub undeclared: DeclarationId,
    pub global_attributes: HashMap<NameId, ValueId>,
    /// What is let pass because the samples had it.
    pub oddities: BTreeSet<(Oddity, Name)>,
    pub prefixes: Prefixes,
    /// The elements from a root down to the records, if the samples have any.
    pub record_steps: Vec<NameId>,
}

fn narrow(index: usize) -> u32 {
    u32::try_from(index).expect("memory ends before 32 bits do")
}

/// Declares the index type of one of the automaton's tables.
macro_rules! table {
    ($id:ident, $table:ident, $item:ty, $add:ident) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(u32);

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
                work::spend(1);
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
pub struct NameId(u32);

impl NameId {
    pub const UNKNOWN: Self = Self(u32::MAX);
    /// Labels the transition of `##other`.
    pub const OTHER: Self = Self(u32::MAX - 1);
    /// Labels a transition on text.
    pub const TEXT: Self = Self(u32::MAX - 2);
}

/// What moves a module on: a child or a text.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub name: NameId,
    /// `##other` takes it.
    pub is_other: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Type {
    pub content: Content,
    pub entry: StateId,
    /// Sorted by name.
    pub children: Vec<Child>,
    /// In the order of their declarations.
    pub required_children: Vec<NameId>,
    /// Each state that a child leads to, from whatever state. Sorted by name.
    pub landings: Vec<(NameId, StateId)>,
    /// The namespace that `##other` leaves out, if the content has that wildcard.
    pub other_than: Option<String>,
    /// Sorted by name.
    pub attributes: Vec<AttributeUse>,
    pub required_attributes: Vec<NameId>,
    pub other_attributes: OtherAttributes,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Content {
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

impl Content {
    /// Whether there may be text that is not blank.
    pub fn takes_text(self) -> bool {
        match self {
            Self::Empty => false,
            Self::Value(_) | Self::Lax => true,
            Self::Ordered(rule) | Self::All(rule) | Self::Skip(rule) => rule != TextRule::Forbidden,
        }
    }
}

/// What goes for text that is not blank, where there may be children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextRule {
    Forbidden,
    Free,
    /// It takes a transition, as in the paper.
    Step,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OtherAttributes {
    #[default]
    Forbidden,
    Lax,
    Skip,
}

/// What a type makes of an attribute of some name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AttributeRule {
    Checked { value: ValueId, required: bool },
    Skipped,
    Refused,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub name: NameId,
    pub declaration: DeclarationId,
    /// All content that the type allows has it.
    pub required: bool,
    /// Some content that the type allows has it twice.
    pub repeats: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct AttributeUse {
    pub name: NameId,
    pub value: ValueId,
    pub required: bool,
}

#[derive(Debug, Default)]
pub struct State {
    pub accepting: bool,
    /// Sorted by name.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub name: NameId,
    pub call: Call,
    pub target: StateId,
}

/// How a child or text is checked. Declarations sort as they stand in their type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Call {
    Text(ValueId),
    Element(DeclarationId),
    Lax,
    Skip,
}

#[derive(Debug)]
pub struct Declaration {
    /// The type without `xsi:type`, if the element may come so.
    pub bare: Option<TypeId>,
    /// The `xsi:type`s allowed. Sorted by name.
    pub xsi_types: Arc<[(NameId, TypeId)]>,
    pub nil: NilRule,
    /// The children that may stand only once, whatever the states allow. Sorted.
    pub singles: Vec<NameId>,
    pub keys: Vec<Key>,
}

/// An identity constraint on the children of one name.
#[derive(Debug)]
pub struct Key {
    pub child: NameId,
    /// There must be such a child.
    pub is_needed: bool,
    /// No two of them have the same values in all of these, if there are any.
    pub fields: Vec<KeyField>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyField {
    Text,
    Child(NameId),
    Attribute(NameId),
}

impl Declaration {
    /// The type of an element that has this `xsi:type` or none, unless that is refused.
    #[inline]
    pub fn governing_type(&self, xsi_type: Option<NameId>) -> Option<TypeId> {
        let Some(wanted) = xsi_type else {
            return self.bare;
        };
        let index = (self.xsi_types).binary_search_by_key(&wanted, |&(name, _)| name);
        Some(self.xsi_types[index.ok()?].1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NilRule {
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
    /// Whether it is a simple type or `xs:anyType`, which say nothing of what an element is.
    pub fn is_generic(&self) -> bool {
        self.attributes.is_empty() && matches!(self.content, Content::Value(_) | Content::Lax)
    }

    /// The symbol of a child, whose name the automaton knows as `id`.
    pub fn symbol(&self, id: NameId, name: &Name) -> Symbol {
        let is_other = |home: &String| !["", home].contains(&name.namespace());
        Symbol {
            name: id,
            is_other: self.other_than.as_ref().is_some_and(is_other),
        }
    }

    /// The states that `symbol` can lead to. There are none if it may stand nowhere.
    pub fn landings(&self, symbol: Symbol) -> impl Iterator<Item = StateId> {
        let label = match self.child(symbol.name) {
            None if symbol.is_other => NameId::OTHER,
            _ => symbol.name,
        };
        let from = self.landings.partition_point(|&(name, _)| name < label);
        let found = (self.landings[from..].iter()).take_while(move |&&(name, _)| name == label);
        found.map(|&(_, state)| state)
    }

    pub fn child(&self, name: NameId) -> Option<&Child> {
        Some(&self.children[self.child_index(name)?])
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
        let required = attributes.iter().filter(|attribute| attribute.required);
        self.required_attributes = required.map(|attribute| attribute.name).collect();
        self.attributes = attributes;
    }

    pub fn set_children(&mut self, mut children: Vec<Child>) {
        let required = children.iter().filter(|child| child.required);
        self.required_children = required.map(|child| child.name).collect();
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

    pub fn name_id(&self, name: &Name) -> NameId {
        (self.names.get_index_of(name)).map_or(NameId::UNKNOWN, |index| NameId(narrow(index)))
    }

    /// `None` for the marks.
    pub fn name(&self, id: NameId) -> Option<&Name> {
        self.names.get_index(id.0 as usize)
    }

    /// Gives `module` its states, whose edges number their targets from 0.
    pub(super) fn add_states(&mut self, module: &mut Type, states: Vec<State>) {
        let entry = StateId(narrow(self.states.len()));
        module.entry = entry;
        let mut landings = IndexSet::<_, foldhash::fast::RandomState>::default();
        for mut state in states {
            state.edges.sort_by_key(|edge| edge.name);
            for edge in &mut state.edges {
                edge.target = entry.plus(edge.target.0 as usize);
                landings.insert((edge.name, edge.target));
            }
            self.add_state(state);
        }
        module.landings = landings.into_iter().collect();
        module.landings.sort_by_key(|&(name, _)| name);
    }

    /// The declaration for an element that is checked laxly.
    pub fn lax_declaration(&self, name: NameId) -> DeclarationId {
        let global = self[self.document].child(name);
        global.map_or(self.undeclared, |child| child.declaration)
    }

    /// The declaration of a child, wherever in `parent` it stands. `None` if it is refused or
    /// skipped.
    pub fn declaration_in(&self, parent: &Type, name: &Name) -> Option<DeclarationId> {
        let id = self.name_id(name);
        let is_lax = || parent.content == Content::Lax || parent.symbol(id, name).is_other;
        let declared = parent.child(id).map(|child| child.declaration);
        declared.or_else(|| is_lax().then(|| self.lax_declaration(id)))
    }

    #[inline]
    pub fn attribute_rule(&self, module: &Type, name: NameId) -> AttributeRule {
        let checked = |value, required| AttributeRule::Checked { value, required };
        match (module.attribute(name), module.other_attributes) {
            (Some(declared), _) => checked(declared.value, declared.required),
            (None, OtherAttributes::Forbidden) => AttributeRule::Refused,
            (None, OtherAttributes::Skip) => AttributeRule::Skipped,
            (None, OtherAttributes::Lax) => (self.global_attributes.get(&name))
                .map_or(AttributeRule::Skipped, |&value| checked(value, false)),
        }
    }
}
