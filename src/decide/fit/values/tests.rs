use fastrand::Rng;
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;

use super::patterns::{self, Detail};
use crate::language::format::Format;
use crate::language::shape::Shape;
use crate::language::value::Pattern;

/// The steps of a matcher that backtracks through every way to read `text`, up to `most`.
fn steps(nfa: &NFA, text: &[u8], most: usize) -> usize {
    let mut pending: Vec<(StateID, usize)> = vec![(nfa.start_anchored(), 0)];
    let mut steps = 0;
    while let Some((state, at)) = pending.pop().filter(|_| steps < most) {
        steps += 1;
        let mut then = |next: Option<StateID>| pending.extend(next.map(|next| (next, at + 1)));
        match nfa.state(state) {
            State::ByteRange { trans } => then(trans.matches(text, at).then_some(trans.next)),
            State::Sparse(sparse) => then(sparse.matches(text, at)),
            State::Dense(dense) => then(dense.matches(text, at)),
            State::Union { alternates } => pending.extend(alternates.iter().map(|&to| (to, at))),
            State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt1, at), (*alt2, at)]),
            State::Capture { next, .. } | State::Look { next, .. } => pending.push((*next, at)),
            State::Fail | State::Match { .. } => {}
        }
    }
    steps
}

/// Whether the steps stay in proportion when any piece of `example` is repeated many times.
fn is_linear(pattern: &str, example: &str) -> bool {
    const STEPS_PER_BYTE: usize = 30;
    let nfa = NFA::new(pattern).unwrap();
    let characters = Vec::from_iter(example.chars());
    let pieces = (0..characters.len()).flat_map(|start| (1..=4).map(move |n| (start, start + n)));
    pieces
        .filter(|&(_, end)| end <= characters.len())
        .all(|(start, end)| {
            let pumped = [
                &characters[..start],
                &characters[start..end].repeat(200),
                &characters[end..],
            ];
            let text = String::from_iter(pumped.concat());
            let most = STEPS_PER_BYTE * text.len();
            steps(&nfa, text.as_bytes(), most) < most
        })
}

#[test]
fn no_known_format_makes_a_validator_backtrack_for_long() {
    assert!(!is_linear("[0-9]+,?[0-9]*x", "12,5x"));
    for format in Format::all() {
        assert!(is_linear(format.pattern(), format.example()), "{format:?}");
    }
}

#[test]
fn the_pattern_of_a_shape_takes_its_values_and_its_example_in_linear_time() {
    let random = &mut Rng::with_seed(12);
    let sets = [
        "09", "AF", "AZ", "az", "0Az", "-", ".", "$", "^", "|", "[", "{",
    ];
    for _ in 0..100 {
        let layout = Vec::from_iter((0..5).map(|_| sets[random.usize(..sets.len())].as_bytes()));
        let most = random.usize(1..4);
        let value = |_| -> String {
            let mut bytes = Vec::new();
            for set in &layout {
                let length = if set.len() == 1 {
                    1
                } else {
                    random.usize(1..=most)
                };
                bytes.extend((0..length).map(|_| set[random.usize(..set.len())]));
            }
            String::from_utf8(bytes).unwrap()
        };
        let values = Vec::from_iter((0..4).map(value));
        let mut shape = Shape::of(&values[0]).unwrap();
        (values.iter()).for_each(|value| shape.absorb(&Shape::of(value).unwrap()));
        for detail in [Detail::Fields, Detail::Lengths] {
            let spelled = patterns::of_shape(&shape, detail).unwrap();
            let pattern = Pattern::new(&spelled.pattern).unwrap();
            for value in values.iter().chain([&spelled.example]) {
                assert!(pattern.matches(value), "{pattern:?}: {value}");
            }
            assert!(is_linear(&spelled.pattern, &values[0]), "{pattern:?}");
        }
    }
}

#[test]
fn the_manual_lists_every_format() {
    let manual = include_str!("../../../../docs/values.md");
    for format in Format::all() {
        let row = format!("| `{}` | `{}` |", format.name(), format.example());
        assert!(manual.contains(&row), "{row}");
    }
}
