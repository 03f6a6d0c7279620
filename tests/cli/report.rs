//! `xsdinfer report`.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use crate::support::{EXECUTABLE, PROJECT, Scratch};

/// Orders with markup in a value, an outlier, a namespace and a file name.
fn write_orders_with_scripts(scratch: &Scratch) {
    let script = "&lt;script>alert(1)&lt;/script>";
    let image = "&quot;>&lt;img src=x onerror=alert(2)>";
    let order = |index: usize| {
        let count = if index == 3 { script } else { "2" };
        format!(
            "<order xmlns:x='urn:{image}'><line><count unit='{image}'>{count}</count></line>\
             <note>{script}</note><x:other/></order>"
        )
    };
    scratch.write_all("in", (0..20).map(order));
    scratch.write("in/0&amp;'.xml", order(0));
}

/// What follows each `marker`, up to a quotation mark.
fn values_after<'p>(page: &'p str, marker: &str) -> Vec<&'p str> {
    let rests = page.split(marker).skip(1);
    rests.filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn every_link_stays_on_the_page_and_leads_somewhere() {
    let scratch = Scratch::new();
    for arguments in [
        "samples/orders",
        "--fit tight --style nested samples/news",
        "--fit loose samples/soap",
        "samples/soap",
    ] {
        let page = scratch.run(&format!("report {arguments}")).expect(0).stdout;
        let ids = values_after(&page, " id=\"");
        let unique = BTreeSet::from_iter(&ids);
        assert_eq!(unique.len(), ids.len());
        let links = values_after(&page, "href=\"");
        assert!(links.len() > 20);
        for link in links {
            let target = link.strip_prefix('#').unwrap();
            assert!(unique.contains(&target), "{link} in {arguments}");
        }
        assert!(page.contains("content=\"default-src 'none'; script-src 'sha256-"));
        assert_eq!(
            page,
            scratch.run(&format!("report -j 1 {arguments}")).stdout
        );
    }
}

#[test]
fn a_card_has_its_diagram_counts_reasons_and_definition() {
    let scratch = Scratch::new();
    let document = |index: usize| format!("<a><b>1</b>{}</a>", ["<c/>", ""][index % 2]);
    scratch.write_all("in", (0..40).map(document));
    let run = scratch.run("report -o review.html in").expect(0);
    assert!(run.stderr.ends_with("-> review.html\n"), "{}", run.stderr);
    let page = scratch.read("review.html");
    let card = page.split("<section class=\"card\"").nth(1).unwrap();
    for part in [
        "Seen 40 times in 40 documents",
        "<svg",
        "xlink:href=\"#t3\"",
        "20 of 40",
        "<h2>Why</h2>",
        "xs:element name=&#34;b&#34; type=&#34;xs:int&#34;",
    ] {
        assert!(card.contains(part), "{part} is not in {card}");
    }
}

#[test]
fn sample_text_stays_text() {
    let scratch = Scratch::new();
    write_orders_with_scripts(&scratch);
    // An enumeration puts sample text into the SVG too.
    scratch.write(
        "rules.toml",
        "[[rule]]\npath = '//note'\nenumeration = true",
    );
    let page = scratch.run("report --rules rules.toml in").expect(0).stdout;
    let mut diagrams = page
        .split("<svg")
        .filter_map(|rest| rest.split_once("</svg>"));
    assert!(diagrams.any(|(svg, _)| svg.contains("&lt;script&gt;alert(1)")));
    assert_eq!(page.matches("<script").count(), 1);
    assert!(!page.contains("<img") && !page.contains("0&amp;'.xml"));
}

#[test]
fn a_sample_is_not_overwritten() {
    let scratch = Scratch::new();
    let sample = "samples/paper/toy/toy.xml";
    let before = scratch.read(sample);
    scratch
        .run(&format!("report -o {sample} {sample}"))
        .expect(2);
    assert_eq!(scratch.read(sample), before);
}

#[test]
fn every_view_grows_in_step_with_the_model() {
    let deep = |size: usize| {
        let starts = (0..size).map(|n| format!("<e{n}>"));
        let ends = (0..size).rev().map(|n| format!("</e{n}>"));
        starts.chain(ends).collect::<String>()
    };
    let in_root = |member: fn(usize) -> String, size: usize| {
        format!("<r>{}</r>", (0..size).map(member).collect::<String>())
    };
    let wide = |size| in_root(|n| format!("<e{n}>1</e{n}>"), size);
    let shared = |size| in_root(|n| format!("<e{n}><same a='1'/></e{n}>"), size);
    let shapes: [&dyn Fn(usize) -> String; 3] = [&deep, &wide, &shared];
    let scratch = Scratch::new();
    for shape in shapes {
        for view in ["report", "show", "show --format json", "show --format dot"] {
            let bytes = |size| {
                scratch
                    .pipe(view, shape(size).as_bytes())
                    .expect(0)
                    .stdout
                    .len()
            };
            let (small, large) = (bytes(250), bytes(750));
            assert!(large < small * 7 / 2, "{view}: {small}, then {large}");
        }
    }
}

#[test]
#[ignore = "needs Chromium, Node.js, and `npm ci` in tests/browser"]
fn the_report_works_in_a_browser() {
    let scratch = Scratch::new();
    write_orders_with_scripts(&scratch);
    scratch.run("report -o review.html in").expect(0);
    let record = |n: usize| {
        let email = if n == 7 { "emial" } else { "email" };
        let count = if n == 9 {
            "\"]\n[[rule]] &lt;b>\\"
        } else {
            "2"
        };
        let form = ["flat", "round"][n * n / 7 % 2];
        let gift = if n == 11 { "<gift/>" } else { "" };
        format!(
            "<p><id>{n}</id><{email}>a b</{email}><count>{count}</count><form>{form}</form>{gift}</p>"
        )
    };
    let records = String::from_iter((0..200).map(record));
    scratch.write("it's a feed.xml", format!("<r><head>1</head>{records}</r>"));
    scratch.write(
        "given.toml",
        "# <b>Mine</b>\n[[rule]]\npath = '//head'\ntype = 'long'\n",
    );
    let mut report = Command::new(EXECUTABLE);
    report.args("report -o loop.html --style nested --rules given.toml".split(' '));
    scratch
        .execute(report.arg("it's a feed.xml"), b"")
        .expect(0);

    let script = Path::new(PROJECT).join("tests/browser/report.js");
    let mut node = Command::new("node");
    node.arg(script).arg(EXECUTABLE);
    scratch.execute(&mut node, b"").expect(0);
}
