//! What a validator of OLD's schema does with a child element.

use std::collections::BTreeMap;

use crate::datatype::Builtin;
use crate::grammar::{Element, Grammar, Type, TypeId};
use crate::model::builtin_named;
use crate::name::{Name, XS};
use crate::schema::Schema;

pub struct Declarations<'g> {
    pub grammar: &'g Grammar,
    /// By type, the place of each child among its `children`.
    places: Vec<BTreeMap<&'g Name, usize>>,
    /// By type, the symbol of its wildcard for other namespaces.
    extension_symbols: Vec<Option<usize>>,
    /// What a root, or an element in a lax wildcard, is checked against.
    globals: BTreeMap<&'g Name, &'g Element>,
}

/// What becomes of an element's content.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Typed(TypeId),
    /// Only descendants that have a global declaration are checked.
    Lax,
    /// Nothing in it is checked against the schema.
    Unchecked,
    Refused,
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
        }
    }

    pub fn place(&self, parent: TypeId, name: &Name) -> Option<usize> {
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

    /// What becomes of a declared element that has this `xsi:type`, or none.
    pub fn verdict(&self, element: &Element, xsi_type: Option<&Name>) -> Verdict {
        let builtin = xsi_type.and_then(builtin_named);
        let allowed_if = |allowed| {
            if allowed {
                Verdict::Unchecked
            } else {
                Verdict::Refused
            }
        };
        if element.xsi_types.keys().any(|name| name.namespace() == XS) {
            let mut names = element.xsi_types.keys();
            let only = names
                .next()
                .filter(|_| names.len() == 0 && element.bare.is_none());
            return match (xsi_type, only.and_then(builtin_named)) {
                (None, Some(_)) => element.types().next().map_or(Verdict::Lax, Verdict::Typed),
                (None, None) => Verdict::Lax,
                (Some(_), Some(only)) => allowed_if(builtin.is_some_and(|b| b.derives_from(only))),
                (Some(_), None) if builtin.is_some() => Verdict::Unchecked,
                (Some(name), None) if name.namespace() == XS => Verdict::Lax,
                (Some(name), None) => typed(element.xsi_types.get(name).copied()),
            };
        }
        // Among several types the declared one is an abstract base.
        let first = element.types().next();
        let declared = first.filter(|&first| element.types().all(|id| id == first));
        match (xsi_type, builtin) {
            (None, _) => typed(declared),
            (Some(name), None) => typed(element.xsi_types.get(name).copied()),
            (Some(_), Some(builtin)) => {
                let bare = element.bare.filter(|_| element.xsi_types.is_empty());
                let base = bare.and_then(|id| plain_builtin(&self.grammar[id]));
                allowed_if(base.is_some_and(|base| builtin.derives_from(base)))
            }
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
    match fitted.value()?.language() {
        (&[only], [], false, false) if !fitted.has_attributes() && fitted.name.is_none() => {
            Some(only)
        }
        _ => None,
    }
}

fn is_of_other_namespace(parent: &Type, name: &Name) -> bool {
    let home = parent.label.as_ref().map(|label| label.name().namespace());
    !name.namespace().is_empty() && Some(name.namespace()) != home
}
