//! Learns from many inputs, on several threads.

use std::sync::atomic::{AtomicU64, Ordering};

use super::size::check_size;
use super::worker::{Notice, Worker};
use crate::diagnostic::Error;
use crate::input::Source;
use crate::model::{Locality, Model};
use crate::parallel::{Job, share};
use crate::xml::ReadOptions;

#[derive(Clone, Debug)]
pub struct LearnOptions {
    /// Where absent, that of the saved models among the inputs, or else the default.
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
}

/// The model, the notices and the first error are the same for any number of jobs. `progress`
/// counts the bytes read.
pub fn learn(
    sources: &[Source],
    options: &LearnOptions,
    progress: &AtomicU64,
    mut notify: impl FnMut(Notice) + Send,
) -> Result<Learned, Error> {
    let default = Locality::default();
    let locality = Locality {
        k: options.k.unwrap_or(default.k),
        l: options.l.unwrap_or(default.l),
    };
    let sources: Vec<_> = sources.iter().collect();
    let mut skipped = 0;
    let count = |notice: Notice| {
        skipped += u64::from(matches!(notice, Notice::Skipped(_)));
        notify(notice);
    };
    let model = learn_documents(&sources, locality, options, progress, count)?;
    Ok(Learned { model, skipped })
}

fn learn_documents(
    sources: &[&Source],
    locality: Locality,
    options: &LearnOptions,
    progress: &AtomicU64,
    notify: impl FnMut(Notice) + Send,
) -> Result<Model, Error> {
    let limit = options.max_transitions;
    let new_worker = || Worker::new(locality, options.read.clone(), limit, options.skip_bad);
    let work = |worker: &mut Worker, job: Job<'_, Notice>| match job.source.open(progress) {
        Ok(input) => worker.read(&job.source.name, input, job.second_thread, job.send),
        Err(error) if options.skip_bad => {
            (job.send)(Notice::Skipped(error));
            Ok(())
        }
        Err(error) => Err(error),
    };
    let (workers, outcome) = share(sources, options.jobs, new_worker, work, notify);
    let was_shared = workers.len() > 1;
    let mut over_limit = workers.iter().any(Worker::is_over_limit);
    let mut model = Model::new(locality);
    if !over_limit && (outcome.is_ok() || was_shared) {
        for worker in workers {
            model.add(worker.finish())?;
        }
        over_limit = model.transitions() > limit;
    } else {
        drop(workers);
    }
    // Where the limit is passed depends on who read what. One worker finds the true place.
    if over_limit && was_shared && sources.iter().all(|source| source.bytes.is_some()) {
        drop(model);
        progress.store(0, Ordering::Relaxed);
        let alone = LearnOptions {
            jobs: 1,
            ..options.clone()
        };
        return learn_documents(sources, locality, &alone, progress, ignore as fn(Notice));
    }
    outcome?;
    check_size(&model, limit)?;
    Ok(model)
}

fn ignore(_: Notice) {}
