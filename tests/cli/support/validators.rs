//! The three outside validators in which a schema must be sound.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::{LazyLock, Mutex};

use super::server::Server;
use super::{PROJECT, Scratch};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Validator {
    Libxml2,
    Xerces,
    DotNet,
}

impl Validator {
    pub const ALL: [Self; 3] = [Self::Libxml2, Self::Xerces, Self::DotNet];
}

impl Scratch {
    /// The documents that the validators refuse under a schema. It must compile in each, and they
    /// must agree.
    #[track_caller]
    pub fn refused_by_all(&self, schema: &str, documents: &[String]) -> Vec<String> {
        let [first, others @ ..] = Validator::ALL.map(|it| self.complaints(it, schema, documents));
        let names = |complaints: &[(String, String)]| -> Vec<String> {
            complaints.iter().map(|(name, _)| name.clone()).collect()
        };
        assert!(
            others.iter().all(|other| names(other) == names(&first)),
            "the validators disagree:\n{first:#?}\n{others:#?}\n{}",
            self.read(schema)
        );
        names(&first)
    }

    /// The documents that xmllint refuses under a schema, which must compile.
    #[track_caller]
    pub fn refused_by_xmllint(&self, schema: &str, documents: &[String]) -> Vec<String> {
        let complaints = self.complaints(Validator::Libxml2, schema, documents);
        complaints.into_iter().map(|(name, _)| name).collect()
    }

    /// Each document that a validator refuses, with its words. The schema must compile.
    #[track_caller]
    pub fn complaints(
        &self,
        validator: Validator,
        schema: &str,
        documents: &[String],
    ) -> Vec<(String, String)> {
        let answers = match validator {
            Validator::Libxml2 => self.ask_xmllint(schema, documents),
            Validator::Xerces => self.ask(&XERCES, schema, documents),
            Validator::DotNet => self.ask(&DOTNET, schema, documents),
        };
        let answers = match answers {
            Ok(answers) => answers,
            Err(why) => panic!("{validator:?}: {why}\n{}", self.read(schema)),
        };
        let answers = documents.iter().cloned().zip(answers);
        answers.filter(|(_, said)| !said.is_empty()).collect()
    }

    fn ask_xmllint(&self, schema: &str, documents: &[String]) -> Result<Vec<String>, String> {
        let mut xmllint = Command::new("xmllint");
        xmllint.args(["--noout", "--noent", "--nonet", "--huge", "--schema"]);
        let said = (self.execute(xmllint.arg(schema).args(documents), b"")).stderr;
        if said.contains("failed to compile") {
            return Err(said);
        }
        let answer = |name: &String| {
            let mut lines = said.lines().filter(|line| line.starts_with(name));
            match lines
                .clone()
                .any(|line| line[name.len()..] == *" validates")
            {
                true => String::new(),
                false => lines.next().unwrap_or("no verdict").to_owned(),
            }
        };
        Ok(documents.iter().map(answer).collect())
    }
}

static XERCES: LazyLock<Mutex<Server>> = LazyLock::new(|| {
    let source = Path::new(PROJECT).join("tests/validators/Xerces.java");
    let options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xss64m"];
    Server::start(Command::new("java").args(options).arg(source))
});

static DOTNET: LazyLock<Mutex<Server>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    // Some test runners start several processes, and none may see half a program.
    let own = folder.join(format!("DotNet-{}.exe", std::process::id()));
    let mut mcs = Command::new("mcs");
    mcs.arg(format!("-out:{}", own.display()));
    mcs.arg(Path::new(PROJECT).join("tests/validators/DotNet.cs"));
    assert!(mcs.status().unwrap().success());
    fs::rename(own, folder.join("DotNet.exe")).unwrap();
    Server::start(Command::new("mono").arg(folder.join("DotNet.exe")))
});
