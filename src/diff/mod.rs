//! How one set of documents differs from another, as a short list of [`Change`]s.
//!
//! The automaton that `validate` runs for OLD's schema is run over NEW's modules (`pairs`). Each of
//! its types is then compared with all that NEW has in its place, in two ways:
//!
//! - What NEW's *facts* show and OLD's type refuses is a **breaking** change. NEW's own fit has no
//!   say, so a schema that is wider only for want of evidence makes no difference.
//! - What OLD's facts show and NEW lacks, or NEW's fit refuses, breaks nothing. It carries the
//!   chance that NEW's documents merely missed it (`chance`).
//!
//! Both ask for a fact on one side that the other lacks, so a side never differs from itself. A
//! comparison reads the facts and what the type requires, but not all else that the type allows.
//! Nothing recurses.

mod attributes;
mod chance;
mod change;
mod children;
mod comparison;
mod data_names;
mod order;
mod pairs;
mod releases;
mod side;
#[cfg(test)]
mod tests;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

pub use change::Change;
pub use data_names::changes_in_records;
pub use releases::Releases;
pub use side::Side;

use crate::base::name::Name;
use crate::learn::model::{Label, ModuleId, Oddity, builtin_named};
use crate::validate::automaton::NilRule;
use change::{Difference, Kind, Subject};
use comparison::{Comparison, Governor};
use pairs::{Pairs, Visit};

/// How many other uses of a shared type a change names.
const NAMED_USES: usize = 10;

/// The changes, in the order in which a reader of the documents meets them. `releases` are those
/// that were lined up in both sides.
pub fn changes(old: &Side<'_>, new: &Side<'_>, releases: Option<&Releases>) -> Vec<Change> {
    let pairs = Pairs::walk(&old.automaton, new);
    let mut own_types = vec![None; new.graph.len()];
    for visit in Pairs::walk(&new.automaton, new).visits {
        own_types[visit.module.0].get_or_insert(Governor::of(&visit, &new.automaton));
    }
    let compare = |visits: &[usize]| {
        let modules = Vec::from_iter(visits.iter().map(|&visit| pairs.visits[visit].module));
        let old_type = Governor::of(&pairs.visits[visits[0]], &old.automaton);
        let is_common = |own: &_| (modules.iter()).all(|id| own_types[id.0].as_ref() == Some(own));
        let new_type = own_types[modules[0].0].filter(is_common);
        Comparison::new((old, old_type), (new, new_type), &modules).differences()
    };
    let mut changes = Vec::new();
    for shared in shared_types(old, new, &pairs) {
        let mut listed = BTreeSet::new();
        let alike = shared.alike.iter();
        for (own, difference) in alike.flat_map(|visits| located(visits, compare)) {
            if listed.insert(difference.gist()) {
                let path = |&visit: &usize| difference.subject.path(pairs.path(visit), new, old);
                let others = shared.uses.iter().filter(|&&visit| visit != own);
                let change = Change {
                    path: path(&own),
                    shared_with: others.take(NAMED_USES).map(path).collect(),
                    other_uses: shared.uses.len() - 1,
                    difference,
                };
                changes.push((own, change));
            }
        }
    }
    let places = pairs.reading_order();
    changes.sort_by_key(|&(visit, _)| places[visit]);
    let changes = changes.into_iter().map(|(_, change)| change);
    let namespaces = releases.map_or_else(Vec::new, |it| it.changes(old, new, &pairs));
    (namespaces.into_iter().chain(changes))
        .chain(oddities(old, new, &pairs))
        .collect()
}

/// The visits of one type of OLD, whose changes are listed once.
struct Shared {
    uses: Vec<usize>,
    /// The first visit of each module, those whose facts are compared as one together.
    alike: Vec<Vec<usize>>,
}

fn shared_types(old: &Side<'_>, new: &Side<'_>, pairs: &Pairs<'_>) -> Vec<Shared> {
    let mut types = IndexMap::<_, (Vec<_>, IndexMap<_, IndexMap<ModuleId, _>>)>::new();
    for (index, visit) in pairs.visits.iter().enumerate() {
        let label = new.graph.label(visit.module);
        // One module stands for all elements of this type. What they break is an oddity.
        if matches!(label, Some(Label::Type(name)) if builtin_named(name).is_some()) {
            continue;
        }
        // That two elements are both an `xs:int` does not make them alike.
        let is_generic = old.automaton[visit.held_to].is_generic();
        let key = (visit.held_to, label.filter(|_| is_generic));
        let (uses, alike) = types.entry(key).or_default();
        uses.push(index);
        let singles = &old.automaton[visit.declaration].singles;
        let key = (label, singles, is_generic.then_some(visit.declaration));
        (alike.entry(key).or_default().entry(visit.module)).or_insert(index);
    }
    let firsts = |visits: IndexMap<_, _>| visits.into_values().collect();
    let shared = |(uses, alike): (_, IndexMap<_, _>)| Shared {
        uses,
        alike: alike.into_values().map(firsts).collect(),
    };
    types.into_values().map(shared).collect()
}

/// The differences for all of the visits together, each with the first visit that shows it.
fn located(
    visits: &[usize],
    compare: impl Fn(&[usize]) -> Vec<Difference>,
) -> Vec<(usize, Difference)> {
    let differences = compare(visits);
    let mut shown_by = BTreeMap::new();
    if visits.len() > 1 && !differences.is_empty() {
        for &visit in visits {
            for difference in compare(&[visit]) {
                shown_by.entry(difference.key()).or_insert(visit);
            }
        }
    }
    let first = |difference: &Difference| *shown_by.get(&difference.key()).unwrap_or(&visits[0]);
    (differences
        .into_iter()
        .map(|difference| (first(&difference), difference)))
    .collect()
}

/// What no schema makes valid, unless a wildcard hides it. The model knows its name, but not its
/// path.
fn oddities(old: &Side<'_>, new: &Side<'_>, pairs: &Pairs<'_>) -> Vec<Change> {
    let elements = |wanted: &dyn Fn(&&Visit<'_>) -> bool| -> BTreeSet<&Name> {
        let visits = pairs.visits.iter().filter(wanted);
        (visits.filter_map(|visit| Some(visit.from?.1.element))).collect()
    };
    let checked = elements(&|_| true);
    let declared = elements(&|visit| old.automaton[visit.declaration].nil != NilRule::Ignored);
    let all = new.graph.model.oddities.iter();
    let fresh = all.filter(|(key, _)| !old.graph.model.oddities.contains_key(key));
    let changes = fresh.map(|((oddity, name), seen)| {
        let is_refused = match oddity {
            Oddity::UnknownXsiAttribute => true,
            Oddity::NilWithContent => declared.contains(name),
            _ => checked.contains(name),
        };
        let path = match oddity {
            Oddity::UnknownXsiAttribute => format!("//@xsi:{}", name.local()),
            _ => format!("//{}", new.spelled(name)),
        };
        let name = new.spelled(name);
        let difference = Difference::new(Subject::Content, Kind::Added, oddity.describe(&name));
        Change::at(path, difference.shown(seen, is_refused))
    });
    changes.collect()
}
