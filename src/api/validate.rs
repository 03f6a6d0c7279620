//! Checks documents against a schema, or against a model itself.

use std::fmt;
use std::io::Read;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Inputs, Model, Notice, Reading, Schema};
use crate::base::diagnostic::{Error, ErrorKind, printable_json};
use crate::base::words::{counted, grouped};
use crate::decide::records::Records;
use crate::learn::model::CallGraph;
use crate::learn::store;
use crate::read::input::Opened;
use crate::read::parallel::{Job, share};
use crate::read::xml::Help;
use crate::validate::{Automaton, Finding, MAX_FINDINGS, Report, Runner, Totals};

impl Model {
    /// The learned automaton itself, as `xsdinfer validate --learned` runs it.
    pub fn validator(&self) -> Validator {
        let record_path = Records::path_in(&CallGraph::new(&self.0));
        let automaton = Automaton::of_model(&self.0).with_records(&record_path);
        Validator(automaton, MAX_FINDINGS)
    }
}

impl Schema {
    /// A validator that gives this schema's verdicts.
    pub fn validator(&self) -> Validator {
        Validator(
            Automaton::of_schema(&self.components).with_records(&self.record_path),
            MAX_FINDINGS,
        )
    }
}

/// Checks documents in one pass. Threads can share it.
///
/// ```
/// use std::ops::ControlFlow;
/// use xsdinfer::{Options, Reading};
///
/// let reading = Reading::new().threads(0);
/// let model = reading.find(["samples/orders"])?.learn(drop)?.into_model();
/// let validator = model.schema(&Options::new())?.validator();
///
/// let next = reading.find(["samples/orders-next"])?;
/// let verdicts = validator.validate_inputs(&next, |_notice| ControlFlow::Continue(()))?;
/// assert_eq!(verdicts.documents(), 3);
/// # Ok::<(), xsdinfer::Error>(())
/// ```
pub struct Validator(pub(super) Automaton, u64);

/// What a worker has to say about an input.
enum Message {
    Report(Report),
    Done(Result<Totals, Error>),
}

impl Validator {
    /// The default of [`Self::max_findings`].
    pub const DEFAULT_MAX_FINDINGS: u64 = MAX_FINDINGS;

    /// After how many findings a document is given up, or 0 for never.
    #[must_use]
    pub fn max_findings(self, most: u64) -> Self {
        Self(self.0, if most == 0 { u64::MAX } else { most })
    }

    /// The first faults of a document, which findings will call `name`; none if it is valid. A
    /// malformed document has a finding too; only a failure to read is an error.
    pub fn validate(&self, name: &str, document: impl Read + Send) -> Result<Vec<Finding>, Error> {
        let mut findings = Vec::new();
        self.validate_stream(name, document, &Reading::new(), |notice| {
            if let Notice::Finding(finding) = notice {
                findings.push(finding);
            }
            ControlFlow::Continue(())
        })?;
        Ok(findings)
    }

    /// Checks a document, or a [stream](Reading::concatenated) of them. `notify` hears of each
    /// finding as it is made, and can end the work.
    pub fn validate_stream(
        &self,
        name: &str,
        input: impl Read + Send,
        reading: &Reading,
        mut notify: impl FnMut(Notice) -> ControlFlow<()>,
    ) -> Result<Verdicts, Error> {
        let mut runner = Runner::new(&self.0, reading.options.read.clone(), self.1);
        let mut relay = |report| notify(notice(report)).is_continue();
        let help = Help::of_stream(reading.options.jobs);
        let totals = runner.check(&name.into(), input, help, &mut relay);
        totals.map(Verdicts)
    }

    /// As [`Self::validate_stream`], for all inputs. One that cannot be read is
    /// [skipped](Notice::Skipped), or an error if it is the only one.
    pub fn validate_inputs(
        &self,
        inputs: &Inputs,
        notify: impl FnMut(Notice) -> ControlFlow<()> + Send,
    ) -> Result<Verdicts, Error> {
        self.check_inputs(inputs, self.1, notify)
    }

    pub(super) fn check_inputs(
        &self,
        inputs: &Inputs,
        max_findings: u64,
        mut notify: impl FnMut(Notice) -> ControlFlow<()> + Send,
    ) -> Result<Verdicts, Error> {
        let stopped = AtomicBool::new(false);
        let is_wanted = || !stopped.load(Ordering::Relaxed);
        let new_runner = || Runner::new(&self.0, inputs.options.read.clone(), max_findings);
        let work = |runner: &mut Runner<'_>, job: Job<'_, Message>| {
            if !is_wanted() {
                return Ok(());
            }
            let Job {
                source,
                spare,
                send,
            } = job;
            let opened = source.open(&inputs.progress);
            source.documents(opened, &inputs.progress, &mut |name, opened| {
                if is_wanted() {
                    let mut relay = |report| send(Message::Report(report)) && is_wanted();
                    let totals =
                        (opened.and_then(|input| as_document(name, input))).and_then(|input| {
                            let help = spare.help(source, &input, &inputs.progress);
                            runner.check(name, input, help, &mut relay)
                        });
                    match totals {
                        Err(error) if inputs.sources.len() == 1 && name == source.name() => {
                            return Err(error);
                        }
                        totals => send(Message::Done(totals)),
                    };
                }
                Ok(())
            })
        };
        let mut total = Totals::default();
        let deliver = |message| {
            let notice = match message {
                Message::Done(Ok(totals)) => return total += totals,
                Message::Done(Err(error)) => Notice::Skipped(error),
                Message::Report(report) => notice(report),
            };
            if is_wanted() && notify(notice).is_break() {
                stopped.store(true, Ordering::Relaxed);
            }
        };
        let sources = Vec::from_iter(&inputs.sources);
        share(&sources, inputs.options.jobs, new_runner, work, deliver).1?;
        Ok(Verdicts(total))
    }
}

fn notice(report: Report) -> Notice {
    match report {
        Report::Finding(finding) => Notice::Finding(finding),
        Report::Warning(warning) => Notice::Warning(warning),
    }
}

fn as_document<'a>(name: &str, opened: Opened<'a>) -> Result<Opened<'a>, Error> {
    if store::is_model(opened.head()) {
        return Err(
            Error::new(ErrorKind::Usage, "this is a model, not a document")
                .in_file(name)
                .with_hint("to compare two models, use xsdinfer diff"),
        );
    }
    Ok(opened)
}

impl Finding {
    /// One line of JSON with its line end, as `xsdinfer validate --format json` prints it.
    pub fn to_json(&self) -> String {
        printable_json(&serde_json::to_string(self).expect("a finding is plain data"))
    }
}

/// What some documents came to. It displays as `14 documents: 12 valid, 2 invalid with 3 findings`.
#[derive(Clone, Debug)]
pub struct Verdicts(pub(super) Totals);

impl Verdicts {
    /// How many documents were checked.
    pub fn documents(&self) -> u64 {
        self.0.documents
    }

    /// How many of them have a finding.
    pub fn invalid(&self) -> u64 {
        self.0.invalid
    }
}

impl fmt::Display for Verdicts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let findings = counted(self.0.findings, "finding");
        write!(f, "{}: ", counted(self.documents(), "document"))?;
        match (self.documents(), self.invalid()) {
            (0, _) => f.write_str("nothing to check"),
            (1, 0) => f.write_str("valid"),
            (_, 0) => f.write_str("all valid"),
            (1, _) => write!(f, "invalid with {findings}"),
            (documents, invalid) => {
                let (valid, invalid) = (grouped(documents - invalid), grouped(invalid));
                write!(f, "{valid} valid, {invalid} invalid with {findings}")
            }
        }
    }
}
