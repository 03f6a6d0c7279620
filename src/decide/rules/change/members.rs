//! Changes to how a type declares a child or an attribute.

use super::limits::Limit;
use super::{Changes, record};
use crate::base::diagnostic::{Error, Position, Warning};
use crate::decide::grammar::{Field, Grammar, Key, Type, TypeId};
use crate::decide::noise::Noise;
use crate::decide::rules::narrow::{self, Count};
use crate::decide::rules::path::Target;
use crate::decide::rules::picks::Pick;
use crate::decide::rules::reasons::forget_list;
use crate::decide::rules::{Setting, content, fault, unique};

impl Changes<'_, '_> {
    /// The picks are those of one type. Returns the limits that they ask for.
    pub(super) fn change_members<'p>(
        &mut self,
        picks: &'p [Pick<'p>],
        fitted: &mut Type,
    ) -> Result<Vec<Limit<'p>>, Error> {
        let mut limits = Vec::new();
        for pick in picks {
            match pick.target {
                Target::Child(index, _) => self.change_child(pick, index, fitted, &mut limits)?,
                Target::Attribute(index, _) => self.change_attribute(pick, index, fitted)?,
                Target::Type => {}
            }
        }
        // Unordered content keeps the bounds that its children have by then.
        for limit in &limits {
            narrow::limit_in_place(fitted, limit.child, limit.count);
        }
        Ok(limits)
    }

    fn change_attribute(
        &mut self,
        pick: &Pick<'_>,
        index: usize,
        fitted: &mut Type,
    ) -> Result<(), Error> {
        let own = fitted.attributes[index].name.clone();
        let name = self.split.grammar.prefixes.qualified(&own);
        if let Some(at) = pick.all(|rule| rule.value_key()).next() {
            let value = self.value(pick, &fitted.attributes[index].value, at)?;
            record(fitted, at, format!("makes @{name} {value}"));
            fitted.attributes[index].value = value;
        }
        if let Some(&Setting {
            value: required,
            at,
        }) = self.key(pick, "required", |rule| &rule.required)?
        {
            let overrule = pick.overrules(|rule| rule.required.is_some());
            let is_defaulted = (self.samples.of(pick.copy))
                .any(|m| m.attributes.get(&own).is_some_and(|a| a.defaulted));
            if required && is_defaulted {
                let evidence = format!(
                    "some leave {} to the default in their DTD",
                    self.place(pick)
                );
                self.forbid_uncounted(at, &evidence, overrule)?;
            }
            if required {
                self.forbid(pick, at, Noise::Missing(Field::Attribute(own)), overrule)?;
            }
            fitted.attributes[index].required = required;
            let word = if required { "required" } else { "optional" };
            record(fitted, at, format!("makes @{name} {word}"));
        }
        if let Some(Setting { value, at }) = self.key(pick, "name", |rule| &rule.name)? {
            fitted.attributes[index].type_name = Some(value.clone());
            record(fitted, *at, format!("names the type of @{name} {value}"));
        }
        if let Some((at, text)) = documentation(pick) {
            fitted.attributes[index].documentation = Some(text);
            record(fitted, at, format!("documents @{name}"));
        }
        Ok(())
    }

    fn change_child<'p>(
        &mut self,
        pick: &'p Pick<'p>,
        child: usize,
        fitted: &mut Type,
        limits: &mut Vec<Limit<'p>>,
    ) -> Result<(), Error> {
        let own = fitted.children[child].name.clone();
        let name = self.split.grammar.prefixes.spelled(&own);
        if let Some((at, text)) = documentation(pick) {
            fitted.children[child].documentation = Some(text);
            record(fitted, at, format!("documents <{name}>"));
        }
        if pick.copy == TypeId::DOCUMENT.0 {
            return Ok(());
        }
        let required = self.key(pick, "required", |rule| &rule.required)?;
        let repeatable = self.key(pick, "repeatable", |rule| &rule.repeatable)?;
        for (key, repeated, word) in [
            (required, false, "optional"),
            (repeatable, true, "repeatable"),
        ] {
            if key.is_some() {
                forget_list(fitted, &own, repeated);
            }
            let Some(&Setting { at, .. }) = key.filter(|key| key.value == repeated) else {
                continue;
            };
            let is_exact = content::relax(fitted, child, repeated);
            record(fitted, at, format!("makes <{name}> {word}"));
            if !is_exact {
                self.warnings.push(Warning::new(format!(
                    "the rule on line {} frees the siblings of {} too: XSD cannot make it alone {word}",
                    at.line,
                    self.place(pick)
                )));
            }
        }
        if let Some(&Setting { value: true, at }) = required {
            let overrule = pick.overrules(|rule| rule.required.is_some());
            self.forbid(
                pick,
                at,
                Noise::Missing(Field::Child(own.clone())),
                overrule,
            )?;
            limits.push(Limit {
                pick,
                child,
                count: Count::AtLeastOnce,
                at,
            });
            record(fitted, at, format!("makes <{name}> required"));
        }
        if let Some(&Setting { value: false, at }) = repeatable {
            let overrule = pick.overrules(|rule| rule.repeatable.is_some());
            self.forbid(pick, at, Noise::Repeated(own), overrule)?;
            limits.push(Limit {
                pick,
                child,
                count: Count::AtMostOnce,
                at,
            });
            record(fitted, at, format!("lets <{name}> stand at most once"));
        }
        Ok(())
    }

    /// The samples no longer have what is removed, but a type can have it for its other places.
    pub(super) fn remove(&mut self, pick: &Pick<'_>, fitted: &mut Type) -> Result<(), Error> {
        let Some(at) = pick.all(|rule| rule.remove).next() else {
            return Ok(());
        };
        let is_removed = match pick.target {
            Target::Child(index, _) => fitted.children.is_empty() || narrow::remove(fitted, index),
            Target::Attribute(index, _) => {
                fitted.attributes.remove(index);
                true
            }
            Target::Type => return Ok(()),
        };
        if !is_removed {
            return Err(fault(
                at,
                format!(
                    "XSD has no readable content model without {}",
                    self.place(pick)
                ),
            ));
        }
        let step = pick.target.step(&self.split.grammar.prefixes);
        record(
            fitted,
            at,
            format!("removes {}", step.map(|step| step.1).unwrap_or_default()),
        );
        Ok(())
    }

    pub(super) fn add_keys(&mut self, pick: &Pick<'_>, grammar: &mut Grammar) -> Result<(), Error> {
        let Target::Child(_, name) = pick.target else {
            return Ok(());
        };
        for rule in pick.all(Some).filter(|_| pick.copy != TypeId::DOCUMENT.0) {
            let Some(setting) = &rule.unique else {
                continue;
            };
            let claim = unique::Claim {
                parent: TypeId(pick.copy),
                child: name,
                setting,
                overrule: rule.overrule,
                place: self.place(pick),
            };
            let fields = claim.fields(grammar)?;
            self.warnings
                .extend(claim.check(&fields, grammar, &self.samples, self.file)?);
            let (fitted, child) = (&mut grammar.types[pick.copy], name.clone());
            let key = Key::Unique { child, fields };
            if !fitted.keys.contains(&key) {
                fitted.keys.push(key);
                record(
                    fitted,
                    setting.at,
                    format!("makes {} unique", claim.subject()),
                );
            }
        }
        Ok(())
    }
}

/// The words of all rules, a line each, and where the first stand.
fn documentation(pick: &Pick<'_>) -> Option<(Position, String)> {
    let settings: Vec<_> = pick.all(|rule| rule.documentation.as_ref()).collect();
    let mut texts: Vec<_> = settings.iter().map(|s| s.value.trim()).collect();
    texts.dedup();
    Some((settings.first()?.at, texts.join("\n")))
}
