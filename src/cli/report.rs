//! `xsdinfer report`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{Args, CommandFactory};

use super::Answer;
use super::console::Console;
use super::options::{FitFlags, LearnFlags};
use super::{output, samples};
use crate::{Error, ErrorKind};

const EXAMPLES: &str = "\
Examples:
  xsdinfer report -o review.html orders/                      review the schema of a folder
  xsdinfer report -o review.html --rules rules.toml orders/   see what your rules made of it";

/// Write a page on which to review a schema beside its evidence
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Report {
    /// Documents, folders, saved models, or - for stdin
    #[arg(value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,

    /// The HTML file [default: stdout, unless that is a terminal]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    fit: FitFlags,

    #[command(flatten)]
    learn: LearnFlags,
}

impl Report {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let options = self.fit.options()?;
        let inputs = self.learn.find(&self.inputs, "report")?;
        let file = output::named(self.output.as_deref());
        if let Some(file) = file {
            output::check(file, Some(&inputs), self.fit.rules_file())?;
        } else if self.output.is_none() && io::stdout().is_terminal() {
            let hint = "name a file with -o review.html, or read the review with xsdinfer show";
            return Err(Error::new(ErrorKind::Usage, "the report is a web page").with_hint(hint));
        }
        self.learn.warn_if_idle(&self.fit, console);
        let (learned, samples) = samples::learn(&inputs, console)?;
        let review = learned.model().review(&options)?;
        review.warnings().iter().for_each(|it| console.warn(it));
        let page = review.arguments(repeatable_arguments()).to_html();
        let written = match file {
            Some(file) => {
                output::write(&[(file.to_owned(), page.as_bytes())])?;
                output::told(file)
            }
            None if console.print(&page)? => "stdout".to_owned(),
            None => return Ok(Answer::Yes),
        };
        console.say(format_args!("{samples} -> {written}"));
        Ok(Answer::Yes)
    }
}

/// The flags and inputs of this run that the next one needs too, to come to the same schema.
fn repeatable_arguments() -> Vec<String> {
    let mut program = super::Arguments::command();
    let matches = program.get_matches_mut();
    let (Some((_, given)), Some(command)) =
        (matches.subcommand(), program.find_subcommand("report"))
    else {
        return Vec::new();
    };
    let (mut flags, mut inputs) = (Vec::new(), Vec::new());
    for argument in command.get_arguments() {
        let id = argument.get_id().as_str();
        let is_own = ["output", "rules", "jobs", "quiet", "help"].contains(&id);
        if is_own || given.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        let long = argument.get_long().map(|long| format!("--{long}"));
        let flag = long.or(argument.get_short().map(|short| format!("-{short}")));
        for value in given.get_raw(id).into_iter().flatten() {
            let value = value.to_string_lossy().into_owned();
            let looks_like_flag = value.starts_with('-') && value != "-";
            match flag.clone() {
                None if looks_like_flag => inputs.push(format!("./{value}")),
                None => inputs.push(value),
                Some(flag) if !argument.get_action().takes_values() => flags.push(flag),
                Some(flag) if looks_like_flag => flags.push(format!("{flag}={value}")),
                Some(flag) => flags.extend([flag, value]),
            }
        }
    }
    if inputs.is_empty() && !given.contains_id("files_from") {
        inputs.push("-".to_owned());
    }
    [flags, inputs].concat()
}
