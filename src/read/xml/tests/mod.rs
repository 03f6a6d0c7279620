//! Tests of the whole stage, through a handler that writes down what it is told.

mod encodings;
mod errors;
mod events;
mod flaws;
mod generated;
mod limits;
mod streams;

use std::fmt::Write;
use std::io::{self, Read};
use std::sync::Arc;

use super::*;
use crate::base::diagnostic::{Error, Position, Warning};
use crate::base::name::Name;

/// Writes events as `<a k="v">text</>;`, a bad document as `!line:column;` and a warning as `?`,
/// and a cut as `…`.
#[derive(Debug, Default, PartialEq)]
struct Recorder {
    trace: String,
    errors: Vec<Error>,
    warnings: Vec<String>,
    flaws: Vec<Flaw>,
    /// For each event, where its text starts and where its tag does.
    positions: Vec<(Position, Position)>,
    /// What each spelling stood for when it was first met.
    spellings: Vec<Option<(Name, String)>>,
    forgettings: usize,
}

impl Recorder {
    /// For each kind, its count and its first place. A run of flaws may come in several parts.
    fn flaws_by_kind(&self) -> Vec<String> {
        let mut summary = FlawSummary::default();
        (self.flaws.iter()).for_each(|flaw| summary.add(flaw.clone()));
        let mut lines = Vec::from_iter(summary.into_warnings().iter().map(Warning::to_string));
        lines.pop();
        lines
    }

    fn text(&mut self, text: Text<'_>, context: &Context<'_>) {
        let is_white = text.value.trim_ascii().is_empty();
        assert_eq!(text.blank, is_white && !text.unknown_entity);
        self.trace += text.value;
        self.mark(text.cdata, "[cdata]");
        self.mark(text.unknown_entity && !text.damaged, "[unknown]");
        self.mark(text.damaged, "[damaged]");
        let tag = context.position();
        self.positions.push((context.text_position(), tag));
    }

    fn mark(&mut self, condition: bool, mark: &str) {
        if condition {
            self.trace += mark;
        }
    }

    fn name(&mut self, spelling: Spelling, context: &Context<'_>) {
        let (name, prefix) = (context.name(spelling), context.prefix(spelling));
        if self.spellings.len() <= spelling.index() {
            self.spellings.resize(spelling.index() + 1, None);
        }
        let first = self.spellings[spelling.index()].get_or_insert((name.clone(), prefix.into()));
        assert_eq!((&first.0, &*first.1), (name, prefix));
        write!(self.trace, "{name}").unwrap();
    }
}

impl Handler for Recorder {
    fn start_document(&mut self, file: &Arc<str>) {
        assert_eq!(&**file, "in.xml");
    }

    fn start_element(
        &mut self,
        before: Text<'_>,
        tag: &StartTag<'_>,
        context: &Context<'_>,
    ) -> Result<(), Error> {
        if context.name(tag.name).local() == "refused" {
            return Err(Error::new(
                crate::ErrorKind::Limit,
                "the handler refuses this",
            ));
        }
        self.text(before, context);
        self.trace += "<";
        self.name(tag.name, context);
        for attribute in tag.attributes() {
            self.trace += " ";
            self.name(attribute.name, context);
            write!(self.trace, "={:?}", attribute.value).unwrap();
            self.mark(attribute.defaulted, "[default]");
            self.mark(attribute.unknown_entity && !attribute.damaged, "[unknown]");
            self.mark(attribute.damaged, "[damaged]");
        }
        match tag.xsi_type() {
            Some(Ok(spelling)) => write!(self.trace, " is {}", context.name(spelling)).unwrap(),
            Some(Err(value)) => write!(self.trace, " is no name: {value}").unwrap(),
            None => {}
        }
        self.trace += ">";
        Ok(())
    }

    fn end_element(&mut self, before: Text<'_>, context: &Context<'_>) -> Result<(), Error> {
        self.text(before, context);
        self.trace += "</>";
        Ok(())
    }

    fn cut_off(&mut self, _: Position) {
        self.trace += "…";
    }

    fn flaw(&mut self, flaw: Flaw) -> Result<(), Error> {
        self.flaws.push(flaw);
        Ok(())
    }

    fn end_document(&mut self) {
        self.trace += ";";
    }

    fn bad_document(&mut self, error: Error) -> Result<(), Error> {
        let [line, column] = [error.line(), error.column()].map(Option::unwrap_or_default);
        write!(self.trace, "!{line}:{column};").unwrap();
        self.errors.push(error);
        Ok(())
    }

    fn warning(&mut self, warning: Warning) {
        self.trace += "?";
        self.warnings.push(warning.to_string());
    }

    fn forget_spellings(&mut self) {
        self.spellings.clear();
        self.forgettings += 1;
    }
}

/// Gives at most so many bytes to each read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

fn record(mut reader: Reader, input: impl Read + Send, second_thread: bool) -> Recorder {
    let mut recorder = Recorder::default();
    let result = reader.read(&"in.xml".into(), input, &mut recorder, second_thread);
    assert_eq!(result, Ok(()));
    recorder
}

/// Reads `input` whole, and checks that tiny chunks and a second thread change nothing.
fn read_with(options: &ReadOptions, input: impl AsRef<[u8]>) -> Recorder {
    let input = input.as_ref();
    let whole = record(Reader::new(options.clone()), input, false);
    let messages = |recorder: &Recorder| {
        let words = |error: &Error| format!("{}; {:?}", error.message(), error.hint());
        Vec::from_iter(recorder.errors.iter().map(words))
    };
    for (chunk, second_thread) in [(4, false), (7, true)] {
        let reader = Reader::with_chunk_size(options.clone(), chunk);
        let split = record(reader, Trickle(input, 3), second_thread);
        let shown = String::from_utf8_lossy(input);
        assert_eq!(split.trace, whole.trace, "{shown}");
        assert_eq!(split.positions, whole.positions, "{shown}");
        assert_eq!(split.warnings, whole.warnings, "{shown}");
        assert_eq!(split.flaws_by_kind(), whole.flaws_by_kind(), "{shown}");
        assert_eq!(messages(&split), messages(&whole), "{shown}");
    }
    whole
}

fn read(input: impl AsRef<[u8]>) -> Recorder {
    read_with(&ReadOptions::default(), input)
}

fn concatenated() -> ReadOptions {
    ReadOptions {
        concatenated: true,
        ..ReadOptions::default()
    }
}

fn only_error(recorder: &Recorder) -> &Error {
    assert_eq!(recorder.errors.len(), 1, "{}", recorder.trace);
    &recorder.errors[0]
}
