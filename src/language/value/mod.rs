//! Which values a text or attribute may have: the one type that the grammar, the schema,
//! validation, `diff` and the rules share.
//!
//! A [`ValueType`] is a union of [`Restriction`]s, each a built-in type with [`Facet`]s. So "a date,
//! or `N/A`, or nothing" has two members and `or_blank`. [`ValueType::accepts`] gives the verdict
//! of XSD 1.0 on one text. What the facts of a model show of all its values is asked in
//! `decide::grammar::admission`.

mod bound;
mod facet;
mod identity;
mod pattern;

use std::fmt;

pub use bound::Bound;
use facet::Words;
pub use facet::{Caption, Facet};
pub use identity::Identity;
pub use pattern::{Coverage, Pattern};

use super::datatype::{Builtin, Datatype, first_type, trim};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ValueType {
    /// A value must fit one of these.
    pub members: Vec<Restriction>,
    /// An empty or blank value is allowed, though no member takes it.
    pub or_blank: bool,
    /// Blanks round a value are expected, so even a single member is written as a union.
    pub padded: bool,
}

/// The values of a built-in type that pass all the facets.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Restriction {
    pub base: Builtin,
    pub facets: Vec<Facet>,
}

impl ValueType {
    pub fn of(members: impl IntoIterator<Item = impl Into<Restriction>>) -> Self {
        Self {
            members: members.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// Nothing but empty and blank values.
    pub fn blank() -> Self {
        Self {
            or_blank: true,
            ..Self::default()
        }
    }

    /// Whether the specification allows `raw`, given with its padding.
    #[inline]
    pub fn accepts(&self, raw: &str) -> bool {
        self.members.iter().any(|member| member.accepts(raw))
            || (self.or_blank && trim(raw).is_empty())
    }

    /// [`Self::accepts`], unless a part of the value is missing. That could be anything, so only a
    /// type that takes any text can vouch for it.
    #[inline]
    pub fn vouches_for(&self, raw: &str, is_incomplete: bool) -> bool {
        match is_incomplete {
            true => self.members.iter().any(Restriction::accepts_any_text),
            false => self.accepts(raw),
        }
    }

    /// Its one member, if it is written without a union.
    pub fn sole_member(&self) -> Option<&Restriction> {
        match &self.members[..] {
            [only] if !self.or_blank && !self.padded => Some(only),
            _ => None,
        }
    }

    /// The built-in type, if it is no more than that.
    pub fn builtin(&self) -> Option<Builtin> {
        self.sole_member()?.builtin()
    }

    pub fn is_string(&self) -> bool {
        self.members == [Builtin::String.into()]
    }

    pub fn bases(&self) -> impl Iterator<Item = Builtin> {
        self.members.iter().map(|member| member.base)
    }

    /// The words, if they and blanks are all that it allows.
    pub fn enumeration(&self) -> &[String] {
        match &self.members[..] {
            [only] => only.enumeration(),
            _ => &[],
        }
    }

    /// What the paper's test makes of a value, if this type applies that test.
    pub fn datatype_of(&self, raw: &str) -> Option<Datatype> {
        let mut facets = self.members.iter().flat_map(|member| &member.facets);
        let is_learned = facets.any(|facet| matches!(facet, Facet::Datatypes(_)));
        (is_learned && !trim(raw).is_empty()).then(|| first_type(raw))
    }

    /// The alternatives, for one whose value was refused: `xs:date`, `"open"`, `no value`.
    pub fn expected(&self) -> Vec<String> {
        let blank = self.or_blank.then(Restriction::blank);
        let members = self.members.iter().chain(&blank);
        members.flat_map(Restriction::expected).collect()
    }
}

impl Restriction {
    /// Only these values of `base`, or all if none is given.
    pub fn enumerated(base: Builtin, words: impl IntoIterator<Item = String>) -> Self {
        let words = Words::new(base, words);
        let facet = (!words.listed().is_empty()).then_some(Facet::Enumeration(words));
        let facets = facet.into_iter().collect();
        Self { base, facets }
    }

    /// These words for "no value".
    pub fn placeholders(words: impl IntoIterator<Item = String>) -> Self {
        Self::enumerated(Builtin::Token, words).with(Facet::Caption(Caption {
            name: Some("NoValue".to_owned()),
            documentation: Some("Stands where there is no value.".to_owned()),
            expected: None,
        }))
    }

    pub fn blank() -> Self {
        let (base, facets) = (Builtin::String, vec![Facet::Blank]);
        Self { base, facets }
    }

    pub fn with(mut self, facet: Facet) -> Self {
        self.facets.push(facet);
        self
    }

    #[inline]
    pub fn accepts(&self, raw: &str) -> bool {
        let base = self.base;
        base.accepts(raw) && self.facets.iter().all(|facet| facet.accepts(base, raw))
    }

    fn accepts_any_text(&self) -> bool {
        self.base.includes(Builtin::String) && self.facets.iter().all(Facet::accepts_any_text)
    }

    /// The base, if there is no facet.
    pub fn builtin(&self) -> Option<Builtin> {
        self.facets.is_empty().then_some(self.base)
    }

    /// Empty if it has none.
    pub fn enumeration(&self) -> &[String] {
        let listed = self.facets.iter().find_map(|facet| match facet {
            Facet::Enumeration(words) => Some(words.listed()),
            _ => None,
        });
        listed.unwrap_or_default()
    }

    pub fn pattern(&self) -> Option<&Pattern> {
        self.facets.iter().find_map(|facet| match facet {
            Facet::Pattern(pattern) => Some(pattern),
            _ => None,
        })
    }

    pub fn caption(&self) -> Option<&Caption> {
        self.facets.iter().find_map(|facet| match facet {
            Facet::Caption(caption) => Some(caption),
            _ => None,
        })
    }

    fn expected(&self) -> Vec<String> {
        let listed = Vec::from_iter(self.facets.iter().flat_map(Facet::alternatives));
        match listed.is_empty() {
            true => vec![self.in_words("xs:")],
            false => listed,
        }
    }

    /// `int (at least 0, at most 100)`, unless its caption says it better.
    fn in_words(&self, prefix: &str) -> String {
        if let Some(words) = self.caption().and_then(|caption| caption.expected.clone()) {
            return words;
        }
        let conditions = Vec::from_iter(self.facets.iter().filter_map(Facet::condition));
        match conditions.is_empty() {
            true => format!("{prefix}{}", self.base),
            false => format!("{prefix}{} ({})", self.base, conditions.join(", ")),
        }
    }
}

impl From<Builtin> for Restriction {
    fn from(base: Builtin) -> Self {
        let facets = Vec::new();
        Self { base, facets }
    }
}

/// `int`, `date or dateTime`, `one of open, closed`, `decimal or empty`.
impl fmt::Display for ValueType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<_> = self.members.iter().map(ToString::to_string).collect();
        if self.or_blank {
            parts.push(if parts.is_empty() { "blank" } else { "empty" }.to_owned());
        }
        f.write_str(&parts.join(" or "))
    }
}

impl fmt::Display for Restriction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.enumeration() {
            [] => f.pad(&self.in_words("")),
            [only] => write!(f, "\"{only}\""),
            words => write!(f, "one of {}", words.join(", ")),
        }
    }
}
