//! What the internal subset of a DOCTYPE declares: entities, and the types and defaults of
//! attributes. The rest of it is checked and dropped. Nothing external is ever opened.

mod entities;
mod productions;
mod subset;

use std::sync::Arc;

use foldhash::HashMap;

use super::Limits;
pub(super) use entities::{Entities, Expansion, Resolved};

#[derive(Clone)]
pub(super) struct Dtd {
    pub entities: Entities,
    /// By the name of the element, as written.
    pub attribute_lists: HashMap<Box<str>, Arc<AttributeList>>,
}

#[derive(Clone, Default)]
pub(super) struct AttributeList {
    /// For each declared attribute, whether its type is other than CDATA.
    tokenized: HashMap<Box<str>, bool>,
    pub defaults: Vec<AttributeDefault>,
}

#[derive(Clone)]
pub(super) struct AttributeDefault {
    pub name: Box<str>,
    pub value: String,
    pub unknown_entity: bool,
}

impl Dtd {
    pub fn new(limits: &Limits) -> Self {
        Self {
            entities: Entities::new(limits.clone()),
            attribute_lists: HashMap::default(),
        }
    }
}

impl AttributeList {
    pub fn is_tokenized(&self, attribute: &str) -> bool {
        self.tokenized.get(attribute) == Some(&true)
    }
}

/// Trims the spaces of `text[start..]` and joins their runs, as in a value of a tokenized type.
pub(super) fn collapse_spaces(text: &mut String, start: usize) {
    let value = text.split_off(start);
    for token in value.split(' ').filter(|token| !token.is_empty()) {
        if text.len() > start {
            text.push(' ');
        }
        text.push_str(token);
    }
}
