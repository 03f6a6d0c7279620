//! What recovery reads past and what it refuses; XML 1.1; and NETCONF's framing.

use super::*;

fn recovering(options: &ReadOptions) -> ReadOptions {
    ReadOptions {
        recover: true,
        ..options.clone()
    }
}

fn names_the_flag(error: &Error) -> bool {
    error.hint().is_some_and(|hint| hint.contains("--recover"))
}

/// The events and the flaws of inputs that are refused, with the flag named, unless it is given.
fn recovered(options: &ReadOptions, inputs: &[&[u8]]) -> String {
    let describe = |input: &&[u8]| {
        let shown = input.escape_ascii();
        let lenient = read_with(&recovering(options), input);
        assert_eq!(lenient.errors, [], "{shown}");
        let strict = read_with(options, input);
        assert!(names_the_flag(&strict.errors[0]), "{shown}");
        let (trace, flaws) = (lenient.trace.escape_debug(), lenient.flaws_by_kind());
        let lines = format!("{shown}\n  {trace}\n  {}\n", flaws.join("\n  "));
        lines.replace("\\\"", "\"").replace("\\'", "'")
    };
    inputs.iter().map(describe).collect()
}

#[test]
fn flaws_in_values() {
    insta::assert_snapshot!(recovered(
        &ReadOptions::default(),
        &[
            b"<a k='&#xD83D;&#xDE00;'>&#55357;&#56832; &#x110000;</a>",
            b"<a k='1\x0b'>1\x002&#x1B;<![CDATA[\x01]]><!-- \x02 --></a>",
            b"<a>\n<b/>\x0c\n<b/>\xef\xbf\xbf</a>",
            b"<a k='?x=1&y=2'>R&D & co &</a>",
            b"<a>&#233 x&nbsp y</a>",
            b"<a k='1 < 2'>1 < 2, <5%, <= 3, <ann@example.net>, a<b</a>",
            b"<a k='&copy;'>caf&eacute;&own;</a>",
            b"<a k='\xe9'>caf\xe9<b>\xc3\xa9</b></a>",
            b"<?xml version='1.0' encoding='us-ascii'?><a>\xc3\xa9</a>",
        ]
    ));
}

#[test]
fn flaws_in_tags() {
    insta::assert_snapshot!(recovered(
        &ReadOptions::default(),
        &[
            b"<m:a m:k='1' xsi:nil='true'/>",
            b"<a k='1' j='2' k='1'/>",
            b"<a k='1' k='2'/>",
            b"<a p:k='1' q:k='2' xmlns:p='u' xmlns:q='u'/>",
            b"<a xmlns='u' xmlns='u'/>",
        ]
    ));
}

#[test]
fn flaws_round_the_root() {
    insta::assert_snapshot!(recovered(&ReadOptions::default(), &[
        b"<!DOCTYPE a [<!ENTITY e 'x'><!ELEMENT a (b <!ENTITY f 'y'>]><a>&e;&f;</a>",
        b"<!DOCTYPE a [<!ELEMENT a ANY>\n<a/>",
        b"<!DOCTYPE a SYSTEM 'a.dtd>\n<a/>",
        b"<!DOCTYPE a PUBLIC 'only this'><a/>",
        b"<!doctype a><a/>",
        b"<!DOCTYPE><a/>",
        b"Warning: stale\n<?xml version='1.0' encoding='latin1'?><a>\xe9</a>\nserved in < 1 s & done",
        b"HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\n\r\n<a/>",
        b"<br />\n<b>Notice</b>: x in <b>a.php</b><br />\n<?xml version='1.0'?><a/>",
        b"<!-- c --><?xml version='1.0'?><a/>",
        b"\xef\xbb\xbf\xef\xbb\xbf<a/>\0\0\x1a",
    ]));
}

#[test]
fn cut_off_documents() {
    insta::assert_snapshot!(recovered(
        &ReadOptions::default(),
        &[
            b"<a><b>1</b><b>2",
            b"<a><b/><b k='v",
            b"<a><b/></",
            b"<a><b/><!-- c",
            b"<a><b><![CDATA[x <y>",
            b"<a><b>&am",
            b"<a><b>\xc3",
            b"<a><b>1\0\0\0\0",
        ]
    ));
}

#[test]
fn messages_that_are_cut_short() {
    insta::assert_snapshot!(recovered(
        &concatenated(),
        &[
            b"<?xml version='1.0'?><a><b>1\n<?xml version='1.0'?><a/>",
            b"<?xml version='1.0'?><a><b k='\n<?xml version='1.0'?><a/>",
            b"<a><b>]]>]]><a/>]]>]]><a",
            b"12:00 sent <a/>\n12:01 got <b/>\n",
        ]
    ));
}

#[test]
fn a_compression_that_is_cut_off_is_a_cut() {
    struct Cut;
    impl Read for Cut {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::UnexpectedEof.into())
        }
    }
    let strict = ReadOptions::default();
    for (text, trace) in [("<a><b/><b", "<a><b></>…;"), ("<a/>", "<a></>;")] {
        let read = |options| record(Reader::new(options), text.as_bytes().chain(Cut), false);
        assert!(names_the_flag(only_error(&read(strict.clone()))));
        let lenient = read(recovering(&strict));
        assert_eq!(lenient.trace, trace);
        assert_eq!(lenient.flaws[0].kind, FlawKind::CutOff);
    }
}

#[test]
fn a_structure_in_doubt_is_refused_and_the_flag_is_not_named() {
    let inputs: &[&[u8]] = &[
        b"<a><b></c></a>",
        b"<a><b></a>",
        b"<a>x<br>y</a>",
        b"<a/></a>",
        b"<a/><a/>",
        b"<a k=1/>",
        b"<a k='1><b k='2'/></a>",
        b"<a><b k='1' <c/></a>",
        b"<a><!-- c <b/></a>",
        b"<a><![CDATA[x</a>",
        b"<a><b\xe9/></a>",
        b"<a xmlns='u' xmlns='v'/>",
        b"{\"a\": \"<b/>\"}",
        b"id,name\n1,x",
        b"",
    ];
    for input in inputs {
        let shown = input.escape_ascii();
        let lenient = read_with(&recovering(&ReadOptions::default()), input);
        assert_eq!(lenient.errors.len(), 1, "{shown}: {}", lenient.trace);
        assert!(!names_the_flag(only_error(&lenient)), "{shown}");
        assert!(!names_the_flag(only_error(&read(input))), "{shown}");
    }
}

#[test]
fn xml_1_1_has_control_references_more_line_ends_and_undeclaring() {
    let read_1_1 = |body: &str| read(format!("<?xml version='1.1'?>{body}"));
    assert_eq!(
        read_1_1("<a k='&#1;'>&#x1B;</a>").trace,
        "?<a k=\"\u{fffd}\"[unknown]>\u{fffd}[unknown]</>;"
    );
    assert_eq!(
        read_1_1("<a\u{85}>1\r\u{85}2\u{2028}3</a>").trace,
        "?<a>1\n2\n3</>;"
    );
    assert_eq!(read_1_1("<a xmlns:p='u'><b xmlns:p=''/></a>").errors, []);
    for body in ["<a>&#0;</a>", "<a>\x1b</a>", "<p:a xmlns:p=''/>"] {
        only_error(&read_1_1(body));
    }
    let stream = "<?xml version='1.1'?><a>&#1;</a><?xml version='1.0'?><a>\u{85}</a><a>&#1;</a>";
    assert_eq!(
        read_with(&concatenated(), stream).trace,
        "?<a>\u{fffd}[unknown]</>;<a>\u{85}</>;<a>!1:65;"
    );
}

#[test]
fn the_end_of_a_netconf_message_stands_between_documents() {
    let stream = "<a/>]]>]]><?xml version='1.0'?><b/>\n]]>]]>\n]]>]]><c/>]]>]]>";
    let recorder = read_with(&concatenated(), stream);
    assert_eq!(recorder.trace, "<a></>;<b></>;<c></>;");
    let hint = only_error(&read(stream)).hint().unwrap().to_owned();
    assert!(hint.contains("--concatenated"), "{hint}");
    let damaged = read_with(&concatenated(), "<a><b></a>]]>]]><c/>");
    assert_eq!(damaged.trace, "<a><b>!1:7;<c></>;");
}

#[test]
fn an_entity_that_broke_the_doctype_can_still_be_used() {
    let input =
        br#"<!DOCTYPE a [<!ENTITY co "A&nbsp;B"><!ATTLIST a by CDATA "&co;">]><a by="&co;"/>"#;
    let reading = read_with(&recovering(&ReadOptions::default()), input);
    assert_eq!(reading.errors, []);
}

#[test]
fn an_open_comment_swallows_no_document_whatever_blank_its_declaration_has() {
    let options = ReadOptions {
        concatenated: true,
        ..recovering(&ReadOptions::default())
    };
    for blank in [" ", "\n", "\t"] {
        let input = format!("<a><!-- x\n<?xml{blank}version='1.0'?><second/>");
        let trace = read_with(&options, input.as_bytes()).trace;
        assert!(trace.contains("second"), "{blank:?}: {trace}");
    }
}

#[test]
fn text_before_a_declaration_of_another_version_names_the_flag() {
    let reading = read_with(&concatenated(), "banner<?xml version='1.1'?><a/>");
    assert!(names_the_flag(&reading.errors[0]), "{}", reading.errors[0]);
}
