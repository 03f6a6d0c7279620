//! Which documents are read, and how.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use same_file::{Handle, is_same_file};

use crate::base::diagnostic::{Error, ErrorKind, Warning};
use crate::base::renames::Renames;
use crate::learn::learner::MAX_TRANSITIONS;
use crate::learn::model::Locality;
use crate::learn::sources::LearnOptions;
use crate::read::input::{MAX_UNPACKED, Selection, Source, collect};
use crate::read::xml::{Encoding, Limits, ReadOptions};
use crate::validate::Finding;

/// How documents are found, read and learned from. The defaults are those of the commands, but
/// for the number of threads.
///
/// ```
/// use xsdinfer::{Limits, Reading};
///
/// let mut limits = Limits::default();
/// limits.depth = 100;
/// let reading = Reading::new().limits(limits).threads(4).skip_bad(true);
///
/// let learned = reading.find(["samples/orders"])?.learn(|notice| eprintln!("{notice:?}"))?;
/// assert_eq!(learned.model().documents(), 14);
/// # Ok::<(), xsdinfer::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Reading {
    selection: Selection,
    pub(super) options: LearnOptions,
}

impl Reading {
    /// The greatest k or l.
    pub const MAX_LOCALITY: usize = Locality::MAX;
    /// The default of [`Self::max_transitions`].
    pub const DEFAULT_MAX_TRANSITIONS: usize = MAX_TRANSITIONS;
    /// The default of [`Self::max_unpacked`].
    pub const DEFAULT_MAX_UNPACKED: usize = MAX_UNPACKED;

    /// The defaults.
    pub fn new() -> Self {
        let options = LearnOptions {
            k: None,
            l: None,
            read: ReadOptions::default(),
            max_transitions: MAX_TRANSITIONS,
            skip_bad: false,
            jobs: 1,
        };
        let selection = Selection::default();
        Self { selection, options }
    }

    /// Adds a pattern for the files in folders and archives. Without any, `*.xml` is taken,
    /// compressed or not.
    pub fn glob(mut self, pattern: impl Into<String>) -> Self {
        self.selection.globs.push(pattern.into());
        self
    }

    /// A file that names more inputs, one on each line, or `-` for standard input.
    pub fn files_from(mut self, list: impl Into<Option<PathBuf>>) -> Self {
        self.selection.files_from = list.into();
        self
    }

    /// Whether each input is a stream of documents, one after another.
    pub fn concatenated(mut self, concatenated: bool) -> Self {
        self.options.read.concatenated = concatenated;
        self
    }

    /// Whether reading goes on past a flaw that leaves the structure in no doubt, such as a bare `&`
    /// or a file that is cut off. Flaws are summed up in warnings, and are findings of a validator.
    ///
    /// ```
    /// let reading = xsdinfer::Reading::new().recover(true);
    /// let mut learner = xsdinfer::Learner::with_reading(&reading);
    /// let warnings = learner.learn("a.xml", "<a>R&D</a>".as_bytes())?;
    /// assert!(warnings[0].message().starts_with("a bare `&`"));
    /// # Ok::<(), xsdinfer::Error>(())
    /// ```
    pub fn recover(mut self, recover: bool) -> Self {
        self.options.read.recover = recover;
        self
    }

    /// The encoding of the documents, whatever they declare. A byte order mark still wins.
    pub fn encoding(mut self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.options.read.encoding = encoding.into();
        self
    }

    /// The namespaces that are read as others, in documents and in saved models.
    pub fn rename_namespaces(mut self, renames: &Renames) -> Self {
        self.options.read.renames = renames.clone();
        self
    }

    /// What a document may ask of time and memory.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.options.read.limits = limits;
        self
    }

    /// How many bytes an input may unpack to, once that is also more than 200 times its size.
    pub fn max_unpacked(mut self, bytes: usize) -> Self {
        self.selection.max_unpacked = bytes;
        self
    }

    /// How many threads work: 1 unless set, and 0 for all cores. No result depends on it.
    pub fn threads(mut self, threads: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.options.jobs = if threads == 0 { cores() } else { threads };
        self.selection.threads = self.options.jobs;
        self
    }

    /// Whether learning goes on without a document that cannot be read.
    pub fn skip_bad(mut self, skip_bad: bool) -> Self {
        self.options.skip_bad = skip_bad;
        self
    }

    /// How large a model may grow.
    pub fn max_transitions(mut self, most: usize) -> Self {
        self.options.max_transitions = most;
        self
    }

    /// Learning tells states apart by `k` left siblings, and contexts by `l` ancestors, the element
    /// included. `None` stands for that of the saved models among the inputs, or else for 1 and 2.
    pub fn locality(mut self, k: Option<usize>, l: Option<usize>) -> Result<Self, Error> {
        if !k.iter().chain(&l).all(|n| (1..=Locality::MAX).contains(n)) {
            let message = format!("k and l must be from 1 to {}", Locality::MAX);
            return Err(Error::new(ErrorKind::Usage, message));
        }
        (self.options.k, self.options.l) = (k, l);
        Ok(self)
    }

    /// Finds the inputs at these paths: documents, folders, archives, saved models, or `-` for
    /// standard input.
    pub fn find(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Inputs, Error> {
        let paths = Vec::from_iter(paths);
        Ok(Inputs {
            sources: collect(&paths, &self.selection)?,
            list: self.selection.files_from.clone(),
            options: self.options.clone(),
            progress: AtomicU64::new(0),
        })
    }
}

impl Default for Reading {
    fn default() -> Self {
        Self::new()
    }
}

/// The files and streams that [`Reading::find`] found, to be learned from or validated.
pub struct Inputs {
    pub(super) sources: Vec<Source>,
    list: Option<PathBuf>,
    pub(super) options: LearnOptions,
    pub(super) progress: AtomicU64,
}

impl Inputs {
    /// Their size on disk, unless one is a stream.
    pub fn bytes(&self) -> Option<u64> {
        self.sources.iter().map(|source| source.bytes).sum()
    }

    /// How much has been read so far. Another thread may ask, to show progress.
    pub fn bytes_read(&self) -> u64 {
        self.progress.load(Ordering::Relaxed)
    }

    /// The namespaces that they are read with, which can [report](Renames::report) what was renamed.
    pub fn renames(&self) -> &Renames {
        &self.options.read.renames
    }

    /// Whether the regular file at `path` is one of them or their list, under any name.
    pub fn contains(&self, path: impl AsRef<Path>) -> bool {
        let path = path.as_ref();
        let Some(file) = path.metadata().ok().filter(|file| file.is_file()) else {
            return false;
        };
        let is_list = |list: &PathBuf| is_same_file(path, list).unwrap_or(false);
        self.list.iter().any(is_list)
            || self.sources.iter().any(|input| match input.path() {
                Some(other) => {
                    input.bytes == Some(file.len()) && is_same_file(path, other).unwrap_or(false)
                }
                None => Handle::stdin().ok() == Handle::from_path(path).ok(),
            })
    }
}

/// What a program hears of while inputs are read, in their order, whatever the number of threads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// Something to know about a document that was read.
    Warning(Warning),
    /// An input or a document could not be read, and the work went on without it.
    Skipped(Error),
    /// A fault that validation found.
    Finding(Finding),
}
