//! Writing results without harm to what was there.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use crate::support::{EXECUTABLE, Scratch};

/// Starts a command that waits for its stdin.
fn start(scratch: &Scratch, arguments: &str) -> Child {
    let mut command = Command::new(EXECUTABLE);
    (command.args(arguments.split(' ')))
        .current_dir(scratch.path(""))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// Fills `out/` with a schema of several files, a model and a report.
fn with_earlier_files() -> Scratch {
    let scratch = Scratch::new();
    scratch.schema("samples/soap");
    scratch.run("learn -o out/m.model samples/soap").expect(0);
    scratch.run("report -o out/r.html samples/soap").expect(0);
    scratch
}

const WRITERS: [&str; 3] = [
    "infer -o out/schema.xsd",
    "learn -o out/m.model",
    "report -o out/r.html",
];

fn contents(scratch: &Scratch) -> Vec<(String, String)> {
    let with_content = |name: String| (scratch.read(&name), name);
    scratch.list("out").into_iter().map(with_content).collect()
}

#[test]
fn an_output_that_is_an_input_is_refused() {
    let scratch = Scratch::new();
    scratch.write("in/a.data", "<a/>");
    std::fs::hard_link(scratch.path("in/a.data"), scratch.path("link")).unwrap();
    for command in ["infer", "learn", "report"] {
        for arguments in [
            "-o in/a.data in/a.data",
            "-o in/../in/a.data --glob *.data in",
            "-o link in/a.data",
        ] {
            let said = scratch.run(&format!("{command} {arguments}")).expect(2);
            assert!(said.stderr.contains("the output is"), "{}", said.stderr);
            assert_eq!(scratch.read("in/a.data"), "<a/>");
            assert_eq!(scratch.read("link"), "<a/>");
        }
    }
}

#[test]
fn a_file_beside_the_entry_may_not_be_an_input_either() {
    let scratch = Scratch::new();
    scratch.schema("samples/soap");
    let beside = scratch.list("out").swap_remove(0);
    assert_ne!(beside, "out/schema.xsd");
    scratch.write(&beside, scratch.read("samples/soap/1-find-request.xml"));
    let before = contents(&scratch);
    let run = scratch.run(&format!("infer -o out/schema.xsd samples/soap {beside}"));
    assert!(run.expect(2).stderr.contains("also an input"));
    assert_eq!(contents(&scratch), before);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = Scratch::new();
    for arguments in ["infer", "show", "show --format dot", "report -o -"] {
        let mut child = start(&scratch, arguments);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"<a/>").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments}");
        assert!(output.status.success(), "{arguments}");
    }
}

#[test]
fn a_failed_or_killed_run_leaves_earlier_files_whole() {
    let scratch = with_earlier_files();
    let before = contents(&scratch);
    for writer in WRITERS {
        scratch.pipe(writer, b"<a><b/>").expect(2);

        // More than a pipe holds, so the command is at work once this is written.
        let unfinished = "<a>".to_owned() + &"<b/>".repeat(50_000);
        let mut child = start(&scratch, writer);
        let stdin = child.stdin.as_mut().unwrap();
        stdin.write_all(unfinished.as_bytes()).unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(contents(&scratch), before, "{writer}");
    }
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_earlier_files_whole_and_no_other() {
    let scratch = with_earlier_files();
    let before = contents(&scratch);
    for writer in WRITERS {
        let run = scratch.run_under("-f 2", &format!("{writer} samples/soap"));
        let said = run.expect(2).stderr;
        assert!(said.contains("cannot write"), "{said}");
        assert_eq!(contents(&scratch), before, "{writer}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_stdout_is_an_error() {
    let output = Command::new(EXECUTABLE)
        .args(["infer", "samples/paper/toy"])
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: cannot write to stdout"));
}
