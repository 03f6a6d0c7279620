//! Plain words for input that is not XML.

use quick_xml::events::attributes::AttrError;

use crate::read::xml::FlawKind;
use crate::read::xml::chars::is_name_char;
use crate::read::xml::fault::Fault;
use crate::read::xml::reference::bare_ampersand;

pub(super) const HTML_HINT: &str =
    "this looks like an HTML page, not XML; if it was downloaded, it may be an error page";

/// What the token with which `text` begins is called.
pub(super) fn kind_of(text: &str) -> &'static str {
    match text.as_bytes() {
        [b'&', ..] => "a reference",
        [b'<', b'!', b'-', ..] => "a comment",
        [b'<', b'!', b'[', ..] => "a CDATA section",
        [b'<', b'!', b'D' | b'd', ..] => "the DOCTYPE",
        [b'<', b'?', ..] => "a processing instruction",
        _ => "a tag",
    }
}

/// What is wrong with a token, or with the beginning of one, whatever may follow.
pub(super) fn broken_markup(token: &str) -> Option<Fault> {
    if let Some(name) = token.strip_prefix('&') {
        let next = name
            .trim_start_matches('#')
            .trim_start_matches(is_name_char);
        return (!next.is_empty() && !next.starts_with(';')).then(|| bare_ampersand(token));
    }
    let inside = token.strip_prefix('<')?;
    match inside.chars().next()? {
        '?' => None,
        '!' => {
            let fits = |opening: &&str| token.starts_with(opening) || opening.starts_with(token);
            let known = ["<!--", "<![CDATA[", "<!DOCTYPE"].iter().any(fits);
            let message = "`<!` must begin `<!--`, `<![CDATA[` or `<!DOCTYPE`";
            (!known).then(|| Fault::malformed(token, message))
        }
        first if first == '/' || is_name_char(first) => {
            let second = &inside[inside.find('<')?..];
            let hint = "write `&lt;` in a value; or a closing quote or `>` is missing before it";
            Some(Fault::malformed(second, "`<` is not allowed inside a tag").with_hint(hint))
        }
        _ => Some(bare_less_than(token)),
    }
}

pub(super) fn bare_less_than(place: &str) -> Fault {
    Fault::malformed(place, "a bare `<` is not allowed in XML")
        .with_hint("write `&lt;`, or follow it with the name of an element")
}

/// What the user is told of a start tag in which `fault` was found. It is the same as if the window
/// had ended inside the tag.
pub(super) fn bad_tag(tag: &str, fault: Fault) -> Fault {
    let Some(mut broken) = broken_markup(tag) else {
        return fault;
    };
    broken.recoverable = fault.recoverable;
    broken
}

/// For a token that has an end, and that quick-xml refuses all the same.
pub(super) fn refused_token(token: &str) -> Fault {
    if token.starts_with('&') {
        return bare_ampersand(token);
    }
    Fault::malformed(token, format!("{} is malformed", kind_of(token)))
}

/// Whether `text` begins with the DOCTYPE or the root of an HTML page.
pub(super) fn begins_html(text: &str) -> bool {
    ["<!doctype html", "<html"].iter().any(|opening| {
        text.split_at_checked(opening.len())
            .is_some_and(|(head, rest)| {
                head.eq_ignore_ascii_case(opening) && !rest.starts_with(is_name_char)
            })
    })
}

/// For text where a document should begin.
pub(super) fn not_xml(text: &str) -> Fault {
    if text.starts_with(['{', '[']) {
        return Fault::malformed(text, "this looks like JSON, not XML");
    }
    Fault::malformed(text, "this is not XML: it begins with text, not with `<`")
}

/// `tag` is what stands between `<` and `>`.
pub(super) fn bad_attribute(tag: &str, error: &AttrError) -> Fault {
    let (offset, message) = match *error {
        AttrError::ExpectedEq(at) => (at, "expected `=` and a value after the attribute's name"),
        AttrError::ExpectedValue(at) => (at, "expected a value after `=`"),
        AttrError::UnquotedValue(at) => (at, "an attribute's value must be in quotes"),
        AttrError::ExpectedQuote(at, _) => (at, "an attribute's value lacks its closing quote"),
        AttrError::Duplicated(at, _) => (at, "an attribute is given twice"),
    };
    Fault::malformed(tag.get(offset..).unwrap_or(tag), message)
}

pub(super) fn cut_off(place: &str, inside: &str) -> Fault {
    Fault::malformed(place, format!("the file ends inside {inside}"))
        .with_hint("it may have been cut off while it was written or copied")
        .of_kind(FlawKind::CutOff)
}
