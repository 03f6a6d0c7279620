//! Maps learned classes of values to the nearest built-in types above them.
//!
//! A value has several minimal datatypes (`2024` is a short, a year, hex and base64), and no
//! built-in but a catch-all lies above them all. A fixed preference picks the reading.

use super::{Builtin, Builtin::*, Datatype, Observation, Traits};

/// The types that say something of a value: narrow before wide, numbers before years, and names
/// before binary. Numbers precede `boolean`, so that it takes a `true` or `false` to get it.
const SPECIFIC: [Builtin; 31] = [
    UnsignedByte,
    Byte,
    UnsignedShort,
    Short,
    UnsignedInt,
    Int,
    UnsignedLong,
    Long,
    PositiveInteger,
    NonNegativeInteger,
    NegativeInteger,
    NonPositiveInteger,
    Integer,
    Decimal,
    Double,
    Boolean,
    Date,
    DateTime,
    Time,
    GYearMonth,
    GYear,
    GMonthDay,
    GMonth,
    GDay,
    Duration,
    Language,
    NcName,
    AnyUri,
    Name,
    HexBinary,
    Base64Binary,
];

/// The types for whatever is left, each with the datatype that it stands for.
const CATCH_ALLS: [(Builtin, Datatype); 3] = [
    (Nmtoken, Datatype::Nmtoken),
    (Token, Datatype::Token),
    (NormalizedString, Datatype::NormalizedString),
];

/// A longer union says less to a reader than a catch-all does.
const MOST_MEMBERS: usize = 3;

/// The least built-in type that [admits](Builtin::admits) all the summaries, or a short union
/// where that type would be a catch-all. Never empty, and the same in any order of `summaries`.
///
/// Summaries of the empty class are left out: a type for blank values is the caller's to add.
pub fn nearest_builtins(summaries: &[Observation]) -> Vec<Builtin> {
    let summaries: Vec<_> = summaries
        .iter()
        .copied()
        .filter(|summary| !summary.class.is_empty())
        .collect();
    if summaries.is_empty() {
        return vec![String];
    }
    nearest_specific(&summaries)
        .map(|builtin| vec![builtin])
        .or_else(|| union(&summaries))
        .unwrap_or_else(|| vec![nearest_catch_all(&summaries)])
}

fn nearest_specific(summaries: &[Observation]) -> Option<Builtin> {
    // A quarter of all phrases are base64 by accident.
    let looks_binary = summaries
        .iter()
        .any(|summary| summary.traits.contains(Traits::TYPICAL_BINARY));
    SPECIFIC.into_iter().find(|builtin| {
        (looks_binary || !matches!(builtin, HexBinary | Base64Binary))
            && summaries.iter().all(|&summary| builtin.admits(summary))
    })
}

/// One member for each family of values, if every value has a specific type.
fn union(summaries: &[Observation]) -> Option<Vec<Builtin>> {
    let mut families = std::collections::BTreeMap::<Builtin, Vec<Observation>>::new();
    for &summary in summaries {
        let own = nearest_specific(&[summary])?;
        let family = [Double, Name]
            .into_iter()
            .find(|wide| wide.includes(own))
            .unwrap_or(own);
        families.entry(family).or_default().push(summary);
    }
    let mut members = families
        .values()
        .map(|family| nearest_specific(family))
        .collect::<Option<Vec<_>>>()?;
    members.sort_by_key(|member| SPECIFIC.iter().position(|preferred| preferred == member));
    (members.len() <= MOST_MEMBERS).then_some(members)
}

fn nearest_catch_all(summaries: &[Observation]) -> Builtin {
    let covers = |(builtin, datatype): &(Builtin, Datatype)| {
        summaries
            .iter()
            .all(|&summary| summary.class.implies(*datatype) && builtin.admits(summary))
    };
    CATCH_ALLS
        .into_iter()
        .find(covers)
        .map_or(String, |(builtin, _)| builtin)
}
