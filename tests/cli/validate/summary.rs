//! `validate --summary`.

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::said;
use crate::support::Scratch;

const RECORD: &str = "<p><id>#</id><n>#</n><n>#</n></p>\n";

/// `part` so many times, with its number for each `#`.
fn numbered(count: usize, part: &str) -> String {
    String::from_iter((0..count).map(|number| part.replace('#', &number.to_string())))
}

fn feed(records: &str) -> String {
    format!("<r><head/>{records}</r>")
}

/// A folder with the model `m` of a feed of such records.
fn learned(record: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("old.xml", feed(&numbered(300, record)));
    scratch.run("learn -o m old.xml").expect(0);
    scratch
}

fn summed(scratch: &Scratch, arguments: &str) -> Value {
    let run = scratch.run(&format!("validate --summary --format json m {arguments}"));
    serde_json::from_str(&run.expect(1).stdout).unwrap()
}

/// The path, findings and records of each cause.
fn counts(summary: &Value) -> Value {
    let causes = summary["causes"].as_array().unwrap().iter();
    causes
        .map(|it| json!([it["path"], it["findings"], it["records"]]))
        .collect()
}

#[test]
fn causes_are_listed_by_the_records_that_they_hit() {
    let scratch = learned(RECORD);
    let records = [
        numbered(7, &RECORD.replace("<n>#", "<n>x#")),
        numbered(10, &RECORD.replace("<p>", "<p new='1'>")),
        numbered(83, RECORD),
    ];
    scratch.write(
        "new.xml",
        feed(&records.concat()).replace("<head/>", "<head x='1'/>"),
    );
    assert_snapshot!(said(&scratch, "--summary m new.xml", 1), @r#"
    /r/p/@new: 10 of 100 records (10%)
      found @new, expected no further attribute
      first at new.xml:8:1
    /r/p/n: 7 of 100 records (7%), 14 times
      found "x0", expected xs:int
      first at new.xml:1:33; also found "x1", "x2", "x3"
    /r/head/@x: once
      found @x, expected no further attribute
      first at new.xml:1:4
    1 document: invalid with 25 findings of 3 causes; 83 of 100 records (83%) at /r/p valid
    "#);
    assert_eq!(summed(&scratch, "--learned new.xml")["records"], 100);
    assert_eq!(
        said(&scratch, "--summary m old.xml", 0),
        "1 document: valid; 300 of 300 records (100%) at /r/p valid\n"
    );
}

#[test]
fn json_holds_every_count() {
    let scratch = learned(RECORD);
    let faulty = feed("<p><id>a</id><n>1</n></p><p><id>b</id><n>1</n></p>");
    scratch.write_all("d", [&feed(&numbered(5, RECORD)), &faulty, &faulty]);
    let expected = json!({
        "documents": 3, "invalid_documents": 2, "findings": 4,
        "record_path": "/r/p", "records": 9, "invalid_records": 4,
        "causes": [{
            "path": "/r/p/id", "kind": "invalid-value", "findings": 4, "records": 4, "documents": 2,
            "first": {
                "file": "d/001.xml", "line": 1, "column": 18, "path": "/r/p/id",
                "kind": "invalid-value", "found": "\"a\"", "expected": "xs:int",
            },
            "also_found": ["\"b\""],
        }],
    });
    for jobs in [1, 3] {
        assert_eq!(summed(&scratch, &format!("-j {jobs} d")), expected);
    }
}

#[test]
fn names_that_are_data_become_one_cause() {
    let scratch = learned(RECORD);
    let causes = |count| {
        let records = numbered(count, &RECORD.replace("<p>", "<p a#='1'>"));
        scratch.write("new.xml", feed(&records));
        counts(&summed(&scratch, "new.xml"))
    };
    assert_eq!(causes(64).as_array().unwrap().len(), 64);
    assert_eq!(causes(65), json!([["/r/p/@*", 65, 65]]));
}

#[test]
fn paths_without_end_go_by_their_last_step() {
    fn tree(depth: usize, attribute: &str) -> String {
        let inner = depth.checked_sub(1).map(|less| tree(less, attribute));
        format!(
            "<a{attribute}>{0}</a><b{attribute}>{0}</b>",
            inner.unwrap_or_default()
        )
    }
    let scratch = learned(&format!("<p>{}</p>", tree(3, "")));
    scratch.write("new.xml", feed(&format!("<p>{}</p>", tree(9, " k='1'"))));
    let summary = summed(&scratch, "new.xml");
    assert_eq!(counts(&summary), json!([["//@k", 2046, 1]]));
}

#[test]
fn a_cause_that_ended_the_reading_is_never_left_out() {
    let scratch = learned(RECORD);
    let records = numbered(3, &RECORD.replace("<p>", "<p a='1' b='1'>"));
    scratch.write("new.xml", feed(&(records + "<p></q>")));
    assert_snapshot!(said(&scratch, "-q --summary --max-errors 1 m new.xml", 1), @r"
    /r/p/@a: 3 of 4 records (75%)
      found @a, expected no further attribute
      first at new.xml:1:11
    /r/p: 1 of 4 records (25%)
      not well-formed: expected `</p>`, found `</q>`
      first at new.xml:4:4
    and 1 rarer cause; --max-errors 0 lists all
    ");
}

#[test]
fn records_are_counted_alike_on_any_number_of_threads() {
    let scratch = Scratch::new();
    let records = |count| "<p><n>1</n><t>some words to fill the file</t></p>\n".repeat(count);
    scratch.write("a.xml", format!("<r><all>{}</all></r>", records(100)));
    scratch.run("learn -o m a.xml").expect(0);
    let half = records(50_000);
    scratch.write(
        "b.xml",
        format!("<r><all>{half}<p><n>x</n><t/></p>{half}</all></r>"),
    );
    for jobs in [1, 3] {
        let run = scratch.run(&format!("validate --summary -j {jobs} m b.xml"));
        let said = run.expect(1).stdout;
        assert!(said.contains("1 of 100,001 records"), "{jobs}: {said}");
    }
}
