//! Compares the text ahead with a name and its `>`, in a way that does not branch on the length.
//!
//! Names come in all lengths, so a processor guesses such branches badly.

const BYTES: usize = 32;

type Block = [u128; 2];

/// For each length, ones in so many bytes.
static MASKS: [Block; BYTES + 1] = {
    let mut masks = [[u128::MAX; 2]; BYTES + 1];
    let mut length = 0;
    while length < BYTES / 2 {
        let ones = (1 << (8 * length)) - 1;
        (masks[length], masks[BYTES / 2 + length]) = ([ones, 0], [u128::MAX, ones]);
        length += 1;
    }
    masks
};

#[inline(always)]
fn block(bytes: &[u8]) -> Option<Block> {
    let (first, rest) = bytes.split_first_chunk()?;
    Some([*first, *rest.first_chunk()?].map(u128::from_le_bytes))
}

/// The first bytes of a name and its `>`.
pub(super) struct Stencil([u8; BYTES]);

impl Stencil {
    pub fn of(name: &str) -> Self {
        let mut closed = name.bytes().chain([b'>']);
        Self([(); BYTES].map(|()| closed.next().unwrap_or(0)))
    }

    /// Whether `ahead` begins with `name`, of which this is the stencil, and `>`.
    #[inline(always)]
    pub fn fits(&self, name: &str, ahead: &[u8]) -> bool {
        match (block(ahead), block(&self.0), MASKS.get(name.len() + 1)) {
            (Some(text), Some(own), Some(mask)) => {
                (text[0] ^ own[0]) & mask[0] | (text[1] ^ own[1]) & mask[1] == 0
            }
            _ => matches!(ahead.strip_prefix(name.as_bytes()), Some([b'>', ..])),
        }
    }
}

/// What stands before the next `>`, if that is near and the text does not end soon.
#[inline(always)]
pub(super) fn before_closing(ahead: &[u8]) -> Option<&[u8]> {
    const ONES: u128 = u128::MAX / 0xff;
    let first_in = |half: u128| {
        let others = half ^ (ONES * b'>' as u128);
        (others.wrapping_sub(ONES) & !others & ONES << 7).trailing_zeros() as usize / 8
    };
    let [first, second] = block(ahead)?.map(first_in);
    let length = first + first / (BYTES / 2) * second;
    (length < BYTES).then(|| &ahead[..length])
}

#[cfg(test)]
mod tests {
    use super::{BYTES, Stencil, before_closing};

    #[test]
    fn a_stencil_fits_its_own_name_alone_whatever_the_lengths() {
        for (length, room) in (1..40).flat_map(|length| [0, 9, 40].map(|room| (length, room))) {
            let name = "n".repeat(length);
            let text = format!("{name}>{}", "?>".repeat(room)).into_bytes();
            let stencil = Stencil::of(&name);
            assert!(stencil.fits(&name, &text));
            assert!(!stencil.fits(&name, &text[..length]));
            for at in 0..=length {
                let mut other = text.clone();
                other[at] ^= 1;
                assert!(!stencil.fits(&name, &other), "{length} {at}");
            }
            let is_near = length < BYTES && text.len() >= BYTES;
            assert_eq!(before_closing(&text), is_near.then_some(name.as_bytes()));
        }
    }
}
