//! The samples that the schema refuses at the user's word. As many new ones will be like them.

use super::Sample;
use crate::decide::grammar::{Cause, Type, ValueReason};
use crate::decide::noise::{Noise, Omission};
use crate::learn::model::Tally;
use crate::review::site::Site;

/// About how many units that is. What is trimmed or removed is among the `omissions`, and the
/// facts of the grammar show the rest.
pub fn units(sample: &Sample<'_>, omissions: &[Omission]) -> u64 {
    let units = |seen: &Tally| match (&sample.records, seen.documents) {
        (None, documents @ 1..) => documents,
        _ => seen.occurrences,
    };
    // A misspelt child is both there and missing.
    let left_out = omissions.chunk_by(|a, b| a.module == b.module).map(|own| {
        let count = |wanted: bool| {
            let own = own
                .iter()
                .filter(|it| matches!(it.noise, Noise::Missing(_)) == wanted);
            total(own.map(|it| units(&it.seen)))
        };
        count(true).max(count(false))
    });
    let grammar = sample.grammar;
    let ruled =
        Site::all(grammar).filter(|site| matches!(site.value.reason, ValueReason::Rule { .. }));
    let values = ruled
        .filter_map(|site| Some(site.value.objections(site.values(&grammar[site.id].facts)?)))
        .flatten()
        .map(|found| match found.cause {
            Cause::SomeRefused => 1,
            cause if cause.is_certain() => units(&found.seen),
            _ => 0,
        });
    let bounds = grammar
        .types
        .iter()
        .skip(1)
        .map(|fitted| out_of_bounds(fitted, units));
    total(left_out.chain(values).chain(bounds))
}

fn out_of_bounds(fitted: &Type, units: impl Fn(&Tally) -> u64) -> u64 {
    let facts = &fitted.facts;
    let children = fitted.children.iter().zip(fitted.bounds());
    let children = children.map(|(element, (required, repeatable))| {
        let child = facts.children.get(&element.name);
        let lacking = facts
            .with_content()
            .saturating_sub(child.map_or(0, |it| it.present));
        let repeated = child.map_or(0, |it| units(&it.repeated));
        (lacking * u64::from(required)).max(repeated * u64::from(!repeatable))
    });
    let attributes = fitted
        .attributes
        .iter()
        .filter(|it| it.required)
        .map(|attribute| {
            let seen = facts
                .attributes
                .get(&attribute.name)
                .map(|it| it.seen.occurrences);
            facts.seen.occurrences.saturating_sub(seen.unwrap_or(0))
        });
    total(children.chain(attributes))
}

fn total(counts: impl Iterator<Item = u64>) -> u64 {
    counts.fold(0, u64::saturating_add)
}
