//! What validation found, summed up by cause.

use std::fmt;
use std::ops::ControlFlow;

use serde::Serialize;

use super::{Inputs, Notice, Validator, Verdicts};
use crate::base::diagnostic::{Error, printable, printable_json};
use crate::base::words::{counted, grouped, percent, times};
use crate::validate::{Causes, Finding, FindingKind, Hits};

impl Validator {
    /// Checks all of every input, and sums the findings up, as `xsdinfer validate --summary` does.
    /// `notify` hears of all but them. Memory does not grow with their number.
    ///
    /// ```
    /// use xsdinfer::{Options, Reading};
    ///
    /// let model = Reading::new().find(["samples/orders"])?.learn(drop)?.into_model();
    /// let validator = model.schema(&Options::new())?.validator();
    ///
    /// let summary = validator.summarize(&Reading::new().find(["samples/orders-next"])?, drop)?;
    /// let commonest = summary.causes().next().unwrap();
    /// assert_eq!(commonest.documents(), 2);
    /// # Ok::<(), xsdinfer::Error>(())
    /// ```
    pub fn summarize(
        &self,
        inputs: &Inputs,
        mut notify: impl FnMut(Notice) + Send,
    ) -> Result<Summary, Error> {
        let mut causes = Causes::default();
        let verdicts = self.check_inputs(inputs, u64::MAX, |notice| {
            match notice {
                Notice::Finding(finding) => causes.count(&finding),
                other => notify(other),
            }
            ControlFlow::Continue(())
        })?;
        let invalid_records = causes.invalid_records();
        // An input that broke off has findings, but no totals.
        let records = verdicts.0.records.max(invalid_records);
        Ok(Summary {
            record_path: self.0.record_path().filter(|_| records > 0),
            records,
            invalid_records,
            causes: causes.ranked(),
            verdicts,
        })
    }
}

/// What [`Validator::summarize`] found. It displays as a closing line with the totals.
pub struct Summary {
    verdicts: Verdicts,
    record_path: Option<String>,
    records: u64,
    invalid_records: u64,
    causes: Vec<(String, Hits)>,
}

#[derive(Serialize)]
struct SummaryJson<'a> {
    documents: u64,
    invalid_documents: u64,
    record_path: Option<&'a str>,
    records: u64,
    invalid_records: u64,
    findings: u64,
    causes: Vec<CauseJson<'a>>,
}

#[derive(Serialize)]
struct CauseJson<'a> {
    path: &'a str,
    kind: FindingKind,
    findings: u64,
    records: u64,
    documents: u64,
    first: &'a Finding,
    also_found: &'a [String],
}

impl Summary {
    /// What the documents came to.
    pub fn verdicts(&self) -> &Verdicts {
        &self.verdicts
    }

    /// How many records were read: the elements of which the samples are long lists, if any.
    pub fn records(&self) -> u64 {
        self.records
    }

    /// How many of them have a finding.
    pub fn invalid_records(&self) -> u64 {
        self.invalid_records
    }

    /// The causes, the commonest first.
    pub fn causes(&self) -> impl ExactSizeIterator<Item = Cause<'_>> {
        self.causes.iter().map(|(path, hits)| Cause(path, hits))
    }

    /// A few lines for each of the first `most` causes, or for 0 of all. One that ended the reading
    /// of a document is never left out.
    pub fn to_text(&self, most: u64) -> String {
        let (mut text, mut unlisted) = (String::new(), 0);
        for (rank, (path, hits)) in (1..).zip(&self.causes) {
            let is_final = matches!(
                hits.first.kind(),
                FindingKind::Malformed | FindingKind::Limit
            );
            if most > 0 && rank > most && !is_final {
                unlisted += 1;
                continue;
            }
            let mut lines = [
                format!("{path}: {}", self.extent(hits)),
                format!("  {}", hits.first.fault()),
                format!("  first at {}", hits.first.place()),
            ];
            if !hits.also_found.is_empty() {
                lines[2] += &format!("; also found {}", hits.also_found.join(", "));
            }
            text.extend(lines.iter().map(|line| printable(line) + "\n"));
        }
        if unlisted > 0 {
            let more = counted(unlisted, "rarer cause");
            text += &format!("and {more}; --max-errors 0 lists all\n");
        }
        text
    }

    /// `4,321 of 10,000 records (43%)`, `2 of 3 documents (67%), 5 times`.
    fn extent(&self, hits: &Hits) -> String {
        let documents = self.verdicts.documents().max(hits.documents);
        let mut parts = Vec::new();
        if hits.records > 0 {
            parts.push(share(hits.records, self.records, "record"));
        }
        if documents > 1 {
            parts.push(share(hits.documents, documents, "document"));
        }
        if parts.is_empty() || hits.findings > hits.records.max(hits.documents) {
            parts.push(times(hits.findings));
        }
        parts.join(", ")
    }

    /// One object with every cause, as `xsdinfer validate --summary --format json` prints it.
    pub fn to_json(&self) -> String {
        let causes = self.causes.iter().map(|(path, hits)| CauseJson {
            path,
            kind: hits.first.kind(),
            findings: hits.findings,
            records: hits.records,
            documents: hits.documents,
            first: &hits.first,
            also_found: &hits.also_found,
        });
        let json = SummaryJson {
            documents: self.verdicts.documents(),
            invalid_documents: self.verdicts.invalid(),
            record_path: self.record_path.as_deref(),
            records: self.records,
            invalid_records: self.invalid_records,
            findings: self.causes().map(|cause| cause.findings()).sum(),
            causes: causes.collect(),
        };
        printable_json(&serde_json::to_string_pretty(&json).expect("keys are strings"))
    }
}

fn share(part: u64, whole: u64, noun: &str) -> String {
    let (of, percent) = (counted(whole, noun), percent(part, whole));
    format!("{} of {of} ({percent})", grouped(part))
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.verdicts.fmt(f)?;
        if !self.causes.is_empty() {
            write!(f, " of {}", counted(self.causes.len() as u64, "cause"))?;
        }
        match self.record_path.as_deref().map(printable) {
            None => Ok(()),
            Some(path) => {
                let valid = share(self.records - self.invalid_records, self.records, "record");
                write!(f, "; {valid} at {path} valid")
            }
        }
    }
}

/// The findings of one kind at one path.
#[derive(Clone, Copy)]
pub struct Cause<'a>(&'a str, &'a Hits);

impl<'a> Cause<'a> {
    /// As [`Finding::path`]. Where there were too many to tell apart, `*` stands for any name and
    /// `//` for any ancestors.
    pub fn path(&self) -> &'a str {
        self.0
    }

    /// The first of them, as an example.
    pub fn first(&self) -> &'a Finding {
        &self.1.first
    }

    /// How many there are.
    pub fn findings(&self) -> u64 {
        self.1.findings
    }

    /// How many [records](Summary::records) have one.
    pub fn records(&self) -> u64 {
        self.1.records
    }

    /// How many documents have one.
    pub fn documents(&self) -> u64 {
        self.1.documents
    }
}
