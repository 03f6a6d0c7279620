//! Plays batches to the handler. One thread or two, every event takes this path.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::batch::{Batch, Event, EventKind, Flags, Note, StoredText};
use super::handler::{Context, Handler, StartTag, Text};
use super::names::Spelled;
use crate::base::diagnostic::{Error, Position};

/// `Break` holds the result of the whole reading.
pub(super) type Flow<T = ()> = ControlFlow<Result<(), Error>, T>;

const NO_TEXT: Text<'static> = Text {
    value: "",
    blank: true,
    cdata: false,
    unknown_entity: false,
    damaged: false,
};

pub(super) struct Delivery<'a, H> {
    pub file: &'a Arc<str>,
    pub handler: &'a mut H,
    pub spellings: &'a mut Vec<Spelled>,
    pub concatenated: bool,
    /// The handler refused the current document, so the rest of it is dropped.
    pub refused: bool,
}

impl<H: Handler> Delivery<'_, H> {
    /// Keeps the numbering in step with the parser's. Every batch must come here, played or not.
    pub fn learn_spellings(&mut self, batch: &mut Batch) {
        if batch.forgets_spellings {
            self.spellings.clear();
            self.handler.forget_spellings();
        }
        self.spellings.append(&mut batch.new_spellings);
    }

    pub fn play(&mut self, batch: &mut Batch) -> Flow {
        self.learn_spellings(batch);
        let spellings = std::mem::take(self.spellings);
        let flow = self.play_events(batch, &spellings);
        *self.spellings = spellings;
        batch.clear();
        flow
    }

    fn play_events(&mut self, batch: &Batch, spellings: &[Spelled]) -> Flow {
        let window = batch.window();
        let mut notes = batch.notes.iter();
        let mut flaw_milestone = batch.origin;
        let mut context = Context {
            spellings,
            batch,
            event: &Event::default(),
            ends_empty_tag: false,
            tag_milestone: Cell::new(batch.origin),
            text_milestone: Cell::new(batch.origin),
        };
        for event in &batch.events {
            if event.kind == EventKind::Note {
                let note = notes.next().expect("each note event has a note");
                self.play_note(note, || flaw_milestone.advance(window, event.at))?;
            } else if !self.refused {
                context.event = event;
                context.ends_empty_tag = false;
                let before = text(batch, window, &event.before);
                if let Err(error) = play_tag(self.handler, before, &mut context) {
                    self.refuse(error, &context)?;
                }
            }
        }
        Flow::Continue(())
    }

    fn play_note(&mut self, note: &Note, position: impl FnOnce() -> Position) -> Flow {
        match note {
            Note::EndDocument | Note::BadDocument(_) if self.refused => self.refused = false,
            _ if self.refused => {}
            Note::StartDocument => self.handler.start_document(self.file),
            Note::Flaw(flaw) => {
                let mut flaw = flaw.clone();
                flaw.error = flaw.error.in_file(Arc::clone(self.file)).at(position());
                if let Err(error) = self.handler.flaw(flaw) {
                    self.refused = true;
                    return self.report(error);
                }
            }
            // It follows its flaw, and so has that position.
            Note::CutOff => self.handler.cut_off(position()),
            Note::EndDocument => self.handler.end_document(),
            Note::BadDocument(error) => return self.report(error.clone()),
            Note::Warning(warning) => self.handler.warning(warning.clone()),
        }
        Flow::Continue(())
    }

    #[cold]
    fn refuse(&mut self, mut error: Error, context: &Context<'_>) -> Flow {
        if error.line().is_none() {
            context.position();
            let milestone = context.tag_milestone.get();
            let text = (context.batch.window(), context.batch.beyond.as_str());
            error = milestone.point(error, text, context.event.at);
        }
        self.refused = true;
        self.report(error)
    }

    fn report(&mut self, mut error: Error) -> Flow {
        if error.file().is_none() {
            error = error.in_file(Arc::clone(self.file));
        }
        match self.handler.bad_document(error) {
            Ok(()) if self.concatenated => Flow::Continue(()),
            result => Flow::Break(result),
        }
    }
}

#[inline(always)]
fn text<'a>(batch: &'a Batch, window: &'a str, stored: &StoredText) -> Text<'a> {
    if stored.flags.is_empty() {
        return NO_TEXT;
    }
    let value = batch.text_within(window, stored.value);
    let unknown_entity = stored.flags.contains(Flags::UNKNOWN_ENTITY);
    Text {
        value,
        blank: !unknown_entity
            && (!stored.flags.contains(Flags::TEXT) || value.trim_ascii_start().is_empty()),
        cdata: stored.flags.contains(Flags::CDATA),
        unknown_entity,
        damaged: stored.flags.contains(Flags::DAMAGED),
    }
}

#[inline]
fn play_tag(
    handler: &mut impl Handler,
    mut before: Text<'_>,
    context: &mut Context<'_>,
) -> Result<(), Error> {
    let Context { event, batch, .. } = *context;
    if event.kind != EventKind::End {
        let stored = event.attributes;
        let tag = StartTag {
            name: event.name,
            attributes: &batch.attributes[stored.first as usize..stored.end as usize],
            has_xsi_type: stored.has_xsi_type,
            batch,
        };
        handler.start_element(before, &tag, context)?;
        if event.kind == EventKind::Start {
            return Ok(());
        }
        before = NO_TEXT;
        context.ends_empty_tag = true;
    }
    handler.end_element(before, context)
}
