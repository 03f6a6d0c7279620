//! The built-in types chosen for learned classes.

use super::values::values;
use crate::language::datatype::{nearest_builtins, observe};

#[test]
fn the_natural_reading_wins() {
    let cases: [(&[&str], &str); 24] = [
        (&["0", "1"], "unsignedByte"),
        (&["0", "true"], "boolean"),
        (&["2024"], "unsignedShort"),
        (&["-1", "200"], "short"),
        (&["+5"], "byte"),
        (&["1", "99999999999999999999"], "positiveInteger"),
        (&["1", "10.0"], "decimal"),
        (&["1234567890123456789012345"], "double"),
        (&["1e400"], "NMTOKEN"),
        (&["CAFE", "TEXT"], "language"),
        (&["a", "a_b"], "NCName"),
        (&["c:c"], "Name"),
        (&["Zürich"], "token"),
        (&["http://example.org/", "urn:a:b"], "anyURI"),
        (&["d41d8cd98f00b204", "041d8cd98f00b204"], "hexBinary"),
        (&["TWFuIGlzIGRpc3Rpbmd1aXNoZWQ="], "base64Binary"),
        (&["tea for tw"], "token"),
        (&["a,  b"], "normalizedString"),
        (&["a,\nb", "1"], "string"),
        (&["2024-03-01T10:00:00Z", "2024-03-01"], "date dateTime"),
        (&["2024-03-01", "70000", "-1"], "int date"),
        (&["1", "2024-03-01", "10:00:00", "--01"], "NMTOKEN"),
        (&["", "5"], "unsignedByte"),
        (&[], "string"),
    ];
    for (values, expected) in cases {
        let summaries: Vec<_> = values.iter().map(|value| observe(value)).collect();
        let names: Vec<_> = nearest_builtins(&summaries)
            .iter()
            .map(|builtin| builtin.name())
            .collect();
        assert_eq!(names.join(" "), expected, "{values:?}");
    }
}

#[test]
fn every_class_is_admitted_whatever_the_order() {
    let mut all: Vec<_> = values(5, 1500).iter().map(|value| observe(value)).collect();
    all.retain(|summary| !summary.class.is_empty());
    for summaries in (1..=4).flat_map(|size| all.windows(size)) {
        let members = nearest_builtins(summaries);
        for &summary in summaries {
            assert!(
                members.iter().any(|member| member.admits(summary)),
                "{members:?} for {summary:?}"
            );
        }
        let reversed: Vec<_> = summaries.iter().rev().copied().collect();
        assert_eq!(nearest_builtins(&reversed), members);
    }
}
