//! What each of the reader's spellings means to the learner.

use super::dense::{NameEntry, Tables};
use super::journal::Id;
use crate::base::name::{XSI, Xsi};
use crate::read::xml::{Context, Spelling};

#[derive(Clone, Copy)]
pub struct Meaning {
    pub name: Id<NameEntry>,
    /// Its part as an attribute, if it is in the xsi namespace.
    pub xsi: Option<Xsi>,
    prefix: Option<Id<u64>>,
}

#[derive(Default)]
pub struct Spellings(Vec<Option<Meaning>>);

impl Spellings {
    /// Looks a spelling up, and counts the use of its prefix.
    #[inline]
    pub fn used(&mut self, spelling: Spelling, tables: &mut Tables, at: &Context<'_>) -> Meaning {
        let meaning = match self.0.get(spelling.index()) {
            Some(Some(known)) => *known,
            _ => self.add(spelling, tables, at),
        };
        if let Some(prefix) = meaning.prefix {
            *tables.prefixes.edit(prefix) += 1;
        }
        meaning
    }

    #[cold]
    fn add(&mut self, spelling: Spelling, tables: &mut Tables, at: &Context<'_>) -> Meaning {
        let (name, prefix) = (at.name(spelling), at.prefix(spelling));
        let counted = !name.namespace().is_empty() && name.namespace() != XSI && !is_serial(prefix);
        tables.grew = true;
        let meaning = Meaning {
            name: tables.names.intern(name.clone(), || NameEntry),
            xsi: Xsi::of(name),
            prefix: counted.then(|| {
                let key = (name.namespace().to_owned(), prefix.to_owned());
                tables.prefixes.intern(key, || 0)
            }),
        };
        if self.0.len() <= spelling.index() {
            self.0.resize(spelling.index() + 1, None);
        }
        self.0[spelling.index()] = Some(meaning);
        meaning
    }

    pub fn forget(&mut self) {
        self.0.clear();
    }
}

/// Some writers number a new prefix for every element. Those would fill the model, and nobody
/// wants to read them in a schema.
fn is_serial(prefix: &str) -> bool {
    prefix.bytes().rev().take_while(u8::is_ascii_digit).count() > 2
}
