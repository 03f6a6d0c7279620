//! The fast path gives the classes that the expressions define, and the right traits.

use super::{defined_types, values::values};
use crate::language::datatype::{Datatype, Traits, first_type, observe, trim, types};

fn assert_as_defined(raw: &str) {
    assert_eq!(types(raw), defined_types(trim(raw)).minimal(), "{raw:?}");
}

#[test]
fn the_fast_path_equals_the_expressions() {
    values(2, 20_000)
        .iter()
        .for_each(|value| assert_as_defined(value));
}

#[test]
fn every_ascii_character_is_of_the_right_kind() {
    for character in (0..128).map(char::from) {
        for shape in [
            "_",
            "a_",
            "1_",
            "_a:b",
            "a:_",
            "ab_c",
            "a b_c",
            "a long enough text_ ab",
        ] {
            assert_as_defined(&shape.replace('_', &character.to_string()));
        }
    }
}

#[test]
fn a_flaw_is_found_anywhere_in_a_long_text() {
    for length in (2..40).chain([130, 300]) {
        for at in 0..=length {
            for flaw in ["  ", "\n", ",", "="] {
                let mut text = "QUJD ".repeat(60)[..length].to_owned();
                text.insert_str(at, flaw);
                assert_as_defined(&text);
            }
        }
    }
}

#[test]
fn integers_change_class_at_the_bounds() {
    let powers = (0..=65).map(|bits| 1i128 << bits);
    for number in powers.flat_map(|power| [power - 1, power, power + 1]) {
        for prefix in ["", "0", "-", "+"] {
            assert_as_defined(&format!("{prefix}{number}"));
        }
    }
}

#[test]
fn every_month_has_its_days() {
    for year in [1900, 2000, 2023, 2024] {
        for month in 0..=13 {
            for day in [0, 1, 28, 29, 30, 31, 32] {
                assert_as_defined(&format!("{year}-{month:02}-{day:02}"));
                assert_as_defined(&format!("{year}-{month:02}-{day:02}T10:00:00Z"));
            }
        }
    }
}

#[test]
fn classes_are_minimal_and_ignore_padding() {
    for (value, class) in [
        ("0", "boolean0"),
        ("true", "boolean|language|base64Binary"),
        ("\n 10.0\t", "decimal|NMTOKEN"),
        (
            " 2024 ",
            "unsignedShort|short|positiveInteger|evenLenInteger|gYear|base64Binary",
        ),
        ("2024-03-01T10:00:00+01:00", "dateTimeStamp"),
        ("\u{A0}1", "token"),
        ("", "hexBinary|base64Binary"),
    ] {
        assert_eq!(types(value).to_string(), class, "{value:?}");
    }
    assert_eq!(first_type("2024"), Datatype::UnsignedShort);
    assert_eq!(first_type("TEXT"), Datatype::Language);
}

#[test]
fn empty_and_blank_values_have_no_class() {
    assert!(observe("").class.is_empty());
    assert!(observe(" \n").class.is_empty());
}

#[test]
fn digits_are_those_of_the_mantissa() {
    for (value, digits) in [
        ("7", 1),
        ("-007", 3),
        ("12.50", 4),
        ("+1.5e300", 2),
        ("5.", 2),
        ("INF", 0),
        ("1.2.3", 0),
    ] {
        assert_eq!(observe(value).digits, digits, "{value}");
    }
}

#[test]
fn each_trait_marks_its_values_and_not_their_neighbours() {
    let cases: [(Traits, &[&str], &[&str]); 17] = [
        (Traits::EMPTY, &[""], &[" ", "a"]),
        (Traits::BLANK, &[" ", "\r\n\t"], &["", "\u{A0}"]),
        (Traits::PADDED, &[" 1", "a\n"], &[" ", "a b"]),
        (
            Traits::ZERO_PADDED,
            &["007", "-01.5", "00", "+01", "-01"],
            &["0", "0.5", "-0", "01a"],
        ),
        (Traits::PLUS_SIGN, &["+5", "+.5"], &["1e+5", "+a"]),
        (
            Traits::TYPICAL_BINARY,
            &[
                "d41d8cd98f00b204",
                "TWFuIGlzIGRpc3Rpbmd1aXNoZWQ=",
                "TWFuIGlzIGRpc3Rpbmd1\naXNo",
            ],
            &[
                "CAFE",
                "1234567890123456",
                "getUserAccountDetails2Go",
                "Tea For Two And 2 For Tea Ok Go",
            ],
        ),
        (
            Traits::TYPICAL_URI,
            &["s3://bucket/key", "urn:a:b", "mailto:a@b.org"],
            &["c:c", "www.example.org"],
        ),
        (
            Traits::TYPICAL_YEAR,
            &["1800", "2099"],
            &["1799", "2100", "02024", "2024-03"],
        ),
        (
            Traits::BEYOND_FLOAT,
            &["4e38", "-1e400"],
            &["3.4028235e38", "1e-400", "INF"],
        ),
        (
            Traits::BEYOND_DOUBLE,
            &["1.8e308"],
            &["1.7976931348623157e308"],
        ),
        (
            Traits::HOUR_24,
            &["24:00:00", "2020-01-01T24:00:00Z"],
            &["23:59:59", "24:00:01"],
        ),
        (
            Traits::FAR_YEAR,
            &["12020-01-01", "-0001", "12020"],
            &["0001-01-01", "9999"],
        ),
        (
            Traits::LAST_INSTANT,
            &["9999-12-31T23:59:59.99999999"],
            &["9999-12-31T23:59:59.999"],
        ),
        (
            Traits::ALMOST_60_SECONDS,
            &[
                "10:00:59.9999999999999999",
                "2020-01-01T10:00:59.9999999999999",
            ],
            &["10:00:59.999999999", "10:00:58.9999999999999999"],
        ),
        (
            Traits::HUGE_DURATION,
            &["P30000Y", "PT2147483648S", "P400000M"],
            &["P2000Y", "PT400000M", "PT0.99999999999S"],
        ),
        (
            Traits::ODD_URI,
            &[
                "at://did:plc:x/y",
                "c:c",
                "http://a:65536/",
                "http://a..b/",
                "mailto:a@b@c",
            ],
            &[
                "https://example.org:8080/a?b=%20#c",
                "urn:isbn:1",
                "mailto:a@b.org",
            ],
        ),
        (
            Traits::NON_ASCII_NAME,
            &["Zürich", "é:è", "·"],
            &["Zurich", "a×b", "é è"],
        ),
    ];
    for (flag, with, without) in cases {
        for value in with.iter().chain(without) {
            assert_eq!(
                observe(value).traits.contains(flag),
                with.contains(value),
                "{flag:?} of {value:?}"
            );
        }
    }
}
