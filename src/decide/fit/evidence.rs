//! How much a count is worth.

use super::thresholds::*;
use crate::learn::model::{Model, Tally};

/// Weighs counts against the size of the sample.
#[derive(Clone, Copy)]
pub struct Scale {
    documents: f64,
}

impl Scale {
    pub fn new(model: &Model) -> Self {
        Self {
            documents: model.documents().max(1) as f64,
        }
    }

    /// Roughly, the number of independent sightings: the documents, or for a few large feeds a
    /// share of the occurrences.
    pub fn evidence(self, seen: &Tally) -> f64 {
        let within = seen.occurrences as f64 / (OCCURRENCES_PER_DOCUMENT * self.documents);
        within.max(seen.documents as f64)
    }

    pub fn is_thin(self, seen: &Tally) -> bool {
        self.evidence(seen) < THIN
    }

    /// Whether there is enough of a type to set it against others.
    pub fn is_attested(self, seen: &Tally) -> bool {
        seen.occurrences >= SETTLED && self.evidence(seen) >= CONTEXT_EVIDENCE
    }

    /// `around` is the greatest evidence of any type round this one. So a small sample, and the
    /// header of one large feed, are read at face value.
    pub fn support(self, seen: &Tally, around: f64) -> Support {
        if self.is_thin(seen) && around >= THIN {
            Support::Thin
        } else if seen.occurrences < RARE_OCCURRENCES && self.evidence(seen) < RARE_SHARE * around {
            Support::Rare
        } else {
            Support::Ample
        }
    }

    /// Whether one document, or one record of a large feed, accounts for all sightings.
    pub fn is_singular(self, seen: &Tally) -> bool {
        self.evidence(seen) <= 1.0 && (self.documents >= THIN || seen.occurrences == 1)
    }
}

/// How far a type's facts can be taken for rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Support {
    /// Nothing is required, and only clear numbers and dates are typed.
    Thin,
    /// Nothing is required.
    Rare,
    Ample,
}

pub fn share(part: u64, whole: u64) -> f64 {
    part as f64 / whole.max(1) as f64
}
