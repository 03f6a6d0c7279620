//! What the structure of each type may refuse: new names, gaps, repeats and another order.

use std::collections::BTreeSet;

use super::{Check, Finder, Kind, LEAST_WEIGHT, doubt_of, some_of};
use crate::base::name::Name;
use crate::base::words::{counted, grouped, times};
use crate::decide::grammar::{Element, TypeId};
use crate::learn::model::{Combine, Tally};
use crate::review::risk::{Cause, Risk};
use crate::review::site::Member;

/// A reviewer who wants more members changed writes a path with `*`.
const MOST_CHOICES: usize = 60;

impl<'a> Finder<'a> {
    /// A name that is among the `mistakes` is no sign of others.
    pub(super) fn structural_risks(&self, mistakes: &[Check]) -> Vec<Check> {
        let slips = mistakes.iter().filter(|check| check.kind.is_mistake());
        let slips = BTreeSet::from_iter(slips.map(|check| &check.subject));
        let is_slip = |risk: &Risk<'_>| {
            let mut subjects =
                (risk.exceptions.iter()).map(|odd| self.subject_of(risk.id, odd.member));
            risk.rare.is_empty() && subjects.all(|subject| slips.contains(&subject))
        };
        let check = |risk: &Risk<'a>| {
            let weight = Some(self.foresight.weight(risk)).filter(|&w| w >= LEAST_WEIGHT)?;
            let doubt = doubt_of(weight);
            Some(match risk.cause {
                Cause::NewChild | Cause::NewAttribute if is_slip(risk) => return None,
                Cause::NewChild | Cause::NewAttribute => self.new_names(risk, doubt),
                Cause::NewXsiType(element) => self.new_xsi_type(risk.id, element, doubt),
                Cause::Missing => self.requirements(risk, doubt)?,
                Cause::Repeat => self.singles(risk, doubt)?,
                Cause::Order => self.order(risk, doubt),
                Cause::Value(_) => return None,
            })
        };
        self.foresight.risks.iter().filter_map(check).collect()
    }

    fn new_names(&self, risk: &Risk<'_>, doubt: f64) -> Check {
        let (id, unit) = (risk.id, self.foresight.sample.unit());
        let finding = match self.exceptional(risk) {
            names if names.is_empty() => {
                let rare: Vec<_> = risk.rare.iter().map(|&m| self.spelled(m)).collect();
                let all = counted(self.grammar[id].facts.seen.occurrences, "occurrence");
                format!("few of its {all} have {}", some_of(&rare))
            }
            names if names.len() == 1 => format!("one {unit} alone has {}", names[0]),
            names => format!("{} are each in one {unit} alone", some_of(&names)),
        };
        let check = self.about(Kind::NewNames, id, None, finding, doubt);
        let check = check.at("first", &first_exception(risk));
        let lead = "Rare names are a sign of others still unseen.";
        let known = "One that you know of takes a rule with `add = true`.";
        match risk.cause {
            _ if id == TypeId::DOCUMENT => {
                check.advise(format!("{lead} Any other root is refused."))
            }
            Cause::NewAttribute => check
                .advise(format!("{lead} Any other attribute is refused. {known}"))
                .offer(
                    "Allow any attribute",
                    self.rule(id, None, "attributes = \"open\""),
                ),
            _ => check
                .advise(format!("{lead} Any other child is refused. {known}"))
                .offer_to_open(
                    self.rule(id, None, "content = \"open\"")
                        .filter(|_| !self.holds_rule[id.0]),
                ),
        }
    }

    fn new_xsi_type(&self, id: TypeId, element: &Name, doubt: f64) -> Check {
        let child = &self.grammar[id].facts.children[element];
        let types = (child.xsi_types.keys()).map(|name| self.grammar.prefixes.spelled(name));
        let finding = format!(
            "seen {}, and only as {}",
            times(child.seen.occurrences),
            some_of(&types.collect::<Vec<_>>())
        );
        let subject = format!("{}/@xsi:type", self.spelled(Member::Child(element)));
        Check::new(Kind::NewNames, id, subject, finding, doubt)
            .at("first", &child.seen)
            .advise("Any other xsi:type is refused. Add a sample of each that the producer has.")
    }

    fn requirements(&self, risk: &Risk<'_>, doubt: f64) -> Option<Check> {
        let (id, fitted) = (risk.id, &self.grammar[risk.id]);
        // Each with how likely it is to be left out: a list or a field that can be blank is most so.
        let attributes = fitted.attributes.iter().filter(|it| it.required);
        let children = fitted.children.iter().zip(fitted.bounds());
        let children =
            children
                .filter(|(_, (required, _))| *required)
                .map(|(child, (_, is_list))| {
                    (
                        Member::Child(&child.name),
                        1 + u8::from(is_list || self.is_ever_blank(child)),
                    )
                });
        let mut members =
            Vec::from_iter((attributes.map(|it| (Member::Attribute(&it.name), 0))).chain(children));
        members.retain(|&(member, _)| !self.is_decided(id, Some(member), "required"));
        // Keys tend to lead, so of equals the last is likeliest.
        let &(likeliest, _) = members.iter().max_by_key(|(_, likelihood)| likelihood)?;
        let members = Vec::from_iter(members.into_iter().map(|(member, _)| member));
        let names: Vec<_> = members.iter().map(|&member| self.spelled(member)).collect();
        let mut finding = match fitted.facts.seen.occurrences {
            1 => format!("the only one has {}", some_of(&names)),
            all => format!("all {} have {}", grouped(all), some_of(&names)),
        };
        let (lacked, unit) = (self.exceptional(risk), self.foresight.sample.unit());
        if !lacked.is_empty() {
            finding += &format!(
                "; but for a single {unit}, {} would be required too",
                some_of(&lacked)
            );
        }
        let them = if members.len() == 1 {
            "it"
        } else {
            "one of these"
        };
        let mut check = self
            .about(Kind::Required, id, None, finding, doubt)
            .at("first seen", &fitted.facts.seen)
            .advise(format!("One that lacks {them} is refused."));
        check.rule = self.loosening(id, likeliest, "optional = true");
        Some(self.offer_each(check, &members, "optional", "optional = true"))
    }

    fn is_ever_blank(&self, child: &Element) -> bool {
        let mut types = child.types().map(|id| &self.grammar[id]);
        types.any(|it| it.value().is_some() && it.facts.text.blank().is_some())
    }

    fn singles(&self, risk: &Risk<'_>, doubt: f64) -> Option<Check> {
        let (id, fitted) = (risk.id, &self.grammar[risk.id]);
        let children = fitted.children.iter().zip(fitted.bounds());
        let children = children.filter(|(_, (_, repeatable))| !repeatable);
        let members: Vec<_> = children
            .map(|(element, _)| Member::Child(&element.name))
            .filter(|&member| !self.is_decided(id, Some(member), "repeatable"))
            .collect();
        members.first()?;
        let names: Vec<_> = members.iter().map(|&member| self.spelled(member)).collect();
        let finding = format!(
            "{} never stood twice; but for a single {}, that would hold for {} too",
            some_of(&names),
            self.foresight.sample.unit(),
            some_of(&self.exceptional(risk)),
        );
        let check = self
            .about(Kind::Single, id, None, finding, doubt)
            .at("that is", &first_exception(risk))
            .advise("A second one is refused.");
        Some(self.offer_each(check, &members, "repeatable", "repeatable = true"))
    }

    fn order(&self, risk: &Risk<'_>, doubt: f64) -> Check {
        let finding = format!(
            "the children keep an order, but one {} alone has {} in an unusual place",
            self.foresight.sample.unit(),
            some_of(&self.exceptional(risk)),
        );
        let rule = self.rule(risk.id, None, "content = \"unordered\"");
        self.about(Kind::Order, risk.id, None, finding, doubt)
            .at("that is", &first_exception(risk))
            .advise("The order may be no rule of the producer's. Any other is refused.")
            .offer("Allow any order", rule)
    }

    fn offer_each(
        &self,
        mut check: Check,
        members: &[Member<'_>],
        what: &'static str,
        setting: &str,
    ) -> Check {
        let id = TypeId(check.type_id);
        check.for_each = (members.len() > 1).then_some(what);
        for &member in members.iter().take(MOST_CHOICES) {
            let (name, offered) = (self.spelled(member), check.choices.len());
            check = check.offer(
                format!("Make {name} {what}"),
                self.loosening(id, member, setting),
            );
            if let Some(choice) = check.choices.get_mut(offered) {
                choice.member = name;
            }
        }
        check
    }

    /// The members that the exceptions of a risk are about.
    fn exceptional(&self, risk: &Risk<'_>) -> Vec<String> {
        let mut members: Vec<_> = risk
            .exceptions
            .iter()
            .filter_map(|odd| odd.member)
            .collect();
        members.sort();
        members.dedup();
        members
            .into_iter()
            .map(|member| self.spelled(member))
            .collect()
    }
}

fn first_exception(risk: &Risk<'_>) -> Tally {
    Tally::pooled(risk.exceptions.iter().map(|odd| &odd.seen))
}
