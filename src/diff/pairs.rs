//! Finds which of OLD's types a validator would hold each of NEW's modules to, and by what paths.
//!
//! The walk is breadth-first and enters each pair once, so it ends on recursive types and finds
//! shortest paths. It takes NEW's modules rather than NEW's types: those may pool contexts that OLD
//! keeps apart, and would then charge one with the facts of another.

use std::collections::{BTreeSet, VecDeque};

use super::Side;
use super::declarations::{Declarations, Verdict};
use crate::decide::grammar::TypeId;
use crate::language::prefixes::Prefixes;
use crate::learn::model::{Call, ModuleId};

/// A path keeps only so many of its last steps.
const LONGEST_PATH: usize = 32;

/// One way to come to a pair: a call from an earlier visit.
struct Visit<'a> {
    module: ModuleId,
    /// `None` for the document.
    from: Option<(usize, Call<'a>)>,
}

pub struct Pairs<'a> {
    prefixes: &'a Prefixes,
    visits: Vec<Visit<'a>>,
    /// By type of OLD, its visits.
    uses: Vec<Vec<usize>>,
    /// The visits that no type's comparison sees, though a validator may refuse them.
    pub untyped: Vec<(usize, Verdict)>,
}

impl<'a> Pairs<'a> {
    pub fn walk(old: &Declarations<'_>, new: &Side<'a>) -> Self {
        let mut visits = vec![Visit {
            module: ModuleId::START,
            from: None,
        }];
        let mut uses = vec![Vec::new(); old.grammar.types.len()];
        uses[TypeId::DOCUMENT.0].push(0);
        let mut untyped = Vec::new();
        let mut entered = BTreeSet::new();
        let mut pending = VecDeque::from([(Some(TypeId::DOCUMENT), 0)]);
        while let Some((parent, visit)) = pending.pop_front() {
            for &call in new.graph.calls(visits[visit].module) {
                let verdict = match old.element(parent, call.element) {
                    Ok(element) => old.verdict(element, call.xsi_type),
                    Err(Verdict::Lax) => old.undeclared(call.xsi_type),
                    Err(verdict) => verdict,
                };
                // A parent that has a type reports what it refuses.
                if verdict == Verdict::Unchecked
                    || (verdict == Verdict::Refused && parent.is_some())
                {
                    continue;
                }
                let (is_first, next) = (entered.insert((verdict, call.target)), visits.len());
                match verdict {
                    Verdict::Typed(id) => uses[id.0].push(next),
                    _ => untyped.extend(is_first.then_some((next, verdict))),
                }
                match verdict {
                    Verdict::Typed(id) if is_first => pending.push_back((Some(id), next)),
                    Verdict::Lax if is_first => pending.push_back((None, next)),
                    _ => {}
                }
                visits.push(Visit {
                    module: call.target,
                    from: Some((visit, call)),
                });
            }
        }
        Self {
            prefixes: &new.grammar.prefixes,
            visits,
            uses,
            untyped,
        }
    }

    pub fn module(&self, visit: usize) -> ModuleId {
        self.visits[visit].module
    }

    /// Every visit of a type.
    pub fn uses(&self, id: TypeId) -> &[usize] {
        &self.uses[id.0]
    }

    /// The first visit of a type in each module of NEW that stands in its place, those nearest a
    /// root first.
    pub fn modules(&self, id: TypeId) -> Vec<(ModuleId, usize)> {
        let mut listed = BTreeSet::new();
        let visits = self
            .uses(id)
            .iter()
            .map(|&visit| (self.visits[visit].module, visit));
        visits
            .filter(|&(module, _)| listed.insert(module))
            .collect()
    }

    /// `/order/payment[xsi:type=Card]`; empty for the document.
    pub fn path(&self, visit: usize) -> String {
        let from = |visit: usize| self.visits[visit].from;
        let mut calls = std::iter::successors(from(visit), |&(caller, _)| from(caller));
        let step = |(_, call): (usize, Call<'_>)| {
            let element = self.prefixes.spelled(call.element);
            match call.xsi_type {
                Some(name) => format!("/{element}[xsi:type={}]", self.prefixes.spelled(name)),
                None => format!("/{element}"),
            }
        };
        let mut steps: Vec<_> = calls.by_ref().take(LONGEST_PATH).map(step).collect();
        steps.extend(calls.next().map(|_| "/".to_owned()));
        steps.into_iter().rev().collect()
    }
}
