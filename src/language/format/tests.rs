use fastrand::Rng;
use regex::Regex;

use super::recognizer::count_states;
use super::{Format, Kind, recognize};

/// A value, the format that is preferred for it, and near misses that must not have that format.
const CASES: &[(&str, &str, &[&str])] = &[
    (
        "1.3.2031",
        "DayFirstDate",
        &["15.13.2031", "32.1.2031", "2031-07-31"],
    ),
    ("5. 3. 2024", "DayFirstDate", &["5 3 2024"]),
    (
        "2016/08/28 01:47",
        "YearFirstSlashDateTime",
        &["2016-08-28 01:47", "2016/08/28 25:47"],
    ),
    (
        "2031-07-31 00:00:00.123+01",
        "SqlTimestamp",
        &["2031-07-31", "2031-07-31 00:00:00; drop"],
    ),
    (
        "09-MAR-2022 20:00",
        "OracleDateTime",
        &["09-MAX-2022 20:00", "09-MAR-2022 20.00"],
    ),
    (
        "Sun, 1 Aug 2032 07:00:00 -0500",
        "MailDate",
        &["Son, 1 Aug 2032 07:00:00 -0500"],
    ),
    (
        "Mon Aug  1 07:00:00 2032",
        "UnixDate",
        &["Mon Aug  1 07:00:00"],
    ),
    (
        "20161217030000 -0500",
        "CompactDateTime",
        &["20161317030000 -0500"],
    ),
    (
        "3/4/2024 9:05:00 pm EST",
        "DayFirstSlashDateTime",
        &["3/4/2024 9:5:00 pm"],
    ),
    ("12 декабря 2020", "NamedMonthDate", &["12 де 2020"]),
    (
        "22 de octubre de 2018",
        "OrdinalDayDate",
        &["42 de octubre de 2018"],
    ),
    ("1234,5173", "DecimalComma", &["7.25", "007,5", ",5"]),
    (
        "12,345,678.90",
        "GroupedNumber",
        &["12,34,567.90", "1234,567.9"],
    ),
    ("1\u{a0}234,5", "GroupedDecimalComma", &["820 10"]),
    ("889 CZK", "Money", &["889 PCS", "8,89 CZK"]),
    ("USD 5", "CurrencyFirstMoney", &["ABC 123"]),
    ("100 גרם", "Measurement", &["12b", "12E4", "3 Fleet Place"]),
    ("12,5m²", "CommaMeasurement", &["12.5m²"]),
    ("100:05:59", "ElapsedTime", &["1:60:00"]),
    (
        "::ffff:192.0.2.1",
        "Ipv6Address",
        &["10:20:30", "00:00:5e:00:53:01"],
    ),
    ("10.0.255.1", "Ipv4Address", &["10.0.256.1", "10.0.1"]),
    ("10.0.256.1", "DottedVersion", &["10..1", "1.2."]),
];

#[test]
fn values_get_their_formats_and_near_misses_do_not() {
    let examples = Format::all().map(|format| (format.example(), format.name(), &[][..]));
    for (value, name, misses) in examples.chain(CASES.iter().copied()) {
        let format = Format::from_name(name).unwrap();
        assert_eq!(
            recognize(value).formats.iter().next(),
            Some(format),
            "{value}"
        );
        for miss in misses {
            assert!(!recognize(miss).formats.contains(format), "{miss}");
        }
    }
}

#[test]
fn only_ambiguous_formats_take_plain_numbers() {
    for number in ["0", "-7", "1.10", "1.234", "20240315", "202403151020"] {
        assert!(
            (recognize(number).formats.iter()).all(|format| {
                format.is_compact() || matches!(format.kind(), Kind::Number | Kind::Version)
            }),
            "{number}"
        );
    }
}

#[test]
fn words_for_no_value_are_known_in_their_usual_cases() {
    for word in [
        "N/A",
        "n/a",
        "NULL",
        "Unknown",
        "-",
        "0000-00-00",
        "K.A.",
        "Нет",
    ] {
        assert!(recognize(word).is_placeholder, "{word}");
    }
    for word in ["0", "N/A.", "nUll", "no", "0000-00-01", "NaN"] {
        assert!(!recognize(word).is_placeholder, "{word}");
    }
}

/// The example with a few characters changed, dropped, doubled, or taken from another example.
fn near(example: &str, random: &mut Rng) -> String {
    let mut characters: Vec<char> = example.chars().collect();
    for _ in 0..random.usize(1..4) {
        let other = Format(random.u8(..Format::all().count() as u8)).example();
        let foreign = random.choice(other.chars().collect::<Vec<_>>()).unwrap();
        let at = random.usize(..characters.len());
        match random.u8(..5) {
            0 => characters.insert(at, characters[at]),
            1 => characters.insert(at + 1, foreign),
            2 => characters[at] = foreign,
            3 => drop(characters.remove(at)),
            _ => characters[at] = random.digit(10),
        }
    }
    characters.into_iter().collect()
}

#[test]
fn whatever_is_recognized_matches_the_pattern() {
    let whole = |pattern: &str| Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let random = &mut Rng::with_seed(12);
    for format in Format::all() {
        let narrow = format.spelled(|part| part.recognized);
        let (written, narrow) = (whole(format.pattern()), whole(&narrow));
        let mut recognized = 0;
        for _ in 0..300 {
            let value = near(format.example(), random);
            let fits = recognize(&value).formats.contains(format);
            assert_eq!(fits, narrow.is_match(&value), "{format:?}: {value}");
            assert!(!fits || written.is_match(&value), "{format:?}: {value}");
            recognized += usize::from(fits);
        }
        assert!(recognized > 3, "{format:?}");
    }
}

#[test]
fn the_automaton_stays_small_whatever_the_input() {
    let states = count_states();
    assert!(states < 10_000, "{states}");
}
