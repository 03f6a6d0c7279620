//! `xsdinfer infer`: the schemas of the sample sets, and what holds for any schema.

use std::collections::BTreeSet;

use roxmltree::{Document, Node};

use crate::support::Scratch;

const XS: &str = "http://www.w3.org/2001/XMLSchema";
const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";
const XML: &str = "http://www.w3.org/XML/1998/namespace";
const SETS: [&str; 6] = [
    "orders",
    "news",
    "soap",
    "paper/toy",
    "paper/movie",
    "paper/transactions",
];
const OPTIONS: [&str; 5] = [
    "",
    "--fit tight",
    "--fit tight -k 2 -l 3",
    "--fit loose",
    "--style nested --annotate",
];

#[test]
fn the_schemas_of_the_sample_sets() {
    let scratch = Scratch::new();
    for set in SETS {
        insta::assert_snapshot!(
            set.replace('/', "-"),
            scratch.schema(&format!("samples/{set}"))
        );
    }
    insta::assert_snapshot!(
        "paper-toy-tight",
        scratch.schema("--fit tight samples/paper/toy")
    );
    insta::assert_snapshot!(
        "paper-movie-loose",
        scratch.schema("--fit loose samples/paper/movie")
    );
    let annotated = scratch.schema("--style nested --annotate samples/paper/movie");
    insta::assert_snapshot!("paper-movie-nested-annotated", annotated);
}

/// A kind of component, a namespace and a local name.
type Component = (&'static str, String, String);

fn kind(node: Node<'_, '_>) -> Option<&'static str> {
    match node.tag_name().name() {
        "complexType" | "simpleType" => Some("type"),
        name => ["element", "attribute", "group", "attributeGroup"]
            .into_iter()
            .find(|&kind| kind == name),
    }
}

fn declared(node: Node<'_, '_>) -> Option<Component> {
    let (kind, schema) = (kind(node)?, node.document().root_element());
    let is_qualified = match node.attribute("form") {
        Some(form) => form == "qualified",
        None => kind != "attribute" || node.parent() == Some(schema),
    };
    let namespace = schema.attribute("targetNamespace").filter(|_| is_qualified);
    Some((
        kind,
        namespace.unwrap_or("").to_owned(),
        node.attribute("name")?.to_owned(),
    ))
}

fn resolved(kind: &'static str, name: &str, at: Node<'_, '_>) -> Component {
    let (namespace, local) = match name.split_once(':') {
        Some(("xml", local)) => (XML, local),
        Some((prefix, local)) => (at.lookup_namespace_uri(Some(prefix)).unwrap(), local),
        None => (at.lookup_namespace_uri(None).unwrap_or(""), name),
    };
    (kind, namespace.to_owned(), local.to_owned())
}

fn references(node: Node<'_, '_>) -> Vec<Component> {
    let lists = ["type", "base", "memberTypes"]
        .into_iter()
        .filter_map(|key| node.attribute(key));
    let types = lists
        .flat_map(str::split_whitespace)
        .map(|name| resolved("type", name, node));
    let others = node
        .attribute("ref")
        .map(|name| resolved(kind(node).unwrap(), name, node));
    types
        .chain(others)
        .filter(|(_, namespace, _)| namespace != XS)
        .collect()
}

fn names_in(sample: &Document<'_>) -> Vec<Component> {
    let named = |kind, namespace: Option<&str>, local: &str| {
        (kind, namespace.unwrap_or("").to_owned(), local.to_owned())
    };
    let mut names = Vec::new();
    for element in sample.descendants().filter(Node::is_element) {
        names.push(named(
            "element",
            element.tag_name().namespace(),
            element.tag_name().name(),
        ));
        names.extend(
            element
                .attributes()
                .map(|a| named("attribute", a.namespace(), a.name())),
        );
        names.extend(
            element
                .attribute((XSI, "type"))
                .map(|name| resolved("type", name, element)),
        );
    }
    names.retain(|(_, namespace, _)| namespace != XS && namespace != XSI);
    names
}

#[test]
fn every_reference_resolves_and_every_name_is_declared() {
    let scratch = Scratch::new();
    for (set, options) in SETS
        .into_iter()
        .flat_map(|set| OPTIONS.map(|options| (set, options)))
    {
        scratch.schema(&format!("{options} samples/{set}"));
        let texts: Vec<_> = scratch
            .list("out")
            .iter()
            .map(|name| scratch.read(name))
            .collect();
        let files: Vec<_> = texts
            .iter()
            .map(|text| Document::parse(text).unwrap())
            .collect();
        let tops = files.iter().flat_map(|file| file.root_element().children());
        let globals: BTreeSet<_> = tops.filter_map(declared).collect();
        for file in &files {
            let imports = file
                .descendants()
                .filter(|node| node.has_tag_name((XS, "import")));
            let mut visible = vec![
                file.root_element()
                    .attribute("targetNamespace")
                    .unwrap_or(""),
            ];
            for import in imports {
                assert!(
                    scratch
                        .path("out")
                        .join(import.attribute("schemaLocation").unwrap())
                        .is_file()
                );
                visible.push(import.attribute("namespace").unwrap_or(""));
            }
            for reference in file.descendants().flat_map(references) {
                let resolves = globals.contains(&reference) && visible.contains(&&*reference.1);
                assert!(resolves, "{set} {options}: {reference:?}");
            }
        }
        let all: BTreeSet<_> = files
            .iter()
            .flat_map(Document::descendants)
            .filter_map(declared)
            .collect();
        for sample in scratch.list(&format!("samples/{set}")) {
            for name in names_in(&Document::parse(&scratch.read(&sample)).unwrap()) {
                assert!(all.contains(&name), "{sample} {options}: {name:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn the_samples_are_valid_under_their_schema() {
    let scratch = Scratch::new();
    for (set, options) in SETS
        .into_iter()
        .flat_map(|set| OPTIONS.map(|options| (set, options)))
    {
        let folder = format!("samples/{set}");
        scratch.schema(&format!("{options} {folder}"));
        let refused = scratch.refused_by_all("out/schema.xsd", &scratch.list(&folder));
        assert_eq!(refused, [""; 0], "{options}");
    }
}

#[test]
fn the_order_and_names_of_the_files_change_no_byte() {
    let scratch = Scratch::new();
    let files = SETS
        .iter()
        .flat_map(|set| scratch.list(&format!("samples/{set}")));
    let mut documents: Vec<_> = files.map(|name| scratch.read(name)).collect();
    scratch.write_all("first", &documents);
    fastrand::Rng::with_seed(1).shuffle(&mut documents);
    scratch.write_all("second", &documents);
    for options in OPTIONS {
        let schema = |folder| scratch.schema(&format!("{options} {folder}"));
        assert_eq!(schema("first"), schema("second"), "{options}");
    }
}

#[test]
fn several_files_cannot_share_a_pipe() {
    let run = Scratch::new().run("infer samples/soap").expect(2);
    assert_eq!(run.stdout, "");
    assert!(
        run.stderr
            .contains("xsdinfer infer -o schema.xsd samples/soap"),
        "{}",
        run.stderr
    );
}

#[test]
#[ignore = "needs xmllint, a JDK and Mono"]
fn an_odd_output_name_is_escaped_in_imports() {
    let scratch = Scratch::new();
    scratch.run("infer -o größe#1%.xsd samples/soap").expect(0);

    assert!(
        scratch
            .read("größe#1%.xsd")
            .contains("\"gr%C3%B6%C3%9Fe%231%25.fleet.xsd\"")
    );
    for name in ["größe+1.xsd", "a,b&c=d@e;f.xsd", "(it's)~$!.xsd"] {
        (scratch.run(&format!("infer -o {name} samples/soap"))).expect(0);
        let refused = scratch.refused_by_all(name, &scratch.list("samples/soap"));
        assert_eq!(refused, [""; 0]);
    }
}

#[test]
fn widening_is_reported_with_the_element() {
    let scratch = Scratch::new();
    let words = ["aa", "ab", "aaab", "bbbaa", "ababbab", "aabaa"];
    let document =
        |word: &str| format!("<r>{}</r>", word.replace('a', "<a/>").replace('b', "<b/>"));
    scratch.write_all("in", words.map(document));
    let run = scratch.run("infer --fit tight -k 2 -o s.xsd in").expect(0);
    let warning = "warning: in/000.xml:1: <r> allows more than was learned: no deterministic";
    assert!(run.stderr.starts_with(warning), "{}", run.stderr);
}

#[test]
fn samples_that_no_schema_takes_get_a_warning_with_their_place() {
    let document = format!(
        "<r xmlns:xsi='{XSI}' xmlns:xs='{XS}'>\n<a xsi:type='no:T'/>\n<b xsi:type='xs:int'>one</b>\n\
         <c xsi:nil='true'> </c>\n<d xsi:nil='yes'/>\n<e xsi:other='1'/>\n<f><ሀ/></f>\n</r>"
    );
    let run = Scratch::new().pipe("infer", document.as_bytes()).expect(0);
    assert!(!run.stdout.contains('ሀ'), "{}", run.stdout);
    insta::assert_snapshot!(run.stderr);
}

#[test]
fn only_annotations_show_sample_values() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<r note='a &lt;secret&gt; &amp; ]]&gt;'/>");
    assert!(!scratch.schema("a.xml").contains("secret"));
    scratch.schema("--annotate a.xml");
    let text = scratch.read("out/schema.xsd");
    let schema = Document::parse(&text).unwrap();
    let mut texts = schema.descendants().filter_map(|node| node.text());
    assert!(
        texts.any(|text| text.contains("\"a <secret> & ]]>\"")),
        "{text}"
    );
}

#[test]
fn completions_and_man_pages_know_the_commands() {
    let scratch = Scratch::new();
    assert!(
        scratch
            .run("completions bash")
            .expect(0)
            .stdout
            .contains("--no-enumerations")
    );
    assert!(
        scratch
            .run("man")
            .expect(0)
            .stdout
            .contains(".TH xsdinfer 1")
    );
    scratch.run("man -o samples").expect(0);
    assert!(
        scratch
            .read("samples/xsdinfer-validate.1")
            .contains(r"\-\-learned")
    );
}
