//! Archives and compression.

use std::ops::ControlFlow;
use std::{env, fs, process};

use xsdinfer::{Learner, Reading};

use crate::read::assert_printable;

const TAR_BLOCK: usize = 512;

/// Any file is learned from or refused. One that needs neither recovery nor skipping gives the same
/// model with them, and as many documents to a validator.
pub fn check_archive(bytes: &[u8]) {
    let path = env::temp_dir().join(format!("xsdinfer-fuzz-{}", process::id()));
    fs::write(&path, with_tar_checksums(bytes)).unwrap();
    let strict = Reading::new().max_unpacked(256 << 10);
    let lenient = strict.clone().recover(true).skip_bad(true);
    let [learned, recovered] = [&strict, &lenient].map(|reading| {
        let learned = reading.find([&path]).and_then(|inputs| inputs.learn(drop));
        learned.inspect_err(assert_printable)
    });

    let mut learner = Learner::new();
    learner.learn("a.xml", &b"<a/>"[..]).unwrap();
    let validator = learner.finish().validator();
    let verdicts = (strict.find([&path]))
        .and_then(|inputs| validator.validate_inputs(&inputs, |_| ControlFlow::Continue(())));
    fs::remove_file(&path).unwrap();

    if let Some(learned) = learned.ok().filter(|it| it.saved_models == 0) {
        assert!(learned.model().to_bytes() == recovered.unwrap().model().to_bytes());
        assert_eq!(verdicts.unwrap().documents(), learned.model().documents());
    }
}

/// Otherwise hardly any mutation of a header would get past its checksum.
fn with_tar_checksums(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for block in bytes.chunks_exact_mut(TAR_BLOCK) {
        if block[257..].starts_with(b"ustar") {
            block[148..156].fill(b' ');
            let sum: u32 = block.iter().map(|&byte| u32::from(byte)).sum();
            block[148..155].copy_from_slice(format!("{sum:06o}\0").as_bytes());
        }
    }
    bytes
}
