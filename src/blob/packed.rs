//! Arrays of numbers that take a fixed number of bits each.

use crate::math::lanes;

/// The widest number that one 32-bit load holds at any bit offset. The only wider one is 32 bits,
/// which always starts on a byte.
pub(crate) const MAX_UNALIGNED_WIDTH: u8 = 25;

/// The bytes that `count` numbers take, with the padding that lets the last be loaded as 32 bits.
/// `None` if the width is not allowed, or a bit's position would not fit a `usize`.
pub(crate) fn byte_len(count: u32, width: u8) -> Option<usize> {
    if width > MAX_UNALIGNED_WIDTH && width != 32 {
        return None;
    }
    // A checked product would link a 64-bit multiplication.
    let (count, width) = (count as usize, usize::from(width));
    (count <= usize::MAX / 32).then(|| count * width / 8 + 4)
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Packed<'a> {
    bytes: &'a [u8],
    mask: u32,
    width: u8,
}

impl<'a> Packed<'a> {
    pub fn new(bytes: &'a [u8], width: u8) -> Self {
        let mask = u32::MAX.checked_shr(32u32.saturating_sub(width.into())).unwrap_or(0);
        Self { bytes, mask, width }
    }

    /// Whether the numbers have no bits, and so are all 0.
    #[inline]
    pub fn is_void(&self) -> bool {
        self.width == 0
    }

    /// The numbers and the padding, if each number is a byte.
    #[inline]
    pub fn as_bytes(&self) -> Option<&'a [u8]> {
        (self.width == 8).then_some(self.bytes)
    }

    /// The number at `index`; some number or other if there is none.
    #[inline]
    pub fn get(&self, index: u32) -> u32 {
        let bit = self.bit(index);
        match self.bytes.get(bit / 8..bit / 8 + 4).and_then(<[u8]>::first_chunk) {
            Some(window) => (u32::from_le_bytes(*window) >> (bit % 8)) & self.mask,
            None => 0,
        }
    }

    #[inline]
    pub fn prefetch(&self, index: u32) {
        lanes::prefetch(self.bytes, self.bit(index) / 8);
    }

    #[inline]
    fn bit(&self, index: u32) -> usize {
        (index as usize).wrapping_mul(self.width.into())
    }
}

/// The `width` bits (at most 32) that start at any `bit` of `bytes`, which end in 8 of padding.
#[inline]
pub(crate) fn field(bytes: &[u8], bit: usize, width: u8) -> u32 {
    let byte = bit / 8;
    let window = bytes.get(byte..byte + 8).and_then(<[u8]>::first_chunk);
    let window = window.map_or(0, |window| u64::from_le_bytes(*window)) >> (bit % 8);
    (window & !u64::MAX.wrapping_shl(width.into())) as u32
}
