//! Warns of samples that no schema can make valid in every validator.

use std::collections::BTreeMap;

use crate::base::diagnostic::Warning;
use crate::base::name::Name;
use crate::language::prefixes::Prefixes;
use crate::language::quirks::is_declarable;
use crate::learn::model::{Combine, Model, Overlap, Tally};

pub fn hopeless_samples(model: &Model, prefixes: &Prefixes) -> Vec<Warning> {
    let mut odd_names = BTreeMap::<&Name, Tally>::new();
    for module in model.modules.values() {
        let children = module
            .children
            .iter()
            .map(|(name, child)| (name, &child.seen));
        let attributes = module.attributes.iter().map(|(name, a)| (name, &a.seen));
        let xsi_types = module.children.values().flat_map(|child| &child.xsi_types);
        for (name, seen) in children.chain(attributes).chain(xsi_types) {
            if !is_declarable(name) {
                odd_names
                    .entry(name)
                    .or_default()
                    .combine(seen, Overlap::Possible);
            }
        }
    }
    let oddities = (model.oddities.iter())
        .map(|((oddity, name), seen)| (oddity.describe(&prefixes.spelled(name)), seen));
    let names = odd_names.iter().map(|(name, seen)| {
        let what =
            "has a letter that only XML's fifth edition allows, or a namespace that is no URI";
        (format!("{name} {what}"), seen)
    });
    let warning = |(what, seen): (String, &Tally)| {
        seen.warning(format!("{what}; validators may refuse it under any schema"))
    };
    oddities.chain(names).map(warning).collect()
}
