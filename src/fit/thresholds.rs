//! Every threshold of the balanced fit, with its reason. `docs/fit.md` explains them to users.

// ---- Evidence

/// Occurrences within one document share its producer's habits. This many, in every document,
/// count for as much as one more document.
pub const OCCURRENCES_PER_DOCUMENT: f64 = 3.0;
/// Two sightings agree by chance too often to state a rule on them.
pub const THIN: f64 = 3.0;

// ---- Keeping the contexts of a name apart

/// The evidence that a context needs before what it lacks means anything.
pub const ABSENCE_EVIDENCE: f64 = 5.0;
/// A lack that chance explains less often than this is real.
pub const ABSENCE_CHANCE: f64 = 0.05;
/// The evidence, and the occurrences, that make a context's own rule worth a type of its own.
pub const OWN_RULE_EVIDENCE: f64 = 10.0;
pub const OWN_RULE_OCCURRENCES: u64 = 30;
/// Each context is compared with every type of its name, so their number is bounded. Nobody
/// would review more.
pub const TYPES_PER_NAME: usize = 24;

// ---- Names that are data

/// A vocabulary of fewer names is cheap to list, whatever they are.
pub const DATA_NAMES: usize = 12;
/// The share of names seen once, which estimates how many more will come.
pub const DATA_SEEN_ONCE: f64 = 0.4;
/// Keys hold values; markup holds markup.
pub const DATA_LEAVES: f64 = 0.7;
/// A name in more of the parents than this is a field, and the parent a record.
pub const DATA_COMMONEST: f64 = 0.5;

// ---- Exact content models

/// With more names, the samples would need to show too many pairs for gaps to mean anything.
pub const EXACT_NAMES: usize = 12;
/// The evidence for each name.
pub const EXACT_EVIDENCE: f64 = 8.0;
/// If even the rarest step was seen this often, an unseen one is unlikely to exist.
pub const EXACT_TRANSITION: u64 = 5;

// ---- Order

/// If this share of the names change places, the order of the others is chance too.
pub const UNORDERED_SHARE: f64 = 0.5;
/// libxml2's time to compile a sequence grows with the cube of its optional members.
pub const OPTIONAL_MEMBERS: usize = 300;

// ---- Values

/// Numbers this short leave `int`, with its nine digits, room to grow a thousandfold.
pub const INT_DIGITS: u32 = 6;
/// Every number of this many digits fits `long`.
pub const LONG_DIGITS: u32 = 18;

// ---- Enumerations

/// One word is a constant, which samples cannot prove; many words are a list that will grow.
pub const VOCABULARY_WORDS: std::ops::RangeInclusive<usize> = 2..=12;
/// A rare word is a sign of rarer ones still unseen.
pub const WORD_EVIDENCE: f64 = 3.0;
/// The occurrences and evidence of all words together.
pub const VOCABULARY_OCCURRENCES: u64 = 50;
pub const VOCABULARY_EVIDENCE: f64 = 10.0;
