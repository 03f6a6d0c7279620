//! The built-in types against the specification, and against each other.

use super::values::values;
use crate::language::datatype::{Builtin, Builtin::*, observe};

#[test]
fn accepts_follows_the_specification_at_its_edges() {
    let cases: [(Builtin, &[&str], &[&str]); 19] = [
        (Token, &["", " a\t b\n"], &[]),
        (Boolean, &["1", " false "], &["True", "01", ""]),
        (
            Byte,
            &["-128", "+127", "000000000000000000000000001"],
            &["128", "-129", "1.0", "1 2"],
        ),
        (
            UnsignedLong,
            &["18446744073709551615"],
            &["18446744073709551616", "+5", "-0"],
        ),
        (NonNegativeInteger, &["-0", "+0"], &["-1"]),
        (
            Decimal,
            &[
                "5.",
                ".5",
                "-0.0",
                "1234567890123456789012345678901234567890",
            ],
            &[".", "1e5", "1,5", "٣"],
        ),
        (
            Double,
            &["1e400", "-INF", "NaN", ".5E-3"],
            &["+INF", "inf", "1d", "1e", "-NaN"],
        ),
        (
            Date,
            &["2000-02-29", "-0001-01-01", "12020-01-01-14:00"],
            &[
                "1900-02-29",
                "0000-01-01",
                "02020-01-01",
                "2020-01-01+14:01",
            ],
        ),
        (
            DateTime,
            &["\n2020-01-01T24:00:00\n"],
            &[
                "2020-01-01",
                "2020-01-01T10:00",
                "2016-12-31T23:59:60Z",
                "2020-01-01 10:00:00",
            ],
        ),
        (
            Time,
            &["24:00:00.0", "10:00:00-05:00"],
            &["24:00:00.1", "10:00:00.", "1:00:00"],
        ),
        (GMonthDay, &["--02-29"], &["--02-30", "--02-05:00"]),
        (
            Duration,
            &["-P1Y2M3DT4H5M6.7S", "PT0S"],
            &["P", "P1DT", "P1S", "P1M1Y", "PT1.S", "P1.5D"],
        ),
        (HexBinary, &["", "0aFF"], &["0", "0a FF"]),
        (
            Base64Binary,
            &["", "QQ==", "QU\n  JD", "QQ= ="],
            &["QR==", "QQ=", "QQ==QUJD", "===="],
        ),
        (
            AnyUri,
            &["", "../a b/é", "#top", "c:c", "http://u@[::1]:80/?q=[1]"],
            &[
                "%zz",
                "a#b#c",
                ":a",
                "1a:b",
                "a:",
                "http://a/[1]",
                "http://[x]/",
            ],
        ),
        (
            Language,
            &["en-GB", "x-1"],
            &["", "1-x", "abcdefghi", "en-"],
        ),
        (QName, &["a", "é:b"], &["a:b:c", ":a", "a:1"]),
        (IdRefs, &[" a\n b "], &["", "a 1"]),
        (Nmtokens, &["1 a:b"], &[" ", "a, b"]),
    ];
    for (builtin, valid, invalid) in cases {
        for value in valid.iter().chain(invalid) {
            assert_eq!(
                builtin.accepts(value),
                valid.contains(value),
                "{builtin} of {value:?}"
            );
        }
    }
}

#[test]
fn admits_implies_accepts_which_implies_may_accept() {
    for value in values(3, 2000) {
        let summary = observe(&value);
        for builtin in Builtin::ALL {
            let verdicts = [
                builtin.admits(summary),
                builtin.accepts(&value),
                builtin.may_accept(summary),
            ];
            assert!(verdicts.is_sorted(), "{builtin} of {value:?}: {verdicts:?}");
        }
    }
}

#[test]
fn may_accept_tells_a_word_from_a_number() {
    assert!(!Int.may_accept(observe("ten")));
    assert!(!Int.may_accept(observe("")));
    assert!(!Nmtokens.may_accept(observe("1e+5")));
}

#[test]
fn admits_stops_where_a_validator_does() {
    for (builtin, admitted, refused) in [
        (
            Decimal,
            "123456789012345678901234",
            "1234567890123456789012345",
        ),
        (
            Decimal,
            "12345678901234567890123.",
            "123456789012345678901234.",
        ),
        (UnsignedByte, "0000000000000000000000000005", "+5"),
        (Float, "1e38", "1e39"),
        (Double, "1e39", "1e400"),
        (Date, "9999-12-31", "12020-01-01"),
        (DateTime, " 2020-01-01T00:00:00 ", "2020-01-01T24:00:00"),
        (Duration, "P100Y", "P30000Y"),
        (AnyUri, "http://example.org/", "at://did:plc:x/y"),
        (NcName, "Zurich", "Zürich"),
        (Token, "Zürich", " "),
    ] {
        assert!(builtin.admits(observe(admitted)), "{builtin} of {admitted}");
        assert!(!builtin.admits(observe(refused)), "{builtin} of {refused}");
    }
    let admitting = |value| {
        Builtin::ALL
            .into_iter()
            .filter(move |builtin| builtin.admits(observe(value)))
    };
    assert!(admitting("").eq([
        AnySimpleType,
        String,
        NormalizedString,
        HexBinary,
        Base64Binary
    ]));
    assert!(admitting("_").eq([
        AnySimpleType,
        String,
        NormalizedString,
        Token,
        Name,
        NcName,
        Nmtoken,
        Nmtokens
    ]));
}

#[test]
fn a_type_includes_another_unless_some_value_tells_them_apart() {
    let values = values(4, 1000);
    let verdicts = Builtin::ALL.map(|builtin| {
        values
            .iter()
            .map(|value| builtin.accepts(value))
            .collect::<Vec<_>>()
    });
    for (wide, by_wide) in Builtin::ALL.into_iter().zip(&verdicts) {
        for (narrow, by_narrow) in Builtin::ALL.into_iter().zip(&verdicts) {
            let witness = (0..values.len())
                .find(|&at| by_narrow[at] && !by_wide[at])
                .map(|at| &values[at]);
            assert_eq!(
                wide.includes(narrow),
                witness.is_none(),
                "{wide} includes {narrow}: {witness:?}"
            );
        }
    }
}

#[test]
fn a_derived_type_is_included_in_its_base() {
    for builtin in Builtin::ALL {
        assert_eq!(Builtin::from_name(builtin.name()), Some(builtin));
        assert!(builtin.derives_from(builtin) && builtin.derives_from(AnySimpleType));
        assert!(
            builtin.base().is_none_or(|base| base.includes(builtin)),
            "{builtin}"
        );
    }
    assert!(Byte.derives_from(Decimal));
    assert!(!UnsignedByte.derives_from(Short));
}
