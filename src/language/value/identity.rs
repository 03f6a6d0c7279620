//! When two texts are one value, as `xs:unique` compares them.

use super::ValueType;
use crate::language::datatype::{Builtin, canonical};

/// A primitive type, and the one spelling of a value of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Identity(Builtin, Box<str>);

impl ValueType {
    /// None if `raw` is refused. In a union, the first member that takes it decides.
    pub fn identity(&self, raw: &str) -> Option<Identity> {
        let member = self.members.iter().find(|member| member.accepts(raw));
        let base = (member.map(|member| member.base))
            .or_else(|| self.accepts(raw).then_some(Builtin::String))?;
        let bases = std::iter::successors(Some(base), |base| base.base());
        let primitive = bases
            .take_while(|&base| base != Builtin::AnySimpleType)
            .last();
        Some(Identity(
            primitive.unwrap_or(base),
            canonical(base, raw).into(),
        ))
    }
}
