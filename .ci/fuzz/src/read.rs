//! The reader and the DTD parser.

use std::io::{self, Read};

use xsdinfer::{Error, Learner};

/// Gives at most `step` bytes for each read.
struct Trickle<'a> {
    rest: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.step.min(buffer.len());
        self.rest.read(&mut buffer[..count])
    }
}

pub fn assert_printable(error: &Error) {
    let message = error.to_string();
    let is_raw = |c: char| c.is_control() && c != '\n';
    assert!(!message.contains(is_raw), "{message:?}");
}

/// The model file, or the message of the refusal.
fn outcome(document: impl Read + Send) -> Result<Vec<u8>, String> {
    let mut learner = Learner::new();
    match learner.learn("fuzz.xml", document) {
        Ok(_) => Ok(learner.finish().to_bytes()),
        Err(error) => {
            assert_printable(&error);
            assert_eq!(learner.finish().documents(), 0);
            Err(error.to_string())
        }
    }
}

/// A document is learned or refused in the same way whatever the size of the reads.
pub fn check_reading(document: &[u8]) {
    let trickle = Trickle {
        rest: document,
        step: 1 + document.len() % 7,
    };
    assert_eq!(outcome(document), outcome(trickle));
}

/// Reads the bytes as an internal subset, before a body that uses what they may declare.
pub fn check_subset(subset: &[u8]) {
    const BODIES: [&str; 4] = ["<a/>", "<a>&e;</a>", "<a b='&e;'/>", "<a>&e;<b/>&f;</a>"];
    let body = BODIES[subset.len() % BODIES.len()].as_bytes();
    check_reading(&[b"<!DOCTYPE a [", subset, b"]>", body].concat());
}
