//! The built-in types against libxml2.

use std::collections::BTreeSet;
use std::process::Command;

use super::values::{seeds, values};
use crate::language::datatype::{Builtin, Builtin::*, Traits, observe};

/// The values that xmllint refuses as element text or as an attribute of type `builtin`.
fn refused<'a>(builtin: Builtin, in_union: bool, values: &[&'a str]) -> BTreeSet<&'a str> {
    let name = if in_union {
        "union".to_owned()
    } else {
        format!("xs:{builtin}")
    };
    let member = if in_union { builtin } else { String };
    let schema = format!(
        r#"<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
          <xs:simpleType name="union"><xs:union memberTypes="xs:{member}"/></xs:simpleType>
          <xs:element name="all"><xs:complexType><xs:sequence minOccurs="0" maxOccurs="unbounded">
            <xs:element name="text" type="{name}"/>
            <xs:element name="empty">
              <xs:complexType><xs:attribute name="value" type="{name}"/></xs:complexType>
            </xs:element>
          </xs:sequence></xs:complexType></xs:element>
        </xs:schema>"#
    );
    // With every character a reference, each value keeps to its own line.
    let lines = values.iter().map(|value| {
        let escaped = value
            .chars()
            .map(|character| format!("&#{};", u32::from(character)))
            .collect::<Vec<_>>()
            .concat();
        format!("<text>{escaped}</text><empty value='{escaped}'/>\n")
    });
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("schema.xsd"), schema).unwrap();
    std::fs::write(
        folder.path().join("values.xml"),
        format!("<all>{}</all>", lines.collect::<Vec<_>>().concat()),
    )
    .unwrap();
    let output = Command::new("xmllint")
        .args(["--noout", "--schema", "schema.xsd", "values.xml"])
        .current_dir(folder.path())
        .output()
        .expect("xmllint runs");
    let complaints = std::string::String::from_utf8_lossy(&output.stderr);
    let refused: BTreeSet<_> = complaints
        .lines()
        .filter_map(|line| {
            line.strip_prefix("values.xml:")?
                .split(':')
                .next()?
                .parse::<usize>()
                .ok()
        })
        .map(|line| values[line - 1])
        .collect();
    assert_eq!(output.status.success(), refused.is_empty(), "{complaints}");
    refused
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_takes_what_is_admitted() {
    let padded = seeds().map(|seed| format!("\n {seed}\t"));
    let values: Vec<_> = values(6, 10_000).into_iter().chain(padded).collect();
    let summaries: Vec<_> = values
        .iter()
        .map(|value| (value.as_str(), observe(value)))
        .collect();
    for builtin in Builtin::ALL {
        let (mut plain, mut in_union) = (Vec::new(), Vec::new());
        for &(value, summary) in summaries
            .iter()
            .filter(|(_, summary)| builtin.admits(*summary))
        {
            let needs_union = builtin.minds_padding() && summary.traits.contains(Traits::PADDED);
            if needs_union {
                &mut in_union
            } else {
                &mut plain
            }
            .push(value);
        }
        assert_eq!(
            refused(builtin, false, &plain),
            BTreeSet::new(),
            "{builtin}"
        );
        if builtin.minds_padding() {
            assert!(!in_union.is_empty(), "no padded {builtin}");
            assert_eq!(
                refused(builtin, true, &in_union),
                BTreeSet::new(),
                "{builtin} in a union"
            );
        }
    }
}

/// Mutants are left out, as libxml2 takes some that the specification forbids, such as `1e`.
#[test]
#[ignore = "needs xmllint"]
fn xmllint_refuses_what_is_not_accepted() {
    // libxml2 skips foreign characters in base64, takes an empty list, and has its own URI syntax.
    let is_lenient = |builtin| {
        matches!(
            builtin,
            Base64Binary | Nmtokens | IdRefs | Entities | AnyUri
        )
    };
    for builtin in Builtin::ALL
        .into_iter()
        .filter(|&builtin| !is_lenient(builtin) && builtin != Notation)
    {
        // Later versions follow XSD 1.1, which allows an unsigned number a sign.
        let is_disputed =
            |seed: &str| builtin.derives_from(UnsignedLong) && seed.starts_with(['+', '-']);
        let invalid: Vec<_> = seeds()
            .filter(|seed| !builtin.accepts(seed) && !is_disputed(seed))
            .collect();
        let refused = refused(builtin, false, &invalid);
        let taken: Vec<_> = invalid
            .iter()
            .filter(|value| !refused.contains(*value))
            .collect();
        assert!(taken.is_empty(), "{builtin}: {taken:?}");
    }
}
