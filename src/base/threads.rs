//! Spreads a list of like tasks over threads.

use std::panic::resume_unwind;
use std::sync::{Mutex, PoisonError};
use std::thread;

/// Runs `task` on this thread and on up to `threads - 1` others, and returns what each made. Where
/// the system has no thread to spare there are fewer, so they must share the work out as they go.
pub fn on_threads<R: Send>(threads: usize, task: impl Fn() -> R + Sync) -> Vec<R> {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, &task).ok();
        let others = Vec::from_iter((1..threads).filter_map(spawn));
        let joined = others.into_iter().map(|other| other.join());
        let joined = joined.map(|made| made.unwrap_or_else(|panic| resume_unwind(panic)));
        [task()].into_iter().chain(joined).collect()
    })
}

/// Maps the `items` on up to so many threads, and keeps their order.
pub fn map_on_threads<T, R: Send>(
    threads: usize,
    items: impl ExactSizeIterator<Item = T> + Send,
    map: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let threads = threads.min(items.len());
    let items = Mutex::new(items.enumerate());
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let task = || Vec::from_iter(std::iter::from_fn(next).map(|(at, item)| (at, map(item))));
    let mut made = Vec::from_iter(on_threads(threads, task).into_iter().flatten());
    made.sort_by_key(|&(at, _)| at);
    made.into_iter().map(|(_, made)| made).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    #[test]
    fn items_are_mapped_side_by_side_and_keep_their_order() {
        let all_three = Barrier::new(3);
        let doubled = super::map_on_threads(3, 0..9, |number| {
            all_three.wait();
            2 * number
        });
        assert_eq!(doubled, [0, 2, 4, 6, 8, 10, 12, 14, 16]);
    }
}
