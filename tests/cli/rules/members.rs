//! Which children and attributes there are, and how often.

use super::Case;
use crate::support::Scratch;

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn required_and_single_children() {
    let case = Case::new(&["<r><a>1</a><b>2</b><b>3</b></r>", "<r><b>2</b></r>"]);
    let (no_a, two_b) = ("<r><b>2</b></r>", "<r><a>1</a><b>2</b><b>3</b></r>");
    let errors =
        ["//a required = true", "//b repeatable = false"].map(|rule| case.error("", &[rule]));
    let rules = [
        "//a required = true; overrule = true",
        "//b repeatable = false; overrule = true",
    ];
    let said = case.agree("", &rules, &["<r><a>1</a><b>2</b></r>"], &[no_a, two_b]);
    insta::assert_snapshot!(errors.concat() + &said);
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn limits_hold_in_free_content() {
    let case = Case::new(&["<r n='1'><a/><b/><b/></r>"]);
    let rules = [
        "//a required = true; repeatable = false",
        "//@n required = true",
    ];
    let invalid = [
        "<r n='1'><b/></r>",
        "<r n='1'><a/><b/><a/></r>",
        "<r><a/></r>",
    ];
    assert_eq!(
        case.agree(
            "--fit loose",
            &rules,
            &["<r n='1'><b/><a/><b/></r>"],
            &invalid
        ),
        ""
    );
    let case = Case::new(&["<r><a/><b/><c/><d/><e/><f/></r>"]);
    let rules = ["/r/* required = true; repeatable = false"];
    case.agree(
        "--fit loose",
        &rules,
        &["<r><f/><e/><d/><c/><b/><a/></r>"],
        &["<r><a/></r>"],
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn members_that_no_sample_has() {
    let case = Case::new(&["<r xmlns='urn:r'><id>1</id><sum>2</sum></r>"]);
    let rules = [
        "/r/to/city add = true",
        "/r/sent add = true; after = 'id'; type = 'date'",
        "/r/to add = true; after = 'id'; repeatable = true",
        "/r/first add = true; after = false",
        "/r/id add = true",
        "//@xml:lang add = true",
        "/r/sum/@unit add = true; enumeration = ['kg']",
    ];
    let r = |content| format!("<r xmlns='urn:r'>{content}</r>");
    let valid = r(
        "<first/><id xml:lang='en'>1</id><sent>2024-01-01</sent><to><city>X</city></to><to/><sum unit='kg'>2</sum>",
    );
    let invalid = [
        "<id>1</id><sum>2</sum><sent>2024-01-01</sent>",
        "<id>1</id><sent>soon</sent><sum>2</sum>",
        "<id>1</id><sum unit='g'>2</sum>",
        "<sum>2</sum>",
    ]
    .map(r);
    for options in ["", "--fit tight --style nested"] {
        case.agree(
            options,
            &rules,
            &[&valid],
            &invalid.each_ref().map(String::as_str),
        );
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_member_is_added_in_a_new_namespace() {
    let Case(scratch) = Case::new(&["<r><id>1</id></r>"]);
    let rule = |path| format!("[[rule]]\npath = '{path}'\nadd = true\ntype = 'int'\n");
    scratch.write(
        "r.toml",
        format!(
            "[namespaces]\nn = 'urn:new'\n{}{}",
            rule("/r/n:a"),
            rule("/r/@n:b")
        ),
    );
    scratch.schema("--annotate --rules r.toml in");
    let document = |b| format!("<r xmlns:x='urn:new' x:b='{b}'><id>1</id><x:a>2</x:a></r>");
    let documents = scratch.write_all("new", ["1", "one"].map(document));
    assert_eq!(
        scratch.refused_by_all("out/schema.xsd", &documents),
        documents[1..]
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_member_is_removed_at_one_place_of_a_shared_type() {
    let (plain, noted) = (
        "<zip>1</zip><city>A</city>",
        "<zip>1</zip><city>A</city><note>n</note>",
    );
    let order =
        |bill, ship| format!("<r><bill><to>{bill}</to></bill><ship><to>{ship}</to></ship></r>");
    let case = Case::new(&[
        &order(plain, plain),
        &order(plain, noted),
        &order(noted, noted),
    ]);
    let rules = ["//bill/to/note remove = true; overrule = true"];
    let said = case.agree("", &rules, &[&order(plain, noted)], &[&order(noted, plain)]);
    assert!(
        said.contains("//bill/to has <note> in 20 of 60 cases"),
        "{said}"
    );
    let said = case.agree("", &["//emial remove = true"], &[], &[]);
    assert!(
        said.contains("r.toml:2: `//emial` matches nothing"),
        "{said}"
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn wildcards_are_opened_and_closed() {
    let case = Case::new(&["<r n='1'><v>1</v></r>"]);
    let invalid = ["<r n='x'><v>1</v></r>", "<r n='1'><v other='x'>1</v></r>"];
    case.agree(
        "",
        &["/r attributes = 'open'; mixed = true"],
        &["<r n='1' other='x'>a<v>1</v></r>"],
        &invalid,
    );
    let case = Case::feed((0..300).map(|n| format!("<m><key{n}>1</key{n}></m>")));
    let new = ["<r><m><other>1</other></m></r>"];
    case.agree("", &[], &new, &[]);
    case.agree("", &["//m content = 'closed'"], &[], &new);
    let case = Case::feed((0..100).map(|n| format!("<m a{n}='1'/>")));
    case.agree(
        "",
        &["//m attributes = 'closed'"],
        &[],
        &["<r><m other='1'/></r>"],
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_guess_about_structure_can_be_taken_back() {
    let case = Case::new(&["<r><tags><tag>a</tag></tags><note/></r>"]);
    let (two, filled) = (
        "<r><tags><tag>a</tag><tag>a</tag></tags><note/></r>",
        "<r><tags><tag>a</tag></tags><note>x</note></r>",
    );
    case.agree("", &[], &[two, filled], &[]);
    let rules = [
        "//tag repeatable = false; required = true",
        "//note content = 'empty'",
    ];
    assert_eq!(
        case.agree("", &rules, &[], &[two, filled, "<r><tags/><note/></r>"]),
        ""
    );
    let case = Case::feed((0..50).map(|n| format!("<c day='{n}'><c rate='{n}'/></c>")));
    let deeper = ["<r><c day='1'><c day='2'><c rate='1'/></c></c></r>"];
    case.agree("", &[], &[], &deeper);
    case.agree("", &["//c levels = false"], &deeper, &[]);
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn unique_values() {
    let case = Case::feed((1..=3).map(|n| format!("<p id='{n}' kind='a'><code>c{n}</code></p>")));
    let r = |ids: [(&str, &str); 2]| {
        let p = |(id, code)| format!("<p id='{id}' kind='a'><code>{code}</code></p>");
        format!("<r>{}</r>", ids.map(p).concat())
    };
    let (same_id, same_code, same) = (
        r([("1", "a"), ("01", "b")]),
        r([("1", "a"), ("2", "a")]),
        r([("1", "a"); 2]),
    );
    assert_eq!(
        case.agree("", &["/r/p unique = '@id'"], &[&same_code], &[&same_id]),
        ""
    );
    case.agree("", &["/r/p unique = 'code'"], &[&same_id], &[&same_code]);
    case.agree(
        "",
        &["/r/p unique = ['@id', 'code']"],
        &[&same_id, &same_code],
        &[&same],
    );
    let error = case.error("", &["/r/p unique = '@kind'"]);
    assert!(
        error.contains("@kind of /r/p is \"a\" 3 times, first at in/feed.xml:2"),
        "{error}"
    );
    let case = Case::feed((0..100).map(|n| format!("<g><v>{n}</v><v>{}</v></g>", n + 1)));
    let said = case.agree(
        "",
        &["//v unique = '.'"],
        &[],
        &["<r><g><v>1</v><v>1</v></g></r>"],
    );
    assert!(
        said.contains("cannot show that the text of /r/g/v is unique"),
        "{said}"
    );
}

/// Items whose children come in any order, and of which only `tag` repeats.
fn free_items() -> Case {
    let parts = [
        "<title>T</title>",
        "<link>L</link>",
        "<tag>a</tag><tag>b</tag>",
        "<id>1</id>",
        "<by><n>N</n></by>",
    ];
    Case::feed((0..200).map(|n| {
        let mut parts = parts;
        parts.swap(n % 5, n / 5 % 5);
        format!("<i>{}</i>", parts.concat())
    }))
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn many_children_can_be_required_in_free_content() {
    let item = |parts: &[&str]| format!("<r><i>{}</i></r>", parts.concat());
    let (title, link, id, by) = (
        "<title>T</title>",
        "<link>L</link>",
        "<id>1</id>",
        "<by><n>N</n></by>",
    );
    let rules = ["title", "link", "id", "by"].map(|name| format!("//i/{name} required = true"));
    let rules = rules.each_ref().map(String::as_str);
    let invalid = [
        item(&[link, id, by]),
        item(&[title, link, by]),
        item(&[title, link, id]),
        item(&[title, link, id, by, id]),
    ];
    let case = free_items();
    case.agree(
        "",
        &rules,
        &[&item(&[by, id, link, title])],
        &invalid.each_ref().map(String::as_str),
    );
    assert!(
        case.0
            .read("s.xsd")
            .contains(r#"<xs:key name="RequiredInI">"#)
    );
    case.0.run("diff --rules r.toml in in").expect(0);
    for lacking in ["invalid/000.xml", "invalid/002.xml"] {
        let changes = case
            .0
            .run(&format!("diff --rules r.toml in {lacking}"))
            .expect(1)
            .stdout;
        assert!(changes.contains("required element removed"), "{changes}");
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_child_that_no_constraint_can_count_is_limited_by_the_content_model() {
    let (case, twice) = (
        free_items(),
        ["<r><i><by><n>N</n></by><id>1</id><by><n>N</n></by></i></r>"],
    );
    case.agree("", &[], &twice, &[]);
    case.agree("", &["//by repeatable = false"], &[], &twice);
    case.0.run("diff --rules r.toml in in").expect(0);
}

#[test]
fn many_values_show_whether_they_are_unique_if_they_are_sorted_or_few() {
    let run = |id: fn(u32) -> u32| {
        let case = Case::feed((0..3000).map(|n| format!("<p id='{}'/>", id(n))));
        case.write(&["//p unique = '@id'"]);
        case.0.run("infer -o s.xsd --rules r.toml in")
    };
    for sorted in [|n| n, |n| 9000 - n] {
        assert!(!run(sorted).expect(0).stderr.contains("warning"));
    }
    for open in [|n| n * 7 % 3001, |n: u32| n.max(1)] {
        assert!(run(open).expect(0).stderr.contains("cannot show"));
    }
    assert!(
        run(|n| n / 5)
            .expect(2)
            .stderr
            .contains("different values in 3,000 cases")
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_child_that_is_added_to_a_string_makes_it_mixed() {
    let case = Case::new(&["<p>Some words.</p>"]);
    case.agree(
        "",
        &["/p/b add = true"],
        &["<p>A <b>bold</b> word.</p>"],
        &["<p><i/></p>"],
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn a_required_child_leaves_its_alternatives_declared() {
    let (a, b, both) = ("<r><x/><a/></r>", "<r><x/><b/></r>", "<r><x/><a/><b/></r>");
    let case = Case::new(&[a, a, b]);
    let rules = ["a", "b"].map(|name| format!("//{name} required = true; overrule = true"));
    for fit in ["--fit balanced", "--fit tight"] {
        case.agree(fit, &[&rules[0]], &[a, both], &[b]);
        case.agree(fit, &[&rules[0], &rules[1]], &[both], &[a, b]);
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn the_guess_of_a_recursion_can_be_taken_back() {
    for (open, close) in [("", ""), ("<in>", "</in>")] {
        let nest = |inner: &str| format!("<d><n>a</n>{open}{inner}{close}</d>");
        let seen = nest("<d><n>b</n></d>");
        let (case, deeper) = (Case::new(&[&seen]), nest(&seen));
        case.agree("", &[], &[&deeper], &[]);
        case.agree("", &["//d levels = true"], &[], &[&deeper]);
    }
}

#[test]
fn a_guess_that_is_taken_back_is_no_reason_any_more() {
    let case = Case::new(&["<r><tags><tag>a</tag></tags><note/></r>"]);
    let reasons = |rules: &[&str]| {
        case.write(rules);
        let json = case
            .0
            .run("show --format json --rules r.toml in")
            .expect(0)
            .stdout;
        [
            "may repeat or be left out",
            "may be left out, though",
            "not yet filled",
        ]
        .map(|it| json.contains(it))
    };
    assert_eq!(reasons(&[]), [true, false, true]);
    assert_eq!(
        reasons(&["//tag repeatable = false", "//note content = 'empty'"]),
        [false, true, false]
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn the_guess_that_names_are_data_can_be_taken_back() {
    let rows =
        |count| String::from_iter((0..count).map(|n| format!("<row{n}><a>1</a><b>2</b></row{n}>")));
    let (case, more) = (Case::feed([rows(12)]), format!("<r>{}</r>", rows(13)));
    case.agree("", &[], &[&more], &[]);
    case.agree(
        "",
        &["/r content = 'closed'", "//row3/a type = 'byte'"],
        &[],
        &[&more],
    );
}

#[test]
fn an_added_member_changes_neither_the_estimate_nor_leaves_a_stale_reason() {
    let scratch = Scratch::new();
    let feed = "<p><a>1</a><b>2</b></p>".repeat(40);
    scratch.write("a.xml", format!("<r>{feed}</r>"));
    let said = |arguments| scratch.run(arguments).expect(0);
    let closing_line = said("infer -o s.xsd a.xml").stderr;
    let exact = |arguments| {
        said(arguments)
            .stdout
            .matches("exactly what was seen")
            .count()
    };
    for path in ["//p/@c", "//p/c"] {
        scratch.write("r.toml", format!("[[rule]]\npath = '{path}'\nadd = true"));
        let with_rule = said("infer -o s.xsd --rules r.toml a.xml").stderr;
        assert_eq!(with_rule, closing_line);
    }
    assert_eq!(
        exact("report --rules r.toml a.xml") + 1,
        exact("report a.xml")
    );
}

#[test]
fn no_attribute_called_xmlns_can_be_added() {
    let error = Case::new(&["<r/>"]).error("", &["/r/@xmlns add = true"]);
    assert!(error.contains("validators refuse"), "{error}");
}

#[test]
fn a_field_of_unique_stands_once_even_where_its_content_model_was_widened() {
    // The two types of `b:v` cannot both stand in `xs:all`, so `e` gets a repeated choice.
    let orders = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let mut feed = String::new();
    for (number, order) in orders.iter().cycle().take(120).enumerate() {
        let key = format!("<k>{number}</k>");
        let e = order
            .map(|at| [&key, "<m>1</m>", "<b:v>1</b:v>"][at])
            .concat();
        let f = order
            .map(|at| ["<n>1</n>", "<m>1</m>", "<b:v z='1'/>"][at])
            .concat();
        feed += &format!("<f>{f}</f><f>{f}</f><e>{e}</e>");
    }
    let scratch = Scratch::new();
    let second = "<e><k>1</k><k>2</k><m>1</m><b:v>1</b:v></e>";
    scratch.write("a.xml", format!("<r xmlns:b='urn:b'>{feed}</r>"));
    scratch.write(
        "b.xml",
        format!("<r xmlns:b='urn:b'>{second}</r>")
            .replace("<e>", "<f><n>1</n><m>1</m><b:v z='1'/></f><e>"),
    );
    scratch.write("r.toml", "[[rule]]\npath = '/r/e'\nunique = 'k'");
    scratch.run("learn -o m.model a.xml").expect(0);
    let run = scratch
        .run("validate --rules r.toml m.model b.xml")
        .expect(1);
    assert_eq!(run.stdout.lines().count(), 1, "{}", run.stdout);
    assert!(run.stdout.contains("a second <k>"), "{}", run.stdout);
}
