//! Each limit, at its edge and against the attack that it is there for.

use super::*;
use crate::ErrorKind;

#[track_caller]
fn assert_refused(recorder: &Recorder, flag: &str) {
    let error = only_error(recorder);
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.to_string().ends_with(flag), "{error}");
}

fn read_once(input: impl Read + Send) -> Recorder {
    record(Reader::new(ReadOptions::default()), input, true)
}

fn options(limits: Limits) -> ReadOptions {
    ReadOptions {
        limits,
        ..ReadOptions::default()
    }
}

#[test]
fn each_default_limit_is_exact() {
    type Document = fn(usize) -> String;
    let cases: [(&str, usize, Document); 4] = [
        ("--max-depth", 10_000, |n| {
            "<a>".repeat(n) + &"</a>".repeat(n)
        }),
        ("--max-name", 4096, |n| format!("<{}/>", "a".repeat(n))),
        ("--max-name", 4096, |n| {
            format!("<a xmlns='{}'/>", "u".repeat(n))
        }),
        ("--max-attributes", 10_000, |n| {
            format!(
                "<a{}/>",
                String::from_iter((0..n).map(|i| format!(" k{i}=''")))
            )
        }),
    ];
    for (flag, limit, document) in cases {
        assert_eq!(read_once(document(limit).as_bytes()).errors, []);
        assert_refused(&read_once(document(limit + 1).as_bytes()), flag);
    }
}

/// Reads `document(most)`, and refuses `document(most + 1)` for the limit that `flag` raises.
#[track_caller]
fn assert_exact(limits: &Limits, flag: &str, most: usize, document: impl Fn(usize) -> String) {
    let options = options(limits.clone());
    assert_eq!(read_with(&options, document(most)).errors, []);
    assert_refused(&read_with(&options, document(most + 1)), flag);
}

#[test]
fn the_text_limit_is_exact_for_each_kind_of_token_and_counts_all_pieces() {
    let limits = Limits {
        token_bytes: 40,
        ..Limits::default()
    };
    for (template, most) in [
        ("<a>#</a>", 40),
        ("<a>#<![CDATA[345]]>&amp;é</a>", 34),
        ("<a><![CDATA[#]]></a>", 28),
        ("<a k='#'/>", 31),
        ("<a><!--#--></a>", 33),
        ("<?p #?><a/>", 34),
        ("<!DOCTYPE a SYSTEM '#'><a/>", 18),
        ("<!DOCTYPE a [<!ENTITY e '123'>]><a>#&e;</a>", 37),
    ] {
        let document = |n| template.replace('#', &"x".repeat(n));
        assert_exact(&limits, "--max-text", most, document);
    }
}

#[test]
fn the_limits_on_names_and_attributes_count_what_is_written_and_what_is_supplied() {
    let limits = Limits {
        name_bytes: 10,
        attributes: 5,
        ..Limits::default()
    };
    let long = |n| format!("<a xmlns:p='u' p:{}=''/>", "k".repeat(n));
    assert_exact(&limits, "--max-name", 8, long);
    assert_exact(&limits, "--max-attributes", 3, |n| {
        let written = String::from_iter((0..n).map(|i| format!(" k{i}=''")));
        format!("<!DOCTYPE a [<!ATTLIST a d CDATA ''>]><a xmlns='u'{written}/>")
    });
}

#[test]
fn the_limit_on_expansion_is_exact_in_bytes_and_as_a_ratio() {
    let limits = |expansion_bytes| Limits {
        expansion_bytes,
        ..Limits::default()
    };
    let head = format!("<!DOCTYPE a [<!ENTITY e '{}'>]><a>", "x".repeat(1000));
    let document = |uses| format!("{head}{}</a>", "&e;".repeat(uses));
    assert_exact(&limits(500_000), "--max-expansion", 500, document);
    // The last of n uses has added 1000 n bytes, after the head and n - 1 references were read.
    let most = 100 * (head.len() - 3) / (1000 - 300);
    assert_exact(&limits(0), "--max-expansion", most, document);
}

#[test]
fn an_endless_token_is_refused_while_it_is_read() {
    let options = options(Limits {
        token_bytes: 300_000,
        ..Limits::default()
    });
    for start in [
        "<a>",
        "<a k='",
        "<a",
        "<a><!--",
        "<a><![CDATA[",
        "<?p ",
        "<a>&",
        "<!DOCTYPE a [<!ENTITY e '",
    ] {
        let endless = start.as_bytes().chain(io::repeat(b'x'));
        assert_refused(
            &record(Reader::new(options.clone()), endless, true),
            "--max-text",
        );
    }
}

#[test]
fn a_gzip_bomb_is_refused_before_it_is_unpacked() {
    let gzip = |bytes: &[u8]| {
        let mut packed = Vec::new();
        let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::default());
        encoder.read_to_end(&mut packed).unwrap();
        packed
    };
    let bomb = [gzip(b"<a>"), gzip(&[b'x'; 1 << 20]).repeat(4096)].concat();
    let mut unread = bomb.as_slice();
    let reader = Reader::new(options(Limits {
        token_bytes: 2 << 20,
        ..Limits::default()
    }));
    let unpacked = flate2::read::MultiGzDecoder::new(&mut unread);
    assert_refused(&record(reader, unpacked, true), "--max-text");
    assert!(unread.len() > bomb.len() * 9 / 10);
}

#[test]
fn billion_laughs_are_refused_wherever_they_stand() {
    let options = options(Limits {
        expansion_bytes: 100_000,
        ..Limits::default()
    });
    let ladder = |sign: &str, opening: &str, laugh: &str| {
        let rung = |i| {
            format!(
                "<!ENTITY {sign} e{} '{}'>",
                i + 1,
                format!("{opening}e{i};").repeat(10)
            )
        };
        format!(
            "<!ENTITY {sign} e0 '{laugh}'>{}",
            String::from_iter((0..9).map(rung))
        )
    };
    let documents = [
        format!("<!DOCTYPE a [{}]><a>&e9;</a>", ladder("", "&", "lol")),
        format!("<!DOCTYPE a [{}]><a>&e9;</a>", ladder("", "&", "")),
        format!("<!DOCTYPE a [{}]><a>&e9;</a>", ladder("", "&", "<b/>")),
        format!("<!DOCTYPE a [{}]><a k='&e9;'/>", ladder("", "&", "lol")),
        format!(
            "<!DOCTYPE a [{}<!ATTLIST a k CDATA '&e9;'>]><a/>",
            ladder("", "&", "lol")
        ),
        format!("<!DOCTYPE a [{}%e9;]><a/>", ladder("%", "&#37;", "<!---->")),
    ];
    for document in documents {
        let recorder = record(Reader::new(options.clone()), document.as_bytes(), true);
        assert_refused(&recorder, "--max-expansion");
    }
}

#[test]
fn quadratic_blow_up_is_refused() {
    let long = "x".repeat(50_000);
    let entity = format!(
        "<!DOCTYPE a [<!ENTITY e '{long}'>]><a>{}</a>",
        "&e;".repeat(50_000)
    );
    assert_refused(&read_once(entity.as_bytes()), "--max-expansion");
    let default = format!(
        "<!DOCTYPE a [<!ATTLIST b xmlns:p CDATA '{}'>]><a>{}</a>",
        &long[..4000],
        "<b/>".repeat(50_000)
    );
    assert_refused(&read_once(default.as_bytes()), "--max-expansion");
}

#[test]
fn a_large_document_may_expand_in_proportion() {
    let options = options(Limits {
        expansion_bytes: 10,
        ..Limits::default()
    });
    let document = format!(
        "<!DOCTYPE a [<!ENTITY e '{}'>]><a>{}</a>",
        "x".repeat(200),
        "&e;".repeat(1000)
    );
    assert_eq!(read_with(&options, document).errors, []);
}

#[test]
fn deep_dtds_need_no_stack() {
    let depth = 20_000;
    let chain = String::from_iter((0..depth).map(|i| format!("<!ENTITY e{i} '&e{};'>", i + 1)));
    let model = "(".repeat(depth) + "b" + &")".repeat(depth);
    let document = format!(
        "<!DOCTYPE a [<!ELEMENT a {model}>{chain}<!ENTITY e{depth} 'x'>]><a k='&e0;'>&e0;</a>"
    );
    assert_eq!(read_once(document.as_bytes()).trace, "<a k=\"x\">x</>;");
}

#[test]
fn expanded_values_share_the_limit_of_their_tag() {
    let options = options(Limits {
        token_bytes: 250,
        ..Limits::default()
    });
    let entity = format!("<!ENTITY e '{}'>", "x".repeat(100));
    let tags =
        format!("<!DOCTYPE a [{entity}]><a i='&e;' j='&e;'><a i='&e;' j='&e;' k='&e;'/></a>");
    let recorder = read_with(&options, tags);
    assert_refused(&recorder, "--max-text");
    assert_eq!(recorder.positions.len(), 1);
    let defaults =
        format!("<!DOCTYPE a [{entity}<!ATTLIST b i CDATA '&e;&e;' j CDATA '&e;'>]><a/>");
    assert_refused(&read_with(&options, defaults), "--max-text");
}
