//! What the schema will refuse next: the risk of each strict decision, and their sum.
//!
//! The estimate is Good and Turing's. Where one record alone has some child, or lacks one, a schema
//! of the other records would have refused it; and as many such exceptions are to be expected among
//! as many new records. To these each decision adds a small prior, since the first exception has to
//! come some time. The things to check are ranked by the same [`Risk`]s that [`Foresight::refused`]
//! adds up. All takes linear time in the grammar.

mod draw;
mod no_value;
mod overruled;
mod sample;
mod structure;
mod values;

use std::collections::BTreeSet;

pub use draw::{Sign, Unfair};
pub use no_value::NoValueWords;
pub use sample::{LEAST_DOCUMENTS, Sample};

use super::site::{Member, Site};
use crate::base::name::Name;
use crate::decide::grammar::TypeId;
use crate::learn::model::{CallGraph, Tally};
use crate::pipeline::Fitted;

/// An odd document is odd in several ways, and the model tells only for names which document that
/// is. So each other exception counts for this much of a document.
const OWN_DOCUMENT: f64 = 0.5;
/// How much more a decision deserves doubt where the records are no fair draw.
const UNFAIR: f64 = 4.0;
/// A decision that rests on this many sightings deserves twice the doubt of a settled one.
const LITTLE: f64 = 8.0;

/// What a new record may have, that a type refuses.
#[derive(Clone, Copy)]
pub enum Cause<'g> {
    NewChild,
    NewAttribute,
    /// On this child.
    NewXsiType(&'g Name),
    Missing,
    Repeat,
    Order,
    Value(Site<'g>),
}

/// Something that one record or document alone showed.
pub struct Exception<'g> {
    pub member: Option<Member<'g>>,
    /// It has no place if the model keeps none.
    pub seen: Tally,
    /// What tells its record or document from others, if the model has that.
    witness: Option<u64>,
}

impl<'g> Exception<'g> {
    fn at(member: Option<Member<'g>>, seen: Tally) -> Self {
        Self {
            member,
            seen,
            witness: None,
        }
    }
}

pub struct Risk<'g> {
    pub id: TypeId,
    pub cause: Cause<'g>,
    pub exceptions: Vec<Exception<'g>>,
    /// For new names, those that few parents have.
    pub rare: Vec<Member<'g>>,
    /// The refusals to expect besides, among as many new records as there are samples.
    prior: f64,
    /// How many sightings make one that is independent of the others.
    run_length: f64,
}

impl<'g> Risk<'g> {
    fn new(id: TypeId, cause: Cause<'g>, exceptions: Vec<Exception<'g>>, prior: f64) -> Self {
        Self {
            id,
            cause,
            exceptions,
            rare: Vec::new(),
            prior,
            run_length: 1.0,
        }
    }

    /// The known witnesses of its exceptions, and about how many more there are. Exceptions of one
    /// kind at one place often come together, as a missing latitude and longitude do.
    fn witnesses(&self) -> (BTreeSet<u64>, f64) {
        let known = self.exceptions.iter().filter_map(|odd| odd.witness);
        let unknown = self.exceptions.len() - known.clone().count();
        let unknown = match self.cause {
            Cause::NewChild | Cause::NewAttribute | Cause::NewXsiType(_) => unknown as f64,
            _ => (unknown as f64).sqrt(),
        };
        (known.collect(), unknown)
    }
}

pub struct Foresight<'g> {
    pub sample: Sample<'g>,
    pub risks: Vec<Risk<'g>>,
    pub gaps: NoValueWords<'g>,
    /// The samples that are refused already.
    overruled: u64,
    /// Why the records are no fair draw, strongest sign first.
    pub unfair: Vec<Unfair<'g>>,
}

impl<'g> Foresight<'g> {
    pub fn new(graph: &CallGraph<'_>, fitted: &'g Fitted) -> Self {
        let sample = Sample::new(graph, &fitted.grammar);
        let mut risks = structure::risks(&sample);
        let gaps = NoValueWords::new(&sample);
        risks.extend(values::risks(&sample, &gaps));
        Self {
            unfair: draw::signs(&sample),
            overruled: overruled::units(&sample, &fitted.omissions),
            sample,
            risks,
            gaps,
        }
    }

    /// The share of new records or documents to be refused, if they are drawn as the samples were.
    pub fn refused(&self) -> Option<f64> {
        let units = self.sample.units()? as f64;
        let (mut known, mut unknown, mut priors) = (BTreeSet::new(), 0.0, 0.0);
        for risk in &self.risks {
            let (witnesses, more) = risk.witnesses();
            known.extend(witnesses);
            unknown += more;
            priors += risk.prior;
        }
        if self.sample.records.is_none() {
            unknown *= OWN_DOCUMENT;
        }
        let spared = (1.0 - (known.len() as f64 + self.overruled as f64) / units).max(0.0);
        Some(1.0 - spared * (-(unknown + priors) / units).exp())
    }

    /// What ranks a risk: the refusals that it stands for, with its prior raised by all that makes
    /// the samples say less than their number suggests.
    pub fn weight(&self, risk: &Risk<'_>) -> f64 {
        let (known, unknown) = risk.witnesses();
        let is_unfair = !self.unfair.is_empty() && self.sample.is_counted(risk.id);
        let sightings = self.sample.grammar[risk.id].facts.seen.occurrences.max(1) as f64;
        let raised = risk.run_length.max(if is_unfair { UNFAIR } else { 1.0 });
        known.len() as f64 + unknown + risk.prior * raised * (1.0 + LITTLE / sightings)
    }
}
