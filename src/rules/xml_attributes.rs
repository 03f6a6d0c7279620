//! Keeps `content = "open"` from dropping a declaration that a sample needs.
//!
//! Where a schema does not declare `xml:lang` or `xml:base`, .NET holds them to types of its own,
//! even in content that is skipped. Its `xml:lang` cannot be empty.

use std::collections::BTreeSet;

use super::path::Target;
use super::sites::{Site, reached};
use super::split::Split;
use super::values::whereabouts;
use super::{Rule, fault};
use crate::datatype::{Builtin, Traits};
use crate::diagnostic::Error;
use crate::grammar::Grammar;
use crate::model::Class;
use crate::name::{Name, XML};

/// `opened` is the grammar of `split` after the changes.
pub fn check(sites: &[Site<'_>], split: &Split<'_>, opened: &Grammar) -> Result<(), Error> {
    let kept = opened.types.iter().zip(reached(opened, |_| true));
    let declared: BTreeSet<_> = (kept.filter(|(_, is_reached)| *is_reached))
        .flat_map(|(fitted, _)| fitted.attributes.iter().map(|a| &a.name))
        .collect();
    let mut visited = BTreeSet::new();
    for site in sites.iter().filter(|site| site.target == Target::Type) {
        let Some(at) = site.all(Rule::opens).next() else {
            continue;
        };
        let mut pending = vec![site.version];
        while let Some(version) = pending.pop() {
            for (name, attribute) in &split.fitted(version).facts.attributes {
                let mut classes = attribute.values.classes.iter();
                if let Some(class) = classes.find(|class| is_refused(name, class))
                    && !declared.contains(name)
                {
                    let message = format!(
                        "opening {} would leave xml:{} undeclared, and .NET may then refuse its value{}",
                        split.place(site.version, site.target),
                        name.local(),
                        whereabouts(&class.seen)
                    );
                    return Err(fault(at, message));
                }
            }
            let called = split.calls(version).map(|(_, _, called)| called);
            pending.extend(called.filter(|&called| visited.insert(called)));
        }
    }
    Ok(())
}

fn is_refused(attribute: &Name, class: &Class) -> bool {
    match (attribute.namespace(), attribute.local()) {
        (XML, "lang") => !Builtin::Language.admits(class.summary()),
        (XML, "base") => class.traits.intersects(Traits::ODD_URI | Traits::BLANK),
        _ => false,
    }
}
