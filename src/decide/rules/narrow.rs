//! Changes that take words out of a content model, and no others than they must.

use std::collections::BTreeSet;

use super::content::is_choice_of_names;
use super::reasons::{forget_exact, forget_order};
use crate::decide::grammar::{Content, Order, Type, Value, ValueReason};
use crate::language::content::{self, Expr, Nfa, Symbol};

/// How often a child may stand.
#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    AtLeastOnce,
    AtMostOnce,
    Never,
}

/// Returns false, and changes nothing, unless the content model can say it and keep its form.
pub fn limit_in_place(fitted: &mut Type, child: Symbol, count: Count) -> bool {
    !fitted.children[child].extension && narrow(fitted, child, count, in_place)
}

/// Returns false, and changes nothing, if no readable content model says it.
pub fn limit(fitted: &mut Type, child: Symbol, count: Count) -> bool {
    narrow(fitted, child, count, limited)
}

fn narrow(
    fitted: &mut Type,
    child: Symbol,
    count: Count,
    rewrite: fn(&Expr, Symbol, Count) -> Option<Expr>,
) -> bool {
    let Content::Children { order, .. } = &mut fitted.content else {
        return true;
    };
    match order {
        Order::Wildcard => {}
        Order::All { required } => required[child] |= count == Count::AtLeastOnce,
        Order::Expression(expression) => {
            let (required, repeats) = expression.bounds()[&child];
            if (count == Count::AtLeastOnce && required) || (count == Count::AtMostOnce && !repeats)
            {
                return true;
            }
            let Some(narrower) = rewrite(expression, child, count) else {
                return false;
            };
            *expression = narrower;
        }
    }
    fitted.children[child].single &= count != Count::AtMostOnce;
    forget_exact(fitted);
    true
}

/// Whether the children come in any order and number.
pub fn is_free(fitted: &Type) -> bool {
    matches!(
        fitted.order(),
        Some(Order::Expression(Expr::Repeat { inner, repeated: true, .. })) if is_choice_of_names(inner)
    )
}

/// Turns free content into `xs:all`.
pub fn each_once(fitted: &mut Type) {
    let required = fitted.bounds().iter().map(|bounds| bounds.0).collect();
    if let Content::Children { order, .. } = &mut fitted.content {
        *order = Order::All { required };
    }
    fitted
        .children
        .iter_mut()
        .for_each(|child| child.single = false);
    forget_order(fitted);
}

pub fn remove(fitted: &mut Type, child: Symbol) -> bool {
    // The first of them lends its symbol to the wildcard, and the next takes that over.
    let keeps_symbol = fitted.children[child].extension
        && fitted
            .children
            .iter()
            .filter(|other| other.extension)
            .count()
            > 1;
    if !keeps_symbol && !limit(fitted, child, Count::Never) {
        return false;
    }
    fitted.children.remove(child);
    let Content::Children { mixed, order } = &mut fitted.content else {
        return true;
    };
    match order {
        _ if fitted.children.is_empty() => {
            let value = if *mixed {
                Value::string(ValueReason::Text)
            } else {
                Value::blank()
            };
            super::content::replace(fitted, Content::Value(value));
        }
        Order::All { required } => _ = required.remove(child),
        Order::Expression(expression) => {
            *expression =
                expression.map(|symbol| Expr::Symbol(symbol - usize::from(symbol > child)));
        }
        Order::Wildcard => {}
    }
    true
}

/// No sibling is lost, not even one that stood only in the child's stead, or only with it.
fn limited(expression: &Expr, child: Symbol, count: Count) -> Option<Expr> {
    let mut siblings = BTreeSet::from_iter(expression.symbols());
    siblings.remove(&child);
    let keeps_siblings =
        |narrower: &Expr| siblings.is_subset(&BTreeSet::from_iter(narrower.symbols()));
    let narrowed = |wider: &Expr| {
        (in_place(wider, child, count).or_else(|| intersected(wider, child, count)))
            .filter(keeps_siblings)
    };
    narrowed(expression).or_else(|| match count {
        Count::Never => Some(expression.map(|symbol| {
            if symbol == child {
                Expr::Empty
            } else {
                Expr::Symbol(symbol)
            }
        }))
        .filter(Expr::is_deterministic),
        _ => narrowed(&Some(without_choice(expression, child)).filter(Expr::is_deterministic)?),
    })
}

/// Turns the choices that hold a child into sequences of optional members.
fn without_choice(expression: &Expr, child: Symbol) -> Expr {
    let within = |member: &Expr| without_choice(member, child);
    match expression {
        Expr::Seq(members) => Expr::seq(members.iter().map(within)),
        Expr::Choice(members) if expression.symbols().contains(&child) => Expr::seq(
            members
                .iter()
                .map(|member| Expr::repeat(within(member), true, false)),
        ),
        Expr::Repeat {
            inner,
            optional,
            repeated: false,
        } => Expr::repeat(within(inner), *optional, false),
        _ => expression.clone(),
    }
}

/// Exactly the words that have the child so often.
fn intersected(expression: &Expr, child: Symbol, count: Count) -> Option<Expr> {
    let old = expression.to_dfa();
    // Each state has a twin, in which the child has been seen.
    let twin = |state| old.states() + state;
    let mut nfa = Nfa::new(2 * old.states());
    for state in 0..old.states() {
        if old.is_accepting(state) {
            nfa.accept(twin(state));
            if count != Count::AtLeastOnce {
                nfa.accept(state);
            }
        }
        for (symbol, next) in old.transitions(state) {
            if symbol != child {
                nfa.add(state, Some(symbol), next);
            } else if count != Count::Never {
                nfa.add(state, Some(symbol), twin(next));
            }
            if symbol != child || count == Count::AtLeastOnce {
                nfa.add(twin(state), Some(symbol), twin(next));
            }
        }
    }
    let dfa = nfa.determinize()?;
    (0..dfa.states()).find(|&state| dfa.is_accepting(state))?;
    content::exact(&dfa).ok()
}

/// For a child that stands once, directly in the outermost sequence: most do.
fn in_place(expression: &Expr, child: Symbol, count: Count) -> Option<Expr> {
    let mut members = match expression {
        Expr::Seq(members) => members.clone(),
        only => vec![only.clone()],
    };
    let mut with_child = members
        .iter_mut()
        .filter(|member| member.symbols().contains(&child));
    let (member, None) = (with_child.next()?, with_child.next()) else {
        return None;
    };
    *member = match member {
        Expr::Repeat {
            inner,
            optional,
            repeated,
        } if **inner == Expr::Symbol(child) => match count {
            Count::AtLeastOnce => Expr::repeat(Expr::Symbol(child), false, *repeated),
            Count::AtMostOnce => Expr::repeat(Expr::Symbol(child), *optional, false),
            Count::Never => Expr::Empty,
        },
        _ => return None,
    };
    Some(Expr::seq(members))
}
