//! From the arguments of a command to streams of bytes.
//!
//! [`collect`] turns files, folders, `-` and a list of paths into [`Source`]s, in an order that
//! depends only on their names. [`Source::open`] takes off the compression of one, and
//! [`Source::documents`] walks it if it is an archive.

mod archive;
mod budget;
mod collect;
mod compression;
mod filter;
mod open;
mod shared;
#[cfg(test)]
mod tests;

use std::io;
use std::path::Path;
use std::sync::Arc;

use crate::base::diagnostic::{Error, ErrorKind};
pub use budget::MAX_UNPACKED;
pub use collect::{Selection, collect};
pub use compression::without_ending;
use filter::Filter;
pub use open::Opened;
pub use shared::{SharedFile, Tail};

/// One input, not yet opened.
#[derive(Clone, Debug)]
pub struct Source {
    name: Arc<str>,
    /// The size on disk, if it is a regular file.
    pub bytes: Option<u64>,
    origin: Arc<Origin>,
}

/// What the files of a long list share.
#[derive(Clone, Debug)]
struct Origin {
    location: Location,
    /// Chooses among the members, if it is an archive.
    members: Arc<Filter>,
    max_unpacked: usize,
}

#[derive(Clone, Debug)]
enum Location {
    Stdin,
    /// The name is the path. A long list of files need not hold both.
    AtName,
    /// A path that the name cannot spell, as it is not Unicode.
    At(Box<Path>),
}

impl Source {
    /// As shown to the user.
    pub fn name(&self) -> &Arc<str> {
        &self.name
    }

    /// `None` for standard input.
    pub fn path(&self) -> Option<&Path> {
        match &self.origin.location {
            Location::Stdin => None,
            Location::AtName => Some(Path::new(&*self.name)),
            Location::At(path) => Some(path),
        }
    }
}

/// An input may wrap an [`Error`] of its own, as a damaged gzip stream does.
pub fn read_error(error: io::Error) -> Error {
    error
        .downcast()
        .unwrap_or_else(|error| Error::new(ErrorKind::Io, format!("cannot read the file: {error}")))
}
