//! Finds where the usual text, tag and value end, a [`Block`] at a time.
//!
//! The text is checked, so no byte up to the space is other than white space.

use crate::read::xml::block::{Block, first};

/// A longer tag is left to the tokenizer.
const MOST_TAG_BYTES: usize = 16 * Block::BYTES;

/// The length of the text before the next `<` or `&`, and whether it is known to be blank.
#[inline(always)]
pub(super) fn text(ahead: &[u8]) -> Option<(usize, bool)> {
    let Some(block) = Block::at(ahead) else {
        return Some((memchr::memchr2(b'<', b'&', ahead)?, false));
    };
    let (length, blanks) = (first(block.any_of(*b"<&")), first(!block.up_to(b' ')));
    if length < Block::BYTES {
        return Some((length, blanks == length));
    }
    let rest = &ahead[Block::BYTES..];
    let more = memchr::memchr2(b'<', b'&', rest)?;
    let is_blank = |rest: Block| first(!rest.up_to(b' ')) == more;
    let is_blank = blanks == Block::BYTES && Block::at(rest).is_some_and(is_blank);
    Some((Block::BYTES + more, is_blank))
}

/// Where the `>` stands that ends a tag, if that is plain to see: no value before it is open, and
/// all are in double quotes.
#[inline(always)]
pub(super) fn end_of_tag(ahead: &[u8]) -> Option<usize> {
    let (mut doubles, mut singles) = (0, 0);
    for start in (0..MOST_TAG_BYTES).step_by(Block::BYTES) {
        let block = Block::at(ahead.get(start..)?)?;
        let closings = block.each(b'>');
        let inside = closings.wrapping_sub(1) & !closings;
        doubles ^= block.each(b'"') & inside;
        singles |= block.each(b'\'') & inside;
        if closings != 0 {
            let is_plain = singles == 0 && doubles.count_ones().is_multiple_of(2);
            return is_plain.then_some(start + first(closings));
        }
    }
    None
}

/// Whether the value of this `length` has no reference, no `<`, and no blank but the space.
#[inline(always)]
pub(super) fn is_normal_value(ahead: &[u8], length: usize) -> bool {
    let is_special = |byte: u8| (byte == b'<') | (byte == b'&') | (byte < b' ');
    match Block::at(ahead).filter(|_| length <= Block::BYTES) {
        Some(block) => first(block.any_of(*b"<&") | block.up_to(b' ' - 1)) >= length,
        // Without an early exit, this compiles to vector instructions.
        None => !(ahead[..length].iter()).fold(false, |any, &byte| any | is_special(byte)),
    }
}

#[cfg(test)]
mod tests {
    use quick_xml::parser::{ElementParser, Parser};

    use super::{end_of_tag, is_normal_value, text};

    fn random_texts(alphabet: &'static [u8]) -> impl Iterator<Item = Vec<u8>> {
        let mut random = fastrand::Rng::with_seed(1);
        (0..20_000).map(move |_| {
            let (usual, rarity) = (*random.choice(b" n").unwrap(), random.usize(1..60));
            let length = random.usize(..120);
            let byte = |_| {
                *alphabet
                    .get(random.usize(..rarity * alphabet.len()))
                    .unwrap_or(&usual)
            };
            (0..length).map(byte).collect()
        })
    }

    #[test]
    fn a_tag_ends_where_the_tokenizer_ends_it() {
        let mut found = 0;
        for tag in random_texts(b"\"\"\"'>>") {
            if let Some(end) = end_of_tag(&tag) {
                assert_eq!(ElementParser::default().feed(&tag), Some(end));
                found += usize::from(tag[..end].contains(&b'"'));
            }
        }
        assert!(found > 300, "{found}");
    }

    #[test]
    fn texts_and_values_are_judged_as_byte_by_byte() {
        let mut long_blanks = 0;
        for bytes in random_texts(b"<&\nx") {
            let length = bytes.iter().position(|byte| b"<&".contains(byte));
            assert_eq!(text(&bytes).map(|(length, _)| length), length);
            if let Some((length, true)) = text(&bytes) {
                assert!(bytes[..length].trim_ascii().is_empty());
                long_blanks += usize::from(length > 32);
            }
            let value = &bytes[..bytes.len() / 2];
            let is_normal = !value.iter().any(|byte| b"<&\n".contains(byte));
            assert_eq!(is_normal_value(&bytes, value.len()), is_normal);
        }
        assert!(long_blanks > 100, "{long_blanks}");
    }
}
