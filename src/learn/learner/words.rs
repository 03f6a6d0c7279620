//! The distinct values of one text or attribute, while they are few.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use super::counter::Counter;
use super::sequence::Key;
use crate::learn::model::{MAX_DISTINCT_VALUES, sketch};
use crate::read::xml::same;

/// At least half of them stay free, so a search is short and always ends.
const SLOTS: usize = 2 * MAX_DISTINCT_VALUES;
const FREE: u8 = u8::MAX;

/// A distinct value. It is looked at once, and after that only counted.
#[derive(Clone)]
pub struct Word {
    pub text: Arc<str>,
    /// Its first bytes, which are all of most words.
    pub head: u128,
    /// It was the first of its class in some document, and so has been tried as the example.
    pub has_led: bool,
    pub class: usize,
    pub key: Key,
    /// The most blanks round it.
    pub padding: usize,
    /// Its number among the values of its first file.
    pub first_number: u64,
    pub seen: Counter,
}

impl Word {
    #[inline(always)]
    fn is(&self, bytes: &[u8], head: u128) -> bool {
        ((self.head == head) & (self.text.len() == bytes.len()))
            && (bytes.len() <= size_of_val(&head) || same(self.text.as_bytes(), bytes))
    }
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
        if self.words.is_empty() {
            return None;
        }
        let (bytes, head) = (text.as_bytes(), sketch::head(text.as_bytes()));
        let Some(slots) = &self.slots else {
            return self.words[0].is(bytes, head).then_some(0);
        };
        let mut slot = first_slot(bytes, head);
        while slots[slot] != FREE {
            let index = usize::from(slots[slot]);
            if self.words[index].is(bytes, head) {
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
            head: sketch::head(text.as_bytes()),
            has_led: false,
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
        let word = &self.words[index];
        let mut slot = first_slot(word.text.as_bytes(), word.head);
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

/// Long words often differ only at their ends.
#[inline(always)]
fn first_slot(bytes: &[u8], head: u128) -> usize {
    let rest = bytes.get(size_of_val(&head) / 2 + 1..).unwrap_or_default();
    let end = rest.last_chunk().map_or(0, |end| u64::from_le_bytes(*end));
    let sum =
        ((head >> 64) as u64).swap_bytes() ^ (head as u64).rotate_right(29) ^ end.rotate_left(7);
    ((sum ^ sum >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2())) as usize
}
