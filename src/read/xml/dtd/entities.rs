//! The declared entities of a document, and the budget for expanding them.
//!
//! Each expansion is charged the length of its text before any of it is read. That text includes
//! the references nested in it, so even entities that expand to nothing use the budget up.

use std::sync::Arc;

use foldhash::HashMap;

use crate::read::xml::fault::{Fault, shown};
use crate::read::xml::flaw::Tolerance;
use crate::read::xml::options::EXPANSION_RATIO;
use crate::read::xml::reference::{self, Reference, undeclared_entity};
use crate::read::xml::{FlawKind, Limits};

#[derive(Clone)]
pub(super) enum Definition {
    Internal(Arc<str>),
    External,
    Unparsed,
}

#[derive(Clone)]
struct Entity {
    name: Box<str>,
    definition: Definition,
    expanding: bool,
}

/// An entity that is being read.
pub struct Expansion {
    index: usize,
    pub text: Arc<str>,
    /// How much of `text` is done.
    pub offset: usize,
}

pub enum Resolved {
    /// Must be handed back to [`Entities::leave`].
    Internal(Expansion),
    External,
    /// Only a part of the DTD that is not read could declare it.
    Undeclared,
}

#[derive(Clone, Default)]
pub struct Entities {
    limits: Limits,
    entities: Vec<Entity>,
    /// A parameter entity is filed under its name with the `%`.
    indices: HashMap<Box<str>, usize>,
    /// The DTD has parts that are not read, so an undeclared entity is no error.
    pub(super) incomplete: bool,
    /// References may stand for control characters.
    pub xml_1_1: bool,
    pub expanded_bytes: u64,
    /// How much of the document has been read.
    pub input_bytes: u64,
    /// The first entity whose text is unknown.
    pub first_unknown: Option<String>,
}

impl Entities {
    pub(super) fn new(limits: Limits) -> Self {
        Self {
            limits,
            ..Self::default()
        }
    }

    /// The first declaration of a name is the one that counts.
    pub(super) fn declare(&mut self, name: &str, definition: Definition) {
        if !self.indices.contains_key(name) {
            self.indices.insert(name.into(), self.entities.len());
            self.entities.push(Entity {
                name: name.into(),
                definition,
                expanding: false,
            });
        }
    }

    pub fn can_afford(&self, bytes: u64) -> bool {
        let allowed = (self.limits.expansion_bytes as u64).max(EXPANSION_RATIO * self.input_bytes);
        self.expanded_bytes + bytes <= allowed
    }

    pub fn charge(&mut self, bytes: usize, place: &str) -> Result<(), Fault> {
        self.expanded_bytes += bytes as u64;
        if !self.can_afford(0) {
            return Err(Fault::new(place, self.limits.too_much_expansion()));
        }
        Ok(())
    }

    /// Starts on the entity `name`, which is referred to at `place`.
    pub fn enter(&mut self, name: &str, place: &str) -> Result<Resolved, Fault> {
        let refuse = |why| Fault::malformed(place, format!("the entity `{}` {why}", shown(name)));
        let Some(&index) = self.indices.get(name) else {
            if self.incomplete {
                return Ok(Resolved::Undeclared);
            }
            return Err(undeclared_entity(name, place));
        };
        let entity = &mut self.entities[index];
        let text = match &entity.definition {
            Definition::Internal(_) if entity.expanding => return Err(refuse("refers to itself")),
            Definition::Internal(text) => Arc::clone(text),
            Definition::External => return Ok(Resolved::External),
            Definition::Unparsed => return Err(refuse("is binary data, and cannot stand in text")),
        };
        entity.expanding = true;
        self.charge(text.len(), place)?;
        Ok(Resolved::Internal(Expansion {
            index,
            text,
            offset: 0,
        }))
    }

    pub fn leave(&mut self, expansion: &Expansion) {
        self.entities[expansion.index].expanding = false;
    }

    /// Ends the expansions that a fault has left open.
    pub fn leave_all(&mut self) {
        (self.entities.iter_mut()).for_each(|entity| entity.expanding = false);
    }

    pub fn name(&self, expansion: &Expansion) -> &str {
        &self.entities[expansion.index].name
    }

    pub fn note_unknown(&mut self, name: &str) {
        self.first_unknown.get_or_insert_with(|| shown(name));
    }

    /// Appends the normalized form of an attribute's value to `out`. Returns whether it refers to
    /// an entity whose text is unknown. `used` is the size of the values before it in the same tag
    /// or DOCTYPE, with which it shares the limit.
    pub fn normalize(
        &mut self,
        mut raw: &str,
        out: &mut String,
        used: usize,
        tolerance: &mut Tolerance,
    ) -> Result<bool, Fault> {
        let room = self.limits.token_bytes.saturating_sub(used);
        let most = out.len().saturating_add(room);
        let mut unknown = false;
        let mut nested: Vec<Expansion> = Vec::new();
        while !raw.is_empty() {
            let (length, entered) = self.normalize_step(raw, out, &mut unknown, tolerance)?;
            let reference = &raw[raw[..length].rfind('&').unwrap_or(0)..];
            nested.extend(entered);
            while let Some(mut expansion) = nested.pop() {
                let rest = &expansion.text[expansion.offset..];
                if rest.is_empty() {
                    self.leave(&expansion);
                    continue;
                }
                let step = self.normalize_step(rest, out, &mut unknown, tolerance);
                let (length, entered) = step.map_err(|fault| fault.moved_to(reference))?;
                if out.len() > most {
                    let what = "markup with its entities expanded";
                    return Err(Fault::new(reference, self.limits.token_too_long(what)));
                }
                expansion.offset += length;
                nested.push(expansion);
                nested.extend(entered);
            }
            raw = &raw[length..];
        }
        Ok(unknown)
    }

    /// Takes `text` up to and including the first thing that needs a change.
    fn normalize_step(
        &mut self,
        text: &str,
        out: &mut String,
        unknown: &mut bool,
        tolerance: &mut Tolerance,
    ) -> Result<(usize, Option<Expansion>), Fault> {
        let is_special = |byte| matches!(byte, b'&' | b'<' | b'\t' | b'\n' | b'\r');
        let plain = text.bytes().position(is_special).unwrap_or(text.len());
        out.push_str(&text[..plain]);
        let rest = &text[plain..];
        let (length, entered) = match rest.bytes().next() {
            None => (0, None),
            Some(b'&') => self.resolve(rest, out, unknown).or_else(|fault| {
                let (piece, length) = reference::repair(rest, &fault);
                out.push_str(piece);
                tolerance.allow(fault).map(|()| (length, None))
            })?,
            Some(b'<') => {
                tolerance.allow(less_than_in_value(rest))?;
                out.push('<');
                (1, None)
            }
            Some(_) => {
                out.push(' ');
                (1, None)
            }
        };
        Ok((plain + length, entered))
    }

    /// Takes the reference with which the rest of an attribute's value begins.
    fn resolve(
        &mut self,
        text: &str,
        out: &mut String,
        unknown: &mut bool,
    ) -> Result<(usize, Option<Expansion>), Fault> {
        let (reference, length) = Reference::parse(text, self.xml_1_1)?;
        match reference {
            Reference::Character(character) => out.push(character),
            Reference::Predefined(text) => out.push_str(text),
            Reference::Entity(name) => match self.enter(name, text)? {
                Resolved::Internal(expansion) => return Ok((length, Some(expansion))),
                Resolved::Undeclared => {
                    self.note_unknown(name);
                    *unknown = true;
                }
                Resolved::External => {
                    let name = shown(name);
                    let message = format!("an attribute cannot use the external entity `{name}`");
                    return Err(Fault::malformed(text, message));
                }
            },
        }
        Ok((length, None))
    }
}

/// `rest` runs from the `<` to the end of the value.
fn less_than_in_value(rest: &str) -> Fault {
    let message = "`<` is not allowed in an attribute's value";
    let fault = Fault::malformed(rest, message).with_hint("write `&lt;`");
    // Then its closing quote is missing, and it has run on into a later tag.
    let ends_at_next_value = rest.strip_suffix(' ').unwrap_or(rest).ends_with('=');
    match ends_at_next_value {
        true => fault,
        false => fault.of_kind(FlawKind::BareLessThan),
    }
}
