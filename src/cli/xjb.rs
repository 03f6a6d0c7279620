//! The bindings file of `infer --xjb`, and the way from it to the schema.

use std::path::{Path, PathBuf};

use super::output;
use crate::{Error, Inputs, Schema};

const RENAME: &str = "give --xjb a file of its own, in a folder that exists";

pub struct Xjb {
    pub path: PathBuf,
    resolved: PathBuf,
    /// The schema's entry file, from its folder.
    entry: String,
}

impl Xjb {
    /// Refuses, before any work is done, what [`output::check`] does, and a stream for either file.
    pub fn new(
        path: &Path,
        entry: Option<&Path>,
        inputs: &Inputs,
        rules: Option<&Path>,
    ) -> Result<Self, Error> {
        let place = |path: Option<&Path>| match path.map(output::followed).transpose()? {
            Some(target) if !output::is_device(&target) => output::resolved(&target).map(Some),
            _ => Ok(None),
        };
        output::check(path, Some(inputs), rules).map_err(|error| error.with_hint(RENAME))?;
        let (Some(resolved), Some(entry)) = (place(output::named(Some(path)))?, place(entry)?)
        else {
            let message = "bindings find the schema by its path, so both must be files";
            return Err(output::refusal(
                path,
                message,
                "give -o and --xjb the names of files",
            ));
        };
        let folder = resolved.parent().unwrap_or(&resolved);
        let shared = (folder.iter().zip(&entry))
            .take_while(|(a, b)| a == b)
            .count();
        let up = folder.iter().skip(shared).map(|_| Some(".."));
        let down = entry.iter().skip(shared).map(|name| name.to_str());
        let Some(steps) = up.chain(down).collect::<Option<Vec<_>>>() else {
            let message = "the way from it to the schema is not Unicode";
            return Err(output::refusal(path, message, "put it beside the schema"));
        };
        Ok(Self {
            path: path.to_owned(),
            entry: steps.join("/"),
            resolved,
        })
    }

    /// Fails if it is one of the schema's `files`.
    pub fn text<'p>(
        &self,
        schema: &Schema,
        files: impl Iterator<Item = &'p Path>,
    ) -> Result<String, Error> {
        for file in files {
            if output::resolved(file)? == self.resolved {
                let message = "the bindings would overwrite a file of the schema";
                return Err(output::refusal(&self.path, message, RENAME));
            }
        }
        Ok(schema.jaxb_bindings(&self.entry))
    }
}
