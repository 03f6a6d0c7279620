//! Formats that feeds use and XSD has no type for: `31.12.2024`, `12,50 €`, UUIDs.
//!
//! Each has a name, a pattern for `xs:token` that admits every value of its kind, and words for
//! people (`table`). The same patterns, narrowed in places, are compiled into one automaton
//! (`recognizer`), so a value that is found to fit a format matches its pattern in every
//! validator. `03/04/2024` fits `DayFirstSlashDate` and `MonthFirstDate`; only other values of its
//! place can decide between them.

#[cfg(test)]
mod frozen;
mod recognizer;
mod table;
#[cfg(test)]
mod tests;

use std::ops::{BitAnd, BitOr};
use std::sync::OnceLock;

pub use recognizer::{recognize, recognize_numeral};
pub use table::CURRENCIES;
use table::{Entry, FORMATS, MISTAKABLE, PARTS, Part, RIVALS};

/// A known format. Of two that fit the same values, the lesser is the likelier.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Format(u8);

/// What the values of a format mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Date,
    DateTime,
    Time,
    Elapsed,
    Identifier,
    Number,
    /// A number with a unit, a currency or a percent sign.
    Amount,
    Version,
}

impl Format {
    pub fn all() -> impl Iterator<Item = Format> + Clone {
        (0..FORMATS.len() as u8).map(Format)
    }

    pub fn from_name(name: &str) -> Option<Format> {
        Self::all().find(|format| format.name() == name)
    }

    /// Its name in saved models, which suits its type in a schema too.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    /// `a date, day first`.
    pub fn description(self) -> &'static str {
        self.entry().description
    }

    pub fn example(self) -> &'static str {
        self.entry().example
    }

    /// `a date like 31.12.2024`.
    pub fn expected(self) -> String {
        let noun = match self.kind() {
            Kind::Date | Kind::DateTime => "a date",
            Kind::Number => "a number",
            Kind::Amount => "an amount",
            Kind::Version => "a version",
            Kind::Time | Kind::Elapsed | Kind::Identifier => self.description(),
        };
        format!("{noun} like {}", self.example())
    }

    /// The XSD pattern, for a restriction of `xs:token`.
    pub fn pattern(self) -> &'static str {
        static PATTERNS: [OnceLock<String>; FORMATS.len()] =
            [const { OnceLock::new() }; FORMATS.len()];
        PATTERNS[usize::from(self.0)].get_or_init(|| self.spelled(|part| part.written))
    }

    /// Whether it is a date that plain numbers can fit.
    pub fn is_compact(self) -> bool {
        self.name().starts_with("Compact")
    }

    /// Whether one value shows it, since other text hardly ever looks like it.
    pub fn is_unmistakable(self) -> bool {
        matches!(self.kind(), Kind::Date | Kind::DateTime | Kind::Identifier)
            && !MISTAKABLE.contains(&self.name())
    }

    /// The less likely format that reads some of its values in another way.
    pub fn rival(self) -> Option<Format> {
        let (_, rival) = RIVALS.iter().find(|(name, _)| *name == self.name())?;
        Self::from_name(rival)
    }

    fn spelled(self, spelling: impl Fn(&Part) -> &'static str) -> String {
        let mut pattern = self.entry().template.to_owned();
        for part in PARTS {
            if pattern.contains(part.name) {
                pattern = pattern.replace(part.name, spelling(part));
            }
        }
        pattern
    }

    fn entry(self) -> &'static Entry {
        &FORMATS[usize::from(self.0)]
    }
}

impl std::fmt::Debug for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FormatSet(u64);

const _: () = assert!(FORMATS.len() <= u64::BITS as usize);

impl FormatSet {
    pub const EMPTY: Self = Self(0);

    pub fn contains(self, format: Format) -> bool {
        self.0 >> format.0 & 1 != 0
    }

    /// The likeliest first.
    pub fn iter(self) -> impl Iterator<Item = Format> + Clone {
        Format::all().filter(move |&format| self.contains(format))
    }
}

impl FromIterator<Format> for FormatSet {
    fn from_iter<I: IntoIterator<Item = Format>>(formats: I) -> Self {
        Self((formats.into_iter()).fold(0, |bits, format| bits | 1 << format.0))
    }
}

impl BitAnd for FormatSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for FormatSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl std::fmt::Debug for FormatSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
