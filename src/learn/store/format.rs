//! The file, field by field. Any change to what these structs read or write needs a new version.
//!
//! Version 2 only adds fields that may be absent, so the same structs read version 1.

use std::io::{self, BufWriter};

use flate2::CrcWriter;
use serde::{Deserialize, Serialize};

use crate::learn::model::Oddity;

pub const FORMAT: &str = "xsdinfer-model";
pub const VERSION: u64 = 2;

/// A place in one of the file's tables, counted from 0.
pub type Index = usize;

/// The index of a child's name, or else [`TEXT`] or [`END`].
pub type Step = i64;
pub const TEXT: Step = -1;
pub const END: Step = -2;

/// `format` is also the first key by the alphabet, so it stays in front if a tool sorts them.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    pub format: String,
    pub version: u64,
    pub k: usize,
    pub l: usize,
    pub redacted: bool,
    /// Modules are named by just `l` labels, as they always are in version 1.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flat: bool,
    pub namespaces: Vec<String>,
    /// A namespace and a local part.
    pub names: Vec<(Index, String)>,
    pub sources: Vec<String>,
    /// Sets of datatypes.
    pub types: Vec<Vec<String>>,
    /// A namespace, a prefix and its uses.
    pub prefixes: Vec<(Index, String, u64)>,
    /// A kind, and the name that it concerns.
    pub oddities: Vec<(String, Index, Tally)>,
    pub modules: Vec<Module>,
    #[serde(skip_serializing)]
    pub hash: String,
}

impl File {
    /// The CRC-32 of the compact JSON without `hash`. It is taken from the parsed content, so
    /// layout, key order and escapes do not count.
    pub fn checksum(&self) -> String {
        let mut crc = CrcWriter::new(io::sink());
        serde_json::to_writer(BufWriter::new(&mut crc), self).expect("a sink takes any bytes");
        format!("{:08x}", crc.crc().sum())
    }
}

/// A source and a line, if they are known.
pub type Place = Option<(Index, u64)>;

/// Runs, and the sums of the first and of the last parents' numbers.
pub type Spread = Option<[u64; 3]>;

/// Occurrences, documents, and where it was first seen.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Tally(
    pub u64,
    pub u64,
    #[serde(default, skip_serializing_if = "is_default")] pub Place,
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Module {
    /// The `xsi:type` with which its name begins, if it does.
    #[serde(default, skip_serializing_if = "is_default")]
    pub xsi_type: Option<Index>,
    pub path: Vec<Index>,
    pub seen: Tally,
    #[serde(default, skip_serializing_if = "is_default")]
    pub nil: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unread: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub presumed: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mixed: Tally,
    #[serde(default, skip_serializing_if = "is_default")]
    pub blank_cdata: bool,
    pub transitions: Vec<Transition>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Child>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attributes: Vec<Attribute>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub text: Values,
}

/// A state, the step that leaves it, and for text the greatest of its datatypes.
#[derive(Serialize, Deserialize)]
pub struct Transition(
    pub Box<[Step]>,
    pub Step,
    pub Tally,
    #[serde(default, skip_serializing_if = "is_default")] pub Option<Index>,
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Child {
    pub name: Index,
    pub seen: Tally,
    pub present: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub repeated: Tally,
    #[serde(default, skip_serializing_if = "is_default")]
    pub positions: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub xsi_types: Vec<(Index, Tally)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub nillable: bool,
    /// In hexadecimal, as many JSON tools round numbers of 64 bits.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sole: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub spread: Spread,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Attribute {
    pub name: Index,
    pub seen: Tally,
    #[serde(default, skip_serializing_if = "is_default")]
    pub positions: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub defaulted: bool,
    pub values: Values,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sole: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub spread: Spread,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Values {
    pub classes: Box<[ClassRecord]>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    pub words: Box<[(String, Tally)]>,
    /// The distinct values were too many or too long, or were removed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unlisted: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unknown_entity: bool,
    /// The least hashes of the values seen once, and of those seen again.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sketch: Option<[Vec<u32>; 2]>,
    /// Rises, falls and repeats.
    #[serde(default, skip_serializing_if = "is_default")]
    pub order: Option<[u64; 3]>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClassRecord {
    pub types: Index,
    pub seen: Tally,
    #[serde(default, skip_serializing_if = "is_default")]
    pub digits: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub traits: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub first: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub example: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub groups: Vec<GroupRecord>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct GroupRecord {
    pub count: u64,
    #[serde(skip_serializing_if = "is_default")]
    pub formats: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub placeholder: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub shape: Option<String>,
    /// Kinds of character, and signs.
    #[serde(skip_serializing_if = "is_default")]
    pub alphabet: Option<(String, String)>,
    #[serde(skip_serializing_if = "is_default")]
    pub at: Place,
    #[serde(skip_serializing_if = "is_default")]
    pub nth: u64,
    #[serde(skip_serializing_if = "is_default")]
    pub first: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub constant: bool,
    /// The shortest, the longest, the width, and the place of the longest.
    #[serde(skip_serializing_if = "is_default")]
    pub lengths: Option<(u32, u32, u32, Place)>,
    /// The least and the greatest, as text that no JSON tool rounds.
    #[serde(skip_serializing_if = "is_default")]
    pub numbers: Option<[(String, Place); 2]>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub const ODDITIES: [Oddity; 5] = [
    Oddity::UnusableType,
    Oddity::BreaksBuiltinType,
    Oddity::NilWithContent,
    Oddity::UnusableNil,
    Oddity::UnknownXsiAttribute,
];

pub fn oddity_name(oddity: Oddity) -> &'static str {
    match oddity {
        Oddity::UnusableType => "unusable_type",
        Oddity::BreaksBuiltinType => "breaks_builtin_type",
        Oddity::NilWithContent => "nil_with_content",
        Oddity::UnusableNil => "unusable_nil",
        Oddity::UnknownXsiAttribute => "unknown_xsi_attribute",
    }
}
