//! Models: saved, opened and added up.

use std::io::Read;
use std::path::Path;
use std::sync::atomic::AtomicU64;

use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::name::XS;
use crate::base::renames::Renames;
use crate::learn::{model, store};
use crate::read::input::{Selection, Source, collect};

/// All that some documents showed. Models add up in any order, and a saved one opens in every
/// later release.
///
/// ```
/// use xsdinfer::{Learner, Model};
///
/// let learned = |document: &str| {
///     let mut learner = Learner::new();
///     learner.learn("sample.xml", document.as_bytes()).map(|_| learner.finish())
/// };
/// let saved = learned("<a>1</a>")?.to_bytes();
///
/// let mut model = Model::load("a.model", &saved[..])?;
/// model.add(learned("<a>2.5</a>")?)?;
/// assert_eq!(model.documents(), 2);
/// # Ok::<(), xsdinfer::Error>(())
/// ```
#[derive(Clone)]
pub struct Model(pub(super) model::Model);

impl Model {
    /// Reads a model file, which messages will call `name`.
    pub fn load(name: &str, file: impl Read) -> Result<Self, Error> {
        store::load(name, file).map(Self)
    }

    /// Reads the model file at `path`, gzipped or not, or for `-` from standard input. What is no
    /// model at all gives an [`ErrorKind::Usage`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let not_a_model = |what: &str| {
            Error::new(ErrorKind::Usage, format!("this is {what}, not a model"))
                .in_file(path.to_string_lossy())
                .with_hint("save one from samples first: xsdinfer learn -o feed.model SAMPLE...")
        };
        if path.is_dir() {
            return Err(not_a_model("a folder"));
        }
        let (source, uncounted) = (only_source(path)?, AtomicU64::new(0));
        let opened = source.open(&uncounted)?;
        if store::is_model(opened.head()) {
            return Self::load(source.name(), opened);
        }
        let head = String::from_utf8_lossy(opened.head());
        let roots = ["<xs:schema", "<xsd:schema", "<schema"];
        let is_xsd = head.contains(XS) && roots.iter().any(|root| head.contains(root));
        let what = match head.trim_start_matches('\u{feff}').trim() {
            _ if is_xsd => "an XSD",
            "" => "an empty file",
            start if start.starts_with('<') => "an XML document",
            _ => "some other file",
        };
        Err(not_a_model(what))
    }

    /// Whether the regular file at `path` begins like a model, be it whole or not.
    pub fn is_saved_at(path: impl AsRef<Path>) -> bool {
        let path = path.as_ref();
        path.is_file() && only_source(path).is_ok_and(|source| holds_model(&source))
    }

    /// The model file, as `xsdinfer learn` writes it. It holds some sample values and the names of
    /// the documents.
    pub fn to_bytes(&self) -> Vec<u8> {
        store::save(&self.0)
    }

    /// Adds a model of other documents. It fails, and changes nothing, if that one was learned
    /// with another k or l.
    #[allow(
        clippy::should_implement_trait,
        reason = "it can fail, and works in place"
    )]
    pub fn add(&mut self, other: Model) -> Result<(), Error> {
        self.0.add(other.0)
    }

    /// How many documents it has learned from.
    pub fn documents(&self) -> u64 {
        self.0.documents()
    }

    /// The model of the same documents, had their namespaces had these new names. It fails if an
    /// element would then have an attribute twice.
    pub fn rename_namespaces(self, renames: &Renames) -> Result<Self, Error> {
        self.0
            .renamed(|namespace| renames.apply(namespace))
            .map(Self)
    }

    /// Forgets all sample values and file names. Schemas then have no enumerations.
    pub fn drop_values(&mut self) {
        self.0.redact();
    }

    /// Whether values were dropped from some of the models that it adds up, and not from others.
    pub fn has_values_in_part(&self) -> bool {
        // Every document that was not redacted leaves its place on the start module.
        self.0.redacted && self.0.start().seen.first.is_some()
    }

    /// Refuses to compare it with a model of another k or l. `names` are for the message.
    pub(super) fn check_locality(&self, new: &Self, names: [&str; 2]) -> Result<(), Error> {
        let (theirs, ours) = (self.0.locality, new.0.locality);
        if ours == theirs {
            return Ok(());
        }
        let message = format!("it was learned with {ours}, but {} with {theirs}", names[0]);
        Err(Error::new(ErrorKind::Model, message)
            .in_file(names[1])
            .with_hint("learn both from their documents with the same -k and -l"))
    }
}

/// `path` is no folder.
fn only_source(path: &Path) -> Result<Source, Error> {
    let mut sources = collect(&[path.to_owned()], &Selection::default())?;
    Ok(sources.pop().expect("a file or stdin is one source"))
}

/// Looks at the head of a file. A stream would lose it.
pub fn holds_model(source: &Source) -> bool {
    let uncounted = AtomicU64::new(0);
    (source.open(&uncounted)).is_ok_and(|input| store::is_model(input.head()))
}
