//! Worked examples, seeded properties and very large automata, with the tools that they share.

mod examples;
mod large;
mod properties;

use std::collections::BTreeSet;
use std::iter::Peekable;
use std::str::Chars;

use super::{Dfa, Expr, Nfa, Symbol};

/// Reads a DTD content model whose names are the letters `a` to `z`.
fn parse(text: &str) -> Expr {
    fn group(chars: &mut Peekable<Chars>) -> Expr {
        let mut members = Vec::new();
        let mut is_choice = false;
        while let Some(next) = chars.next() {
            match next {
                ')' => break,
                '(' => members.push(group(chars)),
                '|' => is_choice = true,
                '?' | '*' | '+' => {
                    let inner = members.pop().unwrap();
                    members.push(Expr::repeat(inner, next != '+', next != '?'));
                }
                'a'..='z' => members.push(Expr::Symbol(symbol(next))),
                _ => {}
            }
        }
        if is_choice {
            Expr::choice(members)
        } else {
            Expr::seq(members)
        }
    }
    group(&mut text.chars().peekable())
}

fn symbol(letter: char) -> Symbol {
    letter as usize - 'a' as usize
}

fn show(expr: &Expr) -> String {
    expr.display(|symbol| char::from(b'a' + symbol as u8).to_string())
}

fn language(expr: &Expr) -> Dfa {
    expr.to_dfa().minimize()
}

/// An automaton with the given moves, as `(from, symbol, to)`, and accepting states.
fn automaton(
    states: usize,
    moves: impl IntoIterator<Item = (usize, Symbol, usize)>,
    accepting: impl IntoIterator<Item = usize>,
) -> Nfa {
    let mut nfa = Nfa::new(states);
    moves
        .into_iter()
        .for_each(|(from, symbol, to)| nfa.add(from, Some(symbol), to));
    accepting.into_iter().for_each(|state| nfa.accept(state));
    nfa
}

impl Dfa {
    /// The first of the shortest words that `self` accepts and `other` refuses.
    fn counterexample(&self, other: &Dfa) -> Option<Vec<Symbol>> {
        let start = (0, Some(0));
        let mut seen = BTreeSet::from([start]);
        // Each pair of states, with the visit and the symbol that first led to it.
        let mut visits = vec![(start, None::<(usize, Symbol)>)];
        let mut current = 0;
        while let Some(&((ours, theirs), arrival)) = visits.get(current) {
            if self.is_accepting(ours) && !theirs.is_some_and(|state| other.is_accepting(state)) {
                let trail = std::iter::successors(arrival, |&(visit, _)| visits[visit].1);
                let mut word: Vec<Symbol> = trail.map(|(_, symbol)| symbol).collect();
                word.reverse();
                return Some(word);
            }
            for (symbol, target) in self.transitions(ours) {
                let pair = (target, theirs.and_then(|state| other.step(state, symbol)));
                if seen.insert(pair) {
                    visits.push((pair, Some((current, symbol))));
                }
            }
            current += 1;
        }
        None
    }
}
