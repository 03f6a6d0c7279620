#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| xsdinfer_fuzz::check_recovery(bytes));
