//! From TOML to rules, with every check that needs no samples.

use std::collections::BTreeMap;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::path::Path;
use super::{Children, Enumeration, Rule, Setting, fault, nearest};
use crate::base::diagnostic::{Error, Position, clipped};
use crate::base::name::{is_char, is_ncname};
use crate::language::datatype::Builtin;
use crate::language::quirks::is_portable_ncname;

const VERSION: i64 = 1;
const FILE_KEYS: [&str; 3] = ["version", "namespaces", "rule"];
const RULE_KEYS: [&str; 9] = [
    "path",
    "type",
    "enumeration",
    "extend-enumeration",
    "optional",
    "repeatable",
    "content",
    "name",
    "documentation",
];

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
    file.allow_only(&FILE_KEYS)?;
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
    let number = entry.value.as_integer();
    match number.and_then(|number| i64::from_str_radix(number.as_str(), number.radix()).ok()) {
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

fn rule(
    table: &Table<'_>,
    at: Position,
    namespaces: &BTreeMap<&str, String>,
) -> Result<Rule, Error> {
    table.allow_only(&RULE_KEYS)?;
    let path = table.read("path", |entry| {
        Path::parse(&entry.text()?, namespaces, entry.at)
    })?;
    let flag = |key| Ok::<_, Error>(table.read(key, only_true)?.map(|setting| setting.at));
    let rule = Rule {
        path: path.ok_or_else(|| fault(at, "this rule has no `path`"))?,
        builtin: table.read("type", builtin)?,
        enumeration: table.read("enumeration", enumeration)?,
        more_words: table.read("extend-enumeration", |e| e.words("a list of strings"))?,
        optional: flag("optional")?,
        repeatable: flag("repeatable")?,
        content: table.read("content", children)?,
        name: table.read("name", name)?,
        documentation: table.read("documentation", Entry::text)?,
    };
    if !rule.changes_type() && !rule.changes_declaration() {
        let hint = format!("give it any of {}", RULE_KEYS[1..].join(", "));
        return Err(fault(at, "this rule changes nothing").with_hint(hint));
    }
    let misplaced = table.get("repeatable").or(table.get("content"));
    if let Some(entry) = misplaced.filter(|_| rule.path.value.picks_attributes()) {
        let message = format!("`{}` does not apply to an attribute", entry.key);
        return Err(fault(entry.at, message));
    }
    Ok(rule)
}

fn only_true(entry: &Entry<'_>) -> Result<(), Error> {
    match entry.value.as_bool() {
        Some(true) => Ok(()),
        _ => Err(entry.must_be("true, or be left out")),
    }
}

fn builtin(entry: &Entry<'_>) -> Result<Builtin, Error> {
    use Builtin::*;
    let text = entry.text()?;
    let local = text.strip_prefix("xs:").unwrap_or(&text);
    match Builtin::from_name(local) {
        Some(Id | IdRef | IdRefs | Entity | Entities | Notation) => {
            let message = format!(
                "whether a value is a valid xs:{local} depends on the rest of its document, which the model does not keep"
            );
            Err(fault(entry.at, message).with_hint("use NCName, or NMTOKENS for a list"))
        }
        Some(AnySimpleType) => Err(
            fault(entry.at, "no type can be derived from xs:anySimpleType")
                .with_hint("use string, which takes any value too"),
        ),
        Some(builtin) => Ok(builtin),
        None => {
            let unprefixed = local.rsplit(':').next().unwrap_or(local);
            let hint = match nearest(unprefixed, Builtin::ALL.map(Builtin::name)) {
                Some(name) => format!("did you mean `{name}`?"),
                None => "common ones are string, boolean, int, decimal, date and dateTime".into(),
            };
            let message = format!("`{}` is no built-in type of XSD 1.0", clipped(&text, 64));
            Err(fault(entry.at, message).with_hint(hint))
        }
    }
}

fn enumeration(entry: &Entry<'_>) -> Result<Enumeration, Error> {
    match entry.value.as_bool() {
        Some(true) => Ok(Enumeration::Seen),
        Some(false) => Ok(Enumeration::Forbidden),
        None => (entry.words("true, false or a list of strings")).map(Enumeration::Listed),
    }
}

fn children(entry: &Entry<'_>) -> Result<Children, Error> {
    match entry.value.as_str() {
        Some("unordered") => Ok(Children::Unordered),
        Some("open") => Ok(Children::Open),
        _ => Err(entry.must_be("\"unordered\" or \"open\"")),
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

/// The entries of a table, in the order of the file.
struct Table<'t>(Vec<Entry<'t>>);

struct Entry<'t> {
    key: &'t str,
    at: Position,
    value: &'t DeValue<'t>,
}

impl<'t> Table<'t> {
    fn new(table: &'t DeTable<'t>, lines: &Lines<'_>) -> Self {
        let entries = table.iter().map(|(key, value)| Entry {
            key: key.get_ref(),
            at: lines.position(key.span().start),
            value: value.get_ref(),
        });
        let mut entries: Vec<_> = entries.collect();
        entries.sort_by_key(|entry| entry.at);
        Self(entries)
    }

    fn get(&self, key: &str) -> Option<&Entry<'t>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    fn read<T>(
        &self,
        key: &str,
        read: impl Fn(&Entry<'t>) -> Result<T, Error>,
    ) -> Result<Option<Setting<T>>, Error> {
        let setting = |entry: &Entry<'t>| {
            let at = entry.at;
            read(entry).map(|value| Setting { value, at })
        };
        self.get(key).map(setting).transpose()
    }

    fn allow_only(&self, known: &[&str]) -> Result<(), Error> {
        let Some(entry) = self.0.iter().find(|entry| !known.contains(&entry.key)) else {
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
}

impl<'t> Entry<'t> {
    fn must_be(&self, expected: &str) -> Error {
        fault(self.at, format!("`{}` must be {expected}", self.key))
    }

    fn table(
        &self,
        value: &'t DeValue<'t>,
        lines: &Lines<'_>,
        expected: &str,
    ) -> Result<Table<'t>, Error> {
        let table = value.as_table().ok_or_else(|| self.must_be(expected))?;
        Ok(Table::new(table, lines))
    }

    fn text(&self) -> Result<String, Error> {
        self.xml_text(self.value, "a string")
    }

    fn words(&self, expected: &str) -> Result<Vec<String>, Error> {
        let items = (self.value.as_array()).ok_or_else(|| self.must_be(expected))?;
        if items.is_empty() {
            return Err(fault(self.at, format!("`{}` lists no value", self.key)));
        }
        let words = items
            .iter()
            .map(|item| self.xml_text(item.get_ref(), expected));
        let mut words = words.collect::<Result<Vec<_>, _>>()?;
        words.sort();
        words.dedup();
        Ok(words)
    }

    /// A string that can stand in a schema, the same whatever the file's line ends.
    fn xml_text(&self, value: &DeValue<'_>, expected: &str) -> Result<String, Error> {
        let text = value.as_str().ok_or_else(|| self.must_be(expected))?;
        match text.chars().find(|&c| !is_char(c)).map(u32::from) {
            Some(code) => {
                let message = format!("`{}` holds U+{code:04X}, which XML forbids", self.key);
                Err(fault(self.at, message))
            }
            None => Ok(text.replace("\r\n", "\n")),
        }
    }
}

/// Turns offsets in a text into lines and columns.
pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        let later = text.match_indices('\n').map(|(end, _)| end + 1);
        let starts = [0].into_iter().chain(later).collect();
        Self { text, starts }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = self.text.get(self.starts[line - 1]..offset).unwrap_or("");
        Position {
            line: line as u64,
            column: before.chars().count() as u64 + 1,
        }
    }
}
