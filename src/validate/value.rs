//! Which texts and attribute values a simple type takes.

use std::borrow::Cow;
use std::fmt;

use super::wording::{listed, quoted};
use crate::datatype::{Builtin, Datatype, TypeSet, first_type, trim};

/// A value must fit one of the alternatives.
#[derive(Clone, Debug)]
pub struct ValueRule(pub Vec<Alternative>);

#[derive(Clone, Debug)]
pub enum Alternative {
    Builtin(Builtin),
    /// The base and its values, each in its [`canonical`] spelling.
    Enumeration(Builtin, Vec<String>),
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
    pub fn restriction(base: Builtin, values: &[String]) -> Self {
        if values.is_empty() {
            return Self::Builtin(base);
        }
        let values = values.iter().map(|value| canonical(base, value).into());
        Self::Enumeration(base, values.collect())
    }

    #[inline]
    fn accepts(&self, raw: &str) -> bool {
        match self {
            Self::Builtin(builtin) => builtin.accepts(raw),
            Self::Enumeration(base, values) => {
                let has = |wanted: &str| values.iter().any(|value| value == wanted);
                base.accepts(raw) && (has(raw) || has(&canonical(*base, raw)))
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
            Self::Enumeration(..) | Self::Blank => false,
        }
    }
}

/// One spelling for each value of `base`, so that `+01` equals `1` where they are numbers.
fn canonical(base: Builtin, raw: &str) -> Cow<'_, str> {
    let value = trim(raw);
    match base {
        Builtin::AnySimpleType | Builtin::String => raw.into(),
        Builtin::NormalizedString => raw.replace(['\t', '\n', '\r'], " ").into(),
        Builtin::Boolean if value == "1" => "true".into(),
        Builtin::Boolean if value == "0" => "false".into(),
        Builtin::Float => (value.parse::<f32>()).map_or(value.into(), |n| n.to_string().into()),
        Builtin::Double => (value.parse::<f64>()).map_or(value.into(), |n| n.to_string().into()),
        Builtin::HexBinary => value.to_ascii_uppercase().into(),
        Builtin::Base64Binary => String::from_iter(value.split_ascii_whitespace()).into(),
        _ if base.derives_from(Builtin::Decimal) => canonical_decimal(value).into(),
        _ if !value.contains(|c: char| c.is_ascii_whitespace()) => value.into(),
        _ => Vec::from_iter(value.split_ascii_whitespace())
            .join(" ")
            .into(),
    }
}

fn canonical_decimal(number: &str) -> String {
    let sign = if number.starts_with('-') { "-" } else { "" };
    let digits = number.trim_start_matches(['+', '-', '0']);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    match (whole, fraction.trim_end_matches('0')) {
        ("", "") => "0".to_owned(),
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole:0>1}.{fraction}"),
    }
}

/// `xs:date or xs:dateTime`, `"open", "closed" or no value`.
impl fmt::Display for ValueRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = self.0.iter().flat_map(|alternative| match alternative {
            Alternative::Builtin(builtin) => vec![format!("xs:{builtin}")],
            Alternative::Enumeration(_, values) => values.iter().map(|v| quoted(v)).collect(),
            Alternative::Blank => vec!["no value".to_owned()],
            Alternative::Datatypes(set) => set.maximal().iter().map(|d| d.to_string()).collect(),
        });
        f.write_str(&listed(words.collect(), "or"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enumerations_compare_values() {
        let cases = [
            (Builtin::String, "a b", "a b", " a b"),
            (Builtin::NormalizedString, "a b", "a\tb", "a  b"),
            (Builtin::Token, "a b", " a \n b ", "ab"),
            (Builtin::Boolean, "true", " 1", "0"),
            (Builtin::Int, "10", "+010", "10.0"),
            (Builtin::Decimal, "-0.5", "-.50", "0.5"),
            (Builtin::Decimal, "0", "-0.0", "0.01"),
            (Builtin::Double, "100", "1e2", "1e3"),
            (Builtin::Float, "0.1", "0.100000001", "0.1001"),
            (Builtin::HexBinary, "ff", "FF", "00ff"),
            (Builtin::Base64Binary, "QUJD", "QU JD", "qujd"),
        ];
        for (base, value, same, other) in cases {
            let rule = Alternative::restriction(base, &[value.to_owned()]);
            assert!(rule.accepts(same), "{base} {same}");
            assert!(!rule.accepts(other), "{base} {other}");
        }
    }
}
