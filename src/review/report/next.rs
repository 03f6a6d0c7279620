//! What the page needs to close the loop: the rules so far, and the commands to run next.

use crate::review::quoting::command_line;

pub struct NextRun {
    /// Where the reviewer is to keep the rules.
    pub(super) rules_file: String,
    /// The TOML that was given, to which the page adds.
    pub(super) rules: String,
    /// The inputs and flags, without `--rules` and `-o`.
    pub arguments: Vec<String>,
}

impl NextRun {
    pub fn new(rules_file: &str, rules: &str) -> Self {
        // Rules may have come from a pipe, or from a program.
        let is_file = rules_file.ends_with(".toml");
        Self {
            rules_file: if is_file { rules_file } else { "rules.toml" }.to_owned(),
            rules: rules.to_owned(),
            arguments: vec!["INPUT...".to_owned()],
        }
    }

    /// Each purpose, and its command up to the arguments.
    pub(super) const COMMANDS: [(&str, &str); 2] = [
        ("Write the schema:", "xsdinfer infer -o schema.xsd"),
        ("Or review it again:", "xsdinfer report -o review.html"),
    ];

    pub(super) fn rules_flag(&self) -> String {
        command_line(&["--rules".to_owned(), self.rules_file.clone()])
    }

    pub(super) fn arguments(&self) -> String {
        command_line(&self.arguments)
    }
}
