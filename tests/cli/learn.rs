//! `xsdinfer learn`, and saved models as inputs.

mod spark;

use crate::generate::Feed;
use crate::support::{Scratch, gzipped};

#[track_caller]
fn assert_refused(scratch: &Scratch, arguments: &str, message: &str) {
    let said = scratch.run(arguments).expect(2).stderr;
    assert!(said.contains(message), "{said}");
}

#[test]
fn any_split_and_order_gives_the_model_and_schema_of_one_run() {
    let scratch = Scratch::new();
    for seed in 0..12 {
        let mut feed = Feed::new(seed, true);
        let documents = feed.documents();
        let texts: Vec<_> = documents.iter().map(|d| feed.written(d)).collect();
        let mut files = scratch.write_all(&format!("feed{seed}"), texts);
        let flags = ["", "-k 2 -l 3", "--no-values"][seed as usize % 3];
        let model = |inputs: &[String]| {
            let arguments = format!("learn -o - {flags} {}", inputs.join(" "));
            scratch.run(&arguments).expect(0).stdout
        };
        let whole = model(&files);

        let mut rng = fastrand::Rng::with_seed(seed);
        rng.shuffle(&mut files);
        let (loose, rest) = files.split_at(files.len() / 4);
        let mut inputs = loose.to_vec();
        for (number, shard) in rest.chunks(rest.len().div_ceil(3)).enumerate() {
            inputs.push(format!("{number}.model"));
            scratch.write(&inputs[inputs.len() - 1], model(shard));
        }
        rng.shuffle(&mut inputs);
        assert_eq!(model(&inputs), whole, "seed {seed}");
        if flags != "--no-values" {
            assert_eq!(
                scratch.schema(&format!("--annotate {}", inputs.join(" "))),
                scratch.schema(&format!("--annotate {flags} feed{seed}")),
            );
        }
    }
}

#[test]
fn going_on_tells_what_is_new() {
    let scratch = Scratch::new();
    scratch.write("old.xml", "<a><b n='1'>1</b><c/></a>");
    scratch.write("new.xml", "<a id='x'><c/><b n=''>1.5</b><d/></a>");
    scratch.run("learn -o m old.xml").expect(0);
    let said = scratch.run("learn -o m m new.xml").expect(0).stderr;
    let lines: Vec<_> = said.lines().collect();
    assert_eq!(
        lines[..4],
        [
            "1 new element: a/d",
            "1 new attribute: a/@id",
            "4 new transitions: a (start -> c), a (b -> d), a (c -> b) and 1 more",
            "2 new datatypes: a/b/@n (empty), a/b (decimal)",
        ]
    );
    assert!(
        lines[4].starts_with("2 documents (") && lines.len() == 5,
        "{said}"
    );
    let said = scratch.run("learn -o m m old.xml").expect(0).stderr;
    assert!(said.starts_with("nothing new in 1 document\n"), "{said}");
}

#[test]
fn a_model_is_known_by_its_content_and_brings_its_k_and_l() {
    let scratch = Scratch::new();
    scratch.run("learn -k 2 -l 3 -o m samples/orders").expect(0);
    let all = "learn -o - -k 2 -l 3 samples/orders samples/orders-next";
    let (saved, expected) = (scratch.read("m"), scratch.run(all).expect(0).stdout);
    scratch.write("m.gz", gzipped(&saved));
    scratch.write("disguised.xml", &saved);
    for name in ["m", "m.gz", "disguised.xml", "-"] {
        let arguments = format!("learn -o - samples/orders-next {name}");
        let run = scratch.pipe(&arguments, &gzipped(&saved)).expect(0);
        assert_eq!(run.stdout, expected, "{name}");
    }
    let run = scratch.pipe("learn -o - - m", b"<order/>").expect(0);
    assert!(run.stderr.contains("15 documents"), "{}", run.stderr);
    let run = scratch
        .pipe("learn -o - - disguised.xml", b"<order/>")
        .expect(2);
    assert!(
        run.stderr.contains("help: give -k 2 -l 3"),
        "{}",
        run.stderr
    );
}

#[test]
fn models_with_different_k_or_l_do_not_mix() {
    let scratch = Scratch::new();
    scratch.run("learn -o a samples/orders").expect(0);
    scratch.run("learn -o b -l 3 samples/orders-next").expect(0);
    let clash = "b: the model was learned with -k 1 -l 3, but a with -k 1 -l 2";
    assert_refused(&scratch, "learn -o c a b", clash);
    assert_refused(&scratch, "infer -k 2 a", "but -k 2 -l 2 is asked for");
    assert!(!scratch.path("c").exists());
}

#[test]
fn a_damaged_model_is_never_skipped() {
    let scratch = Scratch::new();
    let saved = scratch.run("learn -o - samples/orders").expect(0).stdout;
    let cases = [
        (
            "cut",
            saved.as_bytes()[..900].to_vec(),
            "the model is cut off",
        ),
        (
            "cut.xml",
            saved.as_bytes()[..9].to_vec(),
            "the model is cut off",
        ),
        (
            "cut.gz",
            gzipped(&saved)[..900].to_vec(),
            "the gzip stream is cut off",
        ),
        ("edited", saved.replace("city", "town").into(), "was edited"),
        ("empty.model", Vec::new(), "the file is empty"),
    ];
    for (name, content, message) in cases {
        scratch.write(name, content);
        assert_refused(
            &scratch,
            &format!("infer --skip-bad samples/orders {name}"),
            message,
        );
    }
    scratch.write("reply.xml", r#"{"error":"not found"}"#);
    scratch
        .run("infer --skip-bad samples/orders reply.xml")
        .expect(0);
}

#[test]
fn only_a_good_model_or_an_empty_file_is_overwritten() {
    let scratch = Scratch::new();
    let saved = scratch.run("learn -o - samples/orders").expect(0).stdout;
    let precious = [
        ("notes".to_owned(), "is not a model"),
        (saved[..900].to_owned(), "cut off"),
        (saved.replace("\"version\":2", "\"version\":9"), "version 9"),
    ];
    for (content, message) in precious {
        scratch.write("m", &content);
        assert_refused(&scratch, "learn -o m samples/news", message);
        scratch.run("learn -o m m samples/news").expect(2);
        assert_eq!(scratch.read("m"), content);
    }

    scratch.write("m", "");
    let said = scratch.run("learn -o m samples/orders").expect(0).stderr;
    assert!(!said.contains("warning"), "{said}");
    assert_refused(&scratch, "infer -o m samples/news", "is a saved model");
    scratch.write("bad.xml", "<a>");
    scratch.run("learn -o m m bad.xml").expect(2);
    assert_eq!(scratch.read("m"), saved);
    let said = scratch.run("learn -o m samples/news").expect(0).stderr;
    assert!(
        said.contains("warning: m: replaced a model of 14 documents"),
        "{said}"
    );
}

#[test]
fn no_values_covers_the_models_that_are_added() {
    let scratch = Scratch::new();
    scratch.run("learn -o full samples/orders").expect(0);
    scratch
        .run("learn -o bare --no-values full samples/orders-next")
        .expect(0);
    for secret in ["Chicago", "litre", "order-104", "samples"] {
        assert!(scratch.read("full").contains(secret) && !scratch.read("bare").contains(secret));
    }
    assert_eq!(
        scratch.schema("bare"),
        scratch.schema("--no-enumerations --no-patterns samples/orders samples/orders-next")
    );
    let said = scratch
        .run("learn -o bare bare samples/news")
        .expect(0)
        .stderr;
    assert!(said.contains("give --no-values"), "{said}");
}
