//! The rules that the review offers.

use std::collections::BTreeSet;

use serde_json::Value;

use super::foresight::feed;
use super::{all_checks, noisy_document, review};
use crate::support::Scratch;

/// A record with guesses and mistakes of each kind.
fn record(n: usize) -> String {
    let either = |at: usize, odd, usual| if n == at { odd } else { usual };
    let code = 1000 + n * n * 7919 % 8999;
    [
        &format!("<id {}>{n}</id>", either(1, "rare='1'", "")),
        &format!("<sku>AB-{code}</sku><zip>0{code}</zip><price>{code}</price>"),
        either(2, "<emial>a b</emial>", "<email>a b</email>"),
        either(
            3,
            "<count>say \"\\\u{202e}&#9;'</count>",
            "<count>2</count>",
        ),
        either(4, "<box>;<in>1</in></box>", "<box><in>1</in></box>"),
        either(5, "<once>1</once><once>1</once>", "<once>1</once>"),
        either(6, "<gift>1</gift>", ""),
        [
            "<due>N/A</due>",
            "<due>2024-03-01</due>",
            "<due>2023-11-30</due>",
        ][n % 3],
        ["<form>flat</form>", "<form>round</form>"][code % 2],
        &format!("<country>DE</country><tags><tag>t {n}</tag></tags><spare/>"),
        &format!("<map><key{n}>x</key{n}></map>"),
        "<cube a='1'><cube b='2'><cube c='3'/></cube></cube>",
        "<who xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:type='Firm'><vat>1</vat></who>",
    ]
    .concat()
}

fn offered(review: &Value) -> BTreeSet<&str> {
    let choices = all_checks(review).flat_map(|check| check["choices"].as_array().unwrap());
    choices
        .filter_map(|choice| choice["rule"].as_str())
        .collect()
}

#[test]
fn each_choice_is_a_rule_that_is_taken_and_changes_the_schema() {
    let scratch = Scratch::new();
    scratch.write("feed.xml", feed(120, record));
    scratch.write_all("noisy", (0..90).map(noisy_document));
    let mut settings = BTreeSet::new();
    for inputs in [
        "feed.xml",
        "-l 1 feed.xml",
        "noisy",
        "samples/orders",
        "samples/news",
        "samples/soap",
    ] {
        scratch.run(&format!("learn -q -o m {inputs}")).expect(0);
        let (plain, first) = (scratch.schema("m"), review(&scratch, "m"));
        // The noisy feed has the same few kinds of field many times over.
        let step = if inputs == "noisy" { 11 } else { 1 };
        for rule in offered(&first).into_iter().step_by(step) {
            scratch.write("rules.toml", rule);
            let is_string = rule.ends_with("type = \"string\"");
            assert!(
                scratch.schema("--rules rules.toml m") != plain || is_string,
                "{rule}"
            );
            let after = review(&scratch, "--rules rules.toml m");
            assert!(!offered(&after).contains(rule), "{rule}");
            settings.extend(rule.lines().skip(2).map(str::to_owned));
        }
    }
    for setting in [
        "attributes = \"open\"",
        "content = \"closed\"",
        "content = \"empty\"",
        "content = \"open\"",
        "levels = false",
        "enumeration = false",
        "enumeration = true",
        "mixed = false",
        "optional = true",
        "placeholders = false",
        r#"placeholders = ["say \"\\\U0000202E\U00000009'"]"#,
        "remove = true",
        "repeatable = false",
        "repeatable = true",
        "required = true",
        "type = \"int\"",
    ] {
        assert!(
            settings.contains(setting),
            "{setting} is not in {settings:#?}"
        );
    }
}

#[test]
fn no_choice_contradicts_a_rule_that_was_given() {
    let scratch = Scratch::new();
    scratch.write("feed.xml", feed(120, record));
    scratch.run("learn -o m feed.xml").expect(0);
    let given = "[[rule]]\npath = '//sku'\nrequired = true\nrepeatable = false\n\
                 [[rule]]\npath = '//p/email'\noptional = true\n\
                 [[rule]]\npath = '//id'\nattributes = 'closed'\n\
                 [[rule]]\npath = '//p/extra'\nadd = true\nrequired = false\n";
    scratch.write("rules.toml", given);
    let first = review(&scratch, "--rules rules.toml m");
    assert!(offered(&first).len() > 20);
    for rule in offered(&first) {
        scratch.write("rules.toml", format!("{given}{rule}"));
        scratch.run("infer --rules rules.toml m").expect(0);
    }
}

#[test]
fn a_member_of_an_xsi_type_has_a_rule() {
    let scratch = Scratch::new();
    let shop = |n: usize| {
        format!(
            "<shop i:type='{}'><name>a b</name></shop>",
            ["Own", "Agent"][n % 2]
        )
    };
    let shops = String::from_iter((0..80).map(shop));
    let xsi = "xmlns:i='http://www.w3.org/2001/XMLSchema-instance'";
    scratch.write("a.xml", format!("<r {xsi}>{shops}</r>"));
    let rule = "[[rule]]\npath = \"//shop/name\"\noptional = true";
    assert!(offered(&review(&scratch, "a.xml")).contains(rule));
    scratch.write("rules.toml", rule);
    assert!(
        scratch
            .schema("--rules rules.toml a.xml")
            .contains("minOccurs=\"0\"")
    );
}

#[test]
fn every_guess_from_a_name_or_a_shape_is_listed_with_a_rule() {
    let scratch = Scratch::new();
    scratch.write("feed.xml", feed(120, record));
    let review = review(&scratch, "feed.xml");
    for (subject, setting) in [
        ("tags/tag", "repeatable = false"),
        ("p/spare", "content = \"empty\""),
        ("p/map", "content = \"closed\""),
        ("cube", "levels = false"),
        ("p/sku", "type = \"string\""),
        ("p/zip", "type = \"integer\""),
        ("p/price", "type = \"int\""),
        ("p/country", "enumeration = true"),
        ("p/due", "placeholders = false"),
    ] {
        let own =
            all_checks(&review).filter(|it| it["subject"].as_str().unwrap().ends_with(subject));
        let mut choices = own.flat_map(|check| check["choices"].as_array().unwrap());
        assert!(
            choices.any(|it| it["rule"].as_str().unwrap().contains(setting)),
            "{subject}"
        );
    }
}
