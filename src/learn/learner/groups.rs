//! Counts a value in its group. Most values change no more than a count, which is found out here
//! without building anything; the rest go the way by which models add up.

use std::cmp::Ordering;

use super::counter::Document;
use crate::language::format::{recognize, recognize_numeral};
use crate::language::numeral::Numeral;
use crate::learn::model::{Extreme, Form, Group, Measures, Sighting, add_group};

/// `value` has no place yet: `line` is asked only if it needs one.
#[inline]
pub fn count_in_group(
    groups: &mut Vec<Group>,
    value: Sighting<'_>,
    numeral: Option<Numeral>,
    document: &Document,
    line: impl Fn() -> u64 + Copy,
) {
    let text = value.text;
    let recognized = numeral.map_or_else(|| recognize(text), |it| recognize_numeral(text, it));
    let covers = |group: &&mut Group| {
        group.formats == recognized.formats
            && match &group.form {
                Form::Placeholder(word) => word == text,
                _ if recognized.is_placeholder => false,
                Form::Shape(shape) => {
                    numeral.map_or_else(|| shape.covers(text), |it| shape.covers_numeral(it))
                }
                Form::Other(alphabet) => alphabet.is_none_or(|alphabet| alphabet.covers(text)),
            }
    };
    match groups.iter_mut().find(covers) {
        Some(group) if !document.precedes(&group.first) => {
            group.occurrences += 1;
            group.constant = group.constant && group.first_value.as_deref() == Some(text);
            if let Some(measures) = &mut group.measures {
                measure(measures, &value, document, line);
            }
        }
        _ => {
            let first = document.place(line());
            add_group(groups, Group::of(Sighting { first, ..value }));
        }
    }
}

#[inline]
fn measure(
    measures: &mut Measures,
    value: &Sighting<'_>,
    document: &Document,
    line: impl Fn() -> u64 + Copy,
) {
    // A character takes from one to four bytes, so the bytes often show that nothing changes.
    let bytes = value.text.len();
    let fewest = if value.number.is_some() {
        bytes
    } else {
        bytes / 4
    };
    // Only in a file that is out of order can an equal length move the place of the longest.
    if bytes + usize::from(document.out_of_order) > measures.longest.value as usize
        || bytes + value.padding > measures.width as usize
        || fewest < measures.shortest as usize
    {
        let (length, width) = value.lengths();
        measures.shortest = measures.shortest.min(length);
        measures.width = measures.width.max(width);
        push(
            &mut measures.longest,
            length,
            Ordering::Greater,
            document,
            line,
        );
    }
    match (&mut measures.numbers, value.number) {
        (Some((least, greatest)), Some(number)) => {
            push(least, number, Ordering::Less, document, line);
            push(greatest, number, Ordering::Greater, document, line);
        }
        (None, Some(number)) => {
            let extreme = Extreme::new(number, &document.place(line()));
            measures.numbers = Some((extreme.clone(), extreme));
        }
        (_, None) => {}
    }
}

#[inline(always)]
fn push<T: Ord>(
    extreme: &mut Extreme<T>,
    value: T,
    direction: Ordering,
    document: &Document,
    line: impl Fn() -> u64,
) {
    let order = value.cmp(&extreme.value);
    if order == direction || (order.is_eq() && document.precedes(&extreme.first)) {
        let first = document.place(line());
        *extreme = Extreme { value, first };
    }
}
