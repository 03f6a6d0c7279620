//! Lets attributes of one name lend each other their evidence.
//!
//! A format means one thing by `placement` or `offset`, whatever element has it. So where the
//! samples show a word or two of it, or whole numbers alone, they are read as its namesakes are.

use std::collections::BTreeMap;

use super::{Holder, ValueFit, natural_types};
use crate::base::name::Name;
use crate::decide::fit::Fit;
use crate::decide::fit::evidence::Support;
use crate::decide::fit::thresholds::TYPES_PER_NAME;
use crate::decide::grammar::{Value, ValueReason};
use crate::language::datatype::Builtin;
use crate::learn::model::{Combine, Model, Values};

#[derive(Default)]
pub struct Namesakes<'m>(BTreeMap<&'m Name, Lent>);

struct Lent {
    /// The best attested first.
    vocabularies: Vec<Value>,
    has_fractions: bool,
}

impl<'m> Namesakes<'m> {
    pub fn new(model: &'m Model, fit: &ValueFit<'_>) -> Self {
        if fit.options.fit != Fit::Balanced {
            return Self::default();
        }
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for (name, attribute) in model.modules.values().flat_map(|module| &module.attributes) {
            by_name.entry(name).or_default().push(&attribute.values);
        }
        by_name.retain(|_, places| places.len() > 1);
        let lent = |(name, mut places): (&'m Name, Vec<&Values>)| {
            let pooled = Values::pooled(places.iter().copied());
            places.sort_by_key(|values| std::cmp::Reverse(values.filled_tally().occurrences));
            places.truncate(TYPES_PER_NAME);
            let holder = Holder::attribute(name, None);
            let fitted = places
                .iter()
                .map(|values| fit.value(values, holder, Support::Ample));
            let lent = Lent {
                vocabularies: fitted
                    .filter(|value| value.reason.is_vocabulary())
                    .collect(),
                has_fractions: natural_types(&pooled) == Some(vec![Builtin::Decimal]),
            };
            (name, lent)
        };
        Self(by_name.into_iter().map(lent).collect())
    }

    /// A namesake's type for `values`, if that is a better guess than their `own`.
    pub fn lend(&self, name: &Name, values: &Values, mut own: Value) -> Value {
        let Some(lent) = self.0.get(name) else {
            return own;
        };
        let is_whole = |base| matches!(base, Builtin::Int | Builtin::Long | Builtin::Integer);
        if lent.has_fractions && own.members.len() == 1 && own.bases().all(is_whole) {
            own.allowed.members = vec![Builtin::Decimal.into()];
            own.reason = ValueReason::FractionsElsewhere;
            own.settle(values, false);
            return own;
        }
        let is_open = matches!(
            own.reason,
            ValueReason::Text | ValueReason::Thin | ValueReason::Word
        );
        let words = values.distinct.as_ref().filter(|_| is_open);
        let has_all = |vocabulary: &&Value| {
            words.is_some_and(|words| words.keys().all(|word| vocabulary.accepts(word)))
        };
        let Some(mut value) = lent.vocabularies.iter().find(has_all).cloned() else {
            return own;
        };
        value.reason = ValueReason::VocabularyElsewhere;
        value.settle(values, false);
        value
    }
}
