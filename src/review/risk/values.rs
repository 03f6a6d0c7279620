//! The risks of each value's type.

use super::{Cause, Exception, NoValueWords, Risk, Sample};
use crate::decide::fit::natural_types;
use crate::decide::grammar::ValueReason;
use crate::language::datatype::Builtin;
use crate::learn::model::{Class, Tally, Values};
use crate::review::site::Site;

/// The prior of an enumeration, to which its rarest word adds: one that is rare is a sign of rarer
/// ones still unseen.
const ENUMERATION: f64 = 0.1;
/// What is taken of the fit's chance of a new shape, which assumes that codes obey no rule at all.
const OWN_SHAPE: f64 = 0.1;
/// The priors of a pattern that lists characters, of a known format, and of a built-in type.
const CHARACTERS: f64 = 0.03;
const KNOWN_FORMAT: f64 = 0.01;
const BUILT_IN: f64 = 0.003;
/// Whole numbers that are all alike show little: `0` is also a decimal, a code and a flag.
const CONSTANT_NUMBER: f64 = 0.015;
/// What it adds that other fields are left empty, or have a word for that.
const GAP: f64 = 0.01;
/// With more shapes than this, a pattern does not list them.
const LISTED_SHAPES: usize = 3;

/// One for each value, a string too.
pub fn risks<'g>(sample: &Sample<'g>, gaps: &NoValueWords<'_>) -> Vec<Risk<'g>> {
    let has_types = Site::all(sample.grammar).any(|site| !site.value.is_string());
    let risk = |site: Site<'g>| {
        let values = site.values(&sample.grammar[site.id].facts)?;
        let is_shared = has_types && sample.is_shared(site.id);
        let is_lone = |seen: &Tally| is_shared && sample.is_lone(site.id, seen);
        let classes = (values.classes.iter())
            .filter(|class| is_lone(&class.seen) && widens(site, values, class))
            .map(|class| Exception::at(None, class.seen.clone()));
        let shapes = listed_shapes(site, values).into_iter().filter(is_lone);
        let lone = classes.chain(shapes.map(|seen| Exception::at(None, seen)));
        let gap = if gaps.refused_at(site).is_empty() {
            0.0
        } else {
            GAP
        };
        let prior =
            (prior(site, values) + gap) * sample.succession(site.id, &values.filled_tally());
        let runs = site
            .value
            .novelty
            .and_then(|_| super::draw::run_length(values));
        Some(Risk {
            run_length: runs.unwrap_or(1.0),
            ..Risk::new(site.id, Cause::Value(site), lone.collect(), prior)
        })
    };
    Site::all(sample.grammar).filter_map(risk).collect()
}

fn prior(site: Site<'_>, values: &Values) -> f64 {
    let is_constant = || {
        values
            .variety()
            .is_some_and(|variety| variety.distinct == 1)
    };
    match site.value.reason {
        _ if site.value.is_string() => 0.0,
        ValueReason::Vocabulary => {
            let words = values.distinct.iter().flatten();
            let rarest = words.map(|(_, seen)| seen.occurrences).min();
            ENUMERATION + 1.0 / (rarest.unwrap_or(0) as f64 + 1.0)
        }
        ValueReason::Shape { .. } => {
            let novel =
                site.value.novelty.unwrap_or(0.0) * values.filled_tally().occurrences as f64;
            CHARACTERS + OWN_SHAPE * novel
        }
        ValueReason::Code => CHARACTERS,
        ValueReason::Format | ValueReason::StandardCode => KNOWN_FORMAT,
        ValueReason::Fits if site.value.builtin() == Some(Builtin::Int) && is_constant() => {
            CONSTANT_NUMBER
        }
        _ => BUILT_IN,
    }
}

/// The sightings of each alternative of a pattern that was made from the values' own shapes.
fn listed_shapes(site: Site<'_>, values: &Values) -> Vec<Tally> {
    let is_own = matches!(site.value.reason, ValueReason::Shape { .. });
    let shapes = is_own.then(|| values.shapes()).flatten();
    let shapes = shapes.filter(|shapes| (2..=LISTED_SHAPES).contains(&shapes.len()));
    shapes.into_iter().flatten().map(|(_, seen)| seen).collect()
}

/// Whether the type of the other values would have refused those of this class.
fn widens(site: Site<'_>, values: &Values, class: &Class) -> bool {
    if class.is_blank() {
        return site.value.or_blank && values.has_text();
    }
    let mut others = values.clone();
    others
        .classes
        .retain(|other| other.datatypes != class.datatypes);
    others.filled_tally().occurrences > 2
        && natural_types(&others)
            .is_some_and(|types| !types.iter().any(|builtin| builtin.admits(class.summary())))
}
