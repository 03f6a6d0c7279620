//! The known formats, the preferred ones first, and the parts that their patterns share.
//!
//! Saved models name the formats that their values fit. So a name is for ever, and its pattern may
//! come to admit more, but never less.

use super::Kind::{self, *};

pub struct Entry {
    pub name: &'static str,
    pub kind: Kind,
    pub description: &'static str,
    pub example: &'static str,
    /// An XSD pattern, in which `<name>` stands for one of the [`PARTS`].
    pub template: &'static str,
}

const fn entry(
    kind: Kind,
    name: &'static str,
    example: &'static str,
    description: &'static str,
    template: &'static str,
) -> Entry {
    Entry {
        name,
        kind,
        description,
        example,
        template,
    }
}

#[rustfmt::skip]
pub const FORMATS: &[Entry] = &[
    entry(Date, "YearFirstDate", "2024-3-15", "a date, year first",
        "<year>-<month>-<day>"),
    entry(Date, "YearFirstSlashDate", "2024/03/15", "a date, year first",
        "<year>/<month>/<day>"),
    entry(Date, "YearFirstDotDate", "2024.03.15", "a date, year first",
        r"<year>\. ?<month>\. ?<day>\.?"),
    entry(Date, "DayFirstDate", "31.12.2024", "a date, day first",
        r"<day>\. ?<month>\. ?<year>"),
    entry(Date, "DayFirstSlashDate", "31/12/2024", "a date, day first",
        "<day>/<month>/<year>"),
    entry(Date, "DayFirstDashDate", "31-12-2024", "a date, day first",
        "<day>-<month>-<year>"),
    entry(Date, "MonthFirstDate", "12/31/2024", "a date, month first",
        "<month>/<day>/<year>"),
    entry(Date, "MonthFirstDashDate", "12-31-2024", "a date, month first",
        "<month>-<day>-<year>"),
    entry(Date, "DayFirstShortDate", "31.12.24", "a date, day first, without its century",
        r"<dd>\.<mm>\.[0-9]{2}"),
    entry(Date, "DayFirstShortSlashDate", "31/12/24", "a date, day first, without its century",
        "<day>/<month>/[0-9]{2}"),
    entry(Date, "MonthFirstShortDate", "12/31/24", "a date, month first, without its century",
        "<month>/<day>/[0-9]{2}"),
    entry(Date, "OracleDate", "22-OCT-2018", "a date with the month in capitals",
        "<day>-<MON>-<any year>"),
    entry(Date, "NamedMonthDashDate", "22-Oct-2018", "a date with the month's name",
        "<day>-<month name>-<any year>"),
    entry(Date, "NamedMonthDate", "22 October 2018", "a date with the month's name",
        "<weekday><day> <month name> <year>"),
    entry(Date, "OrdinalDayDate", "22. Oktober 2018", "a date with the month's name",
        r"<weekday><day>(\.|st|nd|rd|th|er| de)? <month name>( de)? <year>"),
    entry(Date, "NamedMonthFirstDate", "October 22, 2018", "a date with the month's name first",
        "<weekday><month name> <day>(st|nd|rd|th)?,? <year>"),
    entry(Date, "EastAsianDate", "2024年3月15日", "a date with signs for year, month and day",
        "<year>[年년] ?<month>[月월] ?<day>[日일]"),
    entry(Date, "CompactDate", "20240315", "a date without separators, year first",
        "<year><mm><dd>"),
    entry(Date, "MonthAndYear", "03/2024", "a month and its year",
        "<mm>/<year>"),

    entry(DateTime, "SqlTimestamp", "2024-03-15 10:20:30", "a date and time, year first",
        "<year>-<month>-<day> <time><zone>"),
    entry(DateTime, "IsoTimestamp", "2024-03-15T10:20+0100", "a date and time of ISO 8601",
        "<year>-<mm>-<dd>T<time><zone>"),
    entry(DateTime, "YearFirstSlashDateTime", "2024/03/15 10:20", "a date and time, year first",
        "<year>/<month>/<day> <time><zone>"),
    entry(DateTime, "YearFirstDotDateTime", "2024.03.15 10:20", "a date and time, year first",
        r"<year>\. ?<month>\. ?<day>\.? <time><zone>"),
    entry(DateTime, "ExifDateTime", "2024:03:15 10:20:30", "a date and time as cameras write it",
        "<year>:<mm>:<dd> <time><zone>"),
    entry(DateTime, "DayFirstDateTime", "31.12.2024 10:20", "a date and time, day first",
        r"<day>\. ?<month>\. ?<any year>,? <time><zone>"),
    entry(DateTime, "DayFirstSlashDateTime", "31/12/2024 10:20", "a date and time, day first",
        "<day>/<month>/<any year>,? <time><half><zone>"),
    entry(DateTime, "DayFirstDashDateTime", "31-12-2024 10:20", "a date and time, day first",
        "<day>-<month>-<year> <time><zone>"),
    entry(DateTime, "MonthFirstDateTime", "12/31/2024 9:20 PM", "a date and time, month first",
        "<month>/<day>/<any year>,? <time><half><zone>"),
    entry(DateTime, "MonthFirstDashDateTime", "12-31-2024 9:20 PM", "a date and time, month first",
        "<month>-<day>-<year> <time><half><zone>"),
    entry(DateTime, "OracleDateTime", "22-OCT-2018 21:00", "a date and time with the month in capitals",
        "<day>-<MON>-<any year> <time><zone>"),
    entry(DateTime, "NamedMonthDashDateTime", "22-Oct-2018 21:00", "a date and time with the month's name",
        "<day>-<month name>-<any year> <time><zone>"),
    entry(DateTime, "MailDate", "Tue, 15 Mar 2024 10:20:30 GMT", "a date and time as in mail and RSS",
        "(<Day>, ?)?<day> <Mon> <any year> <time><zone>"),
    entry(DateTime, "UnixDate", "Tue Mar 15 10:20:30 UTC 2024", "a date and time as Unix writes it",
        "<Day> <Mon> +<day> <time><zone> <year>"),
    entry(DateTime, "WebLogDate", "15/Mar/2024:10:20:30 +0100", "a date and time as in a web server's log",
        "<dd>/<Mon>/<year>:<time><zone>"),
    entry(DateTime, "NamedMonthDateTime", "22 October 2018 21:00", "a date and time with the month's name",
        r"<weekday><day>\.? <month name> <year>,? <time><half><zone>"),
    entry(DateTime, "NamedMonthFirstDateTime", "Oct 22, 2018 9:00 PM", "a date and time with the month's name first",
        "<weekday><month name> +<day>,? <year>,? +<time><half><zone>"),
    entry(DateTime, "CompactDateTime", "20240315102030 +0100", "a date and time without separators",
        r"<year><mm><dd>[T ]?([01][0-9]|2[0-3])[0-5][0-9]([0-5][0-9](\.[0-9]+)?)?<zone>"),

    entry(Time, "ClockTime", "21:00", "a time of day",
        "<time><half><zone>"),
    entry(Elapsed, "ElapsedTime", "25:10:00", "an elapsed time",
        r"[0-9]+:[0-5][0-9](:[0-5][0-9])?([.,][0-9]+)?"),

    entry(Identifier, "Uuid", "3f2a1007-9b1c-4e7d-a5c3-0d9e8f7a1007", "a UUID",
        "<uuid>"),
    entry(Identifier, "BracedUuid", "{3F2A1007-9B1C-4E7D-A5C3-0D9E8F7A1007}", "a UUID in braces",
        r"\{<uuid>\}"),
    entry(Identifier, "Ipv4Address", "192.0.2.1", "an IPv4 address",
        "<ipv4>"),
    entry(Identifier, "Ipv4Network", "192.0.2.0/24", "an IPv4 address with a prefix length",
        "<ipv4>/(3[0-2]|[12]?[0-9])"),
    entry(Identifier, "MacAddress", "00:00:5e:00:53:01", "a MAC address",
        r"<hex>{2}([:\-]<hex>{2}){5}"),
    entry(Identifier, "Ipv6Address", "2001:db8::1", "an IPv6 address",
        "<ipv6>"),

    entry(Number, "DecimalComma", "1234,56", "a number with a decimal comma",
        "<sign><whole>(,[0-9]+)?"),
    entry(Number, "GroupedNumber", "1,234.56", "a number with commas between its thousands",
        "<sign><point number>"),
    entry(Number, "GroupedDecimalComma", "1.234,56", "a number with a decimal comma and grouped thousands",
        "<sign><comma number>"),
    entry(Number, "SpacedNumber", "1 234.56", "a number with blanks or apostrophes between its thousands",
        r"<sign><spaced>(\.[0-9]+)?"),

    entry(Amount, "Percentage", "12.5%", "a percentage",
        r"<sign><whole>(\.[0-9]+)? ?%"),
    entry(Amount, "CommaPercentage", "12,5 %", "a percentage with a decimal comma",
        "<sign><whole>(,[0-9]+)?<blank>?%"),
    entry(Amount, "Money", "12.50 EUR", "an amount and its currency",
        "<sign><point number><blank>?(<currency>|<currency sign>)"),
    entry(Amount, "CommaMoney", "12,50 €", "an amount with a decimal comma, and its currency",
        "<sign><comma number><blank>?(<currency>|<currency sign>)"),
    entry(Amount, "CurrencyFirstMoney", "$1,234.50", "a currency and an amount",
        "-?(<currency>|[A-Z]?<currency sign>)<blank>?-?<point number>"),
    entry(Amount, "CurrencyFirstCommaMoney", "€ 12,50", "a currency and an amount with a decimal comma",
        "-?(<currency>|[A-Z]?<currency sign>)<blank>?-?<comma number>"),
    entry(Amount, "Measurement", "2.5 kg", "a number and its unit",
        "<sign><point number><unit>"),
    entry(Amount, "CommaMeasurement", "2,5 kg", "a number with a decimal comma, and its unit",
        "<sign><comma number><unit>"),

    entry(Version, "DottedVersion", "1.10.2", "a version of numbers and dots",
        r"[0-9]+(\.[0-9]+)*"),
    entry(Version, "TaggedVersion", "v1.10.2-beta", "a version that may have a tag",
        r"[vV]?[0-9]+(\.[0-9]+)+([+\-][0-9A-Za-z.+\-]+)?"),
];

/// The dates and identifiers that versions, ratios or article numbers can look like.
pub const MISTAKABLE: &[&str] = &[
    "YearFirstDotDate",
    "DayFirstShortDate",
    "DayFirstShortSlashDate",
    "MonthFirstShortDate",
    "NamedMonthDate",
    "OrdinalDayDate",
    "NamedMonthFirstDate",
    "CompactDate",
    "MonthAndYear",
    "Ipv4Address",
];

/// Pairs that some values fit both of: `03/04/2024`, `1,234`, `5 EUR`.
pub const RIVALS: &[(&str, &str)] = &[
    ("DayFirstSlashDate", "MonthFirstDate"),
    ("DayFirstDashDate", "MonthFirstDashDate"),
    ("DayFirstShortSlashDate", "MonthFirstShortDate"),
    ("DayFirstSlashDateTime", "MonthFirstDateTime"),
    ("DayFirstDashDateTime", "MonthFirstDashDateTime"),
    ("DecimalComma", "GroupedNumber"),
    ("GroupedDecimalComma", "SpacedNumber"),
    ("Percentage", "CommaPercentage"),
    ("Money", "CommaMoney"),
    ("CurrencyFirstMoney", "CurrencyFirstCommaMoney"),
    ("Measurement", "CommaMeasurement"),
];

/// The codes of the commonest currencies.
pub const CURRENCIES: &str = "AED|ARS|AUD|BGN|BRL|BYN|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HRK|HUF|IDR|ILS|INR|\
    ISK|JPY|KES|KRW|KZT|MAD|MXN|MYR|NGN|NOK|NZD|PEN|PHP|PKR|PLN|RON|RSD|RUB|RUR|SAR|SEK|SGD|\
    THB|TRY|TWD|UAH|USD|VND|ZAR";

/// A piece of several patterns. It may name parts that come after it.
pub struct Part {
    pub name: &'static str,
    /// As a schema has it.
    pub written: &'static str,
    /// What a sample must match. It is narrower where the written form would take codes or prose
    /// for its kind.
    pub recognized: &'static str,
}

const fn part(name: &'static str, pattern: &'static str) -> Part {
    narrowed(name, pattern, pattern)
}

const fn narrowed(name: &'static str, written: &'static str, recognized: &'static str) -> Part {
    Part {
        name,
        written,
        recognized,
    }
}

#[rustfmt::skip]
pub const PARTS: &[Part] = &[
    part("<year>", "[0-9]{4}"),
    part("<any year>", "[0-9]{2}([0-9]{2})?"),
    part("<month>", "(0?[1-9]|1[0-2])"),
    part("<mm>", "(0[1-9]|1[0-2])"),
    part("<day>", "(0?[1-9]|[12][0-9]|3[01])"),
    part("<dd>", "(0[1-9]|[12][0-9]|3[01])"),
    part("<Mon>", "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"),
    part("<MON>", "(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)"),
    part("<Day>", "(Mon|Tue|Wed|Thu|Fri|Sat|Sun)"),
    narrowed("<month name>", r"<any letter>+\.?", r"<letter>{3,}\.?"),
    narrowed("<weekday>", r"(<any letter>+\.?, )?", r"(<letter>{2,}\.?, )?"),
    part("<time>", r"([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.,][0-9]+)?)?"),
    part("<half>", "( ?[APap][Mm])?"),
    part("<zone>", r"(Z| [A-Z]+)?( ?[+\-][0-9]{2}(:?[0-9]{2})?)?"),

    part("<uuid>", "<hex>{8}-<hex>{4}-<hex>{4}-<hex>{4}-<hex>{12}"),
    part("<ipv4>", r"(<octet>\.){3}<octet>"),
    part("<octet>", "(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])"),
    narrowed("<ipv6>", "<hex>*:<hex>*:[0-9A-Fa-f:.]*",
        "(<hex>{1,4}(:<hex>{1,4}){7}|(<hex>{1,4}(:<hex>{1,4})*)?::(<hex>{1,4}([:.]<hex>{1,4})*)?)"),
    part("<hex>", "[0-9A-Fa-f]"),

    part("<sign>", r"[+\-]?"),
    narrowed("<point number>", r"[0-9]+(,[0-9]{3})*(\.[0-9]+)?",
        r"(<whole>|<thousands>(,[0-9]{3})+)(\.[0-9]+)?"),
    narrowed("<comma number>", "[0-9]+([.<blanks>][0-9]{3})*(,[0-9]+)?",
        r"(<whole>|<thousands>((\.[0-9]{3})+|(<blank>[0-9]{3})+))(,[0-9]+)?"),
    narrowed("<spaced>", "[0-9]+(['’<blanks>][0-9]{3})*",
        "(<whole>|<thousands>((['’]|<blank>)[0-9]{3})+)"),
    part("<thousands>", "[1-9][0-9]{0,2}"),
    // With a leading zero, it is a code.
    narrowed("<whole>", "[0-9]+", "(0|[1-9][0-9]*)"),
    narrowed("<currency>", "[A-Z]{3}", "(<known currency>)"),
    part("<known currency>", CURRENCIES),
    part("<currency sign>", "[$€£¥₹₽₪₩₺₴]"),
    // Without a blank, only a well-known unit tells 12kg from the house number 12b.
    narrowed("<unit>", r" ?<any letter>([A-Za-z/23]|[^ -~])*\.?",
        "(<blank>(<letter>|°)(<letter>|[/²³]){0,4}[23]?[.]?|[mck]?m[23²³]?|[mk]?g|[mcd]?l|lbs?|oz|\
        in|ft|px|pt|em|dpi|[mn]?s|min|h|[kKMGT]i?[Bb]|[kMG]?Hz|[kMG]bps|k?Wh?|mAh|km/h|°[CF]?)"),
    part("<blank>", "[<blanks>]"),
    part("<blanks>", " \u{a0}\u{2009}\u{202f}"),
    // Validators differ on `\p{L}`, so all that lies beyond ASCII passes for a letter.
    part("<any letter>", "([A-Za-z]|[^ -~])"),
    // Latin, Greek, Cyrillic, Hebrew and Arabic.
    part("<letter>", "[A-Za-zµÀ-ÖØ-öø-žȘ-țΆΈ-ΊΌΎ-ΡΣ-ώЁ-џא-תء-غف-ي]"),
];

/// The words for "no value". Each also counts in capitals, and with a capital first.
#[rustfmt::skip]
pub const PLACEHOLDERS: &[&str] = &[
    "-", "--", "---", "–", "—", ".", "..", "...", "?", "??", "???", "*", r"\N",
    "n/a", "#n/a", "na", "n.a.", "n.a", "n/d", "n.d.", "nd", "n/c", "s/o", "s/d", "k.A.", "k. A.",
    "null", "(null)", "nil", "none", "empty", "missing", "undefined", "unknown", "unspecified",
    "tbd", "tba", "not available", "not applicable", "not set", "no data",
    "unbekannt", "keine", "keine Angabe", "inconnu", "néant", "desconocido", "desconhecido",
    "sconosciuto", "onbekend", "n.v.t.", "okänd", "brak", "нет", "н/д", "不明", "无",
    "0000-00-00", "0000-00-00 00:00:00", "0000-00-00T00:00:00", "0000-00-00T00:00:00Z",
    "0000/00/00", "00.00.0000", "00/00/0000", "00-00-0000",
];
