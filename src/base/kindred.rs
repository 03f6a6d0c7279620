//! Namespaces that are probably one: releases of a format, and slips of the pen.
//!
//! Namespaces with the same key are kindred. A key judges the name alone, and `urn:a1` has the key
//! of `urn:a2`, so a caller also asks whether they [share their names](share_names).

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

/// Leaves out the scheme of the web, `www.`, a final `/` or `#`, and letter case.
pub fn spelling_key(namespace: &str) -> String {
    let lower = namespace.trim().to_lowercase();
    let rest = (lower.strip_prefix("https://")).or_else(|| lower.strip_prefix("http://"));
    let rest = rest.map_or(&*lower, |rest| rest.strip_prefix("www.").unwrap_or(rest));
    rest.trim_end_matches(['/', '#']).to_owned()
}

/// Has `*` for each release: `http://example.net/os/*/ports`. `None` if there is none.
pub fn release_key(namespace: &str) -> Option<String> {
    let releases = releases(namespace);
    (!releases.is_empty()).then(|| starred(namespace, releases))
}

/// Numbers count by size, so `9.6` comes before `10.1`.
pub fn release_order(one: &str, other: &str) -> Ordering {
    let [ours, theirs] = [one, other].map(|text| {
        let runs = (text.as_bytes()).chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (run[0].is_ascii_digit().then_some(run.len()), run))
    });
    ours.cmp(theirs)
}

/// Whether two namespaces have at least half of the smaller one's local names in common.
pub fn share_names(one: &BTreeSet<&str>, other: &BTreeSet<&str>) -> bool {
    let common = one.intersection(other).count();
    common > 0 && 2 * common >= one.len().min(other.len())
}

fn starred(text: &str, parts: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut pattern, mut from) = (String::new(), 0);
    for part in parts {
        pattern.extend([&text[from..part.start], "*"]);
        from = part.end;
    }
    pattern + &text[from..]
}

/// A release runs from a digit over words joined by `.`, `-` or `_`, up to one in small letters:
/// `19.1R2`, `21.2R3-S1.7-EVO`, `2019-07-01`, and the `1.0` of `v1.0.xsd`. A host has none.
fn releases(namespace: &str) -> Vec<Range<usize>> {
    let after_host = namespace.find("://").map_or(0, |scheme| {
        let host = scheme + "://".len();
        (namespace[host..].find('/')).map_or(namespace.len(), |length| host + length)
    });
    let word = |from: usize| {
        let rest = &namespace[from..];
        (rest.split(|c: char| !c.is_ascii_alphanumeric()).next()).unwrap_or(rest)
    };
    let (mut found, mut end) = (Vec::new(), after_host);
    while let Some(skipped) = namespace[end..].find(|c: char| c.is_ascii_digit()) {
        let start = end + skipped;
        end = start + word(start).len();
        while namespace[end..].starts_with(['.', '-', '_']) {
            let next = word(end + 1);
            let is_small = |c: char| c.is_ascii_lowercase();
            if !next.contains(|c: char| c.is_ascii_digit()) && next.contains(is_small)
                || next.is_empty()
            {
                break;
            }
            end += 1 + next.len();
        }
        found.push(start..end);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn releases_are_found_in_every_usual_form() {
        for (namespace, key) in [
            ("http://a.net/os/19.1R2/ports", "http://a.net/os/*/ports"),
            ("http://a.net/os/21.2R3-S1.7-EVO/é", "http://a.net/os/*/é"),
            (
                "http://s3.a.net:80/doc/2006-03-01/",
                "http://s3.a.net:80/doc/*/",
            ),
            (
                "http://a.net/xml/export-0.10/",
                "http://a.net/xml/export-*/",
            ),
            ("urn:a:2:feed_v1.0.xsd", "urn:a:*:feed_v*.xsd"),
            ("urn:pay.001.001.03", "urn:pay.*"),
            ("v2.", "v*."),
        ] {
            assert_eq!(release_key(namespace).as_deref(), Some(key));
        }
        assert_eq!(release_key("http://www.w3.org/XML"), None);
        assert_eq!(release_key("http://10.0.0.1"), None);
    }

    #[test]
    fn releases_are_ordered_by_their_numbers() {
        assert_eq!(release_order("urn:a:9.6", "urn:a:10.1"), Ordering::Less);
    }

    #[test]
    fn slips_have_one_key() {
        assert_eq!(
            spelling_key("https://www.A.net/map/"),
            spelling_key("http://a.net/map")
        );
        assert_ne!(
            spelling_key("http://a.net/maps"),
            spelling_key("http://a.net/map")
        );
    }
}
