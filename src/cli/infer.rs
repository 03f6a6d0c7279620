//! `xsdinfer infer`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;

use super::Answer;
use super::console::{Console, counted};
use super::options::{FitFlags, LearnFlags};
use super::xjb::Xjb;
use super::{output, samples};
use crate::{Error, ErrorKind, Inputs, Schema, SchemaFile};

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
    pub(super) inputs: Vec<PathBuf>,

    /// The entry file; those of other namespaces are written beside it [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Also write the JAXB bindings with which xjc takes the schema
    #[arg(long, value_name = "FILE", requires = "output")]
    xjb: Option<PathBuf>,

    /// Put counts, frequencies and a few sample values into xs:documentation
    #[arg(long)]
    annotate: bool,

    #[command(flatten)]
    fit: FitFlags,

    #[command(flatten)]
    learn: LearnFlags,
}

impl Infer {
    pub fn run(mut self, console: &Console) -> Result<Answer, Error> {
        let options = self.fit.options()?.annotate(self.annotate);
        let inputs = self.learn.find(&self.inputs, "infer")?;
        // A hint needs no more, and a long list would take megabytes.
        self.inputs.truncate(2);
        self.inputs.shrink_to_fit();
        let rules = self.fit.rules_file();
        let entry = output::named(self.output.as_deref());
        if let Some(entry) = entry {
            output::check(entry, Some(&inputs), rules)?;
        }
        let xjb = self.xjb.as_deref();
        let xjb = xjb
            .map(|path| Xjb::new(path, entry, &inputs, rules))
            .transpose()?;
        self.learn.warn_if_idle(&self.fit, console);
        let (learned, samples) = samples::learn(&inputs, console)?;
        let schema = learned.model().schema(&options)?;
        schema.warnings().iter().for_each(|it| console.warn(it));
        let written = match entry {
            Some(entry) => write_files(&schema, entry, xjb.as_ref(), &inputs, rules)?,
            None if self.print_files(&schema, console)? => "stdout".to_owned(),
            None => return Ok(Answer::Yes),
        };
        if let Some(obstacle) = xjb.is_none().then(|| schema.xjc_obstacle()).flatten() {
            console.say(format_args!(
                "note: for Java, add --xjb FILE, as xjc would stop: {obstacle}"
            ));
        }
        let estimate = schema.estimate();
        console.say(format_args!("{samples} -> {written}; {estimate}"));
        // The process ends here, which frees them much faster.
        std::mem::forget((schema, learned));
        Ok(Answer::Yes)
    }

    /// Returns whether anybody still reads.
    fn print_files(&self, schema: &Schema, console: &Console) -> Result<bool, Error> {
        let files = schema.files("schema.xsd");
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
    xjb: Option<&Xjb>,
    inputs: &Inputs,
    rules: Option<&Path>,
) -> Result<String, Error> {
    // The others go where the entry file really lies, so that its imports find them.
    let entry = &output::followed(entry)?;
    let Some(name) = entry.file_name().and_then(|name| name.to_str()) else {
        let message = "the output's name is not Unicode, so no schema could refer to it";
        return Err(Error::new(ErrorKind::Usage, message).in_file(output::shown(entry)));
    };
    let mut files = schema.files(name);
    if entry == Path::new("/dev/null") {
        files.truncate(1);
    } else if files.len() > 1 && output::is_device(entry) {
        let message = "the schema needs a file for each namespace, which cannot share a device";
        return Err(output::refusal(
            entry,
            message,
            "give -o the name of a file",
        ));
    }
    let placed = |file: &'_ SchemaFile| entry.with_file_name(file.name());
    let mut files: Vec<_> = files
        .iter()
        .map(|file| (placed(file), file.text().as_bytes()))
        .collect();
    for (path, _) in &files[1..] {
        output::check_beside(path, inputs, rules)?;
    }
    let mut written = output::told(entry);
    if files.len() > 1 {
        written += &format!(" and {} beside it", counted(files.len() as u64 - 1, "file"));
    }
    let bindings;
    if let Some(xjb) = xjb {
        bindings = xjb.text(schema, files.iter().map(|(path, _)| &**path))?;
        files.push((xjb.path.clone(), bindings.as_bytes()));
        written += &format!(", with {}", output::told(&xjb.path));
    }
    output::write(&files)?;
    Ok(written)
}
