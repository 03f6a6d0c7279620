//! The automaton in the dense form that the learner updates, and its way into a [`Model`].

use std::collections::BTreeMap;

use super::counter::Counter;
use super::journal::{Id, Journal, Table};
use super::sequence::SpreadCounter;
use super::values::ValueCounter;
use crate::base::name::Name;
use crate::language::datatype::{Builtin, TypeSet};
use crate::learn::model::{
    Ancestry, Attribute, Child, Label, Locality, Model, Module, Oddity, Siblings, Step, Transition,
    Unfinished, builtin_named,
};

#[derive(Clone)]
pub struct NameEntry;

#[derive(Clone)]
pub struct ModuleEntry {
    pub entry: Id<StateEntry>,
    /// The built-in type that it stands for, if `xsi:type` named one.
    pub builtin: Option<Builtin>,
    pub seen: Counter,
    /// Its occurrences in the last document that had it.
    pub in_document: u64,
    /// How many of its occurrences are open. More than one means recursion.
    pub open: u32,
    /// The attribute that came first last time.
    pub first_attribute: Option<AttributeGuess>,
    pub nil: u64,
    pub unread: u64,
    pub text: ValueCounter,
    pub mixed: Counter,
    pub blank_cdata: bool,
}

#[derive(Clone, Default)]
pub struct StateEntry {
    /// The call that was taken last time, so that most tags cost one comparison.
    pub predicted: Option<(Id<NameEntry>, Id<CallEntry>)>,
    pub text: Option<Id<TextEntry>>,
    pub exit: Counter,
}

#[derive(Clone)]
pub struct CallEntry {
    pub to: Id<StateEntry>,
    pub child: Id<ChildEntry>,
    pub seen: Counter,
}

#[derive(Clone)]
pub struct TextEntry {
    pub to: Id<StateEntry>,
    pub datatypes: TypeSet,
    pub seen: Counter,
}

/// Which parent last had a child, and whether it had it twice.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub parent: u64,
    pub repeated: bool,
}

#[derive(Clone, Default)]
pub struct ChildEntry {
    /// The module that it calls without `xsi:type`.
    pub bare_module: Option<Id<ModuleEntry>>,
    pub mark: Mark,
    pub seen: Counter,
    pub present: u64,
    pub positions: u64,
    pub repeated: Counter,
    pub nillable: bool,
    pub spread: SpreadCounter,
    pub fingerprint: u64,
    pub first_document: u64,
}

#[derive(Clone)]
pub struct TypedCallEntry {
    pub module: Id<ModuleEntry>,
    pub seen: Counter,
}

pub type AttributeGuess = (Id<NameEntry>, Id<AttributeEntry>);

#[derive(Clone, Default)]
pub struct AttributeEntry {
    /// The attribute that came next last time.
    pub next: Option<AttributeGuess>,
    pub seen: Counter,
    pub positions: u64,
    pub defaulted: bool,
    pub spread: SpreadCounter,
    pub values: ValueCounter,
    pub fingerprint: u64,
    pub first_document: u64,
}

#[derive(Default)]
pub struct Tables {
    pub locality: Locality,
    pub names: Table<Name, NameEntry>,
    pub modules: Table<Ancestry, ModuleEntry>,
    /// Keyed by the index of the module, which cannot be an id before its entry state exists.
    pub states: Table<(usize, Siblings), StateEntry>,
    pub calls: Table<(Id<StateEntry>, Id<NameEntry>), CallEntry>,
    pub texts: Table<Id<StateEntry>, TextEntry>,
    pub children: Table<(Id<ModuleEntry>, Id<NameEntry>), ChildEntry>,
    pub typed_calls: Table<(Id<ChildEntry>, Id<NameEntry>), TypedCallEntry>,
    pub attributes: Table<(Id<ModuleEntry>, Id<NameEntry>), AttributeEntry>,
    pub prefixes: Table<(String, String), u64>,
    pub oddities: Table<(Oddity, Name), Counter>,
    /// By the index of the module. It needs no journal, as a document that is cut off ends at once.
    pub unfinished: BTreeMap<(usize, Unfinished), u64>,
    /// The states that are exits.
    pub exits: usize,
    /// Something was added since the size was last checked.
    pub grew: bool,
}

impl Tables {
    pub fn journals(&mut self) -> [&mut dyn Journal; 10] {
        [
            &mut self.names,
            &mut self.modules,
            &mut self.states,
            &mut self.calls,
            &mut self.texts,
            &mut self.children,
            &mut self.typed_calls,
            &mut self.attributes,
            &mut self.prefixes,
            &mut self.oddities,
        ]
    }

    /// What [`Model::transitions`] will be.
    pub fn transitions(&self) -> usize {
        let steps = self.calls.len() + self.texts.len() + self.exits;
        let others = self.attributes.len() + self.typed_calls.len();
        steps + others + self.prefixes.len() + self.oddities.len()
    }

    /// The module with the most calls and attributes.
    #[cold]
    pub fn largest_module(&self) -> Option<&Ancestry> {
        let mut sizes = vec![0_usize; self.modules.len()];
        for (state, _) in self.calls.keys() {
            sizes[self.states.key(*state).0] += 1;
        }
        for (module, _) in self.attributes.keys() {
            sizes[module.index()] += 1;
        }
        let sized = sizes.into_iter().zip(self.modules.keys());
        sized.max().map(|(_, ancestry)| ancestry)
    }

    pub fn module(&mut self, ancestry: Ancestry) -> Id<ModuleEntry> {
        if let Some(known) = self.modules.find(&ancestry) {
            return known;
        }
        let key = (self.modules.len(), Siblings::default());
        let entry = ModuleEntry {
            entry: self.states.intern(key, StateEntry::default),
            builtin: match ancestry.label() {
                Some(Label::Type(name)) => builtin_named(name),
                _ => None,
            },
            seen: Counter::default(),
            in_document: 0,
            open: 0,
            first_attribute: None,
            nil: 0,
            unread: 0,
            text: ValueCounter::default(),
            mixed: Counter::default(),
            blank_cdata: false,
        };
        self.modules.intern(ancestry, || entry)
    }

    pub fn callee(&mut self, caller: Id<ModuleEntry>, label: Label) -> Id<ModuleEntry> {
        let ancestry = self.modules.key(caller).child(label, self.locality.l, true);
        self.module(ancestry)
    }

    fn state_after(&mut self, state: Id<StateEntry>, step: Step) -> Id<StateEntry> {
        let (module, siblings) = self.states.key(state);
        let key = (*module, siblings.after(step, self.locality.k));
        self.states.intern(key, StateEntry::default)
    }

    #[cold]
    pub fn add_call(
        &mut self,
        module: Id<ModuleEntry>,
        state: Id<StateEntry>,
        name: Id<NameEntry>,
    ) -> Id<CallEntry> {
        self.grew = true;
        let call = CallEntry {
            to: self.state_after(state, Step::Element(self.names.key(name).clone())),
            child: self.child(module, name),
            seen: Counter::default(),
        };
        self.calls.intern((state, name), || call)
    }

    pub fn child(&mut self, module: Id<ModuleEntry>, name: Id<NameEntry>) -> Id<ChildEntry> {
        self.children.find(&(module, name)).unwrap_or_else(|| {
            let child = ChildEntry {
                fingerprint: self.fingerprint(module, '/', name),
                ..ChildEntry::default()
            };
            self.children.intern((module, name), || child)
        })
    }

    pub fn typed_call(
        &mut self,
        child: Id<ChildEntry>,
        xsi_type: Id<NameEntry>,
    ) -> Id<TypedCallEntry> {
        (self.typed_calls.find(&(child, xsi_type))).unwrap_or_else(|| {
            self.grew = true;
            let label = Label::Type(self.names.key(xsi_type).clone());
            let call = TypedCallEntry {
                module: self.callee(self.children.key(child).0, label),
                seen: Counter::default(),
            };
            self.typed_calls.intern((child, xsi_type), || call)
        })
    }

    #[cold]
    pub fn add_text(&mut self, state: Id<StateEntry>) -> Id<TextEntry> {
        self.grew = true;
        let text = TextEntry {
            to: self.state_after(state, Step::Text),
            datatypes: TypeSet::EMPTY,
            seen: Counter::default(),
        };
        let text = self.texts.intern(state, || text);
        self.states.edit(state).text = Some(text);
        text
    }

    #[cold]
    pub fn add_attribute(
        &mut self,
        module: Id<ModuleEntry>,
        name: Id<NameEntry>,
    ) -> Id<AttributeEntry> {
        self.grew = true;
        let fingerprint = self.fingerprint(module, '@', name);
        self.attributes.intern((module, name), || AttributeEntry {
            fingerprint,
            ..AttributeEntry::default()
        })
    }

    /// A hash of a module's child or attribute. A document's fingerprint is the sum of those that
    /// it shows, so one that alone shows something differs from all others, whatever its file.
    ///
    /// Saved models hold these sums, so this is FNV-1a and never a library's changing hash.
    fn fingerprint(&self, module: Id<ModuleEntry>, kind: char, name: Id<NameEntry>) -> u64 {
        let ancestors = self.modules.key(module).0.iter().map(Label::name);
        let mut hash = 0xcbf2_9ce4_8422_2325 ^ u64::from(kind);
        for name in ancestors.chain([self.names.key(name)]) {
            let parts = [name.namespace(), "\0", name.local(), "\0"];
            for byte in parts.into_iter().flat_map(str::bytes) {
                hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
            }
        }
        // FNV is nearly linear in its last bytes, and sums of such hashes would collide.
        (hash ^ (hash >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    pub fn into_model(self) -> Model {
        let names: Vec<_> = self.names.into_entries().map(|(name, _)| name).collect();
        let name = |id: Id<NameEntry>| names[id.index()].clone();
        let (ancestries, mut modules): (Vec<_>, Vec<_>) = (self.modules.into_entries())
            .map(|(ancestry, entry)| (ancestry, entry.finish()))
            .unzip();

        let (states, exits): (Vec<_>, Vec<_>) = self.states.into_entries().unzip();
        let mut add_transition = |state: usize, step, seen: Counter, datatypes| {
            let (module, siblings) = &states[state];
            let seen = seen.tally;
            (modules[*module].transitions)
                .insert((siblings.clone(), step), Transition { seen, datatypes });
        };
        for ((state, element), call) in self.calls.into_entries() {
            let step = Step::Element(name(element));
            add_transition(state.index(), step, call.seen, TypeSet::EMPTY);
        }
        for (state, text) in self.texts.into_entries() {
            add_transition(state.index(), Step::Text, text.seen, text.datatypes);
        }
        for (state, entry) in exits.into_iter().enumerate() {
            if entry.exit.tally.any() {
                add_transition(state, Step::End, entry.exit, TypeSet::EMPTY);
            }
        }

        let mut children: Vec<_> = (self.children.into_entries())
            .map(|(key, entry)| (key, entry.finish()))
            .collect();
        for ((child, xsi_type), call) in self.typed_calls.into_entries() {
            let child = &mut children[child.index()].1;
            child.bare -= call.seen.tally.occurrences;
            child.xsi_types.insert(name(xsi_type), call.seen.tally);
        }
        for ((module, element), child) in children {
            (modules[module.index()].children).insert(name(element), child);
        }
        for ((module, attribute), entry) in self.attributes.into_entries() {
            (modules[module.index()].attributes).insert(name(attribute), entry.finish());
        }

        for ((module, element), count) in self.unfinished {
            modules[module].unfinished.insert(element, count);
        }

        let oddities = self.oddities.into_entries();
        Model {
            locality: self.locality,
            modules: ancestries.into_iter().zip(modules).collect(),
            prefixes: self.prefixes.into_entries().collect(),
            oddities: oddities.map(|(key, seen)| (key, seen.tally)).collect(),
            redacted: false,
            levels: true,
        }
    }
}

impl ModuleEntry {
    fn finish(self) -> Module {
        Module {
            seen: self.seen.tally,
            nil: self.nil,
            unread: self.unread,
            text: self.text.finish(),
            mixed: self.mixed.tally,
            blank_cdata: self.blank_cdata,
            ..Module::default()
        }
    }
}

impl ChildEntry {
    fn finish(self) -> Child {
        let seen = self.seen.tally;
        Child {
            present: self.present,
            repeated: self.repeated.tally,
            positions: self.positions,
            bare: seen.occurrences,
            xsi_types: BTreeMap::new(),
            nillable: self.nillable,
            spread: Some(self.spread.spread),
            sole_document: (seen.documents == 1).then_some(self.first_document),
            seen,
        }
    }
}

impl AttributeEntry {
    fn finish(self) -> Attribute {
        let seen = self.seen.tally;
        Attribute {
            positions: self.positions,
            defaulted: self.defaulted,
            spread: Some(self.spread.spread),
            values: self.values.finish(),
            sole_document: (seen.documents == 1).then_some(self.first_document),
            seen,
        }
    }
}
