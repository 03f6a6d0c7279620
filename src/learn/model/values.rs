//! What is known of the values of one text or attribute.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::group::{Group, add_group, sort_groups};
use super::sequence::{Order, combine_known};
use super::sketch::{self, Sketch};
use super::tally::{Combine, Overlap, Tally};
use crate::base::diagnostic::clipped;
use crate::language::datatype::{Observation, Traits, TypeSet};

/// More distinct values than this are no vocabulary.
pub const MAX_DISTINCT_VALUES: usize = 32;
/// A longer value is no word of a vocabulary, and is clipped as an example.
pub const MAX_VALUE_CHARACTERS: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Values {
    /// Sorted by their minimal datatypes. Empty and blank values form the class with none.
    pub classes: Vec<Class>,
    /// Every value that is not blank, without its padding; `None` once there were too many, or a
    /// long one.
    pub distinct: Option<BTreeMap<String, Tally>>,
    /// Some value held an entity that only an unread DTD declares. It counts as a string.
    pub unknown_entity: bool,
    /// Stands in for `distinct`, and is absent while that is there. Also absent if unknown.
    pub sketch: Option<Sketch>,
    /// Absent if unknown, or if all values are blank.
    pub order: Option<Order>,
}

/// The values that have the same minimal datatypes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Class {
    pub datatypes: TypeSet,
    pub seen: Tally,
    pub digits: u32,
    pub traits: Traits,
    /// The value at `seen.first`.
    pub first_value: Option<String>,
    /// The least of each document's first value. Unlike `first_value` it does not depend on file
    /// names, so it may stand in a schema.
    pub example: Option<String>,
    /// Sorted. None for the blank class, or if they are unknown.
    pub groups: Vec<Group>,
}

pub fn is_long(value: &str) -> bool {
    value.len() > MAX_VALUE_CHARACTERS && value.chars().nth(MAX_VALUE_CHARACTERS).is_some()
}

pub fn as_example(value: &str) -> Cow<'_, str> {
    match is_long(value) {
        true => clipped(value, MAX_VALUE_CHARACTERS).into(),
        false => value.into(),
    }
}

impl Class {
    pub fn is_blank(&self) -> bool {
        self.datatypes.is_empty()
    }

    pub fn summary(&self) -> Observation {
        Observation {
            class: self.datatypes,
            digits: self.digits,
            traits: self.traits,
        }
    }
}

impl Values {
    /// The classes of the values that are not blank.
    pub fn filled(&self) -> impl Iterator<Item = &Class> + Clone {
        self.classes.iter().filter(|class| !class.is_blank())
    }

    /// The class of the empty and blank values, if there were any.
    pub fn blank(&self) -> Option<&Class> {
        self.classes.iter().find(|class| class.is_blank())
    }

    pub fn has_text(&self) -> bool {
        self.filled().next().is_some()
    }

    /// All the values, counted together.
    pub fn tally(&self) -> Tally {
        Tally::pooled(self.classes.iter().map(|class| &class.seen))
    }

    /// The values that are not blank, counted together.
    pub fn filled_tally(&self) -> Tally {
        Tally::pooled(self.filled().map(|class| &class.seen))
    }

    pub fn traits(&self) -> Traits {
        self.classes.iter().map(|class| class.traits).collect()
    }

    /// The values, or else one of each class, with their counts and the commonest first.
    pub fn examples(&self) -> Vec<(&String, u64)> {
        let mut examples: Vec<_> = match &self.distinct {
            Some(words) => (words.iter().map(|(word, seen)| (word, seen.occurrences))).collect(),
            None => (self.filled())
                .filter_map(|class| Some((class.example.as_ref()?, class.seen.occurrences)))
                .collect(),
        };
        examples.sort_by_key(|&(_, occurrences)| Reverse(occurrences));
        examples
    }

    pub(super) fn add_class(&mut self, class: &Class, overlap: Overlap) {
        match (self.classes).binary_search_by_key(&class.datatypes, |known| known.datatypes) {
            Ok(index) => self.classes[index].combine(class, overlap),
            Err(index) => self.classes.insert(index, class.clone()),
        }
    }

    fn as_sketch(&self) -> Option<Sketch> {
        let entry = |(word, seen): (&String, &Tally)| (sketch::hash(word), seen.occurrences > 1);
        match &self.distinct {
            Some(words) => Some(words.iter().map(entry).collect()),
            None => self.sketch.clone(),
        }
    }

    /// The minimal datatypes of all values together.
    pub fn datatypes(&self) -> TypeSet {
        (self.classes.iter()).fold(TypeSet::EMPTY, |all, class| all | class.datatypes)
    }
}

impl Default for Values {
    fn default() -> Self {
        Self {
            classes: Vec::new(),
            distinct: Some(BTreeMap::new()),
            unknown_entity: false,
            sketch: None,
            order: None,
        }
    }
}

impl Combine for Class {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        if self.seen.first == other.seen.first {
            keep_least(&mut self.first_value, &other.first_value);
        } else if other.seen.precedes(&self.seen) {
            self.first_value.clone_from(&other.first_value);
        }
        keep_least(&mut self.example, &other.example);
        if other.groups.is_empty() || (self.groups.is_empty() && self.seen.any()) {
            self.groups = Vec::new();
        } else {
            for group in &other.groups {
                add_group(&mut self.groups, group.clone());
            }
            sort_groups(&mut self.groups);
        }
        self.datatypes = other.datatypes;
        self.seen.combine(&other.seen, overlap);
        self.digits = self.digits.max(other.digits);
        self.traits |= other.traits;
    }
}

fn keep_least(ours: &mut Option<String>, theirs: &Option<String>) {
    if ours.is_none() || (theirs.is_some() && theirs < ours) {
        ours.clone_from(theirs);
    }
}

impl Combine for Values {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        let we_saw = self.has_text();
        combine_known(
            (&mut self.order, we_saw),
            (other.order, other.has_text()),
            overlap,
        );
        for class in &other.classes {
            self.add_class(class, overlap);
        }
        if let (Some(ours), Some(theirs)) = (&mut self.distinct, &other.distinct) {
            ours.combine(theirs, overlap);
            if ours.len() > MAX_DISTINCT_VALUES {
                (self.sketch, self.distinct) = (self.as_sketch(), None);
            }
        } else {
            let both = self.as_sketch().zip(other.as_sketch());
            self.sketch = both.map(|(ours, theirs)| ours.hashes().chain(theirs.hashes()).collect());
            self.distinct = None;
        }
        self.unknown_entity |= other.unknown_entity;
    }
}
