//! Checks that each type which a reviewer names came out of the schema under that name. Only the
//! schema tells which types are the same.

use super::schema::{Schema, TypeRef};
use crate::base::name::Name;
use crate::decide::grammar::{Grammar, TypeId};
use crate::learn::model::builtin_named;

/// A text or attribute whose type a rule names.
struct Named<'g> {
    wanted: &'g str,
    granted: &'g Name,
    owner: TypeId,
    attribute: Option<&'g Name>,
}

/// The first name that could not be granted, and why.
pub fn name_clash<'g>(grammar: &'g Grammar, schema: &'g Schema) -> Option<(&'g str, String)> {
    let named = named(grammar, schema);
    let has_its_name =
        |n: &Named<'_>| n.granted.local() == n.wanted && builtin_named(n.granted).is_none();
    let loser = named.iter().find(|named| !has_its_name(named))?;
    let (name, place) = (loser.wanted, loser.place(grammar));
    let is_rival = |other: &&Named<'_>| {
        has_its_name(other)
            && other.granted.namespace() == loser.granted.namespace()
            && other.wanted.to_lowercase() == name.to_lowercase()
    };
    let xsi_name = grammar
        .elements()
        .flat_map(|child| &child.xsi_types)
        .find(|&(_, &id)| id == loser.owner && loser.attribute.is_none());
    let message = match (xsi_name, named.iter().find(is_rival)) {
        (Some((fixed, _)), _) => format!(
            "the type of {place} is named {} by xsi:type, and must keep that name",
            grammar.prefixes.spelled(fixed)
        ),
        (None, Some(rival)) if rival.wanted == name => format!(
            "`{name}` would name two different types, those of {} and {place}",
            rival.place(grammar)
        ),
        (None, Some(rival)) => format!(
            "`{name}` differs from `{}` by letter case alone, and generated classes would clash",
            rival.wanted
        ),
        (None, None) => format!("the name `{name}` is taken by a type that xsi:type can name"),
    };
    Some((name, message))
}

fn named<'g>(grammar: &'g Grammar, schema: &'g Schema) -> Vec<Named<'g>> {
    let mut named = Vec::new();
    for owner in grammar.ids() {
        let mut add = |wanted: Option<&'g String>, type_ref, attribute| {
            let granted = match type_ref {
                TypeRef::Complex(index) => &schema.complex_types[index].name,
                TypeRef::Simple(index) => &schema.simple_types[index].name,
                TypeRef::Any | TypeRef::Builtin(_) => return,
            };
            named.extend(wanted.map(|wanted| Named {
                wanted,
                granted,
                owner,
                attribute,
            }));
        };
        let (fitted, type_ref) = (&grammar[owner], schema.type_of[owner.0]);
        add(fitted.name.as_ref(), type_ref, None);
        let TypeRef::Complex(index) = type_ref else {
            continue;
        };
        for attribute in fitted.attributes.iter().filter(|a| a.type_name.is_some()) {
            let mut declared = schema.complex_types[index].attributes.iter();
            if let Some((declared, _)) = declared.find(|(a, _)| a.name == attribute.name) {
                let (wanted, name) = (attribute.type_name.as_ref(), &attribute.name);
                add(wanted, declared.type_ref, Some(name));
            }
        }
    }
    named
}

impl Named<'_> {
    /// `<zip> in <billing>`.
    fn place(&self, grammar: &Grammar) -> String {
        let mut place = format!("<{}>", grammar.label(self.owner));
        let parent = grammar[self.owner].parent;
        if let Some(parent) = parent.filter(|&id| id != TypeId::DOCUMENT) {
            place += &format!(" in <{}>", grammar.label(parent));
        }
        match self.attribute {
            Some(name) => format!("@{} of {place}", grammar.prefixes.qualified(name)),
            None => place,
        }
    }
}
