//! The built-in simple types of XSD 1.0 (second edition), as the specification has them.
//! What real validators make of them is in `quirks`.

use std::borrow::Cow;

use super::{Datatype, Observation, TypeSet, scan, trim};

spelled_enum! {
    /// A built-in simple type of XSD 1.0.
    Builtin {
        AnySimpleType = "anySimpleType",
        String = "string",
        NormalizedString = "normalizedString",
        Token = "token",
        Language = "language",
        Name = "Name",
        NcName = "NCName",
        Id = "ID",
        IdRef = "IDREF",
        IdRefs = "IDREFS",
        Entity = "ENTITY",
        Entities = "ENTITIES",
        Nmtoken = "NMTOKEN",
        Nmtokens = "NMTOKENS",
        Boolean = "boolean",
        Decimal = "decimal",
        Integer = "integer",
        NonPositiveInteger = "nonPositiveInteger",
        NegativeInteger = "negativeInteger",
        Long = "long",
        Int = "int",
        Short = "short",
        Byte = "byte",
        NonNegativeInteger = "nonNegativeInteger",
        UnsignedLong = "unsignedLong",
        UnsignedInt = "unsignedInt",
        UnsignedShort = "unsignedShort",
        UnsignedByte = "unsignedByte",
        PositiveInteger = "positiveInteger",
        Float = "float",
        Double = "double",
        Duration = "duration",
        Date = "date",
        DateTime = "dateTime",
        Time = "time",
        GYearMonth = "gYearMonth",
        GYear = "gYear",
        GMonthDay = "gMonthDay",
        GDay = "gDay",
        GMonth = "gMonth",
        HexBinary = "hexBinary",
        Base64Binary = "base64Binary",
        AnyUri = "anyURI",
        QName = "QName",
        Notation = "NOTATION",
    }
}

/// The values that a built-in type takes, once its white space facet is applied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    /// Those of a datatype.
    Atom(Datatype),
    /// One or more of a datatype's, with blanks between them.
    List(Datatype),
    /// URI references, which unlike the paper's `anyURI` need no scheme.
    Reference,
}

impl Builtin {
    /// The type that this one is derived from.
    pub fn base(self) -> Option<Builtin> {
        use Builtin::*;
        Some(match self {
            AnySimpleType => return None,
            NormalizedString => String,
            Token => NormalizedString,
            Language | Name | Nmtoken => Token,
            NcName => Name,
            Id | IdRef | Entity => NcName,
            Integer => Decimal,
            NonPositiveInteger | Long | NonNegativeInteger => Integer,
            NegativeInteger => NonPositiveInteger,
            Int => Long,
            Short => Int,
            Byte => Short,
            UnsignedLong | PositiveInteger => NonNegativeInteger,
            UnsignedInt => UnsignedLong,
            UnsignedShort => UnsignedInt,
            UnsignedByte => UnsignedShort,
            _ => AnySimpleType,
        })
    }

    /// Whether this type is `ancestor`, or is derived from it in any number of steps.
    pub fn derives_from(self, ancestor: Builtin) -> bool {
        std::iter::successors(Some(self), |builtin| builtin.base()).any(|step| step == ancestor)
    }

    /// Whether the blanks round a value are a part of it.
    pub fn keeps_blanks(self) -> bool {
        use Builtin::*;
        matches!(self, AnySimpleType | String | NormalizedString)
    }

    /// A value after this type's white space facet.
    pub fn normalized(self, raw: &str) -> Cow<'_, str> {
        let value = trim(raw);
        match self {
            Builtin::AnySimpleType | Builtin::String => raw.into(),
            Builtin::NormalizedString => raw.replace(['\t', '\n', '\r'], " ").into(),
            _ if !value.bytes().any(|byte| byte <= b' ') => value.into(),
            _ => (Vec::from_iter(value.split_ascii_whitespace()).join(" ")).into(),
        }
    }

    pub(in crate::language) fn space(self) -> Space {
        use Builtin::*;
        Space::Atom(match self {
            AnyUri => return Space::Reference,
            IdRefs | Entities => return Space::List(Datatype::NcName),
            Nmtokens => return Space::List(Datatype::Nmtoken),
            // The facet turns any string into a normalizedString, or a token.
            AnySimpleType | String | NormalizedString | Token => Datatype::String,
            Language => Datatype::Language,
            Name => Datatype::Name,
            NcName | Id | IdRef | Entity => Datatype::NcName,
            Nmtoken => Datatype::Nmtoken,
            QName | Notation => Datatype::QName,
            Boolean => Datatype::Boolean,
            Decimal => Datatype::Decimal,
            Integer => Datatype::Integer,
            NonPositiveInteger => Datatype::NonPositiveInteger,
            NegativeInteger => Datatype::NegativeInteger,
            Long => Datatype::Long,
            Int => Datatype::Int,
            Short => Datatype::Short,
            Byte => Datatype::Byte,
            NonNegativeInteger => Datatype::NonNegativeInteger,
            UnsignedLong => Datatype::UnsignedLong,
            UnsignedInt => Datatype::UnsignedInt,
            UnsignedShort => Datatype::UnsignedShort,
            UnsignedByte => Datatype::UnsignedByte,
            PositiveInteger => Datatype::PositiveInteger,
            Float | Double => Datatype::Double,
            Duration => Datatype::Duration,
            Date => Datatype::Date,
            DateTime => Datatype::DateTime,
            Time => Datatype::Time,
            GYearMonth => Datatype::GYearMonth,
            GYear => Datatype::GYear,
            GMonthDay => Datatype::GMonthDay,
            GDay => Datatype::GDay,
            GMonth => Datatype::GMonth,
            HexBinary => Datatype::HexBinary,
            Base64Binary => Datatype::Base64BinaryLf,
        })
    }

    /// Whether the specification allows `raw`, given with its padding. Only the spelling is
    /// checked: not that a prefix is declared, an ID unique or a reference resolved.
    #[inline]
    pub fn accepts(self, raw: &str) -> bool {
        match self.space() {
            Space::Atom(Datatype::String) => true,
            Space::Atom(datatype) => scan::is_of(datatype, trim(raw)),
            Space::List(datatype) => {
                let mut items = raw
                    .split(scan::BLANKS)
                    .filter(|item| !item.is_empty())
                    .peekable();
                items.peek().is_some() && items.all(|item| scan::is_of(datatype, item))
            }
            Space::Reference => scan::uri::Reference::split(trim(raw).as_bytes()).is_valid(),
        }
    }

    /// False only if the specification surely refuses some value with this summary.
    pub fn may_accept(self, summary: Observation) -> bool {
        let class = summary.class;
        match self.space() {
            _ if class.is_empty() => self.accepts(""),
            Space::Atom(datatype) => class.implies(datatype),
            Space::List(item) => class.implies(item) || class.iter().all(may_have_blanks),
            Space::Reference => true,
        }
    }

    /// Whether this type [accepts](Self::accepts) every value that `other` does. So `token` and
    /// `string` include each other, as do `float` and `double`.
    pub fn includes(self, other: Builtin) -> bool {
        use Space::*;
        let is_below = |low, high| TypeSet::of(low).implies(high);
        match (other.space(), self.space()) {
            (_, Atom(Datatype::String)) | (Reference, Reference) => true,
            (Atom(low), Atom(high) | List(high)) | (List(low), List(high)) => is_below(low, high),
            (Atom(low) | List(low), Reference) => is_relative_reference(low),
            (Reference, _) | (List(_), Atom(_)) => false,
        }
    }
}

fn may_have_blanks(datatype: Datatype) -> bool {
    TypeSet::of(Datatype::Base64Binary).implies(datatype)
}

/// Whether a datatype's values lack the colons, escapes and brackets that can spoil a URI.
fn is_relative_reference(datatype: Datatype) -> bool {
    use Datatype::*;
    let harmless = [Boolean, Double, Duration, NcName, HexBinary, Base64BinaryLf];
    harmless
        .into_iter()
        .any(|high| TypeSet::of(datatype).implies(high))
}
