//! What the user is told about bad documents.

use super::*;
use crate::ErrorKind;

fn report(inputs: &[&[u8]]) -> String {
    let explain = |input: &&[u8]| {
        let recorder = read(input);
        assert_eq!(only_error(&recorder).kind(), ErrorKind::Malformed);
        format!("{}\n", recorder.errors[0])
    };
    inputs.iter().map(explain).collect()
}

#[test]
fn files_that_are_not_xml() {
    insta::assert_snapshot!(report(&[
        b"",
        b" \n",
        b"<!-- only this -->",
        b"{\"id\": 1}",
        b"id,name\n1,x",
        b"<!doctype html>\n<html><body>Not found",
        b"<html>\n<head><meta charset=utf-8></head></html>",
        b"PK\x03\x04\x14\0",
        b"%PDF-1.7",
        b"\xff\xfe\0\0<\0\0\0",
    ]));
}

#[test]
fn cut_off_files() {
    insta::assert_snapshot!(report(&[
        b"<a><b>text",
        b"<a>\n<b k=\"v",
        b"<a><!-- c",
        b"<a><![CDATA[x]]",
        b"<a>&am",
        b"<a><",
        b"<?xml version='1.0'",
        b"<!DOCTYPE a [<!ENTITY e 'x'>",
    ]));
}

#[test]
fn mistakes_in_content() {
    insta::assert_snapshot!(report(&[
        b"<a>R & D</a>",
        b"<a href='?x=1&y=2'/>",
        b"<a>1&nbsp;kg</a>",
        b"<a>&#1;</a>",
        b"<a>1 < 2</a>",
        b"<a>]]></a>",
        b"<a>\x1b[31m</a>",
        b"<a>\xef\xbf\xbe</a>",
        b"<a>\n\t<b></c>\n</a>",
        b"<a><!-- x -- y --></a>",
        b"<a><![cdata[x]]></a>",
        b"<a/></a>",
        b"<a/>text",
        b"<a/>\n<a/>",
        b"<a/>\n<?xml version='1.0'?><a/>",
        b"<!-- c --><?xml version='1.0'?><a/>",
        b"<?xml encoding='UTF-8'?><a/>",
    ]));
}

#[test]
fn mistakes_in_tags() {
    insta::assert_snapshot!(report(&[
        b"<1a/>",
        b"<a:b:c/>",
        b"<soap:Envelope/>",
        b"<a p:k='1'/>",
        b"<a k='1' k='2'/>",
        b"<a p:k='1' q:k='2' xmlns:p='u' xmlns:q='u'/>",
        b"<a k='1'j='2'/>",
        b"<a k=1/>",
        b"<a checked/>",
        b"<a k='1><b k='2'/></a>",
        b"<a xmlns:p=''/>",
        b"<a xmlns:xml='u'/>",
    ]));
}

#[test]
fn mistakes_in_the_dtd() {
    insta::assert_snapshot!(report(&[
        b"<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>",
        b"<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>",
        b"<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>",
        b"<!DOCTYPE a [<!ENTITY e '</a>'>]><a>&e;",
        b"<!DOCTYPE a [<!ENTITY e '&#60;'>]><a k='x&e;'/>",
        b"<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a k='&e;'/>",
        b"<!DOCTYPE a [<!ENTITY % p '&#37;p;'>%p;]><a/>",
        b"<!DOCTYPE a SYSTEM 'a.dtd'><a xmlns='&ns;'/>",
    ]));
}

#[test]
fn a_long_line_is_clipped_around_the_fault() {
    let filler = "é".repeat(100_000);
    let document = format!("<a>{filler}& {filler}</a>");
    let recorder = record(
        Reader::new(ReadOptions::default()),
        document.as_bytes(),
        false,
    );
    let shown = only_error(&recorder).to_string();
    let lines = Vec::from_iter(shown.lines());
    assert!(lines[0].starts_with("in.xml:1:100004: "));
    assert_eq!(
        lines[1],
        format!("  | …{}& {}…", &filler[..120], &filler[..76])
    );
    assert_eq!(lines[2], format!("  | {}^", " ".repeat(61)));
}

#[test]
fn an_error_of_the_handler_gets_its_place() {
    let recorder = read("<a>\n  <refused/><b/></a>");
    assert_eq!(recorder.trace, "<a>!2:3;");
    assert_eq!(
        only_error(&recorder).to_string(),
        "in.xml:2:3: the handler refuses this\n  |   <refused/><b/></a>\n  |   ^"
    );
}

#[test]
fn a_failing_input_is_an_io_error() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    for options in [ReadOptions::default(), concatenated()] {
        let recorder = record(Reader::new(options), b"<a><b/>".chain(Broken), false);
        assert_eq!(recorder.trace, "<a><b></>!1:8;");
        assert_eq!(recorder.errors[0].kind(), ErrorKind::Io);
    }
}
