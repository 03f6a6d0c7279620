//! Gathers the facts about the values of one text or attribute.

use std::sync::Arc;

use super::counter::{Counter, Document, Hit};
use super::words::Words;
use crate::base::diagnostic::clipped;
use crate::language::datatype::{self, Datatype, Observation, Traits, TypeSet};
use crate::learn::model::{Class, MAX_DISTINCT_VALUES, MAX_VALUE_CHARACTERS, Values};
use crate::read::xml::same;

#[derive(Clone, Default)]
pub struct ValueCounter {
    classes: Vec<ClassCounter>,
    words: Words,
    too_many_words: bool,
    unknown_entity: bool,
}

#[derive(Clone)]
struct ClassCounter {
    summary: Observation,
    seen: Counter,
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
        let class = if unknown_entity {
            self.class_of_unknown_text()
        } else if self.too_many_words || raw.is_empty() {
            self.class_of(datatype::observe(raw))
        } else {
            self.count_word(raw, document, line)
        };
        let class = &mut self.classes[class];
        let hit = class.seen.hit(document, line);
        if hit != Hit::Again {
            class.note_example(datatype::trim(raw), hit);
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
            seen: Counter::default(),
            first_value: None,
            example: None,
        });
        self.classes.len() - 1
    }

    #[cold]
    fn class_of_unknown_text(&mut self) -> usize {
        self.unknown_entity = true;
        self.give_up_words();
        self.class_of(Observation {
            class: TypeSet::of(Datatype::String),
            digits: 0,
            traits: Traits::empty(),
        })
    }

    /// Counts `raw` among the distinct values, and returns its class.
    #[inline]
    fn count_word(&mut self, raw: &str, document: &Document, line: impl Fn() -> u64) -> usize {
        let (word, class) = match self.words.find(raw) {
            Some(word) => (Some(word), self.words[word].class),
            None => self.new_or_padded_word(raw),
        };
        if let Some(word) = word {
            self.words[word].seen.hit(document, line);
        }
        class
    }

    fn new_or_padded_word(&mut self, raw: &str) -> (Option<usize>, usize) {
        let class = self.class_of(datatype::observe(raw));
        let text = datatype::trim(raw);
        if text.is_empty() {
            return (None, class);
        }
        if let Some(word) = self.words.find(text) {
            return (Some(word), class);
        }
        if self.words.len() == MAX_DISTINCT_VALUES || is_long(text) {
            self.give_up_words();
            return (None, class);
        }
        (Some(self.words.add(text, class)), class)
    }

    fn give_up_words(&mut self) {
        self.too_many_words = true;
        self.words = Words::default();
    }

    pub fn finish(self) -> Values {
        let mut classes: Vec<_> = self.classes.into_iter().map(ClassCounter::finish).collect();
        classes.sort_by_key(|class| class.datatypes);
        Values {
            classes,
            distinct: (!self.too_many_words).then(|| self.words.into_tallies().collect()),
            unknown_entity: self.unknown_entity,
        }
    }
}

impl ClassCounter {
    /// Takes note of a document's first value of this class.
    fn note_example(&mut self, value: &str, hit: Hit) {
        // Most values lose to the example at once, by being the same or by their first byte.
        let (new, known) = (value.as_bytes(), self.example.as_deref().map(str::as_bytes));
        let loses = |known: &[u8]| new.first() > known.first() || same(new, known);
        if hit != Hit::Earliest && known.is_some_and(loses) {
            return;
        }
        let shortened;
        let value = if is_long(value) {
            shortened = clipped(value, MAX_VALUE_CHARACTERS);
            &shortened
        } else {
            value
        };
        if hit == Hit::Earliest {
            self.first_value = Some(value.into());
        }
        if self.example.as_deref().is_none_or(|known| value < known) {
            self.example = Some(value.into());
        }
    }

    fn finish(self) -> Class {
        Class {
            datatypes: self.summary.class,
            seen: self.seen.tally,
            digits: self.summary.digits,
            traits: self.summary.traits,
            first_value: self.first_value.as_deref().map(str::to_owned),
            example: self.example.as_deref().map(str::to_owned),
        }
    }
}

fn is_long(value: &str) -> bool {
    value.len() > MAX_VALUE_CHARACTERS && value.chars().nth(MAX_VALUE_CHARACTERS).is_some()
}
