mod damage;
mod forgery;
mod frozen;
mod unknown;
mod version_2;

use super::load;
use crate::learn::model::Model;

/// Written by the first release, and never to be written again.
const VERSION_1: &str = include_str!("../../../../tests/frozen/version-1.model");

fn frozen_model() -> Model {
    load("m", VERSION_1.as_bytes()).unwrap()
}
