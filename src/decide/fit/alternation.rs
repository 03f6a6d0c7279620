//! Finds children that take turns, as keys and values do: `(key, (string | integer | date))+`.
//!
//! The turns are told from the steps as a whole, so one kind of value may be rare, and need not
//! have been seen both last and before another key.

use std::collections::BTreeSet;

use super::succession::Succession;
use super::thresholds::{ROUNDS, TURNS};
use crate::language::content::Symbol;

/// The children of each turn, sorted.
pub type Turns = Vec<Vec<Symbol>>;

type Steps = BTreeSet<Option<Symbol>>;

/// The turns that every sample takes through a strongly connected `part`. The last turn may have
/// children outside the part, which were seen in the last round alone.
pub fn turns(succession: &Succession, part: &[Symbol]) -> Option<Turns> {
    let inside: Steps = part.iter().copied().map(Some).collect();
    let mut first = Steps::new();
    for (from, to, _) in succession.steps() {
        if inside.contains(&to) && !inside.contains(&from) {
            first.insert(to);
        }
    }
    let mut turns = vec![first];
    loop {
        let turn = turns.last()?;
        let leaving = || succession.steps().filter(|(from, ..)| turn.contains(from));
        let next: Steps = leaving().map(|(_, to, _)| to).collect();
        let again = leaving().filter(|(_, to, _)| turns[0].contains(to));
        let rounds = again.fold(0, |sum: u64, (.., count)| sum.saturating_add(count));
        if !next.is_disjoint(&turns[0]) {
            let later = || turns[1..].iter().flatten();
            let is_whole = inside
                .iter()
                .all(|child| turns.iter().any(|turn| turn.contains(child)));
            let is_closed = is_whole && !later().any(|child| next.contains(child));
            let symbols = |turn: &Steps| turn.iter().flatten().copied().collect();
            return (turns.len() > 1 && is_closed && rounds >= ROUNDS)
                .then(|| turns.iter().map(symbols).collect());
        }
        let is_entered_aside =
            (succession.steps()).any(|(from, to, _)| next.contains(&to) && !turn.contains(&from));
        if next.contains(&None) || is_entered_aside || turns.len() == TURNS {
            return None;
        }
        turns.push(next);
    }
}
