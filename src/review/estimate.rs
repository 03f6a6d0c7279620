//! Are these enough samples? A leave-one-out estimate.
//!
//! Had a document been left out, it would have brought something new exactly if it alone shows
//! some child or attribute under a parent of some name. The share of such documents estimates the
//! share of new ones that will bring something new. Roots count as children of the document.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::Serialize;

use crate::base::words::{counted, grouped, percent};
use crate::learn::model::{Label, Model};

/// With fewer, a document is left out against just one other, or none.
const LEAST_DOCUMENTS: u64 = 3;
const PARENTS_NAMED: usize = 5;

#[derive(Serialize)]
pub struct Estimate {
    pub documents: u64,
    /// The documents that alone show some child or attribute under its parent.
    pub singular_documents: u64,
    /// The estimate, from 0 to 1, unless the documents are too few for one.
    pub share: Option<f64>,
    /// The parents under which most such documents show theirs.
    pub growing: Vec<Growing>,
}

#[derive(Serialize)]
pub struct Growing {
    /// `None` for the document, whose children are the roots.
    pub parent: Option<String>,
    pub singular_documents: u64,
}

impl Estimate {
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
            documents,
            singular_documents: all.len() as u64,
            share: is_possible.then(|| all.len() as f64 / documents as f64),
            growing: parents.into_iter().map(growing).collect(),
        }
    }

    /// `about 14%`. Where none or all of 20 documents stand alone, `under 5%` or `over 95%`.
    pub fn figure(&self) -> Option<String> {
        let step = 100_u64.div_ceil(self.documents.max(1));
        self.share.map(|_| match self.singular_documents {
            0 => format!("under {step}%"),
            singular => match percent(singular, self.documents).as_str() {
                "<1%" => "under 1%".to_owned(),
                ">99%" | "100%" => format!("over {}%", 100 - step),
                share => format!("about {share}"),
            },
        })
    }

    /// What the estimate rests on, as a sentence.
    pub fn basis(&self) -> String {
        if self.share.is_none() {
            return format!(
                "The estimate leaves out each document in turn, and needs {LEAST_DOCUMENTS} or more."
            );
        }
        let (who, verb) = match self.singular_documents {
            0 => ("None".to_owned(), "has"),
            1 => ("1".to_owned(), "has"),
            singular => (grouped(singular), "have"),
        };
        let all = counted(self.documents, "document");
        format!(
            "{who} of the {all} {verb} a child or attribute that no other has under that parent."
        )
    }
}

/// A clause, as the closing line of a command has it.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.figure() {
            Some(figure) => write!(
                f,
                "expect an unseen child or attribute in {figure} of new documents"
            ),
            None => f.write_str("too few documents to estimate what new ones will bring"),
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
