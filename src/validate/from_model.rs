//! Compiles a model as it was learned, with no fit between: the paper's detector.

use std::collections::BTreeMap;

use super::automaton::{
    AttributeUse, Automaton, Call, Child, Content, Declaration, Edge, NameId, NilRule, State,
    StateId, TextRule, Type, TypeId, ValueId,
};
use crate::base::name::Name;
use crate::base::numbering::Numbering;
use crate::language::datatype::{Builtin, TypeSet};
use crate::language::value::{Facet, Restriction, ValueType};
use crate::learn::model::{CallGraph, Model, Module, ModuleId, Siblings, Step};

impl Automaton {
    /// The learned automaton itself. It accepts every sample, even one that no schema could.
    pub(crate) fn of_model(model: &Model) -> Self {
        let graph = CallGraph::new(model);
        let mut automaton = Automaton::default();
        let ids = graph.ids().map(|_| automaton.add_type(Type::default()));
        let mut compiler = Compiler {
            ids: ids.collect(),
            graph: &graph,
            automaton,
            values: BTreeMap::new(),
        };
        graph.ids().for_each(|id| compiler.compile(id));
        let mut automaton = compiler.automaton;
        automaton.document = compiler.ids[ModuleId::START.0];
        automaton.oddities = model.oddities.keys().cloned().collect();
        automaton.prefixes = model.choose_prefixes();
        automaton
    }
}

struct Compiler<'m> {
    graph: &'m CallGraph<'m>,
    automaton: Automaton,
    /// By module.
    ids: Vec<TypeId>,
    values: BTreeMap<(TypeSet, bool), ValueId>,
}

impl<'m> Compiler<'m> {
    fn compile(&mut self, id: ModuleId) {
        let module = self.graph.module(id);
        let children = self.children(id);
        let states = self.states(module, &children);
        let mut compiled = Type {
            content: Content::Ordered(TextRule::Step),
            ..Type::default()
        };
        self.automaton.add_states(&mut compiled, states);
        compiled.set_children(children.into_values().collect());
        let attributes = module.attributes.iter().map(|(name, attribute)| {
            let values = &attribute.values;
            AttributeUse {
                name: self.automaton.intern(name),
                value: self.value(values.datatypes(), values.blank().is_some()),
                required: module.always_writes(attribute),
            }
        });
        compiled.set_attributes(attributes.collect());
        self.automaton[self.ids[id.0]] = compiled;
    }

    fn children(&mut self, id: ModuleId) -> BTreeMap<&'m Name, Child> {
        let mut children = BTreeMap::new();
        for calls in self.graph.calls(id).chunk_by(|a, b| a.element == b.element) {
            let element = calls[0].element;
            let (mut bare, mut listed) = (None, Vec::new());
            for call in calls {
                let target = self.ids[call.target.0];
                match call.xsi_type {
                    Some(name) => listed.push((self.automaton.intern(name), target)),
                    None => bare = Some(target),
                }
            }
            listed.sort();
            let child = Child {
                name: self.automaton.intern(element),
                declaration: self.automaton.add_declaration(Declaration {
                    bare,
                    xsi_types: listed.into(),
                    nil: NilRule::of(self.graph[id].children[element].nillable),
                    singles: Vec::new(),
                    keys: Vec::new(),
                }),
                required: false,
                repeats: true,
            };
            children.insert(element, child);
        }
        children
    }

    fn states(&mut self, module: &Module, children: &BTreeMap<&Name, Child>) -> Vec<State> {
        let mut numbers = Numbering::default();
        numbers.number(Siblings::default());
        let mut states = vec![State::default()];
        for ((siblings, step), transition) in &module.transitions {
            let from = numbers.number(siblings.clone());
            states.resize_with(numbers.len(), State::default);
            let (name, call) = match step {
                Step::End => {
                    states[from].accepting = true;
                    continue;
                }
                Step::Text => {
                    let value = self.value(transition.datatypes, false);
                    (NameId::TEXT, Call::Text(value))
                }
                Step::Element(name) => {
                    let child = children[name];
                    (child.name, Call::Element(child.declaration))
                }
            };
            let to = numbers.number(siblings.after(step.clone(), self.graph.model.locality.k));
            let target = StateId::default().plus(to);
            states[from].edges.push(Edge { name, call, target });
        }
        states.resize_with(numbers.len(), State::default);
        states
    }

    fn value(&mut self, datatypes: TypeSet, or_blank: bool) -> ValueId {
        let closure = datatypes.inverse_closure();
        *self.values.entry((closure, or_blank)).or_insert_with(|| {
            let (base, facets) = (Builtin::String, vec![Facet::Datatypes(closure)]);
            let filled = (!closure.is_empty()).then_some(Restriction { base, facets });
            self.automaton.add_value(ValueType {
                or_blank,
                ..ValueType::of(filled)
            })
        })
    }
}
