//! Outside programs that take long to start, so that one process of each serves all tests.
//!
//! A request is one line: the paths of a schema and of some documents, between tabs. The answer has
//! a line for the schema and, if that compiles, one for each document. A line is a complaint, or empty.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::{Mutex, PoisonError};

use super::Scratch;

/// It ends when the tests do, with its standard input.
pub struct Server {
    process: Child,
    answers: Lines<BufReader<ChildStdout>>,
}

impl Server {
    pub fn start(command: &mut Command) -> Mutex<Self> {
        let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.env("LC_ALL", "C.UTF-8").spawn().unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap()).lines();
        Mutex::new(Self { process, answers })
    }
}

impl Scratch {
    pub(super) fn ask(
        &self,
        server: &Mutex<Server>,
        schema: &str,
        documents: &[String],
    ) -> Result<Vec<String>, String> {
        let names = std::iter::once(schema).chain(documents.iter().map(String::as_str));
        let paths = Vec::from_iter(names.map(|name| self.path(name).display().to_string()));
        let server = &mut *server.lock().unwrap_or_else(PoisonError::into_inner);
        let requests = server.process.stdin.as_mut().unwrap();
        writeln!(requests, "{}", paths.join("\t")).unwrap();
        let mut answer = || server.answers.next().expect("the server runs").unwrap();
        match answer() {
            complaint if !complaint.is_empty() => Err(complaint),
            _ => Ok(documents.iter().map(|_| answer()).collect()),
        }
    }
}
