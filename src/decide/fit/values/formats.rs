//! Chooses among the known formats that all the values fit.

use super::builtins::has_sign;
use super::thresholds::*;
use super::{Sample, admits_all, patterned};
use crate::decide::grammar::{Value, ValueReason};
use crate::decide::hints::Hint;
use crate::language::datatype::Builtin;
use crate::language::format::{Format, FormatSet, Kind};
use crate::language::shape::Part;
use crate::language::value::Restriction;

/// `is_typed` says that a built-in type fits too, which only a better reading displaces.
pub fn known(sample: &Sample<'_>, is_typed: bool) -> Option<Value> {
    let fitting = sample.values.formats();
    let of_kind = |kind| fitting.iter().find(|format| format.kind() == kind);
    let by_name = match sample.hint {
        // The widest, since one day `2.0.0` is preceded by `2.0.0-beta`.
        Some(Hint::Version) if is_attested(sample) => fitting
            .iter()
            .filter(|format| format.kind() == Kind::Version)
            .last(),
        Some(Hint::Elapsed) => of_kind(Kind::Elapsed),
        _ => None,
    };
    if let Some(format) = by_name {
        return Some(value([format]).because_of(sample.hint));
    }
    if is_named_version(sample) {
        return None;
    }
    let is_number = admits_all(Builtin::Double, sample.values);
    let is_likely = |format: &Format| match format.is_compact() && is_number {
        true => is_compact_date(*format, sample),
        false => !is_typed && !is_number && is_likely(*format, fitting, sample),
    };
    match fitting.iter().find(is_likely) {
        // Until a value tells `03/04/2024` from `04/03/2024`, both readings stand.
        Some(format) => Some(value([format].into_iter().chain(rival(format, fitting)))),
        None if is_typed || is_number => None,
        None => date_and_date_time(sample).map(value),
    }
}

/// Whether the name says version, and the values agree.
pub fn is_named_version(sample: &Sample<'_>) -> bool {
    let mut kinds = sample.values.formats().iter().map(Format::kind);
    sample.hint == Some(Hint::Version) && kinds.any(|kind| kind == Kind::Version)
}

fn is_attested(sample: &Sample<'_>) -> bool {
    sample.evidence >= WEAK_FORMAT_EVIDENCE
}

fn is_likely(format: Format, fitting: FormatSet, sample: &Sample<'_>) -> bool {
    let hint = sample.hint;
    let is_free = !matches!(hint, Some(Hint::Prose | Hint::ProperName));
    let is_code = matches!(hint, Some(Hint::Code | Hint::Phone | Hint::Identifier));
    let may_be_elapsed = || fitting.iter().any(|other| other.kind() == Kind::Elapsed);
    match format.kind() {
        Kind::Date | Kind::DateTime if format.is_unmistakable() => is_free || is_attested(sample),
        Kind::Date | Kind::DateTime => {
            hint == Some(Hint::Moment) || (is_attested(sample) && !is_code)
        }
        // `9:00-17:30` is likelier a span than a time with its zone.
        Kind::Time if hint != Some(Hint::Moment) && has_sign(sample.values, b'-') => false,
        // `3:45` is a time of day only when many values have stayed within one.
        Kind::Time if may_be_elapsed() => {
            hint == Some(Hint::Moment) || sample.distinct >= LENGTH_WITNESSES
        }
        Kind::Time | Kind::Elapsed => hint == Some(Hint::Moment) || is_attested(sample),
        Kind::Identifier if format.is_unmistakable() => !sample.is_thin,
        // `1.0.0.0` is likelier a version.
        Kind::Identifier => !sample.is_thin && has_long_first_field(sample),
        Kind::Number | Kind::Amount if hint == Some(Hint::Fraction) => !sample.is_thin,
        Kind::Number | Kind::Amount => is_attested(sample) && is_free && !is_code,
        Kind::Version => {
            is_attested(sample) && is_free && !is_code && sample.distinct >= LAYOUT_WITNESSES
        }
    }
}

fn has_long_first_field(sample: &Sample<'_>) -> bool {
    let shapes = sample.values.shapes().unwrap_or_default();
    let mut firsts = shapes.iter().filter_map(|(shape, _)| shape.parts.first());
    firsts.any(|part| matches!(part, Part::Field(field) if field.whole.most > 1))
}

/// Whether plain numbers such as `20240315` are dates.
fn is_compact_date(format: Format, sample: &Sample<'_>) -> bool {
    let year = |number: f64| number.to_string().get(..4)?.parse::<u32>().ok();
    let is_recent = |number: f64| year(number).is_some_and(|year| COMPACT_YEARS.contains(&year));
    let numbers = sample.values.measures().and_then(|all| all.numbers);
    let are_recent = numbers.is_some_and(|(a, b)| is_recent(a.value.0) && is_recent(b.value.0));
    are_recent
        && match sample.hint {
            Some(Hint::Moment) => format.kind() == Kind::Date || !sample.is_thin,
            Some(Hint::Code | Hint::Phone | Hint::Identifier | Hint::Fraction) => false,
            _ => sample.distinct >= COMPACT_WITNESSES,
        }
}

fn rival(format: Format, fitting: FormatSet) -> Option<Format> {
    format.rival().filter(|&rival| fitting.contains(rival))
}

/// Two formats for a place where the time of day is sometimes left out.
fn date_and_date_time(sample: &Sample<'_>) -> Option<Vec<Format>> {
    let groups = sample.values.groups().filter(|_| is_attested(sample))?;
    let shared = |kind| {
        let is_of_kind = move |format: &Format| format.kind() == kind && format.is_unmistakable();
        let sets = groups.iter().map(|(_, group)| group.formats);
        let sets = sets.filter(|set| set.iter().any(|format| is_of_kind(&format)));
        let fitting = sets.reduce(|a, b| a & b)?;
        let format = fitting.iter().find(is_of_kind)?;
        Some([format].into_iter().chain(rival(format, fitting)))
    };
    let both = Vec::from_iter(shared(Kind::Date)?.chain(shared(Kind::DateTime)?));
    let is_covered = |set: FormatSet| both.iter().any(|&format| set.contains(format));
    (groups.iter().all(|(_, group)| is_covered(group.formats))).then_some(both)
}

fn value(formats: impl IntoIterator<Item = Format>) -> Value {
    let members = formats.into_iter().map(restriction).collect();
    Value::of(members, ValueReason::Format)
}

fn restriction(format: Format) -> Restriction {
    let meaning = format!("{}, such as {}", format.description(), format.example());
    let name = Some(format.name());
    patterned(format.pattern(), name, &meaning, format.expected())
}
