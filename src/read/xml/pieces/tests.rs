//! Seeded feeds, cut every few hundred bytes, give the model, the findings, the warnings and the
//! first error of one thread. They are full of what only looks like the start of a record.

use std::cell::Cell;
use std::io::Read;
use std::sync::atomic::{AtomicU64, Ordering};

use fastrand::Rng;

use super::Division;
use crate::learn::learner::{MAX_TRANSITIONS, Notice, Worker};
use crate::learn::model::{Locality, Model};
use crate::pipeline::{Settings, fit_schema};
use crate::read::input::SharedFile;
use crate::read::xml::{Help, ReadOptions};
use crate::validate::{Automaton, Report, Runner};

thread_local! {
    /// How many pieces were joined, and how many dropped.
    static PIECES: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

pub fn count(joined: usize, dropped: usize) {
    let before = PIECES.get();
    PIECES.set((before.0 + joined, before.1 + dropped));
}

/// How many pieces were read to their ends, and how many stopped sooner, in all tests.
static ENDS: [AtomicU64; 2] = [const { AtomicU64::new(0) }; 2];

pub fn count_end(is_early: bool) {
    ENDS[usize::from(is_early)].fetch_add(1, Ordering::Relaxed);
}

#[track_caller]
fn assert_both_happened() {
    let (joined, dropped) = PIECES.get();
    assert!(joined > 200 && dropped > 200, "{joined} and {dropped}");
    let ends = ENDS.each_ref().map(|count| count.load(Ordering::Relaxed));
    assert!(ends.iter().all(|&count| count > 0), "{ends:?}");
}

fn rounds(least: u64) -> u64 {
    std::env::var("XSDINFER_ROUNDS")
        .map_or(0, |rounds| rounds.parse().unwrap())
        .max(least)
}

const PROLOGS: [&str; 5] = [
    "",
    "\u{feff}<?xml version='1.1'?>\r\n",
    "<?xml version='1.0' encoding='ISO-8859-1'?>\n",
    "<!DOCTYPE feed SYSTEM 'far.dtd'>",
    "<!DOCTYPE feed [<!ENTITY far '<r>far</r>'><!ATTLIST r kind CDATA 'usual'>]>\n",
];

/// Each holds a likely cut, but no record starts there.
const DECOYS: [&str; 4] = [
    "<!-- <v/> <r id='1'></r> <r id='2'></r> -->",
    "<v><![CDATA[<v/> <r>é</r> <r>😀</r>]]></v>",
    "<?skip <v/> <r/> <r/> ?>",
    "<r><r/> <r><r/></r></r>",
];

/// What may stand between records, now and then.
const BREAKS: [&str; 8] = [
    "words",
    "<![CDATA[]]>",
    "<!-- é -->",
    "</list><list>",
    "</list><list xmlns:p='urn:other'>",
    "</list><list xmlns='urn:default'>",
    "</list><shelf><r/></shelf><list x:type='p:Late'>",
    "<list><r/><r/></list>",
];

/// Flaws, of which the first puts a likely cut into an attribute's value, and then errors.
const MISTAKES: [&str; 10] = [
    "<v a='<v/> <r /> <r />'/>",
    "<v>this & that</v>",
    "<v>1 < 2</v>",
    "<v>\u{1}</v>",
    "<v>&far;</v>",
    "&far;",
    "<q:v/>",
    "<v a='1' a='2'/>",
    "<v></w>",
    "]]>",
];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// A value of one of the first so many `kinds`.
fn value(random: &mut Rng, kinds: usize) -> String {
    let number = random.u32(..5000);
    match random.usize(..kinds) {
        0 => pick(random, &["red", "green", " red ", "", "N/A"]).to_owned(),
        1 => (number % 36).to_string(),
        2 => format!("-{number}.5"),
        3 => format!("AB-{number}"),
        4 => format!("{}/3/2024", number % 31),
        5 => format!("\r\n{}", "é😀 &amp;".repeat(number as usize % 20)),
        _ => (0..number % 6)
            .map(|_| pick(random, &["A", "1", "-", "."]))
            .collect(),
    }
}

/// One in `calm` records has something odd about it.
fn feed(random: &mut Rng, calm: usize, mistakes: &[&str]) -> String {
    let (kinds, names) = (random.usize(1..8), random.usize(1..4));
    let between = pick(random, &["", "\n", "\r\n  "]);
    let mut feed = pick(random, &PROLOGS).to_owned();
    feed += "<feed xmlns:p='urn:p' xmlns:x='http://www.w3.org/2001/XMLSchema-instance'><list>";
    for _ in 0..random.usize(20..150) {
        let name = pick(random, &["r", "café", "p:r"][..names]);
        feed += &format!("{between}<{name} id='{}'", value(random, kinds));
        feed += pick(
            random,
            &["", "", " p:a='>'", " x:type='p:T'", " x:nil='true'"],
        );
        feed += ">";
        for _ in 0..random.usize(..4) {
            let child = pick(random, &["v", "v", "w", "p:v"]);
            feed += &format!("<{child}>{}</{child}>", value(random, kinds));
        }
        for odd in [&DECOYS[..], &["text", "<feed/>"], mistakes] {
            if !odd.is_empty() && random.usize(..calm) == 0 {
                feed += pick(random, odd);
            }
        }
        feed += &format!("</{name}>");
        if random.usize(..2 * calm) == 0 {
            feed += pick(random, &BREAKS);
        }
    }
    feed + "</list></feed>"
}

/// A feed that may have mistakes, or be cut off, and the options to read it with.
fn hostile(random: &mut Rng) -> (Vec<u8>, ReadOptions) {
    let mut options = ReadOptions {
        recover: random.bool(),
        ..ReadOptions::default()
    };
    let mistakes = [0, 0, MISTAKES.len() - 2, MISTAKES.len()][random.usize(..4)];
    let calm = random.usize(10..300);
    let mut bytes = feed(random, calm, &MISTAKES[..mistakes]).into_bytes();
    let place = random.usize(bytes.len() / 2..bytes.len());
    match random.usize(..12) {
        0 => bytes.truncate(place),
        1 => bytes[place] = random.u8(..),
        2 => options.limits.expansion_bytes = random.usize(..500),
        _ => {}
    }
    (bytes, options)
}

/// Runs `read` without help, and then with pieces of random lengths.
fn alone_and_in_pieces<T>(random: &mut Rng, bytes: &[u8], read: impl Fn(Help<'_>) -> T) -> (T, T) {
    let (threads, progress) = (random.usize(2..12), AtomicU64::new(0));
    let read_at = |buffer: &mut [u8], at| bytes.get(at as usize..).unwrap_or(&[]).read(buffer);
    let file = SharedFile::new(Box::new(read_at), bytes.len() as u64, &progress);
    let division = Division {
        threads: &|| threads,
        lead: random.u64(1..200),
        shortest: random.u64(200..600),
        longest: random.u64(600..1500),
    };
    (read(Help::None), read(Help::Pieces(file, division)))
}

#[test]
fn pieces_are_learned_as_by_one_thread() {
    for seed in 0..rounds(600) {
        let random = &mut Rng::with_seed(seed);
        let (bytes, options) = hostile(random);
        let (k, l) = (random.usize(1..4), random.usize(1..4));
        let limit = [MAX_TRANSITIONS, random.usize(50..900)][usize::from(seed % 8 == 0)];
        let (skip_bad, earlier) = (random.bool(), feed(random, 50, &[]));
        // None, or a file that sorts before the feed, or after it.
        let earlier_name = random.choice([None, Some("a"), Some("z")]).unwrap();
        let (alone, shared) = alone_and_in_pieces(random, &bytes, |help| {
            let mut worker = Worker::new(Locality { k, l }, options.clone(), limit, skip_bad);
            let mut said = Vec::new();
            let mut listen = |notice| {
                said.push(match notice {
                    Notice::Warning(warning) => format!("{warning:?}"),
                    Notice::Skipped(error) => format!("{error:?}"),
                    Notice::Flaws(flaws) => format!("{:?}", flaws.into_warnings()),
                });
                true
            };
            let outcome = (earlier_name.map_or(Ok(()), |name| {
                worker.read(&name.into(), earlier.as_bytes(), Help::None, &mut listen)
            }))
            .and_then(|()| worker.read(&"feed".into(), &bytes[..], help, &mut listen));
            (said, outcome.map(|()| worker.finish()))
        });
        assert_eq!(alone.0, shared.0, "seed {seed}");
        assert_eq!(alone.1, shared.1, "seed {seed}");
    }
    assert_both_happened();
}

fn learned(document: &[u8]) -> Option<Model> {
    let read = ReadOptions::default();
    let mut worker = Worker::new(Locality::default(), read, MAX_TRANSITIONS, false);
    let outcome = worker.read(&"known".into(), document, Help::None, &mut |_| true);
    outcome.ok().map(|()| worker.finish())
}

#[test]
fn pieces_are_validated_as_by_one_thread() {
    for seed in 0..rounds(400) {
        let random = &mut Rng::with_seed(seed);
        let (mut bytes, options) = hostile(random);
        let Some(model) = learned(&bytes).or_else(|| learned(feed(random, 9, &[]).as_bytes()))
        else {
            continue;
        };
        let automaton = match random.bool() {
            true => Automaton::of_model(&model),
            false => {
                Automaton::of_schema(&fit_schema(&model, &Settings::default()).unwrap().schema)
            }
        };
        for _ in 0..random.usize(..4) {
            let from = random.usize(..bytes.len());
            let end_tag = memchr::memmem::find(&bytes[from..], b"</r>");
            let stranger = pick(random, &["<r/>", "<w>?</w>", "<café id=''/>", "text"]);
            if let Some(at) = end_tag.map(|at| from + at + 4 * random.usize(..2)) {
                bytes.splice(at..at, stranger.bytes());
            }
        }
        let most = random.u64(1..30);
        let (alone, shared) = alone_and_in_pieces(random, &bytes, |help| {
            let mut said = Vec::new();
            let mut listen = |report| {
                said.push(match report {
                    Report::Finding(finding) => format!("{finding:?}"),
                    Report::Warning(warning) => format!("{warning:?}"),
                });
                true
            };
            let mut runner = Runner::new(&automaton, options.clone(), most);
            let totals = runner.check(&"feed".into(), &bytes[..], help, &mut listen);
            (said, totals)
        });
        assert_eq!(alone, shared, "seed {seed}");
    }
    assert_both_happened();
}

#[test]
fn no_piece_of_a_plain_feed_is_dropped_wherever_the_lead_ends() {
    let record = "<reading x='1.5' y='2'>\n  <level>3</level>\n</reading>\n";
    let bytes = format!("<feed>{}</feed>", record.repeat(200)).into_bytes();
    for lead in 100..100 + record.len() as u64 {
        let progress = AtomicU64::new(0);
        let read_at = |buffer: &mut [u8], at| bytes.get(at as usize..).unwrap_or(&[]).read(buffer);
        let file = SharedFile::new(Box::new(read_at), bytes.len() as u64, &progress);
        let division = Division {
            threads: &|| 2,
            lead,
            shortest: 600,
            longest: 1500,
        };
        let options = ReadOptions::default();
        let mut worker = Worker::new(Locality::default(), options, MAX_TRANSITIONS, false);
        let help = Help::Pieces(file, division);
        (worker.read(&"feed".into(), &bytes[..], help, &mut |_| true)).unwrap();
        let (joined, dropped) = PIECES.take();
        assert!(joined > 0 && dropped == 0, "{lead}: {joined} and {dropped}");
    }
}
