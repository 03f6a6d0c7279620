//! The values of built-in types that some validator refuses.
//!
//! The rules hold for element text and attributes. docs/datatypes.md tells who refuses what.

use crate::language::datatype::{
    Builtin, Builtin::*, Datatype, Observation, Space, Traits, canonical, observe,
};

/// libxml2 2.9 keeps a decimal in three words of eight digits, and a final point counts as one.
pub const MAX_DECIMAL_DIGITS: u32 = 24;
/// .NET misreads an exponent above 1,000. With so few digits, such a number is zero or overflows.
const MOST_FLOAT_DIGITS: u32 = 600;

/// Whether every validator takes this very word, which may be plain where its class is not.
pub fn takes(builtin: Builtin, word: &str) -> bool {
    match builtin {
        // A name without a prefix is a QName in any document.
        QName => NcName.admits(observe(word)),
        AnyUri if is_plain_reference(word) => true,
        Nmtokens => word.is_ascii() && builtin.accepts(word),
        _ => builtin.admits(observe(word)),
    }
}

/// A relative reference with no host, escape or colon: `img/a.png#top`.
fn is_plain_reference(word: &str) -> bool {
    let is_plain =
        |byte: u8| byte.is_ascii_alphanumeric() || b"-._~/?#=&+,;@!$'()* ".contains(&byte);
    // In an enumeration of URIs, Xerces does not collapse a run of spaces.
    word.bytes().all(is_plain)
        && !word.contains("  ")
        && !word.starts_with("//")
        && word.matches('#').count() <= 1
}

/// Whether every validator takes two words for one value of an enumeration, such as `07` and `7.0`.
/// Only for numbers are they all trusted to look beyond the spelling.
pub fn are_equal(builtin: Builtin, one: &str, other: &str) -> bool {
    match builtin.derives_from(Decimal) {
        true => canonical(builtin, one) == canonical(builtin, other),
        false => builtin.normalized(one) == builtin.normalized(other),
    }
}

/// Whether every validator finds this word in an enumeration that lists it.
pub fn equals_itself(builtin: Builtin, word: &str) -> bool {
    !(matches!(builtin, Float | Double) && word == "NaN")
}

/// Whether some validator refuses such values of this type for the blanks round them. `is_alone`
/// says that the type is no member of a union.
pub fn refuses_padded(builtin: Builtin, summary: Observation, is_alone: bool) -> bool {
    match builtin {
        // libxml2 does not trim a QName, nor INF or NaN.
        QName => true,
        Float | Double => is_alone && summary.digits == 0,
        _ => is_alone && builtin.minds_padding(),
    }
}

impl Builtin {
    /// Whether every validator accepts every value of this class with at most these digits and
    /// traits. Padding is left to [`minds_padding`](Self::minds_padding).
    ///
    /// Never true of a type whose validity depends on the rest of the document, such as `QName`.
    pub fn admits(self, summary: Observation) -> bool {
        let Observation {
            class,
            digits,
            traits,
        } = summary;
        if matches!(
            self,
            QName | Notation | Id | IdRef | IdRefs | Entity | Entities
        ) {
            return false;
        }
        if class.is_empty() {
            // .NET takes an empty URI or token, but not a blank one.
            return self.accepts("") && !matches!(self, AnyUri | Token);
        }
        let is_in_space = match self.space() {
            Space::Atom(datatype) | Space::List(datatype) => class.implies(datatype),
            Space::Reference => class.implies(Datatype::AnyUri),
        };
        is_in_space && digits <= self.most_digits() && !traits.intersects(self.refused_traits())
    }

    /// Whether some validator refuses a value of this type with blanks round it, unless the type
    /// is the member of a union.
    pub fn minds_padding(self) -> bool {
        self.is_bounded() || self.is_calendar() || matches!(self, Duration | Float | Double)
    }

    fn is_bounded(self) -> bool {
        self.derives_from(Long) || self.derives_from(UnsignedLong)
    }

    fn is_calendar(self) -> bool {
        matches!(
            self,
            DateTime | Date | Time | GYearMonth | GYear | GMonthDay | GMonth | GDay
        )
    }

    fn most_digits(self) -> u32 {
        match self {
            Float | Double => MOST_FLOAT_DIGITS,
            _ if self.derives_from(Decimal) && !self.is_bounded() => MAX_DECIMAL_DIGITS,
            _ => u32::MAX,
        }
    }

    /// The traits of values in this type's lexical space that some validator refuses.
    fn refused_traits(self) -> Traits {
        match self {
            Float => Traits::BEYOND_FLOAT | Traits::BEYOND_DOUBLE,
            Double => Traits::BEYOND_DOUBLE,
            // .NET counts in 63 bits of 100 ns.
            Duration => Traits::HUGE_DURATION,
            // Each has a parser of its own. That of .NET knows some schemes, and ends at 65,520
            // characters, of which it counts some thrice.
            AnyUri => Traits::ODD_URI,
            Name | NcName | Nmtoken | Nmtokens => Traits::NON_ASCII_NAME,
            _ if self.is_calendar() => {
                Traits::HOUR_24
                    | Traits::FAR_YEAR
                    | Traits::LAST_INSTANT
                    | Traits::ALMOST_60_SECONDS
            }
            _ => Traits::empty(),
        }
    }
}
