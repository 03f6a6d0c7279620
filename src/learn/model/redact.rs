//! Removes from a model what could give its documents away.

use super::{Group, Model, Overlap, Siblings, Step, Tally, Values, add_group, sort_groups};
use crate::language::datatype::{Datatype, TypeSet, types};

/// Datatypes alone would tell `0` from `1`, and `true` from `false`. So each pair goes into one
/// class, which no value has of itself.
const FLAGS: [(Datatype, [&str; 2]); 2] = [
    (Datatype::BooleanNum, ["0", "1"]),
    (Datatype::Boolean, ["true", "false"]),
];

impl Model {
    /// Forgets every place, every sample value, and all that narrows a value down: lengths, ranges,
    /// shapes, hashes and order. Names, counts, datatypes and formats stay.
    ///
    /// Redacting commutes with adding, so shards may be redacted before they are merged.
    pub fn redact(&mut self) {
        self.redacted = true;
        for seen in self.oddities.values_mut() {
            seen.first = None;
        }
        for module in self.modules.values_mut() {
            module.seen.first = None;
            module.mixed.first = None;
            let hidden = module.text.redact();
            let value = (Siblings::default(), Step::Text);
            if let Some(transition) = module.transitions.get_mut(&value) {
                transition.datatypes |= hidden.inverse_closure();
            }
            for transition in module.transitions.values_mut() {
                transition.seen.first = None;
            }
            for child in module.children.values_mut() {
                let own = [&mut child.seen, &mut child.repeated];
                for seen in child.xsi_types.values_mut().chain(own) {
                    seen.first = None;
                }
            }
            for attribute in module.attributes.values_mut() {
                attribute.seen.first = None;
                attribute.values.redact();
            }
        }
        self.bound_flags();
    }

    /// How many documents had either value of a flag is not known. The most that is possible is the
    /// one answer that does not depend on how they were split over models.
    pub(super) fn bound_flags(&mut self) {
        for module in self.modules.values_mut() {
            module.text.bound_flags(&module.seen);
            for attribute in module.attributes.values_mut() {
                attribute.values.bound_flags(&attribute.seen);
            }
        }
    }
}

impl Values {
    /// Returns the datatypes of the flags that can no longer be told apart.
    fn redact(&mut self) -> TypeSet {
        // An empty list gives nothing away, and is still complete.
        self.distinct.take_if(|words| !words.is_empty());
        (self.sketch, self.order) = (None, None);
        for class in &mut self.classes {
            for group in std::mem::take(&mut class.groups) {
                add_group(
                    &mut class.groups,
                    Group::opaque(group.formats, group.occurrences),
                );
            }
            sort_groups(&mut class.groups);
            class.seen.first = None;
            class.first_value = None;
            class.example = None;
        }
        let mut hidden = TypeSet::EMPTY;
        for mut class in std::mem::take(&mut self.classes) {
            for (datatype, words) in FLAGS {
                let [one, other] = words.map(types);
                if [one, other].contains(&class.datatypes) {
                    class.datatypes = TypeSet::of(datatype);
                    hidden |= one | other | class.datatypes;
                }
            }
            self.add_class(&class, Overlap::Possible);
        }
        hidden
    }

    fn bound_flags(&mut self, owner: &Tally) {
        for class in &mut self.classes {
            if (FLAGS.iter()).any(|&(flag, _)| class.datatypes == TypeSet::of(flag)) {
                class.seen.documents = class.seen.occurrences.min(owner.documents);
            }
        }
    }
}
