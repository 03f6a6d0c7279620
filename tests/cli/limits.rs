//! Each limit refuses with its flag's name, and the flag raises it.

mod shapes;

use crate::support::{Run, Scratch, gzipped};

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Ten times as long with each level.
fn laughs(levels: usize) -> String {
    let level = |n| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let entities = numbered(levels, level);
    format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{entities}]><a>&e{levels};</a>")
}

/// One entity of `size` bytes, used `size` times.
fn blow_up(size: usize) -> String {
    let (text, uses) = ("x".repeat(size), "&e;".repeat(size));
    format!("<!DOCTYPE a [<!ENTITY e '{text}'>]><a>{uses}</a>")
}

fn gzip_bomb(mebibytes: usize) -> Vec<u8> {
    let text = gzipped(&"x".repeat(1 << 20)).repeat(mebibytes);
    [gzipped("<a>"), text, gzipped("</a>")].concat()
}

fn attributes(count: usize) -> String {
    format!("<a{}/>", numbered(count, |n| format!(" k{n}=''")))
}

fn ids(first: usize, count: usize) -> String {
    let children = numbered(count, |n| format!("<id{}/>", first + n));
    format!("<feed><head/><users>{children}</users></feed>")
}

#[track_caller]
fn assert_names(run: Run, flag: &str) -> String {
    let said = run.expect(2).stderr;
    assert!(said.contains(flag), "{said}");
    said
}

#[test]
fn each_limit_is_exact_and_names_the_flag_that_raises_it() {
    let nested = "<a>".repeat(10_001) + &"</a>".repeat(10_001);
    let long_name = format!("<{}/>", "n".repeat(4097));
    // Each document is just over the first limit, and just within the second.
    let cases: [(&str, Vec<u8>, &str, &str); 7] = [
        ("--max-depth", nested.into(), "10000", "10001"),
        ("--max-name", long_name.into(), "4K", "4097"),
        ("--max-attributes", attributes(50).into(), "49", "50"),
        ("--max-text", gzip_bomb(1), "1048575", "1M"),
        ("--max-expansion", laughs(5).into(), "644439", "644440"),
        ("--max-expansion", blow_up(1000).into(), "999999", "1000000"),
        ("--max-transitions", ids(0, 100).into(), "206", "207"),
    ];
    let scratch = Scratch::new();
    for (flag, document, low, high) in cases {
        scratch.write("a.xml", document);
        for command in ["infer", "learn -o a.model", "show", "report -o a.html"] {
            assert_names(scratch.run(&format!("{command} {flag} {low} a.xml")), flag);
        }
        scratch.run(&format!("infer {flag} {high} a.xml")).expect(0);
    }
}

#[test]
fn a_model_that_grows_too_large_gets_one_error_for_any_jobs() {
    let scratch = Scratch::new();
    scratch.write_all("feed", (0..40).map(|n| ids(20 * n, 20)));
    let refusal = |flags: &str| {
        let run = scratch.run(&format!("infer --max-transitions 500 {flags} feed"));
        assert_names(run, "--max-transitions")
    };
    let expected = refusal("-j 1");
    assert!(expected.contains("under <users>"), "{expected}");
    for flags in ["-j 2", "-j 7", "-j 2 --skip-bad"] {
        assert_eq!(refusal(flags), expected);
    }
}

#[test]
fn a_model_too_large_for_each_thread_is_learned_with_each_warning_once() {
    let scratch = Scratch::new();
    let document = |n: usize| {
        if n.is_multiple_of(4) {
            "<cut>".to_owned()
        } else {
            ids(20 * n, 20)
        }
    };
    scratch.write_all("feed", (0..40).map(document));
    let learned = |jobs: usize| {
        let arguments = format!("infer --max-transitions 1400 --skip-bad -j {jobs} feed");
        let run = scratch.run(&arguments).expect(0);
        (run.stdout, run.stderr)
    };
    let expected = learned(1);
    assert!(expected.1.contains("10 skipped"), "{}", expected.1);
    assert_eq!([learned(2), learned(7)], [expected.clone(), expected]);
}

#[cfg(unix)]
#[test]
#[ignore = "slow: run with --release"]
fn the_default_limits_hold_within_a_gigabyte() {
    let cases: [(&str, Vec<u8>); 7] = [
        ("--max-depth", "<a>".repeat(5_000_000).into()),
        ("--max-name", format!("<{}/>", "n".repeat(1 << 24)).into()),
        ("--max-attributes", attributes(1_000_000).into()),
        ("--max-text", gzip_bomb(4096)),
        ("--max-expansion", laughs(9).into()),
        ("--max-expansion", blow_up(100_000).into()),
        ("--max-transitions", ids(0, 1_000_000).into()),
    ];
    let scratch = Scratch::new();
    let assert_refused = |input: &str, flag: &str| {
        for jobs in [1, 2] {
            let run = scratch.run_under("-v 1000000", &format!("infer -j {jobs} {input}"));
            assert_names(run, flag);
        }
    };
    for (flag, document) in cases {
        scratch.write("a.xml", document);
        assert_refused("a.xml", flag);
    }
    scratch.write_all("feed", (0..40).map(|n| ids(40_000 * n, 40_000)));
    assert_refused("feed", "--max-transitions");
}
