//! Finds the elements whose children are named by data, and so do not end at the last name seen.

use std::collections::BTreeMap;

use super::evidence::{Scale, share};
use super::thresholds::*;
use crate::base::name::Name;
use crate::decide::grammar::Reason;
use crate::decide::hints::{is_plural, names_list_of};
use crate::learn::model::{Child, Module};

/// The children of one type, each with the facts of its own type.
pub struct Names<'f> {
    pub parent: &'f str,
    pub parents: u64,
    pub children: Vec<(&'f Name, &'f Child, Option<&'f Module>)>,
    pub scale: Scale,
}

impl Names<'_> {
    pub fn are_data(&self) -> Option<Reason> {
        // No two records have one key.
        let are_unique = !self
            .children
            .iter()
            .any(|(_, child, _)| child.repeated.any());
        let records = are_unique.then(|| self.numbered().or_else(|| self.keyed_records()));
        records.flatten().or_else(|| self.keys())
    }

    /// `row0`, `row1` and so on, but not the `line1` and `line2` of an address.
    fn numbered(&self) -> Option<Reason> {
        let mut series = BTreeMap::<_, Vec<_>>::new();
        for &(name, child, own) in &self.children {
            let stem = name.local().trim_end_matches(|c: char| c.is_ascii_digit());
            let number = &name.local()[stem.len()..];
            if !number.is_empty() {
                series.entry(stem).or_default().push((number, child, own));
            }
        }
        let (stem, members) = series
            .into_iter()
            .max_by_key(|(_, members)| members.len())?;
        let names = members.len();
        let varies = members
            .iter()
            .any(|(_, child, _)| child.present < self.parents);
        let from_zero = (members.iter()).any(|(number, ..)| number.bytes().all(|d| d == b'0'));
        let are_records = (members.iter()).all(|(.., own)| own.is_some_and(is_compound));
        let is_open = varies || (self.parents as f64) < THIN;
        let is_series = names >= DATA_BEYOND_DOUBT
            || names_list_of(self.parent, stem, true)
                && (are_records || from_zero || names >= LONG_SERIES)
            || is_open && (from_zero || names >= LONG_SERIES)
            || varies && are_records;
        let all = self
            .children
            .iter()
            .map(|(_, child, _)| child.present as f64);
        let own = members.iter().map(|(_, child, _)| child.present as f64);
        let is_alone = own.sum::<f64>() >= SERIES_SHARE * all.sum::<f64>();
        (names >= SERIES_NAMES && is_alone && is_series).then(|| Reason::NumberedNames {
            stem: stem.to_owned(),
            names,
        })
    }

    /// Records of one kind, each under a name of its own.
    fn keyed_records(&self) -> Option<Reason> {
        let names = self.children.len();
        let records = self.children.iter().filter_map(|&(.., own)| own);
        let mut counts = BTreeMap::<_, usize>::new();
        for member in records.flat_map(members) {
            *counts.entry(member).or_default() += 1;
        }
        let shared = counts
            .iter()
            .filter(|&(_, &count)| self.is_share(count, DATA_ALIKE));
        let shared_children = shared
            .clone()
            .filter(|((is_child, _), _)| *is_child)
            .count();
        let has_digits = |name: &Name| name.local().contains(|c: char| c.is_ascii_digit());
        let coded = self.children.iter().filter(|(name, ..)| has_digits(name));
        let are_coded = self.is_share(coded.count(), DATA_ALIKE);
        // Fields may all wrap a `<value>`, or all have a unit, and are fields still.
        let are_alike = shared_children > 1 || (are_coded && shared.count() > 0);
        if !are_alike {
            return None;
        }
        let is_growing =
            || (self.parents as f64 >= THIN && !self.has_field()) || is_plural(self.parent);
        let least = match self.is_share(self.seen_once(), DATA_SEEN_ONCE) {
            true if is_growing() => KEYED_RECORDS,
            true => DATA_NAMES,
            false => DATA_BEYOND_DOUBT,
        };
        (names >= least).then_some(Reason::KeyedRecords { names })
    }

    /// Values, each under a name that is seldom seen again.
    fn keys(&self) -> Option<Reason> {
        let (names, seen_once) = (self.children.len(), self.seen_once());
        let owns = self.children.iter().filter_map(|&(.., own)| own);
        let leaves = owns.filter(|own| own.children.is_empty()).count();
        let data = names >= DATA_NAMES
            && self.is_share(seen_once, DATA_SEEN_ONCE)
            && self.is_share(leaves, DATA_LEAVES)
            && !self.has_field();
        data.then_some(Reason::NamesAreData { names, seen_once })
    }

    fn seen_once(&self) -> usize {
        let children = self.children.iter();
        (children.filter(|(_, child, _)| self.scale.is_singular(&child.seen))).count()
    }

    fn has_field(&self) -> bool {
        (self.children.iter()).any(|(_, child, _)| share(child.present, self.parents) > USUAL)
    }

    fn is_share(&self, names: usize, least: f64) -> bool {
        names as f64 >= least * self.children.len() as f64
    }
}

/// Its children and attributes, each with whether it is a child.
fn members(module: &Module) -> impl Iterator<Item = (bool, &Name)> {
    let children = module.children.keys().map(|name| (true, name));
    children.chain(module.attributes.keys().map(|name| (false, name)))
}

fn is_compound(module: &Module) -> bool {
    !module.children.is_empty() || module.attributes.len() > 1
}
