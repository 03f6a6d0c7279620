//! What the groups of all classes show together. Each answer covers every value that is not
//! blank, and is absent if that is not known of some.

use std::cmp::Reverse;

use super::group::{Form, Group, Measures};
use super::sketch::Variety;
use super::tally::{Combine, Overlap, Tally};
use super::values::{Class, Values};
use crate::language::datatype;
use crate::language::format::FormatSet;
use crate::language::shape::{Alphabet, Shape};

impl Values {
    pub fn groups(&self) -> Option<Vec<(&Class, &Group)>> {
        let are_known = self.filled().all(|class| !class.groups.is_empty());
        let groups = (self.filled()).flat_map(|class| class.groups.iter().map(move |g| (class, g)));
        are_known.then(|| groups.collect())
    }

    /// The words for "no value", sorted. None if the groups are unknown.
    pub fn placeholders(&self) -> Vec<(&str, Tally)> {
        let mut words = Vec::new();
        for (class, group) in self.groups().unwrap_or_default() {
            if let Form::Placeholder(word) = &group.form {
                words.push((word.as_str(), group.tally(class)));
            }
        }
        words.sort_by_key(|&(word, _)| word);
        words
    }

    pub fn without_placeholders(&self) -> Values {
        self.without(|_, group| matches!(group.form, Form::Placeholder(_)))
    }

    /// The facts with some groups taken out. The order, the sketch, and the digits and traits of a
    /// class that stays are left as they were, and so may say too much.
    pub fn without(&self, is_dropped: impl Fn(&Class, &Group) -> bool) -> Values {
        let mut rest = self.clone();
        for (class, whole) in rest.classes.iter_mut().zip(&self.classes) {
            for group in whole.groups.iter().filter(|group| is_dropped(whole, group)) {
                class.remove(group);
                let is_its =
                    |word: &str| datatype::types(word) == whole.datatypes && group.holds(word);
                if let Some(words) = &mut rest.distinct {
                    words.retain(|word, _| !is_its(word));
                }
            }
        }
        rest.classes.retain(|class| class.seen.any());
        rest
    }

    /// The formats that all values fit. None if that is unknown, or there are no values.
    pub fn formats(&self) -> FormatSet {
        let groups = self.groups().unwrap_or_default();
        let formats = groups.iter().map(|(_, group)| group.formats);
        formats.reduce(|a, b| a & b).unwrap_or_default()
    }

    /// The commonest first.
    pub fn shapes(&self) -> Option<Vec<(Shape, Tally)>> {
        let mut shapes: Vec<(Shape, Tally)> = Vec::new();
        for (class, group) in self.groups()? {
            let (shape, seen) = (group.form.shape()?, group.tally(class));
            match shapes.iter_mut().find(|(known, _)| known.lines_up(&shape)) {
                Some((known, all)) => {
                    known.absorb(&shape);
                    all.combine(&seen, Overlap::Possible);
                }
                None => shapes.push((shape, seen)),
            }
        }
        shapes.sort_by_key(|(_, seen)| Reverse(seen.occurrences));
        Some(shapes)
    }

    pub fn alphabet(&self) -> Option<Alphabet> {
        (self.groups()?.iter()).try_fold(Alphabet::default(), |all, (_, group)| {
            Some(all.union(group.form.alphabet()?))
        })
    }

    /// Also absent if there are no values.
    pub fn measures(&self) -> Option<Measures> {
        let groups = self.groups()?;
        let measures = groups.iter().map(|(_, group)| group.measures.clone());
        measures.reduce(|a, b| Some(a?.union(b?)))?
    }

    pub fn variety(&self) -> Option<Variety> {
        let Some(words) = &self.distinct else {
            let sketch = self.sketch.as_ref()?;
            return Some(sketch.variety(self.filled_tally().occurrences));
        };
        Some(Variety {
            distinct: words.len() as u64,
            once: words.values().filter(|seen| seen.occurrences == 1).count() as u64,
            exact: true,
        })
    }
}

impl Class {
    fn remove(&mut self, group: &Group) {
        self.groups.retain(|kept| kept != group);
        self.seen.occurrences = self.seen.occurrences.saturating_sub(group.occurrences);
        self.seen.documents = self.seen.documents.min(self.seen.occurrences);
        let earliest = self.groups.iter().min_by_key(|group| group.precedence());
        self.seen.first = earliest.and_then(|group| group.first.clone());
        self.first_value = earliest.and_then(|group| group.first_value.clone());
        if self.example.as_ref().is_some_and(|text| group.holds(text)) {
            self.example = self.groups.iter().find_map(Group::word).map(str::to_owned);
        }
    }
}
