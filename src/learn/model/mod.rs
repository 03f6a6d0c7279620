//! The counted XVPA: all that the samples showed, and no judgement about it.
//!
//! This is the automaton of Lampesberger's paper after the merge by f(k,l). A module is named by
//! its last `l` ancestors and a state by its last `k` left siblings, so a transition's target and
//! the module that it calls follow from the names and are not stored. Every return from a module
//! is allowed from each of its exit states, which is the paper's single-exit property.
//!
//! With k = 1 and l = 2, `<a><b>1</b><b/></a>` gives three modules:
//!
//! ```text
//! (start)  ε -a-> a -end
//! a        ε -b-> b -b-> b -end
//! a/b      ε -$-> $ -end      ε -end
//! ```
//!
//! One departure: an element within one of its own name keeps more ancestors ([`Ancestry::child`]).
//!
//! Every fact is a sum, a maximum, a least or a capped set, so models add up in any order. One
//! that a saved model lacks is unknown, and so is its sum with anything.

mod calls;
mod equivalence;
mod group;
mod module;
mod oddity;
mod redact;
mod rename;
mod sequence;
pub mod sketch;
mod summary;
mod tally;
mod unfinished;
mod values;

use std::collections::BTreeMap;

pub use calls::{Call, CallGraph, ModuleId};
pub use equivalence::equivalence_classes;
pub use group::{
    Extreme, Form, Group, Measures, Number, Sighting, add_group, shapes_are_spoilt, sort_groups,
};
pub use module::{
    Ancestry, Attribute, Child, Label, Module, Siblings, Step, Transition, builtin_named,
    is_usable_type,
};
pub use oddity::Oddity;
pub use sequence::{Order, Spread};
pub use tally::{Combine, Overlap, Place, Tally};
pub use unfinished::Unfinished;
pub use values::{Class, MAX_DISTINCT_VALUES, MAX_VALUE_CHARACTERS, Values, as_example, is_long};

use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::name::Name;
use crate::language::prefixes::Prefixes;

/// How much context tells states and modules apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locality {
    /// Left siblings that name a state.
    pub k: usize,
    /// Ancestors, the element included, that name a module.
    pub l: usize,
}

impl Locality {
    /// Each state and module stores its name, so this bounds the cost of a transition.
    pub const MAX: usize = 32;
}

/// `-k 1 -l 2`.
impl std::fmt::Display for Locality {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "-k {} -l {}", self.k, self.l)
    }
}

impl Default for Locality {
    fn default() -> Self {
        Self { k: 1, l: 2 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub locality: Locality,
    /// The module with the empty ancestry is always there: its children are the roots.
    pub modules: BTreeMap<Ancestry, Module>,
    /// How often each (namespace, prefix) was used.
    pub prefixes: BTreeMap<(String, String), u64>,
    /// What no schema can make valid, with the name that it concerns.
    pub oddities: BTreeMap<(Oddity, Name), Tally>,
    /// Sample values and file names were removed from some or all of the model.
    pub redacted: bool,
    /// The levels of an element within one of its own name have modules of their own. False only
    /// if some part that has such elements was saved in format 1.
    pub levels: bool,
}

impl Model {
    pub fn new(locality: Locality) -> Self {
        Self {
            locality,
            modules: BTreeMap::from([(Ancestry::default(), Module::default())]),
            prefixes: BTreeMap::new(),
            oddities: BTreeMap::new(),
            redacted: false,
            levels: true,
        }
    }

    /// The module that calls the roots.
    pub fn start(&self) -> &Module {
        &self.modules[&Ancestry::default()]
    }

    pub fn documents(&self) -> u64 {
        self.start().seen.documents
    }

    /// The name of the module that `caller` calls by `label`.
    pub fn callee(&self, caller: &Ancestry, label: Label) -> Ancestry {
        caller.child(label, self.locality.l, self.levels)
    }

    /// Whether a module's name is so short that it must begin at a root, or at an `xsi:type`.
    pub fn is_rooted(&self, ancestry: &Ancestry) -> bool {
        ancestry.0.split_last().is_none_or(|(label, outer)| {
            ancestry.0.len() < Ancestry::length(outer, label, self.locality.l, self.levels)
        })
    }

    /// The model with every module named by just `l` labels, as in the paper. Documents that show
    /// several levels are counted as for contexts that are pooled.
    pub fn without_levels(mut self) -> Model {
        let l = self.locality.l;
        let modules = std::mem::take(&mut self.modules).into_iter();
        let (long, short): (BTreeMap<_, _>, _) = modules.partition(|(name, _)| name.0.len() > l);
        (self.modules, self.levels) = (short, false);
        for (Ancestry(labels), module) in long {
            let ancestry = Ancestry(labels[labels.len() - l..].into());
            let all = self.modules.entry(ancestry).or_default();
            all.combine(&module, Overlap::Possible);
        }
        self
    }

    /// The names of its elements, attributes and types, some of them many times.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.modules.values().flat_map(|module| {
            let xsi_types = module.children.values().flat_map(|c| c.xsi_types.keys());
            (module.children.keys().chain(module.attributes.keys())).chain(xsi_types)
        })
    }

    /// One prefix for each of its namespaces.
    pub fn choose_prefixes(&self) -> Prefixes {
        let namespaces = self
            .names()
            .map(Name::namespace)
            .filter(|name| !name.is_empty());
        Prefixes::new(&self.prefixes, namespaces.collect())
    }

    /// What the limit on a model's size counts: all that input can make grow.
    pub fn transitions(&self) -> usize {
        let in_modules: usize = self.modules.values().map(Module::size).sum();
        in_modules + self.prefixes.len() + self.oddities.len()
    }

    /// Adds a model of other documents.
    pub fn add(&mut self, mut other: Model) -> Result<(), Error> {
        let (ours, theirs) = (self.locality, other.locality);
        if ours != theirs {
            let message =
                format!("a model learned with {theirs} cannot be added to one with {ours}");
            return Err(Error::new(ErrorKind::Model, message)
                .with_hint("learn both from their documents with the same -k and -l"));
        }
        if self.levels != other.levels {
            *self = std::mem::replace(self, Model::new(ours)).without_levels();
            other = other.without_levels();
        }
        for (ancestry, module) in other.modules {
            match self.modules.get_mut(&ancestry) {
                Some(known) => known.combine(&module, Overlap::None),
                None => drop(self.modules.insert(ancestry, module)),
            }
        }
        self.prefixes.combine(&other.prefixes, Overlap::None);
        self.oddities.combine(&other.oddities, Overlap::None);
        self.redacted |= other.redacted;
        if self.redacted {
            self.bound_flags();
        }
        Ok(())
    }
}
