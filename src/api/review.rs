//! What to doubt in a schema, and the views of it.

use std::fmt;

use super::{Model, Options};
use crate::base::diagnostic::{Error, Warning};
use crate::pipeline::Fitted;
use crate::review::report::NextRun;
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
        let (fitted, rules) = (self.fitted(&options.0)?, &options.0.rules);
        let review = review::Review::new(&self.0, &fitted, rules);
        Ok(Review(
            review,
            fitted,
            NextRun::new(rules.file(), rules.text()),
        ))
    }

    /// Whether the samples were enough, as far as that can be told without a schema.
    /// [`Schema::estimate`](super::Schema::estimate) tells more.
    pub fn estimate(&self) -> Estimate {
        Estimate(review::Estimate::new(&self.0))
    }

    /// The learned automaton, before any fit, for Graphviz.
    pub fn to_dot(&self) -> String {
        show::automaton(&self.0)
    }
}

/// What [`Model::review`] found.
pub struct Review(review::Review, Fitted, NextRun);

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

    /// The inputs and flags for the commands that [the page](Self::to_html) shows as the next to
    /// run, without `--rules` and `-o`.
    #[must_use]
    pub fn arguments(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.2.arguments = arguments.into_iter().map(Into::into).collect();
        self
    }

    /// The page that `xsdinfer report` writes.
    pub fn to_html(&self) -> String {
        report::page(&self.0, &self.1, &self.2)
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

    /// The text of a [rule](Options::rules) for the other decision, if one keeps every sample valid.
    pub fn rule(&self) -> Option<&'a str> {
        self.0.rule.as_deref()
    }
}

/// What to expect of new documents. Its `Display` form is a clause for the user.
#[derive(Clone)]
pub struct Estimate(pub(super) review::Estimate);

impl Estimate {
    /// The share, from 0 to 1, of new records that the schema will refuse, or of new documents
    /// where there are many. It needs a schema, and three documents or a list of records.
    pub fn refused(&self) -> Option<f64> {
        self.0.refused
    }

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
