//! Runs the real executable, as a user would.

mod infer;

mod report;

mod show;

mod rules;

mod support;

mod generate;

mod validate;

mod validate_properties;

mod validate_rules;
