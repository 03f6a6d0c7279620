//! Expanded names, which every stage shares.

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
