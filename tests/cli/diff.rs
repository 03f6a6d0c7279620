//! `xsdinfer diff`.

use crate::generate::Feed;
use crate::support::Scratch;

/// The lines for 30 copies of each side's documents, without places and with single blanks.
fn changes(old: &[&str], new: &[&str]) -> Vec<String> {
    let scratch = Scratch::new();
    scratch.write("old", old.concat().repeat(30));
    scratch.write("new", new.concat().repeat(30));
    let run = scratch.run("diff --concatenated old new");
    assert_eq!(
        run.status,
        i32::from(!run.stdout.is_empty()),
        "{}",
        run.stderr
    );
    let plain = |line: &str| {
        let words = line.split_whitespace().filter(|w| !w.starts_with("(new:"));
        words.collect::<Vec<_>>().join(" ")
    };
    run.stdout.lines().map(plain).collect()
}

#[test]
fn additions_break_and_removals_break_only_if_required() {
    assert_eq!(
        changes(
            &["<a x='1' y='1'><b/><c/></a>", "<a x='1'><b/></a>"],
            &["<a z='1'><d><e/></d></a>"]
        ),
        [
            "! /a/@x required attribute removed",
            "/a/@y attribute removed, was in 30 of 60 documents",
            "! /a/@z attribute added, in 30 of 30 documents",
            "! /a/b required element removed",
            "/a/c element removed, was in 30 of 60 documents",
            "! /a/d element added, in 30 of 30 documents",
        ]
    );
}

#[test]
fn a_change_of_occurrence_is_no_change_of_order() {
    let (strict, lax) = (
        ["<a><b/><c/><d/></a>"],
        ["<a><b/><b/><c/><d/></a>", "<a><b/><d/></a>"],
    );
    assert_eq!(
        changes(&strict, &lax),
        [
            "! /a/b single -> repeated, in 30 of 60 documents",
            "! /a/c required -> optional, missing 30 of 60 times",
        ]
    );
    assert_eq!(
        changes(&lax, &strict),
        ["/a/b repeated -> single", "/a/c optional -> required"]
    );
}

#[test]
fn order_is_compared_both_ways() {
    let (one, other) = ("<a><b/><c/></a>", "<a><c/><b/></a>");
    assert_eq!(
        changes(&[one], &[other]),
        ["! /a new order: c first, b last, b after c"]
    );
    assert_eq!(
        changes(&[one, other], &[one]),
        ["/a order dropped: c first, b last, b after c"]
    );
}

#[test]
fn values_are_compared_by_type_and_vocabulary() {
    let colours = ["<a>red</a>", "<a>green</a>"];
    let cases: [(&[&str], &[&str], &[&str]); 7] = [
        (
            &["<a>1</a>"],
            &["<a>2.5</a>"],
            &["! /a int -> decimal, as in \"2.5\""],
        ),
        (&["<a>2.5</a>"], &["<a>1</a>"], &["/a decimal -> int"]),
        (&["<a>1</a>"], &["<a>99999999</a>"], &[]),
        (
            &["<a>1</a>"],
            &["<a/>"],
            &["! /a int -> int or empty, in 30 of 30 documents"],
        ),
        (
            &["<a/>"],
            &["<a>1</a>"],
            &["! /a text added, in 30 of 30 documents"],
        ),
        (&colours, &colours, &[]),
        (
            &colours,
            &["<a>red</a>", "<a>blue</a>"],
            &[
                "! /a values added: \"blue\"",
                "/a values removed: \"green\"",
            ],
        ),
    ];
    for (old, new, expected) in cases {
        assert_eq!(changes(old, new), expected);
    }
}

#[test]
fn an_enumeration_is_compared_by_value() {
    let scratch = Scratch::new();
    scratch.write(
        "r.toml",
        "[[rule]]\npath = '/a'\ntype = 'int'\nenumeration = ['1', '2']",
    );
    scratch.write("old.xml", "<a>1</a>");
    for (value, is_marked) in [("+01", false), ("3", true), ("1.0", true)] {
        scratch.write("new.xml", format!("<a>{value}</a>"));
        let said = scratch
            .run("diff --rules r.toml old.xml new.xml")
            .expect(1)
            .stdout;
        assert_eq!(said.contains('!'), is_marked, "{said}");
    }
}

#[test]
fn a_change_to_a_shared_or_recursive_type_is_listed_once() {
    assert_eq!(
        changes(
            &["<a><from><x/><y/></from><to><x/><y/></to></a>"],
            &["<a><from><x/><y/><z/></from><to><x/><y/><z/></to></a>"]
        ),
        ["! /a/from/z element added, in 30 of 30 documents; type shared with /a/to/z"]
    );
    assert_eq!(
        changes(
            &["<n><n><n/></n></n>", "<n/>"],
            &["<n><n><n><n k='1'/></n></n></n>", "<n/>"]
        ),
        [
            "! /n/n/n/n/@k attribute added, in 30 of 60 documents; type shared with /n/@k, /n/n/@k and 1 more"
        ]
    );
}

#[test]
fn a_new_namespace_is_named() {
    assert_eq!(
        changes(&["<a xmlns='urn:cat'/>"], &["<a xmlns='urn:dog'/>"]),
        [
            "/a root removed, was in 30 of 30 documents",
            "! /a root added in the namespace urn:dog, in 30 of 30 documents",
        ]
    );
    assert_eq!(
        changes(&["<a xmlns='urn:v1'/>"], &["<a xmlns='urn:v2'/>"]),
        ["! /a namespace urn:v1 -> urn:v2, compared as one"]
    );
}

#[test]
fn records_whose_names_are_data_are_compared_as_one() {
    let table = |name: fn(u32) -> String, rows: std::ops::Range<u32>, fields: &str| {
        let row = |name| format!("<{name}><id>1</id>{fields}</{name}>");
        format!("<t>{}</t>", String::from_iter(rows.map(name).map(row)))
    };
    let names: [fn(u32) -> String; 2] = [|n| format!("row{n}"), |n| format!("K{n}x")];
    for name in names {
        let old = table(name, 0..60, "<kg>2</kg>");
        let (longer, changed) = (
            table(name, 0..70, "<kg>2</kg>"),
            table(name, 50..70, "<kg>2.5</kg><note/>"),
        );
        assert_eq!(changes(&[&old], &[&longer]), [""; 0]);
        assert_eq!(
            changes(&[&old], &[&changed]),
            [
                "/t/*/note element added, in 30 of 30 documents",
                "/t/*/kg int -> decimal, as in \"2.5\"",
            ]
        );
    }
}

#[test]
fn global_declarations_apply_below_any_type() {
    let document = |content: &str| {
        format!(
            "<a xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' \
             xmlns:xs='http://www.w3.org/2001/XMLSchema'><b xsi:type='xs:anyType'>{content}</b></a>"
        )
    };
    assert_eq!(
        changes(&[&document("")], &[&document("<a xsi:type='xs:int'>1</a>")]),
        ["! /a/b[xsi:type=xs:anyType]/a xsi:type xs:int added, in 30 of 30 documents"]
    );
}

/// Asserts that `diff` marks just those documents that `validate` refuses: the `invalid` ones.
#[track_caller]
fn judge(old: impl IntoIterator<Item = String>, valid: &[&str], invalid: &[&str]) {
    let bound = |text: &str| text.replace("XMLNS", NAMESPACES);
    let scratch = Scratch::new();
    scratch.write_all("old", old.into_iter().map(|text| bound(&text)));
    scratch.run("learn -o m old").expect(0);
    scratch.run("diff --all m old").expect(0);
    for (documents, status) in [(valid, 0), (invalid, 1)] {
        for document in documents {
            scratch.write("new.xml", bound(document));
            scratch.run("validate m new.xml").expect(status);
            let said = scratch.run("diff m new.xml").stdout;
            assert_eq!(said.contains('!'), status == 1, "{document}\n{said}");
        }
    }
}

const NAMESPACES: &str = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' \
    xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:g='urn:geo' xmlns:n='urn:new'";

#[test]
fn a_built_in_type_stands_in_for_the_fitted_ones() {
    judge(
        ["<r XMLNS><v xsi:type='xs:int'>1</v><v>2</v></r>".to_owned()],
        &["<r XMLNS><v>x</v><v xsi:type='xs:date'>2024-03-01</v></r>"],
        &[
            "<r><v><c/></v></r>",
            "<r><v k='1'/></r>",
            "<r XMLNS><v xsi:type='xs:anyType'/></r>",
        ],
    );
    judge(
        ["<r XMLNS g:k='1'><v xsi:type='xs:int'>1</v><v><w>2</w></v></r>".to_owned()],
        &["<r XMLNS g:k='1'><v g:k='2' k='x'>x<new><w>3</w></new></v></r>"],
        &[
            "<r XMLNS g:k='1'><v><new><w>x</w></new></v></r>",
            "<r XMLNS g:k='1'><v g:k='x'/></r>",
            "<r XMLNS g:k='1'><v><w xsi:nil='true'/></v></r>",
        ],
    );
}

#[test]
fn a_bare_value_is_held_to_the_type_that_xsi_type_gave() {
    judge(
        ["<r XMLNS><v xsi:type='xs:byte'>1</v></r>".to_owned()],
        &["<r><v>100</v></r>"],
        &["<r><v>300</v></r>", "<r><v/></r>"],
    );
    judge(
        ["<r XMLNS><v xsi:type='xs:decimal'>1</v></r>".to_owned()],
        &[
            "<r><v>1.5</v></r>",
            "<r XMLNS><v xsi:type='xs:int'>1</v></r>",
        ],
        &["<r><v>x</v></r>"],
    );
}

#[test]
fn text_that_is_written_as_mixed_content_is_no_string() {
    let typed = |attribute: &str| {
        let b = format!("<b xsi:type='T' {attribute}='1'>x</b>");
        let a = b.replace("<b", "<a").replace("b>", "a>");
        [
            format!("<r XMLNS><a>x</a>{b}</r>"),
            format!("<r XMLNS>{a}{b}</r>"),
        ]
    };
    let [old, new] = typed("value");
    judge([old], &[], &[&new]);
    let [old, new] = typed("other");
    judge([old], &[&new], &[]);
}

#[test]
fn an_identity_constraint_holds_where_it_is_declared_and_not_on_its_type() {
    let items =
        "<item><title>a</title><tag/><tag/></item><item><tag/><title>a</title><tag/></item>";
    let items = items.repeat(15);
    let twice = "<title>a</title><title>b</title>";
    judge(
        [format!(
            "<r XMLNS>{items}<v xsi:type='xs:int'>1</v><v k='1'/></r>"
        )],
        &[&format!(
            "<r XMLNS>{items}<v xsi:type='ItemType'>{twice}</v></r>"
        )],
        &[&format!("<r>{items}<item>{twice}</item><v/></r>")],
    );
}

#[test]
fn what_no_schema_allows_is_marked_only_where_it_is_checked() {
    let nil = |name| format!("<{name} xsi:nil='true'>1</{name}>");
    judge(
        ["<r XMLNS><v xsi:type='xs:anyType'/><n xsi:nil='true'/><n>1</n></r>".to_owned()],
        &[&format!("<r XMLNS><v>{}</v><n>1</n></r>", nil("lax"))],
        &[&format!("<r XMLNS><v/>{}</r>", nil("n"))],
    );
}

#[test]
fn an_extension_point_is_checked_laxly() {
    let item = |n| match n % 2 {
        0 => format!("<i><t/><p:extra xmlns:p='urn:p{n}'/></i>"),
        _ => "<i XMLNS><t g:k='1'/><g:height>2</g:height></i>".to_owned(),
    };
    judge(
        (0..60).map(item),
        &["<i XMLNS><t/><n:new k='x'><a/></n:new><n:new/><g:height>3</g:height></i>"],
        &[
            "<i><t/><new/></i>",
            "<i XMLNS><n:new/><t/></i>",
            "<i XMLNS><t/><g:height>high</g:height></i>",
            "<i XMLNS><t/><g:height>1</g:height><g:height>2</g:height></i>",
            "<i XMLNS><t/><n:new g:k='x'/></i>",
            "<i XMLNS><t/><n:new xsi:type='n:T'/></i>",
        ],
    );
}

#[test]
fn open_attributes_and_rare_types_refuse_only_wrong_values() {
    let view = |n| match n {
        0..4 => format!("<v id='1' s{n}='a'><gift to='a'><n>1</n></gift></v>"),
        _ => format!("<v id='1' s{n}='a'/>"),
    };
    judge(
        (0..20).map(view),
        &["<v id='2' new='x'><gift/></v>"],
        &[
            "<v new='x'/>",
            "<v id='x'/>",
            "<v id='1'><gift><n>x</n></gift></v>",
        ],
    );
}

#[test]
fn a_record_with_stray_text_keeps_its_order() {
    let record = |n| format!("<e><a/>{}<b/></e>", if n == 0 { "oops" } else { "" });
    judge(
        (0..40).map(record),
        &["<e>x<a/><b/></e>"],
        &["<e><b/>x<a/></e>", "<e><a/>x</e>"],
    );
}

#[test]
fn what_chance_explains_is_listed_only_on_request() {
    let scratch = Scratch::new();
    let usual = ["<a><b>1</b></a>"; 18];
    scratch.write_all("old", usual.into_iter().chain(["<a><b>1</b><c/></a>"; 2]));
    scratch.write_all("new", &usual[..2]);
    let run = scratch.run("diff old new").expect(0);
    assert!(run.stdout.is_empty() && run.stderr.contains("--all adds 1 difference"));
    assert_eq!(
        scratch.run("diff --all old new").expect(1).stdout,
        "? /a/c  element removed, was in 2 of 20 documents\n"
    );
}

#[test]
fn json_holds_every_fact_of_a_line() {
    let scratch = Scratch::new();
    scratch.write("old.xml", "<a n='1'/>");
    let run = scratch
        .pipe("diff --format json old.xml -", b"\n<a n='x'/>")
        .expect(1);
    let expected = serde_json::json!({
        "old_documents": 1, "new_documents": 1, "breaking": 1, "unlisted": 0,
        "changes": [{
            "path": "/a/@n", "kind": "type", "breaking": true, "may_be_chance": false,
            "description": "int -> string", "note": "as in \"x\"",
            "seen_at": { "file": "<stdin>", "line": 2 }, "shared_with": [], "other_uses": 0,
        }],
    });
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap(),
        expected
    );
}

#[test]
fn documents_are_learned_like_the_model_on_the_other_side() {
    let scratch = Scratch::new();
    scratch
        .run("learn -k 2 -l 3 -o deep samples/orders")
        .expect(0);
    scratch.run("diff --all deep samples/orders").expect(0);
    scratch.run("diff --all samples/orders deep").expect(0);
    scratch.run("learn -o plain samples/orders").expect(0);
    let said = scratch.run("diff deep plain").expect(2).stderr;
    assert!(
        said.contains("-k 1 -l 2, but deep with -k 2 -l 3"),
        "{said}"
    );
}

#[test]
fn the_mark_agrees_with_validation_and_a_side_equals_itself() {
    let scratch = Scratch::new();
    let seeds = std::env::var("XSDINFER_ROUNDS").map_or(12, |rounds| rounds.parse().unwrap());
    let mut disagreements = Vec::new();
    let mut invalid = 0;
    for seed in 0..seeds {
        let mut feed = Feed::new(seed, false);
        let documents = feed.documents();
        let texts: Vec<_> = documents.iter().map(|d| feed.written(d)).collect();
        scratch.write_all(&format!("feed{seed}"), texts);
        scratch.run(&format!("learn -o m feed{seed}")).expect(0);
        let fit = ["balanced", "tight", "balanced", "loose"][seed as usize % 4];
        scratch
            .run(&format!("diff --all --fit {fit} m feed{seed}"))
            .expect(0);
        for document in documents.iter().cycle().take(6) {
            let mutant = feed.mutated(document);
            let text = feed.written(&mutant);
            scratch.write("new.xml", &text);
            let verdict = scratch.run(&format!("validate --fit {fit} m new.xml"));
            let diff = scratch.run(&format!("diff --fit {fit} m new.xml"));
            let marked: Vec<_> = diff.stdout.lines().filter(|l| l.starts_with('!')).collect();
            invalid += verdict.status;
            if marked.is_empty() != (verdict.status == 0) {
                disagreements.push(format!("{seed} {fit}: {marked:?} {}", verdict.stdout));
            }
        }
    }
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    assert!(invalid > 10, "too few mutants are faulty: {invalid}");
}

#[test]
fn rules_that_tell_releases_apart_keep_them_apart() {
    let scratch = Scratch::new();
    let document = |release| format!("<r xmlns='urn:x:v{release}'><a>1</a></r>");
    scratch.write_all("old", [1, 2].map(document));
    scratch.write_all("new", [3].map(document));
    let rules = "[namespaces]\no = 'urn:x:v1'\n[[rule]]\npath = '/o:r/o:a'\ntype = 'string'";
    scratch.write("r.toml", rules);
    let changes = scratch.run("diff --rules r.toml old new").expect(1).stdout;
    assert!(
        changes.contains("! /r  root added") && !changes.contains("compared as one"),
        "{changes}"
    );
}

#[test]
fn an_odd_attribute_has_the_path_of_one_and_a_valid_value_is_no_example() {
    let scratch = Scratch::new();
    scratch.write("old.xml", "<r><a>1</a></r>");
    let xsi = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
    let new = format!("<!DOCTYPE r SYSTEM 'far.dtd'><r {xsi} xsi:foo='1'><a>1&far;</a></r>");
    scratch.write("new.xml", new);
    let changes = scratch.run("diff old.xml new.xml").expect(1).stdout;
    assert!(changes.contains("! //@xsi:foo"), "{changes}");
    assert!(
        changes.contains("! /r/a") && !changes.contains("as in"),
        "{changes}"
    );
}
