//! How large an expression may grow, and how much work may go into finding it.

use super::{Dfa, Expr};
use crate::language::quirks::{MAX_GROUP_DEPTH, MAX_OPTIONAL_RUN};

/// Symbols may be written again this often for each position of the automaton, up to a ceiling.
const COPIES_PER_POSITION: usize = 3;
const MAX_COPIES: usize = 500;
/// The search may visit this many states and transitions, and each of the automaton's so often.
const BASE_STEPS: usize = 200_000;
const STEPS_PER_PART: usize = 12;
/// One level of groups takes a few levels of the search.
const MAX_RECURSION: usize = 4 * MAX_GROUP_DEPTH;

/// Why a language gets no exact expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inexact {
    /// Every expression of the language needs to look ahead, as for `(a | b)*, a, (a | b)`.
    NoDeterministicExpression,
    /// An expression, if there is one, is too long or too deep to read.
    TooLarge,
}

/// What a search for an expression has left to spend.
pub struct Budget {
    steps: usize,
    levels: usize,
}

impl Budget {
    pub fn for_automaton(dfa: &Dfa) -> Self {
        let parts = dfa.states() + dfa.edges().count();
        Self {
            steps: BASE_STEPS + STEPS_PER_PART * parts,
            levels: MAX_RECURSION,
        }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Inexact> {
        self.steps = self.steps.checked_sub(steps).ok_or(Inexact::TooLarge)?;
        Ok(())
    }

    /// Runs `search` one level of recursion down.
    pub fn descend(
        &mut self,
        search: impl FnOnce(&mut Self) -> Result<Expr, Inexact>,
    ) -> Result<Expr, Inexact> {
        self.levels = self.levels.checked_sub(1).ok_or(Inexact::TooLarge)?;
        let found = search(self);
        self.levels += 1;
        found
    }
}

/// Whether people and validators can cope with `expr`, found for an automaton of `positions`.
pub fn is_readable(expr: &Expr, positions: usize) -> bool {
    expr.copies() <= MAX_COPIES.min(COPIES_PER_POSITION * positions) && fits(expr, MAX_GROUP_DEPTH)
}

fn fits(expr: &Expr, depth: usize) -> bool {
    let is_group = matches!(expr, Expr::Seq(_) | Expr::Choice(_));
    let mut runs = expr.steps().split(|step| !step.nullable());
    runs.all(|run| run.len() <= MAX_OPTIONAL_RUN)
        && (depth.checked_sub(is_group.into()))
            .is_some_and(|depth| expr.children().iter().all(|child| fits(child, depth)))
}
