//! Takes out of a model what the user calls noise, so that the fit never sees it.
//!
//! Both trimming and a rule with `overrule` name some [`Noise`] in a module. Each becomes an
//! [`Omission`], of which the user is told. The model that is left accepts every element that had
//! none of the noise. With `<emial>` taken out:
//!
//! ```text
//! id -> email -> end    (300)          id -> email -> end
//! id -> emial -> end    (1)            and so email is in every record
//! ```
//!
//! A module keeps its number of occurrences, as if the noisy ones had been put right.

mod automaton;
mod omission;
mod removal;
mod strays;
mod trim;

pub use omission::{Omission, warnings};
pub use trim::Share;

use crate::base::name::{self, Name};
use crate::decide::grammar::Field;
use crate::language::prefixes::Prefixes;
use crate::learn::model::{Combine, Model, Module, Tally, Values};
use automaton::Automaton;
use removal::Cleaning;

/// The model without what is `overruled` and what trimming finds, if there is any such thing, and
/// all that was left out. Trimming spares a child or attribute that `is_wanted`.
pub fn clean(
    model: &Model,
    mut overruled: Vec<Omission>,
    share: Option<Share>,
    is_wanted: &dyn Fn(&Name) -> bool,
) -> (Option<Model>, Vec<Omission>) {
    if overruled.is_empty() && share.is_none() {
        return (None, overruled);
    }
    let mut cleaning = Cleaning::new(model);
    overruled.sort_by(|a, b| a.module.cmp(&b.module));
    (overruled.chunk_by(|a, b| a.module == b.module)).for_each(|own| cleaning.take_out(own));
    let mut omissions = overruled;
    if let Some(share) = share {
        omissions.extend(trim::trim(&mut cleaning, share, is_wanted));
    }
    (
        (!omissions.is_empty()).then(|| cleaning.finish()),
        omissions,
    )
}

/// Something that the occurrences of a module may show.
#[derive(Clone, Debug, PartialEq)]
pub enum Noise {
    Present(Field),
    Missing(Field),
    Repeated(Name),
    /// The second child comes right after the first.
    Order(Name, Name),
    /// The text or an attribute has these values.
    Values(Field, Box<Values>),
}

impl Noise {
    /// The occurrences of a module that show it, and the number of those that could have.
    pub fn count(&self, module: &Module, k: usize) -> (Tally, u64) {
        let (all, parents) = (module.seen.occurrences, module.with_content());
        let child = |name| module.children.get(name).cloned().unwrap_or_default();
        let attribute = |name| module.attributes.get(name).map(|a| a.seen.clone());
        let with = |occurrences, seen| Tally {
            occurrences,
            ..seen
        };
        // Where a member was first missing is known only if that was the module's first occurrence.
        let lacking = |count: u64, had: &Tally| {
            let first = (module.seen.first.clone()).filter(|_| !had.any());
            with(
                count,
                Tally {
                    first,
                    ..Tally::default()
                },
            )
        };
        match self {
            Self::Present(Field::Text) => {
                let leaves = module.text.filled_tally();
                (Tally::pooled([&leaves, &module.mixed]), parents)
            }
            Self::Present(Field::Child(name)) => {
                (with(child(name).present, child(name).seen), parents)
            }
            Self::Present(Field::Attribute(name)) => (attribute(name).unwrap_or_default(), all),
            Self::Missing(Field::Child(name)) => {
                let missing = parents.saturating_sub(child(name).present);
                let bypasses = Automaton::new(module, k).bypasses(name);
                // Where the child can come again, its absence has no transition of its own.
                match missing > 0 && bypasses.occurrences == missing {
                    true => (bypasses, parents),
                    false => (lacking(missing, &child(name).seen), parents),
                }
            }
            Self::Missing(Field::Attribute(name)) => {
                let written = attribute(name).unwrap_or_default();
                (
                    lacking(all.saturating_sub(written.occurrences), &written),
                    all,
                )
            }
            Self::Repeated(name) => (child(name).repeated, child(name).present),
            // Whoever finds these has counted them.
            Self::Missing(Field::Text) | Self::Order(..) | Self::Values(..) => {
                (Tally::default(), 0)
            }
        }
    }

    /// What an element that shows it has: `no <id>`.
    pub fn describe(&self, prefixes: &Prefixes) -> String {
        let element = |name| format!("<{}>", prefixes.spelled(name));
        let part = |field: &Field| match field {
            Field::Text => "text".to_owned(),
            Field::Child(name) => format!("<{}>", prefixes.spelled(name)),
            Field::Attribute(name) => format!("@{}", prefixes.qualified(name)),
        };
        match self {
            Noise::Present(field) => part(field),
            Noise::Missing(field) => format!("no {}", part(field)),
            Noise::Repeated(name) => format!("more than one {}", element(name)),
            Noise::Order(a, b) => format!("{} before {}", element(a), element(b)),
            Noise::Values(Field::Text, values) => strays::describe(values),
            Noise::Values(field, values) => {
                format!("{} as {}", strays::describe(values), part(field))
            }
        }
    }
}

/// Whether a rare name looks like a mistake for a common one: in its namespace, its letter case or
/// one letter. A plural is worth a reviewer's look, but is too likely meant to be trimmed.
fn is_sure_slip(rare: &Name, common: &Name) -> bool {
    let [rare, common] = [rare, common].map(|name| name.local().to_lowercase());
    let is_plural = rare != common && rare.trim_end_matches('s') == common.trim_end_matches('s');
    name::is_slip(&rare, &common) && !is_plural
}
