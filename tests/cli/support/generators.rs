//! The two code generators, whose classes read documents and write them again.

use std::path::Path;
use std::process::Command;
use std::sync::{LazyLock, Mutex};

use super::server::Server;
use super::{PROJECT, Scratch};

/// Where Debian puts xjc and what its classes need.
const JAXB: &str =
    "/usr/share/java/jaxb-xjc.jar:/usr/share/java/jaxb-runtime.jar:/usr/share/java/jaxb-api.jar";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// It takes the bindings in `NAME.xjb`, if that lies beside `NAME.xsd`.
    Xjc,
    Xsdata,
}

impl Scratch {
    /// Each document as the classes of `schema` write it again, or why there are no classes, or the
    /// first document that they fail at.
    pub fn copies(
        &self,
        generator: Generator,
        schema: &str,
        documents: &[String],
    ) -> Result<Vec<String>, String> {
        let server = match generator {
            Generator::Xjc => &XJC,
            Generator::Xsdata => &XSDATA,
        };
        let copy = |(name, complaint): (&String, String)| match complaint.is_empty() {
            true => Ok(self.read(format!("{name}.copy"))),
            false => Err(format!("{name}: {complaint}")),
        };
        let answers = self.ask(server, schema, documents)?;
        documents.iter().zip(answers).map(copy).collect()
    }
}

static XJC: LazyLock<Mutex<Server>> = LazyLock::new(|| {
    let mut java = Command::new("java");
    java.args([
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Xss64m",
        "-cp",
        JAXB,
    ]);
    java.arg("-Dcom.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize=true");
    Server::start(java.arg(Path::new(PROJECT).join("tests/generators/Xjc.java")))
});

static XSDATA: LazyLock<Mutex<Server>> = LazyLock::new(|| {
    let script = Path::new(PROJECT).join("tests/generators/run_xsdata.py");
    Server::start(Command::new("python3").arg("-B").arg(script))
});
