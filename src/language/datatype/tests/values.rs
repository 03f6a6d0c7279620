//! Values for the property tests: seeds at the edges of each lexical space, and mutants of them.

use fastrand::Rng;

const WORDS: &str = "
    0 1 00 01 2 10 -0 +0 -1 +1 +5 007 -007 127 128 -128 -129 255 256 32767 32768 -32768 -32769
    65535 65536 2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296
    9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809
    18446744073709551615 18446744073709551616 +18446744073709551616 000000000000000000000000000001
    123456789012345678901234 1234567890123456789012345 123456789012345678901234. -1234567890123456789012345
    0.5 -01.5 .5 5. +.5 10.0 0.000000000000000000000001 12345678901234.5678901234
    1e5 1E+5 -1.5e-7 1e38 3.4028234e38 3.4028236e38 1.7976931348623157e308 1.8e308 1e400 1e-400 0e999
    1e-99999999999 0e99999999999 INF -INF +INF NaN true false True
    2024 1999 0001 0000 -0001 9999 12024 2024Z 2024+01:00 2024-05:00 1234567Z 2024-03 2024-03-05:00 2024-12+14:00
    2024-02-29 2023-02-28 1900-02-28 2000-02-29 2024-04-30Z 2024-12-31+14:00 -0004-02-29 12000-02-29
    0001-01-01+14:00 9999-12-31-14:00 2024-03-01T10:00:00 2024-03-01T10:00:00Z 2024-03-01T23:59:59.125+05:30
    2020-01-01T24:00:00 2020-12-31T24:00:00.0-01:00 0001-01-01T00:00:00+14:00 9999-12-31T23:59:59-14:00
    9999-12-31T23:59:59.9999999 9999-12-31T23:59:59.99999999Z 2020-01-01T10:00:59.99999999999999999
    10:00:00 00:00:00+14:00 23:59:59.5Z 24:00:00 23:59:59.99999999 10:00:59.9999999999999999-03:00
    --01 --12Z --02+01:00 --02-05:00 --02-29 --04-30+01:00 --12-31 ---01 ---31Z ---15+01:00
    P1Y P1M -P1Y2M P1D PT1H PT1M PT1.5S -P1DT2H3M4S P1Y2M3DT4H5M6.7S P1MT1M P12Y P100D P27000Y P30000Y
    P9999999D PT2147483647S PT2147483648S PT0.12345678901234567890S P99999999999999999999Y
    a en en-GB x-klingon1 abcdefgh abcdefghi a_b a.b _a a:b _a:b a:b:c :a a: a:1 -a 1a Zürich é:è é:è:à ·a Ⰰa 𐀀 a×b ٣
    http://example.org http://example.org:8080/a/b.html?q=1&r=%20#top https://a.b-c.org/~x/(y);z=1,2
    ftp://user@host/ http://192.168.0.1/ http://[::1]:80/ http://example.org/%zz http://example.org/?q=[1]
    at://did:plc:x/y file:///tmp/a urn:isbn:0451450523 urn:a mailto:a.b@example.org tel:+1-555 s3://bucket/key
    ../a/b #top a#b#c ff CAFE 0a1b2c d41d8cd98f00b204e9800998ecf8427e QQ== QUI= QUJD QR== ab+/
    TWFuIGlzIGRpc3Rpbmd1aXNoZWQ= 37,77 <&>
";

const PHRASES: [&str; 14] = [
    "",
    "a b",
    "a, b",
    "a,  b",
    "a,\tb",
    "1 2 3",
    "tea for tw",
    "Q Q = =",
    "QUI  =",
    "QUJD\nQUJD",
    "TWFuIGlzIGRpc3Rpbmd1aXNoZWQs\r\nIG5vdCBvbmx5IGJ5IGhpcw==",
    "a sentence of plain words that runs over several windows",
    "A sentence, with marks and an é, that runs over several windows.",
    "2020-01-01 10:00:00",
];

/// Characters that matter to some datatype, and their neighbours in the code table.
const ALPHABET: &str = "00112345678999--::..++//==  \t\n\rAQTZPYMDHSEeafgwzFG_%#?@&[]`{,*'|\\\"é·×\u{A0}\u{85}\u{2003}";

pub fn seeds() -> impl Iterator<Item = &'static str> {
    WORDS.split_ascii_whitespace().chain(PHRASES)
}

/// The seeds, then `count` mutants of them; some have padding.
pub fn values(seed: u64, count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let seeds: Vec<Vec<char>> = seeds().map(|seed| seed.chars().collect()).collect();
    let alphabet: Vec<char> = ALPHABET.chars().collect();
    let mut all: Vec<String> = seeds.iter().map(String::from_iter).collect();
    for _ in 0..count {
        let mut value = seeds[rng.usize(..seeds.len())].clone();
        for _ in 0..rng.usize(1..=3) {
            let donor = &seeds[rng.usize(..seeds.len())];
            mutate(&mut value, donor, &alphabet, &mut rng);
        }
        all.push(String::from_iter(value));
    }
    all
}

fn mutate(value: &mut Vec<char>, donor: &[char], alphabet: &[char], rng: &mut Rng) {
    let at = rng.usize(..=value.len());
    let any = alphabet[rng.usize(..alphabet.len())];
    match (rng.u8(..10), value.get(at).copied()) {
        (0, Some(_)) => drop(value.remove(at)),
        (1, Some(_)) => value[at] = any,
        (2, Some(old)) => drop(value.splice(at..at, vec![old; rng.usize(1..20)])),
        (3, _) => drop(value.splice(at.., donor[rng.usize(..=donor.len())..].iter().copied())),
        // A digit for a digit mostly keeps the shape, and so probes the ranges.
        (5.., Some('0'..='9')) => value[at] = rng.digit(10),
        (5.., Some('A'..='Z' | 'a'..='z')) => value[at] = rng.alphanumeric(),
        _ => value.insert(at, any),
    }
}
