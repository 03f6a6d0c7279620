//! A scratch folder to run the command in, and the outside validators.

mod generators;
mod server;
mod validators;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::TempDir;

pub use generators::Generator;
pub use validators::Validator;

pub const EXECUTABLE: &str = env!("CARGO_BIN_EXE_xsdinfer");
pub const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

pub fn gzipped(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// A temporary folder that holds a copy of `samples/`.
pub struct Scratch(TempDir);

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        let scratch = Self(TempDir::new().unwrap());
        for entry in walkdir::WalkDir::new(Path::new(PROJECT).join("samples")) {
            let path = entry.unwrap().into_path();
            if path.is_file() {
                scratch.write(
                    path.strip_prefix(PROJECT).unwrap(),
                    fs::read(&path).unwrap(),
                );
            }
        }
        scratch
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Writes documents as `folder/000.xml` and so on, and returns their names.
    pub fn write_all(
        &self,
        folder: &str,
        documents: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Vec<String> {
        let write = |(number, document)| {
            let name = format!("{folder}/{number:03}.xml");
            self.write(&name, document);
            name
        };
        documents.into_iter().enumerate().map(write).collect()
    }

    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of the files in a folder, with the folder before them, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let name = |entry: std::io::Result<fs::DirEntry>| {
            format!("{folder}/{}", entry.unwrap().file_name().display())
        };
        let mut names: Vec<_> = entries.map(name).collect();
        names.sort();
        names
    }

    /// Runs `xsdinfer` with these blank-separated arguments.
    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, b"")
    }

    pub fn pipe(&self, arguments: &str, stdin: &[u8]) -> Run {
        self.execute(
            Command::new(EXECUTABLE).args(arguments.split_whitespace()),
            stdin,
        )
    }

    /// As [`Self::run`], under a limit given as the arguments of `ulimit`.
    #[cfg(unix)]
    pub fn run_under(&self, limit: &str, arguments: &str) -> Run {
        let script = format!("ulimit {limit} && exec \"$0\" {arguments}");
        self.execute(Command::new("sh").args(["-c", &script, EXECUTABLE]), b"")
    }

    /// Runs any program in the folder.
    pub fn execute(&self, command: &mut Command, stdin: &[u8]) -> Run {
        let command = command.current_dir(self.0.path()).stdin(Stdio::piped());
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut pipe = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may stop reading early.
            scope.spawn(move || _ = pipe.write_all(stdin));
            child.wait_with_output().unwrap()
        });
        Run {
            status: output.status.code().expect("no signal ends the program"),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Infers into a fresh `out/schema.xsd`, and returns all its files, each under its name.
    pub fn schema(&self, arguments: &str) -> String {
        _ = fs::remove_dir_all(self.path("out"));
        fs::create_dir(self.path("out")).unwrap();
        self.run(&format!("infer -o out/schema.xsd {arguments}"))
            .expect(0);
        let titled = |name: &String| format!("==> {name}\n{}", self.read(name));
        self.list("out").iter().map(titled).collect()
    }
}

impl Run {
    #[track_caller]
    pub fn expect(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }
}
