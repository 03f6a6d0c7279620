//! `--rules`.

mod members;
mod noise;
mod refusals;
mod values;

use crate::support::Scratch;

const FROZEN: &str = include_str!("../frozen/version-1.rules.toml");
const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema""#;

/// Sample documents in `in/`, each many times over so that the fit has ample evidence.
struct Case(Scratch);

impl Case {
    fn new(documents: &[&str]) -> Self {
        let scratch = Scratch::new();
        let documents = documents.iter().map(|text| text.replace("XSI", XSI));
        scratch.write_all("in", documents.cycle().take(60));
        Self(scratch)
    }

    /// Each of `rules` is a path, a blank, and keys with `; ` between them.
    fn write(&self, rules: &[&str]) {
        let table = |rule: &&str| {
            let (path, keys) = rule.split_once(' ').unwrap();
            format!("[[rule]]\npath = '{path}'\n{}\n", keys.replace("; ", "\n"))
        };
        let text: String = rules.iter().map(table).collect();
        self.0.write("r.toml", text);
    }

    fn schema(&self, options: &str, rules: &[&str]) -> String {
        self.write(rules);
        self.0.schema(&format!("{options} --rules r.toml in"))
    }

    /// The declarations of an element or attribute, without their start.
    fn declarations(&self, options: &str, rules: &[&str], name: &str) -> Vec<String> {
        let start = format!(" name=\"{name}\" ");
        let rest = |line: &str| Some(line.split_once(&start)?.1.replace('"', "'"));
        self.schema(options, rules)
            .lines()
            .filter_map(rest)
            .collect()
    }

    fn error(&self, options: &str, rules: &[&str]) -> String {
        self.write(rules);
        let arguments = format!("infer -o refused.xsd {options} --rules r.toml in");
        let run = self.0.run(&arguments).expect(2);
        assert!(!self.0.path("refused.xsd").exists());
        run.stderr
    }

    /// Asserts that xmllint takes the samples and `valid`, and refuses `invalid`.
    #[track_caller]
    fn judge(&self, options: &str, rules: &[&str], valid: &[&str], invalid: &[&str]) {
        self.schema(options, rules);
        let invalid = self.0.write_all("invalid", invalid);
        let all = [
            self.0.list("in"),
            self.0.write_all("valid", valid),
            invalid.clone(),
        ];
        assert_eq!(
            self.0.refused_by_xmllint("out/schema.xsd", &all.concat()),
            invalid
        );
    }
}

impl Case {
    /// One sample: a root with these lines in it, from line 2 on.
    fn feed(lines: impl IntoIterator<Item = String>) -> Self {
        let scratch = Scratch::new();
        let lines = Vec::from_iter(lines).join("\n");
        scratch.write("in/feed.xml", format!("<r>\n{lines}\n</r>"));
        Self(scratch)
    }

    /// Asserts that the three validators and `validate` take `valid` and refuse `invalid`, and take
    /// the samples unless some are left out. Returns the warnings.
    #[track_caller]
    fn agree(&self, options: &str, rules: &[&str], valid: &[&str], invalid: &[&str]) -> String {
        self.write(rules);
        let (scratch, options) = (&self.0, format!("{options} --rules r.toml"));
        scratch.run("learn -q -o m.model in").expect(0);
        let said = scratch
            .run(&format!("infer -o s.xsd {options} m.model"))
            .expect(0)
            .stderr;
        let warnings = String::from_iter(
            said.split_inclusive('\n')
                .filter(|line| line.starts_with("warning")),
        );
        let mut all = scratch.write_all("valid", valid);
        if !warnings.contains("overruled") && !warnings.contains("trimmed") {
            all.extend(scratch.list("in").into_iter().take(4));
        }
        for name in &all {
            scratch
                .run(&format!("validate {options} m.model {name}"))
                .expect(0);
        }
        let invalid = scratch.write_all("invalid", invalid);
        for name in &invalid {
            scratch
                .run(&format!("validate {options} m.model {name}"))
                .expect(1);
        }
        all.extend(invalid.clone());
        assert_eq!(
            scratch.refused_by_all("s.xsd", &all),
            invalid,
            "{}",
            scratch.read("s.xsd")
        );
        scratch
            .run(&format!("report -q -o page.html {options} m.model"))
            .expect(0);
        warnings
    }
}

fn shops() -> Case {
    let shop = |kind, size, unit, currency| {
        format!(
            "<shop xmlns:g='urn:example:geo' kind='{kind}'><zip>04101</zip><size>{size}</size>\
             <g:height>12</g:height><item><unit>{unit}</unit><price currency='{currency}'>1.5</price>\
             </item><extras><wifi/></extras></shop>"
        )
    };
    Case::new(&[
        &shop("type 1", "small", "kg", "EUR"),
        &shop("type 2", "large", "litre", "USD"),
    ])
}

fn addresses() -> Case {
    let address = |zip| format!("<address><zip>{zip}</zip></address>");
    let (bill, ship) = (address("04101"), address("SW1 9"));
    Case::new(&[&format!(
        "<order><bill>{bill}</bill><ship>{ship}</ship></order>"
    )])
}

#[test]
fn the_frozen_file_of_version_1_keeps_its_meaning() {
    let Case(scratch) = shops();
    scratch.write("r.toml", FROZEN);
    insta::assert_snapshot!(scratch.schema("--rules r.toml in"));
}

#[test]
fn the_frozen_file_with_all_keys_keeps_its_meaning() {
    let Case(scratch) = shops();
    scratch.write(
        "r.toml",
        include_str!("../frozen/version-1-all-keys.rules.toml"),
    );
    insta::assert_snapshot!(scratch.schema("--rules r.toml in"));
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let Case(scratch) = shops();
    let text = format!("{FROZEN}documentation = '''\nCafé\nand bar'''\n");
    scratch.write("r.toml", &text);
    let expected = scratch.schema("--rules r.toml in");
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 4] = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        marked.into_bytes(),
    ];
    for bytes in files {
        scratch.write("r.toml", bytes);
        assert_eq!(scratch.schema("--rules r.toml in"), expected);
    }
}

#[test]
fn no_rules_change_nothing() {
    let case = shops();
    assert_eq!(case.schema("", &[]), case.0.schema("in"));
}

#[test]
fn the_order_of_rules_does_not_matter() {
    let case = shops();
    let mut rules = [
        "//item content = 'unordered'",
        "//unit repeatable = true; extend-enumeration = ['m']",
        "//item/unit extend-enumeration = ['g']",
        "/shop/* optional = true",
    ];
    let forwards = case.schema("", &rules);
    rules.reverse();
    assert_eq!(case.schema("", &rules), forwards);
}

#[test]
fn a_rule_leaves_the_other_places_of_a_shared_type_alone() {
    let (case, rule) = (addresses(), ["/order/bill/address/zip type = 'int'"]);
    let zips = case.declarations("--strings -l 3", &rule, "zip");
    assert_eq!(zips, ["type='xs:int'/>", "type='xs:string'/>"]);
}

#[test]
fn a_copy_counts_only_its_own_places() {
    let case = Case::new(&["<r><a><x><y/></x></a><b><x/><x/></b></r>"]);
    let schema = case.schema("--fit loose --annotate", &["/r/b/x name = 'Second'"]);
    let (_, second) = schema
        .split_once("<xs:complexType name=\"Second\"")
        .unwrap();
    assert!(
        second.contains("Seen 120 times") && second.contains("Present in 0 of 120"),
        "{second}"
    );
}

#[test]
fn a_path_can_pick_one_level_of_a_recursion() {
    let case = Case::new(&["<n id='1'><n id='x'><n id='y'/></n></n>"]);
    let ids = case.declarations("--fit loose", &["/n/@id type = 'int'"], "id");
    assert_eq!(ids, ["type='xs:int'/>", "type='xs:string'/>"]);
    let ids = case.declarations("--fit loose", &["//n//n/@id type = 'NCName'"], "id");
    assert_eq!(ids, ["type='xs:string'/>", "type='xs:NCName'/>"]);
}

#[test]
fn names_are_spelled_as_the_samples_or_the_file_do() {
    let case = Case::new(&["<r xmlns='urn:main' xmlns:p='urn:p'><v p:k='1' k='2'>3</v></r>"]);
    for path in ["/r/v", "/main:r/main:v"] {
        let rules = [&format!("{path}/@p:k type = 'byte'"), "//@k type = 'short'"];
        let found = case.declarations("", &rules, "k");
        assert_eq!(
            found,
            ["type='xs:byte'/>", "type='xs:short' use='required'/>"]
        );
    }
    let rebound = "//p:v type = 'byte'; [namespaces]; p = 'urn:main'";
    assert!(case.schema("", &[rebound]).contains("base=\"xs:byte\""));
}

#[test]
fn a_type_is_taken_whenever_every_validator_takes_the_samples() {
    for (builtin, value) in [
        ("int", "007"),
        ("anyURI", "img/a.png#top"),
        ("token", "two  words"),
        ("NMTOKENS", "a-b c"),
        ("QName", "plain"),
        ("boolean", "1"),
        ("gYear", "1066"),
    ] {
        let case = Case::new(&[&format!("<v>{value}</v>")]);
        let found = case.declarations("", &[&format!("/v type = '{builtin}'")], "v");
        assert_eq!(found, [format!("type='xs:{builtin}'/>")]);
    }
}

#[test]
fn a_repeated_choice_becomes_optional_with_any_member() {
    let case = Case::new(&["<r><a/><b/><a/></r>", "<r><b/><b/></r>", "<r><a/></r>"]);
    let choice = |rule| {
        let schema = case.schema("", &[rule]);
        let line = schema.lines().find(|line| line.contains("<xs:choice"));
        line.unwrap().trim().replace('"', "'")
    };
    assert_eq!(
        choice("/r/* repeatable = true"),
        "<xs:choice maxOccurs='unbounded'>"
    );
    assert_eq!(
        choice("/r/b optional = true"),
        "<xs:choice minOccurs='0' maxOccurs='unbounded'>"
    );
}

#[test]
fn a_very_deep_document_needs_no_stack() {
    let names: Vec<_> = (0..5000).map(|depth| format!("e{depth}>")).collect();
    let document = format!(
        "<{}1</{}",
        names.join("<"),
        names.into_iter().rev().collect::<Vec<_>>().join("</")
    );
    let case = Case::new(&[]);
    case.0.write("in/deep.xml", document);
    let found = case.declarations("--max-depth 5000", &["//e1//e4999 type = 'byte'"], "e4999");
    assert_eq!(found, ["type='xs:byte'/>"]);
}

#[test]
#[ignore = "needs xmllint"]
fn the_sample_rules_take_the_sample_orders() {
    let scratch = Scratch::new();
    scratch.schema("--rules samples/orders.rules.toml samples/orders");
    let orders = scratch.list("samples/orders");
    assert_eq!(
        scratch.refused_by_xmllint("out/schema.xsd", &orders),
        [""; 0]
    );
}

#[test]
#[ignore = "needs xmllint"]
fn values_keep_room_for_blanks_and_padding() {
    let case = Case::new(&["<v> 07 </v>", "<v/>", "<v>8</v>"]);
    case.judge("", &["/v type = 'byte'"], &["<v>9</v>"], &["<v>200</v>"]);
    let rule = ["/v type = 'int'; enumeration = ['7', '8', '10']"];
    case.judge("", &rule, &["<v>010</v>"], &["<v>9</v>"]);
}

#[test]
#[ignore = "needs xmllint"]
fn content_that_names_a_child_twice_stays_deterministic() {
    let case = Case::new(&["<r><a/><b/><a/></r>"]);
    let (valid, invalid) = (["<r><a/><a/></r>"], ["<r><a/></r>", "<r><b/><a/></r>"]);
    case.judge(
        "--fit tight -k 3",
        &["//b optional = true"],
        &valid,
        &invalid,
    );
    let rules = ["/r/* optional = true"];
    let valid = ["<r/>", "<r><a/></r>", "<r><b/><a/></r>"];
    case.judge("--fit tight -k 3", &rules, &valid, &["<r><b/><b/></r>"]);
    let rules = ["//a repeatable = true", "//b optional = true"];
    let valid = ["<r><a/><a/><a/></r>", "<r><a/><a/><b/><a/><a/></r>"];
    case.judge("--fit tight -k 3", &rules, &valid, &["<r><b/><b/></r>"]);
}

#[test]
#[ignore = "needs xmllint"]
fn unordered_and_open_content_take_what_they_promise() {
    let case = Case::new(&["<r><a/><b/></r>"]);
    let (swapped, twice) = ("<r><b/><a/></r>", "<r><a/><b/><a/></r>");
    let unordered = "/r content = 'unordered'";
    case.judge("", &[unordered], &[swapped], &[twice, "<r><a/></r>"]);
    case.judge(
        "",
        &[unordered, "//a repeatable = true"],
        &[twice],
        &["<r/>"],
    );
    let valid = ["<r><a><new k='1'>x</new></a><b/></r>"];
    case.judge("", &["//a content = 'open'"], &valid, &[swapped]);
}

/// Items with an extension point, whose `title`, `size` and `g:height` stand at most once.
fn items() -> Case {
    let case = Case::new(&[]);
    let item = |n: usize| {
        let (title, size) = ("<title>a b</title>", "<size>1</size>");
        let guest = match n % 4 {
            0 => format!("<p:extra xmlns:p='urn:p{n}'/>"),
            _ => "<g:height xmlns:g='urn:geo'>2</g:height>".to_owned(),
        };
        match n % 2 {
            0 => format!("<item>{title}<tag/>{size}<tag/>{guest}</item>"),
            _ => format!("<item>{size}<tag/>{title}{guest}</item>"),
        }
    };
    case.0.write_all("in", (0..60).map(item));
    case
}

#[test]
fn a_repeatable_child_leaves_the_constraint() {
    let case = items();
    let fields = |rules: &[&str]| {
        let schema = case.schema("", rules);
        ["title", "size", "g:height"].map(|name| schema.contains(&format!("xpath=\"{name}\"")))
    };
    assert_eq!(fields(&["/item content = 'unordered'"]), [true; 3]);
    assert_eq!(fields(&["//size repeatable = true"]), [true, false, true]);
    assert_eq!(
        fields(&["//g:height repeatable = true"]),
        [true, true, false]
    );
    // A field must have a simple value.
    assert_eq!(fields(&["//title content = 'open'"]), [false, true, true]);
}

#[test]
#[ignore = "needs xmllint"]
fn rules_keep_an_extension_point_open() {
    let height =
        |value| format!("<item><g:height xmlns:g='urn:geo'>{value}</g:height><tag/></item>");
    let rules = ["/item content = 'unordered'", "//g:height type = 'byte'"];
    let valid = [&height(100), "<item><n:new xmlns:n='urn:new'/></item>"];
    items().judge("", &rules, &valid, &[&height(200), "<item><new/></item>"]);
}

#[test]
fn a_replaced_content_model_loses_its_reasons() {
    let reasons = |case: &Case, rules: &[&str]| {
        case.write(rules);
        case.0
            .run("show --format json --rules r.toml in")
            .expect(0)
            .stdout
    };
    let (case, reason) = (items(), "any child from another namespace");
    assert!(reasons(&case, &[]).contains(reason));
    assert!(!reasons(&case, &["/item content = 'open'"]).contains(reason));
    let (case, reason) = (Case::new(&["<r><a/></r>", "<r><b/></r>"]), "a choice:");
    case.0.write("in/rare.xml", "<r><c/></r>");
    assert!(reasons(&case, &[]).contains(reason));
    assert!(!reasons(&case, &["/r content = 'unordered'"]).contains(reason));
}

#[test]
fn rules_reach_the_global_children_of_any_type() {
    let case = Case::new(&["<r XSI><v xsi:type='xs:int'>1</v><v><w><x>1</x></w></v><x>2</x></r>"]);
    let found = case.declarations("", &["//w/x type = 'byte'"], "x");
    assert_eq!(found, ["type='xs:decimal'/>", "type='xs:byte'/>"]);
    assert_eq!(
        case.declarations("", &["//w content = 'open'"], "x").len(),
        1
    );
    let error = case.error("", &["//w name = 'W'; optional = true"]);
    assert!(error.contains("whose type is built in"), "{error}");
}

#[test]
fn a_repeat_in_xs_all_is_a_warning() {
    let case = Case::new(&["<r><a/><b/></r>", "<r><b/><a/></r>"]);
    case.write(&["//a repeatable = true"]);
    let run = case.0.run("infer --rules r.toml in").expect(0);
    assert!(run.stdout.contains("<xs:choice maxOccurs=\"unbounded\">"));
    assert!(run.stderr.contains("line 3 frees the siblings of /r/a too"));
}
