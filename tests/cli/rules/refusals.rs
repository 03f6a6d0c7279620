//! The rules that are errors, and what the errors say.

use super::{Case, addresses, shops};

/// Each set of rules with its error.
fn errors(case: &Case, options: &str, attempts: &[&[&str]]) -> String {
    let titled =
        |rules: &&[&str]| format!("{}\n{}\n", rules.join("\n"), case.error(options, rules));
    attempts.iter().map(titled).collect()
}

#[test]
fn mistakes_in_the_file() {
    let Case(scratch) = Case::new(&["<a/>"]);
    let files: [&[u8]; 9] = [
        b"version = 2\nnovelty = true",
        b"version = '1'",
        b"[[rule]\n",
        b"[rule]\npath = '/a'",
        b"[[rules]]\npath = '/a'",
        b"\n[[rule]]\ntype = 'int'",
        b"[[rule]]\npath = '/a'",
        b"[namespaces]\np = 1",
        b"\n# caf\xe9",
    ];
    let error = |bytes: &&[u8]| {
        scratch.write("r.toml", bytes);
        scratch.run("infer --rules r.toml in").expect(2).stderr
    };
    insta::assert_snapshot!(files.iter().map(error).collect::<String>());
    let missing = scratch.run("infer --rules none.toml in").expect(2);
    assert!(missing.stderr.contains("none.toml: cannot read the rules"));
}

#[test]
fn mistakes_in_a_rule() {
    let attempts: &[&[&str]] = &[
        &["/shop optinal = true"],
        &["/shop optional = 1"],
        &["//zip optional = true; required = true"],
        &["//zip pattern = '^[0-9]+$'"],
        &["//zip pattern = '[0-9'"],
        &["//zip min = '1'"],
        &["//zip min = 2; max = 1"],
        &["//zip type = 'int'; max = 0.5"],
        &["//zip type = 'token'; max = 5"],
        &["//zip type = 'int'; max-length = 5"],
        &["//zip max-length = -1"],
        &["//zip type = ['int', 'date']; enumeration = ['04101']"],
        &["//zip remove = true; type = 'int'"],
        &["//zip after = 'size'; optional = true"],
        &["//note add = true"],
        &["/shop/* add = true"],
        &["/shop/note add = true; after = 'sise'"],
        &["/shap/note add = true"],
        &["//price/note add = true"],
        &["/shop remove = true; overrule = true"],
        &["//item unique = '@id'"],
        &["//item unique = '.'"],
        &["/shop type = 'datetime'"],
        &["/shop type = 'ID'"],
        &["/shop enumeration = [1]"],
        &["/shop enumeration = []"],
        &["/shop content = 'any'"],
        &["/shop name = '1st'"],
        &["/shop documentation = \"a\\u0000\""],
        &["//@kind repeatable = true"],
        &["shop optional = true"],
        &["/shop/ optional = true"],
        &["/shop/item[1] optional = true"],
        &["/@kind/zip optional = true"],
    ];
    insta::assert_snapshot!(errors(&shops(), "", attempts));
}

#[test]
fn rules_that_do_not_fit_the_samples() {
    let attempts: &[&[&str]] = &[
        &["/shop/itme/unit optional = true"],
        &["/shop/unit optional = true"],
        &["//height optional = true"],
        &["/shop/kind optional = true"],
        &["/shop/item/colour optional = true"],
        &["//geo:height optional = true"],
        &["/shop optional = true"],
        &["//zip content = 'unordered'"],
        &["//item type = 'int'"],
        &["//size type = 'int'"],
        &["//size enumeration = ['small']"],
        &["//zip type = 'int'; enumeration = ['4101', 'none']"],
        &["//zip extend-enumeration = ['1']"],
        &["//wifi enumeration = true"],
        &["//zip type = 'int'", "/shop/zip type = 'long'"],
        &[
            "//unit enumeration = false",
            "//unit extend-enumeration = ['g']",
        ],
        &["//zip content = 'open'; type = 'int'"],
        &["//unit optional = true", "//item content = 'open'"],
        &["//item/* name = 'Part'"],
        &["//zip name = 'Code'", "//size name = 'code'"],
    ];
    insta::assert_snapshot!(errors(&shops(), "", attempts));
}

#[test]
fn places_that_the_model_cannot_tell_apart() {
    let (case, rule) = (addresses(), ["/order/bill/address/zip name = 'Zip'"]);
    insta::assert_snapshot!(case.error("", &rule), @r"
    error: r.toml:2:1: with -l 2, the model cannot tell /order/bill/address/zip from /order/ship/address/zip
      help: learn from the documents with -l 3, or pick both with //address/zip
    ");
    assert!(case.error("-l 1", &rule).contains("with -l 3"));
    // Whether a child is there is a fact of its parent, so one ancestor fewer will do.
    let zips = case.declarations(
        "--strings",
        &["/order/bill/address/zip optional = true"],
        "zip",
    );
    assert_eq!(
        zips,
        ["type='xs:string' minOccurs='0'/>", "type='xs:string'/>"]
    );
}

#[test]
fn what_xsi_type_fixes() {
    let case = Case::new(&[
        "<r XSI><a xsi:type='T'><v>1</v></a><b xsi:type='T'><v>2</v></b><c xsi:type='xs:int'>3</c></r>",
    ]);
    let attempts: &[&[&str]] = &[
        &["/r/a/v type = 'byte'"],
        &["/r/c type = 'byte'"],
        &["/r name = 'T'"],
        &["/r/a name = 'U'", "/r/b name = 'U'"],
    ];
    insta::assert_snapshot!(errors(&case, "", attempts));
    let rules = ["//v type = 'byte'", "/r/a optional = true"];
    assert_eq!(case.declarations("", &rules, "v"), ["type='xs:byte'/>"]);
    let named = Case::new(&["<r XSI xsi:type='T'/>"]).error("", &["/r name = 'U'"]);
    assert!(named.contains("is named T by xsi:type"), "{named}");
}

#[test]
fn what_stands_below_any_type_has_one_declaration() {
    let case = Case::new(&[
        "<r XSI><v xsi:type='xs:int'>1</v><v><w>x</w></v></r>",
        "<w>1</w>",
    ]);
    let error = case.error("", &["/w type = 'int'"]);
    assert!(error.contains("so it has one declaration"), "{error}");
}

#[test]
fn a_global_attribute_must_take_its_values_in_open_content() {
    let case = Case::new(&["<r xmlns:p='urn:p' p:k='1'><a><b p:k='x'/></a></r>"]);
    let (typed, open) = ("/r/@p:k type = 'int'", "//a content = 'open'");
    assert!(case.schema("", &[typed]).contains("type=\"xs:int\""));
    assert!(
        case.error("", &[typed, open])
            .contains("the samples have \"x\"")
    );
}

#[test]
fn what_the_model_or_the_schema_does_not_hold() {
    let case = Case::new(&[]);
    let documents = (0..60).map(|n| format!("<r><id>{n}</id><map><k{n}>1</k{n}></map></r>"));
    case.0.write_all("in", documents);
    let attempts: &[&[&str]] = &[&["//id enumeration = true"], &["//k7 type = 'int'"]];
    insta::assert_snapshot!(errors(&case, "", attempts));
}

#[test]
fn a_path_with_exponentially_many_states_is_cut_short() {
    let case = Case::new(&["<a><a><b/></a><b><a/><b/></b></a>"]);
    let rule = format!("//a{} name = 'Deep'", "/*".repeat(40));
    assert!(case.error("-l 1", &[&rule]).contains("into too many"));
}

#[test]
fn values_on_which_validators_differ() {
    for (value, keys, reason) in [
        (
            "a  b",
            "type = 'anyURI'; enumeration = true",
            "some validator may refuse",
        ),
        ("1e400", "type = 'double'", "some validator may refuse"),
        (
            "NaN",
            "type = 'double'; enumeration = true",
            "whether NaN equals itself",
        ),
        (
            "true",
            "type = 'boolean'; enumeration = true",
            "cannot be enumerated",
        ),
        (
            " a",
            "type = 'string'; enumeration = true",
            "blanks round them",
        ),
    ] {
        let error = Case::new(&[&format!("<v>{value}</v>")]).error("", &[&format!("/v {keys}")]);
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn an_empty_xml_lang_in_opened_content_keeps_its_declaration() {
    let schema = Case::new(&["<r><a xml:lang=''/></r>"]).schema("", &["/r content = 'open'"]);
    assert!(
        schema.contains("<xs:attribute name=\"lang\" type=\"xs:string\"/>"),
        "{schema}"
    );
}
