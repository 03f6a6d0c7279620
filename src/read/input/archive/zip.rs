//! The members of a zip archive, in the order of their names.

use std::io::{self, Read, Seek};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::{Walk, Within, damage, member_path};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::input::budget::Budget;
use crate::read::input::compression::explained;
use crate::read::input::{Opened, read_error};

const WHAT: &str = "the zip archive";
/// Their data is what a file of that compression would hold, so it is unpacked as one.
const AS_IN_A_FILE: [CompressionMethod; 3] = [
    CompressionMethod::BZIP2,
    CompressionMethod::XZ,
    CompressionMethod::ZSTD,
];

pub(super) fn walk(
    walk: &mut Walk<'_, '_>,
    within: Within<'_>,
    input: impl Read + Seek + Send,
    (budget, layer): (Arc<Budget>, usize),
    mut unread: Option<Unread<'_>>,
) -> Result<(), Error> {
    let mut archive = match directory(input) {
        Ok(archive) => archive,
        Err(error) => return walk.fail(within.name, refusal(error)),
    };
    let mut members = Vec::new();
    for index in 0..archive.len() {
        if let Ok(entry) = archive.by_index_data(index)
            && entry.is_file()
        {
            let path = entry.name().map_or_else(
                |_| member_path(entry.name_raw()),
                |name| member_path(name.as_bytes()),
            );
            members.push((
                path,
                index,
                entry.encrypted(),
                entry.compression(),
                entry.compressed_size(),
            ));
        }
    }
    members.sort_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)));
    for (path, index, is_encrypted, method, packed) in members {
        if walk.wants(within, &path) {
            let member = match method {
                _ if is_encrypted => Err(ZipError::InvalidPassword),
                _ if AS_IN_A_FILE.contains(&method) => archive.by_index_raw(index),
                _ => archive.by_index(index),
            };
            match member {
                Ok(member) => {
                    let opened = Opened::new(Member(member), Arc::clone(&budget), layer);
                    walk.member(within, &path, opened.on_budget())?;
                }
                Err(error) => walk.fail(&within.name_of(&path), refusal(error))?,
            }
        }
        if let Err(spent) = budget.spend(0) {
            return walk.fail(within.name, read_error(spent));
        }
        unread.iter_mut().for_each(|unread| unread.pass(packed));
    }
    unread.iter_mut().for_each(|unread| unread.pass(u64::MAX));
    Ok(())
}

fn directory<R: Read + Seek>(input: R) -> Result<ZipArchive<R>, ZipError> {
    let mut archive = ZipArchive::new(input).map_err(|error| match error {
        ZipError::InvalidArchive(_) => {
            damage("its directory is missing or broken, as when it is cut off").into()
        }
        error => error,
    })?;
    // Only the last of them could be read.
    if archive.has_duplicate_names() {
        return Err(damage("two of its members have one name").into());
    }
    // Bombs list one stretch of data many times.
    match archive.has_overlapping_files()? {
        true => Err(damage("its members overlap").into()),
        false => Ok(archive),
    }
}

fn refusal(error: ZipError) -> Error {
    let message = match error {
        ZipError::Io(error) => return read_error(explained(error, WHAT)),
        ZipError::InvalidPassword => "the member is encrypted".to_owned(),
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            format!("{WHAT} cannot be read: {error}")
        }
        error => return Error::new(ErrorKind::Malformed, format!("{WHAT} is damaged: {error}")),
    };
    Error::new(ErrorKind::Malformed, message).with_hint("unpack the archive first")
}

struct Member<R>(R);

impl<R: Read> Read for Member<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| explained(error, WHAT))
    }
}

/// The bytes of a file that the progress does not count yet. It is not read from start to end.
pub(super) struct Unread<'p> {
    bytes: u64,
    progress: &'p AtomicU64,
}

impl<'p> Unread<'p> {
    pub(super) fn new(size: u64, counted: usize, progress: &'p AtomicU64) -> Self {
        Self {
            bytes: size.saturating_sub(counted as u64),
            progress,
        }
    }

    fn pass(&mut self, bytes: u64) {
        let bytes = bytes.min(self.bytes);
        self.bytes -= bytes;
        self.progress.fetch_add(bytes, Ordering::Relaxed);
    }
}
