//! Gathers the facts about the values of one text or attribute.
//!
//! While its distinct values are few, each is only counted, and all else is worked out from that
//! list in the end. Once they are too many, the list is worked in, and each value looked at.

use std::sync::Arc;

use super::counter::{Counter, Document, Hit, Seam};
use super::groups::count_in_group;
use super::sequence::{Key, OrderCounter};
use super::words::{Word, Words};
use crate::language::datatype::{self, Datatype, Observation, Traits, TypeSet};
use crate::language::format::FormatSet;
use crate::language::numeral::Numeral;
use crate::learn::model::sketch::Sketch;
use crate::learn::model::{
    Class, Group, MAX_DISTINCT_VALUES, Number, Sighting, Values, add_group, as_example, is_long,
    sort_groups,
};
use crate::read::xml::same;

#[derive(Clone, Default)]
pub struct ValueCounter {
    classes: Vec<ClassCounter>,
    words: Words,
    /// There once the words are too many.
    sketch: Option<Sketch>,
    order: OrderCounter,
    unknown_entity: bool,
}

#[derive(Clone)]
struct ClassCounter {
    summary: Observation,
    is_numeric: bool,
    seen: Counter,
    groups: Vec<Group>,
    first_value: Option<Arc<str>>,
    example: Option<Arc<str>>,
}

impl ValueCounter {
    /// Counts a value and returns its minimal datatypes, none if it is blank.
    #[inline]
    pub fn count(
        &mut self,
        raw: &str,
        unknown_entity: bool,
        document: &Document,
        line: impl Fn() -> u64 + Copy,
    ) -> TypeSet {
        let word = self.words.find(raw).filter(|_| !unknown_entity);
        let class = match word {
            Some(word) => self.count_word(word, document, line),
            None if unknown_entity => self.count_unknown_text(document, line()),
            None => self.count_other(raw, document, line),
        };
        let class = &mut self.classes[class];
        let hit = class.seen.hit(document, line);
        if hit != Hit::Again {
            let has_led =
                word.is_some_and(|it| std::mem::replace(&mut self.words[it].has_led, true));
            if hit == Hit::Earliest || !has_led {
                class.note_example(datatype::trim(raw), hit);
            }
        }
        class.summary.class
    }

    #[inline]
    fn class_of(&mut self, value: Observation) -> usize {
        for (index, class) in self.classes.iter_mut().enumerate() {
            if class.summary.class == value.class {
                class.summary.digits = class.summary.digits.max(value.digits);
                class.summary.traits |= value.traits;
                return index;
            }
        }
        self.add_class(value)
    }

    #[cold]
    fn add_class(&mut self, summary: Observation) -> usize {
        // Most values have one class, and a model can have very many of them.
        self.classes.reserve_exact(1);
        self.classes.push(ClassCounter {
            summary,
            is_numeric: summary.class.implies(Datatype::Double),
            seen: Counter::default(),
            groups: Vec::new(),
            first_value: None,
            example: None,
        });
        self.classes.len() - 1
    }

    /// These three return the value's class.
    #[cold]
    fn count_unknown_text(&mut self, document: &Document, line: u64) -> usize {
        self.unknown_entity = true;
        self.give_up_words();
        let class = self.class_of(Observation {
            class: TypeSet::of(Datatype::String),
            digits: 0,
            traits: Traits::empty(),
        });
        self.order.count(Key::default(), document);
        let group = Group {
            first: document.place(line),
            first_number: self.order.in_file,
            ..Group::opaque(FormatSet::EMPTY, 1)
        };
        add_group(&mut self.classes[class].groups, group);
        class
    }

    #[inline(always)]
    fn count_word(&mut self, word: usize, document: &Document, line: impl Fn() -> u64) -> usize {
        let word = &mut self.words[word];
        self.order.count(word.key, document);
        if word.seen.hit(document, line) == Hit::Earliest {
            word.first_number = self.order.in_file;
        }
        word.class
    }

    /// Counts a value that is blank, padded, new, or one of very many.
    fn count_other(
        &mut self,
        raw: &str,
        document: &Document,
        line: impl Fn() -> u64 + Copy,
    ) -> usize {
        let text = datatype::trim(raw);
        let numeral = Numeral::of(text);
        let class = self.class_of(datatype::observe_trimmed(raw, text, numeral));
        if text.is_empty() {
            return class;
        }
        let number = self.classes[class].number(text, numeral);
        let padding = raw.len() - text.len();
        let key = Key::of(text, number);
        if self.sketch.is_none()
            && let Some(word) = self.list(text, class, key)
        {
            self.words[word].padding = self.words[word].padding.max(padding);
            return self.count_word(word, document, line);
        }
        self.sketch.get_or_insert_default().add(key.hash, false);
        self.order.count(key, document);
        let value = Sighting {
            text,
            padding,
            number,
            occurrences: 1,
            first: None,
            first_number: self.order.in_file,
        };
        let groups = &mut self.classes[class].groups;
        count_in_group(groups, value, numeral, document, line);
        class
    }

    /// The place of a word in the list, unless it is the end of the list.
    fn list(&mut self, text: &str, class: usize, key: Key) -> Option<usize> {
        let known = self.words.find(text);
        if known.is_none() && (self.words.len() == MAX_DISTINCT_VALUES || is_long(text)) {
            self.give_up_words();
            return None;
        }
        Some(known.unwrap_or_else(|| self.words.add(text, class, key)))
    }

    #[cold]
    fn give_up_words(&mut self) {
        self.sketch.get_or_insert_default();
        for word in std::mem::take(&mut self.words).iter() {
            self.work_in(word);
        }
    }

    fn work_in(&mut self, word: &Word) {
        let sketch = self.sketch.get_or_insert_default();
        sketch.add(word.key.hash, word.seen.tally.occurrences > 1);
        self.classes[word.class].add_word(word);
    }

    /// Counts the values of a piece.
    pub fn append(&mut self, later: ValueCounter, seam: &Seam<'_>) {
        let before = self.order.append(&later.order, seam.document);
        self.unknown_entity |= later.unknown_entity;
        if let Some(sketch) = later.sketch {
            self.give_up_words();
            for (hash, repeated) in sketch.hashes() {
                self.sketch.get_or_insert_default().add(hash, repeated);
            }
        }
        let mut classes = Vec::new();
        for class in later.classes {
            let index = self.class_of(class.summary);
            self.classes[index].append(class, before, seam);
            classes.push(index);
        }
        for word in later.words.iter() {
            let word = Word {
                class: classes[word.class],
                first_number: before + word.first_number,
                ..word.clone()
            };
            self.append_word(word, seam);
        }
    }

    fn append_word(&mut self, mut word: Word, seam: &Seam<'_>) {
        if self.sketch.is_none()
            && let Some(index) = self.list(&word.text, word.class, word.key)
        {
            let known = &mut self.words[index];
            known.padding = known.padding.max(word.padding);
            if known.seen.append(&word.seen, seam) == Hit::Earliest {
                known.first_number = word.first_number;
            }
        } else {
            seam.shift(&mut word.seen.tally.first);
            self.work_in(&word);
        }
    }

    pub fn finish(mut self) -> Values {
        for word in self.words.iter() {
            self.classes[word.class].add_word(word);
        }
        let mut classes: Vec<_> = self.classes.into_iter().map(ClassCounter::finish).collect();
        classes.sort_by_key(|class| class.datatypes);
        let words =
            (self.words.iter()).map(|word| (word.text.to_string(), word.seen.tally.clone()));
        let has_text = classes.iter().any(|class| !class.is_blank());
        Values {
            classes,
            distinct: self.sketch.is_none().then(|| words.collect()),
            unknown_entity: self.unknown_entity,
            sketch: self.sketch.filter(|_| !self.unknown_entity),
            order: has_text.then_some(self.order.order),
        }
    }
}

impl ClassCounter {
    #[inline(always)]
    fn number(&self, text: &str, numeral: Option<Numeral>) -> Option<Number> {
        self.is_numeric.then(|| Number::of(text, numeral))?
    }

    fn add_word(&mut self, word: &Word) {
        let group = Group::of(Sighting {
            text: &word.text,
            padding: word.padding,
            number: self.number(&word.text, Numeral::of(&word.text)),
            occurrences: word.seen.tally.occurrences,
            first: word.seen.tally.first.clone(),
            first_number: word.first_number,
        });
        add_group(&mut self.groups, group);
    }

    /// Counts the class of a piece, before which its place had had so many `values`.
    fn append(&mut self, later: ClassCounter, values: u64, seam: &Seam<'_>) {
        let hit = self.seen.append(&later.seen, seam);
        if let Some(first) = later.first_value.filter(|_| hit != Hit::Again) {
            self.note_example(&first, hit);
        }
        for mut group in later.groups {
            group.first_number += values;
            seam.shift(&mut group.first);
            if let Some(measures) = &mut group.measures {
                seam.shift(&mut measures.longest.first);
                if let Some((least, greatest)) = &mut measures.numbers {
                    seam.shift(&mut least.first);
                    seam.shift(&mut greatest.first);
                }
            }
            add_group(&mut self.groups, group);
        }
    }

    /// Takes note of a document's first value of this class.
    fn note_example(&mut self, value: &str, hit: Hit) {
        // Most values lose to the example at once, by being the same or by their first byte.
        let (new, known) = (value.as_bytes(), self.example.as_deref().map(str::as_bytes));
        let loses = |known: &[u8]| new.first() > known.first() || same(new, known);
        if hit != Hit::Earliest && known.is_some_and(loses) {
            return;
        }
        let value = &*as_example(value);
        if hit == Hit::Earliest {
            self.first_value = Some(value.into());
        }
        if self.example.as_deref().is_none_or(|known| value < known) {
            self.example = Some(value.into());
        }
    }

    fn finish(mut self) -> Class {
        sort_groups(&mut self.groups);
        Class {
            groups: self.groups,
            datatypes: self.summary.class,
            seen: self.seen.tally,
            digits: self.summary.digits,
            traits: self.summary.traits,
            first_value: self.first_value.as_deref().map(str::to_owned),
            example: self.example.as_deref().map(str::to_owned),
        }
    }
}
