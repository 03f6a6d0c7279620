//! What the finders share: how a place is named, and the rule that picks it.

use std::collections::BTreeMap;

use super::{Check, Kind};
use crate::decide::grammar::{Grammar, Reason, Type, TypeId};
use crate::decide::rules::Rules;
use crate::learn::model::{CallGraph, ModuleId};
use crate::review::paths::{Paths, tables};
use crate::review::risk::Foresight;
use crate::review::site::{Member, Site};

pub struct Finder<'a> {
    pub graph: &'a CallGraph<'a>,
    pub grammar: &'a Grammar,
    pub foresight: &'a Foresight<'a>,
    pub paths: Paths<'a>,
    /// The rules that were given.
    rules: &'a Rules,
    /// For each type, whether one of them has changed it, or something in it.
    pub holds_rule: Vec<bool>,
    /// For each type, the path by name alone, if that picks just its modules.
    by_name: Vec<Option<Vec<String>>>,
    /// The modules of a type that have a member. A type can have thousands of both.
    holders: BTreeMap<(TypeId, Member<'a>), Vec<ModuleId>>,
}

impl<'a> Finder<'a> {
    pub fn new(graph: &'a CallGraph<'a>, foresight: &'a Foresight<'a>, rules: &'a Rules) -> Self {
        let grammar = foresight.sample.grammar;
        let paths = Paths::new(graph, grammar);
        let mut by_name = Vec::new();
        let mut holders = BTreeMap::<_, Vec<_>>::new();
        for id in grammar.ids() {
            by_name.push(paths.by_name(&grammar[id].modules));
            for &module in &grammar[id].modules {
                let children = graph[module].children.keys().map(Member::Child);
                for member in children.chain(graph[module].attributes.keys().map(Member::Attribute))
                {
                    holders.entry((id, member)).or_default().push(module);
                }
            }
        }
        Self {
            graph,
            grammar,
            foresight,
            paths,
            rules,
            holds_rule: holders_of_rules(grammar),
            by_name,
            holders,
        }
    }

    /// The modules of a type that have the member, or all.
    pub fn holders<'s>(&'s self, id: TypeId, member: Option<Member<'s>>) -> &'s [ModuleId] {
        match member {
            Some(member) => self.holders.get(&(id, member)).map_or(&[], Vec::as_slice),
            None => &self.grammar[id].modules,
        }
    }

    /// Every type but the document's.
    pub fn types(&self) -> impl Iterator<Item = TypeId> + use<> {
        self.grammar.ids().skip(1)
    }

    /// `order/line`, or `line` alone if it stands in several places.
    pub fn subject(&self, id: TypeId) -> String {
        let (fitted, name) = (&self.grammar[id], self.grammar.label(id));
        match fitted.parent {
            None => "/".to_owned(),
            Some(parent) if fitted.modules.len() == 1 && parent != TypeId::DOCUMENT => {
                format!("{}/{name}", self.grammar.label(parent))
            }
            _ => name,
        }
    }

    /// `line`, `@id`.
    pub fn spelled(&self, member: Member<'_>) -> String {
        match member {
            Member::Child(name) => self.grammar.prefixes.spelled(name),
            Member::Attribute(name) => format!("@{}", self.grammar.prefixes.qualified(name)),
        }
    }

    pub fn member_subject(&self, id: TypeId, member: Member<'_>) -> String {
        format!("{}/{}", self.grammar.label(id), self.spelled(member))
    }

    pub fn about(
        &self,
        kind: Kind,
        id: TypeId,
        member: Option<Member<'_>>,
        finding: String,
        doubt: f64,
    ) -> Check {
        Check::new(kind, id, self.subject_of(id, member), finding, doubt)
    }

    /// Each module with its type. Of copies that rules have made of a type, the first stands for all.
    pub fn modules_once(&self) -> impl Iterator<Item = (TypeId, ModuleId)> {
        let mut is_counted = vec![false; self.graph.len()];
        let modules = |id: TypeId| self.grammar[id].modules.iter().map(move |&it| (id, it));
        (self.grammar.ids().flat_map(modules))
            .filter(move |(_, module)| !std::mem::replace(&mut is_counted[module.0], true))
    }

    pub fn subject_of(&self, id: TypeId, member: Option<Member<'_>>) -> String {
        member.map_or_else(
            || self.subject(id),
            |member| self.member_subject(id, member),
        )
    }

    /// Whether a rule that was given sets the first key of `setting` here.
    pub fn is_decided(&self, id: TypeId, member: Option<Member<'_>>, setting: &str) -> bool {
        let key = setting.split(' ').next().unwrap_or(setting);
        match (member, &self.grammar[id].label) {
            (Some(Member::Attribute(name)), label) => {
                self.rules.sets(key, label.as_ref(), name, true)
            }
            (Some(Member::Child(name)), label) => self.rules.sets(key, label.as_ref(), name, false),
            (None, Some(label)) => self.rules.sets(key, None, label.name(), false),
            (None, None) => false,
        }
    }

    /// TOML that applies `setting` to the elements of a type, or to a member of theirs. None if no
    /// path picks just those, or if it would contradict a rule that was given.
    pub fn rule(&self, id: TypeId, member: Option<Member<'_>>, setting: &str) -> Option<String> {
        let by_name = member.and_then(|_| self.by_name[id.0].clone());
        let rule = (self.paths).rule(by_name, self.holders(id, member), member, setting);
        rule.filter(|_| !self.is_decided(id, member, setting))
    }

    /// None either if a rule that was given has changed the type.
    pub fn rule_for_all_children(&self, id: TypeId, setting: &str) -> Option<String> {
        let paths = self.paths.paths(&self.grammar[id].modules)?;
        tables(paths, "/*", setting).filter(|_| !is_ruled(&self.grammar[id]))
    }

    /// The same as [`Self::rule`] for a setting that does no harm in the other `xsi:type`s of an element.
    pub fn loosening(&self, id: TypeId, member: Member<'_>, setting: &str) -> Option<String> {
        self.rule(id, Some(member), setting).or_else(|| {
            let paths = self
                .paths
                .with_other_xsi_types(self.grammar[id].label.as_ref()?)?;
            self.paths.rule(Some(paths), &[], Some(member), setting)
        })
    }

    /// For a site in `only` one of its type's modules, or else in all.
    pub fn value_rule(
        &self,
        site: Site<'_>,
        only: Option<ModuleId>,
        setting: &str,
    ) -> Option<String> {
        let (modules, by_name) = match &only {
            Some(module) => {
                let modules = std::slice::from_ref(module);
                (
                    modules,
                    site.member().and_then(|_| self.paths.by_name(modules)),
                )
            }
            None => {
                let by_name = site.member().and_then(|_| self.by_name[site.id.0].clone());
                (self.holders(site.id, site.member()), by_name)
            }
        };
        self.paths.rule(by_name, modules, site.member(), setting)
    }
}

fn holders_of_rules(grammar: &Grammar) -> Vec<bool> {
    grammar.leading_to(grammar.ids().filter(|&id| is_ruled(&grammar[id])))
}

fn is_ruled(fitted: &Type) -> bool {
    fitted
        .reasons
        .iter()
        .any(|it| matches!(it, Reason::Rule { .. }))
}
