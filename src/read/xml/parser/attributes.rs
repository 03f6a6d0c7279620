//! The attributes of a start tag: their values, the defaults, and the namespaces they declare.

use std::sync::Arc;

use foldhash::HashMap;
use quick_xml::events::BytesStart;

use super::tokens::Passage;
use super::{Parser, ahead, explain};
use crate::read::xml::batch::{Flags, Span, StoredAttribute, StoredAttributes};
use crate::read::xml::chars::{is_space, is_space_char};
use crate::read::xml::dtd::{AttributeList, collapse_spaces};
use crate::read::xml::fault::{Fault, offset_of, shown};
use crate::read::xml::names::{QnameId, Symbol};
use crate::read::xml::{FlawKind, Spelling, gap};

/// What is kept while a tag's attributes are read.
#[derive(Default)]
pub(super) struct TagState {
    /// Counts the tags, so that a name can remember the last one that it was in.
    number: u64,
    attribute_count: usize,
    /// Where its values start in the batch's joined text.
    joined_start: usize,
    /// Some attribute is stored more than once.
    has_repeats: bool,
    /// These wait until all the tag's declarations are known.
    prefixed: Vec<Prefixed>,
}

struct Prefixed {
    qname: QnameId,
    namespace: Symbol,
    /// Its place among the batch's attributes.
    index: usize,
    /// Its place in the tag.
    offset: usize,
}

impl Parser {
    /// Stores the attributes of the tag that stands at `at` in the window.
    pub(super) fn attributes(
        &mut self,
        passage: &Passage<'_>,
        tag: &BytesStart<'_>,
        at: usize,
    ) -> Result<StoredAttributes, Fault> {
        let first = self.batch.attributes.len();
        self.tag.number += 1;
        (self.tag.attribute_count, self.tag.has_repeats) = (0, false);
        self.tag.joined_start = self.batch.joined.len();
        self.tag.prefixed.clear();
        let declared = self.dtd.attribute_lists.get(tag.name().0).map(Arc::clone);

        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| explain::bad_attribute(tag, &error))?;
            let (name, raw) = (attribute.key.0, &*attribute.value);
            let offset = offset_of(name, tag);
            if !is_space(tag.as_bytes()[offset - 1]) {
                let message = "expected a space between attributes";
                return Err(Fault::malformed(name, message));
            }
            let qname = self.names.intern(name)?;
            let tokenized = declared
                .as_ref()
                .is_some_and(|list| list.is_tokenized(name));
            let (value, flags) = match in_window(passage, raw).filter(|_| !tokenized) {
                Some(value) => (value, Flags::empty()),
                None => self.normalized_value(passage, raw, tokenized)?,
            };
            if !self.is_first_use(qname) {
                self.allow_repeat(qname, name, value)?;
            }
            self.add_attribute(qname, value, flags, tag, offset)?;
        }
        if let Some(list) = declared {
            self.count_input(at);
            self.add_defaults(&list, tag)?;
        }
        let has_xsi_type = !self.tag.prefixed.is_empty() && self.resolve_prefixed(tag)?;
        if self.tag.has_repeats {
            self.merge_repeats(first);
        }
        let too_many = |_| Fault::new(tag, self.options.limits.too_many_attributes());
        let end = u32::try_from(self.batch.attributes.len()).map_err(too_many)?;
        Ok(StoredAttributes {
            first: first as u32,
            end,
            has_xsi_type,
        })
    }

    #[inline]
    fn is_first_use(&mut self, qname: QnameId) -> bool {
        let last_tag = &mut self.names.get_mut(qname).last_tag;
        std::mem::replace(last_tag, self.tag.number) != self.tag.number
    }

    #[cold]
    fn allow_repeat(&mut self, qname: QnameId, name: &str, value: Span) -> Result<(), Fault> {
        let message = format!("the attribute `{}` is given twice", shown(name));
        let fault = Fault::malformed(name, message);
        // With two namespaces for one prefix, the names themselves are in doubt.
        let value = self.batch.text_within(&self.window.text, value);
        let declares = self.names.get(qname).declares;
        if declares.is_some_and(|prefix| !self.names.is_bound_to(prefix, value)) {
            return Err(fault);
        }
        self.tag.has_repeats = true;
        self.tolerance
            .allow(fault.of_kind(FlawKind::RepeatedAttribute))
    }

    /// Keeps the first of each name among the attributes from `first` on. If its repeat has another
    /// value, either may be the right one.
    #[cold]
    fn merge_repeats(&mut self, first: usize) {
        let (batch, mut places) = (&mut self.batch, HashMap::default());
        for stored in batch.attributes.split_off(first) {
            let next = batch.attributes.len();
            let place = *places.entry(stored.name.index()).or_insert(next);
            let text = |span| batch.text_within(&self.window.text, span);
            if place == next {
                batch.attributes.push(stored);
            } else if text(stored.value) != text(batch.attributes[place].value) {
                batch.attributes[place].flags |= Flags::UNKNOWN_ENTITY | Flags::DAMAGED;
            }
        }
    }

    fn normalized_value(
        &mut self,
        passage: &Passage<'_>,
        raw: &str,
        tokenized: bool,
    ) -> Result<(Span, Flags), Fault> {
        let (start, at) = (self.batch.joined.len(), passage.place(raw));
        let mut flags = Flags::empty();
        self.count_input(at);
        if self.dtd.entities.normalize(
            raw,
            &mut self.batch.joined,
            start - self.tag.joined_start,
            &mut self.tolerance,
        )? {
            flags = Flags::UNKNOWN_ENTITY;
            self.warn_of_unknown_entity(at);
        }
        if tokenized {
            collapse_spaces(&mut self.batch.joined, start);
        }
        flags |= gap::fill(&mut self.batch.joined, start);
        Ok((self.batch.joined_since(start), flags))
    }

    fn add_defaults(&mut self, list: &AttributeList, tag: &str) -> Result<(), Fault> {
        for default in &list.defaults {
            let qname = self.names.intern(&default.name);
            let qname = qname.map_err(|fault| fault.moved_to(tag))?;
            if self.is_first_use(qname) {
                let written = default.name.len() + default.value.len() + r#" ="""#.len();
                self.dtd.entities.charge(written, tag)?;
                let start = self.batch.joined.len();
                self.batch.joined.push_str(&default.value);
                let mut flags = Flags::DEFAULTED;
                flags.set(Flags::UNKNOWN_ENTITY, default.unknown_entity);
                flags |= gap::fill(&mut self.batch.joined, start);
                self.add_attribute(qname, self.batch.joined_since(start), flags, tag, 0)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add_attribute(
        &mut self,
        qname: QnameId,
        value: Span,
        flags: Flags,
        tag: &str,
        offset: usize,
    ) -> Result<(), Fault> {
        self.tag.attribute_count += 1;
        if self.tag.attribute_count > self.options.limits.attributes {
            let error = self.options.limits.too_many_attributes();
            return Err(Fault::new(&tag[offset..], error));
        }
        let written = self.names.get(qname);
        if let Some(prefix) = written.declares {
            return self.declare_namespace(prefix, value, flags, &tag[offset..]);
        }
        let name = if written.prefix == Symbol::EMPTY {
            self.names.spelling(qname, Symbol::EMPTY)
        } else {
            self.tag.prefixed.push(Prefixed {
                qname,
                namespace: Symbol::EMPTY,
                index: self.batch.attributes.len(),
                offset,
            });
            Spelling::default()
        };
        self.batch.attributes.push(StoredAttribute {
            name,
            value,
            flags,
            named_type: None,
        });
        Ok(())
    }

    fn declare_namespace(
        &mut self,
        prefix: Symbol,
        value: Span,
        flags: Flags,
        place: &str,
    ) -> Result<(), Fault> {
        let namespace = self.batch.text_within(&self.window.text, value);
        if flags.contains(Flags::UNKNOWN_ENTITY) && namespace.contains(char::REPLACEMENT_CHARACTER)
        {
            return Err(Fault::malformed(
                place,
                "a character of this namespace cannot be read",
            ));
        }
        if flags.contains(Flags::UNKNOWN_ENTITY) {
            let message = "this namespace depends on an external file, which is never opened";
            let hint = "expand the entities first, with a tool that loads the DTD";
            return Err(Fault::malformed(place, message).with_hint(hint));
        }
        self.names
            .declare(prefix, namespace, place, self.dtd.entities.xml_1_1)
    }

    /// Returns whether one of them is `xsi:type`.
    fn resolve_prefixed(&mut self, tag: &str) -> Result<bool, Fault> {
        let (names, prefixed) = (&mut self.names, &mut self.tag.prefixed);
        let mut has_xsi_type = false;
        for attribute in prefixed.iter_mut() {
            let place = &tag[attribute.offset..];
            attribute.namespace = names.namespace(attribute.qname, place, &mut self.tolerance)?;
            // Only a rename leaves a prefix without a namespace.
            if attribute.namespace == Symbol::EMPTY {
                let local = names.get(attribute.qname).local().to_owned();
                let plain = names
                    .intern(&local)
                    .map_err(|fault| fault.moved_to(place))?;
                if names.get(plain).last_tag == self.tag.number || local == "xmlns" {
                    let message = format!("after renaming, `{}` is given twice", shown(&local));
                    return Err(Fault::malformed(place, message));
                }
            }
            let mut stored = self.batch.attributes[attribute.index];
            stored.name = names.spelling(attribute.qname, attribute.namespace);
            if names.is_xsi_type(attribute.qname, attribute.namespace) {
                has_xsi_type = true;
                stored.flags |= Flags::XSI_TYPE;
                if !stored.flags.contains(Flags::UNKNOWN_ENTITY) {
                    let value = self.batch.text_within(&self.window.text, stored.value);
                    stored.named_type = names.resolve(value.trim_matches(is_space_char));
                }
            }
            self.batch.attributes[attribute.index] = stored;
        }

        // Two prefixes may stand for one namespace.
        let prefix = |attribute: &Prefixed| names.get(attribute.qname).prefix;
        if prefixed
            .windows(2)
            .any(|pair| prefix(&pair[0]) != prefix(&pair[1]))
        {
            let expanded = |it: &Prefixed| (it.namespace, names.get(it.qname).local());
            prefixed.sort_by_key(expanded);
            let is_twice = |pair: &&[Prefixed]| expanded(&pair[0]) == expanded(&pair[1]);
            for pair in prefixed.windows(2).filter(is_twice) {
                let stored = &mut self.batch.attributes;
                stored[pair[1].index].name = stored[pair[0].index].name;
                self.tag.has_repeats = true;
                if pair[0].qname == pair[1].qname {
                    continue;
                }
                let [first, second] = [0, 1].map(|index| shown(&names.get(pair[index].qname).text));
                let message = format!("`{first}` and `{second}` are the same attribute");
                let fault = Fault::malformed(&tag[pair[1].offset..], message);
                self.tolerance
                    .allow(fault.of_kind(FlawKind::RepeatedAttribute))?;
            }
        }
        Ok(has_xsi_type)
    }
}

/// Where a value is in the window, if it can be used as it stands.
#[inline(always)]
fn in_window(passage: &Passage<'_>, raw: &str) -> Option<Span> {
    let start = offset_of(raw, passage.text);
    let end = start + raw.len();
    (passage.reference_at.is_none()
        && ahead::is_normal_value(&passage.text.as_bytes()[start..], raw.len()))
    .then_some(Span { start, end })
}
