//! `xsdinfer diff`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::Answer;
use super::console::Console;
use super::options::{FitFlags, LearnFlags};
use crate::{Error, ErrorKind};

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

impl Diff {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let options = self.fit.options()?;
        if self.old == Path::new("-") && self.new == self.old {
            let message = "standard input (`-`) is given twice, but can be read only once";
            return Err(Error::new(ErrorKind::Usage, message));
        }
        let old = self.learn.find(&[self.old], "diff")?;
        let new = self.learn.find(&[self.new], "diff")?;
        self.learn.warn_if_idle(&self.fit, console);
        let learn = || old.learn_both(&new, |notice| console.notify(notice));
        let renames = old.renames();
        let (old, new) = console.with_progress(&[&old, &new], learn)?;
        renames.report().iter().for_each(|it| console.warn(it));
        let diff = old.diff(&new, &options)?;
        let diff = if self.all {
            diff
        } else {
            diff.without_chance()
        };
        let text = match self.format {
            Format::Text => diff.to_text(),
            Format::Json => diff.to_json(),
        };
        if console.print(&text)? {
            console.say(diff.summary());
        }
        Ok(match diff.changes().len() {
            0 => Answer::Yes,
            _ => Answer::No,
        })
    }
}
