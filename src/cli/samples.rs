//! The first step of most commands: from their inputs to a model.

use std::fmt;
use std::sync::atomic::AtomicU64;

use indicatif::DecimalBytes;

use super::console::Console;
use super::options::LearnFlags;
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::name::{Name, XS};
use crate::base::words::{counted, grouped};
use crate::learn::learner::Notice;
use crate::learn::model::Locality;
use crate::learn::sources::{Learned, learn};
use crate::learn::store;
use crate::read::input::Source;

pub struct Samples {
    pub learned: Learned,
    bytes: u64,
}

impl Samples {
    pub fn read(sources: &[Source], flags: &LearnFlags, console: &Console) -> Result<Self, Error> {
        Self::read_like(Locality::default(), sources, flags, console)
    }

    /// Learns with the k and l of `fallback`, unless flags or saved models give others.
    pub fn read_like(
        fallback: Locality,
        sources: &[Source],
        flags: &LearnFlags,
        console: &Console,
    ) -> Result<Self, Error> {
        let notify = |notice| match notice {
            Notice::Warning(warning) => console.warn(warning),
            Notice::Skipped(error) => console.warn(format_args!("skipped {error}")),
        };
        let (learned, bytes) = console.with_progress(sources, |progress| {
            learn(sources, &flags.options(), fallback, progress, notify)
        });
        let learned = learned?;
        if learned.model.documents() == 0 {
            let message = match learned.skipped {
                0 => "the inputs hold no document".to_owned(),
                skipped => format!(
                    "no document could be read; {} skipped",
                    counted(skipped, "document")
                ),
            };
            return Err(Error::new(ErrorKind::Usage, message));
        }
        if let Some(root) = learned.model.start().children.get(&Name::new(XS, "schema")) {
            let message = "this is an XSD, and is read as a sample like any other document";
            console.warn(root.seen.warning(message.to_owned()));
        }
        Ok(Self { learned, bytes })
    }
}

/// The start of a closing line: `14 documents (12.30 kB)`.
impl fmt::Display for Samples {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let documents = counted(self.learned.model.documents(), "document");
        write!(f, "{documents} ({}", DecimalBytes(self.bytes))?;
        if self.learned.saved_models > 0 {
            let models = counted(self.learned.saved_models, "saved model");
            write!(
                f,
                "; {} from {models}",
                grouped(self.learned.saved_documents)
            )?;
        }
        f.write_str(")")?;
        match self.learned.skipped {
            0 => Ok(()),
            skipped => write!(f, ", {} skipped", grouped(skipped)),
        }
    }
}

/// Looks at the head of a file. A stream would lose it.
pub fn holds_model(source: &Source) -> bool {
    let uncounted = AtomicU64::new(0);
    (source.open(&uncounted)).is_ok_and(|input| store::is_model(input.head()))
}
