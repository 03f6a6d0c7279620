//! Changes to the child elements of one type: which there are, how often, and in what order.

use std::collections::BTreeSet;

use super::change::{Difference, Kind, Subject};
use super::comparison::{Comparison, Governor};
use super::order::OrderCheck;
use super::side::Side;
use crate::base::name::Name;
use crate::learn::model::{Child, Tally};
use crate::validate::automaton::{Content, Declaration, NilRule};

/// What a type demands of one child.
#[derive(Clone, Copy)]
struct Bounds {
    required: bool,
    repeats: bool,
}

impl Bounds {
    fn of(name: &Name, governor: Governor<'_>, side: &Side<'_>) -> Self {
        let id = side.automaton.name_id(name);
        let child = side.automaton[governor.id].child(id);
        Self {
            required: child.is_some_and(|child| child.required),
            repeats: child.is_none_or(|child| child.repeats)
                && governor.singles.binary_search(&id).is_err(),
        }
    }
}

impl Comparison<'_> {
    pub fn children(&self) -> Vec<Difference> {
        let (automaton, declared) = (&self.old.automaton, self.declared());
        // Where names are data, new ones are no news.
        if matches!(declared.content, Content::Skip(_)) {
            return Vec::new();
        }
        let names = self.names(|facts| &facts.children, &declared.required_children);
        let gone = (names.iter()).filter(|name| !self.now.children.contains_key(name));
        let gone: BTreeSet<_> = gone.map(|name| name.local()).collect();
        let mut names = Vec::from_iter(names);
        names.sort_by_cached_key(|name| {
            let child = declared.child(automaton.name_id(name));
            (child.is_none(), child.map(|child| child.declaration))
        });
        let mut differences = Vec::new();
        for name in names {
            let old = Bounds::of(name, self.old_type, self.old);
            let new = (self.new_type).map(|own| Bounds::of(name, own, self.new));
            differences.extend(self.presence(name, old, new));
            differences.extend(self.repetition(name, old, new));
            if let Some(child) = self.now.children.get(name) {
                let declaration = automaton.declaration_in(declared, name);
                let has_moved = gone.contains(name.local());
                differences.extend(self.addition(name, declaration.is_none(), has_moved));
                if let Some(declaration) = declaration {
                    differences.extend(self.instance_attributes(
                        name,
                        &automaton[declaration],
                        child,
                    ));
                }
            }
        }
        if !self.is_document() {
            differences.extend(self.broken_order().or_else(|| self.narrowed_order()));
        }
        differences
    }

    fn is_document(&self) -> bool {
        self.old_type.id == self.old.automaton.document
    }

    fn child_word(&self) -> &'static str {
        if self.is_document() {
            "root"
        } else {
            "element"
        }
    }

    fn addition(&self, name: &Name, is_refused: bool, has_moved: bool) -> Option<Difference> {
        let declared = self.declared().child(self.old.automaton.name_id(name));
        // Any global element may be a root, though the samples had it elsewhere.
        let is_known =
            self.before.children.contains_key(name) || (declared.is_some() && !self.is_document());
        // An element that has moved to another namespace may have two paths spelled alike.
        let namespace = match name.namespace() {
            _ if !has_moved => String::new(),
            "" => " in no namespace".to_owned(),
            namespace => format!(" in the namespace {namespace}"),
        };
        let seen = &self.now.children[name].seen;
        (is_refused || !is_known).then(|| {
            let description = format!("{} added{namespace}", self.child_word());
            Difference::new(Subject::Child(name.clone()), Kind::Added, description)
                .noting(self.new.in_documents(seen))
                .shown(seen, is_refused)
        })
    }

    fn presence(&self, name: &Name, old: Bounds, new: Option<Bounds>) -> Option<Difference> {
        let subject = Subject::Child(name.clone());
        let present = self.now.children.get(name).map_or(0, |child| child.present);
        let (all, is_root) = (self.now.with_content(), self.is_document());
        if old.required && present < all && !is_root {
            return Some(self.missing(subject, "element", present, all));
        }
        let before = self.before.children.get(name)?;
        if present == 0 {
            return Some(self.removed(subject, self.child_word(), &before.seen));
        }
        let missing = self.before.with_content() - before.present;
        let is_required = present == all && new?.required && !is_root;
        (is_required && missing > 0).then(|| self.now_required(subject, missing))
    }

    fn repetition(&self, name: &Name, old: Bounds, new: Option<Bounds>) -> Option<Difference> {
        let difference =
            |text| Difference::new(Subject::Child(name.clone()), Kind::Occurrence, text);
        let now = &self.now.children.get(name)?.repeated;
        if now.any() {
            let repeated = difference("single -> repeated").noting(self.new.in_documents(now));
            return (!old.repeats).then(|| repeated.breaking(now));
        }
        let before = &self.before.children.get(name)?.repeated;
        (before.any() && !new?.repeats)
            .then(|| difference("repeated -> single").by_chance(self.chance.explains(before)))
    }

    /// Changes to a child's `xsi:nil` and `xsi:type`.
    fn instance_attributes(
        &self,
        name: &Name,
        declared: &Declaration,
        now: &Child,
    ) -> Vec<Difference> {
        let subject = || Subject::Child(name.clone());
        let difference = |description: String| Difference::new(subject(), Kind::Type, description);
        let before = self.before.children.get(name);
        let mut differences = Vec::new();
        if now.nillable && declared.nil == NilRule::Forbidden {
            differences.push(difference("xsi:nil added".to_owned()).breaking_by_absence());
        }
        let is_refused = declared.governing_type(None).is_none();
        if now.bare > 0 && (is_refused || before.is_some_and(|before| before.bare == 0)) {
            let left_out = difference("xsi:type left out".to_owned());
            differences.push(left_out.shown(&Tally::default(), is_refused));
        }
        for (xsi_type, seen) in &now.xsi_types {
            let id = self.old.automaton.name_id(xsi_type);
            let is_refused = declared.governing_type(Some(id)).is_none();
            if is_refused || before.is_some_and(|before| !before.xsi_types.contains_key(xsi_type)) {
                let added = difference(format!("xsi:type {} added", self.new.spelled(xsi_type)));
                differences
                    .push((added.noting(self.new.in_documents(seen))).shown(seen, is_refused));
            }
        }
        for (xsi_type, seen) in before.into_iter().flat_map(|child| &child.xsi_types) {
            if !now.xsi_types.contains_key(xsi_type) {
                let what = format!("xsi:type {}", self.old.spelled(xsi_type));
                differences.push(self.removed(subject(), &what, seen));
            }
        }
        differences
    }

    /// The steps of NEW that OLD's content model refuses, unless another difference explains them.
    fn broken_order(&self) -> Option<Difference> {
        let check = OrderCheck::new(&self.old.automaton, self.declared(), &self.now)?;
        let (steps, seen) = check.refused_steps(self.new, &self.new_modules)?;
        let difference =
            Difference::new(Subject::Content, Kind::Order, format!("new order: {steps}"));
        Some(difference.breaking(&seen))
    }

    /// The steps of OLD that NEW's content model refuses.
    fn narrowed_order(&self) -> Option<Difference> {
        let check = OrderCheck::new(&self.new.automaton, self.refitted()?, &self.before)?;
        let (steps, seen) = check.refused_steps(self.old, &self.old_modules)?;
        let description = format!("order dropped: {steps}");
        let difference = Difference::new(Subject::Content, Kind::Order, description);
        Some(difference.by_chance(self.chance.explains(&seen)))
    }
}
