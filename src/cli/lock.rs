//! Lets several runs that go on from one model take turns, so that none loses another's documents.

use std::path::Path;
use std::time::SystemTime;

use super::console::Console;
use super::output;
use crate::{Error, ErrorKind};

/// Held on a model file from before it is read until it is replaced.
pub struct Lock<'a> {
    path: &'a Path,
    _held: Option<Held>,
    /// Where there is no lock to be had, this still tells of another writer.
    stamp: Option<(u64, Option<SystemTime>)>,
}

impl<'a> Lock<'a> {
    pub fn new(path: &'a Path, console: &Console) -> Self {
        let _held = hold(path, console);
        let stamp = stamp(path);
        Self { path, _held, stamp }
    }

    pub fn replace(self, bytes: &[u8]) -> Result<(), Error> {
        if stamp(self.path) != self.stamp {
            let message = "another program wrote the output meanwhile, so it is left as it is";
            return Err(Error::new(ErrorKind::Io, message)
                .in_file(output::shown(self.path))
                .with_hint("run the command again, with the model among its inputs"));
        }
        output::write(&[(self.path.to_owned(), bytes)])
    }
}

fn stamp(path: &Path) -> Option<(u64, Option<SystemTime>)> {
    let file = path.metadata().ok().filter(|file| file.is_file())?;
    Some((file.len(), file.modified().ok()))
}

#[cfg(unix)]
type Held = nix::fcntl::Flock<std::fs::File>;

#[cfg(unix)]
fn hold(path: &Path, console: &Console) -> Option<Held> {
    use nix::errno::Errno;
    use nix::fcntl::FlockArg::{LockExclusive, LockExclusiveNonblock};
    use same_file::Handle;

    let notice = std::sync::Once::new();
    while path.is_file() {
        // NFS locks only what is open for writing.
        let file = std::fs::File::options().write(true).open(path).ok()?;
        let held = match Held::lock(file, LockExclusiveNonblock) {
            Err((file, Errno::EWOULDBLOCK)) => {
                let line = format!("waiting for another run that writes {}", output::told(path));
                notice.call_once(|| console.say(line));
                Held::lock(file, LockExclusive).ok()?
            }
            held => held.ok()?,
        };
        // The run that had it has probably put a new file in its place.
        if Handle::from_file(held.try_clone().ok()?).ok()? == Handle::from_path(path).ok()? {
            return Some(held);
        }
    }
    None
}

#[cfg(not(unix))]
type Held = ();

#[cfg(not(unix))]
fn hold(_: &Path, _: &Console) -> Option<Held> {
    None
}
