//! From the counted XVPA to a [`Grammar`]: every judgement about the samples is made here.
//!
//! First the modules are pooled into types, then each type gets its attributes and content. The
//! result accepts every sample, depends on the model's facts alone (never on where they were
//! seen), and costs about linear time in the model.

mod attributes;
mod contexts;
mod evidence;
mod hopeless;
mod lax;
mod open;
mod order;
mod pools;
mod succession;
mod thresholds;
mod types;
mod values;

pub use evidence::Scale;
pub use values::natural_types;

use crate::decide::grammar::Grammar;
use crate::learn::model::{CallGraph, ModuleId, equivalence_classes};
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
}

impl Default for FitOptions {
    fn default() -> Self {
        Self {
            fit: Fit::default(),
            strings: false,
            enumerations: true,
        }
    }
}

pub fn fit(graph: &CallGraph<'_>, options: &FitOptions) -> Grammar {
    let scale = Scale::new(graph.model);
    let values = ValueFit::new(graph.model, options);
    let mut pools = Pools::new(graph);
    let mut kept_apart = Vec::new();
    match options.fit {
        Fit::Tight => pool_equivalents(graph, &mut pools),
        Fit::Balanced => {
            let values = &values;
            kept_apart = Contexts {
                graph,
                scale,
                values,
            }
            .pool(&mut pools);
            for name in lax::names_at_extension_points(graph, &pools, scale) {
                pools.unite_name(&name);
            }
        }
        Fit::Loose => {
            let calls = graph.ids().flat_map(|id| graph.calls(id));
            calls.for_each(|call| pools.unite_name(call.element));
        }
    }
    let any_type_modules = lax::any_type_modules(graph);
    for name in any_type_modules
        .iter()
        .flat_map(|&id| graph[id].children.keys())
    {
        pools.unite_name(name);
    }
    types::Types::new(graph, &pools, options.fit, &values, any_type_modules).grammar(kept_apart)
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
