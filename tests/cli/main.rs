//! Runs the real executable, as a user would.

mod diff;

mod infer;

mod report;

mod learn;

mod show;

mod rules;

mod support;

mod generate;

mod validate;

mod validate_properties;

mod validate_rules;
