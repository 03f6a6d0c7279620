//! Goes on after a child that its parent's states refuse, so that one fault gives one finding.
//!
//! The child may be one too many, stand for another, follow a gap, or have changed places. Which
//! of these it is shows only later, so the module is run in the states of all of them at once.
//! Under `a, b, c` each of `a x b c`, `a x c`, `a c`, `b a c` and `c a b` then has one finding.

use super::automaton::{Automaton, Call, StateId, Symbol, Type};
use super::wording::MOST_SEARCHED;
use crate::base::work;

/// For each kind of guess, so that the cost of a child does not follow the size of the module.
const MOST_GUESSES: usize = 32;

/// Where a module may be after a fault.
pub struct Guesses {
    /// The likeliest first, and never none.
    states: Vec<StateId>,
    /// The state of the fault. One of the children that it expected may yet come, late.
    passed_over: Option<StateId>,
    /// The refused child, which may be missing from its proper place, unless it comes again.
    early: Option<Symbol>,
}

impl Guesses {
    /// After `state`, which is one of `module`'s, has refused `symbol`.
    pub fn new(automaton: &Automaton, module: &Type, state: StateId, symbol: Symbol) -> Self {
        let mut states = Vec::from_iter(module.landings(symbol).take(MOST_GUESSES));
        let is_misplaced = !states.is_empty();
        states.push(state);
        let replaced = automaton[state].edges.iter().take(MOST_SEARCHED);
        states.extend(distinct(replaced.map(|edge| edge.target), MOST_GUESSES));
        Self {
            states,
            passed_over: is_misplaced.then_some(state),
            early: is_misplaced.then_some(symbol),
        }
    }

    pub fn likeliest(&self) -> StateId {
        self.states[0]
    }

    /// Whether one state says it all again.
    pub fn is_settled(&self) -> bool {
        self.states.len() == 1 && self.passed_over.is_none() && self.early.is_none()
    }

    /// Moves on, unless no guess explains `symbol`.
    pub fn step(&mut self, automaton: &Automaton, symbol: Symbol) -> Option<Call> {
        let step = |state: StateId| automaton[state].step(symbol);
        let mut edges: Vec<_> = self.states.iter().copied().filter_map(step).collect();
        if edges.is_empty() {
            edges.extend(self.after_early(automaton).filter_map(step));
            self.early = self.early.filter(|_| edges.is_empty());
        }
        let late = self.passed_over.and_then(step);
        let call = edges.first().copied().or(late)?.call;
        let mut states: Vec<_> = edges.iter().map(|edge| edge.target).collect();
        self.early.take_if(|early| early.name == symbol.name);
        if late.is_some() {
            self.passed_over = None;
            states.append(&mut self.states);
        }
        self.states = distinct(states.into_iter(), 2 * MOST_GUESSES + 1);
        Some(call)
    }

    pub fn may_end(&self, automaton: &Automaton) -> bool {
        let mut states = (self.states.iter().copied()).chain(self.after_early(automaton));
        states.any(|state| automaton[state].accepting)
    }

    /// Where the module would be, had the refused child come now.
    fn after_early(&self, automaton: &Automaton) -> impl Iterator<Item = StateId> {
        let step = |&state: &StateId| Some(automaton[state].step(self.early?)?.target);
        self.states.iter().filter_map(step)
    }
}

fn distinct(states: impl Iterator<Item = StateId>, most: usize) -> Vec<StateId> {
    let mut kept = Vec::new();
    for state in states {
        work::spend(1);
        if kept.len() == most {
            break;
        }
        if !kept.contains(&state) {
            kept.push(state);
        }
    }
    kept
}
