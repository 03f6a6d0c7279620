//! The learned XVPA for Graphviz, drawn as in the last figure of Lampesberger's paper.
//!
//! Equivalent modules are merged first. Each module is a cluster whose entry state is `ε` and
//! whose exit states have a double ring. A call `<b> / (a, ε)` reads a start tag and pushes the
//! calling state; the return `</b> / (a, ε)` pops it, and leaves from every exit of the callee.

use std::collections::BTreeMap;

use askama::Template;

use crate::language::datatype::TypeSet;
use crate::language::prefixes::Prefixes;
use crate::learn::model::{
    Call, CallGraph, Label, Model, ModuleId, Siblings, Step, equivalence_classes,
};

/// More exits than this meet in one point, from which the returns leave. Otherwise the edges
/// would number the exits times the calls.
const SEPARATE_EXITS: usize = 3;

#[derive(Template)]
#[template(path = "show/automaton.dot", config = "templates/askama.toml")]
struct Drawing {
    clusters: Vec<Cluster>,
    edges: Vec<Edge>,
}

struct Cluster {
    number: usize,
    name: String,
    /// A root calls it.
    is_start: bool,
    /// The lines below its name: merged modules and attributes.
    notes: Vec<String>,
    states: Vec<State>,
    /// The point in which its exits meet, if they are many.
    junction: Option<String>,
}

struct State {
    node: String,
    name: String,
    is_exit: bool,
}

/// From a node, to a node, with a label.
struct Edge(String, String, String, EdgeKind);

#[derive(Clone, Copy)]
enum EdgeKind {
    Datatype,
    Call,
    Return,
    ToJunction,
}

/// One module that stands for its class.
struct Merged<'m> {
    number: usize,
    members: Vec<ModuleId>,
    states: BTreeMap<&'m Siblings, usize>,
    exits: Vec<&'m Siblings>,
}

impl Merged<'_> {
    fn node(&self, state: &Siblings) -> String {
        match self.number {
            0 if state.0.is_empty() => "q0".to_owned(),
            0 => "qf".to_owned(),
            number => format!("m{number}s{}", self.states[state]),
        }
    }

    fn junction(&self) -> Option<String> {
        (self.exits.len() > SEPARATE_EXITS).then(|| format!("m{}exit", self.number))
    }

    fn return_nodes(&self) -> Vec<String> {
        let exits = || self.exits.iter().map(|exit| self.node(exit)).collect();
        self.junction().map_or_else(exits, |point| vec![point])
    }
}

struct Painter<'m> {
    graph: CallGraph<'m>,
    prefixes: Prefixes,
    classes: Vec<usize>,
    merged: Vec<Merged<'m>>,
}

pub fn automaton(model: &Model) -> String {
    let painter = Painter::new(model);
    let modules = painter.merged.iter();
    let mut clusters: Vec<_> = (modules.clone().skip(1).map(|m| painter.cluster(m))).collect();
    for root in painter.graph.calls(ModuleId::START) {
        clusters[painter.classes[root.target.0] - 1].is_start = true;
    }
    let edges = modules.flat_map(|module| painter.edges(module)).collect();
    Drawing { clusters, edges }.to_string()
}

impl<'m> Painter<'m> {
    fn new(model: &'m Model) -> Self {
        let graph = CallGraph::new(model);
        let classes = equivalence_classes(&graph);
        let mut merged: Vec<Merged<'m>> = Vec::new();
        for (id, &number) in graph.ids().zip(&classes) {
            if let Some(known) = merged.get_mut(number) {
                known.members.push(id);
                continue;
            }
            let (mut states, mut exits) = (BTreeMap::new(), Vec::new());
            for (state, step) in graph.module(id).transitions.keys() {
                let next = states.len();
                states.entry(state).or_insert(next);
                exits.extend((*step == Step::End).then_some(state));
            }
            merged.push(Merged {
                number,
                members: vec![id],
                states,
                exits,
            });
        }
        Self {
            graph,
            prefixes: model.choose_prefixes(),
            classes,
            merged,
        }
    }

    fn cluster(&self, module: &Merged<'_>) -> Cluster {
        let mut notes = match module.members[1..] {
            [] => Vec::new(),
            [other] => vec![format!("and {}", self.module_name(other))],
            ref others => vec![format!("and {} more", others.len())],
        };
        let facts = &self.graph[module.members[0]];
        for (name, attribute) in &facts.attributes {
            let datatypes = datatype_names(attribute.values.datatypes());
            notes.push(format!("@{}: {datatypes}", self.prefixes.qualified(name)));
        }
        let state = |&state: &&Siblings| State {
            node: module.node(state),
            name: self.state_name(state),
            is_exit: module.exits.binary_search(&state).is_ok(),
        };
        Cluster {
            number: module.number,
            name: self.module_name(module.members[0]),
            is_start: false,
            notes,
            states: module.states.keys().map(state).collect(),
            junction: module.junction(),
        }
    }

    fn edges(&self, module: &Merged<'_>) -> Vec<Edge> {
        let id = module.members[0];
        let calls = self.graph.calls(id);
        let mut edges = Vec::new();
        for ((state, step), transition) in &self.graph[id].transitions {
            let after = || state.after(step.clone(), self.graph.model.locality.k);
            let from = module.node(state);
            match step {
                Step::End if id == ModuleId::START => {}
                Step::End => {
                    let edge = |point| Edge(from, point, String::new(), EdgeKind::ToJunction);
                    edges.extend(module.junction().map(edge));
                }
                Step::Text => {
                    let label = datatype_names(transition.datatypes);
                    edges.push(Edge(from, module.node(&after()), label, EdgeKind::Datatype));
                }
                Step::Element(name) => {
                    let first = calls.partition_point(|call| call.element < name);
                    for call in calls[first..].iter().take_while(|c| c.element == name) {
                        edges.extend(self.call_and_returns(module, call, state, &after()));
                    }
                }
            }
        }
        edges
    }

    fn call_and_returns(
        &self,
        caller: &Merged<'_>,
        call: &Call<'_>,
        state: &Siblings,
        after: &Siblings,
    ) -> Vec<Edge> {
        let callee = &self.merged[self.classes[call.target.0]];
        let tag = self.prefixes.spelled(call.element);
        let pushed = match caller.members[0] {
            ModuleId::START => "q0".to_owned(),
            id => format!("({}, {})", self.module_name(id), self.state_name(state)),
        };
        let entry = format!("m{}s0", callee.number);
        let label = format!("<{tag}> / {pushed}");
        let mut edges = vec![Edge(caller.node(state), entry, label, EdgeKind::Call)];
        for exit in callee.return_nodes() {
            let label = format!("</{tag}> / {pushed}");
            edges.push(Edge(exit, caller.node(after), label, EdgeKind::Return));
        }
        edges
    }

    fn module_name(&self, id: ModuleId) -> String {
        let spelled = |label: &Label| match label {
            Label::Element(name) => self.prefixes.spelled(name),
            Label::Type(name) => format!("[{}]", self.prefixes.spelled(name)),
        };
        joined(self.graph.ancestry(id).0.iter().map(spelled), "/", "")
    }

    fn state_name(&self, state: &Siblings) -> String {
        let spelled = |step: &Step| match step {
            Step::Element(name) => self.prefixes.spelled(name),
            Step::Text | Step::End => "$".to_owned(),
        };
        joined(state.0.iter().map(spelled), " ", "ε")
    }
}

/// The greatest of the datatypes, which imply the others.
fn datatype_names(datatypes: TypeSet) -> String {
    let greatest = datatypes.maximal();
    joined(greatest.iter().map(|d| d.name().to_owned()), " | ", "empty")
}

fn joined(parts: impl Iterator<Item = String>, separator: &str, if_none: &str) -> String {
    let joined = parts.reduce(|all, part| all + separator + &part);
    joined.unwrap_or_else(|| if_none.to_owned())
}
