//! The encodings that can be read, by the names that XML documents give them.
//!
//! encoding_rs follows the web, where ASCII and several ISO encodings stand for Windows code pages.
//! In XML they mean themselves, so they are told apart here.

use std::fmt;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_874, WINDOWS_1252, WINDOWS_1254};

use crate::read::xml::fault::shown;

/// A character encoding, parsed from a name such as `UTF-8`, `ISO-8859-1` or `Shift_JIS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    pub(super) base: &'static encoding_rs::Encoding,
    pub(super) variant: Variant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variant {
    Plain,
    /// No byte above 0x7F is allowed.
    Ascii,
    /// The bytes 0x80 to 0x9F are control characters.
    Iso(&'static str),
}

impl Encoding {
    pub(super) const UTF_8: Self = Self::plain(UTF_8);
    pub(super) const UTF_16LE: Self = Self::plain(UTF_16LE);
    pub(super) const UTF_16BE: Self = Self::plain(UTF_16BE);

    const fn plain(base: &'static encoding_rs::Encoding) -> Self {
        let variant = Variant::Plain;
        Self { base, variant }
    }

    pub(super) fn is_utf16(self) -> bool {
        self == Self::UTF_16LE || self == Self::UTF_16BE
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        if name.eq_ignore_ascii_case("utf-8") {
            return Ok(Self::UTF_8);
        }
        let label = name.trim().to_ascii_lowercase();
        let label = match label.as_str() {
            "utf16" | "iso-10646-ucs-2" => "utf-16",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "cp874" => "windows-874",
            "macroman" => "macintosh",
            label => label,
        };
        let lookup =
            |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let base = lookup(label)
            .or_else(|| lookup(&label.replace('_', "-")))
            .or_else(|| lookup(&label.replace(['-', '_'], "")))
            .ok_or_else(|| format!("the encoding `{}` is not supported", shown(name)))?;
        let variant = match base {
            _ if label.contains("125") || label.contains("874") => Variant::Plain,
            _ if label.contains("ascii") || label.starts_with("ansi") => Variant::Ascii,
            _ if base == WINDOWS_1252 => Variant::Iso("ISO-8859-1"),
            _ if base == WINDOWS_1254 => Variant::Iso("ISO-8859-9"),
            _ if base == WINDOWS_874 => Variant::Iso("ISO-8859-11"),
            _ => Variant::Plain,
        };
        Ok(Self { base, variant })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.variant {
            Variant::Plain => self.base.name(),
            Variant::Ascii => "US-ASCII",
            Variant::Iso(name) => name,
        })
    }
}
