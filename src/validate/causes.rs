//! Sums findings up by their cause, in memory that does not follow the input.
//!
//! A cause is a kind of fault at a path. Input can make up names and paths without end, so each
//! finding is counted at several grains, and a grain is given up when it has too many entries:
//!
//! ```text
//! /r/p/@new   →   /r/p/@*   →   //@new   →   //*
//! ```
//!
//! So every count that is shown is exact, and a common cause is found however late it starts.

use std::cmp::Reverse;
use std::mem::replace;

use foldhash::HashMap;

use super::finding::{Finding, FindingKind};

const MOST_PATHS: usize = 1_000;
/// The unexpected names, or the lists of missing ones, that are told apart at one path.
const MOST_VARIANTS: usize = 64;
const MOST_FURTHER_EXAMPLES: usize = 3;

/// The findings of one cause.
pub struct Hits {
    pub findings: u64,
    pub records: u64,
    pub documents: u64,
    pub first: Finding,
    /// The next few things found that differ from the first.
    pub also_found: Vec<String>,
    /// How many findings came before the first.
    rank: u64,
    /// The last document and record that had one.
    last: (u64, u64),
}

/// Where a finding stands among all. Only documents and records with a finding are numbered.
#[derive(Clone, Copy, Default)]
struct Ordinals {
    finding: u64,
    document: u64,
    record: u64,
}

impl Hits {
    fn of(finding: &Finding, at: Ordinals) -> Self {
        Self {
            findings: 0,
            records: 0,
            documents: 0,
            first: finding.clone(),
            also_found: Vec::new(),
            rank: at.finding,
            last: (0, 0),
        }
    }

    fn count(&mut self, finding: &Finding, at: Ordinals) {
        self.findings += 1;
        self.documents += u64::from(replace(&mut self.last.0, at.document) != at.document);
        if finding.scope.is_in_record {
            self.records += u64::from(replace(&mut self.last.1, at.record) != at.record);
        }
        let found = &finding.found;
        let is_wanted = self.also_found.len() < MOST_FURTHER_EXAMPLES && *found != self.first.found;
        if is_wanted && !self.also_found.contains(found) {
            self.also_found.push(found.clone());
        }
    }
}

/// The findings of one kind at one place.
struct Site {
    all: Hits,
    /// `None` once there are too many.
    variants: Option<HashMap<String, Hits>>,
}

type Sites = HashMap<(FindingKind, String), Site>;

fn count_in(sites: &mut Sites, path: &str, variant: &str, finding: &Finding, at: Ordinals) {
    let site = sites.entry((finding.kind, path.to_owned()));
    let site = site.or_insert_with(|| Site {
        all: Hits::of(finding, at),
        variants: Some(HashMap::default()),
    });
    site.all.count(finding, at);
    if let Some(variants) = &mut site.variants {
        let hits = variants.entry(variant.to_owned());
        hits.or_insert_with(|| Hits::of(finding, at))
            .count(finding, at);
    }
    site.variants.take_if(|all| all.len() > MOST_VARIANTS);
}

/// All findings of some inputs, by cause.
pub struct Causes {
    /// `None` once there are too many.
    by_path: Option<Sites>,
    /// Each with an empty path, and with last steps for variants.
    by_kind: Sites,
    latest: Ordinals,
}

impl Default for Causes {
    fn default() -> Self {
        Self {
            by_path: Some(Sites::default()),
            by_kind: Sites::default(),
            latest: Ordinals::default(),
        }
    }
}

impl Causes {
    /// Findings come in the order of the input, and none is left out.
    pub fn count(&mut self, finding: &Finding) {
        self.latest.finding += 1;
        self.latest.document += u64::from(finding.scope.is_first_of_document);
        self.latest.record += u64::from(finding.scope.is_first_of_record);
        let (parent, last_step) = finding.path.split_at(finding.last_step);
        count_in(&mut self.by_kind, "", last_step, finding, self.latest);
        let (path, variant) = match finding.kind {
            kind if stray_step(kind).is_some() => (parent, last_step),
            FindingKind::MissingAttribute | FindingKind::MissingContent => {
                (&*finding.path, &*finding.expected)
            }
            _ => (&*finding.path, finding.flaws),
        };
        if let Some(sites) = &mut self.by_path {
            count_in(sites, path, variant, finding, self.latest);
        }
        self.by_path.take_if(|sites| sites.len() > MOST_PATHS);
    }

    pub fn invalid_records(&self) -> u64 {
        self.latest.record
    }

    /// Each cause with its path, at the finest grain that is left. The commonest come first.
    pub fn ranked(self) -> Vec<(String, Hits)> {
        let has_paths = self.by_path.is_some();
        let mut causes = Vec::new();
        for ((kind, path), site) in self.by_path.unwrap_or(self.by_kind) {
            match site.variants {
                Some(variants) => {
                    causes.extend(variants.into_iter().map(|(step, hits)| match has_paths {
                        true => (hits.first.path.clone(), hits),
                        false => (format!("/{step}"), hits),
                    }))
                }
                None if has_paths => {
                    causes.push((path + stray_step(kind).unwrap_or_default(), site.all));
                }
                None => causes.push((format!("/{}", stray_step(kind).unwrap_or("/*")), site.all)),
            }
        }
        causes.sort_by_key(|(_, hits)| match hits.records {
            0 => (Reverse((hits.findings, hits.findings)), hits.rank),
            records => (Reverse((records, hits.findings)), hits.rank),
        });
        causes
    }
}

/// What stands for any last step, if findings of this kind end in a name of the input's choosing.
fn stray_step(kind: FindingKind) -> Option<&'static str> {
    match kind {
        FindingKind::UnexpectedElement => Some("/*"),
        FindingKind::UnexpectedAttribute => Some("/@*"),
        _ => None,
    }
}
