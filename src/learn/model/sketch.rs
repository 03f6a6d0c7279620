//! Counts distinct values in little room, by keeping the least of their hashes.
//!
//! Those are a fair sample of the distinct values, however often each comes. How small they are
//! tells how many there are in all (Bar-Yossef and others, 2002), and the share of them that came
//! just once holds for the rest too. The least of two sketches are the sketch of all their values.

/// The estimates are then within about an eighth.
pub const SKETCH_SIZE: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sketch {
    /// Ascending, each with whether its value came more than once.
    hashes: Vec<(u32, bool)>,
    /// So many of the greatest hashes can no longer enter. Most values end here, far from `hashes`.
    excluded: u32,
}

/// How many different values there were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variety {
    pub distinct: u64,
    /// Those that were seen just once.
    pub once: u64,
    /// The values were few enough to be counted, not estimated.
    pub exact: bool,
}

impl Sketch {
    #[inline]
    pub fn add(&mut self, hash: u32, repeated: bool) {
        if hash <= u32::MAX - self.excluded {
            self.insert(hash, repeated);
        }
    }

    fn insert(&mut self, hash: u32, repeated: bool) {
        match self.hashes.binary_search_by_key(&hash, |entry| entry.0) {
            Ok(index) => self.hashes[index].1 = true,
            Err(index) => {
                self.hashes.truncate(SKETCH_SIZE - 1);
                self.hashes.insert(index, (hash, repeated));
                let greatest = self.hashes.get(SKETCH_SIZE - 1);
                self.excluded = greatest.map_or(0, |&(hash, _)| u32::MAX - hash);
            }
        }
    }

    pub fn hashes(&self) -> impl Iterator<Item = (u32, bool)> + '_ {
        self.hashes.iter().copied()
    }

    /// `occurrences` is the number of values that went into it.
    pub fn variety(&self, occurrences: u64) -> Variety {
        let sampled = self.hashes.len() as u64;
        let single = self.hashes().filter(|&(_, repeated)| !repeated).count() as u64;
        let Some(&(greatest, _)) = self.hashes.get(SKETCH_SIZE - 1) else {
            return Variety {
                distinct: sampled,
                once: single,
                exact: true,
            };
        };
        let estimate = ((sampled - 1) << u32::BITS) / (u64::from(greatest) + 1);
        // A value that is repeated takes at least two of the occurrences.
        let most = occurrences.saturating_mul(sampled) / (2 * sampled - single);
        let distinct = estimate.min(most).max(sampled);
        Variety {
            distinct,
            once: distinct * single / sampled,
            exact: false,
        }
    }
}

impl FromIterator<(u32, bool)> for Sketch {
    fn from_iter<I: IntoIterator<Item = (u32, bool)>>(hashes: I) -> Self {
        let mut sketch = Self::default();
        for (hash, repeated) in hashes {
            sketch.add(hash, repeated);
        }
        sketch
    }
}

/// The first 16 bytes of a value, as a number that sorts as they do.
#[inline(always)]
pub fn head(bytes: &[u8]) -> u128 {
    // Two loads that may overlap, since a copy of unknown length would be a call.
    fn ends<const N: usize>(bytes: &[u8], read: fn([u8; N]) -> u128) -> Option<u128> {
        let (first, last) = (read(*bytes.first_chunk()?), read(*bytes.last_chunk()?));
        Some(first << (128 - 8 * N) | last << (128 - 8 * bytes.len()))
    }
    (bytes.first_chunk().map(|all| u128::from_be_bytes(*all)))
        .or_else(|| ends(bytes, |end| u64::from_be_bytes(end).into()))
        .or_else(|| ends(bytes, |end| u32::from_be_bytes(end).into()))
        .or_else(|| ends(bytes, |end| u16::from_be_bytes(end).into()))
        .or_else(|| ends(bytes, |end| u8::from_be_bytes(end).into()))
        .unwrap_or(0)
}

/// The hash of a value's length, its first 128 bytes and its last 16.
///
/// Saved models hold these, so this is never a library's changing hash.
#[inline(always)]
pub fn hash(value: &str) -> u32 {
    const KEYS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xd1b5_4a32_d192_ed03];
    let fold = |a: u64, b: u64| {
        let product = u128::from(a ^ KEYS[0]) * u128::from(b ^ KEYS[1]);
        (product >> 64) as u64 ^ product as u64
    };
    let mix = |state: u64, block: u128| fold(state ^ (block >> 64) as u64, block as u64);
    let bytes = value.as_bytes();
    let mut state = mix(0, head(bytes));
    if let (Some(rest @ [_, ..]), Some(last)) = (bytes.get(16..), bytes.last_chunk()) {
        for block in rest.as_chunks().0.iter().take(7).chain([last]) {
            state = mix(state, u128::from_be_bytes(*block));
        }
    }
    (fold(state, bytes.len() as u64) >> 32) as u32
}
