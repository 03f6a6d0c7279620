//! Ends the elements that a cut left open, in the way that whole ones end.
//!
//! Closing them where they stand would make all that they lack optional. So each is led on to an
//! exit by known transitions, past the children that every whole element has. Those are *presumed*:
//! they count in their parent, but their own modules get no occurrence and so no value.
//!
//! After `<r><a/><b/></r>`, the cut `<r><a/>` goes on by `b` and ends there. Only where no
//! transition leads on is one added. All documents must have been counted before this is done, or
//! the result would depend on their order.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::{Child, Label, Model, Module, Siblings, Step, Tally};
use crate::base::name::Name;

/// The steps that the searches in a model may take. Past it, elements end where they stand.
const MOST_WORK: usize = 5_000_000;

/// An element that was open when its document was cut off, and had children.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unfinished {
    pub state: Siblings,
    /// With whether each was repeated.
    pub children: BTreeMap<Name, bool>,
}

impl Model {
    /// Must be called once all learners' models have been added up.
    pub fn end_unfinished(&mut self) {
        let (mut presumed, mut work) = (Vec::new(), MOST_WORK);
        for (ancestry, module) in &mut self.modules {
            if !module.unfinished.is_empty() {
                let calls = Ending::new(module, self.locality.k, &mut work).end_all();
                presumed.push((ancestry.clone(), calls));
            }
        }
        for (caller, calls) in presumed {
            for (label, count) in calls {
                let callee = self.callee(&caller, label);
                self.modules.entry(callee).or_default().presumed += count;
            }
        }
    }
}

/// The work on one module.
struct Ending<'a> {
    module: &'a mut Module,
    k: usize,
    work: &'a mut usize,
    steps: BTreeMap<Siblings, BTreeSet<Step>>,
    /// The elements that have ended, and how many of them have each child.
    ended: u64,
    present: BTreeMap<Name, u64>,
    presumed: BTreeMap<Label, u64>,
}

/// The states that a search has reached, each with the state and step that it came by.
type Trail = BTreeMap<Siblings, Option<(Siblings, Step)>>;

impl<'a> Ending<'a> {
    fn new(module: &'a mut Module, k: usize, work: &'a mut usize) -> Self {
        let mut steps = BTreeMap::<_, BTreeSet<_>>::new();
        for (state, step) in module.transitions.keys().cloned() {
            steps.entry(state).or_default().insert(step);
        }
        let children = module.children.iter();
        let mut present =
            BTreeMap::from_iter(children.map(|(name, it)| (name.clone(), it.present)));
        for (element, count) in &module.unfinished {
            for name in element.children.keys() {
                *present.entry(name.clone()).or_default() -= count;
            }
        }
        let ended = module.with_content() - module.unfinished.values().sum::<u64>();
        Self {
            module,
            k,
            work,
            steps,
            ended,
            present,
            presumed: BTreeMap::new(),
        }
    }

    /// Returns the calls that were presumed.
    fn end_all(mut self) -> BTreeMap<Label, u64> {
        let mut elements = Vec::from_iter(std::mem::take(&mut self.module.unfinished));
        // If none is whole, the one that got furthest shows the others the way.
        elements.sort_by_key(|(element, _)| Reverse(element.children.len()));
        for (mut element, count) in elements {
            self.end(&mut element, count);
            self.ended += count;
            for name in element.children.into_keys() {
                *self.present.entry(name).or_default() += count;
            }
        }
        self.presumed
    }

    fn end(&mut self, element: &mut Unfinished, count: u64) {
        let mut lacking = self.lacking(element);
        while !lacking.is_empty() && *self.work > 0 {
            let wanted = BTreeSet::from_iter(lacking.iter().cloned());
            let way = self.way(element, |step| wanted.contains(step));
            for step in way.unwrap_or_else(|| vec![lacking[0].clone()]) {
                *self.work = self.work.saturating_sub(lacking.len());
                lacking.retain(|it| *it != step);
                self.take(element, step, count);
            }
        }
        let way = self.way(element, |step| *step == Step::End);
        for step in way.unwrap_or_else(|| vec![Step::End]) {
            self.take(element, step, count);
        }
    }

    /// The children that all ended elements have and this one has yet to get, in their usual order.
    /// Those that it has passed over are truly missing.
    fn lacking(&mut self, element: &Unfinished) -> Vec<Step> {
        if self.ended == 0 || *self.work == 0 {
            return Vec::new();
        }
        let mut ahead = BTreeSet::new();
        self.search(&element.state, &BTreeSet::new(), |step| {
            ahead.insert(step.clone());
            false
        });
        *self.work = self.work.saturating_sub(self.present.len());
        let is_lacking = |&(name, _): &(&Name, &Child)| {
            self.present[name] == self.ended && !element.children.contains_key(name)
        };
        let mut children = Vec::from_iter(self.module.children.iter().filter(is_lacking));
        children.sort_by_key(|(_, child)| child.positions / child.present);
        let steps = children
            .into_iter()
            .map(|(name, _)| Step::Element(name.clone()));
        let is_off_the_path = !ahead.contains(&Step::End);
        steps
            .filter(|step| is_off_the_path || ahead.contains(step))
            .collect()
    }

    /// The shortest way to a goal that repeats no child which has never been repeated.
    fn way(&mut self, from: &Unfinished, is_goal: impl Fn(&Step) -> bool) -> Option<Vec<Step>> {
        *self.work = self.work.saturating_sub(from.children.len());
        let is_single = |name: &&Name| !self.module.children[*name].repeated.any();
        let barred = from
            .children
            .keys()
            .filter(is_single)
            .cloned()
            .map(Step::Element);
        self.search(&from.state, &barred.collect(), is_goal)
    }

    /// Breadth first.
    fn search(
        &mut self,
        start: &Siblings,
        barred: &BTreeSet<Step>,
        mut is_goal: impl FnMut(&Step) -> bool,
    ) -> Option<Vec<Step>> {
        let mut trail = Trail::from([(start.clone(), None)]);
        let mut pending = VecDeque::from([start.clone()]);
        while let Some(state) = pending.pop_front() {
            for step in self.steps.get(&state).into_iter().flatten() {
                *self.work = self.work.checked_sub(1)?;
                if is_goal(step) {
                    return Some(retrace(&trail, &state, step));
                }
                let next = state.after(step.clone(), self.k);
                if *step != Step::End && !barred.contains(step) && !trail.contains_key(&next) {
                    trail.insert(next.clone(), Some((state.clone(), step.clone())));
                    pending.push_back(next);
                }
            }
        }
        None
    }

    fn take(&mut self, element: &mut Unfinished, step: Step, count: u64) {
        let module = &mut *self.module;
        let add = |tally: &mut Tally| {
            if !tally.any() {
                (tally.documents, tally.first) = (1, module.seen.first.clone());
            }
            tally.occurrences += count;
        };
        let state = element.state.clone();
        element.state = state.after(step.clone(), self.k);
        self.steps
            .entry(state.clone())
            .or_default()
            .insert(step.clone());
        add(&mut module
            .transitions
            .entry((state, step.clone()))
            .or_default()
            .seen);
        let Step::Element(name) = step else { return };

        let child = module.children.entry(name.clone()).or_default();
        add(&mut child.seen);
        let label = match child
            .xsi_types
            .iter_mut()
            .next()
            .filter(|_| child.bare == 0)
        {
            Some((xsi_type, seen)) => {
                add(seen);
                Label::Type(xsi_type.clone())
            }
            None => {
                child.bare += count;
                Label::Element(name.clone())
            }
        };
        *self.presumed.entry(label).or_default() += count;
        let (position, had) = (
            element.children.len() as u64,
            element.children.get(&name).copied(),
        );
        match had {
            None => {
                child.present += count;
                child.positions += position * count;
            }
            Some(false) => add(&mut child.repeated),
            Some(true) => {}
        }
        element.children.insert(name, had.is_some());
    }
}

fn retrace(trail: &Trail, state: &Siblings, last: &Step) -> Vec<Step> {
    let back = std::iter::successors(trail[state].as_ref(), |(state, _)| trail[state].as_ref());
    let mut steps = Vec::from_iter(
        [last]
            .into_iter()
            .chain(back.map(|(_, step)| step))
            .cloned(),
    );
    steps.reverse();
    steps
}
