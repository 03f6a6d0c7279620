//! Runs the cases of `tests/cases/`, whose right answers are known.

use std::collections::BTreeMap;

use regex::{Captures, Regex};
use serde::Deserialize;

use crate::support::Scratch;

const FILES: &[&str] = &[
    include_str!("../cases/core.toml"),
    include_str!("../cases/fit.toml"),
    include_str!("../cases/guesses.toml"),
    include_str!("../cases/records.toml"),
    include_str!("../cases/values.toml"),
    include_str!("../cases/rules.toml"),
];
const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema""#;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Case {
    learn: Vec<String>,
    copies: Option<usize>,
    accept: Vec<String>,
    reject: Vec<String>,
    noise: Vec<String>,
    rules: Option<String>,
    has: Vec<String>,
    lacks: Vec<String>,
    options: String,
    fitting: String,
}

fn write<'t>(
    scratch: &Scratch,
    folder: &str,
    texts: impl Iterator<Item = &'t String>,
) -> Vec<String> {
    let run = Regex::new(r"(?s)\{\((.*?)\)\}").unwrap();
    let numbered = |text: &str, number: usize| text.replace("{n}", &number.to_string());
    let unrolled = |part: &Captures<'_>| -> String {
        (0..300).map(|i| numbered(&part[1], 1000 + 7 * i)).collect()
    };
    let expanded = |(index, text): (usize, &String)| {
        numbered(&run.replace_all(text, unrolled), 1000 + 37 * index).replace("{xsi}", XSI)
    };
    scratch.write_all(folder, texts.enumerate().map(expanded))
}

/// `refused` picks the invalid ones among some documents, given `m.model` and `out/schema.xsd`.
fn check_cases(refused: impl Fn(&Scratch, &Case, &[String]) -> Vec<String>) {
    for file in FILES {
        for (name, mut case) in toml::from_str::<BTreeMap<String, Case>>(file).unwrap() {
            let scratch = Scratch::new();
            let copies = case.learn.len() * case.copies.unwrap_or(1);
            let samples = write(&scratch, "learn", case.learn.iter().cycle().take(copies));
            let good = write(&scratch, "accept", case.accept.iter());
            let mut bad = write(&scratch, "learn/noise", case.noise.iter());
            bad.extend(write(&scratch, "reject", case.reject.iter()));
            if let Some(rules) = &case.rules {
                scratch.write("rules.toml", rules);
                case.fitting += " --rules rules.toml";
            }
            scratch
                .run(&format!("learn -o m.model {} learn", case.options))
                .expect(0);
            let schema = scratch.schema(&format!("{} m.model", case.fitting));

            let documents = [samples, good, bad.clone()].concat();
            assert_eq!(
                refused(&scratch, &case, &documents),
                bad,
                "{name}\n{schema}"
            );
            for (patterns, wanted) in [(&case.has, true), (&case.lacks, false)] {
                for pattern in patterns {
                    let found = Regex::new(pattern).unwrap().is_match(&schema);
                    assert_eq!(found, wanted, "{name}: {pattern}\n{schema}");
                }
            }
        }
    }
}

#[test]
fn the_cases_hold_in_validate() {
    check_cases(|scratch, case, documents| {
        let run = scratch.run(&format!(
            "validate {} m.model {}",
            case.fitting,
            documents.join(" ")
        ));
        assert!(run.status < 2, "{}", run.stderr);
        let has_finding = |name: &&String| run.stdout.lines().any(|line| line.starts_with(*name));
        documents.iter().filter(has_finding).cloned().collect()
    });
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn the_cases_hold_in_the_validators() {
    check_cases(|scratch, _, documents| scratch.refused_by_all("out/schema.xsd", documents));
}
