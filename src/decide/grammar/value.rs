//! The type of a text or attribute.

use std::fmt;

use crate::language::datatype::Builtin;
use crate::learn::model::{Class, Values};

#[derive(Clone, Debug)]
pub struct Value {
    /// The built-in types, of which a value must fit one. None means that only blanks are allowed.
    pub members: Vec<Builtin>,
    /// If there are any, the only words allowed. There is then one member.
    pub enumeration: Vec<String>,
    /// An empty or blank value is allowed, though no member takes it.
    pub or_blank: bool,
    /// Blanks round a value are expected, which some validators refuse for some types.
    pub padded: bool,
    pub reason: ValueReason,
}

/// Why a value has its type. The counts behind it are in the type's facts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueReason {
    /// The options ask for strings.
    Untyped,
    /// Too few values were seen to type them.
    Thin,
    /// Only empty or blank values were seen.
    Blank,
    /// All values fit the type.
    Fits,
    /// The least built-in types above the learned datatypes.
    Minimal,
    /// Few words, each seen often.
    Vocabulary,
    /// Numbers, but with leading zeros.
    LeadingZeros,
    /// The values fit no narrower type in every validator.
    Text,
    /// A reviewer's rule, on this line of its file.
    Rule { line: u64 },
}

impl Value {
    pub fn of(members: Vec<Builtin>, reason: ValueReason) -> Self {
        Self {
            members,
            enumeration: Vec::new(),
            or_blank: false,
            padded: false,
            reason,
        }
    }

    pub fn string(reason: ValueReason) -> Self {
        Self::of(vec![Builtin::String], reason)
    }

    /// Makes room for the blank and padded values among `values`.
    pub fn settle(&mut self, values: &Values, padded: bool) {
        let takes = |blank: &Class| self.members.iter().any(|m| m.admits(blank.summary()));
        self.or_blank = (values.blank()).is_some_and(|b| !takes(b) || !self.enumeration.is_empty());
        self.padded = padded && self.members.iter().any(|member| member.minds_padding());
    }

    pub fn is_string(&self) -> bool {
        self.members == [Builtin::String] && self.enumeration.is_empty()
    }

    /// All that decides which values are valid.
    pub fn language(&self) -> (&[Builtin], &[String], bool, bool) {
        (&self.members, &self.enumeration, self.or_blank, self.padded)
    }
}

/// `int`, `date or dateTime`, `one of open, closed`, `decimal or empty`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<_> = self.members.iter().map(|m| m.name().to_owned()).collect();
        if !self.enumeration.is_empty() {
            parts = vec![format!("one of {}", self.enumeration.join(", "))];
        }
        if self.or_blank {
            parts.push(if parts.is_empty() { "blank" } else { "empty" }.to_owned());
        }
        f.write_str(&parts.join(" or "))
    }
}

impl fmt::Display for ValueReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ValueReason::Untyped => "the options ask for strings",
            ValueReason::Thin => "too few values were seen to type them",
            ValueReason::Blank => "only empty or blank values were seen",
            ValueReason::Fits => "every value fits this type",
            ValueReason::Minimal => "it is the least built-in type above the learned datatypes",
            ValueReason::Vocabulary => "there are few words, and each was seen often",
            ValueReason::LeadingZeros => "numbers with leading zeros are codes",
            ValueReason::Text => "the values fit no narrower type",
            ValueReason::Rule { line } => return write!(f, "the rule on line {line} says so"),
        })
    }
}
