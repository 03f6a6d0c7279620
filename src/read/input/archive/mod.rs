//! Reads a zip or tar archive as a folder, and writes nothing to disk.
//!
//! Its members are read one after another, under names such as `export.zip!dir/a.xml`. Memory
//! holds one buffer for each layer and the directory of a zip archive; and the whole of a zip
//! archive that is no file of its own.

mod tar;
mod zip;

use std::io::{self, BufReader, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use super::budget::deeper;
use super::compression::{damage, without_ending};
use super::filter::{Filter, PassedOver, is_companion};
use super::{Opened, Source, read_error};
use crate::base::diagnostic::{Error, ErrorKind};

#[derive(Clone, Copy)]
pub(super) enum Archive {
    Zip,
    Tar,
}

impl Archive {
    pub(super) fn of(head: &[u8]) -> Option<Self> {
        match head {
            _ if tar::is_header(head) => Some(Self::Tar),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }

    fn is_named_as_one(path: &str) -> bool {
        let name = path.to_ascii_lowercase();
        let extension = without_ending(&name).rsplit_once('.').map(|(_, it)| it);
        matches!(
            extension,
            Some("zip" | "tar" | "tgz" | "tbz2" | "txz" | "tzst")
        )
    }
}

/// Takes the name of a document, and its bytes or why there are none. An error ends the walk.
pub type Visit<'v> = dyn FnMut(&Arc<str>, Result<Opened<'_>, Error>) -> Result<(), Error> + 'v;

impl Source {
    /// Visits the source, once it is `opened`; or, if it is an archive, its chosen members.
    pub fn documents(
        &self,
        opened: Result<Opened<'_>, Error>,
        progress: &AtomicU64,
        visit: &mut Visit<'_>,
    ) -> Result<(), Error> {
        let archive = (opened.as_ref().ok()).and_then(|opened| Archive::of(opened.head()));
        let (archive, opened) = match (archive, opened) {
            (Some(archive), Ok(opened)) => (archive, opened),
            (_, opened) => return visit(&self.name, opened),
        };
        let mut walk = Walk {
            visit,
            passed_over: Some(PassedOver::default()),
        };
        let within = Within {
            name: &self.name,
            filter: &self.origin.members,
        };
        match (archive, self.bytes) {
            (Archive::Zip, Some(bytes)) if opened.is_plain() => match self.open_file() {
                Ok(Some(file)) => {
                    let unread = zip::Unread::new(bytes, opened.head().len(), progress);
                    zip::walk(
                        &mut walk,
                        within,
                        BufReader::new(file),
                        (opened.budget, 1),
                        Some(unread),
                    )?;
                }
                failed => walk.fail(within.name, failed.expect_err("only a file has a size"))?,
            },
            _ => walk.archive(archive, within, opened)?,
        }
        match walk.passed_over {
            Some(others) => visit(
                &self.name,
                Err(others
                    .no_match(&self.origin.members, "archive")
                    .in_file(Arc::clone(&self.name))),
            ),
            None => Ok(()),
        }
    }
}

/// The archive that is being read, and what chooses among its members.
#[derive(Clone, Copy)]
struct Within<'w> {
    name: &'w Arc<str>,
    filter: &'w Filter,
}

impl Within<'_> {
    fn chooses(&self, path: &str) -> bool {
        self.filter.matches(path) || Archive::is_named_as_one(path)
    }

    fn name_of(&self, path: &str) -> Arc<str> {
        format!("{}!{path}", self.name).into()
    }
}

struct Walk<'w, 'v> {
    visit: &'w mut Visit<'v>,
    /// `None` once anything has been visited.
    passed_over: Option<PassedOver>,
}

impl Walk<'_, '_> {
    fn archive(
        &mut self,
        archive: Archive,
        within: Within<'_>,
        opened: Opened<'_>,
    ) -> Result<(), Error> {
        let (budget, layer) = match deeper(opened.layer) {
            Ok(layer) => (Arc::clone(&opened.budget), layer),
            Err(error) => return self.fail(within.name, error),
        };
        match archive {
            Archive::Tar => tar::walk(self, within, opened, layer),
            Archive::Zip => match budget.hold(opened) {
                Ok(bytes) => zip::walk(self, within, Cursor::new(bytes), (budget, layer), None),
                Err(error) => self.fail(within.name, read_error(error)),
            },
        }
    }

    fn wants(&mut self, within: Within<'_>, path: &str) -> bool {
        let is_wanted = within.chooses(path);
        if let (false, Some(others)) = (is_wanted, &mut self.passed_over) {
            others.add(path);
        }
        is_wanted
    }

    /// A member that it [wants](Self::wants).
    fn member(&mut self, within: Within<'_>, path: &str, opened: Opened<'_>) -> Result<(), Error> {
        let (name, mut opened) = (&within.name_of(path), opened.uncompressed());
        if is_companion(path, || opened.head().to_vec()) {
            return skip(&mut opened).or_else(|error| self.fail(name, read_error(error)));
        }
        let Some(archive) = Archive::of(opened.head()) else {
            if !within.filter.matches(path) {
                let none = || Error::new(ErrorKind::Io, "it is named as an archive, but is none");
                return self.fail(name, skip(&mut opened).map_or_else(read_error, |()| none()));
            }
            self.passed_over = None;
            return (self.visit)(name, Ok(opened));
        };
        let widened = within
            .filter
            .matches(path)
            .then(|| within.filter.or_default());
        let filter = widened.as_ref().unwrap_or(within.filter);
        self.archive(archive, Within { name, filter }, opened)
    }

    fn fail(&mut self, name: &Arc<str>, error: Error) -> Result<(), Error> {
        self.passed_over = None;
        (self.visit)(name, Err(error.in_file(Arc::clone(name))))
    }
}

/// A member's path from the top of its archive, as a folder would have it.
fn member_path(stored: &[u8]) -> String {
    let path = String::from_utf8_lossy(stored).replace('\\', "/");
    path.trim_start_matches("./").to_owned()
}

fn skip(input: &mut impl Read) -> io::Result<()> {
    io::copy(input, &mut io::sink()).map(drop)
}
