//! What the type of each value may refuse: other words, other shapes, other kinds of value.

use super::{Check, Finder, Kind, doubt_of};
use crate::base::diagnostic::clipped;
use crate::base::words::{counted, times};
use crate::decide::fit::natural_types;
use crate::decide::grammar::ValueReason;
use crate::learn::model::Values;
use crate::review::risk::Cause;
use crate::review::site::Site;

/// A built-in type with less weight than this is as safe as any.
const LEAST_WEIGHT: f64 = 0.03;
/// The doubt of a guess that refuses no more than the samples' own type would.
const GUESS: f64 = 0.26;

impl Finder<'_> {
    pub(super) fn value_risks(&self) -> Vec<Check> {
        let mut checks = Vec::new();
        for risk in &self.foresight.risks {
            let Cause::Value(site) = risk.cause else {
                continue;
            };
            let Some(values) = site.values(&self.grammar[site.id].facts) else {
                continue;
            };
            let weight = self.foresight.weight(risk);
            checks.extend(match site.value.reason {
                ValueReason::Rule { .. } => None,
                _ if !site.value.enumeration().is_empty() => self.enumeration(site, values, weight),
                _ if has_pattern(site) => Some(self.pattern(site, values, weight)),
                _ if site.value.is_string() || is_guess(site) || weight < LEAST_WEIGHT => None,
                _ => Some(self.narrow_type(site, values, weight)),
            });
        }
        checks
    }

    fn enumeration(&self, site: Site<'_>, values: &Values, weight: f64) -> Option<Check> {
        let words = values.distinct.as_ref()?;
        let (rarest, seen) = words.iter().min_by_key(|(_, seen)| seen.occurrences)?;
        let finding = format!(
            "must be {}; the rarest, \"{rarest}\", was seen {}",
            site.value,
            times(seen.occurrences)
        );
        let check = Check::new(
            Kind::Enumeration,
            site.id,
            self.site_subject(site),
            finding,
            doubt_of(weight),
        );
        let check = check.at("first", seen).advise("Any other word is refused.");
        Some(check.offer(
            "Allow any word",
            self.value_rule(site, None, "enumeration = false"),
        ))
    }

    fn pattern(&self, site: Site<'_>, values: &Values, weight: f64) -> Check {
        let finding = format!("must be {}, since {}", site.value, site.value.explanation());
        let finding = format!("{finding} ({})", evidence(values));
        let check = Check::new(
            Kind::Pattern,
            site.id,
            self.site_subject(site),
            finding,
            doubt_of(weight),
        )
        .at("first", &values.filled_tally())
        .advise("A value of any other shape is refused.")
        .offer(
            "Allow any text",
            self.value_rule(site, None, "type = \"string\""),
        );
        self.offer_stricter(check, site, values)
    }

    /// The values that are left wider than the samples show, or typed, on a guess.
    pub(super) fn lenient_values(&self) -> Vec<Check> {
        let check = |site: Site<'_>| {
            let values = site.values(&self.grammar[site.id].facts)?;
            let finding = format!(
                "is {}: {} ({})",
                site.value,
                site.value.explanation(),
                evidence(values)
            );
            let advice = match site.value.is_string() {
                true => "Any text is allowed, a wrong one too.",
                false => "Any other kind of value is refused.",
            };
            let check = Check::new(
                Kind::Guess,
                site.id,
                self.site_subject(site),
                finding,
                GUESS,
            );
            let check = check.at("first", &values.filled_tally()).advise(advice);
            let rule = self.value_rule(site, None, "type = \"string\"");
            let check = self.offer_stricter(check, site, values);
            Some(check.offer("Allow any text", rule.filter(|_| !site.value.is_string())))
        };
        let sites = Site::all(self.grammar).filter(|&site| is_guess(site) && !has_pattern(site));
        sites.filter_map(check).collect()
    }

    /// What the values alone would have made of it.
    fn offer_stricter(&self, check: Check, site: Site<'_>, values: &Values) -> Check {
        if site.value.reason.expects_more_words() && values.distinct.is_some() {
            let rule = self.value_rule(site, None, "enumeration = true");
            return check.offer("Allow only the words seen", rule);
        }
        match natural_types(values).as_deref() {
            Some(&[only]) if !site.value.bases().eq([only]) => {
                let rule = self.value_rule(site, None, &format!("type = \"{only}\""));
                check.offer(format!("Make it xs:{only}, as it looks"), rule)
            }
            _ => check,
        }
    }

    fn narrow_type(&self, site: Site<'_>, values: &Values, weight: f64) -> Check {
        let finding = format!(
            "must be {}, on the evidence of {}",
            site.value,
            evidence(values)
        );
        Check::new(
            Kind::NarrowType,
            site.id,
            self.site_subject(site),
            finding,
            doubt_of(weight),
        )
        .at("first", &values.filled_tally())
        .advise("Any other kind of value is refused.")
        .offer(
            "Allow any text",
            self.value_rule(site, None, "type = \"string\""),
        )
    }
}

fn has_pattern(site: Site<'_>) -> bool {
    site.value
        .members
        .iter()
        .any(|member| member.pattern().is_some())
}

/// Whether more than the datatypes of its values decided.
fn is_guess(site: Site<'_>) -> bool {
    let (value, reason) = (site.value, site.value.reason);
    let is_code = matches!(reason, ValueReason::NoQuantity | ValueReason::LeadingZeros);
    let is_ruled = matches!(reason, ValueReason::Rule { .. });
    !is_ruled
        && (value.hint.is_some()
            || value.has_placeholders
            || is_code
            || reason.expects_more_words())
}

/// `12 values, all of them "0"`.
fn evidence(values: &Values) -> String {
    let all = values.filled_tally().occurrences;
    let example = values.examples().first().map(|(text, _)| clipped(text, 40));
    let which = match (values.variety(), example) {
        (Some(variety), Some(only)) if variety.distinct == 1 => format!(", all of them \"{only}\""),
        (Some(variety), Some(example)) if variety.exact && variety.distinct < all => {
            format!(
                ", {} different ones such as \"{example}\"",
                variety.distinct
            )
        }
        (_, Some(example)) => format!(" such as \"{example}\""),
        (_, None) => String::new(),
    };
    format!("{}{which}", counted(all, "value"))
}
