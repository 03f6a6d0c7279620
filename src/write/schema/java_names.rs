//! Renames the types whose names would stop xjc, where no more than that is needed.

use std::collections::{BTreeMap, BTreeSet};

use super::naming::{Namer, folded, word};
use super::{Definition, Schema, SimpleType, TypeRef};
use crate::base::name::Name;
use crate::language::datatype::Builtin;
use crate::language::java::{class_name, is_class_name, package};

/// A class starts with a letter, and namespaces that share a package share its names. A type that
/// gives way takes the prefix of its namespace.
pub fn suit_xjc(schema: &mut Schema, keeps_name: impl Fn(TypeRef) -> bool) {
    // Where global elements clash, only a bindings file helps, and it parts the namespaces.
    let mut elements = BTreeMap::new();
    let mut beyond_help = BTreeSet::new();
    for name in schema.elements.iter().map(|element| &element.name) {
        let key = (package(name.namespace()), class_name(name.local()));
        if *elements.entry(key.clone()).or_insert(name.namespace()) != name.namespace() {
            beyond_help.insert(key.0);
        }
    }
    let places = BTreeMap::from_iter(schema.namespaces.iter().enumerate().map(|(rank, it)| {
        let package = Some(package(it)).filter(|package| !beyond_help.contains(package));
        (
            it.as_str(),
            (rank, package.unwrap_or_else(|| format!(" {it}"))),
        )
    }));
    // Most simple types have no class, but XSD gives all types one set of names.
    let mut namer = Namer::default();
    for simple in schema.simple_types.iter().filter(|it| !it.anonymous) {
        let (_, package) = &places[simple.name.namespace()];
        namer.reserve(&Name::new(&**package, simple.name.local()));
    }
    let complex = (schema.complex_types.iter_mut().enumerate())
        .map(|(index, it)| (TypeRef::Complex(index), it.anonymous, &mut it.name));
    let simple = (schema.simple_types.iter_mut().enumerate())
        .filter(|(_, it)| it.is_java_enum())
        .map(|(index, it)| (TypeRef::Simple(index), it.anonymous, &mut it.name));
    let mut types = Vec::from_iter(complex.chain(simple).filter(|(_, anonymous, _)| !anonymous));
    types.sort_by_key(|(type_ref, _, name)| (!keeps_name(*type_ref), places[name.namespace()].0));
    let mut classes = BTreeSet::new();
    let mut losers = Vec::new();
    for (type_ref, _, name) in types {
        let package = &places[name.namespace()].1;
        namer.reserve(&Name::new(&**package, name.local()));
        let is_free = classes.insert((package, folded(name.local())));
        if !(keeps_name(type_ref) || is_free && is_class_name(&class_name(name.local()))) {
            losers.push((package, name));
        }
    }
    for (package, name) in losers {
        let prefix = Some(word(schema.prefixes.prefix(name.namespace())));
        let prefix = prefix
            .filter(|it| is_class_name(it))
            .unwrap_or("Item".to_owned());
        let granted = namer.claim(
            package,
            &(prefix + name.local().trim_start_matches('_')),
            "",
        );
        *name = Name::new(name.namespace(), granted.local());
    }
}

impl SimpleType {
    /// Whether xjc makes an enum of it: it must list strings that start as names do.
    pub fn is_java_enum(&self) -> bool {
        let Definition::Restriction(restriction) = &self.definition else {
            return false;
        };
        let words = restriction.enumeration();
        (!self.anonymous && restriction.base.derives_from(Builtin::String) && !words.is_empty())
            && words
                .iter()
                .all(|word| word.starts_with(char::is_alphabetic))
    }
}
