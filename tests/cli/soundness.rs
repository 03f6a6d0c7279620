//! Odd samples are valid under their own schema in every validator, or a warning says why not.

mod patterns;

use crate::support::{Scratch, Validator};

const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema""#;

/// Writes the schema of `a.xml` to `s.xsd`, and returns the warnings.
fn infer(scratch: &Scratch, options: &str, sample: impl AsRef<[u8]>) -> String {
    scratch.write("a.xml", sample);
    let run = scratch.run(&format!("infer {options} -o s.xsd a.xml"));
    let said = run.expect(0).stderr;
    said.lines().filter(|l| l.contains("warning")).collect()
}

fn complaints(scratch: &Scratch, validators: &[Validator]) -> Vec<(String, String)> {
    let ask = |&validator| scratch.complaints(validator, "s.xsd", &["a.xml".to_owned()]);
    validators.iter().flat_map(ask).collect()
}

/// A feed whose `<v>` is always this word or `b`.
fn vocabulary(encoding: &str, word: &[u8]) -> Vec<u8> {
    let head = format!(r#"<?xml version="1.0" encoding="{encoding}"?><r>"#);
    let records = [b"<v>", word, b"</v><v>b</v>"].concat().repeat(200);
    [head.as_bytes(), &records, b"</r>"].concat()
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn words_on_which_decoders_differ_are_not_enumerated() {
    let scratch = Scratch::new();
    let words: [(&str, &[u8]); 11] = [
        ("windows-1258", b"a\xec"),
        ("windows-1255", b"\xf9\xd1"),
        ("windows-874", b"a\x92"),
        ("macintosh", b"\xc6"),
        ("macintosh", b"\xbd"),
        ("ISO-2022-JP", b"\x1b(J\\\x1b(B"),
        ("ISO-2022-JP", b"\x1b(J~\x1b(B"),
        ("Shift_JIS", b"\x81\x60"),
        ("GB18030", b"\xa8\xbc"),
        ("ISO-8859-7", b"\xb4"),
        ("KOI8-U", b"\xae"),
    ];
    for (encoding, word) in words {
        assert_eq!(infer(&scratch, "", vocabulary(encoding, word)), "");
        let mut validators = Validator::ALL.to_vec();
        // It reads no document in this encoding.
        validators.retain(|&it| it != Validator::Xerces || encoding != "macintosh");
        assert_eq!(complaints(&scratch, &validators), [], "{encoding}");
    }
}

#[test]
fn other_words_in_those_encodings_are() {
    let scratch = Scratch::new();
    for (encoding, word) in [("Shift_JIS", b"\x88\x9f"), ("EUC-KR", b"\xb0\xa1")] {
        assert_eq!(infer(&scratch, "", vocabulary(encoding, word)), "");
        assert!(scratch.read("s.xsd").contains("xs:enumeration"));
    }
    infer(&scratch, "", vocabulary("EUC-KR", b"\x81\x41"));
    assert!(!scratch.read("s.xsd").contains("xs:enumeration"));
}

#[test]
fn a_rule_that_enumerates_such_a_word_is_warned_of() {
    let scratch = Scratch::new();
    scratch.write("r.toml", "[[rule]]\npath = '//v'\nenumeration = true");
    let sample = vocabulary("Shift_JIS", b"\x81\x60");
    let warning = infer(&scratch, "--rules r.toml", sample);
    assert!(warning.contains("`～`") && warning.contains("Shift_JIS"));
}

/// A built-in type, its values between `|`, and what the warning says.
const TYPED: [(&str, &str, &str); 13] = [
    ("int", " 5 ", "has blanks round it"),
    ("date", " 2024-01-01", "has blanks round it"),
    ("QName", "p:a", "needs its prefix declared"),
    ("ID", "a|a", "must be unique"),
    ("IDREF", "a", "must match an ID"),
    ("double", "1e400", "validators differ"),
    ("time", "24:00:00", "validators differ"),
    ("decimal", "1234567890123456789012345", "validators differ"),
    ("int", "5|-7", ""),
    ("decimal", " 1.5 ", ""),
    ("string", "| a |", ""),
    ("anyURI", "|a/b.png|http://example.org/", ""),
    ("QName", "a", ""),
];

fn typed(builtin: &str, values: &str) -> String {
    let element = |value| format!(r#"<v xsi:type="xs:{builtin}">{value}</v>"#);
    let elements: String = values.split('|').map(element).collect();
    format!("<r {XSI}>{elements}</r>")
}

#[test]
fn disputed_values_of_built_in_xsi_types_are_warned_of() {
    let scratch = Scratch::new();
    for (builtin, values, cause) in TYPED {
        let warning = infer(&scratch, "", typed(builtin, values));
        assert!(warning.contains(cause), "{builtin}: {warning}");
        assert_eq!(warning.is_empty(), cause.is_empty(), "{warning}");
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn just_those_values_are_refused() {
    let scratch = Scratch::new();
    for (builtin, values, cause) in TYPED {
        infer(&scratch, "", typed(builtin, values));
        let complaints = complaints(&scratch, &Validator::ALL);
        assert_eq!(complaints.is_empty(), cause.is_empty(), "{builtin}");
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn every_namespace_gives_a_schema_that_compiles() {
    let schemes = "|x:|ab:|urn:|http:|HTTP:|file:|mailto:|news:|net.pipe:|ldap:|é:";
    let rests = "y|/|//|///x|//a|//a:/|//a:80|//a:x|//a:99999/|//:80|//u@a/|//u@v@a|//a b/|//a./|\
        //.a|//a..b|//-a|//é.de/|//a%20b/|//a,b|//?q|?q|a@b|a@|a:b|a\\b|\\\\a\\b|\\a|//a\\b|é|a b|\
        /a:b|%41|a[1]";
    let scratch = Scratch::new();
    for scheme in schemes.split('|') {
        // Each has a parent of its own, since one that cannot be declared opens its parent.
        let child = |(i, rest)| format!(r#"<p{i}><v xmlns="{scheme}{rest}">1</v></p{i}>"#);
        let children: String = rests.split('|').enumerate().map(child).collect();
        infer(&scratch, "", format!("<r>{children}</r>"));
        assert_eq!(complaints(&scratch, &Validator::ALL), [], "{scheme}");
    }
}

fn awkward_samples() -> [String; 3] {
    let shipment = |number| {
        let code = format!("<ship:shipRef>AB-{:04}</ship:shipRef>", 37 * number);
        format!(r#"<e><ref x="1"/><ship:box><ship:ref y="1"/>{code}</ship:box></e>"#)
    };
    let shipments: String = (0..200).map(shipment).collect();
    [
        // Two guests share the wildcard, one at the head and one after text.
        "<r xmlns:x='urn:x'><extensions><x:g/><a/><b/><c/><d/><e/>t<x:h/></extensions></r>".into(),
        "<r xmlns:p='urn:p' p:xmlns='1'><a/></r>".into(),
        // For xjc the second `RefType` takes its prefix, and so the name of a simple type.
        format!("<r xmlns='http://x.org/v/1.0' xmlns:ship='http://x.org/v/1.1'>{shipments}</r>"),
    ]
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn awkward_samples_are_valid_under_their_schemas() {
    for sample in awkward_samples() {
        let scratch = Scratch::new();
        infer(&scratch, "", &sample);
        assert_eq!(complaints(&scratch, &Validator::ALL), [], "{sample:.80}");
    }
}

#[test]
fn a_schema_has_no_character_that_steers_a_terminal() {
    let scratch = Scratch::new();
    infer(
        &scratch,
        "--annotate",
        vocabulary("UTF-8", "a\u{9b}\u{202e}".as_bytes()),
    );
    let schema = scratch.read("s.xsd");
    assert!(
        schema.contains("a&#155;&#8238;") && schema.is_ascii(),
        "{schema}"
    );
}
