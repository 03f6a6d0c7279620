//! The named classes of characters, in the syntax of the regex crate.

use std::fmt::Write;

use crate::language::quirks::{LETTERS, MARKS};

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
                          Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co";

/// The blocks of living scripts and common signs, under their names in XSD 1.0.
#[rustfmt::skip]
const BLOCKS: &[(&str, u16, u16)] = &[
    ("BasicLatin", 0, 0x7F), ("Latin-1Supplement", 0x80, 0xFF), ("LatinExtended-A", 0x100, 0x17F),
    ("LatinExtended-B", 0x180, 0x24F), ("IPAExtensions", 0x250, 0x2AF),
    ("SpacingModifierLetters", 0x2B0, 0x2FF), ("CombiningDiacriticalMarks", 0x300, 0x36F),
    ("Greek", 0x370, 0x3FF), ("Cyrillic", 0x400, 0x4FF), ("Armenian", 0x530, 0x58F),
    ("Hebrew", 0x590, 0x5FF), ("Arabic", 0x600, 0x6FF), ("Syriac", 0x700, 0x74F),
    ("Thaana", 0x780, 0x7BF), ("Devanagari", 0x900, 0x97F), ("Bengali", 0x980, 0x9FF),
    ("Gurmukhi", 0xA00, 0xA7F), ("Gujarati", 0xA80, 0xAFF), ("Oriya", 0xB00, 0xB7F),
    ("Tamil", 0xB80, 0xBFF), ("Telugu", 0xC00, 0xC7F), ("Kannada", 0xC80, 0xCFF),
    ("Malayalam", 0xD00, 0xD7F), ("Sinhala", 0xD80, 0xDFF), ("Thai", 0xE00, 0xE7F),
    ("Lao", 0xE80, 0xEFF), ("Tibetan", 0xF00, 0xFFF), ("Myanmar", 0x1000, 0x109F),
    ("Georgian", 0x10A0, 0x10FF), ("HangulJamo", 0x1100, 0x11FF), ("Ethiopic", 0x1200, 0x137F),
    ("Cherokee", 0x13A0, 0x13FF), ("Khmer", 0x1780, 0x17FF), ("Mongolian", 0x1800, 0x18AF),
    ("LatinExtendedAdditional", 0x1E00, 0x1EFF), ("GreekExtended", 0x1F00, 0x1FFF),
    ("GeneralPunctuation", 0x2000, 0x206F), ("SuperscriptsandSubscripts", 0x2070, 0x209F),
    ("CurrencySymbols", 0x20A0, 0x20CF), ("LetterlikeSymbols", 0x2100, 0x214F),
    ("NumberForms", 0x2150, 0x218F), ("Arrows", 0x2190, 0x21FF),
    ("MathematicalOperators", 0x2200, 0x22FF), ("CJKSymbolsandPunctuation", 0x3000, 0x303F),
    ("Hiragana", 0x3040, 0x309F), ("Katakana", 0x30A0, 0x30FF), ("Bopomofo", 0x3100, 0x312F),
    ("HangulCompatibilityJamo", 0x3130, 0x318F), ("CJKUnifiedIdeographs", 0x4E00, 0x9FFF),
    ("HangulSyllables", 0xAC00, 0xD7A3), ("CJKCompatibilityIdeographs", 0xF900, 0xFAFF),
    ("ArabicPresentationForms-A", 0xFB50, 0xFDFF), ("ArabicPresentationForms-B", 0xFE70, 0xFEFE),
    ("HalfwidthandFullwidthForms", 0xFF00, 0xFFEF),
];

/// What stands between the brackets for `\s`, `\d`, `\w`, `\i` or `\c`.
pub fn of_letter(letter: char) -> Option<String> {
    Some(match letter {
        's' => r" \t\n\r".to_owned(),
        'd' => r"\p{Nd}".to_owned(),
        'w' => r"\p{L}\p{M}\p{N}\p{S}".to_owned(),
        'i' => format!("A-Za-z_:{}", ranges(LETTERS)),
        'c' => format!(r"A-Za-z_:0-9.\-{}{}", ranges(LETTERS), ranges(MARKS)),
        _ => return None,
    })
}

/// The same for `\p{name}`.
pub fn of_property(name: &str) -> Option<String> {
    let Some(block) = name.strip_prefix("Is") else {
        let is_known = CATEGORIES.split(' ').any(|known| known == name);
        return is_known.then(|| format!(r"\p{{gc={name}}}"));
    };
    let &(_, first, last) = BLOCKS.iter().find(|(known, ..)| *known == block)?;
    Some(ranges(&[(first, last)]))
}

fn ranges(ranges: &[(u16, u16)]) -> String {
    let mut class = String::new();
    for (first, last) in ranges {
        write!(class, r"\x{{{first:x}}}-\x{{{last:x}}}").expect("a string takes any text");
    }
    class
}

#[cfg(test)]
pub fn property_names() -> impl Iterator<Item = String> {
    let blocks = BLOCKS.iter().map(|(name, ..)| format!("Is{name}"));
    CATEGORIES.split(' ').map(str::to_owned).chain(blocks)
}
