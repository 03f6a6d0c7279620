//! Counts, and how facts are put together.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::base::diagnostic::{Warning, printable};

/// Where something was seen. Ordered by file name, then line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: Arc<str>,
    pub line: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", printable(&self.file), self.line)
    }
}

/// How often something was seen, in how many documents, and where first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub occurrences: u64,
    pub documents: u64,
    /// For the review only: no schema depends on it. Absent if never seen, or if redacted.
    pub first: Option<Place>,
}

impl Tally {
    pub fn any(&self) -> bool {
        self.occurrences > 0
    }

    /// A warning that points at the first place, if that is known.
    pub fn warning(&self, message: String) -> Warning {
        match &self.first {
            Some(place) => Warning::new(message).at(place.file.clone(), place.line),
            None => Warning::new(message),
        }
    }

    /// Whether this was seen at a known place before any that `other` has.
    pub fn precedes(&self, other: &Tally) -> bool {
        match (&self.first, &other.first) {
            (Some(ours), Some(theirs)) => ours < theirs,
            (ours, _) => ours.is_some(),
        }
    }
}

/// Whether two sets of facts may come from the same documents.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlap {
    /// Two models: their documents add up.
    None,
    /// Two contexts of one model: only the greater number of documents is certain.
    Possible,
}

/// Puts facts together. Commutative and associative, with `Default` as the neutral element.
pub trait Combine: Default {
    fn combine(&mut self, other: &Self, overlap: Overlap);

    /// The facts of several contexts of one model, taken as one.
    fn pooled<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self
    where
        Self: 'a,
    {
        let mut pool = Self::default();
        for part in parts {
            pool.combine(part, Overlap::Possible);
        }
        pool
    }
}

impl Combine for u64 {
    fn combine(&mut self, other: &Self, _: Overlap) {
        *self = self.saturating_add(*other);
    }
}

impl Combine for Tally {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.occurrences.combine(&other.occurrences, overlap);
        self.documents = match overlap {
            Overlap::None => self.documents.saturating_add(other.documents),
            Overlap::Possible => self.documents.max(other.documents),
        };
        if other.precedes(self) {
            self.first.clone_from(&other.first);
        }
    }
}

impl<K: Ord + Clone, V: Combine> Combine for BTreeMap<K, V> {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        for (key, value) in other {
            self.entry(key.clone()).or_default().combine(value, overlap);
        }
    }
}
