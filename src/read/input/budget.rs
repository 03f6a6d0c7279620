//! Tells a bomb from a feed that packs well.

use std::io::{self, Read};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::words::size;

/// The default of `--max-unpacked`.
pub const MAX_UNPACKED: usize = 256 << 20;
/// An input may always unpack to this many times its size. Real feeds stay under 100.
const RATIO: u64 = 200;
/// Each archive and each compression is a layer.
const MOST_LAYERS: usize = 6;

/// What one input may still unpack to, all its layers and members together.
pub struct Budget {
    floor: usize,
    /// The size of a file, or what has been read of a stream.
    packed: AtomicU64,
    unpacked: AtomicU64,
}

impl Budget {
    pub fn new(floor: usize, file_bytes: Option<u64>) -> Self {
        Self {
            floor,
            packed: file_bytes.unwrap_or(0).into(),
            unpacked: 0.into(),
        }
    }

    pub fn earn(&self, bytes: u64) {
        self.packed.fetch_add(bytes, Ordering::Relaxed);
    }

    pub fn spend(&self, bytes: u64) -> io::Result<()> {
        let unpacked = self.unpacked.fetch_add(bytes, Ordering::Relaxed) + bytes;
        let earned = self.packed.load(Ordering::Relaxed).saturating_mul(RATIO);
        if unpacked <= earned.max(self.floor as u64) {
            return Ok(());
        }
        let floor = size(self.floor);
        let message = format!(
            "the input unpacks to more than {floor}, and to more than {RATIO} times its size"
        );
        Err(io::Error::other(Error::over_limit(
            message,
            "--max-unpacked",
        )))
    }

    /// All of a zip archive that is no file of its own. It is read from its end.
    pub fn hold(&self, archive: impl Read) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        archive
            .take((self.floor as u64).saturating_add(1))
            .read_to_end(&mut bytes)?;
        if bytes.len() <= self.floor {
            return Ok(bytes);
        }
        let floor = size(self.floor);
        let message = format!(
            "a zip archive that is no file of its own is held in memory, and this one is larger than {floor}"
        );
        Err(io::Error::other(Error::over_limit(
            message,
            "--max-unpacked",
        )))
    }
}

/// The number of a layer inside the one of this number.
pub fn deeper(layer: usize) -> Result<usize, Error> {
    if layer < MOST_LAYERS {
        return Ok(layer + 1);
    }
    let message = format!("archives and compression are nested more than {MOST_LAYERS} deep");
    Err(Error::new(ErrorKind::Limit, message).with_hint("if you trust the file, unpack it first"))
}
