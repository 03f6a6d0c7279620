//! Translates a grammar into schema components.

use std::collections::BTreeSet;

use super::annotate::Evidence;
use super::families::{Declared, Family, declared, families};
use super::merge::{Class, Classes};
use super::naming::{Namer, Wish, common_stem, joined, word};
use super::simple::{Owner, SimpleTypes};
use super::{
    Attribute, ComplexType, Content, Derivation, Element, Member, Schema, SchemaOptions,
    SimpleType, Style, TypeRef, Via, globals, nesting,
};
use crate::diagnostic::Warning;
use crate::grammar::{self, Grammar, Order, Reason, Type, TypeId, Widening};
use crate::model::{Label, builtin_named};
use crate::name::{Name, XS};

/// Where XSD cannot say what `grammar` does, the grammar is widened to match, with the reason.
pub fn build(grammar: &mut Grammar, options: SchemaOptions) -> Schema {
    let classes = Classes::new(grammar);
    let mut builder = Builder::new(grammar, &classes, options);
    builder.allot_types();
    builder.fill_types();
    let stems = builder.name_types();
    let Builder {
        mut schema,
        type_of,
        fixed_names,
        ..
    } = builder;

    globals::link_elements(&mut schema, &stems);
    globals::link_attributes(&mut schema, &stems);
    schema.type_of = grammar.ids().map(|id| type_of[classes.of(id)]).collect();
    for (class, &type_ref) in classes.classes.iter().zip(&type_of) {
        widen_all_with_group(&mut schema, type_ref, class, grammar);
    }
    if options.style == Style::Nested {
        nesting::nest(&mut schema, |type_ref| fixed_names.contains(&type_ref));
    }
    schema.namespaces = namespaces(&schema);
    schema.prefixes = grammar.prefixes.clone();
    schema.warnings = warnings(grammar);
    schema
}

struct Builder<'g> {
    grammar: &'g Grammar,
    classes: &'g Classes,
    options: SchemaOptions,
    schema: Schema,
    simple_types: SimpleTypes,
    /// By class.
    type_of: Vec<TypeRef>,
    /// By class, the complex type that is the base of its family.
    base_of: Vec<Option<usize>>,
    /// What each complex type is to be named after, unless its name is fixed.
    origins: Vec<Origin<'g>>,
    /// The types that `xsi:type` or a reviewer has named.
    fixed_names: BTreeSet<TypeRef>,
}

enum Origin<'g> {
    Fixed,
    Class(&'g Class),
    Family(Vec<Name>),
}

impl<'g> Builder<'g> {
    fn new(grammar: &'g Grammar, classes: &'g Classes, options: SchemaOptions) -> Self {
        Self {
            grammar,
            classes,
            options,
            schema: Schema::default(),
            simple_types: SimpleTypes::default(),
            type_of: Vec::new(),
            base_of: vec![None; classes.classes.len()],
            origins: Vec::new(),
            fixed_names: BTreeSet::new(),
        }
    }

    /// Gives each class its type, still empty, so that types can refer to each other.
    fn allot_types(&mut self) {
        let mut families = families(self.grammar, self.classes).into_iter().peekable();
        let mut declared_classes = BTreeSet::new();
        for element in self
            .grammar
            .types
            .iter()
            .flat_map(|fitted| &fitted.children)
        {
            if let Declared::Class(class) = declared(element, self.grammar, self.classes) {
                declared_classes.insert(class);
            }
        }
        for (index, class) in self.classes.classes.iter().enumerate() {
            if let Some(family) = families.next_if(|f| f.members.first() == Some(&index)) {
                self.add_family(family, &class.home);
            }
            let type_ref = match &self.grammar[class.members[0]].label {
                _ if declared_classes.contains(&index) || !class.xsi_names.is_empty() => {
                    self.allot(class)
                }
                Some(Label::Type(name)) => {
                    builtin_named(name).map_or(TypeRef::Any, TypeRef::Builtin)
                }
                _ => TypeRef::Any,
            };
            self.type_of.push(type_ref);
        }
    }

    fn allot(&mut self, class: &'g Class) -> TypeRef {
        let fitted = &self.grammar[class.members[0]];
        let is_plain =
            fitted.attributes.is_empty() && !fitted.any_attribute && class.xsi_names.is_empty();
        if let (grammar::Content::Value(value), true) = (&fitted.content, is_plain) {
            let owners = self.owners(class);
            return (self.simple_types).type_for(value, &class.home, fitted.name.as_ref(), &owners);
        }
        if let [only] = &class.xsi_names[..] {
            return TypeRef::Complex(self.add_type(only.clone(), Origin::Fixed));
        }
        let index = self.add_type(Name::new(&*class.home, ""), Origin::Class(class));
        for name in &class.xsi_names {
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
        let fitted = |class: &usize| &self.grammar[self.classes.classes[*class].members[0]];
        let has_value = (family.members.iter().map(fitted))
            .any(|member| matches!(member.content, grammar::Content::Value(_)));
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
            .for_each(|&class| self.base_of[class] = Some(index));
    }

    fn fill_types(&mut self) {
        let mut globals = BTreeSet::new();
        let extensions = self
            .grammar
            .types
            .iter()
            .flat_map(|t| &t.children)
            .filter(|e| e.extension);
        for element in self.grammar.roots().iter().chain(extensions) {
            if globals.insert(&element.name) {
                let element = self.element(element, None);
                self.schema.elements.push(element);
            }
        }
        for (class_index, class) in self.classes.classes.iter().enumerate() {
            let TypeRef::Complex(index) = self.type_of[class_index] else {
                continue;
            };
            let fitted = &self.grammar[class.members[0]];
            let evidence = self
                .options
                .annotate
                .then(|| Evidence::new(self.grammar, &class.members));
            let evidence = evidence.as_ref();
            let derivation = self.base_of[class_index].map(|base| {
                match self.schema.complex_types[base].any_attribute {
                    true => Derivation::Restriction(base),
                    false => Derivation::Extension(base),
                }
            });
            let attributes = fitted
                .attributes
                .iter()
                .map(|a| (self.attribute(a, class, evidence), Via::Local));
            self.schema.complex_types[index] = ComplexType {
                attributes: attributes.collect(),
                content: self.content(fitted, class, evidence),
                derivation,
                any_attribute: fitted.any_attribute,
                documentation: evidence.map(Evidence::of_type).into_iter().collect(),
                ..ComplexType::new(self.schema.complex_types[index].name.clone())
            };
        }
    }

    fn content(
        &mut self,
        fitted: &'g Type,
        class: &Class,
        evidence: Option<&Evidence<'g>>,
    ) -> Content {
        match &fitted.content {
            grammar::Content::Empty => Content::Empty,
            grammar::Content::Value(value) => {
                let owners = self.owners(class);
                Content::Simple(
                    self.simple_types
                        .type_for(value, &class.home, None, &owners),
                )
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
        let type_ref = match declared(element, self.grammar, self.classes) {
            Declared::Class(class) => self.type_of[class],
            Declared::Family(class) => {
                TypeRef::Complex(self.base_of[class].expect("a family has a base"))
            }
            Declared::Fixed(type_ref) => type_ref,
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
        class: &Class,
        evidence: Option<&Evidence<'_>>,
    ) -> Attribute {
        let name = &attribute.name;
        let home = if name.namespace().is_empty() {
            &class.home
        } else {
            name.namespace()
        };
        let owners = [(
            name.local().to_owned(),
            self.local(class.members[0]).map(str::to_owned),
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

    fn local(&self, id: TypeId) -> Option<&'g str> {
        self.grammar[id]
            .label
            .as_ref()
            .map(|label| label.name().local())
    }

    fn owners(&self, class: &Class) -> Vec<Owner> {
        let owner = |(name, parent): &(Name, TypeId)| {
            (
                name.local().to_owned(),
                self.local(*parent).map(str::to_owned),
            )
        };
        class.uses.iter().map(owner).collect()
    }

    /// Names every type, and returns a word for each complex one.
    fn name_types(&mut self) -> Vec<String> {
        let mut namer = Namer::default();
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
                Origin::Class(class) => match &self.grammar[class.members[0]].name {
                    Some(name) => {
                        chosen.push((type_ref, class.home.clone(), name.clone()));
                        continue;
                    }
                    None => self.class_wish(class, complex),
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
        // In XSD's own namespace, a type must not take the name of a built-in one.
        for local in ["anyType", "anySimpleType"] {
            namer.reserve(&Name::new(XS, local));
        }
        let mut names = Vec::new();
        for (type_ref, home, local) in chosen {
            self.fixed_names.insert(type_ref);
            names.push((type_ref, namer.claim(&home, &local, "")));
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

    fn class_wish(&self, class: &Class, complex: &ComplexType) -> Wish {
        let locals: BTreeSet<_> = class.uses.iter().map(|(name, _)| name.local()).collect();
        let commonest = || {
            let members = class.members.iter().rev();
            let id = members.max_by_key(|&&id| self.grammar[id].facts.seen.occurrences)?;
            self.local(*id).map(word)
        };
        let stem = common_stem(&locals)
            .or_else(|| joined(locals.iter().copied(), "Or").filter(|_| locals.len() == 2))
            .or_else(|| self.stem_by_shape(complex))
            .or_else(commonest)
            .unwrap_or_default();
        let parents: BTreeSet<_> = class.uses.iter().map(|&(_, parent)| parent).collect();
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
            home: class.home.clone(),
            stem,
            suffix: "Type",
            qualifiers,
            shared: is_root || parent_names.len() > 1,
        }
    }

    /// For a small type of unrelated elements: `Empty`, `StringWithLang`.
    fn stem_by_shape(&self, complex: &ComplexType) -> Option<String> {
        let content = match &complex.content {
            Content::Empty => "Empty".to_owned(),
            Content::Simple(type_ref) => self.simple_types.stem(*type_ref),
            Content::Elements {
                order: Order::Wildcard,
                ..
            } => "Open".to_owned(),
            Content::Elements { .. } => return None,
        };
        if complex.attributes.is_empty() {
            return Some(content);
        }
        let attributes = complex.attributes.iter().map(|(a, _)| a.name.local());
        Some(format!("{content}With{}", joined(attributes, "And")?))
    }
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

/// No group can stand in `xs:all`, so a type that needs one gets a repeated choice.
fn widen_all_with_group(
    schema: &mut Schema,
    type_ref: TypeRef,
    class: &Class,
    grammar: &mut Grammar,
) {
    let TypeRef::Complex(index) = type_ref else {
        return;
    };
    let Content::Elements {
        members,
        order: order @ Order::All { .. },
        mixed,
    } = &mut schema.complex_types[index].content
    else {
        return;
    };
    let grouped = members.iter().find_map(|member| match member {
        Member::Element(element, Via::Group(_)) => Some(&element.name),
        _ => None,
    });
    if let Some(name) = grouped {
        *order = Order::repeated_choice(0..members.len(), false);
        for &id in &class.members {
            let (mixed, order) = (*mixed, order.clone());
            grammar[id].content = grammar::Content::Children { mixed, order };
            grammar[id]
                .reasons
                .push(Reason::Widened(Widening::GroupInAll(name.clone())));
        }
    }
}

/// The namespace of the commonest root, then all others that have something in them.
fn namespaces(schema: &Schema) -> Vec<String> {
    let names = (schema.elements.iter().map(|element| &element.name))
        .chain(schema.attributes.keys())
        .chain(schema.complex_types.iter().map(|complex| &complex.name))
        .chain(schema.simple_types.iter().map(|simple| &simple.name));
    let mut others: BTreeSet<_> = names.map(Name::namespace).collect();
    let entry = schema
        .elements
        .first()
        .map_or("", |root| root.name.namespace());
    others.remove(entry);
    [entry]
        .into_iter()
        .chain(others)
        .map(str::to_owned)
        .collect()
}

fn warnings(grammar: &Grammar) -> Vec<Warning> {
    let mut warnings = grammar.warnings.clone();
    for id in grammar.ids() {
        for reason in &grammar[id].reasons {
            if let Reason::Widened(widening) = reason {
                let (element, why) = (grammar.label(id), widening.describe(&grammar.prefixes));
                let warning = format!("<{element}> allows more than was learned: {why}");
                warnings.push(grammar[id].facts.seen.warning(warning));
            }
        }
    }
    warnings
}
