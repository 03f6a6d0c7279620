//! The least or greatest number that a type allows.

use std::cmp::Ordering;
use std::fmt;

use crate::language::datatype::{Builtin, canonical, trim};

/// A decimal number, in its canonical spelling. Its `Ord` is that of the spelling.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bound(String);

impl Bound {
    /// Reads an `xs:decimal`.
    pub fn new(number: &str) -> Option<Self> {
        let is_decimal = Builtin::Decimal.accepts(number);
        is_decimal.then(|| Self(canonical(Builtin::Decimal, number).into()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// How `raw`, a number of type `base`, compares with the bound. NaN does not.
    pub fn locate(&self, base: Builtin, raw: &str) -> Option<Ordering> {
        let value = trim(raw);
        if base == Builtin::Float {
            return (value.parse::<f32>().ok()?).partial_cmp(&self.0.parse().ok()?);
        }
        match (value.parse::<f64>().ok()?).partial_cmp(&self.0.parse().ok()?)? {
            // Decimals that differ can round to one double.
            Ordering::Equal if base != Builtin::Double => {
                Some(compare_decimals(&canonical(base, value), &self.0))
            }
            order => Some(order),
        }
    }
}

fn compare_decimals(one: &str, other: &str) -> Ordering {
    let whole_digits = |number: &str| number.find('.').unwrap_or(number.len());
    let by_size = |a: &str, b: &str| (whole_digits(a), a).cmp(&(whole_digits(b), b));
    match (one.strip_prefix('-'), other.strip_prefix('-')) {
        (None, None) => by_size(one, other),
        (Some(one), Some(other)) => by_size(other, one),
        (Some(_), None) => Ordering::Less,
        (None, Some(_)) => Ordering::Greater,
    }
}

impl From<i64> for Bound {
    fn from(number: i64) -> Self {
        Self(number.to_string())
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_compare_by_value_in_their_own_type() {
        use {Builtin::*, Ordering::*};
        let cases = [
            (Int, " +0100 ", "100", Some(Equal)),
            (Int, "-1", "0", Some(Less)),
            (Decimal, "-0.0", "0", Some(Equal)),
            (Decimal, "90.00000000000000000001", "90", Some(Greater)),
            (Decimal, "-90.00000000000000000001", "-90", Some(Less)),
            (Decimal, "99.99999999999999999999", "100", Some(Less)),
            (Double, "90.00000000000000000001", "90", Some(Equal)),
            (Float, "0.100000001", "0.1", Some(Equal)),
            (Double, "-INF", "0", Some(Less)),
            (Double, "NaN", "0", None),
        ];
        for (base, value, bound, order) in cases {
            let bound = Bound::new(bound).unwrap();
            assert_eq!(bound.locate(base, value), order, "{value}");
        }
    }
}
