//! Interned entries whose changes can be taken back, so that a bad document leaves no trace.

use std::hash::Hash;
use std::marker::PhantomData;

use indexmap::IndexSet;

/// The place of an entry in the table of `T`.
pub struct Id<T>(u32, PhantomData<fn() -> T>);

impl<T> Id<T> {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    fn new(index: usize) -> Self {
        let index = u32::try_from(index).expect("the limit on transitions keeps tables small");
        Self(index, PhantomData)
    }
}

// Derived impls would demand the same traits of `T`.
impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Id<T> {}
impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
impl<T> Eq for Id<T> {}
impl<T> Hash for Id<T> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

pub struct Table<K, T> {
    keys: IndexSet<K, foldhash::fast::RandomState>,
    /// Apart from their keys, which counting seldom needs, so that more of them stay in the cache.
    entries: Vec<T>,
    /// The entries below this index are restored by a roll-back; zero while none is expected.
    protected: usize,
    is_saved: Vec<bool>,
    saved: Vec<(usize, T)>,
}

impl<K, T> Default for Table<K, T> {
    fn default() -> Self {
        Self {
            keys: IndexSet::default(),
            entries: Vec::new(),
            protected: 0,
            is_saved: Vec::new(),
            saved: Vec::new(),
        }
    }
}

impl<K: Hash + Eq, T: Clone> Table<K, T> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn find(&self, key: &K) -> Option<Id<T>> {
        self.keys.get_index_of(key).map(Id::new)
    }

    pub fn intern(&mut self, key: K, make: impl FnOnce() -> T) -> Id<T> {
        let (index, is_new) = self.keys.insert_full(key);
        if is_new {
            self.entries.push(make());
        }
        Id::new(index)
    }

    pub fn key(&self, id: Id<T>) -> &K {
        &self.keys[id.index()]
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.keys.iter()
    }

    #[inline]
    pub fn get(&self, id: Id<T>) -> &T {
        &self.entries[id.index()]
    }

    #[inline]
    pub fn edit(&mut self, id: Id<T>) -> &mut T {
        if id.index() < self.protected {
            self.save(id.index());
        }
        &mut self.entries[id.index()]
    }

    #[cold]
    fn save(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_saved[index], true) {
            self.saved.push((index, self.entries[index].clone()));
        }
    }

    /// The entries that were added when the table had `start` or more.
    pub fn since(&mut self, start: usize) -> impl Iterator<Item = &mut T> {
        self.entries[start..].iter_mut()
    }

    pub fn into_entries(self) -> impl Iterator<Item = (K, T)> {
        self.keys.into_iter().zip(self.entries)
    }
}

/// What the learner asks of all its tables alike.
pub trait Journal {
    /// Makes the present the state that `roll_back` returns to.
    fn checkpoint(&mut self);
    fn roll_back(&mut self);
}

impl<K, T> Journal for Table<K, T> {
    fn checkpoint(&mut self) {
        for (index, _) in self.saved.drain(..) {
            self.is_saved[index] = false;
        }
        self.protected = self.entries.len();
        self.is_saved.resize(self.protected, false);
    }

    fn roll_back(&mut self) {
        self.keys.truncate(self.protected);
        self.entries.truncate(self.protected);
        for (index, entry) in self.saved.drain(..) {
            self.entries[index] = entry;
            self.is_saved[index] = false;
        }
    }
}
