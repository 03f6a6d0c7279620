//! One module of the automaton: an element in one context, with its states and counts.

use std::collections::BTreeMap;

use super::sequence::{Spread, combine_known};
use super::tally::{Combine, Overlap, Tally};
use super::unfinished::Unfinished;
use super::values::Values;
use crate::base::name::{Name, XS, XSI};
use crate::language::datatype::{Builtin, TypeSet};

/// What a module is called by: an element's name, or the `xsi:type` that overrides it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Element(Name),
    Type(Name),
}

impl Label {
    pub fn name(&self) -> &Name {
        match self {
            Label::Element(name) | Label::Type(name) => name,
        }
    }
}

/// The built-in simple type that an `xsi:type` names, if it names one.
pub fn builtin_named(name: &Name) -> Option<Builtin> {
    Builtin::from_name(name.local()).filter(|_| name.namespace() == XS)
}

/// Whether a schema can have a type of this name. None can be added to the namespaces of XSD itself.
pub fn is_usable_type(name: &Name) -> bool {
    match name.namespace() {
        XS => name.local() == "anyType" || builtin_named(name).is_some(),
        namespace => namespace != XSI,
    }
}

/// An element that stands directly in one of its own name keeps an ancestor more for each level,
/// up to this many. That tells three levels of `Cube/Cube/Cube` apart, and from all deeper ones.
const EXTRA_LEVELS: usize = 2;

/// A module's name: its last labels, outermost first. Empty for the start module.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ancestry(pub Box<[Label]>);

impl Ancestry {
    pub fn label(&self) -> Option<&Label> {
        self.0.last()
    }

    /// The label before the last, if the name is that long.
    pub fn parent(&self) -> Option<&Label> {
        self.0.iter().nth_back(1)
    }

    /// The module that this one calls by `label`. A named type has one definition wherever it
    /// stands, so it forgets its ancestors. With `levels`, those of one name are told apart.
    pub fn child(&self, label: Label, l: usize, levels: bool) -> Ancestry {
        let length = Self::length(&self.0, &label, l, levels);
        match label {
            Label::Element(_) => Ancestry(last(&self.0, label, length)),
            Label::Type(_) => Ancestry(Box::new([label])),
        }
    }

    /// How many labels name a module of `label` below `outer`, if there are so many.
    pub(super) fn length(outer: &[Label], label: &Label, l: usize, levels: bool) -> usize {
        let namesakes = outer.iter().rev().take_while(|&outer| outer == label);
        // With l = 1 a name has one module, whatever stands round it.
        l + namesakes
            .take(if levels && l > 1 { EXTRA_LEVELS } else { 0 })
            .count()
    }
}

/// What moves a module on.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Step {
    /// A call of a child's module, and the return from it.
    Element(Name),
    /// Text that is not blank: the paper's `$`.
    Text,
    /// The module's own end tag. A state that has this step is an exit.
    End,
}

/// A state's name: its last `k` steps. Empty for the entry state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Siblings(pub Box<[Step]>);

impl Step {
    pub fn child(&self) -> Option<&Name> {
        match self {
            Step::Element(name) => Some(name),
            Step::Text | Step::End => None,
        }
    }
}

impl Siblings {
    pub fn after(&self, step: Step, k: usize) -> Siblings {
        Siblings(last(&self.0, step, k))
    }
}

/// The last `length` items of `items` followed by `item`.
fn last<T: Clone>(items: &[T], item: T, length: usize) -> Box<[T]> {
    let kept = &items[(items.len() + 1).saturating_sub(length.max(1))..];
    kept.iter().cloned().chain([item]).collect()
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    pub seen: Tally,
    /// Occurrences with `xsi:nil="true"` and no content. They take no transition.
    pub nil: u64,
    /// Occurrences that were cut off before their first child. They take no transition either.
    pub unread: u64,
    /// Calls that are presumed of parents that were cut off. They are not among its occurrences.
    pub presumed: u64,
    /// Empty after [`Model::end_unfinished`](super::Model::end_unfinished).
    pub unfinished: BTreeMap<Unfinished, u64>,
    pub transitions: BTreeMap<(Siblings, Step), Transition>,
    pub children: BTreeMap<Name, Child>,
    pub attributes: BTreeMap<Name, Attribute>,
    /// The content of the occurrences that had no child element, the empty ones included.
    pub text: Values,
    /// Occurrences that had both text and child elements.
    pub mixed: Tally,
    /// A blank CDATA section was seen.
    pub blank_cdata: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transition {
    pub seen: Tally,
    /// For [`Step::Text`], the inverse closure of the datatypes seen.
    pub datatypes: TypeSet,
}

/// One child name of a module.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Child {
    pub seen: Tally,
    /// The parents that had it.
    pub present: u64,
    /// The parents that had it more than once.
    pub repeated: Tally,
    /// Over the parents that had it, how many other names came before its first occurrence.
    pub positions: u64,
    /// Occurrences without `xsi:type`.
    pub bare: u64,
    pub xsi_types: BTreeMap<Name, Tally>,
    /// `xsi:nil` was seen on it, true or false.
    pub nillable: bool,
    /// While one document alone shows it, a number that tells that document from the others.
    pub sole_document: Option<u64>,
    /// Absent if unknown.
    pub spread: Option<Spread>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attribute {
    pub seen: Tally,
    /// Over its occurrences, how many attributes came before it.
    pub positions: u64,
    /// A DTD default supplied it at least once.
    pub defaulted: bool,
    pub values: Values,
    /// As in [`Child::sole_document`].
    pub sole_document: Option<u64>,
    pub spread: Option<Spread>,
}

impl Module {
    /// The occurrences that are evidence about content: all but the nil and the unread ones.
    pub fn with_content(&self) -> u64 {
        (self.seen.occurrences.saturating_sub(self.nil)).saturating_sub(self.unread)
    }

    /// The occurrences that held text that is not blank.
    pub fn with_text(&self) -> u64 {
        let leaves = self.text.filled_tally().occurrences;
        leaves.saturating_add(self.mixed.occurrences)
    }

    /// Whether any occurrence held text that is not blank.
    pub fn has_text(&self) -> bool {
        self.mixed.any() || self.text.has_text()
    }

    /// Whether every occurrence spelled out this attribute of the module's.
    pub fn always_writes(&self, attribute: &Attribute) -> bool {
        attribute.seen.occurrences == self.seen.occurrences && !attribute.defaulted
    }

    /// Its transitions, with attributes and `xsi:type` calls counted as the paper's automaton
    /// would have them.
    pub fn size(&self) -> usize {
        let typed_calls: usize = self.children.values().map(|c| c.xsi_types.len()).sum();
        self.transitions.len() + self.attributes.len() + typed_calls
    }
}

impl Combine for Module {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.seen.combine(&other.seen, overlap);
        self.nil.combine(&other.nil, overlap);
        self.unread.combine(&other.unread, overlap);
        self.presumed.combine(&other.presumed, overlap);
        self.unfinished.combine(&other.unfinished, overlap);
        self.transitions.combine(&other.transitions, overlap);
        self.children.combine(&other.children, overlap);
        self.attributes.combine(&other.attributes, overlap);
        self.text.combine(&other.text, overlap);
        self.mixed.combine(&other.mixed, overlap);
        self.blank_cdata |= other.blank_cdata;
    }
}

impl Combine for Transition {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.seen.combine(&other.seen, overlap);
        self.datatypes |= other.datatypes;
    }
}

impl Combine for Child {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.sole_document = sole_document(
            (&self.seen, self.sole_document),
            (&other.seen, other.sole_document),
            overlap,
        );
        combine_known(
            (&mut self.spread, self.seen.any()),
            (other.spread, other.seen.any()),
            overlap,
        );
        self.seen.combine(&other.seen, overlap);
        self.present.combine(&other.present, overlap);
        self.repeated.combine(&other.repeated, overlap);
        self.positions.combine(&other.positions, overlap);
        self.bare.combine(&other.bare, overlap);
        self.xsi_types.combine(&other.xsi_types, overlap);
        self.nillable |= other.nillable;
    }
}

impl Combine for Attribute {
    fn combine(&mut self, other: &Self, overlap: Overlap) {
        self.sole_document = sole_document(
            (&self.seen, self.sole_document),
            (&other.seen, other.sole_document),
            overlap,
        );
        combine_known(
            (&mut self.spread, self.seen.any()),
            (other.spread, other.seen.any()),
            overlap,
        );
        self.seen.combine(&other.seen, overlap);
        self.positions.combine(&other.positions, overlap);
        self.defaulted |= other.defaulted;
        self.values.combine(&other.values, overlap);
    }
}

/// The one document that shows a fact on both sides together, if there is just one.
fn sole_document(
    (our_tally, ours): (&Tally, Option<u64>),
    (their_tally, theirs): (&Tally, Option<u64>),
    overlap: Overlap,
) -> Option<u64> {
    if !our_tally.any() || !their_tally.any() {
        return ours.or(theirs);
    }
    ours.filter(|_| overlap == Overlap::Possible && ours == theirs)
}
