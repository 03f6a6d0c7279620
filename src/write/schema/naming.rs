//! Telling names for types and groups.
//!
//! A type is named after its elements. Where two would clash, the parent's name tells them apart,
//! and a counter only if that fails too. Names differ by more than letter case and punctuation,
//! since code generators drop the one, and their classes become files that ignore the other.

use std::collections::{BTreeMap, BTreeSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::base::name::Name;
use crate::language::java::FACTORY;
use crate::language::quirks::is_portable_ncname;

/// A joined name longer than this is harder to read than one that leaves an element out.
const MAX_JOINED: usize = 40;

/// What something would like to be called.
pub struct Wish {
    pub home: String,
    /// Without `suffix`.
    pub stem: String,
    pub suffix: &'static str,
    /// Words to put before the stem if it clashes, best first.
    pub qualifiers: Vec<String>,
    /// It is used in several places, so it has the better claim to the plain name.
    pub shared: bool,
}

/// The names in use, in each namespace.
#[derive(Default)]
pub struct Namer {
    /// By [`key`], with the last counter tried for each.
    counters: BTreeMap<(String, String), usize>,
    /// In small letters, but with their punctuation.
    spelled: BTreeSet<(String, String)>,
}

impl Namer {
    /// Takes a name that must be just so.
    pub fn reserve(&mut self, name: &Name) {
        let (home, local) = (name.namespace(), name.local());
        self.counters.entry(key(home, local)).or_insert(1);
        self.spelled.insert((home.to_owned(), local.to_lowercase()));
    }

    /// A reviewer's name, which gives way only to one that differs by letter case at most.
    pub fn claim_as_written(&mut self, home: &str, local: &str) -> Name {
        if self
            .spelled
            .contains(&(home.to_owned(), local.to_lowercase()))
        {
            return self.claim(home, local, "");
        }
        let name = Name::new(home, local);
        self.reserve(&name);
        name
    }

    /// `wanted` if it is free, or else with a counter.
    pub fn claim(&mut self, home: &str, wanted: &str, suffix: &str) -> Name {
        let plain = format!("{wanted}{suffix}");
        let mut local = plain.clone();
        while !self.is_free(home, &local) {
            let counter = self.counters.entry(key(home, &plain)).or_insert(1);
            *counter += 1;
            local = format!("{wanted}{counter}{suffix}");
        }
        let name = Name::new(home, &local);
        self.reserve(&name);
        name
    }

    /// One name for each wish. Plain names are given out before qualified ones can take them.
    pub fn grant(&mut self, wishes: &[Wish]) -> Vec<Name> {
        let plain = |wish: &Wish| format!("{}{}", wish.stem, wish.suffix);
        let mut rivals = BTreeMap::<_, usize>::new();
        for wish in wishes {
            *rivals.entry(key(&wish.home, &plain(wish))).or_default() += 1;
        }
        let mut names = Vec::new();
        for wish in wishes {
            let alone = rivals[&key(&wish.home, &plain(wish))] == 1;
            let deserves = alone || wish.shared || wish.qualifiers.is_empty();
            let granted = deserves && self.is_free(&wish.home, &plain(wish));
            names.push(granted.then(|| self.claim(&wish.home, &wish.stem, wish.suffix)));
        }
        let qualified =
            |(name, wish): (Option<Name>, &Wish)| name.unwrap_or_else(|| self.qualified(wish));
        names.into_iter().zip(wishes).map(qualified).collect()
    }

    fn qualified(&mut self, wish: &Wish) -> Name {
        let stems: Vec<_> = (wish.qualifiers.iter())
            .map(|qualifier| compound(qualifier, &wish.stem))
            .chain([wish.stem.clone()])
            .collect();
        let is_free = |stem: &&String| self.is_free(&wish.home, &format!("{stem}{}", wish.suffix));
        let stem = stems.iter().find(is_free).unwrap_or(&stems[0]);
        self.claim(&wish.home, stem, wish.suffix)
    }

    fn is_free(&self, home: &str, local: &str) -> bool {
        let key = key(home, local);
        !key.1.eq_ignore_ascii_case(FACTORY) && !self.counters.contains_key(&key)
    }
}

fn key(home: &str, local: &str) -> (String, String) {
    (home.to_owned(), folded(local))
}

/// Without letter case and punctuation.
pub fn folded(local: &str) -> String {
    local
        .replace(|c: char| !c.is_alphanumeric(), "")
        .to_lowercase()
}

/// `PayeeParty` and `PartyName` as `PayeePartyName`.
fn compound(qualifier: &str, stem: &str) -> String {
    let words = stem
        .match_indices(char::is_uppercase)
        .map(|(start, _)| start);
    let shared = words.rev().find(|&end| qualifier.ends_with(&stem[..end]));
    format!("{qualifier}{}", &stem[shared.unwrap_or(0)..])
}

/// `ship-to` as `ShipTo`. A name that this would spoil stays as it is.
pub fn word(local: &str) -> String {
    let keeps_case =
        local.starts_with(char::is_uppercase) && local.chars().all(char::is_alphanumeric);
    let word = local.to_upper_camel_case();
    if keeps_case || !is_portable_ncname(&word) {
        local.to_owned()
    } else {
        word
    }
}

/// What several names end in: `Amount` for `TaxAmount` and `PayableAmount`.
pub fn common_stem(locals: &BTreeSet<&str>) -> Option<String> {
    if let (Some(only), 1) = (locals.first(), locals.len()) {
        return Some(word(only));
    }
    let split = |local: &&str| {
        local
            .to_snake_case()
            .split('_')
            .map(str::to_owned)
            .collect()
    };
    let names: Vec<Vec<String>> = locals.iter().map(split).collect();
    let first = names.first()?;
    let mut endings = (0..first.len()).map(|start| &first[start..]);
    let ending = endings.find(|part| names.iter().all(|name| name.ends_with(part)))?;
    let stem = word(&ending.join("_"));
    (stem.len() > 1 && is_portable_ncname(&stem)).then_some(stem)
}

/// `BillingOrShipping`, if that is short.
pub fn joined<'a>(locals: impl IntoIterator<Item = &'a str>, link: &str) -> Option<String> {
    let words: Vec<_> = locals.into_iter().take(4).map(word).collect();
    let joined = words.join(link);
    ((1..=3).contains(&words.len()) && joined.len() <= MAX_JOINED).then_some(joined)
}
