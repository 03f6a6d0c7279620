//! The type of a text or attribute, with its reason.

use std::fmt;
use std::ops::Deref;

use crate::decide::hints::Hint;
use crate::language::datatype::Builtin;
use crate::language::value::{Restriction, ValueType};
use crate::learn::model::Values;

#[derive(Clone, Debug)]
pub struct Value {
    pub allowed: ValueType,
    pub reason: ValueReason,
    /// What the name says, if the type would be another without it.
    pub hint: Option<Hint>,
    /// Its last member lists words for "no value".
    pub has_placeholders: bool,
    /// For a pattern or vocabulary of the feed's own, the share of new values that it should refuse
    /// if the samples are a fair draw.
    pub novelty: Option<f64>,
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
    /// Few words, each seen often, but of a set that is open.
    OpenVocabulary,
    /// Few words, each seen often, but the samples are sorted by them.
    SortedVocabulary,
    /// Its words are among those of an attribute of the same name.
    VocabularyElsewhere,
    /// Whole numbers, but an attribute of the same name has fractions.
    FractionsElsewhere,
    /// Keywords, but too few to list.
    Word,
    /// Words for yes and no.
    Answers,
    /// All values fit a known format.
    Format,
    /// They are codes of countries, currencies or languages.
    StandardCode,
    /// This many different codes agree on a pattern.
    Shape { distinct: u64 },
    /// They are codes, of which only the characters are settled.
    Code,
    /// They fit a built-in type by chance, and are too few for a pattern.
    NoQuantity,
    /// Numbers, but with leading zeros.
    LeadingZeros,
    /// The values fit no narrower type in every validator.
    Text,
    /// A reviewer's rule, on this line of its file.
    Rule { line: u64 },
}

impl Value {
    pub fn of(members: Vec<impl Into<Restriction>>, reason: ValueReason) -> Self {
        Self::new(ValueType::of(members), reason)
    }

    pub fn new(allowed: ValueType, reason: ValueReason) -> Self {
        Self {
            allowed,
            reason,
            hint: None,
            has_placeholders: false,
            novelty: None,
        }
    }

    pub fn because_of(self, hint: Option<Hint>) -> Self {
        let hint = hint.or(self.hint);
        Self { hint, ..self }
    }

    pub fn with_novelty(self, novelty: f64) -> Self {
        let novelty = Some(novelty);
        Self { novelty, ..self }
    }

    /// Any string, for `reason`, if a member has a pattern. A code never falls back to a number.
    pub fn without_patterns(self, reason: ValueReason) -> Self {
        match self.members.iter().any(|member| member.pattern().is_some()) {
            true => Self::string(reason),
            false => self,
        }
    }

    /// Why it is this type, as a clause for a reviewer.
    pub fn explanation(&self) -> String {
        let mut text = self.reason.to_string();
        if self.has_placeholders {
            text.push_str(", apart from words for \"no value\"");
        }
        if let Some(hint) = self.hint {
            text = format!("{text}; {}", hint.consequence());
        }
        text
    }

    pub fn string(reason: ValueReason) -> Self {
        Self::of(vec![Builtin::String], reason)
    }

    pub fn blank() -> Self {
        Self::new(ValueType::blank(), ValueReason::Blank)
    }

    /// Makes room for the blank and padded values among `values`.
    pub fn settle(&mut self, values: &Values, padded: bool) {
        let is_refused = |blank| !self.members.iter().any(|member| member.admits(blank));
        self.allowed.or_blank = values.blank().is_some_and(is_refused);
        self.allowed.padded = padded && self.bases().any(Builtin::minds_padding);
    }
}

impl ValueReason {
    /// Whether the words seen would do for a vocabulary, but the fit expects more.
    pub fn expects_more_words(self) -> bool {
        use ValueReason::*;
        matches!(self, OpenVocabulary | SortedVocabulary | StandardCode)
    }

    pub fn is_vocabulary(self) -> bool {
        matches!(self, ValueReason::Vocabulary | ValueReason::Answers)
    }

    /// Whether the balanced fit found a type that refuses some text.
    pub fn is_checked(self) -> bool {
        use ValueReason::*;
        matches!(
            self,
            Fits | Vocabulary | Answers | Format | StandardCode | Shape { .. } | Code
        )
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
            ValueReason::OpenVocabulary => "there are few words, but from an open set",
            ValueReason::SortedVocabulary => {
                "there are few words, but the samples are sorted by them, so more will follow"
            }
            ValueReason::VocabularyElsewhere => {
                "an attribute of the same name has these words, each seen often"
            }
            ValueReason::FractionsElsewhere => "an attribute of the same name has fractions",
            ValueReason::Word => {
                "the values are keywords, but too few to list, so any word may come"
            }
            ValueReason::Answers => "the values are words for yes and no",
            ValueReason::Format => "every value is in this known format",
            ValueReason::StandardCode => "the values are standard codes, so any other may come",
            ValueReason::Shape { distinct } => {
                return write!(f, "about {distinct} different codes all have this shape");
            }
            ValueReason::Code => "the values are codes of these characters, in no settled shape",
            ValueReason::NoQuantity => "the values are codes, but too few to show their shape",
            ValueReason::LeadingZeros => "numbers with leading zeros are codes",
            ValueReason::Text => "the values fit no narrower type",
            ValueReason::Rule { line } => return write!(f, "the rule on line {line} says so"),
        })
    }
}
