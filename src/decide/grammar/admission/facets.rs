//! What the facts of a class or a group of values show about each facet.

use std::cmp::Ordering;

use crate::language::datatype::{Builtin, Traits, types};
use crate::language::quirks::{disputes_length, disputes_match};
use crate::language::value::{Bound, Coverage, Facet, Pattern};
use crate::learn::model::{Class, Form, Group, Place};

/// A double tells decimals of so many digits apart.
const EXACT_DIGITS: u32 = 15;

/// Which of some values pass a facet, padding aside.
#[derive(Clone, Debug, PartialEq)]
pub enum Passing {
    All,
    None,
    /// This one fails, and was first seen there.
    NotAll(String, Option<Place>),
    Unknown,
}

impl Facet {
    /// Of a group of the class, or of the whole class. They are values of `base`.
    pub(super) fn passing(&self, base: Builtin, class: &Class, group: Option<&Group>) -> Passing {
        let all_if = |is_sure| {
            if is_sure {
                Passing::All
            } else {
                Passing::Unknown
            }
        };
        let is_empty = class.is_blank() && !class.traits.contains(Traits::BLANK);
        let passing = match (self, group) {
            (Facet::Caption(_), _) => return Passing::All,
            (Facet::Blank, _) => return all_if(class.is_blank()),
            (Facet::Datatypes(set), _) => {
                return all_if(!class.is_blank() && class.datatypes & *set == class.datatypes);
            }
            (Facet::MaxLength(_), None) => return all_if(is_empty),
            (Facet::Pattern(pattern), None) => return all_if(is_empty && pattern.matches("")),
            (_, None) => None,
            (Facet::Enumeration(words), Some(group)) => {
                // Other types have several spellings of a value, and these collapse spaces.
                let is_spelled_once = base.derives_from(Builtin::String)
                    && !words.listed().iter().any(|word| word.contains(' '));
                let is_its = |word: &String| types(word) == class.datatypes && group.holds(word);
                (is_spelled_once && !words.listed().iter().any(is_its)).then_some(Passing::None)
            }
            (Facet::Pattern(pattern), Some(group)) => matching(pattern, base, group),
            (Facet::Min(min), Some(group)) => within(min, Ordering::Less, base, class, group),
            (Facet::Max(max), Some(group)) => within(max, Ordering::Greater, base, class, group),
            (Facet::MaxLength(most), Some(group)) => short_enough(*most, base, group),
        };
        passing.unwrap_or(Passing::Unknown)
    }

    /// Whether validators may refuse a word that the specification lets pass.
    pub(super) fn is_disputed_for(&self, word: &str) -> bool {
        match self {
            Facet::Pattern(pattern) => disputes_match(word, pattern.uses_categories()),
            Facet::MaxLength(most) => disputes_length(word, *most),
            _ => false,
        }
    }

    /// Whether the blanks round values of this class can make them fail, where the base keeps them.
    pub(super) fn minds_padding(&self, class: &Class) -> bool {
        match self {
            Facet::Caption(_) => false,
            Facet::MaxLength(most) => {
                let mut measures = class.groups.iter().map(|group| group.measures.as_ref());
                class.groups.is_empty() || measures.any(|m| m.is_none_or(|m| m.width > *most))
            }
            _ => true,
        }
    }
}

fn matching(pattern: &Pattern, base: Builtin, group: &Group) -> Option<Passing> {
    let mut formats = group.formats.iter();
    if base == Builtin::Token && formats.any(|format| format.pattern() == pattern.source()) {
        return Some(Passing::All);
    }
    let alphabet = group.form.alphabet()?;
    let coverage = match group.form.shape() {
        Some(shape) => pattern.coverage_of_shape(&shape, !base.keeps_blanks()),
        None => {
            let measures = group.measures.as_ref()?;
            let shortest = if may_shrink(base, &group.form) {
                1
            } else {
                measures.shortest
            };
            pattern.coverage_of_alphabet(alphabet, shortest..=measures.longest.value)
        }
    };
    let is_disputed = pattern.uses_categories() && alphabet.covers("é");
    match coverage {
        Coverage::All if !is_disputed => Some(Passing::All),
        Coverage::None => Some(Passing::None),
        _ => None,
    }
}

/// Numbers that lie on the side `beyond` of the bound fail.
fn within(
    bound: &Bound,
    beyond: Ordering,
    base: Builtin,
    class: &Class,
    group: &Group,
) -> Option<Passing> {
    let (least, greatest) = group.measures.as_ref()?.numbers.as_ref()?;
    let (outer, inner) = match beyond {
        Ordering::Less => (least, greatest),
        _ => (greatest, least),
    };
    let side = |number: f64| match bound.locate(Builtin::Double, &number.to_string())? {
        Ordering::Equal if class.digits > EXACT_DIGITS => None,
        _ => bound.locate(base, &number.to_string()),
    };
    if side(inner.value.0) == Some(beyond) {
        Some(Passing::None)
    } else if side(outer.value.0)? == beyond {
        Some(Passing::NotAll(
            outer.value.0.to_string(),
            outer.first.clone(),
        ))
    } else {
        // NaN has no digits, and is not among the extremes.
        (class.digits > 0).then_some(Passing::All)
    }
}

fn short_enough(most: u32, base: Builtin, group: &Group) -> Option<Passing> {
    let measures = group.measures.as_ref()?;
    let longest = &measures.longest;
    if longest.value <= most {
        // No alphabet has a character that any validator counts twice.
        (measures.width <= most || group.form.alphabet().is_some()).then_some(Passing::All)
    } else if may_shrink(base, &group.form) {
        None
    } else if measures.shortest > most {
        Some(Passing::None)
    } else {
        let value = format!("a value of {} characters", longest.value);
        Some(Passing::NotAll(value, longest.first.clone()))
    }
}

/// Whether the base may collapse blanks within such values.
fn may_shrink(base: Builtin, form: &Form) -> bool {
    !base.keeps_blanks() && form.alphabet().is_none_or(|alphabet| alphabet.covers(" "))
}
