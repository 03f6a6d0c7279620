//! Turns each pool of modules into a type, with its attributes, children and content.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::evidence::{Scale, share};
use super::open::names_are_data;
use super::order::Children;
use super::pools::Pools;
use super::values::{Slot, ValueFit};
use super::{Fit, FitOptions};
use crate::datatype::Traits;
use crate::diagnostic::Warning;
use crate::grammar::{
    Attribute, Content, Element, Grammar, Order, Reason, Type, TypeId, Value, ValueReason, Widening,
};
use crate::model::{CallGraph, Combine, Label, Module, ModuleId, Overlap, Prefixes, Tally, Values};
use crate::name::Name;
use crate::portable::is_declarable;

pub struct Types<'a, 'm> {
    graph: &'a CallGraph<'m>,
    pools: &'a Pools<'m>,
    options: &'a FitOptions,
    values: &'a ValueFit<'a>,
    scale: Scale,
    members: Vec<Vec<ModuleId>>,
    type_of: Vec<TypeId>,
    facts: Vec<Arc<Module>>,
    /// XSD declares an attribute in a namespace once, so its values are pooled over all places.
    qualified_attributes: BTreeMap<&'m Name, Values>,
    /// Some root can be declared. If none can, a schema that some validators take is worth more
    /// than an empty one.
    portable: bool,
}

impl<'a, 'm> Types<'a, 'm> {
    pub fn new(
        graph: &'a CallGraph<'m>,
        pools: &'a Pools<'m>,
        options: &'a FitOptions,
        values: &'a ValueFit<'a>,
    ) -> Self {
        let members = pools.members();
        let mut type_of = vec![TypeId::DOCUMENT; graph.len()];
        for (index, pool) in members.iter().enumerate() {
            pool.iter()
                .for_each(|module| type_of[module.0] = TypeId(index));
        }
        let mut qualified_attributes = BTreeMap::<_, Values>::new();
        for (name, attribute) in graph.ids().flat_map(|id| &graph.module(id).attributes) {
            if !name.namespace().is_empty() {
                let values = qualified_attributes.entry(name).or_default();
                values.combine(&attribute.values, Overlap::Possible);
            }
        }
        let pooled = |pool: &Vec<ModuleId>| Module::pooled(pool.iter().map(|&id| &graph[id]));
        Self {
            graph,
            pools,
            options,
            values,
            scale: Scale::new(graph.model),
            facts: members.iter().map(pooled).map(Arc::new).collect(),
            members,
            type_of,
            qualified_attributes,
            portable: graph.model.start().children.keys().any(is_declarable),
        }
    }

    /// `kept_apart` holds a module, another that it was not pooled with, and why.
    pub fn grammar(&self, kept_apart: Vec<(ModuleId, ModuleId, Reason)>) -> Grammar {
        let mut grammar = Grammar {
            types: self
                .thin_types()
                .into_iter()
                .enumerate()
                .map(|(index, thin)| self.fitted(TypeId(index), thin))
                .collect(),
            prefixes: Prefixes::new(self.graph.model),
            warnings: Vec::new(),
        };
        for (module, other, reason) in kept_apart {
            if self.type_of[module.0] != self.type_of[other.0] {
                grammar[self.type_of[module.0]].reasons.insert(0, reason);
            }
        }
        grammar.renumber();
        grammar.warnings = self.hopeless_samples(&grammar.prefixes);
        grammar
    }

    /// A type is thin if little was seen of it while much was seen of something round it. So a
    /// small sample, and the header of one large feed, are read at face value.
    fn thin_types(&self) -> Vec<bool> {
        let is_sparse = |id: &TypeId| self.scale.is_thin(&self.facts[id.0].seen);
        let mut below_ample = vec![false; self.facts.len()];
        let mut pending: Vec<_> = (0..self.facts.len()).map(TypeId).collect();
        pending.retain(|id| self.options.fit == Fit::Balanced && !is_sparse(id));
        while let Some(id) = pending.pop() {
            for call in self.members[id.0].iter().flat_map(|&m| self.graph.calls(m)) {
                let called = self.type_of[call.target.0];
                if is_sparse(&called) && !std::mem::replace(&mut below_ample[called.0], true) {
                    pending.push(called);
                }
            }
        }
        below_ample
    }

    fn fitted(&self, id: TypeId, thin: bool) -> Type {
        let (facts, modules) = (&self.facts[id.0], &self.members[id.0]);
        let mut fitted = Type {
            label: self.label(modules),
            parent: None,
            modules: modules.clone(),
            facts: facts.clone(),
            attributes: Vec::new(),
            any_attribute: false,
            children: Vec::new(),
            content: Content::Empty,
            reasons: Vec::new(),
            name: None,
        };
        if id == TypeId::DOCUMENT {
            self.add_roots(&mut fitted);
            return fitted;
        }
        if modules.len() > 1 {
            let contexts = modules.len();
            fitted.reasons.push(Reason::Pooled { contexts });
        }
        if thin {
            let evidence = self.scale.evidence(&facts.seen);
            fitted.reasons.push(Reason::Thin { evidence });
        }
        self.add_attributes(&mut fitted, thin);
        if facts.children.is_empty() {
            fitted.content = self.leaf_content(facts, thin);
        } else {
            self.add_children(&mut fitted, thin);
        }
        fitted
    }

    /// The commonest element among the modules, or else the `xsi:type`.
    fn label(&self, modules: &[ModuleId]) -> Option<Label> {
        let weight = |id: &&ModuleId| {
            let is_element = matches!(self.graph.label(**id), Some(Label::Element(_)));
            (is_element, self.graph[**id].seen.occurrences)
        };
        self.graph
            .label(*modules.iter().max_by_key(weight)?)
            .cloned()
    }

    fn add_roots(&self, document: &mut Type) {
        let mut roots: Vec<_> = document.facts.children.iter().collect();
        roots.retain(|(name, child)| self.undeclarable(name, child.xsi_types.keys()).is_none());
        roots.sort_by_key(|(_, child)| std::cmp::Reverse(child.seen.occurrences));
        let roots = roots
            .into_iter()
            .map(|(name, _)| self.element(ModuleId::START, name));
        document.children = roots.collect();
        let choice = (0..document.children.len()).map(crate::content::Expr::Symbol);
        document.content = Content::Children {
            mixed: false,
            order: Order::Expression(crate::content::Expr::choice(choice)),
        };
    }

    fn add_attributes(&self, fitted: &mut Type, thin: bool) {
        let facts = &fitted.facts;
        let mut attributes: Vec<_> = facts.attributes.iter().collect();
        sort_by_position(&mut attributes, |a| share(a.positions, a.seen.occurrences));
        for (name, attribute) in attributes {
            if self.portable && !is_declarable(name) {
                if !std::mem::replace(&mut fitted.any_attribute, true) {
                    fitted
                        .reasons
                        .push(Reason::Widened(Widening::Undeclarable(name.clone())));
                }
                continue;
            }
            let value = match self.qualified_attributes.get(name) {
                Some(values) => {
                    let thin = self.scale.is_thin(&values.filled_tally())
                        && !self.scale.is_thin(&self.graph.model.start().seen);
                    self.values.value(values, Slot::Attribute, thin)
                }
                None => self.values.value(&attribute.values, Slot::Attribute, thin),
            };
            let always = attribute.seen.occurrences == facts.seen.occurrences;
            fitted.attributes.push(Attribute {
                name: name.clone(),
                required: always && !attribute.defaulted && !thin && self.options.fit != Fit::Loose,
                value,
                type_name: None,
                documentation: None,
            });
        }
    }

    fn leaf_content(&self, facts: &Module, thin: bool) -> Content {
        // Nothing at all is known of an element that was always nil.
        let never_filled = !facts.text.has_text() && facts.with_content() > 0;
        if !never_filled || thin || self.options.fit == Fit::Loose {
            return Content::Value(self.values.value(&facts.text, Slot::Text, thin));
        }
        if facts.blank_cdata || facts.text.traits().contains(Traits::BLANK) {
            return Content::Value(Value {
                or_blank: true,
                ..Value::of(Vec::new(), ValueReason::Blank)
            });
        }
        Content::Empty
    }

    fn add_children(&self, fitted: &mut Type, thin: bool) {
        let (facts, pool) = (&*fitted.facts, fitted.modules[0]);
        let mixed = facts.has_text() || facts.blank_cdata;
        if let Some(reason) = self.reason_for_wildcard(facts, pool) {
            let order = Order::Wildcard;
            fitted.content = Content::Children { mixed, order };
            fitted.reasons.push(reason);
            return;
        }
        let mut names: Vec<_> = facts.children.iter().collect();
        sort_by_position(&mut names, |child| share(child.positions, child.present));
        let children = Children::new(facts, names.iter().map(|&(name, _)| name));
        let (order, reason) = match self.options.fit {
            Fit::Tight => children.tight(self.graph.model.locality.k),
            Fit::Balanced => children.balanced(self.scale, thin),
            Fit::Loose => children.loose(),
        };
        fitted.children = names
            .iter()
            .map(|(name, _)| self.element(pool, name))
            .collect();
        fitted.content = Content::Children { mixed, order };
        fitted.reasons.push(reason);
    }

    fn reason_for_wildcard(&self, facts: &Module, pool: ModuleId) -> Option<Reason> {
        let site = |name: &Name| self.pools.site(pool, name);
        let is_leaf = |name: &Name| {
            let called = site(name).bare.map(|module| self.type_of[module.0]);
            called.is_some_and(|id| self.facts[id.0].children.is_empty())
        };
        let undeclarable = (facts.children.keys())
            .find_map(|name| self.undeclarable(name, site(name).xsi_types.keys().copied()));
        match undeclarable {
            Some(name) => Some(Reason::Widened(Widening::Undeclarable(name.clone()))),
            None if self.options.fit == Fit::Tight => None,
            None => names_are_data(facts, self.scale, is_leaf),
        }
    }

    fn undeclarable<'n>(
        &self,
        element: &'n Name,
        xsi_types: impl Iterator<Item = &'n Name>,
    ) -> Option<&'n Name> {
        (xsi_types.chain([element])).find(|name| self.portable && !is_declarable(name))
    }

    fn element(&self, pool: ModuleId, name: &Name) -> Element {
        let site = self.pools.site(pool, name);
        let xsi_types = site.xsi_types.iter();
        Element {
            name: name.clone(),
            bare: site.bare.map(|module| self.type_of[module.0]),
            xsi_types: xsi_types
                .map(|(&name, m)| (name.clone(), self.type_of[m.0]))
                .collect(),
            nillable: site.nillable,
            extension: false,
            documentation: None,
        }
    }

    /// Warns of what no schema can make valid in every validator.
    fn hopeless_samples(&self, prefixes: &Prefixes) -> Vec<Warning> {
        let model = self.graph.model;
        let warning = |what: String, seen: &Tally| {
            seen.warning(format!("{what}; validators may refuse it under any schema"))
        };
        let mut odd_names = BTreeMap::<&Name, Tally>::new();
        for module in model.modules.values() {
            let children = module
                .children
                .iter()
                .map(|(name, child)| (name, &child.seen));
            let attributes = module.attributes.iter().map(|(name, a)| (name, &a.seen));
            let xsi_types = module.children.values().flat_map(|child| &child.xsi_types);
            for (name, seen) in children.chain(attributes).chain(xsi_types) {
                if !is_declarable(name) {
                    odd_names
                        .entry(name)
                        .or_default()
                        .combine(seen, Overlap::Possible);
                }
            }
        }
        let oddities = (model.oddities.iter())
            .map(|((oddity, name), seen)| warning(oddity.describe(&prefixes.spelled(name)), seen));
        let names = odd_names.iter().map(|(name, seen)| {
            let what = format!("{name} has a letter of XML's fifth edition, or an odd namespace");
            warning(what, seen)
        });
        oddities.chain(names).collect()
    }
}

/// Stable, so that names break ties.
fn sort_by_position<T>(members: &mut [(&Name, &T)], position: impl Fn(&T) -> f64) {
    members.sort_by(|(_, a), (_, b)| position(a).total_cmp(&position(b)));
}
