//! From the arguments of a command to streams of bytes.
//!
//! [`collect`] turns files, folders, `-` and a list of paths into [`Source`]s, in an order that
//! depends only on their names. [`Source::open`] reads one, and unpacks it if it is gzipped.

mod collect;
mod filter;
mod open;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

pub use collect::{Selection, collect};
pub use open::Opened;

/// One input, not yet opened.
#[derive(Clone, Debug)]
pub struct Source {
    /// As shown to the user.
    pub name: Arc<str>,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    /// The size on disk, if it is a regular file.
    pub bytes: Option<u64>,
}
