//! Turns each pool of modules into a type, with its attributes, children and content.

mod children;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::attributes::AttributeFit;
use super::contexts::ContextReason;
use super::evidence::{Scale, Support};
use super::hopeless::hopeless_samples;
use super::open::open_attributes;
use super::order::is_structured;
use super::pools::Pools;
use super::thresholds::THIN;
use super::values::{Holder, ValueFit};
use super::{Fit, FitOptions, Overrides};
use crate::base::name::Name;
use crate::decide::grammar::{
    Content, Element, Grammar, Order, Reason, Type, TypeId, Value, ValueReason, Widening,
};
use crate::language::content::Expr;
use crate::language::quirks::{is_declarable, is_declarable_attribute};
use crate::learn::model::{CallGraph, Combine, Label, Module, ModuleId};

pub struct Types<'a, 'm> {
    graph: &'a CallGraph<'m>,
    pools: &'a Pools<'m>,
    fit: Fit,
    overrides: &'a Overrides,
    values: &'a ValueFit<'a>,
    attributes: AttributeFit<'a>,
    scale: Scale,
    members: Vec<Vec<ModuleId>>,
    type_of: Vec<TypeId>,
    facts: Vec<Arc<Module>>,
    /// The names that repeat in some element-only content.
    repeating: BTreeSet<&'m Name>,
    /// Validators skip nothing below `xs:anyType`, so these cannot have a wildcard.
    any_type_modules: BTreeSet<ModuleId>,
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
        any_type_modules: BTreeSet<ModuleId>,
    ) -> Self {
        let members = pools.members();
        let mut type_of = vec![TypeId::DOCUMENT; graph.len()];
        for (index, pool) in members.iter().enumerate() {
            pool.iter()
                .for_each(|module| type_of[module.0] = TypeId(index));
        }
        let pooled = |pool: &Vec<ModuleId>| Module::pooled(pool.iter().map(|&id| &graph[id]));
        let structured = graph
            .model
            .modules
            .values()
            .filter(|module| !module.has_text());
        let children = structured.flat_map(|module| &module.children);
        let facts = Vec::from_iter(members.iter().map(pooled).map(Arc::new));
        let scale = Scale::new(graph.model);
        Self {
            graph,
            pools,
            fit: options.fit,
            overrides: &options.overrides,
            values,
            attributes: AttributeFit::new(graph.model, values),
            scale,
            facts,
            members,
            type_of,
            repeating: children
                .filter(|(_, c)| c.repeated.any())
                .map(|(name, _)| name)
                .collect(),
            any_type_modules,
            portable: graph.model.start().children.keys().any(is_declarable),
        }
    }

    pub fn grammar(&self, reasons: Vec<ContextReason>) -> Grammar {
        let around = self.evidence_around().into_iter().enumerate();
        let flags = self.flags();
        let prefixes = self.graph.model.choose_prefixes();
        let mut grammar = Grammar {
            types: around
                .map(|(index, around)| self.fitted(TypeId(index), around, flags[index]))
                .collect(),
            xml_attributes: self.attributes.of_xml_namespace(),
            warnings: hopeless_samples(self.graph.model, &prefixes),
            prefixes,
        };
        grammar
            .xml_attributes
            .retain(|name, _| is_declarable_attribute(name));
        for (module, other, reason) in reasons {
            let id = self.type_of[module.0];
            let is_apart = other.is_none_or(|other| self.type_of[other.0] != id);
            if is_apart && !grammar[id].reasons.contains(&reason) {
                grammar[id].reasons.insert(0, reason);
            }
        }
        grammar.renumber();
        grammar
    }

    /// For each type, the greatest evidence of any type that it can stand in, itself included.
    fn evidence_around(&self) -> Vec<f64> {
        let evidence = |id: TypeId| self.scale.evidence(&self.facts[id.0].seen);
        let mut strongest_first: Vec<_> = (0..self.facts.len()).map(TypeId).collect();
        strongest_first.sort_by(|&a, &b| evidence(b).total_cmp(&evidence(a)));
        let mut around = vec![None; self.facts.len()];
        for top in strongest_first {
            let mut pending = vec![top];
            while let Some(id) = pending.pop() {
                if around[id.0].is_none() {
                    around[id.0] = Some(evidence(top));
                    let calls = self.members[id.0].iter().flat_map(|&m| self.graph.calls(m));
                    pending.extend(calls.map(|call| self.type_of[call.target.0]));
                }
            }
        }
        around.into_iter().flatten().collect()
    }

    /// For each type, whether its mere presence says something: somewhere it comes and goes,
    /// repeats, or stands in prose.
    fn flags(&self) -> Vec<bool> {
        let mut flags = vec![false; self.facts.len()];
        for (pool, parent) in self.members.iter().zip(&self.facts) {
            for call in pool.iter().flat_map(|&id| self.graph.calls(id)) {
                let child = &parent.children[call.element];
                flags[self.type_of[call.target.0].0] |= child.present < parent.with_content()
                    || child.repeated.any()
                    || !is_structured(parent)
                    || pool[0] == ModuleId::START;
            }
        }
        flags
    }

    fn fitted(&self, id: TypeId, evidence_around: f64, is_flag: bool) -> Type {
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
            keys: Vec::new(),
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
        let support = match self.fit {
            Fit::Balanced => self.scale.support(&facts.seen, evidence_around),
            Fit::Tight | Fit::Loose => Support::Ample,
        };
        let has_members = !facts.children.is_empty() || !facts.attributes.is_empty();
        fitted.reasons.extend(match support {
            Support::Thin => Some(Reason::Thin {
                evidence: self.scale.evidence(&facts.seen),
            }),
            Support::Rare if has_members => Some(Reason::Rare {
                occurrences: facts.seen.occurrences,
            }),
            _ => None,
        });
        self.add_attributes(&mut fitted, support);
        let is_bare = !has_members && !facts.has_text() && facts.with_content() > 0;
        if is_bare && !is_flag && self.fit == Fit::Balanced {
            let occurrences = facts.with_content();
            fitted.content = Content::Value(Value::string(ValueReason::Blank));
            fitted.reasons.push(Reason::Unfilled { occurrences });
        } else if facts.children.is_empty() {
            let ancestries = modules.iter().map(|&id| self.graph.ancestry(id));
            let holder = Holder::text_in(fitted.label.as_ref().map(Label::name), ancestries);
            fitted.content = self.leaf_content(facts, holder, support);
        } else {
            self.add_children(&mut fitted, support);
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
        roots.retain(|(name, _)| self.undeclarable(ModuleId::START, name).is_none());
        roots.sort_by_key(|(_, child)| Reverse(child.seen.occurrences));
        let roots = roots
            .into_iter()
            .map(|(name, _)| self.element(ModuleId::START, name));
        document.children = roots.collect();
        let choice = Expr::choice((0..document.children.len()).map(Expr::Symbol));
        document.content = Content::Children {
            mixed: false,
            order: Order::Expression(choice),
        };
    }

    fn add_attributes(&self, fitted: &mut Type, support: Support) {
        let demands = support == Support::Ample && self.fit != Fit::Loose;
        let element = fitted.label.as_ref().map(Label::name);
        fitted.attributes = self
            .attributes
            .attributes(element, &fitted.facts, support, demands);
        let refused = (fitted.attributes)
            .extract_if(.., |attribute| {
                self.portable && !is_declarable_attribute(&attribute.name)
            })
            .last();
        let reason = match refused {
            Some(attribute) => Some(Reason::Widened(Widening::Undeclarable(attribute.name))),
            None if self.fit == Fit::Tight => None,
            None => open_attributes(&fitted.facts, self.scale),
        };
        fitted.any_attribute = reason.is_some();
        fitted.reasons.extend(reason);
    }

    fn leaf_content(&self, facts: &Module, holder: Holder, support: Support) -> Content {
        // Nothing at all is known of an element that was always nil.
        let never_filled = !facts.text.has_text() && facts.with_content() > 0;
        // One or two empty elements may be empty values, unless their data is in attributes.
        let may_be_value = support == Support::Thin
            && facts.attributes.is_empty()
            && (facts.seen.occurrences as f64) < THIN;
        if !never_filled || may_be_value || self.fit == Fit::Loose {
            return Content::Value(self.values.value(&facts.text, holder, support));
        }
        if facts.needs_blanks() {
            return Content::Value(Value::blank());
        }
        Content::Empty
    }

    /// The name of a child, or of one of its `xsi:type`s, that no schema can declare.
    fn undeclarable(&self, pool: ModuleId, child: &Name) -> Option<Name> {
        let xsi_types = self.pools.callees(pool, child).xsi_types.keys().copied();
        (xsi_types.chain([child]))
            .find(|name| self.portable && !is_declarable(name))
            .cloned()
    }

    fn element(&self, pool: ModuleId, name: &Name) -> Element {
        let callees = self.pools.callees(pool, name);
        let xsi_types = callees.xsi_types.iter();
        Element {
            name: name.clone(),
            bare: callees.bare.map(|module| self.type_of[module.0]),
            xsi_types: xsi_types
                .map(|(&name, m)| (name.clone(), self.type_of[m.0]))
                .collect(),
            nillable: callees.nillable,
            extension: false,
            single: false,
            documentation: None,
        }
    }
}
