//! Follows a run in and out of the records of a feed, to count them and place its findings.

use std::mem::replace;

use super::automaton::{Automaton, NameId};
use super::finding::Scope;
use super::wording::Role;
use crate::base::name::Name;

impl Automaton {
    /// `path` leads from a root to the records. It is empty if there are none.
    pub(crate) fn with_records(mut self, path: &[Name]) -> Self {
        self.record_steps = path.iter().map(|name| self.intern(name)).collect();
        self
    }

    /// `/tv/programme`.
    pub(crate) fn record_path(&self) -> Option<String> {
        let names = self.record_steps.iter().filter_map(|&id| self.name(id));
        let path =
            String::from_iter(names.map(|it| format!("/{}", self.spelled(it, Role::Element))));
        (!path.is_empty()).then_some(path)
    }
}

/// The state of one document.
pub struct RecordCounter<'a> {
    steps: &'a [NameId],
    /// How many of the steps the open elements have taken.
    taken: usize,
    pub records: u64,
    document_has_finding: bool,
    record_has_finding: bool,
}

impl<'a> RecordCounter<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self::along(&automaton.record_steps)
    }

    fn along(steps: &'a [NameId]) -> Self {
        Self {
            steps,
            taken: 0,
            records: 0,
            document_has_finding: false,
            record_has_finding: false,
        }
    }

    /// One for a piece that stands in the open element at `depth`, and counts depth from there.
    pub fn fork(&self, depth: usize) -> Self {
        let steps = self.steps.get(depth..).filter(|_| depth <= self.taken);
        Self::along(steps.unwrap_or_default())
    }

    /// Whether a piece was right to take it that it stands in the open element, which is at `depth`.
    pub fn agrees_with(&self, piece: &Self, depth: usize) -> bool {
        self.fork(depth).steps == piece.steps
    }

    /// An element starts, with `depth` others open round it.
    #[inline]
    pub fn enter(&mut self, depth: usize, name: NameId) {
        if depth == self.taken && self.steps.get(depth) == Some(&name) {
            self.taken += 1;
            self.records += u64::from(self.taken == self.steps.len());
            self.record_has_finding = false;
        }
    }

    /// An element has ended, and left `depth` others open.
    #[inline]
    pub fn leave(&mut self, depth: usize) {
        self.taken = self.taken.min(depth);
    }

    /// Notes a finding at the current place.
    pub fn scope_of_finding(&mut self) -> Scope {
        let is_in_record = self.taken > 0 && self.taken == self.steps.len();
        Scope {
            is_first_of_document: !replace(&mut self.document_has_finding, true),
            is_in_record,
            is_first_of_record: is_in_record && !replace(&mut self.record_has_finding, true),
        }
    }
}
