//! The syntax of URIs: the paper's `anyURI`, which needs a scheme, and XSD's, which takes any reference.

use std::net::Ipv6Addr;

use super::{
    DIGIT, DOT, Kinds, LETTER, MINUS, PLUS, UNDERSCORE, URI, URI_SYNTAX, kinds, magnitude, only,
};
use crate::language::datatype::{Datatype::AnyUri, Observation, Traits};

/// No plain URI is longer.
const LONGEST: usize = 20_000;
/// The limits of the domain name system.
const LONGEST_HOST: usize = 253;
const LONGEST_LABEL: usize = 63;
/// The schemes of plain URIs that have a host.
const HOST_SCHEMES: [&[u8]; 6] = [b"http", b"https", b"ftp", b"ws", b"wss", b"ldap"];

/// A URI reference, split but not checked.
pub(in crate::language) struct Reference<'u> {
    /// What stands before a colon that no `/`, `?` or `#` precedes.
    pub scheme: Option<&'u [u8]>,
    /// All after the scheme and its colon.
    pub rest: &'u [u8],
}

/// What stands between a leading `//` and the path, query or fragment: `user@host:port`.
pub(in crate::language) struct Authority<'u> {
    text: &'u [u8],
    pub user: Option<&'u [u8]>,
    pub host: &'u [u8],
    pub port: Option<&'u [u8]>,
}

impl<'u> Reference<'u> {
    pub fn split(bytes: &'u [u8]) -> Self {
        let end = (bytes.iter()).position(|byte| matches!(byte, b':' | b'/' | b'?' | b'#'));
        let (scheme, rest) = match end {
            Some(end) if bytes[end] == b':' => (Some(&bytes[..end]), &bytes[end + 1..]),
            _ => (None, bytes),
        };
        Self { scheme, rest }
    }

    pub fn authority(&self) -> Option<Authority<'u>> {
        let ends = |byte: &u8| matches!(byte, b'/' | b'?' | b'#');
        let text = self.rest.strip_prefix(b"//")?.split(ends).next()?;
        let (user, server) = match split_at_byte(text, b'@') {
            Some((user, server)) => (Some(user), server),
            None => (None, text),
        };
        // The colons of an IPv6 address stand in brackets.
        let from = server.iter().position(|&byte| byte == b']').unwrap_or(0);
        let (host, port) = match split_at_byte(&server[from..], b':') {
            Some((end, port)) => (&server[..from + end.len()], Some(port)),
            None => (server, None),
        };
        Some(Authority {
            text,
            user,
            host,
            port,
        })
    }

    /// Whether it is in the lexical space of XSD's `anyURI`: a URI reference of RFC 2396 and
    /// RFC 2732, once spaces and other characters that URIs lack are escaped.
    pub fn is_valid(&self) -> bool {
        let is_opaque = self.scheme.is_some() && !self.rest.starts_with(b"/");
        self.has_sound_scheme()
            && has_sound_marks(self.rest)
            && (is_opaque || self.has_sound_brackets())
    }

    fn has_sound_scheme(&self) -> bool {
        (self.scheme).is_none_or(|it| is_scheme(it) && !matches!(self.rest, [] | [b'#', ..]))
    }

    /// Before the query, brackets stand only round an IPv6 address.
    fn has_sound_brackets(&self) -> bool {
        let is_bracketed = |part: &[u8]| memchr::memchr2(b'[', b']', part).is_some();
        let end = memchr::memchr2(b'?', b'#', self.rest).unwrap_or(self.rest.len());
        let hierarchy = &self.rest[..end];
        !is_bracketed(hierarchy)
            || self.authority().is_some_and(|authority| {
                authority.is_ipv6() && !is_bracketed(&hierarchy[authority.text.len() + 2..])
            })
    }
}

impl Authority<'_> {
    /// Whether its port, if it has one, is a number of 16 bits.
    pub fn has_plain_port(&self) -> bool {
        self.port.is_none_or(|port| {
            kinds(port) == DIGIT && magnitude(port).is_some_and(|port| u16::try_from(port).is_ok())
        })
    }

    /// An ordinary host, and perhaps a port.
    pub fn is_plain(&self) -> bool {
        self.user.is_none() && is_plain_host(self.host) && self.has_plain_port()
    }

    fn is_ipv6(&self) -> bool {
        let [b'[', address @ .., b']'] = self.host else {
            return false;
        };
        str::from_utf8(address).is_ok_and(|address| address.parse::<Ipv6Addr>().is_ok())
            && self.port.is_none_or(|digits| only(kinds(digits), DIGIT))
    }
}

/// Scans a value, of the kinds `found`, for the paper's `anyURI`.
pub(super) fn scan(bytes: &[u8], found: Kinds) -> Option<Observation> {
    if !only(found, URI) {
        return None;
    }
    let uri = Reference::split(bytes);
    let (scheme, rest) = (uri.scheme?, uri.rest);
    if !uri.has_sound_scheme() || (found & URI_SYNTAX != 0 && !has_sound_marks(rest)) {
        return None;
    }
    let (is_typical, is_plain) = match (scheme, uri.authority()) {
        (_, Some(authority)) => (
            !authority.text.is_empty(),
            HOST_SCHEMES.contains(&scheme) && authority.is_plain(),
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

fn is_plain_host(host: &[u8]) -> bool {
    host.len() <= LONGEST_HOST
        && only(kinds(host), LETTER | DIGIT | DOT | MINUS | UNDERSCORE)
        && host.split(|&byte| byte == b'.').all(|label| {
            label.len() <= LONGEST_LABEL && label.first().is_some_and(u8::is_ascii_alphanumeric)
        })
}

/// One `user@host`.
pub(in crate::language) fn is_plain_mailbox(bytes: &[u8]) -> bool {
    split_at_byte(bytes, b'@').is_some_and(|(user, host)| {
        !user.is_empty()
            && only(
                kinds(user),
                LETTER | DIGIT | DOT | MINUS | UNDERSCORE | PLUS,
            )
            && is_plain_host(host)
    })
}
