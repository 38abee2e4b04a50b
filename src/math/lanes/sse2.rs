//! The kernels of `plain.rs` in SSE2, which every x86-64 processor has.

use core::arch::x86_64::*;

#[inline]
pub fn equal_bytes(bytes: &[u8; super::WINDOW], len: u32, byte: u8) -> u32 {
    // SAFETY: the target has SSE2, and each load is of one half of the array.
    let half = |at: usize| unsafe {
        let half = _mm_loadu_si128(bytes.as_ptr().add(at).cast());
        _mm_movemask_epi8(_mm_cmpeq_epi8(half, _mm_set1_epi8(byte as i8))) as u32
    };
    (half(0) | (half(16) << 16)) & !(u64::MAX << len.min(32)) as u32
}

#[inline]
pub fn equal_pairs(bytes: &[u8; super::WINDOW], pair: u16) -> u32 {
    // SAFETY: the target has SSE2, and each load is of one half of the array.
    unsafe {
        let half = |at| {
            _mm_cmpeq_epi16(
                _mm_loadu_si128(bytes.as_ptr().add(at).cast()),
                _mm_set1_epi16(pair as i16),
            )
        };
        _mm_movemask_epi8(_mm_packs_epi16(half(0), half(16))) as u32
    }
}

#[inline]
pub fn prefetch(bytes: &[u8], at: usize) {
    // A part that a model lacks points at no page, and each try would walk the page tables anew.
    if bytes.is_empty() {
        return;
    }
    // SAFETY: the target has SSE, and a prefetch of any address is harmless.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
}

#[derive(Clone, Copy)]
pub struct Ascending {
    /// `16 * byte + position` with the sign bit set, until it is taken and becomes -1.
    ranks: [__m128i; 2],
}

impl Ascending {
    #[inline]
    pub fn new(bytes: &[u8; 16], len: u32) -> Self {
        // SAFETY: the target has SSE2, and the load is of the array.
        unsafe {
            let (bytes, zero) = (_mm_loadu_si128(bytes.as_ptr().cast()), _mm_setzero_si128());
            let ranks = |bytes, first| {
                let positions =
                    _mm_add_epi16(_mm_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7), _mm_set1_epi16(first));
                let beyond =
                    _mm_cmpgt_epi16(positions, _mm_set1_epi16((len as i16).wrapping_sub(1)));
                let low = _mm_or_si128(positions, _mm_set1_epi16(i16::MIN));
                _mm_or_si128(_mm_or_si128(_mm_slli_epi16::<4>(bytes), low), beyond)
            };
            Self {
                ranks: [
                    ranks(_mm_unpacklo_epi8(bytes, zero), 0),
                    ranks(_mm_unpackhi_epi8(bytes, zero), 8),
                ],
            }
        }
    }
}

impl Iterator for Ascending {
    type Item = (u8, u32);

    #[inline]
    fn next(&mut self) -> Option<(u8, u32)> {
        // SAFETY: the target has SSE2.
        let least = unsafe {
            // Each step swaps halves of half the size, so the least ends up in every lane.
            let mut least = _mm_min_epi16(self.ranks[0], self.ranks[1]);
            least = _mm_min_epi16(least, _mm_shuffle_epi32::<0b01_00_11_10>(least));
            least = _mm_min_epi16(least, _mm_shuffle_epi32::<0b10_11_00_01>(least));
            least = _mm_min_epi16(
                least,
                _mm_shufflehi_epi16::<0b10_11_00_01>(_mm_shufflelo_epi16::<0b10_11_00_01>(least)),
            );
            self.ranks = self.ranks.map(|ranks| _mm_or_si128(ranks, _mm_cmpeq_epi16(ranks, least)));
            _mm_cvtsi128_si32(least)
        };
        (least != -1).then_some(((least >> 4) as u8, least as u32 % 16))
    }
}
