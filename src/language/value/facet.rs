//! The facets: what each lets through, how XSD writes it, and how it is put in words.

use std::collections::BTreeSet;

use crate::base::diagnostic::clipped;
use crate::language::datatype::{Builtin, Datatype, TypeSet, canonical, first_type, trim};

const LONGEST_WORD_SHOWN: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Facet {
    Enumeration(Words),
    /// The value is empty or blank.
    Blank,
    /// The paper's test, which no schema can write: the value is not blank, and its first datatype
    /// lies in this set.
    Datatypes(TypeSet),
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
            Self::Blank => trim(raw).is_empty(),
            Self::Datatypes(set) => {
                !trim(raw).is_empty() && (*set == TypeSet::ALL || set.contains(first_type(raw)))
            }
        }
    }

    pub(super) fn accepts_any_text(&self) -> bool {
        matches!(self, Self::Datatypes(set) if set.contains(Datatype::String))
    }

    /// The name and `value` of each element that stands for it in a schema.
    pub fn elements(&self) -> Vec<(&'static str, String)> {
        match self {
            Self::Enumeration(words) => {
                let element = |word: &String| ("enumeration", word.clone());
                words.listed.iter().map(element).collect()
            }
            Self::Blank => vec![("pattern", r"\s*".to_owned())],
            Self::Datatypes(_) => Vec::new(),
        }
    }

    pub(super) fn expected(&self) -> Vec<String> {
        match self {
            Self::Enumeration(words) => {
                let quoted = |word: &String| format!("\"{}\"", clipped(word, LONGEST_WORD_SHOWN));
                words.listed.iter().map(quoted).collect()
            }
            Self::Blank => vec!["no value".to_owned()],
            Self::Datatypes(set) => set.maximal().iter().map(|d| d.to_string()).collect(),
        }
    }
}
