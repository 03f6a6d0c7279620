//! Renames the namespaces or elements of a model, as if its documents had been read with the new names.
//!
//! Where names fall together, their facts are added. That is what the documents would have given,
//! unless both names stood in one document, which a model does not record. Then counts of
//! documents and parents are estimates on the side that keeps every sample valid.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Ancestry, Attribute, Child, Combine, Label, Model, Module, Overlap, Siblings, Step, Tally,
};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::name::Name;

/// The steps that one module may take to show that two names never stand in one parent.
const MOST_STEPS: usize = 1_000_000;

impl Model {
    /// `new_name` gives the name of a namespace that is to have another. It fails if some element
    /// would then have an attribute twice.
    pub fn renamed(self, new_name: impl Fn(&str) -> Option<String>) -> Result<Model, Error> {
        let renamed = |namespace: &str| Some((namespace.to_owned(), new_name(namespace)?));
        let mut namespaces = BTreeSet::from_iter(self.names().map(Name::namespace));
        let mut labels = self.modules.keys().filter_map(Ancestry::label);
        if !labels.any(|label| label.name().namespace().is_empty()) {
            namespaces.remove("");
        }
        let renamer = Renamer {
            namespaces: namespaces.into_iter().filter_map(renamed).collect(),
            elements: &BTreeMap::new(),
        };
        match renamer.namespaces.is_empty() {
            true => Ok(self),
            false => self.renamed_by(&renamer),
        }
    }

    pub fn with_elements_renamed(&self, elements: &BTreeMap<Name, Name>) -> Result<Model, Error> {
        self.renamed_by(&Renamer {
            namespaces: BTreeMap::new(),
            elements,
        })
    }

    fn renamed_by(&self, renamer: &Renamer<'_>) -> Result<Model, Error> {
        let nests_namesakes = |ancestry: &Ancestry| {
            let falls_together = |pair: &[Label]| {
                pair[0] != pair[1] && renamer.label(&pair[0]) == renamer.label(&pair[1])
            };
            ancestry.0.windows(2).any(falls_together)
        };
        // Their levels were not told apart when they were learned.
        if self.levels && self.modules.keys().any(nests_namesakes) {
            return renamer.model(&self.clone().without_levels());
        }
        renamer.model(self)
    }
}

/// By old name, the new one.
struct Renamer<'e> {
    namespaces: BTreeMap<String, String>,
    elements: &'e BTreeMap<Name, Name>,
}

impl Renamer<'_> {
    fn element(&self, name: &Name) -> Name {
        (self.elements.get(name).cloned()).unwrap_or_else(|| self.name(name))
    }

    fn name(&self, name: &Name) -> Name {
        let new = self.namespaces.get(name.namespace());
        new.map_or_else(|| name.clone(), |new| Name::new(new.as_str(), name.local()))
    }

    /// One without a prefix has no namespace in any document.
    fn attribute(&self, name: &Name) -> Name {
        match name.namespace() {
            "" => name.clone(),
            _ => self.name(name),
        }
    }

    fn label(&self, label: &Label) -> Label {
        match label {
            Label::Element(name) => Label::Element(self.element(name)),
            Label::Type(name) => Label::Type(self.name(name)),
        }
    }

    fn step(&self, step: &Step) -> Step {
        match step {
            Step::Element(name) => Step::Element(self.element(name)),
            other => other.clone(),
        }
    }

    fn model(&self, old: &Model) -> Result<Model, Error> {
        let documents = old.documents();
        let mut model = Model {
            modules: BTreeMap::new(),
            prefixes: BTreeMap::new(),
            oddities: BTreeMap::new(),
            ..*old
        };
        for (ancestry, module) in &old.modules {
            let ancestry = Ancestry(ancestry.0.iter().map(|label| self.label(label)).collect());
            let sum = model.modules.entry(ancestry).or_default();
            let overlap = overlap(&sum.seen, &module.seen, documents);
            sum.combine(&self.module(module)?, overlap);
        }
        for ((namespace, prefix), uses) in &old.prefixes {
            let namespace = self.namespaces.get(namespace).unwrap_or(namespace);
            if !namespace.is_empty() {
                let key = (namespace.clone(), prefix.clone());
                (model.prefixes.entry(key).or_default()).combine(uses, Overlap::None);
            }
        }
        if let Some(namespace) = self.namespaces.get("") {
            let children = old.modules.values().flat_map(|module| &module.children);
            for (_, child) in children.filter(|(name, _)| name.namespace().is_empty()) {
                let key = (namespace.clone(), String::new());
                *model.prefixes.entry(key).or_default() += child.seen.occurrences;
            }
        }
        for ((oddity, name), seen) in &old.oddities {
            let sum = model
                .oddities
                .entry((*oddity, self.name(name)))
                .or_default();
            sum.combine(seen, overlap(sum, seen, documents));
        }
        Ok(model)
    }

    fn module(&self, old: &Module) -> Result<Module, Error> {
        let documents = old.seen.documents;
        let mut module = Module {
            transitions: BTreeMap::new(),
            children: self.children(old),
            attributes: BTreeMap::new(),
            ..old.clone()
        };
        for ((siblings, step), transition) in &old.transitions {
            let siblings = Siblings(siblings.0.iter().map(|step| self.step(step)).collect());
            let sum = module
                .transitions
                .entry((siblings, self.step(step)))
                .or_default();
            sum.combine(transition, overlap(&sum.seen, &transition.seen, documents));
        }
        for (name, attribute) in &old.attributes {
            let name = self.attribute(name);
            let sum: &mut Attribute = module.attributes.entry(name.clone()).or_default();
            sum.combine(attribute, overlap(&sum.seen, &attribute.seen, documents));
            if sum.seen.occurrences > old.seen.occurrences || name == Name::new("", "xmlns") {
                let message = format!("after renaming, an element has the attribute {name} twice");
                return Err(Error::new(ErrorKind::Usage, message));
            }
        }
        let others = module.attributes.len().saturating_sub(1) as u64;
        for attribute in module.attributes.values_mut() {
            attribute.positions =
                (attribute.positions).min(attribute.seen.occurrences.saturating_mul(others));
        }
        Ok(module)
    }

    fn children(&self, old: &Module) -> BTreeMap<Name, Child> {
        let mut namesakes = BTreeMap::<_, Vec<_>>::new();
        for name in old.children.keys() {
            namesakes.entry(self.element(name)).or_default().push(name);
        }
        let others = namesakes.len().saturating_sub(1) as u64;
        let mut paths = Paths::of(old);
        let child = |(name, olds): (Name, Vec<&Name>)| {
            let mut sum = Child::default();
            for &name in &olds {
                let child = self.child(&old.children[name]);
                sum.combine(&child, overlap(&sum.seen, &child.seen, old.seen.documents));
            }
            if olds.len() > 1 && paths.may_join(&olds) {
                sum = as_siblings(sum, olds.iter().map(|&name| &old.children[name]));
            }
            sum.positions = sum.positions.min(sum.present.saturating_mul(others));
            (name, sum)
        };
        namesakes.into_iter().map(child).collect()
    }

    fn child(&self, old: &Child) -> Child {
        let mut child = old.clone();
        child.xsi_types.clear();
        for (name, seen) in &old.xsi_types {
            let sum = child.xsi_types.entry(self.name(name)).or_default();
            sum.combine(seen, overlap(sum, seen, old.seen.documents));
        }
        child
    }
}

/// Two names are taken to come from different documents, unless there are too few for that.
fn overlap(one: &Tally, other: &Tally, documents: u64) -> Overlap {
    match one.documents + other.documents <= documents {
        true => Overlap::None,
        false => Overlap::Possible,
    }
}

/// The sum of children that may have stood side by side: as few parents as is certain, and
/// repeated in one of them at least.
fn as_siblings<'m>(mut sum: Child, parts: impl Iterator<Item = &'m Child> + Clone) -> Child {
    let present = parts.clone().map(|child| child.present).max().unwrap_or(0);
    sum.positions =
        (u128::from(sum.positions) * u128::from(present) / u128::from(sum.present)) as u64;
    sum.present = present;
    sum.seen.documents = sum.seen.documents.min(present);
    let repeated = parts.clone().map(|child| &child.repeated);
    sum.repeated = match repeated.max_by_key(|tally| tally.occurrences) {
        Some(most) if most.any() => most.clone(),
        _ => Tally {
            occurrences: 1,
            documents: 1,
            first: parts.filter_map(|child| child.seen.first.clone()).max(),
        },
    };
    sum.spread = None;
    sum
}

/// Which steps of a module can follow which. It ignores all but the last left sibling, and so errs
/// towards "can".
struct Paths<'m> {
    after: BTreeMap<&'m Step, BTreeSet<&'m Step>>,
    steps_left: usize,
}

impl<'m> Paths<'m> {
    fn of(module: &'m Module) -> Self {
        let mut after = BTreeMap::<_, BTreeSet<_>>::new();
        for (siblings, step) in module.transitions.keys() {
            if let Some(last) = siblings.0.last() {
                after.entry(last).or_default().insert(step);
            }
        }
        let steps_left = MOST_STEPS;
        Self { after, steps_left }
    }

    /// Whether one parent can hold two of these names.
    fn may_join(&mut self, names: &[&Name]) -> bool {
        let steps = BTreeSet::from_iter(names.iter().map(|&name| Step::Element(name.clone())));
        steps.iter().any(|from| {
            let (mut reached, mut pending) = (BTreeSet::from([from]), vec![from]);
            while let Some(step) = pending.pop() {
                for &next in self.after.get(step).into_iter().flatten() {
                    self.steps_left = self.steps_left.saturating_sub(1);
                    if self.steps_left == 0 || (next != from && steps.contains(next)) {
                        return true;
                    }
                    pending.extend(reached.insert(next).then_some(next));
                }
            }
            false
        })
    }
}
