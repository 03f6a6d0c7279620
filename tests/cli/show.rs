//! `xsdinfer show`: the things to check, the estimate, the outline and the automaton.

mod choices;
mod foresight;

use std::process::Command;

use serde_json::{Value, json};

use crate::support::Scratch;

/// Writes `count` documents into `in/`, and returns their review.
fn review_of(count: usize, document: impl Fn(usize) -> String, flags: &str) -> Value {
    let scratch = Scratch::new();
    scratch.write_all("in", (0..count).map(document));
    review(&scratch, &format!("{flags} in"))
}

fn review(scratch: &Scratch, arguments: &str) -> Value {
    let run = scratch.run(&format!("show --format json {arguments}"));
    serde_json::from_str(&run.expect(0).stdout).unwrap()
}

fn all_checks(review: &Value) -> impl Iterator<Item = &Value> {
    let list = |key: &str| review[key].as_array().unwrap();
    list("checks").iter().chain(list("further_checks"))
}

/// The findings of one kind, each after its subject.
fn findings(review: &Value, kind: &str) -> Vec<String> {
    let text = |check: &Value, key: &str| check[key].as_str().unwrap().to_owned();
    let of_kind = all_checks(review).filter(|check| check["kind"] == kind);
    (of_kind.map(|check| text(check, "subject") + ": " + &text(check, "finding"))).collect()
}

/// `usual`, but `odd` in the document of this number.
fn but_in(number: usize, odd: &str, usual: &str) -> impl Fn(usize) -> String {
    move |index| if index == number { odd } else { usual }.to_owned()
}

/// A feed with many findings of every kind, a misspelt element, and a word among numbers.
fn noisy_document(index: usize) -> String {
    let mut body = String::new();
    for (field, letter) in ('a'..='l').enumerate() {
        let name = letter.to_string().repeat(4);
        let code = if index % 30 == field { "n/a" } else { "7" };
        let word = ["on", "off"][index % 2];
        body += &format!("<{name}Code>{code}</{name}Code><{name}State>{word}</{name}State>");
        if index != field {
            body += &format!("<{name}Usual/>");
        }
        if index == field {
            body += &format!("<{name}Rare/>");
        }
        if index.is_multiple_of(7) {
            body += &format!("<{name}Codes/>");
        }
    }
    let title = if index == 40 { "titel" } else { "title" };
    let count = if index == 50 { "many" } else { "3" };
    format!("<item>\n<{title}>x y</{title}>\n<count>{count}</count>\n{body}</item>")
}

#[test]
fn planted_mistakes_are_among_the_first_five_in_a_noisy_feed() {
    let review = review_of(90, noisy_document, "");
    let checks = review["checks"].as_array().unwrap();
    let place = |subject: &str| {
        let found = checks[..5].iter().find(|check| check["subject"] == subject);
        found.map(|check| check["place"].as_str().unwrap())
    };
    assert_eq!(place("item/titel"), Some("in/040.xml:2"));
    assert_eq!(place("item/count"), Some("in/050.xml:3"));

    assert_eq!(checks.len(), 10);
    // Where the schema is lenient, nothing will be refused.
    for (kind, room) in [
        ("similar-names", 1..=4),
        ("outliers", 1..=4),
        ("enumeration", 1..=4),
        ("almost-always", 0..=0),
        ("thin", 0..=0),
    ] {
        assert!(findings(&review, kind).len() > 10, "{kind}");
        let listed = checks.iter().filter(|check| check["kind"] == kind).count();
        assert!(room.contains(&listed), "{listed} of {kind}");
    }
}

#[test]
fn a_third_stray_word_still_comes_before_the_risks() {
    let document = |index: usize| {
        let value = |odd| if index == odd { "many" } else { "3" };
        let rare = ["<fax/>", "<note/>", "<gift/>", "<tier/>"]
            .get(index)
            .unwrap_or(&"");
        format!(
            "<r><a>{}</a><b>{}</b><c>{}</c>{rare}</r>",
            value(5),
            value(6),
            value(7)
        )
    };
    let review = review_of(20, document, "");
    let kinds = Vec::from_iter(all_checks(&review).take(4).map(|check| &check["kind"]));
    assert_eq!(kinds, ["outliers", "outliers", "outliers", "new-names"]);
}

#[test]
fn an_outlier_is_named_with_its_place() {
    let review = review_of(
        40,
        but_in(7, "<a n='soon'>\n<b/><b/>x</a>", "<a n='5'><b/></a>"),
        "",
    );
    assert_eq!(
        findings(&review, "outliers"),
        [
            "a/@n: 39 of 40 are integers; the other value, \"soon\", is at in/007.xml:1",
            "a: 39 of 40 hold no text of their own; the first that does is at in/007.xml:2",
            "a/b: 39 of 40 parents have just one; the first repeat is at in/007.xml:2",
        ]
    );
}

#[test]
fn an_outlier_is_found_though_its_context_pools_with_text() {
    let document = |index| {
        let number = if index == 3 { "none" } else { "12" };
        format!("<r><a><v>{number}</v></a><b><v>some words</v></b></r>")
    };
    assert_eq!(
        findings(&review_of(40, document, ""), "outliers"),
        ["a/v: 39 of 40 are integers; the other value, \"none\", is at in/003.xml:1"]
    );
}

#[test]
fn outliers_of_one_context_do_not_hide_that_of_another() {
    let document = |index| {
        let first = if index < 2 { "n/a" } else { "1" };
        let second = if index == 9 { "none" } else { "2" };
        format!("<r><a><v>{first}</v></a><b><v>{second}</v></b></r>")
    };
    assert_eq!(
        findings(&review_of(40, document, ""), "outliers"),
        [
            "b/v: 39 of 40 are integers; the other value, \"none\", is at in/009.xml:1",
            "a/v: 38 of 40 are integers; the first other value, \"n/a\", is at in/000.xml:1",
        ]
    );
}

#[test]
fn a_missing_child_is_found_where_it_is_missing() {
    let usual = "<a id='1'><b/><c/><d/></a>";
    let review = review_of(30, but_in(9, "<a><b/>\n<d/></a>", usual), "");
    assert_eq!(
        findings(&review, "almost-always"),
        [
            "a/c: 29 of 30 have it; the first without it is at in/009.xml:2",
            "a/@id: 29 of 30 have it; the first with it is at in/000.xml:1",
        ]
    );
}

#[test]
fn names_are_alike_by_case_or_one_letter_but_not_by_number() {
    let odd = "<a ID='1'><adress/><line2/><y/><other/></a>";
    let review = review_of(
        20,
        but_in(1, odd, "<a id='1'><address/><line1/><x/></a>"),
        "",
    );
    let mut found = findings(&review, "similar-names");
    found.sort();
    assert_eq!(
        found,
        [
            "a/@ID: seen once, and differs only by case from @id, seen 19 times; first at in/001.xml:1",
            "a/adress: seen once, and differs by one letter from <address>, seen 19 times; first at in/001.xml:1",
        ]
    );
}

#[test]
fn the_guesses_of_the_fit_are_listed() {
    let keys = |index| format!("<map><key{index}>text</key{index}></map>");
    assert_eq!(findings(&review_of(40, keys, ""), "wildcard").len(), 1);

    let rare = but_in(2, "<a><rare><deep>1</deep></rare></a>", "<a/>");
    assert_eq!(
        findings(&review_of(20, rare, ""), "thin"),
        [
            "a/rare: seen only once in 1 document, with 1 more thin type inside; first at in/002.xml:1"
        ]
    );

    // The last but one is an `a`, which no deterministic expression can say.
    let words = ["aa", "ab", "aaab", "abab", "abaa", "abbab", "bbbaa", "baa"];
    let children = |word: &str| word.chars().map(|c| format!("<{c}/>")).collect::<String>();
    let document = |index: usize| format!("<r>{}</r>", children(words[index]));
    let review = review_of(words.len(), document, "--fit tight -k 2");
    assert_eq!(findings(&review, "widened").len(), 1);
}

#[test]
fn a_rule_is_no_finer_than_the_modules() {
    let document = |index: usize| format!("<r><s>{}</s></r>", ["on", "off"][index % 2]);
    for (l, path) in [(1, "//s"), (2, "//r/s"), (3, "/r/s")] {
        let review = review_of(100, document, &format!("-l {l}"));
        let rule = format!("[[rule]]\npath = \"{path}\"\nenumeration = false");
        assert_eq!(review["checks"][0]["rule"], rule);
    }
}

#[test]
fn every_rule_on_offer_is_accepted_and_settles_its_check() {
    let scratch = Scratch::new();
    scratch.write_all("noisy", (0..90).map(noisy_document));
    let rare = but_in(2, "<a><rare>1</rare></a>", "<a/>");
    scratch.write_all("thin", (0..20).map(rare));
    let offered = |review: &Value| {
        let rules = all_checks(review).filter_map(|check| check["rule"].as_str());
        rules.map(str::to_owned).collect::<Vec<_>>()
    };
    let mut count = 0;
    for inputs in [
        "samples/orders",
        "samples/news",
        "samples/soap",
        "noisy",
        "thin",
    ] {
        for flags in ["-l 1", "-l 2", "-l 3 --fit tight"] {
            let rules = offered(&review(&scratch, &format!("{flags} {inputs}")));
            scratch.write("rules.toml", rules.join("\n"));
            let after = review(&scratch, &format!("--rules rules.toml {flags} {inputs}"));
            let again = offered(&after)
                .into_iter()
                .find(|rule| rules.contains(rule));
            assert_eq!(again, None, "{flags} {inputs}");
            count += rules.len();
        }
    }
    assert!(count > 50, "{count}");
}

#[test]
fn no_rule_on_offer_parts_a_global_element() {
    let item = |n: usize| {
        let height = |value| format!("<g:height xmlns:g='urn:geo'>{value}</g:height>");
        let guest = match n {
            1 => height("tall"),
            _ if n % 2 == 1 => height("2"),
            _ => format!("<p:extra xmlns:p='urn:p{n}'/>"),
        };
        format!("<item><box>{}</box>{guest}</item>", height("high"))
    };
    let review = review_of(60, item, "");
    assert_eq!(findings(&review, "wildcard").len(), 1);
    let outlier = all_checks(&review).find(|check| check["subject"] == "item/g:height");
    assert_eq!(outlier.unwrap()["rule"], Value::Null);
}

#[test]
fn a_model_without_values_is_reviewed_without_places() {
    let scratch = Scratch::new();
    scratch.write_all("in", (0..20).map(but_in(0, "<a>secret</a>", "<a>1</a>")));
    scratch.run("learn --no-values -o m in").expect(0);
    assert_eq!(
        findings(&review(&scratch, "m"), "outliers"),
        ["a: 19 of 20 are integers"]
    );
    let page = scratch.run("report m").expect(0).stdout;
    assert!(page.contains("19 of 20") && !page.contains("secret"));
}

#[test]
fn the_estimate_counts_documents_that_alone_show_a_pair() {
    let documents = [
        // Alone with two pairs, in two contexts of `n`: it counts once.
        "<r><a><n x='1'><p/></n></a><b><n x='1'/></b></r>",
        // Each is alone in its context, but not under the name `n`.
        "<r><a><n><q/></n></a><b><n/></b></r>",
        "<r><a><n/></a><b><n><q/></n></b></r>",
        "<r><a/></r>",
        "<other/>",
    ];
    let scratch = Scratch::new();
    scratch.write_all("in", documents);
    scratch.write("stream.log", documents.join("\n"));
    for inputs in ["in", "-l 3 in", "--concatenated stream.log"] {
        let estimate = &review(&scratch, inputs)["estimate"];
        assert_eq!(estimate["singular_documents"], 2, "{inputs}");
        assert_eq!(estimate["share"], 0.4);
    }
    let closing = scratch.run("infer in").expect(0).stderr;
    let clause = "; expect it to refuse about 46% of new documents\n";
    assert!(closing.ends_with(clause), "{closing}");
}

#[test]
fn the_estimate_claims_no_more_than_its_documents_can_show() {
    let scratch = Scratch::new();
    scratch.write_all("in", ["<a/>", "<b/>", "<c/>", "<d/>"]);
    let closing = scratch.run("infer in").expect(0).stderr;
    assert!(closing.contains("refuse over 75% of new"), "{closing}");
}

#[test]
fn two_documents_allow_no_estimate() {
    let scratch = Scratch::new();
    scratch.write_all("in", ["<a/>", "<b/>"]);
    assert_eq!(review(&scratch, "in")["estimate"]["share"], json!(null));
    let closing = scratch.run("infer in").expect(0).stderr;
    assert!(
        closing.contains("too few documents to estimate"),
        "{closing}"
    );
}

#[test]
fn the_outline_has_content_models_and_counts() {
    let scratch = Scratch::new();
    let document = |index: usize| {
        let note = ["<note>call first</note>", ""][index % 2];
        let count = if index == 4 { "two" } else { "2" };
        let line = |count| format!("<line unit='7'>{count}</line>");
        format!("<order>{}{}{note}</order>", line(count), line("1"))
    };
    scratch.write_all("in", (0..20).map(document));
    insta::assert_snapshot!(scratch.run("show in").expect(0).stdout, @r#"
    What to check first

     1. Outliers: order/line
        39 of 40 are integers; the other value, "two", is at in/004.xml:1
        So its type is string.
        Settle on any text:
          [[rule]]
          path = "//order/line"
          type = "string"
        Allow xs:int, and "two":
          [[rule]]
          path = "//order/line"
          type = "int"
          placeholders = ["two"]
        Allow only xs:int, against some samples:
          [[rule]]
          path = "//order/line"
          type = "int"
          overrule = true

        To take a choice, put its rule into rules.toml and add --rules rules.toml, or click it in `report`.

    Are these enough samples?

        Expect this schema to refuse under 5% of new documents.
        None of the 20 documents has a child or attribute that no other has under that parent.

    Roots of 20 documents
        order  -> order  20 of 20 (100%)

    order: 20 times in 20 documents
      = line+, note?
        line+  -> line  20 of 20 (100%), repeated in 20
        note?  string   10 of 20 (50%)

    line: 40 times in 20 documents
      = string
        @unit  int  40 of 40 (100%)
    "#);
}

#[test]
fn sample_text_cannot_steer_a_terminal() {
    let scratch = Scratch::new();
    let document = but_in(0, "<a>\u{9b}2J\u{202e}x&#13;y</a>", "<a>1</a>");
    scratch.write_all("in", (0..20).map(document));
    scratch.write("number.xml", "<a>1</a>");
    scratch.run("learn -o m number.xml").expect(0);
    for command in ["show in", "validate m in", "diff m in"] {
        for format in ["text", "json"] {
            let shown = scratch.run(&format!("{command} --format {format}")).stdout;
            assert!(shown.contains("2J"), "{shown}");
            assert!(!shown.contains(['\u{9b}', '\u{202e}', '\r']), "{shown}");
        }
    }
    let examples = &review(&scratch, "in")["types"][0]["value"]["examples"];
    assert_eq!(examples[1]["value"], "\u{9b}2J\u{202e}x\ry");
}

#[test]
fn the_toy_example_gives_the_automaton_of_the_paper() {
    let run = Scratch::new().run("show --format dot samples/paper/toy");
    let drawing = run.expect(0).stdout;
    let mut module = "";
    let mut states = vec![("q0", "q0".to_owned()), ("qf", "qf".to_owned())];
    let mut edges = Vec::new();
    for line in drawing.lines().map(str::trim) {
        let label = line.split('"').nth(1).unwrap_or("").trim();
        let state = |node: &str| &states.iter().find(|(known, _)| *known == node).unwrap().1;
        match line.split(' ').collect::<Vec<_>>()[..] {
            [only] if only.starts_with("label=") => module = label,
            [from, "->", to, _, ..] => edges.push(format!("{} {label} {}", state(from), state(to))),
            [node, ..] if node.starts_with('m') => {
                let exit = if line.contains("peripheries=2") {
                    "!"
                } else {
                    ""
                };
                states.push((node, format!("[{module} {label}{exit}]")));
            }
            _ => {}
        }
    }
    assert_eq!(states.len(), 2 + 3 + 2 + 2);
    assert_eq!(
        edges,
        [
            "q0 <a> / q0 [a ε]",
            "[a b!] </a> / q0 qf",
            "[a ε] <a> / (a, ε) [a/a ε]",
            "[a/a $!] </a> / (a, ε) [a a]",
            "[a a] <b> / (a, a) [a/b ε!]",
            "[a/b ε!] </b> / (a, a) [a b!]",
            "[a/b $!] </b> / (a, a) [a b!]",
            "[a b!] <b> / (a, b) [a/b ε!]",
            "[a/b ε!] </b> / (a, b) [a b!]",
            "[a/b $!] </b> / (a, b) [a b!]",
            "[a/a ε] decimal | NMTOKEN [a/a $!]",
            "[a/b ε!] language | base64Binary [a/b $!]",
        ]
    );
}

#[test]
fn equivalent_modules_are_drawn_once() {
    let document = b"<r><a><n>1</n></a><b><n>1</n></b></r>";
    let drawing = Scratch::new().pipe("show --format dot", document).stdout;
    assert_eq!(drawing.matches("subgraph").count(), 4);
    assert!(drawing.contains(r#"label="a/n\nand b/n""#), "{drawing}");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_sample_set() {
    let scratch = Scratch::new();
    let nil = "<a xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true'/>";
    scratch.write("samples/nil/a.xml", nil);
    for set in ["paper/toy", "orders", "news", "soap", "nil"] {
        let drawing = scratch
            .run(&format!("show --format dot samples/{set}"))
            .expect(0);
        let drawn = scratch.execute(Command::new("dot").arg("-Tsvg"), drawing.stdout.as_bytes());
        let drawn = drawn.expect(0);
        assert_eq!(drawn.stderr, "", "{set}");
        assert_eq!(
            drawn.stdout.matches("class=\"cluster\"").count(),
            drawing.stdout.matches("subgraph").count()
        );
    }
}

#[test]
fn the_rule_for_a_misspelt_root_picks_only_the_root() {
    let usual = "<order><a>1</a><x><ordr>1</ordr></x></order>";
    let review = review_of(13, but_in(12, "<ordr><a>1</a></ordr>", usual), "").to_string();
    assert!(review.contains(r#"path = \"/ordr\""#), "{review}");
    assert!(!review.contains(r#"path = \"//ordr\""#), "{review}");
}

#[test]
fn namesakes_of_a_parent_do_not_hide_a_slip_in_it() {
    let others = "<p><u>1</u><v>1</v><w>2</w><y>1</y><z>1</z><lat>1</lat></p>".repeat(5);
    let points = "<p><k>1</k><lan>1</lan></p><p><k>1</k><lat>1</lat></p>".repeat(20);
    let review = review_of(1, |_| format!("<r><a>{others}</a><b>{points}</b></r>"), "");
    assert_eq!(findings(&review, "similar-names").len(), 1, "{review}");
}
