//! `xsdinfer validate`.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use clap::{Args, ValueEnum};

use super::Answer;
use super::console::Console;
use super::options::{FitFlags, InputFlags};
use super::output;
use super::samples::holds_model;
use crate::base::diagnostic::{Error, ErrorKind, printable_json};
use crate::base::name::XS;
use crate::base::words::{counted, grouped};
use crate::learn::model::Model;
use crate::learn::store;
use crate::pipeline::fit_schema;
use crate::read::input::{self, Selection, Source};
use crate::read::parallel::{Job, share};
use crate::validate::{Automaton, Finding, MAX_FINDINGS, Report, Runner, Summary};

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
    #[arg(long, value_name = "N", default_value_t = MAX_FINDINGS)]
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

/// What a worker has to say about an input.
enum Message {
    Report(Report),
    Done(Result<Summary, Error>),
}

#[derive(Default)]
struct Outcome {
    summary: Summary,
    /// Inputs that could not be checked.
    failed: u64,
    /// Why the run stopped early: a closed pipe, or an error.
    stop: Option<Result<(), Error>>,
}

impl Validate {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let automaton = self.automaton()?;
        let sources = self.input.sources(&self.documents, "validate")?;
        let (outcome, _) = console.with_progress(&sources, |progress| {
            self.check(&automaton, &sources, progress, console)
        });
        let is_cut_short = outcome.stop.transpose()?.is_some();
        if !is_cut_short {
            console.say(closing_line(outcome.summary));
        }
        if outcome.failed > 0 {
            let inputs = counted(outcome.failed, "input");
            let message = format!("{inputs} could not be checked");
            return Err(Error::new(ErrorKind::Io, message));
        }
        // Only findings go to stdout, so a closed pipe means that there was one.
        Ok(match is_cut_short || outcome.summary.invalid > 0 {
            true => Answer::No,
            false => Answer::Yes,
        })
    }

    fn automaton(&self) -> Result<Automaton, Error> {
        let settings = self.fit.settings()?;
        let model = self.load_model()?;
        Ok(match self.learned {
            true => Automaton::of_model(&model),
            false => Automaton::of_schema(&fit_schema(&model, &settings)?.schema),
        })
    }

    fn load_model(&self) -> Result<Model, Error> {
        if self.model.is_dir() {
            return Err(self.not_a_model("a folder"));
        }
        let unused = AtomicU64::new(0);
        let source = only_source(&self.model)?;
        if source.path.is_none() && self.documents.iter().all(|path| path.as_os_str() == "-") {
            let message = "standard input cannot hold both the model and the documents";
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let opened = source.open(&unused)?;
        if store::is_model(opened.head()) {
            return store::load(&source.name, opened);
        }
        let head = String::from_utf8_lossy(opened.head());
        let roots = ["<xs:schema", "<xsd:schema", "<schema"];
        let is_xsd = head.contains(XS) && roots.iter().any(|root| head.contains(root));
        Err(
            self.not_a_model(match head.trim_start_matches('\u{feff}').trim() {
                _ if is_xsd => "an XSD",
                "" => "an empty file",
                start if start.starts_with('<') => "an XML document",
                _ => "some other file",
            }),
        )
    }

    fn not_a_model(&self, what: &str) -> Error {
        let hint = match self.documents.iter().find(|path| is_model_file(path)) {
            Some(model) => format!(
                "the model comes first: xsdinfer validate {} {}",
                output::shown(model),
                output::shown(&self.model)
            ),
            None => "save one from samples first: xsdinfer learn -o feed.model SAMPLE...".into(),
        };
        Error::new(ErrorKind::Usage, format!("this is {what}, not a model"))
            .in_file(output::shown(&self.model))
            .with_hint(hint)
    }

    fn check(
        &self,
        automaton: &Automaton,
        sources: &[Source],
        progress: &AtomicU64,
        console: &Console,
    ) -> Outcome {
        let most = match self.max_errors {
            0 => u64::MAX,
            most => most,
        };
        let stopped = AtomicBool::new(false);
        let is_wanted = || !stopped.load(Ordering::Relaxed);
        let new_runner = || Runner::new(automaton, self.input.read_options(), most);
        let work = |runner: &mut Runner<'_>, job: Job<'_, Message>| {
            if is_wanted() {
                let mut notify = |report| (job.send)(Message::Report(report)) && is_wanted();
                let summary = open_document(job.source, progress).and_then(|input| {
                    runner.check(&job.source.name, input, job.second_thread, &mut notify)
                });
                (job.send)(Message::Done(summary));
            }
            Ok(())
        };
        let mut outcome = Outcome::default();
        let deliver = |message| {
            match message {
                _ if outcome.stop.is_some() => {}
                Message::Report(Report::Warning(warning)) => console.warn(warning),
                Message::Report(Report::Finding(finding)) => {
                    let printed = console.print(&self.format.line(&finding));
                    outcome.stop = (printed != Ok(true)).then(|| printed.map(drop));
                }
                Message::Done(Ok(summary)) => outcome.summary += summary,
                Message::Done(Err(error)) if sources.len() == 1 => outcome.stop = Some(Err(error)),
                Message::Done(Err(error)) => {
                    console.error(&error);
                    outcome.failed += 1;
                }
            }
            stopped.store(outcome.stop.is_some(), Ordering::Relaxed);
        };
        let shared = Vec::from_iter(sources);
        // Failures travel as messages, so that the other inputs are still checked.
        _ = share(&shared, self.input.jobs(), new_runner, work, deliver);
        outcome
    }
}

/// `path` is no folder.
fn only_source(path: &Path) -> Result<Source, Error> {
    let mut sources = input::collect(&[path.to_owned()], &Selection::default())?;
    Ok(sources.pop().expect("a file or stdin is one source"))
}

fn is_model_file(path: &Path) -> bool {
    path.is_file() && only_source(path).is_ok_and(|source| holds_model(&source))
}

fn open_document<'a>(source: &Source, progress: &'a AtomicU64) -> Result<input::Opened<'a>, Error> {
    let opened = source.open(progress)?;
    if store::is_model(opened.head()) {
        return Err(
            Error::new(ErrorKind::Usage, "this is a model, not a document")
                .in_file(source.name.clone())
                .with_hint("to compare two models, use xsdinfer diff"),
        );
    }
    Ok(opened)
}

impl Format {
    fn line(self, finding: &Finding) -> String {
        match self {
            Format::Text => format!("{finding}\n"),
            Format::Json => {
                printable_json(&serde_json::to_string(finding).expect("a finding is plain data"))
            }
        }
    }
}

/// `14 documents: 12 valid, 2 invalid with 3 findings`.
fn closing_line(summary: Summary) -> String {
    let verdict = match (summary.documents, summary.invalid) {
        (0, _) => "nothing to check".to_owned(),
        (1, 0) => "valid".to_owned(),
        (_, 0) => "all valid".to_owned(),
        (1, _) => format!("invalid with {}", counted(summary.findings, "finding")),
        (documents, invalid) => format!(
            "{} valid, {} invalid with {}",
            grouped(documents - invalid),
            grouped(invalid),
            counted(summary.findings, "finding")
        ),
    };
    format!("{}: {verdict}", counted(summary.documents, "document"))
}
