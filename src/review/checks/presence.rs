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
            let optional = fitted.children.iter().zip(fitted.bounds());
            let children = optional
                .filter(|(element, (required, _))| !required && !element.extension)
                .filter_map(|(element, _)| facts.children.get_key_value(&element.name))
                .filter(|(_, child)| are_few(parents.saturating_sub(child.present), parents));
            for (index, (name, child)) in children.enumerate() {
                let check = self.nearly(id, Member::Child(name), child.present, parents);
                let gaps =
                    || (index < GAPS_SOUGHT).then(|| gaps(facts, name, parents - child.present));
                checks.extend(check.map(|check| located(check, gaps().flatten(), &child.seen)));
            }
            let optional = fitted.attributes.iter().filter(|it| !it.required);
            for (name, attribute) in
                optional.filter_map(|it| facts.attributes.get_key_value(&it.name))
            {
                let (seen, all) = (&attribute.seen, facts.seen.occurrences);
                if are_few(all.saturating_sub(seen.occurrences), all) {
                    let check = self.nearly(id, Member::Attribute(name), seen.occurrences, all);
                    checks.extend(check.map(|check| located(check, None, seen)));
                }
            }
        }
        checks
    }

    fn nearly(&self, id: TypeId, member: Member<'_>, present: u64, all: u64) -> Option<Check> {
        let finding = all_but(all - present, all) + " have it";
        let doubt = 0.12 + 0.3 * rarity(all - present, all);
        let rule = self.rule(id, Some(member), "required = true\noverrule = true");
        let check = (self.about(Kind::AlmostAlways, id, Some(member), finding, doubt))
            .advise("It is optional, so the schema will not notice when it is missing.")
            .offer_against("Require it", rule);
        (!self.is_decided(id, Some(member), "required")).then_some(check)
    }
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
