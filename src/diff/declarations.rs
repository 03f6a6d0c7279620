//! What a validator of OLD's schema does with a child element.

use std::collections::BTreeMap;

use crate::base::name::{Name, XS};
use crate::decide::grammar::{Element, Grammar, StandIn, Type, TypeId};
use crate::language::datatype::Builtin;
use crate::learn::model::builtin_named;
use crate::write::schema::Schema;

pub struct Declarations<'g> {
    pub grammar: &'g Grammar,
    /// By type, the place of each child among its `children`.
    places: Vec<BTreeMap<&'g Name, usize>>,
    /// By type, the symbol of its wildcard for other namespaces.
    extension_symbols: Vec<Option<usize>>,
    /// What a root, or an element in a lax wildcard, is checked against.
    globals: BTreeMap<&'g Name, &'g Element>,
    /// The types that the samples gave by `xsi:type`.
    named_types: BTreeMap<&'g Name, TypeId>,
}

/// What becomes of an element's content.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Typed(TypeId),
    /// Only attributes and descendants that have a global declaration are checked.
    Lax,
    /// Any text will do, but no attribute or child.
    AnyText,
    /// Nothing in it is checked against the schema.
    Unchecked,
    Refused,
    /// It has no declaration, and an `xsi:type` that OLD never showed.
    UnknownType,
}

impl<'g> Declarations<'g> {
    pub fn new(grammar: &'g Grammar, schema: &Schema) -> Self {
        let types = grammar.types.iter();
        let places = |t: &'g Type| t.children.iter().map(|c| &c.name).zip(0..).collect();
        let extension = |t: &Type| t.children.iter().position(|child| child.extension);
        Self {
            grammar,
            places: types.clone().map(places).collect(),
            extension_symbols: types.map(extension).collect(),
            globals: globals(grammar, schema),
            named_types: (grammar.elements().flat_map(|element| &element.xsi_types))
                .map(|(name, &id)| (name, id))
                .collect(),
        }
    }

    fn place(&self, parent: TypeId, name: &Name) -> Option<usize> {
        self.places[parent.0].get(name).copied()
    }

    /// The symbol of the content model that a child matches.
    pub fn symbol(&self, parent: TypeId, name: &Name) -> Option<usize> {
        let fitted = &self.grammar[parent];
        match self.place(parent, name) {
            Some(place) if !fitted.children[place].extension => Some(place),
            None if !is_of_other_namespace(fitted, name) => None,
            _ => self.extension_symbols[parent.0],
        }
    }

    /// A child's declaration, or else what happens without one. A `parent` of `None` is lax.
    pub fn element(&self, parent: Option<TypeId>, name: &Name) -> Result<&'g Element, Verdict> {
        if let Some(parent) = parent {
            let fitted = &self.grammar[parent];
            if let Some(place) = self.place(parent, name) {
                return Ok(&fitted.children[place]);
            } else if parent == TypeId::DOCUMENT {
                return self.globals.get(name).copied().ok_or(Verdict::Refused);
            } else if fitted.is_wildcard() {
                return Err(Verdict::Unchecked);
            } else if self.symbol(parent, name).is_none() {
                return Err(Verdict::Refused);
            }
        }
        self.globals.get(name).copied().ok_or(Verdict::Lax)
    }

    /// What becomes of an element that is checked laxly, and has no declaration.
    pub fn undeclared(&self, xsi_type: Option<&Name>) -> Verdict {
        match xsi_type {
            Some(name) if builtin_named(name).is_some() => Verdict::Unchecked,
            Some(name) if name.namespace() != XS => {
                (self.named_types.get(name)).map_or(Verdict::UnknownType, |&id| Verdict::Typed(id))
            }
            _ => Verdict::Lax,
        }
    }

    /// What becomes of a declared element that has this `xsi:type`, or none.
    pub fn verdict(&self, element: &Element, xsi_type: Option<&Name>) -> Verdict {
        // Settled first, because the rest reads all of the element's types, which may be thousands.
        if let Some(name) = xsi_type.filter(|name| name.namespace() != XS) {
            return typed(element.xsi_types.get(name).copied());
        }
        let stand_in = self.grammar.stand_in(element);
        let Some(name) = xsi_type else {
            return match stand_in {
                Some(StandIn::AnyType) => Verdict::Lax,
                Some(StandIn::Simple(Builtin::AnySimpleType)) => Verdict::AnyText,
                // Among several types the declared one is an abstract base.
                _ => typed(
                    (element.types().next()).filter(|&first| element.types().all(|id| id == first)),
                ),
            };
        };
        let Some(builtin) = builtin_named(name) else {
            return match stand_in {
                Some(StandIn::AnyType) => Verdict::Lax,
                _ => typed(element.xsi_types.get(name).copied()),
            };
        };
        let base = match stand_in {
            Some(StandIn::AnyType) => return Verdict::Unchecked,
            Some(StandIn::Simple(base)) => Some(base),
            None => (element.bare.filter(|_| element.xsi_types.is_empty()))
                .and_then(|id| plain_builtin(&self.grammar[id])),
        };
        match base.is_some_and(|base| builtin.derives_from(base)) {
            true => Verdict::Unchecked,
            false => Verdict::Refused,
        }
    }
}

/// For each global element of the schema, a child in the grammar that it declares.
fn globals<'g>(grammar: &'g Grammar, schema: &Schema) -> BTreeMap<&'g Name, &'g Element> {
    let declared: BTreeMap<_, _> = schema.elements.iter().map(|e| (&e.name, e)).collect();
    let mut globals = BTreeMap::new();
    for child in grammar.elements() {
        let Some(global) = declared.get(&child.name) else {
            continue;
        };
        let is_it = |child: &Element| {
            let has_its_type = |id: TypeId| schema.type_of[id.0] == global.type_ref;
            child.nillable == global.nillable && child.types().all(has_its_type)
        };
        let best = globals.entry(&child.name).or_insert(child);
        if is_it(child) && !is_it(best) {
            *best = child;
        }
    }
    globals
}

fn typed(id: Option<TypeId>) -> Verdict {
    id.map_or(Verdict::Refused, Verdict::Typed)
}

/// The built-in type that stands for `fitted` in the schema, if one does.
fn plain_builtin(fitted: &Type) -> Option<Builtin> {
    let is_plain = !fitted.has_attributes() && fitted.name.is_none();
    fitted.value()?.builtin().filter(|_| is_plain)
}

fn is_of_other_namespace(parent: &Type, name: &Name) -> bool {
    let home = parent.label.as_ref().map(|label| label.name().namespace());
    !name.namespace().is_empty() && Some(name.namespace()) != home
}
