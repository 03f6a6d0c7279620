//! Looks at the next 32 bytes at once.
//!
//! Names and values are short and come in all lengths. A processor guesses badly where a loop over
//! their bytes ends, and a call of `memchr` costs more than its search.

use wide::u8x16;

/// A bit for each byte of a block, the lowest for the first.
pub(super) type Marks = u32;

#[derive(Clone, Copy)]
pub(super) struct Block([u8x16; 2]);

impl Block {
    pub const BYTES: usize = Marks::BITS as usize;

    /// The start of `bytes`, unless they end sooner.
    #[inline(always)]
    pub fn at(bytes: &[u8]) -> Option<Self> {
        let (first, rest) = bytes.split_first_chunk()?;
        Some(Self([u8x16::new(*first), u8x16::new(*rest.first_chunk()?)]))
    }

    /// The start of `bytes`, with zeros after their end.
    pub fn padded(bytes: &[u8]) -> Self {
        let lane = |at: usize| bytes.get(at).copied().unwrap_or(0);
        Self([0, Self::BYTES / 2].map(|half| u8x16::new(std::array::from_fn(|at| lane(half + at)))))
    }

    #[inline(always)]
    fn marks(self, test: impl Fn(usize, u8x16) -> u8x16) -> Marks {
        let half = |half: usize| test(half, self.0[half]).move_mask() as Marks;
        half(0) | half(1) << (Self::BYTES / 2)
    }

    #[inline(always)]
    pub fn any_of(self, [one, other]: [u8; 2]) -> Marks {
        self.marks(|_, half| half.cmp_eq(u8x16::splat(one)) | half.cmp_eq(u8x16::splat(other)))
    }

    #[inline(always)]
    pub fn each(self, byte: u8) -> Marks {
        self.marks(|_, half| half.cmp_eq(u8x16::splat(byte)))
    }

    #[inline(always)]
    pub fn up_to(self, byte: u8) -> Marks {
        self.marks(|_, half| half.min(u8x16::splat(byte)).cmp_eq(half))
    }

    /// How many bytes the two begin with alike.
    #[inline(always)]
    pub fn agreement(self, other: Self) -> usize {
        first(!self.marks(|index, half| half.cmp_eq(other.0[index])))
    }
}

/// The place of the first mark, or [`Block::BYTES`] if there is none.
#[inline(always)]
pub(super) fn first(marks: Marks) -> usize {
    marks.trailing_zeros() as usize
}

#[cfg(test)]
mod tests {
    use super::{Block, first};

    #[test]
    fn a_block_finds_a_byte_in_every_place() {
        let plain = Block::padded(&[b'n'; 40]);
        for at in 0..40 {
            for byte in [b'\n', b' ', b'>', 0xc3] {
                let mut text = [b'n'; 40];
                text[at] = byte;
                let (block, expected) = (Block::at(&text).unwrap(), at.min(Block::BYTES));
                assert_eq!(first(block.each(byte)), expected);
                assert_eq!(block.any_of([b'<', byte]), block.each(byte));
                assert_eq!(block.agreement(plain), expected);
                assert_eq!(block.up_to(b' ') != 0, byte <= b' ' && at < Block::BYTES);
            }
        }
    }

    #[test]
    fn a_short_text_is_no_block_unless_padded() {
        assert!(Block::at(&[b'n'; Block::BYTES - 1]).is_none());
        assert_eq!(first(Block::padded(b"name").each(0)), 4);
    }
}
