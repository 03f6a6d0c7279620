//! The marks, gathered by what they are on, and the check that none of them is in vain.

use super::path::Target;
use super::split::Split;
use super::{ContentKey, Rule, Setting, fault};
use crate::base::diagnostic::Error;
use crate::decide::grammar::{Grammar, TypeId};

/// A target, and the rules that pick it.
pub struct Pick<'a> {
    pub copy: usize,
    pub target: Target<'a>,
    /// Each with its index.
    pub rules: Vec<(usize, &'a Rule)>,
}

impl<'a> Pick<'a> {
    pub fn all<T>(&self, key: impl Fn(&'a Rule) -> Option<T>) -> impl Iterator<Item = T> {
        self.rules.iter().filter_map(move |(_, rule)| key(rule))
    }

    /// Whether one of the rules that have some key overrules the samples.
    pub fn overrules(&self, has_key: impl Fn(&Rule) -> bool) -> bool {
        self.rules
            .iter()
            .any(|(_, rule)| rule.overrule && has_key(rule))
    }

    /// A child is gone once its parent is open, or holds a value.
    pub fn exists_in(&self, grammar: &Grammar) -> bool {
        !matches!(self.target, Target::Child(..)) || !grammar.types[self.copy].children.is_empty()
    }
}

pub fn picks<'a>(rules: &'a [Rule], split: &Split<'a>) -> Vec<Pick<'a>> {
    let mut picks = Vec::new();
    for copy in 0..split.copies.len() {
        let mut marks = split.copies[copy].marks.clone();
        marks.sort();
        picks.extend(marks.chunk_by(|a, b| a.0 == b.0).map(|marks| Pick {
            copy,
            target: marks[0].0,
            rules: marks.iter().map(|&(_, i)| (i, &rules[i])).collect(),
        }));
    }
    picks
}

/// For each type, whether the schema will define it. A built-in type stands in for some, but their
/// children are global elements.
fn defined(grammar: &Grammar) -> Vec<bool> {
    let mut defined = vec![false; grammar.types.len()];
    defined[TypeId::DOCUMENT.0] = true;
    let parents = grammar
        .types
        .iter()
        .zip(grammar.reached_from([TypeId::DOCUMENT]));
    for (parent, _) in parents.filter(|&(_, is_reached)| is_reached) {
        for child in parent.children.iter().filter(|c| !c.has_builtin_xsi_type()) {
            child.types().for_each(|id| defined[id.0] = true);
        }
    }
    defined
}

/// Each rule, and each key of it, must reach something in the schema.
pub fn check_effects(rules: &[Rule], picks: &[Pick<'_>], grammar: &Grammar) -> Result<(), Error> {
    let defined = defined(grammar);
    let mut by_rule = vec![Vec::new(); rules.len()];
    for pick in picks.iter().filter(|pick| pick.exists_in(grammar)) {
        for &(index, _) in &pick.rules {
            by_rule[index].push(pick);
        }
    }
    let is_member =
        |pick: &&Pick<'_>| pick.target != Target::Type && pick.copy != TypeId::DOCUMENT.0;
    for (rule, mut picks) in rules.iter().zip(by_rule) {
        // There may be nothing left to remove.
        if rule.remove.is_some() {
            continue;
        }
        let path = &rule.path.value.text;
        let picks_members = picks.iter().any(is_member);
        picks.retain(|pick| defined[pick.copy]);
        let bounds_in_vain = rule.member_key().filter(|_| !picks.iter().any(is_member));
        if picks.is_empty() || (bounds_in_vain.is_some() && picks_members) {
            return Err(out_of_reach(rules, rule));
        }
        if let Some(at) = bounds_in_vain {
            let message = format!("`{path}` picks only roots, and a document has exactly one");
            return Err(fault(at, message));
        }
        let has_children = |pick: &&Pick<'_>| {
            pick.target == Target::Type && grammar.types[pick.copy].order().is_some()
        };
        if let Some(at) = Setting::at_which(&rule.content, &ContentKey::Unordered)
            && !picks.iter().any(has_children)
        {
            let message = format!("`{path}` picks nothing that has child elements to reorder");
            return Err(fault(at, message));
        }
        if let Some(at) = Setting::at_which(&rule.mixed, &true)
            && !picks.iter().any(has_children)
        {
            let message =
                format!("`{path}` picks nothing that has child elements to put text between");
            return Err(fault(at, message).with_hint("for text alone, write `type = \"string\"`"));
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
