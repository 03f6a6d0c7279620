//! What the fit costs. `tests/cases` holds what it decides.

use std::cell::Cell;

use super::{FitOptions, fit};
use crate::learn::learner::{MAX_TRANSITIONS, Worker};
use crate::learn::model::{CallGraph, Locality};
use crate::read::xml::{Help, ReadOptions};

thread_local! {
    pub static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

#[test]
fn a_context_is_compared_a_few_times_for_each_ancestor() {
    let l = 9;
    let tree = (0..=l).fold(String::new(), |tree, n| {
        format!("<a{n}>{tree}</a{n}><b{n}>{tree}</b{n}>")
    });
    let (document, locality) = (
        format!("<r>{tree}</r>"),
        Locality {
            l,
            ..Locality::default()
        },
    );
    let mut worker = Worker::new(locality, ReadOptions::default(), MAX_TRANSITIONS, false);
    (worker.read(
        &"tree.xml".into(),
        document.as_bytes(),
        Help::None,
        &mut |_| true,
    ))
    .unwrap();
    let model = worker.finish();
    fit(&CallGraph::new(&model), &FitOptions::default());
    let contexts = model.modules.len();
    assert!(contexts > 1 << l);
    assert!((contexts / 2..2 * l * contexts).contains(&COMPARISONS.get()));
}
