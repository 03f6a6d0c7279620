//! Are these enough samples? Two leave-one-out estimates, and their words.
//!
//! One is the share of new records or documents that a schema will refuse, which [`Foresight`]
//! adds up. The other needs no schema: had a document been left out, it would have brought
//! something new exactly if it alone shows some child or attribute under a parent of some name.
//! Roots count as children of the document.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::Serialize;

use super::risk::{Foresight, LEAST_DOCUMENTS};
use crate::base::words::{counted, grouped};
use crate::learn::model::{CallGraph, Label, Model};
use crate::pipeline::Fitted;

const PARENTS_NAMED: usize = 5;
const FINEST_PERCENT: f64 = 0.1;

#[derive(Clone, Serialize)]
pub struct Estimate {
    /// The share of new records, or else documents, that the schema is expected to refuse.
    pub refused: Option<f64>,
    /// What `refused` is a share of, unless that is documents.
    pub records: Option<Records>,
    /// The records are sorted or come in runs, so later ones may be refused more often.
    pub unfair_draw: bool,
    pub documents: u64,
    /// The documents that alone show some child or attribute under its parent.
    pub singular_documents: u64,
    /// Their share, from 0 to 1, unless the documents are too few for one.
    pub share: Option<f64>,
    /// The parents under which most such documents show theirs.
    pub growing: Vec<Growing>,
}

#[derive(Clone, Serialize)]
pub struct Records {
    /// `/feed/entry`.
    pub path: String,
    pub name: String,
    pub count: u64,
}

#[derive(Clone, Serialize)]
pub struct Growing {
    /// `None` for the document, whose children are the roots.
    pub parent: Option<String>,
    pub singular_documents: u64,
}

impl Estimate {
    /// What can be told without a schema.
    pub fn new(model: &Model) -> Self {
        let documents = model.documents();
        let by_parent = singular_documents(model);
        let all: BTreeSet<_> = by_parent.values().flatten().collect();
        let is_possible = documents >= LEAST_DOCUMENTS;

        let mut parents: Vec<_> = by_parent.iter().filter(|_| is_possible).collect();
        parents.sort_by_key(|(_, singular)| Reverse(singular.len()));
        parents.truncate(PARENTS_NAMED);
        let prefixes = model.choose_prefixes();
        let growing = |(parent, singular): (&Option<&Label>, &BTreeSet<u64>)| Growing {
            parent: parent.map(|label| prefixes.spelled(label.name())),
            singular_documents: singular.len() as u64,
        };
        Self {
            refused: None,
            records: None,
            unfair_draw: false,
            documents,
            singular_documents: all.len() as u64,
            share: is_possible.then(|| all.len() as f64 / documents as f64),
            growing: parents.into_iter().map(growing).collect(),
        }
    }

    /// `graph` is that of the model which was `fitted`.
    pub fn of_schema(graph: &CallGraph<'_>, fitted: &Fitted) -> Self {
        Self::new(graph.model).with(&Foresight::new(graph, fitted))
    }

    pub(super) fn with(self, foresight: &Foresight<'_>) -> Self {
        let prefixes = &foresight.sample.grammar.prefixes;
        let records = foresight
            .sample
            .records
            .as_ref()
            .map(|(records, ..)| Records {
                path: (records.path.iter()).fold(String::new(), |path, step| {
                    path + "/" + &prefixes.spelled(step)
                }),
                name: prefixes.spelled(&records.name),
                count: records.count,
            });
        Self {
            // More digits would claim too much, and differ between machines.
            refused: foresight.refused().map(|share| (share * 1e6).round() / 1e6),
            records,
            unfair_draw: !foresight.unfair.is_empty(),
            ..self
        }
    }

    /// The share to be refused, in words.
    pub fn figure(&self) -> Option<String> {
        let units = self
            .records
            .as_ref()
            .map_or(self.documents, |records| records.count);
        Some(figure(self.refused?, units))
    }

    /// `<entry> records`, `documents`.
    pub fn units(&self) -> String {
        match &self.records {
            Some(records) => format!("<{}> records", records.name),
            None => "documents".to_owned(),
        }
    }

    /// What the estimate rests on, in sentences.
    pub fn basis(&self) -> Vec<String> {
        if self.refused.is_none() {
            let least = LEAST_DOCUMENTS;
            return vec![format!(
                "An estimate needs {least} documents, or a list of records in one."
            )];
        }
        let Some(records) = &self.records else {
            let (who, verb) = match self.singular_documents {
                0 => ("None".to_owned(), "has"),
                1 => ("1".to_owned(), "has"),
                singular => (grouped(singular), "have"),
            };
            let all = counted(self.documents, "document");
            return vec![format!(
                "{who} of the {all} {verb} a child or attribute that no other has under that parent."
            )];
        };
        let all = counted(records.count, "record");
        let counted = format!(
            "That is judged by how many of the {all} at {} show something that no other does.",
            records.path
        );
        let unfair = "They are sorted or come in runs, so expect far more if they are only the head of the feed.";
        [counted]
            .into_iter()
            .chain(self.unfair_draw.then(|| unfair.to_owned()))
            .collect()
    }
}

/// `about 14%`. No less than one of the units can be told: of 20, `under 5%` or `over 95%`.
fn figure(share: f64, units: u64) -> String {
    let step = (100.0 / units.max(1) as f64).max(FINEST_PERCENT);
    let rounded = |percent: f64, round: fn(f64) -> f64| match percent < 0.95 {
        true => round(percent * 10.0) / 10.0,
        false => round(percent),
    };
    let (percent, bound) = (100.0 * share, rounded(step, f64::ceil));
    if percent < step * 0.999 {
        format!("under {bound}%")
    } else if percent > 100.0 - step.max(0.5) {
        format!("over {}%", 100.0 - bound.ceil())
    } else {
        format!("about {}%", rounded(percent, f64::round))
    }
}

/// A clause, as the closing line of a command has it.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.figure(), self.share) {
            (Some(figure), _) => {
                write!(f, "expect it to refuse {figure} of new {}", self.units())?;
                match self.unfair_draw {
                    true => f.write_str(", or more, since the samples look sorted"),
                    false => Ok(()),
                }
            }
            (None, Some(share)) => {
                let figure = figure(share, self.documents);
                write!(
                    f,
                    "expect an unseen child or attribute in {figure} of new documents"
                )
            }
            (None, None) => f.write_str("too few documents to estimate what new ones will bring"),
        }
    }
}

/// For each parent name, the documents that alone show some child or attribute under it.
fn singular_documents(model: &Model) -> BTreeMap<Option<&Label>, BTreeSet<u64>> {
    let mut pairs = BTreeMap::new();
    for (ancestry, module) in &model.modules {
        let children = (module.children.iter()).map(|(name, c)| (name, false, c.sole_document));
        let attributes = (module.attributes.iter()).map(|(name, a)| (name, true, a.sole_document));
        for (name, is_attribute, sole) in children.chain(attributes) {
            pairs
                .entry((ancestry.label(), name, is_attribute))
                .and_modify(|known: &mut Option<u64>| *known = known.filter(|_| *known == sole))
                .or_insert(sole);
        }
    }
    let mut by_parent = BTreeMap::<_, BTreeSet<_>>::new();
    for ((parent, ..), sole) in pairs {
        if let Some(document) = sole {
            by_parent.entry(parent).or_default().insert(document);
        }
    }
    by_parent
}
