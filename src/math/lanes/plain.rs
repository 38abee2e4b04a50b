//! The kernels without vector instructions.

/// Bit `i` says whether `bytes[i]` is `byte`, for each `i` below `len`.
#[inline]
pub fn equal_bytes(bytes: &[u8; super::WINDOW], len: u32, byte: u8) -> u32 {
    let bytes = bytes.iter().take(len as usize).rev();
    bytes.fold(0, |bits, &next| (bits << 1) | u32::from(next == byte))
}

/// Bit `i` says whether the little-endian number at `bytes[2 * i]` is `pair`.
#[inline]
pub fn equal_pairs(bytes: &[u8; super::WINDOW], pair: u16) -> u32 {
    let pairs = bytes.as_chunks().0.iter().rev();
    pairs.fold(0, |bits, &next| (bits << 1) | u32::from(u16::from_le_bytes(next) == pair))
}

/// Asks for `bytes[at]` to be cached, if there is a cache and such a byte.
#[inline]
pub fn prefetch(_bytes: &[u8], _at: usize) {}

/// The first `len` of 16 bytes as `(byte, position)`, in ascending order. Each is found when it is
/// asked for, since a search rarely wants more than a few.
#[derive(Clone, Copy)]
pub struct Ascending {
    /// `16 * byte + position`, until it is taken.
    ranks: [u16; 16],
}

impl Ascending {
    const TAKEN: u16 = u16::MAX;

    #[inline]
    pub fn new(bytes: &[u8; 16], len: u32) -> Self {
        let mut ranks = [Self::TAKEN; 16];
        for ((rank, &byte), position) in ranks.iter_mut().zip(bytes).zip(0..len as u16) {
            *rank = 16 * u16::from(byte) + position;
        }
        Self { ranks }
    }
}

impl Iterator for Ascending {
    type Item = (u8, u32);

    #[inline]
    fn next(&mut self) -> Option<(u8, u32)> {
        let least = self.ranks.iter().fold(Self::TAKEN, |least, &rank| least.min(rank));
        *self.ranks.get_mut(usize::from(least % 16))? = Self::TAKEN;
        (least != Self::TAKEN).then_some(((least / 16) as u8, (least % 16).into()))
    }
}
