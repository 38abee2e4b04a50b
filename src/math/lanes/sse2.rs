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
pub fn prefetch(bytes: &[u8], at: usize) {
    // SAFETY: the target has SSE, and a prefetch of any address is harmless.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
}

#[derive(Clone, Copy)]
pub struct Ascending {
    /// A taken byte is 255, so `left` tells it from a real one.
    bytes: __m128i,
    /// A bit for each position not taken yet.
    left: u32,
}

impl Ascending {
    #[inline]
    pub fn new(bytes: &[u8; 16], len: u32) -> Self {
        let len = len.min(16);
        // SAFETY: the target has SSE2, and the load is of the array.
        let bytes = unsafe {
            let beyond = _mm_cmpgt_epi8(positions(), _mm_set1_epi8(len as i8 - 1));
            _mm_or_si128(_mm_loadu_si128(bytes.as_ptr().cast()), beyond)
        };
        Self { bytes, left: (1 << len) - 1 }
    }
}

impl Iterator for Ascending {
    type Item = (u8, u32);

    #[inline]
    fn next(&mut self) -> Option<(u8, u32)> {
        if self.left == 0 {
            return None;
        }
        // SAFETY: the target has SSE2.
        unsafe {
            // Each step swaps halves of half the size, so the least ends up in every lane.
            let mut least =
                _mm_min_epu8(self.bytes, _mm_shuffle_epi32::<0b01_00_11_10>(self.bytes));
            least = _mm_min_epu8(least, _mm_shuffle_epi32::<0b10_11_00_01>(least));
            least = _mm_min_epu8(
                least,
                _mm_or_si128(_mm_slli_epi32::<16>(least), _mm_srli_epi32::<16>(least)),
            );
            least = _mm_min_epu8(
                least,
                _mm_or_si128(_mm_slli_epi16::<8>(least), _mm_srli_epi16::<8>(least)),
            );

            let equal = _mm_movemask_epi8(_mm_cmpeq_epi8(self.bytes, least)) as u32;
            let position = (equal & self.left).trailing_zeros() % 16;
            self.left &= !(1 << position);
            let taken = _mm_cmpeq_epi8(positions(), _mm_set1_epi8(position as i8));
            self.bytes = _mm_or_si128(self.bytes, taken);
            Some((_mm_cvtsi128_si32(least) as u8, position))
        }
    }
}

#[inline]
#[target_feature(enable = "sse2")]
fn positions() -> __m128i {
    _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
}
