//! Sets the pattern, bounds and length of a type's members.
//!
//! A key goes on the members that can bear it. If none can, and no rule has named their types,
//! they give way to a type that can.

use std::cmp::Ordering;

use super::RuledValue;
use crate::base::diagnostic::{Error, Position};
use crate::decide::fit::natural_types;
use crate::decide::rules::{Setting, contradiction, fault};
use crate::language::datatype::{Builtin, Traits};
use crate::language::value::{Bound, Facet, Restriction};
use crate::learn::model::Values;

fn is_number(base: Builtin) -> bool {
    base.derives_from(Builtin::Decimal) || matches!(base, Builtin::Float | Builtin::Double)
}

fn is_text(base: Builtin) -> bool {
    base.derives_from(Builtin::String) || base == Builtin::AnyUri
}

/// The type of those values that are numbers.
fn number_type(values: &Values) -> Builtin {
    let mut numbers = values.clone();
    (numbers.classes).retain(|class| Builtin::Double.may_accept(class.summary()));
    match natural_types(&numbers).as_deref() {
        Some(&[base]) if is_number(base) => base,
        _ => Builtin::Decimal,
    }
}

/// Its value, unless it is missing or `false`.
fn given<T>(key: Option<&Setting<Option<T>>>) -> Option<(&T, Position)> {
    key.and_then(|key| Some((key.value.as_ref()?, key.at)))
}

/// The caption goes, since it spoke of the member as it was.
fn add(member: &mut Restriction, new: Facet) {
    (member.facets).retain(|facet| !matches!(facet, Facet::Caption(_)));
    member.facets.push(new);
}

impl RuledValue<'_> {
    pub(super) fn with_facets(
        &self,
        mut members: Vec<Restriction>,
        usual: &Values,
    ) -> Result<Vec<Restriction>, Error> {
        let is_free =
            self.builtins()?.is_none() && !self.lists_words() && self.more_words().next().is_none();
        let pattern = self.key("pattern", |keys| &keys.pattern)?;
        let length = self.key("max-length", |keys| &keys.max_length)?;
        let (min, max) = (
            self.key("min", |keys| &keys.min)?,
            self.key("max", |keys| &keys.max)?,
        );
        let bound_at = given(min).or(given(max)).map(|(_, at)| at);
        let has =
            |members: &[Restriction], is: fn(Builtin) -> bool| members.iter().any(|m| is(m.base));

        if is_free && bound_at.is_some() {
            if !has(&members, is_number) {
                members = vec![number_type(usual).into()];
            }
        } else if is_free && given(pattern).is_some() {
            members = vec![Builtin::Token.into()];
        } else if is_free && pattern.is_some() && members.iter().any(|m| m.pattern().is_some()) {
            // A code never falls back to a number.
            members = vec![Builtin::String.into()];
        }
        if let Some((pattern, _)) = given(pattern) {
            for member in &mut members {
                member
                    .facets
                    .retain(|facet| !matches!(facet, Facet::Pattern(_)));
                add(member, Facet::Pattern(pattern.clone()));
            }
        }

        if let Some((&most, at)) = given(length) {
            let is_plain = members.iter().all(|m| m.builtin() == Some(Builtin::String));
            if is_free && bound_at.is_none() && (is_plain || !has(&members, is_text)) {
                let is_padded = usual.traits().contains(Traits::PADDED);
                members = vec![
                    if is_padded {
                        Builtin::Token
                    } else {
                        Builtin::String
                    }
                    .into(),
                ];
            }
            self.require(
                has(&members, is_text),
                at,
                "`max-length` needs a type of strings",
            )?;
            for member in members.iter_mut().filter(|member| is_text(member.base)) {
                add(member, Facet::MaxLength(most));
            }
        }

        if let Some(at) = bound_at {
            self.require(
                has(&members, is_number),
                at,
                "`min` and `max` need a type of numbers",
            )?;
        }
        for member in members.iter_mut().filter(|member| is_number(member.base)) {
            self.bound(member, [min, max], is_free)?;
        }
        // A rule can leave a member with words that its other facets refuse, which no schema may have.
        for member in &members {
            if let Some(word) = member
                .enumeration()
                .iter()
                .find(|word| !member.accepts(word))
            {
                let at = self
                    .rules
                    .iter()
                    .find_map(|rule| rule.value_key())
                    .expect("a key made it");
                return Err(self.no_enumeration(at, &format!("its other keys refuse \"{word}\"")));
            }
        }
        Ok(members)
    }

    fn bound(
        &self,
        member: &mut Restriction,
        [min, max]: [Option<&Setting<Option<Bound>>>; 2],
        is_free: bool,
    ) -> Result<(), Error> {
        use Builtin::*;
        if is_free && min.is_some() && member.base.derives_from(NonNegativeInteger) {
            member.base = Integer;
        }
        for (bound, at) in [given(min), given(max)].into_iter().flatten() {
            let wider = [Long, Integer, Decimal]
                .into_iter()
                .filter(|&wide| is_free && wide.includes(member.base));
            let base =
                ([member.base].into_iter().chain(wider)).find(|base| base.accepts(bound.as_str()));
            self.require(
                base.is_some(),
                at,
                &format!("{bound} is no xs:{}", member.base),
            )?;
            member.base = base.unwrap_or(member.base);
        }
        if let Some(((least, at), (most, other))) = given(min).zip(given(max))
            && most.locate(Decimal, least.as_str()) == Some(Ordering::Greater)
        {
            return Err(contradiction(at, other, &format!("allows at most {most}")));
        }
        let least = given(min).map(|(least, _)| Facet::Min(least.clone()));
        let most = given(max).map(|(most, _)| Facet::Max(most.clone()));
        (least.into_iter().chain(most)).for_each(|facet| add(member, facet));
        Ok(())
    }

    fn require(&self, holds: bool, at: Position, why: &str) -> Result<(), Error> {
        match holds {
            true => Ok(()),
            false => Err(fault(
                at,
                format!(
                    "this does not go with the type of {}: {why}",
                    (self.place)()
                ),
            )),
        }
    }
}
