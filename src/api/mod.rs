//! The library's public face, a file for each subject. Its types are opaque, which keeps the
//! stages' own free to change.

mod bindings;
mod diff;
mod inputs;
mod learn;
mod model;
mod review;
mod schema;
mod summary;
mod validate;

use std::fmt;

pub use diff::{Change, Diff};
pub use inputs::{Inputs, Notice, Reading};
pub use learn::{Learned, Learner};
pub use model::Model;
pub use review::{Check, Estimate, Review};
pub use schema::{Options, Schema};
pub use summary::{Cause, Summary};
pub use validate::{Validator, Verdicts};

/// The insides of these types are no part of the interface, so `Debug` does not show them.
macro_rules! opaque_debug {
    ($($public:ident $(<$lifetime:lifetime>)?),*) => {$(
        impl fmt::Debug for $public $(<$lifetime>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($public)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_debug!(Reading, Inputs, Learner, Learned, Model, Options, Schema);
opaque_debug!(Summary, Cause<'_>);
opaque_debug!(Validator, Diff, Change<'_>, Review, Check<'_>, Estimate);
