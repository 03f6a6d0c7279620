//! Patterns, unions, bounds, lengths and placeholders.

use super::Case;
use crate::support::Scratch;

fn values(texts: impl IntoIterator<Item = impl std::fmt::Display>) -> Case {
    Case::feed(texts.into_iter().map(|text| format!("<v>{text}</v>")))
}

/// As [`Case::agree`], for the keys of one rule on `<v>` and its texts.
#[track_caller]
fn agree(case: &Case, keys: &str, valid: &[&str], invalid: &[&str]) -> String {
    let documents =
        |texts: &[&str]| Vec::from_iter(texts.iter().map(|text| format!("<r><v>{text}</v></r>")));
    let (valid, invalid) = (documents(valid), documents(invalid));
    let [valid, invalid] =
        [&valid, &invalid].map(|all| Vec::from_iter(all.iter().map(String::as_str)));
    case.agree("", &[&format!("//v {keys}")], &valid, &invalid)
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_pattern_means_the_same_to_every_validator() {
    let case = values(["", ""]);
    let patterns: [(&str, &[&str], &[&str]); 11] = [
        (r"[A-Z]{2}-\d+", &[" AB-12 "], &["xAB-12", "AB-1 AB-2"]),
        ("a|bc|", &["bc"], &["abc"]),
        (r"\w+", &["aZ9+$^`|~"], &["a_b", "a-b"]),
        (r"\W\S\s\D", &["-x y"], &["ax y", "-x 1"]),
        (r"\i\c*", &["_a:b-1."], &["1a"]),
        ("[a-z-[aeiou]]+", &["xyz"], &["bad"]),
        ("[^a-c][-a][a-][a^][$]", &["d--^$"], &["b--^$"]),
        (
            r"\^\{\}\[\]\(\)\|\.\?\*\+\-\\",
            &[r"^{}[]()|.?*+-\"],
            &["x"],
        ),
        (r"\p{Lu}\P{Lu}\p{IsGreek}", &["Éeλ"], &["ÉEλ", "Éel"]),
        ("(ab){2,}c{0,1}.", &["abababé"], &["abcx"]),
        (r"[+-,\-]# [&~]", &[",# ~"], &[".# ~"]),
    ];
    for (pattern, valid, invalid) in patterns {
        assert_eq!(
            agree(&case, &format!("pattern = '{pattern}'"), valid, invalid),
            ""
        );
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_pattern_is_shown_to_fit_or_else_doubted() {
    let case = values((1..100).map(|n| format!("XY-{n}")));
    assert_eq!(
        agree(&case, "pattern = '[A-Z]+-[0-9]+'", &["Q-1"], &["q-1"]),
        ""
    );
    let doubt = agree(&case, "pattern = 'XY-[0-9]+'", &[], &["XZ-1"]);
    assert!(
        doubt.contains("r.toml:3: the model cannot show that all values of /r/v fit"),
        "{doubt}"
    );
    assert!(doubt.contains("`xsdinfer validate --rules r.toml MODEL SAMPLE...`"));
    let error = case.error("", &["//v pattern = '[0-9]+'"]);
    assert!(
        error.contains("\"XY-1\" at in/feed.xml:2") && error.contains("`overrule = true`"),
        "{error}"
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn unions_and_placeholders() {
    let dates = || (10..29).map(|day| format!("2024-03-{day}"));
    let case = values(dates());
    agree(
        &case,
        "type = ['date', 'dateTime']",
        &["2024-03-01T10:00:00"],
        &["soon", ""],
    );
    agree(
        &case,
        "placeholders = ['open', '']",
        &["open", ""],
        &["soon"],
    );
    let case = values(dates().chain(["offen".into(), "".into()]));
    agree(
        &case,
        "placeholders = ['offen']",
        &["1999-01-01", ""],
        &["soon"],
    );
    agree(
        &case,
        "type = 'date'; placeholders = ['offen']",
        &[],
        &["soon"],
    );
    let said = agree(
        &case,
        "type = 'date'; placeholders = false; overrule = true",
        &[],
        &["offen", ""],
    );
    assert!(
        said.contains("in/feed.xml:21: overruled") && said.contains("in 2 of 21"),
        "{said}"
    );
    let hint = values(["1", "N/A"]).error("", &["//v type = 'int'"]);
    assert!(hint.contains("`placeholders = [\"N/A\"]`"), "{hint}");
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn bounds_and_lengths() {
    let case = values(1..=100);
    assert_eq!(
        agree(&case, "min = 0; max = 100", &["0"], &["-1", "101", "0.5"]),
        ""
    );
    agree(
        &case,
        "min = -0.5; max = 1e12",
        &["-0.5", "1000000000000"],
        &["-0.6"],
    );
    agree(
        &case,
        "type = ['int', 'date']; max = 100",
        &["2024-01-01"],
        &["101"],
    );
    assert_eq!(
        agree(&case, "max-length = 3", &["abc", "äöü"], &["abcd"]),
        ""
    );
    let errors = ["max = 99", "min = 2", "max-length = 2"]
        .map(|keys| case.error("", &[&format!("//v {keys}")]));
    insta::assert_snapshot!(errors.concat());
    let said = agree(&case, "max = 90; overrule = true", &["90"], &["91"]);
    assert!(
        said.contains(" to ") && said.contains("of 100 cases"),
        "{said}"
    );
    agree(
        &values([" ab ", "cd"]),
        "max-length = 2",
        &["  xy  "],
        &["xyz"],
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_guess_about_values_can_be_taken_back() {
    let case = values((0..300).map(|n| format!("{:02}.{:02}.2024", n % 28 + 1, n % 12 + 1)));
    agree(&case, "documentation = 'As guessed.'", &[], &["soon"]);
    assert_eq!(agree(&case, "pattern = false", &["soon"], &[]), "");
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_type_is_inferred_from_what_a_rule_leaves() {
    let days = (0..300).map(|n| format!("{:02}.03.2024", n % 28 + 1));
    let case = values(days.chain(["offen".into()]));
    assert_eq!(
        agree(
            &case,
            "placeholders = ['offen']",
            &["01.12.1999"],
            &["soon"]
        ),
        ""
    );
    let case = values((0..300).map(|n| n.to_string()).chain(["heavy".into()]));
    agree(
        &case,
        "min = 0; overrule = true",
        &["7"],
        &["heavy", "0.5", "-1"],
    );
    let rule = ["//v placeholders = false"];
    values(["1"]).agree("--strings", &rule, &["<r><v>text</v></r>"], &[]);
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn only_rare_empty_values_are_overruled() {
    let with_blanks = |count| {
        values((0..100).map(|n| {
            if n < count {
                String::new()
            } else {
                n.to_string()
            }
        }))
    };
    let keys = "type = 'int'; overrule = true";
    let said = agree(&with_blanks(1), keys, &["1"], &[""]);
    assert!(said.contains("an empty value in 1 of 100"), "{said}");
    assert_eq!(agree(&with_blanks(30), keys, &[""], &["x"]), "");
    assert_eq!(
        agree(
            &with_blanks(1),
            &format!("{keys}; placeholders = ['']"),
            &[""],
            &[]
        ),
        ""
    );
}

#[test]
fn the_guess_of_a_keyword_can_be_taken_back() {
    let documents = Vec::from_iter((0..60).map(|n| format!("<r id='{}'/>", "x".repeat(n + 1))));
    let case = Case::new(&Vec::from_iter(documents.iter().map(String::as_str)));
    let declared = |rules: &[&str]| case.declarations("", rules, "id").concat();
    assert!(declared(&[]).contains("xs:NMTOKEN"), "{}", declared(&[]));
    assert!(declared(&["//@id enumeration = false"]).contains("xs:string"));
}

#[test]
fn overrule_stands_for_its_own_rule_alone() {
    let case = Case::new(&["<v>1</v>", "<v>2</v>", "<v>500</v>"]);
    let error = case.error("", &["/v max = 100; overrule = true", "/v min = 2"]);
    assert!(
        error.contains("r.toml:7:") && error.contains("\"1\""),
        "{error}"
    );
    let error = case.error("", &["/v max = 1000", "/v min = 2"]);
    assert!(error.contains("r.toml:6:"), "{error}");
    let schema = case.schema("", &["/v min = 0", "/v max = 100; overrule = true"]);
    assert!(schema.contains(r#"maxInclusive value="100""#), "{schema}");

    let case = Case::new(&["<p><a>1</a></p>"]);
    let error = case.error("", &["/p type = 'int'", "/p min = false; overrule = true"]);
    assert!(error.contains("has no simple value"), "{error}");
}

#[test]
fn a_pattern_leaves_an_extended_enumeration_in_place() {
    let case = Case::new(&["<v>red</v>", "<v>blue</v>"]);
    let schema = case.schema(
        "",
        &["/v extend-enumeration = ['green']; pattern = '[a-z]+'"],
    );
    assert_eq!(schema.matches("xs:enumeration").count(), 3, "{schema}");
    assert!(schema.contains("xs:pattern"), "{schema}");
}

#[test]
fn placeholders_keep_what_the_name_of_the_parent_says() {
    let values = (1..30).map(|n| n.to_string()).chain(["N/A".to_owned()]);
    let price = |it| format!("<price amount='{it}'><value>{it}</value></price>");
    let prices = Vec::from_iter(values.map(price));
    let case = Case::new(&Vec::from_iter(prices.iter().map(String::as_str)));
    let schema = case.schema("", &["//value placeholders = ['N/A', '-']"]);
    assert!(!schema.contains("xs:int"), "{schema}");
    assert!(schema.contains(r#"enumeration value="-""#), "{schema}");
}

#[test]
fn strings_that_differ_in_their_blanks_may_be_unique() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<r><v>a</v><v> a</v></r>");
    scratch.write("r.toml", "[[rule]]\npath = '//v'\nunique = '.'");
    assert!(scratch.schema("--rules r.toml a.xml").contains("xs:unique"));
}

#[test]
fn a_rule_that_holds_by_itself_needs_no_overrule_beside_one_that_has_it() {
    let case = Case::new(&["<v>1</v>", "<v>2</v>", "<v>unknown</v>", "<v>heavy</v>"]);
    let schema = case.schema(
        "",
        &[
            "/v type = 'int'; overrule = true",
            "/v placeholders = ['unknown']",
        ],
    );
    assert!(
        schema.contains("xs:int") && !schema.contains("heavy"),
        "{schema}"
    );
    let rules = [
        "/v extend-enumeration = ['heavy']; overrule = true",
        "/v enumeration = ['1']",
    ];
    assert!(case.error("", &rules).contains("r.toml:7:"));
}
