//! Reads a DOCTYPE and the declarations of its internal subset into a [`Dtd`].

use std::sync::Arc;

use super::entities::Definition;
use super::{AttributeDefault, Dtd, Expansion, Resolved, collapse_spaces, productions};
use crate::read::xml::cursor::Cursor;
use crate::read::xml::fault::Fault;
use crate::read::xml::flaw::Tolerance;

const DOCTYPE: &str = "the DOCTYPE";

impl Dtd {
    /// `text` begins with `<!DOCTYPE`.
    pub fn read(&mut self, text: &str, standalone: bool) -> Result<(), Fault> {
        let mut cursor = Cursor::new(text, DOCTYPE);
        cursor.require("<!DOCTYPE")?;
        cursor.require_space()?;
        cursor.name()?;
        if cursor.skip_space() && productions::external_id(&mut cursor, false)? {
            self.entities.incomplete = !standalone;
            cursor.skip_space();
        }
        if cursor.eat("[") {
            let mut subset = Subset {
                dtd: self,
                standalone,
                ignoring: false,
                default_bytes: 0,
            };
            subset.read(&mut cursor)?;
            cursor.skip_space();
        }
        cursor.require(">")?;
        if !cursor.rest.is_empty() {
            return Err(cursor.expected("nothing more"));
        }
        Ok(())
    }
}

struct Subset<'a> {
    dtd: &'a mut Dtd,
    standalone: bool,
    /// A parameter entity was not read. It might override what follows, so XML forbids using that.
    ignoring: bool,
    /// The size of all default values so far.
    default_bytes: usize,
}

impl Subset<'_> {
    fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        loop {
            cursor.skip_space();
            if cursor.eat("]") {
                return Ok(());
            }
            let place = cursor.rest;
            if let Some(expansion) = self.item(cursor)? {
                self.expand(expansion)
                    .map_err(|fault| fault.moved_to(place))?;
            }
        }
    }

    fn expand(&mut self, outermost: Expansion) -> Result<(), Fault> {
        let mut nested = vec![outermost];
        while let Some(mut expansion) = nested.pop() {
            let mut cursor = Cursor::new(&expansion.text[expansion.offset..], "a parameter entity");
            cursor.skip_space();
            if cursor.rest.is_empty() {
                self.dtd.entities.leave(&expansion);
                continue;
            }
            let entered = self.item(&mut cursor)?;
            expansion.offset = expansion.text.len() - cursor.rest.len();
            nested.push(expansion);
            nested.extend(entered);
        }
        Ok(())
    }

    /// Reads one declaration, or returns the parameter entity that stands in its place.
    fn item(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Expansion>, Fault> {
        if cursor.rest.starts_with('%') {
            return self.parameter_reference(cursor);
        } else if cursor.eat("<!--") {
            return cursor.comment().map(|()| None);
        } else if cursor.eat("<?") {
            return cursor.instruction().map(|()| None);
        } else if cursor.eat("<!ENTITY") {
            self.entity(cursor)?;
        } else if cursor.eat("<!ATTLIST") {
            self.attribute_list(cursor)?;
        } else if cursor.eat("<!ELEMENT") {
            productions::element(cursor)?;
        } else if cursor.eat("<!NOTATION") {
            productions::notation(cursor)?;
        } else {
            return Err(cursor.expected("a declaration"));
        }
        cursor.skip_space();
        cursor.require(">").map(|()| None)
    }

    fn parameter_reference(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Expansion>, Fault> {
        let place = cursor.rest;
        cursor.require("%")?;
        let name = &place[..=cursor.name()?.len()];
        cursor.require(";")?;
        self.dtd.entities.incomplete = !self.standalone;
        match self.dtd.entities.enter(name, place)? {
            Resolved::Internal(expansion) => Ok(Some(expansion)),
            Resolved::External | Resolved::Undeclared => {
                self.ignoring = !self.standalone;
                Ok(None)
            }
        }
    }

    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        cursor.require_space()?;
        let parameter = cursor.eat("%");
        if parameter {
            cursor.require_space()?;
        }
        let name = cursor.name_without_colon()?;
        cursor.require_space()?;
        let definition = if !productions::external_id(cursor, false)? {
            let text = productions::replacement_text(cursor.quoted()?, self.dtd.entities.xml_1_1)?;
            Definition::Internal(text.into())
        } else if !parameter && cursor.skip_space() && cursor.eat("NDATA") {
            cursor.require_space()?;
            cursor.name()?;
            Definition::Unparsed
        } else {
            Definition::External
        };
        if !self.ignoring {
            let sign = if parameter { "%" } else { "" };
            self.dtd
                .entities
                .declare(&[sign, name].concat(), definition);
        }
        Ok(())
    }

    fn attribute_list(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        cursor.require_space()?;
        let element = cursor.name()?;
        let mut declared = Vec::new();
        while cursor.skip_space() && !cursor.rest.starts_with('>') {
            let name = cursor.name()?;
            cursor.require_space()?;
            let tokenized = productions::attribute_type(cursor)?;
            cursor.require_space()?;
            declared.push((name, tokenized, self.default(cursor, name, tokenized)?));
        }
        if !self.ignoring {
            let list = Arc::make_mut(self.dtd.attribute_lists.entry(element.into()).or_default());
            for (name, tokenized, default) in declared {
                if !list.tokenized.contains_key(name) {
                    list.tokenized.insert(name.into(), tokenized);
                    list.defaults.extend(default);
                }
            }
        }
        Ok(())
    }

    fn default(
        &mut self,
        cursor: &mut Cursor<'_>,
        name: &str,
        tokenized: bool,
    ) -> Result<Option<AttributeDefault>, Fault> {
        if cursor.eat_any(&["#REQUIRED", "#IMPLIED"]) {
            return Ok(None);
        }
        if cursor.eat("#FIXED") {
            cursor.require_space()?;
        }
        let mut value = String::new();
        let raw = cursor.quoted()?;
        // A flaw here is one of the DOCTYPE as a whole.
        let (entities, strict) = (&mut self.dtd.entities, &mut Tolerance::default());
        let unknown_entity = entities.normalize(raw, &mut value, self.default_bytes, strict)?;
        self.default_bytes += value.len();
        if tokenized {
            collapse_spaces(&mut value, 0);
        }
        Ok(Some(AttributeDefault {
            name: name.into(),
            value,
            unknown_entity,
        }))
    }
}
