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

    pub fn len(&self) -> usize {
        self.0.len()
    }
}
