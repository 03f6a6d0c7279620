//! The names that xjc, the schema compiler of JAXB, gives to things in Java.

/// What parts the words of an XML name, and is dropped.
const PUNCTUATION: [char; 8] = [
    '-', '.', ':', '_', '\u{b7}', '\u{387}', '\u{6dd}', '\u{6de}',
];

const KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const continue \
    default do double else enum extends false final finally float for goto if implements import \
    instanceof int interface long native new null package private protected public return short \
    static strictfp super switch synchronized this throw throws transient true try void volatile \
    while";

/// The class that xjc adds to each package.
pub const FACTORY: &str = "ObjectFactory";

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Capital,
    Small,
    Letter,
    Digit,
    Other,
}

impl Sort {
    fn of(character: char) -> Self {
        match character {
            c if c.is_uppercase() => Self::Capital,
            c if c.is_lowercase() => Self::Small,
            c if c.is_alphabetic() => Self::Letter,
            c if c.is_numeric() => Self::Digit,
            _ => Self::Other,
        }
    }
}

/// `XMLFile2-id` has the words `XML`, `File`, `2` and `id`.
fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split(PUNCTUATION).filter(|part| !part.is_empty()) {
        let sorts = Vec::from_iter(part.char_indices().map(|(at, c)| (at, Sort::of(c))));
        let mut start = 0;
        for (index, &(at, sort)) in sorts.iter().enumerate().skip(1) {
            let next = sorts.get(index + 1).map(|&(_, sort)| sort);
            let is_break = match (sorts[index - 1].1, sort) {
                (Sort::Capital, Sort::Capital) => next == Some(Sort::Small),
                (Sort::Capital, Sort::Small) => false,
                (before, _) => before != sort,
            };
            if is_break {
                words.push(&part[start..at]);
                start = at;
            }
        }
        words.push(&part[start..]);
    }
    words
}

fn capitalized(word: &str) -> String {
    let mut characters = word.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).collect()
}

/// `ship-to` as `ShipTo`.
pub fn class_name(local: &str) -> String {
    words(local).into_iter().map(capitalized).collect()
}

/// Whether a class can have what [`class_name`] gives.
pub fn is_class_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
}

/// What follows `get` and `set`.
pub fn property_name(local: &str) -> String {
    match class_name(local) {
        name if name == "Class" => "Clazz".to_owned(),
        name => name,
    }
}

/// The field behind a property. `ID` and `Id` have the same.
pub fn field_name(property: &str) -> String {
    let mut words = words(property).into_iter();
    let first = words.next().unwrap_or_default().to_lowercase();
    first + &String::from_iter(words.map(capitalized))
}

/// The package of a namespace. xjc 4 drops `https` as it does `http`; xjc 2.3 keeps it, and so tells
/// more namespaces apart than this does.
pub fn package(namespace: &str) -> String {
    package_of(namespace, false)
}

/// The same with what xjc drops as a file's ending, which is often a version: `GPX/1.1`.
pub fn whole_package(namespace: &str) -> String {
    package_of(namespace, true)
}

fn package_of(namespace: &str, keeps_ending: bool) -> String {
    let (scheme, rest) = namespace.split_once(':').unwrap_or_default();
    let is_dropped = ["http", "https", "urn"].contains(&&*scheme.to_ascii_lowercase());
    let rest = if is_dropped { rest } else { namespace };
    let mut parts = Vec::from_iter(rest.split(['/', ':', ' ']).filter(|it| !it.is_empty()));
    if let ([_, .., last], false) = (&mut parts[..], keeps_ending) {
        let stem = last.rsplit_once('.').filter(|(stem, _)| !stem.is_empty());
        *last = stem.map_or(last, |(stem, _)| stem);
    }
    let Some((host, path)) = parts.split_first() else {
        return "generated".to_owned();
    };
    let labels = host.split(|c| c == '.' || (c == '-' && scheme == "urn"));
    let mut labels = Vec::from_iter(labels.filter(|label| !label.is_empty()).rev());
    labels.pop_if(|last| last.eq_ignore_ascii_case("www"));
    let parts = Vec::from_iter(labels.iter().chain(path).map(|part| identifier(part)));
    match parts.is_empty() {
        true => "generated".to_owned(),
        false => parts.join("."),
    }
}

/// One step of a package's name.
fn identifier(text: &str) -> String {
    let is_allowed = |c: char| c.is_alphanumeric() || c == '$';
    let word = text.to_lowercase().replace(|c| !is_allowed(c), "_");
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == word);
    match is_keyword || word.starts_with(char::is_numeric) {
        true => format!("_{word}"),
        false => word,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_those_of_xjc() {
        for (local, property, field) in [
            ("XMLFile2-id", "XMLFile2Id", "xmlFile2Id"),
            ("ID", "ID", "id"),
            ("a_b", "AB", "ab"),
            ("layout_marginTop", "LayoutMarginTop", "layoutMarginTop"),
            ("class", "Clazz", "clazz"),
            ("größe名前x", "Größe名前X", "größe名前X"),
            ("_", "", ""),
        ] {
            assert_eq!(property_name(local), property);
            assert_eq!(field_name(property), field);
        }
    }

    #[test]
    fn packages_are_those_of_xjc() {
        for (namespace, name) in [
            ("", "generated"),
            ("http://www.example.org/2005/Atom", "org.example._2005.atom"),
            ("https://example.org/new/a-b.xsd", "org.example._new.a_b"),
            ("urn:ex-ample:pay.001.02", "ample.ex.pay_001"),
            ("DAV:", "dav"),
        ] {
            assert_eq!(package(namespace), name);
        }
        assert_eq!(whole_package("urn:a:pay.001.02"), "a.pay_001_02");
    }
}
