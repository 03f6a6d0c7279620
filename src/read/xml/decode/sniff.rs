//! What the first bytes of a document say about the rest.

use super::Encoding;
use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::xml::declaration::Declaration;

pub(super) const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

const PACKED: Option<&str> = Some("unpack it first");
/// An offset, the bytes found there, what they give away, and the way out.
const OTHER_FORMATS: &[(usize, &[u8], &str, Option<&str>)] = &[
    (0, b"PK\x03\x04", "a zip archive", PACKED),
    (0, b"PK\x05\x06", "a zip archive", PACKED),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7z archive", PACKED),
    (0, b"Rar!\x1a\x07", "a RAR archive", PACKED),
    (257, b"ustar\0", "a tar archive", PACKED),
    (257, b"ustar  \0", "a tar archive", PACKED),
    (0, b"\x1f\x8b", "gzip data", PACKED),
    (0, b"BZh", "bzip2 data", PACKED),
    (0, b"\xfd7zXZ\0", "xz data", PACKED),
    (0, b"\x28\xb5\x2f\xfd", "zstd data", PACKED),
    (0, b"%PDF-", "a PDF file", None),
    (0, b"\x89PNG", "a PNG image", None),
    (0, b"\xff\xd8\xff", "a JPEG image", None),
    (0, b"\xd0\xcf\x11\xe0", "a binary Office file", None),
    (0, b"\x03\0\x08\0", "a compiled Android resource", None),
    (0, b"bplist0", "a binary property list", None),
];

/// Refuses a file that is plainly something else.
pub(super) fn check_format(head: &[u8]) -> Result<(), Error> {
    let refuse = |message: String| Error::new(ErrorKind::Malformed, message);
    for &(offset, magic, what, hint) in OTHER_FORMATS {
        if head.get(offset..offset + magic.len()) == Some(magic) {
            let error = refuse(format!("this is {what}, not XML"));
            return Err(hint.into_iter().fold(error, Error::with_hint));
        }
    }
    let encoding = match head.get(..4).unwrap_or_default() {
        b"\xff\xfe\0\0" | b"\0\0\xfe\xff" | b"<\0\0\0" | b"\0\0\0<" => "UTF-32",
        b"\x4c\x6f\xa7\x94" => "EBCDIC",
        _ => return Ok(()),
    };
    Err(refuse(format!("the encoding {encoding} is not supported"))
        .with_hint("convert the file to UTF-8, for instance with iconv"))
}

/// The encoding that the bytes themselves prove, and the length of their byte order mark.
pub(super) fn evident_encoding(head: &[u8]) -> Option<(Encoding, usize)> {
    match head {
        [0xef, 0xbb, 0xbf, ..] => Some((Encoding::UTF_8, 3)),
        [0xff, 0xfe, ..] => Some((Encoding::UTF_16LE, 2)),
        [0xfe, 0xff, ..] => Some((Encoding::UTF_16BE, 2)),
        [b'<' | b' ' | b'\t' | b'\r' | b'\n', 0, ..] => Some((Encoding::UTF_16LE, 0)),
        [0, b'<' | b' ' | b'\t' | b'\r' | b'\n', ..] => Some((Encoding::UTF_16BE, 0)),
        _ => None,
    }
}

/// What decoding must know of a document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Dialect {
    pub(super) encoding: Encoding,
    /// It has two more characters that end a line.
    pub(super) xml_1_1: bool,
}

/// The dialect of a document that begins with `head`, in which ASCII is itself. Whatever is wrong
/// with the declaration is left for the parser to find.
pub(super) fn declared_dialect(head: &[u8]) -> Dialect {
    let declared = || {
        let head = Some(head.trim_ascii_start()).filter(|head| Declaration::begins(head))?;
        let text = str::from_utf8(&head[..=memchr::memchr(b'>', head)?]).ok()?;
        Declaration::parse(text).ok()
    };
    let declaration = declared();
    let encoding = (declaration.as_ref()).and_then(|it| it.encoding?.parse::<Encoding>().ok());
    Dialect {
        encoding: encoding
            .filter(|it| !it.is_utf16())
            .unwrap_or(Encoding::UTF_8),
        xml_1_1: declaration.is_some_and(|it| it.xml_1_1),
    }
}
