//! The evidence in words, for `--annotate`. It names no file, so the schema stays repeatable.

use std::collections::BTreeSet;

use crate::base::name::Name;
use crate::base::words::{counted, frequency, times};
use crate::decide::grammar::{Grammar, TypeId};
use crate::learn::model::{Combine, Module, Values};

const EXAMPLES: usize = 3;

/// The facts of the types that share one definition.
pub struct Evidence<'g> {
    grammar: &'g Grammar,
    facts: Module,
    contexts: usize,
    /// The types of their children, by name.
    called: BTreeSet<(&'g Name, TypeId)>,
}

impl<'g> Evidence<'g> {
    pub fn new(grammar: &'g Grammar, members: &[TypeId]) -> Self {
        let children = members.iter().flat_map(|&id| &grammar[id].children);
        Self {
            grammar,
            contexts: members.iter().map(|&id| grammar[id].modules.len()).sum(),
            facts: Module::pooled(members.iter().map(|&id| &*grammar[id].facts)),
            called: children
                .flat_map(|e| e.types().map(|id| (&e.name, id)))
                .collect(),
        }
    }

    pub fn of_type(&self) -> String {
        let seen = &self.facts.seen;
        let documents = counted(seen.documents, "document");
        // Contexts may share documents, so only the greatest of their counts is certain.
        let most = self.grammar[TypeId::DOCUMENT]
            .facts
            .seen
            .documents
            .min(seen.occurrences);
        let at_least = if self.contexts > 1 && seen.documents < most {
            "at least "
        } else {
            ""
        };
        let (times, examples) = (times(seen.occurrences), examples(&self.facts.text));
        format!("Seen {times} in {at_least}{documents}.{examples}")
    }

    pub fn of_child(&self, name: &'g Name) -> String {
        let child = &self.facts.children[name];
        let mut words = format!(
            "Present in {}",
            frequency(child.present, self.facts.with_content())
        );
        if child.repeated.any() {
            words += &format!(", repeated in {}", child.repeated.occurrences);
        }
        let called = self
            .called
            .range((name, TypeId(0))..=(name, TypeId(usize::MAX)));
        let values = Values::pooled(called.map(|&(_, id)| &self.grammar[id].facts.text));
        format!("{words}.{}", examples(&values))
    }

    pub fn of_attribute(&self, name: &Name) -> String {
        let attribute = &self.facts.attributes[name];
        let frequency = frequency(attribute.seen.occurrences, self.facts.seen.occurrences);
        format!("Present in {frequency}.{}", examples(&attribute.values))
    }
}

/// The commonest values, or else one of each of the commonest kinds.
fn examples(values: &Values) -> String {
    let examples = values.examples();
    let quoted = |(example, _): &(&String, u64)| {
        format!(
            "\"{}\"",
            example.split_whitespace().collect::<Vec<_>>().join(" ")
        )
    };
    let quoted: Vec<_> = examples.iter().take(EXAMPLES).map(quoted).collect();
    match quoted.is_empty() {
        true => String::new(),
        false => format!(" For example {}.", quoted.join(", ")),
    }
}
