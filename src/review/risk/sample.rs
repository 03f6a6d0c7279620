//! What the samples are counted in: documents where there are many, and else a feed's records.

use crate::decide::grammar::{Element, Grammar, TypeId};
use crate::decide::records::Records;
use crate::learn::model::{CallGraph, Tally};

/// With so many documents, the next one is what a user waits for, whatever lists it holds.
const MANY_DOCUMENTS: u64 = 8;
/// With fewer, a document is left out against just one other, or none.
pub const LEAST_DOCUMENTS: u64 = 3;
/// What is left of a prior in the header of a feed, which no record can break.
const OUTSIDE_RECORDS: f64 = 0.05;

pub struct Sample<'g> {
    pub grammar: &'g Grammar,
    /// The records and their declaration, if they are the unit.
    pub records: Option<(Records, TypeId, &'g Element)>,
    /// For each type, whether it can stand in a unit.
    is_inside: Vec<bool>,
}

impl<'g> Sample<'g> {
    pub fn new(graph: &CallGraph<'_>, grammar: &'g Grammar) -> Self {
        let declared = |records: Records| {
            let holds = |&id: &TypeId| grammar[id].modules.contains(&records.parent);
            let parent = grammar.ids().find(holds)?;
            let element = (grammar[parent].children.iter()).find(|c| c.name == records.name)?;
            Some((records, parent, element))
        };
        let are_few = graph.model.documents() < MANY_DOCUMENTS;
        let records = are_few.then(|| declared(Records::find(graph)?)).flatten();
        let is_inside = match &records {
            Some((.., element)) => grammar.reached_from(element.types()),
            None => vec![true; grammar.types.len()],
        };
        Self {
            grammar,
            records,
            is_inside,
        }
    }

    /// `record` or `document`.
    pub fn unit(&self) -> &'static str {
        self.records.as_ref().map_or("document", |_| "record")
    }

    /// How many there are, if enough to leave one out.
    pub fn units(&self) -> Option<u64> {
        let documents = self.grammar[TypeId::DOCUMENT].facts.seen.documents;
        match &self.records {
            Some((records, ..)) => Some(records.count),
            None => (documents >= LEAST_DOCUMENTS).then_some(documents),
        }
    }

    /// Whether a type stands in the units.
    pub fn is_counted(&self, id: TypeId) -> bool {
        self.is_inside[id.0]
    }

    pub fn is_record(&self, id: TypeId) -> bool {
        (self.records.iter()).any(|(.., element)| element.types().any(|own| own == id))
    }

    /// How many units, at least, show something that was `seen`.
    fn units_showing(&self, seen: &Tally) -> u64 {
        (self.records.as_ref()).map_or(seen.documents, |_| seen.occurrences)
    }

    /// Whether several units have the type, so that one of them can be an exception.
    pub fn is_shared(&self, id: TypeId) -> bool {
        let seen = &self.grammar[id].facts.seen;
        self.units().is_some() && self.is_counted(id) && self.units_showing(seen) > 1
    }

    /// Whether one unit alone shows something in a type. Where the type pools several contexts,
    /// one document in each may be several in all.
    pub fn is_lone(&self, id: TypeId, seen: &Tally) -> bool {
        let is_certain = self.grammar[id].modules.len() == 1 || seen.occurrences == 1;
        is_certain && self.units_showing(seen) == 1
    }

    /// The rule of succession: what held `n` times fails the next time with a chance of 1 in
    /// `n + 2`, and as many new units as there are samples try it `n` times.
    pub fn succession(&self, id: TypeId, seen: &Tally) -> f64 {
        let sightings = self.units_showing(seen) as f64;
        let exposure = if self.is_counted(id) {
            1.0
        } else {
            OUTSIDE_RECORDS
        };
        exposure * sightings / (sightings + 2.0)
    }
}
