//! What one model has that another lacks: when that is nothing, learning has settled.

use crate::base::name::Name;
use crate::language::datatype::TypeSet;
use crate::language::prefixes::Prefixes;
use crate::learn::model::{Ancestry, Label, Model, Module, Siblings, Step, Values};

/// How many findings of each kind are named.
const NAMED: usize = 3;

/// The findings of one kind.
#[derive(Default)]
pub struct Findings {
    pub count: u64,
    /// The first few, in words.
    pub named: Vec<String>,
}

impl Findings {
    fn add(&mut self, describe: impl FnOnce() -> String) {
        self.count += 1;
        if self.named.len() < NAMED {
            self.named.push(describe());
        }
    }
}

/// What lies within a new element or attribute is new of itself, so transitions and datatypes are
/// counted only where the known model has the module or attribute.
#[derive(Default)]
pub struct Novelty {
    /// Children, or their `xsi:type`s, that their module did not have.
    pub elements: Findings,
    pub attributes: Findings,
    pub transitions: Findings,
    /// Texts and attributes with a value that the datatypes known there do not cover.
    pub datatypes: Findings,
}

impl Novelty {
    /// Both models have the same locality.
    pub fn of(fresh: &Model, known: &Model) -> Self {
        let prefixes = fresh.choose_prefixes();
        let mut novelty = Self::default();
        for (ancestry, module) in &fresh.modules {
            let site = ModuleWording {
                prefixes: &prefixes,
                ancestry,
            };
            let known = known.modules.get(ancestry);
            novelty.compare_children(&site, module, known);
            novelty.compare_attributes(&site, module, known);
            if let Some(known) = known {
                novelty.compare_transitions(&site, module, known);
            }
        }
        novelty
    }

    fn compare_children(
        &mut self,
        site: &ModuleWording<'_>,
        module: &Module,
        known: Option<&Module>,
    ) {
        for (name, child) in &module.children {
            let Some(known) = known.and_then(|known| known.children.get(name)) else {
                self.elements.add(|| site.child(name));
                continue;
            };
            let has_new_type = (child.xsi_types.keys()).any(|t| !known.xsi_types.contains_key(t));
            if has_new_type || (child.bare > 0 && known.bare == 0) {
                (self.elements).add(|| format!("{} (another xsi:type)", site.child(name)));
            }
            if child.nillable && !known.nillable {
                (self.attributes).add(|| format!("{}/@xsi:nil", site.child(name)));
            }
        }
    }

    fn compare_attributes(
        &mut self,
        site: &ModuleWording<'_>,
        module: &Module,
        known: Option<&Module>,
    ) {
        for (name, attribute) in &module.attributes {
            let path = || format!("{}/@{}", site.path(), site.prefixes.qualified(name));
            match known.and_then(|known| known.attributes.get(name)) {
                Some(known) => self.compare_values(&attribute.values, &known.values, path),
                None => self.attributes.add(path),
            }
        }
    }

    fn compare_values(&mut self, fresh: &Values, known: &Values, path: impl Fn() -> String) {
        if fresh.blank().is_some() && known.blank().is_none() {
            self.datatypes.add(|| format!("{} (empty)", path()));
        } else {
            self.compare_datatypes(fresh.datatypes(), known.datatypes().inverse_closure(), path);
        }
    }

    fn compare_datatypes(&mut self, fresh: TypeSet, known: TypeSet, path: impl Fn() -> String) {
        if let Some(datatype) = fresh.maximal().iter().find(|&d| !known.contains(d)) {
            self.datatypes.add(|| format!("{} ({datatype})", path()));
        }
    }

    fn compare_transitions(&mut self, site: &ModuleWording<'_>, module: &Module, known: &Module) {
        for (key, transition) in &module.transitions {
            match known.transitions.get(key) {
                Some(known) => {
                    self.compare_datatypes(transition.datatypes, known.datatypes, || site.path());
                }
                None => self.transitions.add(|| site.transition(key)),
            }
        }
    }
}

/// Puts the parts of one module into words.
struct ModuleWording<'m> {
    prefixes: &'m Prefixes,
    ancestry: &'m Ancestry,
}

impl ModuleWording<'_> {
    fn path(&self) -> String {
        let spelled = |label: &Label| self.prefixes.spelled(label.name());
        let labels: Vec<_> = self.ancestry.0.iter().map(spelled).collect();
        labels.join("/")
    }

    fn child(&self, name: &Name) -> String {
        format!("{}/{}", self.path(), self.prefixes.spelled(name))
    }

    fn transition(&self, (state, step): &(Siblings, Step)) -> String {
        let spelled = |step: &Step| match step {
            Step::Element(name) => self.prefixes.spelled(name),
            Step::Text => "text()".to_owned(),
            Step::End => "end".to_owned(),
        };
        let before: Vec<_> = state.0.iter().map(spelled).collect();
        let before = if before.is_empty() {
            "start".to_owned()
        } else {
            before.join(" ")
        };
        let place = Some(self.path()).filter(|path| !path.is_empty());
        format!(
            "{} ({before} -> {})",
            place.as_deref().unwrap_or("/"),
            spelled(step)
        )
    }
}
