//! What to doubt in a schema, and the views of it.

use std::fmt;

use super::{Model, Options};
use crate::base::diagnostic::{Error, Warning};
use crate::pipeline::Fitted;
use crate::review::{self, report, show};

impl Model {
    /// Sets the decisions of [its schema](Self::schema) beside their evidence.
    ///
    /// ```
    /// use xsdinfer::{Options, Reading};
    ///
    /// let model = Reading::new().find(["samples/orders"])?.learn(drop)?.into_model();
    /// let review = model.review(&Options::new())?;
    /// for check in review.checks().take(3) {
    ///     println!("{}: {}", check.subject(), check.finding());
    /// }
    /// assert!(review.to_html().contains("<html"));
    /// # Ok::<(), xsdinfer::Error>(())
    /// ```
    pub fn review(&self, options: &Options) -> Result<Review, Error> {
        let fitted = self.fitted(&options.0)?;
        Ok(Review(review::Review::new(&self.0, &fitted), fitted))
    }

    /// Whether the samples were enough.
    pub fn estimate(&self) -> Estimate {
        Estimate(review::Estimate::new(&self.0))
    }

    /// The learned automaton, before any fit, for Graphviz.
    pub fn to_dot(&self) -> String {
        show::automaton(&self.0)
    }
}

/// What [`Model::review`] found.
pub struct Review(review::Review, Fitted);

impl Review {
    /// The things to check: the short list, and then the rest, each with the most doubtful first.
    pub fn checks(&self) -> impl Iterator<Item = Check<'_>> {
        (self.0.checks.iter().chain(&self.0.further_checks)).map(Check)
    }

    /// Those of the [schema](super::Schema::warnings).
    pub fn warnings(&self) -> &[Warning] {
        &self.1.schema.warnings
    }

    /// The short list and an outline of the types, as `xsdinfer show` prints them.
    pub fn to_text(&self) -> String {
        show::outline(&self.0)
    }

    /// Every check and type with its evidence, as `xsdinfer show --format json` prints them.
    pub fn to_json(&self) -> String {
        show::json(&self.0)
    }

    /// The page that `xsdinfer report` writes.
    pub fn to_html(&self) -> String {
        report::page(&self.0, &self.1)
    }
}

/// One decision to doubt. Its texts quote the samples as they are, so escape them for display.
#[derive(Clone, Copy)]
pub struct Check<'a>(&'a review::Check);

impl<'a> Check<'a> {
    /// The element or attribute, as in `order/@id`.
    pub fn subject(&self) -> &'a str {
        &self.0.subject
    }

    /// What was seen, and where.
    pub fn finding(&self) -> &'a str {
        &self.0.finding
    }

    /// What to do about it.
    pub fn advice(&self) -> &'a str {
        &self.0.advice
    }

    /// The text of a [rule](Options::rules) that follows the advice, if there is one.
    pub fn rule(&self) -> Option<&'a str> {
        self.0.rule.as_deref()
    }
}

/// What to expect of new documents. Its `Display` form is a clause for the user.
pub struct Estimate(review::Estimate);

impl Estimate {
    /// The share, from 0 to 1, that will bring an unseen child or attribute, if it can be told.
    pub fn unseen(&self) -> Option<f64> {
        self.0.share
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
