//! Which values of a text or attribute are strays among a clear majority of another kind.

use std::collections::BTreeMap;

use super::Share;
use crate::base::diagnostic::quoted;
use crate::language::datatype::{Builtin, types};
use crate::language::format::Format;
use crate::learn::model::{Class, Form, Group, Tally, Values};

const LONGEST_SHOWN: usize = 40;

/// Kinds of value. They are broad, since a fraction among whole numbers is no noise.
const KINDS: [&[Builtin]; 6] = [
    &[Builtin::Double],
    &[Builtin::Boolean],
    &[Builtin::Date, Builtin::DateTime],
    &[Builtin::Time],
    &[Builtin::Duration],
    &[Builtin::GYearMonth],
];

/// Takes the strays out of `values`, and returns them lot by lot: a word, a group or a class.
pub fn take_strays(values: &mut Values, share: Share) -> Vec<Values> {
    let mut sieve = Sieve {
        of: values.tally().occurrences,
        share,
        values,
        strays: Vec::new(),
    };
    // The words would no longer say which of them holds the entity.
    if sieve.values.unknown_entity {
        return Vec::new();
    }
    sieve.keep(|class, _| !class.is_blank());
    let is_of =
        |kind: &[Builtin], class: &Class| kind.iter().any(|b| b.may_accept(class.summary()));
    let _ = KINDS
        .iter()
        .any(|kind| sieve.keep(|class, _| class.is_blank() || is_of(kind, class)))
        || sieve.keep_format()
        || sieve.keep_vocabulary()
        || sieve.keep_shapes();
    sieve.strays
}

/// `"n/a"`, `values like "a/1"`.
pub fn describe(lot: &Values) -> String {
    let is_one_word = lot.distinct.as_ref().is_some_and(|words| words.len() == 1);
    match lot.filled().next().map(|class| &class.first_value) {
        None => "an empty value".to_owned(),
        Some(None) => "a value of another kind".to_owned(),
        Some(Some(text)) if is_one_word => quoted(text, LONGEST_SHOWN),
        Some(Some(text)) => format!("a value like {}", quoted(text, LONGEST_SHOWN)),
    }
}

struct Sieve<'v> {
    values: &'v mut Values,
    of: u64,
    share: Share,
    strays: Vec<Values>,
}

/// Each group with its class and count, and each class that has no groups.
fn lots(values: &Values) -> impl Iterator<Item = (&Class, Option<&Group>, u64)> {
    values.classes.iter().flat_map(|class| {
        let whole = class
            .groups
            .is_empty()
            .then_some((class, None, class.seen.occurrences));
        (class
            .groups
            .iter()
            .map(move |group| (class, Some(group), group.occurrences)))
        .chain(whole)
    })
}

impl Sieve<'_> {
    /// Whether the usual values are a clear majority. If so, it keeps them alone.
    fn keep(&mut self, is_usual: impl Fn(&Class, Option<&Group>) -> bool) -> bool {
        let odd = Vec::from_iter(lots(self.values).filter(|lot| !is_usual(lot.0, lot.1)));
        let filled = self.values.filled_tally().occurrences;
        let of = if odd.iter().any(|lot| lot.0.is_blank()) {
            self.of
        } else {
            filled
        };
        let total = odd
            .iter()
            .fold(0, |sum: u64, lot| sum.saturating_add(lot.2));
        if !self.share.is_rare(total, of) {
            return total == 0;
        }
        (self.strays).extend(odd.iter().map(|&(class, group, _)| lot(class, group)));
        let mut rest = self
            .values
            .without(|class, group| !is_usual(class, Some(group)));
        rest.classes
            .retain(|class| !class.groups.is_empty() || is_usual(class, None));
        if let Some(words) = &mut rest.distinct {
            words.retain(|word, _| rest.classes.iter().any(|c| c.datatypes == types(word)));
        }
        *self.values = rest;
        true
    }

    fn keep_format(&mut self) -> bool {
        let seen = lots(self.values).filter_map(|lot| Some(lot.1?.formats));
        let seen = seen.reduce(|a, b| a | b).unwrap_or_default();
        seen.iter().any(|format: Format| {
            self.keep(|class, group| {
                class.is_blank() || group.is_some_and(|g| g.formats.contains(format))
            })
        })
    }

    /// The words that are not rare, if the model has all words.
    fn keep_vocabulary(&mut self) -> bool {
        let Some(words) = &self.values.distinct else {
            return false;
        };
        let (rare, usual): (BTreeMap<_, _>, BTreeMap<_, _>) = (words.clone().into_iter())
            .partition(|(_, seen)| self.share.is_rare(seen.occurrences, self.of));
        if !(self.share).leaves_majority(rare.values().map(|seen| seen.occurrences), self.of) {
            return false;
        }
        for (word, seen) in rare {
            let class = self
                .values
                .filled()
                .find(|class| class.datatypes == types(&word));
            self.strays
                .extend(class.map(|class| only(class, seen, Some(word.clone()), Some(word))));
        }
        let has_word = |class: &Class, group: Option<&Group>| {
            let is_its = |word: &String| {
                types(word) == class.datatypes && group.is_none_or(|g| g.holds(word))
            };
            class.is_blank() || usual.keys().any(is_its)
        };
        *self.values = self
            .values
            .without(|class, group| !has_word(class, Some(group)));
        self.values.classes.retain(|class| has_word(class, None));
        self.values.distinct = Some(usual);
        true
    }

    /// The shapes that are not rare.
    fn keep_shapes(&mut self) -> bool {
        let is_prose = |form: &Form| form.alphabet().is_none_or(|alphabet| alphabet.is_prose());
        let mut usual = self
            .values
            .without(|_, group| is_prose(&group.form))
            .shapes()
            .unwrap_or_default();
        usual.retain(|(_, seen)| !self.share.is_rare(seen.occurrences, self.of));
        self.keep(|class, group| match group.map(|group| &group.form) {
            Some(form @ Form::Shape(shape)) if !is_prose(form) => {
                usual.iter().any(|(usual, _)| usual.lines_up(shape))
            }
            _ => class.is_blank(),
        })
    }
}

/// The facts of one group, or else of the whole class.
fn lot(class: &Class, group: Option<&Group>) -> Values {
    let Some(group) = group else {
        return only(class, class.seen.clone(), class.first_value.clone(), None);
    };
    let word = group.word().map(str::to_owned);
    let mut values = only(class, group.tally(class), group.first_value.clone(), word);
    values.classes[0].groups.push(group.clone());
    values
}

/// Some values of a class, which may all be one `word`.
fn only(class: &Class, seen: Tally, first_value: Option<String>, word: Option<String>) -> Values {
    Values {
        distinct: word.map(|word| BTreeMap::from([(word, seen.clone())])),
        classes: vec![Class {
            seen,
            first_value,
            groups: Vec::new(),
            ..class.clone()
        }],
        ..Values::default()
    }
}
