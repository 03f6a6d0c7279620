//! The same text must come out of every encoding.

use super::*;

fn document(encoding: &str, text: &[u8]) -> Vec<u8> {
    let declaration = format!("<?xml version='1.0' encoding='{encoding}'?>");
    [declaration.as_bytes(), b"<a>", text, b"</a>"].concat()
}

#[test]
fn declared_encodings_are_decoded() {
    let cases: &[(&str, &[u8], &str)] = &[
        ("utf8", "é😀".as_bytes(), "é😀"),
        ("ISO-8859-1", b"\xe9\x80", "é\u{80}"),
        ("ISO-8859-9", b"\xf0\x80", "ğ\u{80}"),
        ("ISO-8859-15", b"\xa4", "€"),
        ("windows-1252", b"\xe9\x80", "é€"),
        ("Cp1251", b"\xe4\xe0", "да"),
        ("Shift_JIS", b"\x93\xfa\x96\x7b\x8c\xea", "日本語"),
        ("ISO-2022-JP", b"\x1b$BF|K\\\x1b(B", "日本"),
        ("GBK", b"\xd6\xd0\xce\xc4", "中文"),
        ("EUC-KR", b"\xc7\xd1", "한"),
        ("US-ASCII", b"x", "x"),
    ];
    for (encoding, bytes, text) in cases {
        assert_eq!(
            read(document(encoding, bytes)).trace,
            format!("<a>{text}</>;")
        );
    }
}

#[test]
fn utf16_is_recognized_in_both_orders_with_or_without_a_mark() {
    let declared = "<?xml version='1.0' encoding='UTF-16'?>";
    for start in ["\u{feff}", &format!("\u{feff}{declared}"), declared] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let text = format!("{start}<a>é😀\r\n</a>");
            let bytes = Vec::from_iter(text.encode_utf16().flat_map(order));
            assert_eq!(read(bytes).trace, "<a>é😀\n</>;");
        }
    }
}

#[test]
fn common_slips_are_forgiven_with_a_warning() {
    let cases = [
        (
            [b"\n".as_slice(), &document("latin1", b"\xe9")].concat(),
            "2: blanks stand before the XML declaration",
        ),
        (
            document("UTF-16", "é".as_bytes()),
            "1: the declaration says UTF-16, but the file is read as UTF-8",
        ),
        (
            ["\u{feff}".as_bytes(), &document("latin1", "é".as_bytes())].concat(),
            "1: the declaration says latin1, but the file is read as UTF-8",
        ),
    ];
    for (bytes, warning) in cases {
        let recorder = read(bytes);
        assert_eq!(recorder.trace, "?<a>é</>;");
        assert_eq!(
            recorder.warnings,
            [format!("in.xml:{warning}; validators may refuse the file")]
        );
    }
}

#[test]
fn bytes_that_do_not_fit_are_pointed_at() {
    assert_eq!(
        only_error(&read(b"<a>\ncaf\xe9 au lait</a>")).to_string(),
        "in.xml:2:4: these bytes are not valid UTF-8\n  | caf\u{fffd} au lait</a>\n  |    ^\n  \
         help: name the file's real encoding with --encoding, such as --encoding windows-1252; \
         --recover reads past such flaws"
    );
    let cases = [
        (
            document("US-ASCII", b"\xe9"),
            "these bytes are not valid US-ASCII",
        ),
        (
            document("Shift_JIS", b"\x81 "),
            "these bytes are not valid Shift_JIS",
        ),
        (
            document("windows-1252", "”".as_bytes()),
            "these bytes are not valid windows-1252",
        ),
        (
            document("windows-1251", b"\xe4\x98"),
            "these bytes are not valid windows-1251",
        ),
        (b"<a>\xc3".to_vec(), "the file ends inside a character"),
        (
            b"\xff\xfe<\0a\0>\0\0\xd8<\0".to_vec(),
            "these bytes are not valid UTF-16LE",
        ),
        (
            document("EBCDIC-US", b""),
            "the encoding `EBCDIC-US` is not supported",
        ),
    ];
    for (bytes, message) in cases {
        assert_eq!(only_error(&read(bytes)).message(), message);
    }
}

#[test]
fn the_users_encoding_beats_the_declaration_but_not_a_mark() {
    let options = ReadOptions {
        encoding: Some("windows-1252".parse().unwrap()),
        ..ReadOptions::default()
    };
    assert_eq!(
        read_with(&options, document("UTF-8", b"\x80")).trace,
        "<a>€</>;"
    );
    assert_eq!(
        read_with(&options, document("nonsense", b"\x80")).trace,
        "<a>€</>;"
    );
    assert_eq!(read_with(&options, "\u{feff}<a>€</a>").trace, "<a>€</>;");
}

#[test]
fn each_document_of_a_stream_has_its_own_encoding() {
    let quoted = b"<![CDATA[<?xml version='1.0'?>\xe9]]>";
    let stream = [
        document("ISO-8859-1", b"\xe9"),
        "<?xml version='1.0'?><a>é</a>\n".into(),
        document("windows-1251", b"\xe4"),
        ["\u{feff}".as_bytes(), &document("UTF-8", "é".as_bytes())].concat(),
        document("ISO-8859-1", quoted),
    ];
    assert_eq!(
        read_with(&concatenated(), stream.concat()).trace,
        "<a>é</>;<a>é</>;<a>д</>;<a>é</>;<a><?xml version='1.0'?>é[cdata]</>;"
    );
}

#[test]
fn a_change_of_encoding_is_seen_wherever_a_chunk_ends() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut stream = Vec::new();
    for (encoding, letter) in
        [("latin1", b"\xe9".as_slice()), ("UTF-8", "é".as_bytes())].repeat(300)
    {
        stream.extend(document(encoding, &letter.repeat(rng.usize(..3000))));
    }
    let recorder = record(
        Reader::with_chunk_size(concatenated(), 4096),
        stream.as_slice(),
        false,
    );
    assert_eq!(recorder.errors, []);
    assert_eq!(recorder.trace.replace('é', ""), "<a></>;".repeat(600));
}
