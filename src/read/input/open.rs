//! Opens a source, and takes off whatever compression its first bytes show.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Source;
use super::archive::Archive;
use super::budget::{Budget, deeper};
use super::compression::Compression;
use crate::base::diagnostic::{Error, ErrorKind};

/// A tar archive is known by a whole header.
const LEAST_HEAD_BYTES: usize = 512;
/// Many documents fit whole, so that looking at the head costs them no further system call.
const MOST_HEAD_BYTES: usize = 16 << 10;
const PACKED_BUFFER_BYTES: usize = 32 << 10;

impl Source {
    /// Adds the bytes read, as they are on disk, to `progress`.
    pub fn open<'a>(&self, progress: &'a AtomicU64) -> Result<Opened<'a>, Error> {
        Ok(match self.open_file()? {
            Some(file) => self.unpack(file, progress),
            None => self.unpack(io::stdin(), progress),
        })
    }

    /// As [`Self::open`], for a source whose bytes come from `input`.
    pub fn unpack<'a>(&self, input: impl Read + Send + 'a, progress: &'a AtomicU64) -> Opened<'a> {
        let budget = Arc::new(Budget::new(self.origin.max_unpacked, self.bytes));
        let of_stream = self.bytes.is_none().then(|| Arc::clone(&budget));
        let count = move |bytes| {
            progress.fetch_add(bytes, Ordering::Relaxed);
            of_stream.iter().for_each(|budget| budget.earn(bytes));
            Ok(())
        };
        Opened::new(Counted { input, count }, budget, 0).uncompressed()
    }

    pub(super) fn open_file(&self) -> Result<Option<File>, Error> {
        self.path().map(File::open).transpose().map_err(|error| {
            Error::new(ErrorKind::Io, format!("cannot open the file: {error}"))
                .in_file(Arc::clone(&self.name))
        })
    }
}

/// The bytes of a source or of an archive's member, unpacked. Damage to the packing is an I/O error
/// that wraps an [`Error`].
pub struct Opened<'a> {
    head: Vec<u8>,
    /// How much of the head has been read.
    used: usize,
    /// What went wrong while the head was read, to be reported after it.
    failure: Option<io::Error>,
    /// `None` if the head is all there is, and after a failure.
    rest: Option<Box<dyn Read + Send + 'a>>,
    pub(super) budget: Arc<Budget>,
    /// How many archives and compressions lie round it.
    pub(super) layer: usize,
}

impl<'a> Opened<'a> {
    pub(super) fn new(mut input: impl Read + Send + 'a, budget: Arc<Budget>, layer: usize) -> Self {
        let mut head = vec![0; MOST_HEAD_BYTES];
        let (mut length, mut ended, mut failure) = (0, false, None);
        while length < LEAST_HEAD_BYTES && !ended {
            match input.read(&mut head[length..]) {
                Ok(0) => ended = true,
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => (ended, failure) = (true, Some(error)),
            }
        }
        head.truncate(length);
        let rest = (!ended).then(|| Box::new(input) as _);
        Self {
            head,
            used: 0,
            failure,
            rest,
            budget,
            layer,
        }
    }

    pub(super) fn uncompressed(mut self) -> Self {
        while let Some(compression) = Compression::of(&self.head) {
            let (budget, layer) = match deeper(self.layer) {
                Ok(layer) => (Arc::clone(&self.budget), layer),
                Err(error) => {
                    let failure = Some(io::Error::other(error));
                    return Self {
                        head: Vec::new(),
                        rest: None,
                        failure,
                        ..self
                    };
                }
            };
            let packed = BufReader::with_capacity(PACKED_BUFFER_BYTES, self);
            self = Self::new(compression.unpack(packed), budget, layer);
            // Gzip alone cannot grow much more than a thousandfold.
            let is_gzip_alone =
                (compression, layer) == (Compression::Gzip, 1) && Archive::of(&self.head).is_none();
            if !is_gzip_alone {
                self = self.on_budget();
            }
        }
        self
    }

    /// Spends the budget on what is read.
    pub(super) fn on_budget(self) -> Self {
        let (budget, layer) = (Arc::clone(&self.budget), self.layer);
        let spent = Arc::clone(&budget);
        let count = move |bytes| spent.spend(bytes);
        Self::new(Counted { input: self, count }, budget, layer)
    }

    /// The first 512 bytes or more, or all if there are fewer. They are still to be read.
    pub fn head(&self) -> &[u8] {
        &self.head
    }

    /// Whether these are the bytes of the source as they stand, with no packing round them.
    pub fn is_plain(&self) -> bool {
        self.layer == 0
    }
}

impl Read for Opened<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.used < self.head.len() {
            let count = (&self.head[self.used..]).read(buffer)?;
            self.used += count;
            return Ok(count);
        }
        while let Some(rest) = &mut self.rest {
            match rest.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // No decoder is asked again once it has failed.
                Err(error) => (self.rest, self.failure) = (None, Some(error)),
                count => return count,
            }
        }
        self.failure.take().map_or(Ok(0), Err)
    }
}

struct Counted<R, F> {
    input: R,
    count: F,
}

impl<R: Read, F: Fn(u64) -> io::Result<()>> Read for Counted<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.input.read(buffer)?;
        (self.count)(bytes as u64).map(|()| bytes)
    }
}
