//! Compares a document with the copy that generated classes wrote of it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::Regex;
use roxmltree::{Document, Node, ParsingOptions};

const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The first difference in elements, order, attributes or values. The children of the elements that
/// are `unordered` may come in any order.
pub fn loss(original: &str, copy: &str, unordered: &[String]) -> Option<String> {
    let [original, copy] = [original, copy].map(|text| {
        let options = ParsingOptions {
            allow_dtd: true,
            ..ParsingOptions::default()
        };
        Document::parse_with_options(text, options)
    });
    match (original, copy) {
        (Ok(original), Ok(copy)) => {
            difference(original.root_element(), copy.root_element(), unordered)
        }
        (Err(error), _) | (_, Err(error)) => Some(error.to_string()),
    }
}

fn difference(ours: Node<'_, '_>, theirs: Node<'_, '_>, unordered: &[String]) -> Option<String> {
    let name = ours.tag_name().name();
    let [our_children, their_children] = [ours, theirs].map(|node| {
        let mut children = Vec::from_iter(node.children().filter(Node::is_element));
        if unordered.iter().any(|it| it == name) {
            children.sort_by_key(|it| (it.tag_name().namespace(), it.tag_name().name()));
        }
        children
    });
    let [was, is] = [(ours, &our_children), (theirs, &their_children)].map(|(node, children)| {
        let names = Vec::from_iter(children.iter().map(Node::tag_name));
        (node.tag_name(), attributes(node), texts(node), names)
    });
    if was != is {
        return Some(format!("/{name}: {was:?} became {is:?}"));
    }
    let mut pairs = our_children.into_iter().zip(their_children);
    let inner = pairs.find_map(|(ours, theirs)| difference(ours, theirs, unordered))?;
    Some(format!("/{name}{inner}"))
}

/// Without the hints at where a schema lies, which are no data.
fn attributes<'a>(node: Node<'a, '_>) -> BTreeMap<(Option<&'a str>, &'a str), String> {
    let data = node.attributes().filter_map(|it| {
        let text = match (it.namespace(), it.name()) {
            (Some(XSI), "schemaLocation" | "noNamespaceSchemaLocation") => return None,
            // The classes write it where it is not the declared type.
            (Some(XSI), "type") => return None,
            _ => it.value(),
        };
        Some(((it.namespace(), it.name()), value(text)))
    });
    data.collect()
}

/// Each text that is not blank, with the number of elements before it.
fn texts(node: Node<'_, '_>) -> Vec<(usize, String)> {
    let mut texts = vec![String::new()];
    for child in node.children() {
        if child.is_element() {
            texts.push(String::new());
        } else if child.is_text() {
            texts.last_mut().unwrap().push_str(child.text().unwrap());
        }
    }
    let values = texts.iter().map(|text| value(text)).enumerate();
    values.filter(|(_, text)| !text.is_empty()).collect()
}

/// One spelling for each number, truth value and time. A leading zero or plus is part of a code.
fn value(text: &str) -> String {
    static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^-?((0|[1-9][0-9]*)?\.[0-9]*([eE][-+]?[0-9]+)?|[1-9][eE][-+]?[0-9]+)$")
            .unwrap()
    });
    static TIME: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(:[0-9]{2}:[0-9]{2})(?:(\.[0-9]*[1-9])0*|\.0+)?(Z|[-+].*)?$").unwrap()
    });
    let text = Vec::from_iter(text.split_ascii_whitespace()).join(" ");
    match (&*text, text.parse::<f64>()) {
        ("true", _) => "1".to_owned(),
        ("false", _) => "0".to_owned(),
        (_, Ok(number)) if NUMBER.is_match(&text) => (number + 0.0).to_string(),
        _ => (TIME.replace(&text, "$1$2$3").replace("+00:00", "Z")).replace("-00:00", "Z"),
    }
}

#[test]
fn only_another_spelling_of_a_value_is_no_loss() {
    let original = "<r k='1.50'><a>007</a><b>true</b><c>10:00:00.50+00:00</c></r>";
    for (from, to, is_loss) in [
        ("1.50", "1.5", false),
        ("true", "1", false),
        (".50+00:00", ".5Z", false),
        ("007", "7", true),
        ("1.50", "1.6", true),
        (" k='1.50'", "", true),
        ("<a>007</a><b>true</b>", "<b>true</b><a>007</a>", true),
    ] {
        assert_eq!(
            loss(original, &original.replace(from, to), &[]).is_some(),
            is_loss,
            "{to}"
        );
    }
}
