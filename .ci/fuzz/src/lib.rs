//! What the fuzz targets assert, through the public API alone. Each check takes any bytes, and
//! panics only if xsdinfer is wrong.

mod infer;
mod read;
mod trees;

pub use infer::check_inference;
pub use read::{check_reading, check_subset};
