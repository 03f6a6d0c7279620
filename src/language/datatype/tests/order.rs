//! The order is exactly the inclusion of the lexical spaces.

use super::{defined_types, values::values};
use crate::language::datatype::{Datatype, Datatype::*, TypeSet, trim};

#[test]
fn a_datatype_is_below_another_unless_some_value_tells_them_apart() {
    let matched: Vec<_> = values(1, 4000)
        .into_iter()
        .map(|value| (defined_types(trim(&value)), value))
        .collect();
    for low in Datatype::ALL {
        for high in Datatype::ALL {
            let witness = matched
                .iter()
                .find(|(types, _)| types.contains(low) && !types.contains(high));
            assert_eq!(
                TypeSet::of(low).implies(high),
                witness.is_none(),
                "{low} below {high}: {witness:?}"
            );
        }
    }
}

#[test]
fn there_are_44_datatypes_found_by_name() {
    assert_eq!(TypeSet::ALL.iter().count(), 44);
    for datatype in Datatype::ALL {
        assert_eq!(Datatype::from_name(datatype.name()), Some(datatype));
    }
    assert_eq!(Datatype::from_name("float"), None);
}

#[test]
fn closures_follow_the_order() {
    assert_eq!(
        TypeSet::of(Byte).inverse_closure().to_string(),
        "boolean0|boolean1|booleanNum|byte"
    );
    assert_eq!(
        TypeSet::of(Date).upward_closure().to_string(),
        "date|token|normalizedString|string"
    );
    assert_eq!(TypeSet::of(String).inverse_closure(), TypeSet::ALL);
    assert_eq!(TypeSet::EMPTY.upward_closure(), TypeSet::EMPTY);
}

#[test]
fn minimal_and_maximal_drop_comparable_members() {
    let set = TypeSet::from_iter([Byte, Int, Decimal, Date]);
    assert_eq!(set.minimal().to_string(), "byte|date");
    assert_eq!(set.maximal().to_string(), "decimal|date");
    assert_eq!(
        set & TypeSet::of(Long).inverse_closure(),
        TypeSet::from_iter([Byte, Int])
    );
}
