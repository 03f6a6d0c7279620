//! What was left out of a model, and how the user is told.

use std::collections::BTreeMap;

use super::{Field, Noise};
use crate::base::diagnostic::Warning;
use crate::base::name::Name;
use crate::base::words::grouped;
use crate::decide::grammar::{Grammar, Type, Value};
use crate::language::prefixes::Prefixes;
use crate::learn::model::{Ancestry, CallGraph, Label, Model, Tally};

/// Noise, and how much of it a module has.
#[derive(Clone, Debug)]
pub struct Omission {
    pub module: Ancestry,
    pub noise: Noise,
    pub seen: Tally,
    /// What `seen` is a part of.
    pub of: u64,
    /// The line of the rule that leaves it out, unless trimming does.
    pub rule: Option<u64>,
}

impl Omission {
    /// The noise in a module, if it is there.
    pub fn find(noise: Noise, ancestry: &Ancestry, model: &Model) -> Option<Self> {
        let (seen, of) = noise.count(&model.modules[ancestry], model.locality.k);
        seen.any().then(|| Self {
            module: ancestry.clone(),
            noise,
            seen,
            of,
            rule: None,
        })
    }

    /// `//order has no <id> in 1 of 301 cases`.
    pub fn describe(&self, model: &Model, prefixes: &Prefixes) -> String {
        let (path, what) = (self.path(model, prefixes), self.noise.describe(prefixes));
        let (count, of) = (grouped(self.seen.occurrences), grouped(self.of));
        let cases = if self.of == 1 { "case" } else { "cases" };
        format!("{path} has {what} in {count} of {of} {cases}")
    }

    /// It points at the first case.
    pub fn warning(&self, model: &Model, prefixes: &Prefixes, remark: &str) -> Warning {
        let by = match self.rule {
            Some(line) => format!("overruled by the rule on line {line}"),
            None => "trimmed".to_owned(),
        };
        let unplaced = match self.seen.first {
            Some(_) => "",
            None => "; `xsdinfer validate` on the samples shows where",
        };
        let what = self.describe(model, prefixes);
        self.seen.warning(format!("{by}: {what}{remark}{unplaced}"))
    }

    /// The module's elements, as a path.
    fn path(&self, model: &Model, prefixes: &Prefixes) -> String {
        let step = |label: &Label| match label {
            Label::Element(name) => prefixes.spelled(name),
            Label::Type(name) => format!("*[@xsi:type='{}']", prefixes.spelled(name)),
        };
        let steps = Vec::from_iter(self.module.0.iter().map(step)).join("/");
        match self.module.0.first() {
            None => "the document".to_owned(),
            Some(Label::Element(_)) if model.is_rooted(&self.module) => format!("/{steps}"),
            Some(_) => format!("//{steps}"),
        }
    }

    /// Whether a type surely takes the noise all the same.
    fn is_allowed_by(&self, fitted: &Type) -> bool {
        let attribute = |name: &Name| fitted.attributes.iter().find(|a| a.name == *name);
        let admits = |value: &Value, values| value.objections(values).is_empty();
        match &self.noise {
            Noise::Present(Field::Attribute(name)) => {
                fitted.any_attribute && attribute(name).is_none()
            }
            Noise::Missing(Field::Attribute(name)) => attribute(name).is_none_or(|a| !a.required),
            Noise::Values(Field::Attribute(name), values) => {
                attribute(name).is_some_and(|a| admits(&a.value, values))
            }
            Noise::Values(_, values) => fitted.value().is_some_and(|value| admits(value, values)),
            Noise::Present(Field::Text) | Noise::Missing(Field::Text) => false,
            Noise::Present(_) | Noise::Missing(_) | Noise::Repeated(_) | Noise::Order(..) => {
                fitted.is_wildcard()
            }
        }
    }
}

/// One for each omission that bears on the schema, in the order of the samples. `grammar` is fitted
/// to `graph`, the model without the omissions.
pub fn warnings(omissions: &[Omission], graph: &CallGraph<'_>, grammar: &Grammar) -> Vec<Warning> {
    let mut types = BTreeMap::<_, Vec<_>>::new();
    for fitted in grammar.types.iter().filter(|_| !omissions.is_empty()) {
        for &module in &fitted.modules {
            types
                .entry(graph.ancestry(module))
                .or_default()
                .push(fitted);
        }
    }
    let mut omissions = Vec::from_iter(omissions);
    omissions.sort_by_key(|omission| (omission.seen.first.is_none(), &omission.seen.first));
    let warning = |omission: &Omission| {
        // Any other lies within an element that is itself left out.
        graph.model.modules.get(&omission.module)?;
        let is_allowed = (types.get(&omission.module))
            .is_some_and(|types| types.iter().all(|fitted| omission.is_allowed_by(fitted)));
        let remark = match (is_allowed, &omission.noise) {
            (true, Noise::Present(_)) => ", but a wildcard lets it through",
            (true, _) => return None,
            (false, _) => "",
        };
        Some(omission.warning(graph.model, &grammar.prefixes, remark))
    };
    omissions.into_iter().filter_map(warning).collect()
}
