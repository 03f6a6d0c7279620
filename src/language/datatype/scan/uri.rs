//! URIs: the paper's `anyURI`, which needs a scheme, and XSD's, which takes any reference.

use super::{
    DIGIT, DOT, Kinds, LETTER, MINUS, PLUS, UNDERSCORE, URI, URI_SYNTAX, kinds, magnitude, only,
};
use crate::language::datatype::{Datatype::AnyUri, Observation, Traits};

/// .NET refuses a URI of 65,520 characters, and counts some of them thrice.
const LONGEST: usize = 20_000;
/// The limits of the domain name system.
const LONGEST_HOST: usize = 253;
const LONGEST_LABEL: usize = 63;
/// Schemes that are followed by a host, and that no validator treats in a way of its own.
const HOST_SCHEMES: [&[u8]; 6] = [b"http", b"https", b"ftp", b"ws", b"wss", b"ldap"];

/// Scans a value, of the kinds `found`, for the paper's `anyURI`.
pub(super) fn scan(bytes: &[u8], found: Kinds) -> Option<Observation> {
    if !only(found, URI) {
        return None;
    }
    let (scheme, rest) = split_at_byte(bytes, b':')?;
    if !is_scheme(scheme)
        || matches!(rest, [] | [b'#', ..])
        || (found & URI_SYNTAX != 0 && !has_sound_marks(rest))
    {
        return None;
    }
    let authority = authority(rest);
    let (is_typical, is_plain) = match (scheme, authority) {
        (_, Some(authority)) => (
            !authority.is_empty(),
            HOST_SCHEMES.contains(&scheme) && is_plain_authority(authority),
        ),
        (b"urn", _) => (true, rest[0].is_ascii_alphanumeric()),
        (b"mailto", _) => (true, is_plain_mailbox(rest)),
        _ => (false, false),
    };
    let mut seen = Observation::of(AnyUri);
    seen.traits.set(Traits::TYPICAL_URI, is_typical);
    seen.traits
        .set(Traits::ODD_URI, !is_plain || bytes.len() > LONGEST);
    Some(seen)
}

/// Whether a value is in the lexical space of XSD's `anyURI`: a URI reference of RFC 2396 and
/// RFC 2732, once spaces and other characters that URIs lack are escaped.
pub(in crate::language::datatype) fn is_reference(bytes: &[u8]) -> bool {
    let mut rest = bytes;
    if let Some(end) = bytes.iter().position(|byte| b":/?#".contains(byte))
        && bytes[end] == b':'
    {
        rest = &bytes[end + 1..];
        if !is_scheme(&bytes[..end]) || matches!(rest, [] | [b'#', ..]) {
            return false;
        }
        if rest[0] != b'/' {
            return has_sound_marks(rest);
        }
    }
    // Before the query, brackets stand only round an IPv6 address.
    let is_bracketed = |part: &[u8]| memchr::memchr2(b'[', b']', part).is_some();
    let hierarchy = &rest[..memchr::memchr2(b'?', b'#', rest).unwrap_or(rest.len())];
    let has_sound_brackets = !is_bracketed(hierarchy)
        || authority(hierarchy).is_some_and(|authority| {
            is_ipv6_authority(authority) && !is_bracketed(&hierarchy[authority.len() + 2..])
        });
    has_sound_brackets && has_sound_marks(rest)
}

fn split_at_byte(bytes: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let at = bytes.iter().position(|&byte| byte == separator)?;
    Some((&bytes[..at], &bytes[at + 1..]))
}

fn is_scheme(bytes: &[u8]) -> bool {
    bytes.first().is_some_and(u8::is_ascii_alphabetic)
        && only(kinds(bytes), LETTER | DIGIT | PLUS | DOT | MINUS)
}

/// Whether two hex digits follow each `%`, and there is at most one `#`.
fn has_sound_marks(bytes: &[u8]) -> bool {
    let is_escape = |at: usize| {
        bytes
            .get(at + 1..at + 3)
            .is_some_and(|code| code.iter().all(u8::is_ascii_hexdigit))
    };
    memchr::memchr_iter(b'%', bytes).all(is_escape)
        && memchr::memchr_iter(b'#', bytes).nth(1).is_none()
}

/// What stands between a leading `//` and the path, query or fragment.
fn authority(bytes: &[u8]) -> Option<&[u8]> {
    bytes
        .strip_prefix(b"//")?
        .split(|byte| matches!(byte, b'/' | b'?' | b'#'))
        .next()
}

fn is_ipv6_authority(authority: &[u8]) -> bool {
    let server = split_at_byte(authority, b'@').map_or(authority, |(_, server)| server);
    let Some(([b'[', address @ ..], port)) = split_at_byte(server, b']') else {
        return false;
    };
    str::from_utf8(address).is_ok_and(|address| address.parse::<std::net::Ipv6Addr>().is_ok())
        && (port.is_empty()
            || port
                .strip_prefix(b":")
                .is_some_and(|digits| only(kinds(digits), DIGIT)))
}

/// A host and perhaps a port.
fn is_plain_authority(authority: &[u8]) -> bool {
    let Some((host, port)) = split_at_byte(authority, b':') else {
        return is_plain_host(authority);
    };
    is_plain_host(host)
        && kinds(port) == DIGIT
        && magnitude(port).is_some_and(|port| u16::try_from(port).is_ok())
}

fn is_plain_host(host: &[u8]) -> bool {
    host.len() <= LONGEST_HOST
        && only(kinds(host), LETTER | DIGIT | DOT | MINUS | UNDERSCORE)
        && host.split(|&byte| byte == b'.').all(|label| {
            label.len() <= LONGEST_LABEL && label.first().is_some_and(u8::is_ascii_alphanumeric)
        })
}

/// One `user@host`.
fn is_plain_mailbox(bytes: &[u8]) -> bool {
    split_at_byte(bytes, b'@').is_some_and(|(user, host)| {
        !user.is_empty()
            && only(
                kinds(user),
                LETTER | DIGIT | DOT | MINUS | UNDERSCORE | PLUS,
            )
            && is_plain_host(host)
    })
}
