//! From the facts about a type's attributes to their declarations.

use std::collections::BTreeMap;

use super::evidence::{Scale, Support, share};
use super::values::{Holder, Namesakes, ValueFit};
use crate::base::name::{Name, XML};
use crate::decide::grammar::{Attribute, Value, ValueReason};
use crate::learn::model::{Combine, Model, Module, Overlap, Values};

pub struct AttributeFit<'a> {
    values: &'a ValueFit<'a>,
    /// XSD declares an attribute in a namespace once, so its values are pooled over all places.
    /// That includes skipped content, where a validator may check them all the same.
    qualified: BTreeMap<&'a Name, Value>,
    namesakes: Namesakes<'a>,
}

impl<'a> AttributeFit<'a> {
    pub fn new(model: &'a Model, values: &'a ValueFit<'a>) -> Self {
        let mut pooled = BTreeMap::<_, Values>::new();
        for (name, attribute) in model.modules.values().flat_map(|module| &module.attributes) {
            if !name.namespace().is_empty() {
                let values = pooled.entry(name).or_default();
                values.combine(&attribute.values, Overlap::Possible);
            }
        }
        let scale = Scale::new(model);
        let fitted = |(name, seen): (&'a Name, Values)| {
            let support = scale.support(&seen.filled_tally(), model.documents() as f64);
            let mut value = values.value(&seen, Holder::attribute(name, None), support);
            // XML itself defines `xml:lang=""`, for text in no language.
            value.allowed.or_blank |=
                name.namespace() == XML && value.reason == ValueReason::StandardCode;
            (name, value)
        };
        let qualified = pooled.into_iter().map(fitted).collect();
        Self {
            values,
            qualified,
            namesakes: Namesakes::new(model, values),
        }
    }

    /// In their usual order. Only with `demands` is any required.
    pub fn attributes(
        &self,
        element: Option<&Name>,
        facts: &Module,
        support: Support,
        demands: bool,
    ) -> Vec<Attribute> {
        let mut seen: Vec<_> = facts.attributes.iter().collect();
        let position = |a: &crate::learn::model::Attribute| share(a.positions, a.seen.occurrences);
        seen.sort_by(|(_, a), (_, b)| position(a).total_cmp(&position(b)));
        let declared = seen.into_iter().map(|(name, attribute)| {
            let own_value = || {
                let holder = Holder::attribute(name, element);
                let own = self.values.value(&attribute.values, holder, support);
                self.namesakes.lend(name, &attribute.values, own)
            };
            Attribute {
                name: name.clone(),
                required: demands && facts.always_writes(attribute),
                value: self.qualified.get(name).cloned().unwrap_or_else(own_value),
                type_name: None,
                documentation: None,
            }
        });
        declared.collect()
    }

    pub fn of_xml_namespace(&self) -> BTreeMap<Name, Value> {
        let of_xml = self
            .qualified
            .iter()
            .filter(|(name, _)| name.namespace() == XML);
        of_xml
            .map(|(&name, value)| (name.clone(), value.clone()))
            .collect()
    }
}
