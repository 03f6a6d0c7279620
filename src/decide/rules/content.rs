//! Changes to a content model. Each keeps it deterministic, and all but [`replace`] only add to
//! its language.

use std::collections::BTreeSet;

use super::reasons::{forget_children, forget_exact, forget_order};
use crate::decide::grammar::{Content, Order, Type};
use crate::language::content::{self, Expr, Nfa, Symbol};

pub fn open(fitted: &mut Type) {
    let mixed = match fitted.content {
        Content::Empty => false,
        Content::Value(_) => true,
        Content::Children { mixed, .. } => mixed,
    };
    let order = Order::Wildcard;
    replace(fitted, Content::Children { mixed, order });
}

/// Gives a type content that declares no children.
pub fn replace(fitted: &mut Type, content: Content) {
    fitted.children.clear();
    fitted.content = content;
    forget_children(fitted);
}

/// Lets the children come in any order. Returns whether they had one.
pub fn unorder(fitted: &mut Type) -> bool {
    let (required, repeatable): (Vec<_>, Vec<_>) = fitted.bounds().into_iter().unzip();
    let Content::Children { order, .. } = &mut fitted.content else {
        return false;
    };
    let Order::Expression(expression) = order else {
        return false;
    };
    *order = match repeatable.contains(&true) {
        true => {
            let symbols = BTreeSet::from_iter(expression.symbols());
            Order::repeated_choice(symbols, !expression.nullable())
        }
        false => Order::All { required },
    };
    forget_order(fitted);
    true
}

/// Lets a child repeat wherever it stands, or else be left out. Returns false if more than that
/// had to be allowed.
pub fn relax(fitted: &mut Type, child: Symbol, repeated: bool) -> bool {
    fitted.children[child].single &= !repeated;
    let Content::Children { order, .. } = &mut fitted.content else {
        return true;
    };
    let is_exact = match order {
        // Its wildcard takes it any number of times.
        _ if fitted.children[child].extension => return true,
        Order::Wildcard => return true,
        // No member of `xs:all` can repeat.
        Order::All { required } if repeated => {
            let is_alone = required.len() == 1;
            *order = Order::repeated_choice(0..required.len(), required.contains(&true));
            is_alone
        }
        Order::All { required } => {
            required[child] = false;
            true
        }
        // The form of all long content, which is too slow to rebuild for each child of `/r/*`.
        Order::Expression(Expr::Repeat {
            inner,
            optional,
            repeated: true,
        }) if is_choice_of_names(inner) => {
            *optional |= !repeated;
            true
        }
        Order::Expression(expression) => {
            let (relaxed, is_exact) = relaxed(expression, child, repeated);
            *expression = relaxed;
            is_exact
        }
    };
    if is_exact {
        forget_exact(fitted);
    } else {
        forget_order(fitted);
    }
    is_exact
}

pub fn is_choice_of_names(expression: &Expr) -> bool {
    let is_name = |member: &Expr| matches!(member, Expr::Symbol(_));
    matches!(expression, Expr::Choice(members) if members.iter().all(is_name))
}

fn relaxed(expression: &Expr, child: Symbol, repeated: bool) -> (Expr, bool) {
    let in_place = expression.map(|symbol| match symbol == child {
        true => Expr::repeat(Expr::Symbol(symbol), !repeated, repeated),
        false => Expr::Symbol(symbol),
    });
    if in_place.is_deterministic() {
        return (in_place, true);
    }
    // `a?, b?, a` is not. The automaton is built from the old expression, whose size is bounded.
    let old = expression.to_dfa();
    // Each state has a twin, in which the child repeats on the way there.
    let mut nfa = Nfa::new(2 * old.states());
    for state in 0..old.states() {
        if old.is_accepting(state) {
            nfa.accept(state);
        }
        for (symbol, next) in old.transitions(state) {
            nfa.add(state, Some(symbol), next);
            if symbol == child && repeated {
                let again = old.states() + next;
                for (from, to) in [(state, again), (again, again), (again, next)] {
                    nfa.add(from, Some(symbol), to);
                }
            } else if symbol == child {
                nfa.add(state, None, next);
            }
        }
    }
    match nfa.determinize().and_then(|dfa| content::exact(&dfa).ok()) {
        Some(exact) => (exact, true),
        None => (content::widen(&nfa), false),
    }
}
