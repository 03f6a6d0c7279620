//! `--rename-namespace`, and the releases that `diff` lines up.

use insta::assert_snapshot;

use crate::generate::Feed;
use crate::support::Scratch;

const RENAME: &str = "--rename-namespace urn:os:*:ports=urn:os:22:ports";

/// Its namespace stands on elements, an attribute and a type, below a root that has none.
fn release(number: &str, extra: &str) -> String {
    let port = |n| {
        format!(
            "<port p:up='{n}' xsi:type='p:Port'><mtu>{}</mtu>{extra}</port>",
            1500 + n
        )
    };
    format!(
        "<reply xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>\n\
         <ports xmlns='urn:os:{number}:ports' xmlns:p='urn:os:{number}:ports'>{}</ports></reply>",
        String::from_iter((0..40).map(port))
    )
}

#[test]
fn documents_and_saved_models_are_read_as_if_they_had_the_new_name() {
    let scratch = Scratch::new();
    let extras = ["", "<speed>10</speed>", ""];
    let releases = ["9.6", "18.4R1", "19.1R2"].into_iter().zip(extras);
    scratch.write_all(
        "old",
        releases.map(|(number, extra)| release(number, extra)),
    );
    scratch.write_all("new", extras.map(|extra| release("22", extra)));
    scratch.run("learn -o m old").expect(0);
    scratch
        .run(&format!("learn {RENAME} -o renamed m"))
        .expect(0);
    let wanted = scratch.schema("--annotate new").replace("new/", "old/");
    assert_eq!(scratch.schema(&format!("--annotate {RENAME} old")), wanted);
    assert_eq!(scratch.schema(&format!("--annotate {RENAME} m")), wanted);
    assert_eq!(scratch.schema("--annotate renamed"), wanted);
}

#[test]
fn every_command_says_what_it_renamed_and_what_matched_nothing() {
    let scratch = Scratch::new();
    scratch.write("a.xml", release("18", ""));
    scratch.write("b.xml", release("19", ""));
    scratch.run("learn -o a a.xml").expect(0);
    scratch.run("validate a b.xml").expect(1);
    for command in [
        "infer -o s.xsd",
        "learn -o m",
        "show",
        "report -o r.html",
        "diff",
        "validate",
        "validate --summary",
    ] {
        let arguments = format!("{command} {RENAME} --rename-namespace urn:x=urn:y a b.xml");
        let said = scratch.run(&arguments).expect(0).stderr;
        let told = "warning: read the namespaces urn:os:18:ports, urn:os:19:ports as urn:os:22:ports\n\
                    warning: no namespace was renamed for urn:x, as none matches it\n";
        assert!(said.contains(told), "{command}: {said}");
    }
}

#[test]
fn a_namespace_can_be_given_and_taken_away() {
    let scratch = Scratch::new();
    scratch.write("plain.xml", "<a k='1'><b/></a>");
    scratch.write("named.xml", "<a k='1' xmlns='urn:a'><b/></a>");
    for (pair, from, to) in [("=urn:a", "plain", "named"), ("urn:a=", "named", "plain")] {
        scratch.run(&format!("learn -o m {from}.xml")).expect(0);
        let wanted = scratch.schema(&format!("{to}.xml"));
        for input in ["m", &format!("{from}.xml")] {
            assert_eq!(
                scratch.schema(&format!("--rename-namespace {pair} {input}")),
                wanted
            );
        }
    }
}

#[test]
fn an_attribute_cannot_be_renamed_onto_its_neighbour() {
    let scratch = Scratch::new();
    scratch.write(
        "a.xml",
        "<a xmlns:p='urn:p' xmlns:q='urn:q' p:k='1' q:k='2' k='3'/>",
    );
    scratch.run("learn -o m a.xml").expect(0);
    for arguments in [
        "urn:p=urn:q a.xml",
        "urn:p=urn:q m",
        "urn:p= a.xml",
        "urn:p= m",
    ] {
        let run = scratch.run(&format!("infer --rename-namespace {arguments}"));
        let said = run.expect(2).stderr;
        assert!(
            said.contains("twice") || said.contains("the same attribute"),
            "{said}"
        );
    }
}

#[test]
fn a_saved_model_whose_twins_share_documents_stays_whole_and_sound() {
    let scratch = Scratch::new();
    for seed in 0..12 {
        let mut feed = Feed::new(seed, false);
        let documents = feed.documents();
        let texts = Vec::from_iter(documents.iter().map(|it| feed.written(it)));
        // Each document stands beside and inside a twin, whose namespace is the slip.
        let twinned = texts.iter().enumerate().map(|(number, text)| {
            let body = text.split_once("?>").map_or(&**text, |(_, body)| body);
            let slip = "<w xmlns='urn:slip'><w xmlns='urn:w'><w/></w><v>1</v></w>";
            let twin = format!("<w>{}<v>x</v></w>", slip.repeat(number % 3));
            format!("<w xmlns='urn:w'>{twin}{slip}<v><u xmlns=''>{body}</u></v></w>")
        });
        let folder = format!("set{seed}");
        scratch.write_all(&folder, twinned);
        let (k, rename) = (1 + seed % 2, "--rename-namespace urn:slip=urn:w");
        scratch
            .run(&format!("learn -k {k} -o m {folder}"))
            .expect(0);
        scratch
            .run(&format!("learn {rename} -o joined m"))
            .expect(0);
        for flags in ["--learned", "--fit tight", "--fit balanced"] {
            scratch
                .run(&format!("validate {flags} {rename} joined {folder}"))
                .expect(0);
        }
    }
}

fn changes(old: &[String], new: &str) -> String {
    let scratch = Scratch::new();
    scratch.write_all("old", old);
    scratch.write("new.xml", new);
    scratch.run("diff old new.xml").expect(1).stdout
}

#[test]
fn diff_lines_releases_up_and_says_so_once() {
    let old = ["9.6", "18.4R1"].map(|number| release(number, ""));
    assert_snapshot!(changes(&old, &release("19.1R2", "<speed>10</speed>")), @r"
    ! /reply/ports                            namespace urn:os:18.4R1:ports -> urn:os:19.1R2:ports, compared as one (new.xml:2)
    ! /reply/ports/port[xsi:type=Port]/speed  element added, seen 40 times (new.xml:2)
    ");
}

#[test]
fn diff_leaves_formats_apart_that_share_only_a_numbering() {
    let old = ["<a xmlns='urn:form:1'><b/><c/></a>".to_owned()];
    let said = changes(&old, "<a xmlns='urn:form:2'><x/><y/></a>");
    assert!(
        said.contains("root added") && !said.contains("compared as one"),
        "{said}"
    );
}
