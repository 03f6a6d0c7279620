//! Partition refinement in O(m log n), after Valmari and Lehtinen, *Efficient Minimization of DFAs
//! with Partial Transition Functions* (2008).
//!
//! Two partitions refine each other: nodes are split by whether they have an edge in some set of
//! edges, and edges by whether they end in some set of nodes. Only the smaller half of a split
//! counts as a new set, which is what bounds the work.

use std::ops::Range;

use super::graph::Buckets;
use crate::base::numbering::Numbering;

/// The fewest classes that refine `initial` such that, for each label, the nodes of a class all
/// lack an edge or all lead to one class.
///
/// `edges` holds `(from, label, to)`, at most one for each node and label. Classes are numbered in
/// the order of their first members.
pub fn coarsest_partition(initial: &[usize], edges: &[(usize, usize, usize)]) -> Vec<usize> {
    let mut classes = Partition::by_key(initial.len(), |node| initial[node]);
    let mut bundles = Partition::by_key(edges.len(), |edge| edges[edge].1);
    let targets = edges.iter().enumerate().map(|(edge, &(.., to))| (to, edge));
    let incoming = Buckets::new(initial.len(), targets);

    // The edges into class 0 are those left over when the other classes have taken theirs.
    let (mut class, mut bundle) = (1, 0);
    while bundle < bundles.sets.len() {
        classes.split(bundles.members(bundle).map(|edge| edges[edge].0));
        bundle += 1;
        while class < classes.sets.len() {
            let entering = classes.members(class).flat_map(|node| incoming.get(node));
            bundles.split(entering.copied());
            class += 1;
        }
    }

    let mut numbers = Numbering::default();
    let number = |set| numbers.number(set);
    classes.set_of.into_iter().map(number).collect()
}

/// A partition of `0..n` in which each set is a stretch of one array.
struct Partition {
    items: Vec<usize>,
    place_of: Vec<usize>,
    set_of: Vec<usize>,
    sets: Vec<Range<usize>>,
    /// During a split, how many chosen items stand at the front of each set.
    chosen: Vec<usize>,
}

impl Partition {
    fn by_key(len: usize, key: impl Fn(usize) -> usize) -> Self {
        let mut items: Vec<usize> = (0..len).collect();
        items.sort_unstable_by_key(|&item| key(item));
        let (mut place_of, mut set_of) = (vec![0; len], vec![0; len]);
        let mut sets = Vec::new();
        let mut start = 0;
        for set in items.chunk_by(|&a, &b| key(a) == key(b)) {
            for (place, &item) in (start..).zip(set) {
                place_of[item] = place;
                set_of[item] = sets.len();
            }
            sets.push(start..start + set.len());
            start += set.len();
        }
        let chosen = vec![0; sets.len()];
        Self {
            items,
            place_of,
            set_of,
            sets,
            chosen,
        }
    }

    fn members(&self, set: usize) -> impl Iterator<Item = usize> {
        self.items[self.sets[set].clone()].iter().copied()
    }

    /// Parts the `chosen` items, which are distinct, from the rest of their sets.
    fn split(&mut self, chosen: impl Iterator<Item = usize>) {
        let mut touched = Vec::new();
        for item in chosen {
            let set = self.set_of[item];
            if self.chosen[set] == 0 {
                touched.push(set);
            }
            let front = self.sets[set].start + self.chosen[set];
            let displaced = self.items[front];
            self.items.swap(front, self.place_of[item]);
            self.place_of.swap(item, displaced);
            self.chosen[set] += 1;
        }
        for set in touched {
            let Range { start, end } = self.sets[set];
            let middle = start + std::mem::take(&mut self.chosen[set]);
            if middle == end {
                continue;
            }
            let (mut smaller, mut larger) = (start..middle, middle..end);
            if smaller.len() > larger.len() {
                std::mem::swap(&mut smaller, &mut larger);
            }
            for &item in &self.items[smaller.clone()] {
                self.set_of[item] = self.sets.len();
            }
            self.sets[set] = larger;
            self.sets.push(smaller);
            self.chosen.push(0);
        }
    }
}
