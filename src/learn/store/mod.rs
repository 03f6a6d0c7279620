//! The model file: a [`Model`](crate::learn::model::Model) as versioned JSON, which docs/model-format.md
//! describes.
//!
//! ```text
//! save: Model -> encode -> format -> bytes
//! load: bytes -> format -> checksum -> decode -> check -> Model
//! ```
//!
//! The structs of `format` are a promise to every later release, so they share nothing with the
//! model's own. Equal models give equal bytes. The checksum catches accidents; `check` holds even
//! a forged file to all that later stages rely on.

mod check;
mod decode;
mod encode;
mod format;
mod groups;
mod read;
#[cfg(test)]
mod tests;

pub use check::check_total;
pub use encode::save;
pub use read::{is_model, load};
