//! Whether a type admits all the values behind some facts: word by word where the model kept them,
//! and else class by class and group by group.

mod facets;
#[cfg(test)]
mod tests;

use crate::language::datatype::{Builtin, Traits};
use crate::language::quirks;
use crate::language::value::{Restriction, ValueType};
use crate::learn::model::{Class, Combine, Group, Tally, Values};
use facets::Passing;

/// Some values that a type refuses, or cannot be shown to admit.
#[derive(Clone, Debug)]
pub struct Objection<'v> {
    pub cause: Cause,
    pub example: Option<&'v str>,
    /// In place of an example: `101`, or `a value of 7 characters`.
    pub extreme: Option<String>,
    pub seen: Tally,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// They are empty or blank, and refused.
    Blank,
    /// The specification refuses each of them.
    Refused,
    /// The specification refuses at least one of them.
    SomeRefused,
    /// Some have blanks round them, for which a validator refuses them.
    Padding,
    /// The specification may allow them all, but some validator may not.
    Disputed,
    /// The facts do not show whether they pass the facets.
    Unknown,
}

impl Cause {
    fn of<'v>(self, example: Option<&'v str>, seen: &Tally) -> Objection<'v> {
        Objection {
            cause: self,
            example,
            extreme: None,
            seen: seen.clone(),
        }
    }

    /// Whether some value is surely refused.
    pub fn is_certain(self) -> bool {
        !matches!(self, Cause::Disputed | Cause::Unknown)
    }
}

impl ValueType {
    /// One for each word, class or group that is not surely admitted.
    pub fn objections<'v>(&self, values: &'v Values) -> Vec<Objection<'v>> {
        let mut found = Vec::new();
        if let Some(blank) = values.blank() {
            found.extend(self.against_blank(blank).map(|c| c.of(None, &blank.seen)));
        }
        let words = values.distinct.as_ref().filter(|_| !values.unknown_entity);
        for (word, seen) in words.into_iter().flatten() {
            found.extend(self.against_word(word).map(|c| c.of(Some(word), seen)));
        }
        for class in values.filled() {
            let of_class = |cause: Cause| cause.of(class.first_value.as_deref(), &class.seen);
            let before = found.len();
            match words.is_none().then(|| self.against_class(class)).flatten() {
                Some(cause) if cause != Cause::Refused && !class.groups.is_empty() => {
                    let groups = class.groups.iter();
                    found.extend(groups.filter_map(|group| self.against_group(class, group)));
                }
                cause => found.extend(cause.map(of_class)),
            }
            if !found[before..].iter().any(|found| found.cause.is_certain()) {
                found.extend(self.against_padding(class).map(of_class));
            }
        }
        found
    }

    /// Padding aside.
    pub fn against_group<'v>(&self, class: &Class, group: &'v Group) -> Option<Objection<'v>> {
        let (example, seen) = (
            group.word().or(group.first_value.as_deref()),
            group.tally(class),
        );
        let mut open = Vec::from_iter(self.members.iter().map(|m| m.passing(class, Some(group))));
        open.retain(|passing| *passing != Passing::None);
        let cause = match (&open[..], group.word()) {
            _ if open.contains(&Passing::All) => return None,
            (_, Some(word)) => self.against_word(word)?,
            ([], _) => Cause::Refused,
            _ if self.refuses_example(example) => Cause::SomeRefused,
            ([Passing::NotAll(extreme, first)], _) => {
                let first = first.clone();
                return Some(Objection {
                    extreme: Some(extreme.clone()),
                    ..Cause::SomeRefused.of(None, &Tally { first, ..seen })
                });
            }
            _ => self.doubt(class),
        };
        Some(cause.of(example, &seen))
    }

    fn against_blank(&self, blank: &Class) -> Option<Cause> {
        match self.or_blank || self.members.iter().any(|member| member.admits(blank)) {
            true => None,
            false if self.accepts("") => Some(Cause::Disputed),
            false => Some(Cause::Blank),
        }
    }

    fn against_word(&self, word: &str) -> Option<Cause> {
        match self.members.iter().any(|member| member.takes(word)) {
            true => None,
            false if self.accepts(word) => Some(Cause::Disputed),
            false => Some(Cause::Refused),
        }
    }

    fn against_class(&self, class: &Class) -> Option<Cause> {
        if (self.members.iter()).any(|member| member.passing(class, None) == Passing::All) {
            None
        } else if !self.bases().any(|base| base.may_accept(class.summary())) {
            Some(Cause::Refused)
        } else if self.refuses_example(class.first_value.as_deref()) {
            Some(Cause::SomeRefused)
        } else {
            Some(self.doubt(class))
        }
    }

    /// A clipped example shows nothing.
    fn refuses_example(&self, example: Option<&str>) -> bool {
        example.is_some_and(|text| !text.ends_with('…') && !self.accepts(text))
    }

    fn doubt(&self, class: &Class) -> Cause {
        match self.bases().any(|base| base.admits(class.summary())) {
            true => Cause::Unknown,
            false => Cause::Disputed,
        }
    }

    /// The words and the classes of a model are both without their padding.
    fn against_padding(&self, class: &Class) -> Option<Cause> {
        let takes_padded = |member: &Restriction| {
            let is_alone = self.sole_member().is_some();
            let sees_padding = member.base.keeps_blanks()
                && member.facets.iter().any(|facet| facet.minds_padding(class));
            !sees_padding && !quirks::refuses_padded(member.base, class.summary(), is_alone)
        };
        let is_padded = class.traits.contains(Traits::PADDED);
        let fitting = (self.members.iter()).filter(|m| m.base.may_accept(class.summary()));
        let is_refused = fitting.clone().next().is_some() && !fitting.clone().any(takes_padded);
        (is_padded && is_refused).then_some(Cause::Padding)
    }
}

impl Restriction {
    /// Whether every validator surely takes every value of this class, padding aside.
    pub fn admits(&self, class: &Class) -> bool {
        let admits = |group| self.passing(class, group) == Passing::All;
        admits(None) || (!class.groups.is_empty() && class.groups.iter().map(Some).all(admits))
    }

    fn passing(&self, class: &Class, group: Option<&Group>) -> Passing {
        if !self.base.may_accept(class.summary()) {
            return Passing::None;
        }
        // A name without a prefix is a QName in any document.
        let base = match self.base {
            Builtin::QName => Builtin::NcName,
            base => base,
        };
        let of_base = (!base.admits(class.summary())).then_some(Passing::Unknown);
        let of_facets = (self.facets.iter()).map(|facet| facet.passing(base, class, group));
        let worst = of_facets
            .chain(of_base)
            .min_by_key(|passing| match passing {
                Passing::None => 0,
                Passing::NotAll(..) => 1,
                Passing::Unknown => 2,
                Passing::All => 3,
            });
        worst.unwrap_or(Passing::All)
    }

    /// Whether every validator takes this very word.
    pub fn takes(&self, word: &str) -> bool {
        let listed = self.enumeration();
        let is_listed = || {
            listed
                .binary_search_by(|one| one.as_str().cmp(word))
                .is_ok()
                || (listed.iter()).any(|one| quirks::are_equal(self.base, one, word))
        };
        self.accepts(word)
            && quirks::takes(self.base, word)
            && (listed.is_empty() || is_listed())
            && !self.facets.iter().any(|facet| facet.is_disputed_for(word))
    }
}

impl<'v> Objection<'v> {
    /// The earliest of them, with the count of all.
    pub fn pooled<'o>(all: impl IntoIterator<Item = &'o Self, IntoIter: Clone>) -> Option<Self>
    where
        'v: 'o,
    {
        let all = all.into_iter();
        let first = (all.clone()).min_by_key(|one| (one.seen.first.is_none(), &one.seen.first))?;
        Some(Self {
            seen: Tally::pooled(all.map(|one| &one.seen)),
            ..first.clone()
        })
    }
}
