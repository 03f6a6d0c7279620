//! Errors and warnings, and how they point at a place in a file.

use std::fmt;
use std::sync::Arc;

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u64,
    pub column: u64,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A document is not well-formed XML, or its bytes do not fit its encoding.
    Malformed,
    /// A document or the model passed one of the limits.
    Limit,
    /// A saved model is damaged, too new, or does not go with another.
    Model,
    /// A rules file is wrong, or does not fit the samples.
    Rules,
    /// The arguments ask for something that cannot be done.
    Usage,
}

/// Why a step failed, and where. Its `Display` form is meant for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    file: Option<Arc<str>>,
    position: Option<Position>,
    excerpt: Option<Excerpt>,
    hint: Option<String>,
}

/// The line on which an error lies, already clipped and made printable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub text: String,
    /// How many characters of `text` stand before the fault.
    pub caret: usize,
}

impl Error {
    /// An error of a program's own, to be shown like the library's.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            file: None,
            position: None,
            excerpt: None,
            hint: None,
        }))
    }

    /// The refusal for a limit that `flag` raises.
    pub(crate) fn over_limit(message: String, flag: &str) -> Self {
        let hint = format!("if you trust the file, raise the limit with {flag}");
        Self::new(ErrorKind::Limit, message).with_hint(hint)
    }

    /// Names the file in which it lies.
    #[must_use]
    pub fn in_file(mut self, file: impl Into<Arc<str>>) -> Self {
        self.0.file = Some(file.into());
        self
    }

    pub(crate) fn at(mut self, position: Position) -> Self {
        self.0.position = Some(position);
        self
    }

    pub(crate) fn with_excerpt(mut self, excerpt: Excerpt) -> Self {
        self.0.excerpt = Some(excerpt);
        self
    }

    /// Sets the way out.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the place or the way out.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file in which the error lies, if it lies in one.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, counted from 1, where it is known.
    pub fn line(&self) -> Option<u64> {
        self.0.position.map(|position| position.line)
    }

    /// The column, counted in characters from 1, where it is known.
    pub fn column(&self) -> Option<u64> {
        self.0.position.map(|position| position.column)
    }

    pub(crate) fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let details = &self.0;
        if let Some(file) = &details.file {
            write!(f, "{}:", printable(file))?;
            if let Some(Position { line, column }) = details.position {
                write!(f, "{line}:{column}:")?;
            }
            f.write_str(" ")?;
        }
        f.write_str(&printable(&details.message))?;
        if let Some(Excerpt { text, caret }) = &details.excerpt {
            write!(f, "\n  | {text}\n  | {}^", " ".repeat(*caret))?;
        }
        if let Some(hint) = &details.hint {
            write!(f, "\n  help: {}", printable(hint))?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// Something that the user should know, though the run went on.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Warning {
    place: Option<(Arc<str>, u64)>,
    message: String,
}

impl Warning {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            place: None,
            message: message.into(),
        }
    }

    pub(crate) fn at(mut self, file: impl Into<Arc<str>>, line: u64) -> Self {
        self.place = Some((file.into(), line));
        self
    }

    /// What happened, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file in which it happened, if it is known.
    pub fn file(&self) -> Option<&str> {
        self.place.as_ref().map(|(file, _)| &**file)
    }

    /// The line in that file, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.place.as_ref().map(|&(_, line)| line)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = &self.place {
            write!(f, "{}:{line}: ", printable(file))?;
        }
        f.write_str(&printable(&self.message))
    }
}

/// Control characters, and those that change the direction of text.
pub fn steers_a_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Escapes control characters, so that text from a stranger's file cannot steer a terminal.
pub fn printable(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if steers_a_terminal(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// The same JSON, with what it leaves unescaped made [`printable`], and a line end after it.
pub fn printable_json(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len() + 1);
    for character in json.chars() {
        // Those below are layout. The others can only stand in strings.
        if character >= '\u{7f}' && steers_a_terminal(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped + "\n"
}

/// [`clipped`], in quotation marks.
pub fn quoted(text: &str, characters: usize) -> String {
    format!("\"{}\"", clipped(text, characters))
}

/// The first `characters` of `text`, with an ellipsis if there is more.
pub fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
