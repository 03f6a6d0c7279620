//! Learns a run of records apart from its document, and adds it as if it had been read in turn.
//!
//! What a record calls follows from its parent's module alone. So a piece need not know that
//! parent's state: it lists its records, and the parent's transitions are taken when it is added.

use super::{Frame, Learner};
use crate::learn::learner::counter::{Document, Seam};
use crate::learn::learner::dense::NameEntry;
use crate::learn::learner::journal::Id;
use crate::learn::model::Ancestry;
use crate::read::xml::{self, Context, Flaw, FlawSummary, MOST_RUNS, StartTag, Text};

pub struct Piece {
    learner: Learner,
    parent: Ancestry,
    records: Vec<Run>,
    pub flaws: FlawSummary,
}

/// Records of one name in a row. Only the first can take a new transition.
struct Run {
    name: Id<NameEntry>,
    count: u32,
    line: u64,
}

impl Learner {
    /// See [`xml::Fork`].
    pub fn fork(&self, depth: usize, pieces: usize) -> Piece {
        let frame = self.outer_frames.get(depth).unwrap_or(&self.frame);
        let parent = self.tables.modules.key(frame.module).clone();
        let mut learner = Learner::new(self.tables.locality, self.max_transitions / pieces, false);
        let module = learner.tables.module(parent.clone());
        learner.frame = Frame::of_document(&learner.tables, module, 0);
        learner.document = Document {
            serial: 1,
            file: self.document.file.clone(),
            ..Document::default()
        };
        Piece {
            learner,
            parent,
            records: Vec::new(),
            flaws: FlawSummary::default(),
        }
    }

    /// The piece begins in line `line`.
    pub fn join(&mut self, piece: Piece, line: u64) -> bool {
        let later = &piece.learner.tables;
        // Within its records, the parent's module would have to be counted in turn with these.
        let is_recursive = (later.modules.get(piece.learner.frame.module).seen.tally).any();
        if is_recursive
            || *self.tables.modules.key(self.frame.module) != piece.parent
            || self.tables.transitions() + piece.most_transitions() > self.max_transitions
        {
            return false;
        }
        let intern = |name: &_| self.tables.names.intern(Clone::clone(name), || NameEntry);
        let names: Vec<_> = later.names.keys().map(intern).collect();
        for run in &piece.records {
            for _ in 0..run.count {
                self.call(names[run.name.index()], || line - 1 + run.line);
            }
        }
        let seam = Seam {
            document: &self.document,
            lines: line - 1,
        };
        let shown = self.tables.append(piece.learner.tables, &names, &seam);
        self.fingerprint = self.fingerprint.wrapping_add(shown);
        true
    }
}

impl Piece {
    /// How many it can add, those of its parent included.
    fn most_transitions(&self) -> usize {
        let (tables, k) = (&self.learner.tables, self.learner.tables.locality.k);
        let is_record = |(module, _): &&_| *module == self.learner.frame.module;
        let kinds = tables.children.keys().filter(is_record).count();
        let calls = (kinds.saturating_pow(k.min(64) as u32 + 1)).saturating_add(k);
        tables.transitions() + calls.min(self.records.len())
    }

    fn list(&mut self, name: Id<NameEntry>, at: &Context<'_>) -> Option<()> {
        // After k + 1 of one name, another takes the transition that the last did.
        let k = self.learner.tables.locality.k;
        let settled = self.records.len().checked_sub(k.saturating_add(1));
        match settled.map(|start| &mut self.records[start..]) {
            Some(runs) if runs.iter().all(|run| run.name == name) => runs.last_mut()?.count += 1,
            _ => self.records.push(Run {
                name,
                count: 1,
                line: at.position().line,
            }),
        }
        (self.records.len() <= MOST_RUNS).then_some(())
    }
}

impl xml::Piece for Piece {
    #[inline]
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Option<()> {
        let learner = &mut self.learner;
        if !learner.outer_frames.is_empty() {
            return learner.start_element(before, tag, at).ok();
        }
        if !before.blank || before.cdata {
            return None;
        }
        let name = (learner.spellings)
            .used(tag.name, &mut learner.tables, at)
            .name;
        let child = learner.tables.child(learner.frame.module, name);
        learner.start_child(child, name, tag, at).ok()?;
        self.list(name, at)
    }

    #[inline]
    fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Option<()> {
        self.learner.end_element(before, at).ok()
    }

    fn flaw(&mut self, flaw: Flaw) -> Option<()> {
        self.flaws.add(flaw);
        Some(())
    }

    fn forget_spellings(&mut self) {
        self.learner.forget_spellings();
    }
}
