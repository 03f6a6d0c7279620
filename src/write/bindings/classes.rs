//! Names the packages, classes, properties and factory methods of a schema as xjc would, and gives
//! another name to each that finds its own taken.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::properties::{Particle, Particles, numbered};
use super::{Node, Setting, step};
use crate::base::name::Name;
use crate::language::java::{self, class_name, field_name, is_class_name, property_name};
use crate::write::schema::{ComplexType, Content, Derivation, Element, Schema, TypeRef, Via};

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// Follows xjc as it runs without a bindings file.
    FindObstacle,
    /// Also mends what xjc would get by with: namespaces in one package, classes whose files differ
    /// only in letter case, and one list in place of a property for each child.
    GoodClasses,
}

/// Where a name must be the only one of its spelling. Each has a package or a class.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    Classes(String),
    Fields(String),
    ClassFactories(String),
    ElementFactories(String),
}

/// A Java package, or a class with those round it.
#[derive(Clone)]
struct Owner {
    package: String,
    classes: Vec<String>,
    /// What it comes from, for the user.
    origin: String,
}

impl Owner {
    fn path(&self) -> String {
        format!("{}/{}", self.package, self.classes.join("."))
    }
}

pub struct Plan<'s> {
    schema: &'s Schema,
    aim: Aim,
    packages: BTreeMap<&'s str, String>,
    /// With what has each name.
    taken: BTreeMap<(Scope, String), String>,
    /// The last number that was put after each name.
    counters: BTreeMap<(Scope, String), usize>,
    /// The groups whose element has been given its names.
    bound_groups: BTreeSet<usize>,
    pub settings: Vec<(Node<'s>, Setting)>,
    /// The first clash.
    pub obstacle: Option<String>,
}

impl<'s> Plan<'s> {
    pub fn of(schema: &'s Schema, aim: Aim) -> Self {
        let mut plan = Self {
            schema,
            aim,
            packages: BTreeMap::new(),
            taken: BTreeMap::new(),
            counters: BTreeMap::new(),
            bound_groups: BTreeSet::new(),
            settings: Vec::new(),
            obstacle: None,
        };
        plan.name_packages();
        // Whatever is global has the first claim to its name.
        let mut classes = Vec::new();
        for complex in schema.complex_types.iter().filter(|it| !it.anonymous) {
            let (node, package) = plan.global("complexType", &complex.name);
            let origin = format!("the type {}", schema.prefixes.qualified(&complex.name));
            let wanted = class_name(complex.name.local());
            classes.push((complex, plan.class(&node, &package, wanted, origin), node));
        }
        (0..schema.simple_types.len()).for_each(|index| plan.name_enum(index));
        classes.extend(
            schema
                .elements
                .iter()
                .filter_map(|it| plan.global_element(it)),
        );
        for (complex, class, node) in classes {
            plan.fill(complex, &class, &node);
        }
        plan
    }

    fn name_packages(&mut self) {
        let mut sharers = IndexMap::<_, Vec<&str>>::new();
        for namespace in &self.schema.namespaces {
            (sharers.entry(java::package(namespace)).or_default()).push(namespace);
        }
        let alone = sharers.iter().filter(|(_, all)| all.len() == 1);
        let mut taken = BTreeSet::from_iter(alone.map(|(package, _)| package.clone()));
        for (shared, namespaces) in &sharers {
            for &namespace in namespaces {
                let mut package = shared.clone();
                if namespaces.len() > 1 && self.aim == Aim::GoodClasses {
                    let whole = java::whole_package(namespace);
                    package.clone_from(&whole);
                    for number in 2.. {
                        if taken.insert(package.clone()) {
                            break;
                        }
                        package = format!("{whole}_{number}");
                    }
                    self.set(&Node::file(namespace), Setting::Package(package.clone()));
                }
                let factory = (
                    Scope::Classes(format!("{package}/")),
                    self.class_key(java::FACTORY),
                );
                self.taken.insert(factory, "xjc's own class".to_owned());
                self.packages.insert(namespace, package);
            }
        }
    }

    fn set(&mut self, node: &Node<'s>, setting: Setting) {
        self.settings.push((node.clone(), setting));
    }

    /// A component at the top of its file, and the package of that file.
    fn global(&self, tag: &str, name: &'s Name) -> (Node<'s>, Owner) {
        let package = Owner {
            package: self.packages[name.namespace()].clone(),
            classes: Vec::new(),
            origin: String::new(),
        };
        let node = Node::file(name.namespace()).then(step(tag, "name", name.local()));
        (node, package)
    }

    fn class_key(&self, name: &str) -> String {
        match self.aim {
            Aim::FindObstacle => name.to_owned(),
            Aim::GoodClasses => name.to_lowercase(),
        }
    }

    /// Takes the first of `names` whose `keys` are all free, or else the last with a number. Returns
    /// it unless it is the first, which is xjc's own. A name that Java cannot have has no keys.
    fn claim(
        &mut self,
        names: &[String],
        origin: &str,
        keys: impl Fn(&Self, &str) -> Vec<(Scope, String)>,
    ) -> Option<String> {
        let last = names.last().expect("xjc has a name for everything");
        let counter = keys(self, &format!("{last}_")).into_iter().next();
        for attempt in 0.. {
            let name = names.get(attempt).cloned().unwrap_or_else(|| {
                let counter = counter
                    .clone()
                    .expect("the last name is one that Java can have");
                let number = self.counters.entry(counter).or_insert(1);
                *number += 1;
                format!("{last}{number}")
            });
            let keys = keys(self, &name);
            let obstacle = match keys.iter().find_map(|key| self.taken.get(key)) {
                Some(other) => format!("{other} and {origin} would have one name in Java"),
                None if keys.is_empty() => format!("{origin} would have no name in Java"),
                None => {
                    (self.taken).extend(keys.into_iter().map(|key| (key, origin.to_owned())));
                    return (attempt > 0).then_some(name);
                }
            };
            self.obstacle.get_or_insert(obstacle);
        }
        unreachable!("numbers do not run out")
    }

    fn class(&mut self, node: &Node<'s>, outer: &Owner, wanted: String, origin: String) -> Owner {
        let other = match is_class_name(&wanted) {
            true => wanted.clone(),
            false => format!("Item{wanted}"),
        };
        let keys = |plan: &Self, name: &str| {
            let factory = outer.classes.concat() + name;
            let keys = [
                (Scope::Classes(outer.path()), plan.class_key(name)),
                (Scope::ClassFactories(outer.package.clone()), factory),
            ];
            Vec::from_iter(keys.into_iter().filter(|_| is_class_name(name)))
        };
        let renamed = self.claim(&[wanted.clone(), other], &origin, keys);
        if let Some(name) = &renamed {
            self.set(node, Setting::Class(name.clone()));
        }
        let mut class = Owner {
            origin,
            ..outer.clone()
        };
        class.classes.push(renamed.unwrap_or(wanted));
        // No class may have the name of one round it.
        for name in &class.classes {
            let key = (Scope::Classes(class.path()), self.class_key(name));
            self.taken.insert(key, "an element round it".to_owned());
        }
        class
    }

    fn name_enum(&mut self, index: usize) {
        if self.schema.simple_types[index].is_java_enum() {
            let name = &self.schema.simple_types[index].name;
            let (node, package) = self.global("simpleType", name);
            let origin = format!("the type {}", self.schema.prefixes.qualified(name));
            let keys = |plan: &Self, name: &str| {
                let key = (Scope::Classes(package.path()), plan.class_key(name));
                Vec::from_iter(is_class_name(name).then_some(key))
            };
            let names = [class_name(name.local()), "NoEnum".to_owned()];
            if self.claim(&names, &origin, keys).is_some() {
                self.set(&node, Setting::NoEnum);
            }
        }
    }

    /// Returns the class of a type that is written in it.
    fn global_element(
        &mut self,
        element: &'s Element,
    ) -> Option<(&'s ComplexType, Owner, Node<'s>)> {
        let (node, package) = self.global("element", &element.name);
        let complex = self.written_in(element);
        // Otherwise element and type are one class.
        let has_factory = complex.is_none() || element.nillable;
        if has_factory && let Some(name) = self.factory_method(&package, element) {
            self.set(&node, Setting::FactoryMethod(name));
        }
        let (complex, inner) = (complex?, node.then("xs:complexType"));
        let (wanted, origin) = (class_name(element.name.local()), self.told(element));
        let class = self.class(
            if has_factory { &inner } else { &node },
            &package,
            wanted,
            origin,
        );
        Some((complex, class, inner))
    }

    fn written_in(&self, element: &Element) -> Option<&'s ComplexType> {
        match element.type_ref {
            TypeRef::Complex(index) => {
                Some(&self.schema.complex_types[index]).filter(|it| it.anonymous)
            }
            _ => None,
        }
    }

    fn told(&self, element: &Element) -> String {
        format!("<{}>", self.schema.prefixes.qualified(&element.name))
    }

    /// `label` with the prefix of `name` before it: `AtomLink`.
    fn prefixed(&self, name: &Name, label: &str) -> String {
        class_name(self.schema.prefixes.prefix(name.namespace())) + label
    }

    /// Another name for the method that makes `element` within `owner`, if it needs one.
    fn factory_method(&mut self, owner: &Owner, element: &Element) -> Option<String> {
        let (outer, own) = (owner.classes.concat(), class_name(element.name.local()));
        let other = format!("{outer}{}", self.prefixed(&element.name, &own));
        let scope = Scope::ElementFactories(owner.package.clone());
        let origin = match owner.classes.is_empty() {
            true => self.told(element),
            false => format!("{} in {}", self.told(element), owner.origin),
        };
        let keys = |_: &Self, name: &str| vec![(scope.clone(), name.to_owned())];
        self.claim(&[outer + &own, other], &origin, keys)
    }

    /// Another name for a property of `class`, if it needs one.
    fn property(&mut self, class: &Owner, names: &[String], what: &str) -> Option<String> {
        let scope = Scope::Fields(class.path());
        let keys = |_: &Self, name: &str| {
            Vec::from_iter((!name.is_empty()).then(|| (scope.clone(), field_name(name))))
        };
        let is_first = self.obstacle.is_none();
        let renamed = self.claim(names, what, keys);
        if let Some(obstacle) = self.obstacle.as_mut().filter(|_| is_first) {
            *obstacle = format!("in {}, {obstacle}", class.origin);
        }
        renamed
    }

    /// Names the properties of a class, and all that is written in its type.
    fn fill(&mut self, complex: &'s ComplexType, class: &Owner, node: &Node<'s>) {
        let is_text = complex.simple_content().is_some();
        let body = match (complex.derivation, is_text) {
            // It inherits all that it has.
            (Some(Derivation::Restriction(_) | Derivation::Alias(_)), _) => return,
            (_, true) => "xs:simpleContent/xs:extension/",
            (Some(_), false) => "xs:complexContent/xs:extension/",
            (None, false) => "",
        };
        let is_mixed = complex.is_mixed();
        for (is_there, name, what) in [
            (is_text, "Value", "the text"),
            (is_mixed, "Content", "the text"),
            (complex.any_attribute, "OtherAttributes", "other attributes"),
        ] {
            if is_there {
                self.property(class, &[name.to_owned()], what);
            }
        }
        if let Content::Elements { members, order, .. } = &complex.content {
            let particles = Particles::of(self.schema, members, order);
            self.children(complex, particles, class, &|path| {
                node.then(format!("{body}{path}"))
            });
        }
        self.attributes(complex, class, &|path| node.then(format!("{body}{path}")));
    }

    fn children(
        &mut self,
        complex: &'s ComplexType,
        particles: Particles<'s>,
        class: &Owner,
        node_at: &dyn Fn(&str) -> Node<'s>,
    ) {
        let is_one_list = match self.aim {
            Aim::FindObstacle => particles.fall_together(),
            Aim::GoodClasses => particles.share_a_child(),
        };
        if matches!(complex.content, Content::Elements { mixed: true, .. }) {
            self.elements(&particles.joined("Content"), true, class, node_at);
            return;
        }
        let is_extension = complex.derivation.is_some() && self.aim == Aim::FindObstacle;
        let mut all = match is_one_list {
            true => vec![particles.joined(if is_extension { "Rest" } else { "Content" })],
            false => particles.all,
        };
        let home = complex.name.namespace();
        let is_foreign =
            |it: &Particle<'_>| it.elements().all(|(_, it, _)| it.name.namespace() != home);
        all.sort_by_key(|particle| (!particle.is_single_child, is_foreign(particle)));
        for particle in &all {
            let (mut names, mut what) = (vec![particle.label.clone()], "other children".to_owned());
            if let Some((_, child, _)) = particle
                .elements()
                .next()
                .filter(|_| particle.is_single_child)
            {
                what = self.told(child);
                names.extend(
                    is_foreign(particle).then(|| self.prefixed(&child.name, &particle.label)),
                );
            }
            names.extend(particle.label.is_empty().then(|| "Item".to_owned()));
            let renamed = self.property(class, &names, &what);
            let may_hold_elements = match self.aim {
                Aim::FindObstacle => is_one_list || particle.holds_elements(self.schema),
                Aim::GoodClasses => {
                    particle.members.len() > 1 || particle.elements().any(|(_, it, _)| it.nillable)
                }
            };
            let as_elements = self.elements(particle, may_hold_elements, class, node_at);
            if renamed.is_some() || as_elements || is_one_list {
                let name = renamed.unwrap_or_else(|| particle.label.clone());
                self.set(
                    &node_at(&particle.path),
                    Setting::Property { name, as_elements },
                );
            }
        }
    }

    /// Names the classes and factory methods of a particle's elements. Returns whether a method was
    /// given a name, which xjc takes only if it makes that method.
    fn elements(
        &mut self,
        particle: &Particle<'s>,
        has_factories: bool,
        class: &Owner,
        node_at: &dyn Fn(&str) -> Node<'s>,
    ) -> bool {
        let mut declarations = IndexMap::<_, (_, _, Vec<_>)>::new();
        for (path, element, via) in particle.elements().filter(|(.., via)| *via != Via::Global) {
            let entry = declarations.entry(&element.name);
            entry
                .or_insert((element, via, Vec::new()))
                .2
                .push(node_at(path));
        }
        // A group serves other types too, so its element is the last to give way.
        declarations.sort_by_key(|_, (_, via, _)| *via == Via::Local);
        let mut is_renamed = false;
        for (element, via, mut nodes) in declarations.into_values() {
            let method = has_factories
                .then(|| self.factory_method(class, element))
                .flatten();
            let mut wanted = class_name(element.name.local());
            if let Via::Group(index) = via {
                let name = &self.schema.groups[index].0;
                nodes = vec![self.global("group", name).0.then("xs:sequence/xs:element")];
                let setting = Setting::Class(self.prefixed(name, &class_name(name.local())));
                // A name for its method would be that of its methods in all types. A class is made once.
                if method.is_some() && !self.settings.contains(&(nodes[0].clone(), setting.clone()))
                {
                    self.set(&nodes[0], setting);
                }
                if !self.bound_groups.insert(index) {
                    continue;
                }
                // There is no telling in which of those types xjc nests its class.
                if self.aim == Aim::GoodClasses && self.written_in(element).is_some() {
                    wanted = self.prefixed(name, &class_name(name.local())) + "Content";
                }
            } else if let Some(name) = method {
                is_renamed = true;
                (nodes.iter())
                    .for_each(|node| self.set(node, Setting::FactoryMethod(name.clone())));
            }
            if let Some(complex) = self.written_in(element) {
                let node = nodes[0].then("xs:complexType");
                let (is_own, before) = (
                    wanted == class_name(element.name.local()),
                    self.settings.len(),
                );
                let inner = self.class(&node, class, wanted.clone(), self.told(element));
                if !is_own && self.settings.len() == before {
                    self.set(&node, Setting::Class(wanted));
                }
                self.fill(complex, &inner, &node);
            }
        }
        is_renamed
    }

    fn attributes(
        &mut self,
        complex: &'s ComplexType,
        class: &Owner,
        node_at: &dyn Fn(&str) -> Node<'s>,
    ) {
        let qualified = |name| self.schema.prefixes.qualified(name);
        let steps = complex.attributes.iter().map(|(attribute, via)| match via {
            Via::Local => step("attribute", "name", attribute.name.local()),
            Via::Global | Via::Group(_) => step("attribute", "ref", &qualified(&attribute.name)),
        });
        let mut all = Vec::from_iter(complex.attributes.iter().zip(numbered(steps.collect())));
        all.sort_by_key(|((attribute, _), _)| !attribute.name.namespace().is_empty());
        for ((attribute, via), path) in all {
            let (name, label) = (&attribute.name, property_name(attribute.name.local()));
            let names = [
                label.clone(),
                self.prefixed(name, &label),
                label + "Attribute",
            ];
            let what = format!("@{}", self.schema.prefixes.qualified(name));
            let Some(name) = self.property(class, &names, &what) else {
                continue;
            };
            let node = match *via {
                Via::Group(index) => {
                    let group = &self.schema.attribute_groups[index].0;
                    self.global("attributeGroup", group).0.then("xs:attribute")
                }
                Via::Local | Via::Global => node_at(&path),
            };
            let as_elements = false;
            self.set(&node, Setting::Property { name, as_elements });
        }
    }
}
