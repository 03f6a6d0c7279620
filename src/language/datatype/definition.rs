//! The definition of each datatype: a regular expression, and for integers and calendar dates
//! the range rule that goes with it.
//!
//! The lexical spaces are those of XSD 1.0 (second edition), with the name characters of XML 1.0
//! (fifth edition). Each expression is compiled when it is first needed.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use regex::Regex;

use super::Datatype::{self, *};

const NAME_START: &str = concat!(
    r"A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}",
    r"\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}",
    r"\x{10000}-\x{EFFFF}",
);
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";

const DECIMAL: &str = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)";

const YEAR: &str = "-?(?<year>[1-9][0-9]{3,}|0[0-9]{3})";
const MONTH: &str = "(?<month>0[1-9]|1[0-2])";
const DAY: &str = "(?<day>0[1-9]|[12][0-9]|3[01])";
const CLOCK: &str =
    r"(?:(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?|24:00:00(?:\.0+)?)";
const ZONE: &str = "(?:Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))";

const YEARS_MONTHS: &str = "(?:[0-9]+Y(?:[0-9]+M)?|[0-9]+M)";
const SECONDS: &str = r"(?:[0-9]+(?:\.[0-9]+)?S)";

/// RFC 2396's `uric`.
const URI_CHARACTER: &str = "(?:[A-Za-z0-9;/?:@&=+$,_.!~*'()-]|%[0-9A-Fa-f]{2})";

impl Datatype {
    /// Whether `value`, taken as it stands, is in this datatype's lexical space.
    pub(super) fn matches(self, value: &str) -> bool {
        static COMPILED: [OnceLock<Regex>; Datatype::ALL.len()] =
            [const { OnceLock::new() }; Datatype::ALL.len()];
        let regex = COMPILED[self as usize].get_or_init(|| {
            Regex::new(&format!("^(?:{})$", self.pattern()))
                .expect("the patterns are fixed and valid")
        });
        regex.is_match(value)
            && self
                .range()
                .is_none_or(|range| value.parse().is_ok_and(|n| range.contains(&n)))
            && is_on_the_calendar(regex, value)
    }

    fn pattern(self) -> std::string::String {
        let nc_name = format!("[{NAME_START}][{NAME_START}{NAME_REST}]*");
        let minutes = format!("(?:[0-9]+M{SECONDS}?|{SECONDS})");
        let hours = format!("(?:T(?:[0-9]+H{minutes}?|{minutes}))");
        let days = format!("(?:[0-9]+D{hours}?|{hours})");
        match self {
            Boolean0 => "0".into(),
            Boolean1 => "1".into(),
            BooleanNum => "[01]".into(),
            Boolean => "[01]|true|false".into(),
            UnsignedByte | UnsignedShort | UnsignedInt | UnsignedLong => "[0-9]+".into(),
            Byte | Short | Int | Long | Integer => "[+-]?[0-9]+".into(),
            PositiveInteger => r"\+?0*[1-9][0-9]*".into(),
            NegativeInteger => "-0*[1-9][0-9]*".into(),
            NonNegativeInteger => r"\+?[0-9]+|-0+".into(),
            NonPositiveInteger => r"-[0-9]+|\+?0+".into(),
            EvenLenInteger => "(?:[0-9]{2})+".into(),
            Decimal => DECIMAL.into(),
            Double => format!("{DECIMAL}(?:[Ee][+-]?[0-9]+)?|-?INF|NaN"),
            DateTimeStamp => format!("{YEAR}-{MONTH}-{DAY}T{CLOCK}{ZONE}"),
            DateTime => format!("{YEAR}-{MONTH}-{DAY}T{CLOCK}{ZONE}?"),
            Date => format!("{YEAR}-{MONTH}-{DAY}{ZONE}?"),
            Time => format!("{CLOCK}{ZONE}?"),
            GYearMonth => format!("{YEAR}-{MONTH}{ZONE}?"),
            GYear => format!("{YEAR}{ZONE}?"),
            GMonthDay => format!("--{MONTH}-{DAY}{ZONE}?"),
            GMonth => format!("--{MONTH}{ZONE}?"),
            GDay => format!("---{DAY}{ZONE}?"),
            YearMonthDuration => format!("-?P{YEARS_MONTHS}"),
            DateTimeDuration => format!("-?P{days}"),
            Duration => format!("-?P(?:{YEARS_MONTHS}{days}?|{days})"),
            Language => "[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*".into(),
            NcName => nc_name,
            QName => format!("{nc_name}(?::{nc_name})?"),
            Name => format!("[:{NAME_START}][:{NAME_START}{NAME_REST}]*"),
            Nmtoken => format!("[:{NAME_START}{NAME_REST}]+"),
            AnyUri => format!("[A-Za-z][A-Za-z0-9+.-]*:{URI_CHARACTER}+(?:#{URI_CHARACTER}*)?"),
            HexBinary => "(?:[0-9A-Fa-f]{2})*".into(),
            Base64Binary => base64(" ?"),
            Base64BinaryLf => base64(r"[ \t\n\r]*"),
            Token => r"(?:[^ \t\n\r]+(?: [^ \t\n\r]+)*)?".into(),
            NormalizedString => r"[^\t\n\r]*".into(),
            String => "(?s:.*)".into(),
        }
    }

    /// The bounds of an integer datatype that has both.
    fn range(self) -> Option<RangeInclusive<i128>> {
        let signed = |bits: u32| -(1 << (bits - 1))..=(1 << (bits - 1)) - 1;
        let unsigned = |bits: u32| 0..=(1 << bits) - 1;
        Some(match self {
            Byte => signed(8),
            Short => signed(16),
            Int => signed(32),
            Long => signed(64),
            UnsignedByte => unsigned(8),
            UnsignedShort => unsigned(16),
            UnsignedInt => unsigned(32),
            UnsignedLong => unsigned(64),
            _ => return None,
        })
    }
}

/// Base64 with `gap` between its characters. Before padding, the unused bits must be zero.
fn base64(gap: &str) -> std::string::String {
    let any = "[A-Za-z0-9+/]";
    let next = format!("(?:{any}{gap})");
    let last =
        format!("{next}{{3}}{any}|{next}{{2}}[AEIMQUYcgkosw048]{gap}=|{next}[AQgw]{gap}={gap}=");
    format!("(?:(?:{next}{{4}})*(?:{last}))?")
}

/// Whether the year, month and day that `regex` captures, if it has such groups, exist.
fn is_on_the_calendar(regex: &Regex, value: &str) -> bool {
    let has_groups = regex.captures_len() > 1;
    let Some(parts) = has_groups.then(|| regex.captures(value)).flatten() else {
        return true;
    };
    let part = |name| parts.name(name).map(|found| found.as_str());
    let is_leap = |year: &str| {
        let in_cycle = year
            .bytes()
            .fold(0, |n, digit| (n * 10 + u32::from(digit - b'0')) % 400);
        in_cycle == 0 || (in_cycle % 4 == 0 && in_cycle % 100 != 0)
    };
    match (part("year"), part("month"), part("day")) {
        (Some("0000"), ..) => false,
        (year, Some("02"), Some("29")) => year.is_none_or(is_leap),
        (_, Some("02"), Some("30")) => false,
        (_, Some("02" | "04" | "06" | "09" | "11"), Some("31")) => false,
        _ => true,
    }
}
