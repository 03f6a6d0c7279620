//! Expanded names, which every stage shares, and the characters that XML allows in names and text.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The namespace that the prefix `xml` is always bound to.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// The namespace of namespace declarations, which no document may use.
pub const XMLNS: &str = "http://www.w3.org/2000/xmlns/";
/// The namespace of XSD itself and of its built-in types.
pub const XS: &str = "http://www.w3.org/2001/XMLSchema";
/// The namespace of `xsi:type` and `xsi:nil`.
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// A namespace and a local part. Cheap to clone, and ordered by its text, so that no output
/// depends on the order in which names were met.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name(Arc<Parts>);

#[derive(PartialEq, Eq, Hash)]
struct Parts {
    namespace: Arc<str>,
    local: Box<str>,
}

impl Name {
    /// An empty `namespace` means no namespace.
    pub fn new(namespace: impl Into<Arc<str>>, local: &str) -> Self {
        Self(Arc::new(Parts {
            namespace: namespace.into(),
            local: local.into(),
        }))
    }

    pub fn namespace(&self) -> &str {
        &self.0.namespace
    }

    pub fn local(&self) -> &str {
        &self.0.local
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        (self.local(), self.namespace()).cmp(&(other.local(), other.namespace()))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `{namespace}local`, or `local` alone in no namespace.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.namespace() {
            "" => f.write_str(self.local()),
            namespace => write!(f, "{{{namespace}}}{}", self.local()),
        }
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Whether XML allows this character at all.
pub fn is_char(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// By XML 1.0, fifth edition.
pub fn is_name_start(character: char) -> bool {
    matches!(character,
        'a'..='z' | 'A'..='Z' | '_' | ':'
        | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

pub fn is_name_char(character: char) -> bool {
    is_name_start(character)
        || matches!(character,
            '0'..='9' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(is_name_start) && text.chars().all(is_name_char)
}

/// Whether `text` is an XML name without a colon.
pub fn is_ncname(text: &str) -> bool {
    is_name(text) && !text.contains(':')
}

/// The part that an attribute in the xsi namespace plays. None of them is data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Xsi {
    Type,
    Nil,
    LocationHint,
    Unknown,
}

impl Xsi {
    pub fn of(attribute: &Name) -> Option<Xsi> {
        (attribute.namespace() == XSI).then(|| match attribute.local() {
            "type" => Xsi::Type,
            "nil" => Xsi::Nil,
            "schemaLocation" | "noNamespaceSchemaLocation" => Xsi::LocationHint,
            _ => Xsi::Unknown,
        })
    }

    /// What a value of `xsi:nil` says, if it is a boolean.
    pub fn nil_value(value: &str) -> Option<bool> {
        match value.trim_ascii() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }
}

/// Whether a rare local name is the common one but for one letter, or is just that. Both are in
/// small letters. Numbered names, such as `line1` and `line2`, are no slips.
pub fn is_slip(rare: &str, common: &str) -> bool {
    /// Shorter names differ by one letter on purpose: `x` and `y`, `td` and `th`.
    const SHORTEST: usize = 3;
    let unnumbered = |name: &str| name.replace(char::is_numeric, "");
    rare == common
        || (common.chars().count() >= SHORTEST
            && unnumbered(rare) != unnumbered(common)
            && strsim::osa_distance(rare, common) == 1)
}
