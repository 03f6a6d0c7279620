//! `xsdinfer infer`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;

use super::Answer;
use super::console::Console;
use super::options::{FitFlags, LearnFlags};
use super::output;
use super::samples::Samples;
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::words::counted;
use crate::pipeline::fit_schema;
use crate::read::input::Source;
use crate::review::Estimate;
use crate::write::render::{SchemaFile, render};
use crate::write::schema::Schema;

const EXAMPLES: &str = "\
Examples:
  xsdinfer infer order.xml                        print the schema of one document
  xsdinfer infer -o orders.xsd orders/            learn from every *.xml in a folder
  xsdinfer infer --concatenated log.gz            learn from a stream of messages
  xsdinfer infer -o orders.xsd orders.model       write the schema of a saved model";

/// Write an XSD for sample documents
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Infer {
    /// Documents, folders, saved models, or - for stdin
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    /// The entry file; those of other namespaces are written beside it [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Put counts, frequencies and a few sample values into xs:documentation
    #[arg(long)]
    annotate: bool,

    #[command(flatten)]
    fit: FitFlags,

    #[command(flatten)]
    learn: LearnFlags,
}

impl Infer {
    pub fn run(self, console: &Console) -> Result<Answer, Error> {
        let mut settings = self.fit.settings()?;
        settings.schema.annotate = self.annotate;
        let sources = self.learn.input.sources(&self.inputs, "infer")?;
        let rules = self.fit.rules_file();
        let entry = output::named(self.output.as_deref());
        if let Some(entry) = entry {
            output::check(entry, &sources, rules)?;
        }
        let samples = Samples::read(&sources, &self.learn, console)?;
        let schema = fit_schema(&samples.learned.model, &settings)?.schema;
        schema
            .warnings
            .iter()
            .for_each(|warning| console.warn(warning));
        let written = match entry {
            Some(entry) => write_files(&schema, entry, &sources, rules)?,
            None if self.print_files(&schema, console)? => "stdout".to_owned(),
            None => return Ok(Answer::Yes),
        };
        let estimate = Estimate::new(&samples.learned.model);
        console.say(format_args!("{samples} -> {written}; {estimate}"));
        Ok(Answer::Yes)
    }

    /// Returns whether anybody still reads.
    fn print_files(&self, schema: &Schema, console: &Console) -> Result<bool, Error> {
        let files = render(schema, "schema.xsd");
        if let [only] = &files[..] {
            return console.print(only.text());
        }
        if !io::stdout().is_terminal() {
            let message = format!(
                "the schema needs {} files, one for each namespace, which cannot share stdout",
                files.len()
            );
            let inputs = match &self.inputs[..] {
                [] => "-".to_owned(),
                [only] => output::shown(only),
                [first, ..] => format!("{} ...", output::shown(first)),
            };
            let hint = format!("name the entry file: xsdinfer infer -o schema.xsd {inputs}");
            return Err(Error::new(ErrorKind::Usage, message).with_hint(hint));
        }
        let titled = |file: &SchemaFile| format!("==> {} <==\n{}", file.name(), file.text());
        console.print(&files.iter().map(titled).collect::<Vec<_>>().join("\n"))
    }
}

/// Returns what was written, in words.
fn write_files(
    schema: &Schema,
    entry: &Path,
    sources: &[Source],
    rules: Option<&Path>,
) -> Result<String, Error> {
    let Some(name) = entry.file_name().and_then(|name| name.to_str()) else {
        let message = "the output's name is not Unicode, so no schema could refer to it";
        return Err(Error::new(ErrorKind::Usage, message).in_file(output::shown(entry)));
    };
    let files = render(schema, name);
    let placed = |file: &'_ SchemaFile| entry.with_file_name(file.name());
    let files: Vec<_> = files
        .iter()
        .map(|file| (placed(file), file.text().as_bytes()))
        .collect();
    for (path, _) in &files[1..] {
        output::check(path, sources, rules)?;
    }
    output::write(&files)?;
    Ok(match files.len() as u64 - 1 {
        0 => output::shown(entry),
        others => format!(
            "{} and {} beside it",
            output::shown(entry),
            counted(others, "file")
        ),
    })
}
