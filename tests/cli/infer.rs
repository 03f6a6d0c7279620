//! `xsdinfer infer` on the sample sets.

use crate::support::Scratch;

#[test]
#[ignore = "needs xmllint"]
fn the_samples_are_valid_under_their_schema() {
    let scratch = Scratch::new();
    for set in [
        "orders",
        "news",
        "soap",
        "paper/toy",
        "paper/movie",
        "paper/transactions",
    ] {
        let folder = format!("samples/{set}");
        for fit in ["tight", "balanced", "loose"] {
            scratch.schema(&format!("--fit {fit} {folder}"));
            let refused = scratch.refused_by_xmllint("out/schema.xsd", &scratch.list(&folder));
            assert_eq!(refused, [""; 0], "--fit {fit}");
        }
    }
}
