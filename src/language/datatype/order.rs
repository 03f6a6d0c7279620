//! The 44 lexical datatypes, ordered by inclusion, and sets of them.
//!
//! `a` lies below `b` exactly when every value of `a` is one of `b`. That is the order which the
//! paper defines; its figure differs from it, as docs/datatypes.md lists.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign};

spelled_enum! {
    /// A lexical datatype, spelled as in the paper.
    ///
    /// Each is declared before all that include it. `Ord` is that order of declaration, which
    /// also breaks the tie in [`first_type`](super::first_type).
    Datatype {
        Boolean0 = "boolean0",
        Boolean1 = "boolean1",
        BooleanNum = "booleanNum",
        Boolean = "boolean",
        UnsignedByte = "unsignedByte",
        Byte = "byte",
        UnsignedShort = "unsignedShort",
        Short = "short",
        UnsignedInt = "unsignedInt",
        Int = "int",
        UnsignedLong = "unsignedLong",
        Long = "long",
        PositiveInteger = "positiveInteger",
        NegativeInteger = "negativeInteger",
        EvenLenInteger = "evenLenInteger",
        NonNegativeInteger = "nonNegativeInteger",
        NonPositiveInteger = "nonPositiveInteger",
        Integer = "integer",
        Decimal = "decimal",
        Double = "double",
        DateTimeStamp = "dateTimeStamp",
        DateTime = "dateTime",
        Date = "date",
        Time = "time",
        GYearMonth = "gYearMonth",
        GYear = "gYear",
        GMonthDay = "gMonthDay",
        GMonth = "gMonth",
        GDay = "gDay",
        YearMonthDuration = "yearMonthDuration",
        DateTimeDuration = "dateTimeDuration",
        Duration = "duration",
        Language = "language",
        NcName = "NCName",
        AnyUri = "anyURI",
        QName = "QName",
        Name = "Name",
        HexBinary = "hexBinary",
        Nmtoken = "NMTOKEN",
        Base64Binary = "base64Binary",
        Base64BinaryLf = "base64BinaryLF",
        Token = "token",
        NormalizedString = "normalizedString",
        String = "string",
    }
}

const COUNT: usize = Datatype::ALL.len();

impl Datatype {
    /// The datatypes directly above this one: the edges of the order.
    const fn parents(self) -> &'static [Datatype] {
        use Datatype::*;
        match self {
            Boolean0 => &[BooleanNum, NonPositiveInteger],
            Boolean1 => &[BooleanNum, PositiveInteger],
            BooleanNum => &[Boolean, UnsignedByte, Byte],
            UnsignedByte => &[UnsignedShort, Short],
            UnsignedShort => &[UnsignedInt, Int],
            UnsignedInt => &[UnsignedLong, Long],
            UnsignedLong => &[NonNegativeInteger, Nmtoken],
            Byte => &[Short],
            Short => &[Int],
            Int => &[Long],
            PositiveInteger => &[NonNegativeInteger],
            NegativeInteger => &[NonPositiveInteger, Nmtoken],
            EvenLenInteger => &[NonNegativeInteger, HexBinary, Nmtoken],
            Long | NonNegativeInteger | NonPositiveInteger => &[Integer],
            Integer => &[Decimal],
            Decimal => &[Double],
            DateTimeStamp => &[DateTime],
            YearMonthDuration | DateTimeDuration => &[Duration],
            Language => &[NcName],
            NcName => &[QName],
            QName => &[Name],
            Boolean | Duration | Name => &[Nmtoken],
            Base64Binary => &[Base64BinaryLf, Token],
            DateTime | Date | Time | GYearMonth | GYear | GMonthDay | GMonth | GDay => &[Token],
            Double | AnyUri | HexBinary | Nmtoken => &[Token],
            Token => &[NormalizedString],
            Base64BinaryLf | NormalizedString => &[String],
            String => &[],
        }
    }
}

/// For each datatype, the bits of all at or above it.
static ABOVE: [u64; COUNT] = {
    let mut above = [0; COUNT];
    let mut index = COUNT;
    while index > 0 {
        index -= 1;
        above[index] = 1 << index;
        let mut parents = Datatype::ALL[index].parents();
        while let [parent, rest @ ..] = parents {
            assert!(
                *parent as usize > index,
                "a datatype is declared before its parents"
            );
            above[index] |= above[*parent as usize];
            parents = rest;
        }
    }
    above
};

/// For each datatype, the bits of all at or below it.
static BELOW: [u64; COUNT] = {
    let mut below = [0; COUNT];
    let mut pair = 0;
    while pair < COUNT * COUNT {
        let (low, high) = (pair / COUNT, pair % COUNT);
        below[high] |= (ABOVE[low] >> high & 1) << low;
        pair += 1;
    }
    below
};

/// A set of datatypes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeSet(u64);

impl TypeSet {
    /// No datatype.
    pub const EMPTY: Self = Self(0);
    /// All 44 datatypes.
    pub const ALL: Self = Self((1 << COUNT) - 1);

    /// The set of one datatype.
    pub const fn of(datatype: Datatype) -> Self {
        Self(1 << datatype as u32)
    }

    /// This set, with `datatype` added if `condition` holds.
    pub(super) const fn with_if(self, datatype: Datatype, condition: bool) -> Self {
        Self(self.0 | (condition as u64) << datatype as u32)
    }

    /// Whether `datatype` itself is a member.
    pub const fn contains(self, datatype: Datatype) -> bool {
        self.0 & Self::of(datatype).0 != 0
    }

    /// Whether some member is at or below `datatype`: for a class, whether its values match it.
    pub fn implies(self, datatype: Datatype) -> bool {
        self.0 & BELOW[datatype as usize] != 0
    }

    /// Whether the set has no member.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The members, in the order of [`Datatype::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Datatype> + Clone {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let lowest = *Datatype::ALL.get(rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(lowest)
        })
    }

    /// All datatypes at or below a member: the paper's inverse closure.
    pub fn inverse_closure(self) -> Self {
        self.closure(&BELOW)
    }

    /// All datatypes at or above a member.
    #[cfg(test)]
    pub fn upward_closure(self) -> Self {
        self.closure(&ABOVE)
    }

    fn closure(self, reach: &[u64; COUNT]) -> Self {
        Self(
            self.iter()
                .fold(0, |all, member| all | reach[member as usize]),
        )
    }

    /// The members that have no other member below them.
    #[inline]
    pub const fn minimal(self) -> Self {
        // The first member that is left is minimal, as all below it are declared before it.
        let (mut rest, mut minimal) = (self.0, 0);
        while rest != 0 {
            minimal |= rest & rest.wrapping_neg();
            rest &= !ABOVE[rest.trailing_zeros() as usize];
        }
        Self(minimal)
    }

    /// The members that have no other member above them.
    pub fn maximal(self) -> Self {
        self.iter()
            .filter(|&member| self.0 & ABOVE[member as usize] == Self::of(member).0)
            .collect()
    }
}

impl BitOr for TypeSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for TypeSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for TypeSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl FromIterator<Datatype> for TypeSet {
    fn from_iter<I: IntoIterator<Item = Datatype>>(members: I) -> Self {
        members
            .into_iter()
            .map(Self::of)
            .fold(Self::EMPTY, Self::bitor)
    }
}

/// The members' names with `|` between them, such as `boolean|language`.
impl fmt::Display for TypeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            &self
                .iter()
                .map(Datatype::name)
                .collect::<Vec<_>>()
                .join("|"),
        )
    }
}

impl fmt::Debug for TypeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{self}}}")
    }
}
