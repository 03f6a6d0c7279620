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

use crate::base::name::Name;
use crate::decide::grammar::{Order, Type};
use crate::language::content::Dfa;
use crate::learn::model::{Combine, Module, Overlap, Siblings, Step, Tally};

/// Each refused step with the child before it, if there is one.
pub type Refusals<'m> = BTreeMap<(Option<&'m Name>, &'m Step), Tally>;

pub struct OrderCheck<'c> {
    dfa: Dfa,
    symbol: &'c dyn Fn(&Name) -> Option<usize>,
    /// Required children that the facts lack at times.
    missing: BTreeSet<usize>,
    /// Single children that the facts repeat.
    repeated: BTreeSet<usize>,
    /// For each symbol a state after it, to go on from when the run has lost its way.
    landings: BTreeMap<usize, usize>,
}

/// How far a run has come. Without a state it has lost its way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Run<'m> {
    state: Option<usize>,
    previous: Option<&'m Name>,
}

impl<'c> OrderCheck<'c> {
    /// `None` if `fitted` takes any order. `facts` pools the modules that are to be checked.
    pub fn new(
        fitted: &Type,
        facts: &Module,
        symbol: &'c dyn Fn(&Name) -> Option<usize>,
    ) -> Option<Self> {
        let Some(Order::Expression(expression)) = fitted.order() else {
            return None;
        };
        let (mut missing, mut repeated) = (BTreeSet::new(), BTreeSet::new());
        for (place, (required, repeats)) in fitted.bounds().into_iter().enumerate() {
            let child = facts.children.get(&fitted.children[place].name);
            if required && child.is_none_or(|child| child.present < facts.with_content()) {
                missing.insert(place);
            }
            if !repeats && child.is_some_and(|child| child.repeated.any()) {
                repeated.insert(place);
            }
        }
        let dfa = expression.to_dfa();
        let landings = (0..dfa.states())
            .flat_map(|state| dfa.transitions(state))
            .collect();
        Some(Self {
            dfa,
            symbol,
            missing,
            repeated,
            landings,
        })
    }

    pub fn refusals<'m>(&self, modules: &[&'m Module], k: usize) -> Refusals<'m> {
        let mut refusals = Refusals::new();
        for module in modules {
            refusals.combine(&self.refusals_of(module, k), Overlap::Possible);
        }
        refusals
    }

    fn refusals_of<'m>(&self, module: &'m Module, k: usize) -> Refusals<'m> {
        let mut leaving = BTreeMap::<_, Vec<_>>::new();
        for ((siblings, step), transition) in &module.transitions {
            leaving
                .entry(siblings)
                .or_default()
                .push((step, &transition.seen));
        }
        let run = Run {
            state: Some(0),
            previous: None,
        };
        let mut pending = vec![(Siblings::default(), run)];
        let mut reached = BTreeSet::new();
        let mut refusals = Refusals::new();
        while let Some((siblings, run)) = pending.pop() {
            for &(step, seen) in leaving.get(&siblings).into_iter().flatten() {
                let (next, is_refused) = self.take(run, step);
                if is_refused {
                    refusals
                        .entry((run.previous, step))
                        .or_insert_with(|| seen.clone());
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
    fn take<'m>(&self, run: Run<'m>, step: &'m Step) -> (Run<'m>, bool) {
        let name = match step {
            Step::Element(name) => name,
            Step::Text => return (run, false),
            Step::End => {
                let ends = |state| self.dfa.is_accepting(state).then_some(state);
                return (
                    run,
                    run.state.is_some_and(|s| self.skipping(s, ends).is_none()),
                );
            }
        };
        let after = |state| Run {
            state,
            previous: Some(name),
        };
        let Some(symbol) = (self.symbol)(name) else {
            return (after(None), false);
        };
        let target = (run.state).and_then(|s| self.skipping(s, |s| self.dfa.step(s, symbol)));
        let is_repeat = run.previous == Some(name) && self.repeated.contains(&symbol);
        let is_refused = run.state.is_some() && target.is_none() && !is_repeat;
        (
            after(target.or(self.landings.get(&symbol).copied())),
            is_refused,
        )
    }

    /// Tries `step` from `state`, and then from wherever the missing children would have led.
    fn skipping(&self, state: usize, step: impl Fn(usize) -> Option<usize>) -> Option<usize> {
        let mut reached = BTreeSet::new();
        let mut pending = vec![state];
        while let Some(state) = pending.pop() {
            if let Some(target) = step(state) {
                return Some(target);
            }
            let skips = self
                .dfa
                .transitions(state)
                .filter(|(on, _)| self.missing.contains(on));
            pending.extend(skips.map(|(_, to)| to).filter(|&to| reached.insert(to)));
        }
        None
    }
}
