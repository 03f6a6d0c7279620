//! Checks a run of records apart from its document.
//!
//! A piece does not know the state of the records' parent. It checks each record by the declaration
//! of its name, and lists the names, which the parent's states must take when it is joined. A piece
//! with a finding is dropped, so that findings are made in order.

use super::Run;
use crate::read::xml::{self, Context, MOST_RUNS, StartTag, Text};
use crate::validate::automaton::{Call, Content, NameId};

pub struct Piece<'a> {
    /// Its outermost frame stands for the parent.
    run: Run<'a>,
    /// Each name with how often it came in a row.
    records: Vec<(NameId, u32)>,
}

impl<'a> Run<'a> {
    /// See [`xml::Fork`].
    pub fn fork(&self, depth: usize) -> Option<Piece<'a>> {
        let parent = self.outer_frames.get(depth).unwrap_or(&self.frame);
        let mut run = Run::new(self.automaton, 1);
        (run.frame.module, run.frame.content) = (parent.module, parent.content);
        run.counter = self.counter.fork(depth);
        let records = Vec::new();
        let can_repeat = !matches!(
            parent.content,
            Content::All(_) | Content::Empty | Content::Value(_)
        );
        // A key of an open element compares values from all its records.
        (can_repeat && self.scopes.is_empty()).then_some(Piece { run, records })
    }

    pub fn join(&mut self, piece: &Piece<'a>) -> Option<()> {
        if !self.counter.agrees_with(&piece.run.counter, self.depth()) {
            return None;
        }
        let (frame, assumed) = (&mut self.frame, &piece.run.frame);
        let is_alike =
            std::ptr::eq(frame.module, assumed.module) && frame.content == assumed.content;
        if !is_alike || frame.nil || frame.guesses.is_some() || !self.scopes.is_empty() {
            return None;
        }
        let mut state = frame.state;
        for &(name, count) in &piece.records {
            let is_plain = frame.singles.binary_search(&name).is_err();
            let call = piece.call(name).filter(|_| is_plain)?;
            for _ in 0..count {
                let edge = self.automaton[state]
                    .edge(name)
                    .filter(|it| it.call == call)?;
                if std::mem::replace(&mut state, edge.target) == edge.target {
                    break;
                }
            }
        }
        frame.state = state;
        self.counter.records += piece.run.counter.records;
        Some(())
    }
}

impl Piece<'_> {
    /// What a record is taken to call.
    fn call(&self, name: NameId) -> Option<Call> {
        let parent = &self.run.frame;
        match parent.content {
            Content::Lax => Some(Call::Lax),
            Content::Skip(_) => Some(Call::Skip),
            _ => Some(Call::Element(parent.module.child(name)?.declaration)),
        }
    }

    fn start_record(&mut self, tag: &StartTag<'_>, at: &Context<'_>) -> Option<()> {
        let name = self.run.meaning(tag.name, at).name;
        match self.records.last_mut() {
            _ if !matches!(self.run.frame.content, Content::Ordered(_)) => {}
            Some((last, count)) if *last == name => *count += 1,
            _ => self.records.push((name, 1)),
        }
        self.run.enter(self.call(name)?, name, tag, at);
        (self.records.len() <= MOST_RUNS).then_some(())
    }
}

impl xml::Piece for Piece<'_> {
    #[inline]
    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        at: &Context<'_>,
    ) -> Option<()> {
        match self.run.outer_frames.is_empty() {
            true if !before.blank => return None,
            true => self.start_record(tag, at)?,
            false => self.run.start_element(before, tag, at),
        }
        self.run.findings.is_empty().then_some(())
    }

    #[inline]
    fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) -> Option<()> {
        self.run.end_element(before, at);
        self.run.findings.is_empty().then_some(())
    }

    fn forget_spellings(&mut self) {
        self.run.forget_spellings();
    }
}
