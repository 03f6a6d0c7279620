use super::{automaton, language, parse, show, symbol};
use crate::language::content::{
    Expr, Inexact, Nfa, coarsest_partition, exact, single_occurrence, widen,
};

#[test]
fn constructors_simplify() {
    for (written, tidy) in [
        ("a, (b, c), ()", "a, b, c"),
        ("c | (b | a) | b", "a | b | c"),
        ("a? | b", "(a | b)?"),
        ("a* | b", "(a+ | b)?"),
        ("a | ()", "a?"),
        ("(a+)?", "a*"),
        ("(a?)+", "a*"),
        ("(a+ | b)*", "(a | b)*"),
        ("(a?, b?)?", "a?, b?"),
        ("(a?, b*)+", "(a | b)*"),
        ("(a+, b?)+", "(a, b?)+"),
        ("(a+, b)+", "(a+, b)+"),
        ("c, a, b, (a, b)*", "c, (a, b)+"),
        ("()*", "EMPTY"),
    ] {
        assert_eq!(show(&parse(written)), tidy, "{written}");
    }
}

#[test]
fn an_expression_tells_its_size_and_symbols_and_maps_them() {
    let expr = parse("b, (a | c)*, b?");
    assert_eq!(expr.size(), 6);
    assert_eq!(expr.symbols(), [1, 0, 2, 1]);
    let mapped = expr.map(|old| {
        if old == 0 {
            Expr::Empty
        } else {
            Expr::Symbol(old + 1)
        }
    });
    assert_eq!(show(&mapped), "c, d*, c?");
}

#[test]
fn determinism_is_unique_particle_attribution() {
    for text in ["a, a?", "a, (b, a)*", "(a, b) | (b, a)", "(a*, b)+, c, a"] {
        assert!(parse(text).is_deterministic(), "{text}");
    }
    for text in [
        "a?, a",
        "(a, b) | (a, c)",
        "(a, b)*, a",
        "(a, a?)+",
        "a*, b?, a",
    ] {
        assert!(!parse(text).is_deterministic(), "{text}");
    }
}

#[test]
fn single_occurrence_expressions_come_back_as_written() {
    for text in [
        "EMPTY",
        "(a, b)+",
        "a, ((b, c) | d)",
        "a, b?, c*",
        "a*, b*",
        "(a, b?)?, c",
        "(a?, b, c?)?",
        "(a?, b?) | c",
        "(a, (b | c)*, d?)*",
        "(a*, b)+",
        "c, b, a",
    ] {
        assert_eq!(
            show(&single_occurrence(&parse(text).to_dfa()).unwrap()),
            text
        );
    }
}

#[test]
fn other_languages_need_a_symbol_twice() {
    for text in [
        "a, a",
        "(a, b) | (b, a)",
        "a, (b, a)*",
        "(a, b?) | b",
        "a?, ((b, c?) | c), d?, e*",
        "(a?, b?, c, d?) | d",
        "((a, b)+, c?) | c",
        "((a, b?) | b)?, c, a",
        "(a, a)+",
    ] {
        let dfa = parse(text).to_dfa();
        assert_eq!(single_occurrence(&dfa), None, "{text}");
        let tidy = text.replace("((a, b?) | b)?", "a?, b?");
        assert_eq!(show(&exact(&dfa).unwrap()), tidy);
    }
}

#[test]
fn some_languages_have_no_deterministic_expression() {
    for text in [
        "(a | b)*, a, (a | b)",
        "(a, b)*, a?",
        "c, (a, b)*, (a, c)?, d",
    ] {
        let verdict = exact(&parse(text).to_dfa());
        assert_eq!(verdict, Err(Inexact::NoDeterministicExpression), "{text}");
    }
}

#[test]
fn widening_chains_the_parts() {
    for (text, wider) in [
        ("(a, b, c) | (a, c, b) | (a, d)", "a, (b | c)*, d?"),
        ("(a, b) | (b, a)", "(a | b)+"),
        ("c, (b | a), d, d", "c, a?, b?, d+"),
        ("a*, b+", "a*, b+"),
        ("()", "EMPTY"),
    ] {
        assert_eq!(show(&widen(&parse(text).to_nfa())), wider, "{text}");
    }
}

#[test]
fn states_that_no_word_uses_are_ignored() {
    let nfa = automaton(4, [(0, 0, 1), (0, 1, 2), (2, 1, 2), (3, 2, 0)], [1]);
    assert_eq!(show(&widen(&nfa)), "a");
    assert_eq!(nfa.determinize().unwrap().minimize(), language(&parse("a")));
}

#[test]
fn the_empty_language_is_covered_by_the_empty_word() {
    let nfa = automaton(2, [(0, 0, 1), (1, 0, 0)], []);
    let dfa = nfa.determinize().unwrap();
    assert_eq!(dfa.minimize(), Nfa::new(1).determinize().unwrap());
    assert_eq!(exact(&dfa), Ok(Expr::Empty));
    assert_eq!(widen(&nfa), Expr::Empty);
}

#[test]
fn a_counterexample_is_a_shortest_word() {
    let (wide, narrow) = (
        parse("a, b*, c?").to_dfa(),
        parse("a, (b, b?)?, c?").to_dfa(),
    );
    assert_eq!(
        wide.counterexample(&narrow),
        Some("abbb".chars().map(symbol).collect())
    );
    assert_eq!(narrow.counterexample(&wide), None);
}

#[test]
fn partition_merges_cycles_of_different_lengths() {
    let edges = [(0, 7, 1), (1, 7, 0), (2, 7, 2), (3, 7, 4), (5, 7, 5)];
    assert_eq!(
        coarsest_partition(&[9, 9, 9, 9, 9, 4], &edges),
        [0, 0, 0, 1, 2, 3]
    );
    assert!(coarsest_partition(&[], &[]).is_empty());
}
