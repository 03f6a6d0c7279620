//! Changes to a type's content, its wildcards and its name.

use std::collections::BTreeSet;

use super::{Changes, record};
use crate::base::diagnostic::{Error, Position};
use crate::decide::grammar::{Content, Field, Reason, Type, Value, ValueReason};
use crate::decide::noise::Noise;
use crate::decide::rules::breach::{OVERRULE, whereabouts};
use crate::decide::rules::picks::Pick;
use crate::decide::rules::{Attributes, ContentKey, Rule, Setting, content, contradiction, fault};
use crate::learn::model::Module;

impl Changes<'_, '_> {
    pub(super) fn change_type(&mut self, pick: &Pick<'_>, fitted: &mut Type) -> Result<(), Error> {
        let children = self.key(pick, "content", |rule| &rule.content)?;
        if let Some(at) = pick.all(Rule::value_key).next() {
            let what = match children {
                Some(Setting {
                    value: ContentKey::Open,
                    at,
                }) => Some((at, "hold elements")),
                Some(Setting {
                    value: ContentKey::Empty,
                    at,
                }) => Some((at, "hold nothing")),
                _ => None,
            };
            if let Some((&other, what)) = what {
                return Err(contradiction(
                    at,
                    other,
                    &format!("lets {} {what}", self.place(pick)),
                ));
            }
            self.change_text(pick, fitted, at)?;
        }
        if let Some(setting) = children {
            self.change_content(pick, fitted, setting)?;
        }
        if let Some(setting) = self.key(pick, "mixed", |rule| &rule.mixed)? {
            self.change_mixed(pick, fitted, setting)?;
        }
        if let Some(&Setting { value, at }) =
            self.key(pick, "attributes", |rule| &rule.attributes)?
        {
            let declared = BTreeSet::from_iter(fitted.attributes.iter().map(|a| &a.name));
            let mut seen = self
                .samples
                .of(pick.copy)
                .flat_map(|module| module.attributes.keys());
            if value == Attributes::Closed && !seen.all(|name| declared.contains(name)) {
                return Err(self.stays_open(pick, fitted, at));
            }
            fitted.any_attribute = value == Attributes::Open;
            (fitted.reasons).retain(|reason| !matches!(reason, Reason::OpenAttributes { .. }));
            let change = if fitted.any_attribute {
                "lets other attributes through"
            } else {
                "allows no other attributes"
            };
            record(fitted, at, change.to_owned());
        }
        if let Some(&Setting { value, at }) = self.key(pick, "levels", |rule| &rule.levels)? {
            let change = if value {
                "gives each level a type"
            } else {
                "gives all levels one type"
            };
            record(fitted, at, change.to_owned());
        }
        if let Some(Setting { value: name, at }) = self.key(pick, "name", |rule| &rule.name)? {
            fitted.name = Some(name.clone());
            record(fitted, *at, format!("names the type {name}"));
        }
        Ok(())
    }

    fn change_text(
        &mut self,
        pick: &Pick<'_>,
        fitted: &mut Type,
        at: Position,
    ) -> Result<(), Error> {
        let old = match &fitted.content {
            Content::Value(value) => value.clone(),
            _ if pick.all(|rule| rule.value.first_demand()).next().is_none() => return Ok(()),
            _ => Value::string(ValueReason::Blank),
        };
        let children = Vec::from_iter(self.samples.of(pick.copy).flat_map(|m| &m.children));
        if let Some((name, child)) = children
            .first()
            .filter(|_| !pick.overrules(|rule| rule.value.first_demand().is_some()))
        {
            let message = format!(
                "{} has no simple value: it holds <{}>{}",
                self.place(pick),
                self.split.grammar.prefixes.spelled(name),
                whereabouts(&child.seen)
            );
            return Err(fault(at, message).with_hint(OVERRULE));
        }
        for (name, _) in children {
            self.forbid(pick, at, Noise::Present(Field::Child(name.clone())), true)?;
        }
        let value = self.value(pick, &old, at)?;
        record(fitted, at, format!("makes the text {value}"));
        content::replace(fitted, Content::Value(value));
        Ok(())
    }

    fn change_content(
        &mut self,
        pick: &Pick<'_>,
        fitted: &mut Type,
        setting: &Setting<ContentKey>,
    ) -> Result<(), Error> {
        let at = setting.at;
        let change = match setting.value {
            ContentKey::Unordered if content::unorder(fitted) => {
                "lets the children come in any order"
            }
            ContentKey::Unordered | ContentKey::Open => return Ok(()),
            ContentKey::Closed if fitted.is_wildcard() => {
                return Err(self.stays_open(pick, fitted, at));
            }
            ContentKey::Closed => "allows no other children",
            ContentKey::Empty => {
                let names = self
                    .samples
                    .of(pick.copy)
                    .flat_map(|module| module.children.keys());
                let fields = Vec::from_iter(names.cloned().map(Field::Child).chain([Field::Text]));
                let overrule = pick.overrules(|rule| rule.content.is_some());
                (fields.into_iter())
                    .try_for_each(|field| self.forbid(pick, at, Noise::Present(field), overrule))?;
                let has_blanks = (self.samples.of(pick.copy)).any(Module::needs_blanks);
                content::replace(
                    fitted,
                    if has_blanks {
                        Content::Value(Value::blank())
                    } else {
                        Content::Empty
                    },
                );
                "leaves it empty"
            }
        };
        record(fitted, at, change.to_owned());
        Ok(())
    }

    fn change_mixed(
        &mut self,
        pick: &Pick<'_>,
        fitted: &mut Type,
        setting: &Setting<bool>,
    ) -> Result<(), Error> {
        let at = setting.at;
        let Content::Children { mixed, .. } = &mut fitted.content else {
            return Ok(());
        };
        *mixed = setting.value;
        if setting.value {
            record(fitted, at, "allows text between the children".to_owned());
            return Ok(());
        }
        let overrule = pick.overrules(|rule| rule.mixed.is_some());
        self.forbid(pick, at, Noise::Present(Field::Text), overrule)?;
        if self.samples.of(pick.copy).any(Module::has_textual_blanks) {
            let evidence = format!(
                "{} has a blank CDATA section, which a validator takes for text",
                self.place(pick)
            );
            self.forbid_uncounted(at, &evidence, overrule)?;
        }
        (fitted.reasons).retain(|reason| !matches!(reason, Reason::Mixed { .. }));
        record(fitted, at, "allows no text between the children".to_owned());
        Ok(())
    }

    /// The error for a wildcard that is no guess.
    fn stays_open(&self, pick: &Pick<'_>, fitted: &Type, at: Position) -> Error {
        let why = fitted.reasons.iter().find_map(|reason| match reason {
            Reason::Widened(why) => {
                Some(format!(": {}", why.describe(&self.split.grammar.prefixes)))
            }
            _ => None,
        });
        fault(
            at,
            format!(
                "{} cannot be closed{}",
                self.place(pick),
                why.unwrap_or_default()
            ),
        )
    }
}
