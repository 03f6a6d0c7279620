use super::globs;
use super::packing::*;
use crate::base::diagnostic::ErrorKind;
use crate::read::input::Selection;

type Archive = fn(&[(&str, &[u8])]) -> Vec<u8>;
const ARCHIVES: [Archive; 2] = [zipped, tarred];

#[test]
fn an_archive_is_read_as_a_folder_is() {
    let long = format!("{}.xml", "long/".repeat(40) + "name");
    let packed = xz(b"<c/>");
    let members: [(&str, &[u8]); 7] = [
        ("__MACOSX/d/._a.xml", b"\0\x05\x16\x07"),
        ("d/B.XML", b"<b/>"),
        ("d/c.xml.xz", &packed),
        ("d/track.gpx", b"<gpx/>"),
        (&long, b"<long/>"),
        ("readme", b"hello"),
        ("ä.xml", b"<a/>"),
    ];
    for archive in ARCHIVES.map(|archive| archive(&members)) {
        for stored in COMPRESSIONS
            .iter()
            .map(|(_, pack)| pack(&archive))
            .chain([archive.clone()])
        {
            let contents = Contents::of(&stored);
            assert_eq!(
                contents.names(),
                [
                    "in!d/B.XML",
                    "in!d/c.xml.xz",
                    &format!("in!{long}"),
                    "in!ä.xml"
                ]
            );
            assert_eq!(contents.documents[1].1, b"<c/>");
            assert_eq!(contents.progress, stored.len() as u64);
        }
        assert_eq!(
            Contents::selected(&archive, &globs(&["d/*.gpx"])).names(),
            ["in!d/track.gpx"]
        );
    }
}

#[test]
fn an_archive_with_no_match_says_what_it_holds() {
    for archive in ARCHIVES {
        let error = Contents::of(&archive(&[("a.gpx", b"<a/>")])).error();
        assert!(
            error.starts_with("in: no file in this archive matches *.xml; it holds 1 .gpx"),
            "{error}"
        );
    }
    assert!(
        Contents::of(&zipped(&[]))
            .error()
            .contains("no file in this archive")
    );
}

#[test]
fn archives_in_archives_are_read_to_a_depth_of_six() {
    for (archive, name) in ARCHIVES.into_iter().zip(["x.zip", "x.tar"]) {
        let nested = |depth| {
            (1..depth).fold(archive(&[("a.xml", b"<a/>")]), |inner, _| {
                archive(&[(name, &inner)])
            })
        };
        assert_eq!(
            Contents::of(&nested(6)).names(),
            [format!("in!{}a.xml", format!("{name}!").repeat(5))]
        );
        assert!(
            Contents::of(&nested(7))
                .error()
                .contains("nested more than 6 deep")
        );
    }
}

#[test]
fn an_archive_that_is_cut_off_is_never_taken_for_whole() {
    let text = records(40);
    for archive in ARCHIVES {
        let whole = archive(&[("a.xml", &text), ("b.xml", &text)]);
        let (first, last) = if whole.starts_with(b"PK") {
            (4, whole.len())
        } else {
            (512, whole.len() - 1023)
        };
        for length in (first..last).step_by(8) {
            let error = Contents::of(&whole[..length]).error();
            assert!(error.contains("cut off"), "{length}: {error}");
        }
    }
}

#[test]
fn no_damage_to_a_zip_archive_changes_a_member_unnoticed() {
    let text = records(10);
    let whole = zipped(&[("a.xml", &text), ("b.xml", &text)]);
    for place in 4..whole.len() {
        let mut damaged = whole.clone();
        damaged[place] ^= 0x41;
        let Contents {
            documents, errors, ..
        } = Contents::of(&damaged);
        assert!(
            !errors.is_empty() || documents.iter().all(|(_, read)| *read == text),
            "{place}"
        );
    }
}

#[test]
fn a_damaged_tar_header_is_an_error() {
    let mut archive = tarred(&[("a.xml", b"<a/>"), ("b.xml", b"<b/>")]);
    archive[1024] ^= 1;
    assert_eq!(
        Contents::of(&archive).error(),
        "in: the tar archive is damaged: a header has the wrong checksum"
    );
}

/// Where the entries of a zip archive's directory begin.
fn entries(archive: &[u8]) -> Vec<usize> {
    Vec::from_iter(memchr::memmem::find_iter(archive, b"PK\x01\x02"))
}

#[test]
fn an_encrypted_member_is_refused_by_name() {
    let mut archive = zipped(&[("a.xml", b"<a/>"), ("b.xml", b"<b/>")]);
    let flags = entries(&archive)[0] + 8;
    archive[flags] |= 1;
    let contents = Contents::of(&archive);
    assert!(
        contents
            .error()
            .starts_with("in!a.xml: the member is encrypted")
    );
    assert_eq!(contents.documents[0].0, "in!b.xml");
}

#[test]
fn an_unknown_compression_is_no_damage() {
    let mut archive = zipped(&[("a.xml", b"<a/>")]);
    let method = entries(&archive)[0] + 10;
    archive[method] = 14;
    let said = Contents::of(&archive).error();
    assert!(
        said.starts_with("in!a.xml: the zip archive cannot be read"),
        "{said}"
    );
}

#[test]
fn members_that_share_their_data_are_refused() {
    let mut archive = zipped(&[("a.xml", b"<a/>"), ("b.xml", b"<a/>")]);
    let offset = entries(&archive)[1] + 42;
    archive[offset..offset + 4].fill(0);
    assert_eq!(
        Contents::of(&archive).error(),
        "in: the zip archive is damaged: its members overlap"
    );
}

#[test]
fn members_of_one_name_are_not_lost() {
    assert_eq!(
        Contents::of(&tarred(&[("a.xml", b"<a/>"), ("a.xml", b"<b/>")]))
            .names()
            .len(),
        2
    );
    let mut archive = zipped(&[("a.xml", b"<a/>"), ("b.xml", b"<b/>")]);
    for place in Vec::from_iter(memchr::memmem::find_iter(&archive, b"b.xml")) {
        archive[place] = b'a';
    }
    assert!(
        Contents::of(&archive)
            .error()
            .ends_with("two of its members have one name")
    );
}

#[test]
fn many_members_share_one_limit_and_end_at_the_first_refusal() {
    let blank = bzip2(&vec![b' '; 1 << 18]);
    let names = Vec::from_iter((0..20).map(|number| format!("{number:02}.xml.bz2")));
    let members = Vec::from_iter(names.iter().map(|name| (name.as_str(), &blank[..])));
    let small = Selection {
        max_unpacked: 1 << 20,
        ..Selection::default()
    };
    for archive in ARCHIVES {
        let contents = Contents::selected(&gzip(&archive(&members)), &small);
        let refused = Vec::from_iter(
            contents
                .errors
                .iter()
                .map(|error| (error.file(), error.kind())),
        );
        assert_eq!(
            refused,
            [
                (Some("in!03.xml.bz2"), ErrorKind::Limit),
                (Some("in"), ErrorKind::Limit)
            ]
        );
        assert_eq!(contents.documents.len(), 4);
    }
}

#[test]
fn a_member_that_is_only_named_as_an_archive_is_called_that() {
    for archive in ARCHIVES {
        let error = Contents::of(&archive(&[("notes.zip", b"hello")])).error();
        assert_eq!(
            error,
            "in!notes.zip: it is named as an archive, but is none"
        );
    }
}

#[test]
fn a_link_in_a_tar_archive_is_refused_unless_its_data_is_read_anyway() {
    let linked = |target: &str| {
        let (mut builder, mut header) = (tar::Builder::new(Vec::new()), tar::Header::new_gnu());
        header.set_size(4);
        (builder.append_data(&mut header, target, &b"<a/>"[..])).unwrap();
        header.set_size(0);
        header.set_entry_type(tar::EntryType::Link);
        builder.append_link(&mut header, "b.xml", target).unwrap();
        Contents::of(&builder.into_inner().unwrap())
    };
    let long = "long/".repeat(40) + "a.xml";
    assert_eq!(linked(&long).names(), [format!("in!{long}")]);
    assert!(linked("a.dat").error().starts_with("in!b.xml: a link"));
}
