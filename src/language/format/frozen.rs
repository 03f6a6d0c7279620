//! A saved model says of each group of values which formats they fit, and so which they do not. That
//! stays true only while the table recognizes what it did when the model's version was new.

use std::collections::{BTreeSet, HashSet};

use regex_automata::hybrid::dfa::DFA;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use super::Format;
use super::recognizer::{MOST_BYTES, placeholders};

/// A name, a tab and a regular expression in each line.
const VERSION_2: &str = include_str!("../../../tests/frozen/version-2.formats");

fn table() -> BTreeSet<String> {
    let line = |format: Format| format!("{format:?}\t{}", format.spelled(|part| part.recognized));
    let others = [
        format!("(placeholder)\t{}", placeholders()),
        format!("(most bytes)\t{MOST_BYTES}"),
    ];
    Format::all().map(line).chain(others).collect()
}

#[test]
fn the_table_recognizes_what_it_did_for_version_2() {
    let frozen = VERSION_2.lines().map(str::to_owned).collect();
    let table = table();
    let changed = Vec::from_iter(table.symmetric_difference(&frozen));
    assert!(
        changed.is_empty(),
        "this needs a new version of the model: {changed:#?}"
    );
}

/// Whether `wide` matches all that `narrow` does, by a walk over both automata at once.
fn includes(wide: &str, narrow: &str) -> bool {
    let config = (DFA::config().match_kind(MatchKind::All)).cache_capacity(usize::MAX);
    let dfa = DFA::builder()
        .configure(config)
        .build_many(&[wide, narrow])
        .unwrap();
    let cache = &mut dfa.create_cache();
    let start = dfa.start_state(cache, &start::Config::new().anchored(Anchored::Yes));
    let (mut seen, mut pending) = (HashSet::new(), vec![start.unwrap()]);
    while let Some(state) = pending.pop() {
        let end = dfa.next_eoi_state(cache, state).unwrap();
        let is_alone = end.is_match() && dfa.match_len(cache, end) == 1;
        if is_alone && dfa.match_pattern(cache, end, 0).as_usize() == 1 {
            return false;
        }
        let next = (0..=u8::MAX).map(|byte| dfa.next_state(cache, state, byte).unwrap());
        pending.extend(next.filter(|&next| !next.is_dead() && seen.insert(next)));
    }
    true
}

#[test]
fn each_pattern_admits_all_that_version_2_recognized() {
    assert!(includes("[0-9]+", "1[05]?") && !includes("[0-9]", "1[05]?"));
    for line in VERSION_2.lines().filter(|line| !line.starts_with('(')) {
        let (name, recognized) = line.split_once('\t').unwrap();
        let format = Format::from_name(name).unwrap();
        assert!(includes(format.pattern(), recognized), "{name}");
    }
}
