//! Finding and reading documents as they really arrive.

mod archives;
mod recover;

use std::fs;

use crate::support::{Scratch, gzipped};

const ORDERS: &str = "samples/orders";

fn orders(scratch: &Scratch) -> Vec<String> {
    let names = scratch.list(ORDERS);
    names.iter().map(|name| scratch.read(name)).collect()
}

#[test]
fn every_way_to_name_the_samples_gives_one_schema() {
    let scratch = Scratch::new();
    let expected = scratch.schema(ORDERS);
    let names = scratch.list(ORDERS);
    scratch.write("list", names.join("\r\n"));
    scratch.write("odd-list", "-o [é] *'d");
    for (number, order) in orders(&scratch).iter().enumerate() {
        scratch.write(format!("-o [é] *'d/sub.xml/{number} %20#.XML"), order);
        scratch.write(format!("packed/{number}.Xml.GZ"), gzipped(order));
        scratch.write(format!("other/{number}.order"), gzipped(order));
        scratch.write(format!("other/{number}.xml"), "<unrelated/>");
    }
    scratch.write("packed/notes.txt", "no XML");
    for arguments in [
        &names.join(" "),
        "--files-from list",
        "--files-from odd-list",
        "packed",
        "--glob *.order other",
    ] {
        assert_eq!(scratch.schema(arguments), expected, "{arguments}");
    }
}

#[test]
fn stdin_may_hold_a_document_a_list_or_gzip_members() {
    let scratch = Scratch::new();
    let (start, end) = ("<a><b>1</b>", "<b>2</b></a>");
    scratch.write("a.xml", [start, end].concat());
    let expected = scratch.run("infer a.xml").expect(0).stdout;
    for (arguments, stdin) in [
        ("infer", [start, end].concat().into()),
        ("infer -", [gzipped(start), gzipped(end)].concat()),
        ("infer --files-from -", "a.xml\n".into()),
    ] {
        assert_eq!(scratch.pipe(arguments, &stdin).expect(0).stdout, expected);
    }
}

#[test]
fn encodings_line_ends_and_marks_leave_the_schema_alone() {
    type Save = fn(&str) -> Vec<u8>;
    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        let text = text.replacen("UTF-8", "UTF-16", 1);
        text.encode_utf16().flat_map(order).collect()
    }
    /// What the encoding lacks becomes a character reference.
    fn legacy(text: &str, encoding: &'static encoding_rs::Encoding) -> Vec<u8> {
        let text = text.replacen("UTF-8", encoding.name(), 1);
        encoding.encode(&text).0.into_owned()
    }
    let ways: [Save; 11] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes),
        |text| legacy(text, encoding_rs::WINDOWS_1252),
        |text| legacy(text, encoding_rs::ISO_8859_2),
        |text| legacy(text, encoding_rs::SHIFT_JIS),
        |text| legacy(text, encoding_rs::GBK),
        |text| legacy(text, encoding_rs::EUC_KR),
    ];
    let scratch = Scratch::new();
    // Annotations quote values, so a misread character would show.
    let expected = scratch.schema("--annotate samples/orders samples/news");
    assert!(!expected.is_ascii());
    let names = [scratch.list(ORDERS), scratch.list("samples/news")].concat();
    let texts: Vec<_> = names.iter().map(|name| scratch.read(name)).collect();
    for (number, save) in ways.iter().enumerate() {
        for (name, text) in names.iter().zip(&texts) {
            scratch.write(name, save(text));
        }
        let schema = scratch.schema("--annotate samples/orders samples/news");
        assert_eq!(schema, expected, "way {number}");
    }
}

#[test]
fn a_second_root_suggests_concatenated() {
    let scratch = Scratch::new();
    scratch.write("log", gzipped(&orders(&scratch).concat()));
    let said = scratch.run("infer -o a.xsd log").expect(2).stderr;
    assert!(said.contains("--concatenated"), "{said}");
    assert_eq!(scratch.schema("--concatenated log"), scratch.schema(ORDERS));
}

#[test]
fn unreadable_input_is_refused_in_plain_words() {
    let scratch = Scratch::new();
    let packed = gzipped("<a>some text</a>");
    let cases: [(&[u8], &str); 9] = [
        (b"", "empty"),
        (b"<a><b>", "cut off"),
        (b"<a>R & D</a>", "&amp;"),
        (b"<a>&nbsp;</a>", "&#160;"),
        (b"<p:a/>", "prefix"),
        (b"{\"a\": 1}", "JSON"),
        (b"PK\x03\x04\x14\0\0\0", "zip"),
        (b"<a>caf\xe9 </a>", "--encoding"),
        (&packed[..packed.len() - 4], "the gzip stream is cut off"),
    ];
    for (bytes, cause) in cases {
        scratch.write("bad.xml", bytes);
        let run = scratch.run("infer bad.xml").expect(2);
        assert!(run.stderr.starts_with("error: bad.xml"), "{}", run.stderr);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
        assert_eq!(run.stdout, "");
    }
    scratch.write("tracks/a.gpx", "<gpx/>");
    let said = scratch.run("infer tracks").expect(2).stderr;
    assert!(said.contains("1 .gpx") && said.contains("--glob"), "{said}");
}

#[test]
fn slips_are_forgiven_with_a_warning_that_quiet_drops() {
    let scratch = Scratch::new();
    let expected = scratch.pipe("infer", b"<a>1</a>").expect(0);
    assert!(expected.stderr.starts_with("1 document (8 B) -> stdout"));
    for document in [
        "\n <?xml version='1.0'?><a>1</a>",
        "<?xml version='1.0' encoding='UTF-16'?><a>1</a>",
    ] {
        let run = scratch.pipe("infer", document.as_bytes()).expect(0);
        assert!(run.stderr.contains("may refuse"), "{}", run.stderr);
        let quiet = scratch.pipe("infer --quiet", document.as_bytes()).expect(0);
        assert_eq!([&run.stdout, &quiet.stdout], [&expected.stdout; 2]);
        assert_eq!(quiet.stderr, "");
    }
    let said = scratch.pipe("infer --quiet", b"<a>").expect(2).stderr;
    assert!(said.starts_with("error: <stdin>:1:"), "{said}");
}

/// Spoils an order at its very end, after it has brought new names, prefixes, types and values.
fn spoiled(order: &str, number: usize) -> String {
    let (whole, end) = order.split_at(order.rfind("</").unwrap());
    let whole = whole.replace("</quantity>", "x</quantity>");
    format!(
        "{whole}text<n:new{number} xmlns:n='urn:new' n:at='1' xsi:type='n:T' xsi:nil='maybe' \
         xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'/><a>&</a>{end}"
    )
}

#[test]
fn a_skipped_document_leaves_no_trace() {
    let scratch = Scratch::new();
    let learned = |arguments: &str| {
        _ = fs::remove_file(scratch.path("m.model"));
        let run = scratch.run(&format!("learn -o m.model {arguments}"));
        (run.expect(0).stderr, scratch.read("m.model"))
    };
    let (_, expected) = learned(ORDERS);
    for (number, name) in scratch.list(ORDERS).iter().enumerate() {
        let bad = spoiled(&scratch.read(name), number);
        scratch.write(name.replace(".xml", "-bad.xml"), bad);
    }
    scratch.write("samples/orders/0.xml", "<a>".repeat(10_001));
    scratch.write("samples/orders/z.xml.gz", &gzipped("<whole/>")[..22]);
    scratch.run("learn -o m.model samples/orders").expect(2);

    let (first_said, _) = learned("--skip-bad -j 1 samples/orders");
    assert_eq!(first_said.matches("warning: skipped").count(), 16);
    assert!(first_said.contains(", 16 skipped"), "{first_said}");
    for jobs in [1, 2, 7] {
        let (said, model) = learned(&format!("--skip-bad -j {jobs} {ORDERS}"));
        assert_eq!((&said, &model), (&first_said, &expected));
    }
}

#[test]
fn a_skipped_message_in_a_stream_leaves_no_trace() {
    let scratch = Scratch::new();
    let orders = orders(&scratch);
    let with_bad = |(number, order): (usize, &String)| spoiled(order, number) + order;
    let stream = String::from_iter(orders.iter().enumerate().map(with_bad));
    let learned = |stream: &str, jobs: usize| {
        // Without values, a model holds no line numbers either.
        let arguments = format!("learn -o m.model --no-values --concatenated --skip-bad -j {jobs}");
        scratch.pipe(&arguments, stream.as_bytes()).expect(0);
        scratch.read("m.model")
    };
    let expected = learned(&orders.concat(), 1);
    assert_eq!(learned(&stream, 1), expected);
    assert_eq!(learned(&stream, 2), expected);
}

#[test]
fn skipping_every_document_is_an_error() {
    let said = Scratch::new().pipe("infer --skip-bad", b"<a>").expect(2);
    assert!(said.stderr.contains("no document could be read"));
}

#[test]
fn an_external_entity_or_dtd_is_never_read() {
    let scratch = Scratch::new();
    scratch.write("outside.txt", "<leaked/>");
    scratch.write(
        "outside.dtd",
        "<!ATTLIST a leaked CDATA '1'><!ENTITY e '<leaked/>'>",
    );
    for doctype in [
        "[<!ENTITY e SYSTEM 'outside.txt'>]",
        "SYSTEM 'outside.dtd'",
        "[<!ENTITY % p SYSTEM 'outside.dtd'> %p;]",
    ] {
        scratch.write("a.xml", format!("<!DOCTYPE a {doctype}><a>&e;&e;</a>"));
        let run = scratch.run("infer --annotate a.xml").expect(0);
        assert!(!run.stdout.contains("leaked"), "{}", run.stdout);
        assert!(run.stdout.contains("xs:string"), "{}", run.stdout);
        assert_eq!(run.stderr.matches("warning:").count(), 1, "{}", run.stderr);
    }
}

#[test]
#[ignore = "needs xmllint"]
fn a_sign_that_decoders_dispute_leaves_its_sample_valid() {
    let signs: [(&str, &[u8]); 5] = [
        ("Shift_JIS", b"\x81\x7c"),
        ("Shift_JIS", b"a\\b"),
        ("Shift_JIS", b"~"),
        ("EUC-JP", b"\xa1\xc1"),
        ("GB2312", b"\xa1\xaa"),
    ];
    for (encoding, sign) in signs {
        let scratch = Scratch::new();
        let start = format!("<?xml version='1.0' encoding='{encoding}'?><r><s>yes</s><s>");
        let sample = [start.as_bytes(), sign, b"</s></r>"].concat();
        let samples = scratch.write_all("in", vec![sample; 30]);
        scratch.schema("in");
        let refused = scratch.refused_by_xmllint("out/schema.xsd", &samples);
        assert!(refused.is_empty(), "{encoding}: {sign:x?}");
    }
}
