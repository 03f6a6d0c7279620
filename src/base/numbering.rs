//! Dense numbers for values, in the order in which they are first met.

use std::hash::Hash;

use indexmap::IndexSet;

pub struct Numbering<T>(IndexSet<T, foldhash::fast::RandomState>);

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self(IndexSet::default())
    }
}

impl<T: Hash + Eq> Numbering<T> {
    pub fn number(&mut self, value: T) -> usize {
        self.0.insert_full(value).0
    }

    /// The values, in the order of their numbers.
    pub fn into_values(self) -> impl Iterator<Item = T> {
        self.0.into_iter()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}
