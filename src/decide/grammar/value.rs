//! The type of a text or attribute, with its reason.

use std::fmt;
use std::ops::Deref;

use crate::language::datatype::Builtin;
use crate::language::value::{Restriction, ValueType};
use crate::learn::model::Values;

#[derive(Clone, Debug)]
pub struct Value {
    pub allowed: ValueType,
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
    pub fn of(members: Vec<impl Into<Restriction>>, reason: ValueReason) -> Self {
        let allowed = ValueType::of(members);
        Self { allowed, reason }
    }

    pub fn string(reason: ValueReason) -> Self {
        Self::of(vec![Builtin::String], reason)
    }

    pub fn blank() -> Self {
        let (allowed, reason) = (ValueType::blank(), ValueReason::Blank);
        Self { allowed, reason }
    }

    /// Makes room for the blank and padded values among `values`.
    pub fn settle(&mut self, values: &Values, padded: bool) {
        let is_refused = |blank| !self.members.iter().any(|member| member.admits(blank));
        self.allowed.or_blank = values.blank().is_some_and(is_refused);
        self.allowed.padded = padded && self.bases().any(Builtin::minds_padding);
    }
}

impl Deref for Value {
    type Target = ValueType;

    fn deref(&self) -> &ValueType {
        &self.allowed
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.allowed.fmt(f)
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
