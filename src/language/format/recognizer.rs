//! Finds all the formats of a value in one pass over its bytes.
//!
//! The patterns form one DFA, which is built only as far as values lead into it. Each thread
//! copies the states that it meets into a plain table, so a byte costs one look-up, and most text
//! leaves the automaton within its first word.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::{LazyLock, Mutex};

use indexmap::IndexSet;
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use super::table::{FORMATS, PLACEHOLDERS};
use super::{Format, FormatSet};
use crate::language::numeral::Numeral;

/// A longer value has no format.
pub(super) const MOST_BYTES: usize = 64;

/// What the text of a value shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Recognized {
    pub formats: FormatSet,
    /// It is a word for "no value", such as `N/A` or `0000-00-00`.
    pub is_placeholder: bool,
}

/// The tables of threads that have ended. Filling one anew would take milliseconds.
static SPARE_TABLES: Mutex<Vec<Table>> = Mutex::new(Vec::new());

struct OwnTable(Option<Table>);

impl Drop for OwnTable {
    fn drop(&mut self) {
        if let Ok(mut spare) = SPARE_TABLES.lock() {
            spare.extend(self.0.take());
        }
    }
}

#[inline(always)]
fn with_table(work: impl FnOnce(&mut Table) -> Recognized) -> Recognized {
    thread_local!(static OWN: RefCell<OwnTable> = const { RefCell::new(OwnTable(None)) });
    OWN.with_borrow_mut(|own| work(own.0.get_or_insert_with(Table::spare_or_new)))
}

/// `value` has no padding.
#[inline]
pub fn recognize(value: &str) -> Recognized {
    match value.len() > MOST_BYTES {
        true => Recognized::default(),
        false => with_table(|table| table.run(value.as_bytes())),
    }
}

/// As [`recognize`], for the `numeral` that `value` is.
#[inline]
pub fn recognize_numeral(value: &str, numeral: Numeral) -> Recognized {
    with_table(|table| match table.by_layout[numeral.layout()] {
        NOT_YET_KNOWN => table.add_layout(value.as_bytes(), numeral),
        DIGITS_DECIDE => table.run(value.as_bytes()),
        state => table.outcomes[usize::from(state)],
    })
}

/// A pattern for each format, and after them one for the placeholders.
static AUTOMATON: LazyLock<DFA> = LazyLock::new(|| {
    let formats = Format::all().map(|format| format.spelled(|part| part.recognized));
    let patterns: Vec<_> = formats.chain([placeholders()]).collect();
    // The whole automaton is small, so its cache is never cleared and its states keep their ids.
    let config = DFA::config()
        .match_kind(MatchKind::All)
        .cache_capacity(usize::MAX);
    (DFA::builder().configure(config).build_many(&patterns)).expect("the patterns are valid")
});

pub(super) fn placeholders() -> String {
    let spellings = PLACEHOLDERS.iter().flat_map(|word| {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        [
            (*word).to_owned(),
            word.to_uppercase(),
            first.to_uppercase() + rest,
        ]
    });
    let escaped: Vec<_> = spellings.map(|word| regex::escape(&word)).collect();
    escaped.join("|")
}

/// The index of a state's row.
type State = u16;
const DEAD: State = 0;
const START: State = 1;
const NOT_YET_KNOWN: State = State::MAX;
const DIGITS_DECIDE: State = State::MAX - 1;

const RECENT_BYTES: usize = "2024-03-15T10".len();

struct Table {
    cache: Cache,
    /// The DFA's own id of each state from `START` on.
    ids: IndexSet<LazyStateID, foldhash::fast::RandomState>,
    rows: Vec<[State; 256]>,
    /// What a value is that ends in each state.
    outcomes: Vec<Recognized>,
    /// For each layout of numerals, a state with the outcome that all of them have.
    by_layout: Vec<State>,
    /// How the last long value with a digit first began, and where that led. Timestamps in a row
    /// mostly share their day and hour.
    recent: ([u8; RECENT_BYTES], State),
}

impl Table {
    #[cold]
    fn spare_or_new() -> Self {
        let spare = SPARE_TABLES.lock().ok().and_then(|mut spare| spare.pop());
        spare.unwrap_or_else(Self::new)
    }

    fn new() -> Self {
        let mut table = Self {
            cache: AUTOMATON.create_cache(),
            ids: IndexSet::default(),
            rows: vec![[DEAD; 256]],
            outcomes: vec![Recognized::default()],
            by_layout: vec![NOT_YET_KNOWN; Numeral::LAYOUTS],
            recent: Default::default(),
        };
        let anchored = start::Config::new().anchored(Anchored::Yes);
        let start = AUTOMATON.start_state(&mut table.cache, &anchored);
        table.state_for(start.expect(NEVER_GIVES_UP));
        table
    }

    #[inline]
    fn run(&mut self, bytes: &[u8]) -> Recognized {
        let end = match bytes.split_first_chunk::<RECENT_BYTES>() {
            Some((head @ [b'0'..=b'9', ..], rest)) => {
                if *head != self.recent.0 {
                    self.recent = (*head, self.walk(START, head));
                }
                self.walk(self.recent.1, rest)
            }
            _ => self.walk(START, bytes),
        };
        self.outcomes[usize::from(end)]
    }

    #[inline(always)]
    fn walk(&mut self, mut state: State, bytes: &[u8]) -> State {
        for &byte in bytes {
            state = match self.rows[usize::from(state)][usize::from(byte)] {
                DEAD => return DEAD,
                NOT_YET_KNOWN => self.add_step(state, byte),
                next => next,
            };
        }
        state
    }

    /// Runs all numerals of one layout at once, and then the one that is given.
    #[cold]
    fn add_layout(&mut self, bytes: &[u8], numeral: Numeral) -> Recognized {
        let mut states = BTreeSet::from([START]);
        for (index, &byte) in bytes.iter().enumerate() {
            let is_first = index == usize::from(numeral.is_negative);
            let alike = match byte {
                b'1'..=b'9' if is_first => b'1'..=b'9',
                b'0'..=b'9' if !is_first => b'0'..=b'9',
                _ => byte..=byte,
            };
            let steps =
                (states.into_iter()).flat_map(|from| alike.clone().map(move |by| (from, by)));
            let step = |(from, by)| match self.rows[usize::from(from)][usize::from(by)] {
                NOT_YET_KNOWN => self.add_step(from, by),
                next => next,
            };
            states = steps.map(step).collect();
        }
        let own = self.run(bytes);
        let are_alike = (states.iter()).all(|&state| self.outcomes[usize::from(state)] == own);
        self.by_layout[numeral.layout()] =
            (states.pop_first().filter(|_| are_alike)).unwrap_or(DIGITS_DECIDE);
        own
    }

    #[cold]
    fn add_step(&mut self, state: State, byte: u8) -> State {
        let from = self.ids[usize::from(state - START)];
        let to = AUTOMATON.next_state(&mut self.cache, from, byte);
        let next = self.state_for(to.expect(NEVER_GIVES_UP));
        self.rows[usize::from(state)][usize::from(byte)] = next;
        next
    }

    fn state_for(&mut self, id: LazyStateID) -> State {
        if id.is_dead() {
            return DEAD;
        }
        let (index, is_new) = self.ids.insert_full(id);
        if is_new {
            let outcome = self.outcome(id);
            self.outcomes.push(outcome);
            self.rows.push([NOT_YET_KNOWN; 256]);
        }
        START + index as State
    }

    fn outcome(&mut self, id: LazyStateID) -> Recognized {
        let end = (AUTOMATON.next_eoi_state(&mut self.cache, id)).expect(NEVER_GIVES_UP);
        if !end.is_match() {
            return Recognized::default();
        }
        let patterns = (0..AUTOMATON.match_len(&self.cache, end))
            .map(|nth| AUTOMATON.match_pattern(&self.cache, end, nth).as_usize());
        let formats = patterns.clone().filter(|&index| index < FORMATS.len());
        Recognized {
            formats: formats.map(|index| Format(index as u8)).collect(),
            is_placeholder: patterns.max() == Some(FORMATS.len()),
        }
    }
}

const NEVER_GIVES_UP: &str = "the automaton has no quit bytes, and no limit on its cache";

/// How many states there are in all.
#[cfg(test)]
pub(super) fn count_states() -> usize {
    let mut table = Table::new();
    let mut state = START;
    while usize::from(state) < table.rows.len() && state < NOT_YET_KNOWN / 2 {
        for unit in AUTOMATON.byte_classes().representatives(..) {
            unit.as_u8().map(|byte| table.add_step(state, byte));
        }
        state += 1;
    }
    table.rows.len()
}
