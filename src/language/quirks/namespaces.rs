//! The namespaces that a schema can have. Each validator checks one with its own parser of URIs.

use crate::base::name::{XMLNS, XSI};
use crate::language::datatype::uri::{Authority, Reference, is_plain_mailbox};

/// .NET looks for a host after these, with or without the slashes.
const HOST_SCHEMES: [&str; 9] = [
    "http", "https", "ftp", "ws", "wss", "ldap", "gopher", "nntp", "telnet",
];

pub fn is_portable(namespace: &str) -> bool {
    let would_collapse = namespace.split(' ').any(str::is_empty) && !namespace.is_empty();
    let uri = Reference::split(namespace.as_bytes());
    if [XSI, XMLNS].contains(&namespace)
        || would_collapse
        || namespace.contains(['\t', '\n', '\r', '[', ']', '|'])
        || !uri.is_valid()
    {
        return false;
    }
    let scheme = String::from_utf8_lossy(uri.scheme.unwrap_or_default()).to_ascii_lowercase();
    let is_unescaped = || uri.rest.is_ascii() && !uri.rest.contains(&b'%');
    match (&*scheme, uri.authority()) {
        ("file", Some(authority)) => {
            let is_local = uri.rest.starts_with(b"///");
            is_local || (authority.is_plain() && authority.port.is_none())
        }
        ("net.pipe", Some(authority)) => {
            authority.is_plain() && authority.port.is_none() && authority.host.len() < 64
        }
        (_, Some(authority)) => is_portable_authority(&authority),
        ("", None) => true,
        _ if uri.rest.starts_with(b"\\") => false,
        // .NET takes one letter for a drive of Windows.
        (drive, None) if drive.len() == 1 => uri.rest.starts_with(b"/"),
        ("mailto", None) => is_plain_mailbox(uri.rest),
        ("file", None) => is_unescaped() && !uri.rest.contains(&b':'),
        (scheme, None) if HOST_SCHEMES.contains(&scheme) || scheme.starts_with("net.") => {
            is_unescaped()
        }
        (_, None) => true,
    }
}

/// Unlike a value, a namespace may have a user, and a host in any script.
fn is_portable_authority(authority: &Authority<'_>) -> bool {
    let host = String::from_utf8_lossy(authority.host);
    let in_label = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let mut labels = host.strip_suffix('.').unwrap_or(&host).split('.');
    labels.all(|label| !label.is_empty() && label.chars().all(in_label))
        && authority.has_plain_port()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn namespaces_in_use_are_portable() {
        let namespaces = "urn:x ../up {1-2} http://a.example:80/x%20y#z file:///x c:/x x://y \
            http:/a.example clr-namespace:A;assembly=b http://é.example./ mailto:a@b.example";
        for namespace in namespaces.split(' ').chain(["", "a b"]) {
            assert!(is_portable(namespace), "{namespace}");
        }
    }

    #[test]
    fn namespaces_that_validators_refuse_are_not() {
        let namespaces = "%zz a#b#c 1a:b a|b urn: http:// http://x/[1] at://did:plc:x/y x:y // \
            http://a:/ //a:x http://u@v@a file://a:80 http:é mailto:a@ urn:\\\\a\\b";
        for namespace in namespaces.split(' ').chain([" a", XSI, XMLNS]) {
            assert!(!is_portable(namespace), "{namespace}");
        }
    }
}
