//! One spelling for each value of a built-in type, as XSD compares enumerations by value: `+01`
//! equals `1` where they are numbers. The spellings serve only for comparing.

use std::borrow::Cow;

use super::{Builtin, trim};

const DAY: i128 = 86_400;

/// `raw` must be valid for `base`. What is too large to reckon with keeps its spelling.
pub fn canonical(base: Builtin, raw: &str) -> Cow<'_, str> {
    let value = trim(raw);
    match base {
        Builtin::Boolean if value == "1" => "true".into(),
        Builtin::Boolean if value == "0" => "false".into(),
        // Adding zero turns -0 into 0.
        Builtin::Float => {
            (value.parse()).map_or(value.into(), |n: f32| (n + 0.).to_string().into())
        }
        Builtin::Double => {
            (value.parse()).map_or(value.into(), |n: f64| (n + 0.).to_string().into())
        }
        Builtin::HexBinary => value.to_ascii_uppercase().into(),
        Builtin::Base64Binary => String::from_iter(value.split_ascii_whitespace()).into(),
        Builtin::Duration => canonical_duration(value).map_or(value.into(), Cow::Owned),
        Builtin::DateTime
        | Builtin::Date
        | Builtin::Time
        | Builtin::GYearMonth
        | Builtin::GYear
        | Builtin::GMonthDay
        | Builtin::GMonth
        | Builtin::GDay => canonical_instant(base, value).map_or(value.into(), Cow::Owned),
        _ if base.derives_from(Builtin::Decimal) => canonical_decimal(value).into(),
        _ => base.normalized(raw),
    }
}

fn canonical_decimal(number: &str) -> String {
    let sign = if number.starts_with('-') { "-" } else { "" };
    let digits = number.trim_start_matches(['+', '-', '0']);
    match without_fraction(digits) {
        ("", "") => "0".to_owned(),
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole:0>1}.{fraction}"),
    }
}

/// Months and seconds.
fn canonical_duration(duration: &str) -> Option<String> {
    let (whole, fraction) = without_fraction(duration.trim_end_matches('S'));
    let fields = whole.trim_start_matches(['-', 'P']);
    let (date, time) = fields.split_once('T').unwrap_or((fields, ""));
    let sum = |fields: &str, units: &[(char, i128)]| {
        let mut total = 0;
        for field in fields.split_inclusive(char::is_alphabetic) {
            let number: u64 = field.trim_end_matches(char::is_alphabetic).parse().ok()?;
            let unit = units.iter().find(|(letter, _)| field.ends_with(*letter));
            // The seconds have lost their letter.
            let bare = i128::from(field.ends_with(|c: char| c.is_ascii_digit()));
            total += i128::from(number) * unit.map_or(bare, |&(_, unit)| unit);
        }
        Some(total)
    };
    let months = sum(date, &[('Y', 12), ('M', 1)])?;
    let seconds = sum(date, &[('D', DAY)])? + sum(time, &[('H', 3600), ('M', 60)])?;
    let is_negative = duration.starts_with('-') && (months, seconds, fraction) != (0, 0, "");
    Some(format!("{is_negative} {months} {seconds}.{fraction}"))
}

/// The second at which the value starts, and whether it has a time zone.
fn canonical_instant(base: Builtin, value: &str) -> Option<String> {
    let (local, offset) = match value.as_bytes() {
        [.., b'Z'] => (&value[..value.len() - 1], Some(0)),
        [.., sign @ (b'+' | b'-'), _, _, b':', _, _] => {
            let (local, zone) = value.split_at(value.len() - 6);
            let offset = 60 * sexagesimal(&zone[1..])?;
            (local, Some(if *sign == b'-' { -offset } else { offset }))
        }
        _ => (value, None),
    };
    let (local, fraction) = without_fraction(local);
    let (date, time) = match base {
        Builtin::Time => ("1", local),
        _ => local.split_once('T').unwrap_or((local, "0")),
    };
    // Missing fields are filled from a leap year.
    let date = match base {
        Builtin::GMonthDay | Builtin::GMonth => date.replacen('-', "2000", 1),
        Builtin::GDay => date.replacen("--", "2000-01", 1),
        _ => date.to_owned(),
    };
    let mut fields = date
        .trim_start_matches('-')
        .split('-')
        .map(str::parse::<u64>);
    let mut field = || fields.next().unwrap_or(Ok(1)).ok().map(i128::from);
    let (year, month, day) = (field()?, field()?, field()?);
    let year = if date.starts_with('-') {
        1 - year
    } else {
        year
    };
    let seconds = days(year, month, day) * DAY + sexagesimal(time)? - offset.unwrap_or(0);
    let seconds = if base == Builtin::Time {
        seconds.rem_euclid(DAY)
    } else {
        seconds
    };
    Some(format!("{} {seconds}.{fraction}", offset.is_some()))
}

/// Counts from March, so that the leap day comes last.
fn days(year: i128, month: i128, day: i128) -> i128 {
    let (year, month) = (year - i128::from(month < 3), (month + 9) % 12);
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 + day
}

/// `01:30` is 90.
fn sexagesimal(fields: &str) -> Option<i128> {
    let add = |sum: i128, field: &str| Some(60 * sum + i128::from(field.parse::<u8>().ok()?));
    fields.split(':').try_fold(0, add)
}

/// What stands before the point, and the digits after it that matter.
fn without_fraction(number: &str) -> (&str, &str) {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    (whole, fraction.trim_end_matches('0'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_values_have_one_spelling() {
        let cases = [
            (Builtin::String, "a b", "a b", " a b"),
            (Builtin::NormalizedString, "a b", "a\tb", "a  b"),
            (Builtin::Token, "a b", " a \n b ", "ab"),
            (Builtin::Boolean, "true", " 1", "0"),
            (Builtin::Int, "10", "+010", "100"),
            (Builtin::Decimal, "-0.5", "-.50", "0.5"),
            (Builtin::Decimal, "0", "-0.0", "0.01"),
            (Builtin::Double, "100", "1e2", "1e3"),
            (Builtin::Double, "0", "-0", "-1"),
            (Builtin::Float, "0.0", "-0e3", "1e-3"),
            (Builtin::Float, "0.1", "0.100000001", "0.1001"),
            (
                Builtin::Duration,
                "P1Y1DT0.5S",
                "P12MT23H60M0.50S",
                "P366DT0.5S",
            ),
            (Builtin::Duration, "PT0S", "-P0D", "-P1D"),
            (
                Builtin::DateTime,
                "2024-03-01T00:30:00Z",
                "2024-02-29T23:30:00.0-01:00",
                "2024-03-01T00:30:00",
            ),
            (
                Builtin::DateTime,
                "2025-01-01T00:00:00",
                "2024-12-31T24:00:00",
                "2024-12-31T00:00:00",
            ),
            (
                Builtin::Date,
                "2024-01-02+12:00",
                "2024-01-01-12:00",
                "2024-01-02Z",
            ),
            (Builtin::Time, "12:00:00Z", "13:00:00+01:00", "12:00:00.1Z"),
            (Builtin::GYear, "2024Z", "2024+00:00", "2024"),
            (Builtin::GDay, "---05Z", "---05-00:00", "---06Z"),
            (Builtin::HexBinary, "ff", "FF", "00ff"),
            (Builtin::Base64Binary, "QUJD", "QU JD", "qujd"),
        ];
        for (base, value, same, other) in cases {
            assert!(
                [value, same, other].iter().all(|raw| base.accepts(raw)),
                "{base}"
            );
            assert_eq!(canonical(base, value), canonical(base, same));
            assert_ne!(canonical(base, value), canonical(base, other));
        }
    }
}
