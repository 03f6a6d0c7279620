//! Times the executable beside a bare quick-xml loop, on feeds that it generates.
//!
//! `cargo bench` makes 100 MB of each shape, and `cargo bench -- 20` makes 20 MB. The commands take
//! turns, so that a busy machine slows them all alike, and the median of each is shown.

mod feeds;

use std::error::Error;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{env, hint, thread};

use quick_xml::events::Event;

use feeds::{SHAPES, Shape};

type Outcome<T> = Result<T, Box<dyn Error>>;

const DEFAULT_MEGABYTES: usize = 100;
const ROUNDS: usize = 5;

/// Headings and arguments.
const COMMANDS: [(&str, &str); 3] = [
    ("infer -j 1", "infer -j 1 -o feed.xsd feed"),
    ("infer", "infer -o feed.xsd feed"),
    ("validate", "validate feed.model feed"),
];

fn main() -> Outcome<()> {
    // `cargo test --all-targets` starts this too, but without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let megabytes = match env::args().skip(1).find(|argument| argument != "--bench") {
        Some(size) => (size.parse().ok().filter(|&size| size > 0))
            .ok_or_else(|| format!("expected a size in megabytes, found `{size}`"))?,
        None => DEFAULT_MEGABYTES,
    };
    let cores = thread::available_parallelism()?;
    println!("{megabytes} MB of each shape, {cores} cores; time as a multiple of quick-xml's");
    print!("{:8}{:>10}{:>11}", "shape", "quick-xml", "all cores");
    for (heading, _) in COMMANDS {
        print!("{heading:>17}");
    }
    println!();
    for shape in &SHAPES {
        println!("{}", row(shape, megabytes, cores.get())?);
    }
    Ok(())
}

fn row(shape: &Shape, megabytes: usize, cores: usize) -> Outcome<String> {
    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    let folder = scratch.path();
    let files = shape.write(&folder.join("feed"), megabytes * 1_000_000)?;
    run(folder, "learn -o feed.model feed")?;

    let (mut floors, mut crowded) = (Vec::new(), Vec::new());
    let mut times = COMMANDS.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        floors.push(timed(|| tokenize(&files))?);
        crowded.push(timed(|| tokenize_on_each_core(&files, cores))? / cores as f64);
        for (times, (_, arguments)) in times.iter_mut().zip(COMMANDS) {
            times.push(timed(|| run(folder, arguments))?);
        }
    }

    let floor = median(floors);
    let mut row = format!(
        "{:8}{floor:8.2} s{:9.2} x",
        shape.name,
        median(crowded) / floor
    );
    for (times, (_, arguments)) in times.into_iter().zip(COMMANDS) {
        let peak = peak_kibibytes(folder, arguments)?;
        let peak = peak.map_or(String::new(), |peak| format!("{} MB", peak.div_ceil(1024)));
        row += &format!("{:8.2} x{peak:>7}", median(times) / floor);
    }
    Ok(row)
}

/// The least that a reader can do: it visits each event and attribute, and checks nothing more.
fn tokenize(files: &[PathBuf]) -> Outcome<()> {
    let mut token = Vec::new();
    for file in files {
        let input = BufReader::with_capacity(64 << 10, File::open(file)?);
        let mut reader = quick_xml::Reader::from_reader(input);
        loop {
            token.clear();
            let attributes = match reader.read_event_into(&mut token)? {
                Event::Start(tag) | Event::Empty(tag) => {
                    tag.attributes().with_checks(false).count()
                }
                Event::Eof => break,
                _ => 0,
            };
            hint::black_box(attributes);
        }
    }
    Ok(())
}

/// Shows what the cores are worth. Two virtual ones may be one that is shared.
fn tokenize_on_each_core(files: &[PathBuf], cores: usize) -> Outcome<()> {
    thread::scope(|scope| {
        let spawn = |_| scope.spawn(|| tokenize(files).map_err(|error| error.to_string()));
        let threads = Vec::from_iter((0..cores).map(spawn));
        (threads.into_iter())
            .try_for_each(|it| Ok(it.join().map_err(|_| "a thread panicked")??))
    })
}

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xsdinfer"));
    (command.current_dir(folder).args(arguments.split(' '))).arg("--quiet");
    command
}

fn run(folder: &Path, arguments: &str) -> Outcome<()> {
    require_success(command(folder, arguments).status()?, arguments)
}

fn require_success(status: ExitStatus, arguments: &str) -> Outcome<()> {
    match status.success() {
        true => Ok(()),
        false => Err(format!("xsdinfer {arguments} ended with {status}").into()),
    }
}

/// The most resident memory, where `/proc` tells it. Watching costs time, so this run is not timed.
fn peak_kibibytes(folder: &Path, arguments: &str) -> Outcome<Option<u64>> {
    let mut child = command(folder, arguments).spawn()?;
    let path = format!("/proc/{}/status", child.id());
    let peak_so_far = || {
        let status = fs::read_to_string(&path).ok()?;
        let (_, rest) = status.split_once("VmHWM:")?;
        rest.split_whitespace().next()?.parse().ok()
    };
    let mut peak = None;
    loop {
        if let Some(status) = child.try_wait()? {
            require_success(status, arguments)?;
            return Ok(peak);
        }
        peak = peak_so_far().or(peak);
        thread::sleep(Duration::from_micros(200));
    }
}

fn timed(work: impl FnOnce() -> Outcome<()>) -> Outcome<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}
