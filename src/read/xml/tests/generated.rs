//! Seeded properties: the reader agrees with roxmltree, and damage never makes it depend on how its
//! input is split.

use fastrand::Rng;

use super::*;

const PROLOGS: &[&str] = &[
    "",
    "\u{feff}",
    "<?xml version=\"1.0\" encoding='utf-8' ?>\r\n",
    "<!-- é --><?p ?>\n",
];
const DOCTYPE: &str = "<!DOCTYPE a [<!ELEMENT a ANY><!-- ] > --><!ENTITY t 'one&#32;two'>\
    <!ENTITY u \"(&t;)\"><!ENTITY m 'x<b k=\"&t;\">&u;</b>y'>]>";
const NAMES: &[&str] = &[
    "a",
    "b",
    "item",
    "p:a",
    "q:item",
    "né",
    "a-rather.long_name-0123456789-abcdefghij",
    "日本",
];
const ATTRIBUTES: &[&str] = &["k", "id", "p:k", "q:j", "xml:lang", "ü"];
const DECLARATIONS: &[&str] = &[
    "xmlns='d'",
    "xmlns=''",
    "xmlns:p='other'",
    "xmlns:q=\"a&amp;b\"",
];
const SPACES: &[&str] = &[" ", "\n", "\r\n\t", "  "];
const VALUES: &[&str] = &[
    "x",
    " ",
    "\t",
    "\r\n",
    "é😀",
    ">",
    "&lt;",
    "&#10;",
    "&#x1F600;",
    "&quot;",
    "&t;",
    "&u;",
];
const TEXTS: &[&str] = &[
    "text",
    " ",
    "\n  ",
    "\r\n",
    "é😀",
    "\u{feff}",
    "]] ",
    " >",
    "'\"",
    "&amp;",
    "&#x20;",
    "&t;",
    "&m;",
    "<!-- <c> -->",
    "<?p <q> ?>",
    "<![CDATA[<&]]]>",
    "<![CDATA[ \r\n]]>",
];
const DAMAGE: &[&[u8]] = &[
    b"<",
    b">",
    b"&",
    b";",
    b"'",
    b"\"",
    b"/",
    b"]]>",
    b"--",
    b"<!",
    b"<?",
    b":",
    b"=",
    b"%",
    b"\0",
    b"\xff",
    b"\r",
    b"&#1;",
    b"&#xD83D;",
    b"&nbsp;",
    b" k='1'",
    b"u:",
    b"]]>]]>",
    b"<?xml version='1.1'?>",
    b"<?xml version='1.0' encoding='latin1'?>",
    b"\n<a>",
    b"</a>",
];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn element(rng: &mut Rng, depth: usize, out: &mut String) {
    let name = pick(rng, NAMES);
    *out += &format!("<{name}");
    if depth == 0 {
        *out += " xmlns:p='p' xmlns:q='q'";
    } else if rng.u8(..4) == 0 {
        *out += &format!(" {}", pick(rng, DECLARATIONS));
    }
    for attribute in ATTRIBUTES {
        if rng.u8(..6) == 0 {
            let (space, quote, equals) = (
                pick(rng, SPACES),
                pick(rng, &["'", "\""]),
                pick(rng, &["=", " = "]),
            );
            let value = String::from_iter((0..rng.u8(..4)).map(|_| pick(rng, VALUES)));
            *out += &format!("{space}{attribute}{equals}{quote}{value}{quote}");
        }
    }
    *out += pick(rng, &["", "", " "]);
    if rng.u8(..5) == 0 {
        return *out += "/>";
    }
    *out += ">";
    for _ in 0..rng.u8(..7) {
        if depth < 4 && rng.u8(..3) == 0 {
            element(rng, depth + 1, out);
        } else {
            *out += pick(rng, TEXTS);
        }
    }
    *out += &format!("</{name}{}>", pick(rng, &["", "", "\n"]));
}

fn document(rng: &mut Rng) -> String {
    let mut text = [pick(rng, PROLOGS), DOCTYPE].concat();
    element(rng, 0, &mut text);
    text + pick(rng, &["", "\n", "<!-- end -->"])
}

fn expected_trace(node: roxmltree::Node<'_, '_>, out: &mut String) {
    let name = |namespace: Option<&str>, local| Name::new(namespace.unwrap_or_default(), local);
    if node.is_text() {
        *out += node.text().unwrap();
    } else if node.is_element() {
        write!(
            out,
            "<{}",
            name(node.tag_name().namespace(), node.tag_name().name())
        )
        .unwrap();
        for attribute in node.attributes() {
            write!(
                out,
                " {}={:?}",
                name(attribute.namespace(), attribute.name()),
                attribute.value()
            )
            .unwrap();
        }
        *out += ">";
        node.children().for_each(|child| expected_trace(child, out));
        *out += "</>";
    }
}

#[test]
fn the_reader_agrees_with_roxmltree_whatever_the_read_size() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let text = document(rng);
        let options = roxmltree::ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        };
        let tree = roxmltree::Document::parse_with_options(&text, options).unwrap();
        let mut expected = String::new();
        expected_trace(tree.root_element(), &mut expected);

        let recorder = read(&text);
        assert_eq!(
            recorder.trace.replace("[cdata]", ""),
            expected + ";",
            "seed {seed}: {text}"
        );
        let reader = Reader::with_chunk_size(ReadOptions::default(), rng.usize(4..200));
        let split = record(
            reader,
            Trickle(text.as_bytes(), rng.usize(1..50)),
            rng.bool(),
        );
        assert_eq!(split, recorder, "seed {seed}: {text}");
    }
}

/// A document or a stream with a few edits, and how it is to be read.
fn damaged(seed: u64) -> (ReadOptions, Vec<u8>) {
    let rng = &mut Rng::with_seed(seed);
    let (options, documents) = if rng.bool() {
        (concatenated(), 3)
    } else {
        (ReadOptions::default(), 1)
    };
    let mut bytes = String::from_iter((0..documents).map(|_| document(rng))).into_bytes();
    for _ in 0..rng.u8(1..4) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + pick(rng, &[0, 0, 1, 5, 40]));
        bytes.splice(start..end, pick(rng, DAMAGE).iter().copied());
    }
    if rng.u8(..6) == 0 {
        bytes.truncate(rng.usize(..bytes.len()));
    }
    (options, bytes)
}

#[test]
fn damaged_documents_give_the_same_events_and_errors_however_they_are_split() {
    let (rounds, mut refused, mut recovered) = (1000, 0, 0);
    for seed in 0..rounds {
        let (mut options, bytes) = damaged(seed);
        let strict = read_with(&options, &bytes);
        options.recover = true;
        let lenient = read_with(&options, &bytes);
        let shown = String::from_utf8_lossy(&bytes);
        match strict.errors.first() {
            None => assert_eq!(lenient, strict, "{shown}"),
            Some(_) if lenient.errors.is_empty() => {
                assert!(!lenient.flaws.is_empty(), "{shown}");
                recovered += 1;
            }
            Some(_) => refused += 1,
        }
    }
    assert!(refused > rounds / 5 && recovered > rounds / 5);
}
