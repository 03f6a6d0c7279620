//! Stands for a part of a value that is not known.
//!
//! The two characters are forbidden in XML, so they mean nothing else, and no name can hold them.
//! They pass through entities and defaults like any text, and become flags when a value is stored.

use super::batch::Flags;

/// A flaw whose repair is not certain.
pub(super) const DAMAGE: &str = "\u{ffff}";
/// A control character of XML 1.1, which a schema has no way to write.
pub(super) const CONTROL: char = '\u{fffe}';

/// Turns the gaps of `text[start..]` into U+FFFD, and returns what they say of the value.
#[inline]
pub(super) fn fill(text: &mut String, start: usize) -> Flags {
    let value = &text[start..];
    let mut flags = Flags::empty();
    // Both begin with this byte.
    if memchr::memchr(0xef, value.as_bytes()).is_some() {
        flags.set(Flags::UNKNOWN_ENTITY, value.contains(CONTROL));
        if value.contains(DAMAGE) {
            flags |= Flags::UNKNOWN_ENTITY | Flags::DAMAGED;
        }
    }
    if !flags.is_empty() {
        let filled = value
            .replace(CONTROL, "\u{fffd}")
            .replace(DAMAGE, "\u{fffd}");
        text.replace_range(start.., &filled);
    }
    flags
}
