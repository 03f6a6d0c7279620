//! The stages from a model to a schema, in order.

use crate::base::diagnostic::Error;
use crate::decide::fit::{FitOptions, fit};
use crate::decide::grammar::Grammar;
use crate::decide::noise::{self, Omission, Share};
use crate::decide::rules::Rules;
use crate::learn::model::{CallGraph, Model};
use crate::write::schema::{self, Schema, SchemaOptions};
use crate::write::{name_clash, passes};

/// All that decides a schema, besides the model.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub trim: Option<Share>,
    pub fit: FitOptions,
    pub rules: Rules,
    pub schema: SchemaOptions,
}

/// A model's types, and the XSD components that say the same.
pub struct Fitted {
    pub grammar: Grammar,
    pub schema: Schema,
    /// What was left out of the model.
    pub omissions: Vec<Omission>,
    /// The model without its noise, if any was left out.
    cleaned: Option<Model>,
}

impl Fitted {
    /// The model whose modules the grammar pools, given the one that was `learned`.
    pub fn model<'m>(&'m self, learned: &'m Model) -> &'m Model {
        self.cleaned.as_ref().unwrap_or(learned)
    }
}

/// Every change to the grammar is a line here. Names come last, with the schema.
pub fn fit_schema(model: &Model, settings: &Settings) -> Result<Fitted, Error> {
    let rules = &settings.rules;
    let early = rules.before_fit(model)?;
    let is_wanted = |name: &_| rules.mentions(name);
    let (cleaned, omissions) = noise::clean(model, early.omissions, settings.trim, &is_wanted);
    let graph = CallGraph::new(cleaned.as_ref().unwrap_or(model));
    let options = FitOptions {
        overrides: early.overrides,
        ..settings.fit.clone()
    };
    let mut grammar = rules.apply(&graph, &options, fit(&graph, &options))?;
    let left_out = noise::warnings(&omissions, &graph, &grammar);
    grammar
        .warnings
        .splice(..0, early.warnings.into_iter().chain(left_out));
    let grammar = passes::settle_singles(grammar);
    let grammar = passes::widen_all_with_groups(grammar);
    let schema = schema::build(&grammar, settings.schema);
    if let Some((name, why)) = name_clash(&grammar, &schema) {
        return Err(rules.name_fault(name, why));
    }
    Ok(Fitted {
        grammar,
        schema,
        omissions,
        cleaned,
    })
}
