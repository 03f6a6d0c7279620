//! Tells plurals by their endings. The crates for this compile their rules on each run, which takes
//! as long as learning several megabytes.

use super::is_listed;
use super::table::{
    IRREGULAR_PLURALS, PLURAL_ENDINGS, PLURALS_WITH_US, REGULAR_PLURALS, SINGULARS_WITH_S,
};

/// A shorter word with an ending is often another word: `use`, `user`.
const STEM_LETTERS: usize = 4;

/// The ends of singulars, each with that of its plural.
fn ends(table: &str) -> impl Iterator<Item = (&str, &str)> {
    (table.split_whitespace()).filter_map(|pair| pair.split_once('/'))
}

pub fn is_english_plural(word: &str) -> bool {
    match word.strip_suffix('s') {
        Some(stem) if stem.ends_with('u') => is_listed(PLURALS_WITH_US, word),
        Some(stem) => {
            !(stem.ends_with('s') || stem.ends_with("si") || is_listed(SINGULARS_WITH_S, word))
        }
        None => ends(IRREGULAR_PLURALS).any(|(_, several)| word.ends_with(several)),
    }
}

/// In English.
pub fn is_plural_of(plural: &str, singular: &str) -> bool {
    let mut ends = ends(REGULAR_PLURALS).chain(ends(IRREGULAR_PLURALS));
    ends.any(|(one, several)| {
        (singular.strip_suffix(one)).is_some_and(|stem| plural.strip_prefix(stem) == Some(several))
    })
}

/// `Rechnungen`, `prodotti`, `Товары`, `Bücher`.
pub fn is_foreign_plural(plural: &str, singular: &str) -> bool {
    let plain = |word: &str| word.replace('ä', "a").replace('ö', "o").replace('ü', "u");
    let (plural, singular) = (plain(plural), plain(singular));
    let ending = |stem: &str| {
        plural
            .strip_prefix(stem)
            .is_some_and(|end| is_listed(PLURAL_ENDINGS, end))
    };
    plural != singular
        && singular.chars().count() >= STEM_LETTERS
        && (ending(&singular) || ending(stem(&singular)))
}

/// Without the last vowel, which many languages change for the plural.
pub fn stem(word: &str) -> &str {
    word.strip_suffix(|last| "aeoаеоья".contains(last))
        .unwrap_or(word)
}
