//! Nondeterministic automata with epsilon moves, and the subset construction.

use foldhash::HashMap;

use super::Symbol;
use super::dfa::{Dfa, State};
use super::graph::reachable;

/// Determinizing may take this many steps, and [`STEPS_PER_PART`] for each state and move.
const BASE_STEPS: usize = 2_000_000;
const STEPS_PER_PART: usize = 16;
/// What a new set of states costs in steps, so that the cap bounds memory too.
const STEPS_PER_SET: usize = 12;

/// A nondeterministic automaton that starts in state 0.
#[derive(Clone, Debug)]
pub struct Nfa {
    accepting: Vec<bool>,
    moves: Vec<Vec<(Option<Symbol>, usize)>>,
}

impl Nfa {
    /// An automaton of `states` states, at least the start, that accepts nothing yet.
    pub fn new(states: usize) -> Self {
        let states = states.max(1);
        Self {
            accepting: vec![false; states],
            moves: vec![Vec::new(); states],
        }
    }

    /// Adds a move on `symbol`, or an epsilon move for `None`.
    pub fn add(&mut self, from: usize, symbol: Option<Symbol>, to: usize) {
        self.moves[from].push((symbol, to));
    }

    /// Lets a word end in `state`.
    pub fn accept(&mut self, state: usize) {
        self.accepting[state] = true;
    }

    pub(super) fn add_state(&mut self) -> usize {
        self.accepting.push(false);
        self.moves.push(Vec::new());
        self.states() - 1
    }

    pub(super) fn states(&self) -> usize {
        self.moves.len()
    }

    pub(super) fn accepting(&self) -> impl Iterator<Item = usize> {
        (0..self.states()).filter(|&state| self.accepting[state])
    }

    fn edges(&self) -> impl Iterator<Item = (usize, Option<Symbol>, usize)> + Clone {
        (0..self.states())
            .flat_map(|from| self.moves[from].iter().map(move |&(on, to)| (from, on, to)))
    }

    /// The moves that some accepted word takes, as `(from, symbol, to)`.
    pub(super) fn useful_edges(&self) -> Vec<(usize, Option<Symbol>, usize)> {
        let forwards = self.edges().map(|(from, _, to)| (from, to));
        let backwards = forwards.clone().map(|(from, to)| (to, from));
        let reached = reachable(self.states(), forwards, [0]);
        let live = reachable(self.states(), backwards, self.accepting());
        self.edges()
            .filter(|&(from, _, to)| reached[from] && live[to])
            .collect()
    }

    /// A deterministic automaton of the same language, or `None` if it would be far larger.
    pub fn determinize(&self) -> Option<Dfa> {
        let parts = self.states() + self.edges().count();
        self.determinize_within(BASE_STEPS + STEPS_PER_PART * parts)
    }

    pub(super) fn determinize_within(&self, mut steps: usize) -> Option<Dfa> {
        // A set is known by its states before the epsilon moves, so each closure is taken once.
        let mut sets = vec![vec![0]];
        let mut numbers: HashMap<Vec<usize>, usize> = HashMap::from_iter([(vec![0], 0)]);
        let mut closures = Closures::new(self);
        let mut states = Vec::new();
        let mut targets = Vec::new();
        while let Some(set) = sets.get_mut(states.len()) {
            let mut closure = closures.of(std::mem::take(set));
            steps = steps.checked_sub(STEPS_PER_SET + closure.steps)?;
            closure.transitions.dedup();
            let mut transitions = Vec::new();
            for alike in closure.transitions.chunk_by(|a, b| a.0 == b.0) {
                targets.clear();
                targets.extend(alike.iter().map(|&(_, to)| to));
                let number = numbers.get(&targets).copied().unwrap_or_else(|| {
                    numbers.insert(targets.clone(), sets.len());
                    sets.push(targets.clone());
                    sets.len() - 1
                });
                transitions.push((alike[0].0, number));
            }
            states.push(State {
                accepting: closure.accepting,
                transitions,
            });
        }
        Some(Dfa::new(states))
    }

    /// Whether two moves on one symbol are ever on offer at once.
    pub(super) fn has_rival_moves(&self) -> bool {
        let mut entered = vec![false; self.states()];
        entered[0] = true;
        for (_, symbol, to) in self.edges() {
            entered[to] |= symbol.is_some();
        }
        let mut closures = Closures::new(self);
        (0..self.states())
            .filter(|&state| entered[state])
            .any(|state| {
                let offered = closures.of(vec![state]).transitions;
                offered.windows(2).any(|pair| pair[0].0 == pair[1].0)
            })
    }
}

/// What a set of states offers once its epsilon moves are followed.
#[derive(Default)]
struct Closure {
    accepting: bool,
    /// Sorted, with one entry for each move.
    transitions: Vec<(Symbol, usize)>,
    steps: usize,
}

/// Takes closures in time that follows their size, not the automaton's.
struct Closures<'a> {
    nfa: &'a Nfa,
    round: usize,
    last_seen: Vec<usize>,
}

impl<'a> Closures<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            round: 0,
            last_seen: vec![0; nfa.states()],
        }
    }

    fn of(&mut self, mut pending: Vec<usize>) -> Closure {
        self.round += 1;
        let mut closure = Closure::default();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut self.last_seen[state], self.round) == self.round {
                continue;
            }
            closure.accepting |= self.nfa.accepting[state];
            closure.steps += 1 + self.nfa.moves[state].len();
            for &(symbol, to) in &self.nfa.moves[state] {
                match symbol {
                    Some(symbol) => closure.transitions.push((symbol, to)),
                    None => pending.push(to),
                }
            }
        }
        closure.transitions.sort_unstable();
        closure
    }
}
