//! Finds the inputs that the arguments name.

use std::fs;
use std::io::{self, Read};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use walkdir::WalkDir;

use super::filter::{Filter, PassedOver, is_companion};
use super::{Location, MAX_UNPACKED, Origin, Source};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::threads::map_on_threads;

const STDIN: &str = "<stdin>";
/// So many paths are looked up in about a millisecond, which repays a thread.
const PATHS_AT_ONCE: usize = 512;

/// Which files count as inputs, beside those that are named.
#[derive(Clone, Debug)]
pub struct Selection {
    /// Patterns for the files in folders and archives. Without any, `*.xml`, compressed or not.
    pub globs: Vec<String>,
    /// A file with one path on each line, or `-` for standard input.
    pub files_from: Option<PathBuf>,
    /// What any one of them may unpack to, however small it is.
    pub max_unpacked: usize,
    /// How many threads look the paths up.
    pub threads: usize,
}

impl Default for Selection {
    fn default() -> Self {
        Self {
            globs: Vec::new(),
            files_from: None,
            max_unpacked: MAX_UNPACKED,
            threads: 1,
        }
    }
}

/// The inputs, in the order of the arguments and then of the list. Folders are walked in sorted
/// order, and give only regular files.
pub fn collect(
    arguments: &[impl AsRef<Path>],
    selection: &Selection,
) -> Result<Vec<Source>, Error> {
    let arguments = Vec::from_iter(arguments.iter().map(AsRef::as_ref));
    let dashes = (arguments.iter().copied())
        .chain(selection.files_from.as_deref())
        .filter(|path| is_stdin(path));
    if dashes.count() > 1 {
        let message = "standard input (`-`) is given twice, but can be read only once";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    let finder = Finder::new(Filter::new(&selection.globs)?, selection);
    let mut sources = Vec::new();
    for (argument, kind) in finder.look_up(&arguments) {
        if is_stdin(argument) {
            sources.push(finder.source(STDIN.into(), Location::Stdin, None));
        } else {
            finder.add_path(argument, kind, &mut sources)?;
        }
    }
    if let Some(list) = &selection.files_from {
        let mut paths = read_list(list)?;
        paths.retain(|path| !finder.is_companion(path));
        for (path, kind) in finder.look_up(&paths) {
            finder.add_path(path, kind, &mut sources)?;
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

/// What a path leads to.
enum Kind {
    File {
        bytes: u64,
    },
    Folder,
    /// A pipe or a device.
    Stream,
}

impl Kind {
    fn of(path: &Path) -> io::Result<Self> {
        Ok(match fs::metadata(path)? {
            file if file.is_file() => Kind::File { bytes: file.len() },
            folder if folder.is_dir() => Kind::Folder,
            _ => Kind::Stream,
        })
    }
}

struct Finder<'s> {
    /// That of each file whose name is its path.
    usual: Arc<Origin>,
    selection: &'s Selection,
}

impl<'s> Finder<'s> {
    fn new(members: Filter, selection: &'s Selection) -> Self {
        let usual = Arc::new(Origin {
            location: Location::AtName,
            members: Arc::new(members),
            max_unpacked: selection.max_unpacked,
        });
        Self { usual, selection }
    }

    fn look_up<'p, P: AsRef<Path> + Sync>(
        &self,
        paths: &'p [P],
    ) -> impl Iterator<Item = (&'p Path, io::Result<Kind>)> + use<'p, P> {
        let look_up = |paths: &[P]| Vec::from_iter(paths.iter().map(|it| Kind::of(it.as_ref())));
        let kinds = map_on_threads(self.selection.threads, paths.chunks(PATHS_AT_ONCE), look_up);
        (paths.iter().map(AsRef::as_ref)).zip(kinds.into_iter().flatten())
    }

    fn source(&self, name: Arc<str>, location: Location, bytes: Option<u64>) -> Source {
        let origin = match location {
            Location::AtName => Arc::clone(&self.usual),
            _ => Arc::new(Origin {
                location,
                ..Origin::clone(&self.usual)
            }),
        };
        Source {
            name,
            bytes,
            origin,
        }
    }

    fn file(&self, path: &Path, bytes: Option<u64>) -> Source {
        let location = match path.to_str() {
            Some(_) => Location::AtName,
            None => Location::At(path.into()),
        };
        self.source(path.to_string_lossy().into(), location, bytes)
    }

    fn add_path(
        &self,
        path: &Path,
        kind: io::Result<Kind>,
        sources: &mut Vec<Source>,
    ) -> Result<(), Error> {
        match kind.map_err(|error| unreadable(path, &error))? {
            Kind::File { bytes } => sources.push(self.file(path, Some(bytes))),
            Kind::Folder => self.add_folder(path, sources)?,
            Kind::Stream => sources.push(self.file(path, None)),
        }
        Ok(())
    }

    /// Links to files count as files. Links to folders are not followed, so no walk can loop.
    fn add_folder(&self, folder: &Path, sources: &mut Vec<Source>) -> Result<(), Error> {
        let before = sources.len();
        let filter = &self.usual.members;
        let of_chosen = Self::new(filter.or_default(), self.selection);
        let mut chosen = Vec::new();
        let mut passed_over = PassedOver::default();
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
            let relative = with_slashes(path.strip_prefix(folder).unwrap_or(&path));
            if !filter.matches(&relative) {
                passed_over.add(&relative);
            } else if !self.is_companion(&path) {
                chosen.push(path);
            }
        }
        for (path, kind) in self.look_up(&chosen) {
            match kind {
                Ok(Kind::File { bytes }) => sources.push(of_chosen.file(path, Some(bytes))),
                Ok(Kind::Folder | Kind::Stream) => {}
                // A broken link stays in, to be reported like any file that cannot be opened.
                Err(_) => sources.push(of_chosen.file(path, None)),
            }
        }
        if sources.len() == before {
            return Err(passed_over
                .no_match(filter, "folder")
                .in_file(shown(folder)));
        }
        Ok(())
    }

    fn is_companion(&self, path: &Path) -> bool {
        is_companion(&with_slashes(path), || {
            let (source, uncounted) = (self.file(path, None), AtomicU64::new(0));
            let opened = path
                .is_file()
                .then(|| source.open(&uncounted).ok())
                .flatten();
            opened.map_or_else(Vec::new, |opened| opened.head().to_vec())
        })
    }
}

fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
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
