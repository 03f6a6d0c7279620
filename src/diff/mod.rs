//! How one set of documents differs from another, as a short list of [`Change`]s.
//!
//! OLD's fitted types are walked from the roots in step with NEW's modules (`pairs`). Each OLD type
//! is then compared once with all that NEW has in its place, in two ways:
//!
//! - What NEW's *facts* show and OLD's type refuses is a **breaking** change. NEW's own fit has no
//!   say, so a schema that is wider only for want of evidence makes no difference.
//! - What OLD's facts show and NEW lacks, or NEW's fit refuses, breaks nothing. It carries the
//!   chance that NEW's documents merely missed it (`chance`).
//!
//! Both ask for a fact on one side that the other lacks, so a side never differs from itself.
//! Nothing recurses.

mod attributes;
mod chance;
mod change;
mod children;
mod comparison;
mod declarations;
mod order;
mod pairs;
mod side;
mod untyped;
mod values;

use std::collections::{BTreeMap, BTreeSet};

pub use change::Change;
pub use side::Side;

use crate::learn::model::{Combine, Module, ModuleId};
use change::{Finding, Kind, Subject};
use comparison::Comparison;
use declarations::Declarations;
use pairs::Pairs;

/// How many other uses of a shared type a change names.
const NAMED_USES: usize = 10;

/// The changes, in the order in which a reader of the documents meets their types.
pub fn changes(old: &Side<'_>, new: &Side<'_>) -> Vec<Change> {
    let declarations = Declarations::new(old.grammar, old.schema);
    let pairs = Pairs::walk(&declarations, new);
    let mut changes = Vec::new();
    for shared in old.shared_types() {
        let uses: Vec<_> = shared
            .iter()
            .flat_map(|&id| pairs.uses(id))
            .copied()
            .collect();
        let mut listed = BTreeSet::new();
        for &id in &shared {
            let compare = |modules: &[ModuleId]| {
                let facts = Module::pooled(modules.iter().map(|&module| &new.graph[module]));
                Comparison::new(old, new, &declarations, id, modules, &facts).findings()
            };
            for (own, finding) in located(&pairs.modules(id), compare) {
                if !listed.insert(finding.gist()) {
                    continue;
                }
                let path = |&visit: &usize| finding.subject.path(pairs.path(visit), new, old);
                let others = uses.iter().filter(|&&visit| visit != own);
                changes.push(Change {
                    path: path(&own),
                    shared_with: others.take(NAMED_USES).map(path).collect(),
                    other_uses: uses.len() - 1,
                    finding,
                });
            }
        }
    }
    changes.extend(untyped::changes(old, new, &declarations, &pairs));
    changes.extend(oddities(old, new));
    changes
}

/// The findings for all of a type's modules together, each with the first visit that shows it.
fn located(
    visits: &[(ModuleId, usize)],
    compare: impl Fn(&[ModuleId]) -> Vec<Finding>,
) -> Vec<(usize, Finding)> {
    let Some(&(_, first)) = visits.first() else {
        return Vec::new();
    };
    let findings = compare(&visits.iter().map(|&(module, _)| module).collect::<Vec<_>>());
    let mut shown_by = BTreeMap::new();
    if visits.len() > 1 && !findings.is_empty() {
        for &(module, visit) in visits {
            for finding in compare(&[module]) {
                shown_by.entry(finding.key()).or_insert(visit);
            }
        }
    }
    let locate = |finding: Finding| (*shown_by.get(&finding.key()).unwrap_or(&first), finding);
    findings.into_iter().map(locate).collect()
}

/// What no schema makes valid. The model knows its name, but not its path.
fn oddities<'s>(old: &'s Side<'_>, new: &'s Side<'_>) -> impl Iterator<Item = Change> + 's {
    let all = new.graph.model.oddities.iter();
    let fresh = all.filter(|(key, _)| !old.graph.model.oddities.contains_key(key));
    fresh.map(|((oddity, name), seen)| {
        let name = new.grammar.prefixes.spelled(name);
        let finding = Finding::new(Subject::Content, Kind::Added, oddity.describe(&name));
        Change::at(format!("//{name}"), finding.breaking(seen))
    })
}
