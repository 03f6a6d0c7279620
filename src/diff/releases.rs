//! Lines up namespaces that differ only in a release, so that their elements can be compared.

use std::collections::{BTreeMap, BTreeSet};

use super::change::{Change, Difference, Kind, Subject, listed};
use super::pairs::Pairs;
use super::side::Side;
use crate::base::kindred::{release_key, release_order, share_names};
use crate::base::name::{Name, XML, XS};
use crate::learn::model::{Model, Tally};

/// The releases of each format for which NEW has one that OLD lacks.
pub struct Releases {
    /// By each of those namespaces, OLD's latest, which stands for them all.
    latest: BTreeMap<String, String>,
    /// By OLD's latest, those that only NEW has, and where NEW uses them.
    added: BTreeMap<String, (Vec<String>, Tally)>,
}

impl Releases {
    pub fn between(old: &Model, new: &Model) -> Self {
        let (old_names, new_names) = (names_by_namespace(old), names_by_namespace(new));
        let mut formats = BTreeMap::<_, Vec<&str>>::new();
        for &namespace in old_names.keys() {
            if let Some(key) = release_key(namespace) {
                formats.entry(key).or_default().push(namespace);
            }
        }
        (formats.values_mut()).for_each(|all| all.sort_by(|a, b| release_order(b, a)));
        let (mut latest, mut added) = (BTreeMap::new(), BTreeMap::<_, (Vec<_>, _)>::new());
        for (&namespace, names) in &new_names {
            let key = release_key(namespace).filter(|_| !old_names.contains_key(namespace));
            let known = key.and_then(|key| formats.get(&key)).into_iter().flatten();
            let kin = Vec::from_iter(known.filter(|old| share_names(&old_names[*old], names)));
            let Some(&&first) = kin.first() else { continue };
            let first: String = latest
                .get(first)
                .cloned()
                .unwrap_or_else(|| first.to_owned());
            for &release in kin.into_iter().chain([&namespace]) {
                latest
                    .entry(release.to_owned())
                    .or_insert_with(|| first.clone());
            }
            added.entry(first).or_default().0.push(namespace.to_owned());
        }
        for module in new.modules.values() {
            let children = module.children.iter().map(|(name, it)| (name, &it.seen));
            let attributes = module.attributes.iter().map(|(name, it)| (name, &it.seen));
            for (name, seen) in children.chain(attributes) {
                let is_added = !old_names.contains_key(name.namespace());
                let format = latest.get(name.namespace()).filter(|_| is_added);
                if let Some((_, first)) = format.and_then(|format| added.get_mut(format))
                    && seen.precedes(first)
                {
                    first.clone_from(seen);
                }
            }
        }
        Self { latest, added }
    }

    /// Both models with one namespace for each format, or `None` if they have that already. Releases
    /// whose attributes stand side by side on an element are no releases, and stay apart.
    pub fn lined_up(&self, old: &Model, new: &Model) -> Option<(Model, Model)> {
        let renamed = |model: &Model| {
            model
                .clone()
                .renamed(|name| self.latest.get(name).cloned())
                .ok()
        };
        if self.added.is_empty() {
            return None;
        }
        renamed(old).zip(renamed(new))
    }

    /// A change for each format, at the first name of it that OLD's schema declares. As NEW's
    /// documents spell that name, the schema would refuse it.
    pub(super) fn changes(&self, old: &Side<'_>, new: &Side<'_>, pairs: &Pairs<'_>) -> Vec<Change> {
        let automaton = &old.automaton;
        let mut paths = BTreeMap::new();
        for (index, visit) in pairs.visits.iter().enumerate() {
            let (declared, facts) = (&automaton[visit.held_to], new.graph.module(visit.module));
            let mut note = |name: &Name, subject: fn(Name) -> Subject| {
                if let Some((format, _)) = self.added.get_key_value(name.namespace()) {
                    let path = || subject(name.clone()).path(pairs.path(index), new, old);
                    paths.entry(format).or_insert_with(path);
                }
            };
            for (name, child) in &facts.children {
                if declared.child(automaton.name_id(name)).is_some() {
                    note(name, Subject::Child);
                }
                for xsi_type in child.xsi_types.keys() {
                    if automaton.declaration_in(declared, name).is_some() {
                        note(xsi_type, |_| Subject::Content);
                    }
                }
            }
            for name in facts.attributes.keys() {
                if declared.attribute(automaton.name_id(name)).is_some() {
                    note(name, Subject::Attribute);
                }
            }
        }
        let change = |(format, (releases, seen)): (&String, &(Vec<String>, Tally))| {
            let description = format!("namespace {format} -> {}", listed(releases.iter().cloned()));
            let path = paths.get(format);
            let difference = Difference::new(Subject::Content, Kind::Namespace, description)
                .noting("compared as one".to_owned())
                .shown(seen, path.is_some());
            let path = path.filter(|path| !path.is_empty());
            Change::at(path.map_or("/", String::as_str).to_owned(), difference)
        };
        self.added.iter().map(change).collect()
    }
}

fn names_by_namespace(model: &Model) -> BTreeMap<&str, BTreeSet<&str>> {
    let mut names = BTreeMap::<_, BTreeSet<_>>::new();
    for name in model
        .names()
        .filter(|name| ![XML, XS].contains(&name.namespace()))
    {
        names
            .entry(name.namespace())
            .or_default()
            .insert(name.local());
    }
    names
}
