//! The state of a run over one document: a frame for each open element, and the findings so far.
//!
//! `content` checks what stands between tags, and `attributes` what stands in them.

mod piece;

use std::sync::Arc;

use super::automaton::{Automaton, Call, Content, NameId, StateId, TextRule, Type};
use super::finding::{Finding, FindingKind};
use super::guesses::Guesses;
use super::keys::OpenKey;
use super::records::RecordCounter;
use super::wording::Role;
use crate::base::diagnostic::{Error, ErrorKind, Position};
use crate::base::name::{Name, Xsi};
use crate::learn::model::Oddity;
use crate::read::xml::{Context, Flaw, Spelling, StartTag, Text};
pub use piece::Piece;

/// A longer path keeps this many steps at its start and at its end.
const PATH_HEAD: usize = 4;
const PATH_TAIL: usize = 12;

const WELL_FORMED: &str = "well-formed XML";

pub const UNCHECKED: Content = Content::Skip(TextRule::Free);

pub struct Run<'a> {
    pub automaton: &'a Automaton,
    /// The innermost open element, or the document itself.
    pub frame: Frame<'a>,
    outer_frames: Vec<Frame<'a>>,
    /// For each open element in turn, which members of its `xs:all`, or of its singles, were seen.
    pub seen: Vec<bool>,
    /// The keys of the open elements, outermost first.
    pub scopes: Vec<OpenKey<'a>>,
    /// By spelling.
    meanings: Vec<Option<Meaning>>,
    file: Arc<str>,
    pub counter: RecordCounter<'a>,
    /// Not yet handed on.
    pub findings: Vec<Finding>,
    /// The most that are reported for a document.
    pub max_findings: u64,
}

pub struct Frame<'a> {
    name: NameId,
    /// The name, if the automaton does not know it. Its spelling may be void by the end tag.
    stranger: Option<Name>,
    pub module: &'a Type,
    /// The module's, unless a fault has made the rest of the element meaningless.
    pub content: Content,
    pub state: StateId,
    pub guesses: Option<Box<Guesses>>,
    /// Where this element's part of [`Run::seen`] starts.
    pub seen_from: usize,
    /// The children that its declaration lets stand only once.
    pub singles: &'a [NameId],
    /// Members that `xs:all` has taken, and the required ones among them.
    pub taken: usize,
    pub required_taken: usize,
    /// Children that `xs:all` refused. Each may have been meant for one that is missing.
    pub strays: usize,
    /// It says that it is nil, and has had no content.
    pub nil: bool,
}

#[derive(Clone, Copy)]
pub struct Meaning {
    pub name: NameId,
    pub xsi: Option<Xsi>,
}

impl<'a> Frame<'a> {
    fn of_document(automaton: &'a Automaton) -> Self {
        let module = &automaton[automaton.document];
        Self {
            name: NameId::UNKNOWN,
            stranger: None,
            module,
            content: module.content,
            state: module.entry,
            guesses: None,
            seen_from: 0,
            singles: &[],
            taken: 0,
            required_taken: 0,
            strays: 0,
            nil: false,
        }
    }
}

impl<'a> Run<'a> {
    pub fn new(automaton: &'a Automaton, max_findings: u64) -> Self {
        Self {
            automaton,
            frame: Frame::of_document(automaton),
            outer_frames: Vec::new(),
            seen: Vec::new(),
            scopes: Vec::new(),
            meanings: Vec::new(),
            file: "".into(),
            counter: RecordCounter::new(automaton),
            findings: Vec::new(),
            max_findings,
        }
    }

    /// Gets ready for a document of `file`.
    pub fn reset(&mut self, file: &Arc<str>) {
        self.frame = Frame::of_document(self.automaton);
        self.outer_frames.clear();
        self.seen.clear();
        self.counter = RecordCounter::new(self.automaton);
        self.scopes.clear();
        self.findings.clear();
        self.file.clone_from(file);
    }

    pub fn forget_spellings(&mut self) {
        self.meanings.clear();
    }

    #[inline]
    pub fn start_element(&mut self, before: Text<'_>, tag: &StartTag<'_>, at: &Context<'_>) {
        let name = self.meaning(tag.name, at).name;
        let call = self.child(before, name, tag.name, at);
        self.enter(call, name, tag, at);
    }

    #[inline(always)]
    fn enter(&mut self, call: Call, name: NameId, tag: &StartTag<'_>, at: &Context<'_>) {
        let frame = Frame {
            name,
            stranger: (name == NameId::UNKNOWN).then(|| at.name(tag.name).clone()),
            module: self.frame.module,
            content: UNCHECKED,
            state: StateId::default(),
            guesses: None,
            seen_from: self.seen.len(),
            singles: &[],
            taken: 0,
            required_taken: 0,
            strays: 0,
            nil: false,
        };
        self.counter.enter(self.outer_frames.len(), name);
        (self.outer_frames).push(std::mem::replace(&mut self.frame, frame));
        let declaration = match call {
            Call::Element(declaration) => declaration,
            Call::Lax => self.automaton.lax_declaration(name),
            Call::Skip | Call::Text(_) => return,
        };
        let automaton = self.automaton;
        let declaration = &automaton[declaration];
        if let Some(module) = self.governing_type(declaration, tag, at) {
            self.frame.module = module;
            self.frame.content = module.content;
            self.frame.state = module.entry;
            self.frame.singles = &declaration.singles;
            let counted = match module.content {
                Content::All(_) => module.children.len(),
                _ => declaration.singles.len(),
            };
            self.seen.resize(self.seen.len() + counted, false);
            self.check_attributes(declaration, tag, at);
            if !declaration.keys.is_empty() || !self.scopes.is_empty() {
                self.enter_keys(&declaration.keys, tag, at);
            }
        }
    }

    #[inline]
    pub fn end_element(&mut self, before: Text<'_>, at: &Context<'_>) {
        self.end_content(before, at);
        if !self.scopes.is_empty() {
            self.leave_keys(self.frame.name, before);
        }
        self.seen.truncate(self.frame.seen_from);
        self.frame = self.outer_frames.pop().expect("the reader matches tags");
        self.counter.leave(self.outer_frames.len());
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.outer_frames.len()
    }

    #[inline]
    pub fn meaning(&mut self, spelling: Spelling, at: &Context<'_>) -> Meaning {
        match self.meanings.get(spelling.index()) {
            Some(&Some(meaning)) => meaning,
            _ => self.look_up(spelling, at),
        }
    }

    #[cold]
    fn look_up(&mut self, spelling: Spelling, at: &Context<'_>) -> Meaning {
        let meaning = Meaning {
            name: self.automaton.name_id(at.name(spelling)),
            xsi: Xsi::of(at.name(spelling)),
        };
        if self.meanings.len() <= spelling.index() {
            self.meanings.resize(spelling.index() + 1, None);
        }
        self.meanings[spelling.index()] = Some(meaning);
        meaning
    }

    /// `None` for the document.
    fn name_of<'f>(&'f self, frame: &'f Frame<'_>) -> Option<&'f Name> {
        (frame.stranger.as_ref()).or_else(|| self.automaton.name(frame.name))
    }

    /// Whether the samples had this oddity on an element of the open one's name.
    pub fn tolerates(&self, oddity: Oddity) -> bool {
        let is_known = |name: &Name| self.automaton.oddities.contains(&(oddity, name.clone()));
        self.name_of(&self.frame).is_some_and(is_known)
    }

    /// The open element's end tag, in words.
    pub fn end_tag(&self) -> String {
        match self.name_of(&self.frame) {
            Some(name) => format!("</{}>", self.automaton.spelled(name, Role::Element)),
            None => "the end of the document".to_owned(),
        }
    }

    /// The path of the open element, or of its child or attribute `last`, and where its last
    /// step starts.
    fn path(&self, last: Option<(&Name, Role)>) -> (String, usize) {
        let step = |name: &Name, role| match role {
            Role::Attribute => format!("/{}", self.automaton.marked(name, role)),
            _ => format!("/{}", self.automaton.spelled(name, role)),
        };
        let steps = |frames: &[Frame<'_>]| -> String {
            let names = frames.iter().filter_map(|frame| self.name_of(frame));
            names.map(|name| step(name, Role::Element)).collect()
        };
        let outer = self.outer_frames.get(1..).unwrap_or_default();
        let mut path = match outer.len() > PATH_HEAD + PATH_TAIL {
            true => steps(&outer[..PATH_HEAD]) + "/…" + &steps(&outer[outer.len() - PATH_TAIL..]),
            false => steps(outer),
        };
        let mut last_step = path.len();
        path += &steps(std::slice::from_ref(&self.frame));
        if let Some((name, role)) = last {
            last_step = path.len();
            path += &step(name, role);
        }
        (if path.is_empty() { "/".into() } else { path }, last_step)
    }

    /// False once the current tag alone has more faults than will be reported.
    pub fn wants_findings(&self) -> bool {
        self.findings.len() as u64 <= self.max_findings
    }

    /// Notes a fault of the open element, or of its child or attribute `subject`.
    pub fn report(
        &mut self,
        kind: FindingKind,
        position: Position,
        subject: Option<(&Name, Role)>,
        words: (String, String),
    ) {
        let place = (Some(position.line), Some(position.column));
        self.note(kind, place, subject, words);
    }

    /// Whether the last finding is about the current tag.
    pub fn has_finding_at(&self, at: &Context<'_>) -> bool {
        let Position { line, column } = at.position();
        (self.findings.last())
            .is_some_and(|last| (last.line, last.column) == (Some(line), Some(column)))
    }

    fn note(
        &mut self,
        kind: FindingKind,
        (line, column): (Option<u64>, Option<u64>),
        subject: Option<(&Name, Role)>,
        (found, expected): (String, String),
    ) {
        let (path, last_step) = self.path(subject);
        self.findings.push(Finding {
            file: Arc::clone(&self.file),
            line,
            column,
            path,
            kind,
            found,
            expected,
            last_step,
            flaws: "",
            scope: self.counter.scope_of_finding(),
        });
    }

    /// Notes what the reader has read past.
    pub fn report_flaw(&mut self, Flaw { kind, count, error }: &Flaw) {
        let found = match count {
            1 => error.message().to_owned(),
            _ => format!("{} (the first of {count} here)", error.message()),
        };
        let place = (error.line(), error.column());
        self.note(
            FindingKind::Flaw,
            place,
            None,
            (found, WELL_FORMED.to_owned()),
        );
        if let Some(finding) = self.findings.last_mut() {
            finding.flaws = kind.plural();
        }
    }

    /// Notes why the reader gave the document up.
    pub fn report_unreadable(&mut self, error: &Error) {
        let (kind, expected) = match error.kind() {
            ErrorKind::Limit => (FindingKind::Limit, "a document within the limits"),
            _ => (FindingKind::Malformed, WELL_FORMED),
        };
        let found = match error.hint() {
            Some(hint) => format!("{} ({hint})", error.message()),
            None => error.message().to_owned(),
        };
        let place = (error.line(), error.column());
        self.note(kind, place, None, (found, expected.to_owned()));
    }
}
