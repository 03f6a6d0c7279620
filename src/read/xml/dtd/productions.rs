//! The productions of a DTD that need no knowledge of what it has declared.

use crate::read::xml::cursor::Cursor;
use crate::read::xml::fault::Fault;
use crate::read::xml::reference::Reference;

/// Longer words come before their beginnings.
const TOKENIZED_TYPES: &[&str] = &[
    "IDREFS", "IDREF", "ID", "ENTITIES", "ENTITY", "NMTOKENS", "NMTOKEN",
];
const REPETITIONS: &[&str] = &["?", "*", "+"];

/// Passes `SYSTEM "…"` or `PUBLIC "…" "…"`, and returns whether there was one. A notation may leave
/// the second literal out.
pub(super) fn external_id(cursor: &mut Cursor<'_>, in_notation: bool) -> Result<bool, Fault> {
    if cursor.eat("PUBLIC") {
        cursor.require_space()?;
        let public = cursor.quoted()?;
        let is_allowed =
            |c: char| c.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(c);
        if let Some(offset) = public.find(|c| !is_allowed(c)) {
            let message = "this character is not allowed in a public identifier";
            return Err(Fault::malformed(&public[offset..], message));
        }
        if in_notation && cursor.rest.trim_ascii_start().starts_with('>') {
            return Ok(true);
        }
    } else if !cursor.eat("SYSTEM") {
        return Ok(false);
    }
    cursor.require_space()?;
    cursor.quoted()?;
    Ok(true)
}

/// From after `<!NOTATION`.
pub(super) fn notation(cursor: &mut Cursor<'_>) -> Result<(), Fault> {
    cursor.require_space()?;
    cursor.name_without_colon()?;
    cursor.require_space()?;
    if !external_id(cursor, true)? {
        return Err(cursor.expected("`SYSTEM` or `PUBLIC`"));
    }
    Ok(())
}

/// From after `<!ELEMENT`.
pub(super) fn element(cursor: &mut Cursor<'_>) -> Result<(), Fault> {
    cursor.require_space()?;
    cursor.name()?;
    cursor.require_space()?;
    if cursor.eat_any(&["EMPTY", "ANY"]) {
        return Ok(());
    }
    cursor.require("(")?;
    cursor.skip_space();
    if !cursor.eat("#PCDATA") {
        return children(cursor);
    }
    if further_alternatives(cursor, Cursor::name)? {
        return cursor.require("*");
    }
    cursor.eat("*");
    Ok(())
}

/// A content model, from after its first `(`.
fn children(cursor: &mut Cursor<'_>) -> Result<(), Fault> {
    // For each open group, its separator once that is known.
    let mut groups: Vec<Option<&str>> = vec![None];
    loop {
        cursor.skip_space();
        if cursor.eat("(") {
            groups.push(None);
            continue;
        }
        cursor.name()?;
        loop {
            cursor.eat_any(REPETITIONS);
            let Some(separator) = groups.last_mut() else {
                return Ok(());
            };
            cursor.skip_space();
            if !cursor.eat(")") {
                let is_choice = cursor.rest.starts_with('|');
                let found = if is_choice { "|" } else { "," };
                cursor.require(separator.get_or_insert(found))?;
                break;
            }
            groups.pop();
        }
    }
}

/// Passes `| b | c )`, and returns whether there was any item.
fn further_alternatives<'a>(
    cursor: &mut Cursor<'a>,
    item: fn(&mut Cursor<'a>) -> Result<&'a str, Fault>,
) -> Result<bool, Fault> {
    let mut any = false;
    cursor.skip_space();
    while cursor.eat("|") {
        cursor.skip_space();
        item(cursor)?;
        cursor.skip_space();
        any = true;
    }
    cursor.require(")")?;
    Ok(any)
}

/// Passes the type of an attribute, and returns whether it is tokenized, which all but CDATA are.
pub(super) fn attribute_type(cursor: &mut Cursor<'_>) -> Result<bool, Fault> {
    if cursor.eat("CDATA") {
        return Ok(false);
    }
    if cursor.eat_any(TOKENIZED_TYPES) {
        return Ok(true);
    }
    let item = if cursor.eat("NOTATION") {
        cursor.require_space()?;
        Cursor::name
    } else {
        Cursor::name_token
    };
    if !cursor.eat("(") {
        return Err(cursor.expected("the type of an attribute"));
    }
    cursor.skip_space();
    item(cursor)?;
    further_alternatives(cursor, item)?;
    Ok(true)
}

/// The text of an entity: character references are resolved now, and the others on use.
pub(super) fn replacement_text(mut literal: &str, xml_1_1: bool) -> Result<String, Fault> {
    let mut text = String::with_capacity(literal.len());
    while let Some(offset) = memchr::memchr2(b'&', b'%', literal.as_bytes()) {
        let (plain, rest) = literal.split_at(offset);
        if rest.starts_with('%') {
            let message = "`%` is not allowed in an entity's text in the internal subset";
            return Err(Fault::malformed(rest, message).with_hint("write `&#37;`"));
        }
        text.push_str(plain);
        let (reference, length) = Reference::parse(rest, xml_1_1)?;
        match reference {
            Reference::Character(character) => text.push(character),
            _ => text.push_str(&rest[..length]),
        }
        literal = &rest[length..];
    }
    Ok(text + literal)
}
