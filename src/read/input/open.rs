//! Opens a source, and unpacks it if its first bytes say that it is gzipped.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use flate2::bufread::GzDecoder;

use super::Source;
use crate::base::diagnostic::{Error, ErrorKind};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const LEAST_HEAD_BYTES: usize = 64;
/// Many documents fit whole, so that looking at the head costs them no further system call.
const MOST_HEAD_BYTES: usize = 16 << 10;

impl Source {
    /// Adds the bytes read, as they are on disk, to `progress`.
    pub fn open<'a>(&self, progress: &'a AtomicU64) -> Result<Opened<'a>, Error> {
        let Some(path) = &self.path else {
            return Ok(Opened::unpacking(io::stdin(), progress));
        };
        let file = File::open(path).map_err(|error| {
            Error::new(ErrorKind::Io, format!("cannot open the file: {error}"))
                .in_file(Arc::clone(&self.name))
        })?;
        Ok(Opened::unpacking(file, progress))
    }
}

/// The unpacked bytes of a source. Damage to a gzip stream is an I/O error that wraps an [`Error`].
pub struct Opened<'a> {
    head: Vec<u8>,
    /// How much of the head has been read.
    used: usize,
    /// What went wrong while the head was read, to be reported after it.
    failure: Option<io::Error>,
    /// `None` if the head is all there is.
    rest: Option<Box<dyn Read + Send + 'a>>,
}

impl<'a> Opened<'a> {
    pub(super) fn unpacking(input: impl Read + Send + 'a, progress: &'a AtomicU64) -> Self {
        let raw = Self::new(Counted { input, progress });
        if raw.head.starts_with(GZIP_MAGIC) {
            Self::new(Gunzipped(Some(GzDecoder::new(BufReader::new(raw)))))
        } else {
            raw
        }
    }

    fn new(mut input: impl Read + Send + 'a) -> Self {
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
        Self {
            head,
            used: 0,
            failure,
            rest: if ended { None } else { Some(Box::new(input)) },
        }
    }

    /// The first 64 bytes or more, or all if there are fewer. They are still to be read.
    pub fn head(&self) -> &[u8] {
        &self.head
    }
}

impl Read for Opened<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.used < self.head.len() {
            let count = (&self.head[self.used..]).read(buffer)?;
            self.used += count;
            return Ok(count);
        }
        match &mut self.rest {
            Some(rest) => rest.read(buffer),
            None => self.failure.take().map_or(Ok(0), Err),
        }
    }
}

struct Counted<'a, R> {
    input: R,
    progress: &'a AtomicU64,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.progress.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

/// The members of a gzip file, until the last has ended.
struct Gunzipped<'a>(Option<GzDecoder<BufReader<Opened<'a>>>>);

impl Gunzipped<'_> {
    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let goes_on = skip_padding(member.get_mut())?;
            self.0 = (self.0.take().filter(|_| goes_on)).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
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

impl Read for Gunzipped<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.unpack(buffer).map_err(|error| {
            let message = match error.kind() {
                _ if error.raw_os_error().is_some() => return error,
                io::ErrorKind::UnexpectedEof => "the gzip stream is cut off".to_owned(),
                io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                    format!("the gzip stream is damaged: {error}")
                }
                _ => return error,
            };
            io::Error::other(Error::new(ErrorKind::Malformed, message))
        })
    }
}
