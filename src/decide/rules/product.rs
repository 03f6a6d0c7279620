//! The product of a graph of elements with a path's automaton, and the way to each vertex.

use std::hash::Hash;

use indexmap::IndexSet;

use super::fault;
use super::path::{Matcher, State};
use crate::base::diagnostic::Error;
use crate::base::name::Name;
use crate::language::prefixes::Prefixes;

/// A message leaves out the start of a longer path.
const STEPS_SHOWN: usize = 16;

/// For each vertex but the document, the parent and the element by which it is first reached.
#[derive(Default)]
pub struct Ways<'n>(Vec<(usize, &'n Name)>);

impl<'n> Ways<'n> {
    /// Vertices are numbered as they are reached.
    pub fn record(&mut self, parent: usize, element: &'n Name, vertex: usize) {
        if vertex > self.0.len() {
            self.0.push((parent, element));
        }
    }

    /// `/order/billing/zip`.
    pub fn path(&self, mut vertex: usize, prefixes: &Prefixes) -> String {
        let mut path = String::new();
        for _ in 0..STEPS_SHOWN {
            let Some(index) = vertex.checked_sub(1) else {
                break;
            };
            let (parent, element) = self.0[index];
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

pub struct Product<'n, V> {
    /// Breadth first, from the document.
    pub vertices: IndexSet<(V, State), foldhash::fast::RandomState>,
    /// `(caller, the number of its call, called)`, in ascending order.
    pub edges: Vec<(usize, usize, usize)>,
    pub ways: Ways<'n>,
}

impl<'n, V: Copy + Eq + Hash> Product<'n, V> {
    pub fn new<Calls: Iterator<Item = (&'n Name, V)>>(
        matcher: &Matcher<'_>,
        document: V,
        calls: impl Fn(V) -> Calls,
    ) -> Result<Self, Error> {
        let mut vertices = IndexSet::default();
        vertices.insert((document, State::DOCUMENT));
        let (mut edges, mut ways) = (Vec::new(), Ways::default());
        let mut caller = 0;
        while let Some(&(vertex, state)) = vertices.get_index(caller) {
            for (number, (element, target)) in calls(vertex).enumerate() {
                let (called, _) = vertices.insert_full((target, matcher.enter(state, element)));
                ways.record(caller, element, called);
                edges.push((caller, number, called));
            }
            if edges.len() > matcher.budget {
                return Err(too_intricate(matcher));
            }
            caller += 1;
        }
        Ok(Self {
            vertices,
            edges,
            ways,
        })
    }
}

pub fn too_intricate(matcher: &Matcher<'_>) -> Error {
    let path = &matcher.rule.path;
    let message = format!("`{}` would split the types into too many", path.value.text);
    fault(path.at, message).with_hint("use fewer // and * steps, here or in the rules above")
}
