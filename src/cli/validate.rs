//! `xsdinfer validate`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Answer;
use super::console::{Console, counted};
use super::options::{FitFlags, InputFlags};
use super::output::shown;
use crate::{Error, ErrorKind, Model, Notice, Reading, Validator};

const EXAMPLES: &str = "\
Examples:
  xsdinfer validate orders.model today.xml               check one document
  xsdinfer validate --fit tight orders.model today/      check a folder, more strictly
  xsdinfer validate --learned orders.model today/        run the learned automaton itself
  xsdinfer validate --format json --concatenated orders.model log.gz

Exit status: 0 all valid, 1 some invalid, malformed or over a limit, 2 error.";

/// Check documents against a saved model
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Validate {
    /// A model that `xsdinfer learn` saved
    #[arg(value_name = "MODEL")]
    model: PathBuf,

    /// Documents, folders, or - for stdin
    #[arg(value_name = "DOCUMENT")]
    documents: Vec<PathBuf>,

    /// Run the learned automaton itself instead of a fitted schema
    #[arg(long, conflicts_with = "FitFlags")]
    learned: bool,

    /// Most findings for each document, or 0 for all
    #[arg(long, value_name = "N", default_value_t = Validator::DEFAULT_MAX_FINDINGS)]
    max_errors: u64,

    /// How findings are written
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    fit: FitFlags,

    #[command(flatten)]
    input: InputFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// FILE:LINE:COLUMN: PATH: what was found and expected
    Text,
    /// One object a line
    Json,
}

impl Validate {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let validator = self.validator()?.max_findings(self.max_errors);
        let inputs = (self.input).find(Reading::new(), &self.documents, "validate")?;
        let (mut unchecked, mut is_heard) = (0, Ok(true));
        let notify = |notice| {
            match notice {
                Notice::Finding(finding) => {
                    is_heard = console.print(&match self.format {
                        Format::Text => format!("{finding}\n"),
                        Format::Json => finding.to_json(),
                    });
                }
                Notice::Skipped(error) => {
                    console.error(&error);
                    unchecked += 1;
                }
                other => console.notify(other),
            }
            match is_heard {
                Ok(true) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        };
        let check = || validator.validate_inputs(&inputs, notify);
        let (verdicts, is_heard) = (console.with_progress(&[&inputs], check)?, is_heard?);
        if is_heard {
            console.say(&verdicts);
        }
        if unchecked > 0 {
            let message = format!("{} could not be checked", counted(unchecked, "input"));
            return Err(Error::new(ErrorKind::Io, message));
        }
        // Only findings go to stdout, so a closed pipe means that there was one.
        Ok(match is_heard && verdicts.invalid() == 0 {
            true => Answer::Yes,
            false => Answer::No,
        })
    }

    fn validator(&self) -> Result<Validator, Error> {
        let options = self.fit.options()?;
        let is_stdin = |path: &PathBuf| path.as_os_str() == "-";
        if is_stdin(&self.model) && self.documents.iter().all(is_stdin) {
            let message = "standard input cannot hold both the model and the documents";
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let model = Model::open(&self.model).map_err(|error| self.hint_at_order(error))?;
        Ok(match self.learned {
            true => model.validator(),
            false => model.schema(&options)?.validator(),
        })
    }

    fn hint_at_order(&self, error: Error) -> Error {
        match self.documents.iter().find(|path| Model::is_saved_at(path)) {
            Some(model) if error.kind() == ErrorKind::Usage => error.with_hint(format!(
                "the model comes first: xsdinfer validate {} {}",
                shown(model),
                shown(&self.model)
            )),
            _ => error,
        }
    }
}
