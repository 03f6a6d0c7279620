//! Near-rules that a few outliers spoil: the schema would be stricter but for them.

use super::{Check, Finder, Kind, rarity, some_of};
use crate::base::diagnostic::quoted;
use crate::base::words::grouped;
use crate::decide::fit::natural_types;
use crate::decide::grammar::{Content, ValueReason};
use crate::language::datatype::{Builtin, Datatype, Traits};
use crate::learn::model::{Class, Combine, ModuleId, Overlap, Tally, Values, is_long};
use crate::review::quoting::toml_list;
use crate::review::site::{Member, Site};

/// The kinds of value that a field may be meant to hold, narrower ones first.
const KINDS: [(Builtin, &str); 8] = [
    (Builtin::Boolean, "booleans"),
    (Builtin::Integer, "integers"),
    (Builtin::Double, "numbers"),
    (Builtin::Date, "dates"),
    (Builtin::DateTime, "dates with a time"),
    (Builtin::Time, "times"),
    (Builtin::Duration, "durations"),
    (Builtin::AnyUri, "URIs"),
];

const MOST_ODD_WORDS: usize = 3;

/// Whether `odd` cases out of `all` are few enough to be mistakes: one in 8, or up to 1 in 20.
pub(super) fn are_few(odd: u64, all: u64) -> bool {
    (odd == 1 && all >= 8) || (odd > 0 && odd <= all / 20)
}

/// `19 of 20`.
pub(super) fn all_but(odd: u64, all: u64) -> String {
    format!("{} of {}", grouped(all.saturating_sub(odd)), grouped(all))
}

/// Values that are nearly all of one kind.
struct NearRule<'v> {
    kind: (Builtin, &'static str),
    all: u64,
    odd: Tally,
    first_odd: &'v Class,
    values: &'v Values,
    /// The values that are of the kind.
    usual: Values,
    /// Some numbers have leading zeros, and so may be no numbers at all.
    has_codes: bool,
}

impl<'v> NearRule<'v> {
    fn find(values: &'v Values) -> Option<Self> {
        if natural_types(values).is_some() {
            return None;
        }
        let all = values.filled_tally().occurrences;
        let has_literals = values.datatypes().contains(Datatype::Boolean);
        let with_kind = |kind: (Builtin, &'static str)| {
            let fits = |class: &Class| match kind.0 {
                Builtin::Boolean if !has_literals => false,
                Builtin::AnyUri => class.traits.contains(Traits::TYPICAL_URI),
                builtin => builtin.admits(class.summary()),
            };
            let others = values.filled().filter(|class| !fits(class));
            let mut usual = Values::default();
            usual
                .classes
                .extend(values.filled().filter(|class| fits(class)).cloned());
            Some(Self {
                values,
                usual,
                kind,
                all,
                has_codes: values.traits().contains(Traits::ZERO_PADDED),
                odd: Tally::pooled(others.clone().map(|class| &class.seen)),
                first_odd: others.min_by_key(|class| &class.seen.first)?,
            })
        };
        // A kind that every value has leaves nothing to explain.
        let candidates: Option<Vec<_>> = KINDS.into_iter().map(with_kind).collect();
        let best = candidates?.into_iter().min_by_key(|c| c.odd.occurrences)?;
        are_few(best.odd.occurrences, all).then_some(best)
    }

    /// The other values, if they are known and few.
    fn odd_words(&self) -> Option<Vec<&'v str>> {
        let is_odd = |class: &Class| {
            self.usual
                .filled()
                .all(|it| it.datatypes != class.datatypes)
        };
        let groups = self
            .values
            .groups()?
            .into_iter()
            .filter(|(class, _)| is_odd(class));
        let words: Vec<_> = groups
            .map(|(_, group)| group.word())
            .collect::<Option<_>>()?;
        (words.len() <= MOST_ODD_WORDS && !words.iter().any(|word| is_long(word))).then_some(words)
    }

    /// A lone word among numbers is the likeliest mistake, and a relative URI the least likely.
    fn doubt(&self) -> f64 {
        let odd = self.odd.occurrences;
        let doubt = 0.35 + 0.4 * rarity(odd, self.all) + 0.3 / odd as f64;
        match self.kind.0 {
            Builtin::AnyUri => 0.5 * doubt,
            _ if self.has_codes => 0.8 * doubt,
            _ => doubt,
        }
    }
}

impl<'a> Finder<'a> {
    pub(super) fn odd_values(&self) -> Vec<Check> {
        let mut checks = Vec::new();
        for site in Site::all(self.grammar) {
            if matches!(site.value.reason, ValueReason::Rule { .. }) {
                continue;
            }
            let fitted = &self.grammar[site.id];
            let near_rule = |facts| NearRule::find(site.values(facts)?);
            // An outlier makes its context look like text, and so lets it pool with others.
            let contexts = self.holders(site.id, site.member()).iter();
            let own: Vec<_> = (contexts.filter(|_| fitted.modules.len() > 1))
                .filter_map(|&module| Some((module, near_rule(self.graph.module(module))?)))
                .collect();
            let pooled = near_rule(&fitted.facts);
            let pooled_odd = pooled.as_ref().map_or(0, |near| near.odd.occurrences);
            let own_odd = Tally::pooled(own.iter().map(|(_, near)| &near.odd)).occurrences;
            if let Some(near) = pooled.filter(|_| pooled_odd > own_odd) {
                checks.push(self.odd_value(site, None, &near));
            }
            for (module, near) in own {
                let mut check = self.odd_value(site, Some(module), &near);
                if let Some(parent) = self.graph.ancestry(module).parent() {
                    let parent = self.grammar.prefixes.spelled(parent.name());
                    check.subject = format!("{parent}/{}", check.subject);
                }
                checks.push(check);
            }
        }
        checks
    }

    fn odd_value(&self, site: Site<'a>, only: Option<ModuleId>, near: &NearRule<'_>) -> Check {
        let finding = format!(
            "{} are {}",
            all_but(near.odd.occurrences, near.all),
            near.kind.1
        );
        let first = if near.odd.occurrences == 1 {
            ""
        } else {
            " first"
        };
        let lead = match &near.first_odd.first_value {
            Some(value) => format!("the{first} other value, {}, is", quoted(value, 40)),
            None => format!("the{first} other value is"),
        };
        let rule = |setting: &str| self.value_rule(site, only, setting);
        let mut check = (self.about(
            Kind::Outliers,
            site.id,
            site.member(),
            finding,
            near.doubt(),
        ))
        .at(&lead, &near.odd)
        .advise(format!("So its type is {}.", site.value))
        .offer("Settle on any text", rule("type = \"string\""));
        let Some(&[builtin]) = natural_types(&near.usual).as_deref() else {
            return check;
        };
        if let Some(words) = near.odd_words() {
            let shown = some_of(&Vec::from_iter(words.iter().map(|it| quoted(it, 20))));
            let setting = format!("type = \"{builtin}\"\nplaceholders = {}", toml_list(words));
            check = check.offer(format!("Allow xs:{builtin}, and {shown}"), rule(&setting));
        }
        let setting = format!("type = \"{builtin}\"\noverrule = true");
        check.offer_against(format!("Allow only xs:{builtin}"), rule(&setting))
    }

    /// Stray text among children, and a child that is hardly ever repeated.
    pub(super) fn odd_content(&self) -> Vec<Check> {
        let mut checks = Vec::new();
        for id in self.types() {
            let (fitted, facts) = (&self.grammar[id], &self.grammar[id].facts);
            let Content::Children { mixed, .. } = fitted.content else {
                continue;
            };
            let (mut texts, all) = (facts.text.filled_tally(), facts.with_content());
            texts.combine(&facts.mixed, Overlap::Possible);
            if mixed && are_few(texts.occurrences, all) && !self.is_decided(id, None, "mixed") {
                let finding = all_but(texts.occurrences, all) + " hold no text of their own";
                let doubt = 0.2 + 0.45 * rarity(texts.occurrences, all);
                let rule = self.rule(id, None, "mixed = false\noverrule = true");
                let check = (self.about(Kind::Outliers, id, None, finding, doubt))
                    .at("the first that does is", &texts)
                    .advise("So any text is allowed between the children.")
                    .offer_against("Refuse text", rule);
                checks.push(check);
            }
            for (element, (_, repeatable)) in fitted.children.iter().zip(fitted.bounds()) {
                let (member, child) = (
                    Member::Child(&element.name),
                    facts.children.get(&element.name),
                );
                let Some(child) = child.filter(|_| repeatable && !element.extension) else {
                    continue;
                };
                let repeated = child.repeated.occurrences;
                if !are_few(repeated, child.present)
                    || self.is_decided(id, Some(member), "repeatable")
                {
                    continue;
                }
                let finding = all_but(repeated, child.present) + " parents have just one";
                let doubt = 0.1 + 0.35 * rarity(repeated, child.present);
                let rule = self.rule(id, Some(member), "repeatable = false\noverrule = true");
                let check = (self.about(Kind::Outliers, id, Some(member), finding, doubt))
                    .at("the first repeat is", &child.repeated)
                    .advise("So any number is allowed.")
                    .offer_against("Allow just one", rule);
                checks.push(check);
            }
        }
        checks
    }
}
