//! Whether a pattern matches all, or none, of the values that a shape or an alphabet describes.
//!
//! The pattern's DFA is run on all those values at once, as a set of states.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use super::Pattern;
use crate::language::shape::{Alphabet, Kinds, Part, Run, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    All,
    None,
    /// Some of them, or it is too costly to tell.
    Unknown,
}

type States = BTreeSet<LazyStateID>;

struct Walk<'p> {
    dfa: &'p DFA,
    cache: Cache,
}

impl Pattern {
    /// `collapses` says that a run of spaces counts as one.
    pub fn coverage_of_shape(&self, shape: &Shape, collapses: bool) -> Coverage {
        let mut parts = Vec::from_iter(&shape.parts);
        parts.dedup_by(|a, b| collapses && a == b && **a == Part::Sign(b' '));
        self.coverage(|walk, start| {
            parts.iter().try_fold(start, |states, part| match part {
                Part::Sign(sign) => walk.byte(&states, [*sign]),
                Part::Field(field) if field.runs.is_empty() => walk.run(states, field.whole),
                Part::Field(field) => (field.runs.iter()).try_fold(states, |s, &r| walk.run(s, r)),
            })
        })
    }

    pub fn coverage_of_alphabet(&self, all: Alphabet, lengths: RangeInclusive<u32>) -> Coverage {
        self.coverage(|walk, start| walk.repeat(start, all, lengths))
    }

    fn coverage(&self, read: impl FnOnce(&mut Walk<'_>, States) -> Option<States>) -> Coverage {
        // Clearing the cache would void the states in hand, so a full one ends the walk.
        let config = (DFA::config().match_kind(MatchKind::All)).minimum_cache_clear_count(Some(0));
        let build = || {
            DFA::builder()
                .configure(config)
                .build(&self.0.translation.regex)
                .ok()
        };
        let verdicts = self.0.dfa.get_or_init(build).as_ref().and_then(|dfa| {
            let mut cache = dfa.create_cache();
            let start = dfa.start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes));
            let mut walk = Walk { dfa, cache };
            let ends = read(&mut walk, States::from([start.ok()?]))?.into_iter();
            ends.map(|end| Some(dfa.next_eoi_state(&mut walk.cache, end).ok()?.is_match()))
                .collect::<Option<Vec<_>>>()
        });
        match verdicts {
            Some(matches) if !matches.contains(&false) => Coverage::All,
            Some(matches) if !matches.contains(&true) => Coverage::None,
            _ => Coverage::Unknown,
        }
    }
}

impl Walk<'_> {
    fn run(&mut self, states: States, run: Run) -> Option<States> {
        let (kinds, signs) = (run.kinds, 0);
        self.repeat(
            states,
            Alphabet { kinds, signs },
            run.least.into()..=run.most.into(),
        )
    }

    fn repeat(
        &mut self,
        mut now: States,
        of: Alphabet,
        lengths: RangeInclusive<u32>,
    ) -> Option<States> {
        let mut ends = States::new();
        for length in 1..=*lengths.end() {
            now = self.character(&now, of)?;
            ends.extend(now.iter().filter(|_| lengths.contains(&length)));
        }
        Some(ends)
    }

    fn character(&mut self, states: &States, of: Alphabet) -> Option<States> {
        let is_in = |byte: &u8| of.covers(char::from(*byte).encode_utf8(&mut [0; 2]));
        let mut next = self.byte(states, Vec::from_iter((0..0x80).filter(is_in)))?;
        if of.kinds.contains(Kinds::BEYOND_ASCII) {
            const TAIL: RangeInclusive<u8> = 0x80..=0xbf;
            let mut before_last = self.byte(states, 0xc2..=0xdf)?;
            let starts = [
                (0xe0..=0xe0, 0xa0..=0xbf),
                (0xe1..=0xec, TAIL),
                (0xed..=0xed, 0x80..=0x9f),
                (0xee..=0xef, TAIL),
            ];
            for (first, second) in starts {
                let started = self.byte(states, first)?;
                before_last.extend(self.byte(&started, second)?);
            }
            next.extend(self.byte(&before_last, TAIL)?);
        }
        Some(next)
    }

    fn byte(&mut self, states: &States, bytes: impl IntoIterator<Item = u8>) -> Option<States> {
        let steps = (bytes.into_iter()).flat_map(|byte| states.iter().map(move |&s| (s, byte)));
        (steps.map(|(state, byte)| self.dfa.next_state(&mut self.cache, state, byte).ok()))
            .collect()
    }
}
