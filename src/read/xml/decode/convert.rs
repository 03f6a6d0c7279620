//! Turns the bytes of one encoding into text.

use encoding_rs::DecoderResult;

use super::encoding::{Encoding, Variant};
use super::window::Window;

pub(super) struct Converter {
    pub encoding: Encoding,
    method: Method,
    decoded: String,
}

enum Method {
    Utf8,
    /// The characters of the bytes from 0x80 up.
    Table(Vec<Option<char>>),
    Library(encoding_rs::Decoder),
}

impl Converter {
    pub fn new(encoding: Encoding) -> Self {
        let table = |character: fn(Encoding, u8) -> Option<char>| {
            let upper_half = (0x80..=0xff).map(|byte| character(encoding, byte));
            Method::Table(upper_half.collect())
        };
        let method = match encoding.variant {
            Variant::Plain if encoding == Encoding::UTF_8 => Method::Utf8,
            Variant::Plain if encoding.base.name().starts_with("windows-") => table(windows),
            Variant::Plain => Method::Library(encoding.base.new_decoder_without_bom_handling()),
            Variant::Ascii => Method::Table(vec![None; 128]),
            Variant::Iso(_) => table(iso),
        };
        Self {
            encoding,
            method,
            decoded: String::new(),
        }
    }

    /// Whether a byte that looks like ASCII is that, whatever came before it.
    pub fn is_stateless(&self) -> bool {
        !matches!(self.method, Method::Library(_))
    }

    /// Adds `bytes` to the window, and returns how many were used: all but the start of a
    /// character, unless they are the `last`.
    pub fn convert(&mut self, bytes: &[u8], last: bool, window: &mut Window) -> usize {
        let decoded = &mut self.decoded;
        let mut rest = bytes;
        match &mut self.method {
            Method::Utf8 => return convert_utf8(bytes, last, window),
            Method::Table(table) => loop {
                let ascii = encoding_rs::Encoding::ascii_valid_up_to(rest);
                decoded.push_str(str::from_utf8(&rest[..ascii]).unwrap_or_default());
                rest = &rest[ascii..];
                while let [byte @ 0x80..=0xff, after @ ..] = rest {
                    rest = after;
                    match table[usize::from(byte - 0x80)] {
                        Some(character) => decoded.push(character),
                        None => {
                            flush(decoded, window);
                            window.push_undecoded();
                        }
                    }
                }
                if rest.is_empty() {
                    break;
                }
            },
            Method::Library(decoder) => loop {
                decoded.reserve(4096);
                let (result, used) =
                    decoder.decode_to_string_without_replacement(rest, decoded, last);
                rest = &rest[used..];
                flush(decoded, window);
                match result {
                    DecoderResult::InputEmpty => break,
                    DecoderResult::OutputFull => {}
                    DecoderResult::Malformed(..) => window.push_undecoded(),
                }
            },
        }
        flush(decoded, window);
        bytes.len()
    }
}

fn flush(decoded: &mut String, window: &mut Window) {
    window.push(decoded);
    decoded.clear();
}

fn iso(encoding: Encoding, byte: u8) -> Option<char> {
    match byte {
        ..0xa0 => Some(byte.into()),
        _ => as_on_the_web(encoding, byte),
    }
}

/// The web fills the gaps of a code page with control characters. Such a byte most often means
/// that the file is UTF-8, and some validators refuse it.
fn windows(encoding: Encoding, byte: u8) -> Option<char> {
    as_on_the_web(encoding, byte).filter(|character| !character.is_control())
}

fn as_on_the_web(encoding: Encoding, byte: u8) -> Option<char> {
    let bytes = [byte];
    let text = encoding
        .base
        .decode_without_bom_handling_and_without_replacement(&bytes)?;
    text.chars().next()
}

fn convert_utf8(mut bytes: &[u8], last: bool, window: &mut Window) -> usize {
    // The final character may be incomplete, so it waits for the next call.
    let tail = bytes.len().saturating_sub(3);
    let is_whole = last || bytes.last().is_some_and(u8::is_ascii);
    if !is_whole && let Some(lead) = bytes[tail..].iter().rposition(|&byte| byte >= 0xc0) {
        bytes = &bytes[..tail + lead];
    }
    if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
        window.push(text);
        return bytes.len();
    }
    for chunk in bytes.utf8_chunks() {
        window.push(chunk.valid());
        if !chunk.invalid().is_empty() {
            window.push_undecoded();
        }
    }
    bytes.len()
}
