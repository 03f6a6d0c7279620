//! The stages from a model to a schema, in order.

use crate::base::diagnostic::Error;
use crate::decide::fit::{FitOptions, fit};
use crate::decide::grammar::Grammar;
use crate::decide::rules::Rules;
use crate::learn::model::{CallGraph, Model};
use crate::write::schema::{self, Schema, SchemaOptions};
use crate::write::{name_clash, passes};

/// All that decides a schema, besides the model.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub fit: FitOptions,
    pub rules: Rules,
    pub schema: SchemaOptions,
}

/// A model's types, and the XSD components that say the same.
pub struct Fitted {
    pub grammar: Grammar,
    pub schema: Schema,
}

/// Every change to the grammar is a line here. Names come last, with the schema.
pub fn fit_schema(model: &Model, settings: &Settings) -> Result<Fitted, Error> {
    let graph = CallGraph::new(model);
    let grammar = fit(&graph, &settings.fit);
    let grammar = settings.rules.apply(&graph, grammar)?;
    let grammar = passes::settle_singles(grammar);
    let grammar = passes::widen_all_with_groups(grammar);
    let schema = schema::build(&grammar, settings.schema);
    if let Some((name, why)) = name_clash(&grammar, &schema) {
        return Err(settings.rules.name_fault(name, why));
    }
    Ok(Fitted { grammar, schema })
}
