//! What the review expects a schema to refuse.

use serde_json::{Value, json};

use super::{all_checks, but_in, findings, review, review_of};
use crate::support::Scratch;

/// One file, with a record on each line from the second.
pub fn feed(count: usize, record: impl Fn(usize) -> String) -> String {
    let records = (0..count).map(|number| format!("<p>{}</p>\n", record(number)));
    format!("<r>\n{}</r>", String::from_iter(records))
}

fn review_of_feed(count: usize, record: impl Fn(usize) -> String) -> Value {
    review_of(1, |_| feed(count, &record), "")
}

/// Numbers in no order.
fn scattered(number: usize) -> usize {
    number * number * 7919 % 1009
}

fn refused(review: &Value) -> f64 {
    review["estimate"]["refused"].as_f64().unwrap()
}

#[test]
fn one_file_is_counted_in_records() {
    let rare = ["fax", "note", "gift", "tier", "vat", "web"];
    let record = |n: usize| match n % 33 {
        5 => format!("<size>{}</size><{}/>", scattered(n), rare[n / 33]),
        _ => format!("<size>{}</size>", scattered(n)),
    };
    let scratch = Scratch::new();
    scratch.write("a.xml", feed(200, record));
    let review = review(&scratch, "a.xml");
    let records = json!({"path": "/r/p", "name": "p", "count": 200});
    assert_eq!(review["estimate"]["records"], records);
    assert!((0.028..0.035).contains(&refused(&review)), "{review}");
    assert_eq!(review["checks"][0]["kind"], "new-names");
    for command in ["infer", "show", "report"] {
        let run = scratch.run(&format!("{command} a.xml")).expect(0);
        assert!((run.stdout + &run.stderr).contains("about 3%"), "{command}");
    }
}

#[test]
fn a_regular_feed_is_expected_to_pass() {
    let review = review_of_feed(2000, |n| format!("<size>{}</size>", scattered(n)));
    assert!(refused(&review) < 0.001);
    assert_eq!(review["estimate"]["unfair_draw"], false);
}

#[test]
fn samples_that_are_overruled_count_as_refused() {
    let record = |n: usize| match n % 100 {
        7 => "<size>none of it</size><email>a b</email>".to_owned(),
        9 => "<size>1</size><email>a b</email><emial>a b</emial>".to_owned(),
        _ => format!("<size>{}</size><email>a b</email>", scattered(n)),
    };
    let scratch = Scratch::new();
    scratch.write("a.xml", feed(1000, record));
    let rules = "[[rule]]\npath = '//size'\ntype = 'int'\noverrule = true\n\
                 [[rule]]\npath = '//emial'\nremove = true\noverrule = true";
    scratch.write("rules.toml", rules);
    assert!(refused(&review(&scratch, "a.xml")) < 0.002);
    for flags in ["--rules rules.toml", "--trim 2%"] {
        let share = refused(&review(&scratch, &format!("{flags} a.xml")));
        assert!((0.019..0.023).contains(&share), "{flags}: {share}");
    }
}

#[test]
fn the_head_of_a_sorted_feed_is_no_fair_draw() {
    let record = |n: usize| {
        let late = if n >= 150 && n.is_multiple_of(2) {
            "<late/>"
        } else {
            ""
        };
        format!("<size>{n}</size>{late}")
    };
    let review = review_of_feed(200, record);
    assert_eq!(review["estimate"]["unfair_draw"], true);
    assert_eq!(
        findings(&review, "unfair-draw"),
        ["r/p: among 200 records, p/size is sorted; p/late is in none of the first 150 of 200"]
    );
}

#[test]
fn an_enumeration_with_a_rare_word_comes_before_a_settled_one() {
    let record = |n: usize| {
        let settled = ["red", "green"][scattered(n) % 2];
        let growing = if n % 60 == 7 {
            "oval"
        } else {
            ["flat", "round"][scattered(n) / 2 % 2]
        };
        format!("<colour>{settled}</colour><form>{growing}</form>")
    };
    let found = findings(&review_of_feed(900, record), "enumeration");
    assert_eq!(found.len(), 2);
    assert!(found[0].starts_with("p/form: must be one of flat, oval, round; the rarest, \"oval\""));
}

#[test]
fn a_field_is_expected_to_be_empty_as_others_are() {
    let record = |n: usize| {
        let value = |gap| {
            if n % 9 == gap {
                String::new()
            } else {
                scattered(n).to_string()
            }
        };
        format!("<id>{n}</id><a>{}</a><b>{}</b>", value(1), value(2))
    };
    let review = review_of_feed(200, record);
    let check = all_checks(&review).find(|check| check["subject"] == "p/id");
    let choice = &check.unwrap()["choices"][2];
    assert_eq!(choice["label"], "Also allow an empty value");
    assert_eq!(
        choice["rule"],
        "[[rule]]\npath = \"//p/id\"\nplaceholders = [\"\"]"
    );
}

#[test]
fn a_slip_is_no_sign_of_new_names_and_a_pair_is_no_slip() {
    let record = but_in(3, "<emial/><posx/><posy/>", "<email/><posx/><posy/>");
    let review = review_of_feed(50, record);
    assert_eq!(findings(&review, "similar-names").len(), 1);
    assert_eq!(findings(&review, "new-names"), [""; 0]);
}

#[test]
fn namespaces_that_are_nearly_one_come_with_the_flag_that_joins_them() {
    for (odd, usual) in [
        ("https://example.net/map", "http://example.net/map"),
        ("http://example.net/map/", "http://example.net/map"),
        ("urn:os:9.6:map", "urn:os:10.1:map"),
        ("", "urn:map"),
    ] {
        let scratch = Scratch::new();
        let [one, others] =
            [odd, usual].map(|it| format!("<map xmlns='{it}'><loc>a b</loc></map>"));
        scratch.write_all("in", (0..9).map(but_in(4, &one, &others)));
        let first = &review(&scratch, "in")["checks"][0];
        assert_eq!(first["kind"], "similar-namespaces", "{odd}");
        assert_eq!(first["place"], "in/004.xml:1");
        let flag = format!("--rename-namespace={odd}={usual}");
        assert_eq!(first["choices"][0]["arguments"], json!([flag]));
        let joined = review(&scratch, &format!("{flag} in"));
        assert_eq!(joined["roots"].as_array().unwrap().len(), 1);
    }
}

#[test]
fn numbered_namespaces_with_other_names_are_no_releases() {
    let document = |_| "<a xmlns='urn:part1'><b xmlns='urn:part2'/></a>".to_owned();
    assert_eq!(
        findings(&review_of(9, document, ""), "similar-namespaces"),
        [""; 0]
    );
}
