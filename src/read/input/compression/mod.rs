//! Gzip, bzip2, xz and zstd, known by their first bytes.
//!
//! A file may hold several streams of one kind, with padding after each. Damage is an I/O error
//! that wraps an [`Error`]. If the file is cut off, all that can be unpacked comes first, and the
//! error's kind is `UnexpectedEof`.

mod zstd;

use std::io::{self, BufRead, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;

use crate::base::diagnostic::{Error, ErrorKind};

/// Of the names of compressed files.
const ENDINGS: [&str; 4] = [".gz", ".bz2", ".xz", ".zst"];
/// The most that a stream may ask a decoder to remember. `xz -9` and `zstd --long` stay within it.
const MOST_WINDOW_BYTES: u32 = 128 << 20;

/// The name that a file has once it is unpacked.
pub fn without_ending(name: &str) -> &str {
    let bare = |ending: &&str| {
        let (bare, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
        end.eq_ignore_ascii_case(ending).then_some(bare)
    };
    ENDINGS.iter().find_map(bare).unwrap_or(name)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Compression {
    pub fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    pub fn unpack<R: BufRead>(self, input: R) -> Streams<R> {
        Streams {
            compression: self,
            current: Some(self.stream(input)),
        }
    }

    fn stream<R: BufRead>(self, input: R) -> Stream<R> {
        match self {
            Self::Gzip => Stream::Gzip(Box::new(GzDecoder::new(input))),
            Self::Bzip2 => Stream::Bzip2(BzDecoder::new(input)),
            Self::Xz => {
                // The decoder counts its own tables beside the window.
                let kibibytes = MOST_WINDOW_BYTES / 1024 + 1024;
                Stream::Xz(Box::new(XzReader::new_mem_limit(input, false, kibibytes)))
            }
            Self::Zstd => Stream::Zstd(Box::new(zstd::Frame::new(input))),
        }
    }

    fn what(self) -> &'static str {
        match self {
            Self::Gzip => "the gzip stream",
            Self::Bzip2 => "the bzip2 stream",
            Self::Xz => "the xz stream",
            Self::Zstd => "the zstd stream",
        }
    }
}

enum Stream<R: BufRead> {
    Gzip(Box<GzDecoder<R>>),
    Bzip2(BzDecoder<R>),
    Xz(Box<XzReader<R>>),
    Zstd(Box<zstd::Frame<R>>),
}

impl<R: BufRead> Stream<R> {
    fn decoder(&mut self) -> &mut dyn Read {
        match self {
            Self::Gzip(decoder) => decoder,
            Self::Bzip2(decoder) => decoder,
            Self::Xz(decoder) => decoder,
            Self::Zstd(decoder) => decoder,
        }
    }

    fn into_rest(self) -> R {
        match self {
            Self::Gzip(decoder) => decoder.into_inner(),
            Self::Bzip2(decoder) => decoder.into_inner(),
            Self::Xz(decoder) => decoder.into_inner(),
            Self::Zstd(decoder) => decoder.into_inner(),
        }
    }
}

/// The streams of one file, unpacked one after another.
pub struct Streams<R: BufRead> {
    compression: Compression,
    current: Option<Stream<R>>,
}

impl<R: BufRead> Streams<R> {
    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(stream) = &mut self.current {
            let count = stream.decoder().read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut rest) = self.current.take().map(Stream::into_rest)
                && skip_padding(&mut rest)?
            {
                self.current = Some(self.compression.stream(rest));
            }
        }
        Ok(0)
    }
}

impl<R: BufRead> Read for Streams<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.unpack(buffer)).map_err(|error| explained(error, self.compression.what()))
    }
}

/// Passes over what tapes, transfers and editors add to a file. Returns whether more follows.
fn skip_padding(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        let padding = bytes
            .iter()
            .take_while(|byte| b"\0\x1a \r\n".contains(byte));
        match padding.count() {
            0 => return Ok(!bytes.is_empty()),
            count => input.consume(count),
        }
    }
}

/// A decoder's complaint about `what`, in our words. The system's errors stay as they are, and so
/// do those of an outer layer.
pub fn explained(error: io::Error, what: &str) -> io::Error {
    if error.raw_os_error().is_some() || error.get_ref().is_some_and(|it| it.is::<Error>()) {
        return error;
    }
    let cause = match error.kind() {
        io::ErrorKind::UnexpectedEof => {
            Error::new(ErrorKind::Malformed, format!("{what} is cut off"))
        }
        io::ErrorKind::Unsupported => Error::new(
            ErrorKind::Malformed,
            format!("{what} cannot be read: {error}"),
        )
        .with_hint("unpack it first"),
        io::ErrorKind::OutOfMemory => {
            let message = format!(
                "{what} needs over {} MiB to unpack",
                MOST_WINDOW_BYTES >> 20
            );
            Error::new(ErrorKind::Limit, message)
                .with_hint("if you trust the file, unpack it first")
        }
        _ => Error::new(ErrorKind::Malformed, format!("{what} is damaged: {error}")),
    };
    io::Error::new(error.kind(), cause)
}

pub(super) fn damage(why: impl std::fmt::Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why.to_string())
}
