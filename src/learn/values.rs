//! Gathers the facts about the values of one text or attribute.

use std::hash::BuildHasher;
use std::sync::Arc;

use super::counter::{Counter, Document, Hit};
use crate::datatype::{self, Datatype, Observation, Traits, TypeSet};
use crate::diagnostic::clipped;
use crate::model::{Class, MAX_DISTINCT_VALUES, MAX_VALUE_CHARACTERS, Values};

#[derive(Clone, Default)]
pub struct ValueCounter {
    classes: Vec<ClassCounter>,
    /// The hash of each of `words`, apart from them so that a search stays within a few cache lines.
    hashes: Vec<u32>,
    words: Vec<Word>,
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

/// A distinct value. It remembers its class, which saves classifying it again.
#[derive(Clone)]
struct Word {
    text: Arc<str>,
    class: usize,
    seen: Counter,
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
        let (word, class) = match self.find_word(raw) {
            Some(word) => (Some(word), self.words[word].class),
            None => self.new_or_padded_word(raw),
        };
        if let Some(word) = word {
            self.words[word].seen.hit(document, line);
        }
        class
    }

    #[inline]
    fn find_word(&self, text: &str) -> Option<usize> {
        if let [only] = &self.words[..] {
            return (*only.text == *text).then_some(0);
        }
        let wanted = hash(text);
        (self.hashes.iter().zip(&self.words))
            .position(|(&hash, word)| hash == wanted && *word.text == *text)
    }

    fn new_or_padded_word(&mut self, raw: &str) -> (Option<usize>, usize) {
        let class = self.class_of(datatype::observe(raw));
        let text = datatype::trim(raw);
        if text.is_empty() {
            return (None, class);
        }
        if let Some(word) = self.find_word(text) {
            return (Some(word), class);
        }
        if self.words.len() == MAX_DISTINCT_VALUES || is_long(text) {
            self.give_up_words();
            return (None, class);
        }
        self.hashes.push(hash(text));
        self.words.reserve_exact(1);
        self.words.push(Word {
            text: text.into(),
            class,
            seen: Counter::default(),
        });
        (Some(self.words.len() - 1), class)
    }

    fn give_up_words(&mut self) {
        self.too_many_words = true;
        self.hashes = Vec::new();
        self.words = Vec::new();
    }

    pub fn finish(self) -> Values {
        let mut classes: Vec<_> = self.classes.into_iter().map(ClassCounter::finish).collect();
        classes.sort_by_key(|class| class.datatypes);
        let words = (self.words.into_iter()).map(|word| (word.text.to_string(), word.seen.tally));
        Values {
            classes,
            distinct: (!self.too_many_words).then(|| words.collect()),
            unknown_entity: self.unknown_entity,
        }
    }
}

impl ClassCounter {
    /// Takes note of a document's first value of this class.
    fn note_example(&mut self, value: &str, hit: Hit) {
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

#[inline]
fn hash(text: &str) -> u32 {
    foldhash::fast::FixedState::default().hash_one(text.as_bytes()) as u32
}
