//! The type of a text or attribute, beside the values that were seen.

use serde::Serialize;

use crate::decide::grammar::Value;
use crate::learn::model::Values;

const EXAMPLES: usize = 5;

#[derive(Serialize)]
pub struct ValueSummary {
    /// `int`, `one of open, closed`.
    #[serde(rename = "type")]
    pub described: String,
    pub enumeration: Vec<String>,
    pub reason: String,
    /// How many values were empty or blank.
    pub blank: u64,
    /// How many different values there were, if few.
    pub distinct: Option<usize>,
    /// The commonest values, or else one of each of the commonest kinds.
    pub examples: Vec<Example>,
}

#[derive(Serialize)]
pub struct Example {
    pub value: String,
    /// Known where the values are few.
    pub occurrences: Option<u64>,
}

impl ValueSummary {
    pub fn new(value: &Value, values: &Values) -> Self {
        let mut examples = values.examples();
        examples.truncate(EXAMPLES.max(value.enumeration().len()));
        let example = |(text, occurrences): (&String, u64)| Example {
            value: text.clone(),
            occurrences: values.distinct.is_some().then_some(occurrences),
        };
        Self {
            described: value.to_string(),
            enumeration: value.enumeration().to_vec(),
            reason: value.explanation(),
            blank: values.blank().map_or(0, |class| class.seen.occurrences),
            distinct: values.distinct.as_ref().map(|words| words.len()),
            examples: examples.into_iter().map(example).collect(),
        }
    }
}
