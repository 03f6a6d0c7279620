//! Where the fit chose a structure that the samples do not prove, and the rule that takes it back.

use super::{Check, Finder, Kind, rarity};
use crate::decide::grammar::{Difference, Reason, TypeId};
use crate::review::site::Member;

const UNCHECKED: &str = "Nothing in it is checked.";
const MISSPELT: &str = "A misspelt name passes here.";
const ANY_TEXT: &str = "Any text is allowed, a stray one too.";
const ALWAYS_EMPTY: (&str, &str) = ("Keep it empty", "content = \"empty\"");
const ANY_ORDER: (&str, &str) = ("Allow them in any order", "content = \"unordered\"");
const ONE_LEVEL: (&str, &str) = ("Give all levels one type", "levels = false");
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
            Reason::List {
                item,
                repeats,
                may_be_empty,
            } => {
                return self.list(id, reason, Member::Child(item), (*repeats, *may_be_empty));
            }
            Reason::Unfilled { .. } => (Kind::Guess, 0.18, ANY_TEXT, Some(ALWAYS_EMPTY)),
            Reason::Recursive => (Kind::Guess, 0.1, "Any depth is allowed.", None),
            Reason::Alternating { .. } => (
                Kind::Guess,
                0.2,
                "Any other order is refused.",
                Some(ANY_ORDER),
            ),
            Reason::Exclusive { .. } => (
                Kind::Guess,
                0.2,
                "Two different children together are refused.",
                Some(ANY_ORDER),
            ),
            Reason::KeptApart {
                difference: Difference::Level,
                ..
            } => (
                Kind::Guess,
                0.2,
                "A level that is like another, or deeper than seen, is refused.",
                Some(ONE_LEVEL),
            ),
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
            | Reason::AtMostOnce { .. }
            | Reason::Chain { .. }
            | Reason::Unmet { .. }
            | Reason::Loose
            | Reason::Rule { .. } => return None,
        };
        if undoing.is_some_and(|(_, setting)| self.is_decided(id, None, setting)) {
            return None;
        }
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

    /// The first choice takes back all that was guessed, and is still undecided.
    fn list(
        &self,
        id: TypeId,
        reason: &Reason,
        item: Member<'_>,
        (repeats, may_be_empty): (bool, bool),
    ) -> Option<Check> {
        let guessed = [
            (repeats, "Allow at most one", "repeatable = false"),
            (may_be_empty, "Require at least one", "required = true"),
        ];
        let open = guessed
            .into_iter()
            .filter(|&(is, _, setting)| is && !self.is_decided(id, Some(item), setting));
        let mut choices = Vec::from_iter(open.map(|(_, label, setting)| (label, setting)));
        match choices.len() {
            0 => return None,
            1 => {}
            _ => choices.insert(
                0,
                ("Require exactly one", "repeatable = false\nrequired = true"),
            ),
        }
        let finding = reason.describe(&self.grammar.prefixes);
        let doubt = if repeats { 0.24 } else { 0.12 };
        let check = (self.about(Kind::Guess, id, Some(item), finding, doubt))
            .at("first seen", &self.grammar[id].facts.seen)
            .advise("If it is no list, a wrong number of them passes.");
        Some(choices.into_iter().fold(check, |check, (label, setting)| {
            check.offer(label, self.rule(id, Some(item), setting))
        }))
    }
}
