//! Namespaces that are probably one: a slip of the pen, a forgotten `xmlns`, or several releases.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::{Check, Finder, Kind, some_of};
use crate::base::kindred::{release_key, release_order, share_names, spelling_key};
use crate::base::name::{XML, XS};
use crate::base::words::times;
use crate::decide::grammar::TypeId;
use crate::learn::model::{Combine, Overlap, Tally};
use crate::review::site::Member;

const SLIP: f64 = 0.85;
/// A format may well be used in two releases, or with and without its namespace.
const VARIANT: f64 = 0.6;

/// The use of one namespace.
struct Used<'a> {
    namespace: &'a str,
    names: BTreeSet<&'a str>,
    seen: Tally,
    /// The outermost of its names, and the type that has it.
    outermost: (TypeId, Member<'a>),
}

impl<'a> Finder<'a> {
    pub(super) fn similar_namespaces(&self) -> Vec<Check> {
        let used = self.namespaces();
        let mut checks = Vec::new();
        let mut spellings = Vec::new();
        for alike in by_key(&used, |it| Some(spelling_key(it.namespace))) {
            checks.extend(alike[1..].iter().map(|slip| {
                let how = format!("is spelled almost as {}", described(alike[0]));
                self.joining(&[slip], alike[0], &how, SLIP)
            }));
            spellings.push(alike[0]);
        }
        for mut releases in by_key(spellings, |it| release_key(it.namespace)) {
            releases.sort_by(|a, b| release_order(b.namespace, a.namespace));
            let latest = releases.remove(0);
            releases.retain(|older| share_names(&older.names, &latest.names));
            if !releases.is_empty() {
                let how = format!("came before the release {}", described(latest));
                checks.push(self.joining(&releases, latest, &how, VARIANT));
            }
        }
        checks.extend(self.forgotten_namespace(&used));
        checks
    }

    /// A root that stands both in a namespace and in none.
    fn forgotten_namespace(&self, used: &[Used<'a>]) -> Option<Check> {
        let roots = || self.grammar.roots().iter().map(|root| &root.name);
        let bare = roots().filter(|root| root.namespace().is_empty());
        let bare = BTreeSet::from_iter(bare.map(|root| root.local()));
        let twins = roots().filter(|root| bare.contains(root.local()));
        let twins = BTreeSet::from_iter(twins.map(|root| root.namespace()));
        let none = used.iter().find(|it| it.namespace.is_empty())?;
        let mut others = used.iter().filter(|it| !it.namespace.is_empty());
        let twin = others.find(|it| twins.contains(it.namespace))?;
        let how = format!("have the root of {}", described(twin));
        Some(self.joining(&[none], twin, &how, VARIANT))
    }

    fn joining(&self, olds: &[&Used<'_>], new: &Used<'_>, how: &str, doubt: f64) -> Check {
        let (id, member) = olds[0].outermost;
        let listed = some_of(&Vec::from_iter(olds.iter().map(|old| described(old))));
        let finding = format!("{listed} {how}");
        let mut check = self.about(Kind::SimilarNamespaces, id, Some(member), finding, doubt);
        check = check.at("first", &olds[0].seen).advise(
            "The schema declares every name once for each, and learns of each from its own samples alone.",
        );
        // The flag cannot say a name with `*`, and cuts its value at `=`.
        let is_plain = |it: &Used<'_>| {
            !it.namespace
                .contains(|c: char| "*=".contains(c) || c.is_whitespace())
        };
        if olds.iter().all(|old| is_plain(old)) && is_plain(new) {
            let flag =
                |old: &&Used<'_>| format!("--rename-namespace={}={}", old.namespace, new.namespace);
            let label = format!("Read all as {}", new.namespace);
            check = check.offer_arguments(label, olds.iter().map(flag).collect());
        }
        check
    }

    /// The commonest first.
    fn namespaces(&self) -> Vec<Used<'a>> {
        let mut all = BTreeMap::new();
        for (id, module) in self.modules_once() {
            for (member, seen, _) in Member::all(self.graph.module(module)) {
                let name = member.name();
                if member.is_attribute() && name.namespace().is_empty() {
                    continue;
                }
                let used = all.entry(name.namespace()).or_insert_with(|| Used {
                    namespace: name.namespace(),
                    names: BTreeSet::new(),
                    seen: Tally::default(),
                    outermost: (id, member),
                });
                used.names.insert(name.local());
                used.seen.combine(seen, Overlap::Possible);
            }
        }
        all.retain(|namespace, _| ![XML, XS].contains(namespace));
        let mut all = Vec::from_iter(all.into_values());
        all.sort_by_key(|used| Reverse(used.seen.occurrences));
        all
    }
}

fn described(used: &Used<'_>) -> String {
    let often = times(used.seen.occurrences);
    match used.namespace {
        "" => format!("the names in no namespace (seen {often})"),
        namespace => format!("\"{namespace}\" (used {often})"),
    }
}

/// Those with one key, in their order.
fn by_key<'u, 'a: 'u>(
    all: impl IntoIterator<Item = &'u Used<'a>>,
    key: impl Fn(&Used<'_>) -> Option<String>,
) -> impl Iterator<Item = Vec<&'u Used<'a>>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for used in all {
        if let Some(key) = key(used) {
            groups.entry(key).or_default().push(used);
        }
    }
    groups.into_values()
}
