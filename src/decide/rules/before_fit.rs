//! The keys that the fit must know of: what is overruled would spoil its decisions, and what a
//! wildcard lets through gets no type that could be restored.

use super::path::{Matcher, Target};
use super::{ContentKey, Rule, Rules, Setting, breach, fault, in_model};
use crate::base::diagnostic::{Error, Warning};
use crate::decide::fit::Overrides;
use crate::decide::grammar::Field;
use crate::decide::noise::{Noise, Omission};
use crate::learn::model::{CallGraph, Label, Model, ModuleId};

#[derive(Default)]
pub struct BeforeFit {
    pub overrides: Overrides,
    /// To be taken out of the model.
    pub omissions: Vec<Omission>,
    pub warnings: Vec<Warning>,
}

impl Rules {
    pub(crate) fn before_fit(&self, model: &Model) -> Result<BeforeFit, Error> {
        let mut found = BeforeFit::default();
        if self.rules.iter().any(Rule::steers_fit) {
            let graph = CallGraph::new(model);
            (self.rules.iter().filter(|rule| rule.steers_fit()))
                .try_for_each(|rule| found.add(rule, &graph, self.file()))
                .map_err(|error| error.in_file(self.file()))?;
        }
        Ok(found)
    }
}

impl Rule {
    fn steers_fit(&self) -> bool {
        self.remove.is_some()
            || self.levels.is_some()
            || Setting::at_which(&self.mixed, &false).is_some()
            || Setting::at_which(&self.content, &ContentKey::Closed).is_some()
    }
}

impl BeforeFit {
    fn add(&mut self, rule: &Rule, graph: &CallGraph<'_>, file: &str) -> Result<(), Error> {
        let (model, prefixes) = (graph.model, graph.model.choose_prefixes());
        let matcher = Matcher::new(rule, model, &prefixes)?;
        let picks = in_model::picks(graph, &matcher, true)?;
        // It is no error, since the next samples may well be free of the mistake.
        if picks.is_empty() && rule.remove.is_some() {
            let message = format!("`{}` matches nothing in the samples", rule.path.value.text);
            self.warnings
                .push(Warning::new(message).at(file, rule.path.at.line));
        }
        for (id, target) in picks {
            let ancestry = graph.ancestry(id);
            let (at, field) = match target {
                Target::Child(_, name) => (rule.remove, Field::Child(name.clone())),
                Target::Attribute(_, name) => (rule.remove, Field::Attribute(name.clone())),
                Target::Type => {
                    self.steer(rule, graph, id);
                    let unmixes = Setting::at_which(&rule.mixed, &false);
                    (
                        unmixes.filter(|_| !graph[id].children.is_empty()),
                        Field::Text,
                    )
                }
            };
            let omission = at.and_then(|_| Omission::find(Noise::Present(field), ancestry, model));
            let Some((at, omission)) = at.zip(omission) else {
                continue;
            };
            if !rule.overrule {
                return Err(breach::refusal(
                    at,
                    &omission.describe(model, &prefixes),
                    &omission.seen,
                ));
            }
            if !(self.omissions.iter()).any(|o| o.module == *ancestry && o.noise == omission.noise)
            {
                let rule = Some(at.line);
                self.omissions.push(Omission { rule, ..omission });
            }
        }
        let is_root = |omission: &&Omission| omission.module.0.is_empty();
        match rule.remove {
            Some(at)
                if self.omissions.iter().filter(is_root).count()
                    == model.start().children.len() =>
            {
                Err(fault(
                    at,
                    "this would remove every root, and so every document",
                ))
            }
            _ => Ok(()),
        }
    }

    fn steer(&mut self, rule: &Rule, graph: &CallGraph<'_>, id: ModuleId) {
        let (overrides, ancestry) = (&mut self.overrides, graph.ancestry(id));
        if Setting::at_which(&rule.content, &ContentKey::Closed).is_some() {
            overrides.closed.insert(ancestry.clone());
        }
        if let (Some(levels), Some(Label::Element(name))) = (&rule.levels, ancestry.label()) {
            match levels.value {
                true => overrides.levelled.insert(name.clone()),
                false => overrides.united.insert(name.clone()),
            };
        }
    }
}
