//! Uses the library as another crate would.

use std::ops::ControlFlow;

use xsdinfer::*;

/// Here its `crate::` reaches only what the library exports, so nothing else compiles.
#[cfg(feature = "cli")]
#[path = "../src/cli/mod.rs"]
mod cli;

#[cfg(feature = "cli")]
const _: [fn() -> std::process::ExitCode; 2] = [cli::run, run_command_line];

fn learned(reading: &Reading, folder: &str) -> Model {
    let inputs = reading.find([folder]).unwrap();
    inputs.learn(drop).unwrap().into_model()
}

#[test]
fn a_learner_keeps_to_its_limits_and_encoding() {
    let mut limits = Limits::default();
    limits.depth = 2;
    let latin: Encoding = "ISO-8859-1".parse().unwrap();
    let mut learner = Learner::with_reading(&Reading::new().limits(limits).encoding(latin));
    learner.learn("a", &b"<a><b>\xe9</b></a>"[..]).unwrap();
    let error = learner.learn("b", &b"<a><b><c/></b></a>"[..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(
        String::from_utf8(learner.finish().to_bytes())
            .unwrap()
            .contains('é')
    );
    assert!(Reading::new().locality(Some(0), None).is_err());
}

#[test]
fn a_bad_document_ends_a_stream_unless_it_is_skipped() {
    let stream =
        "<?xml version='1.0'?><a/>\n<?xml version='1.0'?><a></b>\n<?xml version='1.0'?><a/>";
    let reading = Reading::new().concatenated(true);
    let mut strict = Learner::with_reading(&reading);
    let error = strict.learn("log", stream.as_bytes()).unwrap_err();
    assert_eq!(
        (error.kind(), error.line()),
        (ErrorKind::Malformed, Some(2))
    );
    assert_eq!(strict.finish().documents(), 1);

    let mut lenient = Learner::with_reading(&reading.clone().skip_bad(true));
    let warnings = lenient.learn("log", stream.as_bytes()).unwrap();
    assert_eq!(
        (warnings[0].file(), warnings[0].line()),
        (Some("log"), Some(2))
    );
    let model = lenient.finish();
    assert_eq!(model.documents(), 2);

    let go_on = |_| ControlFlow::Continue(());
    let verdicts = (model.validator()).validate_stream("log", stream.as_bytes(), &reading, go_on);
    assert_eq!(
        verdicts.unwrap().to_string(),
        "3 documents: 2 valid, 1 invalid with 1 finding"
    );
}

#[test]
fn a_folder_gives_one_model_on_any_number_of_threads() {
    let saved = |threads| learned(&Reading::new().threads(threads), "samples/orders").to_bytes();
    assert_eq!(saved(1), saved(3));
}

#[test]
fn dropped_values_are_gone() {
    let mut model = learned(&Reading::new(), "samples/orders");
    let names_a_file = |model: &Model| String::from_utf8_lossy(&model.to_bytes()).contains(".xml");
    assert!(names_a_file(&model));
    model.drop_values();
    assert!(!names_a_file(&model) && !model.has_values_in_part());
    model
        .add(learned(&Reading::new(), "samples/orders-next"))
        .unwrap();
    assert!(model.has_values_in_part());
}

#[test]
fn a_listener_can_end_validation() {
    let validator = learned(&Reading::new(), "samples/news").validator();
    let orders = Reading::new().threads(2).find(["samples/orders"]).unwrap();
    let mut heard = 0;
    let stop = |_| {
        heard += 1;
        ControlFlow::Break(())
    };
    validator.validate_inputs(&orders, stop).unwrap();
    assert_eq!(heard, 1);
}

#[test]
fn only_models_that_go_together_are_compared() {
    let (options, plain) = (Options::new(), learned(&Reading::new(), "samples/orders"));
    assert_eq!(plain.diff(&plain, &options).unwrap().changes().len(), 0);
    let deep = Reading::new().locality(None, Some(3)).unwrap();
    let refusal = plain.diff(&learned(&deep, "samples/orders"), &options);
    assert_eq!(refusal.unwrap_err().kind(), ErrorKind::Model);
    assert!(plain.diff(&Learner::new().finish(), &options).is_err());
}

#[test]
fn the_rule_of_a_check_can_be_applied() {
    let model = learned(&Reading::new(), "samples/orders");
    let files = |options: &Options| model.schema(options).unwrap().files("s.xsd");
    let review = model.review(&Options::new()).unwrap();
    let rule = review.checks().find_map(|check| check.rule()).unwrap();
    assert_ne!(
        files(&Options::new().rules("rules", rule).unwrap()),
        files(&Options::new())
    );
}
