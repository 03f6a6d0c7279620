//! Worked examples, seeded properties and very large automata, with the tools that they share.

mod examples;
mod large;
mod properties;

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
