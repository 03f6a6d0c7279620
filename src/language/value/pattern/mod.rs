//! The regular expressions of XSD 1.0, as far as libxml2, Xerces and .NET all compile them.
//!
//! They match a whole value, so they have no anchors, and they lack lazy quantifiers, back
//! references and flags. They add `\i`, `\c`, blocks and the subtraction `[a-z-[aeiou]]`. `parse`
//! checks one and rewrites it for the regex crate, which matches in linear time.

mod classes;
mod coverage;
mod parse;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use regex::{Regex, RegexBuilder};
use regex_automata::hybrid::dfa::DFA;

pub use coverage::Coverage;

/// Two are equal if they are spelled alike.
#[derive(Clone)]
pub struct Pattern(Arc<Compiled>);

struct Compiled {
    source: String,
    translation: parse::Translation,
    /// Most patterns are only written, and never matched.
    regex: OnceLock<Regex>,
    /// None if it would be too large.
    dfa: OnceLock<Option<DFA>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// The character at fault, counted from 1.
    pub position: usize,
    pub problem: String,
}

impl Pattern {
    pub fn new(source: &str) -> Result<Self, PatternError> {
        Ok(Self(Arc::new(Compiled {
            source: source.to_owned(),
            translation: parse::translate(source)?,
            regex: OnceLock::new(),
            dfa: OnceLock::new(),
        })))
    }

    /// The pattern that matches just this text.
    pub fn escape(text: &str) -> String {
        let mut pattern = String::new();
        for character in text.chars() {
            match character {
                '$' => pattern.push_str("[$]"),
                _ if r"\|.?*+(){}[]^".contains(character) => pattern.extend(['\\', character]),
                _ => pattern.push(character),
            }
        }
        pattern
    }

    pub fn source(&self) -> &str {
        &self.0.source
    }

    /// `value` has been through the white space facet of its type.
    pub fn matches(&self, value: &str) -> bool {
        let compile = || {
            let mut builder = RegexBuilder::new(&self.0.translation.regex);
            let regex = builder.size_limit(usize::MAX).build();
            regex.expect("the parser bounds size and depth, and writes valid syntax")
        };
        self.0.regex.get_or_init(compile).is_match(value)
    }

    /// Whether it depends on tables of Unicode, of which each validator has its own edition.
    pub fn uses_categories(&self) -> bool {
        self.0.translation.uses_categories
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.source() == other.source()
    }
}

impl Eq for Pattern {}

impl Ord for Pattern {
    fn cmp(&self, other: &Self) -> Ordering {
        self.source().cmp(other.source())
    }
}

impl PartialOrd for Pattern {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.source().hash(state);
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source().fmt(f)
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at character {}, {}", self.position, self.problem)
    }
}
