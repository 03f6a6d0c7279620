//! What the name of an element or attribute says about its values.
//!
//! A name is split into words, in any case style, and the last word that the table knows decides:
//! `unitPriceNet` is a price, and `price_id` an identifier. A hint only widens a type, or chooses
//! among types that all fit, so a wrong one never refuses a sample.

mod lists;
mod plurals;
mod table;

use std::collections::HashMap;
use std::sync::LazyLock;

use heck::ToSnakeCase;

pub use lists::{is_plural, names_list_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// A postal code, an account or article number: its digits are no quantity.
    Code,
    Phone,
    /// A key, which may well be a number, but is no binary data.
    Identifier,
    Version,
    Elapsed,
    /// A date or a time of day.
    Moment,
    /// A number that can pass two thousand million.
    Size,
    /// A price or a measure.
    Fraction,
    /// A position or extent, which is whole in some formats.
    Extent,
    Flag,
    Country,
    Currency,
    Language,
    /// A city, a brand or a person.
    ProperName,
    Prose,
}

struct Table {
    /// A silent word has no hint.
    words: HashMap<&'static str, Option<Hint>>,
    endings: Vec<(&'static str, Hint)>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut words: HashMap<_, _> = (table::SILENT.split_whitespace().map(|w| (w, None))).collect();
    let mut endings = Vec::new();
    for &(hint, list) in table::WORDS {
        for word in list.split_whitespace() {
            words.insert(word.trim_start_matches('*'), Some(hint));
            endings.extend(word.strip_prefix('*').map(|ending| (ending, hint)));
        }
    }
    Table { words, endings }
});

impl Hint {
    /// For the local name of an element or attribute, and that of the element round it.
    pub fn of(name: &str, around: Option<&str>) -> Option<Hint> {
        let words = words(name);
        let words = Vec::from_iter(words.iter().map(String::as_str));
        let inherited = || Hint::of(around?, None);
        match words[..] {
            [only] if is_listed(table::STAND_INS, only) => return inherited(),
            [first, _, ..] if is_listed(table::QUESTIONS, first) => return Some(Hint::Flag),
            _ => {}
        }
        let mut said = (0..words.len()).rev().filter_map(|at| meaning(&words, at));
        let last = said.next()??;
        // The code or name of a country is a country.
        let owner = match (last, words.len()) {
            (Hint::Code | Hint::Identifier | Hint::Prose, 1) => inherited(),
            (Hint::Code | Hint::Identifier | Hint::Prose, _) => said.next().flatten(),
            _ => None,
        };
        let is_owner =
            |owner: &Hint| owner.is_open_set() && (last == Hint::Prose || owner.has_codes());
        owner.filter(is_owner).or(Some(last))
    }

    /// Whether the values come from a set that no sample shows whole.
    pub fn is_open_set(self) -> bool {
        self.has_codes() || self == Hint::ProperName
    }

    fn has_codes(self) -> bool {
        matches!(self, Hint::Country | Hint::Currency | Hint::Language)
    }

    /// What follows from it, for a reviewer.
    pub fn consequence(self) -> &'static str {
        match self {
            Hint::Code | Hint::Identifier => "the name says that it is a code",
            Hint::Phone => "the name says that it is a phone number",
            Hint::Version => "the name says that it is a version",
            Hint::Elapsed => {
                "the name says that it is an elapsed time, which can pass 24 hours or have a fraction"
            }
            Hint::Moment => "the name says that it is a date or time",
            Hint::Size => "the name says that it can outgrow int",
            Hint::Fraction | Hint::Extent => "the name says that it can have a fraction",
            Hint::Flag => "the name says that it is a flag",
            Hint::Country => "the name says that it is a country, and there are more",
            Hint::Currency => "the name says that it is a currency, and there are more",
            Hint::Language => "the name says that it is a language, and there are more",
            Hint::ProperName => "the name says that it is a proper name, and there are more",
            Hint::Prose => "the name says that it is free text",
        }
    }
}

/// Whether an element is named as the place for what a format does not define.
pub fn names_extensions(name: &str) -> bool {
    (words(name).iter()).any(|word| is_listed(table::EXTENSIONS, word))
}

/// The words of a name in small letters, without the digits that end them.
fn words(name: &str) -> Vec<String> {
    (name.to_snake_case().split('_'))
        .map(|word| {
            word.trim_end_matches(|c: char| c.is_ascii_digit())
                .to_owned()
        })
        .filter(|word| !word.is_empty())
        .collect()
}

/// What one word says, together with the word before it or else alone. None if it is unknown.
fn meaning(words: &[&str], at: usize) -> Option<Option<Hint>> {
    let word = words[at];
    let pair = at
        .checked_sub(1)
        .map(|before| [words[before], word].concat());
    let known = |word: &str| TABLE.words.get(word).copied();
    let compound = || TABLE.endings.iter().find(|(end, _)| word.ends_with(end));
    (pair.as_deref().and_then(known))
        .or_else(|| known(word))
        .or_else(|| compound().map(|&(_, hint)| Some(hint)))
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

#[cfg(test)]
mod tests {
    use super::Hint::{self, *};
    use super::table;

    #[test]
    fn the_last_known_word_decides_in_any_case_style() {
        for (name, around, hint) in [
            ("postalCode", None, Some(Code)),
            ("PART_NO", None, Some(Code)),
            ("numero_serie", None, Some(Code)),
            ("KfzKennzeichen", None, Some(Code)),
            ("phone2", None, Some(Phone)),
            ("unit-price-net", None, Some(Fraction)),
            ("Verkaufspreis", None, Some(Fraction)),
            ("ЦенаЗаЕдиницу", None, Some(Fraction)),
            ("商品价格", None, Some(Fraction)),
            ("price_id", None, Some(Identifier)),
            ("priceType", None, None),
            ("capacity", None, None),
            ("conversion", None, None),
            ("isTaxFree", None, Some(Flag)),
            ("currencyID", None, Some(Currency)),
            ("CityName", None, Some(ProperName)),
            ("vendorCode", None, Some(Code)),
            ("name", Some("brand"), Some(ProperName)),
            ("value", Some("price"), Some(Fraction)),
            ("code", Some("price"), Some(Code)),
            ("_", Some("price"), None),
        ] {
            assert_eq!(Hint::of(name, around), hint, "{name}");
        }
    }

    #[test]
    fn no_word_has_two_meanings() {
        let lists = table::WORDS.iter().map(|(_, list)| *list);
        let words = lists.chain([table::SILENT]).flat_map(str::split_whitespace);
        let mut seen = std::collections::BTreeSet::new();
        for word in words {
            assert!(seen.insert(word.trim_start_matches('*')), "{word}");
        }
    }
}
