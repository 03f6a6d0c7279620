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
