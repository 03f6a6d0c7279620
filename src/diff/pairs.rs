//! Runs an automaton over a model instead of a document, to find the type that it holds each
//! module to, and by what paths.
//!
//! The walk is breadth-first and enters each pair once, so it ends on recursive types and finds
//! shortest paths. It takes NEW's modules rather than NEW's types: those may pool contexts that OLD
//! keeps apart, and would then charge one with the facts of another.

use std::collections::BTreeSet;
use std::ops::Range;

use super::side::Side;
use crate::learn::model::{Call, ModuleId};
use crate::validate::automaton::{Automaton, DeclarationId, TypeId};

/// A path keeps only so many of its last steps.
const LONGEST_PATH: usize = 32;

/// One way to come to a pair of a type and a module.
pub struct Visit<'a> {
    pub module: ModuleId,
    pub declaration: DeclarationId,
    pub held_to: TypeId,
    /// The call from an earlier visit; `None` for the document.
    pub from: Option<(usize, Call<'a>)>,
    /// Those that it calls, if it is the pair's first visit.
    callees: Range<usize>,
}

pub struct Pairs<'a> {
    side: &'a Side<'a>,
    /// Those nearest a root first. What the automaton refuses or skips has none.
    pub visits: Vec<Visit<'a>>,
}

impl<'a> Pairs<'a> {
    pub fn walk(automaton: &Automaton, side: &'a Side<'a>) -> Self {
        let mut visits = vec![Visit {
            module: ModuleId::START,
            declaration: automaton.undeclared,
            held_to: automaton.document,
            from: None,
            callees: 0..0,
        }];
        let mut entered = BTreeSet::new();
        let mut next = 0;
        while let Some(&Visit {
            module, held_to, ..
        }) = visits.get(next)
        {
            let callee = |&call: &Call<'a>| {
                let declaration = automaton.declaration_in(&automaton[held_to], call.element)?;
                let xsi_type = call.xsi_type.map(|name| automaton.name_id(name));
                Some(Visit {
                    module: call.target,
                    declaration,
                    held_to: automaton[declaration].governing_type(xsi_type)?,
                    from: Some((next, call)),
                    callees: 0..0,
                })
            };
            if entered.insert((held_to, module)) {
                let first = visits.len();
                visits.extend(side.graph.calls(module).iter().filter_map(callee));
                visits[first..].sort_by_key(|visit| visit.declaration);
                visits[next].callees = first..visits.len();
            }
            next += 1;
        }
        Self { side, visits }
    }

    /// By visit, its place in the order in which a reader of the documents meets them.
    pub fn reading_order(&self) -> Vec<usize> {
        let mut places = vec![0; self.visits.len()];
        let (mut pending, mut place) = (vec![0], 0);
        while let Some(visit) = pending.pop() {
            places[visit] = place;
            place += 1;
            pending.extend(self.visits[visit].callees.clone().rev());
        }
        places
    }

    /// `/order/payment[xsi:type=Card]`; empty for the document.
    pub fn path(&self, visit: usize) -> String {
        let from = |visit: usize| self.visits[visit].from;
        let mut calls = std::iter::successors(from(visit), |&(caller, _)| from(caller));
        let step = |(_, call): (usize, Call<'_>)| {
            let element = self.side.spelled(call.element);
            match call.xsi_type {
                Some(name) => format!("/{element}[xsi:type={}]", self.side.spelled(name)),
                None => format!("/{element}"),
            }
        };
        let mut steps: Vec<_> = calls.by_ref().take(LONGEST_PATH).map(step).collect();
        steps.extend(calls.next().map(|_| "/".to_owned()));
        steps.into_iter().rev().collect()
    }
}
