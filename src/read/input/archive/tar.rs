//! The members of a tar archive, in the order in which they are stored.
//!
//! The `tar` crate reads the headers. Its own walk would hold a name of any length in memory, and
//! gives members that cannot be handed to another thread.

use std::io::{self, Read};
use std::sync::Arc;

use tar::{EntryType, GnuExtSparseHeader, GnuHeader, Header, PaxExtensions};

use super::{Walk, Within, damage, member_path, skip};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::input::compression::explained;
use crate::read::input::filter::is_companion;
use crate::read::input::{Opened, read_error};

const WHAT: &str = "the tar archive";
const BLOCK: usize = 512;
const MOST_EXTENSION_BYTES: u64 = 1 << 20;

/// The oldest archives have no signature, but every header has a checksum.
pub(super) fn is_header(bytes: &[u8]) -> bool {
    bytes
        .get(..BLOCK)
        .filter(|block| block.contains(&0))
        .is_some_and(|block| {
            let header = Header::from_byte_slice(block);
            let mut summed = header.clone();
            summed.set_cksum();
            header
                .cksum()
                .is_ok_and(|sum| summed.cksum().ok() == Some(sum))
        })
}

pub(super) fn walk(
    walk: &mut Walk<'_, '_>,
    within: Within<'_>,
    mut input: Opened<'_>,
    layer: usize,
) -> Result<(), Error> {
    let budget = Arc::clone(&input.budget);
    let failure = loop {
        let (entry, size) = match next_entry(&mut input) {
            Ok(Some(entry)) => entry,
            Ok(None) => return Ok(()),
            Err(failure) => break failure,
        };
        let mut data = Data {
            input: &mut input,
            left: size,
            failed: false,
        };
        match entry {
            Entry::File(path) if walk.wants(within, &path) => {
                let opened = Opened::new(&mut data, Arc::clone(&budget), layer);
                walk.member(within, &path, opened)?;
            }
            // Its data is read under that name.
            Entry::Link { target, .. } if within.chooses(&target) => {}
            Entry::Link { path, .. } if is_companion(&path, Vec::new) => {}
            Entry::Link { path, .. } | Entry::Sparse(path) if within.chooses(&path) => {
                let message = "a link or a sparse file in a tar archive cannot be read";
                let error =
                    Error::new(ErrorKind::Io, message).with_hint("unpack the archive first");
                walk.fail(&within.name_of(&path), error)?;
            }
            _ => {}
        }
        // Whoever read the member has heard of it.
        if data.failed {
            return Ok(());
        }
        let skipped = budget.spend(0).and_then(|()| skip(&mut data));
        if let Err(failure) = skipped.and_then(|()| skip_to_block(&mut input, size)) {
            break failure;
        }
    };
    walk.fail(within.name, read_error(explained(failure, WHAT)))
}

enum Entry {
    File(String),
    /// A further name of a file that was stored before.
    Link {
        path: String,
        target: String,
    },
    Sparse(String),
    Other,
}

/// The next entry, and the size of its data.
fn next_entry(input: &mut Opened<'_>) -> io::Result<Option<(Entry, u64)>> {
    let (mut path, mut target, mut size, mut after_end) = (None, None, None, false);
    // The true name of a sparse file in the PAX format.
    let mut sparse_path = None;
    loop {
        let mut block = Vec::with_capacity(BLOCK);
        input.take(BLOCK as u64).read_to_end(&mut block)?;
        match block.iter().all(|&byte| byte == 0) {
            true if block.is_empty() && after_end => return Ok(None),
            // Reading on finds archives that were joined, and the checksum of a compression.
            true if !block.is_empty() => {
                after_end = true;
                continue;
            }
            _ if block.len() < BLOCK => return Err(io::ErrorKind::UnexpectedEof.into()),
            _ if !is_header(&block) => return Err(damage("a header has the wrong checksum")),
            _ => after_end = false,
        }
        let header = Header::from_byte_slice(&block);
        match header.entry_type() {
            EntryType::GNULongName => path = long_path(input, header)?,
            EntryType::GNULongLink => target = long_path(input, header)?,
            EntryType::XHeader => {
                for field in PaxExtensions::new(&extension(input, header)?).flatten() {
                    match field.key_bytes() {
                        b"path" => path = Some(member_path(field.value_bytes())),
                        b"linkpath" => target = Some(member_path(field.value_bytes())),
                        b"GNU.sparse.name" => sparse_path = Some(member_path(field.value_bytes())),
                        b"size" => size = field.value().ok().and_then(|it| it.parse().ok()),
                        _ => {}
                    }
                }
            }
            EntryType::XGlobalHeader => drop(extension(input, header)?),
            kind => {
                let path = path.unwrap_or_else(|| member_path(&header.path_bytes()));
                let target = target.or_else(|| Some(member_path(&header.link_name_bytes()?)));
                if kind.is_gnu_sparse() && header.as_gnu().is_some_and(GnuHeader::is_extended) {
                    skip_list_of_holes(input)?;
                }
                let entry = match (kind, target) {
                    _ if path.ends_with('/') => Entry::Other,
                    (EntryType::Regular | EntryType::Continuous, _) => Entry::File(path),
                    (EntryType::Link, Some(target)) => Entry::Link { path, target },
                    (EntryType::GNUSparse, _) => Entry::Sparse(path),
                    _ => Entry::Other,
                };
                let size = size.map_or_else(|| header.entry_size(), Ok)?;
                return Ok(Some((sparse_path.map_or(entry, Entry::Sparse), size)));
            }
        }
    }
}

fn skip_list_of_holes(input: &mut Opened<'_>) -> io::Result<()> {
    let mut block = GnuExtSparseHeader::new();
    loop {
        input.read_exact(block.as_mut_bytes())?;
        if !block.is_extended() {
            return Ok(());
        }
    }
}

fn long_path(input: &mut Opened<'_>, header: &Header) -> io::Result<Option<String>> {
    let bytes = extension(input, header)?;
    Ok(bytes.split(|&byte| byte == 0).next().map(member_path))
}

/// The data of a header that describes the next one.
fn extension(input: &mut Opened<'_>, header: &Header) -> io::Result<Vec<u8>> {
    let size = header.entry_size()?;
    if size > MOST_EXTENSION_BYTES {
        return Err(damage("a header is larger than 1 MiB"));
    }
    let mut bytes = vec![0; size as usize];
    input.read_exact(&mut bytes)?;
    skip_to_block(input, size).map(|()| bytes)
}

fn skip_to_block(input: &mut Opened<'_>, size: u64) -> io::Result<()> {
    input.read_exact(&mut [0; BLOCK][..size.wrapping_neg() as usize % BLOCK])
}

/// The data of one entry.
struct Data<'d, 'a> {
    input: &'d mut Opened<'a>,
    left: u64,
    failed: bool,
}

impl Read for Data<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let failure = match self.input.take(self.left).read(buffer) {
            Ok(0) if self.left > 0 && !buffer.is_empty() => io::ErrorKind::UnexpectedEof.into(),
            Ok(count) => {
                self.left -= count as u64;
                return Ok(count);
            }
            Err(failure) => failure,
        };
        self.failed = true;
        Err(explained(failure, WHAT))
    }
}
