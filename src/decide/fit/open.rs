//! Finds the places where the samples' names are only some of those to come.
//!
//! The estimate is Good and Turing's: the share of documents that alone show some name is the share
//! of new documents that will bring a new one.

use std::collections::BTreeSet;

use super::evidence::{Scale, share};
use super::thresholds::*;
use crate::base::name::Name;
use crate::decide::grammar::Reason;
use crate::decide::hints::names_extensions;
use crate::learn::model::{Module, Tally};

/// Whether documents keep bringing new attributes.
pub fn open_attributes(facts: &Module, scale: Scale) -> Option<Reason> {
    let names = facts.attributes.len();
    let members = (facts.attributes.values()).map(|a| (&a.seen, a.sole_document));
    let seen_once = (names >= OPEN_ATTRIBUTES).then(|| still_growing(members, facts, scale))??;
    Some(Reason::OpenAttributes { names, seen_once })
}

/// Whether documents keep bringing new children from other namespaces than that of `element`.
pub fn extension_point(facts: &Module, element: &Name, scale: Scale) -> Option<Reason> {
    let guests = || (facts.children.iter()).filter(|(name, _)| is_guest(name, element));
    let namespaces: BTreeSet<_> = guests().map(|(name, _)| name.namespace()).collect();
    let names = guests().count();
    if names > 0 && names_extensions(element.local()) {
        let seen_once = None;
        return Some(Reason::ExtensionPoint { names, seen_once });
    }
    let is_field = |present| share(present, facts.with_content()) > EXTENSION_COMMONEST;
    if namespaces.len() < EXTENSION_NAMESPACES || guests().any(|(_, child)| is_field(child.present))
    {
        return None;
    }
    let members = guests().map(|(_, child)| (&child.seen, child.sole_document));
    let seen_once = Some(still_growing(members, facts, scale)?);
    Some(Reason::ExtensionPoint { names, seen_once })
}

/// Whether XSD's `##other`, in the type of `element`, matches `child`.
pub fn is_guest(child: &Name, element: &Name) -> bool {
    !child.namespace().is_empty() && child.namespace() != element.namespace()
}

/// How many of a type's `members` were seen just once, if that says that more will come.
fn still_growing<'f>(
    members: impl Iterator<Item = (&'f Tally, Option<u64>)>,
    facts: &Module,
    scale: Scale,
) -> Option<usize> {
    let singular = members.filter(|(seen, _)| scale.is_singular(seen));
    let singular: Vec<_> = singular.map(|(_, document)| document).collect();
    // In a few large feeds, the records stand in for documents.
    let novel = match facts.seen.documents as f64 >= THIN {
        true => BTreeSet::from_iter(&singular).len(),
        false => singular.len(),
    };
    let evidence = scale.evidence(&facts.seen);
    let grows = evidence >= NOVEL_EVIDENCE
        && novel >= NOVEL_DOCUMENTS
        && novel as f64 >= NOVEL_SHARE * evidence;
    grows.then_some(singular.len())
}
