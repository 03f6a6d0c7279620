//! Every kind of pattern that the fit writes gets the same verdicts from `validate` and from the
//! three validators, on values that nearly match and on very long ones.

use std::collections::BTreeSet;

use fastrand::Rng;
use quick_xml::escape::escape;
use regex::Regex;

use crate::support::{Scratch, Validator};

/// Each format is learned under all of these, since some are chosen only where a name asks.
const NAMES: [&str; 5] = ["v", "date", "price", "version", "duration"];
const SIGNS: &str = r"-./:+#_ ,;=*!^$|()[]{}";
/// What the validators might read differently: digits and blanks of other scripts, and line ends.
const STRANGERS: &str = "0159AFZafz'\\~ \t\n\u{a0}\u{2003}٣５éЖ年€";

/// An element's name, and the values that it is learned from.
type Field = (&'static str, Vec<String>);

fn pick(random: &mut Rng, set: &str) -> char {
    random.choice(Vec::from_iter(set.chars())).unwrap()
}

/// Codes of one random layout, with runs of fixed length or not.
fn codes(random: &mut Rng) -> Vec<String> {
    let runs = ["0123456789", "ABCDEF0123", "ABXYZ", "kq", "07AZ"];
    let slack = random.usize(..2);
    let mut layout = vec![("0123456789", 3, pick(random, SIGNS))];
    for _ in 0..random.usize(..3) {
        layout.push((
            random.choice(runs).unwrap(),
            random.usize(1..7),
            pick(random, SIGNS),
        ));
    }
    // Signs that wander leave only the length and the characters.
    let wanders = random.usize(..4) == 0;
    let code = |_| {
        let mut code = Vec::new();
        for &(set, length, sign) in &layout {
            let length = length + random.usize(..=slack);
            code.extend((0..length).map(|_| pick(random, set)));
            code.push(sign);
        }
        code.push('7');
        if wanders {
            random.shuffle(&mut code);
        }
        String::from_iter(code)
    };
    (0..60).map(code).collect()
}

fn mutated(random: &mut Rng, value: &str) -> String {
    let mut value = Vec::from_iter(value.chars());
    let at = random.usize(..value.len());
    let set = random.choice([SIGNS, STRANGERS]).unwrap();
    match random.usize(..6) {
        0 => _ = value.remove(at),
        1 => value.insert(at, pick(random, set)),
        2 => value[at] = pick(random, set),
        3 => value[at] = random.digit(10),
        4 => value.push(pick(random, set)),
        // A validator that backtracked for long would give up on this, or never end.
        _ => {
            let piece = value[at..value.len().min(at + random.usize(1..5))].repeat(300);
            value.splice(at..at, piece);
            value.extend(random.bool().then_some('?'));
        }
    }
    value.into_iter().collect()
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn every_pattern_gets_the_same_verdicts_everywhere() {
    let random = &mut Rng::with_seed(12);
    // A unit test keeps this table whole.
    let rows = Regex::new(r"(?m)^\| `([A-Z]\w+)` \| `([^`]+)` \|").unwrap();
    let rows = rows.captures_iter(include_str!("../../../docs/values.md"));
    let formats = Vec::from_iter(rows.map(|row| row.extract::<2>().1));
    let mut fields: Vec<Field> = Vec::new();
    for [_, example] in &formats {
        fields.extend(NAMES.map(|name| (name, vec![example.to_string(); 20])));
    }
    fields.extend((0..60).map(|_| ("code", codes(random))));
    for (name, value) in [
        ("phone", "+49 (30) 555-0100"),
        ("zip", "01234"),
        ("country", "DE"),
        ("country", "DEU"),
        ("currency", "EUR"),
        ("sku", "ab-12/x"),
        ("sku", "AB 12.3"),
        ("sku", "Ж-12"),
    ] {
        fields.push((name, vec![value.to_owned(); 40]));
    }

    let document = |field: usize, values: &[String]| {
        let name = format!("{}{field}", fields[field].0);
        let element = |value: &String| format!("<{name}>{}</{name}>", escape(value));
        format!("<r>{}</r>", String::from_iter(values.iter().map(element)))
    };
    let scratch = Scratch::new();
    let all = (0..fields.len()).map(|field| document(field, &fields[field].1));
    let all = String::from_iter(all).replace("</r><r>", "");
    scratch.write("sample.xml", &all);
    // Each trial holds one field alone.
    scratch.write("rules.toml", "[[rule]]\npath = '/r/*'\nrequired = false\n");
    let schema = scratch.schema("--rules rules.toml sample.xml");
    let shared = [
        "PhoneNumber",
        "Digits",
        "CountryCode",
        "Code",
        "SpacedCode",
        "UnspacedCode",
    ];
    let names = formats.iter().map(|[name, _]| *name).chain(shared);
    let unwritten = Vec::from_iter(names.filter(|name| !schema.contains(&format!("\"{name}\""))));
    assert!(formats.len() > 50 && unwritten.is_empty(), "{unwritten:?}");

    let mut trials = Vec::new();
    for (field, (name, values)) in fields.iter().enumerate() {
        if schema.contains(&format!("\"{name}{field}\" type=\"xs:")) {
            // A built-in type has no pattern, and tests of its own.
            continue;
        }
        let count = if values[0] == values[1] { 8 } else { 20 };
        trials.extend((0..count).map(|_| document(field, &[mutated(random, &values[0])])));
    }
    let mut documents = scratch.write_all("trials", trials);
    documents.push("sample.xml".to_owned());
    scratch.run("learn -o m.model sample.xml").expect(0);
    let findings = scratch
        .run("validate --rules rules.toml m.model trials sample.xml")
        .expect(1)
        .stdout;
    let ours = BTreeSet::from_iter(
        findings
            .lines()
            .filter_map(|line| Some(line.split_once(".xml:")?.0.to_owned() + ".xml")),
    );
    let mut disputed = Vec::new();
    for validator in Validator::ALL {
        let complaints = scratch.complaints(validator, "out/schema.xsd", &documents);
        let theirs = BTreeSet::from_iter(complaints.into_iter().map(|(name, _)| name));
        for name in ours.symmetric_difference(&theirs) {
            let verdict = if ours.contains(name) {
                "takes"
            } else {
                "refuses"
            };
            let text = scratch.read(name);
            disputed.push(format!("{validator:?} {verdict} {text:.100}"));
        }
    }
    assert!(disputed.is_empty(), "{disputed:#?}");
    assert!(!ours.contains("sample.xml"));
    assert!((documents.len() / 4..documents.len() * 9 / 10).contains(&ours.len()));
}
