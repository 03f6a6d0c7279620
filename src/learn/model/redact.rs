//! Removes from a model what could give its documents away.

use super::{Model, Values};

impl Model {
    /// Forgets every sample value and every place. Names, counts and datatypes stay.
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
        for class in &mut self.classes {
            class.seen.first = None;
            class.first_value = None;
            class.example = None;
        }
    }
}
