//! Concatenated documents, and going on after a bad one.

use super::*;

/// Compares the root and the fate of each document: `a` for a good one, `!` for a bad one.
#[track_caller]
fn check(input: impl AsRef<[u8]>, expected: &str) {
    let trace = read_with(&concatenated(), input).trace;
    let fate = |document: &str| match document {
        "?" => "?".to_owned(),
        _ if document.contains('!') => "!".to_owned(),
        _ => document[1..]
            .chars()
            .take_while(char::is_ascii_alphabetic)
            .collect(),
    };
    let fates = Vec::from_iter(trace.split_terminator(';').map(fate));
    assert_eq!(fates.join(" "), expected, "{trace}");
}

const DECLARATION: &str = "<?xml version='1.0'?>";

#[test]
fn documents_and_fragments_follow_one_another() {
    check("<a/><b>x</b>\n<c/>", "a b c");
    check(
        format!("\n{DECLARATION}<a/><!-- c -->\n\u{feff}{DECLARATION}<b/><!DOCTYPE c><c/><?p?>\n"),
        "a b c",
    );
    check("", "!");
    check(format!("<a/>{DECLARATION}"), "a !");
}

#[test]
fn nothing_leaks_from_one_document_into_the_next() {
    let stream =
        "<!DOCTYPE a [<!ENTITY e 'x'><!ATTLIST a k CDATA 'v'>]><a xmlns='d'>&e;</a><a/><a>&e;</a>";
    assert_eq!(
        read_with(&concatenated(), stream).trace,
        "<{d}a k=\"v\"[default]>x</>;<a></>;<a>!1:82;"
    );
}

#[test]
fn reading_resumes_after_the_end_of_the_bad_root() {
    check("<a/><b>&<c/></b><d/>", "a ! d");
    check("<a><a>&</a><a/><c/></a><d/>", "! d");
    check("<a><b></a><d/>", "! d");
    check("<a k=1><b/></a><c k=1/><d/>", "! ! d");
    check("<?xml version='2'?><a><b/></a><d/>", "! d");
    check(b"<a>\xff\x01<b/></a><c \x01/><d/>", "! ! d");
    check("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</a><d/>", "! d");
}

#[test]
fn reading_resumes_at_the_declaration_after_a_cut_off_document() {
    for cut in [
        "<a><b>x",
        "<a><b k='",
        "<a",
        "<a><!-- c",
        "<a><![CDATA[",
        "<a>&am",
        "",
        "<!DOCTYPE a [",
    ] {
        check(
            format!("{DECLARATION}{cut}\n{DECLARATION}<c/>{DECLARATION}<d/>"),
            "! c d",
        );
    }
}

#[test]
fn reading_resumes_at_a_root_that_begins_a_line() {
    check("<m/>\n<m><b k='\n<m/>\n<m/>", "m ! m m");
    check("<msg/>\n<ms\n<msg/>", "msg ! msg");
}

#[test]
fn junk_between_documents_is_a_bad_document_of_its_own() {
    check("<a/>\n-- restart --\n<b/>", "a ! b");
    check("<a/>junk<a/>", "a ! a");
    check("<a/>\n<?xm", "a !");
    check("d='5'><x/><y/></m>\n<m/>", "! m");
    check("<a></a></a>\n<b/>", "! b");
}

#[test]
fn a_bad_document_without_an_end_says_that_it_took_the_rest() {
    check("<a>&\n<b/>\n<c/>", "! ?");
}

#[test]
fn a_document_that_the_handler_refuses_is_reported_once() {
    check("<a><refused/><b/></a><c/><a><refused/>&</a><d/>", "! c ! d");
}
