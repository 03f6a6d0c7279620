//! From a rules file on disk to its text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::Rules;
use crate::base::diagnostic::{Error, ErrorKind};

/// Far more than anybody writes, and an end to a file that has none.
const MAX_MEBIBYTES: u64 = 16;

impl Rules {
    /// Reads a file in UTF-8 or UTF-16.
    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let name = path.to_string_lossy();
        let refusal = |kind, message: String| Error::new(kind, message).in_file(&*name);
        let mut bytes = Vec::new();
        let most = MAX_MEBIBYTES << 20;
        let size = File::open(path)
            .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
            .map_err(|error| refusal(ErrorKind::Io, format!("cannot read the rules: {error}")))?;
        if size as u64 > most {
            let message = format!("a rules file may have at most {MAX_MEBIBYTES} MiB");
            return Err(refusal(ErrorKind::Limit, message));
        }
        // TOML begins with an ASCII character, which gives away UTF-16 that has no mark.
        let encoding = match bytes[..] {
            [0, 1..=127, ..] => encoding_rs::UTF_16BE,
            [1..=127, 0, ..] => encoding_rs::UTF_16LE,
            _ => encoding_rs::UTF_8,
        };
        let (text, encoding, is_damaged) = encoding.decode(&bytes);
        if is_damaged {
            let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            let message = format!("the bytes here are not {}", encoding.name());
            return Err(refusal(ErrorKind::Rules, message)
                .at(super::parse::Lines::new(&text).position(offset))
                .with_hint("save the file as UTF-8"));
        }
        Self::parse(&name, &text)
    }
}
