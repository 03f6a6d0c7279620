//! The mistakes that [`ReadOptions::recover`](super::ReadOptions::recover) reads past, and their
//! summary.
//!
//! A value whose repair is certain reaches the handler repaired. Any other is unknown text, so
//! that nothing is learned from it that the mended document could break.

use std::collections::BTreeMap;

use super::fault::Fault;
use super::position::within;
use crate::base::diagnostic::{Error, Position, Warning};
use crate::base::words::grouped;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlawKind {
    /// A reference to a surrogate, or to another number that is no character.
    BadReference,
    /// Raw or as a reference. U+FFFE and U+FFFF count too.
    ControlCharacter,
    BareAmpersand,
    BareLessThan,
    UndeclaredEntity,
    Undecodable,
    UndeclaredPrefix,
    RepeatedAttribute,
    BrokenDoctype,
    TextOutsideRoot,
    CutOff,
}

impl FlawKind {
    /// What several are called.
    pub fn plural(self) -> &'static str {
        self.words().0
    }

    /// That, and what becomes of them.
    fn words(self) -> (&'static str, &'static str) {
        const UNKNOWN: &str = "such a value counts as unknown text";
        match self {
            Self::BadReference => ("references to no character", UNKNOWN),
            Self::ControlCharacter => ("control characters", "such a character is left out"),
            Self::BareAmpersand => ("bare `&`", "it is read as text"),
            Self::BareLessThan => ("bare `<`", "it is read as text"),
            Self::UndeclaredEntity => ("uses of undeclared entities", UNKNOWN),
            Self::Undecodable => ("places where bytes do not decode", UNKNOWN),
            Self::UndeclaredPrefix => (
                "names with undeclared prefixes",
                "xsi gets its usual namespace, and any other prefix urn:undeclared:PREFIX",
            ),
            Self::RepeatedAttribute => (
                "repeated attributes",
                "it counts once, and as unknown text if the values differ",
            ),
            Self::BrokenDoctype => ("broken DOCTYPEs", "the DOCTYPE is read up to its mistake"),
            Self::TextOutsideRoot => ("texts outside a root", "it is passed over"),
            Self::CutOff => (
                "cut-off documents",
                "what an unfinished element lacks does not count as missing",
            ),
        }
    }
}

/// Mistakes of one kind that were read past: one, or several in one token or in a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub kind: FlawKind,
    pub count: u64,
    /// What the first of them is, and where.
    pub error: Error,
}

/// For each kind of flaw, its count and the first that was added.
#[derive(Clone, Debug, Default)]
pub struct FlawSummary(BTreeMap<FlawKind, Flaw>);

impl FlawSummary {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, flaw: Flaw) {
        let known = self.0.entry(flaw.kind);
        known
            .and_modify(|it| it.count += flaw.count)
            .or_insert(flaw);
    }

    pub fn append(&mut self, later: Self) {
        later.0.into_values().for_each(|flaw| self.add(flaw));
    }

    /// Moves those of a piece to where that starts in its file.
    pub fn within(mut self, start: Position) -> Self {
        for flaw in self.0.values_mut() {
            if let Some((line, column)) = flaw.error.line().zip(flaw.error.column()) {
                flaw.error = (flaw.error.clone()).at(within(Position { line, column }, start));
            }
        }
        self
    }

    /// One for each kind, and a last one about them all.
    pub fn into_warnings(self) -> Vec<Warning> {
        let mut warnings = Vec::from_iter(self.0.into_values().map(Flaw::into_warning));
        if !warnings.is_empty() {
            let message = "other validators will refuse these files until their flaws are mended";
            warnings.push(Warning::new(message));
        }
        warnings
    }
}

impl Flaw {
    fn into_warning(self) -> Warning {
        let (plural, outcome) = self.kind.words();
        let count = match self.count {
            1 => "once".to_owned(),
            count => format!("the first of {} {plural}", grouped(count)),
        };
        let warning = Warning::new(format!("{} ({count}); {outcome}", self.error.message()));
        match self.error.file().zip(self.error.line()) {
            Some((file, line)) => warning.at(file, line),
            None => warning,
        }
    }
}

/// Decides whether a flaw ends the document, and holds those of the current token that did not.
#[derive(Default)]
pub(super) struct Tolerance {
    pub recovers: bool,
    /// The first of each kind, with their number.
    pub allowed: Vec<(FlawKind, Fault, u64)>,
}

impl Tolerance {
    /// Takes note of a flaw that the caller can read past, or hands back the fault.
    #[cold]
    pub fn allow(&mut self, mut fault: Fault) -> Result<(), Fault> {
        match fault.flaw {
            Some(kind) if self.recovers => self.count(kind, 1, || fault),
            flaw => {
                fault.recoverable = flaw.is_some();
                return Err(fault);
            }
        }
        Ok(())
    }

    pub fn count(&mut self, kind: FlawKind, count: u64, first: impl FnOnce() -> Fault) {
        match self.allowed.iter_mut().find(|(known, ..)| *known == kind) {
            Some((.., sum)) => *sum += count,
            None => self.allowed.push((kind, first(), count)),
        }
    }
}
