//! The marks, gathered by what they are on, and the check that none of them is in vain.

use super::path::Target;

use super::split::Split;
use super::{Rule, fault};
use crate::diagnostic::Error;
use crate::grammar::{Content, Element, Grammar, TypeId};

/// A target, and the rules that pick it.
pub struct Site<'a> {
    pub version: usize,
    pub target: Target,
    /// Each with its index.
    pub rules: Vec<(usize, &'a Rule)>,
}

impl<'a> Site<'a> {
    pub fn all<T>(&self, key: impl Fn(&'a Rule) -> Option<T>) -> impl Iterator<Item = T> {
        self.rules.iter().filter_map(move |(_, rule)| key(rule))
    }

    /// A child is gone once its parent is open, or holds a value.
    pub fn exists_in(&self, grammar: &Grammar) -> bool {
        !matches!(self.target, Target::Child(_)) || !grammar.types[self.version].children.is_empty()
    }
}

/// A type comes after its members, since an unordered type keeps the bounds that they were given.
pub fn sites<'a>(rules: &'a [Rule], split: &Split<'_>) -> Vec<Site<'a>> {
    let mut sites = Vec::new();
    for (version, copy) in split.versions.iter().enumerate() {
        let mut marks = copy.marks.clone();
        marks.sort_by_key(|&(target, rule)| (target == Target::Type, target, rule));
        sites.extend(marks.chunk_by(|a, b| a.0 == b.0).map(|marks| {
            Site {
                version,
                target: marks[0].0,
                rules: marks
                    .iter()
                    .map(|&(_, index)| (index, &rules[index]))
                    .collect(),
            }
        }));
    }
    sites
}

/// For each type, whether the document leads to it by elements that pass the test.
pub fn reached(grammar: &Grammar, passes: impl Fn(&Element) -> bool) -> Vec<bool> {
    let mut reached = vec![false; grammar.types.len()];
    let mut pending = vec![TypeId::DOCUMENT];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reached[id.0], true) {
            let children = grammar[id].children.iter().filter(|child| passes(child));
            pending.extend(children.flat_map(Element::types));
        }
    }
    reached
}

/// Each rule, and each key of it, must reach something in the schema.
pub fn check_effects(rules: &[Rule], sites: &[Site<'_>], grammar: &Grammar) -> Result<(), Error> {
    let declared = reached(grammar, |child| !child.has_builtin_xsi_type());
    let mut by_rule = vec![Vec::new(); rules.len()];
    for site in sites
        .iter()
        .filter(|s| declared[s.version] && s.exists_in(grammar))
    {
        site.rules
            .iter()
            .for_each(|&(index, _)| by_rule[index].push(site));
    }
    for (rule, sites) in rules.iter().zip(by_rule) {
        let path = &rule.path.value.text;
        let is_type = |site: &&&Site<'_>| site.target == Target::Type;
        let content = |site: &&Site<'_>| &grammar.types[site.version].content;
        let mut contents = sites.iter().filter(is_type).map(content);
        if sites.is_empty() {
            return Err(out_of_reach(rules, rule));
        }
        if let Some(at) = rule.optional.or(rule.repeatable)
            && sites
                .iter()
                .all(|site| is_type(&site) || site.version == TypeId::DOCUMENT.0)
        {
            let message = format!("`{path}` picks only roots, and a document has exactly one");
            return Err(fault(at, message));
        }
        if let Some(setting) = &rule.content
            && !contents.any(|content| matches!(content, Content::Children { .. }))
        {
            let message = format!("`{path}` picks nothing that has child elements to reorder");
            return Err(fault(setting.at, message));
        }
    }
    Ok(())
}

fn out_of_reach(rules: &[Rule], rule: &Rule) -> Error {
    let path = &rule.path.value.text;
    let others = rules.iter().filter(|other| other.path.at != rule.path.at);
    let lines: Vec<_> = others
        .filter_map(|r| Some(r.opens()?.line.to_string()))
        .collect();
    let message = match lines.is_empty() {
        true => format!(
            "`{path}` lies in an element whose type is built in, so the schema does not declare it"
        ),
        false => format!(
            "`{path}` lies in content that is open (see line {}), so the schema does not declare it",
            lines.join(", ")
        ),
    };
    fault(rule.path.at, message)
}
