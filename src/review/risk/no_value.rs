//! How a producer says "no value". One that leaves some fields empty, or writes `N/A` in them,
//! will do so in others.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Sample;
use crate::review::site::Site;

/// One field with a word for "no value" may just have it among its own words.
const LEAST_FIELDS: usize = 2;
const MOST_WORDS: usize = 2;

/// The commonest words that stand in fields which otherwise have values. A blank is `""`.
pub struct NoValueWords<'g>(Vec<&'g str>);

impl<'g> NoValueWords<'g> {
    pub fn new(sample: &Sample<'g>) -> Self {
        let mut fields = BTreeMap::<_, usize>::new();
        for site in Site::all(sample.grammar).filter(|site| sample.is_counted(site.id)) {
            let values = site.values(&sample.grammar[site.id].facts);
            let Some(values) = values.filter(|values| values.has_text()) else {
                continue;
            };
            let words = values.placeholders().into_iter().map(|(word, _)| word);
            let words = words.filter(|_| site.value.has_placeholders);
            for word in words.chain(values.blank().map(|_| "")) {
                *fields.entry(word).or_default() += 1;
            }
        }
        let mut words = Vec::from_iter(fields.into_iter().filter(|&(_, n)| n >= LEAST_FIELDS));
        words.sort_by_key(|&(_, fields)| Reverse(fields));
        Self(
            words
                .into_iter()
                .take(MOST_WORDS)
                .map(|(word, _)| word)
                .collect(),
        )
    }

    pub fn refused_at(&self, site: Site<'_>) -> Vec<&'g str> {
        let words = self.0.iter().copied();
        words.filter(|word| !site.value.accepts(word)).collect()
    }
}
