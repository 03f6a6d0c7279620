//! Extreme documents within the limits go through every command.

use super::{attributes, numbered};
use crate::support::Scratch;

fn deep(depth: usize) -> String {
    let ends = numbered(depth, |n| format!("</a{}>", depth - 1 - n));
    numbered(depth, |n| format!("<a{n}>")) + &ends
}

/// Each has `count` of something.
fn wide(count: usize) -> [String; 6] {
    let root = |child: fn(usize) -> String| {
        let children = numbered(count, child);
        format!("<r xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>{children}</r>")
    };
    [
        root(|n| format!("<c{n}>1</c{n}>")),
        root(|n| format!("<p{n}><x><y>1</y></x></p{n}>")),
        root(|n| format!("<p{n}><x><y{n}/></x></p{n}>")),
        root(|n| format!("<p{n}><x a{n}='1'/></p{n}>")),
        root(|n| format!("<c xsi:type='T{n}'><d{n}/></c>")),
        attributes(count),
    ]
}

const COMMANDS: [&str; 11] = [
    "learn -o a.model",
    "infer -o a.xsd",
    "infer -o a.xsd --fit tight --style nested",
    "infer -o a.xsd --fit loose --annotate",
    "validate a.model",
    "validate --learned a.model",
    "show",
    "show --format json",
    "show --format dot",
    "report -o a.html",
    "diff a.model",
];

#[test]
fn wide_documents_go_through_every_command() {
    let scratch = Scratch::new();
    let namespaces = numbered(20, |n| format!("<c xmlns='urn:n{n}'/>"));
    let roots = numbered(80, |n| format!("<r{n}><x a{n}='1'/></r{n}>"));
    for document in [&wide(80)[..], &[format!("<r>{namespaces}</r>"), roots]].concat() {
        scratch.write("a.xml", document);
        for command in COMMANDS {
            let arguments = format!("{command} --concatenated a.xml");
            scratch.run(&arguments).expect(0);
        }
    }
}

/// The stack is cut to a twentieth of the usual, so that fewer levels show a recursion.
#[cfg(unix)]
#[test]
fn deep_documents_need_no_stack() {
    let scratch = Scratch::new();
    for document in ["<a>".repeat(9_999) + &"</a>".repeat(9_999), deep(1_000)] {
        scratch.write("a.xml", document);
        for command in COMMANDS {
            scratch
                .run_under("-s 384", &format!("{command} -j 1 a.xml"))
                .expect(0);
        }
    }
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_takes_the_schemas_of_extreme_documents() {
    let scratch = Scratch::new();
    for document in [&wide(5_000)[..], &[deep(2_000)]].concat() {
        let names = scratch.write_all("in", [document]);
        scratch.schema("in");
        let refused = scratch.refused_by_xmllint("out/schema.xsd", &names);
        assert!(refused.is_empty(), "{:.80}", scratch.read(&names[0]));
    }
}
