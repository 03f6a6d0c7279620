//! A deterministic expression for just the language of an automaton.
//!
//! The automaton is [decomposed](super::decompose) as far as that goes, which writes nothing twice.
//! Each tangle that remains takes one step of the orbit construction (Brueggemann-Klein and Wood,
//! *One-Unambiguous Regular Languages*, 1998), and the smaller automata that the step yields are
//! decomposed again. So what stands before and after a tangle is not copied into its branches.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::decompose::{Operator, decompose};
use super::dfa::{Dfa, State};
use super::graph::strong_components;
use super::limits::{Budget, Inexact, is_readable};
use super::positions::Positions;
use super::{Expr, Symbol};

type Found = Result<Expr, Inexact>;
/// What to do where decomposition gets no further.
type Untangle = fn(Positions, &mut Budget) -> Found;

/// The expression of the language that names each symbol once, if there is one within the limits.
/// An automaton that accepts nothing gets [`Expr::Empty`].
pub fn single_occurrence(dfa: &Dfa) -> Option<Expr> {
    let dfa = dfa.minimize();
    let graph = Positions::new(&dfa);
    if (graph.positions.windows(2)).any(|pair| pair[0].symbol == pair[1].symbol) {
        return None;
    }
    search(&dfa, graph, |_, _| Err(Inexact::TooLarge)).ok()
}

/// A deterministic expression of the language: the single-occurrence one if there is one. An
/// automaton that accepts nothing gets [`Expr::Empty`].
pub fn exact(dfa: &Dfa) -> Result<Expr, Inexact> {
    let dfa = dfa.minimize();
    search(&dfa, Positions::new(&dfa), orbit_step)
}

fn search(dfa: &Dfa, graph: Positions, untangle: Untangle) -> Found {
    let positions = graph.len();
    let expr = express(graph, untangle, &mut Budget::for_automaton(dfa))?;
    let readable = is_readable(&expr, positions);
    readable.then_some(expr).ok_or(Inexact::TooLarge)
}

fn express(graph: Positions, untangle: Untangle, budget: &mut Budget) -> Found {
    budget.spend(graph.weight())?;
    let nullable = graph.nullable();
    let expr = match graph.positions[..] {
        [] => Expr::Empty,
        [only] => {
            let repeated = !graph.follows[only.follow].next.is_empty();
            Expr::repeat(Expr::Symbol(only.symbol), false, repeated)
        }
        _ => budget.descend(|budget| {
            let mut operand = |graph| express(graph, untangle, budget);
            let mut operands = |graphs: Vec<Positions>| -> Result<Vec<Expr>, Inexact> {
                graphs.into_iter().map(&mut operand).collect()
            };
            match decompose(graph) {
                Operator::Choice(graphs) => operands(graphs).map(Expr::choice),
                Operator::Seq(graphs) => operands(graphs).map(Expr::seq),
                Operator::Loop(body) => Ok(Expr::repeat(operand(body)?, false, true)),
                Operator::Tangle(graph) => untangle(graph, budget),
            }
        })?,
    };
    Ok(Expr::repeat(expr, nullable, false))
}

/// The expression for the words that begin in `start` and go on through the states of `dfa`, as
/// `describe` alters them.
fn express_from(
    dfa: &Dfa,
    start: &State,
    describe: impl Fn(usize) -> State,
    budget: &mut Budget,
) -> Found {
    let fresh = dfa.states();
    let part = Dfa::explore(fresh + 1, fresh, |state| match state == fresh {
        true => start.clone(),
        false => describe(state),
    });
    budget.spend(fresh / 8 + part.edges().count())?;
    express(Positions::new(&part.minimize()), orbit_step, budget)
}

/// An *orbit* is a strongly connected component. The step to take depends on that of the start.
fn orbit_step(graph: Positions, budget: &mut Budget) -> Found {
    let dfa = graph.to_dfa().minimize();
    let orbit = strong_components(dfa.states(), dfa.edges().map(|(from, _, to)| (from, to)));
    if !dfa.edges().any(|(.., to)| to == 0) {
        branch(&dfa, budget)
    } else if orbit.iter().all(|&other| other == orbit[0]) {
        cut_loop(&dfa, budget)
    } else {
        leave_orbit(&dfa, |state| orbit[state] == orbit[0], budget)
    }
}

/// For an automaton that is one orbit: `head, body*`, where the body begins with the transitions
/// that all accepting states share.
fn cut_loop(dfa: &Dfa, budget: &mut Budget) -> Found {
    let mut accepting = (0..dfa.states()).filter(|&state| dfa.is_accepting(state));
    let mut shared: Vec<_> = accepting
        .next()
        .into_iter()
        .flat_map(|s| dfa.transitions(s))
        .collect();
    for state in accepting {
        shared.retain(|&(symbol, to)| dfa.step(state, symbol) == Some(to));
    }
    if shared.is_empty() {
        return Err(Inexact::NoDeterministicExpression);
    }
    let cut = |state| {
        let mut state = dfa.state(state).clone();
        if state.accepting {
            state
                .transitions
                .retain(|transition| shared.binary_search(transition).is_err());
        }
        state
    };
    let head = express_from(dfa, &cut(0), cut, budget)?;
    let restart = State {
        accepting: false,
        transitions: shared.clone(),
    };
    let body = express_from(dfa, &restart, cut, budget)?;
    Ok(Expr::seq([head, Expr::repeat(body, true, true)]))
}

/// For a start on a cycle: the words within its orbit, then those beyond. This needs the *orbit
/// property*: all states that can leave the orbit have the same ways out.
fn leave_orbit(dfa: &Dfa, inside: impl Fn(usize) -> bool, budget: &mut Budget) -> Found {
    let moves = |state, inwards| {
        let kept = dfa
            .transitions(state)
            .filter(|&(_, to)| inside(to) == inwards);
        kept.collect()
    };
    let ways_out = |state| State {
        accepting: dfa.is_accepting(state),
        transitions: moves(state, false),
    };
    let closed = State::default();
    let members = (0..dfa.states()).filter(|&state| inside(state));
    let mut gates = members.map(ways_out).filter(|ways| *ways != closed);
    let gate = gates
        .next()
        .expect("every state of a minimal automaton leads to acceptance");
    if gates.any(|other| other != gate) {
        return Err(Inexact::NoDeterministicExpression);
    }
    let confined = |state| State {
        accepting: ways_out(state) != closed,
        transitions: moves(state, true),
    };
    let within = express_from(dfa, &confined(0), confined, budget)?;
    let beyond = express_from(dfa, &gate, |state| dfa.state(state).clone(), budget)?;
    Ok(Expr::seq([within, beyond]))
}

/// For a start on no cycle: a choice, with an alternative for each state that it leads to.
fn branch(dfa: &Dfa, budget: &mut Budget) -> Found {
    let mut by_target = BTreeMap::<usize, Vec<Symbol>>::new();
    for (symbol, target) in dfa.transitions(0) {
        by_target.entry(target).or_default().push(symbol);
    }
    let mut by_target = Vec::from_iter(by_target);
    by_target.sort_by_key(|&(target, _)| Reverse(dfa.state(target).transitions.len()));

    let mut unwritten = BTreeSet::from_iter(dfa.transitions(0));
    let mut alternatives = Vec::new();
    for (target, mut symbols) in by_target {
        symbols.retain(|&symbol| unwritten.contains(&(symbol, target)));
        if symbols.is_empty() {
            continue;
        }
        // If the start offers all that the target does, `a?, rest` saves writing the rest twice.
        let next = dfa.state(target);
        let optional = (dfa.is_accepting(0) || !next.accepting)
            && next
                .transitions
                .iter()
                .all(|transition| unwritten.contains(transition));
        if optional {
            for transition in &next.transitions {
                unwritten.remove(transition);
            }
        }
        symbols.retain(|&symbol| unwritten.remove(&(symbol, target)));
        let first = Expr::choice(symbols.into_iter().map(Expr::Symbol));
        let rest = express_from(dfa, next, |state| dfa.state(state).clone(), budget)?;
        alternatives.push(Expr::seq([Expr::repeat(first, optional, false), rest]));
    }
    let choice = share_tails(alternatives, budget)?;
    Ok(Expr::repeat(choice, dfa.is_accepting(0), false))
}

/// The choice of `alternatives`, with `(a, x) | (b, x)` written as `(a | b), x`.
fn share_tails(alternatives: Vec<Expr>, budget: &mut Budget) -> Found {
    let mut rows: Vec<Vec<Expr>> = alternatives.into_iter().map(Expr::into_steps).collect();
    rows.sort_by(|a, b| a.last().cmp(&b.last()));
    let mut shared = Vec::new();
    for alike in rows.chunk_by_mut(|a, b| a.last().is_some() && a.last() == b.last()) {
        let mut tail = Vec::new();
        while !alike[0].is_empty() && alike[1..].iter().all(|row| row.last() == alike[0].last()) {
            tail.extend(alike.iter_mut().filter_map(Vec::pop).last());
        }
        let head = if alike.len() == 1 {
            Expr::Empty
        } else {
            let heads = alike
                .iter_mut()
                .map(|row| Expr::seq(row.drain(..)))
                .collect();
            budget.descend(|budget| share_tails(heads, budget))?
        };
        shared.push(Expr::seq([head].into_iter().chain(tail.into_iter().rev())));
    }
    Ok(Expr::choice(shared))
}
