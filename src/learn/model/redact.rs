//! Removes from a model what could give its documents away.

use super::{Group, Model, Values, add_group, sort_groups};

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
            module.text.redact();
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
    }
}

impl Values {
    fn redact(&mut self) {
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
    }
}
