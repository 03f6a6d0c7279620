//! What the user sees on stdout and stderr.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::{Error, ErrorKind, Inputs, Notice};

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

    /// Tells what was renamed, once the inputs have been read.
    pub fn report_renames(&self, inputs: &Inputs) {
        (inputs.renames().report().iter()).for_each(|it| self.warn(it));
    }

    pub fn warn(&self, warning: impl Display) {
        self.say(format_args!("warning: {warning}"));
    }

    /// Tells of what happened while learning.
    pub fn notify(&self, notice: Notice) {
        if let Notice::Warning(warning) = notice {
            self.warn(warning);
        } else if let Notice::Skipped(error) = notice {
            self.warn(format_args!("skipped {error}"));
        }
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

    /// Runs `work`, which reads `inputs`. A long run shows a bar on a terminal.
    pub fn with_progress<T>(&self, inputs: &[&Inputs], work: impl FnOnce() -> T) -> T {
        std::thread::scope(|scope| {
            let (_working, done) = channel::<()>();
            if !self.quiet && io::stderr().is_terminal() {
                scope.spawn(move || {
                    let is_working =
                        |pause| done.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
                    if is_working(PATIENCE) {
                        self.show_bar(inputs.iter().map(|inputs| inputs.bytes()).sum());
                        while is_working(REDRAW) {
                            let bytes = inputs.iter().map(|inputs| inputs.bytes_read());
                            self.bar.set_position(bytes.sum());
                        }
                        self.bar.finish_and_clear();
                        self.bar.set_draw_target(ProgressDrawTarget::hidden());
                    }
                });
            }
            work()
        })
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

/// `1 file`, `1,200 files`.
pub fn counted(number: u64, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", HumanCount(number))
}
