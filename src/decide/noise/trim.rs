//! Trimming: which of a module's facts are noise.
//!
//! Something is, if under a share of the occurrences show it. Many rare things of one kind are a
//! long tail, not noise, so the rest must also be a clear majority.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::strays::take_strays;
use super::{Cleaning, Field, Noise, Omission, is_sure_slip};
use crate::base::name::Name;
use crate::language::content::reachable;
use crate::learn::model::{Ancestry, Combine, Model, Module, Overlap, Step, Tally, Values};

/// The rare things of one kind may add up to so many times the share, but to no more than this.
const TRIMMED_SHARES: f64 = 3.0;
const TRIMMED_MOST: f64 = 0.25;
/// A rare child of a list is compared with so many of its commonest items.
const COMPARED_NAMES: usize = 16;
/// The order of more children than this is left alone, since judging it takes quadratic time.
const ORDERED_MEMBERS: usize = 500;

/// A part of the whole, above none and under a half.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share(f64);

impl Share {
    pub fn new(share: f64) -> Option<Self> {
        (share > 0.0 && share < 0.5).then_some(Self(share))
    }

    pub(super) fn is_rare(self, count: u64, of: u64) -> bool {
        count > 0 && (count as f64) < self.0 * of as f64
    }

    /// Whether so many rare things leave a clear majority.
    pub(super) fn leaves_majority(self, counts: impl Iterator<Item = u64>, of: u64) -> bool {
        let most = (TRIMMED_SHARES * self.0).min(TRIMMED_MOST).max(self.0);
        (counts.fold(0, u64::saturating_add) as f64) < most * of as f64
    }
}

/// Takes the noise out of a model, and returns it. A child or attribute that `is_wanted` stays.
pub fn trim(
    cleaning: &mut Cleaning,
    share: Share,
    is_wanted: &dyn Fn(&Name) -> bool,
) -> Vec<Omission> {
    let mut omissions = Vec::new();
    for ancestry in &Vec::from_iter(cleaning.0.modules.keys().cloned()) {
        // What the first step takes out would count for the second as missing or out of order.
        let steps: [fn(&Finder<'_>) -> _; 2] = [|f| f.intruders(), |f| f.lapses()];
        for find in steps {
            let mut found: Vec<Omission> = find(&Finder {
                model: &cleaning.0,
                ancestry,
                module: &cleaning.0.modules[ancestry],
                share,
            });
            found.retain(|omission| match &omission.noise {
                Noise::Present(Field::Child(name) | Field::Attribute(name)) => !is_wanted(name),
                _ => true,
            });
            cleaning.take_out(&found);
            omissions.extend(found);
        }
        let module = (cleaning.0.modules.get_mut(ancestry)).expect("no module is dropped yet");
        let text = (module.children.is_empty()).then_some((Field::Text, &mut module.text));
        let attributes = (module.attributes.iter_mut())
            .map(|(name, attribute)| (Field::Attribute(name.clone()), &mut attribute.values));
        for (field, values) in text.into_iter().chain(attributes) {
            let of = values.tally().occurrences;
            let omission = |lot: Values| Omission {
                module: ancestry.clone(),
                seen: lot.tally(),
                noise: Noise::Values(field.clone(), Box::new(lot)),
                of,
                rule: None,
            };
            omissions.extend(take_strays(values, share).into_iter().map(omission));
        }
    }
    omissions
}

struct Finder<'a> {
    model: &'a Model,
    ancestry: &'a Ancestry,
    module: &'a Module,
    share: Share,
}

impl Finder<'_> {
    /// Children, attributes and text that few occurrences have.
    fn intruders(&self) -> Vec<Omission> {
        let names = &self.module.children;
        let children = names.keys().cloned().map(Field::Child);
        let attributes = (self.module.attributes.keys().cloned()).map(Field::Attribute);
        let mut found = self.minority(self.rare(children.map(Noise::Present)));
        let slips = self.slips_in_list();
        found.extend(
            slips
                .filter(|slip| !self.share.is_rare(slip.0, self.parents()))
                .map(|s| s.1),
        );
        let keeps_children = found.len() < names.len();
        found.extend(self.minority(self.rare(attributes.map(Noise::Present))));
        if keeps_children {
            let text = self.rare([Noise::Present(Field::Text)]).pop();
            found.extend(text.or_else(|| self.text_in_list()));
        }
        found
    }

    /// Members that few occurrences lack, repeat or put out of order.
    fn lapses(&self) -> Vec<Omission> {
        let (module, share) = (self.module, self.share);
        let mut noise = Vec::new();
        for (name, child) in &module.children {
            if share.is_rare(self.parents().saturating_sub(child.present), self.parents()) {
                noise.push(Noise::Missing(Field::Child(name.clone())));
            }
            noise.push(Noise::Repeated(name.clone()));
        }
        let written = module.attributes.iter().filter(|(_, a)| !a.defaulted);
        noise.extend(written.map(|(name, _)| Noise::Missing(Field::Attribute(name.clone()))));
        let mut found = self.rare(noise);
        if !module.has_text() && module.children.len() <= ORDERED_MEMBERS {
            found.extend(self.minority(self.steps_backwards()));
        }
        found
    }

    fn parents(&self) -> u64 {
        self.module.with_content()
    }

    fn rare(&self, noise: impl IntoIterator<Item = Noise>) -> Vec<Omission> {
        (noise.into_iter())
            .filter_map(|noise| Omission::find(noise, self.ancestry, self.model))
            .filter(|found| self.share.is_rare(found.seen.occurrences, found.of))
            .collect()
    }

    /// These things of one kind, unless they are a long tail.
    fn minority(&self, found: Vec<Omission>) -> Vec<Omission> {
        let counts = found.iter().map(|omission| omission.seen.occurrences);
        match self
            .share
            .leaves_majority(counts, self.module.seen.occurrences)
        {
            true => found,
            false => Vec::new(),
        }
    }

    /// A long list has too few parents to tell noise by, so there its items are counted. But what
    /// most of its parents have, such as a title, is no noise.
    fn is_exception(&self, parents: u64) -> bool {
        parents == 1 || parents < self.parents().div_ceil(2)
    }

    /// An `<itme>` among many `<item>`s, with the number of parents that have it.
    fn slips_in_list(&self) -> impl Iterator<Item = (u64, Omission)> {
        let children = &self.module.children;
        let mut items: Vec<_> = children.iter().filter(|c| c.1.repeated.any()).collect();
        items.sort_by_key(|(_, item)| Reverse(item.seen.occurrences));
        items.truncate(COMPARED_NAMES);
        let exceptions = children.iter().filter(|c| self.is_exception(c.1.present));
        exceptions.filter_map(move |(name, child)| {
            let count = child.seen.occurrences;
            let among = |item: &Tally| item.occurrences.saturating_add(count);
            let (_, item) = items.iter().find(|(common, item)| {
                self.share.is_rare(count, among(&item.seen)) && is_sure_slip(name, common)
            })?;
            let noise = Noise::Present(Field::Child(name.clone()));
            let omission = self.omission(noise, child.seen.clone(), among(&item.seen));
            Some((child.present, omission))
        })
    }

    /// Text after few of many children.
    fn text_in_list(&self) -> Option<Omission> {
        let module = self.module;
        let texts = module.transitions.iter().filter(|t| t.0.1 == Step::Text);
        let seen = Tally::pooled(texts.map(|(_, transition)| &transition.seen));
        let of = Tally::pooled(module.children.values().map(|child| &child.seen)).occurrences;
        (self.is_exception(module.with_text()) && self.share.is_rare(seen.occurrences, of))
            .then(|| self.omission(Noise::Present(Field::Text), seen, of))
    }

    /// The rare steps from a child to one that the common steps put before it.
    fn steps_backwards(&self) -> Vec<Omission> {
        let children = &self.module.children;
        let numbers: BTreeMap<&Name, usize> = children.keys().zip(0..).collect();
        let mut steps = BTreeMap::<_, Tally>::new();
        for ((state, step), transition) in &self.module.transitions {
            if let Some(pair) = state.0.last().and_then(Step::child).zip(step.child()) {
                (steps.entry(pair).or_default()).combine(&transition.seen, Overlap::Possible);
            }
        }
        let of = |(a, b): (&Name, &Name)| children[a].present.min(children[b].present);
        let (rare, common): (Vec<_>, Vec<_>) = (steps.into_iter())
            .partition(|(pair, seen)| self.share.is_rare(seen.occurrences, of(*pair)));
        let common: Vec<_> = (common.iter().map(|((a, b), _)| (numbers[a], numbers[b]))).collect();
        let mut later = BTreeMap::new();
        let mut precedes = |a: &Name, b: &Name| {
            let reach = || reachable(children.len(), common.iter().copied(), [numbers[a]]);
            later.entry(numbers[a]).or_insert_with(reach)[numbers[b]]
        };
        (rare.into_iter())
            .filter(|&((a, b), _)| precedes(b, a) && !precedes(a, b))
            .map(|((a, b), seen)| {
                self.omission(Noise::Order(a.clone(), b.clone()), seen, of((a, b)))
            })
            .collect()
    }

    fn omission(&self, noise: Noise, seen: Tally, of: u64) -> Omission {
        let module = self.ancestry.clone();
        Omission {
            module,
            noise,
            seen,
            of,
            rule: None,
        }
    }
}
