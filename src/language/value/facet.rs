//! The facets: what each lets through, how XSD writes it, and how it is put in words.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::{Bound, Pattern};
use crate::base::diagnostic;
use crate::base::diagnostic::clipped;
use crate::language::datatype::{Builtin, Datatype, TypeSet, canonical, first_type, trim};

const LONGEST_WORD_SHOWN: usize = 60;
const LONGEST_PATTERN_SHOWN: usize = 120;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Facet {
    Enumeration(Words),
    /// A restriction has one at most: XSD would take two as alternatives.
    Pattern(Pattern),
    /// Inclusive, like `Max`. The base is a type of numbers, and has the bound among its values.
    Min(Bound),
    Max(Bound),
    /// In characters. The base is a type of strings.
    MaxLength(u32),
    /// The value is empty or blank.
    Blank,
    /// The paper's test, which no schema can write: the value is not blank, and its first datatype
    /// lies in this set.
    Datatypes(TypeSet),
    /// Lets every value through.
    Caption(Caption),
}

/// What people are told of a restriction.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Caption {
    /// For its type in the schema.
    pub name: Option<String>,
    pub documentation: Option<String>,
    /// Said in place of the base and the facets: `a date like 22-OCT-2018 21:00`.
    pub expected: Option<String>,
}

/// The values of an enumeration.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Words {
    /// As the schema spells them, sorted.
    listed: Vec<String>,
    /// In their [`canonical`] spelling.
    values: BTreeSet<String>,
}

impl Words {
    pub fn new(base: Builtin, words: impl IntoIterator<Item = String>) -> Self {
        let listed = Vec::from_iter(BTreeSet::from_iter(words));
        let values = (listed.iter().map(|word| canonical(base, word).into())).collect();
        Self { listed, values }
    }

    pub fn listed(&self) -> &[String] {
        &self.listed
    }
}

impl Facet {
    /// `raw` is a value of `base`, with its padding.
    #[inline]
    pub(super) fn accepts(&self, base: Builtin, raw: &str) -> bool {
        match self {
            Self::Enumeration(words) => words.values.contains(&*canonical(base, raw)),
            Self::Pattern(pattern) => pattern.matches(&base.normalized(raw)),
            Self::Min(min) => min.locate(base, raw).is_some_and(Ordering::is_ge),
            Self::Max(max) => max.locate(base, raw).is_some_and(Ordering::is_le),
            Self::MaxLength(most) => {
                let most = *most as usize;
                raw.len() <= most || base.normalized(raw).chars().count() <= most
            }
            Self::Caption(_) => true,
            Self::Blank => trim(raw).is_empty(),
            Self::Datatypes(set) => {
                !trim(raw).is_empty() && (*set == TypeSet::ALL || set.contains(first_type(raw)))
            }
        }
    }

    pub(super) fn accepts_any_text(&self) -> bool {
        match self {
            Self::Datatypes(set) => set.contains(Datatype::String),
            other => matches!(other, Self::Caption(_)),
        }
    }

    /// The name and `value` of each element that stands for it in a schema.
    pub fn elements(&self) -> Vec<(&'static str, String)> {
        match self {
            Self::Enumeration(words) => {
                let element = |word: &String| ("enumeration", word.clone());
                words.listed.iter().map(element).collect()
            }
            Self::Blank => vec![("pattern", r"\s*".to_owned())],
            Self::Pattern(pattern) => vec![("pattern", pattern.source().to_owned())],
            Self::Min(min) => vec![("minInclusive", min.to_string())],
            Self::Max(max) => vec![("maxInclusive", max.to_string())],
            Self::MaxLength(most) => vec![("maxLength", most.to_string())],
            Self::Datatypes(_) | Self::Caption(_) => Vec::new(),
        }
    }

    /// What it adds to the name of its base: `at least 0`.
    pub(super) fn condition(&self) -> Option<String> {
        Some(match self {
            Self::Pattern(pattern) => {
                format!(
                    "matching {}",
                    clipped(pattern.source(), LONGEST_PATTERN_SHOWN)
                )
            }
            Self::Min(min) => format!("at least {min}"),
            Self::Max(max) => format!("at most {max}"),
            Self::MaxLength(1) => "at most 1 character".to_owned(),
            Self::MaxLength(most) => format!("at most {most} characters"),
            _ => return None,
        })
    }

    /// All that it lets through, if that can be listed.
    pub(super) fn alternatives(&self) -> Vec<String> {
        match self {
            Self::Enumeration(words) => {
                let quoted = |word: &String| diagnostic::quoted(word, LONGEST_WORD_SHOWN);
                words.listed.iter().map(quoted).collect()
            }
            Self::Blank => vec!["no value".to_owned()],
            Self::Datatypes(set) => set.maximal().iter().map(|d| d.to_string()).collect(),
            _ => Vec::new(),
        }
    }
}
