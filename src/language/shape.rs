//! The shapes of codes: fields of letters and digits between literal signs.
//!
//! `AB-1234` and `Q-77` line up, and together have the shape `A{1,2} - 9{2,4}`. With `X1-5` the
//! first field no longer has the same runs in all values, and is known only as one or two capitals
//! or digits. Shapes absorb one another in any order to the same result.

use super::numeral::Numeral;

/// A longer value, or one of more parts, is no code.
pub const MOST_CHARACTERS: usize = 64;
pub const MOST_PARTS: usize = 16;

bitflags::bitflags! {
    /// Kinds of character that a field can hold.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Kinds: u8 {
        const DIGIT = 1;
        const UPPER = 1 << 1;
        const LOWER = 1 << 2;
        /// With `UPPER` or `LOWER`: some letter came after `F`.
        const NOT_HEX = 1 << 3;
        /// Any other character of the Basic Multilingual Plane, be it a letter or not.
        const BEYOND_ASCII = 1 << 4;
    }
}

/// These two are no [`Kinds`], so that no field takes them.
const SIGN: u8 = 1 << 5;
/// Tabs and line ends, which validators normalize, and characters that they count differently.
const UNFIT: u8 = 1 << 6;

static KIND_OF: [u8; 256] = {
    let mut table = [UNFIT; 256];
    let mut byte = b' ';
    while byte < 0xf0 {
        table[byte as usize] = match byte {
            b'0'..=b'9' => Kinds::DIGIT.bits(),
            b'A'..=b'F' => Kinds::UPPER.bits(),
            b'G'..=b'Z' => Kinds::UPPER.union(Kinds::NOT_HEX).bits(),
            b'a'..=b'f' => Kinds::LOWER.bits(),
            b'g'..=b'z' => Kinds::LOWER.union(Kinds::NOT_HEX).bits(),
            0x7f => UNFIT,
            0x80.. => Kinds::BEYOND_ASCII.bits(),
            _ => SIGN,
        };
        byte += 1;
    }
    table
};

#[inline]
fn kind_of(byte: u8) -> u8 {
    KIND_OF[usize::from(byte)]
}

/// Whether a shape can have this byte between its fields. The space is a sign.
pub fn is_sign(byte: u8) -> bool {
    kind_of(byte) == SIGN
}

/// Whether a shape or an alphabet can describe the value.
fn may_be_code(value: &str) -> bool {
    (value.len() <= MOST_CHARACTERS || value.chars().nth(MOST_CHARACTERS).is_none())
        && value.bytes().all(|byte| kind_of(byte) != UNFIT)
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    /// No two fields are neighbours.
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Sign(u8),
    Field(Field),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Field {
    pub whole: Run,
    /// Its runs of one kind each, if all values had the same kinds in turn. Else empty.
    pub runs: Vec<Run>,
}

/// From `least` to `most` characters of some kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Run {
    pub kinds: Kinds,
    pub least: u8,
    pub most: u8,
}

impl Shape {
    /// The shape of a value without padding, if it is short and simple enough to have one.
    pub fn of(value: &str) -> Option<Shape> {
        if !may_be_code(value) {
            return None;
        }
        let pieces = || (value.as_bytes()).chunk_by(|&a, &b| !is_sign(a) && !is_sign(b));
        let part = |piece: &[u8]| match is_sign(piece[0]) {
            true => Part::Sign(piece[0]),
            false => Part::Field(Field::of(piece)),
        };
        (pieces().count() <= MOST_PARTS).then(|| Shape {
            parts: pieces().map(part).collect(),
        })
    }

    /// Whether both have the same signs, with fields in the same places.
    pub fn lines_up(&self, other: &Shape) -> bool {
        (self.parts.iter().map(Part::sign)).eq(other.parts.iter().map(Part::sign))
    }

    /// Widens it to the values of a shape that lines up with it.
    pub fn absorb(&mut self, other: &Shape) {
        for pair in self.parts.iter_mut().zip(&other.parts) {
            if let (Part::Field(ours), Part::Field(theirs)) = pair {
                ours.absorb(theirs);
            }
        }
    }

    /// Whether absorbing this value would change nothing.
    #[inline]
    pub fn covers(&self, value: &str) -> bool {
        let mut rest = value.as_bytes();
        let takes = |part: &Part| match part {
            Part::Sign(sign) => rest.split_off_first() == Some(sign),
            Part::Field(field) => field.take(&mut rest),
        };
        // Fields that were long in different values can add up to more than any shape has.
        self.parts.iter().all(takes) && rest.is_empty() && value.len() <= MOST_CHARACTERS
    }

    /// As [`Self::covers`], without a look at the digits.
    #[inline]
    pub fn covers_numeral(&self, numeral: Numeral) -> bool {
        let takes = |field: &Field, digits| {
            field.runs.len() <= 1
                && field.whole.kinds.contains(Kinds::DIGIT)
                && field.whole.allows(digits)
        };
        let unsigned = match (numeral.is_negative, &self.parts[..]) {
            (true, [Part::Sign(b'-'), rest @ ..]) | (false, rest) => rest,
            (true, _) => return false,
        };
        match unsigned {
            [Part::Field(whole)] => numeral.fraction == 0 && takes(whole, numeral.whole),
            [Part::Field(whole), Part::Sign(b'.'), Part::Field(fraction)] => {
                takes(whole, numeral.whole) && takes(fraction, numeral.fraction)
            }
            _ => false,
        }
    }

    pub fn alphabet(&self) -> Alphabet {
        let mut alphabet = Alphabet::default();
        for part in &self.parts {
            match part {
                Part::Sign(sign) => alphabet.signs |= 1 << sign,
                Part::Field(field) => alphabet.kinds |= field.whole.kinds,
            }
        }
        alphabet
    }
}

impl Part {
    fn sign(&self) -> Option<u8> {
        match self {
            Part::Sign(sign) => Some(*sign),
            Part::Field(_) => None,
        }
    }
}

impl Field {
    fn of(bytes: &[u8]) -> Field {
        let is_alike = |a: &u8, b: &u8| (kind_of(*a) ^ kind_of(*b)) & !Kinds::NOT_HEX.bits() == 0;
        Field {
            whole: Run::of(bytes),
            runs: bytes.chunk_by(is_alike).map(Run::of).collect(),
        }
    }

    fn absorb(&mut self, other: &Field) {
        self.whole.absorb(other.whole);
        let kind = |run: &Run| run.kinds - Kinds::NOT_HEX;
        if !self.runs.iter().map(kind).eq(other.runs.iter().map(kind)) {
            self.runs = Vec::new();
        }
        for (ours, theirs) in self.runs.iter_mut().zip(&other.runs) {
            ours.absorb(*theirs);
        }
    }

    /// Takes the field off the front of `rest`, if it is within all bounds.
    #[inline]
    fn take(&self, rest: &mut &[u8]) -> bool {
        if self.runs.len() <= 1 {
            return self.whole.take(rest).is_some();
        }
        let length = (self.runs.iter()).try_fold(0, |sum, run| Some(sum + run.take(rest)?));
        length.is_some_and(|length| self.whole.allows(length))
    }
}

impl Run {
    fn of(bytes: &[u8]) -> Run {
        let length = count_characters(bytes) as u8;
        let kinds = bytes.iter().fold(0, |kinds, &byte| kinds | kind_of(byte));
        Run {
            kinds: Kinds::from_bits_truncate(kinds),
            least: length,
            most: length,
        }
    }

    fn absorb(&mut self, other: Run) {
        self.kinds |= other.kinds;
        self.least = self.least.min(other.least);
        self.most = self.most.max(other.most);
    }

    #[inline]
    fn allows(self, length: usize) -> bool {
        (usize::from(self.least)..=usize::from(self.most)).contains(&length)
    }

    /// Takes the characters of its kinds off the front of `rest`, and returns how many they were.
    #[inline]
    fn take(self, rest: &mut &[u8]) -> Option<usize> {
        let is_other = |&byte: &u8| kind_of(byte) & !self.kinds.bits() != 0;
        let (taken, left) = rest.split_at(rest.iter().position(is_other).unwrap_or(rest.len()));
        *rest = left;
        let length = match self.kinds.contains(Kinds::BEYOND_ASCII) {
            true => count_characters(taken),
            false => taken.len(),
        };
        self.allows(length).then_some(length)
    }
}

fn count_characters(utf8: &[u8]) -> usize {
    utf8.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

/// The characters of some values, in no order: what is left when their shapes are too many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Alphabet {
    pub kinds: Kinds,
    /// A bit for each ASCII code.
    pub signs: u128,
}

impl Alphabet {
    /// The characters of a value without padding, unless it is too long for a code.
    pub fn of(value: &str) -> Option<Alphabet> {
        may_be_code(value).then(|| {
            let signs = value.bytes().filter(|&byte| is_sign(byte));
            Alphabet {
                kinds: Run::of(value.as_bytes()).kinds,
                signs: signs.fold(0, |signs, sign| signs | 1 << sign),
            }
        })
    }

    pub fn signs(self) -> impl Iterator<Item = u8> {
        (0..128).filter(move |sign| self.signs >> sign & 1 != 0)
    }

    pub fn union(self, other: Alphabet) -> Alphabet {
        Alphabet {
            kinds: self.kinds | other.kinds,
            signs: self.signs | other.signs,
        }
    }

    /// Whether it has spaces, and letters that make words.
    pub fn is_prose(self) -> bool {
        self.signs >> b' ' & 1 != 0 && self.kinds.intersects(Kinds::LOWER | Kinds::BEYOND_ASCII)
    }

    /// Whether it has every character of this value, and the value is short.
    #[inline]
    pub fn covers(self, value: &str) -> bool {
        let has = |byte: u8| match kind_of(byte) {
            SIGN => self.signs >> byte & 1 != 0,
            kind => kind & !self.kinds.bits() == 0,
        };
        value.len() <= MOST_CHARACTERS && value.bytes().all(has)
    }
}
