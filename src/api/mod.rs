//! The library's public face: thin wrappers that keep the stages' own types free to change.

use std::fmt;
use std::io::Read;

use crate::base::diagnostic::{Error, ErrorKind, Warning};
use crate::decide::fit::Fit;
use crate::decide::rules::Rules;
use crate::learn::learner::{MAX_TRANSITIONS, Notice, Worker};
use crate::learn::model::{self, Locality};
use crate::learn::store;
use crate::pipeline::{Settings, fit_schema};
use crate::read::xml::ReadOptions;
use crate::validate::{Automaton, Finding, MAX_FINDINGS, Report, Runner};
use crate::write::render::{SchemaFile, render};
use crate::write::schema::{self, Style};

/// Learns a [`Model`] from documents, one after another, within the command's default limits.
///
/// ```
/// let mut learner = xsdinfer::Learner::new();
/// learner.learn("good.xml", "<a>1</a>".as_bytes())?;
///
/// let error = learner.learn("cut.xml", "<a><b>".as_bytes()).unwrap_err();
/// assert_eq!(error.kind(), xsdinfer::ErrorKind::Malformed);
/// assert_eq!(learner.finish().documents(), 1);
/// # Ok::<(), xsdinfer::Error>(())
/// ```
pub struct Learner(Worker);

impl Learner {
    /// A learner with k = 1 and l = 2.
    pub fn new() -> Self {
        Self::of(Locality::default())
    }

    /// A learner that tells states apart by `k` left siblings, and contexts by `l` ancestors, the
    /// element included. Each must be from 1 to 32.
    pub fn with_locality(k: usize, l: usize) -> Result<Self, Error> {
        if [k, l].iter().all(|n| (1..=Locality::MAX).contains(n)) {
            return Ok(Self::of(Locality { k, l }));
        }
        let message = format!("k and l must be from 1 to {}", Locality::MAX);
        Err(Error::new(ErrorKind::Usage, message))
    }

    fn of(locality: Locality) -> Self {
        Self(Worker::new(
            locality,
            ReadOptions::default(),
            MAX_TRANSITIONS,
            true,
        ))
    }

    /// Learns from one document, in any encoding, which messages will call `name`. If it cannot be
    /// read, the learner stays as it was.
    pub fn learn(&mut self, name: &str, document: impl Read + Send) -> Result<Vec<Warning>, Error> {
        let (mut warnings, mut failure) = (Vec::new(), None);
        let mut listen = |notice| {
            match notice {
                Notice::Warning(warning) => warnings.push(warning),
                Notice::Skipped(error) => failure = Some(error),
            }
            true
        };
        let outcome = self.0.read(&name.into(), document, false, &mut listen);
        outcome.inspect_err(|_| self.0.abandon_document())?;
        failure.map_or(Ok(warnings), Err)
    }

    /// What was learned.
    pub fn finish(self) -> Model {
        Model(self.0.finish())
    }
}

impl Default for Learner {
    fn default() -> Self {
        Self::new()
    }
}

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
pub struct Model(model::Model);

impl Model {
    /// Reads a model file, which messages will call `name`.
    pub fn load(name: &str, file: impl Read) -> Result<Self, Error> {
        store::load(name, file).map(Self)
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

    /// Fits a schema that accepts every document learned. It fails if there is none, or if a rule
    /// does not fit them.
    pub fn schema(&self, options: &Options) -> Result<Schema, Error> {
        if self.documents() == 0 {
            return Err(Error::new(ErrorKind::Usage, "the model holds no document"));
        }
        Ok(Schema(fit_schema(&self.0, &options.0)?.schema))
    }

    /// The learned automaton itself, as `xsdinfer validate --learned` runs it.
    pub fn validator(&self) -> Validator {
        Validator(Automaton::of_model(&self.0))
    }
}

/// How a schema is fitted and written. The defaults are those of `xsdinfer infer`.
///
/// ```
/// use xsdinfer::{Fit, Options, Style};
///
/// let options = Options::new()
///     .fit(Fit::Tight)
///     .style(Style::Nested)
///     .rules("rules.toml", "[[rule]]\npath = '//zip'\ntype = 'string'")?;
/// # Ok::<(), xsdinfer::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options(Settings);

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// How closely the schema follows the samples.
    pub fn fit(mut self, fit: Fit) -> Self {
        self.0.fit.fit = fit;
        self
    }

    /// Where type definitions stand.
    pub fn style(mut self, style: Style) -> Self {
        self.0.schema.style = style;
        self
    }

    /// Whether every value is a string.
    pub fn strings(mut self, strings: bool) -> Self {
        self.0.fit.strings = strings;
        self
    }

    /// Whether a value may be restricted to the words seen.
    pub fn enumerations(mut self, enumerations: bool) -> Self {
        self.0.fit.enumerations = enumerations;
        self
    }

    /// Whether counts and a few sample values go into `xs:documentation`.
    pub fn annotate(mut self, annotate: bool) -> Self {
        self.0.schema.annotate = annotate;
        self
    }

    /// A reviewer's rules, from the text of a rules file that messages will call `name`.
    pub fn rules(mut self, name: &str, text: &str) -> Result<Self, Error> {
        self.0.rules = Rules::parse(name, text)?;
        Ok(self)
    }
}

/// An XSD 1.0 schema.
#[derive(Clone)]
pub struct Schema(schema::Schema);

impl Schema {
    /// Its files, one for each namespace. The first is named `entry`, a file name without a
    /// folder, and imports the others.
    pub fn files(&self, entry: &str) -> Vec<SchemaFile> {
        render(&self.0, entry)
    }

    /// Where the schema had to allow more than was learned, and which samples no schema can make
    /// valid.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    /// A validator that gives this schema's verdicts.
    pub fn validator(&self) -> Validator {
        Validator(Automaton::of_schema(&self.0))
    }
}

/// Checks documents in one pass. Threads can share it.
pub struct Validator(Automaton);

impl Validator {
    /// The first 20 faults of a document, which findings will call `name`; none if it is valid. A
    /// malformed document has a finding too; only a failure to read is an error.
    pub fn validate(&self, name: &str, document: impl Read + Send) -> Result<Vec<Finding>, Error> {
        let mut findings = Vec::new();
        let mut listen = |report| {
            if let Report::Finding(finding) = report {
                findings.push(finding);
            }
            true
        };
        let mut runner = Runner::new(&self.0, ReadOptions::default(), MAX_FINDINGS);
        runner.check(&name.into(), document, false, &mut listen)?;
        Ok(findings)
    }
}

/// The insides of these types are no part of the interface, so `Debug` does not show them.
macro_rules! opaque_debug {
    ($($public:ident),*) => {$(
        impl fmt::Debug for $public {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($public)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug!(Learner, Model, Options, Schema, Validator);
