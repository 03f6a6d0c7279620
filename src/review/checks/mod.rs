//! The things to check: which guesses a reviewer should doubt, and in what order.
//!
//! Each kind has a finder, which gives its findings a doubt from 0 to 1. What looks like a mistake
//! in a sample comes before what is only a guess of the fit. Each further finding of a kind counts
//! for less, and the short list has room for the first of every kind.

mod guesses;
mod names;
mod outliers;
mod presence;

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::paths::Paths;
use crate::base::name::Name;
use crate::decide::grammar::{Grammar, TypeId, Value};
use crate::learn::model::{CallGraph, Module, ModuleId, Tally, Values};

const SHORT_LIST: usize = 10;
/// What each earlier finding of its kind leaves of a finding's doubt.
const DISCOUNT: f64 = 0.85;
/// The most findings of one kind in the short list.
const OF_ONE_KIND: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    SimilarNames,
    Outliers,
    Widened,
    AlmostAlways,
    Wildcard,
    Enumeration,
    Thin,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Kind::SimilarNames => "Similar names",
            Kind::Outliers => "Outliers",
            Kind::Widened => "Widened",
            Kind::AlmostAlways => "Almost always",
            Kind::Wildcard => "Wildcard",
            Kind::Enumeration => "Enumeration",
            Kind::Thin => "Thin evidence",
        }
    }

    /// Whether it points at a sample rather than at the fit.
    pub fn is_mistake(self) -> bool {
        matches!(self, Kind::SimilarNames | Kind::Outliers)
    }
}

#[derive(Debug, Serialize)]
pub struct Check {
    pub kind: Kind,
    /// The id of the type that it concerns. 0 is the document.
    #[serde(rename = "type")]
    pub type_id: usize,
    /// The element or attribute: `order/@id`.
    pub subject: String,
    /// What was seen, and where.
    pub finding: String,
    /// `file:line`, unless the model was redacted.
    pub place: Option<String>,
    /// What to do about it. It leads up to the rule, if there is one.
    pub advice: String,
    /// TOML for `--rules`.
    pub rule: Option<String>,
    #[serde(skip)]
    doubt: f64,
}

impl Check {
    fn new(kind: Kind, id: TypeId, subject: String, finding: String, doubt: f64) -> Self {
        Self {
            kind,
            type_id: id.0,
            subject,
            finding,
            place: None,
            advice: String::new(),
            rule: None,
            doubt,
        }
    }

    /// The finding up to its place, and the place, which may be empty.
    pub fn finding_and_place(&self) -> (&str, &str) {
        let place = self.place.as_deref().unwrap_or_default();
        self.finding.split_at(self.finding.len() - place.len())
    }

    /// Ends the finding with the first place of `seen`, after the words `lead`.
    fn at(mut self, lead: &str, seen: &Tally) -> Self {
        if let Some(place) = &seen.first {
            self.finding += &format!("; {lead} at {place}");
            self.place = Some(place.to_string());
        }
        self
    }

    fn advise(mut self, advice: &str) -> Self {
        advice.clone_into(&mut self.advice);
        self
    }

    fn offer(mut self, lead: &str, rule: Option<String>) -> Self {
        if rule.is_some() {
            self.advice += &format!(" {lead}:");
            self.rule = rule;
        }
        self
    }
}

/// What the finders share.
struct Finder<'a> {
    graph: &'a CallGraph<'a>,
    grammar: &'a Grammar,
    paths: Paths<'a>,
    /// For each type, the path by name alone, if that picks just its modules.
    by_name: Vec<Option<Vec<String>>>,
    /// The modules of a type that have an attribute. A type can have thousands of both.
    holders: BTreeMap<(TypeId, &'a Name), Vec<ModuleId>>,
}

/// The text of a type, or one of its attributes.
#[derive(Clone, Copy)]
struct CheckedValue<'a> {
    id: TypeId,
    attribute: Option<&'a Name>,
    value: &'a Value,
}

impl CheckedValue<'_> {
    fn values<'m>(&self, facts: &'m Module) -> Option<&'m Values> {
        match self.attribute {
            Some(name) => facts.attributes.get(name).map(|found| &found.values),
            None => Some(&facts.text),
        }
    }
}

impl<'a> Finder<'a> {
    fn new(graph: &'a CallGraph<'a>, grammar: &'a Grammar) -> Self {
        let paths = Paths::new(graph, grammar);
        let mut by_name = Vec::new();
        let mut holders = BTreeMap::<_, Vec<_>>::new();
        for id in grammar.ids() {
            by_name.push(paths.by_name(&grammar[id].modules));
            for &module in &grammar[id].modules {
                for name in graph.module(module).attributes.keys() {
                    holders.entry((id, name)).or_default().push(module);
                }
            }
        }
        Self {
            graph,
            grammar,
            paths,
            by_name,
            holders,
        }
    }

    /// The modules that have the slot.
    fn holders<'s>(&'s self, slot: CheckedValue<'s>) -> &'s [ModuleId] {
        match slot.attribute {
            Some(name) => (self.holders.get(&(slot.id, name))).map_or(&[], Vec::as_slice),
            None => &self.grammar[slot.id].modules,
        }
    }

    /// Every type but the document's.
    fn types(&self) -> impl Iterator<Item = TypeId> + use<> {
        self.grammar.ids().skip(1)
    }

    fn slots(&self) -> Vec<CheckedValue<'a>> {
        let mut slots = Vec::new();
        for id in self.types() {
            let fitted = &self.grammar[id];
            let text = fitted.value().map(|value| (None, value));
            let attributes = fitted.attributes.iter().map(|a| (Some(&a.name), &a.value));
            for (attribute, value) in text.into_iter().chain(attributes) {
                slots.push(CheckedValue {
                    id,
                    attribute,
                    value,
                });
            }
        }
        slots
    }

    /// `order/line`, or `line` alone if it stands in several places.
    fn subject(&self, id: TypeId) -> String {
        let (fitted, name) = (&self.grammar[id], self.grammar.label(id));
        match fitted.parent {
            Some(parent) if fitted.modules.len() == 1 && parent != TypeId::DOCUMENT => {
                format!("{}/{name}", self.grammar.label(parent))
            }
            _ => name,
        }
    }

    fn child_subject(&self, id: TypeId, child: &Name) -> String {
        let child = self.grammar.prefixes.spelled(child);
        format!("{}/{child}", self.grammar.label(id))
    }

    fn attribute_subject(&self, id: TypeId, attribute: &Name) -> String {
        let attribute = self.grammar.prefixes.qualified(attribute);
        format!("{}/@{attribute}", self.grammar.label(id))
    }

    fn slot_subject(&self, slot: CheckedValue<'_>) -> String {
        match slot.attribute {
            Some(attribute) => self.attribute_subject(slot.id, attribute),
            None => self.subject(slot.id),
        }
    }
}

/// From 0 towards 1 as `usual` outnumbers `odd`: a half at 10 to 1, and 0.75 at 1,000 to 1.
fn rarity(odd: u64, usual: u64) -> f64 {
    let magnitude = (usual as f64 / odd.max(1) as f64).max(1.0).log10();
    magnitude / (magnitude + 1.0)
}

/// The short list, and the rest.
pub fn ranked(graph: &CallGraph<'_>, grammar: &Grammar) -> (Vec<Check>, Vec<Check>) {
    let finder = Finder::new(graph, grammar);
    let mut checks = finder.similar_names();
    checks.extend(finder.odd_values());
    checks.extend(finder.odd_content());
    checks.extend(finder.almost_always());
    checks.extend(finder.enumerations());
    checks.extend(finder.wildcards_and_widenings());
    checks.extend(finder.thin_types());

    // Types that share modules have the same findings.
    let mut known = BTreeSet::new();
    checks.retain(|check| known.insert((check.subject.clone(), check.finding.clone())));
    checks.sort_by(|a, b| b.doubt.total_cmp(&a.doubt));
    let mut counts = BTreeMap::<Kind, usize>::new();
    let mut numbered = Vec::new();
    for mut check in checks {
        let earlier = counts.entry(check.kind).or_default();
        check.doubt *= DISCOUNT.powf(*earlier as f64);
        numbered.push((*earlier, check));
        *earlier += 1;
    }
    numbered.sort_by(|(_, a), (_, b)| b.doubt.total_cmp(&a.doubt));

    let mut spare = SHORT_LIST - counts.len();
    let (mut short, mut rest) = (Vec::new(), Vec::new());
    for (earlier, check) in numbered {
        if earlier == 0 {
            short.push(check);
        } else if earlier < OF_ONE_KIND && spare > 0 {
            spare -= 1;
            short.push(check);
        } else {
            rest.push(check);
        }
    }
    (short, rest)
}
