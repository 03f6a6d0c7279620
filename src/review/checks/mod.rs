//! The things to check: what a schema will refuse next, and what it should not have learned.
//!
//! Each kind has a finder, which gives its findings a doubt from 0 to 1. What looks like a mistake
//! in a sample comes first, then the strict decisions by their [risk](super::risk), and last the
//! places where the schema is lenient. Each further finding of a kind counts for less.

mod check;
mod draw;
mod finder;
mod lenient;
mod names;
mod outliers;
mod presence;
mod structure;
mod values;

use std::collections::{BTreeMap, BTreeSet};

pub use check::{Check, Choice, Kind};

use super::risk::Foresight;
use crate::base::words::and_more;
use crate::learn::model::CallGraph;
use finder::Finder;

const SHORT_LIST: usize = 10;
/// What each earlier finding of its kind leaves of a finding's doubt.
const DISCOUNT: f64 = 0.85;
/// The most findings of one kind in the short list.
const OF_ONE_KIND: usize = 4;
/// No risk outranks what is plainly a mistake, and the least outranks what is only lenient.
const RISKS: std::ops::Range<f64> = 0.3..0.72;
/// The weight of a risk whose doubt is in the middle.
const MIDDLING_WEIGHT: f64 = 0.3;
const NAMED: usize = 4;

/// From 0 towards 1 as `usual` outnumbers `odd`: a half at 10 to 1, and 0.75 at 1,000 to 1.
fn rarity(odd: u64, usual: u64) -> f64 {
    let magnitude = (usual as f64 / odd.max(1) as f64).max(1.0).log10();
    magnitude / (magnitude + 1.0)
}

fn doubt_of(weight: f64) -> f64 {
    RISKS.start + (RISKS.end - RISKS.start) * weight / (weight + MIDDLING_WEIGHT)
}

/// `a, b, c, d and 4 more`.
fn some_of(names: &[String]) -> String {
    let named = if names.len() > NAMED + 1 {
        NAMED
    } else {
        names.len()
    };
    match names {
        [most @ .., last] if named == names.len() && !most.is_empty() => {
            format!("{} and {last}", most.join(", "))
        }
        _ => and_more(&names[..named], (names.len() - named) as u64),
    }
}

/// The short list, and the rest.
pub fn ranked(graph: &CallGraph<'_>, foresight: &Foresight<'_>) -> (Vec<Check>, Vec<Check>) {
    let finder = Finder::new(graph, foresight);
    let mut checks = finder.similar_names();
    checks.extend(finder.odd_values());
    checks.extend(finder.odd_content());
    checks.extend(finder.unfair_draw());
    checks.extend(finder.structural_risks());
    checks.extend(finder.value_risks());
    checks.extend(finder.lenient_values());
    checks.extend(finder.almost_always());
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

    let (mut short, mut rest) = (Vec::new(), Vec::new());
    for (earlier, check) in numbered {
        match earlier < OF_ONE_KIND && short.len() < SHORT_LIST {
            true => short.push(check),
            false => rest.push(check),
        }
    }
    for (rank, check) in short.iter_mut().chain(&mut rest).enumerate() {
        check.rank = rank;
    }
    (short, rest)
}
