//! `xsdinfer learn`.

use std::path::PathBuf;

use clap::Args;

use super::Answer;
use super::console::Console;
use super::lock::Lock;
use super::options::LearnFlags;
use super::{output, samples};
use crate::Error;

const EXAMPLES: &str = "\
Examples:
  xsdinfer learn -o feed.model 2025/              save what a folder shows
  xsdinfer learn -o feed.model feed.model today/  go on learning
  xsdinfer learn -o all.model a.model b.model     merge models";

/// Save what sample documents show, to go on from later
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Learn {
    /// Documents, folders, saved models, or - for stdin
    #[arg(value_name = "INPUT")]
    pub(super) inputs: Vec<PathBuf>,

    /// The model to write, or - for stdout
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Keep no sample values or file names; schemas then have no enumerations
    #[arg(long)]
    no_values: bool,

    #[command(flatten)]
    learn: LearnFlags,
}

impl Learn {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let path = output::named(Some(&self.output));
        let lock = path.map(|path| Lock::new(path, console));
        let inputs = self.learn.find(&self.inputs, "learn")?;
        drop(self.inputs);
        let loss = path.map_or(Ok(None), |path| output::check_model(path, &inputs))?;
        let (learned, samples) = samples::learn(&inputs, console)?;
        let (news, mut model) = (learned.news(), learned.into_model());
        if self.no_values {
            model.drop_values();
        } else if model.has_values_in_part() {
            console.warn(
                "an input was saved with --no-values, but the output holds values and file names \
                 of the others; give --no-values to leave them out",
            );
        }
        let bytes = model.to_bytes();
        match lock {
            Some(lock) => lock.replace(&bytes)?,
            None if console.print(&String::from_utf8_lossy(&bytes))? => {}
            None => return Ok(Answer::Yes),
        }
        loss.iter().for_each(|loss| console.warn(loss));
        news.iter().for_each(|line| console.say(line));
        let written = path.map_or_else(|| "stdout".to_owned(), output::told);
        if output::without_packing(&written).is_some() {
            console.warn(format_args!(
                "{written}: the model is not compressed, despite its name"
            ));
        }
        console.say(format_args!("{samples} -> {written}"));
        Ok(Answer::Yes)
    }
}
