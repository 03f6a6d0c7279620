//! From documents to a model: one at a time from any reader, or all inputs at once.

use std::io::Read;

use super::model::holds_model;
use super::{Inputs, Model, Notice, Reading};
use crate::base::diagnostic::{Error, ErrorKind, Warning, printable};
use crate::base::name::{Name, XS};
use crate::base::words::{and_more, counted};
use crate::learn::learner::{self, Worker};
use crate::learn::model::{self, Locality};
use crate::learn::sources::{self, Novelty};
use crate::read::xml::Help;

/// Learns a [`Model`] from documents, one after another.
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
pub struct Learner {
    worker: Worker,
    skip_bad: bool,
    jobs: usize,
}

impl Learner {
    /// A learner with k = 1 and l = 2, and the default limits.
    pub fn new() -> Self {
        Self::with_reading(&Reading::new())
    }

    /// A learner that tells states apart by `k` left siblings, and contexts by `l` ancestors, the
    /// element included. Each must be from 1 to 32.
    pub fn with_locality(k: usize, l: usize) -> Result<Self, Error> {
        let reading = Reading::new().locality(Some(k), Some(l))?;
        Ok(Self::with_reading(&reading))
    }

    /// A learner that reads in this way.
    pub fn with_reading(reading: &Reading) -> Self {
        let (options, default) = (&reading.options, Locality::default());
        let locality = Locality {
            k: options.k.unwrap_or(default.k),
            l: options.l.unwrap_or(default.l),
        };
        let read = options.read.clone();
        Self {
            worker: Worker::new(locality, read, options.max_transitions, true),
            skip_bad: options.skip_bad,
            jobs: options.jobs,
        }
    }

    /// Learns from one document, or a [stream](Reading::concatenated) of them, which messages will
    /// call `name`. A document that cannot be read leaves no trace. It ends the reading with an
    /// error, or [gives a warning](Reading::skip_bad).
    pub fn learn(&mut self, name: &str, document: impl Read + Send) -> Result<Vec<Warning>, Error> {
        let (mut warnings, mut failure) = (Vec::new(), None);
        let mut listen = |notice| {
            match notice {
                learner::Notice::Warning(warning) => warnings.push(warning),
                learner::Notice::Flaws(flaws) => warnings.extend(flaws.into_warnings()),
                learner::Notice::Skipped(error) if self.skip_bad => {
                    let warning = Warning::new(format!("skipped: {}", error.message()));
                    warnings.push(warning.at(name, error.line().unwrap_or(1)));
                }
                learner::Notice::Skipped(error) => failure = Some(error),
            }
            failure.is_none()
        };
        let help = Help::of_stream(self.jobs);
        let outcome = (self.worker).read(&name.into(), document, help, &mut listen);
        let outcome = outcome.inspect_err(|_| self.worker.abandon_document());
        failure.map_or(outcome.map(|()| warnings), Err)
    }

    /// What was learned.
    pub fn finish(self) -> Model {
        let mut model = self.worker.finish();
        model.end_unfinished();
        Model(model)
    }
}

impl Default for Learner {
    fn default() -> Self {
        Self::new()
    }
}

impl Inputs {
    /// Learns from the documents, and adds the saved models. It fails if that comes to no document.
    pub fn learn(&self, mut notify: impl FnMut(Notice) + Send) -> Result<Learned, Error> {
        self.learn_like(Locality::default(), &mut notify)
    }

    /// Learns from these and from `other` with the same k and l, as [`Model::diff`] needs: a saved
    /// model on either side brings its own.
    pub fn learn_both(
        &self,
        other: &Inputs,
        mut notify: impl FnMut(Notice) + Send,
    ) -> Result<(Model, Model), Error> {
        let mut learn = |first: &Inputs, second: &Inputs| {
            let first = first.learn_like(Locality::default(), &mut notify)?.model;
            let second = second.learn_like(first.0.locality, &mut notify)?.model;
            Ok::<_, Error>((first, second))
        };
        let (old, new) = match self.rank_as_model() >= other.rank_as_model() {
            true => learn(self, other)?,
            false => learn(other, self).map(|(new, old)| (old, new))?,
        };
        // Each side has a document, and so a source.
        let names = [self, other].map(|side| &**side.sources[0].name());
        old.check_locality(&new, names)?;
        Ok((old, new))
    }

    /// Greatest for a saved model, and least for documents. A stream cannot be looked at beforehand.
    fn rank_as_model(&self) -> u8 {
        match self.sources.first().filter(|source| source.bytes.is_some()) {
            Some(first) if holds_model(first) => 2,
            Some(_) => 0,
            None => 1,
        }
    }

    /// Learns with the k and l of `fallback`, unless options or saved models give others.
    fn learn_like(
        &self,
        fallback: Locality,
        notify: &mut (dyn FnMut(Notice) + Send),
    ) -> Result<Learned, Error> {
        let relay = |notice| match notice {
            learner::Notice::Warning(warning) => notify(Notice::Warning(warning)),
            learner::Notice::Skipped(error) => notify(Notice::Skipped(error)),
            learner::Notice::Flaws(flaws) => {
                let warnings = flaws.into_warnings().into_iter();
                warnings.map(Notice::Warning).for_each(&mut *notify);
            }
        };
        let (options, progress) = (&self.options, &self.progress);
        let learned = sources::learn(&self.sources, options, fallback, progress, relay)?;
        if learned.model.documents() == 0 {
            let skipped = counted(learned.skipped, "document");
            let message = match learned.skipped {
                0 => "the inputs hold no document".to_owned(),
                _ => format!("no document could be read; {skipped} skipped"),
            };
            return Err(Error::new(ErrorKind::Usage, message));
        }
        if let Some(root) = learned.model.start().children.get(&Name::new(XS, "schema")) {
            let message = "this is an XSD, and is read as a sample like any other document";
            notify(Notice::Warning(root.seen.warning(message.to_owned())));
        }
        Ok(Learned {
            model: Model(learned.model),
            skipped: learned.skipped,
            saved_models: learned.saved_models,
            saved_documents: learned.saved_documents,
            novelty: learned.novelty,
        })
    }
}

/// What [`Inputs::learn`] came to.
pub struct Learned {
    model: Model,
    /// The unreadable documents that were left out.
    pub skipped: u64,
    /// The saved models among the inputs.
    pub saved_models: u64,
    /// The documents that those had learned.
    pub saved_documents: u64,
    novelty: Option<Novelty>,
}

impl Learned {
    /// The sum of all inputs.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The same, to keep or to change.
    pub fn into_model(self) -> Model {
        self.model
    }

    /// What the documents added to the saved models, in a few lines for the user.
    pub fn news(&self) -> Vec<String> {
        let documents = self.model.documents() - self.saved_documents;
        let lines = match &self.novelty {
            None => vec![format!("new: {}", contents(&self.model.0))],
            Some(_) if documents == 0 => vec![format!("in all: {}", contents(&self.model.0))],
            Some(novelty) => news(novelty),
        };
        if lines.is_empty() {
            return vec![format!("nothing new in {}", counted(documents, "document"))];
        }
        lines.iter().map(|line| printable(line)).collect()
    }
}

fn contents(model: &model::Model) -> String {
    let (mut elements, mut attributes, mut transitions) = (0, 0, 0);
    for module in model.modules.values() {
        elements += module.children.len() as u64;
        attributes += module.attributes.len() as u64;
        transitions += module.transitions.len() as u64;
    }
    format!(
        "{}, {}, {}",
        counted(elements, "element"),
        counted(attributes, "attribute"),
        counted(transitions, "transition")
    )
}

fn news(novelty: &Novelty) -> Vec<String> {
    let kinds = [
        (&novelty.elements, "new element"),
        (&novelty.attributes, "new attribute"),
        (&novelty.transitions, "new transition"),
        (&novelty.datatypes, "new datatype"),
    ];
    let found = kinds.into_iter().filter(|(findings, _)| findings.count > 0);
    found
        .map(|(findings, noun)| {
            let more = findings.count - findings.named.len() as u64;
            let named = and_more(&findings.named, more);
            format!("{}: {named}", counted(findings.count, noun))
        })
        .collect()
}
