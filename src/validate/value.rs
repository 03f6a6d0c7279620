//! Which texts and attribute values a simple type takes.

use std::fmt;

use super::wording::{listed, quoted};
use crate::language::datatype::{Builtin, Datatype, TypeSet, canonical, first_type, trim};

/// A value must fit one of the alternatives.
#[derive(Clone, Debug)]
pub struct ValueRule(pub Vec<Alternative>);

#[derive(Clone, Debug)]
pub enum Alternative {
    Builtin(Builtin),
    Enumeration {
        base: Builtin,
        /// As the schema spells them.
        words: Vec<String>,
        /// In their [`canonical`] spelling.
        values: Vec<String>,
    },
    Blank,
    /// The paper's test: the first datatype of a value that is not blank lies in this set.
    Datatypes(TypeSet),
}

impl ValueRule {
    /// With `unknown_entity`, a part of the value is missing. It could be anything, so only a rule
    /// that takes any text can vouch for it.
    #[inline]
    pub fn accepts(&self, raw: &str, unknown_entity: bool) -> bool {
        match unknown_entity {
            true => self.0.iter().any(Alternative::accepts_any_text),
            false => self.0.iter().any(|alternative| alternative.accepts(raw)),
        }
    }

    /// What the rule makes of a value, where a finding should say so.
    pub fn datatype_of(&self, raw: &str) -> Option<Datatype> {
        let is_learned = matches!(self.0[..], [Alternative::Datatypes(_), ..]);
        (is_learned && !trim(raw).is_empty()).then(|| first_type(raw))
    }
}

impl Alternative {
    pub fn restriction(base: Builtin, words: &[String]) -> Self {
        if words.is_empty() {
            return Self::Builtin(base);
        }
        let values = words.iter().map(|word| canonical(base, word).into());
        Self::Enumeration {
            base,
            words: words.to_vec(),
            values: values.collect(),
        }
    }

    #[inline]
    fn accepts(&self, raw: &str) -> bool {
        match self {
            Self::Builtin(builtin) => builtin.accepts(raw),
            Self::Enumeration {
                base,
                words,
                values,
            } => {
                let has = |all: &[String], wanted: &str| all.iter().any(|one| one == wanted);
                has(words, raw) || (base.accepts(raw) && has(values, &canonical(*base, raw)))
            }
            Self::Blank => trim(raw).is_empty(),
            Self::Datatypes(set) => {
                !trim(raw).is_empty() && (*set == TypeSet::ALL || set.contains(first_type(raw)))
            }
        }
    }

    fn accepts_any_text(&self) -> bool {
        match self {
            Self::Builtin(builtin) => builtin.includes(Builtin::String),
            Self::Datatypes(set) => set.contains(Datatype::String),
            Self::Enumeration { .. } | Self::Blank => false,
        }
    }
}

/// `xs:date or xs:dateTime`, `"open", "closed" or no value`.
impl fmt::Display for ValueRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = self.0.iter().flat_map(|alternative| match alternative {
            Alternative::Builtin(builtin) => vec![format!("xs:{builtin}")],
            Alternative::Enumeration { words, .. } => words.iter().map(|v| quoted(v)).collect(),
            Alternative::Blank => vec!["no value".to_owned()],
            Alternative::Datatypes(set) => set.maximal().iter().map(|d| d.to_string()).collect(),
        });
        f.write_str(&listed(words.collect(), "or"))
    }
}
