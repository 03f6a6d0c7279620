//! Makes children required or single: by the content model, or in free content by a constraint.

use super::Changes;
use crate::base::diagnostic::{Error, Position};
use crate::decide::grammar::{Grammar, Key, Type, TypeId};
use crate::decide::rules::fault;
use crate::decide::rules::narrow::{self, Count};
use crate::decide::rules::picks::Pick;
use crate::language::quirks::can_be_key;

/// A limit on a child that a rule asks for.
pub struct Limit<'p> {
    pub pick: &'p Pick<'p>,
    pub child: usize,
    pub count: Count,
    pub at: Position,
}

impl Changes<'_, '_> {
    /// What a constraint can count depends on the children's types, so those must be final.
    pub(super) fn limit(&self, limits: &[Limit<'_>], grammar: &mut Grammar) -> Result<(), Error> {
        let countable = grammar.countable_children();
        for limits in limits.chunk_by(|a, b| a.pick.copy == b.pick.copy) {
            let id = TypeId(limits[0].pick.copy);
            let fitted = &mut grammar[id];
            if fitted.children.is_empty() {
                continue;
            }
            let mut open = Vec::from_iter(limits);
            open.retain(|limit| !narrow::limit_in_place(fitted, limit.child, limit.count));
            for limit in open.iter().filter(|limit| limit.count == Count::AtMostOnce) {
                fitted.children[limit.child].single = true;
            }
            let mut children = fitted.children.iter();
            if narrow::is_free(fitted) && children.all(|child| child.single && !child.extension) {
                narrow::each_once(fitted);
            }
            for (child, &is_countable) in fitted.children.iter_mut().zip(&countable[id.0]) {
                child.single &= is_countable;
            }
            open.retain(|l| l.count == Count::AtLeastOnce || !fitted.children[l.child].single);
            // The content model is exact in every validator, but doubles with each limit.
            if open.len() > 1
                || open
                    .iter()
                    .any(|limit| fitted.children[limit.child].extension)
            {
                open.retain(|limit| !require_by_key(grammar, id, limit.child));
            }
            (open.iter()).try_for_each(|limit| self.limit_content(limit, &mut grammar[id]))?;
        }
        Ok(())
    }

    fn limit_content(&self, limit: &Limit<'_>, fitted: &mut Type) -> Result<(), Error> {
        let place = self.place(limit.pick);
        let (message, hint) = if fitted.children[limit.child].extension {
            (
                format!("a wildcard matches {place}, and cannot count it"),
                "give its parent `content = \"closed\"`",
            )
        } else if narrow::limit(fitted, limit.child, limit.count) {
            return Ok(());
        } else {
            (
                format!(
                    "XSD has no readable content model that says this of {place}, since its siblings come in any order and some repeat"
                ),
                "limit fewer children of this element, or give all of them `repeatable = false`",
            )
        };
        Err(fault(limit.at, message).with_hint(hint))
    }
}

/// Returns whether a key can say it.
fn require_by_key(grammar: &mut Grammar, parent: TypeId, child: usize) -> bool {
    let child = &grammar[parent].children[child];
    let is_nillable = grammar
        .elements()
        .any(|e| e.nillable && e.bare == Some(parent));
    let has_blanks = child
        .types()
        .any(|id| grammar[id].facts.text.blank().is_some());
    let key = (child.single && !is_nillable && can_be_key(has_blanks))
        .then(|| Key::Needs(child.name.clone()));
    let is_possible = key.is_some();
    grammar[parent].keys.extend(key);
    is_possible
}
