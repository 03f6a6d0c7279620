//! How two models differ.

use std::fmt;

use serde::Serialize;

use super::{Model, Options};
use crate::base::diagnostic::{Error, printable, printable_json};
use crate::base::words::{counted, grouped};
use crate::decide::rules::Rules;
use crate::diff::{self, Releases, Side};

/// A longer path does not push the descriptions of the others to the right.
const WIDEST_PATH: usize = 48;

impl Model {
    /// How the documents of `new` differ from its own. Both must have the same k and l.
    /// Namespaces that differ only in a release are compared as one.
    ///
    /// ```
    /// use xsdinfer::{Options, Reading};
    ///
    /// let old = Reading::new().find(["samples/orders"])?;
    /// let new = Reading::new().find(["samples/orders-next"])?;
    /// let (old, new) = old.learn_both(&new, drop)?;
    ///
    /// let diff = old.diff(&new, &Options::new())?.without_chance();
    /// assert!(diff.changes().any(|change| change.is_breaking()));
    /// # Ok::<(), xsdinfer::Error>(())
    /// ```
    pub fn diff(&self, new: &Model, options: &Options) -> Result<Diff, Error> {
        self.check_locality(new, ["the old model", "the new model"])?;
        let releases = Releases::between(&self.0, &new.0);
        let lined_up = releases.lined_up(&self.0, &new.0);
        let lined_up = lined_up.map(|(old, new)| (Model(old), Model(new)));
        let mut settings = options.0.clone();
        // Rules may tell OLD's releases apart, and then those cannot be taken as one.
        let as_one = (lined_up.as_ref())
            .and_then(|(old, new)| Some((old, new, old.fitted(&settings).ok()?)));
        let releases = as_one.is_some().then_some(&releases);
        let (old, new, old_fit) = match as_one {
            Some(as_one) => as_one,
            None => (self, new, self.fitted(&settings)?),
        };
        // The rules were written for OLD. That NEW breaks one is a change, not an error. Nor is NEW
        // trimmed, since OLD's schema refuses what is rare there too.
        (settings.rules, settings.trim) = (Rules::default(), None);
        let new_fit = new.fitted(&settings)?;
        let sides = (
            Side::new(old_fit.model(&old.0), &old_fit),
            Side::new(&new.0, &new_fit),
        );
        let mut changes = diff::changes(&sides.0, &sides.1, releases);
        let old_side = (old_fit.model(&old.0), &old_fit);
        changes.extend(diff::changes_in_records(old_side, &new.0, &settings)?);
        Ok(Diff(Outcome {
            old_documents: self.documents(),
            new_documents: new.documents(),
            breaking: breaking(&changes),
            unlisted: 0,
            changes,
        }))
    }
}

fn breaking(changes: &[diff::Change]) -> u64 {
    changes.iter().filter(|change| change.is_breaking()).count() as u64
}

/// What [`Model::diff`] found.
pub struct Diff(Outcome);

#[derive(Serialize)]
struct Outcome {
    old_documents: u64,
    new_documents: u64,
    breaking: u64,
    /// Differences that chance may explain, and that are left out.
    unlisted: u64,
    changes: Vec<diff::Change>,
}

impl Diff {
    /// Leaves out what [may be chance](Change::may_be_chance), as the command does without `--all`.
    #[must_use]
    pub fn without_chance(mut self) -> Self {
        let changes = &mut self.0.changes;
        self.0.unlisted += changes.extract_if(.., |it| it.may_be_chance()).count() as u64;
        self.0.breaking = breaking(changes);
        self
    }

    /// The changes, in the order in which a reader of the documents meets them.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change<'_>> {
        self.0.changes.iter().map(Change)
    }

    /// A line for each change, marked `!` if it is breaking and `?` if it may be chance.
    pub fn to_text(&self) -> String {
        let widths = self
            .0
            .changes
            .iter()
            .map(|change| change.path.chars().count());
        let width = widths
            .filter(|&width| width <= WIDEST_PATH)
            .max()
            .unwrap_or(0);
        let line = |change: &diff::Change| {
            let mark = match (change.is_breaking(), change.may_be_chance()) {
                (true, _) => '!',
                (_, true) => '?',
                _ => ' ',
            };
            printable(&format!("{mark} {:width$}  {change}", change.path)) + "\n"
        };
        self.0.changes.iter().map(line).collect()
    }

    /// One object, as `xsdinfer diff --format json` prints it.
    pub fn to_json(&self) -> String {
        printable_json(&serde_json::to_string_pretty(&self.0).expect("keys are strings"))
    }

    /// How many changes there are, and how many of them are breaking, for the user.
    pub fn summary(&self) -> String {
        let (old, new) = (
            grouped(self.0.old_documents),
            counted(self.0.new_documents, "document"),
        );
        let changes = counted(self.0.changes.len() as u64, "change");
        let mut line = match self.0.breaking {
            _ if self.0.changes.is_empty() => format!("{old} against {new}: no changes"),
            0 => format!("{old} against {new}: {changes}; none makes NEW fail OLD's schema"),
            breaking => format!(
                "{old} against {new}: {changes}; {} (!) can make NEW fail OLD's schema",
                grouped(breaking)
            ),
        };
        if self.0.unlisted > 0 {
            let unlisted = counted(self.0.unlisted, "difference");
            line += &format!("\n--all adds {unlisted} that chance may explain");
        }
        line
    }
}

/// One difference. Its `Display` form describes it, without the path.
#[derive(Clone, Copy)]
pub struct Change<'a>(&'a diff::Change);

impl<'a> Change<'a> {
    /// The element or attribute, as in `/order/line/@sku`.
    pub fn path(&self) -> &'a str {
        &self.0.path
    }

    /// Whether it lets a new document fail the old schema.
    pub fn is_breaking(&self) -> bool {
        self.0.is_breaking()
    }

    /// Whether the new documents may just be too few to show what the old ones do.
    pub fn may_be_chance(&self) -> bool {
        self.0.may_be_chance()
    }
}

impl fmt::Display for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.0.to_string()))
    }
}
