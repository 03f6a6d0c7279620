//! Why a type is as it is: which rule decided, on what counts.

use crate::base::name::Name;
use crate::base::words::times;
use crate::language::prefixes::Prefixes;

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// Several contexts share the type.
    Pooled { contexts: usize },
    /// The name has another type under `other_parent`.
    KeptApart {
        other_parent: Option<Name>,
        difference: Difference,
    },
    /// Nothing is required, and only clear numbers and dates are typed.
    Thin { evidence: f64 },
    /// Nothing is required.
    Rare { occurrences: u64 },
    /// Any child is let through.
    NamesAreData { names: usize, seen_once: usize },
    /// Any child is let through, since they are `row0`, `row1` and so on.
    NumberedNames { stem: String, names: usize },
    /// Any child is let through, since they are records of one kind.
    KeyedRecords { names: usize },
    /// The names say that this child may repeat or be left out, which no sample shows.
    List {
        item: Name,
        repeats: bool,
        may_be_empty: bool,
    },
    /// It is always there and always empty, so it takes text.
    Unfilled { occurrences: u64 },
    /// It is like the namesake round it, so it may nest deeper than seen.
    Recursive,
    /// The children keep an order, apart from these, which were never seen together.
    Unmet { children: usize },
    /// Some children take turns, as keys and values do.
    Alternating { turns: usize },
    /// Any attribute is let through.
    OpenAttributes { names: usize, seen_once: usize },
    /// Any child from another namespace is let through. With no count, the name says so.
    ExtensionPoint {
        names: usize,
        seen_once: Option<usize>,
    },
    /// Text stands between the children.
    Mixed { with_text: u64, of: u64 },
    /// The content model equals the learned automaton.
    Exact { rarest_transition: u64 },
    /// The order varies and nothing repeats.
    AnyOrder { on_cycles: usize, names: usize },
    /// The order varies and children repeat.
    AnyOrderAndNumber { on_cycles: usize, names: usize },
    /// No two different children were seen together.
    Exclusive { parents: u64 },
    /// This many children never repeat, which a constraint says where the content model cannot.
    AtMostOnce { children: usize },
    /// The children keep an order, with bounds from the counts.
    Chain { parents: u64 },
    /// `--fit loose`.
    Loose,
    /// XSD or its validators cannot take what was learned.
    Widened(Widening),
    /// A reviewer's rule changed it.
    Rule { line: u64, change: String },
}

/// What keeps two contexts of one name apart.
#[derive(Clone, Debug, PartialEq)]
pub enum Difference {
    TextOrChildren,
    /// One stands in the other, and they are unlike.
    Level,
    /// One often has it, and the other never.
    Child(Name),
    Text,
    /// One always has it, and the other does not.
    RequiredChild(Name),
    RequiredAttribute(Name),
    /// The text, or this attribute, is typed in one alone.
    Value(Option<Name>),
    /// This child has different types in the two.
    Below(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Widening {
    NoDeterministicExpression,
    ExpressionTooLarge,
    TooManyMembers {
        members: usize,
    },
    /// A child or attribute has a name that no schema can declare.
    Undeclarable(Name),
    /// This child of another namespace has several types, which `xs:all` cannot tell apart.
    GroupInAll(Name),
}

impl Reason {
    /// One sentence for a reviewer, without its full stop.
    pub fn describe(&self, prefixes: &Prefixes) -> String {
        match self {
            Reason::Pooled { contexts } => format!("{contexts} contexts share this type"),
            Reason::KeptApart {
                other_parent,
                difference,
            } => {
                let place = match other_parent {
                    Some(parent) => format!("under <{}>", prefixes.spelled(parent)),
                    None => "as a root".to_owned(),
                };
                format!(
                    "kept apart from its namesake {place}: {}",
                    difference.describe(prefixes)
                )
            }
            Reason::Thin { evidence } => format!(
                "the evidence is thin ({evidence:.1}), so nothing is required, and only clear numbers and dates are typed"
            ),
            Reason::Rare { occurrences } => format!(
                "it is rare, seen {}, so nothing in it is required",
                times(*occurrences)
            ),
            Reason::Exclusive { parents } => {
                format!("a choice: none of {parents} occurrences has two different children")
            }
            Reason::AtMostOnce { children } => format!(
                "children that were seen often and never twice may stand at most once, by an identity constraint ({children} of them)"
            ),
            Reason::NamesAreData { names, seen_once } => format!(
                "any child is allowed: {seen_once} of {names} names were seen just once, so they look like data"
            ),
            Reason::NumberedNames { stem, names } => format!(
                "any child is allowed: {names} names are \"{stem}\" and a number, so more will come"
            ),
            Reason::KeyedRecords { names } => format!(
                "any child is allowed: {names} names hold the same kind of record, so they look like its keys"
            ),
            Reason::List {
                item,
                repeats,
                may_be_empty,
            } => format!(
                "the names say that it is a list of <{}>, so that may {}, though no sample shows it",
                prefixes.spelled(item),
                match (repeats, may_be_empty) {
                    (true, true) => "repeat or be left out",
                    (true, false) => "repeat",
                    (false, _) => "be left out",
                }
            ),
            Reason::Unfilled { occurrences } => format!(
                "it takes any text: it is always there and was empty, {}, so it looks like a field not yet filled",
                times(*occurrences)
            ),
            Reason::Recursive => {
                "it is like its namesake round it, so it may nest deeper than seen".to_owned()
            }
            Reason::Unmet { children } => format!(
                "the children keep this order, apart from {children} that were never seen together, and may come in any order and number"
            ),
            Reason::Alternating { turns } => {
                format!("some children take turns, in rounds of {turns}, as keys and values do")
            }
            Reason::OpenAttributes { names, seen_once } => format!(
                "other attributes are allowed: {seen_once} of {names} were seen in one document alone, so more will come"
            ),
            Reason::ExtensionPoint { names, seen_once: Some(seen_once) } => format!(
                "any child from another namespace is allowed: {seen_once} of {names} were seen in one document alone, so more will come"
            ),
            Reason::ExtensionPoint { seen_once: None, .. } => {
                "any child from another namespace is allowed: the name says that it is for extensions".to_owned()
            }
            Reason::Mixed { with_text, of } => {
                format!("mixed content: {with_text} of {of} occurrences hold text")
            }
            Reason::Exact { rarest_transition } => format!(
                "the content model is exactly what was seen; its rarest step was seen {}",
                times(*rarest_transition)
            ),
            Reason::AnyOrder { on_cycles, names } => format!(
                "any order, each once: {on_cycles} of {names} children change places, and none repeats"
            ),
            Reason::AnyOrderAndNumber { on_cycles, names } => format!(
                "any order and number: {on_cycles} of {names} children change places, and some repeat"
            ),
            Reason::Chain { parents } => format!(
                "the children keep this order and these bounds in the element, seen {}",
                times(*parents)
            ),
            Reason::Loose => "the loose fit allows the children in any order and number".to_owned(),
            Reason::Widened(widening) => format!("widened: {}", widening.describe(prefixes)),
            Reason::Rule { line, change } => format!("the rule on line {line} {change}"),
        }
    }
}

impl Difference {
    fn describe(&self, prefixes: &Prefixes) -> String {
        let element = |name| format!("<{}>", prefixes.spelled(name));
        let attribute = |name| format!("@{}", prefixes.qualified(name));
        let often = |what: String| format!("one often has {what}, and the other never");
        let always = |what: String| format!("only one always has {what}");
        match self {
            Difference::TextOrChildren => "one holds text and the other children".to_owned(),
            Difference::Level => "they are unlike levels of one name".to_owned(),
            Difference::Child(name) => often(element(name)),
            Difference::Text => often("text".to_owned()),
            Difference::RequiredChild(name) => always(element(name)),
            Difference::RequiredAttribute(name) => always(attribute(name)),
            Difference::Value(None) => "their values have different types".to_owned(),
            Difference::Value(Some(name)) => format!("{} has different types", attribute(name)),
            Difference::Below(name) => format!("{} has different types", element(name)),
        }
    }
}

impl Widening {
    pub fn describe(&self, prefixes: &Prefixes) -> String {
        match self {
            Widening::NoDeterministicExpression => {
                "no deterministic expression, as XSD demands, says what was learned".to_owned()
            }
            Widening::ExpressionTooLarge => "the exact expression would be too large".to_owned(),
            Widening::TooManyMembers { members } => {
                format!("validators are slow to compile a sequence of {members} children")
            }
            Widening::Undeclarable(name) => {
                format!("validators refuse a schema that declares {name}")
            }
            Widening::GroupInAll(name) => format!(
                "<{}> has several types, which xs:all cannot tell apart across namespaces",
                prefixes.spelled(name)
            ),
        }
    }
}
