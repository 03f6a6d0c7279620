//! What becomes of a rule that samples break, or might.

use super::fault;
use crate::base::diagnostic::{Error, Position, Warning};
use crate::learn::model::Tally;

pub const OVERRULE: &str = "if those samples are wrong, add `overrule = true` to the rule";

/// The error for a rule that does not overrule. `evidence` says what the samples have.
pub fn refusal(at: Position, evidence: &str, seen: &Tally) -> Error {
    let place =
        (seen.first.as_ref()).map_or_else(String::new, |place| format!(", first at {place}"));
    fault(
        at,
        format!("the samples break this rule: {evidence}{place}"),
    )
    .with_hint(OVERRULE)
}

/// The warning that the model leaves a `claim` about the samples open.
pub fn doubt(file: &str, at: Position, claim: &str) -> Warning {
    let message = format!(
        "the model cannot show that {claim}; `xsdinfer validate --rules {file} MODEL SAMPLE...` settles it, where `xsdinfer learn` saves the MODEL"
    );
    Warning::new(message).at(file, at.line)
}

/// ` at a.xml:3`, if the model knows.
pub fn whereabouts(seen: &Tally) -> String {
    (seen.first.as_ref()).map_or_else(String::new, |place| format!(" at {place}"))
}
