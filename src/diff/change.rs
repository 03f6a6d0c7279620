//! One difference, and its two written forms: a line of text, and JSON.

use std::fmt;

use serde::{Serialize, Serializer};

use super::side::Side;
use crate::base::name::Name;
use crate::base::words::and_more;
use crate::learn::model::{Place, Tally};

/// How many other uses of a shared type the text names.
const USES_IN_TEXT: usize = 2;

#[derive(Serialize)]
pub struct Change {
    pub path: String,
    #[serde(flatten)]
    pub(super) difference: Difference,
    /// The first few other paths at which NEW uses the same type of OLD.
    pub(super) shared_with: Vec<String>,
    pub(super) other_uses: usize,
}

impl Change {
    /// A change that belongs to no type.
    pub(super) fn at(path: String, difference: Difference) -> Self {
        Self {
            path,
            difference,
            shared_with: Vec::new(),
            other_uses: 0,
        }
    }

    pub(super) fn unmarked(mut self) -> Self {
        self.difference.breaking = false;
        self
    }

    /// Whether it lets a document of NEW fail OLD's schema.
    pub fn is_breaking(&self) -> bool {
        self.difference.breaking
    }

    /// Whether NEW may just have too few documents to show what OLD does.
    pub fn may_be_chance(&self) -> bool {
        self.difference.may_be_chance
    }
}

/// All but the path and the mark.
impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.difference.description)?;
        if let Some(note) = &self.difference.note {
            write!(f, ", {note}")?;
        }
        if self.other_uses > 0 {
            let named = &self.shared_with[..self.other_uses.min(USES_IN_TEXT)];
            let more = (self.other_uses - named.len()) as u64;
            write!(f, "; type shared with {}", and_more(named, more))?;
        }
        match &self.difference.seen_at {
            Some(place) => write!(f, " ({place})"),
            None => Ok(()),
        }
    }
}

/// A change within one type, before it has a path.
#[derive(Serialize)]
pub struct Difference {
    #[serde(skip)]
    pub subject: Subject,
    kind: Kind,
    breaking: bool,
    may_be_chance: bool,
    description: String,
    /// A count or an example.
    note: Option<String>,
    /// Where NEW shows it, if it is something that a document can show.
    #[serde(serialize_with = "file_and_line")]
    seen_at: Option<Place>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Content,
    Child(Name),
    Attribute(Name),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Added,
    Removed,
    Type,
    Occurrence,
    Order,
    Vocabulary,
    Namespace,
}

impl Difference {
    pub fn new(subject: Subject, kind: Kind, description: impl Into<String>) -> Self {
        Self {
            subject,
            kind,
            breaking: false,
            may_be_chance: false,
            description: description.into(),
            note: None,
            seen_at: None,
        }
    }

    pub fn noting(mut self, note: impl Into<Option<String>>) -> Self {
        self.note = note.into();
        self
    }

    /// Shown by what `seen` counts, and breaking if OLD's schema `refuses` that.
    pub fn shown(mut self, seen: &Tally, refused: bool) -> Self {
        self.seen_at.clone_from(&seen.first);
        self.breaking = refused;
        self
    }

    pub fn breaking(self, seen: &Tally) -> Self {
        self.shown(seen, true)
    }

    /// A model does not know where something was missing.
    pub fn breaking_by_absence(self) -> Self {
        self.breaking(&Tally::default())
    }

    pub fn is_breaking(&self) -> bool {
        self.breaking
    }

    pub fn by_chance(mut self, may_be_chance: bool) -> Self {
        self.may_be_chance = may_be_chance;
        self
    }

    /// What makes it the same difference in two types that share a definition.
    pub fn gist(&self) -> (Subject, String, bool, bool) {
        (
            self.subject.clone(),
            self.description.clone(),
            self.breaking,
            self.may_be_chance,
        )
    }

    /// What makes it the same difference in a part of the facts as in the whole.
    pub fn key(&self) -> (Subject, Kind, bool) {
        let is_missing = self.breaking && self.kind == Kind::Removed;
        let kind = if is_missing {
            Kind::Occurrence
        } else {
            self.kind
        };
        (self.subject.clone(), kind, self.breaking)
    }
}

impl Subject {
    /// Its path, below that of its element. A name is spelled as in NEW, if its namespace is there.
    pub fn path(&self, element: String, new: &Side<'_>, old: &Side<'_>) -> String {
        let prefixes = |name: &Name| match new.automaton.prefixes.prefix(name.namespace()) {
            "" => &old.automaton.prefixes,
            _ => &new.automaton.prefixes,
        };
        match self {
            Subject::Content => element,
            Subject::Child(name) => format!("{element}/{}", prefixes(name).spelled(name)),
            Subject::Attribute(name) => format!("{element}/@{}", prefixes(name).qualified(name)),
        }
    }
}

fn file_and_line<S: Serializer>(place: &Option<Place>, serializer: S) -> Result<S::Ok, S::Error> {
    let object = |place: &Place| serde_json::json!({ "file": place.file, "line": place.line });
    place.as_ref().map(object).serialize(serializer)
}

/// `a, b, c and 4 more`.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    const NAMED: usize = 4;
    let mut items = items.into_iter();
    let named = Vec::from_iter(items.by_ref().take(NAMED));
    and_more(&named, items.count() as u64)
}
