//! Adds the tables of a piece to those of the document that it was cut from.
//!
//! Unlike two models, the two share a document and follow one another in it: so documents are not
//! counted twice, and runs and orders go on across the seam.

use super::counter::{Counter, Hit, Seam};
use super::dense::{ModuleEntry, NameEntry, StateEntry, Tables};
use super::journal::Id;
use crate::learn::model::Ancestry;

/// A module of a piece in the document's tables, and how many of its occurrences came before.
type Moved = (Id<ModuleEntry>, u64);

impl Tables {
    /// Adds the counts of what came next in the open document, whose `names` are ours. Returns the
    /// fingerprint of what that document had not shown before.
    pub fn append(&mut self, later: Tables, names: &[Id<NameEntry>], seam: &Seam<'_>) -> u64 {
        let name = |id: Id<NameEntry>| names[id.index()];
        let modules = (later.modules.into_entries())
            .map(|(ancestry, module)| self.append_module(ancestry, module, seam));
        let modules: Vec<Moved> = modules.collect();

        let mut states = Vec::new();
        for ((module, siblings), state) in later.states.into_entries() {
            let module = modules[module].0;
            let id = (self.states).intern((module.index(), siblings), StateEntry::default);
            if state.exit.tally.any() {
                let exit = &mut self.states.edit(id).exit;
                self.exits += usize::from(!exit.tally.any());
                exit.append(&state.exit, seam);
            }
            states.push((module, id));
        }
        for ((state, element), call) in later.calls.into_entries() {
            let ((module, state), element) = (states[state.index()], name(element));
            let known = self.calls.find(&(state, element));
            let id = known.unwrap_or_else(|| self.add_call(module, state, element));
            self.calls.edit(id).seen.append(&call.seen, seam);
        }
        for (state, text) in later.texts.into_entries() {
            let id = self.add_text(states[state.index()].1);
            let known = self.texts.edit(id);
            known.seen.append(&text.seen, seam);
            known.datatypes |= text.datatypes;
        }

        let mut shown = 0_u64;
        let mut show = |hit, fingerprint| {
            shown = shown.wrapping_add(if hit == Hit::Again { 0 } else { fingerprint });
        };
        let mut children = Vec::new();
        for ((module, element), child) in later.children.into_entries() {
            let (module, parents) = modules[module.index()];
            let id = self.child(module, name(element));
            let known = self.children.edit(id);
            let hit = known.seen.append(&child.seen, seam);
            show(hit, known.fingerprint);
            known.spread.append(&child.spread, parents, hit);
            known.repeated.append(&child.repeated, seam);
            known.present += child.present;
            known.positions += child.positions;
            known.nillable |= child.nillable;
            children.push(id);
        }
        for ((child, xsi_type), call) in later.typed_calls.into_entries() {
            let id = self.typed_call(children[child.index()], name(xsi_type));
            self.typed_calls.edit(id).seen.append(&call.seen, seam);
        }
        for ((module, attribute), entry) in later.attributes.into_entries() {
            let (module, parents) = modules[module.index()];
            let id = self.add_attribute(module, name(attribute));
            let known = self.attributes.edit(id);
            let hit = known.seen.append(&entry.seen, seam);
            show(hit, known.fingerprint);
            known.spread.append(&entry.spread, parents, hit);
            known.positions += entry.positions;
            known.defaulted |= entry.defaulted;
            known.values.append(entry.values, seam);
        }

        for (key, uses) in later.prefixes.into_entries() {
            let id = self.prefixes.intern(key, || 0);
            *self.prefixes.edit(id) += uses;
        }
        for (key, seen) in later.oddities.into_entries() {
            let id = self.oddities.intern(key, Counter::default);
            self.oddities.edit(id).append(&seen, seam);
        }
        shown
    }

    fn append_module(&mut self, ancestry: Ancestry, later: ModuleEntry, seam: &Seam<'_>) -> Moved {
        let id = self.module(ancestry);
        let module = self.modules.edit(id);
        if module.seen.append(&later.seen, seam) != Hit::Again {
            module.in_document = 0;
        }
        let before = module.in_document;
        module.in_document += later.in_document;
        module.nil += later.nil;
        module.text.append(later.text, seam);
        module.mixed.append(&later.mixed, seam);
        module.blank_cdata |= later.blank_cdata;
        (id, before)
    }
}
