//! From TOML to rules, with every check that needs no samples.

mod table;
mod values;

use std::collections::BTreeMap;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub use table::Lines;

use super::path::{Path, Step};
use super::{Attributes, ContentKey, Rule, Setting, contradiction, fault, nearest};
use crate::base::diagnostic::{Error, Position};
use crate::base::name::is_ncname;
use crate::language::quirks::is_portable_ncname;
use table::{Entry, Table};

const VERSION: i128 = 1;
const FILE_KEYS: [&str; 3] = ["version", "namespaces", "rule"];
#[rustfmt::skip]
const RULE_KEYS: [&str; 23] = [
    "path", "type", "enumeration", "extend-enumeration", "pattern", "min", "max", "max-length",
    "placeholders", "optional", "required", "repeatable", "unique", "add", "after", "remove",
    "content", "mixed", "attributes", "levels", "name", "documentation", "overrule",
];
const ELEMENT_KEYS: [&str; 7] = [
    "repeatable",
    "content",
    "mixed",
    "attributes",
    "levels",
    "after",
    "unique",
];

type Namespaces<'t> = BTreeMap<&'t str, String>;

pub fn rules(text: &str) -> Result<Vec<Rule>, Error> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let lines = Lines::new(text);
    let table = DeTable::parse(text).map_err(|error| {
        let at = lines.position(error.span().map_or(0, |span| span.start));
        fault(at, format!("this is not TOML: {}", error.message()))
    })?;
    let file = Table::new(table.get_ref(), &lines);
    // A newer file may well have keys that are unknown here.
    file.read("version", version)?;
    allow_only(&file, &FILE_KEYS)?;
    let mut namespaces = BTreeMap::new();
    if let Some(entry) = file.get("namespaces") {
        for binding in entry.table(entry.value, &lines, "a table: [namespaces]")?.0 {
            if !is_ncname(binding.key) {
                return Err(fault(binding.at, format!("`{}` is no prefix", binding.key)));
            }
            namespaces.insert(binding.key, binding.text()?);
        }
    }
    let Some(entry) = file.get("rule") else {
        return Ok(Vec::new());
    };
    let expected = "a list of tables: start each with [[rule]]";
    let items = (entry.value.as_array()).ok_or_else(|| entry.must_be(expected))?;
    let read = |item: &Spanned<DeValue<'_>>| {
        let table = entry.table(item.get_ref(), &lines, expected)?;
        rule(&table, lines.position(item.span().start), &namespaces)
    };
    items.iter().map(read).collect()
}

fn version(entry: &Entry<'_>) -> Result<(), Error> {
    match entry.integer() {
        Some(VERSION) => Ok(()),
        Some(newer) if newer > VERSION => {
            let message = format!(
                "these rules are of version {newer}, and this xsdinfer reads version {VERSION}"
            );
            Err(fault(entry.at, message).with_hint("use a newer xsdinfer"))
        }
        _ => Err(entry.must_be(&format!("the number {VERSION}"))),
    }
}

fn rule(table: &Table<'_>, at: Position, namespaces: &Namespaces<'_>) -> Result<Rule, Error> {
    allow_only(table, &RULE_KEYS)?;
    let path = table.read("path", |entry| {
        Path::parse(&entry.text()?, namespaces, entry.at)
    })?;
    let flag = |key, wanted| {
        let setting = table.read(key, Entry::flag)?;
        Ok::<_, Error>(Setting::at_which(&setting, &wanted))
    };
    let rule = Rule {
        path: path.ok_or_else(|| fault(at, "this rule has no `path`"))?,
        value: values::value_keys(table)?,
        required: required(table)?,
        repeatable: table.read("repeatable", Entry::flag)?,
        unique: table.read("unique", |entry| key_fields(entry, namespaces))?,
        add: flag("add", true)?,
        after: table.read("after", |e| e.unless_false(|e| sibling(e, namespaces)))?,
        remove: flag("remove", true)?,
        content: table.read("content", children)?,
        mixed: table.read("mixed", Entry::flag)?,
        attributes: table.read("attributes", attributes)?,
        levels: table.read("levels", Entry::flag)?,
        name: table.read("name", name)?,
        documentation: table.read("documentation", Entry::text)?,
        overrule: flag("overrule", true)?.is_some(),
    };
    if !rule.changes_type() && !rule.changes_declaration() {
        let hint = format!("the keys are {}", RULE_KEYS[1..].join(", "));
        return Err(fault(at, "this rule changes nothing").with_hint(hint));
    }
    check_company(&rule, table).map(|()| rule)
}

/// Whether the keys go with the path, and with each other.
fn check_company(rule: &Rule, table: &Table<'_>) -> Result<(), Error> {
    let misplaced = ELEMENT_KEYS.iter().find_map(|key| table.get(key));
    if let Some(entry) = misplaced.filter(|_| rule.path.value.picks_attributes()) {
        let message = format!("`{}` does not apply to an attribute", entry.key);
        return Err(fault(entry.at, message));
    }
    if let Some((at, entry)) = rule
        .remove
        .zip(table.other_than(&["path", "remove", "overrule"]))
    {
        return Err(contradiction(entry.at, at, "removes what the path picks"));
    }
    let steps = &rule.path.value.steps;
    let last = steps.last().expect("a path has a step");
    match (rule.add, &rule.after) {
        (None, Some(after)) => Err(fault(after.at, "`after` needs `add = true`")),
        (Some(at), _) if last.local.is_none() => Err(fault(at, "`add` needs a name, not *")),
        (Some(at), _) if !last.is_attribute && (last.at_any_depth || steps.len() == 1) => {
            Err(fault(at, "`add` needs the parent of the new element")
                .with_hint("write a path like //order/note; a new root needs a sample"))
        }
        _ => Ok(()),
    }
}

fn allow_only(table: &Table<'_>, known: &[&str]) -> Result<(), Error> {
    let Some(entry) = table.other_than(known) else {
        return Ok(());
    };
    let hint = match nearest(entry.key, known) {
        _ if RULE_KEYS.contains(&entry.key) => "it belongs under a [[rule]] line".to_owned(),
        _ if FILE_KEYS.contains(&entry.key) => "it belongs before the first table".to_owned(),
        Some(key) => format!("did you mean `{key}`?"),
        None => format!("the keys here are {}", known.join(", ")),
    };
    Err(fault(entry.at, format!("unknown key `{}`", entry.key)).with_hint(hint))
}

/// `optional` says the opposite of `required`.
fn required(table: &Table<'_>) -> Result<Option<Setting<bool>>, Error> {
    let by_optional = table.read("optional", |entry| Ok(!entry.flag()?))?;
    match (table.read("required", Entry::flag)?, by_optional) {
        (Some(one), Some(other)) if one.value != other.value => Err(contradiction(
            one.at,
            other.at,
            "says the opposite by `optional`",
        )),
        (one, other) => Ok(one.or(other)),
    }
}

fn sibling(entry: &Entry<'_>, namespaces: &Namespaces<'_>) -> Result<Step, Error> {
    let step = entry
        .value
        .as_str()
        .and_then(|text| Step::parse(text, false, namespaces));
    (step.filter(|step| step.local.is_some() && !step.is_attribute))
        .ok_or_else(|| entry.must_be("the name of an element, or false for the first place"))
}

/// None stands for the element's own value.
fn key_fields(entry: &Entry<'_>, namespaces: &Namespaces<'_>) -> Result<Vec<Option<Step>>, Error> {
    let expected = r#""@attribute", "child", "." for the text, or a list of such"#;
    let field = |text: &String| match Step::parse(text, false, namespaces) {
        Some(step) if step.local.is_some() => Ok(Some(step)),
        _ if text == "." => Ok(None),
        _ => Err(entry.must_be(expected)),
    };
    entry.texts(expected)?.iter().map(field).collect()
}

fn children(entry: &Entry<'_>) -> Result<ContentKey, Error> {
    match entry.value.as_str() {
        Some("unordered") => Ok(ContentKey::Unordered),
        Some("open") => Ok(ContentKey::Open),
        Some("closed") => Ok(ContentKey::Closed),
        Some("empty") => Ok(ContentKey::Empty),
        _ => Err(entry.must_be(r#""unordered", "open", "closed" or "empty""#)),
    }
}

fn attributes(entry: &Entry<'_>) -> Result<Attributes, Error> {
    match entry.value.as_str() {
        Some("open") => Ok(Attributes::Open),
        Some("closed") => Ok(Attributes::Closed),
        _ => Err(entry.must_be(r#""open" or "closed""#)),
    }
}

fn name(entry: &Entry<'_>) -> Result<String, Error> {
    let name = entry.text()?;
    if is_portable_ncname(&name) {
        return Ok(name);
    }
    let message = format!("`{name}` is no name that every validator takes for a type");
    Err(fault(entry.at, message).with_hint("use a letter, then letters, digits, `_`, `-` or `.`"))
}
