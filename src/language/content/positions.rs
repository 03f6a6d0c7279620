//! An automaton seen as the occurrences of an expression that is yet to be found.
//!
//! A *position* is a symbol together with the state that it leads to. Which position may follow
//! which is the Glushkov graph of the expression. That graph is quadratic for a repeated choice, so
//! it is kept factored: a position names a [`Follow`] set, which many positions can share.

use super::Symbol;
use super::dfa::{Dfa, State};

pub struct Positions {
    pub positions: Vec<Position>,
    /// Set 0 holds the positions that begin a word, and follows none.
    pub follows: Vec<Follow>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub symbol: Symbol,
    pub follow: usize,
}

#[derive(Clone, Default)]
pub struct Follow {
    /// The positions that may come next, in ascending order.
    pub next: Vec<usize>,
    /// Whether the word may end instead.
    pub ends: bool,
}

impl Positions {
    /// The positions of a minimized automaton, sorted by symbol.
    pub fn new(dfa: &Dfa) -> Self {
        let position = |symbol, follow| Position { symbol, follow };
        let start_is_entered = dfa.edges().any(|(.., to)| to == 0);
        let shift = usize::from(start_is_entered);
        let mut positions: Vec<_> = dfa
            .edges()
            .map(|(_, on, to)| position(on, to + shift))
            .collect();
        positions.sort_unstable();
        positions.dedup();
        let index = |(on, to)| positions.partition_point(|&p| p < position(on, to + shift));
        let follows = (start_is_entered
            .then_some(0)
            .into_iter()
            .chain(0..dfa.states()))
        .map(|state| Follow {
            next: dfa.transitions(state).map(index).collect(),
            ends: dfa.is_accepting(state),
        })
        .collect();
        Self { positions, follows }
    }

    pub fn to_dfa(&self) -> Dfa {
        let transition = |&next: &usize| (self.positions[next].symbol, self.positions[next].follow);
        let state = |follow: &Follow| State {
            accepting: follow.ends,
            transitions: follow.next.iter().map(transition).collect(),
        };
        Dfa::new(self.follows.iter().map(state).collect())
    }

    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// The positions, follow sets and links: what one pass has to visit.
    pub fn weight(&self) -> usize {
        self.len()
            + self
                .follows
                .iter()
                .map(|follow| 1 + follow.next.len())
                .sum::<usize>()
    }

    pub fn nullable(&self) -> bool {
        self.follows[0].ends
    }

    /// Each follow set with each of its positions.
    pub fn links(&self) -> impl Iterator<Item = (usize, usize)> {
        let sets = self.follows.iter().enumerate();
        sets.flat_map(|(set, follow)| follow.next.iter().map(move |&next| (set, next)))
    }

    /// Cuts the graph into pieces, given the piece of each position; none of them is nullable. A
    /// link from one piece to another ends a word of the first and begins a word of the second.
    pub fn split(&self, piece_of: &[usize]) -> Vec<Positions> {
        let count = piece_of.iter().max().map_or(0, |last| last + 1);
        let empty = || Positions {
            positions: Vec::new(),
            follows: vec![Follow::default()],
        };
        let mut pieces: Vec<_> = std::iter::repeat_with(empty).take(count).collect();
        let mut index_in_piece = Vec::with_capacity(self.len());
        let mut users = Vec::with_capacity(self.len());
        for (&position, &piece) in self.positions.iter().zip(piece_of) {
            let index = pieces[piece].len();
            pieces[piece].positions.push(position);
            index_in_piece.push(index);
            users.push((position.follow, piece, index));
        }
        users.sort_unstable();

        let mut begins = vec![false; self.len()];
        self.follows[0]
            .next
            .iter()
            .for_each(|&first| begins[first] = true);
        for sharing in users.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (set, number, _) = sharing[0];
            let mut follow = Follow {
                next: Vec::new(),
                ends: self.follows[set].ends,
            };
            for &next in &self.follows[set].next {
                if piece_of[next] == number {
                    follow.next.push(index_in_piece[next]);
                } else {
                    follow.ends = true;
                    begins[next] = true;
                }
            }
            let piece = &mut pieces[number];
            for &(.., index) in sharing {
                piece.positions[index].follow = piece.follows.len();
            }
            piece.follows.push(follow);
        }
        for first in (0..self.len()).filter(|&position| begins[position]) {
            pieces[piece_of[first]].follows[0]
                .next
                .push(index_in_piece[first]);
        }
        pieces
    }
}
