//! The usual slips on the command line, and the way out that each is shown.

use crate::support::Scratch;

#[test]
fn a_missing_input_gets_a_hint_at_what_was_meant() {
    let scratch = Scratch::new();
    for (arguments, hint) in [
        ("infer samples/orders out.xsd", "put -o before it"),
        ("infer samples/orders/*.xml", "--glob"),
        ("infer ftp://host.invalid/a.xml", "opens no connection"),
    ] {
        let said = scratch.run(arguments).expect(2).stderr;
        assert!(said.contains(hint), "{said}");
    }
}

#[test]
fn an_xsd_among_the_inputs_gets_a_warning() {
    let scratch = Scratch::new();
    scratch.run("infer -o old.xsd samples/orders").expect(0);
    let said = scratch.run("diff old.xsd samples/orders").expect(1).stderr;
    assert!(
        said.starts_with("warning: old.xsd:2: this is an XSD"),
        "{said}"
    );
}

#[test]
fn the_rules_file_is_never_the_output() {
    let scratch = Scratch::new();
    let rules = "samples/orders.rules.toml";
    let before = scratch.read(rules);
    for command in ["infer", "report"] {
        let run = scratch.run(&format!(
            "{command} -o ./{rules} --rules {rules} samples/orders"
        ));
        assert!(run.expect(2).stderr.contains("also the rules file"));
        assert_eq!(scratch.read(rules), before);
    }
}

#[test]
fn the_file_of_another_namespace_spares_the_rules_too() {
    let scratch = Scratch::new();
    scratch.write("news.geo.xsd", "# No rules yet.");
    let run = scratch.run("infer -o news.xsd --rules news.geo.xsd samples/news");
    assert!(run.expect(2).stderr.contains("also the rules file"));
    assert_eq!(scratch.read("news.geo.xsd"), "# No rules yet.");
}

/// Comparing opens both, and opening a named pipe would wait for ever.
#[test]
#[cfg(unix)]
fn only_a_regular_file_is_compared_with_the_rules() {
    Scratch::new()
        .run("infer -o /dev/null --rules /dev/null samples/orders")
        .expect(0);
}

#[test]
fn a_k_that_the_fit_does_not_use_gets_a_warning() {
    let scratch = Scratch::new();
    let warns = |command: &str| {
        let run = scratch.run(&format!("{command} -k 2 samples/paper/toy"));
        run.expect(0).stderr.contains("warning: -k")
    };
    for command in [
        "infer",
        "infer --fit loose",
        "show",
        "report",
        "diff samples/paper/toy",
    ] {
        assert!(warns(command), "{command}");
    }
    for command in ["infer --fit tight", "show --format dot", "learn -o m"] {
        assert!(!warns(command), "{command}");
    }
}
