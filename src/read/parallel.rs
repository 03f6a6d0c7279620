//! Shares the inputs among threads, so that what the user sees does not depend on how many.
//!
//! Messages are delivered in the order of the inputs, and the run ends with the error of the first
//! input that fails, just as if one thread had read them in turn.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::base::diagnostic::Error;
use crate::base::threads::on_threads;
use crate::read::input::{Opened, Source};
use crate::read::xml::{Division, Help};

/// Messages that may wait for their turn before their threads have to wait too.
const MAX_WAITING: usize = 10_000;

/// One input, as a worker gets it.
pub struct Job<'a, M> {
    pub source: &'a Source,
    pub spare: Spare<'a>,
    /// Returns false once an earlier input has failed, when the work is in vain.
    pub send: &'a mut dyn FnMut(M) -> bool,
}

/// The threads that could help with an input, because they would run out of work of their own.
#[derive(Clone, Copy)]
pub struct Spare<'a> {
    jobs: usize,
    /// The input is a large part of the whole.
    is_large: bool,
    /// Its share of all threads, which grows as other inputs are finished.
    threads: &'a (dyn Fn() -> usize + Sync),
}

impl<'a> Spare<'a> {
    /// How they can help with a document of `source`. `progress` is the one that it was opened with.
    pub fn help(self, source: &Source, opened: &Opened<'_>, progress: &'a AtomicU64) -> Help<'a> {
        let division = Division::among(self.threads);
        let is_worth_it = self.jobs > 1 && source.bytes >= Some(2 * division.shortest);
        match is_worth_it
            .then(|| source.shared(opened, progress))
            .flatten()
        {
            Some(file) => Help::Pieces(file, division),
            None if self.is_large => Help::of_stream(self.jobs),
            None => Help::None,
        }
    }
}

/// Runs `work` on each source with up to `jobs` workers, and returns them.
pub fn share<W: Send, M: Send>(
    sources: &[&Source],
    jobs: usize,
    new_worker: impl Fn() -> W + Sync,
    work: impl Fn(&mut W, Job<'_, M>) -> Result<(), Error> + Sync,
    deliver: impl FnMut(M) + Send,
) -> (Vec<W>, Result<(), Error>) {
    let total: u64 = sources.iter().filter_map(|source| source.bytes).sum();
    let is_large = |source: &Source| source.bytes.is_none_or(|bytes| bytes > total / jobs as u64);
    let next = AtomicUsize::new(0);
    let unfinished = AtomicUsize::new(sources.len());
    let threads = || jobs / unfinished.load(Ordering::Relaxed).clamp(1, jobs);
    let post = Post::new(deliver);
    let run = || {
        let mut worker = new_worker();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(&source) = sources.get(index) else {
                return worker;
            };
            let job = Job {
                source,
                spare: Spare {
                    jobs,
                    is_large: is_large(source),
                    threads: &threads,
                },
                send: &mut |message| post.send(index, message),
            };
            let outcome = work(&mut worker, job);
            unfinished.fetch_sub(1, Ordering::Relaxed);
            if !post.finish(index, outcome) {
                return worker;
            }
        }
    };
    let workers = on_threads(jobs.min(sources.len()), run);
    let failure = post.lock().failure.take();
    (workers, failure.map_or(Ok(()), |(_, error)| Err(error)))
}

struct Post<M, D> {
    queue: Mutex<Queue<M, D>>,
    moved: Condvar,
}

struct Queue<M, D> {
    deliver: D,
    /// The first input that is not finished. Its messages need not wait.
    head: usize,
    /// For later inputs, their messages and whether they are finished.
    waiting: BTreeMap<usize, (Vec<M>, bool)>,
    waiting_messages: usize,
    failure: Option<(usize, Error)>,
}

impl<M, D: FnMut(M)> Post<M, D> {
    fn new(deliver: D) -> Self {
        Self {
            queue: Mutex::new(Queue {
                deliver,
                head: 0,
                waiting: BTreeMap::new(),
                waiting_messages: 0,
                failure: None,
            }),
            moved: Condvar::new(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Queue<M, D>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn send(&self, index: usize, message: M) -> bool {
        let must_wait = |queue: &mut Queue<M, D>| {
            queue.waiting_messages >= MAX_WAITING && queue.head != index && queue.wants(index)
        };
        let mut queue =
            (self.moved.wait_while(self.lock(), must_wait)).unwrap_or_else(PoisonError::into_inner);
        if !queue.wants(index) {
            return false;
        }
        if queue.head == index {
            (queue.deliver)(message);
        } else {
            queue.waiting.entry(index).or_default().0.push(message);
            queue.waiting_messages += 1;
        }
        true
    }

    /// Returns whether later inputs are still wanted.
    fn finish(&self, index: usize, outcome: Result<(), Error>) -> bool {
        let queue = &mut *self.lock();
        let was_full = queue.waiting_messages >= MAX_WAITING;
        if let (Err(error), true) = (outcome, queue.wants(index)) {
            queue.failure = Some((index, error));
        }
        queue.waiting.entry(index).or_default().1 = true;
        while queue.wants(queue.head) {
            let Some((messages, finished)) = queue.waiting.remove(&queue.head) else {
                break;
            };
            queue.waiting_messages -= messages.len();
            messages.into_iter().for_each(&mut queue.deliver);
            if !finished {
                break;
            }
            queue.head += 1;
        }
        if was_full {
            self.moved.notify_all();
        }
        queue.failure.is_none()
    }
}

impl<M, D> Queue<M, D> {
    fn wants(&self, index: usize) -> bool {
        self.failure
            .as_ref()
            .is_none_or(|(failed, _)| index <= *failed)
    }
}
