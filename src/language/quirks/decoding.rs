//! The characters on which decoders differ: libxml2 reads the `\` of Shift_JIS as `¥`, and joins
//! the accents of windows-1258 to their letters.
//!
//! The table comes from decoding every character of every encoding with ours and with those of the
//! validators. A schema must not depend on the encoding of its samples, so each row holds for all.

use std::ops::RangeInclusive;

/// Encodings, and the characters that some validator reads otherwise in them.
#[rustfmt::skip]
const DISPUTED: [(&str, &str, &[RangeInclusive<char>]); 11] = [
    ("Shift_JIS, EUC-JP or ISO-2022-JP", "\\~¥‾―∥－～￠￡￢", &[]),
    ("GBK or GB18030", "·—€⊕ǹḿ\u{3000}〾", &[
        '\u{2e80}'..='\u{2fff}', '\u{3400}'..='\u{4dbf}', '\u{9fb4}'..='\u{9fbb}',
        '\u{fe10}'..='\u{fe19}',
    ]),
    ("Big5", "¯‧∕⊙╴﹑﹨／＼￥￭", &[]),
    ("East Asian encodings", "", &['\u{e000}'..='\u{f8ff}']),
    ("windows-1258", "\u{300}\u{301}\u{303}\u{309}\u{323}", &[]),
    ("windows-1255", "", &['\u{5b4}'..='\u{5c2}']),
    ("windows-874", "\u{a0}–‘’“”•…", &[]),
    ("macintosh", "\u{3a9}\u{2206}", &[]),
    ("ISO-8859-7", "\u{37a}\u{384}₯", &[]),
    ("ISO-8859-8", "\u{200e}\u{200f}", &[]),
    ("KOI8-U", "Ўў", &[]),
];

/// Whether validators read this word as we do, whatever its document's encoding.
pub fn is_decoded_alike(word: &str) -> bool {
    disputed_character(word).is_none()
}

/// The first character that some validator reads otherwise, and in which encodings.
pub fn disputed_character(word: &str) -> Option<(char, &'static str)> {
    let disputed = |character: char| {
        let row = DISPUTED.iter().find(|(_, signs, ranges)| {
            signs.contains(character) || ranges.iter().any(|range| range.contains(&character))
        });
        let korean = || is_rare_hangul(character).then_some("EUC-KR");
        Some((character, row.map(|row| row.0).or_else(korean)?))
    };
    (word.chars().filter(|c| !c.is_ascii_alphanumeric())).find_map(disputed)
}

/// A syllable that only Microsoft's extension of EUC-KR has.
fn is_rare_hangul(character: char) -> bool {
    ('\u{ac00}'..='\u{d7a3}').contains(&character) && {
        let syllable = character.to_string();
        let (bytes, ..) = encoding_rs::EUC_KR.encode(&syllable);
        bytes.iter().any(|&byte| byte < 0xa1)
    }
}
