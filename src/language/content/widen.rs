//! A deterministic expression that covers any language, in about linear time.
//!
//! Symbols that can each come before the other form one *part*, written as a repeated choice. The
//! parts are chained in an order that every word keeps. A part is optional only if some word lacks
//! it, and repeated only if some word repeats it: `{abc, acb, ad}` becomes `a, (b | c)*, d?`.

use std::cmp::Reverse;

use super::graph::{Buckets, coverage, ordered_components};
use super::{Expr, Nfa, Symbol};
use crate::language::quirks::MAX_OPTIONAL_RUN;

type Edge = (usize, Option<Symbol>, usize);

struct Part {
    symbols: Vec<Symbol>,
    repeated: bool,
}

/// An expression that names each symbol once and accepts every word of `nfa`.
pub fn widen(nfa: &Nfa) -> Expr {
    let edges = nfa.useful_edges();
    let parts = chain(nfa.states(), &edges);
    let optional = skippable(nfa, &edges, &parts);
    let member = |(part, optional): (Part, bool)| {
        let symbols = part.symbols.into_iter().map(Expr::Symbol);
        Expr::repeat(Expr::choice(symbols), optional, part.repeated)
    };
    let members: Vec<Expr> = parts.into_iter().zip(optional).map(member).collect();
    let runs = members.chunk_by(|a, b| a.nullable() && b.nullable());
    let run =
        |run: &[Expr]| Expr::repeat(Expr::seq(run.to_vec()), false, run.len() > MAX_OPTIONAL_RUN);
    Expr::seq(runs.map(run))
}

/// The parts in order: the strongly connected components of a graph with a node for each state and
/// one for each symbol.
fn chain(states: usize, edges: &[Edge]) -> Vec<Part> {
    let mut alphabet: Vec<Symbol> = edges.iter().filter_map(|&(_, symbol, _)| symbol).collect();
    alphabet.sort_unstable();
    alphabet.dedup();
    let mut links = Vec::new();
    for &(from, symbol, to) in edges {
        match symbol.map(|symbol| states + alphabet.partition_point(|&other| other < symbol)) {
            Some(node) => links.extend([(from, node), (node, to)]),
            None => links.push((from, to)),
        }
    }
    // Components without symbols come as early as they can, and then the lowest symbol.
    let lowest_symbol = |nodes: &[usize]| nodes.iter().copied().find(|&node| node >= states);
    let components = ordered_components(states + alphabet.len(), links.into_iter(), lowest_symbol);
    let part = |nodes: Vec<usize>| {
        let symbols = nodes.iter().filter_map(|node| node.checked_sub(states));
        Part {
            symbols: symbols.map(|index| alphabet[index]).collect(),
            // A symbol shares a component with a state just if it lies on a cycle.
            repeated: nodes[0] < states,
        }
    };
    let parts = components.into_iter().map(part);
    parts.filter(|part| !part.symbols.is_empty()).collect()
}

/// For each part, whether some word goes from an earlier part straight to a later one.
fn skippable(nfa: &Nfa, edges: &[Edge], parts: &[Part]) -> Vec<bool> {
    let numbered = parts.iter().enumerate();
    let part_of: foldhash::HashMap<Symbol, usize> = numbered
        .flat_map(|(n, part)| part.symbols.iter().map(move |&s| (s, n)))
        .collect();
    let labelled = edges
        .iter()
        .filter_map(|&(from, on, to)| Some((from, part_of[&on?], to)));
    let silent = edges
        .iter()
        .filter(|edge| edge.1.is_none())
        .map(|&(from, _, to)| (from, to));
    let silent = Buckets::new(nfa.states(), silent);

    // For each state, the earliest part that a word can still have before it on getting there.
    let mut pending: Vec<_> = labelled
        .clone()
        .map(|(_, part, to)| (part + 1, to))
        .collect();
    pending.push((0, 0));
    pending.sort_unstable_by_key(|&arrival| Reverse(arrival));
    let mut ahead = vec![None; nfa.states()];
    while let Some((part, state)) = pending.pop() {
        if ahead[state].is_none() {
            ahead[state] = Some(part);
            pending.extend(silent.get(state).iter().map(|&next| (part, next)));
        }
    }

    let departures = labelled.map(|(from, part, _)| (from, part));
    let endings = nfa.accepting().map(|state| (state, parts.len()));
    let jumps = departures
        .chain(endings)
        .filter_map(|(state, part)| Some(ahead[state]?..part));
    coverage(parts.len(), jumps)
        .iter()
        .map(|&jumps| jumps > 0)
        .collect()
}
