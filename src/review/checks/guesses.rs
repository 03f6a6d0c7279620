//! Where the fit chose a structure that the samples do not prove, and the rule that takes it back.

use super::{Check, Finder, Kind, rarity};
use crate::decide::grammar::{Reason, TypeId};

const UNCHECKED: &str = "Nothing in it is checked.";
const MISSPELT: &str = "A misspelt name passes here.";
const ONLY_CHILDREN: (&str, &str) = ("Allow only the children seen", "content = \"closed\"");
const ONLY_ATTRIBUTES: (&str, &str) = ("Allow only the attributes seen", "attributes = \"closed\"");

impl Finder<'_> {
    pub(super) fn structural_guesses(&self) -> Vec<Check> {
        let of_type =
            |id| (self.grammar[id].reasons.iter()).filter_map(move |it| self.guess(id, it));
        self.types().flat_map(of_type).collect()
    }

    fn guess(&self, id: TypeId, reason: &Reason) -> Option<Check> {
        // No arm is a catch-all, so that a new kind of guess cannot go unlisted.
        let (kind, doubt, advice, undoing) = match reason {
            Reason::NamesAreData { .. }
            | Reason::NumberedNames { .. }
            | Reason::KeyedRecords { .. } => (Kind::Wildcard, 0.2, UNCHECKED, Some(ONLY_CHILDREN)),
            Reason::ExtensionPoint { .. } => (Kind::Wildcard, 0.1, MISSPELT, Some(ONLY_CHILDREN)),
            Reason::OpenAttributes { .. } => (Kind::Wildcard, 0.1, MISSPELT, Some(ONLY_ATTRIBUTES)),
            Reason::Widened(_) => (
                Kind::Widened,
                0.2,
                "The schema allows more here than the samples showed.",
                None,
            ),
            Reason::Pooled { .. }
            | Reason::KeptApart { .. }
            | Reason::Thin { .. }
            | Reason::Rare { .. }
            | Reason::Mixed { .. }
            | Reason::Exact { .. }
            | Reason::AnyOrder { .. }
            | Reason::AnyOrderAndNumber { .. }
            | Reason::Exclusive { .. }
            | Reason::AtMostOnce { .. }
            | Reason::Chain { .. }
            | Reason::List { .. }
            | Reason::Unfilled { .. }
            | Reason::Recursive
            | Reason::Unmet { .. }
            | Reason::Alternating { .. }
            | Reason::Loose
            | Reason::Rule { .. } => return None,
        };
        let (seen, prefixes) = (&self.grammar[id].facts.seen, &self.grammar.prefixes);
        let finding = match reason {
            Reason::Widened(widening) => widening.describe(prefixes),
            _ => reason.describe(prefixes),
        };
        let doubt = doubt + 0.1 * rarity(1, seen.occurrences);
        let check = self.about(kind, id, None, finding, doubt);
        let check = check.at("first seen", seen).advise(advice);
        Some(match undoing {
            Some((label, setting)) => check.offer(label, self.rule(id, None, setting)),
            None => check,
        })
    }
}
