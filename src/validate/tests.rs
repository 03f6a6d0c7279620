//! The runner as a library uses it, on components that are written out here.

use std::io::{self, Read};

use super::wording::MOST_SEARCHED;
use super::{Automaton, Finding, FindingKind, Report, Runner, Totals};
use crate::base::diagnostic::{Error, ErrorKind};
use crate::base::name::{Name, XSI};
use crate::base::work::assert_linear;
use crate::decide::grammar::Order;
use crate::language::content::Expr;
use crate::language::datatype::Builtin;
use crate::language::value::Restriction;
use crate::learn::model::Model;
use crate::learn::store;
use crate::pipeline::{Settings, fit_schema};
use crate::read::xml::{Help, ReadOptions};
use crate::write::schema::{
    ComplexType, Content, Definition, Element, Member, Schema, SimpleType, TypeRef, Via,
};

/// In `urn:a`, a root `r` of `n, ##other*` with any attributes. `n` is 1 or 2, and the global
/// `{urn:b}known` is a date.
fn extensible() -> Automaton {
    let element = |namespace: &str, local, type_ref| Element {
        name: Name::new(namespace, local),
        type_ref,
        nillable: false,
        documentation: Vec::new(),
    };
    let first = Member::Element(element("urn:a", "n", TypeRef::Simple(0)), Via::Local);
    let others = Expr::repeat(Expr::Symbol(1), true, true);
    Automaton::of_schema(&Schema {
        elements: vec![
            element("urn:a", "r", TypeRef::Complex(0)),
            element("urn:b", "known", TypeRef::Builtin(Builtin::Date)),
        ],
        complex_types: vec![ComplexType {
            singles: Vec::new(),
            keys: Vec::new(),
            text_as_mixed: false,
            name: Name::new("urn:a", "R"),
            anonymous: false,
            is_abstract: false,
            derivation: None,
            attributes: Vec::new(),
            any_attribute: true,
            content: Content::Elements {
                mixed: false,
                members: vec![first, Member::OtherNamespaces],
                order: Order::Expression(Expr::seq([Expr::Symbol(0), others])),
            },
            documentation: Vec::new(),
        }],
        simple_types: vec![SimpleType {
            name: Name::new("urn:a", "N"),
            anonymous: false,
            definition: Definition::Restriction(Restriction::enumerated(
                Builtin::Int,
                ["1".into(), "2".into()],
            )),
        }],
        ..Schema::default()
    })
}

fn check(runner: &mut Runner<'_>, input: impl Read + Send) -> Result<Vec<Finding>, Error> {
    let mut findings = Vec::new();
    let mut notify = |report| {
        if let Report::Finding(finding) = report {
            findings.push(finding);
        }
        true
    };
    let totals = runner.check(&"in".into(), input, Help::None, &mut notify)?;
    let expected = Totals {
        documents: 1,
        invalid: u64::from(!findings.is_empty()),
        findings: findings.len() as u64,
        records: 0,
    };
    assert_eq!(totals, expected);
    Ok(findings)
}

fn document(content: &str) -> String {
    format!("<r xmlns='urn:a' xmlns:b='urn:b' b:any='1'>\n{content}</r>")
}

#[test]
fn other_namespaces_are_checked_laxly() {
    use FindingKind::*;
    let automaton = extensible();
    let mut runner = Runner::new(&automaton, ReadOptions::default(), 10);
    let cases: [(&str, &[FindingKind]); 8] = [
        ("<n> +02 </n>", &[]),
        ("<n>3</n>", &[InvalidValue]),
        (
            "<n>1</n><b:new k=''>t<n>x</n></b:new><b:known>2024-01-01</b:known>",
            &[],
        ),
        ("<n>1</n><b:known>x</b:known>", &[InvalidValue]),
        (
            "<n>1</n><b:new><deep><b:known/></deep></b:new>",
            &[InvalidValue],
        ),
        ("<n>1</n><own/>", &[UnexpectedElement]),
        ("<n>1</n><none xmlns=''/>", &[UnexpectedElement]),
        ("<b:new/><n>1</n><b:new/>", &[UnexpectedElement]),
    ];
    for (content, kinds) in cases {
        let findings = check(&mut runner, document(content).as_bytes()).unwrap();
        assert_eq!(
            Vec::from_iter(findings.iter().map(Finding::kind)),
            kinds,
            "{content}"
        );
    }
}

#[test]
fn threads_share_an_automaton() {
    let automaton = extensible();
    let work = || {
        let mut runner = Runner::new(&automaton, ReadOptions::default(), 10);
        check(&mut runner, document("<n>3</n>").as_bytes()).unwrap()
    };
    let findings = std::thread::scope(|scope| scope.spawn(work).join().unwrap());
    assert_eq!(findings, work());
    let finding = &findings[0];
    assert_eq!(
        (finding.file(), finding.line(), finding.column()),
        ("in", Some(2), Some(4))
    );
    assert_eq!(finding.path(), "/{urn:a}r/{urn:a}n");
    assert_eq!(
        (finding.found(), finding.expected()),
        (r#""3""#, r#""1" or "2""#)
    );
}

#[test]
fn a_failure_to_read_is_an_error_and_leaves_the_runner_usable() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let automaton = extensible();
    let mut runner = Runner::new(&automaton, ReadOptions::default(), 10);
    let error = check(&mut runner, b"<r xmlns='urn:a'><n>".chain(Broken)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert_eq!(
        check(&mut runner, document("<n>1</n>").as_bytes()),
        Ok(Vec::new())
    );
}

#[test]
fn paths_outlive_the_readers_table_of_names() {
    let automaton = extensible();
    let mut runner = Runner::new(&automaton, ReadOptions::default(), 10);
    let padding = "x".repeat(2000);
    let names = String::from_iter((0..10_000).map(|number| format!("<b:{padding}{number}/>")));
    let content = format!("<n>1</n><b:new>{names}<b:known/></b:new>");
    let findings = check(&mut runner, document(&content).as_bytes()).unwrap();
    let paths = Vec::from_iter(findings.iter().map(Finding::path));
    assert_eq!(paths, ["/{urn:a}r/{urn:b}new/{urn:b}known"]);
}

/// `part` so many times, with its number for each `#`.
pub fn numbered(count: usize, part: &str) -> String {
    String::from_iter((0..count).map(|number| part.replace('#', &number.to_string())))
}

fn rooted(content: &str) -> String {
    format!("<r xmlns:xsi='{XSI}'>{content}</r>")
}

/// The model of one document, whose root has this content.
pub fn learned(content: &str) -> Model {
    let mut learner = crate::Learner::new();
    learner.learn("old", rooted(content).as_bytes()).unwrap();
    store::load("m", &learner.finish().to_bytes()[..]).unwrap()
}

/// How many findings `new` has under the schema of `old`.
fn faults(old: &str, new: &str) -> usize {
    let fitted = fit_schema(&learned(old), &Settings::default()).unwrap();
    let automaton = Automaton::of_schema(&fitted.schema);
    let mut runner = Runner::new(&automaton, ReadOptions::default(), u64::MAX);
    check(&mut runner, rooted(new).as_bytes()).unwrap().len()
}

#[test]
fn the_names_of_one_type_share_a_module() {
    assert_linear(40, |count| {
        let old = "<c/>".to_owned() + &numbered(count, "<c xsi:type='T#'><d#><e/></d#></c>");
        assert_eq!(faults(&old, &old), 0);
    });
}

#[test]
fn a_finding_costs_the_same_however_large_the_tag_or_the_type() {
    let attributes = |count, name| format!("<v{}/>", numbered(count, name));
    assert_linear(MOST_SEARCHED, |count| {
        let new = attributes(count, " b#='1'");
        assert_eq!(faults("<v a='1'/><v/>", &new), count);
    });
    assert_linear(MOST_SEARCHED, |count| {
        let old = numbered(count, "<c#/>").repeat(2);
        assert_eq!(
            faults(&old, &numbered(count / 8, "<unknown-name#/>")),
            count / 8
        );
    });
}
