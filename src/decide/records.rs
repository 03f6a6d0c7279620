//! The records of a feed: the elements of which its documents are long lists.
//!
//! From the root, the search follows the branch that holds the most elements, and stops at the
//! first element that stands many times a document. So in
//! `<tv><channel/>…<programme><actor/>…</programme>…</tv>` it passes over the shorter list, and
//! does not go on to the lists inside a record.

use crate::base::name::Name;
use crate::learn::model::{CallGraph, ModuleId};

/// An element that stands less often in a document is a part of it, or a group of records.
const PER_DOCUMENT: u64 = 8;
/// An element is a group of records if its heaviest child stands this many times in each.
const PER_GROUP: u64 = 50;

#[derive(Clone, Debug)]
pub struct Records {
    pub name: Name,
    /// The elements from the root down to the record, both included.
    pub path: Vec<Name>,
    /// How many the samples have.
    pub count: u64,
    /// The module that calls them.
    pub parent: ModuleId,
}

impl Records {
    /// The elements from a root down to the records. Empty if there are none.
    pub fn path_in(graph: &CallGraph<'_>) -> Vec<Name> {
        Self::find(graph).map_or_else(Vec::new, |records| records.path)
    }

    /// `None` if the documents hold no long list.
    pub fn find(graph: &CallGraph<'_>) -> Option<Self> {
        let enough = PER_DOCUMENT.saturating_mul(graph.model.documents());
        let heaviest = heaviest_calls(graph);
        let mut path = Vec::new();
        let (mut found, mut parent) = (None::<(usize, u64, ModuleId)>, ModuleId::START);
        while let Some((name, callee)) = heaviest[parent.0] {
            let child = &graph[parent].children[name];
            let count = child.seen.occurrences;
            path.push(name.clone());
            let least = found.map_or(enough, |(_, groups, _)| groups.saturating_mul(PER_GROUP));
            // Where groups outnumber what each holds, the groups are the records.
            let outnumbers = found.is_none_or(|(_, groups, _)| count / groups >= groups);
            if child.repeated.any() && count >= least.max(1) && outnumbers {
                found = Some((path.len(), count, parent));
            }
            parent = callee;
        }
        let (depth, count, parent) = found?;
        path.truncate(depth);
        let name = path.last()?.clone();
        Some(Self {
            name,
            path,
            count,
            parent,
        })
    }
}

/// For each module, the child below which most elements stand, and that child's module. A module
/// counts below its caller nearest to the root, so no chain of these calls is a cycle.
fn heaviest_calls<'m>(graph: &CallGraph<'m>) -> Vec<Option<(&'m Name, ModuleId)>> {
    let mut is_reached = vec![false; graph.len()];
    let mut reached = vec![(ModuleId::START, None)];
    let mut next = 0;
    while let Some(&(caller, _)) = reached.get(next) {
        for call in graph.calls(caller) {
            if !std::mem::replace(&mut is_reached[call.target.0], true) {
                reached.push((call.target, Some((caller, call.element))));
            }
        }
        next += 1;
    }
    let mut weights: Vec<_> = graph.ids().map(|id| graph[id].seen.occurrences).collect();
    let mut heaviest = vec![None::<(&Name, ModuleId)>; graph.len()];
    for (callee, call) in reached.into_iter().rev() {
        let Some((caller, name)) = call else { continue };
        weights[caller.0] = weights[caller.0].saturating_add(weights[callee.0]);
        if heaviest[caller.0].is_none_or(|(_, other)| weights[callee.0] >= weights[other.0]) {
            heaviest[caller.0] = Some((name, callee));
        }
    }
    heaviest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learn::learner::{MAX_TRANSITIONS, Worker};
    use crate::learn::model::Locality;
    use crate::read::xml::{Help, ReadOptions};

    fn records_of(document: &str) -> Option<(String, u64)> {
        let mut worker = Worker::new(
            Locality::default(),
            ReadOptions::default(),
            MAX_TRANSITIONS,
            false,
        );
        (worker.read(
            &"a.xml".into(),
            document.as_bytes(),
            Help::None,
            &mut |_| true,
        ))
        .unwrap();
        let model = worker.finish();
        let records = Records::find(&CallGraph::new(&model))?;
        let steps: Vec<_> = records.path.iter().map(Name::local).collect();
        Some((steps.join("/"), records.count))
    }

    #[test]
    fn the_records_are_the_outermost_long_list_of_the_heaviest_branch() {
        let programme = format!("<programme>{}</programme>", "<actor/>".repeat(9));
        let guide = format!(
            "<tv>{}{}</tv>",
            "<channel/>".repeat(40),
            programme.repeat(30)
        );
        assert_eq!(records_of(&guide), Some(("tv/programme".into(), 30)));
    }

    #[test]
    fn groups_are_passed_through() {
        for groups in [2, 10] {
            let series = format!("<series>{}</series>", "<obs/>".repeat(60)).repeat(groups);
            let found = records_of(&format!("<data>{series}</data>"));
            assert_eq!(found, Some(("data/series/obs".into(), 60 * groups as u64)));
        }
    }

    #[test]
    fn a_message_has_none() {
        assert_eq!(records_of("<a><b/><b/><a><a><c/></a></a></a>"), None);
    }
}
