//! Compiles XSD components, so that the automaton says what the rendered files say.

use std::collections::BTreeMap;

use super::automaton::{
    AttributeUse, Automaton, Call, Child, Content, Declaration, Edge, NameId, NilRule,
    OtherAttributes, State, StateId, TextRule, Type, TypeId, ValueId,
};
use crate::decide::grammar::Order;
use crate::language::content::Expr;
use crate::language::datatype::Builtin;

use crate::write::schema::{self, ComplexType, Definition, Member, Schema, TypeRef, Via};

impl Automaton {
    /// The automaton that gives the verdict of XSD 1.0 under `schema`.
    pub(crate) fn of_schema(schema: &Schema) -> Self {
        let mut compiler = Compiler {
            schema,
            automaton: Automaton::default(),
            ids: BTreeMap::new(),
            values: BTreeMap::new(),
        };
        compiler.compile_types();
        compiler.compile_globals();
        compiler.automaton.prefixes = schema.prefixes.clone();
        compiler.automaton
    }
}

struct Compiler<'s> {
    schema: &'s Schema,
    automaton: Automaton,
    ids: BTreeMap<TypeRef, TypeId>,
    values: BTreeMap<TypeRef, ValueId>,
}

impl Compiler<'_> {
    fn compile_types(&mut self) {
        let schema = self.schema;
        let all: Vec<_> = (std::iter::once(TypeRef::Any))
            .chain(Builtin::ALL.map(TypeRef::Builtin))
            .chain((0..schema.simple_types.len()).map(TypeRef::Simple))
            .chain((0..schema.complex_types.len()).map(TypeRef::Complex))
            .collect();
        for &type_ref in &all {
            let id = self.automaton.add_type(Type::default());
            self.ids.insert(type_ref, id);
            if let Some(name) = schema.global_name(type_ref) {
                let name = self.automaton.intern(&name);
                self.automaton.named_types.insert(name, id);
            }
        }
        for type_ref in all {
            let mut compiled = match type_ref {
                TypeRef::Any => Type {
                    content: Content::Lax,
                    other_attributes: OtherAttributes::Lax,
                    ..Type::default()
                },
                TypeRef::Complex(index) => self.complex_type(&schema.complex_types[index]),
                TypeRef::Builtin(_) | TypeRef::Simple(_) => self.simple_type(type_ref),
            };
            compiled.base = self.base(type_ref).map(|base| self.ids[&base]);
            self.automaton[self.ids[&type_ref]] = compiled;
        }
    }

    /// Any global element may be the root.
    fn compile_globals(&mut self) {
        let global = |element: &schema::Element| Member::Element(element.clone(), Via::Global);
        let members: Vec<_> = self.schema.elements.iter().map(global).collect();
        let order = Order::Expression(Expr::choice((0..members.len()).map(Expr::Symbol)));
        let document = self.element_content(&members, &order, TextRule::Free, "");
        self.automaton.document = self.automaton.add_type(document);
        self.automaton.undeclared = self.automaton.add_declaration(Declaration {
            bare: Some(self.ids[&TypeRef::Any]),
            listed_types: None,
            nil: NilRule::Ignored,
        });
        for (name, &type_ref) in &self.schema.attributes {
            let (name, value) = (self.automaton.intern(name), self.value(type_ref));
            self.automaton.global_attributes.insert(name, value);
        }
    }

    fn base(&self, type_ref: TypeRef) -> Option<TypeRef> {
        Some(match type_ref {
            TypeRef::Any => return None,
            TypeRef::Builtin(builtin) => builtin.base().map_or(TypeRef::Any, TypeRef::Builtin),
            TypeRef::Simple(index) => {
                TypeRef::Builtin(match &self.schema.simple_types[index].definition {
                    Definition::Restriction(only) => only.base,
                    Definition::Union(_) => Builtin::AnySimpleType,
                })
            }
            TypeRef::Complex(index) => {
                let complex = &self.schema.complex_types[index];
                match (complex.derivation, &complex.content) {
                    (Some(derivation), _) => TypeRef::Complex(derivation.base()),
                    (None, schema::Content::Simple(value)) => *value,
                    (None, _) => TypeRef::Any,
                }
            }
        })
    }

    fn simple_type(&mut self, type_ref: TypeRef) -> Type {
        let mut union_members = Vec::new();
        if let TypeRef::Simple(index) = type_ref
            && let Definition::Union(members) = &self.schema.simple_types[index].definition
        {
            union_members.extend(members.iter().map(|member| self.ids[member]));
        }
        Type {
            content: Content::Value(self.value(type_ref)),
            union_members,
            ..Type::default()
        }
    }

    fn value(&mut self, type_ref: TypeRef) -> ValueId {
        let add = || (self.automaton).add_value(self.schema.value_type(type_ref));
        *self.values.entry(type_ref).or_insert_with(add)
    }

    fn complex_type(&mut self, complex: &ComplexType) -> Type {
        let body = self.schema.body(complex);
        let mut compiled = match &body.content {
            schema::Content::Empty => Type::default(),
            schema::Content::Simple(value) => Type {
                content: Content::Value(self.value(*value)),
                ..Type::default()
            },
            schema::Content::Elements {
                mixed,
                members,
                order,
            } => {
                let text = match mixed {
                    true => TextRule::Free,
                    false => TextRule::Forbidden,
                };
                self.element_content(members, order, text, body.name.namespace())
            }
        };
        let attributes = body.attributes.iter().map(|(attribute, _)| AttributeUse {
            name: self.automaton.intern(&attribute.name),
            value: self.value(attribute.type_ref),
            required: attribute.required,
        });
        compiled.set_attributes(attributes.collect());
        if body.any_attribute {
            compiled.other_attributes = OtherAttributes::Skip;
        }
        let singles = complex
            .singles
            .iter()
            .map(|single| self.automaton.intern(&single.child));
        compiled.singles = singles.collect();
        compiled.singles.sort();
        compiled.is_abstract = complex.is_abstract;
        compiled
    }

    fn element_content(
        &mut self,
        members: &[Member],
        order: &Order,
        text: TextRule,
        home: &str,
    ) -> Type {
        let mut compiled = Type::default();
        let mut children = Vec::new();
        let mut calls = Vec::new();
        for (symbol, member) in members.iter().enumerate() {
            let Member::Element(element, _) = member else {
                compiled.other_than = Some(home.to_owned());
                calls.push((NameId::OTHER, Call::Lax));
                continue;
            };
            let child = Child {
                name: self.automaton.intern(&element.name),
                declaration: self.automaton.add_declaration(Declaration {
                    bare: Some(self.ids[&element.type_ref]),
                    listed_types: None,
                    nil: NilRule::of(element.nillable),
                }),
                required: matches!(order, Order::All { required } if required[symbol]),
            };
            calls.push((child.name, Call::Element(child.declaration)));
            children.push(child);
        }
        compiled.set_children(children);
        compiled.content = match order {
            Order::Wildcard => Content::Skip(text),
            // A group without particles means empty content, in which even blanks are refused.
            _ if members.is_empty() && text == TextRule::Forbidden => Content::Empty,
            Order::All { .. } => Content::All(text),
            Order::Expression(expression) => {
                compiled.states = self.automaton.add_states(states(expression, &calls));
                Content::Ordered(text)
            }
        };
        compiled
    }
}

/// `calls` is by symbol.
fn states(expression: &Expr, calls: &[(NameId, Call)]) -> Vec<State> {
    let dfa = expression.to_dfa();
    let edge = |(symbol, target): (usize, usize)| Edge {
        name: calls[symbol].0,
        call: calls[symbol].1,
        target: StateId::default().plus(target),
    };
    let state = |state| State {
        accepting: dfa.is_accepting(state),
        edges: dfa.transitions(state).map(edge).collect(),
    };
    (0..dfa.states()).map(state).collect()
}
