//! Archives as inputs of the commands.

use std::io::{Cursor, Write};

use crate::support::{Scratch, gzipped};

fn zipped<'a>(members: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn an_archive_gives_the_schema_of_its_documents() {
    let scratch = Scratch::new();
    let names = scratch.list("samples/orders");
    let texts = Vec::from_iter(names.iter().map(|name| scratch.read(name)));
    let archive = zipped(
        names
            .iter()
            .zip(&texts)
            .map(|(name, text)| (&**name, text.as_bytes())),
    );
    scratch.write("in/orders.zip", &archive);
    let expected = scratch.run("infer samples/orders").expect(0).stdout;
    for arguments in [
        "infer in/orders.zip",
        "infer -j 1 -",
        "infer --glob *.zip in",
    ] {
        assert_eq!(scratch.pipe(arguments, &archive).expect(0).stdout, expected);
    }
    // One that merely lies in a folder is left alone.
    scratch.write(
        "samples/orders/other.zip",
        zipped([("a.xml", &b"<other/>"[..])]),
    );
    assert_eq!(
        scratch.run("infer samples/orders").expect(0).stdout,
        expected
    );
}

#[test]
fn a_place_names_the_archive_and_the_member() {
    let scratch = Scratch::new();
    let members = [
        ("../a.xml", "<a/>"),
        ("d/b.xml", "<a>\n</b>"),
        ("d/c.xml", "<a>\n<c/></a>"),
    ];
    scratch.write(
        "in/x.zip",
        zipped(members.map(|(name, text)| (name, text.as_bytes()))),
    );
    let said = scratch.run("infer in/x.zip").expect(2).stderr;
    assert!(said.starts_with("error: in/x.zip!d/b.xml:2:"), "{said}");
    let said = scratch.run("infer --skip-bad in/x.zip").expect(0).stderr;
    assert!(
        said.contains("in/x.zip!d/b.xml:2:") && said.contains("2 documents"),
        "{said}"
    );
    assert_eq!(scratch.list("in"), ["in/x.zip"]);
    assert!(!scratch.path("a.xml").exists());
}

#[cfg(unix)]
#[test]
fn a_bomb_is_refused_in_bounded_memory() {
    let scratch = Scratch::new();
    let gibibyte = [
        gzipped("<a>"),
        gzipped(&"<b/>".repeat(1 << 18)).repeat(1 << 10),
    ]
    .concat();
    scratch.write("bomb.zip", zipped([("a.xml.gz", &gibibyte[..])]));
    let run = scratch.run_under("-v 500000", "infer -j 1 --max-unpacked 1M bomb.zip");
    assert!(run.expect(2).stderr.contains("--max-unpacked"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_sparse_file_in_a_tar_archive_is_an_error_only_if_it_is_chosen() {
    use std::os::unix::fs::FileExt;

    let scratch = Scratch::new();
    scratch.write("z.xml", "<z/>");
    let holes = std::fs::File::create(scratch.path("holes.dat")).unwrap();
    (0..30).for_each(|part| holes.write_all_at(b"x", part << 16).unwrap());
    for format in ["--format=gnu", "--format=pax"] {
        let arguments = [format, "--sparse", "-cf", "in.tar", "holes.dat", "z.xml"];
        (scratch.execute(std::process::Command::new("tar").args(arguments), b"")).expect(0);
        assert!(
            scratch
                .run("infer in.tar")
                .expect(0)
                .stdout
                .contains("\"z\"")
        );
        let refusal = scratch.run("infer --glob *.dat in.tar").expect(2).stderr;
        assert!(refusal.contains("in.tar!holes.dat"), "{refusal}");
    }
}
