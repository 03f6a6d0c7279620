//! Warns of samples that no schema can make valid in every validator.

use std::collections::BTreeMap;

use crate::base::diagnostic::Warning;
use crate::base::name::Name;
use crate::decide::grammar::Cause;
use crate::language::datatype::{Builtin, Traits};
use crate::language::prefixes::Prefixes;
use crate::language::quirks::is_declarable;
use crate::language::value::ValueType;
use crate::learn::model::{Combine, Label, Model, Overlap, Tally, builtin_named};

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
            "has a letter that only XML's fifth edition allows, or a namespace that is no plain URI";
        (format!("{name} {what}"), seen)
    });
    let warning = |(what, seen): (String, &Tally)| {
        seen.warning(format!("{what}; validators may refuse it under any schema"))
    };
    let mut warnings: Vec<_> = oddities.chain(names).map(warning).collect();
    let typed = disputed_typed_values(model).into_iter();
    warnings.extend(typed.map(|(what, seen)| warning((what, &seen))));
    warnings
}

/// An `xsi:type` that names a built-in type overrides the schema, so no wider type can help.
/// What the specification itself refuses there is an oddity.
fn disputed_typed_values(model: &Model) -> BTreeMap<String, Tally> {
    let mut disputed = BTreeMap::<String, Tally>::new();
    for (ancestry, module) in &model.modules {
        let Some(Label::Type(name)) = ancestry.label() else {
            continue;
        };
        let Some(builtin) = builtin_named(name) else {
            continue;
        };
        // An empty value is as the specification has it. Only blanks are disputed.
        let mut text = module.text.clone();
        (text.classes).retain(|class| !class.is_blank() || class.traits.contains(Traits::BLANK));
        for found in ValueType::of([builtin]).objections(&text) {
            let what = match found.cause {
                Cause::Padding => "has blanks round it",
                Cause::Disputed => why_disputed(builtin),
                _ => continue,
            };
            let what = format!("a value under xsi:type=\"xs:{builtin}\" {what}");
            (disputed.entry(what).or_default()).combine(&found.seen, Overlap::Possible);
        }
    }
    disputed
}

fn why_disputed(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::QName => "needs its prefix declared, which was not checked",
        Builtin::Id => "must be unique in its document, which was not checked",
        Builtin::IdRef | Builtin::IdRefs => "must match an ID, which was not checked",
        Builtin::Entity | Builtin::Entities | Builtin::Notation => "needs a declaration",
        _ => "is of a form on which validators differ",
    }
}
