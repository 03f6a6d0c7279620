//! The summary that is kept of a value, or of all the values of one class.

use super::TypeSet;

bitflags::bitflags! {
    /// Facts that a value's class does not tell. Over several values they are OR-ed, so a flag
    /// says that *some* value had it. Saved models name the flags, so the bits are free to move.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Traits: u32 {
        /// No characters at all.
        const EMPTY = 1;
        /// Blanks, and nothing else.
        const BLANK = 1 << 1;
        /// Blanks round something that is not blank.
        const PADDED = 1 << 2;
        /// A number with a needless leading zero: `007` and `-01.5`, but not `0` or `0.5`.
        const ZERO_PADDED = 1 << 3;
        /// A number that starts with `+`.
        const PLUS_SIGN = 1 << 4;

        /// Hex or base64 that is too long and too mixed to be a word or a number.
        const TYPICAL_BINARY = 1 << 5;
        /// A URI with a host, or of the scheme `urn` or `mailto`.
        const TYPICAL_URI = 1 << 6;
        /// Four digits from 1800 to 2099. Saved models have it, but no decision reads it.
        const TYPICAL_YEAR = 1 << 7;

        /// A number that overflows `float`.
        const BEYOND_FLOAT = 1 << 8;
        /// A number that overflows `double`, such as `1e400`.
        const BEYOND_DOUBLE = 1 << 9;
        /// The time `24:00:00`.
        const HOUR_24 = 1 << 10;
        /// A negative year, or one of more than four digits.
        const FAR_YEAR = 1 << 11;
        /// An instant that rounds up to the year 10000.
        const LAST_INSTANT = 1 << 12;
        /// Seconds so close to 60 that a binary fraction rounds up to it.
        const ALMOST_60_SECONDS = 1 << 13;
        /// A duration that overflows some validator's counters.
        const HUGE_DURATION = 1 << 14;
        /// A URI that is not of the plain shapes on which validators agree.
        const ODD_URI = 1 << 15;
        /// A name or name token with a character outside ASCII.
        const NON_ASCII_NAME = 1 << 16;
    }
}

impl Traits {
    /// These flags if `condition` holds, else none.
    #[inline]
    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::empty() }
    }
}

/// What [`observe`](super::observe) keeps of a value. With the most digits and the OR of the
/// traits, it stands for all the values of its class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Observation {
    /// The minimal datatypes; empty for an empty or blank value.
    pub class: TypeSet,
    /// The digits of a number's mantissa, leading and trailing zeros included; else 0.
    /// A point at the very end counts as one.
    pub digits: u32,
    /// What the class does not tell.
    pub traits: Traits,
}
