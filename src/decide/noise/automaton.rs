//! Surgery on a module's transitions, for any `k`.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::name::Name;
use crate::base::numbering::Numbering;
use crate::language::content::reachable;
use crate::learn::model::{Combine, Module, Overlap, Siblings, Step, Tally, Transition};

pub type Transitions = BTreeMap<(Siblings, Step), Transition>;

const START: usize = 0;
const END: usize = 1;
/// Closing the gap that a child leaves joins each state before it to each after it.
const MAX_JOINS: usize = 1_000_000;

pub struct Automaton<'m> {
    states: usize,
    edges: Vec<Edge<'m>>,
}

pub struct Edge<'m> {
    from: usize,
    to: usize,
    key: &'m (Siblings, Step),
    transition: &'m Transition,
}

impl Edge<'_> {
    /// The child before this step.
    pub fn previous(&self) -> Option<&Name> {
        self.key.0.0.last().and_then(Step::child)
    }

    pub fn child(&self) -> Option<&Name> {
        self.key.1.child()
    }

    pub fn is_text(&self) -> bool {
        self.key.1 == Step::Text
    }
}

impl<'m> Automaton<'m> {
    pub fn new(module: &'m Module, k: usize) -> Self {
        let mut states = Numbering::default();
        for state in [Some(Siblings::default()), None] {
            states.number(state);
        }
        let edge = |(key, transition): (&'m (Siblings, Step), _)| Edge {
            from: states.number(Some(key.0.clone())),
            to: states.number((key.1 != Step::End).then(|| key.0.after(key.1.clone(), k))),
            key,
            transition,
        };
        let edges = module.transitions.iter().map(edge).collect();
        let states = states.len();
        Self { states, edges }
    }

    /// The transitions of the words that take no edge that `is_cut`.
    pub fn cut(&self, is_cut: impl Fn(&Edge<'_>) -> bool) -> Transitions {
        let kept: Vec<_> = self.edges.iter().filter(|edge| !is_cut(edge)).collect();
        let reached = reachable(self.states, kept.iter().map(|e| (e.from, e.to)), [START]);
        let live = reachable(self.states, kept.iter().map(|e| (e.to, e.from)), [END]);
        (kept
            .iter()
            .filter(|edge| reached[edge.from] && live[edge.to]))
        .map(|edge| (edge.key.clone(), edge.transition.clone()))
        .collect()
    }

    /// By state, whether a child may still come, and whether it may have come.
    fn around(&self, child: &Name) -> (Vec<bool>, Vec<bool>) {
        let own = || self.edges.iter().filter(|edge| edge.child() == Some(child));
        let (forwards, backwards) = (
            self.edges.iter().map(|edge| (edge.from, edge.to)),
            self.edges.iter().map(|edge| (edge.to, edge.from)),
        );
        (
            reachable(self.states, backwards, own().map(|edge| edge.from)),
            reachable(self.states, forwards, own().map(|edge| edge.to)),
        )
    }

    /// Without the transitions that only words without this child can take.
    pub fn through(&self, child: &Name) -> Transitions {
        let (before, after) = self.around(child);
        self.cut(|edge| edge.child() != Some(child) && !before[edge.to] && !after[edge.from])
    }

    /// The steps at which a word surely passes over a child.
    pub fn bypasses(&self, child: &Name) -> Tally {
        let (before, after) = self.around(child);
        let passes = |edge: &&Edge<'_>| {
            edge.child() != Some(child)
                && before[edge.from]
                && !after[edge.from]
                && !before[edge.to]
        };
        Tally::pooled((self.edges.iter().filter(passes)).map(|edge| &edge.transition.seen))
    }
}

/// The transitions of the same words with some steps deleted, unless they are too many. A step
/// across a gap counts as often as the rarer of its two halves.
pub fn spliced(
    old: &Transitions,
    k: usize,
    is_gone: impl Fn(&Step) -> bool,
) -> Option<Transitions> {
    let mut from_state = BTreeMap::<_, Vec<_>>::new();
    for ((state, step), transition) in old {
        from_state
            .entry(state)
            .or_default()
            .push((step, transition));
    }
    let (mut new, mut visited) = (Transitions::new(), BTreeSet::new());
    let mut pending = vec![(Siblings::default(), Siblings::default(), u64::MAX)];
    let mut budget = MAX_JOINS + old.len();
    while let Some((was, is, most)) = pending.pop() {
        if !visited.insert((was.clone(), is.clone())) {
            continue;
        }
        for &(step, transition) in from_state.get(&was).into_iter().flatten() {
            budget = budget.checked_sub(1)?;
            let mut taken = transition.clone();
            taken.seen.occurrences = taken.seen.occurrences.min(most);
            let next = was.after(step.clone(), k);
            if is_gone(step) {
                pending.push((next, is.clone(), taken.seen.occurrences));
                continue;
            }
            (new.entry((is.clone(), step.clone())).or_default()).combine(&taken, Overlap::Possible);
            if *step != Step::End {
                pending.push((next, is.after(step.clone(), k), u64::MAX));
            }
        }
    }
    Some(new)
}
