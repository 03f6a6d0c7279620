//! Puts names, values and choices into words. Whatever input can make long is clipped.

use std::collections::BTreeSet;

use super::automaton::{Automaton, Call, Declaration, NameId, StateId};
use crate::base::diagnostic::clipped;
use crate::base::name::{Name, XSI};
use crate::base::words::grouped;

const MOST_LISTED: usize = 12;
const MOST_VALUE_CHARACTERS: usize = 60;
const MOST_NAME_CHARACTERS: usize = 120;

pub fn quoted(value: &str) -> String {
    format!("\"{}\"", clipped(value, MOST_VALUE_CHARACTERS))
}

/// `a`, `a or b`, `a, b or c`, `a, b, ... or 20 more`.
pub fn listed(mut items: Vec<String>, conjunction: &str) -> String {
    if items.len() > MOST_LISTED + 1 {
        let more = items.drain(MOST_LISTED..).count();
        items.push(format!("{} more", grouped(more as u64)));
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

    pub(super) fn all_marked(&self, names: &[NameId], role: Role) -> Vec<String> {
        let names = names.iter().filter_map(|&id| self.name(id));
        names.map(|name| self.marked(name, role)).collect()
    }

    /// What was found and what was expected, for a name that is none of `names` or `others`.
    pub(super) fn contrast(
        &self,
        found: &Name,
        role: Role,
        mut names: Vec<NameId>,
        others: Vec<String>,
    ) -> (String, String) {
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
            let is_near = |name: &Name| strsim::osa_distance(name.local(), &wanted) <= 2;
            names.sort_by_cached_key(|&id| !self.name(id).is_some_and(is_near));
        }
        let mut expected = self.all_marked(&names, role);
        expected.extend(others);
        (self.marked(found, role), listed(expected, "or"))
    }

    /// What may come in `state`: the elements in the order of their type, and all else in words.
    pub(super) fn offered(&self, state: StateId) -> (Vec<NameId>, Vec<String>) {
        let mut edges = self[state].edges.clone();
        edges.sort_by_key(|edge| edge.call);
        let (mut names, mut others) = (Vec::new(), Vec::new());
        for edge in edges {
            match edge.call {
                Call::Element(_) => names.push(edge.name),
                Call::Text(value) => {
                    others.push(format!("text ({})", listed(self[value].expected(), "or")))
                }
                Call::Lax | Call::Skip => others.push("an element of another namespace".into()),
            }
        }
        (names, others)
    }

    /// The `xsi:type`s that an element may have, and in words whether it may have none.
    pub(super) fn offered_types(&self, declaration: &Declaration) -> (Vec<NameId>, Vec<String>) {
        let candidates: BTreeSet<_> = match &declaration.listed_types {
            Some(listed) => listed.iter().map(|&(name, _)| name).collect(),
            None => self.named_types.keys().copied().collect(),
        };
        let is_allowed = |&name: &NameId| self.substitute(declaration, name).is_some();
        let may_be_bare = declaration.bare.is_some_and(|id| !self[id].is_abstract);
        let bare = may_be_bare.then(|| "no xsi:type".to_owned());
        let names = candidates.into_iter().filter(is_allowed);
        (names.collect(), bare.into_iter().collect())
    }
}
