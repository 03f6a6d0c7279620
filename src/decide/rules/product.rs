//! The product of a graph of elements with a path's automaton: where the path leads, and what it
//! picks there.

use std::hash::Hash;

use indexmap::IndexSet;

use super::fault;
use super::path::{Matcher, State, Target};
use crate::base::diagnostic::Error;
use crate::base::name::Name;
use crate::language::prefixes::Prefixes;

/// A message leaves out the start of a longer path.
const STEPS_SHOWN: usize = 16;

#[derive(Default)]
pub struct Product<'n, V> {
    /// Breadth first, from the document.
    pub vertices: IndexSet<(V, State), foldhash::fast::RandomState>,
    /// `(caller, the number of its call, called)`, in ascending order.
    pub edges: Vec<(usize, usize, usize)>,
    /// By vertex, what the path picks.
    pub picked: Vec<Vec<Target<'n>>>,
    /// For each vertex but the document, the parent and the element by which it is first reached.
    ways: Vec<(usize, &'n Name)>,
}

impl<'n, V: Copy + Eq + Hash> Product<'n, V> {
    pub fn new<Calls: Iterator<Item = (&'n Name, V)>, Targets: Iterator<Item = Target<'n>>>(
        matcher: &Matcher<'_>,
        document: V,
        calls: impl Fn(V) -> Calls,
        targets: impl Fn(V) -> Targets,
    ) -> Result<Self, Error> {
        let mut vertices = IndexSet::from_iter([(document, State::DOCUMENT)]);
        let (mut edges, mut picked, mut ways) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&(vertex, state)) = vertices.get_index(picked.len()) {
            let caller = picked.len();
            for (number, (element, target)) in calls(vertex).enumerate() {
                let (called, is_new) =
                    vertices.insert_full((target, matcher.enter(state, element)));
                ways.extend(is_new.then_some((caller, element)));
                edges.push((caller, number, called));
            }
            if edges.len() > matcher.budget {
                return Err(too_intricate(matcher));
            }
            let own = targets(vertex).filter(|&target| matcher.picks(state, target));
            picked.push(own.collect());
        }
        Ok(Self {
            vertices,
            edges,
            picked,
            ways,
        })
    }

    /// A shortest path to a target, for messages: `/order/billing/zip`.
    pub fn place(&self, mut vertex: usize, target: Target<'_>, prefixes: &Prefixes) -> String {
        let mut path = (target.step(prefixes)).map_or(String::new(), |(_, s)| format!("/{s}"));
        for _ in 0..STEPS_SHOWN {
            let Some(index) = vertex.checked_sub(1) else {
                return path;
            };
            let (parent, element) = self.ways[index];
            path = format!("/{}{path}", prefixes.spelled(element));
            vertex = parent;
        }
        if vertex == 0 {
            path
        } else {
            format!("/{path}")
        }
    }
}

pub fn too_intricate(matcher: &Matcher<'_>) -> Error {
    let path = &matcher.rule.path;
    let message = format!("`{}` would split the types into too many", path.value.text);
    fault(path.at, message).with_hint("use fewer // and * steps, here or in the rules above")
}
