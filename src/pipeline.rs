//! The stages from a model to a schema, in order.

use crate::base::diagnostic::Error;
use crate::decide::fit::{FitOptions, fit};
use crate::decide::grammar::Grammar;
use crate::decide::rules::Rules;
use crate::learn::model::{CallGraph, Model};
use crate::write::name_clash;
use crate::write::schema::{self, Schema, SchemaOptions};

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

pub fn fit_schema(model: &Model, settings: &Settings) -> Result<Fitted, Error> {
    let graph = CallGraph::new(model);
    let mut grammar = settings.rules.apply(&graph, fit(&graph, &settings.fit))?;
    let schema = schema::build(&mut grammar, settings.schema);
    if let Some((name, why)) = name_clash(&grammar, &schema) {
        return Err(settings.rules.name_fault(name, why));
    }
    Ok(Fitted { grammar, schema })
}
