//! The work of a comparison follows the size of the models.

use super::{Side, changes};
use crate::base::work::assert_linear;
use crate::pipeline::{Settings, fit_schema};
use crate::validate::tests::{learned, numbered};

/// `part` stands `count` times in each side. In NEW, its `@` is an attribute.
fn compare(count: usize, part: &str) {
    let models = ["", " new='1'"].map(|attribute| {
        learned(&("<c/>".to_owned() + &numbered(count, &part.replace('@', attribute))))
    });
    let fits = (models.each_ref()).map(|model| fit_schema(model, &Settings::default()).unwrap());
    let [old, new] = [0, 1].map(|side| Side::new(&models[side], &fits[side]));
    assert!(
        changes(&old, &new, None)
            .iter()
            .any(|change| change.is_breaking())
    );
}

#[test]
fn work_is_linear_in_the_types_of_an_element() {
    assert_linear(40, |count| {
        compare(count, "<c xsi:type='T#'@><d#><e/></d#></c>")
    });
}

#[test]
fn work_is_linear_in_the_contexts_and_children_of_a_type() {
    // Names that repeat are not taken for data.
    assert_linear(40, |count| {
        compare(count, "<p#><c@><d#><e/></d#><d#/></c></p#><p#/>")
    });
}
