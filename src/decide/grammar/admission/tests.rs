use super::*;
use crate::language::value::{Bound, Facet, Pattern};
use crate::learn::learner::{MAX_TRANSITIONS, Worker};
use crate::learn::model::Locality;
use crate::read::xml::{Help, ReadOptions};

/// The causes, counts and lines of the objections to these values, one to a line. They are learned
/// with enough others that no word is kept.
fn objections(
    allowed: &ValueType,
    usual: fn(u32) -> String,
    odd: &[&str],
) -> Vec<(Cause, u64, u64)> {
    let texts = (1..=50)
        .map(usual)
        .chain(odd.iter().map(|&text| text.to_owned()));
    let xml = format!(
        "<r>{}</r>",
        String::from_iter(texts.map(|t| format!("<v>{t}</v>\n")))
    );
    let mut worker = Worker::new(
        Locality::default(),
        ReadOptions::default(),
        MAX_TRANSITIONS,
        false,
    );
    worker
        .read(&"a.xml".into(), xml.as_bytes(), Help::None, &mut |_| true)
        .unwrap();
    let model = worker.finish();
    let values = &model.modules.values().last().unwrap().text;
    assert!(values.distinct.is_none());
    let summary = |o: Objection<'_>| (o.cause, o.seen.occurrences, o.seen.first.unwrap().line);
    allowed
        .objections(values)
        .into_iter()
        .map(summary)
        .collect()
}

fn restricted(base: Builtin, facet: Facet) -> ValueType {
    ValueType::of([Restriction::from(base).with(facet)])
}

fn pattern(source: &str) -> ValueType {
    restricted(
        Builtin::Token,
        Facet::Pattern(Pattern::new(source).unwrap()),
    )
}

#[test]
fn a_pattern_is_held_against_shapes() {
    let code = |n| format!("XY-{n}");
    assert_eq!(objections(&pattern(r"[A-Z]{2}-\d+"), code, &[]), []);
    let stray = objections(&pattern(r"[A-Z]{2}-\d+"), code, &["X/1", "Y/2"]);
    assert_eq!(stray, [(Cause::Refused, 2, 51)]);
    let causes =
        |source| Vec::from_iter(objections(&pattern(source), code, &[]).iter().map(|o| o.0));
    assert!(
        causes("XY-[0-9]+")
            .iter()
            .all(|&cause| cause == Cause::Unknown)
    );
    assert!(causes("XY-[0-9]+").contains(&Cause::Unknown));
    assert!(causes("XY-[2-9][0-9]?").contains(&Cause::SomeRefused));
    assert_eq!(
        objections(&pattern(".+/[0-9]+"), |n| format!("é/{n}"), &[]),
        []
    );
}

#[test]
fn bounds_and_lengths_are_held_against_the_extremes() {
    let number = |n| format!("{n}.5");
    let max = |bound| restricted(Builtin::Decimal, Facet::Max(Bound::new(bound).unwrap()));
    assert_eq!(objections(&max("50.5"), number, &[]), []);
    assert_eq!(
        objections(&max("50.4"), number, &[]),
        [(Cause::SomeRefused, 50, 50)]
    );
    let close = objections(&max("51"), number, &["51.0000000000000000001"]);
    assert_eq!(close[0].0, Cause::Unknown);
    let length = |most| restricted(Builtin::String, Facet::MaxLength(most));
    assert_eq!(objections(&length(4), number, &[]), []);
    assert_eq!(
        objections(&length(3), number, &[]),
        [(Cause::SomeRefused, 50, 10)]
    );
    assert_eq!(
        objections(&length(4), number, &[" 10.5"])[0].0,
        Cause::Padding
    );
}

#[test]
fn a_union_admits_a_placeholder_by_itself() {
    let words = Restriction::enumerated(Builtin::Token, ["N/A".to_owned()]);
    let allowed = ValueType::of([Builtin::Int.into(), words]);
    assert_eq!(objections(&allowed, |n| n.to_string(), &["N/A"]), []);
    let strays = objections(&allowed, |n| n.to_string(), &["N/A", "a+b", "c+d"]);
    assert_eq!(strays, [(Cause::Refused, 2, 52)]);
}
