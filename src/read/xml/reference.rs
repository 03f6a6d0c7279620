//! The syntax of references: `&#65;`, `&amp;` and `&name;`.

use quick_xml::escape::resolve_xml_entity;

use super::chars::{is_char, is_name_start, leading_name_chars};
use super::fault::{Fault, shown};

pub(super) enum Reference<'a> {
    Character(char),
    /// One of the five built-in entities, as its text.
    Predefined(&'static str),
    Entity(&'a str),
}

impl<'a> Reference<'a> {
    /// Reads the reference at the `&` with which `text` begins, and returns its length too.
    pub fn parse(text: &'a str) -> Result<(Self, usize), Fault> {
        let numeric = text[1..].starts_with('#');
        let start = 1 + usize::from(numeric);
        let body = leading_name_chars(&text[start..]);
        let end = start + body.len();
        if !text[end..].starts_with(';') || !(numeric || body.starts_with(is_name_start)) {
            return Err(bare_ampersand(text));
        }
        let reference = if numeric {
            Self::Character(character(body).ok_or_else(|| {
                let message = format!("`&#{};` is not a character that XML allows", shown(body));
                Fault::malformed(text, message)
            })?)
        } else {
            resolve_xml_entity(body).map_or(Self::Entity(body), Self::Predefined)
        };
        Ok((reference, end + 1))
    }
}

fn character(number: &str) -> Option<char> {
    let code = match number.strip_prefix('x') {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?).filter(|&character| is_char(character))
}

pub(super) fn bare_ampersand(place: &str) -> Fault {
    Fault::malformed(place, "a bare `&` is not allowed in XML")
        .with_hint("write `&amp;`, or end the reference with `;`")
}
