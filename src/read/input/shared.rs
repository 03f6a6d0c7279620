//! A plain file that several threads read at once, each at an offset of its own.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use super::{Opened, Source};

trait Seekable: Read + Seek + Send {}

impl<T: Read + Seek + Send> Seekable for T {}

pub struct SharedFile<'a> {
    /// One handle, so that all threads see the same file even if its name is given to another.
    /// Copying a chunk takes a small part of the time that parsing it does.
    file: Mutex<Box<dyn Seekable + 'a>>,
    bytes: u64,
    progress: &'a AtomicU64,
    /// How much of it `progress` has been told of.
    counted: AtomicU64,
}

impl Source {
    /// The file that `opened` reads, unless that is a stream or is packed.
    pub fn shared<'a>(
        &self,
        opened: &Opened<'_>,
        progress: &'a AtomicU64,
    ) -> Option<SharedFile<'a>> {
        let bytes = self.bytes.filter(|_| opened.is_plain())?;
        let shared = SharedFile::new(self.open_file().ok()??, bytes, progress);
        (shared.counted).store(opened.head().len() as u64, Ordering::Relaxed);
        Some(shared)
    }
}

impl<'a> SharedFile<'a> {
    pub fn new(file: impl Read + Seek + Send + 'a, bytes: u64, progress: &'a AtomicU64) -> Self {
        Self {
            file: Mutex::new(Box::new(file)),
            bytes,
            progress,
            counted: AtomicU64::new(0),
        }
    }

    /// Its size when it was listed. It may have grown or shrunk since.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn from(&self, offset: u64) -> Tail<'_, 'a> {
        Tail { of: self, offset }
    }

    /// Notes that all before `offset` is done.
    pub fn count(&self, offset: u64) {
        let before = self.counted.fetch_max(offset, Ordering::Relaxed);
        (self.progress).fetch_add(offset.saturating_sub(before), Ordering::Relaxed);
    }
}

/// The bytes from some offset on.
pub struct Tail<'f, 'a> {
    of: &'f SharedFile<'a>,
    pub offset: u64,
}

impl Read for Tail<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.of.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.offset))?;
        let count = file.read(buffer)?;
        self.offset += count as u64;
        Ok(count)
    }
}
