//! `xsdinfer learn`.

use std::path::PathBuf;

use clap::Args;

use super::Answer;
use super::console::Console;
use super::options::LearnFlags;
use super::output;
use super::samples::Samples;
use crate::base::diagnostic::{Error, printable};
use crate::base::words::{and_more, counted};
use crate::learn::model::Model;
use crate::learn::sources::{Learned, Novelty};
use crate::learn::store;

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
    inputs: Vec<PathBuf>,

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
        let sources = self.learn.input.sources(&self.inputs, "learn")?;
        let path = output::named(Some(&self.output));
        let loss = path.map_or(Ok(None), |path| output::check_model(path, &sources))?;
        let mut samples = Samples::read(&sources, &self.learn, console)?;
        let model = &mut samples.learned.model;
        if self.no_values {
            model.redact();
        } else if model.redacted && holds_values(model) {
            console.warn(
                "an input was saved with --no-values, but the output holds values and file names \
                 of the others; give --no-values to leave them out",
            );
        }
        let bytes = store::save(model);
        match path {
            Some(path) => output::write(&[(path.to_owned(), &bytes)])?,
            None if console.print(&String::from_utf8_lossy(&bytes))? => {}
            None => return Ok(Answer::Yes),
        }
        if let Some(loss) = loss {
            console.warn(loss);
        }
        tell_news(&samples.learned, console);
        let written = path.map_or_else(|| "stdout".to_owned(), output::shown);
        console.say(format_args!("{samples} -> {}", printable(&written)));
        Ok(Answer::Yes)
    }
}

/// Every document that was not redacted leaves its place on the start module.
fn holds_values(model: &Model) -> bool {
    model.start().seen.first.is_some()
}

fn tell_news(learned: &Learned, console: &Console) {
    let documents = learned.model.documents() - learned.saved_documents;
    let lines = match &learned.novelty {
        None => vec![format!("new: {}", contents(&learned.model))],
        Some(_) if documents == 0 => vec![format!("in all: {}", contents(&learned.model))],
        Some(novelty) => news(novelty),
    };
    if lines.is_empty() {
        console.say(format_args!(
            "nothing new in {}",
            counted(documents, "document")
        ));
    }
    lines.iter().for_each(|line| console.say(printable(line)));
}

fn contents(model: &Model) -> String {
    let (mut elements, mut attributes, mut transitions) = (0, 0, 0);
    for module in model.modules.values() {
        elements += module.children.len() as u64;
        attributes += module.attributes.len() as u64;
        transitions += module.transitions.len() as u64;
    }
    format!(
        "{}, {}, {}",
        counted(elements, "element"),
        counted(attributes, "attribute"),
        counted(transitions, "transition")
    )
}

fn news(novelty: &Novelty) -> Vec<String> {
    let kinds = [
        (&novelty.elements, "new element"),
        (&novelty.attributes, "new attribute"),
        (&novelty.transitions, "new transition"),
        (&novelty.datatypes, "new datatype"),
    ];
    let found = kinds.into_iter().filter(|(findings, _)| findings.count > 0);
    found
        .map(|(findings, noun)| {
            let more = findings.count - findings.named.len() as u64;
            let named = and_more(&findings.named, more);
            format!("{}: {named}", counted(findings.count, noun))
        })
        .collect()
}
