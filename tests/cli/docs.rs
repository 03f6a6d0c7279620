//! Runs the `console` blocks of the README and the manual, and compares the output that they show.
//!
//! The blocks of one page run in turn, in a folder that holds `samples/`. A line that starts with
//! `$ ` is a command, and the lines after it are its stdout and stderr, where `...` stands for any
//! lines. A code block after `<!-- file: NAME -->` is saved under that name.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use regex::Regex;

use crate::support::{EXECUTABLE, PROJECT, Scratch};

/// A command with one of these needs more than Rust and a shell.
const OUTSIDE_PROGRAMS: [&str; 7] = [
    "xmllint ", "java ", "mcs ", "mono ", "python3 ", "xsdata ", "xjc ",
];

fn pages() -> Vec<(String, String)> {
    let manual = fs::read_dir(Path::new(PROJECT).join("docs")).unwrap();
    let paths = manual
        .map(|entry| entry.unwrap().path())
        .chain([Path::new(PROJECT).join("README.md")]);
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .map(|path| {
            (
                path.display().to_string(),
                fs::read_to_string(&path).unwrap().replace('\r', ""),
            )
        })
        .collect()
}

/// Each command of a block, with its output.
fn commands(block: &str) -> Vec<(String, Vec<&str>)> {
    let mut commands: Vec<(String, Vec<&str>)> = Vec::new();
    for line in block.lines() {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (Some(command), _) => commands.push((command.to_owned(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => {
                *command += &format!("\n{line}")
            }
            (None, Some((_, output))) => output.push(line),
            (None, None) => panic!("a console block starts with a command, not {line:?}"),
        }
    }
    commands
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [gap, rest @ ..] if gap.trim() == "..." => {
            (0..=printed.len()).any(|skip| matches(rest, &printed[skip..]))
        }
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// Returns how many commands it ran.
fn run_page(name: &str, text: &str, with_outside_programs: bool) -> usize {
    let blocks = Regex::new(r"(?ms)(?:^<!-- file: (\S+) -->\n)?^```(\w*)\n(.*?)^```$").unwrap();
    let folders = [Path::new(EXECUTABLE).parent().unwrap().to_owned()];
    let path = env::join_paths(
        folders
            .into_iter()
            .chain(env::split_paths(&env::var_os("PATH").unwrap())),
    );
    let (scratch, path, mut count) = (Scratch::new(), path.unwrap(), 0);
    for block in blocks.captures_iter(text) {
        if let Some(file) = block.get(1) {
            scratch.write(file.as_str(), &block[3]);
        } else if &block[2] == "console" {
            for (command, shown) in commands(&block[3]) {
                if !with_outside_programs && OUTSIDE_PROGRAMS.iter().any(|p| command.contains(p)) {
                    continue;
                }
                let script = format!("exec 2>&1\n{command}");
                let run = scratch.execute(
                    Command::new("sh").args(["-c", &script]).env("PATH", &path),
                    b"",
                );
                let printed: Vec<_> = run.stdout.lines().collect();
                assert!(
                    matches(&shown, &printed),
                    "{name}: $ {command}\n{}",
                    run.stdout
                );
                count += 1;
            }
        }
    }
    count
}

fn run_pages(with_outside_programs: bool) {
    let run = |(name, text): &(String, String)| run_page(name, text, with_outside_programs);
    assert!(pages().iter().map(run).sum::<usize>() > 0);
}

#[test]
fn the_commands_print_what_the_docs_show() {
    run_pages(false);
}

#[test]
#[ignore = "needs xmllint, a JDK with xjc, Mono, and Python with lxml and xsdata"]
fn the_commands_with_outside_programs_do_too() {
    run_pages(true);
}

#[test]
fn links_between_pages_lead_somewhere() {
    let link = Regex::new(r"\]\(([^)#:]+)(#[^)]*)?\)").unwrap();
    for (name, text) in pages() {
        for target in link.captures_iter(&text) {
            assert!(
                Path::new(&name).with_file_name(&target[1]).exists(),
                "{name}: {}",
                &target[1]
            );
        }
    }
}
