//! `validate` as a command: its inputs, output, errors and exit status.

mod summary;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use flate2::{Compression, write::GzEncoder};
use insta::assert_snapshot;

use crate::support::{EXECUTABLE, Scratch};

const GOOD: &str = "<r><n>25</n><n>31</n></r>";

/// A folder with the model `m`, of a list of numbers.
fn numbers() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("good.xml", GOOD);
    scratch.write("stream", GOOD.repeat(20));
    scratch.run("learn -o m --concatenated stream").expect(0);
    scratch
}

fn faulty(faults: usize) -> String {
    format!("<r>\n{}</r>", "<n>x</n>\n".repeat(faults))
}

fn said(scratch: &Scratch, arguments: &str, status: i32) -> String {
    let run = scratch.run(&format!("validate {arguments}")).expect(status);
    run.stdout + &run.stderr
}

#[test]
fn valid_documents_leave_stdout_empty() {
    let scratch = numbers();
    let run = scratch.run("validate m good.xml").expect(0);
    assert_eq!((&*run.stdout, &*run.stderr), ("", "1 document: valid\n"));
    assert_eq!(
        said(&scratch, "m --concatenated stream", 0),
        "20 documents: all valid\n"
    );
    assert_eq!(said(&scratch, "-q m good.xml", 0), "");
}

#[test]
fn malformed_and_oversized_documents_are_findings() {
    let scratch = numbers();
    scratch.write_all(
        "d",
        ["<r><n>1</m></r>", "", "<r><x><x><x/></x></x></r>", GOOD],
    );
    assert_snapshot!(said(&scratch, "--max-depth 3 m d", 1), @r#"
    d/000.xml:1:8: /r/n: not well-formed: expected `</n>`, found `</m>`
    d/001.xml: /: not well-formed: the file is empty
    d/002.xml:1:4: /r/x: found <x>, expected <n>
    d/002.xml:1:10: /r/x/x: over a limit: elements are nested more than 3 deep (if you trust the file, raise the limit with --max-depth)
    4 documents: 1 valid, 3 invalid with 4 findings
    "#);
}

#[test]
fn json_has_one_finding_a_line() {
    let scratch = numbers();
    scratch.write("bad.xml", "<r é='1'>\n  <n>\"</n>&");
    assert_snapshot!(scratch.run("validate --format json m bad.xml").expect(1).stdout, @r#"
    {"file":"bad.xml","line":1,"column":1,"path":"/r/@é","kind":"unexpected-attribute","found":"@é","expected":"no further attribute"}
    {"file":"bad.xml","line":2,"column":6,"path":"/r/n","kind":"invalid-value","found":"\"\"\"","expected":"xs:int"}
    {"file":"bad.xml","line":2,"column":11,"path":"/r","kind":"malformed","found":"the file ends inside a reference (it may have been cut off while it was written or copied; --recover reads past such flaws)","expected":"well-formed XML"}
    "#);
}

#[test]
fn max_errors_counts_for_each_document() {
    let scratch = numbers();
    scratch.write("log", [faulty(3), faulty(2), GOOD.to_owned()].concat());
    assert_snapshot!(said(&scratch, "--max-errors 2 --concatenated m log", 1), @r#"
    log:2:4: /r/n: found "x", expected xs:int
    log:3:4: /r/n: found "x", expected xs:int
    log:6:4: /r/n: found "x", expected xs:int
    log:7:4: /r/n: found "x", expected xs:int
    warning: log:4: stopped checking this document after 2 findings; --summary sums all up by cause, and --max-errors 0 shows all
    3 documents: 1 valid, 2 invalid with 4 findings
    "#);
    scratch.write("many.xml", faulty(50));
    let findings = |flags| scratch.run(&format!("validate {flags} m many.xml")).stdout;
    assert_eq!(findings("").lines().count(), 20);
    assert_eq!(findings("--max-errors 0").lines().count(), 50);
}

#[test]
fn a_gzipped_stream_on_stdin_goes_on_after_a_malformed_document() {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    for document in [GOOD, "<r><n>1</r>", "<r/>", GOOD] {
        writeln!(gzip, "<?xml version='1.0'?>{document}").unwrap();
    }
    let run = numbers().pipe("validate --concatenated m", &gzip.finish().unwrap());
    let run = run.expect(1);
    assert_snapshot!(run.stdout + &run.stderr, @r#"
    <stdin>:2:29: /r/n: not well-formed: expected `</n>`, found `</r>`
    <stdin>:3:22: /r: found </r>, expected <n>
    4 documents: 2 valid, 2 invalid with 2 findings
    "#);
}

#[test]
fn output_does_not_depend_on_jobs() {
    let scratch = numbers();
    scratch.write_all("d", (0..60).map(|number| faulty(number % 30)));
    scratch.write(
        "d/010-long.xml",
        faulty(1).replace("<r>", &format!("<r>{}", "<n>1</n>".repeat(60_000))),
    );
    let alone = said(&scratch, "-j 1 m d", 1);
    assert!(alone.contains("010-long.xml:2:4"), "{alone}");
    assert_eq!(said(&scratch, "-j 4 m d", 1), alone);
}

#[test]
fn the_fit_flags_change_the_verdict() {
    let scratch = numbers();
    scratch.write("bad.xml", faulty(1));
    for (flags, status) in [
        ("", 1),
        ("--learned", 1),
        ("--strings", 0),
        ("--fit loose", 0),
    ] {
        said(&scratch, &format!("{flags} m bad.xml"), status);
    }
    for flags in ["--fit tight", "--strings", "--no-enumerations"] {
        let error = said(&scratch, &format!("--learned {flags} m bad.xml"), 2);
        assert!(error.contains("'--learned' cannot be used with"), "{error}");
    }
}

#[test]
fn usual_mistakes_get_plain_errors() {
    let scratch = numbers();
    scratch.run("infer -o s.xsd m").expect(0);
    let mistakes = [
        "good.xml m",
        "samples m",
        "s.xsd good.xml",
        "good.xml good.xml",
        "m m",
        "- -",
    ];
    let errors = mistakes.map(|arguments| said(&scratch, arguments, 2));
    assert_snapshot!(errors.concat(), @r#"
    error: good.xml: this is an XML document, not a model
      help: the model comes first: xsdinfer validate m good.xml
    error: samples: this is a folder, not a model
      help: the model comes first: xsdinfer validate m samples
    error: s.xsd: this is an XSD, not a model
      help: save one from samples first: xsdinfer learn -o feed.model SAMPLE...
    error: good.xml: this is an XML document, not a model
      help: save one from samples first: xsdinfer learn -o feed.model SAMPLE...
    error: m: this is a model, not a document
      help: to compare two models, use xsdinfer diff
    error: standard input cannot hold both the model and the documents
    "#);
    for arguments in ["absent good.xml", "m absent"] {
        assert!(said(&scratch, arguments, 2).starts_with("error: absent: "));
    }
}

#[test]
fn an_input_that_cannot_be_checked_does_not_stop_the_others() {
    let scratch = numbers();
    scratch.write("bad.xml", faulty(1));
    assert_snapshot!(said(&scratch, "m m bad.xml good.xml", 2), @r#"
    bad.xml:2:4: /r/n: found "x", expected xs:int
    error: m: this is a model, not a document
      help: to compare two models, use xsdinfer diff
    2 documents: 1 valid, 1 invalid with 1 finding
    error: 1 input could not be checked
    "#);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_as_invalid() {
    let scratch = numbers();
    scratch.write("many.xml", faulty(50_000));
    let mut child = Command::new(EXECUTABLE)
        .args(["validate", "--max-errors", "0", "m", "many.xml", "good.xml"])
        .current_dir(scratch.path(""))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert!(first.unwrap().unwrap().starts_with("many.xml:2:4:"));
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(1), &b""[..]));
}

#[test]
fn a_fault_at_every_level_of_a_deep_document_has_a_short_path() {
    let scratch = Scratch::new();
    let nested = |tag: &str, depth| tag.repeat(depth) + &"</a>".repeat(depth);
    scratch.write("sample.xml", nested("<a>", 5));
    scratch.write("deep.xml", nested("<a k=''>", 10_000));
    scratch.run("learn -o m sample.xml").expect(0);
    let run = scratch.run("validate --max-errors 0 m deep.xml").expect(1);
    assert_eq!(run.stdout.lines().count(), 10_000);
    assert_snapshot!(run.stdout.lines().last().unwrap(), @"deep.xml:1:79993: /a/a/a/a/…/a/a/a/a/a/a/a/a/a/a/a/a/a/@k: found @k, expected no further attribute");
}

#[test]
fn every_sample_is_valid_under_its_own_model() {
    let scratch = Scratch::new();
    // The other week of parcels has a flaw, which is a finding under any model.
    let samples = "samples/news samples/orders-next samples/orders samples/paper samples/soap samples/parcels/week-44.xml";
    for locality in ["", "-k 3 -l 1", "-k 2 -l 4"] {
        scratch
            .run(&format!("learn -o m {locality} {samples}"))
            .expect(0);
        for flags in ["--learned", "--fit tight", "--fit balanced", "--fit loose"] {
            said(&scratch, &format!("{flags} m {samples}"), 0);
        }
    }
}

#[test]
fn stdin_holds_the_model_or_else_documents_or_their_list() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<a/>");
    scratch.write("list", "a.xml");
    let model = scratch.run("learn -o - a.xml").expect(0).stdout;
    for (rest, status) in [
        ("--files-from list", 0),
        ("a.xml -", 2),
        ("--files-from -", 2),
        ("", 2),
    ] {
        let run = (scratch.pipe(&format!("validate - {rest}"), model.as_bytes())).expect(status);
        assert_eq!(
            run.stderr.contains("cannot hold both"),
            status == 2,
            "{rest}"
        );
    }
}
