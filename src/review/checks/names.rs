//! Names under one parent that differ only by case or by one letter.
//!
//! Two such names become equal once each loses at most one letter. So every name is filed under
//! its shortened forms, and compared only with the commonest name of each file: linear time.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::{Check, Finder, Kind, rarity};
use crate::base::name::{Name, is_slip};
use crate::base::words::times;
use crate::decide::grammar::TypeId;
use crate::learn::model::{Combine, Label, Overlap, Tally};
use crate::review::site::Member;

/// A name has as many shortened forms as letters, so longer ones are compared by case alone.
const LONGEST: usize = 64;

/// A child or attribute, pooled over the parents of one name.
#[derive(Default)]
struct Pooled {
    seen: Tally,
    /// The parents that have it.
    present: u64,
    /// Those that could have.
    parents: u64,
    /// The first type that has it.
    owner: Option<TypeId>,
}

type Members<'a> = BTreeMap<&'a Name, Pooled>;

impl<'a> Finder<'a> {
    pub(super) fn similar_names(&self) -> Vec<Check> {
        let groups = self.members_by_parent();
        let mut everywhere = BTreeMap::<_, u64>::new();
        for (&(_, is_attribute), members) in &groups {
            for (&name, member) in members {
                (everywhere.entry((name, is_attribute)).or_default())
                    .combine(&member.seen.occurrences, Overlap::Possible);
            }
        }
        let mut checks = Vec::new();
        for (&(_, is_attribute), members) in &groups {
            for (rare, common) in similar_pairs(members) {
                let uses = everywhere[&(rare, is_attribute)];
                checks.extend(self.slip(members, (rare, common), is_attribute, uses));
            }
        }
        checks
    }

    /// That `rare`, which has so many `uses` under all parents, may be meant for `common`.
    fn slip(
        &self,
        members: &Members<'_>,
        (rare, common): (&Name, &Name),
        is_attribute: bool,
        uses: u64,
    ) -> Option<Check> {
        let (ours, theirs) = (&members[rare], &members[common]);
        let (id, parents) = (ours.owner?, ours.parents);
        // Two names that are both common, and stand together, are both meant.
        let together = ours.present.saturating_add(theirs.present) > parents;
        if together && ours.seen.occurrences > theirs.seen.occurrences / 2 {
            return None;
        }
        // A slip is rare everywhere, and stands in place of the name that was meant.
        let replaces = ours.present.saturating_add(theirs.present) == parents;
        let (odd, usual) = (rare.local().to_lowercase(), common.local().to_lowercase());
        // Names that recur with another first letter are mostly a family: `hdop`, `vdop`.
        let is_family = uses > 1 && odd.chars().next() != usual.chars().next();
        let doubt = if is_family { -0.1 } else { 0.15 }
            + 0.8 * rarity(uses, theirs.seen.occurrences)
            + 0.25 / uses as f64
            + if replaces { 0.1 } else { 0.0 };

        let (member, other) = match is_attribute {
            true => (
                Member::Attribute(rare),
                self.spelled(Member::Attribute(common)),
            ),
            false => (
                Member::Child(rare),
                format!("<{}>", self.spelled(Member::Child(common))),
            ),
        };
        let how = if odd == usual {
            "only by case"
        } else {
            "by one letter"
        };
        let finding = format!(
            "seen {}, and differs {how} from {other}, seen {}",
            times(ours.seen.occurrences),
            times(theirs.seen.occurrences),
        );
        let mut children = self.grammar[id].children.iter().filter(|_| !is_attribute);
        let own = children
            .find(|child| child.name == *rare)
            .and_then(|child| child.bare);
        let rule = self.rule(id, Some(member), "remove = true\noverrule = true");
        let rule = rule.filter(|_| own.is_none_or(|own| !self.holds_rule[own.0]));
        let check = self.about(
            Kind::SimilarNames,
            id,
            Some(member),
            finding,
            doubt.min(1.0),
        );
        let advice = "If it is a slip, the schema should not allow it.";
        Some(
            check
                .at("first", &ours.seen)
                .advise(advice)
                .offer_to_remove(rule, own),
        )
    }

    /// By the parent's label, and by whether they are attributes.
    fn members_by_parent(&self) -> BTreeMap<(Option<&'a Label>, bool), Members<'a>> {
        let mut groups = BTreeMap::<_, Members<'a>>::new();
        let mut parents = BTreeMap::<_, u64>::new();
        for (id, module) in self.modules_once() {
            let (label, facts) = (self.graph.label(module), self.graph.module(module));
            (parents.entry(label).or_default()).combine(&facts.seen.occurrences, Overlap::Possible);
            for (member, seen, present) in Member::all(facts) {
                let group = groups.entry((label, member.is_attribute())).or_default();
                let pooled = group.entry(member.name()).or_default();
                pooled.seen.combine(seen, Overlap::Possible);
                pooled.present.combine(&present, Overlap::Possible);
                pooled.owner.get_or_insert(id);
            }
        }
        for ((label, _), members) in &mut groups {
            (members.values_mut()).for_each(|member| member.parents = parents[label]);
        }
        groups
    }
}

/// Each name that is like a commoner one, with the commonest such.
fn similar_pairs<'a>(members: &Members<'a>) -> Vec<(&'a Name, &'a Name)> {
    if members.len() < 2 {
        return Vec::new();
    }
    let mut names: Vec<_> = members.keys().copied().collect();
    names.sort_by_key(|name| Reverse(members[name].seen.occurrences));
    let folded: Vec<_> = names.iter().map(|n| n.local().to_lowercase()).collect();
    let mut commonest = HashMap::new();
    let mut pairs = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let filed = shortened(&folded[index])
            .map(|form| *commonest.entry((name.namespace(), form)).or_insert(index));
        let alike = filed.filter(|&other| other < index && is_slip(&folded[index], &folded[other]));
        pairs.extend(alike.min().map(|other| (*name, names[other])));
    }
    pairs
}

/// The name itself, and the name without each of its letters.
fn shortened(name: &str) -> impl Iterator<Item = String> {
    let is_short = name.chars().count() <= LONGEST;
    let letters = name.char_indices().filter(move |_| is_short);
    let without = |(at, letter): (usize, char)| [&name[..at], &name[at + letter.len_utf8()..]];
    (letters.map(move |letter| without(letter).concat())).chain([name.to_owned()])
}
