//! The XML declaration: `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`.

use super::chars::is_space;
use super::cursor::Cursor;
use super::fault::{Fault, shown};

pub(super) struct Declaration<'a> {
    pub xml_1_1: bool,
    pub encoding: Option<&'a str>,
    pub standalone: bool,
}

impl<'a> Declaration<'a> {
    pub fn begins(bytes: &[u8]) -> bool {
        matches!(bytes.strip_prefix(b"<?xml"), Some([next, ..]) if is_space(*next))
    }

    pub fn parse(text: &'a str) -> Result<Self, Fault> {
        let mut cursor = Cursor::new(text, "the XML declaration");
        cursor.require("<?xml")?;
        let Some(version) = field(&mut cursor, "version", is_version)? else {
            cursor.skip_space();
            return Err(cursor.expected("`version`"));
        };
        let encoding = field(&mut cursor, "encoding", is_encoding_name)?;
        let standalone = field(&mut cursor, "standalone", |value| {
            matches!(value, "yes" | "no")
        })?;
        cursor.skip_space();
        cursor.require("?>")?;
        Ok(Self {
            xml_1_1: version == "1.1",
            encoding,
            standalone: standalone == Some("yes"),
        })
    }
}

fn field<'a>(
    cursor: &mut Cursor<'a>,
    name: &str,
    is_valid: fn(&str) -> bool,
) -> Result<Option<&'a str>, Fault> {
    let start = cursor.rest;
    if !(cursor.skip_space() && cursor.eat(name)) {
        cursor.rest = start;
        return Ok(None);
    }
    cursor.skip_space();
    cursor.require("=")?;
    cursor.skip_space();
    let value = cursor.quoted()?;
    if !is_valid(value) {
        let message = format!("`{}` is not a valid value for `{name}`", shown(value));
        return Err(Fault::malformed(value, message));
    }
    Ok(Some(value))
}

/// The fifth edition reads any other 1.x as 1.0.
fn is_version(value: &str) -> bool {
    value
        .strip_prefix("1.")
        .is_some_and(|minor| !minor.is_empty() && minor.bytes().all(|b| b.is_ascii_digit()))
}

fn is_encoding_name(value: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"._-".contains(&byte);
    value.starts_with(|first: char| first.is_ascii_alphabetic()) && value.bytes().all(is_allowed)
}
