//! The names that a type cannot declare in place. XSD 1.0 gives each one global declaration.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::base::name::{Name, XML};

pub fn is_foreign(name: &Name, home: &str) -> bool {
    name.namespace() == XML || !(name.namespace().is_empty() || name.namespace() == home)
}

/// For each name, the variant with the greatest weight.
pub fn favourites<V: Ord + Copy>(
    uses: impl IntoIterator<Item = (Name, V, usize)>,
) -> BTreeMap<Name, V> {
    let mut weights = BTreeMap::<Name, BTreeMap<V, usize>>::new();
    for (name, variant, weight) in uses {
        *weights.entry(name).or_default().entry(variant).or_default() += weight;
    }
    let favourite = |(name, variants): (Name, BTreeMap<V, usize>)| {
        let (variant, _) = variants
            .into_iter()
            .min_by_key(|&(_, weight)| Reverse(weight))?;
        Some((name, variant))
    };
    weights.into_iter().filter_map(favourite).collect()
}
