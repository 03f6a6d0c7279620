//! What the fuzz targets assert, through the public API alone. Each check takes any bytes, and
//! panics only if xsdinfer is wrong.

mod archive;
mod infer;
mod read;
mod recover;
mod trees;

pub use archive::check_archive;
pub use infer::check_inference;
pub use read::{check_reading, check_subset};
pub use recover::check_recovery;
