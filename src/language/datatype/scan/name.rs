//! Names: `language`, `NCName`, `QName`, `Name` and `NMTOKEN`.

use super::{COLON, DIGIT, Kinds, LETTER, MINUS, UNDERSCORE, kind, kinds, only};
use crate::base::name::{is_name, is_name_char, is_ncname};
use crate::language::datatype::{Datatype::*, Observation, Traits, TypeSet};

/// The most characters in one part of a language tag.
pub(super) const SUBTAG: usize = 8;

/// The narrowest name datatype of one or more ASCII name characters, of the kinds `found`.
#[inline]
pub(super) fn ascii(bytes: &[u8], found: Kinds) -> TypeSet {
    let starts_well = |part: &[u8]| {
        part.first()
            .is_some_and(|&first| only(kind(first), LETTER | UNDERSCORE))
    };
    if found & COLON == 0 {
        return match starts_well(bytes) {
            true => TypeSet::of(NcName).with_if(Language, is_language(bytes, found)),
            false => TypeSet::of(Nmtoken),
        };
    }
    if !starts_well(bytes) {
        return TypeSet::of(Nmtoken).with_if(Name, bytes[0] == b':');
    }
    let mut after_prefix = bytes.split(|&byte| byte == b':').skip(1);
    let is_qualified =
        after_prefix.next().is_some_and(starts_well) && after_prefix.next().is_none();
    TypeSet::of(Name).with_if(QName, is_qualified)
}

#[inline]
fn is_language(bytes: &[u8], found: Kinds) -> bool {
    if found & MINUS == 0 {
        return only(found, LETTER) & (bytes.len() <= SUBTAG);
    }
    only(found, LETTER | DIGIT | MINUS)
        && bytes
            .split(|&byte| byte == b'-')
            .enumerate()
            .all(|(index, part)| {
                (1..=SUBTAG).contains(&part.len()) && (index > 0 || only(kinds(part), LETTER))
            })
}

/// Scans a value with characters outside ASCII.
pub(super) fn unicode(value: &str) -> Option<Observation> {
    let narrowest = match value.split_once(':') {
        None if is_ncname(value) => NcName,
        Some((prefix, local)) if is_ncname(prefix) && is_ncname(local) => QName,
        _ if is_name(value) => Name,
        _ if value.chars().all(is_name_char) => Nmtoken,
        _ => return None,
    };
    Some(Observation {
        traits: Traits::NON_ASCII_NAME,
        ..Observation::of(narrowest)
    })
}
