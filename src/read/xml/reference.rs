//! The syntax of references: `&#65;`, `&amp;` and `&name;`.

use quick_xml::escape::resolve_xml_entity;

use super::chars::{is_char, is_name_start, leading_name_chars};
use super::fault::{Fault, shown};
use super::{FlawKind, gap};

/// The entities that pages borrow from HTML most often, with their code points.
const HTML_ENTITIES: &[(&str, u32)] = &[
    ("nbsp", 160),
    ("copy", 169),
    ("reg", 174),
    ("eacute", 233),
    ("ndash", 8211),
    ("mdash", 8212),
    ("rsquo", 8217),
    ("hellip", 8230),
    ("euro", 8364),
];

pub(super) enum Reference<'a> {
    Character(char),
    /// One of the five built-in entities, as its text.
    Predefined(&'static str),
    Entity(&'a str),
}

impl<'a> Reference<'a> {
    /// Reads the reference at the `&` with which `text` begins, and returns its length too.
    pub fn parse(text: &'a str, xml_1_1: bool) -> Result<(Self, usize), Fault> {
        let numeric = text[1..].starts_with('#');
        let start = 1 + usize::from(numeric);
        let body = leading_name_chars(&text[start..]);
        let end = start + body.len();
        if !text[end..].starts_with(';') || !(numeric || body.starts_with(is_name_start)) {
            return Err(bare_ampersand(text));
        }
        let reference = if numeric {
            Self::Character(character(body, xml_1_1).map_err(|fault| fault.moved_to(text))?)
        } else {
            resolve_xml_entity(body).map_or(Self::Entity(body), Self::Predefined)
        };
        Ok((reference, end + 1))
    }
}

fn character(number: &str, xml_1_1: bool) -> Result<char, Fault> {
    let code = match number.strip_prefix('x') {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    let kind = match code.ok().and_then(char::from_u32) {
        Some(character) if is_char(character) => return Ok(character),
        Some('\u{1}'..' ') if xml_1_1 => return Ok(gap::CONTROL),
        Some(_) => FlawKind::ControlCharacter,
        None => FlawKind::BadReference,
    };
    let message = format!("`&#{};` is not a character that XML allows", shown(number));
    Err(Fault::malformed(number, message).of_kind(kind))
}

/// What the reference that begins `text` and has this `fault` is read as, and how long it is.
pub(super) fn repair(text: &str, fault: &Fault) -> (&'static str, usize) {
    let length = || text.find(';').map_or(text.len(), |end| end + 1);
    match fault.flaw {
        Some(FlawKind::ControlCharacter) => ("", length()),
        Some(FlawKind::BareAmpersand) if lacks_only_semicolon(&text[1..]) => (gap::DAMAGE, 1),
        Some(FlawKind::BareAmpersand) => ("&", 1),
        _ => (gap::DAMAGE, length()),
    }
}

/// Whether what follows a bare `&` may have been meant as a reference, as in `&nbsp` or `&#233`.
fn lacks_only_semicolon(text: &str) -> bool {
    let name = leading_name_chars(text);
    let is_known = resolve_xml_entity(name).is_some() || html_code(name).is_some();
    text.starts_with('#') || (is_known && !text[name.len()..].starts_with('='))
}

fn html_code(name: &str) -> Option<u32> {
    let found = HTML_ENTITIES.iter().find(|(html, _)| *html == name);
    found.map(|&(_, code)| code)
}

pub(super) fn bare_ampersand(place: &str) -> Fault {
    Fault::malformed(place, "a bare `&` is not allowed in XML")
        .with_hint("write `&amp;`, or end the reference with `;`")
        .of_kind(FlawKind::BareAmpersand)
}

pub(super) fn undeclared_entity(name: &str, place: &str) -> Fault {
    let hint = match html_code(name) {
        Some(code) => format!("`&{name};` is HTML, not XML: write `&#{code};`"),
        None => "XML knows only &lt; &gt; &amp; &quot; and &apos;: \
                 write the character itself, or declare the entity in a DOCTYPE"
            .to_owned(),
    };
    Fault::malformed(
        place,
        format!("the entity `{}` is not declared", shown(name)),
    )
    .with_hint(hint)
    .of_kind(FlawKind::UndeclaredEntity)
}
