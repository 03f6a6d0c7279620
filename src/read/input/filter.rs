//! Chooses among the files of a folder or an archive.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

use globset::GlobBuilder;
use regex::{Captures, Regex, RegexSet};

use super::compression::without_ending;
use crate::base::diagnostic::{Error, ErrorKind, clipped};

/// How macOS, Emacs and Word name the file that they keep beside a document.
const COMPANION_PREFIXES: [&str; 3] = ["._", ".#", "~$"];
const MOST_EXTENSIONS_SHOWN: usize = 8;

/// Matches names in any letter case.
#[derive(Clone, Debug)]
pub struct Filter {
    patterns: Vec<String>,
    globs: RegexSet,
    /// Takes `*.xml`, compressed or not.
    takes_xml: bool,
}

impl Filter {
    pub fn new(patterns: &[String]) -> Result<Self, Error> {
        let expressions: Result<Vec<_>, _> = patterns.iter().map(|it| expression(it)).collect();
        let globs = RegexSet::new(expressions?);
        Ok(Self {
            patterns: patterns.to_vec(),
            globs: globs.map_err(|error| invalid(&patterns.join(" or "), &error))?,
            takes_xml: patterns.is_empty(),
        })
    }

    /// For the members of an archive that the patterns themselves have chosen, as `*.zip` does.
    pub fn or_default(&self) -> Self {
        Self {
            takes_xml: true,
            ..self.clone()
        }
    }

    /// A pattern may match the file's name, or its path from the folder.
    pub fn matches(&self, relative: &str) -> bool {
        let is_xml = || {
            without_ending(relative)
                .to_ascii_lowercase()
                .ends_with(".xml")
        };
        let is_chosen =
            || self.globs.is_match(file_name(relative)) || self.globs.is_match(relative);
        (self.takes_xml && is_xml()) || (!self.patterns.is_empty() && is_chosen())
    }

    fn description(&self) -> String {
        let default = self.takes_xml.then_some("*.xml");
        Vec::from_iter(self.patterns.iter().map(String::as_str).chain(default)).join(" or ")
    }
}

/// globset matches bytes, so that `ä` would not be `Ä`, nor one `?`. This matches characters.
fn expression(pattern: &str) -> Result<String, Error> {
    let mut glob = GlobBuilder::new(pattern.strip_prefix("./").unwrap_or(pattern));
    let glob = (glob.literal_separator(true).build()).map_err(|it| invalid(pattern, it.kind()))?;
    let escapes = Regex::new(r"((?:\\x[0-9a-f]{2})+)|\\.").expect("the expression is fixed");
    let characters = |escape: &Captures<'_>| {
        let hex = escape[0].split(r"\x");
        let bytes = Vec::from_iter(hex.filter_map(|byte| u8::from_str_radix(byte, 16).ok()));
        let bytes = escape.get(1).map_or(escape[0].as_bytes(), |_| &bytes);
        String::from_utf8_lossy(bytes).into_owned()
    };
    let expression = escapes.replace_all(glob.regex(), characters);
    Ok(expression.replacen("(?-u)", "(?is)", 1))
}

fn invalid(pattern: &str, why: &dyn Display) -> Error {
    let message = format!("the pattern `{pattern}` is not valid: {why}");
    Error::new(ErrorKind::Usage, message)
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Whether this is no document, but what a program keeps beside one under nearly its name.
pub fn is_companion(path: &str, head: impl FnOnce() -> Vec<u8>) -> bool {
    let is_telling = |byte: &u8| byte.is_ascii() && *byte != 0 && !byte.is_ascii_whitespace();
    (COMPANION_PREFIXES.iter()).any(|prefix| file_name(path).starts_with(prefix))
        && head().into_iter().find(is_telling) != Some(b'<')
}

/// The files that a filter has passed over, by extension.
#[derive(Default)]
pub struct PassedOver(BTreeMap<String, usize>);

impl PassedOver {
    pub fn add(&mut self, path: &str) {
        let extension = Path::new(path).extension().unwrap_or_default();
        *(self.0.entry(clipped(&extension.to_string_lossy(), 20))).or_default() += 1;
    }

    /// The error where nothing else was found in a `container`, such as a folder.
    pub fn no_match(self, filter: &Filter, container: &str) -> Error {
        let mut found = Vec::from_iter(self.0);
        found.sort_by_key(|&(_, count)| Reverse(count));
        let message = format!(
            "no file in this {container} matches {}",
            filter.description()
        );
        let example = match found.first().map(|(extension, _)| extension.as_str()) {
            None => return Error::new(ErrorKind::Usage, message),
            Some("") => "*".to_owned(),
            Some(extension) => format!("*.{extension}"),
        };
        let mut listed: Vec<String> = (found.iter().take(MOST_EXTENSIONS_SHOWN))
            .map(|(extension, count)| match extension.as_str() {
                "" => format!("{count} without an extension"),
                _ => format!("{count} .{extension}"),
            })
            .collect();
        if found.len() > listed.len() {
            listed.push("others".to_owned());
        }
        let hint = format!("choose the files with --glob, such as --glob '{example}'");
        Error::new(
            ErrorKind::Usage,
            format!("{message}; it holds {}", listed.join(", ")),
        )
        .with_hint(hint)
    }
}
