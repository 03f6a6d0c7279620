//! Counts steps, so that tests can show that work is linear without timing it.

#[cfg(test)]
thread_local!(static SPENT: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

/// Notes steps of a loop that input can make long. Outside tests it does nothing.
#[inline(always)]
pub fn spend(_steps: usize) {
    #[cfg(test)]
    SPENT.set(SPENT.get() + _steps);
}

/// For four times the `size`, linear work is four times as much, and quadratic work sixteen.
#[cfg(test)]
#[track_caller]
pub fn assert_linear(size: usize, run: impl Fn(usize)) {
    let [small, large] = [size, 4 * size].map(|size| {
        SPENT.set(0);
        run(size);
        SPENT.get()
    });
    assert!(small >= size, "only {small} steps were counted");
    assert!(large < 6 * small, "{small} steps grew to {large}");
}
