mod archives;
mod compression;
mod packing;

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::*;
use crate::base::diagnostic::{Error, ErrorKind};

fn folder_with(files: &[&str]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for file in files {
        let path = folder.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "<a/>").unwrap();
    }
    folder
}

/// The names of what is collected, from the folder and with forward slashes.
fn names(folder: &Path, arguments: &[&str], selection: &Selection) -> Result<Vec<String>, Error> {
    let arguments = Vec::from_iter(arguments.iter().map(|argument| folder.join(argument)));
    let relative = |source: Source| {
        let name = source.name.strip_prefix(folder.to_str().unwrap()).unwrap();
        name[1..].replace('\\', "/")
    };
    Ok(collect(&arguments, selection)?
        .into_iter()
        .map(relative)
        .collect())
}

fn globs(patterns: &[&str]) -> Selection {
    Selection {
        globs: patterns.iter().map(|&pattern| pattern.into()).collect(),
        ..Selection::default()
    }
}

#[test]
fn arguments_keep_their_order_and_folders_are_sorted() {
    let folder = folder_with(&[
        "z.txt",
        "d [1]/b.XML",
        "d [1]/a.xml.GZ",
        "d [1]/c/d.xml",
        "d [1]/e.txt",
    ]);
    assert_eq!(
        names(folder.path(), &["z.txt", "d [1]"], &Selection::default()).unwrap(),
        ["z.txt", "d [1]/a.xml.GZ", "d [1]/b.XML", "d [1]/c/d.xml"]
    );
}

#[test]
fn a_glob_matches_the_name_or_the_path_from_the_folder() {
    let folder = folder_with(&[
        "d/a.GPX",
        "d/b.xml",
        "d/in/c.gpx",
        "d/in/d.xml",
        "d/in/deep/e.xml",
    ]);
    let found = |patterns| names(folder.path(), &["d"], &globs(patterns));
    assert_eq!(found(&["*.gpx"]).unwrap(), ["d/a.GPX", "d/in/c.gpx"]);
    assert_eq!(
        found(&["in/*.xml", "a.*"]).unwrap(),
        ["d/a.GPX", "d/in/d.xml"]
    );
    assert!(
        found(&["[a"])
            .unwrap_err()
            .message()
            .starts_with("the pattern `[a` is not valid")
    );
}

#[test]
fn a_glob_matches_characters_beyond_ascii_in_any_case() {
    let folder = folder_with(&["März.xml", "MÄRZ-2.XML", "Marz.xml", "ΟΔΟΣ.xml"]);
    let found = |pattern| names(folder.path(), &[""], &globs(&[pattern])).unwrap();
    assert_eq!(found("märz*.xml"), ["MÄRZ-2.XML", "März.xml"]);
    assert_eq!(found("m?rz.xml"), ["Marz.xml", "März.xml"]);
    assert_eq!(found("m[Äö]rz.xml"), ["März.xml"]);
    assert_eq!(found("{οδος,x41}.xml"), ["ΟΔΟΣ.xml"]);
}

#[test]
fn what_programs_keep_beside_a_document_is_passed_over() {
    let folder = folder_with(&["a.xml", "._document.xml"]);
    let write = |name, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    write("._a.xml", b"\0\x05\x16\x07\0\x02\0\0Mac OS X <");
    write("~$a.xml", b"\x05owner");
    write(".#a.xml", b"owner@host.1234");
    let all = ["._a.xml", "._document.xml", "a.xml"].map(|name| folder.path().join(name));
    write(
        "list",
        all.map(|path| path.display().to_string())
            .join("\n")
            .as_bytes(),
    );
    let listed = Selection {
        files_from: Some(folder.path().join("list")),
        ..Selection::default()
    };
    for (arguments, selection) in [(&[""][..], Selection::default()), (&[], listed)] {
        let found = names(folder.path(), arguments, &selection).unwrap();
        assert_eq!(found, ["._document.xml", "a.xml"]);
    }
}

#[test]
fn a_folder_with_no_match_says_what_it_holds() {
    let folder = folder_with(&["a.kml", "b.gpx", "c.gpx", "README"]);
    let error = names(folder.path(), &[""], &Selection::default()).unwrap_err();
    assert_eq!(
        error.message(),
        "no file in this folder matches *.xml; it holds 2 .gpx, 1 without an extension, 1 .kml"
    );
    assert_eq!(
        error.hint(),
        Some("choose the files with --glob, such as --glob '*.gpx'")
    );
}

#[test]
fn a_missing_path_and_stdin_twice_are_errors() {
    let error = collect(&["absent.xml"], &Selection::default()).unwrap_err();
    assert_eq!(error.to_string(), "absent.xml: no such file or folder");
    let selection = Selection {
        files_from: Some("-".into()),
        ..Selection::default()
    };
    assert_eq!(
        collect(&["-"], &selection).unwrap_err().kind(),
        ErrorKind::Usage
    );
}

#[test]
fn a_list_may_come_from_windows() {
    let folder = folder_with(&["a b.xml", "é.txt"]);
    let [first, second] = ["é.txt", "a b.xml"].map(|name| folder.path().join(name));
    let text = format!(
        "\u{feff}{}\r\n\r\n{}\r\n",
        first.display(),
        second.display()
    );
    let list = folder.path().join("list");
    let selection = Selection {
        files_from: Some(list.clone()),
        ..Selection::default()
    };
    for bytes in [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.into_bytes(),
    ] {
        fs::write(&list, bytes).unwrap();
        assert_eq!(
            names(folder.path(), &[], &selection).unwrap(),
            ["é.txt", "a b.xml"]
        );
    }
}

#[cfg(unix)]
#[test]
fn a_walk_passes_over_link_loops_and_special_files() {
    use std::os::unix::{fs::symlink, net::UnixListener};
    let folder = folder_with(&["a.xml"]);
    symlink(".", folder.path().join("loop.xml")).unwrap();
    symlink("a.xml", folder.path().join("b.xml")).unwrap();
    UnixListener::bind(folder.path().join("socket.xml")).unwrap();
    assert_eq!(
        names(folder.path(), &[""], &Selection::default()).unwrap(),
        ["a.xml", "b.xml"]
    );
}
