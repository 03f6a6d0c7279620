//! From a model to a schema and its files.

use std::path::Path;

use super::{Estimate, Model};
use crate::base::diagnostic::{Error, ErrorKind, Warning};
use crate::base::name::Name;
use crate::decide::fit::Fit;
use crate::decide::noise::Share;
use crate::decide::records::Records;
use crate::decide::rules::Rules;
use crate::learn::model::CallGraph;
use crate::pipeline::{Fitted, Settings, fit_schema};
use crate::review;
use crate::write::render::{SchemaFile, render};
use crate::write::schema::{self, Style};

impl Model {
    /// Fits a schema that accepts every document learned, but for what the options trim or
    /// overrule. It fails if there is none, or if a rule
    /// does not fit them.
    pub fn schema(&self, options: &Options) -> Result<Schema, Error> {
        let fitted = self.fitted(&options.0)?;
        let graph = CallGraph::new(fitted.model(&self.0));
        let estimate = review::Estimate::of_schema(&graph, &fitted);
        Ok(Schema {
            record_path: Records::path_in(&graph),
            components: fitted.schema,
            estimate: Estimate(estimate),
        })
    }

    pub(super) fn fitted(&self, settings: &Settings) -> Result<Fitted, Error> {
        if self.documents() == 0 {
            return Err(Error::new(ErrorKind::Usage, "the model holds no document"));
        }
        fit_schema(&self.0, settings)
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
pub struct Options(pub(super) Settings);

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

    /// Whether a value may be restricted to a known format, or to the shape of the codes seen.
    pub fn patterns(mut self, patterns: bool) -> Self {
        self.0.fit.patterns = patterns;
        self
    }

    /// Whether counts and a few sample values go into `xs:documentation`.
    pub fn annotate(mut self, annotate: bool) -> Self {
        self.0.schema.annotate = annotate;
        self
    }

    /// Leaves out what under this share of a place's occurrences show against a clear majority,
    /// such as a word among numbers. The [warnings](Schema::warnings) list it all. The share must
    /// be at least 0, which is the default and trims nothing, and under 0.5.
    ///
    /// ```
    /// use xsdinfer::{Learner, Options};
    ///
    /// let feed = format!("<r>{}<kg>heavy</kg></r>", "<kg>2</kg>".repeat(200));
    /// let mut learner = Learner::new();
    /// learner.learn("feed.xml", feed.as_bytes())?;
    /// let schema = learner.finish().schema(&Options::new().trim(0.01)?)?;
    /// assert!(schema.warnings()[0].to_string().contains("trimmed"));
    /// # Ok::<(), xsdinfer::Error>(())
    /// ```
    pub fn trim(mut self, share: f64) -> Result<Self, Error> {
        self.0.trim = Share::new(share);
        if self.0.trim.is_none() && share != 0.0 {
            let message = "the share to trim must be at least 0% and under 50%";
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(self)
    }

    /// A reviewer's rules, from the text of a rules file that messages will call `name`.
    pub fn rules(mut self, name: &str, text: &str) -> Result<Self, Error> {
        self.0.rules = Rules::parse(name, text)?;
        Ok(self)
    }

    /// A reviewer's rules, from a file in UTF-8 or UTF-16.
    pub fn rules_file(mut self, path: impl AsRef<Path>) -> Result<Self, Error> {
        self.0.rules = Rules::read(path.as_ref())?;
        Ok(self)
    }
}

/// An XSD 1.0 schema.
#[derive(Clone)]
pub struct Schema {
    pub(super) components: schema::Schema,
    /// From a root down to the records, which a validator counts.
    pub(super) record_path: Vec<Name>,
    estimate: Estimate,
}

impl Schema {
    /// Its files, one for each namespace. The first is named `entry`, a file name without a
    /// folder, and imports the others.
    pub fn files(&self, entry: &str) -> Vec<SchemaFile> {
        render(&self.components, entry)
    }

    /// How many new records or documents it is expected to refuse.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }

    /// Where the schema had to allow more than was learned, and which samples no schema can make
    /// valid.
    pub fn warnings(&self) -> &[Warning] {
        &self.components.warnings
    }
}
