//! Reading past flaws.

use std::ops::ControlFlow;

use xsdinfer::{Error, FindingKind, Fit, Learner, Model, Notice, Options, Reading};

use crate::read::assert_printable;

/// The reader's first window ends after so many bytes.
const WINDOW: usize = 64 << 10;

struct Learned {
    model: Vec<u8>,
    warnings: Vec<String>,
}

impl Learned {
    fn has_flaws(&self) -> bool {
        self.warnings
            .iter()
            .any(|it| it.contains("until their flaws are mended"))
    }
}

fn learn(reading: &Reading, input: &[u8]) -> Result<Learned, Error> {
    let mut learner = Learner::with_reading(reading);
    let warnings = learner
        .learn("fuzz.xml", input)
        .inspect_err(assert_printable)?;
    Ok(Learned {
        model: learner.finish().to_bytes(),
        warnings: warnings.iter().map(ToString::to_string).collect(),
    })
}

/// Recovery changes nothing for good input, is silent about no bad input, and does not depend on
/// where a window ends. What it learns can be saved, and accepts the input but for its flaws.
pub fn check_recovery(input: &[u8]) {
    let (k, l) = [(1, 2), (1, 1), (2, 3)][input.len() % 3];
    let strict = Reading::new().concatenated(input.len() % 2 == 1);
    let strict = strict.locality(Some(k), Some(l)).unwrap();
    let lenient = strict.clone().recover(true);
    let recovered = learn(&lenient, input);
    match (learn(&strict, input), &recovered) {
        (Ok(strict), Ok(it)) => assert!(strict.model == it.model && strict.warnings == it.warnings),
        (Ok(_), Err(error)) => panic!("only recovery refuses this: {error}"),
        (Err(error), Ok(it)) => {
            assert!(it.has_flaws(), "no flaw is reported for: {error}");
            let names_flag = error.to_string().contains("--recover");
            let is_empty =
                Model::load("fuzz.model", &it.model[..]).is_ok_and(|it| it.documents() == 0);
            assert!(names_flag || is_empty, "the flag would help: {error}");
        }
        (Err(_), Err(_)) => {}
    }
    // Blanks in front change nothing else if a root comes first. A tar is known by an offset.
    if input.starts_with(b"<a") && input.get(257..262) != Some(b"ustar") {
        let before_end = input.iter().map(|&byte| usize::from(byte)).sum::<usize>() % input.len();
        let shifted = learn(
            &lenient,
            &[&vec![b' '; WINDOW - before_end], input].concat(),
        );
        match (&recovered, &shifted) {
            (Ok(it), Ok(shifted)) => {
                assert_eq!(it.warnings, shifted.warnings);
                assert!(it.model == shifted.model, "the window changes the model");
            }
            (Err(error), Err(shifted)) => assert_eq!(error.message(), shifted.message()),
            _ => panic!("the window changes the verdict"),
        }
    }
    if let Ok(learned) = recovered {
        check_model(&learned, &lenient, input);
    }
}

fn check_model(learned: &Learned, reading: &Reading, input: &[u8]) {
    let model = Model::load("fuzz.model", &learned.model[..]).unwrap();
    if model.documents() == 0 {
        return;
    }
    let fit = [Fit::Tight, Fit::Balanced, Fit::Loose][input.len() / 6 % 3];
    let schema = model.schema(&Options::new().fit(fit)).unwrap();
    for file in schema.files("fuzz.xsd") {
        roxmltree::Document::parse(file.text()).unwrap();
    }
    let mut findings = Vec::new();
    let listen = |notice| {
        if let Notice::Finding(finding) = notice {
            findings.push(finding);
        }
        ControlFlow::Continue(())
    };
    (schema
        .validator()
        .validate_stream("fuzz.xml", input, reading, listen))
    .unwrap();
    if schema.warnings().is_empty() {
        assert_eq!(findings.is_empty(), !learned.has_flaws(), "{findings:?}");
        let are_flaws = findings.iter().all(|it| it.kind() == FindingKind::Flaw);
        assert!(are_flaws, "{fit:?}: {findings:?}");
    }
}
