//! Output, warnings and the first error do not depend on `-j`.

use std::fmt::Write;

use crate::support::{Run, Scratch, gzipped};

/// `m` is a model of sound orders.
const COMMANDS: [&str; 5] = [
    "infer --annotate",
    "learn -o -",
    "report",
    "validate m",
    "validate --learned m",
];

/// So many orders are long enough for a second thread to take over the parsing.
const MANY: usize = 3_000;

/// An order on one line. Its names and values vary, so that no two threads see the same ones.
fn order(number: usize) -> String {
    let status = ["open", "paid", "sent"][number % 3];
    let mut order = format!("<order id='{number}' status='{status}'>");
    for line in 0..=number % 2 {
        write!(order, "<item>{}.{line}</item>", number * 37 % 1000).unwrap();
    }
    if number % 7 == 3 {
        write!(order, "<note>ring <b>{number}</b> &amp; wait</note>").unwrap();
    }
    let remark = "Leave the parcel with the neighbours if nobody is at home.";
    order + &format!("<remark{0}>{remark}</remark{0}></order>\n", number % 5)
}

/// Orders, of which those with the `odd` numbers are replaced.
fn orders(count: usize, odd: &[(usize, &str)]) -> Vec<String> {
    let mut orders: Vec<_> = (0..count).map(order).collect();
    for &(number, text) in odd {
        orders[number] = format!("{text}\n");
    }
    orders
}

fn feed(orders: &[String]) -> String {
    format!("<feed>{}</feed>", orders.concat())
}

fn with_model() -> Scratch {
    let scratch = Scratch::new();
    scratch.write_all("known", orders(70, &[]));
    scratch.write("known/feed.xml", feed(&orders(MANY, &[])));
    scratch.run("learn -o m known").expect(0);
    scratch
}

/// Runs a command on one thread and on several, and returns what all of them gave.
#[track_caller]
fn whatever_the_jobs(scratch: &Scratch, arguments: &str, stdin: &[u8]) -> Run {
    let alone = scratch.pipe(&format!("{arguments} -j 1"), stdin);
    for jobs in [2, 5] {
        let arguments = format!("{arguments} -j {jobs}");
        let shared = scratch.pipe(&arguments, stdin);
        assert_eq!(shared.stderr, alone.stderr, "{arguments}");
        assert_eq!(shared.status, alone.status, "{arguments}");
        assert!(shared.stdout == alone.stdout, "{arguments}: stdout differs");
    }
    alone
}

/// Asserts that a run names these places, in this order.
#[track_caller]
fn assert_mentions(said: &str, places: &[&str]) {
    let mut rest = said;
    for place in places {
        let found = rest.split_once(place);
        rest = found.unwrap_or_else(|| panic!("{place} in:\n{said}")).1;
    }
}

const FORGIVEN: &str = " <?xml version='1.0'?><order id='1' status='open'/>";
const STRANGE: &str = "<order id='x' status='open'><gift/></order>";
const BROKEN: &str = "<order><lost></order>";

#[test]
fn many_files_give_the_same_output_and_warnings() {
    let scratch = with_model();
    let odd = [(3, FORGIVEN), (40, STRANGE), (41, FORGIVEN), (99, STRANGE)];
    let mut documents = orders(120, &odd);
    // One thread is busy with this while the others run ahead.
    documents[2] = feed(&orders(MANY, &[]));
    scratch.write_all("d", documents);
    for command in COMMANDS {
        let run = whatever_the_jobs(&scratch, &format!("{command} d"), b"");
        assert_mentions(
            &run.stderr,
            &["d/003.xml:1", "d/041.xml:1", "120 documents"],
        );
        if command.starts_with("validate") {
            assert_mentions(&run.expect(1).stdout, &["d/040.xml:1", "d/099.xml:1"]);
        } else {
            assert_mentions(&run.expect(0).stdout, &["gift"]);
        }
    }
}

#[test]
fn the_first_bad_file_is_reported_though_a_later_one_fails_sooner() {
    let scratch = with_model();
    let mut documents = orders(40, &[(1, FORGIVEN), (6, BROKEN), (7, FORGIVEN)]);
    documents[5] = feed(&orders(MANY, &[(MANY - 1, BROKEN)]));
    scratch.write_all("d", documents);
    let (first, second) = (&*format!("d/005.xml:{MANY}:"), "d/006.xml:1:");
    for command in COMMANDS {
        let run = whatever_the_jobs(&scratch, &format!("{command} d"), b"");
        if command.starts_with("validate") {
            assert_mentions(&run.expect(1).stdout, &[first, second]);
            continue;
        }
        let said = run.expect(2).stderr;
        assert_mentions(&said, &["d/001.xml:1", first]);
        assert!(!said.contains(second) && !said.contains("007"), "{said}");
    }
    let run = whatever_the_jobs(&scratch, "learn -o - --skip-bad d", b"").expect(0);
    assert_mentions(&run.stderr, &[first, second, "d/007.xml:1", "2 skipped"]);
    assert!(!run.stdout.contains("lost"));
}

/// Runs every command on `text` as a file, as a gzipped file and on stdin. `check` gets the
/// command, the input's name and the run.
fn for_each_stream(text: &str, flags: [&str; 2], check: impl Fn(&str, &str, Run)) {
    let scratch = with_model();
    scratch.write("big.xml", text);
    scratch.write("big.xml.gz", gzipped(text));
    for command in COMMANDS {
        let flags = flags[usize::from(command.starts_with("validate"))];
        for (input, name, stdin) in [
            ("big.xml", "big.xml", ""),
            ("big.xml.gz", "big.xml.gz", ""),
            ("-", "<stdin>", text),
        ] {
            let arguments = format!("{command} {flags} {input}");
            let run = whatever_the_jobs(&scratch, &arguments, stdin.as_bytes());
            check(command, name, run);
        }
    }
}

#[test]
fn one_large_input_gives_the_same_output_and_warnings() {
    let odd = [(2_500, STRANGE), (2_900, "<order>&far;</order>")];
    let text = "<!DOCTYPE feed SYSTEM 'feed.dtd'>".to_owned() + &feed(&orders(MANY, &odd));
    for_each_stream(&text, ["", ""], |command, name, run| {
        assert_mentions(&run.stderr, &[&format!("{name}:2901"), "&far;"]);
        if command.starts_with("validate") {
            assert_mentions(&run.expect(1).stdout, &[&format!("{name}:2501:"), "gift"]);
        } else {
            assert_mentions(&run.expect(0).stdout, &["gift"]);
        }
    });
}

#[test]
fn one_large_input_ends_at_its_first_error() {
    let text = feed(&orders(MANY, &[(2_500, BROKEN), (2_900, "<<")]));
    for_each_stream(&text, ["", ""], |command, name, run| {
        let said = match command.starts_with("validate") {
            true => run.expect(1).stdout,
            false => run.expect(2).stderr,
        };
        assert_mentions(&said, &[&format!("{name}:2501:"), "expected `</lost>`"]);
        assert!(!said.contains(":2901:"), "{said}");
    });
}

#[test]
fn a_long_stream_goes_on_after_the_same_bad_documents() {
    let documents = orders(MANY, &[(10, BROKEN), (2_500, BROKEN), (2_900, STRANGE)]);
    let declared = |document| format!("<?xml version='1.0'?>{document}");
    let text: String = documents.iter().map(declared).collect();
    let flags = ["--concatenated --skip-bad", "--concatenated"];
    for_each_stream(&text, flags, |command, name, run| {
        let [early, late] = [11, 2_501].map(|line| format!("{name}:{line}:"));
        if command.starts_with("validate") {
            assert_mentions(&run.expect(1).stdout, &[&early, &late, "gift"]);
        } else {
            assert_mentions(&run.expect(0).stderr, &[&early, &late, "2 skipped"]);
        }
    });
}

#[test]
fn the_limit_on_transitions_is_passed_at_the_same_place() {
    let scratch = Scratch::new();
    let names = (0..60).map(|number| format!("<feed><item{number}/></feed>"));
    scratch.write_all("d", names);
    let run = whatever_the_jobs(&scratch, "infer --max-transitions 100 d", b"");
    assert_mentions(&run.expect(2).stderr, &["d/0", "--max-transitions"]);
}

/// The cuts themselves are tested in the reader, where pieces can be short.
#[test]
fn a_file_that_is_read_in_pieces_gives_the_same_output_and_first_error() {
    const ENOUGH: usize = 24_000;
    let scratch = with_model();
    let flawed = "<order id='1' status='open'><item>1 & 2</item></order>";
    let odd = [(15_000, STRANGE), (20_000, flawed)];
    scratch.write("big.xml", feed(&orders(ENOUGH, &odd)));
    let run = whatever_the_jobs(&scratch, "learn -o - --recover big.xml", b"").expect(0);
    assert_mentions(&run.stderr, &["big.xml:20001"]);
    assert_mentions(&run.stdout, &["gift"]);
    let run = whatever_the_jobs(&scratch, "validate m big.xml", b"").expect(1);
    assert_mentions(&run.stdout, &["big.xml:15001:", "gift", "big.xml:20001:"]);
}

#[test]
fn a_long_list_of_paths_is_read_whole_and_in_order_wherever_the_flags_stand() {
    let scratch = Scratch::new();
    let documents = (0..1200).map(|number| format!("<a>x{number}</a>"));
    let mut names = scratch.write_all("in", documents);
    names.reverse();
    let list = names.join(" ");
    scratch.write("a.xml", "<b/>");
    scratch.run("learn -o b.model a.xml").expect(0);
    for arguments in [
        format!("-j 3 b.model {list}"),
        format!("b.model {list} -j 1"),
    ] {
        let findings = scratch
            .run(&format!("validate {arguments}"))
            .expect(1)
            .stdout;
        let files = findings.lines().map(|line| line.split(':').next().unwrap());
        assert_eq!(Vec::from_iter(files), names);
    }
    for command in ["infer", "learn -o -", "report", "show"] {
        let run = scratch.run(&format!("{command} {list}")).expect(0);
        assert!(
            (run.stderr + &run.stdout).contains("1,200 documents"),
            "{command}"
        );
    }
    scratch.run(&format!("diff {list}")).expect(2);
}
