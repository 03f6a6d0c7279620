//! What kind of value a text or an attribute holds.
//!
//! The paper's 44 lexical [`Datatype`]s are defined by regular expressions (`definition`) and
//! ordered by inclusion (`order`). [`observe`] reduces a value to its *class*, the set of its
//! minimal datatypes, with a few further facts. `" 2024 "` has the class
//! `{unsignedShort, short, positiveInteger, evenLenInteger, gYear, base64Binary}`, four digits,
//! and the traits `PADDED` and `TYPICAL_YEAR`.
//!
//! The upward closure of a class is exactly the set of datatypes that its values match, so the
//! value can be dropped: [`Builtin::admits`] tells from the summary alone which XSD types every
//! validator takes for it.
//!
//! Observing takes linear time. It allocates nothing and compiles no expression, but for
//! durations.

/// Declares an enum whose variants each have a fixed spelling.
macro_rules! spelled_enum {
    ($(#[$meta:meta])* $type:ident { $($variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $type {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl $type {
            /// Every variant, in ascending order.
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$variant),*];

            /// The spelling, without a prefix.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The variant with this spelling.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

mod builtin;
mod canonical;
mod definition;
mod nearest;
mod observation;
mod order;
mod scan;
#[cfg(test)]
mod tests;

pub use builtin::Builtin;
pub(super) use builtin::Space;
pub use canonical::canonical;
pub use nearest::nearest_builtins;
pub use observation::{Observation, Traits};
pub use order::{Datatype, TypeSet};
pub(super) use scan::uri;

use super::numeral::Numeral;

/// The value without the XML blanks (space, tab, line feed, carriage return) round it.
#[inline]
pub fn trim(value: &str) -> &str {
    // Every blank is at most a space, and most values have none at either end.
    match value.as_bytes() {
        [(b'!'..)] | [(b'!'..), .., (b'!'..)] => value,
        _ => value.trim_matches(scan::BLANKS),
    }
}

/// The minimal datatypes of the value without the blanks round it. Never empty.
pub fn types(value: &str) -> TypeSet {
    let value = trim(value);
    scan::value(value, Numeral::of(value)).class
}

/// The first of the value's minimal datatypes, in the order of [`Datatype::ALL`].
pub fn first_type(value: &str) -> Datatype {
    types(value).iter().next().unwrap_or(Datatype::String)
}

/// Summarizes a value, given with its padding. Empty and blank values get the empty class.
#[inline]
pub fn observe(raw: &str) -> Observation {
    let value = trim(raw);
    observe_trimmed(raw, value, Numeral::of(value))
}

/// As [`observe`], for a caller that needs the trimmed `value` and its `numeral` too.
#[inline(always)]
pub fn observe_trimmed(raw: &str, value: &str, numeral: Option<Numeral>) -> Observation {
    if value.is_empty() {
        let traits = if raw.is_empty() {
            Traits::EMPTY
        } else {
            Traits::BLANK
        };
        return Observation {
            traits,
            ..Observation::default()
        };
    }
    let mut seen = scan::value(value, numeral);
    seen.traits |= Traits::PADDED.when(value.len() < raw.len());
    seen
}
