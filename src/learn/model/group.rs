//! The values of one class, by their formats and their form.
//!
//! A minority is a group of its own, with its count and first place, so it can be shown or left out
//! while the facts of the rest stay exact. `7.5`, `12.25`, `N/A` and `1,5` are three groups.

use std::cmp::Ordering;

use super::tally::{Place, Tally};
use super::values::{Class, as_example};
use crate::language::format::{FormatSet, recognize};
use crate::language::numeral::Numeral;
use crate::language::shape::{Alphabet, Shape};

/// A class with more groups of a shape than this has no shapes.
const MAX_SHAPES: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The known formats that each of its values fits.
    pub formats: FormatSet,
    pub form: Form,
    pub occurrences: u64,
    /// For the review only, like the next two. Absent if redacted.
    pub first: Option<Place>,
    /// How many values its text or attribute had had in that file, that one included.
    pub first_number: u64,
    pub first_value: Option<String>,
    /// All its values are `first_value`, which then does not depend on file names.
    pub constant: bool,
    /// Absent if redacted, or if some value is not wholly known.
    pub measures: Option<Measures>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// A word for "no value".
    Placeholder(String),
    Shape(Shape),
    /// Some value of the class had no shape, or the shapes were too many. Prose has no alphabet.
    Other(Option<Alphabet>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measures {
    /// In characters, without padding.
    pub shortest: u32,
    pub longest: Extreme<u32>,
    /// The most UTF-16 units, with padding: the greatest length that any validator finds.
    pub width: u32,
    /// The least and the greatest of the values that are numbers of XSD, if any is.
    pub numbers: Option<(Extreme<Number>, Extreme<Number>)>,
}

/// The least or greatest of something, and where it was first seen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extreme<T> {
    pub value: T,
    pub first: Option<Place>,
}

/// The double nearest to a number, which is exact to 15 digits. Never NaN or a negative zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub f64);

impl Eq for Number {}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Number {
    /// Reads an `xs:double` without padding.
    pub fn parse(text: &str) -> Option<Number> {
        Self::of(text, Numeral::of(text))
    }

    /// As [`Self::parse`], with the `numeral` that the text is, if it is one.
    #[inline]
    pub fn of(text: &str, numeral: Option<Numeral>) -> Option<Number> {
        let number = (numeral.and_then(Numeral::size)).or_else(|| text.parse().ok())?;
        (!number.is_nan()).then_some(Number(number + 0.0))
    }
}

/// A value as the learner met it.
pub struct Sighting<'v> {
    /// Without padding.
    pub text: &'v str,
    /// The most blanks round it.
    pub padding: usize,
    pub number: Option<Number>,
    pub occurrences: u64,
    pub first: Option<Place>,
    pub first_number: u64,
}

impl Sighting<'_> {
    /// Its characters without padding, and its UTF-16 units with it.
    #[inline]
    pub fn lengths(&self) -> (u32, u32) {
        let saturated = |length: usize| length.try_into().unwrap_or(u32::MAX);
        let (characters, pairs) = match self.text.is_ascii() {
            true => (self.text.len(), 0),
            false => (
                self.text.chars().count(),
                self.text.bytes().filter(|&byte| byte >= 0xf0).count(),
            ),
        };
        (
            saturated(characters),
            saturated(characters + pairs + self.padding),
        )
    }
}

impl Group {
    pub fn of(value: Sighting<'_>) -> Group {
        let (text, recognized) = (value.text, recognize(value.text));
        let first_value = as_example(text).into_owned();
        Group {
            formats: recognized.formats,
            form: match recognized.is_placeholder {
                true => Form::Placeholder(text.to_owned()),
                false => Form::of(text),
            },
            occurrences: value.occurrences,
            measures: Some(Measures::of(&value)),
            first: value.first,
            first_number: value.first_number,
            constant: first_value == text,
            first_value: Some(first_value),
        }
    }

    /// Values of which nothing is known but their formats.
    pub fn opaque(formats: FormatSet, occurrences: u64) -> Group {
        Group {
            formats,
            form: Form::Other(None),
            occurrences,
            first: None,
            first_number: 0,
            first_value: None,
            constant: false,
            measures: None,
        }
    }

    /// Documents are not counted by group, so their number is the most that is possible.
    pub fn tally(&self, class: &Class) -> Tally {
        Tally {
            occurrences: self.occurrences,
            documents: self.occurrences.min(class.seen.documents),
            first: self.first.clone(),
        }
    }

    /// The one value that it holds, if that is known.
    pub fn word(&self) -> Option<&str> {
        match &self.form {
            Form::Placeholder(word) => Some(word),
            _ => self.first_value.as_deref().filter(|_| self.constant),
        }
    }

    /// Whether a value of its class, without padding, is one of its values.
    pub fn holds(&self, value: &str) -> bool {
        let recognized = recognize(value);
        match &self.form {
            Form::Placeholder(word) => word == value,
            _ if recognized.is_placeholder || recognized.formats != self.formats => false,
            Form::Shape(shape) => Shape::of(value).is_some_and(|own| own.lines_up(shape)),
            Form::Other(_) => true,
        }
    }

    /// Whether the two are one group, and must not both stand in a class.
    pub fn is_twin(&self, other: &Group) -> bool {
        self.formats == other.formats
            && match (&self.form, &other.form) {
                (Form::Shape(ours), Form::Shape(theirs)) => ours.lines_up(theirs),
                (Form::Other(_), Form::Other(_)) => true,
                (ours, theirs) => ours == theirs,
            }
    }

    fn absorb(&mut self, other: Group) {
        self.constant &= other.constant && self.first_value == other.first_value;
        if other.precedence() < self.precedence() {
            (self.first, self.first_number) = (other.first, other.first_number);
            self.first_value = other.first_value;
        }
        match (&mut self.form, &other.form) {
            (Form::Shape(ours), Form::Shape(theirs)) => ours.absorb(theirs),
            (Form::Other(ours), Form::Other(theirs)) => {
                self.form = Form::other(ours.zip(*theirs).map(|(a, b)| a.union(b)));
            }
            _ => {}
        }
        self.occurrences = self.occurrences.saturating_add(other.occurrences);
        let both = self.measures.take().zip(other.measures);
        self.measures = both.map(|(ours, theirs)| ours.union(theirs));
    }

    /// Sorts the group that was seen first before the others.
    pub(super) fn precedence(&self) -> impl Ord + '_ {
        let value = &self.first_value;
        (self.first.is_none(), &self.first, self.first_number, value)
    }
}

/// Adds a group to those of a class, in whatever order they come. [`sort_groups`] ends the work.
pub fn add_group(groups: &mut Vec<Group>, group: Group) {
    insert(groups, group);
    if shapes_are_spoilt(groups) {
        for mut group in std::mem::take(groups) {
            if let Form::Shape(shape) = &group.form {
                group.form = Form::other(Some(shape.alphabet()));
            }
            insert(groups, group);
        }
    }
}

fn insert(groups: &mut Vec<Group>, group: Group) {
    match groups.iter_mut().find(|known| known.is_twin(&group)) {
        Some(twin) => twin.absorb(group),
        None => {
            // Most classes have one group, and a model can have very many of them.
            groups.reserve_exact(1);
            groups.push(group);
        }
    }
}

/// Whether some groups have shapes that the class can no longer keep.
pub fn shapes_are_spoilt(groups: &[Group]) -> bool {
    let forms = groups.iter().map(|group| &group.form);
    let shapes = forms.clone().filter(|form| matches!(form, Form::Shape(_)));
    let has_others = forms.clone().any(|form| matches!(form, Form::Other(_)));
    shapes.count() > if has_others { 0 } else { MAX_SHAPES }
}

pub fn sort_groups(groups: &mut [Group]) {
    groups.sort_by(|a, b| (a.formats, &a.form).cmp(&(b.formats, &b.form)));
}

impl Form {
    fn of(value: &str) -> Form {
        Shape::of(value).map_or_else(|| Form::other(Alphabet::of(value)), Form::Shape)
    }

    /// Forgetting the alphabet of prose saves looking at its characters again.
    fn other(alphabet: Option<Alphabet>) -> Form {
        Form::Other(alphabet.filter(|alphabet| !alphabet.is_prose()))
    }

    pub fn shape(&self) -> Option<Shape> {
        match self {
            Form::Placeholder(word) => Shape::of(word),
            Form::Shape(shape) => Some(shape.clone()),
            Form::Other(_) => None,
        }
    }

    pub fn alphabet(&self) -> Option<Alphabet> {
        match self {
            Form::Placeholder(word) => Alphabet::of(word),
            Form::Shape(shape) => Some(shape.alphabet()),
            Form::Other(alphabet) => *alphabet,
        }
    }
}

impl Measures {
    fn of(value: &Sighting<'_>) -> Measures {
        let (length, width) = value.lengths();
        let extreme = |number| Extreme::new(number, &value.first);
        Measures {
            shortest: length,
            longest: Extreme::new(length, &value.first),
            width,
            numbers: value.number.map(|n| (extreme(n), extreme(n))),
        }
    }

    pub fn union(self, other: Measures) -> Measures {
        Measures {
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.further(other.longest, Ordering::Greater),
            width: self.width.max(other.width),
            numbers: match (self.numbers, other.numbers) {
                (Some(ours), Some(theirs)) => Some((
                    ours.0.further(theirs.0, Ordering::Less),
                    ours.1.further(theirs.1, Ordering::Greater),
                )),
                (ours, theirs) => ours.or(theirs),
            },
        }
    }
}

impl<T: Ord> Extreme<T> {
    pub fn new(value: T, first: &Option<Place>) -> Self {
        let first = first.clone();
        Self { value, first }
    }

    /// The one that lies further in this direction.
    fn further(self, other: Self, direction: Ordering) -> Self {
        match other.value.cmp(&self.value) {
            Ordering::Equal => Self {
                value: self.value,
                first: self.first.into_iter().chain(other.first).min(),
            },
            order if order == direction => other,
            _ => self,
        }
    }
}
