//! Which child follows which: a type's automaton over the symbols of its children.

use std::collections::{BTreeMap, BTreeSet};

use super::thresholds::STEPS_ACROSS_TEXT;
use crate::base::name::Name;
use crate::base::numbering::Numbering;
use crate::language::content::{Nfa, Symbol, ordered_components};
use crate::learn::model::{Module, Siblings, Step};

/// The symbol of each child name.
pub type Symbols<'f> = BTreeMap<&'f Name, Symbol>;

/// The learned automaton itself, with text as the empty word.
pub fn automaton(facts: &Module, symbols: &Symbols<'_>, k: usize) -> Nfa {
    let mut states = Numbering::default();
    states.number(Siblings::default());
    let mut nfa = Nfa::new(facts.transitions.len() + 1);
    for (from, step) in facts.transitions.keys() {
        let state = states.number(from.clone());
        let symbol = match step {
            Step::Element(name) => Some(symbols[name]),
            Step::Text => None,
            Step::End => {
                nfa.accept(state);
                continue;
            }
        };
        nfa.add(state, symbol, states.number(from.after(step.clone(), k)));
    }
    nfa
}

/// The automaton of the children alone with k = 1, and how often each step was taken.
pub struct Succession {
    symbols: usize,
    /// `None` is the start on the left, and the end on the right.
    steps: BTreeMap<(Option<Symbol>, Option<Symbol>), u64>,
}

impl Succession {
    /// The model does not tell which child before a text went with which after it. So each may go
    /// with each, by a step that counts for nothing. `None` if those would be too many.
    pub fn new(facts: &Module, symbols: &Symbols<'_>) -> Option<Self> {
        let symbol = |step: &Step| step.child().map(|name| symbols[name]);
        let mut steps = BTreeMap::<_, u64>::new();
        let (mut before_text, mut after_text) = (BTreeSet::new(), BTreeSet::new());
        for ((state, step), transition) in &facts.transitions {
            let (from, to) = (state.0.last().and_then(symbol), symbol(step));
            if *step == Step::Text {
                before_text.insert(from);
            } else if state.0.last() == Some(&Step::Text) {
                after_text.insert(to);
            } else {
                let count = steps.entry((from, to)).or_default();
                *count = count.saturating_add(transition.seen.occurrences);
            }
        }
        if before_text.len() * after_text.len() > STEPS_ACROSS_TEXT {
            return None;
        }
        let head = fixed_head(facts, symbols);
        for (from, to) in before_text
            .iter()
            .flat_map(|&a| after_text.iter().map(move |&b| (a, b)))
        {
            let strays = |pair: &[Option<Symbol>]| (pair[0] == from) != (pair[1] == to);
            if !head.windows(2).any(strays) {
                steps.entry((from, to)).or_default();
            }
        }
        let symbols = symbols.values().max().map_or(0, |last| last + 1);
        Some(Self { symbols, steps })
    }

    pub fn steps(&self) -> impl Iterator<Item = (Option<Symbol>, Option<Symbol>, u64)> + Clone {
        (self.steps.iter()).map(|(&(from, to), &count)| (from, to, count))
    }

    pub fn rarest_step(&self) -> u64 {
        self.steps.values().copied().min().unwrap_or(0)
    }

    pub fn automaton(&self) -> Nfa {
        let state = |symbol: Option<Symbol>| symbol.map_or(0, |symbol| symbol + 1);
        let mut nfa = Nfa::new(self.symbols + 1);
        for &(from, to) in self.steps.keys() {
            match to {
                Some(_) => nfa.add(state(from), to, state(to)),
                None => nfa.accept(state(from)),
            }
        }
        nfa
    }

    /// The strongly connected parts, each sorted, in an order that every sample keeps. Where the
    /// samples leave it open, lower symbols come first.
    pub fn parts(&self) -> Vec<Vec<Symbol>> {
        let edges = self.pairs().map(|(from, to, _)| (from, to));
        ordered_components(self.symbols, edges, |part| part[0])
    }

    /// Each step from one of the parts to another, and how often it was taken.
    pub fn steps_between(&self, parts: &[Vec<Symbol>]) -> Vec<(usize, usize, u64)> {
        let mut part_of = vec![0; self.symbols];
        for (index, part) in parts.iter().enumerate() {
            part.iter().for_each(|&symbol| part_of[symbol] = index);
        }
        let steps = self
            .pairs()
            .map(|(from, to, count)| (part_of[from], part_of[to], count));
        steps.filter(|(from, to, _)| from != to).collect()
    }

    /// How many occurrences of the parent have this sorted part, by the steps that leave it.
    pub fn entries(&self, part: &[Symbol]) -> u64 {
        let is_inside =
            |symbol: Option<Symbol>| symbol.is_some_and(|s| part.binary_search(&s).is_ok());
        let leaving = part.iter().flat_map(|&from| {
            let outgoing = self.steps.range((Some(from), None)..(Some(from + 1), None));
            outgoing.filter(|((_, to), _)| !is_inside(*to))
        });
        leaving.fold(0, |sum, (_, &count)| sum.saturating_add(count))
    }

    fn pairs(&self) -> impl Iterator<Item = (Symbol, Symbol, u64)> + Clone {
        (self.steps()).filter_map(|(from, to, count)| Some((from?, to?, count)))
    }
}

/// The start, and then the children that stand first, second and so on in every parent, once each.
/// Their positions prove it, whatever text stood between them.
fn fixed_head(facts: &Module, symbols: &Symbols<'_>) -> Vec<Option<Symbol>> {
    let parents = facts.with_content();
    // Where names share a symbol, the place of one says nothing of the symbol's.
    let mut names = vec![0_usize; symbols.len()];
    symbols.values().for_each(|&symbol| names[symbol] += 1);
    let constant = (facts.children.iter()).filter(|(name, child)| {
        child.present == parents && !child.repeated.any() && names[symbols[name]] == 1
    });
    let by_position: BTreeMap<_, _> = constant
        .map(|(name, c)| (c.positions, symbols[name]))
        .collect();
    let head = (0..parents.min(1) * by_position.len() as u64)
        .map_while(|rank| by_position.get(&rank.checked_mul(parents)?));
    [None].into_iter().chain(head.copied().map(Some)).collect()
}
