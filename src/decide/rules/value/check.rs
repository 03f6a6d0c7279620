//! Holds the type that rules have made against the values of the samples.

use super::RuledValue;
use crate::base::diagnostic::{Error, Position, Warning, quoted};
use crate::base::words::grouped;
use crate::decide::grammar::{Cause, Objection, Value};
use crate::decide::rules::breach::{OVERRULE, doubt, whereabouts};
use crate::decide::rules::{Rule, fault};
use crate::language::datatype::Builtin;
use crate::language::format::recognize;
use crate::language::quirks::takes;
use crate::language::value::ValueType;
use crate::learn::model::{Combine, MAX_VALUE_CHARACTERS, Tally, Values};

/// The type that some of the rules make, if they can stand without the others.
type Under<'u> = &'u dyn Fn(&dyn Fn(&Rule) -> bool) -> Option<Value>;

impl<'a> RuledValue<'a> {
    fn objections(&self, value: &ValueType) -> Vec<Objection<'a>> {
        let mut objections = Vec::new();
        for values in &self.values {
            objections.extend(value.objections(values));
            objections.extend(surplus(value, values).filter(|_| !is_refused(&objections)));
        }
        objections
    }

    pub(super) fn check(
        &self,
        value: &ValueType,
        under: Under<'_>,
    ) -> Result<Option<Warning>, Error> {
        let demands =
            (self.rules.iter()).filter_map(|&rule| Some((rule, rule.value.first_demand()?)));
        let (overruling, plain): (Vec<_>, Vec<_>) = demands.partition(|(rule, _)| rule.overrule);
        let Some(&(_, at)) = overruling.first().or(plain.first()) else {
            return Ok(None);
        };
        let breaches_under = |is_kept: &dyn Fn(&Rule) -> bool| {
            under(is_kept).map(|own| breaches(&own, self.objections(&own)))
        };
        // The first of these rules that the samples break all by itself.
        let culprit = |rules: &[(&Rule, Position)]| {
            let is_broken = |(rule, _): &&(&Rule, _)| {
                breaches_under(&|other| std::ptr::eq(other, *rule)).is_some_and(|it| !it.is_empty())
            };
            rules
                .iter()
                .find(is_broken)
                .or(rules.first())
                .map_or(at, |&(_, at)| at)
        };
        let objections = self.objections(value);
        let breaches = breaches(value, objections.clone());
        let unforgiven = match (&overruling[..], &plain[..], &breaches[..]) {
            ([], ..) => breaches.clone(),
            (_, [], _) | (.., []) => Vec::new(),
            // `overrule` stands for its own rule alone, so the others must hold by themselves.
            _ => {
                let mut own = breaches_under(&|rule| !rule.overrule).unwrap_or_default();
                own.retain(|found| !found.example.is_some_and(|word| value.accepts(word)));
                own
            }
        };
        if let Some(first) = gravest(&unforgiven) {
            return Err(self.refusal(value, culprit(&plain), &first));
        }
        let place = (self.place)();
        match gravest(&breaches) {
            Some(first) => Ok(Some(self.overruled(culprit(&overruling), &first, &objections))),
            None => Ok(Objection::pooled(&objections).map(|first| match first.cause {
                Cause::Unknown => doubt(self.file, at, &format!("all values of {place} fit {value}")),
                _ => first.seen.warning(format!(
                    "validators differ on characters beyond ASCII, so under the rule on line {} some may refuse {} at {place}",
                    at.line,
                    example(&first)
                )),
            })),
        }
    }

    fn refusal(&self, value: &ValueType, at: Position, first: &Objection<'_>) -> Error {
        let (place, found, whereabouts) =
            ((self.place)(), example(first), whereabouts(&first.seen));
        let is_listed = !value.enumeration().is_empty();
        let base = value
            .members
            .first()
            .map_or(Builtin::String, |member| member.base);
        if first.cause == Cause::Padding && base.keeps_blanks() {
            let why = format!("some values have blanks round them, which count in xs:{base}");
            return fault(at, format!("{place} cannot have this restriction: {why}"))
                .with_hint("use xs:token");
        }
        let message = match first.cause {
            cause
                if cause.is_certain()
                    && is_listed
                    && first.example.is_none_or(|word| base.accepts(word)) =>
            {
                format!(
                    "the enumeration for {place} lacks {found}, which the samples have{whereabouts}"
                )
            }
            cause => {
                let verdict = match cause {
                    Cause::Padding | Cause::Disputed => "some validator may refuse values such as",
                    _ => "the samples have",
                };
                let mut wanted = value.clone();
                wanted.or_blank = false;
                let wanted = if is_listed {
                    format!("xs:{base}")
                } else {
                    wanted.expected().join(" or ")
                };
                format!("{place} cannot be {wanted}: {verdict} {found}{whereabouts}")
            }
        };
        let hint = match first.example.filter(|word| recognize(word).is_placeholder) {
            Some(word) => format!("allow it with `placeholders = [{word:?}]`, or {OVERRULE}"),
            None => OVERRULE.to_owned(),
        };
        fault(at, message).with_hint(hint)
    }

    fn overruled(&self, at: Position, first: &Objection<'_>, all: &[Objection<'_>]) -> Warning {
        let classes = self.values.iter().flat_map(|values| &values.classes);
        let of = Tally::pooled(classes.map(|class| &class.seen)).occurrences;
        let sum = |count: fn(&Objection<'_>) -> u64| {
            all.iter().map(count).fold(0, u64::saturating_add).min(of)
        };
        let most = sum(|found| found.seen.occurrences);
        let least = sum(|found| match found.cause {
            Cause::Blank | Cause::Refused => found.seen.occurrences,
            cause => cause.is_certain().into(),
        });
        let (count, advice) = match least == most {
            true => (grouped(most), ""),
            false => (
                format!("{} to {}", grouped(least), grouped(most)),
                "; `xsdinfer validate` on the samples shows each",
            ),
        };
        let others = if most > 1 {
            " or another value that it refuses"
        } else {
            ""
        };
        first.seen.warning(format!(
            "overruled by the rule on line {}: {} has {}{others} in {count} of {} cases{advice}",
            at.line,
            (self.place)(),
            example(first),
            grouped(of)
        ))
    }
}

/// The objections to a type that a sample is to blame for.
fn breaches<'v>(value: &ValueType, mut objections: Vec<Objection<'v>>) -> Vec<Objection<'v>> {
    // The facets' doubts are for `validate` to settle, but it cannot speak for other validators.
    objections.retain(|found| match found.cause {
        Cause::Unknown => false,
        Cause::Disputed => !(found.example).is_some_and(|word| is_plain_for_base(value, word)),
        _ => true,
    });
    objections
}

fn gravest<'v>(breaches: &[Objection<'v>]) -> Option<Objection<'v>> {
    let certain = breaches.iter().filter(|found| found.cause.is_certain());
    Objection::pooled(certain).or_else(|| Objection::pooled(breaches))
}

fn is_refused(objections: &[Objection<'_>]) -> bool {
    objections.iter().any(|found| found.cause.is_certain())
}

/// Values that the model no longer lists can still be known to outnumber an enumeration's words.
fn surplus<'v>(value: &ValueType, values: &Values) -> Option<Objection<'v>> {
    let (listed, variety) = (value.enumeration().len() as u64, values.variety()?);
    let is_spelled_once = value.bases().all(|base| base.derives_from(Builtin::String));
    // The count is an estimate, and tokens that differ in their blanks are one word.
    let is_surplus = listed > 0 && values.distinct.is_none() && variety.distinct > 2 * listed;
    (is_spelled_once && is_surplus).then(|| Objection {
        cause: Cause::SomeRefused,
        example: None,
        extreme: Some(format!(
            "some of about {} different values",
            grouped(variety.distinct)
        )),
        seen: Tally::default(),
    })
}

/// Whether only a facet is in dispute for this word.
fn is_plain_for_base(value: &ValueType, word: &str) -> bool {
    let mut members = value
        .members
        .iter()
        .filter(|member| member.enumeration().is_empty());
    !word.is_ascii() && members.any(|member| member.builtin().is_none() && takes(member.base, word))
}

fn example(found: &Objection<'_>) -> String {
    match (found.example, &found.extreme, found.cause) {
        (Some(text), ..) => quoted(text, MAX_VALUE_CHARACTERS + 1),
        (_, Some(extreme), _) => extreme.clone(),
        (.., Cause::Blank) => "an empty value".to_owned(),
        _ => "a value".to_owned(),
    }
}
