//! The flags that several commands share.

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::builder::RangedU64ValueParser;
use clap::{Args, CommandFactory, ValueEnum};

use super::console::Console;
use crate::{Encoding, Error, ErrorKind, Fit, Inputs, Limits, Options, Reading, Renames, Style};

/// How documents are found and read.
#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct InputFlags {
    /// In folders and archives, take the files that match instead of *.xml, compressed or not (repeatable)
    #[arg(long, value_name = "PATTERN")]
    glob: Vec<String>,

    /// Read more inputs from a file, one path a line (- for stdin)
    #[arg(long, value_name = "LIST")]
    files_from: Option<PathBuf>,

    /// Each input is a stream of documents, one after another
    #[arg(long)]
    concatenated: bool,

    /// Read past flaws, such as a bare & or a file that is cut off, and sum them up
    #[arg(long)]
    recover: bool,

    /// Read documents in this encoding, whatever they declare
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Read the namespace OLD as NEW; * in OLD stands for any text (repeatable)
    #[arg(long, value_name = "OLD=NEW")]
    rename_namespace: Vec<String>,

    /// One for all that a command reads, so that it can report on it all.
    #[arg(skip)]
    renames: OnceLock<Renames>,

    /// Threads to use [default: all cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Deepest nesting of elements
    #[arg(long, value_name = "N", default_value_t = Limits::default().depth)]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_depth: usize,

    /// Longest name or namespace name, in bytes (or with K, M or G)
    #[arg(long, value_name = "SIZE", default_value_t = Size(Limits::default().name_bytes))]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_name: Size,

    /// Most attributes on one element
    #[arg(long, value_name = "N", default_value_t = Limits::default().attributes)]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_attributes: usize,

    /// Longest text or tag
    #[arg(long, value_name = "SIZE", default_value_t = Size(Limits::default().token_bytes))]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_text: Size,

    /// Most that entities may expand to, unless that is under 100 times the input
    #[arg(long, value_name = "SIZE", default_value_t = Size(Limits::default().expansion_bytes))]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_expansion: Size,

    /// Most that an input may unpack to, unless that is under 200 times its size
    #[arg(long, value_name = "SIZE", default_value_t = Size(Reading::DEFAULT_MAX_UNPACKED))]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_unpacked: Size,
}

impl InputFlags {
    /// Whether [`Self::find`] would read stdin, for documents or for their list.
    pub fn reads_stdin(&self, paths: &[PathBuf]) -> bool {
        let mut given = paths.iter().chain(&self.files_from).peekable();
        given.peek().is_none() || given.any(|path| path.as_os_str() == "-")
    }

    /// With no input, stdin is read; if that is a terminal, the help of `command` is shown.
    pub fn find(
        &self,
        reading: Reading,
        paths: &[PathBuf],
        command: &str,
    ) -> Result<Inputs, Error> {
        let reading = (self.glob.iter().fold(reading, Reading::glob))
            .files_from(self.files_from.clone())
            .concatenated(self.concatenated)
            .recover(self.recover)
            .encoding(self.encoding)
            .rename_namespaces(&self.renames()?)
            .limits(self.limits())
            .max_unpacked(self.max_unpacked.0)
            .threads(self.jobs.map_or(0, NonZeroUsize::get));
        if !paths.is_empty() || self.files_from.is_some() {
            return reading.find(paths);
        }
        if !io::stdin().is_terminal() {
            return reading.find(["-"]);
        }
        let mut program = super::Arguments::command();
        program.build();
        if let Some(command) = program.find_subcommand_mut(command) {
            _ = writeln!(io::stderr(), "{}", command.render_help());
        }
        Err(Error::new(ErrorKind::Usage, "no input is given")
            .with_hint("name a document or a folder, or - for stdin"))
    }

    pub fn renames(&self) -> Result<Renames, Error> {
        let parsed = Renames::parse(&self.rename_namespace)?;
        Ok(self.renames.get_or_init(|| parsed).clone())
    }

    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.depth, limits.attributes) = (self.max_depth, self.max_attributes);
        (limits.name_bytes, limits.token_bytes) = (self.max_name.0, self.max_text.0);
        limits.expansion_bytes = self.max_expansion.0;
        limits
    }
}

/// How documents are found, read and learned from.
#[derive(Args)]
#[command(next_help_heading = "Learning")]
pub struct LearnFlags {
    /// Left siblings that tell states apart [default: 1, or that of a saved model]
    #[arg(short, value_name = "N", value_parser = locality())]
    k: Option<usize>,

    /// Ancestors that tell contexts apart, the element included [default: 2, or that of a saved model]
    #[arg(short, value_name = "N", value_parser = locality())]
    l: Option<usize>,

    /// Warn of each unreadable document, and go on without it
    #[arg(long)]
    skip_bad: bool,

    #[command(flatten)]
    input: InputFlags,

    /// Most transitions in the model
    #[arg(long, value_name = "N", default_value_t = Reading::DEFAULT_MAX_TRANSITIONS)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=1_000_000_000))]
    #[arg(help_heading = "Limits", hide_short_help = true)]
    max_transitions: usize,
}

fn locality() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=Reading::MAX_LOCALITY as u64)
}

impl LearnFlags {
    pub fn find(&self, paths: &[PathBuf], command: &str) -> Result<Inputs, Error> {
        let reading = Reading::new()
            .locality(self.k, self.l)?
            .skip_bad(self.skip_bad)
            .max_transitions(self.max_transitions);
        self.input.find(reading, paths, command)
    }

    pub fn warn_if_idle(&self, fit: &FitFlags, console: &Console) {
        if self.k.is_some_and(|k| k > 1) && !matches!(fit.fit, FitName::Tight) {
            console.warn("-k shapes a schema only with --fit tight");
        }
    }
}

/// How a schema is fitted to a model.
#[derive(Args)]
#[command(next_help_heading = "Fit")]
pub struct FitFlags {
    /// How closely the schema follows the samples
    #[arg(long, value_enum, default_value_t = FitName::Balanced)]
    fit: FitName,

    /// Type every value as a string
    #[arg(long)]
    strings: bool,

    /// Never restrict a value to the words seen
    #[arg(long)]
    no_enumerations: bool,

    /// Never restrict a value to a known format, or to the shape of the codes seen
    #[arg(long)]
    no_patterns: bool,

    /// Leave out what under this share of a place's occurrences show, such as 1%, and list it
    #[arg(long, value_name = "SHARE", value_parser = share)]
    trim: Option<f64>,

    /// Apply a reviewer's decisions from this TOML file
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,

    /// Where type definitions stand
    #[arg(long, value_enum, default_value_t = StyleName::Named)]
    style: StyleName,
}

/// `1%`, or `0.01`.
fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |n| (n, 100.0));
    let share = number.trim().parse::<f64>().map(|number| number / whole);
    (share
        .ok()
        .filter(|&share| Options::new().trim(share).is_ok()))
    .ok_or("expected a share under 50%, such as 1% or 0.01")
}

#[derive(Clone, Copy, ValueEnum)]
enum FitName {
    /// Only what the learned automaton allows: for guarding a fixed protocol
    Tight,
    /// A rule only where there is evidence for it: for describing a feed
    Balanced,
    /// Known names in any order and number, values as strings: for loading whatever comes
    Loose,
}

#[derive(Clone, Copy, ValueEnum)]
enum StyleName {
    /// Every type has a name and stands at the top level
    Named,
    /// A type that is used once is written in place
    Nested,
}

impl FitFlags {
    pub fn rules_file(&self) -> Option<&Path> {
        self.rules.as_deref()
    }

    pub fn options(&self) -> Result<Options, Error> {
        let fit = match self.fit {
            FitName::Tight => Fit::Tight,
            FitName::Balanced => Fit::Balanced,
            FitName::Loose => Fit::Loose,
        };
        let style = match self.style {
            StyleName::Named => Style::Named,
            StyleName::Nested => Style::Nested,
        };
        let options = Options::new()
            .fit(fit)
            .style(style)
            .strings(self.strings)
            .trim(self.trim.unwrap_or(0.0))?
            .enumerations(!self.no_enumerations)
            .patterns(!self.no_patterns);
        self.rules.iter().try_fold(options, Options::rules_file)
    }
}

/// A number of bytes, written with an optional binary unit: `4096`, `4K`, `256MiB`.
#[derive(Clone, Copy)]
struct Size(usize);

const UNITS: [(char, u32); 3] = [('G', 30), ('M', 20), ('K', 10)];

impl std::str::FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.to_ascii_uppercase();
        let text = (text.strip_suffix("IB").or(text.strip_suffix('B'))).unwrap_or(&text);
        let with_unit = UNITS
            .iter()
            .find_map(|&(unit, shift)| Some((text.strip_suffix(unit)?, shift)));
        let (number, shift) = with_unit.unwrap_or((text, 0));
        let bytes = number
            .trim()
            .parse::<usize>()
            .ok()
            .and_then(|n| n.checked_mul(1 << shift));
        bytes
            .map(Size)
            .ok_or("expected a number of bytes, such as 65536, 64K, 512M or 2G")
    }
}

impl std::fmt::Display for Size {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match UNITS
            .iter()
            .find(|&&(_, shift)| self.0.trailing_zeros() >= shift)
        {
            Some((unit, shift)) => write!(f, "{}{unit}", self.0 >> shift),
            None => write!(f, "{}", self.0),
        }
    }
}
