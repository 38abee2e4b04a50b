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
        Self { bytes, mask: mask(width), width }
    }

    /// Whether the numbers have no bits, and so are all 0.
    #[inline]
    pub fn is_void(&self) -> bool {
        self.width == 0
    }

    /// The 16 numbers from `index` on, if they fit bytes. Firmware does without the code.
    #[inline]
    pub fn sixteen(&self, index: u32) -> Option<[u8; 16]> {
        let (bit, width) = (self.bit(index), u32::from(self.width));
        if width > 8 || cfg!(target_os = "none") {
            return None;
        }
        let window = self.bytes.get(bit / 8..)?.first_chunk::<16>()?;
        if width == 8 {
            return Some(*window);
        }
        let eight =
            |at: usize| Some(u64::from_le_bytes(*window.get(at..)?.first_chunk()?) >> (bit % 8));
        let mut halves = [eight(0)?, eight(width as usize)?];
        // Each round moves the upper numbers of every lane to the upper half of that lane.
        for (numbers, lanes) in [(4, 1), (2, 0x1_0000_0001), (1, 0x1_0001_0001_0001)] {
            let mask = ((1u64 << (numbers * width)) - 1) * lanes;
            halves = halves
                .map(|half| (half & mask) | ((half >> (numbers * width)) & mask) << (8 * numbers));
        }
        Some((u128::from(halves[1]) << 64 | u128::from(halves[0])).to_le_bytes())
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

/// The lowest `width` bits.
pub(crate) fn mask(width: u8) -> u32 {
    u32::MAX.checked_shr(32u32.saturating_sub(width.into())).unwrap_or(0)
}
