//! Puts names, values and choices into words. Whatever input can make long is clipped.

use super::automaton::{Automaton, Call, NameId, StateId, ValueId};
use crate::base::diagnostic;
use crate::base::diagnostic::clipped;
use crate::base::name::{Name, XSI};
use crate::base::words::grouped;
use crate::base::work;

/// A finding looks at no more of what was expected, so its cost does not follow the size of a type.
pub const MOST_SEARCHED: usize = 400;
const MOST_LISTED: usize = 12;
/// A name that so few edits turn into the one found may have been meant.
const MOST_EDITS: usize = 2;
const MOST_VALUE_CHARACTERS: usize = 60;
const MOST_NAME_CHARACTERS: usize = 120;

pub fn quoted(value: &str) -> String {
    diagnostic::quoted(value, MOST_VALUE_CHARACTERS)
}

/// `a`, `a or b`, `a, b or c`, `a, b, ... or 20 more`.
pub fn listed(items: Vec<String>, conjunction: &str) -> String {
    let count = items.len();
    listed_among(items, count, conjunction)
}

/// The same for `count` items, of which the first are enough.
fn listed_among(
    items: impl IntoIterator<Item = String>,
    count: usize,
    conjunction: &str,
) -> String {
    let mut items = Vec::from_iter(items.into_iter().take(MOST_LISTED + 1));
    if count > items.len() {
        items.truncate(MOST_LISTED);
        items.push(format!("{} more", grouped((count - items.len()) as u64)));
    }
    match items.pop() {
        None => "nothing".to_owned(),
        Some(only) if items.is_empty() => only,
        Some(last) => format!("{} {conjunction} {last}", items.join(", ")),
    }
}

/// Where a name stands, which decides how it is written.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Element,
    Attribute,
    Type,
}

/// What would have been valid: some names, and all else in words.
#[derive(Default)]
pub(super) struct Offer {
    names: Vec<NameId>,
    /// How many names there are, with those that were not looked at.
    count: usize,
    others: Vec<String>,
}

impl Offer {
    /// `count` names, which start with these.
    pub fn of(names: impl IntoIterator<Item = NameId>, count: usize) -> Self {
        let names = names.into_iter().take(MOST_SEARCHED);
        Self {
            names: names.inspect(|_| work::spend(1)).collect(),
            count,
            others: Vec::new(),
        }
    }

    pub fn or(mut self, words: impl Into<Option<String>>) -> Self {
        self.others.extend(words.into());
        self
    }
}

impl Automaton {
    /// With the samples' prefix, or with the namespace in braces if they never had it.
    pub(super) fn spelled(&self, name: &Name, role: Role) -> String {
        let spelled = match (name.namespace(), role) {
            (XSI, _) => format!("xsi:{}", name.local()),
            (namespace, _) if self.prefixes.prefix(namespace).is_empty() => name.to_string(),
            (_, Role::Attribute) => self.prefixes.qualified(name),
            (_, Role::Element | Role::Type) => self.prefixes.spelled(name),
        };
        clipped(&spelled, MOST_NAME_CHARACTERS)
    }

    /// `<a>`, `@a`, `xsi:type="a"`.
    pub(super) fn marked(&self, name: &Name, role: Role) -> String {
        let name = self.spelled(name, role);
        match role {
            Role::Element => format!("<{name}>"),
            Role::Attribute => format!("@{name}"),
            Role::Type => format!("xsi:type=\"{name}\""),
        }
    }

    pub(super) fn worded(&self, offer: Offer, role: Role, conjunction: &str) -> String {
        let names = offer.names.iter().filter_map(|&id| self.name(id));
        let count = offer.count + offer.others.len();
        let items = names
            .map(|name| self.marked(name, role))
            .chain(offer.others);
        listed_among(items, count, conjunction)
    }

    /// What was found and what was expected, for a name that is not on offer.
    pub(super) fn contrast(&self, found: &Name, role: Role, mut offer: Offer) -> (String, String) {
        let names = &mut offer.names;
        let mut known = names.iter().filter_map(|&id| self.name(id));
        if let Some(namesake) = known.find(|name| name.local() == found.local()) {
            let placed = |name: &Name| {
                let local = self.marked(&Name::new("", name.local()), role);
                match clipped(name.namespace(), MOST_NAME_CHARACTERS).as_str() {
                    "" => format!("{local} in no namespace"),
                    namespace => format!("{local} in namespace {namespace}"),
                }
            };
            return (placed(found), placed(namesake));
        }
        if names.len() > MOST_LISTED {
            // The list will be clipped, so the names that may have been meant come first.
            let wanted = clipped(found.local(), MOST_NAME_CHARACTERS);
            let is_near = |name: &Name| {
                name.local().len().abs_diff(wanted.len()) <= 2 * MOST_EDITS
                    && strsim::osa_distance(name.local(), &wanted) <= MOST_EDITS
            };
            names.sort_by_cached_key(|&id| !self.name(id).is_some_and(is_near));
        }
        (self.marked(found, role), self.worded(offer, role, "or"))
    }

    /// What may come in `state`, the elements in the order of their type.
    pub(super) fn offered(&self, state: StateId) -> Offer {
        let edges = &self[state].edges;
        let (named, marks) = edges.split_at(edges.partition_point(|e| e.name < NameId::TEXT));
        let mut first = Vec::from_iter(named.iter().take(MOST_SEARCHED));
        first.sort_by_key(|edge| edge.call);
        let offer = Offer::of(first.iter().map(|edge| edge.name), named.len());
        marks.iter().fold(offer, |offer, edge| match edge.call {
            Call::Text(value) => offer.or(format!("text ({})", self.expected(value))),
            _ => offer.or("an element of another namespace".to_owned()),
        })
    }

    /// `xs:date or xs:dateTime`, `"open", "closed" or no value`.
    pub(super) fn expected(&self, value: ValueId) -> String {
        listed(self[value].expected(), "or")
    }
}
