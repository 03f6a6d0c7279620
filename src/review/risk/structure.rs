//! The risks of each type's structure: its names, its bounds and its order.

use std::collections::BTreeMap;

use super::{Cause, Exception, Member, Risk, Sample};
use crate::base::name::Name;
use crate::decide::grammar::{Element, Order, Reason, TypeId};
use crate::learn::model::{Step, Tally};

/// The prior of a type's requirements. Producers leave out the fields of a record far more often
/// than the parts of a field.
const REQUIREMENTS: f64 = 0.02;
const REQUIREMENTS_OF_RECORD: f64 = 0.08;
/// The prior of a name seen in `n` parents is this over `n²`: rare names are a sign of rarer ones.
const RARE_NAME: f64 = 0.3;
/// The prior of an element's `xsi:type`s. Nobody writes that attribute to choose from one type.
const SOLE_XSI_TYPE: f64 = 0.3;
const XSI_TYPES: f64 = 0.05;
/// With more steps against the usual order than this, there is no order to break.
const STEPS_BACK: usize = 3;

pub fn risks<'g>(sample: &Sample<'g>) -> Vec<Risk<'g>> {
    let mut risks = Vec::new();
    for id in sample.grammar.ids() {
        let assessor = Assessor { sample, id };
        let bounds = sample.grammar[id].bounds();
        risks.extend(
            assessor
                .new_children()
                .into_iter()
                .chain(assessor.new_attributes()),
        );
        if id != TypeId::DOCUMENT {
            risks.extend(
                [
                    assessor.missing(&bounds),
                    assessor.repeat(&bounds),
                    assessor.order(),
                ]
                .into_iter()
                .flatten(),
            );
        }
        let children = sample.grammar[id].children.iter();
        risks.extend(children.filter_map(|element| assessor.new_xsi_type(element)));
    }
    risks
}

struct Assessor<'s, 'g> {
    sample: &'s Sample<'g>,
    id: TypeId,
}

/// A child or attribute, its sightings, the parents that have it, and its only document.
type Sighted<'g> = (Member<'g>, &'g Tally, u64, Option<u64>);

impl<'g> Assessor<'_, 'g> {
    /// The declared children, but for those that a wildcard would let through anyway.
    fn children(&self) -> impl Iterator<Item = Sighted<'g>> + use<'g> {
        let fitted = &self.sample.grammar[self.id];
        let declared = fitted.children.iter().filter(|element| !element.extension);
        declared.filter_map(|Element { name, .. }| {
            let child = fitted.facts.children.get(name)?;
            Some((
                Member::Child(name),
                &child.seen,
                child.present,
                child.sole_document,
            ))
        })
    }

    fn attributes(&self) -> impl Iterator<Item = Sighted<'g>> + use<'g> {
        let attributes = self.sample.grammar[self.id].facts.attributes.iter();
        attributes.map(|(name, a)| {
            (
                Member::Attribute(name),
                &a.seen,
                a.seen.occurrences,
                a.sole_document,
            )
        })
    }

    fn new_children(&self) -> Option<Risk<'g>> {
        self.new_names(Cause::NewChild, self.children())
    }

    fn new_attributes(&self) -> Option<Risk<'g>> {
        let is_closed = !self.sample.grammar[self.id].any_attribute;
        self.new_names(Cause::NewAttribute, self.attributes().filter(|_| is_closed))
    }

    fn new_names(
        &self,
        cause: Cause<'g>,
        members: impl Iterator<Item = Sighted<'g>>,
    ) -> Option<Risk<'g>> {
        let all = self.sample.grammar[self.id].facts.seen.occurrences;
        let by_records = self.sample.records.is_some();
        let (mut exceptions, mut rare, mut prior) = (Vec::new(), Vec::new(), 0.0);
        for (member, seen, present, document) in members {
            if (by_records && present == 1) || (!by_records && document.is_some()) {
                exceptions.push(Exception {
                    member: Some(member),
                    seen: seen.clone(),
                    witness: document.filter(|_| !by_records),
                });
            } else if by_records && (1..=all / 20).contains(&present) {
                rare.push(member);
                prior += RARE_NAME / (present as f64).powi(2);
            }
        }
        let is_risk = self.sample.is_shared(self.id) && (prior > 0.0 || !exceptions.is_empty());
        is_risk.then(|| Risk {
            rare,
            ..Risk::new(self.id, cause, exceptions, prior)
        })
    }

    /// The risk lies with the type of the parent, and counts if the element stands in the units.
    fn new_xsi_type(&self, element: &'g Element) -> Option<Risk<'g>> {
        let child = self.sample.grammar[self.id]
            .facts
            .children
            .get(&element.name)?;
        let (_, &callee) = element.xsi_types.first_key_value()?;
        if element.has_builtin_xsi_type() {
            return None;
        }
        let is_shared =
            self.sample.is_counted(callee) && !self.sample.is_lone(self.id, &child.seen);
        let lone = (child.xsi_types.values())
            .filter(|seen| is_shared && self.sample.is_lone(self.id, seen));
        let prior = match element.types().count() {
            1 => SOLE_XSI_TYPE,
            _ => XSI_TYPES,
        };
        let prior = prior * self.sample.succession(callee, &child.seen);
        let exceptions = lone.map(|seen| Exception::at(None, seen.clone())).collect();
        Some(Risk::new(
            self.id,
            Cause::NewXsiType(&element.name),
            exceptions,
            prior,
        ))
    }

    fn missing(&self, bounds: &[(bool, bool)]) -> Option<Risk<'g>> {
        let fitted = &self.sample.grammar[self.id];
        let required = bounds.iter().map(|&(required, _)| required);
        (required.chain(fitted.attributes.iter().map(|a| a.required)))
            .find(|&required| required)?;
        let children = self
            .children()
            .map(|child| (child, fitted.facts.with_content()));
        let attributes = self
            .attributes()
            .map(|a| (a, fitted.facts.seen.occurrences));
        let documents = fitted.facts.seen.documents;
        // A document that never has it, where the others seem to have it throughout.
        let by_one_document = |seen: &Tally, present: u64, all: u64| {
            let is_whole = self.sample.records.is_none() && fitted.modules.len() == 1;
            is_whole && documents > 2 && seen.documents == documents - 1 && present > all / 2
        };
        let lacked_once = (children.chain(attributes))
            .filter(|&((_, seen, present, _), all)| {
                (all > 2 && present == all - 1) || by_one_document(seen, present, all)
            })
            .map(|((member, ..), _)| Exception::at(Some(member), Tally::default()));
        let prior = match self.sample.is_record(self.id) {
            true => REQUIREMENTS_OF_RECORD,
            false => REQUIREMENTS,
        };
        let prior = prior * self.sample.succession(self.id, &fitted.facts.seen);
        Some(self.risk(Cause::Missing, lacked_once, prior))
    }

    fn repeat(&self, bounds: &[(bool, bool)]) -> Option<Risk<'g>> {
        bounds.iter().find(|&&(_, repeatable)| !repeatable)?;
        let children = self.sample.grammar[self.id].facts.children.iter();
        let lone = children
            .filter(|(_, child)| self.sample.is_lone(self.id, &child.repeated))
            .filter(|(_, child)| child.sole_document.is_none() || self.sample.records.is_some())
            .filter(|(_, child)| child.present > 1)
            .map(|(name, child)| Exception::at(Some(Member::Child(name)), child.repeated.clone()));
        Some(self.risk(Cause::Repeat, lone, 0.0))
    }

    /// An exact content model refuses any new step, and a chain only one against its order.
    fn order(&self) -> Option<Risk<'g>> {
        let fitted = &self.sample.grammar[self.id];
        let has = |wanted: fn(&Reason) -> bool| fitted.reasons.iter().any(wanted);
        let is_exact = has(|reason| matches!(reason, Reason::Exact { .. }));
        let is_free = has(|reason| matches!(reason, Reason::Loose | Reason::Mixed { .. }));
        if !matches!(fitted.order()?, Order::Expression(_)) || (is_free && !is_exact) {
            return None;
        }
        let is_common = |name: &Name| {
            let child = fitted.facts.children.get(name);
            child.is_some_and(|child| !self.sample.is_lone(self.id, &child.seen))
        };
        let names = fitted.children.iter().map(|element| &element.name);
        let rank: BTreeMap<_, _> = names.zip(0..).filter(|(name, _)| is_common(name)).collect();
        let mut steps = Vec::new();
        for ((from, to), transition) in &fitted.facts.transitions {
            if let (Some(Step::Element(from)), Step::Element(to)) = (from.0.last(), to)
                && let (Some(before), Some(after)) = (rank.get(from), rank.get(to))
                && (is_exact || after < before)
            {
                steps.push((to, &transition.seen));
            }
        }
        let has_order = is_exact || steps.len() <= STEPS_BACK;
        let lone = (steps.into_iter())
            .filter(|(_, seen)| has_order && self.sample.is_lone(self.id, seen))
            .map(|(name, seen)| Exception::at(Some(Member::Child(name)), seen.clone()));
        Some(self.risk(Cause::Order, lone, 0.0))
    }

    fn risk(
        &self,
        cause: Cause<'g>,
        lone: impl Iterator<Item = Exception<'g>>,
        prior: f64,
    ) -> Risk<'g> {
        let exceptions = lone.filter(|_| self.sample.is_shared(self.id));
        Risk::new(self.id, cause, exceptions.collect(), prior)
    }
}
