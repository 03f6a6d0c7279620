//! Packs bytes as other programs do, and reads them back.

use std::fs;
use std::io::{Cursor, Read, Write};
use std::sync::atomic::{AtomicU64, Ordering};

use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use crate::base::diagnostic::Error;
use crate::read::input::{Location, Selection, collect, read_error};

pub type Pack = fn(&[u8]) -> Vec<u8>;
pub const COMPRESSIONS: [(&str, Pack); 4] =
    [("gzip", gzip), ("bzip2", bzip2), ("xz", xz), ("zstd", zstd)];

fn all_of(mut input: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).unwrap();
    bytes
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    all_of(flate2::read::GzEncoder::new(
        bytes,
        flate2::Compression::fast(),
    ))
}

pub fn bzip2(bytes: &[u8]) -> Vec<u8> {
    all_of(bzip2::read::BzEncoder::new(
        bytes,
        bzip2::Compression::fast(),
    ))
}

pub fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut writer =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

pub fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

pub fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn tarred(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

/// What a file named `in` holds.
#[derive(Debug, Default)]
pub struct Contents {
    /// The name of each document, and as much of it as could be read.
    pub documents: Vec<(String, Vec<u8>)>,
    pub errors: Vec<Error>,
    pub progress: u64,
}

impl Contents {
    pub fn of(stored: &[u8]) -> Self {
        Self::selected(stored, &Selection::default())
    }

    pub fn selected(stored: &[u8], selection: &Selection) -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("in");
        fs::write(&path, stored).unwrap();
        let mut source = collect(&[&path], selection).unwrap().remove(0);
        source.name = "in".into();
        std::sync::Arc::make_mut(&mut source.origin).location = Location::At(path.into());
        let (mut contents, progress) = (Self::default(), AtomicU64::new(0));
        let outcome = source.documents(source.open(&progress), &progress, &mut |name, opened| {
            let read = opened.and_then(|mut opened| {
                let mut bytes = Vec::new();
                let outcome = opened.read_to_end(&mut bytes);
                contents.documents.push((name.to_string(), bytes));
                outcome.map_err(|error| read_error(error).in_file(name.clone()))
            });
            contents.errors.extend(read.err());
            Ok(())
        });
        outcome.unwrap();
        Self {
            progress: progress.load(Ordering::Relaxed),
            ..contents
        }
    }

    pub fn names(&self) -> Vec<&str> {
        assert_eq!(self.errors, []);
        Vec::from_iter(self.documents.iter().map(|(name, _)| name.as_str()))
    }

    /// The only one.
    pub fn error(&self) -> String {
        assert_eq!(self.errors.len(), 1, "{:?}", self.errors);
        self.errors[0].to_string()
    }
}

/// Text that packs about as well as a feed does.
pub fn records(count: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    String::from_iter((0..count).map(|_| format!("<a>{}</a>\n", random.u32(..)))).into_bytes()
}
