//! The one item that says why a feed's records are no fair draw.

use super::{Check, Finder, Kind};
use crate::base::words::{counted, grouped};
use crate::review::risk::{Sign, Unfair};
use crate::review::site::Member;

const SIGNS_NAMED: usize = 3;
/// Ids and times rise in many a feed whose records are all alike. Stretches of unlike ones do not.
const ONLY_SORTED: f64 = 0.35;
const IN_STRETCHES: f64 = 0.6;

impl Finder<'_> {
    pub(super) fn unfair_draw(&self) -> Option<Check> {
        let signs = &self.foresight.unfair;
        let (records, parent, element) = self.foresight.sample.records.as_ref()?;
        let doubt = match signs.first()?.sign {
            Sign::Sorted => ONLY_SORTED,
            _ => IN_STRETCHES,
        };
        // What the records are sorted by explains the rest, so it comes first.
        let (sorted, others): (Vec<_>, Vec<_>) =
            signs.iter().partition(|it| it.sign == Sign::Sorted);
        let named = sorted.iter().take(1).chain(&others).take(SIGNS_NAMED);
        let clauses: Vec<_> = named.map(|unfair| self.clause(unfair)).collect();
        let finding = format!(
            "among {}, {}",
            counted(records.count, "record"),
            clauses.join("; ")
        );
        let subject = self.member_subject(*parent, Member::Child(&element.name));
        let id = element.types().next().unwrap_or(*parent);
        let check = Check::new(Kind::UnfairDraw, id, subject, finding, doubt).advise(
            "If the samples are the head of a longer feed, more of the rest is refused than the \
             estimate says. Learn from all of it, or from records spread over it.",
        );
        let requires = self.grammar[id]
            .bounds()
            .iter()
            .any(|&(required, _)| required);
        let rule = self.rule_for_all_children(id, "optional = true");
        Some(check.offer("Make every child optional", rule.filter(|_| requires)))
    }

    fn clause(&self, unfair: &Unfair<'_>) -> String {
        let name = self.subject_of(unfair.id, unfair.member);
        match unfair.sign {
            Sign::Sorted => format!("{name} is sorted"),
            Sign::Runs(runs) => format!("{name} comes in {}", counted(runs, "long run")),
            Sign::Late(first, all) => format!(
                "{name} is in none of the first {} of {}",
                grouped(first - 1),
                grouped(all)
            ),
            Sign::Early(last, all) => format!(
                "{name} is in none of the last {} of {}",
                grouped(all - last),
                grouped(all)
            ),
        }
    }
}
