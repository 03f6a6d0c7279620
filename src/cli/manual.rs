//! `xsdinfer completions` and `xsdinfer man`, both made from the definition of the command line.

use std::path::PathBuf;

use clap::{Args, Command, CommandFactory};
use clap_complete::Shell;

use super::console::Console;
use super::{Answer, Arguments, output};
use crate::Error;

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = "Example:\n  source <(xsdinfer completions bash)")]
pub struct Completions {
    /// The shell that will load it
    shell: Shell,
}

impl Completions {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut Arguments::command(),
            "xsdinfer",
            &mut script,
        );
        console.print(&String::from_utf8_lossy(&script))?;
        Ok(Answer::Yes)
    }
}

/// Print the man page, or write those of all commands
#[derive(Args)]
#[command(
    after_help = "Examples:\n  xsdinfer man | man -l -\n  xsdinfer man -o ~/.local/share/man/man1"
)]
pub struct Man {
    /// Write xsdinfer.1, xsdinfer-infer.1 and so on into this folder
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Man {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let mut program = Arguments::command().disable_help_subcommand(true);
        program.build();
        let Some(folder) = self.output else {
            console.print(&String::from_utf8_lossy(&page(&program).1))?;
            return Ok(Answer::Yes);
        };
        let commands = [&program].into_iter().chain(program.get_subcommands());
        let pages: Vec<_> = commands.map(page).collect();
        let files: Vec<_> = pages
            .iter()
            .map(|(name, text)| (folder.join(name), &text[..]))
            .collect();
        for (path, _) in &files {
            output::check(path, None, None)?;
        }
        output::write(&files)?;
        Ok(Answer::Yes)
    }
}

/// A command's page, and the name of its file.
fn page(command: &Command) -> (String, Vec<u8>) {
    let page = clap_mangen::Man::new(command.clone());
    let mut text = Vec::new();
    page.render(&mut text)
        .expect("writing to memory does not fail");
    (page.get_filename(), text)
}
