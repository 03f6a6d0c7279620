//! The simple types that values need, each defined once in a file.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::naming::{Wish, common_stem, joined, word};
use super::{Definition, TypeRef};
use crate::language::value::{Restriction, ValueType};

/// An element or attribute that has a simple type, and the element round it.
pub type Owner = (String, Option<String>);

#[derive(PartialEq, Eq, Hash)]
pub struct Key {
    pub home: String,
    pub definition: Definition,
    /// A reviewer's name for it.
    pub name: Option<String>,
}

#[derive(Default)]
pub struct SimpleTypes(IndexMap<Key, Vec<Owner>>);

impl SimpleTypes {
    /// The type for `value` in the file of `home`: a built-in one wherever that will do.
    pub fn type_for(
        &mut self,
        value: &ValueType,
        home: &str,
        name: Option<&String>,
        owners: &[Owner],
    ) -> TypeRef {
        let mut define = |definition, name: Option<&String>| {
            let (home, name) = (home.to_owned(), name.cloned());
            let entry = self.0.entry(Key {
                home,
                definition,
                name,
            });
            let index = entry.index();
            entry.or_default().extend_from_slice(owners);
            TypeRef::Simple(index)
        };
        let mut restrict = |member: &Restriction, name: Option<&String>| match member.builtin() {
            Some(builtin) if name.is_none() => TypeRef::Builtin(builtin),
            _ => define(Definition::Restriction(member.clone()), name),
        };
        let blank = value.or_blank.then(Restriction::blank);
        match Vec::from_iter(value.members.iter().chain(&blank))[..] {
            [only] if !value.padded => restrict(only, name),
            ref members => {
                let members = members.iter().map(|member| restrict(member, None));
                let union = Definition::Union(members.collect());
                define(union, name)
            }
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.0.keys()
    }

    /// A restriction is named as its caption says or after its owners, and a union after its members.
    pub fn wish(&self, index: usize) -> Wish {
        let (key, owners) = self.0.get_index(index).expect("the index is one of ours");
        let parents: BTreeSet<_> = owners
            .iter()
            .filter_map(|(_, parent)| parent.as_deref())
            .collect();
        let is_captioned = matches!(&key.definition, Definition::Restriction(only) if caption_name(only).is_some());
        let is_union = matches!(key.definition, Definition::Union(_));
        // Two lists of words for "no value" are best told apart by where they stand.
        let locals: BTreeSet<_> = owners.iter().map(|(local, _)| local.as_str()).collect();
        let owner = common_stem(&locals).filter(|_| is_captioned || is_union);
        let by_parents = parents.iter().take(3).map(|parent| word(parent));
        Wish {
            home: key.home.clone(),
            stem: self.stem(TypeRef::Simple(index)),
            suffix: match &key.definition {
                Definition::Restriction(only) if *only != Restriction::blank() && !is_captioned => {
                    "Type"
                }
                _ => "",
            },
            qualifiers: owner.into_iter().chain(by_parents).collect(),
            shared: parents.len() > 1,
        }
    }

    pub fn stem(&self, type_ref: TypeRef) -> String {
        let (key, owners) = match type_ref {
            TypeRef::Simple(index) => self.0.get_index(index).expect("the index is one of ours"),
            TypeRef::Builtin(builtin) => return word(builtin.name()),
            TypeRef::Any | TypeRef::Complex(_) => unreachable!("a value has a simple type"),
        };
        match &key.definition {
            Definition::Restriction(only) if *only == Restriction::blank() => "Blank".to_owned(),
            Definition::Union(members) => {
                let stems: Vec<_> = members.iter().map(|&member| self.stem(member)).collect();
                let padded = if stems.len() == 1 { "Padded" } else { "" };
                format!("{padded}{}", stems.join("Or"))
            }
            Definition::Restriction(only) => {
                if let Some(name) = caption_name(only) {
                    return name.to_owned();
                }
                let words = only.enumeration();
                let locals: BTreeSet<_> = owners.iter().map(|(local, _)| local.as_str()).collect();
                let is_plain = |word: &String| {
                    word.bytes().all(|byte| byte.is_ascii_alphabetic()) && !word.is_empty()
                };
                let small = Vec::from_iter(words.iter().map(|word| word.to_lowercase()));
                let by_words = || joined(small.iter().map(String::as_str), "Or");
                let by_owners =
                    || joined(locals.iter().copied(), "Or").unwrap_or("Code".to_owned());
                (common_stem(&locals).map(|stem| with_parent_if_vague(stem, owners)))
                    .or_else(|| words.iter().all(is_plain).then(by_words)?)
                    .or_else(|| only.pattern().map(|_| by_owners()))
                    .unwrap_or_else(|| word(&owners[0].0))
            }
        }
    }
}

/// `IsinValue` for `isin/@value`, and `ImageType` for `image/@type`.
fn with_parent_if_vague(stem: String, owners: &[Owner]) -> String {
    let parents = owners.iter().map(|(_, parent)| parent.as_deref());
    match Vec::from_iter(BTreeSet::from_iter(parents))[..] {
        [Some(parent)] if ["Value", "Type"].contains(&stem.as_str()) => word(parent) + &stem,
        _ => stem,
    }
}

/// The name that the fit gave it, such as that of a known format.
fn caption_name(restriction: &Restriction) -> Option<&str> {
    restriction.caption()?.name.as_deref()
}
