//! Rules to paste, with paths that `--rules` accepts.
//!
//! A path is never finer than the model's modules, and picks no element of another type. Where
//! no such path exists, as in one of several `xsi:type`s of an element, no rule is offered.

use std::collections::{BTreeMap, BTreeSet};

use super::site::Member;
use crate::base::name::{Name, XS};
use crate::decide::grammar::Grammar;
use crate::language::prefixes::Prefixes;
use crate::learn::model::{CallGraph, Label, ModuleId};

/// A decision that takes more rules than this is not one to paste.
const MOST_RULES: usize = 3;

pub struct Paths<'a> {
    graph: &'a CallGraph<'a>,
    prefixes: &'a Prefixes,
    /// How many modules each element has.
    contexts: BTreeMap<&'a Name, usize>,
    /// The elements that are seen with `xsi:type`, whose path would pick several types.
    typed: BTreeSet<&'a Name>,
    /// For an `xsi:type`, its one element, if that shares none of its types with another, and whether
    /// the element has no other type.
    owners: BTreeMap<&'a Name, (&'a Name, bool)>,
    /// The elements that have one declaration in all their several modules.
    global: BTreeSet<&'a Name>,
    /// How many elements have each spelling.
    spellings: BTreeMap<String, usize>,
}

impl<'a> Paths<'a> {
    pub fn new(graph: &'a CallGraph<'a>, grammar: &'a Grammar) -> Self {
        let prefixes = &grammar.prefixes;
        let mut contexts = BTreeMap::new();
        let mut typed = BTreeSet::new();
        for id in graph.ids() {
            if let Some(Label::Element(name)) = graph.label(id) {
                *contexts.entry(name).or_default() += 1;
            }
            let typed_calls = graph.calls(id).iter().filter(|c| c.xsi_type.is_some());
            typed.extend(typed_calls.map(|call| call.element));
        }
        let mut spellings = BTreeMap::new();
        let elements: BTreeSet<_> = contexts.keys().chain(&typed).collect();
        for name in elements {
            *spellings.entry(prefixes.spelled(name)).or_default() += 1;
        }
        let mut global: BTreeSet<_> = grammar.lax_children().map(|child| &child.name).collect();
        global.retain(|name| contexts.get(name) > Some(&1));
        Self {
            graph,
            prefixes,
            contexts,
            typed,
            owners: owners(grammar),
            global,
            spellings,
        }
    }

    /// TOML that applies `setting` to the elements of `modules`, or to a member that they have.
    /// `by_name` is what [`Self::by_name`] gives for them and the other modules that are meant.
    pub fn rule(
        &self,
        by_name: Option<Vec<String>>,
        modules: &[ModuleId],
        member: Option<Member<'_>>,
        setting: &str,
    ) -> Option<String> {
        let paths = by_name.or_else(|| self.paths(modules))?;
        let step = match member {
            Some(Member::Attribute(name)) => format!("/@{}", self.prefixes.qualified(name)),
            Some(Member::Child(name)) => format!("/{}", self.spelled(name)),
            None => String::new(),
        };
        tables(paths, &step, setting)
    }

    pub fn paths(&self, modules: &[ModuleId]) -> Option<Vec<String>> {
        let each = || -> Option<Vec<_>> { modules.iter().map(|&id| self.path(id)).collect() };
        match modules.len() {
            1 => each().or_else(|| self.by_name(modules)),
            2..=MOST_RULES => self.by_name(modules).or_else(each),
            _ => self.by_name(modules),
        }
    }

    /// `//name`, if these are all the modules of one element.
    pub fn by_name(&self, modules: &[ModuleId]) -> Option<Vec<String>> {
        let label = self.graph.label(*modules.first()?)?;
        let step = self.step(label)?;
        let contexts = match label {
            Label::Element(name) => self.contexts[name],
            Label::Type(_) => 1,
        };
        let is_all = contexts == modules.len()
            && (modules.iter()).all(|&id| self.graph.label(id) == Some(label));
        is_all.then(|| vec![format!("//{step}")])
    }

    fn path(&self, id: ModuleId) -> Option<String> {
        let labels = &self.graph.ancestry(id).0;
        if labels.is_empty() {
            // The step to a root brings its own slash.
            return Some(String::new());
        }
        let steps: Option<Vec<_>> = labels.iter().map(|label| self.step(label)).collect();
        let is_rooted = self.graph.model.is_rooted(self.graph.ancestry(id))
            && !matches!(labels.first(), Some(Label::Type(_)));
        // A step that follows another picks only some places of its element.
        let mut placed = labels.iter().skip(usize::from(!is_rooted));
        if placed.any(|label| self.global.contains(label.name())) {
            return None;
        }
        let start = if is_rooted { "/" } else { "//" };
        Some(format!("{start}{}", steps?.join("/")))
    }

    fn step(&self, label: &Label) -> Option<String> {
        match label {
            Label::Element(name) => (!self.typed.contains(name)).then(|| self.spelled(name)),
            Label::Type(name) => {
                let &(element, is_sole) = self.owners.get(name)?;
                is_sole.then(|| self.spelled(element))
            }
        }
    }

    /// The path of the element that takes this `xsi:type`, which picks its other types too.
    pub fn with_other_xsi_types(&self, label: &Label) -> Option<Vec<String>> {
        let Label::Type(name) = label else {
            return None;
        };
        Some(vec![format!(
            "//{}",
            self.spelled(self.owners.get(name)?.0)
        )])
    }

    fn spelled(&self, name: &Name) -> String {
        let spelled = self.prefixes.spelled(name);
        match self.spellings.get(&spelled) {
            Some(2..) => self.prefixes.qualified(name),
            _ => spelled,
        }
    }
}

fn owners(grammar: &Grammar) -> BTreeMap<&Name, (&Name, bool)> {
    let mut users = BTreeMap::<_, BTreeSet<_>>::new();
    let mut types = BTreeMap::<_, BTreeSet<_>>::new();
    for element in grammar.elements() {
        let own = types.entry(&element.name).or_default();
        own.extend(element.bare.map(|_| None));
        for xsi_type in element.xsi_types.keys() {
            own.insert(Some(xsi_type));
            users.entry(xsi_type).or_default().insert(&element.name);
        }
    }
    let mut owners = BTreeMap::new();
    for (element, own) in types {
        let is_own = |name: &&Name| name.namespace() != XS && users[name].len() == 1;
        if own.iter().all(|name| name.as_ref().is_some_and(is_own)) {
            owners.extend(
                own.iter()
                    .flatten()
                    .map(|&name| (name, (element, own.len() == 1))),
            );
        }
    }
    owners
}

/// No XML name holds a character that TOML would need escaped.
pub fn tables(paths: Vec<String>, last_step: &str, setting: &str) -> Option<String> {
    let table = |path| format!("[[rule]]\npath = \"{path}{last_step}\"\n{setting}");
    let tables: Vec<_> = paths.into_iter().map(table).collect();
    (!tables.is_empty()).then(|| tables.join("\n"))
}
