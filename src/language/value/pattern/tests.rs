use super::*;

#[test]
fn patterns_match_whole_values_by_the_rules_of_xsd() {
    let cases = [
        ("[A-Z]{2}-[0-9]+", "AB-12", "xAB-12"),
        ("a|bc", "bc", "abc"),
        ("a|", "", "b"),
        ("a.c", "aéc", "a\rc"),
        (r"\d+", "1٣", "1a"),
        (r"\w+", "a+é", "a_b"),
        (r"a\sb", "a\tb", "a\u{a0}b"),
        (r"\i\c*", "é:a-1", "1a"),
        (r"[\S-[a]]\D", "b ", "a "),
        ("[a-z-[aiou]]+", "bed", "bad"),
        ("[^a-c-[x]]", "y", "x"),
        ("[-a][a-][a^][$]", "--^$", "a-b$"),
        ("[a&&b~~]# x", "&# x", "c# x"),
        (r"[+-,\-]\^\{", ",^{", ".^{"),
        (r"\p{Lu}\P{Lu}\p{IsGreek}", "Éeλ", "ÉEλ"),
        ("(ab){2,}c{0,1}", "ababab", "abc"),
    ];
    for (source, taken, refused) in cases {
        let pattern = Pattern::new(source).unwrap();
        assert!(pattern.matches(taken), "{source} on {taken}");
        assert!(!pattern.matches(refused), "{source} on {refused}");
    }
}

#[test]
fn a_mistake_is_named_with_its_place() {
    let deep = "(".repeat(10_000);
    let cases = [
        ("^a", 1, "no anchors"),
        ("é$", 2, "no anchors"),
        (r"a\$", 2, "write `[$]`"),
        (r"a\/b", 2, "leave the backslash out"),
        (r"(a)\1", 4, "back references"),
        ("(?i)a", 1, "no flags"),
        ("a+?", 3, "lazy"),
        ("*a", 1, "repeats nothing"),
        ("a{,3}", 2, "a count is like"),
        ("a{3,2}", 2, "greater number first"),
        ("a(b", 2, "never closed"),
        ("a)", 2, "closes nothing"),
        ("[a", 1, "never closed"),
        ("[a-", 3, "inside a class"),
        ("[]", 2, "empty"),
        (r"[+-\-]", 2, "ends in `-`"),
        ("[z-a]", 2, "backwards"),
        ("[a-c-e]", 5, "inside a class"),
        (r"[a-\d]", 2, "one character"),
        ("[[:alpha:]]", 2, "inside a class"),
        ("[a-[b]c]", 7, "must end its class"),
        (r"\p{Greek}", 1, "a category"),
        ("a\\", 2, "ends in"),
        ("a😀", 2, "U+FFFF"),
        ("a\u{1}", 2, "not allowed in XML"),
        ("x(a{1000}){1000}", 2, "too large"),
        (r"[a\P{L}]", 3, "in a class"),
        ("[a-z-[b-y-[c]]]", 10, "within a subtraction"),
        ("([A-Z]?[0-9]?){3}X", 15, "can be empty"),
        ("(a|b{0,2}){2,}", 11, "can be empty"),
        ("(|a){2}", 5, "can be empty"),
        ("a{99999999999999999999}", 1, "too large"),
        (&deep, 41, "nested"),
    ];
    for (source, position, words) in cases {
        let error = Pattern::new(source).unwrap_err();
        assert_eq!(error.position, position, "{source}: {error}");
        assert!(error.problem.contains(words), "{source}: {error}");
    }
}

#[test]
fn an_escaped_text_matches_itself_alone() {
    let text = String::from_iter(' '..='~');
    let pattern = Pattern::new(&Pattern::escape(&text)).unwrap();
    assert!(pattern.matches(&text) && !pattern.matches(&text.replace('.', "x")));
}

#[test]
fn whatever_passes_the_check_compiles_and_is_the_opposite_of_its_negation() {
    for name in classes::property_names() {
        let matches = |letter| {
            Pattern::new(&format!(r"\{letter}{{{name}}}"))
                .unwrap()
                .matches("a")
        };
        assert_ne!(matches('p'), matches('P'), "{name}");
    }
    let deepest = format!("{}[a-[b]]{}", "(b|c".repeat(39), ")*".repeat(39));
    assert!(Pattern::new(&deepest).unwrap().matches("cb"));
    let signs = Vec::from_iter(r"ab01,-^[]()|?*{}\s&~".chars());
    let mut random = fastrand::Rng::with_seed(1);
    let mut compiled = 0;
    for _ in 0..20_000 {
        let source = String::from_iter((0..7).map(|_| signs[random.usize(..signs.len())]));
        if let Ok(pattern) = Pattern::new(&source) {
            pattern.matches("ab");
            compiled += 1;
        }
    }
    assert!(compiled > 200, "{compiled}");
}
