//! TOML's tables and values, each with its line and column.

use toml::de::{DeTable, DeValue};

use crate::base::diagnostic::{Error, Position};
use crate::base::name::is_char;
use crate::decide::rules::{Setting, fault};

/// The entries of a table, in the order of the file.
pub struct Table<'t>(pub Vec<Entry<'t>>);

pub struct Entry<'t> {
    pub key: &'t str,
    pub at: Position,
    pub value: &'t DeValue<'t>,
}

impl<'t> Table<'t> {
    pub fn new(table: &'t DeTable<'t>, lines: &Lines<'_>) -> Self {
        let entries = table.iter().map(|(key, value)| Entry {
            key: key.get_ref(),
            at: lines.position(key.span().start),
            value: value.get_ref(),
        });
        let mut entries: Vec<_> = entries.collect();
        entries.sort_by_key(|entry| entry.at);
        Self(entries)
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'t>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    pub fn read<T>(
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

    /// The first entry whose key is none of these.
    pub fn other_than(&self, known: &[&str]) -> Option<&Entry<'t>> {
        self.0.iter().find(|entry| !known.contains(&entry.key))
    }
}

impl<'t> Entry<'t> {
    pub fn must_be(&self, expected: &str) -> Error {
        fault(self.at, format!("`{}` must be {expected}", self.key))
    }

    pub fn table(
        &self,
        value: &'t DeValue<'t>,
        lines: &Lines<'_>,
        expected: &str,
    ) -> Result<Table<'t>, Error> {
        let table = value.as_table().ok_or_else(|| self.must_be(expected))?;
        Ok(Table::new(table, lines))
    }

    pub fn text(&self) -> Result<String, Error> {
        self.xml_text(self.value, "a string")
    }

    pub fn flag(&self) -> Result<bool, Error> {
        self.value
            .as_bool()
            .ok_or_else(|| self.must_be("true or false"))
    }

    pub fn integer(&self) -> Option<i128> {
        let number = self.value.as_integer()?;
        i128::from_str_radix(number.as_str(), number.radix()).ok()
    }

    /// None if the value is `false`.
    pub fn unless_false<T>(
        &self,
        read: impl Fn(&Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        (self.value.as_bool() != Some(false))
            .then(|| read(self))
            .transpose()
    }

    /// One string, or a list of them in its own order.
    pub fn texts(&self, expected: &str) -> Result<Vec<String>, Error> {
        let Some(items) = self.value.as_array() else {
            return Ok(vec![self.xml_text(self.value, expected)?]);
        };
        if items.is_empty() {
            return Err(fault(self.at, format!("`{}` lists no value", self.key)));
        }
        (items
            .iter()
            .map(|item| self.xml_text(item.get_ref(), expected)))
        .collect()
    }

    /// A list of strings, sorted.
    pub fn words(&self, expected: &str) -> Result<Vec<String>, Error> {
        self.value
            .as_array()
            .ok_or_else(|| self.must_be(expected))?;
        let mut words = self.texts(expected)?;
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
