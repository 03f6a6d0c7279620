//! The distinct values of one text or attribute, while they are few.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use super::counter::Counter;
use super::sequence::Key;
use crate::learn::model::MAX_DISTINCT_VALUES;
use crate::read::xml::same;

/// At least half of them stay free, so a search is short and always ends.
const SLOTS: usize = 2 * MAX_DISTINCT_VALUES;
const FREE: u8 = u8::MAX;

/// A distinct value. It is looked at once, and after that only counted.
#[derive(Clone)]
pub struct Word {
    pub text: Arc<str>,
    pub class: usize,
    pub key: Key,
    /// The most blanks round it.
    pub padding: usize,
    /// Its number among the values of its first file.
    pub first_number: u64,
    pub seen: Counter,
}

#[derive(Clone, Default)]
pub struct Words {
    words: Vec<Word>,
    /// A hash table of places in `words`, from the second word on.
    slots: Option<Box<[u8; SLOTS]>>,
}

impl Words {
    pub fn len(&self) -> usize {
        self.words.len()
    }

    #[inline(always)]
    pub fn find(&self, text: &str) -> Option<usize> {
        let is_at = |index: usize| same(self.words[index].text.as_bytes(), text.as_bytes());
        let Some(slots) = &self.slots else {
            return (!self.words.is_empty() && is_at(0)).then_some(0);
        };
        let mut slot = first_slot(text);
        while slots[slot] != FREE {
            let index = usize::from(slots[slot]);
            if is_at(index) {
                return Some(index);
            }
            slot = (slot + 1) % SLOTS;
        }
        None
    }

    /// Returns the place of the new word. There must be fewer than [`MAX_DISTINCT_VALUES`].
    pub fn add(&mut self, text: &str, class: usize, key: Key) -> usize {
        let index = self.words.len();
        // Most values have one word, and a model can have very many of them.
        self.words.reserve_exact(1);
        self.words.push(Word {
            text: text.into(),
            class,
            key,
            padding: 0,
            first_number: 0,
            seen: Counter::default(),
        });
        if index == 1 {
            self.enter(0);
        }
        if index > 0 {
            self.enter(index);
        }
        index
    }

    fn enter(&mut self, index: usize) {
        let slots = self.slots.get_or_insert_with(|| Box::new([FREE; SLOTS]));
        let mut slot = first_slot(&self.words[index].text);
        while slots[slot] != FREE {
            slot = (slot + 1) % SLOTS;
        }
        slots[slot] = index as u8;
    }

    pub fn iter(&self) -> impl Iterator<Item = &Word> {
        self.words.iter()
    }
}

impl Index<usize> for Words {
    type Output = Word;

    #[inline]
    fn index(&self, index: usize) -> &Word {
        &self.words[index]
    }
}

impl IndexMut<usize> for Words {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut Word {
        &mut self.words[index]
    }
}

#[inline]
fn first_slot(text: &str) -> usize {
    foldhash::fast::FixedState::default().hash_one(text.as_bytes()) as usize % SLOTS
}
