//! Runs over the events of documents and counts what the automaton does.
//!
//! This file follows the tags; `attributes` and `text` count what stands in and between them.

mod attributes;
mod cut_off;
mod piece;
mod text;

use std::sync::Arc;

use super::counter::{Counter, Document, Hit};
use super::dense::{ChildEntry, Mark, ModuleEntry, NameEntry, StateEntry, Tables};
use super::journal::Id;
use super::size::too_large;
use super::spellings::Spellings;
use crate::base::diagnostic::Error;
use crate::learn::model::{Ancestry, Label, Locality, Model, Oddity, is_usable_type};
use crate::read::xml::{Context, StartTag, Text};
pub use piece::Piece;

/// An open element.
struct Frame {
    /// `None` for the document.
    name: Option<Id<NameEntry>>,
    module: Id<ModuleEntry>,
    state: Id<StateEntry>,
    /// Tells this occurrence from all others.
    serial: u64,
    /// Its number, from 1, among its module's occurrences in the document.
    number: u64,
    distinct_children: u32,
    /// Its module is open further out too, so the marks on its children must be put back.
    recursive: bool,
    outer_marks: usize,
    has_text: bool,
    nil: bool,
}

/// The sizes of the tables when a document began.
#[derive(Default)]
struct Sizes {
    children: usize,
    attributes: usize,
    exits: usize,
}

pub struct Learner {
    tables: Tables,
    spellings: Spellings,
    start: Id<ModuleEntry>,
    /// The innermost open element, or the document itself.
    frame: Frame,
    outer_frames: Vec<Frame>,
    outer_marks: Vec<(Id<ChildEntry>, Mark)>,
    /// For each open element in turn, the distinct children that it has had.
    open_children: Vec<Id<ChildEntry>>,
    elements: u64,
    document: Document,
    greatest_file: Option<Arc<str>>,
    fingerprint: u64,
    /// Set while a document is being read.
    before_document: Option<Sizes>,
    undoable: bool,
    max_transitions: usize,
}

impl Learner {
    /// With `undoable`, each document can be taken back until it ends, at some cost in speed.
    pub fn new(locality: Locality, max_transitions: usize, undoable: bool) -> Self {
        let mut tables = Tables {
            locality,
            ..Tables::default()
        };
        let start = tables.module(Ancestry::default());
        Self {
            frame: Frame::of_document(&tables, start, 0),
            tables,
            spellings: Spellings::default(),
            start,
            outer_frames: Vec::new(),
            outer_marks: Vec::new(),
            open_children: Vec::new(),
            elements: 0,
            document: Document::default(),
            greatest_file: None,
            fingerprint: 0,
            before_document: None,
            undoable,
            max_transitions,
        }
    }

    /// No document may be open.
    pub fn finish(self) -> Model {
        self.tables.into_model()
    }

    pub fn is_over_limit(&self) -> bool {
        self.tables.transitions() > self.max_transitions
    }

    pub fn forget_spellings(&mut self) {
        self.spellings.forget();
    }

    pub fn start_document(&mut self, file: &Arc<str>) {
        if self.undoable {
            (self.tables.journals().into_iter()).for_each(|table| table.checkpoint());
        }
        self.before_document = Some(Sizes {
            children: self.tables.children.len(),
            attributes: self.tables.attributes.len(),
            exits: self.tables.exits,
        });
        let file = Some(file.clone());
        let out_of_order = file < self.greatest_file;
        if !out_of_order {
            self.greatest_file.clone_from(&file);
        }
        let serial = self.document.serial + 1;
        self.document = Document {
            serial,
            first_of_file: match file == self.document.file {
                true => self.document.first_of_file,
                false => serial,
            },
            file,
            out_of_order,
        };
        self.fingerprint = 0;
        self.elements += 1;
        self.open_children.clear();
        self.frame = Frame::of_document(&self.tables, self.start, self.elements);
    }

    pub fn end_document(&mut self) {
        let start = self.tables.modules.edit(self.start);
        start.seen.hit(&self.document, || 1);
        self.count_exit(|| 1);
        let before = self.before_document.take().unwrap_or_default();
        for child in self.tables.children.since(before.children) {
            child.first_document = self.fingerprint;
        }
        for attribute in self.tables.attributes.since(before.attributes) {
            attribute.first_document = self.fingerprint;
        }
    }

    /// Takes back all that the open document added, if one is open. Needs `undoable`.
    pub fn abandon_document(&mut self) {
        if let Some(before) = self.before_document.take() {
            (self.tables.journals().into_iter()).for_each(|table| table.roll_back());
            self.tables.exits = before.exits;
            self.spellings.forget();
            self.outer_frames.clear();
            self.outer_marks.clear();
        }
    }

    #[inline]
    pub fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Result<(), Error> {
        self.text_beside_children(before, at);
        let name = self.spellings.used(tag.name, &mut self.tables, at).name;
        let child = self.call(name, || at.position().line);
        self.start_child(child, name, tag, at)
    }

    #[inline(always)]
    fn start_child(
        &mut self,
        child: Id<ChildEntry>,
        name: Id<NameEntry>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Result<(), Error> {
        let module = match tag.xsi_type() {
            None => self.bare_module(child, name),
            Some(_) => self.typed_module(child, name, tag, at),
        };
        self.enter(module, name, at);
        self.attributes(child, tag, at);
        self.check_size()
    }

    #[inline]
    pub fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Result<(), Error> {
        let is_leaf = self.frame.distinct_children == 0;
        let is_empty = is_leaf && before.value.is_empty() && before.blank && !before.cdata;
        if self.frame.nil && is_empty {
            self.tables.modules.edit(self.frame.module).nil += 1;
        } else {
            if is_leaf {
                self.value(before, at);
            } else {
                self.text_beside_children(before, at);
            }
            self.count_exit(|| at.position().line);
            self.check_content(is_leaf.then_some(before), || at.position().line);
        }
        self.leave();
        self.check_size()
    }

    /// Takes the transition for a child, and counts the child in its parent.
    #[inline]
    fn call(&mut self, name: Id<NameEntry>, line: impl Fn() -> u64 + Copy) -> Id<ChildEntry> {
        let (tables, frame) = (&mut self.tables, &mut self.frame);
        let call = match tables.states.get(frame.state).predicted {
            Some((predicted, call)) if predicted == name => call,
            _ => {
                let call = (tables.calls.find(&(frame.state, name)))
                    .unwrap_or_else(|| tables.add_call(frame.module, frame.state, name));
                tables.states.edit(frame.state).predicted = Some((name, call));
                call
            }
        };
        let call = tables.calls.edit(call);
        call.seen.hit(&self.document, line);
        frame.state = call.to;

        let child = tables.children.edit(call.child);
        let hit = child.seen.hit(&self.document, line);
        if hit != Hit::Again {
            self.fingerprint = self.fingerprint.wrapping_add(child.fingerprint);
        }
        if child.mark.parent != frame.serial {
            if frame.recursive {
                self.outer_marks.push((call.child, child.mark));
            }
            child.mark = Mark {
                parent: frame.serial,
                repeated: false,
            };
            child.present += 1;
            child.spread.count(frame.number, hit);
            child.positions += u64::from(frame.distinct_children);
            frame.distinct_children += 1;
            self.open_children.push(call.child);
        } else if !child.mark.repeated {
            child.mark.repeated = true;
            child.repeated.hit(&self.document, line);
        }
        call.child
    }

    #[inline(always)]
    fn bare_module(&mut self, child: Id<ChildEntry>, name: Id<NameEntry>) -> Id<ModuleEntry> {
        (self.tables.children.get(child).bare_module).unwrap_or_else(|| {
            let label = Label::Element(self.tables.names.key(name).clone());
            let module = self.tables.callee(self.frame.module, label);
            self.tables.children.edit(child).bare_module = Some(module);
            module
        })
    }

    fn typed_module(
        &mut self,
        child: Id<ChildEntry>,
        name: Id<NameEntry>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Id<ModuleEntry> {
        let spelling = tag.xsi_type().and_then(Result::ok);
        let Some(spelling) = spelling.filter(|&spelling| is_usable_type(at.name(spelling))) else {
            self.note(Oddity::UnusableType, name, || at.position().line);
            return self.bare_module(child, name);
        };
        let xsi_type = self.spellings.used(spelling, &mut self.tables, at).name;
        let call = self.tables.typed_call(child, xsi_type);
        let call = self.tables.typed_calls.edit(call);
        call.seen.hit(&self.document, || at.position().line);
        call.module
    }

    #[inline(always)]
    fn enter(&mut self, id: Id<ModuleEntry>, name: Id<NameEntry>, at: &Context<'_>) {
        let module = self.tables.modules.edit(id);
        module.in_document = match module.seen.hit(&self.document, || at.position().line) {
            Hit::Again => module.in_document + 1,
            _ => 1,
        };
        module.open += 1;
        self.elements += 1;
        let frame = Frame {
            name: Some(name),
            module: id,
            state: module.entry,
            serial: self.elements,
            number: module.in_document,
            distinct_children: 0,
            recursive: module.open > 1,
            outer_marks: self.outer_marks.len(),
            has_text: false,
            nil: false,
        };
        // Field by field, as some were just written. A wider copy would have to wait for memory.
        self.outer_frames.push(Frame { ..self.frame });
        self.frame = frame;
    }

    #[inline(always)]
    fn leave(&mut self) {
        self.tables.modules.edit(self.frame.module).open -= 1;
        let outer_children = self.open_children.len() - self.frame.distinct_children as usize;
        self.open_children.truncate(outer_children);
        if self.frame.recursive {
            for (child, mark) in self.outer_marks.drain(self.frame.outer_marks..) {
                self.tables.children.edit(child).mark = mark;
            }
        }
        self.frame = self.outer_frames.pop().expect("the reader matches tags");
    }

    #[inline]
    fn count_exit(&mut self, line: impl FnOnce() -> u64) {
        let exit = &mut self.tables.states.edit(self.frame.state).exit;
        if exit.hit(&self.document, line) == Hit::Earliest && exit.tally.occurrences == 1 {
            self.tables.exits += 1;
            self.tables.grew = true;
        }
    }

    /// Notes content that the element's own `xsi:nil` or `xsi:type` forbids.
    #[inline]
    fn check_content(&mut self, value: Option<Text<'_>>, line: impl FnOnce() -> u64) {
        if self.frame.nil {
            self.note_here(Oddity::NilWithContent, line);
        } else if let Some(builtin) = self.tables.modules.get(self.frame.module).builtin
            && !value.is_some_and(|text| text.damaged || builtin.accepts(text.value))
        {
            self.note_here(Oddity::BreaksBuiltinType, line);
        }
    }

    #[cold]
    fn note_here(&mut self, oddity: Oddity, line: impl FnOnce() -> u64) {
        if let Some(name) = self.frame.name {
            self.note(oddity, name, line);
        }
    }

    #[cold]
    fn note(&mut self, oddity: Oddity, name: Id<NameEntry>, line: impl FnOnce() -> u64) {
        let key = (oddity, self.tables.names.key(name).clone());
        let id = self.tables.oddities.intern(key, Counter::default);
        (self.tables.oddities.edit(id)).hit(&self.document, line);
        self.tables.grew = true;
    }

    #[inline]
    fn check_size(&mut self) -> Result<(), Error> {
        if std::mem::take(&mut self.tables.grew) && self.is_over_limit() {
            return Err(too_large(
                self.max_transitions,
                self.tables.largest_module(),
            ));
        }
        Ok(())
    }
}

impl Frame {
    fn of_document(tables: &Tables, start: Id<ModuleEntry>, serial: u64) -> Self {
        Self {
            name: None,
            module: start,
            state: tables.modules.get(start).entry,
            serial,
            number: 1,
            distinct_children: 0,
            recursive: false,
            outer_marks: 0,
            has_text: false,
            nil: false,
        }
    }
}
