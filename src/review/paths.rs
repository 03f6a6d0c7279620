//! Rules to paste, with paths that `--rules` accepts.
//!
//! A path is never finer than the model's modules, and picks no element of another type. Where
//! no such path exists, as below an `xsi:type`, no rule is offered.

use std::collections::{BTreeMap, BTreeSet};

use super::site::Member;
use crate::base::name::Name;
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

    fn paths(&self, modules: &[ModuleId]) -> Option<Vec<String>> {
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
        let is_all = self.contexts[label.name()] == modules.len()
            && (modules.iter()).all(|&id| self.graph.label(id) == Some(label));
        is_all.then(|| vec![format!("//{step}")])
    }

    fn path(&self, id: ModuleId) -> Option<String> {
        let labels = &self.graph.ancestry(id).0;
        let steps: Option<Vec<_>> = labels.iter().map(|label| self.step(label)).collect();
        let is_rooted = self.graph.model.is_rooted(self.graph.ancestry(id));
        // A step that follows another picks only some places of its element.
        let mut placed = labels.iter().skip(usize::from(!is_rooted));
        if placed.any(|label| self.global.contains(label.name())) {
            return None;
        }
        let start = if is_rooted { "/" } else { "//" };
        Some(format!("{start}{}", steps?.join("/")))
    }

    fn step(&self, label: &Label) -> Option<String> {
        let Label::Element(name) = label else {
            return None;
        };
        (!self.typed.contains(name)).then(|| self.spelled(name))
    }

    fn spelled(&self, name: &Name) -> String {
        let spelled = self.prefixes.spelled(name);
        match self.spellings[&spelled] {
            1 => spelled,
            _ => self.prefixes.qualified(name),
        }
    }
}

/// No XML name holds a character that TOML would need escaped.
fn tables(paths: Vec<String>, last_step: &str, setting: &str) -> Option<String> {
    let table = |path| format!("[[rule]]\npath = \"{path}{last_step}\"\n{setting}");
    let tables: Vec<_> = paths.into_iter().map(table).collect();
    (!tables.is_empty()).then(|| tables.join("\n"))
}
