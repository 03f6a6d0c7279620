//! A plain file that several threads read at once, each at an offset of its own.

use std::fs::File;
use std::io::{self, Read};
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Opened, Source};

/// Reads at an offset. No thread waits for another, as it would to seek and then read.
type ReadAt<'a> = dyn Fn(&mut [u8], u64) -> io::Result<usize> + Send + Sync + 'a;

pub struct SharedFile<'a> {
    /// One handle, so that all threads see the same file even if its name is given to another.
    read_at: Box<ReadAt<'a>>,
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
        let shared = SharedFile::new(reader_of(self.open_file().ok()??)?, bytes, progress);
        (shared.counted).store(opened.head().len() as u64, Ordering::Relaxed);
        Some(shared)
    }
}

fn reader_of(file: File) -> Option<Box<ReadAt<'static>>> {
    #[cfg(unix)]
    let read_at = std::os::unix::fs::FileExt::read_at;
    #[cfg(windows)]
    let read_at = std::os::windows::fs::FileExt::seek_read;
    #[cfg(any(unix, windows))]
    return Some(Box::new(move |buffer, at| read_at(&file, buffer, at)));
    #[cfg(not(any(unix, windows)))]
    None
}

impl<'a> SharedFile<'a> {
    pub fn new(read_at: Box<ReadAt<'a>>, bytes: u64, progress: &'a AtomicU64) -> Self {
        Self {
            read_at,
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
        let count = (self.of.read_at)(buffer, self.offset)?;
        self.offset += count as u64;
        Ok(count)
    }
}
