//! The keys that concern a text or an attribute's value.

use super::table::{Entry, Table};
use crate::base::diagnostic::{Error, clipped};
use crate::decide::rules::value::{Enumeration, ValueKeys};
use crate::decide::rules::{fault, nearest};
use crate::language::datatype::Builtin;
use crate::language::quirks::{MAX_DECIMAL_DIGITS, MAX_LENGTH};
use crate::language::value::{Bound, Pattern};

pub fn value_keys(table: &Table<'_>) -> Result<ValueKeys, Error> {
    let placeholders = |entry: &Entry<'_>| entry.words("a list of strings, or false");
    Ok(ValueKeys {
        builtins: table.read("type", builtins)?,
        enumeration: table.read("enumeration", enumeration)?,
        more_words: table.read("extend-enumeration", |e| e.words("a list of strings"))?,
        pattern: table.read("pattern", |entry| entry.unless_false(pattern))?,
        min: table.read("min", |entry| entry.unless_false(bound))?,
        max: table.read("max", |entry| entry.unless_false(bound))?,
        max_length: table.read("max-length", |entry| entry.unless_false(length))?,
        placeholders: table.read("placeholders", |entry| entry.unless_false(placeholders))?,
    })
}

fn builtins(entry: &Entry<'_>) -> Result<Vec<Builtin>, Error> {
    let mut builtins = Vec::new();
    for text in entry.texts("a string, or a list of strings")? {
        let builtin = builtin(&text, entry)?;
        if !builtins.contains(&builtin) {
            builtins.push(builtin);
        }
    }
    Ok(builtins)
}

fn builtin(text: &str, entry: &Entry<'_>) -> Result<Builtin, Error> {
    use Builtin::*;
    let local = text.strip_prefix("xs:").unwrap_or(text);
    match Builtin::from_name(local) {
        Some(Id | IdRef | IdRefs | Entity | Entities | Notation) => {
            let message = format!(
                "whether a value is a valid xs:{local} depends on the rest of its document, which the model does not keep"
            );
            Err(fault(entry.at, message).with_hint("use NCName, or NMTOKENS for a list"))
        }
        Some(AnySimpleType) => Err(
            fault(entry.at, "no type can be derived from xs:anySimpleType")
                .with_hint("use string, which takes any value too"),
        ),
        Some(builtin) => Ok(builtin),
        None => {
            let unprefixed = local.rsplit(':').next().unwrap_or(local);
            let hint = match nearest(unprefixed, Builtin::ALL.map(Builtin::name)) {
                Some(name) => format!("did you mean `{name}`?"),
                None => "common ones are string, boolean, int, decimal, date and dateTime".into(),
            };
            let message = format!("`{}` is no built-in type of XSD 1.0", clipped(text, 64));
            Err(fault(entry.at, message).with_hint(hint))
        }
    }
}

fn enumeration(entry: &Entry<'_>) -> Result<Enumeration, Error> {
    match entry.value.as_bool() {
        Some(true) => Ok(Enumeration::Seen),
        Some(false) => Ok(Enumeration::Forbidden),
        None => (entry.words("true, false or a list of strings")).map(Enumeration::Listed),
    }
}

fn pattern(entry: &Entry<'_>) -> Result<Pattern, Error> {
    entry
        .value
        .as_str()
        .ok_or_else(|| entry.must_be("a string, or false"))?;
    Pattern::new(&entry.text()?)
        .map_err(|error| fault(entry.at, format!("`pattern` cannot be used: {error}")))
}

fn bound(entry: &Entry<'_>) -> Result<Bound, Error> {
    let fraction = || {
        let spelling = entry.value.as_float()?.as_str();
        Bound::new(spelling).or_else(|| Bound::new(&spelling.parse::<f64>().ok()?.to_string()))
    };
    let bound = entry
        .integer()
        .map_or_else(fraction, |whole| Bound::new(&whole.to_string()));
    let digits = |bound: &Bound| bound.as_str().bytes().filter(u8::is_ascii_digit).count();
    (bound.filter(|bound| digits(bound) <= MAX_DECIMAL_DIGITS as usize)).ok_or_else(|| {
        entry.must_be(&format!(
            "a number of up to {MAX_DECIMAL_DIGITS} digits, or false"
        ))
    })
}

fn length(entry: &Entry<'_>) -> Result<u32, Error> {
    let length = entry.integer().and_then(|whole| u32::try_from(whole).ok());
    (length.filter(|&length| length <= MAX_LENGTH))
        .ok_or_else(|| entry.must_be(&format!("a whole number from 0 to {MAX_LENGTH}, or false")))
}
