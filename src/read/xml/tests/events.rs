//! What the handler is told about good documents.

use super::*;

#[track_caller]
fn check(input: &str, trace: &str) {
    let recorder = read(input);
    assert_eq!(recorder.errors, []);
    assert_eq!(recorder.trace, trace);
}

#[test]
fn text_is_joined_across_references_cdata_and_comments() {
    check(
        "<a>1 &amp;<!-- c --> &#x32;<?p q?><![CDATA[<3]]]]>&gt;</a>",
        "<a>1 & 2<3]]>[cdata]</>;",
    );
    check("<a> <![CDATA[]]><b/>\n</a >", "<a> [cdata]<b></>\n</>;");
    check(
        "<a>\u{feff}\u{feff}<b/>\u{feff}</a>",
        "<a>\u{feff}\u{feff}<b></>\u{feff}</>;",
    );
}

#[test]
fn line_ends_and_attribute_values_are_normalized() {
    check(
        "<a k='1\r\n2\t3&#10;'>\r\n\r\r\n&#13;</a>",
        "<a k=\"1 2 3\\n\">\n\n\n\r</>;",
    );
}

#[test]
fn namespaces_are_scoped() {
    check(
        "<a p:k='1' k='2' xmlns='d' xmlns:p='&#112;'><p:b xmlns:p='q'/><p:b/><c xmlns='' xml:id='i'/></a>",
        "<{d}a {p}k=\"1\" k=\"2\"><{q}b></><{p}b></><c {http://www.w3.org/XML/1998/namespace}id=\"i\"></></>;",
    );
}

#[test]
fn xsi_type_is_resolved() {
    let xsi = crate::base::name::XSI;
    for (value, verdict) in [
        (" p:T ", "is {q}T>"),
        ("T", "is {d}T>"),
        ("z:T", "is no name: z:T>"),
        (" 1 ", "is no name: 1>"),
    ] {
        let trace = read(format!(
            "<a i:type='{value}' xmlns:i='{xsi}' xmlns:p='q' xmlns='d'/>"
        ))
        .trace;
        assert!(trace.contains(verdict), "{trace}");
    }
    check(
        "<a type='T' p:type='T' xmlns:p='q'/>",
        "<a type=\"T\" {q}type=\"T\"></>;",
    );
}

#[test]
fn entities_may_hold_markup_and_other_entities() {
    check(
        r#"<!DOCTYPE r [<!ENTITY n "4&#50;"><!ENTITY n "0"><!ENTITY p "x<p k='&n;'>&n;</p>y">]><r>(&p;&p;)</r>"#,
        "<r>(x<p k=\"42\">42</>yx<p k=\"42\">42</>y)</>;",
    );
    check(
        r#"<!DOCTYPE r [<!ENTITY % d "<!ENTITY e '&#38;#38;#60;'>">%d;]><r k="&e;">&e;</r>"#,
        "<r k=\"<\"><</>;",
    );
}

#[test]
fn the_dtd_supplies_defaults_and_types() {
    check(
        "<!DOCTYPE r [<!ATTLIST r xmlns CDATA #FIXED 'd' u CDATA ' m ' t NMTOKENS #IMPLIED e (a|b) ' a '>\
         <!ATTLIST r u CDATA 'late'>]><r t=' x  y ' e='b'><r/></r>",
        "<{d}r t=\"x y\" e=\"b\" u=\" m \"[default]><{d}r u=\" m \"[default] e=\"a\"[default]></></>;",
    );
}

#[test]
fn an_entity_from_outside_is_unknown_text_with_one_warning() {
    let recorder = read(
        "<!DOCTYPE r SYSTEM 'r.dtd' [<!ENTITY x SYSTEM 'x.txt'>]>\n<r k='&a;'>M&uuml;ller<b>&x;</b></r>",
    );
    assert_eq!(
        recorder.trace,
        "?<r k=\"\"[unknown]>Mller[unknown]<b>[unknown]</></>;"
    );
    assert!(recorder.warnings[0].starts_with("in.xml:2: `&a;` depends on an external file"));
}

#[test]
fn declarations_after_an_unread_parameter_entity_are_not_used() {
    let subset = "<!DOCTYPE r [<!ENTITY % x SYSTEM 'x'>%x;<!ATTLIST r k CDATA 'v'>]><r/>";
    check(subset, "<r></>;");
    check(
        &format!("<?xml version='1.0' standalone='yes'?>{subset}"),
        "<r k=\"v\"[default]></>;",
    );
}

#[test]
fn positions_count_lines_and_characters() {
    let recorder = read("<!DOCTYPE é [<!ENTITY e '<c/>'>]>\r\n<é>ü\r<b/><!---->x&e;</é>");
    let short = |it: &Position| format!("{}:{}", it.line, it.column);
    let positions = recorder
        .positions
        .iter()
        .map(|(text, tag)| format!("{} {}", short(text), short(tag)));
    assert_eq!(
        Vec::from_iter(positions),
        [
            "2:1 2:1",
            "2:4 3:1",
            "3:1 3:1",
            "3:12 3:13",
            "3:13 3:13",
            "3:16 3:16"
        ]
    );
}

#[test]
fn spellings_start_again_without_losing_the_scope() {
    let children = String::from_iter((0..70_000).map(|number| format!("<p:n{number}/>")));
    let document = format!("<p:a xmlns:p='1'><p:b xmlns:p='2'>{children}</p:b><p:b/></p:a>");
    let recorder = record(
        Reader::new(ReadOptions::default()),
        document.as_bytes(),
        true,
    );
    assert_eq!(recorder.forgettings, 1);
    assert!(recorder.trace.ends_with("<{2}n69999></></><{1}b></></>;"));
}

#[test]
fn a_reader_is_fit_for_the_next_input_however_the_last_one_ended() {
    let mut reader = Reader::with_chunk_size(ReadOptions::default(), 8);
    let mut recorder = Recorder::default();
    let refused = "<a><b/><b/><b/><b/><b/><b/><b/><refused/><c/><d/><e/><f/><g/><h/></a>";
    for first in [
        "<!DOCTYPE a [<!ENTITY e '<b>'>]><a xmlns='d'>x&e;",
        "<a xmlns='d' k",
        refused,
    ] {
        for input in [first, "<h><g/><z/></h>"] {
            recorder.trace.clear();
            let result = reader.read(&"in.xml".into(), input.as_bytes(), &mut recorder, true);
            assert_eq!(result, Ok(()));
        }
        assert_eq!(recorder.trace, "<h><g></><z></></>;");
    }
    assert_eq!(recorder.errors.len(), 3);
}
