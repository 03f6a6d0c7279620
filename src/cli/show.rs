//! `xsdinfer show`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Answer;
use super::console::Console;
use super::options::{FitFlags, LearnFlags};
use super::samples;
use crate::Error;

const EXAMPLES: &str = "\
Examples:
  xsdinfer show orders/                                   what to check, and an outline
  xsdinfer show --format json orders.model                the same and more, for a program
  xsdinfer show --format dot order.xml | dot -Tsvg >a.svg draw the automaton";

/// Print what to check in a schema, and the learned structure
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Show {
    /// Documents, folders, saved models, or - for stdin
    #[arg(value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,

    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    fit: FitFlags,

    #[command(flatten)]
    learn: LearnFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The things to check, and an outline of the types
    Text,
    /// Every check and type, with its evidence
    Json,
    /// The learned automaton, before any fit, for Graphviz
    Dot,
}

impl Show {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let options = self.fit.options()?;
        let inputs = self.learn.find(&self.inputs, "show")?;
        let model = samples::learn(&inputs, console)?.0.into_model();
        let review = || {
            self.learn.warn_if_idle(&self.fit, console);
            let review = model.review(&options)?;
            review.warnings().iter().for_each(|it| console.warn(it));
            Ok::<_, Error>(review)
        };
        console.print(&match self.format {
            Format::Text => review()?.to_text(),
            Format::Json => review()?.to_json(),
            Format::Dot => model.to_dot(),
        })?;
        Ok(Answer::Yes)
    }
}
