//! Runs the modules of one side through a content model of the other, to find steps out of order.
//!
//! The run goes on past a refused step. A step is not reported if a change of another kind accounts
//! for it: it follows an unknown child, skips a required child that is often missing, or repeats a
//! single one. So `a, x, b` against `a, b` shows no change of order.
//!
//! The result is exact where a name's place in the expression follows from the last k steps, as in
//! any that has each name once and no text between. Elsewhere a module may join steps that no one
//! element took in a row, and too much is reported, never too little.

use std::collections::{BTreeMap, BTreeSet};

use super::change::listed;
use super::side::Side;
use crate::base::name::Name;
use crate::base::work;
use crate::learn::model::{Combine, Module, Overlap, Siblings, Step, Tally};
use crate::validate::automaton::{Automaton, Content, NameId, State, StateId, Type};

/// Each refused step with the child before it, if there is one.
type Refusals<'m> = BTreeMap<(Option<&'m Name>, &'m Step), Tally>;

pub struct OrderCheck<'c> {
    automaton: &'c Automaton,
    checked: &'c Type,
    facts: &'c Module,
    /// Required children that the facts lack at times.
    missing: BTreeSet<NameId>,
    /// Its states remember which children have come, as where a rule limits one among free
    /// siblings. A module's do not, so a child that a run misses or repeats is left to the counts.
    counts: bool,
}

/// How far a run has come. Without a state it has lost its way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Progress<'m> {
    state: Option<StateId>,
    previous: Option<&'m Name>,
}

impl<'c> OrderCheck<'c> {
    /// `None` if `checked` takes any order. `facts` pools the modules that are to be checked.
    pub fn new(automaton: &'c Automaton, checked: &'c Type, facts: &'c Module) -> Option<Self> {
        let is_missing = |&id: &NameId| {
            let child = automaton.name(id).and_then(|name| facts.children.get(name));
            child.is_none_or(|child| child.present < facts.with_content())
        };
        let required = checked.required_children.iter().copied();
        matches!(checked.content, Content::Ordered(_)).then(|| Self {
            automaton,
            checked,
            facts,
            missing: required.filter(is_missing).collect(),
            counts: checked
                .landings
                .windows(2)
                .any(|pair| pair[0].0 == pair[1].0),
        })
    }

    /// The steps of a side's modules that are refused, in words and counted together.
    pub fn refused_steps(&self, side: &Side<'_>, modules: &[&Module]) -> Option<(String, Tally)> {
        let mut refusals = Refusals::new();
        for module in modules {
            let more = self.refusals(module, side.graph.model.locality.k);
            refusals.combine(&more, Overlap::Possible);
        }
        let words = refusals.keys().map(|&(previous, step)| {
            match (previous.map(|name| side.spelled(name)), step) {
                (Some(previous), Step::Element(name)) => {
                    format!("{} after {previous}", side.spelled(name))
                }
                (None, Step::Element(name)) => format!("{} first", side.spelled(name)),
                (Some(previous), _) => format!("{previous} last"),
                (None, _) => "no children".to_owned(),
            }
        });
        (!refusals.is_empty()).then(|| (listed(words), Tally::pooled(refusals.values())))
    }

    fn refusals<'m>(&self, module: &'m Module, k: usize) -> Refusals<'m> {
        let mut leaving = BTreeMap::<_, Vec<_>>::new();
        for ((siblings, step), transition) in &module.transitions {
            (leaving.entry(siblings).or_default()).push((step, &transition.seen));
        }
        let run = Progress {
            state: Some(self.checked.entry),
            previous: None,
        };
        let mut pending = vec![(Siblings::default(), run)];
        let mut reached = BTreeSet::new();
        let mut refusals = Refusals::new();
        while let Some((siblings, run)) = pending.pop() {
            for &(step, seen) in leaving.get(&siblings).into_iter().flatten() {
                let (next, is_refused) = self.take(run, step);
                if is_refused {
                    (refusals.entry((run.previous, step))).or_insert_with(|| seen.clone());
                }
                let next = (siblings.after(step.clone(), k), next);
                if *step != Step::End && reached.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        refusals
    }

    /// The run after a step, and whether the step is to be reported.
    fn take<'m>(&self, run: Progress<'m>, step: &'m Step) -> (Progress<'m>, bool) {
        let name = match step {
            Step::Element(name) => name,
            Step::Text => return (run, false),
            Step::End => {
                let may_end = |from| self.skipping(from, |state| state.accepting.then_some(()));
                let is_refused = |from| may_end(from).is_none() && !self.lacks_a_child(from);
                return (run, run.state.is_some_and(is_refused));
            }
        };
        let symbol = self.checked.symbol(self.automaton.name_id(name), name);
        let edge = (run.state).and_then(|from| self.skipping(from, |state| state.step(symbol)));
        // There is none after an unknown child.
        let landing = self.checked.landings(symbol).next();
        let is_repeat = run.previous == Some(name)
            && self.checked.child(symbol.name).is_some_and(|c| !c.repeats)
            && (self.facts.children.get(name)).is_some_and(|child| child.repeated.any());
        let is_repeat = is_repeat
            || (edge.is_none()
                && run
                    .state
                    .is_some_and(|state| self.has_had_its_one(state, symbol.name)));
        let next = Progress {
            state: edge.map(|edge| edge.target).or(landing),
            previous: Some(name),
        };
        let is_refused = run.state.is_some() && edge.is_none();
        (next, is_refused && landing.is_some() && !is_repeat)
    }

    /// Whether a required child cannot have come yet, though the state counts it.
    fn lacks_a_child(&self, state: StateId) -> bool {
        let lacks = |&child: &NameId| {
            let after = self
                .checked
                .landings
                .iter()
                .filter(|landing| landing.0 == child);
            !self.leads(after.map(|landing| landing.1).collect(), None, state)
        };
        self.counts && self.checked.required_children.iter().any(lacks)
    }

    /// Whether a child that stands once must have come already, and the state counts it.
    fn has_had_its_one(&self, state: StateId, child: NameId) -> bool {
        self.counts
            && self
                .checked
                .child(child)
                .is_some_and(|child| !child.repeats)
            && !self.leads(vec![self.checked.entry], Some(child), state)
    }

    fn leads(&self, mut pending: Vec<StateId>, avoided: Option<NameId>, goal: StateId) -> bool {
        let mut reached = BTreeSet::from_iter(pending.iter().copied());
        while let Some(state) = pending.pop() {
            let edges = self.automaton[state].edges.iter();
            let targets = edges
                .filter(|edge| Some(edge.name) != avoided)
                .map(|edge| edge.target);
            pending.extend(targets.filter(|&target| reached.insert(target)));
        }
        reached.contains(&goal)
    }

    /// Tries `step` from `state`, and then from wherever the missing children would have led.
    fn skipping<T>(&self, state: StateId, step: impl Fn(&'c State) -> Option<T>) -> Option<T> {
        let mut reached = BTreeSet::new();
        let mut pending = vec![state];
        while let Some(state) = pending.pop().map(|id| &self.automaton[id]) {
            if let Some(outcome) = step(state) {
                return Some(outcome);
            }
            work::spend(self.missing.len().min(state.edges.len()));
            let skips: Vec<_> = match self.missing.len() < state.edges.len() {
                true => (self.missing.iter().filter_map(|&id| state.edge(id))).collect(),
                false => (state
                    .edges
                    .iter()
                    .filter(|e| self.missing.contains(&e.name)))
                .collect(),
            };
            let targets = skips.iter().map(|edge| edge.target);
            pending.extend(targets.filter(|&target| reached.insert(target)));
        }
        None
    }
}
