//! The patterns and lengths that some validator misreads, or that they read differently.

/// How deep brackets may nest. libxml2 stops at 50.
pub const MAX_PATTERN_DEPTH: usize = 40;
/// Xerces reads the value of a length facet as an int.
pub const MAX_LENGTH: u32 = i32::MAX as u32;

/// A form that XSD allows in a pattern, but on which some validator gives wrong verdicts.
#[derive(Clone, Copy)]
pub enum Misread {
    BeyondBasicPlane,
    RangeFromEscape,
    RangeToHyphen,
    NegatedPropertyInClass,
    NestedSubtraction,
    CountOfNothing,
}

impl Misread {
    /// Who misreads it, and what to write instead.
    pub fn advice(self) -> &'static str {
        match self {
            Self::BeyondBasicPlane => "validators differ on characters beyond U+FFFF",
            Self::RangeFromEscape => {
                "libxml2 misreads a range that starts with an escape; list that sign apart"
            }
            Self::RangeToHyphen => ".NET misreads a range that ends in `-`; list that sign apart",
            Self::NegatedPropertyInClass => {
                r"libxml2 misreads `\P` in a class; write `\P{…}` outside it, or `[^\p{…}]`"
            }
            Self::NestedSubtraction => {
                "libxml2 misreads a subtraction within a subtraction; list the ranges instead"
            }
            Self::CountOfNothing => {
                "libxml2 misreads this count of a group that can be empty; let it start at 0, \
                 which means the same"
            }
        }
    }
}

/// Whether validators differ on a pattern for this word. Each has its own edition of Unicode's
/// categories, and .NET takes a character beyond U+FFFF for two.
pub fn disputes_match(word: &str, uses_categories: bool) -> bool {
    !word.is_ascii() && (uses_categories || word.encode_utf16().count() > word.chars().count())
}

/// Whether a word has no more than so many characters, but more for .NET.
pub fn disputes_length(word: &str, most: u32) -> bool {
    word.encode_utf16().count() > word.chars().count().max(most as usize)
}
