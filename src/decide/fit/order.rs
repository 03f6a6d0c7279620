//! From the facts about a type's children to its content model.

use std::collections::BTreeSet;

use super::alternation::{Turns, turns};
use super::evidence::{Scale, share};
use super::succession::{Succession, Symbols, automaton};
use super::thresholds::*;
use crate::base::name::Name;
use crate::decide::grammar::{Order, Reason, Widening};
use crate::language::content::{self, Expr, Inexact, Symbol};
use crate::language::quirks::{MAX_OPTIONAL_RUN, MAX_SEQUENCE};
use crate::learn::model::{Child, Combine, Module, Step, Tally};

/// A type's facts, and the symbols of its children.
pub struct Children<'f> {
    facts: &'f Module,
    symbols: Symbols<'f>,
    names: Vec<&'f Name>,
    /// By symbol.
    counts: Vec<&'f Child>,
    /// The last symbol stands for all children from other namespaces.
    has_wildcard: bool,
}

impl<'f> Children<'f> {
    /// The names from `declared` on share one symbol, that of the wildcard.
    pub fn new(facts: &'f Module, names: &[&'f Name], declared: usize) -> Self {
        let symbols = names.iter().enumerate();
        let kept = &names[..names.len().min(declared + 1)];
        Self {
            facts,
            counts: kept.iter().map(|name| &facts.children[name]).collect(),
            names: kept.to_vec(),
            symbols: symbols
                .map(|(index, &name)| (name, index.min(declared)))
                .collect(),
            has_wildcard: declared < names.len(),
        }
    }

    /// The learned language, or the nearest that XSD can say.
    pub fn tight(&self, k: usize) -> (Order, Reason) {
        if self.names.len() > MAX_SEQUENCE {
            return (self.repeated_choice(false), self.too_many());
        }
        let nfa = automaton(self.facts, &self.symbols, k);
        let dfa = nfa.determinize().ok_or(Inexact::TooLarge);
        let widened = |why| (content::widen(&nfa), Reason::Widened(why));
        let (expression, reason) = match dfa.and_then(|dfa| content::exact(&dfa)) {
            Ok(expression) => {
                let counts = self.facts.transitions.values().map(|t| t.seen.occurrences);
                let rarest_transition = counts.min().unwrap_or(0);
                (expression, Reason::Exact { rarest_transition })
            }
            Err(Inexact::NoDeterministicExpression) => widened(Widening::NoDeterministicExpression),
            Err(Inexact::TooLarge) => widened(Widening::ExpressionTooLarge),
        };
        (Order::Expression(expression), reason)
    }

    pub fn loose(&self) -> (Order, Reason) {
        (self.repeated_choice(false), Reason::Loose)
    }

    /// The first rung of the ladder that the evidence reaches. `repeating` has the names that
    /// repeat anywhere in the samples.
    pub fn balanced(
        &self,
        scale: Scale,
        demands: bool,
        repeating: &BTreeSet<&Name>,
    ) -> (Order, Reason) {
        let succession =
            is_structured(self.facts).then(|| Succession::new(self.facts, &self.symbols));
        let Some(succession) = succession.flatten() else {
            let (with_text, of) = (self.facts.with_text(), self.facts.with_content());
            return (self.repeated_choice(false), Reason::Mixed { with_text, of });
        };
        if let Some(expression) = self.exact(&succession, scale) {
            let rarest_transition = succession.rarest_step();
            let reason = Reason::Exact { rarest_transition };
            return (Order::Expression(expression), reason);
        }
        self.chain(&succession, demands, repeating)
    }

    /// The strongly connected parts in turn, or one of them, unless their order is worth too
    /// little. Only with `demands` is any required.
    fn chain(
        &self,
        succession: &Succession,
        demands: bool,
        repeating: &BTreeSet<&Name>,
    ) -> (Order, Reason) {
        let parents = self.facts.with_content();
        let mut parts = succession.parts();
        let rounds = self.join_turns(succession, &mut parts);
        let steps = succession.steps_between(&parts);
        let settled = steps.iter().filter(|&&(.., count)| count >= SETTLED);
        let after_settled: Vec<_> = settled.map(|&(_, to, _)| to).collect();
        let against = self.reason_against_order(&parts, after_settled.len());
        if let Some(reason) = against.filter(|_| rounds.is_none()) {
            return (self.unordered(demands), reason);
        }
        let is_exclusive = steps.is_empty() && parts.len() == self.names.len() && parts.len() > 1;
        let is_choice = is_exclusive && demands && parents >= SETTLED;
        let mut unmet = 0;
        if rounds.is_none() {
            parts = self.absorb_chance(parts, &after_settled);
            if !is_choice && self.names.len() <= MAX_OPTIONAL_RUN {
                unmet = self.join_unmet(succession, &mut parts, repeating);
            }
        }
        let is_required = |part: &[Symbol]| {
            let always = |&symbol: &Symbol| self.counts[symbol].present == parents;
            demands
                && !self.is_wildcard(part[0])
                && (part.iter().any(always) || succession.entries(part) == parents)
        };
        let optional = parts.iter().filter(|part| !is_required(part)).flatten();
        if optional.count() > MAX_OPTIONAL_RUN || self.names.len() > MAX_SEQUENCE {
            return (self.repeated_choice(demands), self.too_many());
        }

        // A child seen a few times has had little chance to repeat here as it does elsewhere.
        let may_repeat = |symbol: Symbol| {
            let is_rare = self.counts[symbol].present < RARE_OCCURRENCES.min(parents);
            self.repeats(symbol) || (is_rare && repeating.contains(self.names[symbol]))
        };
        let member = |part: &Vec<Symbol>| {
            let choice =
                |names: &Vec<Symbol>| Expr::choice(names.iter().copied().map(Expr::Symbol));
            let round = match &rounds {
                Some(turns) if part.contains(&turns[0][0]) => Expr::seq(turns.iter().map(choice)),
                _ => choice(part),
            };
            Expr::repeat(round, false, part.len() > 1 || may_repeat(part[0]))
        };
        if is_choice {
            let choice = Expr::choice(parts.iter().map(member));
            let expression = Expr::repeat(choice, self.can_be_childless(), false);
            return (Order::Expression(expression), Reason::Exclusive { parents });
        }
        let link = |part: &Vec<Symbol>| Expr::repeat(member(part), !is_required(part), false);
        let chain = Expr::seq(parts.iter().map(link));
        let reason = match rounds {
            Some(turns) => Reason::Alternating { turns: turns.len() },
            None if unmet > 0 => Reason::Unmet { children: unmet },
            None => Reason::Chain { parents },
        };
        (Order::Expression(chain), reason)
    }

    /// Joins neighbours that were never seen together, and so have no known order, if one of them
    /// repeats. Others would lose more by their bounds than they gain.
    fn join_unmet(
        &self,
        succession: &Succession,
        parts: &mut Vec<Vec<Symbol>>,
        repeating: &BTreeSet<&Name>,
    ) -> usize {
        let parents = self.facts.with_content();
        let met: BTreeSet<_> = succession.steps().map(|(from, to, _)| (from, to)).collect();
        let is_unmet = |a: Symbol, b: Symbol| {
            let meetings = self.counts[a].present as f64 * share(self.counts[b].present, parents);
            !met.contains(&(Some(a), Some(b))) && meetings < MISSED_MEETINGS && !self.is_wildcard(b)
        };
        let repeats =
            |symbol: Symbol| self.repeats(symbol) || repeating.contains(self.names[symbol]);
        let mut joined = BTreeSet::new();
        parts.dedup_by(|next, run| {
            let (&[b], Some(&a)) = (&next[..], run.last()) else {
                return false;
            };
            let joins = (run.len() == 1 || joined.contains(&a))
                && (repeats(a) || repeats(b))
                && run.iter().all(|&a| is_unmet(a, b));
            if joins {
                run.push(b);
                joined.extend([a, b]);
            }
            joins
        });
        parts.iter_mut().for_each(|part| part.sort());
        joined.len()
    }

    /// If the only children that change places take turns, makes all of those one part.
    fn join_turns(&self, succession: &Succession, parts: &mut Vec<Vec<Symbol>>) -> Option<Turns> {
        let mut cyclic = (0..parts.len()).filter(|&index| parts[index].len() > 1);
        let index = cyclic
            .next()
            .filter(|_| cyclic.next().is_none() && !self.has_wildcard)?;
        let turns = turns(succession, &parts[index])?;
        let all = BTreeSet::from_iter(turns.concat());
        parts[index] = all.iter().copied().collect();
        parts.retain(|part| part.len() > 1 || !all.contains(&part[0]));
        Some(turns)
    }

    fn exact(&self, succession: &Succession, scale: Scale) -> Option<Expr> {
        let ample = self.names.len() <= EXACT_NAMES
            && !self.has_wildcard
            && succession.rarest_step() >= EXACT_TRANSITION
            && (self.counts.iter()).all(|child| scale.evidence(&child.seen) >= EXACT_EVIDENCE);
        let dfa = ample.then(|| succession.automaton().determinize())??;
        let expression = content::single_occurrence(&dfa)?;
        // Two orders of the same children make a cycle, but no evidence that they repeat.
        let mut bounds = expression.bounds().into_iter();
        let invents_repeats =
            bounds.any(|(symbol, (_, repeatable))| repeatable && !self.repeats(symbol));
        (!invents_repeats).then_some(expression)
    }

    /// Children that change places form a repeated choice within a chain, and so lose their
    /// bounds. Where that costs more than the rest of the order is worth, there is no chain.
    fn reason_against_order(&self, parts: &[Vec<Symbol>], settled_steps: usize) -> Option<Reason> {
        let cyclic = || parts.iter().filter(|part| part.len() > 1).flatten();
        let (on_cycles, names) = (cyclic().count(), self.names.len());
        if self.anything_repeats() {
            let is_chance = settled_steps == 0 && self.is_mostly_cyclic(parts);
            return is_chance.then_some(Reason::AnyOrderAndNumber { on_cycles, names });
        }
        let settled = cyclic()
            .map(|&symbol| self.counts[symbol].present)
            .filter(|&n| n >= SETTLED);
        let lost_bounds: usize = settled
            .map(|n| 1 + usize::from(n == self.facts.with_content()))
            .sum();
        let keeps_order =
            settled_steps >= CHAIN_STEPS && settled_steps * BOUNDS_PER_STEP > lost_bounds;
        (on_cycles > 0 && !keeps_order).then_some(Reason::AnyOrder { on_cycles, names })
    }

    fn is_mostly_cyclic(&self, parts: &[Vec<Symbol>]) -> bool {
        let on_cycles: usize = parts.iter().map(Vec::len).filter(|&size| size > 1).sum();
        on_cycles as f64 >= UNORDERED_SHARE * self.names.len() as f64
    }

    /// Where most children change places, the others join them unless a settled step lies between.
    /// `cuts` has the parts that such a step leads to.
    fn absorb_chance(&self, parts: Vec<Vec<Symbol>>, cuts: &[usize]) -> Vec<Vec<Symbol>> {
        if !self.is_mostly_cyclic(&parts) {
            return parts;
        }
        let cuts: BTreeSet<_> = cuts.iter().copied().chain([0, parts.len()]).collect();
        let mut absorbed = Vec::new();
        for (&start, &end) in cuts.iter().zip(cuts.iter().skip(1)) {
            let run = &parts[start..end];
            if run.iter().all(|part| part.len() == 1) {
                absorbed.extend_from_slice(run);
            } else {
                absorbed.push(Vec::from_iter(BTreeSet::from_iter(run.concat())));
            }
        }
        absorbed
    }

    fn unordered(&self, demands: bool) -> Order {
        if self.anything_repeats() || self.names.len() > MAX_SEQUENCE {
            return self.repeated_choice(demands);
        }
        let is_required = |child: &&Child| demands && child.present == self.facts.with_content();
        let required = self.counts.iter().map(is_required).collect();
        Order::All { required }
    }

    /// With `demands`, one child is required if every parent had one.
    fn repeated_choice(&self, demands: bool) -> Order {
        Order::repeated_choice(0..self.names.len(), demands && !self.can_be_childless())
    }

    fn too_many(&self) -> Reason {
        let members = self.names.len();
        Reason::Widened(Widening::TooManyMembers { members })
    }

    fn can_be_childless(&self) -> bool {
        !self.facts.text.classes.is_empty()
    }

    fn is_wildcard(&self, symbol: Symbol) -> bool {
        self.has_wildcard && symbol + 1 == self.names.len()
    }

    fn repeats(&self, symbol: Symbol) -> bool {
        self.counts[symbol].repeated.any() || self.is_wildcard(symbol)
    }

    fn anything_repeats(&self) -> bool {
        (0..self.names.len()).any(|symbol| self.repeats(symbol))
    }
}

/// Whether the order of the children matters more than the text between them.
pub fn is_structured(facts: &Module) -> bool {
    let parents = facts.with_content();
    // An element that holds either text or children is a record where it holds children.
    let leaves = facts.text.tally();
    let records = parents.saturating_sub(leaves.occurrences);
    let steps = |is_text| {
        let steps = facts.transitions.iter();
        let steps = steps.filter(|((_, step), _)| (*step == Step::Text) == is_text);
        Tally::pooled(steps.map(|(_, transition)| &transition.seen)).occurrences
    };
    share(facts.with_text(), parents) <= STRAY_TEXT
        || (records >= SETTLED && share(facts.mixed.occurrences, records) <= STRAY_TEXT)
        || (!facts.text.has_text() && share(steps(true), steps(false)) <= STRAY_GAPS)
}
