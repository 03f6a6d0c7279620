//! A reviewer's decisions, read from a TOML file and applied to a fitted [`Grammar`].
//!
//! A rule changes the places that its path picks and no others, and every sample stays valid;
//! otherwise the rule is an error that names its line, unless it says `overrule`. With `/order/billing/zip` set to `int`:
//!
//! ```text
//! order: billing -> A, shipping -> A    becomes    order: billing -> A', shipping -> A
//! A: zip -> string                                 A': zip -> int      A: zip -> string
//! ```
//!
//! Some keys steer the fit itself (`before_fit`), and new members are declared next (`add`).
//! Then each path splits the types and marks what it picks (`split`). Only then is anything
//! changed (`change`), so the order of the rules matters only to the order of added
//! children and of documentation. Each rule costs one walk of the model and one of the grammar.

mod add;
mod before_fit;
mod breach;
mod change;
mod content;
mod defined_once;
mod file;
mod in_model;
mod narrow;
mod parse;
mod path;
mod picks;
mod product;
mod reasons;
mod samples;
mod split;
mod unique;
mod value;

use std::sync::Arc;

use crate::base::diagnostic::{Error, ErrorKind, Position};
use crate::base::name::Name;
use crate::decide::fit::FitOptions;
use crate::decide::grammar::Grammar;
use crate::learn::model::{CallGraph, Label};
use defined_once::DefinedOnce;
use path::{Matcher, Path, Step};
use split::Split;
use value::ValueKeys;

/// A reviewer's decisions, which are kept when a schema is inferred again.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    file: Arc<str>,
    text: Arc<str>,
    rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
struct Rule {
    path: Setting<Path>,
    value: ValueKeys,
    required: Option<Setting<bool>>,
    repeatable: Option<Setting<bool>>,
    /// The fields of a key. None stands for the element's own value.
    unique: Option<Setting<Vec<Option<Step>>>>,
    add: Option<Position>,
    /// None within says that the new child comes first.
    after: Option<Setting<Option<Step>>>,
    remove: Option<Position>,
    content: Option<Setting<ContentKey>>,
    mixed: Option<Setting<bool>>,
    attributes: Option<Setting<Attributes>>,
    levels: Option<Setting<bool>>,
    name: Option<Setting<String>>,
    documentation: Option<Setting<String>>,
    /// It stands against the samples that break it.
    overrule: bool,
}

/// The value of a key, and where the key stands.
#[derive(Clone, Debug)]
struct Setting<T> {
    value: T,
    at: Position,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum ContentKey {
    Unordered,
    Open,
    Closed,
    Empty,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Attributes {
    Open,
    Closed,
}

impl Rules {
    /// Reads the text of a rules file. Errors name `file_name`, here and when the rules are applied.
    pub fn parse(file_name: &str, text: &str) -> Result<Self, Error> {
        let rules = parse::rules(text).map_err(|error| error.in_file(file_name))?;
        let (file, text) = (file_name.into(), text.into());
        Ok(Self { file, text, rules })
    }

    /// Empty if there is no rules file, like [`Self::text`].
    pub(crate) fn file(&self) -> &str {
        &self.file
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Whether a path spells out this name, other than to remove it.
    pub(crate) fn mentions(&self, name: &Name) -> bool {
        let rules = self.rules.iter().filter(|rule| rule.remove.is_none());
        (rules.flat_map(|rule| &rule.path.value.steps))
            .any(|step| step.local.as_deref() == Some(name.local()))
    }

    /// Whether a rule that may pick this child or attribute, of a `parent` if that is known, sets a
    /// key of structure. The last two steps of a path decide.
    pub(crate) fn sets(
        &self,
        key: &str,
        parent: Option<&Label>,
        name: &Name,
        is_attribute: bool,
    ) -> bool {
        let fits =
            |step: &Step, name: &Name| step.local.as_ref().is_none_or(|it| it == name.local());
        let picks = |rule: &Rule| match (&rule.path.value.steps[..], parent) {
            ([.., last], _) if last.is_attribute != is_attribute || !fits(last, name) => false,
            ([.., before, last], Some(Label::Element(parent))) => {
                last.at_any_depth || fits(before, parent)
            }
            _ => true,
        };
        let has_key = |rule: &Rule| match key {
            "required" | "optional" => rule.required.is_some(),
            "repeatable" => rule.repeatable.is_some(),
            "content" => rule.content.is_some(),
            "levels" => rule.levels.is_some(),
            "mixed" => rule.mixed.is_some(),
            "attributes" => rule.attributes.is_some(),
            // To remove it would leave any other rule for it without effect.
            "remove" => true,
            _ => false,
        };
        self.rules.iter().any(|rule| has_key(rule) && picks(rule))
    }

    /// `grammar` must be fitted to `graph` with these `options`.
    pub(crate) fn apply(
        &self,
        graph: &CallGraph<'_>,
        options: &FitOptions,
        grammar: Grammar,
    ) -> Result<Grammar, Error> {
        if self.rules.is_empty() {
            return Ok(grammar);
        }
        (self.changed(graph, options, grammar)).map_err(|error| error.in_file(self.file.clone()))
    }

    fn changed(
        &self,
        graph: &CallGraph<'_>,
        options: &FitOptions,
        grammar: Grammar,
    ) -> Result<Grammar, Error> {
        let grammar = &add::members(&self.rules, graph, grammar)?;
        let defined_once = DefinedOnce::new(grammar);
        let mut split = Split::new(grammar);
        for (index, rule) in self.rules.iter().enumerate() {
            let matcher = Matcher::new(rule, graph.model, &grammar.prefixes)?;
            let is_declared = split.refine(index, &matcher)?;
            // What is removed may be gone from the model by now.
            in_model::picks(graph, &matcher, is_declared || rule.remove.is_some())?;
            defined_once.check(&split, index, rule)?;
        }
        change::apply(self, graph, options, &split)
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
        self.value.first()
    }

    fn changes_type(&self) -> bool {
        self.value_key().is_some()
            || self.levels.is_some()
            || self.content.is_some()
            || self.mixed.is_some()
            || self.attributes.is_some()
            || self.name.is_some()
    }

    /// Whether it changes how a parent declares what is picked.
    fn changes_declaration(&self) -> bool {
        self.member_key().or(self.add).or(self.remove).is_some() || self.documentation.is_some()
    }

    /// The first key that a root cannot have.
    fn member_key(&self) -> Option<Position> {
        Setting::at(&self.required)
            .or(Setting::at(&self.repeatable))
            .or(Setting::at(&self.unique))
    }

    fn opens(&self) -> Option<Position> {
        Setting::at_which(&self.content, &ContentKey::Open)
    }
}

impl<T> Setting<T> {
    fn at(setting: &Option<Self>) -> Option<Position> {
        setting.as_ref().map(|setting| setting.at)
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
