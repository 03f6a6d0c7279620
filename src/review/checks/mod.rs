//! The things to check: what a schema will refuse next, and what it should not have learned.
//!
//! Each kind has a finder, which gives its findings a doubt from 0 to 1. What looks like a mistake
//! in a sample comes first, then the strict decisions by their [risk](super::risk), and last the
//! places where the schema is lenient. Each further finding of a kind counts for less.

mod check;
mod draw;
mod finder;
mod guesses;
mod names;
mod namespaces;
mod outliers;
mod presence;
mod structure;
mod thin;
mod values;

use std::collections::{BTreeMap, BTreeSet};

pub use check::{Check, Choice, Kind};

use super::risk::Foresight;
use crate::base::words::and_more;
use crate::decide::rules::Rules;
use crate::learn::model::CallGraph;
use check::Nature;
use finder::Finder;

const SHORT_LIST: usize = 10;
/// What each earlier finding of its kind leaves of a finding's doubt.
const DISCOUNT: f64 = 0.85;
/// The most findings of one kind in the short list, where the schema is lenient, and elsewhere.
/// Further risks take the room that is left.
const OF_LENIENT_KIND: usize = 2;
const OF_ONE_KIND: usize = 4;
/// So many plain mistakes of one kind stay ahead of every risk.
const BEFORE_RISKS: usize = 3;
/// A risk of less weight is that of any settled decision, and no news.
const LEAST_WEIGHT: f64 = 0.03;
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
pub fn ranked(
    graph: &CallGraph<'_>,
    foresight: &Foresight<'_>,
    rules: &Rules,
) -> (Vec<Check>, Vec<Check>) {
    let finder = Finder::new(graph, foresight, rules);
    let mut checks = finder.similar_namespaces();
    checks.extend(finder.similar_names());
    checks.extend(finder.odd_values());
    checks.extend(finder.odd_content());
    checks.extend(finder.unfair_draw());
    checks.extend(finder.structural_risks(&checks));
    checks.extend(finder.value_checks());
    checks.extend(finder.almost_always());
    checks.extend(finder.structural_guesses());
    checks.extend(finder.thin_types());

    // Types that share modules have the same findings.
    let mut known = BTreeSet::new();
    checks.retain(|check| known.insert((check.subject.clone(), check.finding.clone())));
    checks.sort_by(|a, b| b.doubt.total_cmp(&a.doubt));
    let mut counts = BTreeMap::<Kind, usize>::new();
    let mut candidates = Vec::new();
    for mut check in checks {
        let earlier = counts.entry(check.kind).or_default();
        let (floor, most) = match check.kind.nature() {
            Nature::Mistake if check.doubt > RISKS.end && *earlier < BEFORE_RISKS => {
                (RISKS.end, OF_ONE_KIND)
            }
            Nature::Mistake => (0.0, OF_ONE_KIND),
            Nature::Risk => (RISKS.start, usize::MAX),
            Nature::Lenient => (0.0, OF_LENIENT_KIND),
        };
        let left = if *earlier < OF_ONE_KIND {
            DISCOUNT.powi(*earlier as i32)
        } else {
            0.0
        };
        check.doubt = floor + (check.doubt - floor) * left;
        candidates.push((*earlier < most, check));
        *earlier += 1;
    }
    candidates.sort_by(|(_, a), (_, b)| b.doubt.total_cmp(&a.doubt));

    let (mut short, mut rest) = (Vec::new(), Vec::new());
    for (has_room, check) in candidates {
        match has_room && short.len() < SHORT_LIST {
            true => short.push(check),
            false => rest.push(check),
        }
    }
    for (rank, check) in short.iter_mut().chain(&mut rest).enumerate() {
        check.rank = rank;
    }
    (short, rest)
}
