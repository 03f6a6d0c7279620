//! `unique`: no two children of one name in one parent have the same values in some fields.

use std::collections::BTreeSet;

use super::breach::{doubt, refusal};
use super::path::Step;
use super::samples::Samples;
use super::{Setting, fault};
use crate::base::diagnostic::{Error, Warning};
use crate::base::name::Name;
use crate::base::words::{grouped, times};
use crate::decide::grammar::{Element, Field, Grammar, TypeId};
use crate::language::datatype::{Builtin, Traits};
use crate::language::quirks::can_be_field;
use crate::language::value::ValueType;
use crate::learn::model::{Child, Combine, Module, Tally, Values};

pub struct Claim<'a> {
    pub parent: TypeId,
    pub child: &'a Name,
    pub setting: &'a Setting<Vec<Option<Step>>>,
    pub overrule: bool,
    pub place: String,
}

impl Claim<'_> {
    /// `@id of /r/p`.
    pub fn subject(&self) -> String {
        let fields = self
            .setting
            .value
            .iter()
            .map(|step| step.as_ref().map_or("the text", |step| &step.text));
        format!(
            "{} of {}",
            Vec::from_iter(fields).join(" with "),
            self.place
        )
    }

    pub fn fields(&self, grammar: &Grammar) -> Result<Vec<Field>, Error> {
        let refuse = |why: &str| {
            fault(
                self.setting.at,
                format!("{} cannot be unique: {why}", self.subject()),
            )
        };
        if grammar
            .elements()
            .any(|e| !e.xsi_types.is_empty() && e.types().any(|id| id == self.parent))
        {
            return Err(refuse(
                "a constraint stands on the parent's declaration, but xsi:type decides its type",
            ));
        }
        let element = (grammar[self.parent].child(self.child))
            .ok_or_else(|| refuse("a rule takes it out"))?;
        let own = &grammar[element
            .plain_type()
            .ok_or_else(|| refuse("xsi:type decides its type"))?];
        let has_value = |element: &Element| {
            can_be_field(element.nillable)
                && element
                    .plain_type()
                    .is_some_and(|id| grammar[id].value().is_some())
        };
        let field = |step: &Option<Step>| {
            let Some(step) = step else {
                return has_value(element)
                    .then_some(Field::Text)
                    .ok_or_else(|| refuse("it has no simple value, or may be nil"));
            };
            let fits = |name| step.fits(name, &grammar.prefixes);
            let undeclared = || refuse(&format!("the element declares no `{}`", step.text));
            if step.is_attribute {
                let attribute = own
                    .attributes
                    .iter()
                    .find(|a| fits(&a.name))
                    .ok_or_else(undeclared)?;
                return Ok(Field::Attribute(attribute.name.clone()));
            }
            let index = own
                .children
                .iter()
                .position(|c| fits(&c.name))
                .ok_or_else(undeclared)?;
            if own.bounds()[index].1 {
                let hint = format!("give `{}` a rule with `repeatable = false`", step.text);
                return Err(refuse("that child may repeat").with_hint(hint));
            }
            match has_value(&own.children[index]) {
                true => Ok(Field::Child(own.children[index].name.clone())),
                false => Err(refuse("that child has no simple value, or may be nil")),
            }
        };
        self.setting.value.iter().map(field).collect()
    }

    /// The model knows values by their place, not by their parent, so it may leave this open.
    pub fn check(
        &self,
        fields: &[Field],
        grammar: &Grammar,
        samples: &Samples<'_, '_>,
        file: &str,
    ) -> Result<Option<Warning>, Error> {
        let parents = Module::pooled(samples.of(self.parent.0));
        let Some(siblings) = parents
            .children
            .get(self.child)
            .filter(|child| child.repeated.any())
        else {
            return Ok(None);
        };
        let type_of = |parent, name: &Name| {
            grammar
                .plain_type(parent, name)
                .expect("the fields were checked")
        };
        let own = type_of(self.parent, self.child);
        let facts = |field: &Field| {
            let (id, attribute) = match field {
                Field::Text => (own, None),
                Field::Child(name) => (type_of(own, name), None),
                Field::Attribute(name) => (own, Some(name)),
            };
            let of = |module: &'_ Module| match attribute {
                Some(name) => module.attributes.get(name).map(|a| a.values.clone()),
                None => Some(module.text.clone()),
            };
            let value = match attribute {
                Some(name) => grammar[id]
                    .attributes
                    .iter()
                    .find(|a| a.name == *name)
                    .map(|a| &a.value),
                None => grammar[id].value(),
            };
            let values = Values::pooled(&Vec::from_iter(samples.of(id.0).filter_map(of)));
            let elements = Tally::pooled(samples.of(id.0).map(|module| &module.seen)).occurrences;
            (values, elements, value)
        };
        let fields = Vec::from_iter(fields.iter().map(facts));
        if fields.iter().any(|(values, _, value)| {
            value.is_some_and(|value| are_all_different(values, value) || are_sorted(values, value))
        }) {
            return Ok(None);
        }
        let repeat = match &fields[..] {
            [(values, elements, value)]
                if !value.is_some_and(|it| differ_by_padding(values, it)) =>
            {
                repeat(values, *elements, siblings)
            }
            _ => None,
        };
        let at = self.setting.at;
        let Some((what, seen)) = repeat else {
            let claim = format!("{} is unique in every sample", self.subject());
            return Ok(Some(doubt(file, at, &claim)));
        };
        let evidence = format!("{} {what}", self.subject());
        match self.overrule {
            true => Ok(Some(seen.warning(format!(
                "overruled by the rule on line {}: {evidence}; `xsdinfer validate` on the samples shows each repeat",
                at.line
            )))),
            false => Err(refusal(at, &evidence, &seen)),
        }
    }
}

/// Whether values that the model counts as one word may be several for their type.
fn differ_by_padding(values: &Values, value: &ValueType) -> bool {
    values.traits().contains(Traits::PADDED) && value.bases().any(Builtin::keeps_blanks)
}

/// What shows that two siblings have one value. `values` are those of so many `elements`.
fn repeat(values: &Values, elements: u64, siblings: &Child) -> Option<(String, Tally)> {
    let elsewhere = elements.saturating_sub(siblings.seen.occurrences);
    // A word that they have more often than there are parents stands twice in one.
    let is_surplus = |count: u64, each: u64| {
        count.saturating_sub(elsewhere) > siblings.present.saturating_mul(each)
    };
    if let Some(words) = &values.distinct {
        let (word, seen) = words
            .iter()
            .find(|(_, seen)| is_surplus(seen.occurrences, 1))?;
        return Some((
            format!("is \"{word}\" {}", times(seen.occurrences)),
            seen.clone(),
        ));
    }
    let (distinct, all) = (
        values.variety()?.distinct,
        values.filled_tally().occurrences,
    );
    // The count is an estimate, but is never too small by half.
    is_surplus(all, distinct.saturating_mul(2)).then(|| {
        let (distinct, all) = (grouped(distinct), grouped(all));
        (
            format!("has only about {distinct} different values in {all} cases"),
            Tally::default(),
        )
    })
}

/// Whether in each document every value is above the one before it, or every value below.
fn are_sorted(values: &Values, value: &ValueType) -> bool {
    let Some(order) = values
        .order
        .filter(|order| order.rises == 0 || order.falls == 0)
    else {
        return false;
    };
    let seen = values.filled_tally();
    // The order is that of the spellings, or of numbers, and other types have more to compare by.
    let is_plain = |base: Builtin| match base.derives_from(Builtin::String) {
        true => base == Builtin::String || values.alphabet().is_some_and(|a| !a.covers(" ")),
        false => base.derives_from(Builtin::Decimal),
    };
    (order.rises | order.falls).saturating_add(seen.documents) == seen.occurrences
        && value.bases().all(is_plain)
        && values.blank().is_none()
}

/// Whether no value was seen twice, in any spelling.
fn are_all_different(values: &Values, value: &ValueType) -> bool {
    let Some(words) = &values.distinct else {
        return false;
    };
    let different = BTreeSet::from_iter(words.keys().map(|word| value.identity(word))).len() as u64;
    different == values.filled_tally().occurrences
        && values
            .blank()
            .is_none_or(|blank| blank.seen.occurrences < 2)
}
