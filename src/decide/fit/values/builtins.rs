//! The built-in types: what the values fit, and the room that their name asks for.

use super::Sample;
use super::thresholds::*;
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::hints::Hint;
use crate::language::datatype::{Builtin, Datatype, Traits};
use crate::language::shape::Kinds;
use crate::learn::model::{Class, Values};

pub const TEMPORAL: [Builtin; 4] = [
    Builtin::Date,
    Builtin::DateTime,
    Builtin::Time,
    Builtin::Duration,
];

/// What the natural type of some values is worth.
pub enum Reading {
    Typed(Value),
    /// They fit a built-in type by chance, and are codes. With the hint, if that says so.
    Code(Option<Hint>),
    Text,
}

pub fn read(sample: &Sample<'_>) -> Reading {
    use Builtin::*;
    let Some(members) = natural_types(sample.values) else {
        return Reading::Text;
    };
    let named = |builtin| {
        Reading::Typed(Value::of(vec![builtin], ValueReason::Fits).because_of(sample.hint))
    };
    let is_number = members[0].derives_from(Decimal) || members[0] == Double;
    let is_bit = |class: &Class| class.datatypes.implies(Datatype::BooleanNum);
    match (members[0], sample.hint) {
        (Int, Some(Hint::Flag)) if sample.values.filled().all(is_bit) => named(Boolean),
        (Int, Some(Hint::Size)) => named(Long),
        (Int | Long | Integer, Some(Hint::Fraction)) => named(Decimal),
        (Int, Some(Hint::Extent | Hint::Elapsed)) if sample.distinct < WHOLE_WITNESSES => {
            named(Decimal)
        }
        (_, Some(Hint::Size | Hint::Fraction)) if is_number => {
            Reading::Typed(Value::of(members, ValueReason::Fits))
        }
        (_, Some(Hint::Code | Hint::Phone)) if is_number && !has_sign(sample.values, b'-') => {
            Reading::Code(sample.hint)
        }
        (HexBinary | Base64Binary, Some(Hint::Code | Hint::Identifier)) if !is_long(sample) => {
            Reading::Code(sample.hint)
        }
        // Generated code would give a digest back in capitals.
        (HexBinary, _) if has_small_letters(sample.values) && !is_long(sample) => {
            Reading::Code(None)
        }
        (AnyUri, Some(Hint::Prose)) => Reading::Text,
        (_, Some(Hint::Prose)) if is_number && sample.distinct < LAYOUT_WITNESSES => Reading::Text,
        (builtin, _) if is_chance(builtin, sample) => Reading::Code(None),
        _ => Reading::Typed(Value::of(members, ValueReason::Fits)),
    }
}

/// Whether the values alone show that they are no quantities, or no binary data.
fn is_chance(builtin: Builtin, sample: &Sample<'_>) -> bool {
    let values = sample.values;
    let (Some(alphabet), Some(measures)) = (values.alphabet(), values.measures()) else {
        return false;
    };
    let has_plus = |class: &Class| class.traits.contains(Traits::PLUS_SIGN);
    match builtin {
        // `12E4` has no point and no sign, which real numbers with exponents soon show.
        Builtin::Double => alphabet.signs == 0 && !has_words(values),
        Builtin::Base64Binary => alphabet.signs == 0,
        Builtin::Long | Builtin::Integer if values.filled().all(has_plus) => true,
        Builtin::Long | Builtin::Integer => {
            let is_instant = measures.numbers.as_ref().is_some_and(|(least, greatest)| {
                let both = [least.value.0, greatest.value.0];
                let is_recent = |unit| both.iter().all(|n| UNIX_SECONDS.contains(&(n / unit)));
                [1e3, 1e6, 1e9].into_iter().any(is_recent)
            });
            alphabet.signs == 0
                && measures.shortest == measures.longest.value
                && measures.shortest >= BARCODE_DIGITS
                && sample.distinct >= LENGTH_WITNESSES
                && !is_instant
        }
        _ => false,
    }
}

/// `INF` or `NaN`.
fn has_words(values: &Values) -> bool {
    values.filled().any(|class| class.digits == 0)
}

fn has_small_letters(values: &Values) -> bool {
    (values.alphabet()).is_some_and(|alphabet| alphabet.kinds.contains(Kinds::LOWER))
}

fn is_long(sample: &Sample<'_>) -> bool {
    let measures = sample.values.measures();
    measures.is_some_and(|measures| measures.longest.value > OPAQUE_ID_CHARACTERS)
}

pub fn has_sign(values: &Values, sign: u8) -> bool {
    (values.alphabet()).is_some_and(|alphabet| alphabet.signs().any(|seen| seen == sign))
}

/// The built-in types that a programmer would pick for these values, unless that is string.
pub fn natural_types(values: &Values) -> Option<Vec<Builtin>> {
    if !values.has_text() {
        return None;
    }
    let fits = |builtin| admits_all(builtin, values);
    let all_have = |traits| values.filled().all(|class| class.traits.contains(traits));
    // Digits alone are numbers; only a literal word makes them truth values.
    if fits(Builtin::Boolean) && values.datatypes().contains(Datatype::Boolean) {
        return Some(vec![Builtin::Boolean]);
    }
    if let Some(number) = number_type(values) {
        return Some(vec![number]);
    }
    let is_number = |class: &Class| Builtin::Double.admits(class.summary());
    if values.filled().any(is_number) {
        return None;
    }

    if let Some(builtin) = TEMPORAL.into_iter().find(|&builtin| fits(builtin)) {
        return Some(vec![builtin]);
    }
    let dates = [Builtin::Date, Builtin::DateTime];
    if (values.filled()).all(|class| dates.iter().any(|date| date.admits(class.summary()))) {
        return Some(dates.to_vec());
    }
    let typical = [
        (Traits::TYPICAL_URI, Builtin::AnyUri),
        (Traits::TYPICAL_BINARY, Builtin::HexBinary),
        (Traits::TYPICAL_BINARY, Builtin::Base64Binary),
    ];
    let found = typical
        .into_iter()
        .find(|&(traits, builtin)| all_have(traits) && fits(builtin));
    found.map(|(_, builtin)| vec![builtin])
}

fn number_type(values: &Values) -> Option<Builtin> {
    let digits = values.filled().map(|class| class.digits).max()?;
    // `NaN` and `INF` alone are words, and a number with leading zeros is a code.
    if digits == 0 || values.traits().contains(Traits::ZERO_PADDED) {
        return None;
    }
    let is_whole = |class: &Class| class.datatypes.implies(Datatype::Integer);
    let candidates: &[Builtin] = match values.filled().all(is_whole) {
        true if digits <= INT_DIGITS => &[Builtin::Int],
        true if digits <= LONG_DIGITS => &[Builtin::Long],
        true => &[Builtin::Integer],
        false => &[Builtin::Decimal, Builtin::Double],
    };
    candidates
        .iter()
        .copied()
        .find(|&builtin| admits_all(builtin, values))
}

pub fn admits_all(builtin: Builtin, values: &Values) -> bool {
    values.filled().all(|class| builtin.admits(class.summary()))
}
