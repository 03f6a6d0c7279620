//! Plain numbers such as `-12.50`, which fill many feeds.
//!
//! One pass finds a number's size and its layout. The two tell its datatypes and its shape, and
//! mostly its formats, so its digits need not be looked at again.

/// So many digits cannot overflow 64 bits.
const MOST_DIGITS: usize = 19;

#[derive(Clone, Copy)]
pub struct Numeral {
    pub is_negative: bool,
    pub starts_with_zero: bool,
    /// The digits before the point, of which there is at least one.
    pub whole: usize,
    /// Those after it. Without any there is no point.
    pub fraction: usize,
    /// All its digits, as one number.
    pub digits: u64,
}

impl Numeral {
    pub const LAYOUTS: usize = 4 * (MOST_DIGITS + 1) * (MOST_DIGITS + 1);

    #[inline(always)]
    pub fn of(text: &str) -> Option<Numeral> {
        let unsigned = text
            .as_bytes()
            .strip_prefix(b"-")
            .unwrap_or(text.as_bytes());
        let mut digits = 0;
        let whole = read_digits(unsigned, &mut digits);
        let fraction = match &unsigned[whole..] {
            [] => 0,
            [b'.', rest @ ..]
                if !rest.is_empty() && read_digits(rest, &mut digits) == rest.len() =>
            {
                rest.len()
            }
            _ => return None,
        };
        (whole > 0 && whole + fraction <= MOST_DIGITS).then(|| Numeral {
            is_negative: unsigned.len() < text.len(),
            starts_with_zero: unsigned[0] == b'0',
            whole,
            fraction,
            digits,
        })
    }

    /// The same for numerals that differ only in their digits, and agree on whether the first is 0.
    #[inline]
    pub fn layout(self) -> usize {
        let lengths = self.whole * (MOST_DIGITS + 1) + self.fraction;
        4 * lengths + 2 * usize::from(self.is_negative) + usize::from(self.starts_with_zero)
    }

    /// The nearest double, if the digits are exact as one, so that one division rounds right.
    #[inline]
    pub fn size(self) -> Option<f64> {
        const POWERS: [f64; MOST_DIGITS] = [
            1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
            1e16, 1e17, 1e18,
        ];
        let size = self.digits as i64 as f64 / POWERS[self.fraction];
        let is_exact = self.digits <= 1 << f64::MANTISSA_DIGITS;
        is_exact.then_some(if self.is_negative { -size } else { size })
    }
}

/// Appends the digits with which `bytes` begin to `number`, and returns how many they are.
#[inline(always)]
fn read_digits(bytes: &[u8], number: &mut u64) -> usize {
    let digits = bytes.iter().map(|byte| byte.wrapping_sub(b'0'));
    (digits.take_while(|&digit| digit < 10)).fold(0, |count, digit| {
        *number = number.wrapping_mul(10).wrapping_add(digit.into());
        count + 1
    })
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::Numeral;
    use crate::language::format::{recognize, recognize_numeral};
    use crate::language::shape::Shape;

    fn random_numeral(random: &mut Rng, most: usize) -> String {
        let mut digits = || -> String {
            let count = random.usize(1..=most);
            (0..count)
                .map(|_| random.choice(['0', '1', '2', '7']).unwrap())
                .collect()
        };
        let (whole, fraction) = (digits(), digits());
        let sign = ["", "", "-"][random.usize(..3)];
        match random.bool() {
            true => format!("{sign}{whole}"),
            false => format!("{sign}{whole}.{fraction}"),
        }
    }

    #[test]
    fn a_layout_tells_what_the_digits_would() {
        let random = &mut Rng::with_seed(1);
        let (mut sized, mut covered) = (0, 0);
        for _ in 0..20_000 {
            let most = random.usize(1..16);
            let [text, one, other] = [(); 3].map(|()| random_numeral(random, most));
            let Some(numeral) = Numeral::of(&text) else {
                assert!(
                    text.bytes().filter(u8::is_ascii_digit).count() > 19,
                    "{text}"
                );
                continue;
            };
            assert_eq!(
                recognize_numeral(&text, numeral),
                recognize(&text),
                "{text}"
            );
            if let Some(size) = numeral.size() {
                assert_eq!(Ok(size), text.parse(), "{text}");
                sized += 1;
            }
            let other = other + ["", "", "e1"][random.usize(..3)];
            let [mut shape, other] = [one, other].map(|text| Shape::of(&text).unwrap());
            if shape.lines_up(&other) {
                shape.absorb(&other);
            }
            assert_eq!(shape.covers_numeral(numeral), shape.covers(&text), "{text}");
            covered += usize::from(shape.covers(&text));
        }
        assert!(sized > 10_000 && covered > 500, "{sized} and {covered}");
    }

    #[test]
    fn other_numbers_are_no_numerals() {
        for text in [
            "", "-", "1.", ".5", "+1", "1e3", "1.2.3", "--1", "1 ", "INF",
        ] {
            assert!(Numeral::of(text).is_none(), "{text}");
        }
    }
}
