//! From the facts about a type's children to its content model.

use super::evidence::Scale;
use super::succession::{Succession, Symbols, automaton};
use super::thresholds::*;
use crate::content::{self, Expr, Inexact, Symbol};
use crate::grammar::{Order, Reason, Widening};
use crate::model::{Child, Module};

/// A type's facts, and the symbols of its children.
pub struct Children<'f> {
    facts: &'f Module,
    symbols: Symbols<'f>,
    /// By symbol.
    counts: Vec<&'f Child>,
}

impl<'f> Children<'f> {
    pub fn new(facts: &'f Module, names: impl Iterator<Item = &'f crate::name::Name>) -> Self {
        let names: Vec<_> = names.collect();
        Self {
            facts,
            counts: names.iter().map(|name| &facts.children[name]).collect(),
            symbols: names.into_iter().zip(0..).collect(),
        }
    }

    /// The learned language, or the nearest that XSD can say.
    pub fn tight(&self, k: usize) -> (Order, Reason) {
        let nfa = automaton(self.facts, &self.symbols, k);
        let dfa = nfa.determinize().ok_or(Inexact::TooLarge);
        match dfa.and_then(|dfa| content::exact(&dfa)) {
            Ok(expression) => {
                let counts = self.facts.transitions.values().map(|t| t.seen.occurrences);
                let rarest_transition = counts.min().unwrap_or(0);
                (
                    Order::Expression(expression),
                    Reason::Exact { rarest_transition },
                )
            }
            Err(why) => {
                let widening = match why {
                    Inexact::NoDeterministicExpression => Widening::NoDeterministicExpression,
                    Inexact::TooLarge => Widening::ExpressionTooLarge,
                };
                (
                    Order::Expression(content::widen(&nfa)),
                    Reason::Widened(widening),
                )
            }
        }
    }

    pub fn loose(&self) -> (Order, Reason) {
        (self.repeated_choice(false), Reason::Loose)
    }

    /// The first rung of the ladder that the evidence reaches.
    pub fn balanced(&self, scale: Scale, thin: bool) -> (Order, Reason) {
        let parents = self.facts.with_content();
        if self.facts.has_text() {
            let leaves = self.facts.text.filled_tally().occurrences;
            let with_text = leaves.saturating_add(self.facts.mixed.occurrences);
            return (
                self.repeated_choice(false),
                Reason::Mixed {
                    with_text,
                    of: parents,
                },
            );
        }
        let succession = Succession::new(self.facts, &self.symbols);
        if let Some(expression) = self.exact(&succession, scale) {
            let rarest_transition = succession.rarest_step();
            return (
                Order::Expression(expression),
                Reason::Exact { rarest_transition },
            );
        }

        let parts = succession.parts();
        let names = self.counts.len();
        let on_cycles: usize = parts.iter().map(Vec::len).filter(|&size| size > 1).sum();
        let repeats = self.counts.iter().any(|child| child.repeated.any());
        let is_required = |part: &[Symbol]| !thin && succession.entries(part) == parents;
        let unordered = || match repeats {
            true => self.repeated_choice(!thin && self.facts.text.classes.is_empty()),
            false => Order::All {
                required: self
                    .counts
                    .iter()
                    .map(|c| !thin && c.present == parents)
                    .collect(),
            },
        };
        if on_cycles > 0 && !repeats {
            return (unordered(), Reason::AnyOrder { on_cycles, names });
        }
        if on_cycles as f64 >= UNORDERED_SHARE * names as f64 {
            return (unordered(), Reason::AnyOrderAndNumber { on_cycles, names });
        }
        let members = parts
            .iter()
            .filter(|part| !is_required(part))
            .map(Vec::len)
            .sum();
        if members > OPTIONAL_MEMBERS {
            return (
                unordered(),
                Reason::Widened(Widening::TooManyOptional { members }),
            );
        }
        let chain = parts.iter().map(|part| {
            let repeated = part.len() > 1 || self.counts[part[0]].repeated.any();
            let choice = Expr::choice(part.iter().copied().map(Expr::Symbol));
            Expr::repeat(choice, !is_required(part), repeated)
        });
        (
            Order::Expression(Expr::seq(chain)),
            Reason::Chain { parents },
        )
    }

    fn exact(&self, succession: &Succession, scale: Scale) -> Option<Expr> {
        let ample = self.counts.len() <= EXACT_NAMES
            && succession.rarest_step() >= EXACT_TRANSITION
            && (self.counts.iter()).all(|child| scale.evidence(&child.seen) >= EXACT_EVIDENCE);
        let dfa = ample.then(|| succession.automaton().determinize())??;
        let expression = content::single_occurrence(&dfa)?;
        // Two orders of the same children make a cycle, but no evidence that they repeat.
        let bounds = expression.bounds();
        let invents_repeats = |(&symbol, &(_, repeatable)): (&Symbol, &(bool, bool))| {
            repeatable && !self.counts[symbol].repeated.any()
        };
        (!bounds.iter().any(invents_repeats)).then_some(expression)
    }

    fn repeated_choice(&self, required: bool) -> Order {
        Order::repeated_choice(0..self.counts.len(), required)
    }
}
