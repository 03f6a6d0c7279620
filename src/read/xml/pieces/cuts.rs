//! Guesses where the records of a file begin, by looking at a few of its bytes.
//!
//! A guess may fall in a comment, or at the wrong depth. That costs time, but never a result.

use std::io::Read;
use std::ops::Range;

use memchr::memmem;

use crate::read::input::SharedFile;
use crate::read::xml::chars::is_space;
use crate::read::xml::parser::Parser;

/// Records are looked for among so many of the outermost open elements.
const MOST_WRAPPERS: usize = 8;
const BLOCK_BYTES: u64 = 64 << 10;

pub struct Cuts {
    /// How many elements are open round a record.
    pub depth: usize,
    record: Box<[u8]>,
    /// Two or more, ascending. Each is just after a tag, and a record is the next element.
    pub offsets: Vec<u64>,
}

impl Cuts {
    /// A cut late in each of the `stretches`, as far as they have one. The record is the outermost of
    /// the elements open in `parser` that comes again, or else the next child.
    pub fn find(
        file: &SharedFile<'_>,
        parser: &Parser,
        stretches: impl Iterator<Item = Range<u64>> + Clone,
    ) -> Option<Cuts> {
        let (open, start) = (parser.forkable_names()?, parser.offset());
        let mut ahead = Vec::from(parser.unfinished_token());
        ahead.extend(block(file, start, start + BLOCK_BYTES)?);
        let mut names = Vec::from_iter(open.take(1 + MOST_WRAPPERS).map(str::as_bytes));
        names.extend(first_name(&ahead));
        let mut records = names.into_iter().enumerate().skip(1).take(MOST_WRAPPERS);
        records.find_map(|(depth, name)| {
            let cut = |stretch: Range<u64>| cut_between(file, name, stretch.start, stretch.end);
            let offsets = Vec::from_iter(stretches.clone().map_while(cut));
            (offsets.len() > 1).then(|| Cuts {
                depth,
                record: name.into(),
                offsets,
            })
        })
    }

    /// A further cut after `start`, or else `end`; and whether it is a cut.
    pub fn pause_between(&self, file: &SharedFile<'_>, start: u64, end: u64) -> (u64, bool) {
        cut_between(file, &self.record, start, end).map_or((end, false), |cut| (cut, true))
    }
}

fn block(file: &SharedFile<'_>, start: u64, end: u64) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity((end - start) as usize);
    (file.from(start).take(end - start).read_to_end(&mut bytes)).ok()?;
    Some(bytes)
}

fn ends_name(byte: &u8) -> bool {
    is_space(*byte) || b"/>".contains(byte)
}

/// The name in the first start tag.
fn first_name(bytes: &[u8]) -> Option<&[u8]> {
    let tags = memchr::memchr_iter(b'<', bytes).map(|at| &bytes[at + 1..]);
    let mut names = tags.filter_map(|tag| tag.split(ends_name).next());
    names.find(|name| !matches!(name, [] | [b'!' | b'?', ..]))
}

fn cut_between(file: &SharedFile<'_>, name: &[u8], start: u64, mut end: u64) -> Option<u64> {
    while end > start {
        let from = end.saturating_sub(BLOCK_BYTES).max(start);
        if let Some(cut) = last_cut(&block(file, from, end)?, name) {
            return Some(from + cut as u64);
        }
        end = from;
    }
    None
}

/// The cut before the last `<name>` of those that stand within the fewest of their namesakes.
fn last_cut(bytes: &[u8], name: &[u8]) -> Option<usize> {
    let (mut level, mut best) = (0_isize, None);
    for at in memmem::find_iter(bytes, name) {
        let (before, after) = (&bytes[..at], &bytes[at + name.len()..]);
        if !after.first().is_some_and(ends_name) {
            continue;
        }
        if before.ends_with(b"</") {
            level -= 1;
        } else if let Some(before) = before.strip_suffix(b"<") {
            if best.is_none_or(|(least, _)| level <= least) {
                best = end_of_last_tag(before).map(|cut| (level, cut)).or(best);
            }
            let inside = &after[..memchr::memchr(b'>', after).unwrap_or(0)];
            level += isize::from(!inside.ends_with(b"/"));
        }
    }
    best.map(|(_, cut)| cut)
}

/// Where the last tag ends, if only blanks and comments follow it.
fn end_of_last_tag(mut bytes: &[u8]) -> Option<usize> {
    loop {
        bytes = bytes.trim_ascii_end();
        if !bytes.ends_with(b"-->") {
            return bytes.ends_with(b">").then_some(bytes.len());
        }
        let opening = memchr::memrchr(b'<', bytes)?;
        bytes = bytes[opening..]
            .starts_with(b"<!--")
            .then_some(&bytes[..opening])?;
    }
}
