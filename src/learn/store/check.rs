//! Holds a loaded model to what is true of every learned one, so that later stages may rely on it.
//!
//! Most of it is one law: what goes in comes out. Each state is left as often as it is entered,
//! and each module occurs as often as it is called, but for the calls that are presumed after a cut.
//! As every count is positive and everything is reachable, each state leads to an exit.

use std::collections::BTreeMap;

use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::name::{Name, XMLNS, XSI};
use crate::learn::model::{Ancestry, Model, Module, Siblings, Step, Tally, Values, is_usable_type};

/// What is wrong with a file, in words.
pub type Damage = String;

/// The most elements and attributes in a model. It leaves sums and percentages room in 64 bits.
pub const MAX_COUNT: u64 = 1 << 50;

pub fn require(holds: bool, flaw: &str) -> Result<(), Damage> {
    if holds { Ok(()) } else { Err(flaw.to_owned()) }
}

/// Refuses a sum of models that no file may hold.
pub fn check_total(model: &Model) -> Result<(), Error> {
    let tallies = model.modules.values().flat_map(|module| {
        let attributes = module.attributes.values().map(|attribute| &attribute.seen);
        attributes.chain([&module.seen])
    });
    let presumed = model.modules.values().map(|module| module.presumed);
    if presumed.fold(total(tallies), u64::saturating_add) <= MAX_COUNT {
        return Ok(());
    }
    let message = "the model counts more than 2^50 elements and attributes";
    Err(Error::new(ErrorKind::Model, message))
}

pub fn check(model: &Model) -> Result<(), Damage> {
    let start = model.modules.get(&Ancestry::default());
    check_start(start.ok_or("the start module is missing")?)?;
    for (ancestry, module) in &model.modules {
        let checked = check_states(module, model.locality.k)
            .and_then(|()| check_children(module))
            .and_then(|()| check_attributes(module))
            .and_then(|()| check_text(module));
        checked.map_err(|flaw| match ancestry.label() {
            Some(label) => format!("{flaw}, in a module of <{}>", label.name().local()),
            None => format!("{flaw}, in the start module"),
        })?;
    }
    check_calls(model)
}

fn check_start(start: &Module) -> Result<(), Damage> {
    let is_root_or_end = |(state, step): &(Siblings, Step)| {
        matches!(
            (&state.0[..], step),
            ([], Step::Element(_)) | ([_], Step::End)
        )
    };
    let holds_only_roots = start.transitions.keys().all(is_root_or_end)
        && start.seen.occurrences == start.seen.documents
        && start.with_content() == start.seen.occurrences
        && start.attributes.is_empty()
        && start.text.classes.is_empty();
    require(
        holds_only_roots,
        "a document holds more or less than one root",
    )
}

fn check_calls(model: &Model) -> Result<(), Damage> {
    let mut calls = BTreeMap::from([(Ancestry::default(), model.documents())]);
    let mut pending = vec![Ancestry::default()];
    while let Some(caller) = pending.pop() {
        let module = model.modules.get(&caller);
        for (name, child) in &module.ok_or("a module that is called is missing")?.children {
            for (label, _, count) in child.calls(name) {
                let callee = model.callee(&caller, label);
                flow_into(callee, count, &mut calls, &mut pending);
            }
        }
    }
    let accounted = |module: &Module| module.seen.occurrences.saturating_add(module.presumed);
    let occurrences = (model.modules.iter()).map(|(name, module)| (name, accounted(module)));
    let all_occur = (model.modules.values()).all(|it| it.seen.any() || it.presumed == 0);
    require(
        all_occur && occurrences.eq(calls.iter().map(|(name, &count)| (name, count))),
        "a module does not occur as often as it is called",
    )
}

fn check_states(module: &Module, k: usize) -> Result<(), Damage> {
    require(
        module.nil.saturating_add(module.unread) <= module.seen.occurrences,
        "more elements are nil than occur",
    )?;
    let mut entered = BTreeMap::from([(Siblings::default(), module.with_content())]);
    let mut pending = vec![Siblings::default()];
    let mut leaving: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for ((state, step), transition) in &module.transitions {
        let is_text = *step == Step::Text;
        require(
            is_text != transition.datatypes.is_empty(),
            "datatypes are missing or out of place",
        )?;
        require(
            !is_text || state.0.last() != Some(step),
            "text follows text",
        )?;
        leaving
            .entry(state)
            .or_default()
            .push((step, &transition.seen));
    }
    while let Some(state) = pending.pop() {
        for &(step, seen) in leaving.get(&state).into_iter().flatten() {
            if *step != Step::End {
                let target = state.after(step.clone(), k);
                flow_into(target, seen.occurrences, &mut entered, &mut pending);
            }
        }
    }
    let entered = entered.iter().map(|(state, &count)| (state, count));
    let left = (leaving.iter()).map(|(&state, steps)| (state, total(steps.iter().map(|s| s.1))));
    let is_balanced = entered.filter(|&(_, count)| count > 0).eq(left);
    require(is_balanced, "a state is not left as often as it is entered")?;
    let is_entered = module.with_content() > 0 || leaving.is_empty();
    require(is_entered, "nil elements take transitions")
}

/// Counts arrivals at a state or module, and queues it at the first.
fn flow_into<T: Ord + Clone>(
    target: T,
    count: u64,
    arrivals: &mut BTreeMap<T, u64>,
    pending: &mut Vec<T>,
) {
    let sum = arrivals.entry(target).or_insert_with_key(|target| {
        pending.push(target.clone());
        0
    });
    *sum = sum.saturating_add(count);
}

fn check_children(module: &Module) -> Result<(), Damage> {
    let mut steps: BTreeMap<&Name, u64> = BTreeMap::new();
    for ((_, step), transition) in &module.transitions {
        if let Step::Element(name) = step {
            let sum = steps.entry(name).or_default();
            *sum = sum.saturating_add(transition.seen.occurrences);
        }
    }
    let occurrences = (module.children.iter()).map(|(name, child)| (name, child.seen.occurrences));
    require(
        occurrences.eq(steps),
        "the children do not agree with the transitions",
    )?;
    for (name, child) in &module.children {
        let (seen, repeated) = (child.seen.occurrences, child.repeated.occurrences);
        let adds_up = (child.seen.documents..=module.with_content()).contains(&child.present)
            && repeated <= child.present
            && child.present + repeated <= seen
            && (repeated > 0 || child.present == seen)
            && child.seen.documents <= module.seen.documents
            && is_position(child.positions, child.present, module.children.len());
        require(adds_up, "the counts of a child do not add up")?;
        let is_possible = name.namespace() != XMLNS && child.xsi_types.keys().all(is_usable_type);
        require(
            is_possible,
            "a child has a name or an xsi:type that cannot exist",
        )?;
    }
    Ok(())
}

fn check_attributes(module: &Module) -> Result<(), Damage> {
    for (name, attribute) in &module.attributes {
        let is_data = ![XSI, XMLNS].contains(&name.namespace())
            && (name.namespace(), name.local()) != ("", "xmlns");
        require(is_data, "an attribute has a reserved name")?;
        let seen = attribute.seen.occurrences;
        let adds_up = seen <= module.seen.occurrences
            && attribute.seen.documents <= module.seen.documents
            && seen == count_values(&attribute.values)?
            && is_position(attribute.positions, seen, module.attributes.len());
        require(adds_up, "the counts of an attribute do not add up")?;
    }
    Ok(())
}

fn check_text(module: &Module) -> Result<(), Damage> {
    let leaves = count_values(&module.text)?;
    let parents = module.with_content().checked_sub(leaves);
    let steps_on_text = module
        .transitions
        .keys()
        .any(|(_, step)| *step == Step::Text);
    let adds_up = steps_on_text == module.has_text()
        && parents.is_some_and(|parents| {
            module.mixed.occurrences <= parents
                && (parents == 0) == module.children.is_empty()
                && module.children.values().all(|c| c.present <= parents)
        });
    require(adds_up, "the counts of the text do not add up")
}

fn count_values(values: &Values) -> Result<u64, Damage> {
    let filled = total(values.filled().map(|class| &class.seen));
    let words = values.distinct.as_ref();
    let adds_up = words.is_none_or(|words| total(words.values()) == filled);
    require(adds_up, "the words do not agree with the classes")?;
    Ok(total(values.classes.iter().map(|class| &class.seen)))
}

/// Whether `count` positions among so many `names` can have this `sum`.
fn is_position(sum: u64, count: u64, names: usize) -> bool {
    sum <= count.saturating_mul(names as u64 - 1)
}

fn total<'t>(tallies: impl Iterator<Item = &'t Tally>) -> u64 {
    tallies.fold(0, |sum, tally| sum.saturating_add(tally.occurrences))
}
