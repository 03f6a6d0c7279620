//! Compiles XSD components, so that the automaton says what the rendered files say.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::automaton::{
    AttributeUse, Automaton, Call, Child, Content, Declaration, DeclarationId, Edge, Key, KeyField,
    NameId, NilRule, OtherAttributes, State, StateId, TextRule, Type, TypeId, ValueId,
};
use crate::decide::grammar::{self, Field, Order};
use crate::language::content::Expr;
use crate::language::datatype::Builtin;
use crate::write::schema::{
    self, ComplexType, Definition, Derivation, Member, Schema, TypeRef, Via,
};

impl Automaton {
    /// The automaton that gives the verdict of XSD 1.0 under `schema`.
    pub(crate) fn of_schema(schema: &Schema) -> Self {
        let mut compiler = Compiler {
            schema,
            automaton: Automaton::default(),
            ids: BTreeMap::new(),
            values: BTreeMap::new(),
            substitutes: BTreeMap::new(),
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
    /// By declared type, what `xsi:type` can name in its place.
    substitutes: BTreeMap<TypeRef, Arc<[(NameId, TypeId)]>>,
}

impl<'s> Compiler<'s> {
    fn compile_types(&mut self) {
        let schema = self.schema;
        let all: Vec<_> = (std::iter::once(TypeRef::Any))
            .chain(Builtin::ALL.map(TypeRef::Builtin))
            .chain((0..schema.simple_types.len()).map(TypeRef::Simple))
            .chain((0..schema.complex_types.len()).map(TypeRef::Complex))
            .collect();
        // An alias is another name for its base's module.
        let body = |type_ref| match self
            .complex(type_ref)
            .and_then(|complex| complex.derivation)
        {
            Some(Derivation::Alias(base)) => TypeRef::Complex(base),
            _ => type_ref,
        };
        let bodies: Vec<_> = all.iter().map(|&type_ref| body(type_ref)).collect();
        let mut modules = BTreeMap::new();
        for (&type_ref, body) in all.iter().zip(bodies) {
            let add = || self.automaton.add_type(Type::default());
            (self.ids).insert(type_ref, *modules.entry(body).or_insert_with(add));
        }
        self.find_substitutes(&all);
        for (type_ref, id) in modules {
            self.automaton[id] = match type_ref {
                TypeRef::Any => Type {
                    content: Content::Lax,
                    other_attributes: OtherAttributes::Lax,
                    ..Type::default()
                },
                TypeRef::Complex(index) => self.complex_type(&schema.complex_types[index]),
                TypeRef::Builtin(_) | TypeRef::Simple(_) => self.simple_content(type_ref),
            };
        }
    }

    /// A named type can stand for all that it derives from, and for their unions.
    fn find_substitutes(&mut self, all: &[TypeRef]) {
        let mut derived = BTreeMap::<_, Vec<_>>::new();
        for &type_ref in all {
            let name = self.schema.global_name(type_ref);
            if let Some(name) = name.filter(|_| !self.is_abstract(type_ref)) {
                let named = (self.automaton.intern(&name), self.ids[&type_ref]);
                for ancestor in std::iter::successors(Some(type_ref), |&of| self.base(of)) {
                    derived.entry(ancestor).or_default().push(named);
                }
            }
        }
        for &type_ref in all {
            let mut bases = vec![type_ref];
            if let TypeRef::Simple(index) = type_ref
                && let Definition::Union(members) = &self.schema.simple_types[index].definition
            {
                bases.extend(members);
            }
            let mut names = Vec::from_iter(
                bases
                    .iter()
                    .filter_map(|base| derived.get(base))
                    .flatten()
                    .copied(),
            );
            names.sort();
            names.dedup();
            self.substitutes.insert(type_ref, names.into());
        }
    }

    fn complex(&self, type_ref: TypeRef) -> Option<&'s ComplexType> {
        match type_ref {
            TypeRef::Complex(index) => Some(&self.schema.complex_types[index]),
            _ => None,
        }
    }

    fn is_abstract(&self, type_ref: TypeRef) -> bool {
        self.complex(type_ref)
            .is_some_and(|complex| complex.is_abstract)
    }

    /// Identity constraints belong to it, so an `xsi:type` neither brings nor lifts any.
    fn declare(&mut self, type_ref: TypeRef, nil: NilRule) -> DeclarationId {
        let singles = self
            .complex(type_ref)
            .into_iter()
            .flat_map(|complex| &complex.singles);
        let mut singles = Vec::from_iter(singles.map(|single| self.automaton.intern(single)));
        singles.sort();
        let keys = self
            .complex(type_ref)
            .into_iter()
            .flat_map(|complex| &complex.keys);
        let keys = keys.map(|key| self.key(key)).collect();
        self.automaton.add_declaration(Declaration {
            bare: (!self.is_abstract(type_ref)).then_some(self.ids[&type_ref]),
            xsi_types: Arc::clone(&self.substitutes[&type_ref]),
            nil,
            singles,
            keys,
        })
    }

    fn key(&mut self, key: &grammar::Key) -> Key {
        let (child, fields) = match key {
            grammar::Key::Unique { child, fields } => (child, &fields[..]),
            grammar::Key::Needs(child) => (child, &[][..]),
        };
        let (child, is_needed) = (self.automaton.intern(child), key.needed().is_some());
        let field = |field: &Field| match field {
            Field::Text => KeyField::Text,
            Field::Child(name) => KeyField::Child(self.automaton.intern(name)),
            Field::Attribute(name) => KeyField::Attribute(self.automaton.intern(name)),
        };
        let fields = fields.iter().map(field).collect();
        Key {
            child,
            is_needed,
            fields,
        }
    }

    /// Any global element may be the root.
    fn compile_globals(&mut self) {
        let global = |element: &schema::Element| Member::Element(element.clone(), Via::Global);
        let members: Vec<_> = self.schema.elements.iter().map(global).collect();
        let order = Order::Expression(Expr::choice((0..members.len()).map(Expr::Symbol)));
        let document = self.element_content(&members, &order, TextRule::Free, "");
        self.automaton.document = self.automaton.add_type(document);
        self.automaton.undeclared = self.declare(TypeRef::Any, NilRule::Ignored);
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
                match complex.derivation {
                    Some(derivation) => TypeRef::Complex(derivation.base()),
                    None => complex.simple_content().unwrap_or(TypeRef::Any),
                }
            }
        })
    }

    fn simple_content(&mut self, type_ref: TypeRef) -> Type {
        Type {
            content: Content::Value(self.value(type_ref)),
            ..Type::default()
        }
    }

    fn value(&mut self, type_ref: TypeRef) -> ValueId {
        let add = || (self.automaton).add_value(self.schema.value_type(type_ref));
        *self.values.entry(type_ref).or_insert_with(add)
    }

    fn complex_type(&mut self, body: &ComplexType) -> Type {
        let mut compiled = match &body.content {
            schema::Content::Empty => Type::default(),
            schema::Content::Simple(value) => self.simple_content(*value),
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
        for name in body.keys.iter().filter_map(grammar::Key::needed) {
            let name = self.automaton.intern(name);
            compiled.required_children.push(name);
            (compiled.children.iter_mut()).for_each(|child| child.required |= child.name == name);
        }
        if body.any_attribute {
            compiled.other_attributes = OtherAttributes::Skip;
        }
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
        let bounds = match order {
            Order::Expression(expression) => expression.bounds(),
            Order::All { required } => {
                (required.iter().map(|&is| (is, false)).enumerate()).collect()
            }
            Order::Wildcard => BTreeMap::new(),
        };
        for (symbol, member) in members.iter().enumerate() {
            let Member::Element(element, _) = member else {
                compiled.other_than = Some(home.to_owned());
                calls.push((NameId::OTHER, Call::Lax));
                continue;
            };
            let (required, repeats) = bounds[&symbol];
            let child = Child {
                name: self.automaton.intern(&element.name),
                declaration: self.declare(element.type_ref, NilRule::of(element.nillable)),
                required,
                repeats,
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
                self.automaton
                    .add_states(&mut compiled, states(expression, &calls));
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
