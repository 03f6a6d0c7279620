//! Writes files so that a failed or interrupted run leaves earlier ones whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::diagnostic::{Error, ErrorKind};
use crate::input::Source;

/// The value of `-o`, unless it means stdout.
pub fn named(output: Option<&Path>) -> Option<&Path> {
    output.filter(|path| path.as_os_str() != "-")
}

/// Refuses, before any work is done, a path that cannot be written or that is one of `inputs`.
pub fn check<'s>(path: &Path, inputs: impl IntoIterator<Item = &'s Source>) -> Result<(), Error> {
    let refusal = |message: &str, hint: String| {
        Err(Error::new(ErrorKind::Usage, message)
            .in_file(shown(path))
            .with_hint(hint))
    };
    let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
    if path.is_dir() || ends_in_separator || path.file_name().is_none() {
        return refusal(
            "the output is a folder",
            "give -o the name of a file".to_owned(),
        );
    }
    if !folder(path).is_dir() {
        let hint = format!("create it first: mkdir -p {}", shown(folder(path)));
        return refusal("the output's folder does not exist", hint);
    }
    let Some(size) = fs::metadata(path)
        .ok()
        .filter(|file| file.is_file())
        .map(|file| file.len())
    else {
        return Ok(());
    };
    let is_output = |input: &Source| match &input.path {
        Some(other) => {
            input.bytes == Some(size) && same_file::is_same_file(path, other).unwrap_or(false)
        }
        None => same_file::Handle::stdin().ok() == same_file::Handle::from_path(path).ok(),
    };
    if inputs.into_iter().any(is_output) {
        return refusal(
            "the output is also an input",
            "give -o another name".to_owned(),
        );
    }
    // `-o *.xml` makes the first sample the output.
    let name = path.to_string_lossy().to_lowercase();
    if size > 0 && (name.ends_with(".xml") || name.ends_with(".xml.gz")) {
        let hint = "give -o another name, or remove the file first".to_owned();
        return refusal(
            "the output looks like a sample, and would be overwritten",
            hint,
        );
    }
    Ok(())
}

/// Writes every file aside, and only then renames them, the first last: it is the one that
/// refers to the others.
pub fn write(files: &[(PathBuf, &[u8])]) -> Result<(), Error> {
    let failure = |path: &Path, error: io::Error| {
        Error::new(ErrorKind::Io, format!("cannot write: {error}")).in_file(shown(path))
    };
    let mut staged = Vec::new();
    for (index, (path, bytes)) in files.iter().enumerate() {
        // The user chose the first path, so a link or a device there is meant. At the others it
        // could lead out of the folder.
        if index == 0 && fs::metadata(path).is_ok_and(|file| !file.is_file()) {
            fs::write(path, bytes).map_err(|error| failure(path, error))?;
            continue;
        }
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
