//! Finds the saved models among the inputs, and adds them up.
//!
//! Their k and l must be known before a document is learned, so inputs are looked at beforehand.
//! That would open every document twice, so once a file is found to be a document, others with
//! its extension are taken for documents too. A model among those is a straggler, which the main
//! pass finds.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::Path;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex, PoisonError};

use super::LearnOptions;
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::renames::Renames;
use crate::learn::learner::check_size;
use crate::learn::model::{Locality, Model};
use crate::learn::store;
use crate::read::input::{Opened, Source, without_ending};

/// The sum of the saved models met so far.
pub struct Saved {
    /// The values of `-k` and `-l`.
    asked: (Option<usize>, Option<usize>),
    /// What applies where neither those nor a saved model decide.
    fallback: Locality,
    max_transitions: usize,
    renames: Renames,
    /// With the name of the first.
    sum: Option<(Model, Arc<str>)>,
    pub count: u64,
}

impl Saved {
    pub fn new(options: &LearnOptions, fallback: Locality) -> Self {
        Self {
            asked: (options.k, options.l),
            fallback,
            max_transitions: options.max_transitions,
            renames: options.read.renames.clone(),
            sum: None,
            count: 0,
        }
    }

    /// What documents must be learned with, to be added to the sum.
    pub fn locality(&self) -> Locality {
        let saved = self.sum.as_ref().map(|(model, _)| model.locality);
        self.as_asked(saved.unwrap_or(self.fallback))
    }

    fn as_asked(&self, otherwise: Locality) -> Locality {
        Locality {
            k: self.asked.0.unwrap_or(otherwise.k),
            l: self.asked.1.unwrap_or(otherwise.l),
        }
    }

    pub fn add(&mut self, file: &Arc<str>, model: Model) -> Result<(), Error> {
        let (own, asked) = (model.locality, self.as_asked(model.locality));
        let clash = |other: String, hint: &str| {
            let message = format!("the model was learned with {own}, but {other}");
            Error::new(ErrorKind::Model, message)
                .in_file(file.clone())
                .with_hint(hint)
        };
        if own != asked {
            let hint = "leave out -k and -l, or learn it again from its documents";
            return Err(clash(format!("{asked} is asked for"), hint));
        }
        let model = model.renamed(|namespace| self.renames.apply(namespace));
        let model = model.map_err(|error| error.in_file(file.clone()))?;
        self.count += 1;
        match &mut self.sum {
            None => self.sum = Some((model, file.clone())),
            Some((sum, first)) if sum.locality != own => {
                let hint = "learn both from their documents with the same -k and -l";
                return Err(clash(format!("{first} with {}", sum.locality), hint));
            }
            Some((sum, _)) => {
                sum.add(model)?;
                check_size(sum, self.max_transitions)?;
            }
        }
        Ok(())
    }

    pub fn into_model(self) -> Model {
        let empty = Model::new(self.locality());
        self.sum.map_or(empty, |(model, _)| model)
    }
}

/// The inputs that are left for the main pass.
pub struct Remaining<'a> {
    pub sources: Vec<&'a Source>,
    /// A stream that was looked at. It cannot be opened again.
    held: Option<(&'a Source, Mutex<Option<Opened<'a>>>)>,
    pub progress: &'a AtomicU64,
}

impl<'a> Remaining<'a> {
    /// Moves the models that it finds into `saved`.
    pub fn after_models(
        sources: &'a [Source],
        saved: &mut Saved,
        progress: &'a AtomicU64,
    ) -> Result<Self, Error> {
        let mut remaining = Self {
            sources: Vec::new(),
            held: None,
            progress,
        };
        let mut of_documents = BTreeSet::from([Some(OsStr::new("xml"))]);
        let uncounted = AtomicU64::new(0);
        for source in sources {
            let model = match source.bytes {
                Some(_) if of_documents.contains(&extension(source.name())) => None,
                // An input that does not open is reported in its turn.
                Some(_)
                    if source
                        .open(&uncounted)
                        .is_ok_and(|input| is_model(source.name(), &input)) =>
                {
                    Some(source.open(progress)?)
                }
                Some(_) => {
                    of_documents.insert(extension(source.name()));
                    None
                }
                None => remaining.look_at_stream(source),
            };
            match model {
                Some(input) => saved.add(source.name(), store::load(source.name(), input)?)?,
                None => remaining.sources.push(source),
            }
        }
        Ok(remaining)
    }

    /// Returns the stream if it is a model. Past the first that is none, streams are left alone:
    /// their writer may be waiting for that one to be read.
    fn look_at_stream(&mut self, source: &'a Source) -> Option<Opened<'a>> {
        if self.held.is_some() {
            return None;
        }
        let input = source.open(self.progress).ok()?;
        if is_model(source.name(), &input) {
            return Some(input);
        }
        self.held = Some((source, Mutex::new(Some(input))));
        None
    }

    pub fn open(&self, source: &Source) -> Result<Opened<'a>, Error> {
        let held = self
            .held
            .as_ref()
            .filter(|(held, _)| std::ptr::eq(*held, source));
        let held =
            held.and_then(|(_, input)| input.lock().unwrap_or_else(PoisonError::into_inner).take());
        held.map_or_else(|| source.open(self.progress), Ok)
    }

    pub fn can_be_read_again(&self) -> bool {
        self.sources.iter().all(|source| source.bytes.is_some())
    }
}

/// A model that has lost its very beginning is still told by its name, so that it is not skipped
/// as a bad document.
pub fn is_model(name: &str, input: &Opened<'_>) -> bool {
    store::is_model(input.head()) || (is_named_as_model(name) && !input.head().contains(&b'<'))
}

pub fn is_named_as_model(name: &str) -> bool {
    extension(name).is_some_and(|extension| extension == "model")
}

/// The extension, or for a compressed file the one before it.
fn extension(name: &str) -> Option<&OsStr> {
    Path::new(without_ending(name)).extension()
}
