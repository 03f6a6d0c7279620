//! Types that were seen too seldom to require or type anything.

use super::{Check, Finder, Kind, rarity};
use crate::base::words::{counted, times};
use crate::decide::fit::natural_types;
use crate::decide::grammar::{Content, TypeId, ValueReason};
use crate::review::types::is_thin;

impl Finder<'_> {
    /// A thin type stands for the thin ones that are first met within it.
    pub(super) fn thin_types(&self) -> Vec<Check> {
        let thin_parent = |id: TypeId| {
            let parent = self.grammar[id].parent;
            parent.filter(|&parent| is_thin(&self.grammar[parent]))
        };
        let mut thin: Vec<_> = self.types().collect();
        thin.retain(|&id| is_thin(&self.grammar[id]));
        let mut within = vec![0; self.grammar.types.len()];
        for &id in thin.iter().rev() {
            if let Some(parent) = thin_parent(id) {
                within[parent.0] += within[id.0] + 1;
            }
        }
        let outermost = thin.into_iter().filter(|&id| thin_parent(id).is_none());
        (outermost.filter_map(|id| self.thin_type(id, within[id.0]))).collect()
    }

    fn thin_type(&self, id: TypeId, within: u64) -> Option<Check> {
        let (fitted, facts) = (&self.grammar[id], &self.grammar[id].facts);
        let mut finding = format!(
            "seen only {} in {}",
            times(facts.seen.occurrences),
            counted(facts.seen.documents, "document")
        );
        if within > 0 {
            finding += &format!(", with {} inside", counted(within, "more thin type"));
        }
        let apparent_type = match &fitted.content {
            Content::Value(value) => match value.reason {
                ValueReason::Rule { .. } => return None,
                _ if !value.is_string() => return None,
                _ if facts.text.blank().is_some() => None,
                _ => natural_types(&facts.text),
            },
            _ => None,
        };
        let advice = match fitted.content {
            Content::Value(_) => "Its value is left a string until more samples have it.",
            _ => "Nothing in it is required until more samples have it.",
        };
        let doubt = 0.1 + 0.15 * rarity(1, within + 1);
        let check = self.about(Kind::Thin, id, None, finding, doubt);
        let check = check.at("first", &facts.seen).advise(advice);
        Some(match apparent_type.as_deref() {
            Some([only]) => {
                let setting = format!("type = \"{only}\"");
                check.offer(
                    format!("Make it xs:{only}, as it looks"),
                    self.rule(id, None, &setting),
                )
            }
            _ => check,
        })
    }
}
