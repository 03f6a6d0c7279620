//! Inputs on which a quadratic or recursive algorithm would hang or overflow its stack.

use super::{automaton, language};
use crate::language::content::{Expr, Inexact, Nfa, exact, single_occurrence, widen};

const WIDE: usize = 5000;

fn symbols(count: usize) -> impl Iterator<Item = Expr> {
    (0..count).map(Expr::Symbol)
}

fn exact_of(nfa: &Nfa) -> Result<Expr, Inexact> {
    exact(&nfa.determinize().unwrap())
}

#[test]
fn a_long_sequence_and_a_wide_loop_come_back_whole() {
    for expr in [
        Expr::seq(symbols(WIDE)),
        Expr::repeat(Expr::choice(symbols(WIDE)), true, true),
    ] {
        assert_eq!(single_occurrence(&expr.to_dfa()).as_ref(), Some(&expr));
        assert_eq!(widen(&expr.to_nfa()), expr);
    }
}

#[test]
fn a_wide_loop_of_pairs_comes_back_whole() {
    let pair = |n| Expr::seq([Expr::Symbol(2 * n), Expr::Symbol(2 * n + 1)]);
    let expr = Expr::repeat(Expr::choice((0..WIDE / 2).map(pair)), false, true);
    assert_eq!(exact(&expr.to_dfa()), Ok(expr));
}

#[test]
fn a_tangle_is_widened_to_a_repeated_choice() {
    let mut rng = fastrand::Rng::with_seed(1);
    let ring = (0..=WIDE).map(|from| (from, from % WIDE));
    let chords = (0..4 * WIDE).map(|_| (rng.usize(..=WIDE), rng.usize(..WIDE)));
    let moves = ring
        .chain(chords)
        .map(|(from, symbol)| (from, symbol, symbol + 1));
    let nfa = automaton(WIDE + 1, moves, [7, WIDE]);
    assert_eq!(exact_of(&nfa), Err(Inexact::NoDeterministicExpression));
    assert_eq!(
        widen(&nfa),
        Expr::repeat(Expr::choice(symbols(WIDE)), false, true)
    );
}

#[test]
fn deep_nesting_is_too_large() {
    let prefixes = |len| automaton(len + 1, (0..len).map(|n| (n, n, n + 1)), 0..=len);
    assert!(exact_of(&prefixes(20)).is_ok());
    assert_eq!(exact_of(&prefixes(30)), Err(Inexact::TooLarge));
    assert_eq!(exact_of(&prefixes(WIDE)), Err(Inexact::TooLarge));
}

#[test]
fn an_exponential_expression_is_too_large() {
    // Any one symbol may be skipped, but never two in a row.
    for len in [30, WIDE] {
        let moves = (0..len).flat_map(|n| [(n, n, n + 1), (n, n + 1, n + 2)]);
        assert_eq!(
            exact_of(&automaton(len + 2, moves, [len])),
            Err(Inexact::TooLarge)
        );
    }
}

#[test]
fn a_long_run_of_optional_members_becomes_a_repeated_choice() {
    let run = |len| symbols(len).map(|symbol| Expr::repeat(symbol, true, false));
    let expr = Expr::seq(run(301).chain([Expr::Symbol(301)]));
    assert_eq!(exact(&expr.to_dfa()), Err(Inexact::TooLarge));
    let any = Expr::repeat(Expr::choice(symbols(301)), true, true);
    assert_eq!(widen(&expr.to_nfa()), Expr::seq([any, Expr::Symbol(301)]));
    assert_eq!(widen(&Expr::seq(run(300)).to_nfa()), Expr::seq(run(300)));
}

#[test]
fn a_wide_loop_has_one_state() {
    let expr = Expr::repeat(Expr::choice(symbols(WIDE)), true, true);
    assert_eq!((expr.to_dfa().states(), language(&expr).states()), (2, 1));
}

#[test]
fn determinizing_gives_up_on_an_exponential_automaton() {
    let countdown = (1..30).flat_map(|n| [(n, 0, n + 1), (n, 1, n + 1)]);
    let nfa = automaton(31, countdown.chain([(0, 0, 0), (0, 1, 0), (0, 0, 1)]), [30]);
    assert_eq!(nfa.determinize(), None);
}
