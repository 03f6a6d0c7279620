//! Writes files so that a failed or interrupted run leaves earlier ones whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;

use tempfile::NamedTempFile;

use super::samples::holds_model;
use crate::base::diagnostic::{Error, ErrorKind, printable};
use crate::base::words::counted;
use crate::learn::store;
use crate::read::input::Source;

const RENAME: &str = "give -o another name";
const MAKE_ROOM: &str = "give -o another name, or remove the file first";

/// The value of `-o`, unless it means stdout.
pub fn named(output: Option<&Path>) -> Option<&Path> {
    output.filter(|path| path.as_os_str() != "-")
}

/// Refuses, before any work is done, a path that cannot be written, or that holds one of `inputs`,
/// a sample, a model or the `rules`.
pub fn check(path: &Path, inputs: &[Source], rules: Option<&Path>) -> Result<(), Error> {
    let Some(earlier) = earlier_file(path)? else {
        return Ok(());
    };
    if is_among(path, &earlier, inputs) {
        return Err(refusal(path, "the output is also an input", RENAME));
    }
    // `-o *.xml` makes the first sample the output.
    let name = earlier.name.to_lowercase();
    if earlier.bytes != Some(0) && (name.ends_with(".xml") || name.ends_with(".xml.gz")) {
        let message = "the output looks like a sample, and would be overwritten";
        return Err(refusal(path, message, MAKE_ROOM));
    }
    if holds_model(&earlier) {
        let message = "the output is a saved model, and would be overwritten";
        return Err(refusal(path, message, MAKE_ROOM));
    }
    if rules.is_some_and(|rules| is_same_file(path, rules)) {
        return Err(refusal(path, "the output is also the rules file", RENAME));
    }
    Ok(())
}

/// As [`check`], for a model: it may replace only an empty file or a model that opens. Returns a
/// warning, to be given once it is written, if that model's knowledge is lost.
pub fn check_model(path: &Path, inputs: &[Source]) -> Result<Option<String>, Error> {
    let Some(earlier) = earlier_file(path)?.filter(|file| file.bytes != Some(0)) else {
        return Ok(None);
    };
    let uncounted = AtomicU64::new(0);
    let file = earlier.open(&uncounted)?;
    if !store::is_model(file.head()) {
        let message = "the output is not a model, and would be overwritten";
        return Err(refusal(path, message, MAKE_ROOM));
    }
    if is_among(path, &earlier, inputs) {
        return Ok(None);
    }
    let model = store::load(&earlier.name, file).map_err(|error| {
        let message = format!("the output is not overwritten, as {}", error.message());
        refusal(path, &message, MAKE_ROOM)
    })?;
    Ok(Some(format!(
        "{}: replaced a model of {}; to go on from a model, name it as an input too",
        printable(&earlier.name),
        counted(model.documents(), "document")
    )))
}

/// The regular file that is at `path`, if there is one. Refuses a path where none can be.
fn earlier_file(path: &Path) -> Result<Option<Source>, Error> {
    let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
    if path.is_dir() || ends_in_separator || path.file_name().is_none() {
        return Err(refusal(
            path,
            "the output is a folder",
            "give -o the name of a file",
        ));
    }
    if !folder(path).is_dir() {
        let hint = format!("create it first: mkdir -p {}", shown(folder(path)));
        return Err(refusal(path, "the output's folder does not exist", &hint));
    }
    let file = fs::metadata(path).ok().filter(|file| file.is_file());
    Ok(file.map(|file| Source {
        name: shown(path).into(),
        path: Some(path.to_owned()),
        bytes: Some(file.len()),
    }))
}

fn is_among(path: &Path, file: &Source, inputs: &[Source]) -> bool {
    inputs.iter().any(|input| match &input.path {
        Some(other) => input.bytes == file.bytes && is_same_file(path, other),
        None => same_file::Handle::stdin().ok() == same_file::Handle::from_path(path).ok(),
    })
}

fn is_same_file(path: &Path, other: &Path) -> bool {
    same_file::is_same_file(path, other).unwrap_or(false)
}

fn refusal(path: &Path, message: &str, hint: &str) -> Error {
    Error::new(ErrorKind::Usage, message)
        .in_file(shown(path))
        .with_hint(hint)
}

/// Writes every file aside, and only then renames them, the first last: it is the one that
/// refers to the others.
pub fn write(files: &[(PathBuf, &[u8])]) -> Result<(), Error> {
    let failure = |path: &Path, error: io::Error| {
        Error::new(ErrorKind::Io, format!("cannot write: {error}")).in_file(shown(path))
    };
    // The user chose the first path, so a link or a device there is meant. At the others it could
    // lead out of the folder.
    let device =
        (files.first()).filter(|(path, _)| fs::metadata(path).is_ok_and(|it| !it.is_file()));
    if let Some((path, bytes)) = device {
        fs::write(path, bytes).map_err(|error| failure(path, error))?;
    }
    #[cfg(unix)]
    let _held = signals::Held::new();
    let mut staged = Vec::new();
    for (index, (path, bytes)) in files.iter().enumerate().skip(device.iter().len()) {
        let followed = (index == 0).then(|| fs::canonicalize(path).ok()).flatten();
        let target = followed.unwrap_or_else(|| path.clone());
        let file = stage(&target, bytes).map_err(|error| failure(path, error))?;
        staged.push((file.into_temp_path(), target));
    }
    for (file, target) in staged.into_iter().rev() {
        file.persist(&target)
            .map_err(|error| failure(&target, error.error))?;
    }
    Ok(())
}

#[cfg(unix)]
mod signals {
    use nix::sys::signal::{SigSet, Signal};

    /// While it lives, a request to stop waits, so that it leaves neither temporary files nor half
    /// a set of schema files. The mask is one thread's, and no other runs by the time of writing.
    pub struct Held(Option<SigSet>);

    impl Held {
        pub fn new() -> Self {
            // Blocked for good, this one turns a file-size limit into an error like a full disk.
            _ = SigSet::from(Signal::SIGXFSZ).thread_block();
            let earlier = SigSet::thread_get_mask().ok();
            _ = (Signal::SIGINT | Signal::SIGTERM | Signal::SIGHUP).thread_block();
            Self(earlier)
        }
    }

    impl Drop for Held {
        fn drop(&mut self) {
            if let Some(earlier) = &self.0 {
                _ = earlier.thread_set_mask();
            }
        }
    }
}

fn stage(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    // Created like any file, so that it gets the usual permissions and not a temporary file's.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new()
        .prefix(".xsdinfer-")
        .make_in(folder(target), create)?;
    if let Ok(earlier) = fs::metadata(target) {
        file.as_file().set_permissions(earlier.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_data()?;
    Ok(file)
}

fn folder(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

pub fn shown(path: &Path) -> String {
    path.display().to_string()
}
