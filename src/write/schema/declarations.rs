//! Makes a schema's types and declarations from the sets of twins of a grammar.

use std::collections::BTreeSet;

use super::annotate::Evidence;
use super::simple::{Owner, SimpleTypes};
use super::{
    Attribute, ComplexType, Content, Derivation, Element, Member, Schema, SchemaOptions, TypeRef,
    Via,
};
use crate::base::name::Name;
use crate::decide::grammar::StandIn;
use crate::decide::grammar::{self, Grammar, Order, Type, TypeId, is_written_as_mixed};
use crate::learn::model::{Label, builtin_named};
use crate::write::families::{Declared, Family, declared, families};
use crate::write::twins::{TwinSets, Twins};

pub struct Builder<'g> {
    pub grammar: &'g Grammar,
    twins: &'g TwinSets,
    options: SchemaOptions,
    pub schema: Schema,
    pub simple_types: SimpleTypes,
    /// By set.
    pub type_of: Vec<TypeRef>,
    /// By set, the complex type that is the base of its family.
    base_of: Vec<Option<usize>>,
    /// What each complex type is to be named after, unless its name is fixed.
    pub origins: Vec<Origin<'g>>,
    /// The types that `xsi:type` or a reviewer has named.
    pub fixed_names: BTreeSet<TypeRef>,
}

pub enum Origin<'g> {
    Fixed,
    Twins(&'g Twins),
    Family(Vec<Name>),
}

impl<'g> Builder<'g> {
    pub fn new(grammar: &'g Grammar, twins: &'g TwinSets, options: SchemaOptions) -> Self {
        Self {
            grammar,
            twins,
            options,
            schema: Schema::default(),
            simple_types: SimpleTypes::default(),
            type_of: Vec::new(),
            base_of: vec![None; twins.sets.len()],
            origins: Vec::new(),
            fixed_names: BTreeSet::new(),
        }
    }

    /// Gives each set its type, still empty, so that types can refer to each other.
    pub fn allot_types(&mut self) {
        let mut families = families(self.grammar, self.twins).into_iter().peekable();
        let mut declared_sets = BTreeSet::new();
        for element in self.grammar.elements() {
            if let Declared::Twins(set) = declared(element, self.grammar, self.twins) {
                declared_sets.insert(set);
            }
        }
        for (index, set) in self.twins.sets.iter().enumerate() {
            if let Some(family) = families.next_if(|f| f.members.first() == Some(&index)) {
                self.add_family(family, &set.home);
            }
            let type_ref = match &self.grammar[set.members[0]].label {
                _ if declared_sets.contains(&index) || !set.xsi_names.is_empty() => self.allot(set),
                Some(Label::Type(name)) => {
                    builtin_named(name).map_or(TypeRef::Any, TypeRef::Builtin)
                }
                _ => TypeRef::Any,
            };
            self.type_of.push(type_ref);
        }
    }

    fn allot(&mut self, set: &'g Twins) -> TypeRef {
        let fitted = &self.grammar[set.members[0]];
        let is_plain = !fitted.has_attributes() && set.xsi_names.is_empty();
        if let Some(value) = fitted.value()
            && is_plain
        {
            let owners = self.owners(set);
            return (self.simple_types).type_for(value, &set.home, fitted.name.as_ref(), &owners);
        }
        if let [only] = &set.xsi_names[..] {
            return TypeRef::Complex(self.add_type(only.clone(), Origin::Fixed));
        }
        let index = self.add_type(Name::new(&*set.home, ""), Origin::Twins(set));
        for name in &set.xsi_names {
            let alias = self.add_type(name.clone(), Origin::Fixed);
            self.schema.complex_types[alias].derivation = Some(Derivation::Alias(index));
        }
        TypeRef::Complex(index)
    }

    fn add_type(&mut self, name: Name, origin: Origin<'g>) -> usize {
        self.schema.complex_types.push(ComplexType::new(name));
        self.origins.push(origin);
        self.origins.len() - 1
    }

    /// An extension of an empty base could hold text only as mixed content, which has no type.
    /// So a family with a value in it restricts a base that allows everything.
    fn add_family(&mut self, family: Family, home: &str) {
        let fitted = |set: &usize| &self.grammar[self.twins.sets[*set].members[0]];
        let has_value = (family.members.iter().map(fitted)).any(|member| member.value().is_some());
        let index = self.add_type(Name::new(home, ""), Origin::Family(family.elements));
        let base = &mut self.schema.complex_types[index];
        base.is_abstract = true;
        if has_value {
            base.any_attribute = true;
            base.content = Content::Elements {
                mixed: true,
                members: Vec::new(),
                order: Order::Wildcard,
            };
        }
        family
            .members
            .iter()
            .for_each(|&set| self.base_of[set] = Some(index));
    }

    pub fn declare_globals(&mut self) {
        let globals = self.grammar.global_elements();
        self.schema.elements = globals.map(|element| self.element(element, None)).collect();
    }

    pub fn fill_types(&mut self) {
        for (set_index, set) in self.twins.sets.iter().enumerate() {
            let TypeRef::Complex(index) = self.type_of[set_index] else {
                continue;
            };
            let fitted = &self.grammar[set.members[0]];
            let evidence = self
                .options
                .annotate
                .then(|| Evidence::new(self.grammar, &set.members));
            let evidence = evidence.as_ref();
            let derivation = self.base_of[set_index].map(|base| {
                match self.schema.complex_types[base].any_attribute {
                    true => Derivation::Restriction(base),
                    false => Derivation::Extension(base),
                }
            });
            let attributes = fitted
                .attributes
                .iter()
                .map(|a| (self.attribute(a, set, evidence), Via::Local));

            self.schema.complex_types[index] = ComplexType {
                attributes: attributes.collect(),
                content: self.content(fitted, set, evidence),
                derivation,
                // The field of a key must have simple content.
                text_as_mixed: is_written_as_mixed(fitted)
                    && !(self.grammar.compared_types().iter()).any(|id| set.members.contains(id)),
                keys: fitted.keys.clone(),
                singles: (fitted.children.iter())
                    .filter(|child| child.single)
                    .map(|child| child.name.clone())
                    .collect(),
                any_attribute: fitted.any_attribute,
                documentation: evidence.map(Evidence::of_type).into_iter().collect(),
                ..ComplexType::new(self.schema.complex_types[index].name.clone())
            };
        }
    }

    /// Those that no type declares: they stand below a wildcard, or on an `xs:anyType`.
    pub fn declare_skipped_xml_attributes(&mut self) {
        let uses = (self.schema.complex_types.iter()).flat_map(|complex| &complex.attributes);
        let declared: BTreeSet<_> = uses.map(|(attribute, _)| &attribute.name).collect();
        for (name, value) in &self.grammar.xml_attributes {
            if !declared.contains(name) {
                let owners = [(name.local().to_owned(), None)];
                let type_ref = (self.simple_types).type_for(value, name.namespace(), None, &owners);
                self.schema.attributes.insert(name.clone(), type_ref);
            }
        }
    }

    fn content(
        &mut self,
        fitted: &'g Type,
        set: &Twins,
        evidence: Option<&Evidence<'g>>,
    ) -> Content {
        match &fitted.content {
            grammar::Content::Empty => Content::Empty,
            grammar::Content::Value(value) => {
                let owners = self.owners(set);
                Content::Simple(self.simple_types.type_for(value, &set.home, None, &owners))
            }
            grammar::Content::Children { mixed, order } => {
                // The extensions come last, so the wildcard can take the place of them all.
                let declared = fitted.children.iter().take_while(|child| !child.extension);
                let mut members: Vec<_> = declared
                    .map(|child| Member::Element(self.element(child, evidence), Via::Local))
                    .collect();
                if members.len() < fitted.children.len() {
                    members.push(Member::OtherNamespaces);
                }
                Content::Elements {
                    mixed: *mixed,
                    members,
                    order: order.clone(),
                }
            }
        }
    }

    fn element(&self, element: &'g grammar::Element, evidence: Option<&Evidence<'g>>) -> Element {
        let type_ref = match declared(element, self.grammar, self.twins) {
            Declared::Twins(set) => self.type_of[set],
            Declared::Family(set) => {
                TypeRef::Complex(self.base_of[set].expect("a family has a base"))
            }
            Declared::Fixed(StandIn::Simple(builtin)) => TypeRef::Builtin(builtin),
            Declared::Fixed(StandIn::AnyType) => TypeRef::Any,
        };
        let counts = evidence.map(|evidence| evidence.of_child(&element.name));
        Element {
            name: element.name.clone(),
            type_ref,
            nillable: element.nillable,
            documentation: element
                .documentation
                .iter()
                .cloned()
                .chain(counts)
                .collect(),
        }
    }

    fn attribute(
        &mut self,
        attribute: &grammar::Attribute,
        set: &Twins,
        evidence: Option<&Evidence<'_>>,
    ) -> Attribute {
        let name = &attribute.name;
        let home = if name.namespace().is_empty() {
            &set.home
        } else {
            name.namespace()
        };
        let owners = [(
            name.local().to_owned(),
            self.local(set.members[0]).map(str::to_owned),
        )];
        let counts = evidence.map(|evidence| evidence.of_attribute(name));
        Attribute {
            name: name.clone(),
            type_ref: (self.simple_types).type_for(
                &attribute.value,
                home,
                attribute.type_name.as_ref(),
                &owners,
            ),
            required: attribute.required,
            documentation: attribute
                .documentation
                .iter()
                .cloned()
                .chain(counts)
                .collect(),
        }
    }

    pub fn local(&self, id: TypeId) -> Option<&'g str> {
        self.grammar[id]
            .label
            .as_ref()
            .map(|label| label.name().local())
    }

    fn owners(&self, set: &Twins) -> Vec<Owner> {
        let owner = |(name, parent): &(Name, TypeId)| {
            (
                name.local().to_owned(),
                self.local(*parent).map(str::to_owned),
            )
        };
        set.uses.iter().map(owner).collect()
    }
}
