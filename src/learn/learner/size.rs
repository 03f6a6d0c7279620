//! The limit on a model's size.

use crate::base::diagnostic::{Error, ErrorKind};
use crate::learn::model::{Ancestry, Model};

/// The default of `--max-transitions`.
pub const MAX_TRANSITIONS: usize = 1_000_000;

pub fn check_size(model: &Model, limit: usize) -> Result<(), Error> {
    if model.transitions() <= limit {
        return Ok(());
    }
    let sized = (model.modules.iter()).map(|(ancestry, module)| (module.size(), ancestry));
    Err(too_large(limit, sized.max().map(|(_, ancestry)| ancestry)))
}

pub fn too_large(limit: usize, largest: Option<&Ancestry>) -> Error {
    let place = match largest.and_then(Ancestry::label) {
        Some(label) => format!("under <{}>", label.name().local()),
        None => "among the root elements".to_owned(),
    };
    let message = format!("the model has more than {limit} transitions; it grew most {place}");
    Error::new(ErrorKind::Limit, message).with_hint(
        "names there may be data, such as ids; lower -k or -l, or raise --max-transitions",
    )
}
