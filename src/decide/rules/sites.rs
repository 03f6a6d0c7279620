//! The marks, gathered by what they are on, and the check that none of them is in vain.

use super::path::Target;

use super::split::Split;
use super::{Rule, fault};
use crate::base::diagnostic::Error;
use crate::decide::grammar::{Element, Grammar, TypeId};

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

/// For each type, whether the document leads to it.
pub fn reached(grammar: &Grammar) -> Vec<bool> {
    let mut reached = vec![false; grammar.types.len()];
    let mut pending = vec![TypeId::DOCUMENT];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reached[id.0], true) {
            pending.extend(grammar[id].children.iter().flat_map(Element::types));
        }
    }
    reached
}

/// For each type, whether the schema will define it. A built-in type stands in for some, but their
/// children are global elements.
fn defined(grammar: &Grammar) -> Vec<bool> {
    let mut defined = vec![false; grammar.types.len()];
    defined[TypeId::DOCUMENT.0] = true;
    let parents = grammar.types.iter().zip(reached(grammar));
    for (parent, _) in parents.filter(|&(_, is_reached)| is_reached) {
        for child in parent.children.iter().filter(|c| !c.has_builtin_xsi_type()) {
            child.types().for_each(|id| defined[id.0] = true);
        }
    }
    defined
}

/// Each rule, and each key of it, must reach something in the schema.
pub fn check_effects(rules: &[Rule], sites: &[Site<'_>], grammar: &Grammar) -> Result<(), Error> {
    let defined = defined(grammar);
    let mut by_rule = vec![Vec::new(); rules.len()];
    for site in sites.iter().filter(|site| site.exists_in(grammar)) {
        for &(index, _) in &site.rules {
            by_rule[index].push(site);
        }
    }
    let is_member =
        |site: &&Site<'_>| site.target != Target::Type && site.version != TypeId::DOCUMENT.0;
    for (rule, mut sites) in rules.iter().zip(by_rule) {
        let path = &rule.path.value.text;
        let picks_members = sites.iter().any(is_member);
        sites.retain(|site| defined[site.version]);
        let bounds_in_vain =
            (rule.optional.or(rule.repeatable)).filter(|_| !sites.iter().any(is_member));
        if sites.is_empty() || (bounds_in_vain.is_some() && picks_members) {
            return Err(out_of_reach(rules, rule));
        }
        if let Some(at) = bounds_in_vain {
            let message = format!("`{path}` picks only roots, and a document has exactly one");
            return Err(fault(at, message));
        }
        let has_children = |site: &&Site<'_>| {
            site.target == Target::Type && grammar.types[site.version].order().is_some()
        };
        if let Some(setting) = &rule.content
            && !sites.iter().any(has_children)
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
            "`{path}` lies in an element whose type is built in, so the schema does not declare it there"
        ),
        false => format!(
            "`{path}` lies in content that is open (see line {}), so the schema does not declare it",
            lines.join(", ")
        ),
    };
    fault(rule.path.at, message)
}
