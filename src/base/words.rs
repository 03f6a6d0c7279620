//! Numbers as messages and reports put them.

/// `12,345`.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// `1 document`, `1,200 documents`. For nouns whose plural takes an `s`.
pub fn counted(number: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(number),
        if number == 1 { "" } else { "s" }
    )
}

/// `once`, `1,200 times`.
pub fn times(number: u64) -> String {
    match number {
        1 => "once".to_owned(),
        _ => counted(number, "time"),
    }
}

/// `a, b and 4 more`.
pub fn and_more(named: &[String], more: u64) -> String {
    match more {
        0 => named.join(", "),
        _ => format!("{} and {} more", named.join(", "), grouped(more)),
    }
}

/// `95%`. Only none is 0%, and only all is 100%.
pub fn percent(part: u64, whole: u64) -> String {
    match (100.0 * part as f64 / whole.max(1) as f64).round() {
        0.0 if part > 0 => "<1%".to_owned(),
        100.0 if part < whole => ">99%".to_owned(),
        rounded => format!("{rounded}%"),
    }
}

/// `19 of 20 (95%)`.
pub fn frequency(part: u64, whole: u64) -> String {
    format!(
        "{} of {} ({})",
        grouped(part),
        grouped(whole),
        percent(part, whole)
    )
}

/// `256 MiB`, or `1000 bytes` where no unit divides it.
pub fn size(bytes: usize) -> String {
    match bytes.trailing_zeros() {
        20.. if bytes > 0 => format!("{} MiB", bytes >> 20),
        10..20 => format!("{} KiB", bytes >> 10),
        _ => format!("{bytes} bytes"),
    }
}
