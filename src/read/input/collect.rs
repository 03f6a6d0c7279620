//! Finds the inputs that the arguments name.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::{self, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use walkdir::WalkDir;

use super::Source;
use crate::base::diagnostic::{Error, ErrorKind, clipped};

const STDIN: &str = "<stdin>";
const DEFAULT_ENDINGS: [&str; 2] = [".xml", ".xml.gz"];
const MOST_EXTENSIONS_SHOWN: usize = 8;

/// Which files count as inputs, beside those that are named.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// Patterns for the files in folders. Without any, `*.xml` and `*.xml.gz`.
    pub globs: Vec<String>,
    /// A file with one path on each line, or `-` for standard input.
    pub files_from: Option<PathBuf>,
}

/// The inputs, in the order of the arguments and then of the list. Folders are walked in sorted
/// order, and give only regular files.
pub fn collect(arguments: &[PathBuf], selection: &Selection) -> Result<Vec<Source>, Error> {
    let dashes = arguments
        .iter()
        .chain(&selection.files_from)
        .filter(|path| is_stdin(path));
    if dashes.count() > 1 {
        let message = "standard input (`-`) is given twice, but can be read only once";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    let filter = Filter::new(&selection.globs)?;
    let mut sources = Vec::new();
    for argument in arguments {
        if is_stdin(argument) {
            sources.push(Source {
                name: STDIN.into(),
                path: None,
                bytes: None,
            });
        } else {
            add_path(argument, &filter, &mut sources)?;
        }
    }
    if let Some(list) = &selection.files_from {
        for path in read_list(list)? {
            add_path(&path, &filter, &mut sources)?;
        }
        if sources.is_empty() {
            return Err(
                Error::new(ErrorKind::Usage, "the list names no files").in_file(shown(list))
            );
        }
    }
    Ok(sources)
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn shown(path: &Path) -> String {
    if is_stdin(path) {
        STDIN.to_owned()
    } else {
        path.display().to_string()
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    let message = match error.kind() {
        io::ErrorKind::NotFound => "no such file or folder".to_owned(),
        _ => format!("cannot be read: {error}"),
    };
    let failure = Error::new(ErrorKind::Io, message).in_file(shown(path));
    match likely_intent(path).filter(|_| error.kind() == io::ErrorKind::NotFound) {
        Some(hint) => failure.with_hint(hint),
        None => failure,
    }
}

/// What a user probably meant by a path that does not exist.
fn likely_intent(path: &Path) -> Option<&'static str> {
    let path = path.to_string_lossy();
    if path.contains("://") {
        Some("download it first: xsdinfer opens no connection")
    } else if path.contains(['*', '?']) {
        Some("if this is a pattern, name its folder, and give the pattern to --glob")
    } else if path.ends_with(".xsd") || path.ends_with(".html") {
        Some("if this is the file to write, put -o before it")
    } else {
        None
    }
}

fn file(path: PathBuf, metadata: Option<&Metadata>) -> Source {
    Source {
        name: path.to_string_lossy().into(),
        bytes: metadata.filter(|it| it.is_file()).map(Metadata::len),
        path: Some(path),
    }
}

fn add_path(path: &Path, filter: &Filter, sources: &mut Vec<Source>) -> Result<(), Error> {
    let metadata = fs::metadata(path).map_err(|error| unreadable(path, &error))?;
    if metadata.is_dir() {
        return add_folder(path, filter, sources);
    }
    sources.push(file(path.to_owned(), Some(&metadata)));
    Ok(())
}

/// Links to files count as files. Links to folders are not followed, so no walk can loop.
fn add_folder(folder: &Path, filter: &Filter, sources: &mut Vec<Source>) -> Result<(), Error> {
    let before = sources.len();
    let mut extensions = BTreeMap::<String, usize>::new();
    for entry in WalkDir::new(folder).min_depth(1).sort_by_file_name() {
        let entry = entry.map_err(|error| {
            let path = error.path().unwrap_or(folder).to_owned();
            let cause = error.into_io_error();
            unreadable(&path, &cause.unwrap_or(io::ErrorKind::Other.into()))
        })?;
        if entry.file_type().is_dir() {
            continue;
        }
        let path = entry.into_path();
        if filter.matches(path.strip_prefix(folder).unwrap_or(&path)) {
            // A broken link stays in, to be reported like any file that cannot be opened.
            let metadata = fs::metadata(&path).ok();
            if metadata.as_ref().is_none_or(Metadata::is_file) {
                sources.push(file(path, metadata.as_ref()));
            }
        } else if sources.len() == before {
            let extension = path.extension().unwrap_or_default().to_string_lossy();
            *extensions.entry(extension.into_owned()).or_default() += 1;
        }
    }
    if sources.len() == before {
        return Err(no_match(filter, extensions).in_file(shown(folder)));
    }
    Ok(())
}

fn no_match(filter: &Filter, extensions: BTreeMap<String, usize>) -> Error {
    let mut found = Vec::from_iter(extensions);
    found.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let mut listed: Vec<String> = (found.iter().take(MOST_EXTENSIONS_SHOWN))
        .map(|(extension, count)| match extension.as_str() {
            "" => format!("{count} without an extension"),
            _ => format!("{count} .{}", clipped(extension, 20)),
        })
        .collect();
    if found.len() > listed.len() {
        listed.push("others".to_owned());
    }
    let mut message = format!("no file in this folder matches {}", filter.description);
    if listed.is_empty() {
        return Error::new(ErrorKind::Usage, message);
    }
    message += &format!("; it holds {}", listed.join(", "));
    let example = match found[0].0.as_str() {
        "" => "*".to_owned(),
        extension => format!("*.{extension}"),
    };
    Error::new(ErrorKind::Usage, message).with_hint(format!(
        "choose the files with --glob, such as --glob '{example}'"
    ))
}

/// Chooses among the files of a folder, whatever their letter case.
struct Filter {
    globs: Option<GlobSet>,
    description: String,
}

impl Filter {
    fn new(patterns: &[String]) -> Result<Self, Error> {
        if patterns.is_empty() {
            return Ok(Self {
                globs: None,
                description: DEFAULT_ENDINGS
                    .map(|ending| format!("*{ending}"))
                    .join(" or "),
            });
        }
        let invalid = |pattern: &str, why: &dyn Display| {
            Error::new(
                ErrorKind::Usage,
                format!("the pattern `{pattern}` is not valid: {why}"),
            )
        };
        let mut set = GlobSetBuilder::new();
        for pattern in patterns {
            let mut builder = GlobBuilder::new(pattern.strip_prefix("./").unwrap_or(pattern));
            let glob = builder
                .case_insensitive(true)
                .literal_separator(true)
                .build();
            set.add(glob.map_err(|error| invalid(pattern, error.kind()))?);
        }
        let description = patterns.join(" or ");
        Ok(Self {
            globs: Some(set.build().map_err(|error| invalid(&description, &error))?),
            description,
        })
    }

    /// A pattern may match the file's name, or its path from the folder.
    fn matches(&self, relative: &Path) -> bool {
        let name = relative.file_name().unwrap_or_default();
        match &self.globs {
            Some(globs) => globs.is_match(name) || globs.is_match(relative),
            None => {
                let name = name.as_encoded_bytes().to_ascii_lowercase();
                DEFAULT_ENDINGS
                    .iter()
                    .any(|ending| name.ends_with(ending.as_bytes()))
            }
        }
    }
}

fn read_list(list: &Path) -> Result<Vec<PathBuf>, Error> {
    let mut bytes = Vec::new();
    let read = if is_stdin(list) {
        io::stdin().read_to_end(&mut bytes)
    } else {
        fs::File::open(list).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| unreadable(list, &error))?;
    // Windows PowerShell writes its lists in UTF-16.
    if let Some((encoding, mark)) = encoding_rs::Encoding::for_bom(&bytes) {
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        bytes = text.into_owned().into_bytes();
    }
    let lines = bytes.split(|&byte| byte == b'\n');
    Ok(lines
        .filter(|line| !line.trim_ascii().is_empty())
        .map(|line| path_from(line.strip_suffix(b"\r").unwrap_or(line)))
        .collect())
}

#[cfg(unix)]
fn path_from(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
