//! Checks a reviewer's keys: that a child is there, or that no two have the same values.
//!
//! The values of each unique child are kept until its parent ends. Only here does a run's memory grow
//! with the length of a document.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::automaton::{AttributeRule, Content, Key, KeyField, NameId, ValueId};
use super::finding::FindingKind;
use super::run::Run;
use super::wording::{Role, listed, quoted};
use crate::base::diagnostic::Position;
use crate::base::words::grouped;
use crate::language::datatype::trim;
use crate::language::value::Identity;
use crate::read::xml::{Context, StartTag, Text};

/// A key of an open element.
pub struct OpenKey<'a> {
    key: &'a Key,
    /// That element's.
    depth: usize,
    /// Where it starts, until it has had the child that the key needs.
    lacking: Option<Position>,
    /// The values so far, each with the line of the child that had them.
    lines: HashMap<Box<[Identity]>, u64>,
    /// The open child, if the key is about it.
    holder: Option<Holder>,
}

struct Holder {
    start: Position,
    /// By field, its value and its spelling.
    values: Vec<Option<(Identity, String)>>,
}

impl<'a> Run<'a> {
    /// Takes the start tag of the open element, whose declaration has these `keys`.
    #[inline(never)]
    pub fn enter_keys(&mut self, keys: &'a [Key], tag: &StartTag<'_>, at: &Context<'_>) {
        let (depth, name) = (self.depth(), self.meaning(tag.name, at).name);
        for index in self.scopes_from(depth - 1) {
            let key = self.scopes[index].key;
            if key.child == name && key.is_needed {
                self.scopes[index].lacking = None;
            } else if key.child == name {
                let mut value = |field: &KeyField| match *field {
                    KeyField::Attribute(name) => self.attribute_identity(name, tag, at),
                    KeyField::Text | KeyField::Child(_) => None,
                };
                let (start, values) = (at.position(), key.fields.iter().map(&mut value).collect());
                self.scopes[index].holder = Some(Holder { start, values });
            }
        }
        self.refuse_second_field(name, tag, at);
        self.scopes.extend(keys.iter().map(|key| OpenKey {
            key,
            depth,
            lacking: key.is_needed.then(|| at.position()),
            lines: HashMap::default(),
            holder: None,
        }));
    }

    /// A field must stand once, even where the content model had to be widened to let it repeat.
    fn refuse_second_field(&mut self, name: NameId, tag: &StartTag<'_>, at: &Context<'_>) {
        let Some(outer) = self.depth().checked_sub(2) else {
            return;
        };
        let has_had_it = |scope: &OpenKey<'_>| {
            let values = scope.holder.iter().flat_map(|holder| &holder.values);
            let mut fields = scope.key.fields.iter().zip(values);
            scope.depth == outer
                && fields.any(|(field, value)| *field == KeyField::Child(name) && value.is_some())
        };
        if self.scopes[self.scopes_from(outer)].iter().any(has_had_it) && !self.has_finding_at(at) {
            self.refuse_second(at.name(tag.name), at);
        }
    }

    /// Takes the end of the open element, which is called `name`.
    #[inline(never)]
    pub fn leave_keys(&mut self, name: NameId, text: Text<'_>) {
        let depth = self.depth();
        for scope in self.scopes.split_off(self.scopes_from(depth).start) {
            let child = self.automaton.name(scope.key.child);
            if let Some((start, child)) = scope.lacking.zip(child) {
                let child = self.automaton.marked(child, Role::Element);
                self.report(
                    FindingKind::MissingContent,
                    start,
                    None,
                    (format!("no {child}"), child),
                );
            }
        }
        for index in self.scopes_from(depth.saturating_sub(2)) {
            let (key, is_holder) = (
                self.scopes[index].key,
                self.scopes[index].depth + 1 == depth,
            );
            let Some(mut holder) = self.scopes[index].holder.take() else {
                continue;
            };
            let own = if is_holder {
                KeyField::Text
            } else {
                KeyField::Child(name)
            };
            if let Content::Value(value) = self.frame.content {
                for (_, slot) in (key.fields.iter().zip(&mut holder.values)).filter(|f| *f.0 == own)
                {
                    *slot = self.identity(value, text.value);
                }
            }
            match is_holder {
                true => self.compare(index, holder),
                false => self.scopes[index].holder = Some(holder),
            }
        }
    }

    /// The scopes of the elements from this depth on.
    fn scopes_from(&self, depth: usize) -> std::ops::Range<usize> {
        self.scopes.partition_point(|scope| scope.depth < depth)..self.scopes.len()
    }

    fn attribute_identity(
        &mut self,
        name: NameId,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Option<(Identity, String)> {
        let attribute = tag
            .attributes()
            .find(|a| self.meaning(a.name, at).name == name)?;
        match self.automaton.attribute_rule(self.frame.module, name) {
            AttributeRule::Checked { value, .. } => self.identity(value, attribute.value),
            AttributeRule::Skipped | AttributeRule::Refused => None,
        }
    }

    /// An invalid value has none, and has its own finding.
    fn identity(&self, value: ValueId, raw: &str) -> Option<(Identity, String)> {
        Some((self.automaton[value].identity(raw)?, trim(raw).to_owned()))
    }

    /// A child that lacks a field is not compared.
    fn compare(&mut self, scope: usize, Holder { start, values }: Holder) {
        let Some((identities, spellings)) =
            values.into_iter().collect::<Option<(Vec<_>, Vec<_>)>>()
        else {
            return;
        };
        let scope = &mut self.scopes[scope];
        let line = match scope.lines.entry(identities.into()) {
            Entry::Vacant(entry) => {
                entry.insert(start.line);
                return;
            }
            Entry::Occupied(entry) => *entry.get(),
        };
        let automaton = self.automaton;
        let marked = |id, role| automaton.name(id).map(|name| automaton.marked(name, role));
        let fields = scope.key.fields.iter().map(|field| match *field {
            KeyField::Text => Some("text".to_owned()),
            KeyField::Child(name) => marked(name, Role::Element),
            KeyField::Attribute(name) => marked(name, Role::Attribute),
        });
        let values = listed(spellings.iter().map(|text| quoted(text)).collect(), "and");
        let words = (
            format!("{values} as on line {}", grouped(line)),
            format!("unique {}", listed(fields.flatten().collect(), "and")),
        );
        self.report(FindingKind::DuplicateValue, start, None, words);
    }
}
