//! Copies types until each is picked by a rule either wherever it stands or nowhere.
//!
//! A path is multiplied with the copies so far, and the product is minimized. So a type is copied
//! only if a rule picks something in or below it at some of its places.

use super::path::{Matcher, Target};
use super::product::{Product, too_intricate};
use crate::base::diagnostic::Error;
use crate::base::numbering::Numbering;
use crate::decide::grammar::{Element, Grammar, Type, TypeId};
use crate::language::content::coarsest_partition;

/// No reviewer could read more, and each copy takes memory for its facts.
const MAX_COPIES: usize = 20_000;

pub struct TypeCopy<'g> {
    origin: TypeId,
    /// The copies that stand for the types of the origin's children, in their order.
    calls: Vec<usize>,
    /// What is picked in it, each with the index of the rule.
    pub marks: Vec<(Target<'g>, usize)>,
    /// Its first vertex in the last product.
    vertex: usize,
}

pub struct Split<'g> {
    pub grammar: &'g Grammar,
    /// The document's comes first. Each other is first called by an earlier one.
    pub copies: Vec<TypeCopy<'g>>,
    last_product: Product<'g, usize>,
}

impl<'g> Split<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let copy = |origin: TypeId| {
            let called = grammar[origin].children.iter().flat_map(Element::types);
            TypeCopy {
                origin,
                calls: called.map(|id| id.0).collect(),
                marks: Vec::new(),
                vertex: 0,
            }
        };
        Self {
            grammar,
            copies: grammar.ids().map(copy).collect(),
            last_product: Product::default(),
        }
    }

    pub fn fitted(&self, copy: usize) -> &'g Type {
        &self.grammar[self.copies[copy].origin]
    }

    /// Each child with each of its types: as fitted, and the copy that stands for it.
    pub fn calls(&self, copy: usize) -> impl Iterator<Item = (&'g Element, TypeId, usize)> {
        let children = self.fitted(copy).children.iter();
        let fitted = children.flat_map(|child| child.types().map(move |id| (child, id)));
        (fitted.zip(&self.copies[copy].calls)).map(|((child, id), &called)| (child, id, called))
    }

    /// Marks what the rule with this index picks, and returns whether there is any such thing.
    pub fn refine(&mut self, rule: usize, matcher: &Matcher<'_>) -> Result<bool, Error> {
        let calls = |copy| (self.calls(copy)).map(|(child, _, called)| (&child.name, called));
        let targets = |copy| {
            let fitted = self.fitted(copy);
            let children = fitted.children.iter().map(|child| &child.name);
            Target::all(children, fitted.attributes.iter().map(|a| &a.name))
        };
        let product = Product::new(matcher, 0, calls, targets)?;
        let mut keys = Numbering::default();
        let initial: Vec<_> = (product.vertices.iter().zip(&product.picked))
            .map(|((copy, _), picked)| keys.number((copy, picked)))
            .collect();
        let class_of = coarsest_partition(&initial, &product.edges);

        let mut copies = Vec::new();
        for (vertex, &(old, _)) in product.vertices.iter().enumerate() {
            if class_of[vertex] == copies.len() {
                let old = &self.copies[old];
                let marks = product.picked[vertex].iter().map(|&target| (target, rule));
                copies.push(TypeCopy {
                    origin: old.origin,
                    calls: Vec::new(),
                    marks: old.marks.iter().copied().chain(marks).collect(),
                    vertex,
                });
            }
        }
        if copies.len() > self.grammar.types.len() + MAX_COPIES {
            return Err(too_intricate(matcher));
        }
        for &(caller, _, called) in &product.edges {
            let copy = &mut copies[class_of[caller]];
            (copy.calls).extend((copy.vertex == caller).then_some(class_of[called]));
        }
        let picks_any = product.picked.iter().any(|picked| !picked.is_empty());
        (self.copies, self.last_product) = (copies, product);
        Ok(picks_any)
    }

    /// A shortest path to a target, for messages.
    pub fn place(&self, copy: usize, target: Target<'_>) -> String {
        (self.last_product).place(self.copies[copy].vertex, target, &self.grammar.prefixes)
    }

    /// A grammar with one type for each copy, in their order, and nothing changed yet.
    pub fn to_grammar(&self) -> Grammar {
        let fitted = |copy: &TypeCopy<'_>| {
            let mut fitted = self.grammar[copy.origin].clone();
            let types = fitted.children.iter_mut().flat_map(Element::types_mut);
            (types.zip(&copy.calls)).for_each(|(id, &called)| *id = TypeId(called));
            fitted
        };
        Grammar {
            types: self.copies.iter().map(fitted).collect(),
            xml_attributes: self.grammar.xml_attributes.clone(),
            prefixes: self.grammar.prefixes.clone(),
            warnings: self.grammar.warnings.clone(),
        }
    }
}
