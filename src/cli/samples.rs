//! The first step of most commands: from their inputs to a model.

use indicatif::{DecimalBytes, HumanCount};

use super::console::{Console, counted};
use crate::{Error, Inputs, Learned};

/// Also returns the start of a closing line: `14 documents (12.30 kB)`.
pub fn learn(inputs: &Inputs, console: &Console) -> Result<(Learned, String), Error> {
    let learned = console.with_progress(&[inputs], || inputs.learn(|it| console.notify(it)))?;
    console.report_renames(inputs);
    let documents = counted(learned.model().documents(), "document");
    let mut line = format!("{documents} ({}", DecimalBytes(inputs.bytes_read()));
    if learned.saved_models > 0 {
        let models = counted(learned.saved_models, "saved model");
        line += &format!("; {} from {models}", HumanCount(learned.saved_documents));
    }
    line += ")";
    if learned.skipped > 0 {
        line += &format!(", {} skipped", HumanCount(learned.skipped));
    }
    Ok((learned, line))
}
