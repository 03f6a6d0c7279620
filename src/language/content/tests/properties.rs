use std::collections::BTreeSet;

use fastrand::Rng;

use super::{automaton, language, show};
use crate::language::content::{
    Dfa, Expr, Nfa, Symbol, coarsest_partition, exact, single_occurrence, widen,
};

fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

/// An expression over `symbols` in that order, built without the simplifying constructors.
fn raw_expr(rng: &mut Rng, symbols: &[Symbol]) -> Expr {
    let inner = if let [only] = symbols {
        Expr::Symbol(*only)
    } else {
        let (left, right) = symbols.split_at(rng.usize(1..symbols.len()));
        let members = vec![raw_expr(rng, left), raw_expr(rng, right)];
        if rng.u8(..5) < 3 {
            Expr::Seq(members)
        } else {
            Expr::Choice(members)
        }
    };
    Expr::Repeat {
        inner: Box::new(inner),
        optional: rng.u8(..4) == 0,
        repeated: rng.u8(..5) == 0,
    }
}

fn random_expr(rng: &mut Rng) -> Expr {
    let letters = rng.usize(2..8);
    let symbols: Vec<_> = (0..rng.usize(1..10))
        .map(|_| rng.usize(..letters))
        .collect();
    raw_expr(rng, &symbols)
}

fn random_nfa(rng: &mut Rng) -> Nfa {
    let (states, letters) = (rng.usize(1..7), rng.usize(1..7));
    let mut nfa = automaton(states, [], [states - 1, rng.usize(..states)]);
    for _ in 0..rng.usize(states..3 * states) {
        let from = rng.usize(..states);
        let lowest = if rng.bool() { from } else { 0 };
        nfa.add(
            from,
            (rng.u8(..8) > 0).then(|| rng.usize(..letters)),
            rng.usize(lowest..states),
        );
    }
    nfa
}

/// The automaton that a learner with k = 1 draws from a few random words.
fn learned_nfa(rng: &mut Rng) -> Nfa {
    let mut nfa = Nfa::new(9);
    for _ in 0..rng.usize(1..6) {
        let mut word: Vec<Symbol> = (0..8).filter(|_| rng.bool()).collect();
        if rng.u8(..3) == 0 {
            word.insert(rng.usize(..=word.len()), rng.usize(..8));
        }
        let end = word.iter().fold(0, |state, &symbol| {
            nfa.add(state, Some(symbol), symbol + 1);
            symbol + 1
        });
        nfa.accept(end);
    }
    nfa
}

fn automata(count: u64) -> impl Iterator<Item = Nfa> {
    seeds(count).flat_map(|mut rng| [random_nfa(&mut rng), learned_nfa(&mut rng)])
}

/// Where a match of `expr` that begins at one of `starts` can end: a matcher with no automaton.
fn match_ends(expr: &Expr, word: &[Symbol], starts: BTreeSet<usize>) -> BTreeSet<usize> {
    match expr {
        Expr::Empty => starts,
        Expr::Symbol(symbol) => starts
            .iter()
            .filter(|&&at| word.get(at) == Some(symbol))
            .map(|at| at + 1)
            .collect(),
        Expr::Seq(members) => members.iter().fold(starts, |at, m| match_ends(m, word, at)),
        Expr::Choice(members) => members
            .iter()
            .flat_map(|m| match_ends(m, word, starts.clone()))
            .collect(),
        Expr::Repeat {
            inner,
            optional,
            repeated,
        } => {
            let mut ends = match_ends(inner, word, starts.clone());
            let mut fresh = ends.clone();
            while *repeated && !fresh.is_empty() {
                fresh = &match_ends(inner, word, fresh) - &ends;
                ends.extend(&fresh);
            }
            if *optional { &ends | &starts } else { ends }
        }
    }
}

fn accepts(dfa: &Dfa, word: &[Symbol]) -> bool {
    let end = word
        .iter()
        .try_fold(0, |state, &symbol| dfa.step(state, symbol));
    end.is_some_and(|state| dfa.is_accepting(state))
}

/// Whether every word of `dfa` has `symbol`, and whether some word has it twice.
fn true_bounds(dfa: &Dfa, symbol: Symbol) -> (bool, bool) {
    let counter = |accepting: [usize; 2]| {
        let moves = (0..3).flat_map(|seen| {
            (0..8).map(move |on| (seen, on, 2.min(seen + usize::from(on == symbol))))
        });
        automaton(3, moves, accepting).determinize().unwrap()
    };
    (
        dfa.counterexample(&counter([1, 2])).is_none(),
        dfa.counterexample(&counter([0, 1])).is_some(),
    )
}

#[test]
fn the_automaton_of_an_expression_accepts_what_it_matches() {
    for mut rng in seeds(300) {
        let expr = random_expr(&mut rng);
        let (dfa, symbols) = (language(&expr), expr.symbols());
        for _ in 0..20 {
            let mut word: Vec<_> = symbols
                .iter()
                .copied()
                .filter(|_| rng.u8(..3) > 0)
                .collect();
            word.extend(word[rng.usize(..=word.len())..].to_vec());
            let matches = match_ends(&expr, &word, BTreeSet::from([0])).contains(&word.len());
            assert_eq!(accepts(&dfa, &word), matches, "{} on {word:?}", show(&expr));
        }
    }
}

#[test]
fn constructors_keep_the_language_and_determinism() {
    for mut rng in seeds(1500) {
        let raw = random_expr(&mut rng);
        let tidy = raw.map(Expr::Symbol);
        assert_eq!(language(&tidy), language(&raw), "{}", show(&tidy));
        assert!(
            tidy.is_deterministic() || !raw.is_deterministic(),
            "{}",
            show(&tidy)
        );
        assert_eq!(tidy.map(Expr::Symbol), tidy);
    }
}

#[test]
fn bounds_are_those_of_the_language() {
    for mut rng in seeds(200) {
        let expr = random_expr(&mut rng);
        for (symbol, bounds) in expr.bounds() {
            assert_eq!(
                bounds,
                true_bounds(&expr.to_dfa(), symbol),
                "{}",
                show(&expr)
            );
        }
    }
}

#[test]
fn partition_agrees_with_refinement_round_by_round() {
    for mut rng in seeds(500) {
        let nodes = rng.usize(1..14);
        let initial: Vec<_> = (0..nodes).map(|_| usize::from(rng.u8(..5) == 0)).collect();
        let mut edges = Vec::new();
        for (from, label) in (0..nodes).flat_map(|from| [(from, 0), (from, 5)]) {
            if rng.u8(..6) > label as u8 / 2 {
                edges.push((from, label, rng.usize(..nodes)));
            }
        }
        let mut classes = initial.clone();
        for _ in 0..=nodes {
            let mut distinct = Vec::new();
            let refine = |node: usize| {
                let own = edges.iter().filter(|edge| edge.0 == node);
                let key = (
                    classes[node],
                    Vec::from_iter(own.map(|e| (e.1, classes[e.2]))),
                );
                distinct
                    .iter()
                    .position(|other| *other == key)
                    .unwrap_or_else(|| {
                        distinct.push(key);
                        distinct.len() - 1
                    })
            };
            classes = (0..nodes).map(refine).collect();
        }
        assert_eq!(coarsest_partition(&initial, &edges), classes);
    }
}

#[test]
fn minimizing_keeps_the_language_and_leaves_no_two_states_alike() {
    for nfa in automata(200) {
        let dfa = nfa.determinize().unwrap();
        let minimal = dfa.minimize();
        assert_eq!(
            (dfa.counterexample(&minimal), minimal.counterexample(&dfa)),
            (None, None)
        );
        let from = |start| Dfa::explore(minimal.states(), start, |s| minimal.state(s).clone());
        let rests: Vec<Dfa> = (0..minimal.states()).map(from).collect();
        for (index, a) in rests.iter().enumerate() {
            for b in &rests[..index] {
                assert!(
                    a.counterexample(b)
                        .or_else(|| b.counterexample(a))
                        .is_some()
                );
            }
        }
    }
}

#[test]
fn single_occurrence_expressions_are_recovered() {
    for mut rng in seeds(1000) {
        let mut symbols: Vec<Symbol> = (0..rng.usize(1..14)).collect();
        rng.shuffle(&mut symbols);
        let expr = raw_expr(&mut rng, &symbols).map(Expr::Symbol);
        assert_eq!(
            single_occurrence(&expr.to_dfa()).as_ref().map(show),
            Some(show(&expr))
        );
        assert_eq!(exact(&expr.to_dfa()), Ok(expr));
    }
}

#[test]
fn the_language_of_a_deterministic_expression_gets_one() {
    let expressions = seeds(4000).map(|mut rng| random_expr(&mut rng));
    for expr in expressions.filter(|expr| expr.copies() > 0 && expr.is_deterministic()) {
        let found = exact(&expr.to_dfa()).unwrap_or_else(|why| panic!("{}: {why:?}", show(&expr)));
        assert!(found.is_deterministic(), "{}", show(&found));
        assert_eq!(language(&found), language(&expr), "{}", show(&expr));
    }
}

#[test]
fn exact_expressions_are_deterministic_and_equal_their_automaton() {
    let mut with_copies = 0;
    for nfa in automata(700).filter(|nfa| !nfa.useful_edges().is_empty()) {
        let dfa = nfa.determinize().unwrap();
        let found = exact(&dfa).ok();
        if let Some(expr) = &found {
            assert!(expr.is_deterministic(), "{}", show(expr));
            assert_eq!(language(expr), dfa.minimize(), "{}", show(expr));
            with_copies += usize::from(expr.copies() > 0);
        }
        assert_eq!(
            single_occurrence(&dfa),
            found.filter(|expr| expr.copies() == 0)
        );
    }
    assert!(with_copies > 300, "only {with_copies} cases were hard");
}

#[test]
fn widened_expressions_cover_their_automaton_and_keep_its_bounds() {
    for nfa in automata(300) {
        let (dfa, expr) = (nfa.determinize().unwrap(), widen(&nfa));
        assert_eq!(expr.copies(), 0);
        assert_eq!(dfa.counterexample(&expr.to_dfa()), None, "{}", show(&expr));
        for part in expr.steps().iter().filter(|part| part.size() == 1) {
            let (symbol, bounds) = part.bounds().pop_first().unwrap();
            assert_eq!(bounds, true_bounds(&dfa, symbol), "{}", show(&expr));
        }
    }
}
