//! Classes for real documents, which lie outside the project, in the folder `XSDINFER_DATA`.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::read::GzDecoder;

use super::losses::loss;
use crate::support::{Generator, Scratch};

/// xjc takes the three corpora only with bindings, and the feeds have codes with leading zeros.
const COPIED: [&str; 6] = [
    "corpora/android-layout.tar.gz",
    "corpora/iso20022-camt.tar.gz",
    "corpora/msbuild.tar.gz",
    "feeds/prices.xml.gz",
    "feeds/stores.xml.gz",
    "feeds/teryt.xml.gz",
];

const XS: &str = "http://www.w3.org/2001/XMLSchema";

fn data(folder: &str) -> PathBuf {
    Path::new(&std::env::var_os("XSDINFER_DATA").expect("XSDINFER_DATA is set")).join(folder)
}

fn packed_in(folder: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(data(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let packed = Vec::from_iter(files.filter(|path| path.extension().is_some_and(|it| it == "gz")));
    assert!(!packed.is_empty());
    packed
}

/// The documents of a `.tar.gz` or the one of a `.gz`, in UTF-8 or not.
fn unpack(packed: &Path) -> Vec<Vec<u8>> {
    let whole = |input: &mut dyn Read| {
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes).unwrap();
        bytes
    };
    let mut input = GzDecoder::new(File::open(packed).unwrap());
    if !packed.to_string_lossy().ends_with(".tar.gz") {
        return vec![whole(&mut input)];
    }
    let mut archive = tar::Archive::new(input);
    let is_document =
        |path: &[u8]| path.ends_with(b".xml") && !path.windows(5).any(|it| it == b"/xsd/");
    let entries = archive.entries().unwrap().map(Result::unwrap);
    let documents = entries.filter(|entry| is_document(&entry.path_bytes()));
    documents.map(|mut entry| whole(&mut entry)).collect()
}

fn infer(packed: &Path) -> (Scratch, Vec<String>) {
    let scratch = Scratch::new();
    let documents = scratch.write_all("in", unpack(packed));
    fs::create_dir(scratch.path("out")).unwrap();
    scratch
        .run("infer -o out/s.xsd --xjb out/s.xjb in")
        .expect(0);
    (scratch, documents)
}

fn schema_texts(scratch: &Scratch, folder: &str) -> Vec<String> {
    let mut names = scratch.list(folder);
    names.retain(|name| name.ends_with(".xsd"));
    Vec::from_iter(names.into_iter().map(|name| scratch.read(name)))
}

/// The elements whose type is an `xs:all`. It says that their children's order means nothing, so
/// classes do not keep it.
fn unordered(scratch: &Scratch) -> Vec<String> {
    let texts = schema_texts(scratch, "out");
    let files = Vec::from_iter(
        texts
            .iter()
            .map(|text| roxmltree::Document::parse(text).unwrap()),
    );
    let tagged = |tag| {
        (files.iter().flat_map(|it| it.descendants())).filter(move |it| it.has_tag_name((XS, tag)))
    };
    let types = Vec::from_iter(
        tagged("all").filter_map(|all| all.ancestors().find_map(|it| it.attribute("name"))),
    );
    let is_unordered = |type_name: &str| types.contains(&type_name.rsplit(':').next().unwrap());
    let elements = tagged("element").filter(|it| it.attribute("type").is_some_and(is_unordered));
    elements
        .map(|it| it.attribute("name").unwrap().to_owned())
        .collect()
}

fn is_lossless(generator: Generator) {
    let mut losses = Vec::new();
    for name in COPIED {
        let (scratch, documents) = infer(&data(name));
        let unordered = unordered(&scratch);
        let copies = match scratch.copies(generator, "out/s.xsd", &documents) {
            Ok(copies) => copies,
            Err(why) => {
                losses.push(format!("{name}: {why:.400}"));
                continue;
            }
        };
        let lost = documents.iter().zip(copies).filter_map(|(document, copy)| {
            let lost = loss(&decoded(&scratch, document), &copy, &unordered)?;
            Some(format!("{name} {document}: {lost:.600}"))
        });
        losses.extend(lost.take(2));
    }
    assert!(losses.is_empty(), "{}", losses.join("\n"));
}

/// A document in the encoding that its byte order mark or its declaration names.
fn decoded(scratch: &Scratch, name: &str) -> String {
    let bytes = fs::read(scratch.path(name)).unwrap();
    let declared = regex::bytes::Regex::new(r#"^<\?xml[^>]*encoding=["']([^"']+)"#).unwrap();
    let encoding =
        (declared.captures(&bytes)).and_then(|it| encoding_rs::Encoding::for_label(&it[1]));
    encoding
        .unwrap_or(encoding_rs::UTF_8)
        .decode(&bytes)
        .0
        .into_owned()
}

#[test]
#[ignore = "needs a JDK with xjc, and real documents"]
fn the_classes_of_xjc_lose_nothing() {
    is_lossless(Generator::Xjc);
}

#[test]
#[ignore = "needs xsdata, and real documents"]
fn the_classes_of_xsdata_lose_nothing() {
    is_lossless(Generator::Xsdata);
}

/// Whether a global element is in two namespaces that differ only by the `s` of `https`. Those share
/// a package in xjc 4, which stops there, but not in the xjc 2.3 that runs here.
fn has_https_twins(scratch: &Scratch) -> bool {
    let mut seen = BTreeSet::new();
    for text in schema_texts(scratch, ".") {
        let file = roxmltree::Document::parse(&text).unwrap();
        let root = file.root_element();
        let namespace = root.attribute("targetNamespace").unwrap_or_default();
        for element in root
            .children()
            .filter(|it| it.has_tag_name((XS, "element")))
        {
            let name = element.attribute("name").unwrap().to_owned();
            if !seen.insert((namespace.replacen("https:", "http:", 1), name)) {
                return true;
            }
        }
    }
    false
}

#[test]
#[ignore = "needs a JDK with xjc, and real documents"]
fn xjc_takes_most_corpora_without_bindings_and_infer_names_the_others() {
    let mut taken = 0;
    for packed in packed_in("corpora") {
        let scratch = Scratch::new();
        scratch.write_all("in", unpack(&packed));
        let is_warned = scratch
            .run("infer -o s.xsd in")
            .expect(0)
            .stderr
            .contains("--xjb");
        let classes = scratch.copies(Generator::Xjc, "s.xsd", &[]);
        let stops = classes.is_err() || has_https_twins(&scratch);
        assert_eq!(stops, is_warned, "{packed:?}: {classes:?}");
        taken += usize::from(classes.is_ok());
    }
    assert!(taken >= 12, "{taken}");
}

#[test]
#[ignore = "needs a JDK with xjc, xsdata, and real documents"]
fn every_feed_and_format_gives_classes() {
    for packed in ["feeds", "official"].into_iter().flat_map(packed_in) {
        let (scratch, _) = infer(&packed);
        for generator in [Generator::Xjc, Generator::Xsdata] {
            assert_eq!(
                scratch.copies(generator, "out/s.xsd", &[]),
                Ok(Vec::new()),
                "{packed:?}"
            );
        }
    }
}
