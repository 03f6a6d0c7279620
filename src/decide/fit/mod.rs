//! From the counted XVPA to a [`Grammar`]: every judgement about the samples is made here.
//!
//! First the modules are pooled into types, then each type gets its attributes and content. The
//! result accepts every sample, depends on the model's facts alone (never on where they were
//! seen), and costs about linear time in the model.

mod alternation;
mod attributes;
mod contexts;
mod data_names;
mod evidence;
mod global_names;
mod hopeless;
mod nesting;
mod open;
mod order;
mod pools;
mod succession;
#[cfg(test)]
mod tests;
mod thresholds;
mod types;
mod values;

pub use evidence::Scale;
pub use open::is_guest;
pub use values::{Holder, natural_types};

use std::collections::BTreeSet;

use crate::base::name::Name;
use crate::decide::grammar::{Grammar, Value};
use crate::learn::model::{Ancestry, CallGraph, Model, ModuleId, Values, equivalence_classes};
use contexts::Contexts;
use pools::Pools;
use values::ValueFit;

/// How closely a schema follows its samples.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// Only what the learned automaton allows: for guarding a fixed protocol.
    Tight,
    /// A rule only where there is evidence for it: for describing a feed.
    #[default]
    Balanced,
    /// Known names in any order and number, with values as strings: for loading whatever comes.
    Loose,
}

#[derive(Clone, Debug)]
pub struct FitOptions {
    pub fit: Fit,
    /// Every value is a string.
    pub strings: bool,
    pub enumerations: bool,
    pub patterns: bool,
    pub overrides: Overrides,
}

/// The guesses that a reviewer has taken back, where that cannot be done after the fit.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    /// The modules whose children are all declared, with no wildcard for others.
    pub closed: BTreeSet<Ancestry>,
    /// The elements that have one declaration wherever they stand.
    pub united: BTreeSet<Name>,
    /// The elements that have a type for each level at which they stand in a namesake.
    pub levelled: BTreeSet<Name>,
}

impl Default for FitOptions {
    fn default() -> Self {
        Self {
            fit: Fit::default(),
            strings: false,
            enumerations: true,
            patterns: true,
            overrides: Overrides::default(),
        }
    }
}

pub fn fit(graph: &CallGraph<'_>, options: &FitOptions) -> Grammar {
    let values = ValueFit::new(graph.model, options);
    let mut pools = Pools::new(graph);
    let mut reasons = Vec::new();
    match options.fit {
        Fit::Tight => pool_equivalents(graph, &mut pools),
        Fit::Balanced => {
            reasons = Contexts::new(graph, &values, &options.overrides).pool(&mut pools);
            global_names::unite_at_extension_points(graph, &mut pools);
        }
        Fit::Loose => {
            let calls = graph.ids().flat_map(|id| graph.calls(id));
            calls.for_each(|call| pools.unite_name(call.element));
        }
    }
    (options.overrides.united.iter()).for_each(|name| pools.unite_name(name));
    let any_type_modules = global_names::unite_below_any_type(graph, &mut pools);
    types::Types::new(graph, &pools, options, &values, any_type_modules).grammar(reasons)
}

/// The type that these values would get at such a place, if they were all that it had.
pub fn fit_value(model: &Model, options: &FitOptions, holder: Holder, values: &Values) -> Value {
    ValueFit::new(model, options).value(values, holder, evidence::Support::Ample)
}

/// Pools just the modules that the paper's learner merges.
fn pool_equivalents(graph: &CallGraph<'_>, pools: &mut Pools<'_>) {
    let mut firsts = Vec::new();
    for (module, class) in equivalence_classes(graph).into_iter().enumerate() {
        match firsts.get(class) {
            Some(&first) => pools.unite(first, ModuleId(module)),
            None => firsts.push(ModuleId(module)),
        }
    }
}
