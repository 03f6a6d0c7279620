//! Children and attributes that are almost always there.

use std::collections::BTreeSet;

use super::outliers::{all_but, are_few};
use super::{Check, Finder, Kind, rarity};
use crate::base::name::Name;
use crate::decide::grammar::TypeId;
use crate::learn::model::{Combine, Module, Step, Tally};
use crate::review::site::Member;

/// Each search for a gap reads all transitions of the type, so few are made.
const GAPS_SOUGHT: usize = 16;

impl Finder<'_> {
    pub(super) fn almost_always(&self) -> Vec<Check> {
        let mut checks = Vec::new();
        for id in self.types() {
            let (fitted, facts) = (&self.grammar[id], &*self.grammar[id].facts);
            let parents = facts.with_content();
            let children = fitted.children.iter().filter(|element| {
                let present = facts.children[&element.name].present;
                are_few(parents.saturating_sub(present), parents)
            });
            for (index, name) in children.map(|element| &element.name).enumerate() {
                let child = &facts.children[name];
                let check = nearly(
                    id,
                    self.member_subject(id, Member::Child(name)),
                    child.present,
                    parents,
                );
                let gaps =
                    (index < GAPS_SOUGHT).then(|| gaps(facts, name, parents - child.present));
                checks.push(located(check, gaps.flatten(), &child.seen));
            }
            for name in fitted.attributes.iter().map(|attribute| &attribute.name) {
                let (seen, all) = (&facts.attributes[name].seen, facts.seen.occurrences);
                if are_few(all.saturating_sub(seen.occurrences), all) {
                    let check = nearly(
                        id,
                        self.member_subject(id, Member::Attribute(name)),
                        seen.occurrences,
                        all,
                    );
                    checks.push(located(check, None, seen));
                }
            }
        }
        checks
    }
}

/// No rule applies: to require it would make a sample invalid.
fn nearly(id: TypeId, subject: String, present: u64, all: u64) -> Check {
    let finding = all_but(all - present, all) + " have it";
    let doubt = 0.12 + 0.35 * rarity(all - present, all);
    Check::new(Kind::AlmostAlways, id, subject, finding, doubt)
        .advise("It is optional. If it should be required, correct the samples that lack it.")
}

/// The model keeps no place for what is absent, and a finding without one is harder to act on.
fn located(mut check: Check, gaps: Option<Tally>, seen: &Tally) -> Check {
    if let Some(gaps) = gaps {
        return check.at("the first without it is", &gaps);
    }
    check.doubt -= 0.05;
    check.at("the first with it is", seen)
}

/// Where a child is missing, if the transitions tell: in the parents that are empty, or else at
/// the steps from what may precede it to what may follow it, if they account for all `missing`.
fn gaps(facts: &Module, child: &Name, missing: u64) -> Option<Tally> {
    let child = Step::Element(child.clone());
    let steps = || (facts.transitions.iter()).map(|((from, to), t)| (from.0.last(), to, &t.seen));
    let mut before = BTreeSet::new();
    let mut after = BTreeSet::from([&Step::End]);
    for (from, to, _) in steps() {
        match (from == Some(&child), *to == child) {
            (false, true) => _ = before.insert(from),
            (true, false) => _ = after.insert(to),
            _ => {}
        }
    }
    let empty = steps().filter(|&(from, to, _)| from.is_none() && *to == Step::End);
    let skips = steps().filter(|(from, to, _)| before.contains(from) && after.contains(to));
    let candidates = [
        Tally::pooled(empty.map(|(.., seen)| seen)),
        Tally::pooled(skips.map(|(.., seen)| seen)),
    ];
    candidates.into_iter().find(|c| c.occurrences == missing)
}
