//! Gives a type its children: a wildcard, or their declarations and a content model.

use std::cmp::Reverse;

use super::Types;
use crate::base::name::Name;
use crate::decide::fit::Fit;
use crate::decide::fit::data_names::Names;
use crate::decide::fit::evidence::{Support, share};
use crate::decide::fit::global_names::sole_element;
use crate::decide::fit::open::{extension_point, is_guest};
use crate::decide::fit::order::Children;
use crate::decide::fit::thresholds::{SETTLED, SINGLES};
use crate::decide::grammar::{Content, Element, Order, Reason, Type, Widening};
use crate::decide::hints::{is_plural, names_list_of};
use crate::language::content::Expr;
use crate::learn::model::Module;

impl<'m> Types<'_, 'm> {
    pub(super) fn add_children(&self, fitted: &mut Type, support: Support) {
        let (facts, pool) = (&*fitted.facts, fitted.modules[0]);
        let mixed = facts.needs_mixed();
        if let Some(reason) = self.reason_for_wildcard(fitted) {
            fitted.content = Content::Children {
                mixed,
                order: Order::Wildcard,
            };
            fitted.reasons.push(reason);
            return;
        }
        let extension = self.extension_point(fitted);
        let host = extension.as_ref().map(|&(element, _)| element);
        let is_extension = |name: &Name| host.is_some_and(|host| is_guest(name, host));
        let (names, declared) = usual_order(facts, is_extension);
        let children = Children::new(facts, &names, declared);
        let mut guesses = Vec::new();
        let (order, reason) = match self.fit {
            Fit::Tight => children.tight(self.graph.model.locality.k),
            Fit::Balanced => {
                let (mut order, reason) =
                    children.balanced(self.scale, support == Support::Ample, &self.repeating);
                guesses.extend(make_list(&mut order, fitted, &names[..declared]));
                (order, reason)
            }
            Fit::Loose => children.loose(),
        };
        let element = |name: &&Name| Element {
            extension: is_extension(name),
            ..self.element(pool, name)
        };
        fitted.children = names.iter().map(element).collect();
        fitted.content = Content::Children { mixed, order };
        if facts.has_text() && !matches!(reason, Reason::Mixed { .. }) {
            fitted.reasons.push(Reason::Mixed {
                with_text: facts.with_text(),
                of: facts.with_content(),
            });
        }
        // A value that stood once in each sample may well come twice.
        let alternates = matches!(reason, Reason::Alternating { .. });
        if guesses.is_empty() || !matches!(reason, Reason::Exact { .. }) {
            fitted.reasons.push(reason);
        }
        fitted.reasons.extend(guesses);
        fitted.reasons.extend(extension.map(|(_, reason)| reason));
        if self.fit == Fit::Balanced && !alternates {
            self.mark_singles(fitted);
        }
    }

    /// The type's element, if children from other namespaces are to be let through.
    fn extension_point(&self, fitted: &Type) -> Option<(&'m Name, Reason)> {
        let element =
            sole_element(self.graph, &fitted.modules).filter(|_| self.may_open(fitted))?;
        let reason = extension_point(&fitted.facts, element, self.scale)?;
        let is_global = |name| !is_guest(name, element) || self.pools.is_united(name);
        (fitted.facts.children.keys().all(is_global)).then_some((element, reason))
    }

    /// Whether a guess may give the type a wildcard for children.
    fn may_open(&self, fitted: &Type) -> bool {
        let is_closed = |&id| self.overrides.closed.contains(self.graph.ancestry(id));
        self.fit != Fit::Tight && !fitted.modules.iter().any(is_closed)
    }

    /// Marks the commonest children that never repeat, though the content model lets them.
    fn mark_singles(&self, fitted: &mut Type) {
        let bounds = fitted.bounds();
        let mut singles = Vec::new();
        for (element, (_, repeatable)) in fitted.children.iter_mut().zip(bounds) {
            let child = &fitted.facts.children[&element.name];
            let is_settled = child.present >= SETTLED && !self.scale.is_thin(&child.seen);
            let is_item = (fitted.reasons.iter())
                .any(|reason| matches!(reason, Reason::List { item, .. } if *item == element.name));
            if repeatable && is_settled && !child.repeated.any() && !is_item {
                singles.push((child.present, element));
            }
        }
        singles.sort_by_key(|&(present, _)| Reverse(present));
        for (_, element) in singles.into_iter().take(SINGLES) {
            element.single = true;
        }
    }

    fn reason_for_wildcard(&self, fitted: &Type) -> Option<Reason> {
        let (facts, pool) = (&*fitted.facts, fitted.modules[0]);
        let is_lax = (fitted.modules.iter()).any(|id| self.any_type_modules.contains(id));
        let with_type = |(name, child)| {
            let called = self.element(pool, name).bare;
            (name, child, called.map(|id| &*self.facts[id.0]))
        };
        let names = Names {
            parent: local_name(fitted),
            parents: facts.with_content(),
            children: facts.children.iter().map(with_type).collect(),
            scale: self.scale,
        };
        match (facts.children.keys()).find_map(|name| self.undeclarable(pool, name)) {
            Some(name) => Some(Reason::Widened(Widening::Undeclarable(name))),
            None if !self.may_open(fitted) || is_lax => None,
            None => names.are_data(),
        }
    }
}

fn local_name(fitted: &Type) -> &str {
    (fitted.label.as_ref()).map_or("", |label| label.name().local())
}

/// Lets the item of a list repeat and be left out, if the names say that there is one.
fn make_list(order: &mut Order, fitted: &Type, names: &[&Name]) -> Option<Reason> {
    let (parent, is_only) = (local_name(fitted), fitted.facts.children.len() == 1);
    let is_item = |name: &&Name| {
        let repeats = fitted.facts.children[name].repeated.any();
        names_list_of(parent, name.local(), is_only) || (is_only && repeats && is_plural(parent))
    };
    let item = names.iter().position(is_item)?;
    let (is_required, is_repeatable) = match order {
        Order::Expression(expression) => expression.bounds()[&item],
        Order::All { required } => (required[item], false),
        Order::Wildcard => return None,
    };
    if is_repeatable && !is_required {
        return None;
    }
    *order = match &*order {
        Order::Expression(expression) => {
            let list = expression.map(|symbol| match symbol == item {
                true => Expr::repeat(Expr::Symbol(symbol), is_required, !is_repeatable),
                false => Expr::Symbol(symbol),
            });
            Order::Expression(Some(list).filter(Expr::is_deterministic)?)
        }
        // No member of `xs:all` can repeat.
        _ => Order::repeated_choice(0..names.len(), false),
    };
    Some(Reason::List {
        item: names[item].clone(),
        repeats: !is_repeatable,
        may_be_empty: is_required,
    })
}

/// The names of the children by their mean position, with the extensions last, and how many are no
/// extensions.
fn usual_order(facts: &Module, is_extension: impl Fn(&Name) -> bool) -> (Vec<&Name>, usize) {
    let position =
        |name: &Name| share(facts.children[name].positions, facts.children[name].present);
    let mut names: Vec<_> = facts.children.keys().collect();
    names.sort_by(|a, b| position(a).total_cmp(&position(b)));
    names.sort_by_key(|name| is_extension(name));
    let declared = names.partition_point(|name| !is_extension(name));
    (names, declared)
}
