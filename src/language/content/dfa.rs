//! Deterministic automata. State 0 is the start, and a missing transition refuses the word.

use super::Symbol;
use super::graph::reachable;
use super::partition::coarsest_partition;

/// A deterministic automaton. Two minimized ones are equal exactly if their languages are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dfa {
    states: Vec<State>,
}

/// A state of a [`Dfa`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct State {
    pub accepting: bool,
    /// Sorted by symbol.
    pub transitions: Vec<(Symbol, usize)>,
}

impl Dfa {
    pub(super) fn new(states: Vec<State>) -> Self {
        Self { states }
    }

    /// The automaton that begins with `start`, and keeps just what `describe` lets it reach from
    /// there. Both speak of states below `states`; they are numbered anew in breadth-first order.
    pub(super) fn explore(states: usize, start: usize, describe: impl Fn(usize) -> State) -> Self {
        let mut numbers = vec![None; states];
        numbers[start] = Some(0);
        let mut found = vec![start];
        let mut states = Vec::new();
        while let Some(&old) = found.get(states.len()) {
            let mut state = describe(old);
            for (_, target) in &mut state.transitions {
                *target = *numbers[*target].get_or_insert_with(|| {
                    found.push(*target);
                    found.len() - 1
                });
            }
            states.push(state);
        }
        Self { states }
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.states.len()
    }

    pub(super) fn state(&self, state: usize) -> &State {
        &self.states[state]
    }

    /// Whether a word may end in `state`.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.states[state].accepting
    }

    /// The state that `symbol` leads to, if it may come next.
    pub fn step(&self, state: usize, symbol: Symbol) -> Option<usize> {
        let transitions = &self.states[state].transitions;
        let place = transitions.binary_search_by_key(&symbol, |&(on, _)| on);
        Some(transitions[place.ok()?].1)
    }

    /// What may come next and where it leads, lowest symbol first.
    pub fn transitions(&self, state: usize) -> impl Iterator<Item = (Symbol, usize)> + Clone {
        self.states[state].transitions.iter().copied()
    }

    /// Every transition, as `(from, symbol, to)`.
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, Symbol, usize)> + Clone {
        (0..self.states())
            .flat_map(|from| self.transitions(from).map(move |(on, to)| (from, on, to)))
    }

    /// The smallest automaton of the same language, with no dead state but possibly the start.
    pub fn minimize(&self) -> Dfa {
        let backwards = self.edges().map(|(from, _, to)| (to, from));
        let accepting = (0..self.states()).filter(|&state| self.is_accepting(state));
        let live = reachable(self.states(), backwards, accepting);
        let edges: Vec<_> = self.edges().filter(|&(.., to)| live[to]).collect();
        let initial: Vec<usize> = self.states.iter().map(|s| s.accepting.into()).collect();
        let class = coarsest_partition(&initial, &edges);
        let mut member = vec![0; self.states()];
        for (state, &class) in class.iter().enumerate() {
            member[class] = state;
        }
        Self::explore(self.states(), class[0], |merged| State {
            accepting: self.is_accepting(member[merged]),
            transitions: (self.transitions(member[merged]))
                .filter(|&(_, to)| live[to])
                .map(|(on, to)| (on, class[to]))
                .collect(),
        })
    }
}
