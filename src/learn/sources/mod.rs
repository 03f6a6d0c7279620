//! Learns from many inputs, on several threads, and adds the saved models among them.

mod novelty;
mod saved;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::learner::check_size;
use super::learner::{Notice, Worker};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::threads::map_on_threads;
use crate::learn::model::{Locality, Model};
use crate::learn::store;
use crate::read::input::Source;
use crate::read::parallel::{Job, share};
use crate::read::xml::{FlawSummary, ReadOptions};
pub use novelty::Novelty;
use saved::{Remaining, Saved};

/// However many workers there are, each may hold this part of the limit on transitions, so that
/// large vocabularies are still learned in parallel.
const MOST_SHARES: usize = 10;

#[derive(Clone, Debug)]
pub struct LearnOptions {
    /// Where absent, that of the saved models among the inputs, or else the fallback.
    pub k: Option<usize>,
    pub l: Option<usize>,
    pub read: ReadOptions,
    pub max_transitions: usize,
    pub skip_bad: bool,
    pub jobs: usize,
}

pub struct Learned {
    pub model: Model,
    /// Unreadable documents that were left out.
    pub skipped: u64,
    /// The saved models among the inputs.
    pub saved_models: u64,
    /// The documents that those had learned.
    pub saved_documents: u64,
    /// What the other inputs added to them. Absent without saved models.
    pub novelty: Option<Novelty>,
}

/// The model, the notices and the first error are the same for any number of jobs. `progress`
/// counts the bytes read.
/// Where neither the options nor a saved model give k and l, `fallback` does.
pub fn learn(
    sources: &[Source],
    options: &LearnOptions,
    fallback: Locality,
    progress: &AtomicU64,
    mut notify: impl FnMut(Notice) + Send,
) -> Result<Learned, Error> {
    let mut saved = Saved::new(options, fallback);
    let remaining = Remaining::after_models(sources, &mut saved, progress)?;
    let pass = Pass {
        remaining: &remaining,
        options,
        progress_before: progress.load(Ordering::Relaxed),
    };
    let mut skipped = 0;
    let mut flaws = FlawSummary::default();
    let mut count = |notice: Notice| {
        skipped += u64::from(matches!(notice, Notice::Skipped(_)));
        match notice {
            Notice::Flaws(of_input) => flaws.append(of_input),
            notice => notify(notice),
        }
    };
    let (mut fresh, stragglers) = pass.run(saved.locality(), options.jobs, &mut count)?;
    notify(Notice::Flaws(flaws));
    for (file, model) in stragglers {
        saved.add(&file, model)?;
    }
    if fresh.locality != saved.locality() {
        fresh = pass.relearn(fresh, saved.locality())?;
    }

    let saved_models = saved.count;
    let mut model = saved.into_model();
    let saved_documents = model.documents();
    let novelty = (saved_models > 0).then(|| Novelty::of(&fresh, &model));
    model.add(fresh)?;
    model.end_unfinished();
    check_size(&model, options.max_transitions)?;
    store::check_total(&model)?;
    Ok(Learned {
        model,
        skipped,
        saved_models,
        saved_documents,
        novelty,
    })
}

/// Saved models that were taken for documents until they were opened, with their names.
type Stragglers = Vec<(Arc<str>, Model)>;

/// The main pass over the inputs.
struct Pass<'p, 'a> {
    remaining: &'p Remaining<'a>,
    options: &'p LearnOptions,
    progress_before: u64,
}

impl Pass<'_, '_> {
    fn run(
        &self,
        locality: Locality,
        jobs: usize,
        notify: &mut (dyn FnMut(Notice) + Send),
    ) -> Result<(Model, Stragglers), Error> {
        let (options, limit) = (self.options, self.options.max_transitions);
        let allowance = self.allowance(jobs);
        let new_worker = || {
            let worker = Worker::new(locality, options.read.clone(), allowance, options.skip_bad);
            (worker, Stragglers::new())
        };
        let work = |(worker, stragglers): &mut (Worker, Stragglers), job: Job<'_, Notice>| {
            self.read(job, worker, stragglers)
        };
        let mut given = 0_usize;
        let give = |notice| {
            given += 1;
            notify(notice);
        };
        let (workers, outcome) = share(&self.remaining.sources, jobs, new_worker, work, give);
        let was_shared = workers.len() > 1;
        let mut over_limit = workers.iter().any(|(worker, _)| worker.is_over_limit());
        let mut model = Model::new(locality);
        let mut stragglers = Stragglers::new();
        if outcome.is_ok() || (was_shared && !over_limit) {
            let finish = |(worker, found): (Worker, _)| (worker.finish(), found);
            for (learned, found) in map_on_threads(jobs, workers.into_iter(), finish) {
                model.add(learned)?;
                stragglers.extend(found);
            }
            over_limit = model.transitions() > limit;
        } else {
            drop(workers);
        }
        // Where the limit is passed depends on who read what. One worker finds the true place, or
        // that the model fits after all.
        if over_limit && (allowance < limit || was_shared && self.remaining.can_be_read_again()) {
            drop(model);
            return self.run_again(locality, 1, &mut |notice| match given.checked_sub(1) {
                Some(fewer) => given = fewer,
                None => notify(notice),
            });
        }
        outcome?;
        stragglers.sort_by(|(a, _), (b, _)| a.cmp(b));
        Ok((model, stragglers))
    }

    /// The transitions that each worker may hold. With the whole limit for each, the memory that a
    /// hostile input can take would grow with the number of cores.
    fn allowance(&self, jobs: usize) -> usize {
        let limit = self.options.max_transitions;
        let workers = jobs.min(self.remaining.sources.len());
        match workers > 1 && self.remaining.can_be_read_again() {
            true => limit / (2 * workers).min(MOST_SHARES),
            false => limit,
        }
    }

    fn read(
        &self,
        job: Job<'_, Notice>,
        worker: &mut Worker,
        stragglers: &mut Stragglers,
    ) -> Result<(), Error> {
        let Job {
            source,
            spare,
            send,
        } = job;
        let opened = self.remaining.open(source);
        source.documents(opened, self.remaining.progress, &mut |file, opened| {
            match opened {
                Ok(input) if saved::is_model(file, &input) => {
                    stragglers.push((file.clone(), store::load(file, input)?));
                }
                Ok(input) => {
                    let help = spare.help(source, &input, self.remaining.progress);
                    worker.read(file, input, help, send)?;
                }
                Err(error) if self.options.skip_bad && !saved::is_named_as_model(file) => {
                    send(Notice::Skipped(error));
                }
                Err(error) => return Err(error),
            }
            Ok(())
        })
    }

    fn run_again(
        &self,
        locality: Locality,
        jobs: usize,
        notify: &mut (dyn FnMut(Notice) + Send),
    ) -> Result<(Model, Stragglers), Error> {
        (self.remaining.progress).store(self.progress_before, Ordering::Relaxed);
        self.run(locality, jobs, notify)
    }

    /// Learns the documents again, with the k and l that a straggler has brought.
    fn relearn(&self, fresh: Model, locality: Locality) -> Result<Model, Error> {
        if fresh.documents() == 0 {
            return Ok(Model::new(locality));
        }
        if self.remaining.can_be_read_again() {
            drop(fresh);
            // The user has had the notices already.
            return Ok(self.run_again(locality, self.options.jobs, &mut drop)?.0);
        }
        let message =
            format!("a model learned with {locality} was found after a stream had been read");
        Err(Error::new(ErrorKind::Model, message).with_hint(format!("give {locality}")))
    }
}
