//! What the user sees on stdout and stderr.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::base::diagnostic::{Error, ErrorKind};
use crate::read::input::Source;

/// A run that ends sooner needs no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

pub struct Console {
    quiet: bool,
    bar: ProgressBar,
}

impl Console {
    pub fn new(quiet: bool) -> Self {
        let bar = ProgressBar::hidden();
        Self { quiet, bar }
    }

    pub fn error(&self, error: &Error) {
        self.print_aside(format_args!("error: {error}"));
    }

    pub fn warn(&self, warning: impl Display) {
        self.say(format_args!("warning: {warning}"));
    }

    /// A line for stderr, unless the user asked for quiet.
    pub fn say(&self, line: impl Display) {
        if !self.quiet {
            self.print_aside(line);
        }
    }

    /// With stderr gone there is nobody left to tell, so a failure to write is ignored.
    fn print_aside(&self, line: impl Display) {
        let line = format!("{line}\n");
        self.bar
            .suspend(|| _ = io::stderr().write_all(line.as_bytes()));
    }

    /// Writes a result to stdout. Returns false if the pipe is closed, which is no error: its
    /// reader has seen enough.
    pub fn print(&self, text: &str) -> Result<bool, Error> {
        let write = || {
            let mut stdout = io::stdout().lock();
            stdout
                .write_all(text.as_bytes())
                .and_then(|()| stdout.flush())
        };
        match self.bar.suspend(write) {
            Ok(()) => Ok(true),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
            Err(error) => Err(Error::new(
                ErrorKind::Io,
                format!("cannot write to stdout: {error}"),
            )),
        }
    }

    /// Runs `work`, which counts the bytes that it reads of `sources`, and returns that count too.
    /// A long run shows a bar on a terminal.
    pub fn with_progress<T>(
        &self,
        sources: &[Source],
        work: impl FnOnce(&AtomicU64) -> T,
    ) -> (T, u64) {
        let bytes = AtomicU64::new(0);
        let result = std::thread::scope(|scope| {
            let (_working, done) = channel::<()>();
            if !self.quiet && io::stderr().is_terminal() {
                let bytes = &bytes;
                scope.spawn(move || {
                    let is_working =
                        |pause| done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
                    if is_working(PATIENCE) {
                        self.show_bar(sources.iter().map(|source| source.bytes).sum());
                        while is_working(REDRAW) {
                            self.bar.set_position(bytes.load(Ordering::Relaxed));
                        }
                        self.bar.finish_and_clear();
                        self.bar.set_draw_target(ProgressDrawTarget::hidden());
                    }
                });
            }
            work(&bytes)
        });
        (result, bytes.into_inner())
    }

    fn show_bar(&self, total: Option<u64>) {
        let template = match total {
            Some(_) => "{wide_bar} {decimal_bytes} of {decimal_total_bytes}, {eta} left",
            None => "{spinner} {decimal_bytes} read, {decimal_bytes_per_sec}",
        };
        self.bar.reset();
        self.bar.set_length(total.unwrap_or(0));
        self.bar
            .set_style(ProgressStyle::with_template(template).expect("the template is fixed"));
        self.bar.set_draw_target(ProgressDrawTarget::stderr());
    }
}
