//! `xsdinfer diff`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use serde::Serialize;

use super::Answer;
use super::console::Console;
use super::options::{FitFlags, LearnFlags};
use super::output::shown;
use super::samples::{Samples, holds_model};
use crate::base::diagnostic::{Error, ErrorKind, printable, printable_json};
use crate::base::words::{counted, grouped};
use crate::decide::rules::Rules;
use crate::diff::{Change, Side, changes};
use crate::learn::model::Model;
use crate::pipeline::{Settings, fit_schema};
use crate::read::input::Source;

/// A longer path does not push the descriptions of the others to the right.
const WIDEST_PATH: usize = 48;

const EXAMPLES: &str = "\
A change marked ! lets documents of NEW fail the schema of OLD.

Examples:
  xsdinfer diff feed.model today/                 see how a feed has changed
  xsdinfer diff --format json v1.xml v2.xml       compare two documents, for a script";

/// Show how the structure of documents has changed
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("files_from", |list| list.hide(true)))]
pub struct Diff {
    /// A saved model, a document, a folder, or - for stdin
    old: PathBuf,

    /// Another, to compare with it
    #[arg(conflicts_with = "files_from")]
    new: PathBuf,

    /// Also list what NEW may lack only because it has few documents
    #[arg(long)]
    all: bool,

    /// How the changes are written
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    fit: FitFlags,

    #[command(flatten)]
    learn: LearnFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A line for each change
    Text,
    /// One object, with a list of changes
    Json,
}

#[derive(Serialize)]
struct Outcome {
    old_documents: u64,
    new_documents: u64,
    breaking: u64,
    /// Differences that chance may explain, and that are left out.
    unlisted: u64,
    changes: Vec<Change>,
}

impl Diff {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let settings = self.fit.settings()?;
        let (old, new) = self.models(console)?;
        let outcome = self.compare(&old, &new, settings)?;
        let text = match self.format {
            Format::Text => outcome.lines(),
            Format::Json => {
                printable_json(&serde_json::to_string_pretty(&outcome).expect("keys are strings"))
            }
        };
        if console.print(&text)? {
            console.say(outcome.closing_line());
        }
        Ok(if outcome.changes.is_empty() {
            Answer::Yes
        } else {
            Answer::No
        })
    }

    /// A saved model is read first, so that documents on the other side get its k and l.
    fn models(&self, console: &Console) -> Result<(Model, Model), Error> {
        if self.old == Path::new("-") && self.new == self.old {
            let message = "standard input (`-`) is given twice, but can be read only once";
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let sources = |path| self.learn.input.sources(std::slice::from_ref(path), "diff");
        let (old, new) = (sources(&self.old)?, sources(&self.new)?);
        let read = |first: &[Source], second: &[Source]| {
            let first = Samples::read(first, &self.learn, console)?.learned.model;
            let second = Samples::read_like(first.locality, second, &self.learn, console)?;
            Ok::<_, Error>((first, second.learned.model))
        };
        let (old, new) = match rank_as_model(&old) >= rank_as_model(&new) {
            true => read(&old, &new)?,
            false => read(&new, &old).map(|(new, old)| (old, new))?,
        };
        if old.locality != new.locality {
            let (other, ours, theirs) = (shown(&self.old), new.locality, old.locality);
            let message = format!("it was learned with {ours}, but {other} with {theirs}");
            return Err(Error::new(ErrorKind::Model, message)
                .in_file(shown(&self.new))
                .with_hint("learn both from their documents with the same -k and -l"));
        }
        Ok((old, new))
    }

    fn compare(&self, old: &Model, new: &Model, mut settings: Settings) -> Result<Outcome, Error> {
        let old_fit = fit_schema(old, &settings)?;
        // The rules were written for OLD. That NEW breaks one is a change, not an error.
        settings.rules = Rules::default();
        let new_fit = fit_schema(new, &settings)?;
        let mut changes = changes(&Side::new(old, &old_fit), &Side::new(new, &new_fit));
        let found = changes.len();
        changes.retain(|change| self.all || !change.may_be_chance());
        Ok(Outcome {
            old_documents: old.documents(),
            new_documents: new.documents(),
            breaking: changes.iter().filter(|change| change.is_breaking()).count() as u64,
            unlisted: (found - changes.len()) as u64,
            changes,
        })
    }
}

/// Greatest for a saved model, and least for documents. A stream cannot be looked at beforehand.
fn rank_as_model(side: &[Source]) -> u8 {
    match side.first().filter(|source| source.bytes.is_some()) {
        Some(first) if holds_model(first) => 2,
        Some(_) => 0,
        None => 1,
    }
}

impl Outcome {
    fn lines(&self) -> String {
        let widths = self
            .changes
            .iter()
            .map(|change| change.path.chars().count());
        let width = widths
            .filter(|&width| width <= WIDEST_PATH)
            .max()
            .unwrap_or(0);
        let line = |change: &Change| {
            let mark = match (change.is_breaking(), change.may_be_chance()) {
                (true, _) => '!',
                (_, true) => '?',
                _ => ' ',
            };
            printable(&format!("{mark} {:width$}  {change}", change.path)) + "\n"
        };
        self.changes.iter().map(line).collect()
    }

    fn closing_line(&self) -> String {
        let (old, new) = (
            grouped(self.old_documents),
            counted(self.new_documents, "document"),
        );
        let changes = counted(self.changes.len() as u64, "change");
        let mut line = match self.breaking {
            _ if self.changes.is_empty() => format!("{old} against {new}: no changes"),
            0 => format!("{old} against {new}: {changes}; none makes NEW fail OLD's schema"),
            breaking => format!(
                "{old} against {new}: {changes}; {} (!) can make NEW fail OLD's schema",
                grouped(breaking)
            ),
        };
        if self.unlisted > 0 {
            let unlisted = counted(self.unlisted, "difference");
            line += &format!("\n--all adds {unlisted} that chance may explain");
        }
        line
    }
}
