//! A reviewer's decisions, read from a TOML file and applied to a fitted [`Grammar`].
//!
//! A rule changes the places that its path picks and no others, and every sample stays valid;
//! otherwise the rule is an error that names its line. With `/order/billing/zip` set to `int`:
//!
//! ```text
//! order: billing -> A, shipping -> A    becomes    order: billing -> A', shipping -> A
//! A: zip -> string                                 A': zip -> int      A: zip -> string
//! ```
//!
//! First each path splits the types and marks what it picks (`split`). Only then is anything
//! changed (`change`), so the order of the rules does not matter. Each rule costs one walk of the
//! model and one of the grammar.

mod change;
mod content;
mod defined_once;
mod file;
mod in_model;
mod parse;
mod path;
mod picks;
mod product;
mod samples;
mod split;
mod values;

use std::sync::Arc;

use crate::base::diagnostic::{Error, ErrorKind, Position};
use crate::decide::grammar::Grammar;
use crate::language::datatype::Builtin;
use crate::learn::model::CallGraph;
use defined_once::DefinedOnce;
use path::{Matcher, Path};
use split::Split;

/// A reviewer's decisions, which are kept when a schema is inferred again.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    file: Arc<str>,
    rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
struct Rule {
    path: Setting<Path>,
    builtin: Option<Setting<Builtin>>,
    enumeration: Option<Setting<Enumeration>>,
    more_words: Option<Setting<Vec<String>>>,
    optional: Option<Position>,
    repeatable: Option<Position>,
    content: Option<Setting<Children>>,
    name: Option<Setting<String>>,
    documentation: Option<Setting<String>>,
}

/// The value of a key, and where the key stands.
#[derive(Clone, Debug)]
struct Setting<T> {
    value: T,
    at: Position,
}

#[derive(Clone, Debug, PartialEq)]
enum Enumeration {
    Seen,
    Forbidden,
    Listed(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Children {
    Unordered,
    Open,
}

impl Rules {
    /// Reads the text of a rules file. Errors name `file_name`, here and when the rules are applied.
    pub fn parse(file_name: &str, text: &str) -> Result<Self, Error> {
        let rules = parse::rules(text).map_err(|error| error.in_file(file_name))?;
        let file = file_name.into();
        Ok(Self { file, rules })
    }

    /// `grammar` must be fitted to `graph`.
    pub(crate) fn apply(&self, graph: &CallGraph<'_>, grammar: Grammar) -> Result<Grammar, Error> {
        if self.rules.is_empty() {
            return Ok(grammar);
        }
        (self.changed(graph, &grammar)).map_err(|error| error.in_file(self.file.clone()))
    }

    fn changed(&self, graph: &CallGraph<'_>, grammar: &Grammar) -> Result<Grammar, Error> {
        let defined_once = DefinedOnce::new(grammar);
        let mut split = Split::new(grammar);
        for (index, rule) in self.rules.iter().enumerate() {
            let matcher = Matcher::new(rule, graph.model, &grammar.prefixes)?;
            let is_declared = split.refine(index, &matcher)?;
            in_model::check(graph, &matcher, is_declared)?;
            defined_once.check(&split, index, rule)?;
        }
        change::apply(&self.rules, graph, &split)
    }

    /// The error for a `name` that the schema could not give to just one type.
    pub(crate) fn name_fault(&self, name: &str, message: String) -> Error {
        let mut settings = self.rules.iter().filter_map(|rule| rule.name.as_ref());
        let setting = settings.rfind(|setting| setting.value == name);
        fault(setting.expect("only rules name types").at, message).in_file(self.file.clone())
    }
}

impl Rule {
    /// The first key that concerns the text or the attribute's value.
    fn value_key(&self) -> Option<Position> {
        let builtin = self.builtin.as_ref().map(|setting| setting.at);
        let enumeration = self.enumeration.as_ref().map(|setting| setting.at);
        let more_words = self.more_words.as_ref().map(|setting| setting.at);
        builtin.or(enumeration).or(more_words)
    }

    fn changes_type(&self) -> bool {
        self.value_key().is_some() || self.content.is_some() || self.name.is_some()
    }

    /// Whether it changes how a parent declares what is picked.
    fn changes_declaration(&self) -> bool {
        self.optional.is_some() || self.repeatable.is_some() || self.documentation.is_some()
    }

    fn opens(&self) -> Option<Position> {
        Setting::at_which(&self.content, &Children::Open)
    }
}

impl<T: PartialEq> Setting<T> {
    /// Where a key stands, if it has this value.
    fn at_which(setting: &Option<Self>, value: &T) -> Option<Position> {
        (setting.as_ref()).and_then(|setting| (setting.value == *value).then_some(setting.at))
    }
}

fn fault(at: Position, message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Rules, message).at(at)
}

/// The one value that `settings` give to `key` at `place`.
fn agreed<'r, T: PartialEq>(
    key: &str,
    place: impl Fn() -> String,
    mut settings: impl Iterator<Item = &'r Setting<T>>,
) -> Result<Option<&'r Setting<T>>, Error> {
    let first = settings.next();
    match first.and_then(|first| Some((first, settings.find(|s| s.value != first.value)?))) {
        Some((first, other)) => {
            let what = format!("gives {} another `{key}`", place());
            Err(contradiction(other.at, first.at, &what))
        }
        None => Ok(first),
    }
}

fn contradiction(at: Position, other: Position, what: &str) -> Error {
    let message = format!("this contradicts line {}, which {what}", other.line);
    fault(at, message)
}

/// The candidate that `word` is most likely a slip for, if any is close.
fn nearest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let word = word.to_lowercase();
    let scored = candidates.into_iter().map(|candidate| {
        let distance = strsim::osa_distance(&word, &candidate.as_ref().to_lowercase());
        (distance, candidate)
    });
    let (distance, best) = scored.min_by_key(|(distance, _)| *distance)?;
    (distance <= word.chars().count().div_ceil(3)).then_some(best)
}
