//! Holds `infer`, `validate` and xmllint together on random sets of documents.
//!
//! `XSDINFER_SEEDS=100..200` runs other sets than the usual ones.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::generate::Feed;
use crate::support::{Scratch, Validator};

const LOCALITIES: [&str; 5] = ["", "-k 2 -l 1", "", "-k 1 -l 3", "-k 3 -l 2"];
const FITS: [&str; 3] = ["tight", "balanced", "loose"];
const STYLES: [&str; 2] = ["named", "nested"];
const MUTANTS: usize = 60;

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("XSDINFER_SEEDS") else {
        return usual;
    };
    let (start, end) = range.split_once("..").expect("a range such as 0..100");
    start.parse().unwrap()..end.parse().unwrap()
}

/// A set in `set/`, learned as `feed.model`, and changed copies of it in `mutants/`.
struct Set {
    scratch: Scratch,
    samples: Vec<String>,
    mutants: Vec<String>,
}

impl Set {
    fn new(seed: u64, quirks: bool) -> Self {
        let (scratch, mut feed) = (Scratch::new(), Feed::new(seed, quirks));
        let documents = feed.documents();
        let samples = scratch.write_all("set", documents.iter().map(|d| feed.written(d)));
        let mutant = |document| {
            let mutant = feed.mutated(document);
            feed.written(&mutant)
        };
        let mutants = documents.iter().cycle().take(MUTANTS).map(mutant);
        let mutants = scratch.write_all("mutants", mutants);
        let locality = LOCALITIES[seed as usize % LOCALITIES.len()];
        (scratch.run(&format!("learn -o feed.model {locality} set"))).expect(0);
        Self {
            scratch,
            samples,
            mutants,
        }
    }

    fn refused_by_xmllint(&self, flags: &str, documents: &[String]) -> BTreeSet<String> {
        self.scratch.schema(&format!("{flags} feed.model"));
        let refused = self.scratch.refused_by_xmllint("out/schema.xsd", documents);
        refused.into_iter().collect()
    }

    fn refused_by_validate(&self, flags: &str, folder: &str) -> BTreeSet<String> {
        let run = (self.scratch).run(&format!("validate {flags} feed.model {folder}"));
        let file = |line: &str| line.split(':').next().unwrap().to_owned();
        let refused = BTreeSet::from_iter(run.stdout.lines().map(file));
        run.expect(i32::from(!refused.is_empty()));
        refused
    }

    /// What a failure needs to be understood.
    fn describe(&self, seed: u64, flags: &str, document: &str) -> String {
        format!(
            "seed {seed}, {flags}, {document}:\n{}\n",
            self.scratch.read(document)
        )
    }
}

fn every_fit_and_style() -> impl Iterator<Item = String> {
    let styled = |fit| STYLES.map(|style| format!("--fit {fit} --style {style}"));
    FITS.into_iter().flat_map(styled)
}

#[test]
fn validate_accepts_every_sample() {
    for seed in seeds(0..10) {
        let set = Set::new(seed, true);
        for flags in ["--learned", "--fit tight", "--fit balanced", "--fit loose"] {
            if let Some(document) = set.refused_by_validate(flags, "set").first() {
                panic!("{}", set.describe(seed, flags, document));
            }
        }
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn the_validators_accept_every_sample() {
    let mut failures = String::new();
    for seed in seeds(0..100) {
        let set = Set::new(seed, true);
        for flags in every_fit_and_style() {
            set.scratch.schema(&format!("{flags} feed.model"));
            for validator in Validator::ALL {
                let refused = (set.scratch).complaints(validator, "out/schema.xsd", &set.samples);
                failures.extend(refused.first().map(|(name, said)| {
                    format!(
                        "{validator:?}: {said}\n{}",
                        set.describe(seed, &flags, name)
                    )
                }));
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
#[ignore = "needs xmllint"]
fn validate_and_xmllint_agree_on_mutants() {
    let mut failures = String::new();
    let (mut judged, mut refused) = (0, 0);
    for seed in seeds(0..100) {
        let set = Set::new(seed, false);
        for flags in every_fit_and_style() {
            let theirs = set.refused_by_xmllint(&flags, &set.mutants);
            let ours = set.refused_by_validate(&flags, "mutants");
            let disputed = ours.symmetric_difference(&theirs).next();
            failures.extend(disputed.map(|name| set.describe(seed, &flags, name)));
            judged += set.mutants.len();
            refused += ours.len();
        }
    }
    assert!(failures.is_empty(), "{failures}");
    let is_balanced = (judged / 5..judged * 4 / 5).contains(&refused);
    assert!(is_balanced, "{refused} of {judged} mutants are invalid");
}
