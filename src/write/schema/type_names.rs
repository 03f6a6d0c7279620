//! What each type of a schema is named after: its elements, or else what it holds.
//!
//! A type never takes the name of one of several unrelated elements, nor of an element that has
//! another type.

use std::collections::BTreeSet;

use super::declarations::{Builder, Origin};
use super::naming::{Namer, Wish, common_stem, folded, joined, word};
use super::{ComplexType, Content, Member, SimpleType, TypeRef};
use crate::base::name::{Name, XS};
use crate::decide::grammar::{Order, TypeId};
use crate::language::content::Expr;
use crate::write::twins::Twins;

impl Builder<'_> {
    /// Names every type, and returns a word for each complex one.
    pub fn name_types(&mut self) -> Vec<String> {
        let mut namer = Namer::default();
        let elements = self.grammar.elements().map(|element| element.name.local());
        let element_words: BTreeSet<_> = elements.map(folded).collect();
        let mut wishes = Vec::new();
        let mut wanting = Vec::new();
        let mut chosen = Vec::new();
        for (index, origin) in self.origins.iter().enumerate() {
            let (complex, type_ref) = (&self.schema.complex_types[index], TypeRef::Complex(index));
            let wish = match origin {
                Origin::Fixed => {
                    namer.reserve(&complex.name);
                    self.fixed_names.insert(type_ref);
                    continue;
                }
                Origin::Family(elements) => family_wish(elements, complex),
                Origin::Twins(set) => match &self.grammar[set.members[0]].name {
                    Some(name) => {
                        chosen.push((type_ref, set.home.clone(), name.clone()));
                        continue;
                    }
                    None => self.wish(set, complex, &element_words),
                },
            };
            wishes.push(wish);
            wanting.push(type_ref);
        }
        for (index, key) in self.simple_types.keys().enumerate() {
            self.schema.simple_types.push(SimpleType {
                name: Name::new(&*key.home, ""),
                anonymous: false,
                definition: key.definition.clone(),
            });
            if let Some(name) = &key.name {
                chosen.push((TypeRef::Simple(index), key.home.clone(), name.clone()));
            } else {
                wishes.push(self.simple_types.wish(index));
                wanting.push(TypeRef::Simple(index));
            }
        }
        for (wish, type_ref) in wishes.iter_mut().zip(&wanting) {
            // `<paymentType>` must have neither `PaymentTypeType` nor the name for `<payment>`.
            if wish.suffix == "Type" && wish.stem.to_lowercase().ends_with("type") {
                let is_simple = matches!(type_ref, TypeRef::Simple(_));
                wish.suffix = if is_simple { "Value" } else { "Content" };
            }
        }
        // In XSD's own namespace, a type must not take the name of a built-in one.
        for local in ["anyType", "anySimpleType"] {
            namer.reserve(&Name::new(XS, local));
        }
        let mut names = Vec::new();
        for (type_ref, home, local) in chosen {
            self.fixed_names.insert(type_ref);
            names.push((type_ref, namer.claim_as_written(&home, &local)));
        }
        names.extend(wanting.into_iter().zip(namer.grant(&wishes)));
        for (type_ref, name) in names {
            match type_ref {
                TypeRef::Complex(index) => self.schema.complex_types[index].name = name,
                TypeRef::Simple(index) => self.schema.simple_types[index].name = name,
                TypeRef::Any | TypeRef::Builtin(_) => {}
            }
        }
        let stem = |complex: &ComplexType| {
            let local = complex.name.local();
            local.strip_suffix("Type").unwrap_or(local).to_owned()
        };
        self.schema.complex_types.iter().map(stem).collect()
    }

    fn wish(&self, set: &Twins, complex: &ComplexType, element_words: &BTreeSet<String>) -> Wish {
        let locals: BTreeSet<_> = set.uses.iter().map(|(name, _)| name.local()).collect();
        let is_ours = |stem: &String| {
            let stem = folded(stem);
            !element_words.contains(&stem) || locals.iter().any(|local| folded(local) == stem)
        };
        let ending = common_stem(&locals);
        let by_elements = || joined(locals.iter().copied(), "Or");
        let stem = match ending {
            Some(ending) if is_ours(&ending) => ending,
            // Kin of an element that has another type: `FlakyFailureOrRerunFailure`.
            Some(ending) => by_elements().unwrap_or(format!("Other{ending}")),
            None => (self.stem_by_content(complex).filter(is_ours))
                .or_else(by_elements)
                .unwrap_or_else(|| stem_by_first_members(complex)),
        };
        let parents: BTreeSet<_> = set.uses.iter().map(|&(_, parent)| parent).collect();
        let mut qualifiers = Vec::new();
        for &parent in parents.iter().take(3) {
            let Some(near) = self.local(parent).map(word) else {
                continue;
            };
            let far = self.grammar[parent].parent.and_then(|id| self.local(id));
            qualifiers.push(near.clone());
            qualifiers.extend(far.map(|far| word(far) + &near));
        }
        let is_root = parents.contains(&TypeId::DOCUMENT);
        let parent_names: BTreeSet<_> = parents.iter().map(|&id| self.local(id)).collect();
        Wish {
            home: set.home.clone(),
            stem,
            suffix: "Type",
            qualifiers,
            shared: is_root || parent_names.len() > 1,
        }
    }

    /// For a small type of unrelated elements: `Empty`, `StringWithLang`, `NameHolder`,
    /// `StreetCityZip`.
    fn stem_by_content(&self, complex: &ComplexType) -> Option<String> {
        let content = match &complex.content {
            Content::Empty => "Empty".to_owned(),
            Content::Simple(type_ref) => self.simple_types.stem(*type_ref),
            Content::Elements {
                order: Order::Wildcard,
                ..
            } => "Open".to_owned(),
            Content::Elements { order, .. } => {
                let children = child_names(complex);
                let is_list = matches!(
                    order,
                    Order::Expression(Expr::Repeat { repeated: true, .. })
                );
                return match children[..] {
                    [only] if is_list => Some(format!("{}List", word(only))),
                    [only] => Some(format!("{}Holder", word(only))),
                    _ => joined(children, ""),
                };
            }
        };
        if complex.attributes.is_empty() {
            return Some(content);
        }
        let attributes = complex.attributes.iter().map(|(a, _)| a.name.local());
        Some(format!("{content}With{}", joined(attributes, "And")?))
    }
}

/// For a large type of many unrelated elements: `IdNameEtc`, or `TextWithMarkup`.
fn stem_by_first_members(complex: &ComplexType) -> String {
    if matches!(complex.content, Content::Elements { mixed: true, .. }) {
        return "TextWithMarkup".to_owned();
    }
    let attributes = complex.attributes.iter().map(|(a, _)| a.name.local());
    let members = child_names(complex).into_iter().chain(attributes);
    members.take(2).map(word).collect::<String>() + "Etc"
}

fn child_names(complex: &ComplexType) -> Vec<&str> {
    let Content::Elements { members, .. } = &complex.content else {
        return Vec::new();
    };
    let declared = members.iter().filter_map(|member| match member {
        Member::Element(element, _) => Some(element.name.local()),
        Member::OtherNamespaces => None,
    });
    declared.collect()
}

fn family_wish(elements: &[Name], base: &ComplexType) -> Wish {
    let locals = elements.iter().map(Name::local).collect();
    Wish {
        home: base.name.namespace().to_owned(),
        stem: common_stem(&locals).unwrap_or_else(|| word(elements[0].local())),
        suffix: "Type",
        qualifiers: vec!["Abstract".to_owned()],
        shared: false,
    }
}
