//! `--recover`: flaws are summed up, and are no evidence.

use fastrand::Rng;
use insta::assert_snapshot;

use crate::generate::Feed;
use crate::support::{Scratch, gzipped};

fn record(number: usize) -> String {
    let note = if number.is_multiple_of(3) {
        "<note>a b</note>"
    } else {
        ""
    };
    format!(
        "<item key='k {number}'><id>{number}</id>{note}<by><day>2026-01-{:02}</day>\
         <who>no {number}</who></by><title>about {number}</title></item>\n",
        1 + number % 28
    )
}

fn records(count: usize) -> String {
    (0..count).map(record).collect()
}

/// For each document, whether the last schema takes it.
fn verdicts(scratch: &Scratch, documents: &[String]) -> Vec<bool> {
    let names = scratch.write_all("check", documents);
    let refused = scratch.refused_by_xmllint("out/schema.xsd", &names);
    names.iter().map(|name| !refused.contains(name)).collect()
}

/// A record, and then the same without each required child and with a bad value of each type.
fn good_and_bad_records() -> Vec<String> {
    let good = record(1);
    let without = |name: &str| {
        let (start, end) = (format!("<{name}>"), format!("</{name}>"));
        let end = good.find(&end).unwrap() + end.len();
        [&good[..good.find(&start).unwrap()], &good[end..]].concat()
    };
    let mut records = vec![good.clone()];
    records.extend(["id", "by", "day", "who", "title"].map(without));
    records.extend(["<id>1", "<day>2026-01-02"].map(|it| good.replace(it, &it[..it.len() - 1])));
    records
}

#[test]
fn a_cut_at_any_byte_of_a_record_makes_nothing_optional() {
    let scratch = Scratch::new();
    let (head, last) = (format!("<feed>\n{}", records(39)), record(39));
    let feeds = good_and_bad_records().into_iter();
    let mut checks = Vec::from_iter(feeds.map(|record| format!("<feed>{record}</feed>")));
    checks.push(format!("{head}{last}</feed>"));
    for cut in 0..last.len() {
        scratch.write("a.xml", [&head, &last[..cut]].concat());
        scratch.schema("--recover a.xml");
        let expected = [&[true][..], &[false; 7], &[true]].concat();
        assert_eq!(verdicts(&scratch, &checks), expected, "{}", &last[..cut]);
    }
}

#[test]
fn a_cut_document_goes_on_as_the_others_do_wherever_they_are() {
    let scratch = Scratch::new();
    let last = record(39);
    let cut = &last[..last.find("<who>").unwrap()];
    scratch.write_all("whole", (0..39).map(record));
    scratch.write("cut.xml", cut);
    scratch.run("learn -o m whole").expect(0);
    let declared = |text: &str| format!("<?xml version='1.0'?>{text}");
    let rest = String::from_iter((0..39).map(|number| declared(&record(number))));
    scratch.write("log", declared(cut) + &rest);
    let expected = scratch.schema("--recover -j 1 cut.xml whole");
    for arguments in ["-j 3 whole cut.xml", "cut.xml m", "--concatenated log"] {
        assert_eq!(scratch.schema(&format!("--recover {arguments}")), expected);
    }
    scratch.run("learn --recover -o m m cut.xml").expect(0);
    assert_eq!(scratch.schema("m"), expected);
    let expected = [&[true][..], &[false; 7]].concat();
    assert_eq!(verdicts(&scratch, &good_and_bad_records()), expected);
}

#[test]
fn a_cut_record_keeps_what_only_it_shows() {
    let scratch = Scratch::new();
    let odd = |number| record(number).replace("</id>", "</id><rare>1</rare>");
    let last = odd(40);
    let cut = &last[..last.find("<by>").unwrap()];
    scratch.write("a.xml", format!("<feed>{}{cut}", records(40)));
    scratch.schema("--recover a.xml");
    let checks = [odd(1), record(1), format!("{cut}</item>")];
    let checks = checks.map(|record| format!("<feed>{record}</feed>"));
    assert_eq!(verdicts(&scratch, &checks), [true, true, false]);
}

#[test]
fn children_that_an_xsi_attribute_forbids_get_their_warning_before_a_cut_too() {
    let scratch = Scratch::new();
    let root = "<r xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' \
                xmlns:xs='http://www.w3.org/2001/XMLSchema'>";
    for (attribute, warning) in [
        ("xsi:nil='true'", "<v> is nil but has content"),
        ("xsi:type='xs:int'", "<v> holds what the built-in type"),
    ] {
        scratch.write("a.xml", format!("{root}\n<v {attribute}><b/>"));
        let said = scratch.run("infer --recover a.xml").expect(0).stderr;
        let line = said.lines().find(|line| line.contains(warning));
        assert!(line.is_some_and(|it| it.contains("a.xml:2")), "{said}");
    }
}

#[test]
fn a_compressed_file_is_read_up_to_its_cut() {
    let scratch = Scratch::new();
    let whole = format!("<feed>{}</feed>", records(2000));
    let packed = gzipped(&whole);
    scratch.write("a.gz", &packed[..packed.len() / 2]);
    let refusal = scratch.run("infer a.gz").expect(2).stderr;
    assert!(refusal.contains("--recover"), "{refusal}");
    scratch.schema("--recover a.gz");
    let lacking = format!("<feed>{}</feed>", good_and_bad_records()[5]);
    let good = format!("<feed>{}</feed>", records(3));
    assert_eq!(verdicts(&scratch, &[good, lacking]), [true, false]);
}

#[test]
fn the_schema_takes_a_damaged_value_once_it_is_mended() {
    let scratch = Scratch::new();
    let feed = |value: &[u8]| {
        let usual = "<v a='ON'>ON</v><v a='OFF'>OFF</v>".repeat(200);
        let parts: [&[u8]; 7] = [
            b"<r>",
            usual.as_bytes(),
            b"<v a='",
            value,
            b"'>",
            value,
            b"</v></r>",
        ];
        parts.concat()
    };
    for (flawed, mended) in [
        (&b"O&Ntilde;"[..], "O\u{d1}"),
        (b"O\xd1", "O\u{d1}"),
        (b"ON&#55357;&#56832;", "ON\u{1f600}"),
        (b"ON&#160", "ON\u{a0}"),
        (b"O&N", "O&amp;N"),
        (b"<5", "&lt;5"),
        (b"ID\x0bLE", "IDLE"),
    ] {
        scratch.write("a.xml", feed(flawed));
        scratch.schema("--recover a.xml");
        let document = String::from_utf8(feed(mended.as_bytes())).unwrap();
        assert_eq!(verdicts(&scratch, &[document]), [true], "{mended}");
    }
}

#[test]
fn flaws_are_summed_over_all_inputs_but_those_that_are_skipped() {
    let scratch = Scratch::new();
    let many = format!("<r>\n{}</r>", "<v>R&D</v>\n".repeat(1500));
    let documents = [
        "<r><v>&x;</w></r>",
        &many,
        "<r>\n<v k='1' k='1'>a & b</v></r>",
    ];
    scratch.write_all("in", documents);
    let said = |jobs| {
        let arguments = format!("infer --recover --skip-bad -j {jobs} in");
        let said = scratch.run(&arguments).expect(0).stderr;
        let about_flaws = |line: &&str| {
            line.contains("; it ") || line.contains("flaw") || line.contains("entity")
        };
        Vec::from_iter(said.lines().filter(about_flaws)).join("\n")
    };
    assert_eq!(said(1), said(3));
    assert_snapshot!(said(1), @r"
    warning: in/001.xml:2: a bare `&` is not allowed in XML (the first of 1,501 bare `&`); it is read as text
    warning: in/002.xml:2: the attribute `k` is given twice (once); it counts once, and as unknown text if the values differ
    warning: other validators will refuse these files until their flaws are mended
    ");
}

#[test]
fn every_command_takes_the_flag() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<r><v>R&D</v><v>");
    for command in [
        "infer",
        "learn -o m",
        "show",
        "report -o r.html",
        "diff a.xml",
    ] {
        let refusal = scratch.run(&format!("{command} a.xml")).expect(2).stderr;
        assert!(refusal.contains("--recover"), "{command}: {refusal}");
        let said = scratch
            .run(&format!("{command} --recover a.xml"))
            .expect(0)
            .stderr;
        assert!(
            said.contains("until their flaws are mended"),
            "{command}: {said}"
        );
    }
}

#[test]
fn validate_takes_a_flaw_for_a_finding_and_goes_on() {
    let scratch = Scratch::new();
    scratch.write(
        "good.xml",
        format!("<r>{}</r>", "<p k='1'><n>1</n></p>".repeat(40)),
    );
    scratch.run("learn -o m good.xml").expect(0);
    let flawed = "<r>\n<p k='&x;'><n>1&nbsp;&nbsp;</n></p>\n<p k='1'><n>x</n></p>\n<p k='1'><n>2\u{1}</n></p>\n<p k='1'><n>";
    scratch.write("a.xml", flawed);
    let found = scratch.run("validate --recover m a.xml").expect(1).stdout;
    insta::assert_snapshot!(found, @r#"
    a.xml:2:7: /r/p: not well-formed: the entity `x` is not declared
    a.xml:2:16: /r/p/n: not well-formed: the entity `nbsp` is not declared
    a.xml:2:22: /r/p/n: not well-formed: the entity `nbsp` is not declared
    a.xml:3:13: /r/p/n: found "x", expected xs:int
    a.xml:4:14: /r/p/n: not well-formed: the character U+0001 is not allowed in XML
    a.xml:5:13: /r/p/n: not well-formed: the file ends inside `<n>`
    "#);
    let summary = scratch
        .run("validate --recover --summary m a.xml")
        .expect(1);
    assert_eq!(
        summary.stdout.matches("first at").count(),
        5,
        "{}",
        summary.stdout
    );
    assert!(
        summary.stderr.contains("0 of 4 records (0%) at /r/p valid"),
        "{}",
        summary.stderr
    );

    scratch.write("log", scratch.read("good.xml") + "\nconnection closed\n");
    let run = scratch.run("validate --recover --concatenated --format json m log");
    assert!(run.expect(1).stdout.contains(r#""kind":"flaw""#));
}

#[test]
fn a_damaged_nil_is_one_finding() {
    let scratch = Scratch::new();
    let document = |nil: &str| {
        let xsi = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
        format!("<r {xsi}><n>1</n><n>2</n><n>3</n><n xsi:nil='{nil}'/></r>")
    };
    scratch.write("good.xml", document("true"));
    scratch.write("a.xml", document("true&#1;"));
    scratch.run("learn -o m good.xml").expect(0);
    let found = scratch.run("validate --recover m a.xml").expect(1).stdout;
    assert_eq!(found.lines().count(), 1, "{found}");
    assert!(found.contains("not well-formed"), "{found}");
}

const DAMAGE: &[&[u8]] = &[
    b"&",
    b"<",
    b" < ",
    b">",
    b"\"",
    b"\0",
    b"\x0b",
    b"\xe9",
    b"&#1;",
    b"&#xD83D;",
    b"&nbsp;",
    b"u:",
    b" k='1' k='2'",
    b"]]>",
    b"<!--",
    b"<!DOCTYPE a [<",
    b"junk\n",
    b"<?xml version='1.1'?>",
];

fn damaged(document: &str, random: &mut Rng) -> Vec<u8> {
    let mut bytes = document.as_bytes().to_vec();
    for _ in 0..random.usize(..3) {
        // Damage inside a name is mostly refused, so much of it is put after a tag.
        let anywhere = random.usize(..bytes.len());
        let after_tag = bytes[..anywhere].iter().rposition(|&byte| byte == b'>');
        let at = after_tag
            .filter(|_| random.bool())
            .map_or(anywhere, |at| at + 1);
        bytes.splice(at..at, random.choice(DAMAGE).unwrap().iter().copied());
    }
    if random.bool() {
        bytes.truncate(random.usize(1..=bytes.len()));
    }
    bytes
}

/// The schema is made from the saved model, so that this must pass the checks of loading.
#[test]
fn random_damage_gives_a_schema_that_compiles_and_takes_the_whole_documents() {
    let scratch = Scratch::new();
    let (rounds, mut with_cuts) = (60, 0);
    for seed in 0..rounds {
        let (random, mut feed) = (&mut Rng::with_seed(seed), Feed::new(seed, false));
        let documents = feed.documents();
        let documents = Vec::from_iter(documents.iter().map(|it| feed.written(it)));
        let (whole, others) = documents.split_at(random.usize(1..=documents.len().div_ceil(3)));
        let folder = format!("in{seed}");
        let whole = scratch.write_all(&format!("{folder}/whole"), whole);
        scratch.write_all(
            &folder,
            others.iter().chain(others).map(|it| damaged(it, random)),
        );
        let (k, l) = random.choice([(1, 2), (1, 2), (1, 1), (2, 3)]).unwrap();
        let learn = format!("learn --recover --skip-bad -k {k} -l {l} -o m{seed} {folder}");
        let said = scratch.run(&learn).expect(0).stderr;
        with_cuts += u64::from(said.contains("unfinished element"));
        let fit = random.choice(["tight", "balanced", "loose"]).unwrap();
        let infer = format!("infer --fit {fit} -o {folder}/s.xsd m{seed}");
        let said = scratch.run(&infer).expect(0).stderr;
        // Damage can make a namespace that is well-formed and yet too odd for some validator.
        let whole = if said.contains("no plain URI") {
            &whole[..0]
        } else {
            &whole
        };
        let refused = scratch.refused_by_all(&format!("{folder}/s.xsd"), whole);
        assert!(refused.is_empty(), "seed {seed}: {refused:?}");
        scratch.run(&format!("report -o r.html m{seed}")).expect(0);
        let check = scratch.run(&format!("validate --recover m{seed} {folder}"));
        assert!(check.status <= 1, "seed {seed}: {}", check.stderr);
    }
    assert!(with_cuts > rounds / 2);
}
