//! The whole of `infer`.

use xsdinfer::{Fit, Learner, Model, Options, Style, Validator};

use crate::trees;

/// Bytes that start with `<` are documents with NULs between them; others describe trees.
///
/// The model must survive saving, and every schema must be well-formed. Unless there is a
/// warning, each schema and the learned automaton must accept every document learned.
pub fn check_inference(bytes: &[u8]) {
    let mut documents = match bytes.first() {
        Some(b'<') => bytes.split(|&byte| byte == 0).map(Vec::from).collect(),
        _ => trees::documents(bytes),
    };
    let (k, l) = [(1, 2), (1, 2), (1, 1), (2, 3)][bytes.len() % 4];
    let mut learner = Learner::with_locality(k, l).unwrap();
    let mut warned = false;
    documents.retain(|document| {
        let warnings = learner.learn("fuzz.xml", &document[..]);
        warnings.map(|given| warned |= !given.is_empty()).is_ok()
    });
    if documents.is_empty() {
        return;
    }
    let model = learner.finish();
    let saved = model.to_bytes();
    let loaded = Model::load("fuzz.model", &saved[..]).unwrap();
    assert!(saved == loaded.to_bytes(), "loading changes the model");

    for fit in [Fit::Tight, Fit::Balanced, Fit::Loose] {
        for style in [Style::Named, Style::Nested] {
            let options = Options::new().fit(fit).style(style);
            let options = options.annotate(style == Style::Nested);
            let schema = loaded.schema(&options).unwrap();
            for file in schema.files("fuzz.xsd") {
                if let Err(error) = roxmltree::Document::parse(file.text()) {
                    panic!("{error} in\n{}", file.text());
                }
            }
            warned |= !schema.warnings().is_empty();
            let label = format!("{fit:?}, {style:?}, k = {k}, l = {l}");
            check_verdicts(&schema.validator(), &documents, warned, &label);
        }
    }
    check_verdicts(&model.validator(), &documents, warned, "learned");
}

fn check_verdicts(validator: &Validator, documents: &[Vec<u8>], warned: bool, label: &str) {
    for document in documents {
        let findings = validator.validate("fuzz.xml", &document[..]).unwrap();
        assert!(
            warned || findings.is_empty(),
            "{label}: {findings:?} among\n{}",
            String::from_utf8_lossy(&documents.join(&b'\n'))
        );
    }
}
