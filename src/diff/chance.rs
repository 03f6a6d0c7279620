//! Tells a real absence from a small sample.

use super::side::Side;
use crate::decide::fit::Scale;
use crate::learn::model::{Module, Tally};

/// An absence that chance explains less often than this is real.
const SIGNIFICANT: f64 = 0.05;

/// Judges what OLD's elements of one type show, and NEW's never do.
#[derive(Clone, Copy)]
pub struct Chance {
    /// OLD has too few documents to tell the usual from the rare, so every absence counts.
    at_face_value: bool,
    old_documents: u64,
    new_documents: u64,
    new_evidence: f64,
    old_occurrences: u64,
}

impl Chance {
    pub fn new(old: &Side<'_>, before: &Module, new: &Side<'_>, now: &Module) -> Self {
        let all_of_old = &old.graph.model.start().seen;
        Self {
            at_face_value: Scale::new(old.graph.model).is_thin(all_of_old),
            old_documents: before.seen.documents,
            new_documents: now.seen.documents,
            new_evidence: Scale::new(new.graph.model).evidence(&now.seen),
            old_occurrences: before.seen.occurrences,
        }
    }

    /// Whether NEW's documents could all have missed what OLD's showed as often as `seen`.
    pub fn explains(self, seen: &Tally) -> bool {
        self.misses(
            seen.documents,
            self.old_documents,
            self.new_documents as f64,
        )
    }

    /// The same for something that is counted only in occurrences, such as a missing child.
    pub fn explains_count(self, occurrences: u64) -> bool {
        self.misses(occurrences, self.old_occurrences, self.new_evidence)
    }

    /// Half a further miss is assumed, so that what few documents had is not taken for a law.
    fn misses(self, hits: u64, among: u64, trials: f64) -> bool {
        let share = hits as f64 / (among.max(hits) as f64 + 0.5);
        !self.at_face_value && (1.0 - share).powf(trials) >= SIGNIFICANT
    }
}
