//! What the order within documents shows: samples that are sorted, and so are no fair draw.

use super::tally::{Combine, Overlap};

/// How each value that is not blank compares with the one before it in its document. Numbers
/// compare by size, and other text by its first 16 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Order {
    pub rises: u64,
    pub falls: u64,
    pub repeats: u64,
}

/// Which parents have a child or attribute. Those of each document are numbered from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spread {
    /// The stretches of consecutive parents that have it.
    pub runs: u64,
    /// The number of the first parent that has it, summed over the documents.
    pub first: u64,
    /// Likewise of the last.
    pub last: u64,
}

impl Combine for Order {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.rises.combine(&other.rises, overlap);
        self.falls.combine(&other.falls, overlap);
        self.repeats.combine(&other.repeats, overlap);
    }
}

impl Combine for Spread {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.runs.combine(&other.runs, overlap);
        self.first.combine(&other.first, overlap);
        self.last.combine(&other.last, overlap);
    }
}

/// Combines a fact that may be unknown. Each side comes with whether it saw anything at all.
pub fn combine_known<T: Combine + Copy>(
    (ours, we_saw): (&mut Option<T>, bool),
    (theirs, they_saw): (Option<T>, bool),
    overlap: Overlap,
) {
    match (ours.as_mut(), theirs) {
        _ if !they_saw => {}
        _ if !we_saw => *ours = theirs,
        (Some(ours), Some(theirs)) => ours.combine(&theirs, overlap),
        _ => *ours = None,
    }
}
