//! Runs the real executable, as a user would.

mod bindings;
mod cases;
mod diff;
#[cfg(unix)]
mod docs;
mod generate;
mod infer;
mod input;
mod learn;
mod limits;
mod mistakes;
mod namespaces;
mod output;
mod report;
mod rules;
mod show;
mod soundness;
mod support;
mod threads;
mod validate;
mod validate_properties;
mod validate_rules;
