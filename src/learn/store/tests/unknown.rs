//! What a redacted model, or one of version 1, does not know: it gives nothing away, and is never
//! taken for a fact.

use fastrand::Rng;

use super::frozen_model;
use crate::learn::model::Model;
use crate::learn::store::{load, save};
use crate::pipeline::{Settings, fit_schema};
use crate::read::xml::{Help, ReadOptions};
use crate::validate::{Automaton, Runner};

fn learned(document: &str) -> Model {
    let mut learner = crate::Learner::new();
    learner.learn("in", document.as_bytes()).unwrap();
    load("m", &learner.finish().to_bytes()[..]).unwrap()
}

fn feed(values: impl IntoIterator<Item = String>) -> String {
    let record = |value| format!("<r a='{value}'><v>{value}</v></r>\n");
    let records: String = values.into_iter().map(record).collect();
    format!("<feed>{records}</feed>")
}

/// Each makes values that have the same datatypes and formats, and differ in all else.
const SECRETS: [fn(&mut Rng) -> String; 9] = [
    |random| random.u8(..2).to_string(),
    |random| random.bool().to_string(),
    |random| random.u32(100_000..1_000_000).to_string(),
    |random| format!("-{}.{}", random.u8(10..100), random.u8(..10)),
    |random| {
        format!(
            "{}.{}.{}",
            random.u8(13..29),
            random.u8(1..13),
            random.u16(1900..2000)
        )
    },
    |random| {
        format!(
            "{}@x{}.example",
            "Q".repeat(random.usize(1..9)),
            random.u16(..)
        )
    },
    |random| {
        format!(
            "{} ü{}",
            random.alphabetic(),
            " é!".repeat(random.usize(1..40))
        )
    },
    |random| ["n/d", "?", "*", "#N/A"][random.usize(..4)].to_owned(),
    |random| {
        format!(
            "K{}{}",
            ["-", "_", ".."][random.usize(..3)],
            random.u64(1 << 40..)
        )
    },
];

#[test]
fn redacted_models_do_not_depend_on_the_values() {
    for (kind, secret) in SECRETS.iter().enumerate() {
        for count in [1, 5, 200] {
            let models = (0..8).map(|seed| {
                let random = &mut Rng::with_seed(seed);
                learned(&feed((0..count).map(|_| secret(random))))
            });
            let mut models = Vec::from_iter(models);
            assert!(models.iter().any(|it| *it != models[0]), "kind {kind}");
            models.iter_mut().for_each(Model::redact);
            let files =
                Vec::from_iter(models.iter().map(|it| String::from_utf8(save(it)).unwrap()));
            for file in &files {
                assert_eq!(*file, files[0], "kind {kind}, {count} values");
            }
        }
    }
}

/// Takes out what version 2 added.
fn as_in_version_1(model: &mut Model) {
    for module in model.modules.values_mut() {
        (module.children.values_mut()).for_each(|child| child.spread = None);
        let attributes = module.attributes.values_mut().map(|attribute| {
            attribute.spread = None;
            &mut attribute.values
        });
        for values in attributes.chain([&mut module.text]) {
            (values.sketch, values.order) = (None, None);
            (values.classes.iter_mut()).for_each(|class| class.groups.clear());
        }
    }
}

fn accepts(model: &Model, document: &str) -> bool {
    let fitted = fit_schema(model, &Settings::default()).unwrap();
    let automaton = Automaton::of_schema(&fitted.schema);
    let mut runner = Runner::new(&automaton, ReadOptions::default(), 1);
    let totals = runner.check(&"in".into(), document.as_bytes(), Help::None, &mut |_| true);
    totals.unwrap().invalid == 0
}

#[test]
fn new_documents_never_make_a_schema_refuse_samples_of_which_less_is_known() {
    type Value = fn(u32) -> String;
    let old_and_new: [(Value, Value); 6] = [
        (|n| format!("q{n}_x"), |n| format!("AB-{}", 1000 + n)),
        (|n| format!("a/{n}!"), |n| format!("{}/3/2024", 1 + n % 28)),
        (|n| format!("{n} of us"), |n| format!("{n}.50 EUR")),
        (|n| format!("{}", 100 + n), |n| format!("0{}", 1000 + n)),
        (
            |n| format!("?{n}"),
            |n| ["?", "12", "7"][n as usize % 3].to_owned(),
        ),
        (
            |n| format!("w{n}"),
            |n| ["open", "paid"][n as usize % 2].to_owned(),
        ),
    ];
    for (index, (old, new)) in old_and_new.into_iter().enumerate() {
        let fresh = learned(&feed((0..900).map(new)));
        // Few enough to be listed as words, and too many.
        for old in [3, 40].map(|count| feed((0..count).map(old))) {
            assert!(!accepts(&fresh, &old), "case {index} shows nothing");
            for forget in [as_in_version_1, Model::redact] {
                let mut known = learned(&old);
                forget(&mut known);
                for (mut sum, other) in [(known.clone(), fresh.clone()), (fresh.clone(), known)] {
                    sum.add(other).unwrap();
                    let sum = load("m", &save(&sum)[..]).unwrap();
                    assert!(accepts(&sum, &old), "case {index}");
                }
            }
        }
    }
}

#[test]
fn the_file_of_version_1_lacks_just_what_version_2_added() {
    let mut stripped = frozen_model();
    as_in_version_1(&mut stripped);
    assert_eq!(stripped, frozen_model());
}
