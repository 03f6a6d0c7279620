//! Holds the facts about values to what can be worked out from the values themselves.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::learned;
use crate::language::datatype::{trim, types};
use crate::language::format::Format;
use crate::language::shape::Shape;
use crate::learn::model::{Form, Locality, Model, Number, Order, Spread, Values};
use crate::learn::store::{load, save};

/// A value of one of the first so many `kinds`.
fn random_value(random: &mut Rng, kinds: usize) -> String {
    let (small, large) = (random.u8(1..14), random.u32(..100_000));
    let mut text = |length, alphabet: &str| -> String {
        let characters: Vec<_> = alphabet.chars().collect();
        (0..length)
            .map(|_| *random.choice(&characters).unwrap())
            .collect()
    };
    let choices = [
        format!("{}-{large}", text(small % 3 + 1, "ABX")),
        format!("-{large}.{small}"),
        format!("{small}/{}/2024", large % 12 + 1),
        [
            "N/A", "-", " 7\n", "", "INF", "NaN", "-0", "0", "1", "true", "false",
        ][large as usize % 11]
            .to_owned(),
        format!("{large}"),
        text(small, "aZ9ü"),
        text(small, "A1-./"),
        text(small * 7, "ab 😀\t"),
    ];
    choices[random.usize(..kinds)].clone()
}

fn document(values: &[String], between: &str) -> String {
    let elements: Vec<_> = values
        .iter()
        .map(|value| format!("<v>{value}</v>"))
        .collect();
    format!("<r>{}</r>", elements.join(between))
}

fn text_of(model: &Model) -> &Values {
    let mut texts = model.modules.values().map(|module| &module.text);
    texts.rfind(|text| text.has_text()).unwrap()
}

fn facts<T: ToString>(values: impl IntoIterator<Item = T>) -> Values {
    let values: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
    text_of(&learned(
        &[(0, &document(&values, "\n"))],
        Locality::default(),
    ))
    .clone()
}

#[test]
fn the_facts_cover_every_value_and_no_more() {
    for seed in 0..100 {
        let random = &mut Rng::with_seed(seed);
        let kinds = random.usize(1..=8);
        let raw: Vec<_> = (0..random.usize(5..150))
            .map(|_| random_value(random, kinds))
            .collect();
        let values = facts(&raw);
        let filled: Vec<_> = raw
            .iter()
            .map(|raw| trim(raw))
            .filter(|v| !v.is_empty())
            .collect();
        for (class, group) in values.groups().unwrap() {
            let is_its = |value: &&&str| types(value) == class.datatypes && group.holds(value);
            let own: Vec<_> = filled.iter().filter(is_its).collect();
            assert_eq!(group.occurrences, own.len() as u64, "seed {seed}");
            assert_eq!(
                *own[0],
                filled[group.first_number as usize - 1],
                "seed {seed}"
            );
            assert!(
                group
                    .word()
                    .is_none_or(|word| own.iter().all(|v| **v == word))
            );
            let measures = group.measures.as_ref().unwrap();
            let lengths = own.iter().map(|value| value.chars().count() as u32);
            assert_eq!(
                Some(measures.shortest),
                lengths.clone().min(),
                "seed {seed}"
            );
            assert_eq!(Some(measures.longest.value), lengths.max(), "seed {seed}");
            if let Form::Shape(shape) = &group.form {
                let mut all = Shape::of(own[0]).unwrap();
                own.iter()
                    .for_each(|value| all.absorb(&Shape::of(value).unwrap()));
                assert_eq!(&all, shape, "seed {seed}");
            }
        }
        let measures = values.measures().unwrap();
        let widths = raw.iter().map(|raw| raw.encode_utf16().count() as u32);
        assert!(measures.width <= widths.max().unwrap(), "seed {seed}");
        let numbers = filled.iter().filter_map(|value| value.parse::<f64>().ok());
        let numbers = numbers.filter(|n| !n.is_nan()).map(|n| Number(n + 0.0));
        let range = measures
            .numbers
            .map(|(least, greatest)| (least.value, greatest.value));
        assert_eq!(
            range,
            numbers.clone().min().zip(numbers.max()),
            "seed {seed}"
        );
    }
}

#[test]
fn the_facts_add_up_in_any_order_and_survive_their_file() {
    for seed in 0..100 {
        let random = &mut Rng::with_seed(seed);
        let mut documents = Vec::new();
        for _ in 0..random.usize(2..6) {
            let kinds = random.usize(1..=8);
            let values: Vec<_> = (0..random.usize(1..60))
                .map(|_| random_value(random, kinds))
                .collect();
            documents.push(document(&values, ["", "\n"][seed as usize % 2]));
        }
        let mut numbered: Vec<_> = documents.iter().map(String::as_str).enumerate().collect();
        let mut whole = learned(&numbered, Locality::default());
        random.shuffle(&mut numbered);
        let (first, second) = numbered.split_at(random.usize(1..=numbered.len()));
        let [mut sum, mut other] = [first, second].map(|part| learned(part, Locality::default()));
        let mut redacted = sum.clone();
        sum.add(other.clone()).unwrap();
        assert_eq!(sum, whole, "seed {seed}");
        assert_eq!(load("m", &save(&whole)[..]).unwrap(), whole, "seed {seed}");

        for model in [&mut whole, &mut redacted, &mut other] {
            model.redact();
        }
        redacted.add(other).unwrap();
        assert_eq!(
            load("m", &save(&redacted)[..]).unwrap(),
            whole,
            "seed {seed}"
        );
    }
}

#[test]
fn a_word_for_no_value_spoils_nothing() {
    let dates = (1..=28).flat_map(|day| [format!("{day}.1.2024"), format!("{day}.11.2024")]);
    let values = facts(dates.chain(["N/A", "-", "N/A"].map(String::from)));
    let counts = values
        .placeholders()
        .into_iter()
        .map(|(word, seen)| (word, seen.occurrences));
    assert_eq!(BTreeMap::from_iter(counts), [("-", 1), ("N/A", 2)].into());
    assert_eq!(values.formats().iter().next(), None);
    let rest = values.without_placeholders();
    assert_eq!(
        rest.formats().iter().next(),
        Format::from_name("DayFirstDate")
    );
    assert_eq!(
        (
            rest.filled_tally().occurrences,
            rest.shapes().unwrap().len()
        ),
        (56, 1)
    );
    assert_eq!(rest.alphabet().unwrap().signs().collect::<Vec<_>>(), b".");
}

#[test]
fn the_width_counts_padding_and_surrogates() {
    let measures = facts(["abc", " 😀😀 "]).measures().unwrap();
    assert_eq!(
        (measures.shortest, measures.longest.value, measures.width),
        (2, 3, 6)
    );
}

#[test]
fn distinct_values_are_counted_and_then_estimated() {
    let few = facts((0..60).chain(0..10)).variety().unwrap();
    assert_eq!((few.distinct, few.once, few.exact), (60, 50, true));
    let many = facts((0..4000).chain(0..2000).map(|n| format!("id-{n}")))
        .variety()
        .unwrap();
    assert!(
        (3000..5000).contains(&many.distinct) && (1200..2800).contains(&many.once),
        "{many:?}"
    );
}

#[test]
fn order_and_runs_are_counted_within_documents() {
    let order = facts(["-2", "9", "10", "10", "1e0", "b", "a"]).order;
    assert_eq!(
        order,
        Some(Order {
            rises: 3,
            falls: 2,
            repeats: 1
        })
    );

    let document = "<r><p/><p a=''/><p a=''/><p/><p a=''/><p/></r>";
    let model = learned(&[(0, document), (1, document)], Locality::default());
    let mut attributes = model.modules.values().flat_map(|m| m.attributes.values());
    let spread = Spread {
        runs: 4,
        first: 4,
        last: 10,
    };
    assert_eq!(attributes.next().unwrap().spread, Some(spread));
}
