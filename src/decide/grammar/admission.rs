//! Whether a type admits all the values behind some facts: word by word where the model kept them,
//! and else class by class.

use crate::language::datatype::{Builtin, Traits};
use crate::language::quirks;
use crate::language::value::{Facet, Restriction, ValueType};
use crate::learn::model::{Class, Combine, Tally, Values};

pub enum Admission<'v> {
    /// Every validator takes every value.
    Yes,
    /// The earliest of what is refused, with the count of it all.
    No(Objection<'v>),
    CannotTell(Objection<'v>),
}

/// Some values that a type refuses, or cannot be shown to admit.
#[derive(Clone, Debug)]
pub struct Objection<'v> {
    pub cause: Cause,
    pub example: Option<&'v str>,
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
    /// Whether some value is surely refused.
    pub fn is_certain(self) -> bool {
        !matches!(self, Cause::Disputed | Cause::Unknown)
    }
}

impl ValueType {
    pub fn admits<'v>(&self, values: &'v Values) -> Admission<'v> {
        let (refused, doubted): (Vec<_>, _) =
            (self.objections(values).into_iter()).partition(|found| found.cause.is_certain());
        match (Objection::pooled(&refused), Objection::pooled(&doubted)) {
            (Some(refused), _) => Admission::No(refused),
            (None, Some(doubted)) => Admission::CannotTell(doubted),
            (None, None) => Admission::Yes,
        }
    }

    /// One for each word or class that is not surely admitted.
    pub fn objections<'v>(&self, values: &'v Values) -> Vec<Objection<'v>> {
        let mut found = Vec::new();
        let mut object = |cause: Option<Cause>, example: Option<&'v String>, seen: &Tally| {
            found.extend(cause.map(|cause| Objection {
                cause,
                example: example.map(String::as_str),
                seen: seen.clone(),
            }));
        };
        if let Some(blank) = values.blank() {
            object(self.against_blank(blank), None, &blank.seen);
        }
        let words = values.distinct.as_ref().filter(|_| !values.unknown_entity);
        for (word, seen) in words.into_iter().flatten() {
            object(self.against_word(word), Some(word), seen);
        }
        for class in values.filled() {
            let by_class = words.is_none().then(|| self.against_class(class));
            let cause = by_class.flatten().or_else(|| self.against_padding(class));
            object(cause, class.first_value.as_ref(), &class.seen);
        }
        found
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
        let summary = class.summary();
        let whole = (class.first_value.as_deref()).filter(|text| !text.ends_with('…'));
        if self.members.iter().any(|member| member.admits(class)) {
            None
        } else if !self.bases().any(|base| base.may_accept(summary)) {
            Some(Cause::Refused)
        } else if whole.is_some_and(|text| !self.accepts(text)) {
            Some(Cause::SomeRefused)
        } else if self.bases().any(|base| base.admits(summary)) {
            Some(Cause::Unknown)
        } else {
            Some(Cause::Disputed)
        }
    }

    /// The words and the classes of a model are both without their padding.
    fn against_padding(&self, class: &Class) -> Option<Cause> {
        let takes_padded = |member: &Restriction| {
            let is_alone = self.sole_member().is_some();
            let sees_padding = member.base.keeps_blanks() && !member.facets.is_empty();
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
        let passes = |facet: &Facet| match facet {
            Facet::Label(_) => true,
            Facet::Pattern(_) | Facet::MaxLength(_) | Facet::Min(_) | Facet::Max(_) => false,
            Facet::Enumeration(_) => false,
            Facet::Blank => class.is_blank(),
            Facet::Datatypes(set) => !class.is_blank() && class.datatypes & *set == class.datatypes,
        };
        // A name without a prefix is a QName in any document.
        let base = match self.base {
            Builtin::QName => Builtin::NcName,
            base => base,
        };
        base.admits(class.summary()) && self.facets.iter().all(passes)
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
        self.accepts(word) && quirks::takes(self.base, word) && (listed.is_empty() || is_listed())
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
