//! Runs the real executable, as a user would.

mod infer;

mod show;

mod rules;

mod support;

mod generate;

mod validate_properties;
