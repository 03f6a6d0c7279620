//! One prefix for each namespace of a model: the samples' own, where they have one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::base::name::{Name, XML, XS};
use crate::language::quirks::is_portable_ncname;

#[derive(Clone, Debug, Default)]
pub struct Prefixes {
    prefixes: BTreeMap<String, String>,
    /// The namespaces that the samples mostly write without a prefix.
    usually_default: BTreeSet<String>,
}

impl Prefixes {
    /// `uses` counts each (namespace, prefix); `namespaces` are all that need a prefix.
    pub fn new(uses: &BTreeMap<(String, String), u64>, namespaces: BTreeSet<&str>) -> Self {
        let mut uses: Vec<_> = uses.iter().collect();
        uses.sort_by_key(|&(_, &count)| Reverse(count));
        let mut this = Self::default();
        let mut taken = Taken::default();
        for (namespace, prefix) in [(XS, "xs"), (XML, "xml")] {
            this.prefixes.insert(namespace.into(), taken.claim(prefix));
        }
        taken.claim("xsi");

        let mut decided = BTreeSet::new();
        for ((namespace, prefix), _) in uses {
            if decided.insert(namespace) && prefix.is_empty() {
                this.usually_default.insert(namespace.clone());
            }
            let is_better_than_word =
                !(this.usually_default.contains(namespace) && is_generated(prefix));
            if is_usable(prefix) && is_better_than_word && !this.prefixes.contains_key(namespace) {
                this.prefixes.insert(namespace.clone(), taken.claim(prefix));
            }
        }
        for namespace in namespaces {
            if !this.prefixes.contains_key(namespace) {
                let prefix = taken.claim(&word_of(namespace));
                this.prefixes.insert(namespace.into(), prefix);
            }
        }
        this
    }

    /// Gives a prefix to a namespace that has none: the wanted one, if that is usable and free.
    pub fn add(&mut self, namespace: &str, wanted: &str) {
        if !namespace.is_empty() && !self.prefixes.contains_key(namespace) {
            let mut taken = Taken(
                self.prefixes
                    .values()
                    .map(|p| (p.to_lowercase(), 1))
                    .collect(),
            );
            let prefix = taken.claim(if is_usable(wanted) { wanted } else { "ns" });
            self.prefixes.insert(namespace.into(), prefix);
        }
    }

    /// Empty for no namespace.
    pub fn prefix(&self, namespace: &str) -> &str {
        self.prefixes.get(namespace).map_or("", String::as_str)
    }

    /// The namespace that has this prefix.
    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        let found = self.prefixes.iter().find(|(_, known)| *known == prefix);
        found.map(|(namespace, _)| namespace.as_str())
    }

    /// `prefix:local`, or `local` in no namespace.
    pub fn qualified(&self, name: &Name) -> String {
        match self.prefix(name.namespace()) {
            "" => name.local().to_owned(),
            prefix => format!("{prefix}:{}", name.local()),
        }
    }

    /// An element or type name as the samples usually spell it.
    pub fn spelled(&self, name: &Name) -> String {
        match self.usually_default.contains(name.namespace()) {
            true => name.local().to_owned(),
            false => self.qualified(name),
        }
    }
}

/// Prefixes become parts of file names, so they must differ by more than letter case.
#[derive(Default)]
struct Taken(BTreeMap<String, usize>);

impl Taken {
    fn claim(&mut self, wanted: &str) -> String {
        let mut prefix = wanted.to_owned();
        while self.0.contains_key(&prefix.to_lowercase()) {
            let claims = self.0.entry(wanted.to_lowercase()).or_default();
            *claims += 1;
            prefix = format!("{wanted}{claims}");
        }
        self.0.insert(prefix.to_lowercase(), 1);
        prefix
    }
}

fn is_usable(prefix: &str) -> bool {
    let reserved = prefix.to_lowercase().starts_with("xml") || ["xs", "xsi"].contains(&prefix);
    prefix.len() <= 32 && is_portable_ncname(prefix) && !reserved
}

/// `ns2`, as serializers make them up.
fn is_generated(prefix: &str) -> bool {
    prefix.trim_end_matches(|c: char| c.is_ascii_digit()) == "ns"
}

/// The last telling word of a namespace name: `atom` for `http://www.w3.org/2005/Atom`.
fn word_of(namespace: &str) -> String {
    const FILLERS: [&str; 14] = [
        "com",
        "dtd",
        "http",
        "https",
        "namespace",
        "namespaces",
        "net",
        "org",
        "schema",
        "schemas",
        "spec",
        "urn",
        "www",
        "xsd",
    ];
    let words = namespace.rsplit(|c: char| !c.is_ascii_alphabetic());
    let telling = |word: &String| word.len() > 2 && is_usable(word) && !FILLERS.contains(&&**word);
    (words.map(str::to_lowercase).find(telling)).unwrap_or_else(|| "ns".to_owned())
}
