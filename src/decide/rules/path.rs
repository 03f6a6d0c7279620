//! Paths such as `/order//price/@currency`, and the automaton that follows one down a document.

use std::collections::BTreeMap;

use super::{Rule, fault, nearest};
use crate::base::diagnostic::{Error, Position};
use crate::base::name::{Name, is_ncname};
use crate::language::prefixes::Prefixes;
use crate::learn::model::Model;

/// A [`State`] has a bit for each step, and one for the end.
const MAX_STEPS: usize = u64::BITS as usize - 1;

#[derive(Clone, Debug)]
pub struct Path {
    pub text: String,
    /// Never empty. Only the last can be an attribute.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// As written, with its `@`.
    pub text: String,
    /// It follows `//`.
    pub at_any_depth: bool,
    pub is_attribute: bool,
    pub prefix: Option<String>,
    /// What the rules file binds the prefix to.
    namespace: Option<String>,
    /// `None` for `*`.
    pub local: Option<String>,
}

impl Path {
    pub fn parse(
        text: &str,
        namespaces: &BTreeMap<&str, String>,
        at: Position,
    ) -> Result<Self, Error> {
        let refusal = |why: &str| {
            fault(at, format!("`{text}` is no path: {why}"))
                .with_hint("paths look like /order/zip, //price/@currency or /order/*//p:note")
        };
        let mut rest = text.strip_prefix('/');
        let mut steps: Vec<Step> = Vec::new();
        while let Some(tail) = rest {
            let deeper = tail.strip_prefix('/');
            let mut parts = deeper.unwrap_or(tail).splitn(2, '/');
            let written = parts.next().unwrap_or("");
            rest = parts.next();
            if steps.last().is_some_and(|step| step.is_attribute) {
                return Err(refusal("nothing can follow an attribute"));
            }
            match Step::parse(written, deeper.is_some(), namespaces) {
                Some(step) => steps.push(step),
                None if written.is_empty() => return Err(refusal("a name must follow / or //")),
                None => return Err(refusal(&format!("`{written}` is neither a name nor *"))),
            }
        }
        let text = text.to_owned();
        match steps.len() {
            0 => Err(refusal("it must start with / or //")),
            1..=MAX_STEPS => Ok(Self { text, steps }),
            _ => Err(refusal(&format!("it has more than {MAX_STEPS} steps"))),
        }
    }

    pub fn picks_attributes(&self) -> bool {
        self.steps.last().is_some_and(|step| step.is_attribute)
    }
}

impl Step {
    pub fn parse(
        text: &str,
        at_any_depth: bool,
        namespaces: &BTreeMap<&str, String>,
    ) -> Option<Self> {
        let name = text.strip_prefix('@').unwrap_or(text);
        let (prefix, local) = match name.split_once(':') {
            Some((prefix, local)) => (Some(prefix), local),
            None => (None, name),
        };
        let is_name = prefix.is_none_or(is_ncname) && is_ncname(local);
        (is_name || name == "*").then(|| Self {
            text: text.to_owned(),
            at_any_depth,
            is_attribute: text.starts_with('@'),
            prefix: prefix.map(str::to_owned),
            namespace: prefix.and_then(|prefix| namespaces.get(prefix).cloned()),
            local: is_name.then(|| local.to_owned()),
        })
    }

    /// The namespace of its prefix, if it has a known one.
    pub fn namespace<'s>(&'s self, prefixes: &'s Prefixes) -> Option<&'s str> {
        self.namespace
            .as_deref()
            .or_else(|| prefixes.namespace(self.prefix.as_ref()?))
    }

    /// Whether it stands for this name. `namespace` is its own.
    fn fits_in(&self, namespace: Option<&str>, name: &Name, prefixes: &Prefixes) -> bool {
        let is_in_namespace = || match namespace {
            Some(namespace) => name.namespace() == namespace,
            None if self.prefix.is_some() => false,
            None if self.is_attribute => name.namespace().is_empty(),
            None => prefixes.spelled(name) == name.local(),
        };
        (self.local.as_ref()).is_none_or(|local| local == name.local() && is_in_namespace())
    }

    pub fn fits(&self, name: &Name, prefixes: &Prefixes) -> bool {
        self.fits_in(self.namespace(prefixes), name, prefixes)
    }
}

/// The steps that may come next below some element, as bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct State(u64);

impl State {
    pub const DOCUMENT: State = State(1);

    pub fn awaits(self, step: usize) -> bool {
        self.0 >> step & 1 == 1
    }
}

/// What a rule changes in a type or module. A member comes with its index there.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Target<'n> {
    /// How it declares a child.
    Child(usize, &'n Name),
    Attribute(usize, &'n Name),
    /// Its content or its name. It sorts last, since an unordered type keeps the bounds that its
    /// members were given.
    Type,
}

impl<'n> Target<'n> {
    /// Every target of something with these members.
    pub fn all(
        children: impl Iterator<Item = &'n Name>,
        attributes: impl Iterator<Item = &'n Name>,
    ) -> impl Iterator<Item = Self> {
        let children = children.enumerate().map(|(i, name)| Self::Child(i, name));
        let attributes = (attributes.enumerate()).map(|(i, name)| Self::Attribute(i, name));
        children.chain(attributes).chain([Self::Type])
    }

    /// A member's name, and the step that a path has for it.
    pub fn step(self, prefixes: &Prefixes) -> Option<(&'n Name, String)> {
        match self {
            Self::Child(_, name) => Some((name, prefixes.spelled(name))),
            Self::Attribute(_, name) => Some((name, format!("@{}", prefixes.qualified(name)))),
            Self::Type => None,
        }
    }
}

/// A rule's path, with its prefixes resolved.
pub struct Matcher<'r> {
    pub rule: &'r Rule,
    pub prefixes: &'r Prefixes,
    /// How many calls a walk may follow. `//a/*/*/*` doubles its states with each `*`.
    pub budget: usize,
    /// It picks the types in which the last step could stand, in place of that step.
    pub picks_parents: bool,
    steps: &'r [Step],
    /// By step, the namespace of its prefix.
    namespaces: Vec<Option<&'r str>>,
}

impl<'r> Matcher<'r> {
    pub fn new(rule: &'r Rule, model: &Model, prefixes: &'r Prefixes) -> Result<Self, Error> {
        let resolve = |step: &'r Step| {
            let Some(prefix) = &step.prefix else {
                return Ok(None);
            };
            if let Some(namespace) = step.namespace(prefixes) {
                return Ok(Some(namespace));
            }
            let known = model.prefixes.keys().map(|(name, _)| prefixes.prefix(name));
            let hint = match nearest(prefix, known.filter(|known| !known.is_empty())) {
                Some(known) => format!("did you mean `{known}`?"),
                None => "bind it in a [namespaces] table".to_owned(),
            };
            Err(fault(rule.path.at, format!("the prefix `{prefix}` is unknown")).with_hint(hint))
        };
        let steps = &rule.path.value.steps;
        Ok(Self {
            rule,
            prefixes,
            budget: 1_000_000 + 8 * model.transitions(),
            picks_parents: false,
            steps,
            namespaces: steps.iter().map(resolve).collect::<Result<_, _>>()?,
        })
    }

    fn fits(&self, index: usize, name: &Name) -> bool {
        self.steps[index].fits_in(self.namespaces[index], name, self.prefixes)
    }

    /// The state inside a child element.
    pub fn enter(&self, state: State, child: &Name) -> State {
        let mut next = 0;
        for (index, step) in self.steps.iter().enumerate() {
            if state.awaits(index) {
                next |= u64::from(step.at_any_depth) << index;
                next |= u64::from(!step.is_attribute && self.fits(index, child)) << (index + 1);
            }
        }
        State(next)
    }

    /// Whether the rule changes this part of an element that is entered in `state`.
    pub fn picks(&self, state: State, target: Target<'_>) -> bool {
        let last = self.steps.len() - 1;
        let is_attribute = self.steps[last].is_attribute;
        let fits = |name| state.awaits(last) && self.fits(last, name);
        match target {
            _ if self.picks_parents => target == Target::Type && state.awaits(last),
            Target::Child(_, name) => {
                !is_attribute && self.rule.changes_declaration() && fits(name)
            }
            Target::Attribute(_, name) => is_attribute && fits(name),
            Target::Type => state.awaits(last + 1) && self.rule.changes_type(),
        }
    }
}
