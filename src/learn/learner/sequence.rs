//! Follows the order within a document: of a place's values, and of the parents that have a member.

use super::counter::{Document, Hit};
use crate::learn::model::{Combine, Number, Order, Overlap, Spread, sketch};

/// What a value is compared by.
#[derive(Clone, Copy, Default)]
pub struct Key {
    /// Numbers by size, and after them all other text.
    rank: u128,
    pub hash: u32,
}

impl Key {
    /// `text` is not blank, and has no padding.
    #[inline(always)]
    pub fn of(text: &str, number: Option<Number>) -> Self {
        let by_size = |Number(number)| {
            let bits = number.to_bits();
            u128::from(if number < 0.0 { !bits } else { bits | 1 << 63 })
        };
        Self {
            rank: number.map_or_else(|| sketch::head(text.as_bytes()), by_size),
            hash: sketch::hash(text),
        }
    }
}

#[derive(Clone, Default)]
pub struct OrderCounter {
    pub order: Order,
    /// How many values the file of the last one has had.
    pub in_file: u64,
    last_document: u64,
    /// The first and the last value of that document.
    first: Key,
    last: Key,
}

impl OrderCounter {
    #[inline]
    pub fn count(&mut self, key: Key, document: &Document) {
        if self.last_document == document.serial {
            self.order.rises += u64::from(key.rank > self.last.rank);
            self.order.falls += u64::from(key.rank < self.last.rank);
            self.order.repeats +=
                u64::from(key.rank == self.last.rank && key.hash == self.last.hash);
        } else {
            if self.last_document < document.first_of_file {
                self.in_file = 0;
            }
            (self.last_document, self.first) = (document.serial, key);
        }
        self.in_file += 1;
        self.last = key;
    }

    /// Counts the values of a piece. Returns how many the file had had before them.
    pub fn append(&mut self, later: &Self, document: &Document) -> u64 {
        if later.in_file > 0 {
            self.count(later.first, document);
            self.order.combine(&later.order, Overlap::None);
            self.in_file += later.in_file - 1;
            self.last = later.last;
        }
        self.in_file - later.in_file
    }
}

#[derive(Clone, Copy, Default)]
pub struct SpreadCounter {
    pub spread: Spread,
    last_parent: u64,
}

impl SpreadCounter {
    /// Counts the parent with this number in its document. `hit` is that of its member.
    #[inline]
    pub fn count(&mut self, parent: u64, hit: Hit) {
        if hit != Hit::Again {
            self.spread.runs += 1;
            self.spread.first += parent;
            self.spread.last += parent;
            self.last_parent = parent;
        } else if parent > self.last_parent {
            // Else a parent round the last one has it too, which makes no new run.
            self.spread.runs += u64::from(parent > self.last_parent + 1);
            self.spread.last += parent - self.last_parent;
            self.last_parent = parent;
        }
    }

    /// Counts the parents of a piece, which come after so many others.
    pub fn append(&mut self, later: &Self, parents: u64, hit: Hit) {
        if later.spread.runs > 0 {
            self.count(parents + later.spread.first, hit);
            self.spread.runs += later.spread.runs - 1;
            self.spread.last += later.spread.last - later.spread.first;
            self.last_parent = parents + later.last_parent;
        }
    }
}
