//! One thing to check, and the choices that it leaves a reviewer.

use serde::Serialize;

use crate::decide::grammar::TypeId;
use crate::learn::model::Tally;
use crate::review::quoting::command_line;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    SimilarNamespaces,
    SimilarNames,
    Outliers,
    UnfairDraw,
    NewNames,
    Required,
    Single,
    Order,
    Enumeration,
    Pattern,
    NarrowType,
    Guess,
    Widened,
    AlmostAlways,
    Wildcard,
    Thin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nature {
    /// It points at a sample rather than at the fit.
    Mistake,
    /// The schema may refuse too much.
    Risk,
    Lenient,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Kind::SimilarNamespaces => "Similar namespaces",
            Kind::SimilarNames => "Similar names",
            Kind::Outliers => "Outliers",
            Kind::UnfairDraw => "No fair draw",
            Kind::NewNames => "New names",
            Kind::Required => "Required",
            Kind::Single => "At most once",
            Kind::Order => "Order",
            Kind::Enumeration => "Enumeration",
            Kind::Pattern => "Pattern",
            Kind::NarrowType => "Narrow type",
            Kind::Guess => "Guess",
            Kind::Widened => "Widened",
            Kind::AlmostAlways => "Almost always",
            Kind::Wildcard => "Wildcard",
            Kind::Thin => "Thin evidence",
        }
    }

    pub(super) fn nature(self) -> Nature {
        use Kind::*;
        match self {
            SimilarNamespaces | SimilarNames | Outliers => Nature::Mistake,
            UnfairDraw | NewNames | Required | Single | Order => Nature::Risk,
            Enumeration | Pattern | NarrowType => Nature::Risk,
            Guess | Widened | AlmostAlways | Wildcard | Thin => Nature::Lenient,
        }
    }

    pub fn is_mistake(self) -> bool {
        self.nature() == Nature::Mistake
    }
}

#[derive(Debug, Serialize)]
pub struct Check {
    pub kind: Kind,
    /// The id of the type that it concerns. 0 is the document.
    #[serde(rename = "type")]
    pub type_id: usize,
    /// The element or attribute: `order/@id`.
    pub subject: String,
    /// What was seen, and where.
    pub finding: String,
    /// `file:line`, unless the model was redacted.
    pub place: Option<String>,
    /// What the schema refuses or lets through here, and what to do about it.
    pub advice: String,
    /// The likeliest rule among the choices that keep every sample valid, and go with other rules.
    pub rule: Option<String>,
    /// The decisions other than the schema's.
    pub choices: Vec<Choice>,
    /// Where several choices can be taken, one for each member, what they make it: `optional`.
    #[serde(skip)]
    pub for_each: Option<&'static str>,
    /// Its place among all things to check, from 0.
    #[serde(skip)]
    pub rank: usize,
    #[serde(skip)]
    pub(super) doubt: f64,
}

#[derive(Debug, Default, Serialize)]
pub struct Choice {
    /// What it does, as a command: `Allow any word`.
    pub label: String,
    /// TOML for `--rules`.
    pub rule: Option<String>,
    /// For the command line, where no rule can say it.
    pub arguments: Vec<String>,
    /// Some samples are invalid under it.
    pub overrules: bool,
    /// Which one it is about, in a check with a choice [for each](Check::for_each).
    #[serde(skip)]
    pub member: String,
    /// The type within which the schema then declares nothing, so that no rule can apply there.
    #[serde(skip)]
    pub voids: Option<usize>,
}

impl Choice {
    /// The rule, or else the arguments as a shell takes them.
    pub fn text(&self) -> String {
        self.rule
            .clone()
            .unwrap_or_else(|| command_line(&self.arguments))
    }
}

impl Check {
    pub(super) fn new(
        kind: Kind,
        id: TypeId,
        subject: String,
        finding: String,
        doubt: f64,
    ) -> Self {
        Self {
            kind,
            type_id: id.0,
            subject,
            finding,
            place: None,
            advice: String::new(),
            rule: None,
            choices: Vec::new(),
            for_each: None,
            rank: 0,
            doubt,
        }
    }

    /// The finding up to its place, and the place, which may be empty.
    pub fn finding_and_place(&self) -> (&str, &str) {
        let place = self.place.as_deref().unwrap_or_default();
        self.finding.split_at(self.finding.len() - place.len())
    }

    /// Ends the finding with the first place of `seen`, after the words `lead`.
    pub(super) fn at(mut self, lead: &str, seen: &Tally) -> Self {
        if let Some(place) = &seen.first {
            self.finding += &format!("; {lead} at {place}");
            self.place = Some(place.to_string());
        }
        self
    }

    pub(super) fn advise(mut self, advice: impl Into<String>) -> Self {
        self.advice = advice.into();
        self
    }

    /// Adds a choice that keeps every sample valid, if a rule can say it.
    pub(super) fn offer(mut self, label: impl Into<String>, rule: Option<String>) -> Self {
        self.rule = self.rule.or_else(|| rule.clone());
        self.with_rule(label, rule, Choice::default())
    }

    /// Adds a choice that makes the odd samples invalid.
    pub(super) fn offer_against(self, label: impl Into<String>, rule: Option<String>) -> Self {
        let overrules = true;
        self.with_rule(
            label,
            rule,
            Choice {
                overrules,
                ..Choice::default()
            },
        )
    }

    /// Adds the choice to remove a member, which has this type if it is a child.
    pub(super) fn offer_to_remove(self, rule: Option<String>, member: Option<TypeId>) -> Self {
        let (overrules, voids) = (true, member.map(|id| id.0));
        self.with_rule(
            "Refuse it",
            rule,
            Choice {
                overrules,
                voids,
                ..Choice::default()
            },
        )
    }

    /// Adds the choice to give up all checks within the type.
    pub(super) fn offer_to_open(self, rule: Option<String>) -> Self {
        let voids = Some(self.type_id);
        // Of several paths, one may lie within another.
        let rule = rule.filter(|rule| rule.matches("[[rule]]").count() == 1);
        self.with_rule(
            "Allow any children, and check none",
            rule,
            Choice {
                voids,
                ..Choice::default()
            },
        )
    }

    pub(super) fn offer_arguments(mut self, label: String, arguments: Vec<String>) -> Self {
        self.choices.push(Choice {
            label,
            arguments,
            overrules: true,
            ..Choice::default()
        });
        self
    }

    fn with_rule(mut self, label: impl Into<String>, rule: Option<String>, choice: Choice) -> Self {
        if rule.is_some() {
            let label = label.into();
            self.choices.push(Choice {
                label,
                rule,
                ..choice
            });
        }
        self
    }
}
