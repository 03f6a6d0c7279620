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

#[cfg(unix)]
#[test]
fn a_file_that_the_shell_opened_keeps_what_it_held() {
    let scratch = Scratch::new();
    for (writer, mark) in [
        ("infer", "</xs:schema>"),
        ("learn", "xsdinfer-model"),
        ("report", "</html>"),
    ] {
        for (output, number) in [
            ("/dev/stdout", 1),
            ("/dev/fd/1", 1),
            ("/dev/stderr", 2),
            ("/dev/fd/3", 3),
        ] {
            scratch.write("log", "earlier\n");
            let script = format!("\"$0\" {writer} -o {output} samples/paper/toy {number}>> log");
            let mut shell = Command::new("sh");
            scratch
                .execute(shell.args(["-c", &script, EXECUTABLE]), b"")
                .expect(0);
            let log = scratch.read("log");
            assert!(
                log.starts_with("earlier\n") && log.contains(mark),
                "{script}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn no_file_is_written_beside_a_device() {
    let scratch = Scratch::new();
    let said = scratch
        .run("infer -o /dev/stderr samples/news")
        .expect(2)
        .stderr;
    assert!(said.contains("cannot share a device"), "{said}");
    let said = scratch
        .run("infer -o /dev/null samples/news")
        .expect(0)
        .stderr;
    assert!(said.contains("-> /dev/null;"), "{said}");
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_and_stays() {
    use std::os::unix::fs::symlink;
    let scratch = Scratch::new();
    scratch.write("public/other", "");
    for (writer, name) in [
        ("infer", "real.xsd"),
        ("learn", "real.model"),
        ("report", "real.html"),
    ] {
        symlink(name, scratch.path(format!("public/{writer}"))).unwrap();
        symlink(format!("public/{writer}"), scratch.path(writer)).unwrap();
        for _new_and_then_replaced in 0..2 {
            scratch
                .run(&format!("{writer} -o {writer} samples/news"))
                .expect(0);
            assert!(
                scratch.path(writer).is_symlink()
                    && scratch.path(format!("public/{writer}")).is_symlink()
            );
            assert!(!scratch.read(format!("public/{name}")).is_empty());
        }
    }
    assert!(scratch.read("public/real.xsd").contains("\"real.geo.xsd\""));
    assert!(scratch.path("public/real.geo.xsd").is_file());

    symlink("circle", scratch.path("circle")).unwrap();
    scratch.run("infer -o circle samples/orders").expect(2);
    symlink("public/other", scratch.path("news.geo.xsd")).unwrap();
    let said = scratch
        .run("infer -o news.xsd samples/news")
        .expect(2)
        .stderr;
    assert!(
        said.contains("news.geo.xsd: the output is a link"),
        "{said}"
    );
    assert_eq!(scratch.read("public/other"), "");
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let scratch = with_earlier_files();
    let before = contents(&scratch);
    for name in scratch
        .list("out")
        .iter()
        .filter(|name| *name != "out/schema.xsd")
    {
        let mut permissions = scratch.path(name).metadata().unwrap().permissions();
        permissions.set_readonly(true);
        std::fs::set_permissions(scratch.path(name), permissions).unwrap();
    }
    for writer in WRITERS {
        let run = scratch.run(&format!("{writer} samples/soap samples/soap"));
        assert!(run.expect(2).stderr.contains("read-only"), "{writer}");
        assert_eq!(contents(&scratch), before, "{writer}");
    }
}

#[cfg(unix)]
#[test]
fn runs_that_go_on_from_one_model_take_turns() {
    let scratch = Scratch::new();
    scratch.pipe("learn -o m", b"<a/>").expect(0);
    let mut runs = [0; 4].map(|_| start(&scratch, "learn -o m m -"));
    for run in &mut runs {
        run.stdin.take().unwrap().write_all(b"<b/>").unwrap();
    }
    for run in runs {
        assert!(run.wait_with_output().unwrap().status.success());
    }
    assert!(scratch.run("infer m").stderr.starts_with("5 documents"));
}

#[test]
fn a_model_that_appeared_meanwhile_is_not_replaced() {
    let scratch = Scratch::new();
    let mut slow = start(&scratch, "learn -o m");
    // More than a pipe holds, so the command is at work once this is written.
    let document = format!("<a>{}</a>", "<b/>".repeat(50_000));
    slow.stdin
        .as_mut()
        .unwrap()
        .write_all(document.as_bytes())
        .unwrap();
    scratch.pipe("learn -o m", b"<quick/>").expect(0);
    assert_eq!(slow.wait_with_output().unwrap().status.code(), Some(2));
    assert!(scratch.read("m").contains("quick"));
}

#[test]
fn the_list_of_inputs_is_not_overwritten() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<a/>");
    scratch.write("list", "a.xml");
    for command in ["infer", "report", "learn"] {
        (scratch.run(&format!("{command} -o list --files-from list"))).expect(2);
        assert_eq!(scratch.read("list"), "a.xml");
    }
}

#[test]
fn the_name_of_the_output_is_shown_escaped_and_warned_of_if_it_misleads() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<a/>");
    let said = scratch.run("learn -o a\u{202e}.gz a.xml").expect(0).stderr;
    assert!(
        said.contains(r"a\u{202e}.gz: the model is not compressed"),
        "{said}"
    );
}
