//! Keeps the limit of one occurrence only where an identity constraint can say it.

use crate::decide::grammar::{Grammar, Reason};

/// Clears each child's `single` where no constraint can say it, and gives the reason where one does.
pub fn settle_singles(mut grammar: Grammar) -> Grammar {
    let countable = grammar.countable_children();
    for (fitted, countable) in grammar.types.iter_mut().zip(countable) {
        for (child, is_countable) in fitted.children.iter_mut().zip(countable) {
            child.single &= is_countable;
        }
        let children = fitted.children.iter().filter(|child| child.single).count();
        if children > 0 {
            fitted.reasons.push(Reason::AtMostOnce { children });
        }
    }
    grammar
}
