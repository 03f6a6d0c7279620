//! `xsdinfer validate`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Answer;
use super::console::{Console, counted};
use super::options::{FitFlags, InputFlags};
use super::output::shown;
use crate::{Error, ErrorKind, Inputs, Model, Notice, Reading, Validator};

const EXAMPLES: &str = "\
Examples:
  xsdinfer validate orders.model today.xml               check one document
  xsdinfer validate --fit tight orders.model today/      check a folder, more strictly
  xsdinfer validate --summary feed.model export.xml      count the findings by cause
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
    pub(super) documents: Vec<PathBuf>,

    /// Run the learned automaton itself instead of a fitted schema
    #[arg(long, conflicts_with = "FitFlags")]
    learned: bool,

    /// Check everything, and list each cause once, with the records that it hits
    #[arg(long)]
    summary: bool,

    /// Most findings for each document, or causes in a summary; 0 for all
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
    /// One object a line, or one for a summary
    Json,
}

impl Validate {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let validator = self.validator()?.max_findings(self.max_errors);
        let inputs = (self.input).find(Reading::new(), &self.documents, "validate")?;
        let mut unchecked = 0;
        let notify = |notice| match notice {
            Notice::Skipped(error) => {
                console.error(&error);
                unchecked += 1;
            }
            other => console.notify(other),
        };
        let is_valid = match self.summary {
            true => self.sum_up(&validator, &inputs, console, notify)?,
            false => self.list(&validator, &inputs, console, notify)?,
        };
        if unchecked > 0 {
            let message = format!("{} could not be checked", counted(unchecked, "input"));
            return Err(Error::new(ErrorKind::Io, message));
        }
        Ok(if is_valid { Answer::Yes } else { Answer::No })
    }

    /// Prints each finding as it is made. Returns whether there was none.
    fn list(
        &self,
        validator: &Validator,
        inputs: &Inputs,
        console: &Console,
        mut notify: impl FnMut(Notice) + Send,
    ) -> Result<bool, Error> {
        let mut is_heard = Ok(true);
        let print = |notice| {
            match (notice, self.format) {
                (Notice::Finding(it), Format::Text) => is_heard = console.print(&format!("{it}\n")),
                (Notice::Finding(it), Format::Json) => is_heard = console.print(&it.to_json()),
                (other, _) => notify(other),
            }
            match is_heard {
                Ok(true) => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        };
        let check = || validator.validate_inputs(inputs, print);
        let (verdicts, is_heard) = (console.with_progress(&[inputs], check)?, is_heard?);
        if is_heard {
            console.report_renames(inputs);
            console.say(&verdicts);
        }
        // Only findings go to stdout, so a closed pipe means that there was one.
        Ok(is_heard && verdicts.invalid() == 0)
    }

    /// Prints the causes at the end. Returns whether there was none.
    fn sum_up(
        &self,
        validator: &Validator,
        inputs: &Inputs,
        console: &Console,
        notify: impl FnMut(Notice) + Send,
    ) -> Result<bool, Error> {
        let summary = console.with_progress(&[inputs], || validator.summarize(inputs, notify))?;
        let text = match self.format {
            Format::Text => summary.to_text(self.max_errors),
            Format::Json => summary.to_json(),
        };
        if console.print(&text)? {
            console.report_renames(inputs);
            console.say(&summary);
        }
        Ok(summary.verdicts().invalid() == 0)
    }

    fn validator(&self) -> Result<Validator, Error> {
        let options = self.fit.options()?;
        if self.model.as_os_str() == "-" && self.input.reads_stdin(&self.documents) {
            let message = "standard input cannot hold both the model and the documents";
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let model = Model::open(&self.model).map_err(|error| self.hint_at_order(error))?;
        let model = model.rename_namespaces(&self.input.renames()?)?;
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
