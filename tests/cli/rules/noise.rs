//! `overrule` and `--trim`.

use super::Case;

fn record(n: usize) -> String {
    let (state, day) = (["open", "closed"][n % 2], n % 28 + 1);
    format!(
        "<p n='{n}'><id>{n}</id><email>e {n}</email><state>{state}</state><day>{day:02}.03.2024</day></p>"
    )
}

/// Each is a record with one mistake.
fn mistakes() -> Vec<String> {
    let slips = [
        ("<id>7</id>", "<id>seven</id>"),
        ("<id>7</id>", "<id/>"),
        ("email", "emial"),
        ("</id>", "</id>;"),
        ("<id>7</id>", ""),
        ("<id>7</id>", "<id>7</id><id>8</id>"),
        (
            "<id>7</id><email>e 7</email>",
            "<email>e 7</email><id>7</id>",
        ),
        ("closed", "clsoed"),
        ("08.03.2024", "March"),
        (" n='7'", " n='7' m='1'"),
        (" n='7'", ""),
        ("<p n='7'>", "<p n='x y'>"),
    ];
    slips
        .iter()
        .map(|(right, wrong)| record(7).replace(right, wrong))
        .collect()
}

fn dirty() -> Case {
    Case::feed((0..1000).map(record).chain(mistakes()))
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn trimming_gives_the_schema_of_the_clean_records_and_lists_the_rest() {
    let clean = Case::feed((0..1000).map(record));
    let invalid = Vec::from_iter(mistakes().iter().map(|record| format!("<r>{record}</r>")));
    let invalid = Vec::from_iter(invalid.iter().map(String::as_str));
    let case = dirty();
    insta::assert_snapshot!(case.agree(
        "--trim 1%",
        &[],
        &[&clean.0.read("in/feed.xml")],
        &invalid
    ));
    assert_eq!(case.schema("--trim 1%", &[]), clean.schema("", &[]));
    assert_eq!(case.agree("", &[], &invalid, &[]), "");
    assert_eq!(clean.agree("--trim 1%", &[], &[], &[]), "");
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_long_tail_and_what_a_rule_names_are_not_trimmed() {
    let member = |n| {
        if n % 4 == 0 {
            format!("<x{}/>", n / 4 % 50)
        } else {
            String::new()
        }
    };
    let case = Case::feed((0..1000).map(|n| format!("<p><id>{n}</id>{}</p>", member(n))));
    assert_eq!(case.agree("--trim 1%", &[], &[], &[]), "");
    let said = dirty().agree("--trim 1%", &["//emial documentation = 'Meant.'"], &[], &[]);
    assert!(
        said.contains("\"seven\"") && !said.contains("has <emial>"),
        "{said}"
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_list_is_trimmed_by_its_items() {
    let items = (0..300).map(|n| format!("<item>{n}</item>"));
    let lines = ["<title>T</title>".to_owned()]
        .into_iter()
        .chain(items.clone());
    let case = Case::feed(
        lines
            .chain(["<itme>1</itme>".into(), "<item>1</item>;".into()])
            .chain(items),
    );
    let invalid = [
        "<r><title>T</title><itme>1</itme></r>",
        "<r><title>T</title><item>1</item>;</r>",
    ];
    let said = case.agree(
        "--trim 1%",
        &[],
        &["<r><title>T</title><item>1</item></r>"],
        &invalid,
    );
    assert_eq!(said.lines().count(), 2, "{said}");
}

#[test]
fn a_model_without_values_is_trimmed_too() {
    let Case(scratch) = dirty();
    scratch.run("learn --no-values -o m.model in").expect(0);
    let run = scratch.run("infer --trim 1% m.model").expect(0);
    assert!(!run.stdout.contains("emial") && run.stdout.contains(r#"name="id" type="xs:int""#));
    assert!(run.stderr.contains("has <emial>") && !run.stderr.contains("seven"));
}

#[test]
fn the_share_must_be_a_small_one() {
    let Case(scratch) = Case::new(&["<r/>"]);
    for share in ["0.5", "50%", "1", "much", "NaN%"] {
        let run = scratch.run(&format!("infer --trim {share} in")).expect(2);
        assert!(run.stderr.contains("--trim"), "{}", run.stderr);
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_rule_overrules_only_if_it_says_so() {
    let case = dirty();
    let rules = [
        "//emial remove = true",
        "//p mixed = false",
        "//id type = 'int'",
        "//@m remove = true",
        "//@n required = true",
    ];
    let errors = rules.map(|rule| case.error("", &[rule]));
    let rules = rules.map(|rule| format!("{rule}; overrule = true"));
    let invalid = [0, 2, 3, 9, 10].map(|index| format!("<r>{}</r>", mistakes()[index]));
    let valid = format!("<r>{}{}</r>", record(1), mistakes()[7]);
    let said = case.agree(
        "",
        &rules.each_ref().map(String::as_str),
        &[&valid],
        &invalid.each_ref().map(String::as_str),
    );
    insta::assert_snapshot!(errors.concat() + &said);
}

/// Whatever is trimmed from random records, those of the commonest form stay valid, and no sample is
/// refused without a warning.
#[test]
#[ignore = "needs xmllint"]
fn trimming_never_refuses_in_silence() {
    let mut random = fastrand::Rng::with_seed(14);
    let parts = [
        "<a>1</a>",
        "<b>x</b>",
        "<c><a>1</a></c>",
        "<a>x</a>",
        "t",
        "<d/>",
        "<c/>",
        "<b>1</b>",
    ];
    let mut trimmed = 0;
    for round in 0..30 {
        let mut record = |most| {
            format!(
                "<p>{}</p>",
                String::from_iter(
                    (0..random.usize(..most)).map(|_| parts[random.usize(..parts.len())])
                )
            )
        };
        let usual = record(5);
        let odd = Vec::from_iter((0..round % 4).map(|_| record(6)));
        let Case(scratch) = Case::feed(std::iter::repeat_n(usual.clone(), 200).chain(odd));
        scratch.write("usual.xml", format!("<r>{usual}{usual}</r>"));
        let fit = ["balanced", "tight", "loose"][round % 3];
        let said = scratch
            .run(&format!("infer --trim 5% --fit {fit} -o s.xsd in"))
            .expect(0)
            .stderr;
        let refused =
            scratch.refused_by_xmllint("s.xsd", &["usual.xml".into(), "in/feed.xml".into()]);
        assert!(
            refused.is_empty() || (refused == ["in/feed.xml"] && said.contains("trimmed")),
            "{usual}: {said}"
        );
        trimmed += refused.len();
    }
    assert!(trimmed > 10, "{trimmed}");
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_type_overrules_markup_in_a_value() {
    let marked = "<v><b>5</b></v>";
    let case = Case::feed(
        (0..50)
            .map(|n| format!("<v>{n}</v>"))
            .chain([marked.to_owned()]),
    );
    let invalid = format!("<r>{marked}</r>");
    let said = case.agree(
        "",
        &["//v type = 'int'; overrule = true"],
        &["<r><v>5</v></r>"],
        &[&invalid],
    );
    assert!(
        said.contains("feed.xml:52") && said.contains("has <b> in 1 of 51"),
        "{said}"
    );
}

#[test]
fn the_estimate_counts_what_is_left_out() {
    let id = |n: i32| {
        if n % 25 == 0 {
            "heavy".to_owned()
        } else {
            n.to_string()
        }
    };
    let case = Case::feed((0..1000).map(|n| format!("<p><id>{}</id><a>x</a></p>", id(n))));
    let refused = |options: &str, rules: &[&str]| {
        case.write(rules);
        let run = case
            .0
            .run(&format!("show --format json {options} --rules r.toml in"));
        let review: serde_json::Value = serde_json::from_str(&run.expect(0).stdout).unwrap();
        (review["estimate"]["refused"].as_f64().unwrap() * 100.0).round()
    };
    assert_eq!(refused("", &[]), 0.0);
    assert_eq!(refused("--trim 5%", &[]), 4.0);
    assert_eq!(refused("", &["//id type = 'int'; overrule = true"]), 4.0);
}

#[test]
fn a_model_of_version_1_takes_rules_and_is_trimmed() {
    let case = Case::new(&[]);
    case.0
        .write("old.model", include_str!("../../frozen/version-1.model"));
    case.write(&[
        "//item/price min = 0",
        "//item/@id required = true",
        "//item unique = '@id'",
        "//gap remove = true; overrule = true",
    ]);
    let run = case
        .0
        .run("infer -o s.xsd --trim 40% --rules r.toml old.model");
    let (said, schema) = (run.expect(0).stderr, case.0.read("s.xsd"));
    assert!(
        said.contains("trimmed") && said.contains("has <gap> in 1 of 2"),
        "{said}"
    );
    assert!(
        schema.contains("minInclusive") && schema.contains("UniqueItem") && !schema.contains("gap"),
        "{schema}"
    );
}
