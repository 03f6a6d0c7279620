//! Compares the records whose names are data, such as `row0` to `row99`. OLD's schema lets them
//! through unchecked, but a change in them is news all the same. So both models are compared once
//! more, with one name standing in for all of a parent's records.

use std::collections::{BTreeMap, BTreeSet};

use super::change::{Change, Subject};
use super::side::{ANY_NAME, Side};
use crate::base::diagnostic::Error;
use crate::base::name::Name;
use crate::decide::grammar::Reason;
use crate::learn::model::Model;
use crate::pipeline::{Fitted, Settings, fit_schema};

/// The changes inside such records. None of them is breaking. `old_fit` comes from `old`.
pub fn changes_in_records(
    (old, old_fit): (&Model, &Fitted),
    new: &Model,
    settings: &Settings,
) -> Result<Vec<Change>, Error> {
    let stand_ins = stand_ins(old_fit, new);
    if stand_ins.is_empty() {
        return Ok(Vec::new());
    }
    let (old, new) = (
        old.with_elements_renamed(&stand_ins)?,
        new.with_elements_renamed(&stand_ins)?,
    );
    let fits = (fit_schema(&old, settings)?, fit_schema(&new, settings)?);
    let stand_ins = BTreeSet::from_iter(stand_ins.into_values());
    let side = |model, fitted| Side::new(model, fitted).with_stand_ins(stand_ins.clone());
    let changes = super::changes(&side(&old, &fits.0), &side(&new, &fits.1), None);
    let is_inside = |change: &Change| {
        let subject = &change.difference.subject;
        change.path.contains(ANY_NAME)
            && !matches!(subject, Subject::Child(name) if stand_ins.contains(name))
    };
    let inside = changes.into_iter().filter(is_inside);
    Ok(inside.map(Change::unmarked).collect())
}

/// For the name of each record on either side, that of OLD's first. A name that OLD's schema
/// declares somewhere keeps its meaning.
fn stand_ins(old: &Fitted, new: &Model) -> BTreeMap<Name, Name> {
    let declared = BTreeSet::from_iter(old.grammar.elements().map(|element| &element.name));
    let mut new_children = BTreeMap::<_, Vec<_>>::new();
    for (ancestry, module) in &new.modules {
        let children = new_children.entry(ancestry.label()).or_default();
        children.extend(module.children.keys());
    }
    let mut stand_ins = BTreeMap::new();
    for parent in &old.grammar.types {
        let Some(stem) = parent.reasons.iter().find_map(stem_of_records) else {
            continue;
        };
        let added = new_children.get(&parent.label.as_ref()).into_iter();
        let names = (parent.facts.children.keys()).chain(added.flatten().copied());
        let mut first = None;
        for name in names.filter(|name| name.local().starts_with(stem) && !declared.contains(name))
        {
            let stand_in = first.get_or_insert_with(|| stand_ins.get(name).unwrap_or(name).clone());
            stand_ins.entry(name.clone()).or_insert(stand_in.clone());
        }
    }
    stand_ins
}

/// What the names of a type's records begin with, if it has such.
fn stem_of_records(reason: &Reason) -> Option<&str> {
    match reason {
        Reason::NumberedNames { stem, .. } => Some(stem),
        Reason::KeyedRecords { .. } => Some(""),
        _ => None,
    }
}
