//! The character classes of XML 1.0, fifth edition.

pub use crate::base::name::{is_char, is_name, is_name_char, is_name_start, is_ncname};

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

#[inline]
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

pub(super) fn is_space_char(character: char) -> bool {
    u8::try_from(character).is_ok_and(is_space)
}

/// The name characters with which `text` begins.
pub(super) fn leading_name_chars(text: &str) -> &str {
    &text[..text.find(|c| !is_name_char(c)).unwrap_or(text.len())]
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
