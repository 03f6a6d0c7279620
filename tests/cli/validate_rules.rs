//! What `validate` refuses, in which words, and how it goes on.

use insta::assert_snapshot;

use crate::support::Scratch;

const DECLARATIONS: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="urn:p""#;
/// Enough for every rule of the balanced fit.
const COPIES: usize = 60;

/// A model of the contents of a root `<r>`.
struct Feed(Scratch);

/// The content stands on line 2, from column 1.
fn document(content: &str) -> String {
    format!("<r {DECLARATIONS}\n>{content}</r>")
}

impl Feed {
    fn of(samples: &[&str]) -> Self {
        let scratch = Scratch::new();
        let stream = String::from_iter(samples.iter().map(|content| document(content)));
        scratch.write("stream", stream.repeat(COPIES));
        scratch.run("learn -o m --concatenated stream").expect(0);
        Self(scratch)
    }

    /// Each content, with its findings below it.
    fn judge(&self, flags: &str, contents: &[&str]) -> String {
        let names = self.0.write_all("d", contents.iter().map(|c| document(c)));
        let run = self
            .0
            .run(&format!("validate {flags} m {}", names.join(" ")));
        let mut verdicts = String::new();
        for (name, content) in names.iter().zip(contents) {
            verdicts += &format!("{content}\n");
            for finding in run.stdout.lines().filter(|line| line.starts_with(name)) {
                verdicts += &format!("  ! {}\n", finding.split_once(' ').unwrap().1);
            }
        }
        run.expect(i32::from(verdicts.contains("  ! ")));
        verdicts
    }
}

#[test]
fn one_fault_in_a_sequence_gives_one_finding() {
    let feed = Feed::of(&["<a/><b/><c/><d/>"]);
    let faults = [
        "<b/><c/><d/>",
        "<a/><d/>",
        "<a/><b/><c/>",
        "<a/><x><y/></x><b/><c/><d/>",
        "<a/><x/><c/><d/>",
        "<a/><d/><c/><d/>",
        "<a/><b/><b/><c/><d/>",
        "<a/><c/><b/><d/>",
        "<d/><a/><b/><c/>",
        "<b/><c/><d/><a/>",
        "<a/><b/>text<c/><d/>",
        "<a/><b/><c/>text",
    ];
    let verdicts = feed.judge("", &faults);
    assert_eq!(verdicts.matches("  ! ").count(), faults.len());
    assert_eq!(feed.judge("--learned", &faults), verdicts);
    assert_snapshot!(verdicts, @r#"
    <b/><c/><d/>
      ! /r/b: found <b>, expected <a>
    <a/><d/>
      ! /r/d: found <d>, expected <b>
    <a/><b/><c/>
      ! /r: found </r>, expected <d>
    <a/><x><y/></x><b/><c/><d/>
      ! /r/x: found <x>, expected <b>
    <a/><x/><c/><d/>
      ! /r/x: found <x>, expected <b>
    <a/><d/><c/><d/>
      ! /r/d: found <d>, expected <b>
    <a/><b/><b/><c/><d/>
      ! /r/b: found <b>, expected <c>
    <a/><c/><b/><d/>
      ! /r/c: found <c>, expected <b>
    <d/><a/><b/><c/>
      ! /r/d: found <d>, expected <a>
    <b/><c/><d/><a/>
      ! /r/b: found <b>, expected <a>
    <a/><b/>text<c/><d/>
      ! /r: found text "text", expected <c>
    <a/><b/><c/>text
      ! /r: found text "text", expected <d>
    "#);
}

#[test]
fn later_faults_are_still_found() {
    let feed = Feed::of(&["<k/><v>2.5</v>", "<k/><v>1.5</v><k/><v>3.5</v>"]);
    let faults = ["<v>x</v><k/><v>1.5</v><k/><k/><v>1.5</v><k/><v>y</v><k/>"];
    assert_snapshot!(feed.judge("--fit tight", &faults), @r#"
    <v>x</v><k/><v>1.5</v><k/><k/><v>1.5</v><k/><v>y</v><k/>
      ! /r/v: found <v>, expected <k>
      ! /r/v: found "x", expected xs:decimal
      ! /r/k: found <k>, expected <v>
      ! /r/v: found "y", expected xs:decimal
      ! /r: found </r>, expected <v>
    "#);
}

#[test]
fn all_takes_each_child_once_in_any_order() {
    let feed = Feed::of(&[
        "<a/><b/><c/>",
        "<c/><b/><a/>",
        "<b/><a/>",
        "<a/><c/><b/>",
        "<b/><c/><a/>",
    ]);
    assert!(feed.0.schema("m").contains("<xs:all>"));
    let contents = [
        "<c/><a/><b/>",
        "<a/><b/>",
        "<c/>",
        "<a/><b/><a/>",
        "<a/><x/>",
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <c/><a/><b/>
    <a/><b/>
    <c/>
      ! /r: found </r>, expected <b> and <a>
    <a/><b/><a/>
      ! /r/a: found <a>, expected <c> or </r>
    <a/><x/>
      ! /r/x: found <x>, expected <b> or <c>
    "#);
}

#[test]
fn empty_content_is_not_blank_content() {
    let feed = Feed::of(&["<e/><n>7</n>", "<e/><n>7</n>", "<n>7</n>"]);
    let contents = [
        " <e><!-- c --></e> <n> 8<![CDATA[0]]> </n>",
        "<e> </e><n/>",
        "<e><x/><y/></e><n>1<x/></n>",
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
     <e><!-- c --></e> <n> 8<![CDATA[0]]> </n>
    <e> </e><n/>
      ! /r/e: found white space, expected </e>
      ! /r/n: found no value, expected xs:int
    <e><x/><y/></e><n>1<x/></n>
      ! /r/e/x: found <x>, expected </e>
      ! /r/n/x: found <x>, expected xs:int
    "#);
}

#[test]
fn unions_and_enumerations() {
    let feed = Feed::of(&[
        "<s>open</s><n>25</n><t>2024-01-01</t>",
        "<s>closed</s><n/><t>2024-01-01T10:00:00</t>",
    ]);
    let contents = [
        "<s>open</s><n> </n><t> 2025-02-28 </t>",
        "<s>Open</s><n>2.5</n><t>2025-02-29</t>",
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <s>open</s><n> </n><t> 2025-02-28 </t>
    <s>Open</s><n>2.5</n><t>2025-02-29</t>
      ! /r/s: found "Open", expected "closed" or "open"
      ! /r/n: found "2.5", expected xs:int or no value
      ! /r/t: found "2025-02-29", expected xs:date or xs:dateTime
    "#);
}

#[test]
fn attributes() {
    let feed = Feed::of(&[r#"<a id="12" p:on="true"/>"#, r#"<a id="34"/>"#]);
    let contents = [
        r#"<a p:on="0" id="5" xsi:schemaLocation="urn:p p.xsd"/>"#,
        "<a/>",
        r#"<a id="x" p:on=""/>"#,
        r#"<a ib="1"/>"#,
        r#"<a id="1" on="true"/>"#,
        r#"<a id="1" p:on="true" xsi:kind="x"/>"#,
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <a p:on="0" id="5" xsi:schemaLocation="urn:p p.xsd"/>
    <a/>
      ! /r/a: found <a> without @id, expected @id
    <a id="x" p:on=""/>
      ! /r/a/@id: found "x", expected xs:int
      ! /r/a/@p:on: found no value, expected xs:boolean
    <a ib="1"/>
      ! /r/a/@ib: found @ib, expected @id or @p:on
    <a id="1" on="true"/>
      ! /r/a/@on: found @on in no namespace, expected @on in namespace urn:p
    <a id="1" p:on="true" xsi:kind="x"/>
      ! /r/a/@xsi:kind: found @xsi:kind, expected no further attribute
    "#);
}

#[test]
fn nil() {
    let feed = Feed::of(&[r#"<a xsi:nil="true"/><b>22</b>"#, "<a>11</a><b>22</b>"]);
    let contents = [
        r#"<a xsi:nil=" 1 "/><b>2</b>"#,
        r#"<a xsi:nil="false"/><b>2</b>"#,
        r#"<a xsi:nil="true"> </a><b xsi:nil="false">2</b>"#,
        r#"<a xsi:nil="true"><x/></a><b xsi:nil="true"/>"#,
        r#"<a xsi:nil="yes"/><b>2</b>"#,
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <a xsi:nil=" 1 "/><b>2</b>
    <a xsi:nil="false"/><b>2</b>
      ! /r/a: found no value, expected xs:int
    <a xsi:nil="true"> </a><b xsi:nil="false">2</b>
      ! /r/a: found white space, expected no content, as the element is nil
      ! /r/b: found xsi:nil="false", expected no xsi:nil
    <a xsi:nil="true"><x/></a><b xsi:nil="true"/>
      ! /r/a: found <x>, expected no content, as the element is nil
      ! /r/b: found xsi:nil="true", expected no xsi:nil
    <a xsi:nil="yes"/><b>2</b>
      ! /r/a: found xsi:nil="yes", expected true or false
    "#);
}

#[test]
fn xsi_type_chooses_within_a_family() {
    let feed = Feed::of(&[
        r#"<s xsi:type="p:Circle"><radius>2.5</radius></s>"#,
        r#"<s xsi:type="p:Square"><side>2.5</side></s>"#,
    ]);
    let contents = [
        r#"<s xmlns:q="urn:p" xsi:type=" q:Square "><side>1</side></s>"#,
        r#"<s xsi:type="p:Circle"><side>1</side></s>"#,
        "<s><side>1</side></s>",
        r#"<s xsi:type="xs:string"/>"#,
        r#"<s xsi:type="Circle"/>"#,
        r#"<s xsi:type="q:Circle"/>"#,
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <s xmlns:q="urn:p" xsi:type=" q:Square "><side>1</side></s>
    <s xsi:type="p:Circle"><side>1</side></s>
      ! /r/s/side: found <side>, expected <radius>
    <s><side>1</side></s>
      ! /r/s: found no xsi:type, expected xsi:type="p:Circle" or xsi:type="p:Square"
    <s xsi:type="xs:string"/>
      ! /r/s: found xsi:type="xs:string", expected xsi:type="p:Circle" or xsi:type="p:Square"
    <s xsi:type="Circle"/>
      ! /r/s: found xsi:type="Circle" in no namespace, expected xsi:type="Circle" in namespace urn:p
    <s xsi:type="q:Circle"/>
      ! /r/s: found xsi:type="q:Circle", expected a type's name, with a declared prefix
    "#);
}

#[test]
fn types_of_one_structure_keep_their_names() {
    let feed = Feed::of(&[
        r#"<s xsi:type="p:Home"><n>25</n></s>"#,
        r#"<s xsi:type="p:Work"><n>25</n></s>"#,
        "<s><n>25</n></s>",
    ]);
    let contents = [
        r#"<s xsi:type="p:Work"><n>1</n></s>"#,
        r#"<s xsi:type="p:Home"/>"#,
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <s xsi:type="p:Work"><n>1</n></s>
    <s xsi:type="p:Home"/>
      ! /r/s: found </s>, expected <n>
    "#);
}

#[test]
fn xsi_type_may_name_a_type_of_the_schema_unless_it_is_anonymous() {
    let feed = Feed::of(&["<item><n>25</n></item>"]);
    let typed = [r#"<item xsi:type="ItemType"><n>1</n></item>"#];
    assert!(!feed.judge("--style named", &typed).contains("  ! "));
    assert_snapshot!(feed.judge("--style nested", &typed), @r#"
    <item xsi:type="ItemType"><n>1</n></item>
      ! /r/item: found xsi:type="ItemType", expected no xsi:type
    "#);
}

#[test]
fn xsi_type_may_name_a_derived_built_in_or_a_member_of_a_union() {
    let feed = Feed::of(&["<a>25</a><u>25</u>", "<a>31</a><u/>"]);
    let contents = [
        r#"<a xsi:type="xs:short">1</a><u xsi:type="xs:byte">1</u>"#,
        r#"<a xsi:type="xs:byte">300</a><u xsi:type="xs:int"/>"#,
        r#"<a xsi:type="xs:long">1</a><u/>"#,
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <a xsi:type="xs:short">1</a><u xsi:type="xs:byte">1</u>
    <a xsi:type="xs:byte">300</a><u xsi:type="xs:int"/>
      ! /r/a: found "300", expected xs:byte
      ! /r/u: found no value, expected xs:int
    <a xsi:type="xs:long">1</a><u/>
      ! /r/a: found xsi:type="xs:long", expected xsi:type="xs:int", xsi:type="xs:short", xsi:type="xs:byte" or no xsi:type
    "#);
}

#[test]
fn text_that_is_written_as_mixed_content_derives_from_no_string() {
    let [clashing, plain] = ["value", "other"].map(|attribute| {
        let b = format!(r#"<b xsi:type="T" {attribute}="1">x</b>"#);
        let a = format!(r#"<a xsi:type="T" {attribute}="1">x</a>"#);
        Feed::of(&[&format!("<a>x</a>{b}")]).judge("", &[&(a + &b)])
    });
    assert!(
        clashing.contains(r#"! /r/a: found xsi:type="T""#),
        "{clashing}"
    );
    assert!(!plain.contains("  ! "), "{plain}");
}

#[test]
fn an_identity_constraint_holds_where_it_is_declared_and_not_on_its_type() {
    let items = "<i><t>a</t><g/><g/></i><i><g/><t>a</t><g/></i>";
    let feed = Feed::of(&[&format!(r#"{items}<v xsi:type="xs:int">1</v><v k="1"/>"#)]);
    let contents = [
        r#"<i><t>a</t></i><v xsi:type="IType"><t>a</t><t>b</t></v>"#,
        "<i><t>a</t><t>b</t></i><v/>",
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <i><t>a</t></i><v xsi:type="IType"><t>a</t><t>b</t></v>
    <i><t>a</t><t>b</t></i><v/>
      ! /r/i/t: found a second <t>, expected at most one
    "#);
}

#[test]
fn an_enumeration_of_numbers_knows_every_spelling_of_zero() {
    let feed = Feed::of(&["<v>0</v>"]);
    for base in ["double", "float", "decimal", "int"] {
        let rule = format!("[[rule]]\npath = '//v'\ntype = '{base}'\nenumeration = ['0', '1']");
        feed.0.write("rules.toml", rule);
        let said = feed.judge(
            "--rules rules.toml",
            &["<v>-0</v>", "<v>+00</v>", "<v>-1</v>"],
        );
        assert!(
            said.starts_with("<v>-0</v>\n<v>+00</v>\n<v>-1</v>\n  ! "),
            "{base}: {said}"
        );
    }
}

#[test]
fn global_declarations_apply_below_any_type() {
    let feed = Feed::of(&[
        r#"<v xsi:type="xs:int">1</v><p:n>25</p:n><e p:on="true"/>"#,
        r#"<v><w/></v><p:n>31</p:n><e p:on="false"/>"#,
    ]);
    let contents = [
        r#"<v k="1">t<x xsi:nil="true">t<p:n>1</p:n></x></v><p:n>1</p:n><e p:on="1"/>"#,
        r#"<v><x p:on="2"><p:n>x</p:n><y xsi:type="xs:date"/></x></v><p:n>1</p:n><e p:on="1"/>"#,
    ];
    assert_snapshot!(feed.judge("", &contents), @r#"
    <v k="1">t<x xsi:nil="true">t<p:n>1</p:n></x></v><p:n>1</p:n><e p:on="1"/>
    <v><x p:on="2"><p:n>x</p:n><y xsi:type="xs:date"/></x></v><p:n>1</p:n><e p:on="1"/>
      ! /r/v/x/@p:on: found "2", expected xs:boolean
      ! /r/v/x/p:n: found "x", expected xs:int
      ! /r/v/x/y: found no value, expected xs:date
    "#);
}

#[test]
fn a_wildcard_skips_all_below_it() {
    let scratch = Scratch::new();
    let sample = |n| document(&format!("<key{n}>1</key{n}><other{n}>2</other{n}>"));
    scratch.write_all("set", (0..40).map(sample));
    scratch.run("learn -o m set").expect(0);
    let contents = [r#"<new xsi:type="q:none"><r>t</r></new>"#, "<new/>text"];
    assert_snapshot!(Feed(scratch).judge("", &contents), @r#"
    <new xsi:type="q:none"><r>t</r></new>
    <new/>text
      ! /r: found text "text", expected an element or </r>
    "#);
}

#[test]
fn any_global_element_is_a_root() {
    let Feed(scratch) = Feed::of(&["<p:n>25</p:n><a/>"]);
    let roots = [r#"<n xmlns="urn:p">1</n>"#, "<a/>", r#"<r xmlns="urn:q"/>"#];
    scratch.write_all("d", roots);
    assert_snapshot!(scratch.run("validate m d").expect(1).stdout, @r#"
    d/001.xml:1:1: /a: found <a>, expected <r> or <p:n>
    d/002.xml:1:1: /{urn:q}r: found <r> in namespace urn:q, expected <r> in no namespace
    "#);
}

#[test]
fn defaults_count_and_an_unknown_entity_could_be_any_text() {
    let Feed(scratch) = Feed::of(&[r#"<a id="12">25</a><s>No. 1</s>"#]);
    let documents = [
        r#"<!DOCTYPE r [<!ATTLIST a id CDATA "7">]><r><a>1</a><s/></r>"#,
        r#"<!DOCTYPE r [<!ATTLIST s id CDATA "7">]><r><a id="1">1</a><s/></r>"#,
        r#"<!DOCTYPE r SYSTEM "r.dtd"><r><a id="1&e;">1&e;</a>&e;<s>&e;</s></r>"#,
    ];
    scratch.write_all("d", documents);
    assert_snapshot!(scratch.run("validate m d").expect(1).stdout, @r#"
    d/001.xml:1:59: /r/s/@id: found @id (a default from the DTD), expected no further attribute
    d/002.xml:1:31: /r/a/@id: found an entity that the document does not declare, expected xs:int
    d/002.xml:1:44: /r/a: found an entity that the document does not declare, expected xs:int
    d/002.xml:1:52: /r: found an entity that the document does not declare, expected <s>
    "#);
}

#[test]
fn the_learned_automaton_types_text_by_its_place() {
    let feed = Feed::of(&[r#"<a k="300">2.5<b/>some words</a>"#]);
    let contents = [
        r#"<a k="7">3<b/>word</a>"#,
        r#"<a k="3.5">word<b/>3</a>"#,
        r#"<a k=""><b>1</b>x</a>"#,
        r#"<a>1<b xsi:type="xs:string"/></a>"#,
    ];
    assert_snapshot!(feed.judge("--learned", &contents), @r#"
    <a k="7">3<b/>word</a>
    <a k="3.5">word<b/>3</a>
      ! /r/a/@k: found "3.5" (decimal), expected unsignedShort, short or positiveInteger
    <a k=""><b>1</b>x</a>
      ! /r/a/@k: found no value, expected unsignedShort, short or positiveInteger
      ! /r/a/b: found <b>, expected text (decimal or NMTOKEN)
      ! /r/a/b: found text "1", expected </b>
    <a>1<b xsi:type="xs:string"/></a>
      ! /r/a: found <a> without @k, expected @k
      ! /r/a/b: found xsi:type="xs:string", expected no xsi:type
      ! /r/a: found </a>, expected text (token)
    "#);
}

#[test]
fn the_learned_automaton_accepts_the_oddities_of_its_samples() {
    let odd = [
        r#"<a xsi:type="q:T">1</a>"#,
        r#"<b xsi:type="xs:nothing"/>"#,
        r#"<c xsi:type="xs:int" k="v">x</c>"#,
        r#"<d xsi:nil="true">x<e/></d>"#,
        r#"<f xsi:nil="maybe"/>"#,
        r#"<g xsi:kind="x"/>"#,
    ];
    let feed = Feed::of(&odd);
    assert!(!feed.judge("--learned", &odd).contains("  ! "));
    let verdicts = feed.judge("", &odd);
    assert!(
        odd.iter()
            .all(|content| verdicts.contains(&format!("{content}\n  ! "))),
        "{verdicts}"
    );
    let elsewhere = [r#"<g xsi:type="q:T"/>"#, r#"<g xsi:other="x"/>"#];
    assert_snapshot!(feed.judge("--learned", &elsewhere), @r#"
    <g xsi:type="q:T"/>
      ! /r/g: found xsi:type="q:T", expected a type's name, with a declared prefix
    <g xsi:other="x"/>
      ! /r/g/@xsi:other: found @xsi:other, expected no further attribute
    "#);
}

#[test]
fn long_lists_and_values_are_clipped() {
    let children = ('a'..='z').map(|letter| format!("<{letter}{letter}{letter}{letter}/>"));
    let children: Vec<_> = children.collect();
    let feed = Feed::of(&Vec::from_iter(children.iter().map(String::as_str)));
    let text = format!("<aaaa>\u{9b}{}</aaaa>", "x".repeat(70));
    let verdicts = feed.judge("--fit tight", &["<yyy/>", &text]);
    assert_snapshot!(verdicts.replace(&text, "(a long text)"), @r#"
    <yyy/>
      ! /r/yyy: found <yyy>, expected <yyyy>, <aaaa>, <bbbb>, <cccc>, <dddd>, <eeee>, <ffff>, <gggg>, <hhhh>, <iiii>, <jjjj>, <kkkk> or 14 more
    (a long text)
      ! /r/aaaa: found text "\u{9b}xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…", expected </aaaa>
    "#);
}
