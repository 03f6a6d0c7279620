//! The groups of a class, to and from their records.
//!
//! A shape is a text: its signs, each after a backslash, and its fields. A field is a run, which
//! is letters for its kinds and then its bounds, and in brackets the runs within it if they are
//! known and several. `M42-7` is `dUx3,3[Ux1,1d2,2]\-d1,1`.

use std::fmt::Write;
use std::sync::LazyLock;

use regex::Regex;

use super::check::{Damage, MAX_COUNT, require};
use super::decode::{all, known, value};
use super::format::{self, GroupRecord};
use crate::language::format::{Format, recognize};
use crate::language::shape::{self, Alphabet, Field, Kinds, Part, Run, Shape};
use crate::learn::model::{
    Extreme, Form, Group, MAX_VALUE_CHARACTERS, Measures, Number, Place, shapes_are_spoilt,
    sort_groups,
};

const KINDS: [(char, Kinds); 5] = [
    ('d', Kinds::DIGIT),
    ('U', Kinds::UPPER),
    ('l', Kinds::LOWER),
    ('x', Kinds::NOT_HEX),
    ('o', Kinds::BEYOND_ASCII),
];

pub fn encode<'m>(
    group: &'m Group,
    mut place: impl FnMut(&'m Option<Place>) -> format::Place,
) -> GroupRecord {
    let formats = group.formats.iter().map(|format| format.name().to_owned());
    let mut record = GroupRecord {
        formats: formats.collect(),
        count: group.occurrences,
        at: place(&group.first),
        nth: group.first_number,
        first: group.first_value.clone(),
        constant: group.constant,
        ..GroupRecord::default()
    };
    match &group.form {
        Form::Placeholder(word) => record.placeholder = Some(word.clone()),
        Form::Shape(shape) => record.shape = Some(spell_shape(shape)),
        Form::Other(alphabet) => {
            let signs = |alphabet: Alphabet| alphabet.signs().map(char::from).collect();
            record.alphabet = alphabet.map(|all| (spell_kinds(all.kinds), signs(all)));
        }
    }
    if let Some(measures) = &group.measures {
        let (longest, at) = (measures.longest.value, place(&measures.longest.first));
        record.lengths = Some((measures.shortest, longest, measures.width, at));
        record.numbers = measures.numbers.as_ref().map(|(least, greatest)| {
            [least, greatest].map(|end| (format!("{:?}", end.value.0), place(&end.first)))
        });
    }
    record
}

fn spell_kinds(kinds: Kinds) -> String {
    let present = KINDS.iter().filter(|&&(_, kind)| kinds.contains(kind));
    present.map(|&(letter, _)| letter).collect()
}

fn spell_shape(shape: &Shape) -> String {
    let run = |run: &Run| format!("{}{},{}", spell_kinds(run.kinds), run.least, run.most);
    let mut text = String::new();
    for part in &shape.parts {
        let written = match part {
            Part::Sign(sign) => write!(text, "\\{}", char::from(*sign)),
            Part::Field(Field { whole, runs }) if runs.len() < 2 => text.write_str(&run(whole)),
            Part::Field(Field { whole, runs }) => {
                let runs: String = runs.iter().map(run).collect();
                write!(text, "{}[{runs}]", run(whole))
            }
        };
        written.expect("a string takes any text");
    }
    text
}

/// The groups of a class that has so many `occurrences`.
pub fn decode(
    records: Vec<GroupRecord>,
    occurrences: u64,
    place: impl Fn(format::Place) -> Result<Option<Place>, Damage> + Copy,
) -> Result<Vec<Group>, Damage> {
    /// More than there are placeholders and sets of formats. It keeps the search for twins short.
    const MOST_GROUPS: usize = 1000;
    require(records.len() <= MOST_GROUPS, "too many groups are listed")?;
    let mut groups = all(records, |record| group(record, place))?;
    sort_groups(&mut groups);
    let has_twin = |index: usize| groups[..index].iter().any(|g| g.is_twin(&groups[index]));
    require(!(0..groups.len()).any(has_twin), "a group is listed twice")?;
    require(!shapes_are_spoilt(&groups), "too many shapes are listed")?;
    let total: u64 = groups.iter().map(|group| group.occurrences).sum();
    let adds_up = groups.is_empty() || total == occurrences;
    require(adds_up, "the groups do not agree with their class")?;
    Ok(groups)
}

fn group(
    record: GroupRecord,
    place: impl Fn(format::Place) -> Result<Option<Place>, Damage> + Copy,
) -> Result<Group, Damage> {
    let is_possible = (1..=MAX_COUNT).contains(&record.count)
        && (record.first.is_some() || !record.constant)
        && (record.lengths.is_some() || record.numbers.is_none());
    require(is_possible, "the facts of a group do not go together")?;
    let formats =
        (record.formats.iter()).map(|name| known(Format::from_name(name), name, "format"));
    let numbers = record.numbers.map(|[least, greatest]| {
        let end = |(text, at): (String, format::Place)| {
            let value = known(Number::parse(&text), &text, "number")?;
            Ok::<_, Damage>(Extreme::new(value, &place(at)?))
        };
        let (least, greatest) = (end(least)?, end(greatest)?);
        require(least.value <= greatest.value, "a range is empty")?;
        Ok::<_, Damage>((least, greatest))
    });
    let measures = record.lengths.map(|(shortest, longest, width, at)| {
        require(
            [1, shortest, longest, width].is_sorted(),
            "a range is empty",
        )?;
        Ok::<_, Damage>(Measures {
            shortest,
            longest: Extreme::new(longest, &place(at)?),
            width,
            numbers: numbers.transpose()?,
        })
    });
    Ok(Group {
        formats: formats.collect::<Result<_, _>>()?,
        form: match (record.placeholder, record.shape, record.alphabet) {
            (Some(word), None, None) => {
                known(
                    recognize(&word).is_placeholder.then_some(()),
                    &word,
                    "placeholder",
                )?;
                Form::Placeholder(word)
            }
            (None, Some(text), None) => Form::Shape(known(read_shape(&text), &text, "shape")?),
            (None, None, Some((kinds, signs))) => Form::Other(Some(known(
                read_alphabet(&kinds, &signs),
                &signs,
                "alphabet",
            )?)),
            (None, None, None) => Form::Other(None),
            _ => return Err("a group has two forms".to_owned()),
        },
        occurrences: record.count,
        first: place(record.at)?,
        first_number: record.nth,
        first_value: (record
            .first
            .map(|text| value(text, MAX_VALUE_CHARACTERS + 1)))
        .transpose()?,
        constant: record.constant,
        measures: measures.transpose()?,
    })
}

fn read_kinds(letters: &str) -> Option<Kinds> {
    let kind = |letter| {
        KINDS
            .iter()
            .find(|known| known.0 == letter)
            .map(|known| known.1)
    };
    let kinds: Kinds = letters.chars().map(kind).collect::<Option<_>>()?;
    let has_letters = kinds.intersects(Kinds::UPPER | Kinds::LOWER);
    (has_letters || !kinds.contains(Kinds::NOT_HEX)).then_some(kinds)
}

fn read_alphabet(kinds: &str, signs: &str) -> Option<Alphabet> {
    let add = |signs: u128, sign: u8| shape::is_sign(sign).then(|| signs | 1 << sign);
    let alphabet = Alphabet {
        kinds: read_kinds(kinds)?,
        signs: signs.bytes().try_fold(0, add)?,
    };
    (alphabet != Alphabet::default()).then_some(alphabet)
}

fn read_shape(text: &str) -> Option<Shape> {
    static PART: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"\\([ -~])|([dUlxo]+[0-9]+,[0-9]+)(?:\[([dUlxo0-9,]+)\])?")
            .expect("it is valid")
    });
    let mut parts = Vec::new();
    for found in PART.captures_iter(text).take(shape::MOST_PARTS) {
        let part = match (found.get(1), parts.last()) {
            (Some(sign), _) => Part::Sign(sign.as_str().bytes().find(|&b| shape::is_sign(b))?),
            (None, Some(Part::Field(_))) => return None,
            (None, _) => {
                let whole = read_runs(&found[2])?.pop()?;
                let runs = match found.get(3) {
                    Some(runs) => read_runs(runs.as_str())?,
                    // A field of one kind is one run.
                    None => Vec::from_iter(is_of_one_kind(&whole).then_some(whole)),
                };
                let are_runs =
                    runs.len() <= shape::MOST_CHARACTERS && runs.iter().all(is_of_one_kind);
                are_runs.then_some(Part::Field(Field { whole, runs }))?
            }
        };
        parts.push(part);
    }
    let shape = Shape { parts };
    (!text.is_empty() && spell_shape(&shape) == text).then_some(shape)
}

fn is_of_one_kind(run: &Run) -> bool {
    (run.kinds - Kinds::NOT_HEX).bits().count_ones() == 1
}

fn read_runs(text: &str) -> Option<Vec<Run>> {
    let is_digit = |c: char| c.is_ascii_digit();
    let runs = (text.as_bytes()).chunk_by(|a, b| !(a.is_ascii_digit() && b.is_ascii_alphabetic()));
    let run = |bytes| {
        let text = str::from_utf8(bytes).ok()?;
        let (kinds, bounds) = text.split_at(text.find(is_digit)?);
        let (least, most) = bounds.split_once(',')?;
        let (least, most) = (least.parse().ok()?, most.parse().ok()?);
        let kinds = read_kinds(kinds)?;
        ([1, least, most, shape::MOST_CHARACTERS as u8].is_sorted()).then_some(Run {
            kinds,
            least,
            most,
        })
    };
    runs.map(run).collect()
}
