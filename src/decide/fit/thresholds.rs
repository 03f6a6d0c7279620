//! Every threshold of the balanced fit, with its reason. `docs/fit.md` explains them to users.

// ---- Evidence

/// Occurrences within one document share its producer's habits. This many, in every document,
/// count for as much as one more document.
pub const OCCURRENCES_PER_DOCUMENT: f64 = 3.0;
/// Two sightings agree by chance too often to state a rule on them.
pub const THIN: f64 = 3.0;

/// A type seen fewer times than this is rare, if it also has under `RARE_SHARE` of the evidence of
/// a type round it. Each of its rules would fail one time in ten or more, and guard little.
pub const RARE_OCCURRENCES: u64 = 15;
pub const RARE_SHARE: f64 = 0.5;
/// What held this many times running fails next time with a chance under 5%. That is worth a
/// longer schema: a type of its own, an order, a choice or a constraint.
pub const SETTLED: u64 = 20;

// ---- Keeping the contexts of a name apart

/// The evidence that a context needs, besides `SETTLED` occurrences, to differ from another.
pub const CONTEXT_EVIDENCE: f64 = 5.0;
/// A lack that chance explains less often than this is real.
pub const ABSENCE_CHANCE: f64 = 0.05;
/// Each context is compared with every type of its name, on each child and attribute. These two
/// keep that linear. Nobody would review more.
pub const TYPES_PER_NAME: usize = 24;
pub const COMPARED_NAMES: usize = 256;

/// What over this share of the occurrences have is usual. Nested namesakes are one kind of thing
/// if one has all that is usual in the other, and a usual child is a field, not a key.
pub const USUAL: f64 = 0.5;

// ---- Names that are data

/// A vocabulary of fewer names is cheap to list, whatever they are.
pub const DATA_NAMES: usize = 12;
/// The share of names seen once, which estimates how many more will come.
pub const DATA_SEEN_ONCE: f64 = 0.4;
/// Keys hold values; markup holds markup.
pub const DATA_LEAVES: f64 = 0.7;
/// Unless this share of the children are records of one kind.
pub const DATA_ALIKE: f64 = 0.9;
/// Then fewer names will do, if they keep changing or their parent is named as a list.
pub const KEYED_RECORDS: usize = 5;
/// No format names this many fields by number, or gives them all one structure.
pub const DATA_BEYOND_DOUBT: usize = 50;
/// `row0` to `row2` are a series, if something else says so too. Two names are a pair.
pub const SERIES_NAMES: usize = 3;
/// The lines of an address vary in number too, but never reach this.
pub const LONG_SERIES: usize = 8;
/// A wildcard leaves the other children unchecked too, so the series must be this share of all.
pub const SERIES_SHARE: f64 = 0.6;

// ---- Vocabularies that are still growing

/// One document with a name of its own is a slip; this many are a pattern.
pub const NOVEL_DOCUMENTS: usize = 2;
/// Their share of the evidence estimates how many new documents a closed list would refuse.
pub const NOVEL_SHARE: f64 = 0.05;
/// With less evidence, every name is novel and that says nothing.
pub const NOVEL_EVIDENCE: f64 = 5.0;
/// A shorter list of attributes is more use closed, and completed by hand.
pub const OPEN_ATTRIBUTES: usize = 8;
/// One other namespace is a part of the format; several are guests.
pub const EXTENSION_NAMESPACES: usize = 2;
/// A foreign child in more of the parents than this is a part of the format too.
pub const EXTENSION_COMMONEST: f64 = 0.9;

// ---- Mixed content

/// Text in no more of the occurrences than this is a slip, and the children are still a record.
pub const STRAY_TEXT: f64 = 0.05;
/// So is text in no more of the gaps round the children than this. Prose fills most of them.
pub const STRAY_GAPS: f64 = 0.2;
/// Text between this many pairs of children leaves nothing of their order.
pub const STEPS_ACROSS_TEXT: usize = 1024;

// ---- Exact content models

/// With more names, the samples would need to show too many pairs for gaps to mean anything.
pub const EXACT_NAMES: usize = 12;
/// The evidence for each name.
pub const EXACT_EVIDENCE: f64 = 5.0;
/// If no step was seen just once or twice, an unseen one is unlikely to exist.
pub const EXACT_TRANSITION: u64 = 3;

// ---- Children that take turns

/// Children in no order start this many new rounds in step less than one time in a hundred.
pub const ROUNDS: u64 = 4;
/// A longer round is a record without an element of its own, whose fields may yet be left out.
pub const TURNS: usize = 4;

// ---- Order

/// If this share of the names change places, only the settled steps of the others count.
pub const UNORDERED_SHARE: f64 = 0.5;
/// `xs:all` is the plainest to read, so a chain must keep more than one settled step to replace it.
pub const CHAIN_STEPS: usize = 2;
/// A step guards two children, and a chain can win back a bound with a constraint. So a step is
/// worth this many of the bounds that only `xs:all` keeps.
pub const BOUNDS_PER_STEP: usize = 3;
/// Two children that chance would have brought together this often exclude each other, and their
/// order is moot. Short of that, they may yet meet either way round.
pub const MISSED_MEETINGS: f64 = 3.0;
/// The most children that one type's at-most-once constraint lists. Validators test each against
/// every child.
pub const SINGLES: usize = 32;
