//! What happens to a file by accident, or at the hands of other tools.

use super::{VERSION_1, frozen_model};
use crate::base::diagnostic::ErrorKind;
use crate::learn::store::{is_model, load};

fn refusal(text: &str) -> String {
    let error = load("m", text.as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.file()), (ErrorKind::Model, Some("m")));
    error.message().to_owned()
}

#[test]
fn layout_does_not_count() {
    // This sorts the keys too.
    let json: serde_json::Value = serde_json::from_str(VERSION_1).unwrap();
    let texts = [
        VERSION_1.replace('\n', "\r\n"),
        format!("\u{feff}{VERSION_1}"),
        VERSION_1.replace('ä', "\\u00e4").replace('/', "\\/"),
        serde_json::to_string_pretty(&json).unwrap(),
    ];
    for text in texts {
        assert!(is_model(&text.as_bytes()[..64]));
        assert_eq!(load("m", text.as_bytes()).unwrap(), frozen_model());
    }
}

#[test]
fn a_file_cut_off_anywhere_is_known_as_such() {
    let whole = VERSION_1.trim_end().as_bytes();
    for length in (1..100).chain((100..whole.len()).step_by(37)) {
        assert!(is_model(&whole[..length]));
        let error = load("m", &whole[..length]).unwrap_err();
        assert_eq!(error.message(), "the model is cut off", "at {length}");
    }
}

#[test]
fn no_changed_byte_changes_the_model() {
    let mut rng = fastrand::Rng::with_seed(1);
    let model = frozen_model();
    for _ in 0..300 {
        let mut bytes = VERSION_1.as_bytes().to_vec();
        let place = rng.usize(..bytes.len());
        bytes[place] ^= 1 << rng.u8(..8);
        assert!(
            load("m", &bytes[..])
                .ok()
                .is_none_or(|loaded| loaded == model)
        );
    }
}

#[test]
fn each_mishap_is_named() {
    let edited = |from, to| refusal(&VERSION_1.replacen(from, to, 1));
    assert_eq!(
        edited("Tea", "Tee"),
        "the model was edited or damaged: its checksum does not match"
    );
    let newer = "the model has format version 3, and this xsdinfer reads up to 2";
    assert_eq!(edited("\"version\":1", "\"version\":3"), newer);
    assert_eq!(
        refusal(r#"{"format":"xsdinfer-model","version":3,"k":"many"}"#),
        newer
    );
    assert_eq!(
        edited("\"version\":1", "\"version\":0"),
        "the model is damaged: its format or version never existed"
    );
    assert_eq!(
        edited("\"k\":2,", ""),
        "the model is damaged: missing field `k`"
    );
    assert_eq!(
        refusal(&VERSION_1.repeat(2)),
        "the model is damaged: trailing characters"
    );
    assert_eq!(
        refusal(r#"{"name":"package"}"#),
        "this is JSON, but not a model"
    );
    assert_eq!(refusal("<a/>"), "this is an XML document, not a model");
    assert_eq!(refusal(" \n"), "the file is empty, and no model");
}
