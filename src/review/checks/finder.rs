//! What the finders share: how a place is named, and the rule that picks it.

use std::collections::BTreeMap;

use crate::decide::grammar::{Grammar, TypeId};
use crate::learn::model::{CallGraph, ModuleId};
use crate::review::paths::Paths;
use crate::review::risk::Foresight;
use crate::review::site::{Member, Site};

pub struct Finder<'a> {
    pub graph: &'a CallGraph<'a>,
    pub grammar: &'a Grammar,
    pub foresight: &'a Foresight<'a>,
    pub paths: Paths<'a>,
    /// For each type, the path by name alone, if that picks just its modules.
    by_name: Vec<Option<Vec<String>>>,
    /// The modules of a type that have a member. A type can have thousands of both.
    holders: BTreeMap<(TypeId, Member<'a>), Vec<ModuleId>>,
}

impl<'a> Finder<'a> {
    pub fn new(graph: &'a CallGraph<'a>, foresight: &'a Foresight<'a>) -> Self {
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

    pub fn site_subject(&self, site: Site<'_>) -> String {
        match site.member() {
            Some(member) => self.member_subject(site.id, member),
            None => self.subject(site.id),
        }
    }

    /// TOML that applies `setting` to the elements of a type, or to a member of theirs.
    pub fn rule(&self, id: TypeId, member: Option<Member<'_>>, setting: &str) -> Option<String> {
        let by_name = member.and_then(|_| self.by_name[id.0].clone());
        (self.paths).rule(by_name, self.holders(id, member), member, setting)
    }

    /// For a site in `only` one of its type's modules, or else in all.
    pub fn value_rule(
        &self,
        site: Site<'_>,
        only: Option<ModuleId>,
        setting: &str,
    ) -> Option<String> {
        let Some(module) = only else {
            return self.rule(site.id, site.member(), setting);
        };
        let by_name = site.member().and_then(|_| self.paths.by_name(&[module]));
        self.paths.rule(by_name, &[module], site.member(), setting)
    }
}
