//! Regular expressions in the shape of content models.
//!
//! The constructors simplify as they build, and keep both the language and determinism. So a group
//! has two members or more, none of them empty or a group of its own kind; a choice is sorted and
//! has no optional member; and no `?`, `*` or `+` says what an outer or inner one already does.

use std::collections::{BTreeMap, BTreeSet};

use super::{Dfa, Nfa, Symbol};

/// A regular expression. Build it with [`Expr::seq`], [`Expr::choice`] and [`Expr::repeat`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expr {
    /// The empty word.
    Empty,
    /// One symbol.
    Symbol(Symbol),
    /// Each member in turn.
    Seq(Vec<Expr>),
    /// One of the members.
    Choice(Vec<Expr>),
    /// `inner?`, `inner+` or, with both flags, `inner*`.
    Repeat {
        inner: Box<Expr>,
        optional: bool,
        repeated: bool,
    },
}

impl Expr {
    /// `members` in turn. `a, b, (a, b)*` becomes `(a, b)+`.
    pub fn seq(members: impl IntoIterator<Item = Expr>) -> Expr {
        let mut flat = Vec::new();
        for member in members.into_iter().flat_map(Expr::into_steps) {
            match member {
                Expr::Repeat {
                    inner,
                    optional: true,
                    repeated: true,
                } if flat.ends_with(inner.steps()) => {
                    flat.truncate(flat.len() - inner.steps().len());
                    flat.push(Expr::repeat(*inner, false, true));
                }
                other => flat.push(other),
            }
        }
        Expr::group(flat, Expr::Seq)
    }

    /// One of `members`, or the empty word if there are none. `a? | b` becomes `(a | b)?`.
    pub fn choice(members: impl IntoIterator<Item = Expr>) -> Expr {
        let mut flat = Vec::new();
        let mut any_optional = false;
        for mut member in members {
            if let Expr::Repeat {
                inner,
                optional: true,
                repeated,
            } = member
            {
                any_optional = true;
                member = Expr::repeat(*inner, false, repeated);
            }
            match member {
                Expr::Empty => any_optional = true,
                Expr::Choice(members) => flat.extend(members),
                other => flat.push(other),
            }
        }
        flat.sort_by(|a, b| (a.leftmost(), a).cmp(&(b.leftmost(), b)));
        flat.dedup();
        Expr::repeat(Expr::group(flat, Expr::Choice), any_optional, false)
    }

    /// `inner`, perhaps left out if `optional`, and perhaps many times if `repeated`.
    pub fn repeat(inner: Expr, optional: bool, repeated: bool) -> Expr {
        if inner == Expr::Empty || !(optional || repeated) {
            return inner;
        }
        let nullable = inner.nullable();
        let (inner, repeated) = match inner {
            _ if repeated => (inner.into_loop_body(), true),
            _ if nullable => return inner,
            Expr::Repeat {
                inner, repeated, ..
            } => (*inner, repeated),
            _ => (inner, false),
        };
        Expr::Repeat {
            inner: Box::new(inner),
            optional: optional || nullable,
            repeated,
        }
    }

    /// Drops what a `+` round the expression makes needless, and with it the empty word. This is
    /// Brueggemann-Klein's star normal form: `(a+ | b)+` is `(a | b)+`, and `(a?, b?)+` is
    /// `(a | b)*`.
    fn into_loop_body(self) -> Expr {
        match self {
            Expr::Repeat { inner, .. } => inner.into_loop_body(),
            Expr::Choice(members) => Expr::choice(members.into_iter().map(Expr::into_loop_body)),
            Expr::Seq(members) => match members.iter().filter(|m| !m.nullable()).count() {
                0 => Expr::choice(members.into_iter().map(Expr::into_loop_body)),
                1 => {
                    let strip = |m: Expr| if m.nullable() { m } else { m.into_loop_body() };
                    let body = Expr::seq(members.iter().cloned().map(strip));
                    // Stripping `a+, a*` gives `a+`, which is to be stripped in turn.
                    if body.steps() == members {
                        body
                    } else {
                        body.into_loop_body()
                    }
                }
                _ => Expr::Seq(members),
            },
            Expr::Empty | Expr::Symbol(_) => self,
        }
    }

    fn group(mut members: Vec<Expr>, kind: fn(Vec<Expr>) -> Expr) -> Expr {
        if members.len() > 1 {
            kind(members)
        } else {
            members.pop().unwrap_or(Expr::Empty)
        }
    }

    /// The members of the expression, read as a sequence.
    pub(super) fn steps(&self) -> &[Expr] {
        match self {
            Expr::Empty => &[],
            Expr::Seq(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    pub(super) fn into_steps(self) -> Vec<Expr> {
        match self {
            Expr::Empty => Vec::new(),
            Expr::Seq(members) => members,
            _ => vec![self],
        }
    }

    pub(super) fn children(&self) -> &[Expr] {
        match self {
            Expr::Empty | Expr::Symbol(_) => &[],
            Expr::Seq(members) | Expr::Choice(members) => members,
            Expr::Repeat { inner, .. } => std::slice::from_ref(inner),
        }
    }

    fn leftmost(&self) -> Option<Symbol> {
        match self {
            Expr::Symbol(symbol) => Some(*symbol),
            _ => self.children().first()?.leftmost(),
        }
    }

    /// Whether the empty word matches.
    pub fn nullable(&self) -> bool {
        match self {
            Expr::Empty => true,
            Expr::Symbol(_) => false,
            Expr::Seq(members) => members.iter().all(Expr::nullable),
            Expr::Choice(members) => members.iter().any(Expr::nullable),
            Expr::Repeat {
                inner, optional, ..
            } => *optional || inner.nullable(),
        }
    }

    /// The number of symbols and groups: the particles that a reader meets.
    pub fn size(&self) -> usize {
        let own = !matches!(self, Expr::Empty | Expr::Repeat { .. });
        usize::from(own) + self.children().iter().map(Expr::size).sum::<usize>()
    }

    /// Every occurrence of a symbol, from left to right.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            match expr {
                Expr::Symbol(symbol) => symbols.push(*symbol),
                _ => pending.extend(expr.children().iter().rev()),
            }
        }
        symbols
    }

    /// The expression with each occurrence of a symbol replaced, from left to right.
    pub fn map(&self, mut replace: impl FnMut(Symbol) -> Expr) -> Expr {
        self.map_with(&mut replace)
    }

    fn map_with(&self, replace: &mut dyn FnMut(Symbol) -> Expr) -> Expr {
        match self {
            Expr::Empty => Expr::Empty,
            Expr::Symbol(symbol) => replace(*symbol),
            Expr::Seq(members) => Expr::seq(members.iter().map(|m| m.map_with(replace))),
            Expr::Choice(members) => Expr::choice(members.iter().map(|m| m.map_with(replace))),
            Expr::Repeat {
                inner,
                optional,
                repeated,
            } => Expr::repeat(inner.map_with(replace), *optional, *repeated),
        }
    }

    /// For each symbol, `(required, repeatable)`: whether every word has it, and whether some word
    /// has it twice.
    pub fn bounds(&self) -> BTreeMap<Symbol, (bool, bool)> {
        if let Expr::Symbol(symbol) = self {
            return BTreeMap::from([(*symbol, (true, false))]);
        }
        // For each symbol: how many children have it, how many require it, whether one repeats it.
        let mut tally = BTreeMap::<Symbol, (usize, usize, bool)>::new();
        for (symbol, (required, repeatable)) in self.children().iter().flat_map(Expr::bounds) {
            let (having, requiring, repeating) = tally.entry(symbol).or_default();
            *having += 1;
            *requiring += usize::from(required);
            *repeating |= repeatable;
        }
        let combine = |(having, requiring, repeating): (usize, usize, bool)| match self {
            Expr::Choice(members) => (requiring == members.len(), repeating),
            Expr::Repeat {
                optional, repeated, ..
            } => (requiring > 0 && !optional, repeating || *repeated),
            _ => (requiring > 0, repeating || having > 1),
        };
        tally
            .into_iter()
            .map(|(symbol, counts)| (symbol, combine(counts)))
            .collect()
    }

    /// How many occurrences name a symbol that was named before.
    pub(super) fn copies(&self) -> usize {
        let symbols = self.symbols();
        symbols.len() - BTreeSet::from_iter(&symbols).len()
    }

    /// Whether each symbol of a word can be matched to its occurrence without looking ahead: XSD's
    /// Unique Particle Attribution.
    pub fn is_deterministic(&self) -> bool {
        self.copies() == 0 || !self.to_nfa().has_rival_moves()
    }

    /// An automaton of the same language. If the expression is deterministic, it has at most one
    /// state for each occurrence and one for the start; the symbols of a choice share theirs.
    pub fn to_dfa(&self) -> Dfa {
        let dfa = self.to_nfa().determinize_within(usize::MAX);
        dfa.expect("memory ends before usize::MAX steps do")
    }

    /// An automaton with one move for each occurrence of a symbol.
    pub(super) fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::new(2);
        nfa.accept(1);
        self.connect(&mut nfa, 0, 1);
        nfa
    }

    /// Adds no move into `from` or out of `to`, so that alternatives can share both.
    fn connect(&self, nfa: &mut Nfa, from: usize, to: usize) {
        match self {
            Expr::Empty => nfa.add(from, None, to),
            Expr::Symbol(symbol) => nfa.add(from, Some(*symbol), to),
            Expr::Choice(members) => members.iter().for_each(|m| m.connect(nfa, from, to)),
            Expr::Seq(members) => {
                let mut before = from;
                for (count, member) in (1..).zip(members) {
                    let after = if count == members.len() {
                        to
                    } else {
                        nfa.add_state()
                    };
                    member.connect(nfa, before, after);
                    before = after;
                }
            }
            Expr::Repeat {
                inner,
                optional,
                repeated,
            } => {
                if *optional {
                    nfa.add(from, None, to);
                }
                if *repeated {
                    let (top, bottom) = (nfa.add_state(), nfa.add_state());
                    inner.connect(nfa, top, bottom);
                    nfa.add(from, None, top);
                    nfa.add(bottom, None, top);
                    nfa.add(bottom, None, to);
                } else {
                    inner.connect(nfa, from, to);
                }
            }
        }
    }

    /// The expression as a DTD would have it, less the outer brackets: `a, (b | c)*, d?`.
    pub fn display(&self, name: impl Fn(Symbol) -> String) -> String {
        self.text(&name, false)
    }

    fn text(&self, name: &dyn Fn(Symbol) -> String, nested: bool) -> String {
        let list = |separator| {
            let members: Vec<_> = self.children().iter().map(|m| m.text(name, true)).collect();
            let list = members.join(separator);
            if nested { format!("({list})") } else { list }
        };
        match self {
            Expr::Empty => "EMPTY".to_owned(),
            Expr::Symbol(symbol) => name(*symbol),
            Expr::Seq(_) => list(", "),
            Expr::Choice(_) => list(" | "),
            Expr::Repeat {
                inner,
                optional,
                repeated,
            } => {
                let mark = match (optional, repeated) {
                    (true, true) => "*",
                    (true, false) => "?",
                    (false, _) => "+",
                };
                inner.text(name, true) + mark
            }
        }
    }
}
