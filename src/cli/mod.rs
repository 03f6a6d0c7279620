//! The command line: arguments become library options once, results go to stdout, and everything
//! else to stderr. Each command has a file of its own. It uses only what the library exports,
//! which `tests/library.rs` holds by compiling it as a part of another crate.

mod console;
mod diff;
mod infer;
mod learn;
mod lock;
mod manual;
mod options;
mod output;
mod report;
mod samples;
mod show;
mod validate;
mod xjb;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::Error;
use console::Console;

const EXAMPLES: &str = "\
Examples:
  xsdinfer infer -o orders.xsd orders/        write a schema for a folder of samples
  xsdinfer report -o review.html orders/      see which of its guesses to doubt
  xsdinfer learn -o orders.model orders/      save what was learned
  xsdinfer validate orders.model today.xml    check a document against it
  xsdinfer diff orders.model today/           see how the feed has changed

Exit status: 0 done or valid, 1 invalid or different, 2 error.";

/// Infers an XML Schema (XSD) from sample documents
#[derive(Parser)]
#[command(name = "xsdinfer", bin_name = "xsdinfer", version, after_help = EXAMPLES, max_term_width = 100)]
#[command(arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Print no progress bar, warnings or closing line
    #[arg(short, long, global = true)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    Infer(infer::Infer),
    Learn(learn::Learn),
    Validate(validate::Validate),
    Show(show::Show),
    Report(report::Report),
    Diff(diff::Diff),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Arguments {
    /// A shell's `*` can give a hundred thousand paths, and clap holds several copies of each. So it
    /// gets only the first of a long list that ends the line. No flag takes more than one value.
    fn read() -> Self {
        const PARSED_PATHS: usize = 100;
        let mut words = Vec::from_iter(std::env::args_os().map(PathBuf::from));
        let is_flag = |word: &PathBuf| word.as_os_str().as_encoded_bytes().starts_with(b"-");
        let list = words.iter().rposition(is_flag).unwrap_or(0);
        let mut arguments = Self::parse_from(words.drain(..words.len().min(list + PARSED_PATHS)));
        let inputs = match &mut arguments.command {
            Command::Infer(command) => &mut command.inputs,
            Command::Learn(command) => &mut command.inputs,
            Command::Validate(command) => &mut command.documents,
            Command::Show(command) => &mut command.inputs,
            Command::Report(command) => &mut command.inputs,
            // Clap has refused them a list.
            Command::Diff(_) | Command::Completions(_) | Command::Man(_) => return arguments,
        };
        words.splice(..0, inputs.drain(..));
        *inputs = words;
        arguments
    }
}

/// The answer of a command that did its work.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    /// Done, valid or the same.
    Yes,
    /// Invalid or different.
    No,
}

/// Runs the command that the process's arguments name. Not part of the library's interface.
pub fn run() -> ExitCode {
    let arguments = Arguments::read();
    let console = Console::new(arguments.quiet);
    let answer: Result<Answer, Error> = match arguments.command {
        Command::Infer(command) => command.run(&console),
        Command::Learn(command) => command.run(&console),
        Command::Validate(command) => command.run(&console),
        Command::Show(command) => command.run(&console),
        Command::Report(command) => command.run(&console),
        Command::Diff(command) => command.run(&console),
        Command::Completions(command) => command.run(&console),
        Command::Man(command) => command.run(&console),
    };
    match answer {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(error) => {
            console.error(&error);
            ExitCode::from(2)
        }
    }
}
