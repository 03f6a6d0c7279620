//! The character classes of XML 1.0, fifth edition.

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

#[inline]
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

pub(super) fn is_space_char(character: char) -> bool {
    u8::try_from(character).is_ok_and(is_space)
}

/// How much white space checked text begins with. No other character up to the space gets past the
/// checks.
#[inline(always)]
pub(super) fn leading_blanks(text: &[u8]) -> usize {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let mut count = 0;
    while let Some(&word) = text[count..].first_chunk() {
        // The top bit of each byte above the space. Only such a byte can carry into the next.
        let word = u64::from_le_bytes(word);
        let visible = (word | word.wrapping_add(EACH * (0x7f - 0x20))) & (EACH * 0x80);
        if visible != 0 {
            return count + visible.trailing_zeros() as usize / 8;
        }
        count += 8;
    }
    count
        + text[count..]
            .iter()
            .take_while(|&&byte| byte <= b' ')
            .count()
}

/// Whether XML allows this character at all.
pub fn is_char(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

pub(super) fn is_name_start(character: char) -> bool {
    matches!(character,
        'a'..='z' | 'A'..='Z' | '_' | ':'
        | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

pub(super) fn is_name_char(character: char) -> bool {
    is_name_start(character)
        || matches!(character,
            '0'..='9' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}

/// The name characters with which `text` begins.
pub(super) fn leading_name_chars(text: &str) -> &str {
    &text[..text.find(|c| !is_name_char(c)).unwrap_or(text.len())]
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(is_name_start) && text.chars().all(is_name_char)
}

/// Whether `text` is an XML name without a colon.
pub fn is_ncname(text: &str) -> bool {
    is_name(text) && !text.contains(':')
}

/// Compares two names or words. Most are so short that the call to `memcmp` would cost more than the work.
#[inline(always)]
pub fn same(a: &[u8], b: &[u8]) -> bool {
    fn ends<const N: usize>(bytes: &[u8]) -> (Option<&[u8; N]>, Option<&[u8; N]>) {
        (bytes.first_chunk(), bytes.last_chunk())
    }
    a.len() == b.len()
        && match a.len() {
            8..=16 => ends::<8>(a) == ends::<8>(b),
            4..8 => ends::<4>(a) == ends::<4>(b),
            2..4 => ends::<2>(a) == ends::<2>(b),
            17..=32 => ends::<16>(a) == ends::<16>(b),
            1 => a[0] == b[0],
            _ => a == b,
        }
}

/// The whole characters in the first `bytes` of `text`.
pub(super) fn clip(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len()))
        .rev()
        .find_map(|end| text.get(..end))
        .unwrap_or_default()
}
