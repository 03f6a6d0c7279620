//! Writes files so that a failed or interrupted run leaves earlier ones whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::console::counted;
use crate::{Error, ErrorKind, Inputs, Model};

const RENAME: &str = "give -o another name";
const MAKE_ROOM: &str = "give -o another name, or remove the file first";
const PACKED_ENDINGS: [&str; 4] = [".gz", ".bz2", ".xz", ".zst"];
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The value of `-o`, unless it means stdout.
pub fn named(output: Option<&Path>) -> Option<&Path> {
    let is_stdout = |path: &Path| followed(path).is_ok_and(|path| descriptor(&path) == Some(1));
    output.filter(|path| path.as_os_str() != "-" && !is_stdout(path))
}

/// Where the links at `path` lead, be there a file yet or not.
pub fn followed(path: &Path) -> Result<PathBuf, Error> {
    let mut target = path.to_owned();
    for _ in 0..=MOST_LINKS {
        match fs::read_link(&target) {
            Ok(next) if descriptor(&target).is_none() => target.set_file_name(next),
            _ => return Ok(target),
        }
    }
    Err(refusal(path, "the output's links go in a circle", RENAME))
}

/// The number in a path such as `/dev/fd/3`, which stands for a file that the shell has opened.
fn descriptor(path: &Path) -> Option<u32> {
    let is_listed = fs::canonicalize(folder(path)).ok()? == fs::canonicalize("/dev/fd").ok()?;
    (path.file_name()?.to_str()?.parse().ok()).filter(|_| is_listed)
}

/// Whether a [`followed`] path is written to as it is, and not replaced.
fn is_stream(target: &Path) -> bool {
    descriptor(target).is_some() || fs::metadata(target).is_ok_and(|it| !it.is_file())
}

/// Whether it is a stream beside which no file belongs.
pub fn is_device(target: &Path) -> bool {
    descriptor(target).is_some() || (is_stream(target) && target.starts_with("/dev"))
}

/// Refuses, before any work is done, a path that cannot be written, or that holds one of `inputs`,
/// a sample, a model or the `rules`.
pub fn check(path: &Path, inputs: Option<&Inputs>, rules: Option<&Path>) -> Result<(), Error> {
    let Some(bytes) = earlier_size(path)? else {
        return Ok(());
    };
    if inputs.is_some_and(|inputs| inputs.contains(path)) {
        return Err(refusal(path, "the output is also an input", RENAME));
    }
    // `-o *.xml` makes the first sample the output.
    let names = [path, &followed(path)?].map(|path| shown(path).to_lowercase());
    let is_sample = |name: &String| without_packing(name).unwrap_or(name).ends_with(".xml");
    if bytes > 0 && names.iter().any(is_sample) {
        let message = "the output looks like a sample, and would be overwritten";
        return Err(refusal(path, message, MAKE_ROOM));
    }
    if Model::is_saved_at(path) {
        let message = "the output is a saved model, and would be overwritten";
        return Err(refusal(path, message, MAKE_ROOM));
    }
    if rules.is_some_and(|rules| same_file::is_same_file(path, rules).unwrap_or(false)) {
        return Err(refusal(path, "the output is also the rules file", RENAME));
    }
    Ok(())
}

/// The name without the ending of a compressed file, if it has one.
pub fn without_packing(name: &str) -> Option<&str> {
    (PACKED_ENDINGS.iter()).find_map(|ending| name.strip_suffix(ending))
}

/// As [`check`], for a path that the user did not choose. A link there could lead out of the folder.
pub fn check_beside(path: &Path, inputs: &Inputs, rules: Option<&Path>) -> Result<(), Error> {
    if fs::symlink_metadata(path).is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        let message = "the output is a link or a device, and would be replaced";
        return Err(refusal(path, message, MAKE_ROOM));
    }
    check(path, Some(inputs), rules)
}

/// As [`check`], for a model: it may replace only an empty file or a model that opens. Returns a
/// warning, to be given once it is written, if that model's knowledge is lost.
pub fn check_model(path: &Path, inputs: &Inputs) -> Result<Option<String>, Error> {
    let is_empty = earlier_size(path)?.is_none_or(|bytes| bytes == 0);
    if is_empty || (inputs.contains(path) && Model::is_saved_at(path)) {
        return Ok(None);
    }
    let model = Model::open(path).map_err(|error| {
        let message = match error.kind() {
            ErrorKind::Usage => "the output is not a model, and would be overwritten".to_owned(),
            _ => format!("the output is not overwritten, as {}", error.message()),
        };
        refusal(path, &message, MAKE_ROOM)
    })?;
    Ok(Some(format!(
        "{}: replaced a model of {}; to go on from a model, name it as an input too",
        told(path),
        counted(model.documents(), "document")
    )))
}

/// The size of the file that writing to `path` would replace. Refuses a path that cannot be written.
fn earlier_size(path: &Path) -> Result<Option<u64>, Error> {
    let target = &followed(path)?;
    let ends_in_separator = target.to_string_lossy().ends_with(std::path::is_separator);
    if target.is_dir() || ends_in_separator || target.file_name().is_none() {
        let hint = "give -o the name of a file";
        return Err(refusal(path, "the output is a folder", hint));
    }
    if !folder(target).is_dir() {
        let hint = format!("create it first: mkdir -p {}", shown(folder(target)));
        return Err(refusal(path, "the output's folder does not exist", &hint));
    }
    let Some(file) = fs::metadata(target).ok().filter(|_| !is_stream(target)) else {
        return Ok(None);
    };
    // Renaming asks only for the folder's permission.
    let opened = fs::File::options().write(true).open(target);
    let is_denied = opened.is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied);
    if is_denied || file.permissions().readonly() {
        let hint = "give -o another name, or make the file writable";
        return Err(refusal(path, "the output is read-only", hint));
    }
    Ok(Some(file.len()))
}

pub fn refusal(path: &Path, message: &str, hint: &str) -> Error {
    Error::new(ErrorKind::Usage, message)
        .in_file(shown(path))
        .with_hint(hint)
}

/// Writes every file aside, and only then renames them, the first last: it is the one that
/// refers to the others. Links are written through.
pub fn write(files: &[(PathBuf, &[u8])]) -> Result<(), Error> {
    let failure = |path: &Path, error: io::Error| {
        Error::new(ErrorKind::Io, format!("cannot write: {error}")).in_file(shown(path))
    };
    let mut regular = Vec::new();
    for (path, bytes) in files {
        let target = followed(path)?;
        match is_stream(&target) {
            true => append(&target, bytes).map_err(|error| failure(path, error))?,
            false => regular.push((target, bytes)),
        }
    }
    #[cfg(unix)]
    let _held = signals::Held::new();
    let mut staged = Vec::new();
    for (target, bytes) in regular {
        let file = stage(&target, bytes).map_err(|error| failure(&target, error))?;
        staged.push((file.into_temp_path(), target));
    }
    for (file, target) in staged.into_iter().rev() {
        file.persist(&target)
            .map_err(|error| failure(&target, error.error))?;
    }
    Ok(())
}

fn append(stream: &Path, bytes: &[u8]) -> io::Result<()> {
    match descriptor(stream) {
        // Opened anew, it would have a position of its own, and later lines would overwrite these.
        Some(2) => io::stderr().write_all(bytes),
        _ => (fs::File::options().append(true).open(stream)?).write_all(bytes),
    }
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

/// A [`followed`] path with no link or `..` left in it. Its folder must exist.
pub fn resolved(target: &Path) -> Result<PathBuf, Error> {
    let folder = fs::canonicalize(folder(target)).map_err(|error| {
        Error::new(ErrorKind::Io, format!("cannot find its folder: {error}")).in_file(shown(target))
    })?;
    Ok(folder.join(target.file_name().unwrap_or_default()))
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

/// Escaped as in an [`Error`], for a line that escapes nothing itself.
pub fn told(path: &Path) -> String {
    Error::new(ErrorKind::Io, shown(path)).to_string()
}
