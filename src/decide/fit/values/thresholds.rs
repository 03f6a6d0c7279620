//! Every threshold of the fit of values, with its reason. `docs/values.md` explains them to users.

use std::ops::{Range, RangeInclusive};

// ---- Numbers

/// Numbers this short leave `int`, with its nine digits, room to grow a thousandfold.
pub const INT_DIGITS: u32 = 6;
/// Every number of this many digits fits `long`.
pub const LONG_DIGITS: u32 = 18;
/// This many different whole numbers show that a position or distance is counted, not measured.
pub const WHOLE_WITNESSES: u64 = 20;
/// Quantities this large do not all have one length, but barcodes and account numbers do.
pub const BARCODE_DIGITS: u32 = 11;
/// The years 2001 to 2033. Instants in smaller units have one length too, and are numbers.
pub const UNIX_SECONDS: Range<f64> = 1e9..2e9;
/// A hash of 512 bits. What is longer is data, whatever its name.
pub const OPAQUE_ID_CHARACTERS: u32 = 128;

// ---- Known formats

/// The evidence for a format that other text can fit by chance, such as `12 Main` or `1,2`.
pub const WEAK_FORMAT_EVIDENCE: f64 = 5.0;
/// One number in 27 is a date without separators by chance. This many different ones are not.
pub const COMPACT_WITNESSES: u64 = 4;
pub const COMPACT_YEARS: RangeInclusive<u32> = 1850..=2150;

// ---- Codes

/// The evidence for any pattern of the feed's own.
pub const CODE_EVIDENCE: f64 = 10.0;
/// Digits alone are a lesser claim: no stricter than the number that they would else be.
pub const DIGITS_EVIDENCE: f64 = 5.0;
/// The different values that must agree on the signs between fields, and on the fields' lengths.
/// Copies of one value are one witness.
pub const LAYOUT_WITNESSES: u64 = 6;
pub const LENGTH_WITNESSES: u64 = 20;
/// The greatest chance that the next value has a shape of its own.
pub const SHAPE_NOVELTY: f64 = 0.035;
/// A shape seen less often is a slip, or a sign of more shapes to come.
pub const SHAPE_OCCURRENCES: u64 = 5;
/// More shapes, more runs in a field, or more characters make a pattern that nobody reads.
pub const SHAPES: usize = 3;
pub const RUNS: usize = 3;
pub const PATTERN_CHARACTERS: usize = 100;
/// Values without digits are words. With more than this share of them, there is no code.
pub const WORDS_AMONG_CODES: f64 = 0.2;
/// Next to a blank, this many capitals are a word.
pub const WORD_LETTERS: u8 = 5;
/// This many small letters are a word anywhere.
pub const SMALL_WORD_LETTERS: u8 = 3;

// ---- Enumerations

/// One word is a constant, which samples cannot prove; many words are a list that will grow.
pub const VOCABULARY_WORDS: RangeInclusive<usize> = 2..=12;
/// A rare word is a sign of rarer ones still unseen.
pub const WORD_EVIDENCE: f64 = 3.0;
/// The occurrences and evidence of all words together.
pub const VOCABULARY_OCCURRENCES: u64 = 50;
pub const VOCABULARY_EVIDENCE: f64 = 10.0;
/// Longer phrases are sentences, and more of them are the names of things.
pub const PHRASE_WORDS: usize = 4;
pub const VOCABULARY_PHRASES: usize = 8;
/// Words that come in fewer stretches each are what the file is sorted by, so more will follow.
pub const STRETCHES_PER_WORD: u64 = 2;
/// The evidence that words such as `True` are answers to a question.
pub const ANSWER_EVIDENCE: f64 = 5.0;
/// The evidence that values are keywords, and the share of them that may have come just once.
pub const KEYWORD_EVIDENCE: f64 = 5.0;
pub const KEYWORDS_SEEN_ONCE: f64 = 0.2;
