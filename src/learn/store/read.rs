//! Recognizes and opens a model file, and says what is wrong with one that does not open.

use std::io::Read;

use serde::Deserialize;

use super::check::{Damage, check, check_total};
use super::decode::decode;
use super::format::{FORMAT, File, VERSION};
use crate::base::diagnostic::{Error, ErrorKind, Position, clipped};
use crate::learn::model::Model;

/// How every version begins, blanks aside.
const SIGNATURE: &[u8] = br#"{"format":"xsdinfer-model""#;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// A bound on what a small gzip stream may unpack into memory.
const MAX_BYTES: u64 = 1 << 31;
const LONGEST_FLAW: usize = 200;
const WAY_OUT: &str = "restore it from a copy, or learn it again from its documents";

/// Whether a file that begins with `head` is meant as a model, be it whole or not.
pub fn is_model(head: &[u8]) -> bool {
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
    let mut marks = (head.iter().filter(|byte| !byte.is_ascii_whitespace())).peekable();
    marks.peek().is_some() && marks.zip(SIGNATURE).all(|(found, wanted)| found == wanted)
}

/// Reads a model from unpacked bytes. `file` is the name for errors.
pub fn load(file: &str, input: impl Read) -> Result<Model, Error> {
    open(input).map_err(|error| error.in_file(file))
}

fn open(input: impl Read) -> Result<Model, Error> {
    let file = parse(&read(input)?)?;
    if file.hash != file.checksum() {
        let message = "the model was edited or damaged: its checksum does not match";
        return Err(Error::new(ErrorKind::Model, message).with_hint(WAY_OUT));
    }
    let model = decode(file).map_err(damaged)?;
    check(&model).map_err(damaged)?;
    check_total(&model)?;
    Ok(model)
}

fn read(mut input: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let mut read_up_to = |limit: u64, bytes: &mut Vec<u8>| {
        let outcome = input.by_ref().take(limit).read_to_end(bytes);
        outcome.map_err(|error| match error.downcast::<Error>() {
            Ok(gzip) => damaged(gzip.message().to_owned()),
            Err(error) => Error::new(ErrorKind::Io, format!("cannot read the model: {error}")),
        })
    };
    // A huge document in a model's place is refused without being read.
    read_up_to(1 << 12, &mut bytes)?;
    if !is_model(&bytes) {
        return Err(not_a_model(&bytes));
    }
    if read_up_to(MAX_BYTES, &mut bytes)? as u64 == MAX_BYTES {
        return Err(Error::new(
            ErrorKind::Limit,
            "the model is larger than 2 GiB",
        ));
    }
    Ok(bytes)
}

fn not_a_model(head: &[u8]) -> Error {
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
    let message = match head.trim_ascii_start() {
        [] => "the file is empty, and no model",
        [b'<', ..] => "this is an XML document, not a model",
        [b'{' | b'[', ..] => "this is JSON, but not a model",
        _ => "this is not a model",
    };
    Error::new(ErrorKind::Model, message)
        .with_hint("make one with: xsdinfer learn -o feed.model INPUT...")
}

fn parse(bytes: &[u8]) -> Result<File, Error> {
    /// What every version has.
    #[derive(Deserialize)]
    struct Header {
        version: u64,
    }
    let json = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
    let parsed = serde_json::from_slice::<File>(json);
    let version = match &parsed {
        Ok(file) => file.version,
        Err(_) => serde_json::from_slice(json).map_or(VERSION, |header: Header| header.version),
    };
    match parsed {
        _ if version > VERSION => {
            let message = format!(
                "the model has format version {version}, and this xsdinfer reads up to {VERSION}"
            );
            Err(Error::new(ErrorKind::Model, message).with_hint("open it with a newer xsdinfer"))
        }
        Ok(file) if file.format == FORMAT && version > 0 => Ok(file),
        Ok(_) => Err(damaged("its format or version never existed".to_owned())),
        Err(error) if error.is_eof() => {
            Err(Error::new(ErrorKind::Model, "the model is cut off").with_hint(WAY_OUT))
        }
        Err(error) => {
            let text = error.to_string();
            let cause = text
                .rsplit_once(" at line ")
                .map_or(&*text, |parts| parts.0);
            Err(damaged(cause.to_owned()).at(Position {
                line: error.line() as u64,
                column: error.column().max(1) as u64,
            }))
        }
    }
}

fn damaged(flaw: Damage) -> Error {
    let message = format!("the model is damaged: {}", clipped(&flaw, LONGEST_FLAW));
    Error::new(ErrorKind::Model, message).with_hint(WAY_OUT)
}
