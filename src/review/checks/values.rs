//! What the type of each value may refuse: other words, other shapes, other kinds of value.

use super::{Check, Finder, Kind, LEAST_WEIGHT, doubt_of, some_of};
use crate::base::diagnostic::clipped;
use crate::base::words::{counted, times};
use crate::decide::fit::natural_types;
use crate::decide::grammar::ValueReason;
use crate::language::datatype::{Builtin, Traits};
use crate::learn::model::Values;
use crate::review::quoting::toml_list;
use crate::review::risk::{Cause, Risk};
use crate::review::site::Site;

/// The doubt of a guess that refuses little, and of one about a feed's header.
const GUESS: f64 = 0.26;
const GUESS_IN_HEADER: f64 = 0.1;
/// A longer expression tells a reader less than its description does.
const LONGEST_PATTERN: usize = 60;

impl Finder<'_> {
    /// The types that may refuse too much, and those that rest on a name or a shape.
    pub(super) fn value_checks(&self) -> Vec<Check> {
        let check = |risk: &Risk<'_>| {
            let Cause::Value(site) = risk.cause else {
                return None;
            };
            let values = site.values(&self.grammar[site.id].facts)?;
            let weight = self.foresight.weight(risk);
            match site.value.reason {
                ValueReason::Rule { .. } => None,
                ValueReason::Vocabulary => self.enumeration(site, values, doubt_of(weight)),
                _ if !site.value.is_string() && weight >= LEAST_WEIGHT => {
                    let kind = if has_pattern(site) {
                        Kind::Pattern
                    } else {
                        Kind::NarrowType
                    };
                    Some(self.typed(kind, site, values, doubt_of(weight)))
                }
                _ if !is_guess(site) => None,
                _ if self.foresight.sample.is_counted(site.id) => {
                    Some(self.typed(Kind::Guess, site, values, GUESS + weight.min(LEAST_WEIGHT)))
                }
                _ => Some(self.typed(Kind::Guess, site, values, GUESS_IN_HEADER)),
            }
        };
        self.foresight.risks.iter().filter_map(check).collect()
    }

    fn enumeration(&self, site: Site<'_>, values: &Values, doubt: f64) -> Option<Check> {
        let words = values.distinct.as_ref()?;
        let (rarest, seen) = words.iter().min_by_key(|(_, seen)| seen.occurrences)?;
        let often = times(seen.occurrences);
        let finding = format!(
            "must be {}; the rarest, \"{rarest}\", was seen {often}",
            site.value
        );
        let check = self.about(Kind::Enumeration, site.id, site.member(), finding, doubt);
        let check = check.at("first", seen).advise(
            "Any other word is refused. If you know the others, list them in `extend-enumeration`.",
        );
        Some(check.offer(
            "Allow any word",
            self.value_rule(site, None, "enumeration = false"),
        ))
    }

    fn typed(&self, kind: Kind, site: Site<'_>, values: &Values, doubt: f64) -> Check {
        let (value, seen) = (site.value, evidence(values));
        let mut finding = match value.is_string() {
            true => format!("is left a string: {} ({seen})", value.reason),
            false => format!("must be {value}, on the evidence of {seen}"),
        };
        if let Some(hint) = value.hint {
            finding += &format!("; {}", hint.consequence());
        }
        let check = self.about(kind, site.id, site.member(), finding, doubt);
        let mut check = check.at("first", &values.filled_tally());
        if value.is_string() {
            check = check.advise("Any text is allowed, a wrong one too.");
        } else {
            let rule = self.value_rule(site, None, "type = \"string\"");
            check = check.advise(refusal(site)).offer("Allow any text", rule);
            if matches!(value.builtin(), Some(Builtin::Int | Builtin::Long)) {
                check = check.offer(
                    "Allow any number",
                    self.value_rule(site, None, "type = \"decimal\""),
                );
            }
            check = self.offer_gaps(check, site, values);
        }
        if value.has_placeholders {
            let rule = self.value_rule(site, None, "placeholders = false\noverrule = true");
            check = check.offer_against("Refuse the words for \"no value\"", rule);
        }
        self.offer_stricter(check, site, values)
    }

    /// To say "no value" here as the other fields do.
    fn offer_gaps(&self, mut check: Check, site: Site<'_>, values: &Values) -> Check {
        let refused = self.foresight.gaps.refused_at(site);
        if refused.is_empty() {
            return check;
        }
        let shown = |word: &&str| match *word {
            "" => "an empty value".to_owned(),
            word => format!("\"{word}\""),
        };
        let shown = some_of(&Vec::from_iter(refused.iter().map(shown)));
        check.advice += &format!(" That includes {shown}, which other fields have.");
        let own = values.placeholders().into_iter().map(|(word, _)| word);
        let words = toml_list(own.filter(|_| site.value.has_placeholders).chain(refused));
        let rule = self.value_rule(site, None, &format!("placeholders = {words}"));
        check.offer(format!("Also allow {shown}"), rule)
    }

    /// What the values alone would have made of it.
    fn offer_stricter(&self, check: Check, site: Site<'_>, values: &Values) -> Check {
        if site.value.reason.expects_more_words() && values.distinct.is_some() {
            let rule = self.value_rule(site, None, "enumeration = true");
            return check.offer("Allow only the words seen", rule);
        }
        let is_padded = values.traits().contains(Traits::ZERO_PADDED);
        let mut numbers = [Builtin::Integer, Builtin::Decimal].into_iter();
        let (builtin, remark) = match natural_types(values).as_deref() {
            Some(&[only]) => (Some(only), "as it looks"),
            _ => (
                numbers.find(|&it| {
                    is_padded && values.filled().all(|class| it.admits(class.summary()))
                }),
                "which drops leading zeros",
            ),
        };
        match builtin.filter(|&builtin| site.value.builtin() != Some(builtin)) {
            Some(builtin) => {
                let rule = self.value_rule(site, None, &format!("type = \"{builtin}\""));
                check.offer(format!("Make it xs:{builtin}, {remark}"), rule)
            }
            None => check,
        }
    }
}

fn has_pattern(site: Site<'_>) -> bool {
    site.value.members.iter().any(|it| it.pattern().is_some())
}

/// Whether more than the datatypes of its values decided.
fn is_guess(site: Site<'_>) -> bool {
    use ValueReason::*;
    let is_plain = matches!(
        site.value.reason,
        Untyped | Thin | Blank | Fits | Minimal | Text
    );
    !is_plain || site.value.hint.is_some() || site.value.has_placeholders
}

fn refusal(site: Site<'_>) -> String {
    let patterns = site.value.members.iter().filter_map(|it| it.pattern());
    match Vec::from_iter(patterns)[..] {
        [] => "Any other kind of value is refused.".to_owned(),
        [only] if only.source().len() <= LONGEST_PATTERN => {
            format!(
                "A value of another shape than `{}` is refused.",
                only.source()
            )
        }
        _ => "A value of any other shape is refused.".to_owned(),
    }
}

/// `12 values, all of them "0"`.
fn evidence(values: &Values) -> String {
    let all = values.filled_tally().occurrences;
    let example = values.examples().first().map(|(text, _)| clipped(text, 40));
    let which = match (values.variety(), example) {
        (_, Some(only)) if all == 1 => format!(", \"{only}\""),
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
