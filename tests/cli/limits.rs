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
fn each_limit_names_the_flag_that_raises_it() {
    let nested = "<a>".repeat(10_001) + &"</a>".repeat(10_001);
    let long_name = format!("<{}/>", "n".repeat(4097));
    let cases: [(&str, Vec<u8>, &str, &str); 7] = [
        ("--max-depth", nested.into(), "10000", "10001"),
        ("--max-name", long_name.into(), "4K", "4097"),
        ("--max-attributes", attributes(50).into(), "49", "50"),
        ("--max-text", gzip_bomb(1), "512K", "1M"),
        ("--max-expansion", laughs(5).into(), "64K", "8M"),
        ("--max-expansion", blow_up(1000).into(), "64K", "1M"),
        ("--max-transitions", ids(0, 100).into(), "100", "1000"),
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
    for (flag, document) in cases {
        scratch.write("a.xml", document);
        for jobs in ["-j 1", ""] {
            let script = format!("ulimit -v 1000000; exec \"$0\" infer {jobs} a.xml");
            let mut shell = std::process::Command::new("sh");
            shell.args(["-c", &script, crate::support::EXECUTABLE]);
            assert_names(scratch.execute(&mut shell, b""), flag);
        }
    }
}
