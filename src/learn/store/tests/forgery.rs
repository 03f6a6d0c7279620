//! A changed file with a fresh checksum is refused, or else every later stage can work with it.

use fastrand::Rng;
use serde_json::{Value, json};

use super::{VERSION_1, frozen_model};
use crate::base::diagnostic::Error;
use crate::base::name::{XML, XS, XSI};
use crate::decide::fit::Fit;
use crate::diff::{Side, changes};
use crate::learn::model::Model;
use crate::learn::sources::Novelty;
use crate::learn::store::encode::write;
use crate::learn::store::format::File;
use crate::learn::store::{load, save};
use crate::pipeline::{Settings, fit_schema};
use crate::validate::Automaton;
use crate::write::render::render;

/// `None` if the JSON does not even have the format's shape.
fn open_forged(json: Value) -> Option<Result<Model, Error>> {
    let file: File = serde_json::from_value(json).ok()?;
    Some(load("m", &write(&file)[..]))
}

fn pointers(json: &Value) -> Vec<String> {
    let mut found = Vec::new();
    let mut pending = vec![(String::new(), json)];
    while let Some((pointer, value)) = pending.pop() {
        let items = value.as_array().into_iter().flatten().enumerate();
        pending.extend(items.map(|(index, item)| (format!("{pointer}/{index}"), item)));
        let fields = value.as_object().into_iter().flatten();
        pending.extend(fields.map(|(key, field)| (format!("{pointer}/{key}"), field)));
        found.push(pointer);
    }
    found
}

fn mutate(value: &mut Value, rng: &mut Rng) {
    let texts = [
        "",
        " ",
        "a b",
        "item",
        "xmlns",
        "int",
        "\0",
        "]]>",
        "\u{10000}",
        XML,
        XS,
        XSI,
    ];
    match value {
        Value::Number(number) => {
            let near = number.as_i64().unwrap_or(0).saturating_add(rng.i64(-2..=2));
            let numbers = [
                json!(near),
                json!(rng.u8(..20)),
                json!(u32::MAX),
                json!(u64::MAX),
            ];
            *value = rng.choice(numbers).unwrap();
        }
        Value::String(text) => *text = rng.choice(texts).unwrap().to_owned(),
        Value::Bool(flag) => *flag = !*flag,
        Value::Array(items) if !items.is_empty() => {
            let (one, other) = (rng.usize(..items.len()), rng.usize(..items.len()));
            match rng.u8(..3) {
                0 => drop(items.remove(one)),
                1 => items.push(items[one].clone()),
                _ => items.swap(one, other),
            }
        }
        Value::Object(fields) => {
            let key = rng.choice(fields.keys().cloned().collect::<Vec<_>>());
            fields.remove(&key.unwrap_or_default());
        }
        _ => {}
    }
}

fn run_later_stages(model: &Model, fit: Fit, genuine: &Model) {
    let mut settings = Settings::default();
    settings.fit.fit = fit;
    settings.schema.annotate = true;
    let [fitted, other] = [model, genuine].map(|model| fit_schema(model, &settings).unwrap());
    for file in render(&fitted.schema, "schema.xsd") {
        roxmltree::Document::parse(file.text()).unwrap();
    }
    Automaton::of_schema(&fitted.schema);
    Automaton::of_model(model);
    let (side, other) = (Side::new(model, &fitted), Side::new(genuine, &other));
    changes(&side, &other, None);
    changes(&other, &side, None);
    Novelty::of(model, genuine);
    assert_eq!(&load("m", &save(model)[..]).unwrap(), model);
}

#[test]
fn whatever_opens_is_safe_to_use() {
    let original: Value = serde_json::from_str(VERSION_1).unwrap();
    let (pointers, genuine) = (pointers(&original), frozen_model());
    let rounds = std::env::var("XSDINFER_ROUNDS").map_or(250, |rounds| rounds.parse().unwrap());
    let mut rng = Rng::with_seed(5);
    let (mut opened, mut refused) = (0, 0);
    // Changes that pass are kept for a while, so that they meet one another.
    let mut base = original.clone();
    for round in 0..rounds {
        if round % 200 == 0 {
            base = original.clone();
        }
        let mut json = base.clone();
        if let Some(value) = json.pointer_mut(rng.choice(&pointers).unwrap()) {
            mutate(value, &mut rng);
        }
        match open_forged(json.clone()) {
            Some(Ok(model)) => {
                let fit = rng.choice([Fit::Tight, Fit::Balanced, Fit::Loose]).unwrap();
                run_later_stages(&model, fit, &genuine);
                (opened, base) = (opened + 1, json);
            }
            Some(Err(_)) => refused += 1,
            None => {}
        }
    }
    assert!(
        opened > rounds / 10 && refused > rounds / 10,
        "{opened}, {refused}"
    );
}

#[test]
fn each_flaw_is_named() {
    let flaws = [
        ("/k", json!(0), "k or l is out of range"),
        ("/l", json!(2), "a module that is called is missing"),
        ("/names/0/1", json!("a b"), "\"a b\" is no XML name"),
        ("/namespaces/0", json!("\0"), "a character that XML forbids"),
        ("/types/0/0", json!("money"), "\"money\" is no datatype"),
        (
            "/modules/0/children/0/name",
            json!(999),
            "the index 999 is outside its table",
        ),
        (
            "/modules/0/children/0/name",
            json!(5),
            "the children do not agree",
        ),
        (
            "/modules/0/children/0/present",
            json!(1),
            "the counts of a child do not add up",
        ),
        ("/modules/0/seen/0", json!(u64::MAX), "a count is too large"),
        (
            "/modules/1/seen/1",
            json!(0),
            "a count of documents is impossible",
        ),
        (
            "/modules/1/transitions/0/2/0",
            json!(7),
            "a state is not left as often as it is entered",
        ),
    ];
    for (pointer, value, flaw) in flaws {
        let mut json: Value = serde_json::from_str(VERSION_1).unwrap();
        *json.pointer_mut(pointer).unwrap() = value;
        let error = open_forged(json).unwrap().unwrap_err();
        assert!(error.message().contains(flaw), "{pointer}: {error}");
    }
}
