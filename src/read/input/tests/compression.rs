use super::packing::*;
use crate::base::diagnostic::ErrorKind;
use crate::read::input::Selection;

#[test]
fn compression_is_known_by_content_and_may_have_several_streams_and_padding() {
    let text = records(5000);
    let (front, back) = text.split_at(10);
    for (name, pack) in COMPRESSIONS {
        for stored in [
            text.clone(),
            pack(&text),
            [pack(front), pack(b""), pack(back)].concat(),
            [pack(front), vec![0; 8], pack(back), vec![0; 20_000]].concat(),
            [pack(&text), b"\r\n".to_vec()].concat(),
            gzip(&pack(&text)),
        ] {
            let contents = Contents::of(&stored);
            assert_eq!(contents.names(), ["in"], "{name}");
            assert!(contents.documents[0].1 == text, "{name}");
            assert_eq!(contents.progress, stored.len() as u64, "{name}");
        }
    }
}

#[test]
fn zstd_frames_for_other_programs_are_passed_over() {
    let stored = [b"\x50\x2a\x4d\x18\x02\0\0\0hi", &zstd(b"<a/>")[..]].concat();
    assert_eq!(Contents::of(&stored).documents[0].1, b"<a/>");
}

#[test]
fn a_stream_that_is_cut_off_gives_what_it_holds_and_says_so() {
    // Several blocks of each kind, since the block with the cut is lost.
    let text = records(80_000);
    for (name, pack) in COMPRESSIONS {
        let whole = pack(&text);
        for length in [7, whole.len() / 2, whole.len() - 1] {
            let contents = Contents::of(&whole[..length]);
            assert_eq!(
                contents.error(),
                format!("in: the {name} stream is cut off")
            );
            let read = &contents.documents[0].1;
            assert!(text.starts_with(read), "{name}");
            assert!(
                length == 7 || read.len() > text.len() / 4,
                "{name}: {}",
                read.len()
            );
        }
    }
}

#[test]
fn no_damage_to_a_stream_changes_the_text_unnoticed() {
    let text = records(20);
    for (name, pack) in COMPRESSIONS {
        let whole = pack(&text);
        // Without its signature it is no such stream.
        for place in 6..whole.len() {
            let mut damaged = whole.clone();
            damaged[place] ^= 0x10;
            let contents = Contents::of(&damaged);
            match contents.errors.first() {
                Some(error) => assert_ne!(error.kind(), ErrorKind::Io, "{name}: {error}"),
                None => assert!(contents.documents[0].1 == text, "{name} at {place}"),
            }
        }
        let error = Contents::of(&[&whole[..], b"\0\0\0\0<a>more text</a>"].concat()).error();
        assert!(
            error.starts_with(&format!("in: the {name} stream is damaged")),
            "{error}"
        );
    }
}

#[test]
fn an_input_unpacks_up_to_its_limit() {
    let text = vec![b' '; 1 << 20];
    for stored in [
        bzip2(&text),
        xz(&text),
        zstd(&text),
        zipped(&[("a.xml", &gzip(&text))]),
    ] {
        let read = |max_unpacked| {
            Contents::selected(
                &stored,
                &Selection {
                    max_unpacked,
                    ..Selection::default()
                },
            )
        };
        let inner = if stored.starts_with(b"PK") {
            gzip(&text).len()
        } else {
            0
        };
        assert_eq!(read(text.len() + inner).names().len(), 1);
        let error = read(text.len() + inner - 1).errors[0].to_string();
        assert!(
            error.contains("200 times its size") && error.contains("--max-unpacked"),
            "{error}"
        );
    }
    let feed = records(5000);
    let none = Selection {
        max_unpacked: 0,
        ..Selection::default()
    };
    assert!(Contents::selected(&xz(&feed), &none).documents[0].1 == feed);
}

#[test]
fn six_layers_are_unpacked_and_no_more() {
    let layers = |count| (0..count).fold(b"<a/>".to_vec(), |bytes, _| gzip(&bytes));
    assert_eq!(Contents::of(&layers(6)).documents[0].1, b"<a/>");
    assert!(
        Contents::of(&layers(7))
            .error()
            .contains("nested more than 6 deep")
    );
}
