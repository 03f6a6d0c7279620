//! What a sample can hold that no schema makes valid, in one validator or in all.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Oddity {
    /// On this element, an `xsi:type` that is no QName, has an undeclared prefix, or names a type
    /// that cannot exist. The element is learned as if it had none.
    UnusableType,
    /// This element's `xsi:type` is a built-in type that forbids its content or attributes.
    BreaksBuiltinType,
    /// This element is nil and has content, which is learned as if it were not.
    NilWithContent,
    /// This element's `xsi:nil` is no boolean.
    UnusableNil,
    /// This attribute is in the xsi namespace, but none of the four that exist.
    UnknownXsiAttribute,
}

impl Oddity {
    /// What is wrong, for the element or attribute shown as `name`.
    pub fn describe(self, name: &str) -> String {
        match self {
            Oddity::UnusableType => format!(
                "the xsi:type of <{name}> has an undeclared prefix or names a type that cannot exist"
            ),
            Oddity::BreaksBuiltinType => {
                format!("<{name}> holds what the built-in type in its xsi:type forbids")
            }
            Oddity::NilWithContent => format!("<{name}> is nil but has content"),
            Oddity::UnusableNil => format!("the xsi:nil of <{name}> is neither true nor false"),
            Oddity::UnknownXsiAttribute => format!("the xsi namespace has no attribute {name}"),
        }
    }
}
