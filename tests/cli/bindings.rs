//! Schemas turn into classes that compile, and that lose nothing of a document.

mod losses;
mod real;

use std::fs;
use std::process::Command;

use insta::assert_snapshot;

use crate::generate::Feed;
use crate::support::{Generator, Scratch};
use losses::loss;

const XSI: &str = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

/// Documents at whose schema xjc or javac stops, in the default style or the nested one.
const CLASHES: [&str; 21] = [
    "<r id='1'><id>2</id></r>",
    "<r ID='1' Id='2' i-d='3' i_d='4'/>",
    "<r><ID>a</ID><Id>b</Id></r>",
    "<r value='1'>5</r>",
    "<r content='1'>some <b>text</b></r>",
    "<r class='a' clazz='b'/>",
    "<r _='a'><_>b</_></r>",
    "<r xml:lang='en' lang='de'/>",
    "<r xmlns:d='urn:diff'><row d:id='a'><Id>1</Id></row></r>",
    "<r><a-b>x</a-b><a_b>y</a_b></r>",
    "<r>in <b>x</b> and <B>y</B></r>",
    "<r><a>x</a><A>y</A><a>x</a><A>y</A></r>",
    "<r aAndB='1' aOrB='2'><a>x</a><b>y</b><a>x</a><b>y</b></r>",
    "<r xmlns='urn:a:pay.1'><r xmlns='urn:a:pay.2'><n>1</n></r></r>",
    "<r xmlns:n='urn:n'><n:item>x</n:item><p><n:Item>y</n:Item></p></r>",
    "<r XSI><a xsi:type='a_b' k='1'/><b xsi:type='AB' j='1'/></r>",
    "<r XSI><a xsi:type='ObjectFactory' k='1'/><b xsi:type='_1' j='1'/></r>",
    "<r XSI xmlns:n='urn:n'><a xsi:type='n:T' k='1'><k>2</k></a><a xsi:type='n:U'/></r>",
    "<r><a k='1'><b j='1'><A i='1'/></b></a></r>",
    "<r><a><bC k='1'/></a><aB><c j='1'/></aB></r>",
    "<r xmlns:n='urn:n'><p n:k='1' k='x'/><q n:k='x' k='x' j='1'/><s n:k='2' i='1'/></r>",
];

/// Documents that look like those, and need no bindings.
const NO_CLASHES: [&str; 6] = [
    "<r value='1'>text</r>",
    "<r xmlns:n='urn:n'><link>a</link><n:link>b</n:link></r>",
    "<r><_1 k='1'/><_2 j='1'/></r>",
    "<r xmlns='urn:a:pay.1'><a k='1'/><b xmlns='urn:a:pay.2'><a j='1'/></b></r>",
    "<r><a>1</a><A>x</A><a>1</a><A>x</A></r>",
    "<r><größe größen='1'>2</größe><名前>x</名前></r>",
];

/// Holds `infer` to its word, with and without `--xjb`. Returns whether it saw an obstacle.
fn check(scratch: &Scratch, options: &str, documents: &[String], is_copied: bool) -> bool {
    _ = fs::remove_dir_all(scratch.path("out"));
    fs::create_dir(scratch.path("out")).unwrap();
    let infer = format!("infer -o out/s.xsd {options} {}", documents.join(" "));
    let said = scratch.run(&infer).expect(0).stderr;
    let (first, is_warned) = (scratch.read(&documents[0]), said.contains("--xjb"));
    let bare = scratch.copies(Generator::Xjc, "out/s.xsd", &[]);
    assert_eq!(
        bare.is_err(),
        is_warned,
        "{options} {first}\n{said}{bare:?}"
    );

    let said = scratch
        .run(&format!("{infer} --xjb out/s.xjb"))
        .expect(0)
        .stderr;
    assert!(!said.contains("--xjb"), "{said}");
    let copied = if is_copied { documents } else { &[] };
    let copies = scratch.copies(Generator::Xjc, "out/s.xsd", copied);
    let copies = copies
        .unwrap_or_else(|why| panic!("{options} {first}\n{why}\n{}", scratch.read("out/s.xjb")));
    for (name, copy) in documents.iter().zip(copies) {
        assert_eq!(
            loss(&scratch.read(name), &copy, &[]),
            None,
            "{options} {first}"
        );
    }
    is_warned
}

#[test]
#[ignore = "needs a JDK with xjc"]
fn every_kind_of_clash_is_foreseen_and_settled() {
    let scratch = Scratch::new();
    let is_warned = |document: &str, options| {
        let documents = scratch.write_all("in", [document.replace("XSI", XSI)]);
        check(&scratch, options, &documents, true)
    };
    for document in CLASHES {
        let warned = ["", "--style nested"].map(|options| is_warned(document, options));
        assert!(warned.contains(&true), "{document}");
    }
    for document in NO_CLASHES {
        assert!(!is_warned(document, ""), "{document}");
    }
}

#[test]
#[ignore = "needs a JDK with xjc"]
fn random_feeds_with_names_that_clash_give_classes() {
    let rounds = std::env::var("XSDINFER_ROUNDS").map_or(12, |it| it.parse().unwrap());
    let mut obstacles = 0;
    for seed in 0..rounds {
        let (scratch, mut feed) = (Scratch::new(), Feed::new(seed, false));
        let texts = feed.documents().into_iter().map(|document| {
            let twins = [
                ("note", "Name"),
                ("part", "ID"),
                ("when", "value"),
                ("size", "content"),
            ];
            let twins = twins.iter().take(seed as usize % 5);
            twins.fold(feed.written(&document), |text, (old, new)| {
                text.replace(old, new)
            })
        });
        let documents = scratch.write_all("in", Vec::from_iter(texts));
        let options = ["", "--style nested", "--fit tight", "--fit loose"][seed as usize % 4];
        obstacles += u64::from(check(&scratch, options, &documents, false));
    }
    assert!(0 < obstacles && obstacles < rounds);
}

#[test]
#[ignore = "needs a JDK with xjc"]
fn the_file_finds_the_schema_from_where_it_lies() {
    let scratch = Scratch::new();
    scratch.write("a.xml", CLASHES[13]);
    for folder in ["xsd files/v1", "java/bind"] {
        fs::create_dir_all(scratch.path(folder)).unwrap();
    }
    let (entry, xjb) = ("xsd files/v1/my feed.xsd", "java/bind/a.xjb");
    let mut infer = Command::new(crate::support::EXECUTABLE);
    (scratch.execute(
        infer.args(["infer", "-o", entry, "--xjb", xjb, "a.xml"]),
        b"",
    ))
    .expect(0);
    let mut xjc = Command::new("xjc");
    xjc.env("LC_ALL", "C.UTF-8")
        .args(["-d", "java", "-b", xjb, entry]);
    assert!(
        scratch
            .execute(&mut xjc, b"")
            .expect(0)
            .stdout
            .contains("pay_2/ObjectFactory.java")
    );
}

#[test]
fn the_file_names_only_what_clashes() {
    let scratch = Scratch::new();
    scratch.write(
        "a.xml",
        "<r xmlns:n='urn:n' id='1' k='1'><id>2</id><n:id>3</n:id><b>x</b></r>",
    );
    let said = scratch.run("infer -o s.xsd a.xml").expect(0).stderr;
    assert!(
        !said.contains("--xjb"),
        "xjc makes one list of the children: {said}"
    );
    fs::create_dir(scratch.path("java")).unwrap();
    scratch
        .run("infer -o s.xsd --xjb java/s.xjb a.xml")
        .expect(0);
    assert_snapshot!(scratch.read("java/s.xjb"), @r#"
    <?xml version="1.0" encoding="UTF-8"?>
    <!-- For xjc -b: tells apart what would have one name in Java. -->
    <jaxb:bindings xmlns:jaxb="http://java.sun.com/xml/ns/jaxb"
                   xmlns:xs="http://www.w3.org/2001/XMLSchema"
                   version="2.1">

      <jaxb:bindings schemaLocation="../s.xsd">
        <jaxb:bindings node="/xs:schema">
          <jaxb:bindings node="xs:complexType[@name='RType']">
            <jaxb:bindings node="xs:sequence/xs:element[@ref='n:id']">
              <jaxb:property name="NId"/>
            </jaxb:bindings>
            <jaxb:bindings node="xs:attribute[@name='id']">
              <jaxb:property name="IdAttribute"/>
            </jaxb:bindings>
          </jaxb:bindings>
        </jaxb:bindings>
      </jaxb:bindings>

    </jaxb:bindings>
    "#);
    scratch.write("a.xml", CLASHES[0]);
    let said = scratch.run("infer -o s.xsd a.xml").expect(0).stderr;
    assert_snapshot!(said.lines().next().unwrap(), @"note: for Java, add --xjb FILE, as xjc would stop: in the type RType, <id> and @id would have one name in Java");
}

#[test]
fn the_file_is_written_with_the_schema_or_not_at_all() {
    let scratch = Scratch::new();
    scratch.write("a.xml", "<r xmlns:n='urn:n' id='1'><n:id>2</n:id></r>");
    scratch.write("bad.xml", "<r>");
    let before = scratch.list(".");
    for arguments in [
        "--xjb s.xjb a.xml",
        "-o - --xjb s.xjb a.xml",
        "-o s.xsd --xjb - a.xml",
        "-o s.xsd --xjb missing/s.xjb a.xml",
        "-o s.xsd --xjb ./s.xsd a.xml",
        "-o s.xsd --xjb s.n.xsd a.xml",
        "-o s.xsd --xjb a.xml a.xml",
        "-o s.xsd --xjb s.xjb bad.xml",
    ] {
        scratch.run(&format!("infer {arguments}")).expect(2);
        assert_eq!(scratch.list("."), before, "{arguments}");
    }
}
