//! Signs that a feed's records are no fair draw: sorted values, runs, and late or early features.
//!
//! Each sign sets a count beside what records in a random order would give. A model of version 1
//! has no such counts, and one without values has only those of children and attributes.

use super::{Member, Sample};
use crate::decide::grammar::TypeId;
use crate::learn::model::{Spread, Values};
use crate::review::site::Site;

/// Fewer changes of value, seen or expected, prove nothing.
const LEAST_CHANGES: u64 = 12;
/// Values are sorted if no more than one step in so many goes the other way.
const STEPS_PER_STEP_BACK: u64 = 20;
/// Values come in runs if these are so many times as long as chance would make them.
const RUN_LENGTH: f64 = 3.0;
/// A feature is late, or early, if chance would leave such a stretch without it this seldom.
const STRETCH_CHANCE: f64 = 1e-4;

/// Ordered by how much it says about the records that come after the samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    /// The number of the first parent that has it, and of all.
    Late(u64, u64),
    /// The number of the last parent that has it, and of all.
    Early(u64, u64),
    Runs(u64),
    Sorted,
}

pub struct Unfair<'g> {
    pub sign: Sign,
    pub id: TypeId,
    /// `None` for the type's text.
    pub member: Option<Member<'g>>,
}

pub fn signs<'g>(sample: &Sample<'g>) -> Vec<Unfair<'g>> {
    let (grammar, Some((records, ..))) = (sample.grammar, &sample.records) else {
        return Vec::new();
    };
    // The items of a list in a record have an order of their own.
    let is_field =
        |id: TypeId| sample.is_counted(id) && grammar[id].facts.seen.occurrences <= records.count;
    let mut signs = Vec::new();
    for site in Site::all(grammar).filter(|site| is_field(site.id)) {
        let sign = site.values(&grammar[site.id].facts).and_then(of_values);
        let member = site.member();
        signs.extend(sign.map(|sign| Unfair {
            sign,
            id: site.id,
            member,
        }));
    }
    for id in grammar.ids().filter(|&id| is_field(id)) {
        let facts = &grammar[id].facts;
        let children =
            (facts.children.iter()).map(|(n, c)| (Member::Child(n), c.present, &c.spread));
        let attributes = (facts.attributes.iter())
            .map(|(n, a)| (Member::Attribute(n), a.seen.occurrences, &a.spread));
        // Parents are numbered within one context of one document.
        let is_numbered = facts.seen.documents == 1 && grammar[id].modules.len() == 1;
        for (member, present, spread) in children.chain(attributes) {
            let sign = spread
                .as_ref()
                .and_then(|spread| of_member(spread, present, facts.seen.occurrences, is_numbered));
            signs.extend(sign.map(|sign| Unfair {
                sign,
                id,
                member: Some(member),
            }));
        }
    }
    signs.sort_by_key(|unfair| unfair.sign);
    signs
}

/// How many times as long the runs of one word are as in a random order, if that is no chance.
pub fn run_length(values: &Values) -> Option<f64> {
    let (order, words) = (values.order.as_ref()?, values.distinct.as_ref()?);
    let all = values.filled_tally().occurrences as f64;
    let alike: f64 = words
        .values()
        .map(|seen| (seen.occurrences as f64 / all).powi(2))
        .sum();
    let changes = order.rises as f64 + order.falls as f64;
    longer_than_chance(changes, (changes + order.repeats as f64) * (1.0 - alike))
}

fn longer_than_chance(changes: f64, expected: f64) -> Option<f64> {
    let length = expected / changes.max(1.0);
    (expected >= LEAST_CHANGES as f64 && length >= RUN_LENGTH).then_some(length)
}

fn of_values(values: &Values) -> Option<Sign> {
    let order = values.order.as_ref()?;
    let changes = order.rises.saturating_add(order.falls);
    if changes >= LEAST_CHANGES && order.rises.min(order.falls) <= changes / STEPS_PER_STEP_BACK {
        return Some(Sign::Sorted);
    }
    let runs = changes.saturating_add(values.filled_tally().documents);
    run_length(values).map(|_| Sign::Runs(runs))
}

fn of_member(spread: &Spread, present: u64, parents: u64, is_numbered: bool) -> Option<Sign> {
    let lacking = 1.0 - present as f64 / parents as f64;
    // All that have it lie outside a stretch of parents by chance with this probability.
    let is_no_chance = |stretch: u64| {
        let outside = 1.0 - stretch as f64 / parents as f64;
        is_numbered && stretch >= parents / 4 && outside.powf(present as f64) < STRETCH_CHANCE
    };
    if is_no_chance(spread.first.saturating_sub(1)) {
        Some(Sign::Late(spread.first, parents))
    } else if is_no_chance(parents.saturating_sub(spread.last)) {
        Some(Sign::Early(spread.last, parents))
    } else {
        longer_than_chance(spread.runs as f64, present as f64 * lacking)
            .map(|_| Sign::Runs(spread.runs))
    }
}
