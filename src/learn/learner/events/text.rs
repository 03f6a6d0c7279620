//! Counts the text of the open element: its value, or what stands beside its children.

use super::Learner;
use crate::language::datatype::{self, TypeSet};
use crate::read::xml::{Context, Text};

impl Learner {
    /// Counts the content of an element without children.
    #[inline]
    pub(super) fn value(&mut self, text: Text<'_>, at: &Context<'_>) {
        let module = self.tables.modules.edit(self.frame.module);
        let line = || at.text_position().line;
        let class = (module.text).count(text.value, text.unknown_entity, &self.document, line);
        if text.blank {
            module.blank_cdata |= text.cdata;
        } else {
            self.text_step(|_| class, at);
        }
    }

    #[inline]
    pub(super) fn text_beside_children(&mut self, text: Text<'_>, at: &Context<'_>) {
        if !text.blank {
            self.mixed_text(text, at);
        } else if text.cdata {
            self.tables.modules.edit(self.frame.module).blank_cdata = true;
        }
    }

    fn mixed_text(&mut self, text: Text<'_>, at: &Context<'_>) {
        if !std::mem::replace(&mut self.frame.has_text, true) {
            let module = self.tables.modules.edit(self.frame.module);
            module.mixed.hit(&self.document, || at.text_position().line);
        }
        let classify = |known: TypeSet| match known == TypeSet::ALL || text.unknown_entity {
            true => TypeSet::ALL,
            false => datatype::types(text.value),
        };
        self.text_step(classify, at);
    }

    /// Takes the transition for text. `classify` is told the datatypes that it already allows.
    #[inline]
    fn text_step(&mut self, classify: impl FnOnce(TypeSet) -> TypeSet, at: &Context<'_>) {
        let (tables, state) = (&mut self.tables, self.frame.state);
        let text = (tables.states.get(state).text).unwrap_or_else(|| tables.add_text(state));
        let text = tables.texts.edit(text);
        text.seen.hit(&self.document, || at.text_position().line);
        let class = classify(text.datatypes);
        if text.datatypes & class != class {
            text.datatypes |= class.inverse_closure();
        }
        self.frame.state = text.to;
    }
}
